//! A whole text: an expression or a list, with the quotes and constructors around it.

use crate::algebra::Algebra;
use crate::error::{ParseError, abridged};
use crate::lexer::{Lexer, Token, is_among};
use crate::list::{CoefficientOrder, List};
use crate::parser::Parser;
use crate::preamble::{Targets, preamble, ring};
use crate::sequence::Sequence;
use crate::vocabulary::{ASCENDING, Constructor, DESCENDING, is_ring_name, is_usual_variable};

/// The result of reading a text, with the names that it uses.
pub(crate) struct Statement<'a, V> {
    pub(crate) value: V,
    /// The variable's name, and where it first stands.
    pub(crate) variable: Option<(&'a str, usize)>,
    /// The `a` of `K.<a> = …`.
    pub(crate) generator: Option<&'a str>,
    /// The `b` of `b = …`.
    pub(crate) assigned: Option<&'a str>,
    pub(crate) is_equation: bool,
    /// The second argument of `Mod(…)`.
    pub(crate) modulus: Option<V>,
}

/// What the text opens before its expression, and must close after it.
#[derive(Clone, Copy, PartialEq)]
enum Wrapper {
    Quote,
    /// A constructor of a polynomial.
    Call,
    Field(Constructor),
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
    let Targets { name: assigned, mut generator } = preamble(&mut lexer);
    let mut wrappers = Vec::new();
    // No real constructor is wrapped more deeply.
    while wrappers.len() < 8
        && let Some(wrapper) = open(&mut lexer, &mut order, element)
    {
        wrappers.push(wrapper);
        if takes_number(&wrappers) {
            break;
        }
    }
    if let Some(Wrapper::Field(_)) = wrappers.last() {
        check_defined(lexer)?;
    }
    let mut parser = Parser::new(lexer, algebra);
    let mut value = match List::find(lexer, wrappers.is_empty()).filter(|_| !takes_number(&wrappers)) {
        // `(2, 3)` is an ideal, and GP's `[2, 3]~` has the coordinates on its integral basis.
        Some(list)
            if element
                && !wrappers.contains(&Wrapper::Call)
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
    let mut variable = parser.variable;
    for wrapper in wrappers.into_iter().rev() {
        match wrapper {
            Wrapper::Quote => parser.lexer.expect('"')?,
            Wrapper::Call | Wrapper::Field(Constructor::OfPolynomial) => {
                generator = close_call(&mut parser.lexer, wrapper)?.or(generator);
            }
            Wrapper::Field(constructor) => {
                value = named_field(&mut parser, constructor, value, lexer.start)?;
                variable = parser.variable;
                generator = close_call(&mut parser.lexer, wrapper)?.or(generator);
            }
            Wrapper::Mod => {
                parser.lexer.expect(',')?;
                modulus = Some(parser.expression()?.value);
                parser.lexer.expect(')')?;
            }
        }
    }
    ending(parser.lexer)?;
    Ok(Statement { value, variable, generator, assigned, is_equation: parser.is_equation, modulus })
}

fn takes_number(wrappers: &[Wrapper]) -> bool {
    matches!(wrappers.last(), Some(Wrapper::Field(Constructor::Cyclotomic | Constructor::Quadratic)))
}

/// Refuses the `f` of `NumberField(f)`, which would pass for a variable and give the field Q.
fn check_defined(lexer: Lexer<'_>) -> Result<(), ParseError> {
    match (lexer.token, lexer.following().token) {
        (Token::Name(name), Token::Symbol(')' | ',' | ';')) if !is_usual_variable(name) => {
            Err(lexer.error(format_args!("'{}' is a name that was given no polynomial", abridged(name))))
        }
        _ => Ok(()),
    }
}

/// The polynomial of `CyclotomicField(number)` or `QuadraticField(number)`.
fn named_field<'a, A: Algebra<'a>>(
    parser: &mut Parser<'a, '_, A>,
    constructor: Constructor,
    number: A::Value,
    at: usize,
) -> Result<A::Value, ParseError> {
    if let Some((name, at)) = parser.variable {
        return parser.located(at, Err(format!("expected a number, found '{}'", abridged(name))));
    }
    let x = parser.variable_called("x", at)?;
    let algebra = &mut *parser.algebra;
    let polynomial = match constructor {
        Constructor::Cyclotomic => algebra.named(Sequence::Cyclotomic, number, x),
        _ => algebra.monomial(1).and_then(|other| algebra.multiply(x, other)).and_then(|square| {
            let negated = algebra.negate(number);
            algebra.add(square, negated)
        }),
    };
    parser.located(at, polynomial)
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
    let ascending_call = (Wrapper::Call, Some(CoefficientOrder::Ascending));
    let (wrapper, inner_order) = match Constructor::of(name) {
        Some(constructor) if !element => (Wrapper::Field(constructor), *order),
        _ if element && name == "Mod" => (Wrapper::Mod, *order),
        _ if is_among(name, DESCENDING) => (Wrapper::Call, Some(CoefficientOrder::Descending)),
        _ if is_among(name, ASCENDING) => {
            let mut after = ahead;
            if ring(&mut after) && after.eat(',') {
                ahead = after;
            }
            ascending_call
        }
        _ if is_polynomial_ring => ascending_call,
        // A ring applied to a list, as in Sage and Julia: `R([27, 72, 0, 0, 1])`.
        _ if is_ring_name(name) && ahead.token == Token::Symbol('[') => {
            List::find(ahead, false).map(|_| ascending_call)?
        }
        _ => return None,
    };
    (*lexer, *order) = (ahead, inner_order);
    Some(wrapper)
}

/// Passes a constructor's other arguments, if they leave the polynomial as it is. Gives a name among them.
fn close_call<'a>(lexer: &mut Lexer<'a>, wrapper: Wrapper) -> Result<Option<&'a str>, ParseError> {
    let mut generator = None;
    while lexer.eat(',') || lexer.eat(';') {
        let start = *lexer;
        let mut key = "name";
        if let (Token::Name(word), Token::Symbol('=')) = (lexer.token, lexer.following().token) {
            (key, *lexer) = (word, lexer.following().following());
        }
        let harmless = match (key, lexer.token) {
            // The flag of `nfinit` or `bnfinit`.
            ("name", Token::Number(flag))
                if flag.is(1) || wrapper == Wrapper::Field(Constructor::OfPolynomial) =>
            {
                lexer.advance();
                true
            }
            ("name" | "names", _) => lexer.quoted_name().inspect(|&name| generator = Some(name)).is_some(),
            ("domain", _) => lexer.quoted_name().is_some_and(|name| is_among(name, "ZZ QQ")),
            ("check" | "cached", _) => lexer.quoted_name().is_some(),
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
