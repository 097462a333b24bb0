//! What surrounds an expression: prompts, assignments, constructors and lists of coefficients.

use crate::error::ParseError;
use crate::lexer::{Lexer, Token, is_among, same_name};
use crate::parser::{Algebra, Parser, closer};
use crate::{CoefficientOrder, MAX_DEGREE};

/// Words that name Z, Q or a polynomial ring over them.
const RINGS: &str = "Z Q ℤ ℚ ZZ QQ Integers IntegerRing Rationals RationalField PolynomialRing polynomial_ring \
                     polygen var symbols Symbol";

const PROMPTS: [&str; 8] = ["sage:", "julia>", "gp >", "gp>", "magma>", ">>>", ">", "?"];

/// The result of reading a text, with the names that it uses.
pub(crate) struct Statement<'a, V> {
    pub(crate) value: V,
    /// The variable's name, and where it first stands.
    pub(crate) variable: Option<(&'a str, usize)>,
    /// The `a` of `K.<a> = …`.
    pub(crate) generator: Option<&'a str>,
    /// The second argument of `Mod(…)`.
    pub(crate) modulus: Option<V>,
}

/// What the text opens before its expression, and must close after it.
#[derive(Clone, Copy)]
enum Wrapper {
    Quote,
    Call,
    Mod,
}

/// Reads all of `lexer`'s text. `Mod(…)` is accepted only for an `element`.
pub(crate) fn read<'a, A: Algebra<'a>>(
    mut lexer: Lexer<'a>,
    mut order: Option<CoefficientOrder>,
    element: bool,
    algebra: &mut A,
) -> Result<Statement<'a, A::Value>, ParseError> {
    if lexer.token == Token::End {
        return Err(lexer.error("the text is empty"));
    }
    let mut generator = preamble(&mut lexer);
    let mut wrappers = Vec::new();
    // No real constructor is wrapped more deeply.
    while wrappers.len() < 8
        && let Some(wrapper) = open(&mut lexer, &mut order, element)
    {
        wrappers.push(wrapper);
    }
    let mut parser = Parser::new(lexer, algebra);
    let value = match List::find(lexer, wrappers.is_empty()) {
        // `(2, 3)` is an ideal, and GP's `[2, 3]~` has the coordinates on its integral basis.
        Some(list)
            if element
                && !wrappers.iter().any(|wrapper| matches!(wrapper, Wrapper::Call))
                && (order.is_none() || list.close != Some(']') || lexer.rest().contains('~')) =>
        {
            return Err(lexer.error(
                "a list is not read as one element: give each generator by itself, as a polynomial in the root",
            ));
        }
        Some(list) => list.read(&mut parser, order)?,
        None => parser.expression()?.value,
    };
    let mut modulus = None;
    let variable = parser.variable;
    for wrapper in wrappers.into_iter().rev() {
        match wrapper {
            Wrapper::Quote => parser.lexer.expect('"')?,
            Wrapper::Call => generator = close_call(&mut parser.lexer)?.or(generator),
            Wrapper::Mod => {
                parser.lexer.expect(',')?;
                modulus = Some(parser.expression()?.value);
                parser.lexer.expect(')')?;
            }
        }
    }
    ending(parser.lexer)?;
    Ok(Statement { value, variable, generator, modulus })
}

/// Whether the text holds nothing but declarations of rings.
pub(crate) fn is_declaration(mut lexer: Lexer<'_>) -> bool {
    assignment(&mut lexer);
    declaration(lexer).is_some_and(|mut after| {
        preamble(&mut after);
        after.token == Token::End
    })
}

/// Passes prompts, declarations of rings and the left side of an assignment. Gives the generator's name.
fn preamble<'a>(lexer: &mut Lexer<'a>) -> Option<&'a str> {
    loop {
        if let Some(prompt) = PROMPTS.iter().find(|prompt| lexer.rest().starts_with(*prompt)) {
            lexer.skip(prompt.len());
        }
        if let Some(generator) = description(lexer) {
            return generator;
        }
        let generator = assignment(lexer);
        match declaration(*lexer) {
            Some(after) => *lexer = after,
            None => return generator,
        }
    }
}

