//! What a text is, for the readers of files.

use crate::bound::Bounds;
use crate::lexer::{Lexer, is_symbolic};
use crate::list::CoefficientOrder;
use crate::{preamble, statement};

/// What a text is, judged without expanding it.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    /// An expression in a variable, other than a lone word or letter.
    Expression,
    /// Two or more coefficients.
    List,
    /// A constant.
    Number,
    /// A statement that only sets up a ring, such as `R.<x> = QQ[]`.
    Declaration,
    /// Anything that cannot be read, and a lone word.
    Other,
}

/// What the first pass over a text finds.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct Outline<'a> {
    /// The variable, unless the text is a list or a constant.
    pub variable: Option<&'a str>,
    /// An upper bound on the degree.
    pub degree: usize,
}

/// The outline of a text that is a polynomial within the limits. Nothing is expanded.
pub fn outline(text: &str) -> Option<Outline<'_>> {
    let order = Some(CoefficientOrder::Ascending);
    let read = statement::read(Lexer::new(text, &[]), order, false, &mut Bounds::new(&[])).ok()?;
    Some(Outline { variable: read.variable.map(|(name, _)| name), degree: read.value.degree() })
}

/// Tells polynomials from the labels, titles and numbers that stand beside them in a file.
pub fn classify(text: &str) -> Kind {
    if preamble::is_declaration(Lexer::new(text, &[])) {
        return Kind::Declaration;
    }
    match outline(text) {
        Some(Outline { variable: None, degree: 0 }) => Kind::Number,
        Some(Outline { variable: None, .. }) => Kind::List,
        Some(Outline { degree: 2.., .. }) => Kind::Expression,
        // `K-1` and `4T3` are labels.
        Some(Outline { variable: Some(name), .. }) if is_symbolic(name) && text.contains(['+', '*', ' ']) => {
            Kind::Expression
        }
        _ => Kind::Other,
    }
}
