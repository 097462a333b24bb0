//! What stands before an expression: prompts, declarations of rings and the left side of an assignment.

use crate::lexer::{Lexer, Token, closer, is_among, same_name};
use crate::vocabulary::{PROMPTS, RINGS};

/// The names on the left of an assignment.
#[derive(Default)]
pub(crate) struct Targets<'a> {
    /// The `f` of `f = …`.
    pub(crate) name: Option<&'a str>,
    /// The `a` of `K.<a> = …`.
    pub(crate) generator: Option<&'a str>,
}

/// Whether the text holds nothing but declarations of rings.
pub(crate) fn is_declaration(mut lexer: Lexer<'_>) -> bool {
    assignment(&mut lexer);
    declaration(lexer).is_some_and(|mut after| {
        preamble(&mut after);
        after.token == Token::End
    })
}

/// Passes prompts, declarations of rings and the left side of an assignment.
pub(crate) fn preamble<'a>(lexer: &mut Lexer<'a>) -> Targets<'a> {
    loop {
        if let Some(prompt) = PROMPTS.iter().find(|prompt| lexer.rest().starts_with(*prompt)) {
            lexer.skip(prompt.len());
        }
        if let Some(generator) = description(lexer) {
            return Targets { name: None, generator };
        }
        let targets = assignment(lexer);
        match declaration(*lexer) {
            Some(after) => *lexer = after,
            None => return targets.unwrap_or_default(),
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

/// Passes `f =`, `f(x) :=`, `K.<a> =`, `K, a =` or GP's `%1 =`.
fn assignment<'a>(lexer: &mut Lexer<'a>) -> Option<Targets<'a>> {
    let mut ahead = lexer.following();
    let (mut generator, mut lone_name) = (None, None);
    match (lexer.token, ahead.token) {
        (Token::Symbol('%'), Token::Number(_)) => ahead.advance(),
        (Token::Name(_), Token::Symbol(open @ ('.' | '<' | '(' | ','))) => {
            ahead.advance();
            let open = if open == '.' && ahead.eat('<') { '<' } else { open };
            let Token::Name(inner) = ahead.token else { return None };
            // `x(x) = 2` is an equation.
            if lexer.token == ahead.token && inner != "_" {
                return None;
            }
            ahead.advance();
            if open != ',' && !ahead.eat(closer(open).unwrap_or('>')) {
                return None;
            }
            generator = (open != '(' && inner != "_").then_some(inner);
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
    assigns.then_some(Targets { name: lone_name, generator })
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
pub(crate) fn ring(lexer: &mut Lexer<'_>) -> bool {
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
    if ahead.eat('[') && (ahead.quoted_name().is_none() || !ahead.eat(']')) {
        return false;
    }
    *lexer = ahead;
    true
}