/// Passes `Number Field in a with defining polynomial`, as Sage, Magma and Hecke print a field.
fn description<'a>(lexer: &mut Lexer<'a>) -> Option<Option<&'a str>> {
    const END: &str = "with defining polynomial";
    let rest = lexer.rest();
    if !rest.get(..12)?.eq_ignore_ascii_case("number field") {
        return None;
    }
    let end = rest.find(END)?;
    lexer.skip(end + END.len());
    // The rest of the description would read as a product of variables.
    if let Some(over) = lexer.rest().find("over ") {
        let base = lexer.rest()[over + 5..].trim().trim_start_matches("the ");
        if base.eq_ignore_ascii_case("rational field") || base == "QQ" {
            lexer.text = &lexer.text[..lexer.start + over];
            lexer.skip(0);
        }
    }
    Some(rest[12..end].trim().strip_prefix("in "))
}

/// Passes `f =`, `f(x) :=`, `K.<a> =`, `K, a =` or GP's `%1 =`. Gives the generator's name.
fn assignment<'a>(lexer: &mut Lexer<'a>) -> Option<&'a str> {
    let mut ahead = lexer.following();
    let (mut generator, mut lone_name) = (None, None);
    match (lexer.token, ahead.token) {
        (Token::Symbol('%'), Token::Number(_)) => ahead.advance(),
        (Token::Name(_), Token::Symbol(open @ ('.' | '<' | '(' | ','))) => {
            ahead.advance();
            let open = if open == '.' && ahead.eat('<') { '<' } else { open };
            let Token::Name(inner) = ahead.token else { return None };
            // `x(x) = 2` is an equation.
            if lexer.token == ahead.token {
                return None;
            }
            ahead.advance();
            if open != ',' && !ahead.eat(closer(open).unwrap_or('>')) {
                return None;
            }
            generator = (open != '(').then_some(inner);
        }
        (Token::Name(name), _) => lone_name = Some(name),
        _ => return None,
    }
    let after = ahead.following();
    let assigns = match ahead.token {
        Token::Define => true,
        Token::Symbol('=') => {
            declaration(after).is_some() || lone_name.is_none_or(|name| !is_unknown(name, after))
        }
        _ => false,
    };
    if assigns {
        *lexer = after;
    }
    generator.filter(|_| assigns)
}

/// Whether `name = …` is an equation for `name`, as in `x = x^2 - 1` or `x = 3`.
fn is_unknown(name: &str, mut right: Lexer<'_>) -> bool {
    let mut constant = true;
    while right.token != Token::End {
        match right.token {
            Token::Name(other) if same_name(name, other) => return true,
            Token::Name(_) | Token::Symbol(',') => constant = false,
            _ => {}
        }
        right.advance();
    }
    constant && name == "x"
}

/// What follows a statement such as `PolynomialRing(QQ);` that only sets up a ring over Z or Q.
fn declaration(mut lexer: Lexer<'_>) -> Option<Lexer<'_>> {
    if !matches!(lexer.token, Token::Name(name) if name.len() > 1 && is_among(name, RINGS)) {
        return None;
    }
    loop {
        lexer.advance();
        match lexer.token {
            Token::End => return Some(lexer),
            Token::Symbol(';') => return Some(lexer.following()),
            _ if lexer.after_break => return Some(lexer),
            Token::Name(name) if name.chars().count() == 1 || is_among(name, RINGS) => {}
            Token::Symbol('(' | ')' | '[' | ']' | ',' | '"' | ':') => {}
            _ => return None,
        }
    }
}

/// Passes a ring such as `QQ`, `QQ['x']`, `Rationals()` or `\mathbb{Q}[x]`, if one stands here.
fn ring(lexer: &mut Lexer<'_>) -> bool {
    let mut ahead = *lexer;
    let braced = ahead.eat('{');
    if !matches!(ahead.token, Token::Name(name) if is_among(name, RINGS)) {
        return false;
    }
    ahead.advance();
    if braced && !ahead.eat('}') {
        return false;
    }
    if ahead.token == Token::Symbol('(') && ahead.following().token == Token::Symbol(')') {
        ahead = ahead.following().following();
    }
    if ahead.eat('[') && (quoted_name(&mut ahead).is_none() || !ahead.eat(']')) {
        return false;
    }
    *lexer = ahead;
    true
}

/// Passes `a`, `'a'`, GP's `'a`, Julia's `:a` or Sage's `('a',)`.
fn quoted_name<'a>(lexer: &mut Lexer<'a>) -> Option<&'a str> {
    let tuple = lexer.eat('(');
    let _ = lexer.eat('"') || lexer.eat(':');
    let Token::Name(name) = lexer.token else { return None };
    lexer.advance();
    lexer.eat('"');
    if tuple {
        lexer.eat(',');
    }
    (!tuple || lexer.eat(')')).then_some(name)
}

