//! What the parser drives in place of building a tree.

use crate::literal::Literal;
use crate::sequence::Sequence;

/// A value, or the reason why an operation is refused.
pub(crate) type Outcome<T> = Result<T, String>;

/// What the operations of an expression mean.
pub(crate) trait Algebra<'a> {
    type Value;
    /// Whether GP's `Mod(a, m)` may stand for a coefficient.
    const HAS_CLASSES: bool = false;
    fn number(&mut self, literal: Literal<'a>) -> Outcome<Self::Value>;
    /// The variable to the power `degree`.
    fn monomial(&mut self, degree: usize) -> Outcome<Self::Value>;
    fn parameter(&mut self, index: usize) -> Outcome<Self::Value>;
    fn negate(&mut self, value: Self::Value) -> Self::Value;
    fn factorial(&mut self, value: Self::Value) -> Outcome<Self::Value>;
    fn add(&mut self, left: Self::Value, right: Self::Value) -> Outcome<Self::Value>;
    fn multiply(&mut self, left: Self::Value, right: Self::Value) -> Outcome<Self::Value>;
    fn divide(&mut self, left: Self::Value, right: Self::Value) -> Outcome<Self::Value>;
    fn power(&mut self, base: Self::Value, exponent: Self::Value) -> Outcome<Self::Value>;
    /// Member `index` of `sequence` at `argument`, as in `polcyclo(25, y)`.
    fn named(
        &mut self,
        sequence: Sequence,
        index: Self::Value,
        argument: Self::Value,
    ) -> Outcome<Self::Value>;
    /// `Mod(value, modulus)`, with the text of the modulus.
    fn class(&mut self, _value: Self::Value, _modulus: &str) -> Outcome<Self::Value> {
        Err("the polynomial must be over Z or Q".into())
    }
}
