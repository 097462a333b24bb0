//! Linear forms on the polynomials of degree below n, such as the coefficients of a remainder.

use montes_arith::{Integer, NumberTheory, dot};

/// The map Σ aᵢyⁱ ↦ Σ aᵢ·values[i − start].
#[derive(Default)]
pub(super) struct LinearForm {
    start: usize,
    values: Vec<Integer>,
}

impl LinearForm {
    /// The value at the polynomial with these ascending coefficients.
    #[inline]
    pub(super) fn at(&self, coefficients: &[Integer]) -> Integer {
        let coefficients = coefficients.get(self.start..).unwrap_or_default();
        let length = coefficients.len().min(self.values.len());
        dot(&coefficients[..length], &self.values[..length])
    }

    /// Gives `value` to y^degree, which is above every power that has a value so far.
    fn push(&mut self, degree: usize, value: Integer) {
        if !value.is_zero() {
            self.start = if self.values.is_empty() { degree } else { self.start };
            self.values.resize(degree - self.start, Integer::ZERO);
            self.values.push(value);
        }
    }
}

/// The m coordinates, modulo `modulus`, of the remainder of a polynomial of degree below `n` by a monic divisor of
/// degree m > 0 with the lower coefficients `divisor`. The linear map `change_basis` turns the coefficients of a
/// remainder into its coordinates.
pub(super) fn remainder_forms(
    divisor: &[Integer],
    modulus: &Integer,
    n: usize,
    change_basis: impl Fn(&mut [Integer]),
) -> Vec<LinearForm> {
    let mut forms: Vec<LinearForm> = divisor.iter().map(|_| LinearForm::default()).collect();
    let mut work = vec![Integer::ZERO; 2 * divisor.len()];
    let (power, coordinates) = work.split_at_mut(divisor.len());
    power[0] = Integer::ONE;
    for degree in 0..n {
        coordinates.clone_from_slice(power);
        change_basis(coordinates);
        forms
            .iter_mut()
            .zip(&*coordinates)
            .for_each(|(form, value)| form.push(degree, value.modulo(modulus)));
        power.rotate_right(1);
        let top = std::mem::take(&mut power[0]);
        for (c, term) in power.iter_mut().zip(divisor) {
            c.sub_mul(&top, term);
            *c = c.modulo(modulus);
        }
    }
    forms
}
