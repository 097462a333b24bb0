//! Lists of coefficients.

use crate::algebra::Algebra;
use crate::error::ParseError;
use crate::lexer::{Lexer, Token, closer};
use crate::limits::{MAX_DEGREE, over_degree};
use crate::parser::Parser;

/// How to read a bare list of coefficients. `Pol([…])` and its kin keep their own order.
///
/// Without one, a list is ascending, and is refused if it starts with 1 and does not end with 1.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum CoefficientOrder {
    /// From the constant term up.
    Ascending,
    /// From the leading coefficient down.
    Descending,
}

impl std::str::FromStr for CoefficientOrder {
    type Err = String;

    fn from_str(name: &str) -> Result<CoefficientOrder, String> {
        match name.to_ascii_lowercase().as_str() {
            "ascending" => Ok(CoefficientOrder::Ascending),
            "descending" => Ok(CoefficientOrder::Descending),
            _ => Err("expected ascending or descending".into()),
        }
    }
}

/// A list of coefficients, found by looking ahead.
pub(crate) struct List {
    pub(crate) close: Option<char>,
    length: usize,
    starts_with_one: bool,
    ends_with_one: bool,
}

impl List {
    /// The list that starts here. One without brackets counts only if `bare` allows it.
    pub(crate) fn find(lexer: Lexer<'_>, bare: bool) -> Option<List> {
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
                    one = matches!(token, Token::Number(number) if number.is(1));
                    tokens += 1;
                }
            }
            lexer.advance();
        }
    }

    pub(crate) fn read<'a, A: Algebra<'a>>(
        &self,
        parser: &mut Parser<'a, '_, A>,
        order: Option<CoefficientOrder>,
    ) -> Result<A::Value, ParseError> {
        let start = parser.lexer;
        if self.length > MAX_DEGREE + 1 {
            return Err(start.error(over_degree()));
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
