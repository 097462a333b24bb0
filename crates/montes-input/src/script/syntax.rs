//! The forms of statement that bear on what a name stands for.

use montes_expr::vocabulary::{Constructor, PROMPTS, is_among, is_function, is_ring_name};

use super::code::{Piece, bracket, call, enclosed, first_word, is_word, names, pieces, split, words};
use crate::source::trimmed;

/// Words that open a statement, and no polynomial.
const KEYWORDS: &str = "import from using include load attach Attach AttachSpec read print println printf print1 \
    show quit exit return assert default allocatemem install SetVerbose SetSeed SetColumns SetClassGroupBounds \
    set_random_seed setrand proof delete del pass break continue end until";

/// Words that open a block, or go on with one.
const BLOCKS: &str = "for while repeat if elif elseif else try except catch finally with class let begin case \
    def function procedure intrinsic";

/// Words before a statement that change nothing here.
const MODIFIERS: [&str; 7] = ["time ", "%time ", "@time ", "@show ", "const ", "local ", "global "];

/// Assignments with an operator that no formula has.
const UPDATES: &str = "**= //= %= \\= \\/= <<= >>= &= |= ÷= div:= mod:=";

/// The left side of an assignment has fewer pieces than this.
const MAX_TARGET: usize = 200;

/// What follows the prompt, if `line` starts with one.
pub(super) fn after_prompt(line: &str) -> Option<&str> {
    let line = line.trim_start();
    // IPython numbers its prompts, and GP may show the time.
    let numbered =
        || line.strip_prefix("In [")?.trim_start_matches(|c: char| c.is_ascii_digit()).strip_prefix("]:");
    let timed = || {
        line.strip_prefix('(')?
            .trim_start_matches(|c: char| c.is_ascii_digit() || c == ':')
            .strip_prefix(") gp >")
    };
    let plain = PROMPTS.iter().chain(&["....:", "...:"]).find_map(|prompt| line.strip_prefix(prompt));
    let after = plain.or_else(numbered).or_else(timed)?;
    Some(after.strip_prefix(' ').unwrap_or(after))
}

pub(super) fn without_modifier(code: &str) -> &str {
    let after = MODIFIERS.iter().find_map(|modifier| code.strip_prefix(modifier)).map(str::trim_start);
    after.filter(|after| !first_word(after).is_empty()).unwrap_or(code)
}

/// Whether `code` starts as only a program's statement does.
pub(super) fn starts_with_keyword(code: &str) -> bool {
    let word = first_word(code);
    // GP's commands such as `\p 100`, the macros of Julia and IPython, and a string that documents.
    let is_command = match code.as_bytes() {
        [b'\\', letter] | [b'\\', letter, b' ' | b'0'..=b'9', ..] | [b'@' | b'%', letter, ..] => {
            letter.is_ascii_alphabetic()
        }
        _ => code.starts_with("\"\"\"") || code.starts_with("'''"),
    };
    is_command || is_among(word, KEYWORDS) || is_among(word, BLOCKS) || control_call(code).is_some()
}

/// The name and the arguments of GP's `for(…)`, `if(…)`, `my(…)` and their like.
pub(super) fn control_call(code: &str) -> Option<(&str, &str)> {
    let word = first_word(code);
    let is_loop =
        is_among(word, "for foreach forprime forstep fordiv forvec forcomposite parfor while until if");
    call(code)
        .filter(|(_, arguments)| is_loop && split(arguments, &[',']).len() > 1 || is_among(word, "my local"))
}

/// The left side of an assignment.
pub(super) enum Target<'a> {
    /// `f =`, `K.<a> =`, `K<a> :=`, `K, a =` or `[r, s] =`.
    Names(Vec<&'a str>),
    /// `f(x) =`, with its parameters.
    Function(&'a str, Vec<&'a str>),
    /// `f +=` or `f +:=`, with its operator.
    Update(&'a str, char),
    /// `v[1] =`.
    PartOf(&'a str),
}

/// The two sides, if `code` is an assignment.
pub(super) fn assignment(code: &str) -> Option<(Target<'_>, &str)> {
    let is_sign = |piece: &Piece<'_>| piece.depth == 0 && matches!(piece.text, "=" | "≔");
    let sign = pieces(code).take(MAX_TARGET).find(is_sign).filter(|sign| !sign.after.starts_with('='))?;
    let left = sign.before.trim_end_matches(':').trim_end();
    let (name, rest) = (first_word(left), left[first_word(left).len()..].trim());
    let target = match rest.chars().next() {
        _ if name.is_empty() => Target::Names(several_names(left)?),
        None => Target::Names(vec![name]),
        Some(operator @ ('+' | '-' | '*' | '/' | '^')) if rest.len() == 1 => Target::Update(name, operator),
        Some('(') => {
            Target::Function(name, parameters(enclosed(rest, '(')?).filter(|names| !names.contains(&name))?)
        }
        Some('[' | '.') if !rest.starts_with(".<") => Target::PartOf(name),
        _ => Target::Names(several_names(left)?),
    };
    Some((target, sign.after.trim()))
}

pub(crate) fn is_assignment(code: &str) -> bool {
    assignment(code).is_some()
}

/// The names that `code` changes in a way that is not followed, such as `n++`, `n %= 4` or `print(n += 1)`.
pub(super) fn changed_names(code: &str) -> impl Iterator<Item = &str> {
    let is_changed = |name: &Piece<'_>| {
        let after = name.after.trim_start();
        let step = after.strip_prefix("++").or(after.strip_prefix("--"));
        let followed = if name.depth == 0 { "" } else { " += -= *= /= ^=" };
        step.is_some_and(|rest| rest.trim_start().chars().next().is_none_or(|next| ",;)]}".contains(next)))
            || UPDATES.split(' ').chain(followed.split_whitespace()).any(|sign| after.starts_with(sign))
    };
    names(code).filter(is_changed).map(|name| name.text)
}

/// The names in `K.<a>`, `K<a, b>`, `K, a` or `[r, s]`.
fn several_names(code: &str) -> Option<Vec<&str>> {
    let is_in_place = |piece: Piece<'_>| match piece.is_word {
        true => piece.before.is_empty() || piece.follows(&[',', '<', '(', '[']),
        false => ".,<>()[]".contains(piece.text),
    };
    let is_closed = code.matches('<').count() == code.matches('>').count();
    (code.contains([',', '<']) && is_closed && pieces(code).all(is_in_place)).then(|| words(code).collect())
}