/// Passes one opening quote or constructor. A constructor settles the order of a list inside it.
fn open(lexer: &mut Lexer<'_>, order: &mut Option<CoefficientOrder>, element: bool) -> Option<Wrapper> {
    if lexer.eat('"') {
        return Some(Wrapper::Quote);
    }
    let Token::Name(name) = lexer.token else { return None };
    let mut ahead = *lexer;
    let is_polynomial_ring = ring(&mut ahead) && lexer.following().token == Token::Symbol('[');
    if ahead.start == lexer.start {
        ahead.advance();
    }
    if ahead.eat('!') {
        // Magma's coercion, `R![…]` or `R!(…)`.
        if matches!(ahead.token, Token::Symbol('[' | '(')) {
            (*lexer, *order) = (ahead, Some(CoefficientOrder::Ascending));
        }
        return None;
    }
    if !ahead.eat('(') {
        return None;
    }
    match name {
        "Mod" if element => {
            *lexer = ahead;
            return Some(Wrapper::Mod);
        }
        "NumberField" | "number_field" | "nfinit" | "bnfinit" => {}
        "Pol" | "Poly" | "PurePoly" | "poly1d" => *order = Some(CoefficientOrder::Descending),
        "Polrev" | "Polynomial" | "polynomial" => {
            let mut after = ahead;
            if ring(&mut after) && after.eat(',') {
                ahead = after;
            }
            *order = Some(CoefficientOrder::Ascending);
        }
        _ if is_polynomial_ring => *order = Some(CoefficientOrder::Ascending),
        // A ring applied to a list, as in Sage and Julia: `R([27, 72, 0, 0, 1])`.
        _ if is_ring_name(name)
            && ahead.token == Token::Symbol('[')
            && List::find(ahead, false).is_some() =>
        {
            *order = Some(CoefficientOrder::Ascending);
        }
        _ => return None,
    }
    *lexer = ahead;
    Some(Wrapper::Call)
}

fn is_ring_name(name: &str) -> bool {
    name.starts_with(|c: char| c.is_ascii_uppercase()) && name.len() <= 2 || is_among(name, "QQx ZZx")
}

/// Passes a constructor's other arguments, if they leave the polynomial as it is. Gives a name among them.
fn close_call<'a>(lexer: &mut Lexer<'a>) -> Result<Option<&'a str>, ParseError> {
    let mut generator = None;
    while lexer.eat(',') || lexer.eat(';') {
        let start = *lexer;
        let mut key = "name";
        if let (Token::Name(word), Token::Symbol('=')) = (lexer.token, lexer.following().token) {
            (key, *lexer) = (word, lexer.following().following());
        }
        let harmless = match (key, lexer.token) {
            // The flag of `bnfinit`.
            ("name", Token::Number(flag)) if flag.is_one() => {
                lexer.advance();
                true
            }
            ("name" | "names", _) => quoted_name(lexer).inspect(|&name| generator = Some(name)).is_some(),
            ("domain", _) => quoted_name(lexer).is_some_and(|name| is_among(name, "ZZ QQ")),
            ("check" | "cached", _) => quoted_name(lexer).is_some(),
            _ => false,
        };
        if !harmless {
            return Err(start.error("this argument is not read: the polynomial must be over Z or Q"));
        }
    }
    lexer.expect(')').map(|()| generator)
}

/// Checks that only `∈ Q[x]`, punctuation and comments are left.
fn ending(mut lexer: Lexer<'_>) -> Result<(), ParseError> {
    if lexer.eat('∈') && !ring(&mut lexer) {
        return Err(lexer.error("the polynomial must be over Z or Q"));
    }
    let before = lexer;
    while lexer.eat(';') || lexer.eat(',') || lexer.eat('.') {}
    match lexer.token {
        Token::End => Ok(()),
        // After a semicolon this is Magma's comment.
        Token::Ratio if !lexer.rest().trim_end().contains('\n') => Ok(()),
        _ => Err(before.unexpected("an operator or the end of the polynomial")),
    }
}

