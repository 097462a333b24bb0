//! Values of the valuation.

use std::cmp::Ordering;

/// A value of v, as a fraction with a positive denominator that need not be in lowest terms.
#[derive(Debug, Clone, Copy)]
pub struct Value {
    /// The number of units.
    pub numerator: i64,
    /// How many units make v(p) = 1.
    pub denominator: i64,
}

impl Value {
    /// The value of a unit of the ring.
    pub const ZERO: Value = Value { numerator: 0, denominator: 1 };

    /// How many whole units of `1/ramification` there are in this value.
    pub fn in_units(self, ramification: i64) -> i64 {
        if ramification == self.denominator {
            return self.numerator;
        }
        (i128::from(self.numerator) * i128::from(ramification)).div_euclid(self.denominator.into()) as i64
    }
}

impl Ord for Value {
    fn cmp(&self, other: &Value) -> Ordering {
        let scaled = |a: &Value, b: &Value| i128::from(a.numerator) * i128::from(b.denominator);
        scaled(self, other).cmp(&scaled(other, self))
    }
}

impl PartialOrd for Value {
    fn partial_cmp(&self, other: &Value) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Value {
    fn eq(&self, other: &Value) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Value {}
