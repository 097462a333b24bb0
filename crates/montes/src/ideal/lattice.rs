//! An order as a module over the order of the monic model, to be summed with the parts of an ideal.

use montes_arith::{IntPoly, Integer};

use crate::basis::Staircase;
use crate::{Form, Order, Result};

/// `order` at some primes, and the order of the model at the others. `part` keeps the factors
/// of a denominator that are at those primes.
pub(super) fn staircase_of(order: &Order, part: impl Fn(&Integer) -> Integer) -> Result<Staircase> {
    let (mut rows, mut last) = (Vec::<(Integer, Option<IntPoly>)>::new(), Integer::ZERO);
    for element in order.basis(Form::Triangular)? {
        let element = order.field().element(&element?)?;
        let (numerator, denominator) = (element.value().numerator(), element.value().denominator());
        rows.push(match rows.last().filter(|_| *denominator == last) {
            Some((same, _)) => (same.clone(), None),
            None => (part(denominator), Some(numerator.clone())),
        });
        last = denominator.clone();
    }
    Ok(Staircase::new(rows)?)
}