/// A list of coefficients, found by looking ahead.
struct List {
    close: Option<char>,
    length: usize,
    starts_with_one: bool,
    ends_with_one: bool,
}

impl List {
    /// The list that starts here. One without brackets counts only if `bare` allows it.
    fn find(lexer: Lexer<'_>, bare: bool) -> Option<List> {
        // Most texts have no comma, and are spared a pass.
        if !lexer.rest().contains(',') {
            return None;
        }
        let close = if let Token::Symbol(open) = lexer.token { closer(open) } else { None };
        let bracketed =
            close.and_then(|_| List::measure(lexer.following(), close)).filter(|list| list.length > 1);
        // `2,5` is more likely a decimal.
        bracketed.or_else(|| List::measure(lexer, None).filter(|list| bare && list.length > 2))
    }

    fn measure(mut lexer: Lexer<'_>, close: Option<char>) -> Option<List> {
        let mut list = List { close, length: 0, starts_with_one: false, ends_with_one: false };
        let (mut depth, mut tokens, mut one) = (0usize, 0usize, false);
        loop {
            match lexer.token {
                Token::Symbol('"' | '+' | '*') => {}
                Token::End if depth > 0 => return None,
                Token::Symbol(',' | ';' | ')' | ']' | '}') | Token::End if depth == 0 => {
                    if tokens > 0 {
                        list.ends_with_one = one && tokens == 1;
                        list.starts_with_one |= list.length == 0 && list.ends_with_one;
                        list.length += 1;
                    }
                    if lexer.token != Token::Symbol(',') || list.length > MAX_DEGREE + 1 {
                        return Some(list);
                    }
                    tokens = 0;
                }
                token => {
                    depth += usize::from(matches!(token, Token::Symbol('(' | '[' | '{')));
                    depth -= usize::from(matches!(token, Token::Symbol(')' | ']' | '}')));
                    one = matches!(token, Token::Number(number) if number.is_one());
                    tokens += 1;
                }
            }
            lexer.advance();
        }
    }

    fn read<'a, A: Algebra<'a>>(
        &self,
        parser: &mut Parser<'a, '_, A>,
        order: Option<CoefficientOrder>,
    ) -> Result<A::Value, ParseError> {
        let start = parser.lexer;
        if self.length > MAX_DEGREE + 1 {
            return Err(start.error(crate::bound::over_degree()));
        }
        if self.close.is_some() {
            parser.lexer.advance();
        }
        let starred = self.close == Some(']') && parser.lexer.eat('*');
        let mut sum = self.term(parser, 0, order)?;
        for place in 1..self.length {
            parser.lexer.expect(',')?;
            let at = parser.lexer.start;
            let term = self.term(parser, place, order)?;
            let added = parser.algebra.add(sum, term);
            sum = parser.located(at, added)?;
        }
        if let Some(close) = self.close {
            parser.lexer.eat(',');
            if starred {
                parser.lexer.expect('*')?;
            }
            parser.lexer.expect(close)?;
        }
        if order.is_none() && self.starts_with_one && !self.ends_with_one {
            return Err(start.error(
                "this list starts with 1 and does not end with 1, so it may be descending: write Polrev([…]) for \
                 ascending or Pol([…]) for descending, or on the command line give --coefficients ascending|descending",
            ));
        }
        Ok(sum)
    }

    fn term<'a, A: Algebra<'a>>(
        &self,
        parser: &mut Parser<'a, '_, A>,
        place: usize,
        order: Option<CoefficientOrder>,
    ) -> Result<A::Value, ParseError> {
        let start = parser.lexer;
        let quoted = parser.lexer.eat('"');
        let entry = parser.expression()?;
        if quoted {
            parser.lexer.expect('"')?;
        }
        if entry.has_variable {
            return Err(start
                .error("a list of coefficients holds only numbers: give several polynomials one to a line"));
        }
        let degree =
            if order == Some(CoefficientOrder::Descending) { self.length - 1 - place } else { place };
        let term =
            parser.algebra.monomial(degree).and_then(|power| parser.algebra.multiply(entry.value, power));
        parser.located(start.start, term)
    }
}
