//! Answers that may rest on an assumption.

use crate::{Error, Integer, Result};

/// The result of a computation that has to factor an integer, and may have given up on a part.
///
/// The value can be reached only by saying what to do in that case: by a `match`, by
/// [`Answer::complete`], or by [`Answer::into_parts`], which hands over the composites with it.
///
/// ```
/// use montes::{Answer, Effort, Integer, NumberField, Options};
/// let (p, q) = (Integer::from(10).pow(59) + 19, Integer::from(10).pow(60) + 7);
/// let polynomial = format!("x^2 - {p}*{q}").parse()?;
/// let answer = NumberField::with_options(polynomial, &Options::new().effort(Effort::Quick))?.maximal_order()?;
/// assert!(answer.clone().complete().is_err());
/// assert_eq!(answer.clone().into_parts().1, [&p * &q]);
/// let Answer::Conditional(rest) = answer else { panic!("120 digits are not factored at once") };
/// assert_eq!(rest.unfactored(), [&p * &q]);
/// assert_eq!(rest.accept().discriminant()?, p * q);
/// # Ok::<(), montes::Error>(())
/// ```
#[derive(Debug, Clone, PartialEq, Eq)]
#[must_use]
pub enum Answer<T> {
    /// Nothing was left unfactored that matters.
    Complete(T),
    /// Composites were left. The function that returns this says what the value then means.
    Conditional(Conditional<T>),
}

/// A value together with the composites that were left unfactored. [`Answer`] has an example.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Conditional<T> {
    value: T,
    unfactored: Vec<Integer>,
}

impl<T> Conditional<T> {
    /// The composites, ascending. There is at least one.
    pub fn unfactored(&self) -> &[Integer] {
        &self.unfactored
    }

    /// The value, for a caller that accepts the condition.
    pub fn accept(self) -> T {
        self.value
    }
}

impl<T> Answer<T> {
    #[doc(hidden)]
    pub fn new(value: T, mut unfactored: Vec<Integer>) -> Answer<T> {
        if unfactored.is_empty() {
            return Answer::Complete(value);
        }
        unfactored.sort();
        Answer::Conditional(Conditional { value, unfactored })
    }

    /// The value of a complete answer.
    ///
    /// # Errors
    /// [`Error::Unfactored`] if the answer is conditional.
    pub fn complete(self) -> Result<T> {
        match self {
            Answer::Complete(value) => Ok(value),
            Answer::Conditional(rest) => Err(Error::Unfactored { composites: rest.unfactored }),
        }
    }

    /// The value and the unfactored composites, of which a complete answer has none.
    pub fn into_parts(self) -> (T, Vec<Integer>) {
        match self {
            Answer::Complete(value) => (value, Vec::new()),
            Answer::Conditional(rest) => (rest.value, rest.unfactored),
        }
    }
}
