//! The operators and brackets that wait on the parser's stack.

use crate::sequence::{Call, Sequence};

/// What a pair of brackets holds.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Group {
    Plain,
    /// `Rational(`, in which a comma may follow the numerator.
    Cast,
    /// The first argument of `Mod(`.
    Class,
    Numerator,
    Denominator,
    /// The `25` of `polcyclo(25, y)`.
    Index(Call),
    /// Its `y`.
    Argument(Sequence),
}

/// An operator that waits for its right operand.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Pending {
    /// A bracket, with the symbol that closes it.
    Open(Group, char),
    Equals,
    /// Its left operand is a sum of 2^rank terms. Long chains are joined as a balanced tree, which
    /// keeps their cost near linear.
    Add {
        rank: u8,
    },
    /// The sign of a subtracted term.
    Subtrahend,
    Multiply {
        rank: u8,
    },
    /// A product without a sign, as in `1/2x`, that has one reading only if it is a constant times
    /// something with the variable.
    Coefficient,
    Divide,
    Ratio,
    Negate,
    Power,
}

impl Pending {
    pub(crate) fn precedence(self) -> u8 {
        match self {
            Pending::Open(..) => 0,
            Pending::Equals => 1,
            Pending::Add { .. } => 2,
            Pending::Subtrahend => 3,
            Pending::Multiply { .. } => 4,
            Pending::Coefficient | Pending::Divide => 5,
            Pending::Ratio => 6,
            Pending::Negate => 7,
            Pending::Power => 8,
        }
    }
}
