//! Words and brackets in one statement, whose comments are gone. The systems agree on these.

use crate::cells::string_length;

/// A word, a number, a string or one symbol.
#[derive(Clone, Copy)]
pub(super) struct Piece<'a> {
    pub(super) text: &'a str,
    pub(super) is_word: bool,
    /// The number of brackets around it.
    pub(super) depth: usize,
    /// All of the code before it and after it.
    pub(super) before: &'a str,
    pub(super) after: &'a str,
}

impl Piece<'_> {
    pub(super) fn follows(&self, symbols: &[char]) -> bool {
        self.before.trim_end().ends_with(symbols)
    }

    pub(super) fn precedes(&self, text: &str) -> bool {
        self.after.trim_start().starts_with(text)
    }

    /// Whether it is the `pol` of `K.pol`.
    pub(super) fn is_member(&self) -> bool {
        self.before.ends_with('.') && !self.before.ends_with("..")
    }

    /// Whether it is the `name` of `f(name = 1)`.
    pub(super) fn is_keyword_argument(&self) -> bool {
        self.depth > 0 && (self.precedes("=") && !self.precedes("==") || self.precedes(":="))
    }

    /// Whether it is a word that stands for a value, unlike a member, an argument's name, `'x` or `:x`.
    pub(super) fn is_name(&self) -> bool {
        let is_symbol = self
            .before
            .strip_suffix(':')
            .is_some_and(|before| before.trim_end().ends_with([',', '(', '[', '=']));
        self.is_word
            && !self.is_member()
            && !self.is_keyword_argument()
            && !self.before.ends_with('\'')
            && !is_symbol
    }
}

fn is_in_word(character: char) -> bool {
    character.is_alphabetic() || character.is_ascii_digit() || character == '_'
}

fn run(text: &str, belongs: impl Fn(char) -> bool) -> usize {
    text.find(|character| !belongs(character)).unwrap_or(text.len())
}

/// The word that opens `code`, which may be empty. GP's `%12` is one.
pub(super) fn first_word(code: &str) -> &str {
    match code.as_bytes() {
        [b'0'..=b'9', ..] => "",
        [b'%', b'0'..=b'9', ..] => &code[..1 + run(&code[1..], |c| c.is_ascii_digit())],
        _ => &code[..run(code, is_in_word)],
    }
}

pub(super) fn is_word(code: &str) -> bool {
    !code.is_empty() && first_word(code) == code
}

/// The length of the string that opens `code`, if one does. GP's `'x` and a derivative's `'` open none.
pub(super) fn quoted_length(code: &str) -> Option<usize> {
    // The limit keeps a line of many unclosed quotes from taking quadratic time.
    let near = &code.as_bytes()[..code.len().min(1024)];
    match near.first()? {
        b'"' => Some(string_length(code.as_bytes()).unwrap_or(code.len())),
        b'\'' => string_length(near).filter(|&length| !code[length..].starts_with(is_in_word)),
        _ => None,
    }
}

pub(super) fn pieces(code: &str) -> impl Iterator<Item = Piece<'_>> {
    let (mut rest, mut open) = (code, 0usize);
    std::iter::from_fn(move || {
        rest = rest.trim_start();
        let (first, word) = (rest.chars().next()?, first_word(rest));
        let length = match first {
            _ if !word.is_empty() => word.len(),
            '0'..='9' => {
                let digits = run(rest, |c| c.is_ascii_digit() || c == '_');
                let power = rest[digits..]
                    .strip_prefix(['e', 'E'])
                    .map_or(0, |power| run(power, |c| c.is_ascii_digit()));
                digits + power + usize::from(power > 0)
            }
            // A command of LaTeX.
            '\\' => 1 + run(&rest[1..], |c| c.is_ascii_alphabetic()),
            _ => quoted_length(rest).unwrap_or(first.len_utf8()),
        };
        open = open.saturating_sub(usize::from(matches!(first, ')' | ']' | '}')));
        let (before, (text, after)) = (&code[..code.len() - rest.len()], rest.split_at(length));
        let piece = Piece { text, is_word: !word.is_empty(), depth: open, before, after };
        open += usize::from(matches!(first, '(' | '[' | '{'));
        rest = after;
        Some(piece)
    })
}

pub(super) fn words(code: &str) -> impl Iterator<Item = &str> {
    pieces(code).filter(|piece| piece.is_word).map(|piece| piece.text)
}

/// The words that stand for values.
pub(super) fn names(code: &str) -> impl Iterator<Item = Piece<'_>> {
    pieces(code).filter(Piece::is_name)
}

/// What the bracket that opens `code` holds, and what follows it.
pub(super) fn bracket(code: &str) -> Option<(&str, &str)> {
    let code = Some(code.trim_start()).filter(|code| code.starts_with(['(', '[', '{']))?;
    let close = pieces(code).skip(1).find(|piece| piece.depth == 0)?;
    Some((close.before[1..].trim(), close.after))
}

/// What the brackets hold, if `code` is nothing but brackets that open with `open`.
pub(super) fn enclosed(code: &str, open: char) -> Option<&str> {
    let (inside, after) = bracket(code).filter(|_| code.trim_start().starts_with(open))?;
    after.trim().is_empty().then_some(inside)
}

/// The function and its arguments, if `code` is one call and no more.
pub(super) fn call(code: &str) -> Option<(&str, &str)> {
    let function = Some(first_word(code)).filter(|word| !word.is_empty())?;
    Some((function, enclosed(&code[function.len()..], '(')?))
}

/// The parts of `code` between those of `separators` that are in no bracket.
pub(super) fn split<'a>(code: &'a str, separators: &[char]) -> Vec<&'a str> {
    let (mut parts, mut start) = (Vec::new(), 0);
    for piece in pieces(code).filter(|piece| piece.depth == 0 && piece.text.starts_with(separators)) {
        parts.push(piece.before[start..].trim());
        start = piece.before.len() + piece.text.len();
    }
    parts.push(code[start..].trim());
    parts
}
