//! Resultants and discriminants over F_q\[t\], by the subresultant algorithm of Collins and Brown.

use super::division::Divisor;
use super::{BiPoly, FqPoly};
use crate::monitor::{Interrupted, checkpoint};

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
            let (gap, remainder) = ((a.degree() - b.degree()) as u64, a.pseudo_div_rem(&b).1);
            let factor = &leading * &principal.pow(gap);
            let reach = if b.degree() > 2 { remainder.height().saturating_sub(factor.degree()) } else { 0 };
            let factor = Divisor::new(factor, reach);
            (a, b) = (b, remainder.map(|c| factor.exact_quotient(c)));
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

/// The polynomial `leading^gap / principal^(gap - 1)`.
fn next_principal(principal: &FqPoly, leading: &FqPoly, gap: u64) -> FqPoly {
    match gap {
        0 => principal.clone(),
        _ => (1..gap).fold(leading.clone(), |power, _| (&power * leading).div_exact(principal)),
    }
}
