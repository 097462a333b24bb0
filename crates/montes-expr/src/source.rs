//! The two passes over a text: one for its bounds, one for its value.

use montes_arith::{Integer, RatPoly};

use crate::bound::Bounds;
use crate::error::{ParseError, abridged};
use crate::expand::{Expander, Sparse};
use crate::lexer::{Lexer, is_symbolic};
use crate::list::CoefficientOrder;
use crate::statement::{self, Statement};

/// A polynomial with the names that its text used.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Named {
    /// The polynomial.
    pub polynomial: RatPoly,
    /// The variable, unless the text is a list or a constant.
    pub variable: Option<String>,
    /// The name that the text gives to a root, as the `a` of `K.<a> = NumberField(…)`.
    pub generator: Option<String>,
}

/// The text of a polynomial, with the values of a family's parameters if it has any.
#[derive(Debug, Clone, Copy)]
pub struct Formula<'a> {
    pub(crate) text: &'a str,
    pub(crate) order: Option<CoefficientOrder>,
    pub(crate) parameters: &'a [String],
    pub(crate) values: &'a [Integer],
}

impl<'a> Formula<'a> {
    /// A text without parameters.
    pub fn new(text: &'a str, order: Option<CoefficientOrder>) -> Formula<'a> {
        Formula { text, order, parameters: &[], values: &[] }
    }

    pub(crate) fn bound(&self, element: bool) -> Result<u64, ParseError> {
        let mut bounds = Bounds::new(self.values);
        statement::read(Lexer::new(self.text, self.parameters), self.order, element, &mut bounds)?;
        Ok(bounds.peak_bytes())
    }

    pub(crate) fn expand(&self, element: bool) -> Result<Statement<'a, Sparse>, ParseError> {
        self.bound(element)?;
        let lexer = Lexer::new(self.text, self.parameters);
        statement::read(lexer, self.order, element, &mut Expander(self.values))
    }

    pub(crate) fn polynomial(&self) -> Result<Named, ParseError> {
        let read = self.expand(false)?;
        let polynomial = read.value.into_polynomial();
        // Any word is a linear polynomial in itself, and `x2 + 5` is a paste that lost its superscript.
        if let Some((name, at)) = read.variable
            && polynomial.numerator().degree() < 2
            && !is_symbolic(name)
        {
            let cause = match name.ends_with(|c: char| c.is_ascii_digit()) {
                true => "is not a variable here: write a power with '^'",
                false => "is a word, not a polynomial",
            };
            return Err(ParseError::new(self.text, at, format_args!("'{}' {cause}", abridged(name))));
        }
        Ok(Named {
            polynomial,
            variable: read.variable.map(|(name, _)| name.into()),
            generator: read.generator.map(Into::into),
        })
    }
}
