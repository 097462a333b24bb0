//! Resultants and discriminants over F_q\[t\], by the subresultant algorithm of Collins and Brown.

use super::{BiPoly, FqPoly};
use crate::monitor::{Interrupted, checkpoint};
use crate::operators::power;

/// From this degree of the divisor on, a remainder is worth finding from its low terms alone.
const LOW_TERMS: usize = 8;

/// What is left when x is eliminated from two polynomials.
pub struct Elimination {
    /// The resultant, or the monic discriminant.
    pub value: FqPoly,
    /// The last subresultant of positive degree. It lies in the ideal of the two polynomials, and is
    /// their gcd over F_q(t) if the value is zero.
    pub last: BiPoly,
}

impl BiPoly {
    /// The quotient and remainder of `a^(d + 1) · self`, where a is the leading coefficient of
    /// `divisor`, and d the difference of the degrees, which is not negative.
    pub fn pseudo_div_rem(&self, divisor: &BiPoly) -> (BiPoly, BiPoly) {
        let leading = divisor.leading();
        let scaled = self * &leading.pow((self.degree() - divisor.degree() + 1) as u64);
        scaled.divide_by(divisor, usize::MAX, |c| *c = c.div_exact(leading))
    }

    /// The resultant with a polynomial of at most its degree. It is not zero itself.
    pub fn resultant(&self, other: &BiPoly) -> Result<Elimination, Interrupted> {
        let field = self.leading().field();
        let (mut a, mut b) = (self.clone(), other.clone());
        // The leading coefficient of `a` as a remainder, and as a subresultant.
        let (mut leading, mut principal, mut negated) = (field.one(), field.one(), false);
        while b.degree() > 0 {
            checkpoint()?;
            negated ^= a.degree() % 2 == 1 && b.degree() % 2 == 1;
            let gap = (a.degree() - b.degree()) as u64;
            (b, a) = (divided_remainder(&a, &b, &(&leading * &principal.pow(gap))), b);
            leading = a.leading().clone();
            principal = next_principal(&principal, &leading, gap);
        }
        let value = match b.coefficients() {
            [constant] => next_principal(&principal, constant, a.degree() as u64),
            _ if a.degree() == 0 => field.one(),
            _ => field.zero(),
        };
        Ok(Elimination { value: if negated { -value } else { value }, last: a })
    }

    /// The discriminant of a polynomial of positive degree, made monic.
    pub fn discriminant(&self) -> Result<Elimination, Interrupted> {
        let (n, leading) = (self.degree(), self.leading());
        if *leading.field().characteristic() == 2 {
            return self.discriminant_from_halves();
        }
        let derivative = self.derivative();
        let Elimination { value, last } = self.resultant(&derivative)?;
        let value = &value * &leading.pow((n - 1 - derivative.degree()) as u64);
        Ok(Elimination { value: value.div_exact(leading).monic(), last })
    }

    /// In characteristic 2, `A(x²) + x·B(x²)` has the derivative `B(x²)`, so its discriminant is the
    /// square of the resultant of A and B.
    fn discriminant_from_halves(&self) -> Result<Elimination, Interrupted> {
        let (n, leading) = (self.degree(), self.leading());
        let half = |parity: usize| BiPoly::new(self.coefficients().iter().skip(parity).step_by(2).cloned());
        let (top, other) = (half(n % 2), half(1 - n % 2));
        let Elimination { value, last } = top.resultant(&other)?;
        let root = (&value * &leading.pow(((n - 1) / 2 - other.degree()) as u64)).monic();
        let in_squares = last.into_coefficients().into_iter().flat_map(|c| [c, leading.field().zero()]);
        Ok(Elimination { value: &root * &root, last: BiPoly::new(in_squares) })
    }
}

/// The pseudo-remainder of `a` by `b`, over a `factor` that divides it.
///
/// The remainder is three times as long in t as the result. An exact quotient is also one of power series,
/// so all products may stop at the length of the result, and the division is done once, in the multipliers.
fn divided_remainder(a: &BiPoly, b: &BiPoly, factor: &FqPoly) -> BiPoly {
    if b.degree() < LOW_TERMS {
        return a.pseudo_div_rem(b).1.div_exact(factor);
    }
    let gap = a.degree() - b.degree();
    let top =
        |poly: &BiPoly| BiPoly::new(poly.coefficients()[b.degree().saturating_sub(gap)..].iter().cloned());
    let (scale, quotient) =
        (BiPoly::constant(b.leading().pow(gap as u64 + 1)), top(a).pseudo_div_rem(&top(b)).0);
    let order = |poly: &BiPoly| poly.terms().filter_map(|(_, c)| c.order()).min().unwrap_or(0);
    let lowest = (order(&scale) + order(a)).min(order(&quotient) + order(b));
    let shift = factor.order().unwrap_or(0);
    let highest = (scale.height() + a.height()).max(quotient.height() + b.height());
    let length = (highest + shift + 1).saturating_sub(factor.degree());
    let inverse = factor.shift_down(shift).inverse_series(length.saturating_sub(lowest).max(1));
    let product = |multiplier: &BiPoly, poly: &BiPoly| {
        let multiplier = multiplier.map(|c| c.mul_low(&inverse, length.saturating_sub(order(poly))));
        multiplier.mul_low(poly, length)
    };
    (product(&scale, a) - &product(&quotient, b)).map(|c| c.shift_down(shift))
}

/// The polynomial `leading^gap / principal^(gap - 1)`, by squaring. It is one for each lower gap too.
fn next_principal(principal: &FqPoly, leading: &FqPoly, gap: u64) -> FqPoly {
    match gap {
        0 => principal.clone(),
        _ => power(leading, gap, |a, b| (a * b).div_exact(principal)),
    }
}
