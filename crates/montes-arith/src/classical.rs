//! Polynomials that have a name. Each function panics if its result cannot be allocated.

use crate::integer::has_room_for;
use crate::{IntPoly, Integer, RatPoly};

/// The degree n of an orthogonal polynomial, once it is sure that its n²·log n binary digits fit.
fn affordable(n: u32) -> u64 {
    let n = u64::from(n);
    assert!(has_room_for((n * n / 2).saturating_mul((n + 1).ilog2().into())), "the degree is too large");
    n
}

impl IntPoly {
    /// The cyclotomic polynomial Φₙ, for n > 0.
    pub fn cyclotomic(n: u32) -> IntPoly {
        assert!(n > 0 && has_room_for(64 * u64::from(n)), "the order is out of range");
        // SAFETY: the result is initialised.
        IntPoly::build(|out| unsafe { flint::fmpz_poly_cyclotomic(out, n.into()) })
    }

    /// The Chebyshev polynomial Tₙ, of the first kind.
    pub fn chebyshev_t(n: u32) -> IntPoly {
        // SAFETY: the result is initialised.
        IntPoly::build(|out| unsafe { flint::fmpz_poly_chebyshev_t(out, affordable(n)) })
    }

    /// The Chebyshev polynomial Uₙ, of the second kind.
    pub fn chebyshev_u(n: u32) -> IntPoly {
        // SAFETY: the result is initialised.
        IntPoly::build(|out| unsafe { flint::fmpz_poly_chebyshev_u(out, affordable(n)) })
    }

    /// The Hermite polynomial Hₙ, whose leading coefficient is 2ⁿ.
    pub fn hermite(n: u32) -> IntPoly {
        // SAFETY: the result is initialised.
        IntPoly::build(|out| unsafe { flint::fmpz_poly_hermite_h(out, affordable(n)) })
    }
}

impl RatPoly {
    /// The Legendre polynomial Pₙ.
    pub fn legendre(n: u32) -> RatPoly {
        // SAFETY: the result is initialised.
        RatPoly::filled_by(|out| unsafe { flint::fmpq_poly_legendre_p(out, affordable(n)) })
    }

    /// The Laguerre polynomial Lₙ.
    pub fn laguerre(n: u32) -> RatPoly {
        // SAFETY: the result is initialised.
        RatPoly::filled_by(|out| unsafe { flint::fmpq_poly_laguerre_l(out, affordable(n)) })
    }

    /// The polynomial that `fill` writes to an initialised `fmpq_poly`.
    fn filled_by(fill: impl FnOnce(*mut flint::fmpq_poly_struct)) -> RatPoly {
        let mut poly = flint::fmpq_poly_struct::default();
        // SAFETY: the polynomial is initialised first and freed once, and its coefficients are moved out.
        unsafe {
            flint::fmpq_poly_init(&mut poly);
            fill(&mut poly);
            let denominator = Integer::build(|out| flint::fmpz_set(out, poly.den.as_ptr()));
            let numerator = IntPoly::take(poly.coeffs, poly.length);
            flint::fmpq_poly_clear(&mut poly);
            RatPoly::new(numerator, denominator)
        }
    }
}