/// The names in a list of parameters, which may have types and default values.
fn parameters(code: &str) -> Option<Vec<&str>> {
    let declared = split(code, &[',', ';']).into_iter().filter(|text| !text.is_empty());
    declared.map(|text| text.split(['=', ':']).next().map(str::trim).filter(|name| is_word(name))).collect()
}

/// The line that opens a block.
pub(super) struct Header<'a> {
    pub(super) keyword: &'a str,
    /// The condition, the range of a loop, or a function's name and parameters.
    pub(super) condition: &'a str,
    /// What follows in the same line.
    pub(super) body: &'a str,
    /// Whether the block ends with its indentation, as in Python, and not with `end`.
    pub(super) is_indented: bool,
}

pub(super) fn header(code: &str) -> Option<Header<'_>> {
    let keyword = Some(first_word(code)).filter(|word| is_among(word, BLOCKS))?;
    let rest = code[keyword.len()..].trim_start();
    if rest.starts_with(['=', '.']) || rest.starts_with(":=") || control_call(code).is_some() {
        return None;
    }
    // Python's colon, unlike that of Julia's `1:n` or `1 : n`.
    let is_colon = |piece: &Piece<'_>| {
        piece.text == ":"
            && (piece.after.is_empty() || piece.after.starts_with(' ') && !piece.before.ends_with(' '))
    };
    let end =
        pieces(rest).find(|piece| piece.depth == 0 && (is_colon(piece) || is_among(piece.text, "do then")));
    let (condition, body) = match (end, rest.find('(').and_then(|open| bracket(&rest[open..]))) {
        (Some(end), _) => (end.before, end.after),
        (_, Some((_, body))) if is_among(keyword, "function procedure") => {
            (&rest[..rest.len() - body.len()], body)
        }
        _ if is_among(keyword, "else try repeat begin") => ("", rest),
        _ => (rest, ""),
    };
    Some(Header {
        keyword,
        condition,
        body: body.trim(),
        is_indented: end.is_some_and(|end| end.text == ":"),
    })
}

/// Whether `line` starts as a statement does, and not as a polynomial or a title.
pub(crate) fn is_statement(line: &str) -> bool {
    let code = without_modifier(trimmed(line));
    let word = first_word(code);
    let is_call = code[word.len()..].starts_with('(')
        && word.chars().count() > 1
        && !is_function(word)
        && !is_ring_name(word);
    let is_block = code
        .strip_prefix('{')
        .is_some_and(|inside| inside.trim().is_empty() || assignment(inside.trim()).is_some());
    is_call
        || is_block
        || after_prompt(code).is_some()
        || starts_with_keyword(code)
        || assignment(code).is_some()
}

/// Whether `line` is a statement that no table has as a title or a row.
pub(crate) fn shows_script(line: &str) -> bool {
    let code = trimmed(line);
    let shows = |statement: &&str| {
        let statement = without_modifier(statement);
        let (target, value) = assignment(statement).unzip();
        let parts = split(value.unwrap_or(statement), &[',', '|']).len();
        let is_tuple = parts > 1 && matches!(target, Some(Target::Names(names)) if names.len() == parts);
        let builds =
            || pieces(statement).any(|piece| Constructor::of(piece.text).is_some() && piece.precedes("("));
        let has_formula = value.is_some_and(|value| {
            (value.contains(['^', '(', '[']) || value.contains("**")) && !value.starts_with("Q(")
        });
        is_tuple || parts == 1 && is_statement(statement) && (has_formula || builds())
    };
    let code = code.split(['#', '\\']).next().unwrap_or(code);
    let is_declaration = montes_expr::classify(code) == montes_expr::Kind::Declaration;
    after_prompt(code).is_some_and(|code| code.contains(['=', '(']))
        || is_statement(code)
            && !is_declaration
            && (split(code, &[';']).iter().any(shows) || code.starts_with("\"\"\""))
}

/// Whether `code` starts with Julia's `#=`, and not with a rule such as `#======`.
pub(crate) fn opens_julia_comment(code: &str) -> bool {
    code.starts_with("#=") && !code.starts_with("#==") && !code.starts_with("#=-")
}

/// Whether a line that cannot be read was still meant as a polynomial, and not as a title.
pub(crate) fn is_formula(line: &str) -> bool {
    let has_word = line.split(|c: char| !c.is_alphabetic()).any(|word| word.chars().count() > 3);
    !has_word && (line.contains('^') || line.contains("**")) && !line.contains([',', ';', '\t', '|'])
}
