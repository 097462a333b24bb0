//! The notation in which the rows of the tables are written.

use montes_arith::{IntPoly, NumberTheory, RatPoly};

use crate::error::{ensure, invert};
use crate::methods::trinomial::local::{Shift, Trinomial};
use crate::{Integer, Result};

/// The prime ideal (p, `generator`).
#[derive(Debug, Clone)]
pub(crate) struct TabulatedIdeal {
    pub(crate) e: usize,
    pub(crate) f: usize,
    /// An algebraic integer, as a polynomial in the root of the monic model.
    pub(crate) generator: RatPoly,
}

/// What the tables say of one prime.
#[derive(Debug, Clone)]
pub(in crate::methods) struct Splitting {
    /// The labels of the rows, outermost first.
    pub(in crate::methods) rows: Vec<&'static str>,
    /// The ideals in the paper's order. Until `lookup` returns, their generators are in α.
    pub(in crate::methods) ideals: Vec<TabulatedIdeal>,
}

/// A row, from the ramification index, the residue degree and the generator of each ideal.
pub(super) fn row(
    label: &'static str,
    ideals: impl IntoIterator<Item = (usize, usize, RatPoly)>,
) -> Splitting {
    let ideals = ideals.into_iter().map(|(e, f, generator)| TabulatedIdeal { e, f, generator });
    Splitting { rows: vec![label], ideals: ideals.collect() }
}

/// A row that sends the reader on to a sub-table.
pub(super) fn through(label: &'static str, mut inner: Splitting) -> Splitting {
    inner.rows.insert(0, label);
    inner
}

/// The element of Z\[α\] with these ascending coefficients.
pub(super) fn element<T: Into<Integer>, const N: usize>(coefficients: [T; N]) -> RatPoly {
    IntPoly::new(coefficients).into()
}

/// α + c.
pub(super) fn alpha_plus(c: Integer) -> RatPoly {
    element([c, Integer::ONE])
}

/// β + c.
pub(super) fn plus(beta: &RatPoly, c: impl Into<Integer>) -> RatPoly {
    beta + &element([c.into()])
}

/// ξ = α − s.
pub(super) fn xi(shift: &Shift) -> RatPoly {
    alpha_plus(-&shift.s)
}

/// q = ξ² + 4sξ + 6s², for which ξ²q + Aξ + B = 0.
pub(super) fn quotient(shift: &Shift) -> RatPoly {
    shift.second_quotient().translate(&-&shift.s).into()
}

impl Trinomial {
    /// β / pᵏ.
    pub(super) fn over(&self, beta: &RatPoly, k: u64) -> RatPoly {
        RatPoly::new(beta.numerator().clone(), beta.denominator() * self.p.pow(k))
    }

    /// The one row of an inert prime.
    pub(super) fn inert(&self, label: &'static str) -> Splitting {
        row(label, [(1, 4, element([self.p.clone()]))])
    }

    /// A square root modulo p, if there is one.
    pub(super) fn sqrt(&self, n: &Integer) -> Option<Integer> {
        n.modulo(&self.p).sqrt_mod(&self.p)
    }

    /// `n / d` modulo p.
    pub(super) fn divide(&self, n: &Integer, d: &Integer) -> Result<Integer> {
        let inverse = invert(d, &self.p, "a table divides by p")?;
        Ok((n * inverse).modulo(&self.p))
    }

    /// `n / p^v(n)`, the paper's n_p.
    pub(super) fn unit(&self, n: &Integer) -> Result<Integer> {
        ensure(!n.is_zero(), "a table takes the unit part of zero")?;
        Ok(n.remove(&self.p).1)
    }

    /// A generator in α as one in the model's root, of degree below 4. It changes by an element of
    /// p²Z\[α\] only, which keeps both the ideal and the small coefficients of the tables.
    pub(super) fn in_model(&self, beta: &RatPoly) -> RatPoly {
        let modulus = beta.denominator() * self.p.pow(2);
        let numerator = beta.numerator().div_rem(&self.polynomial()).1.map(|c| c % &modulus);
        let denominator = beta.denominator() * self.scale.pow(numerator.degree() as u64);
        RatPoly::new(numerator.scale_roots(&self.scale), denominator)
    }
}
