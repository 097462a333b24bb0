//! Theorem 2.4 of El Fadil, "Explicit factorization of prime integers in quartic number fields
//! defined by X⁴ + aX + b": the prime ideals above p, each as (p, β).
//!
//! There is one file for each of Tables A to D, with its sub-tables. The paper's θ = α − s is ξ
//! here. `docs/errata.md` lists the rows that are corrected or added.

mod table_a;
mod table_b;
mod table_c;
mod table_d;

use montes_arith::{IntPoly, NumberTheory, RatPoly};

use super::local::{Shift, Trinomial};
use crate::error::ensure;
use crate::{Error, Integer, Result};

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
pub(super) struct Splitting {
    /// The labels of the rows, outermost first.
    pub(super) rows: Vec<&'static str>,
    /// The ideals in the paper's order. Until [`lookup`] returns, their generators are in α.
    pub(super) ideals: Vec<TabulatedIdeal>,
}

/// A row, from the ramification index, the residue degree and the generator of each ideal.
fn row(label: &'static str, ideals: impl IntoIterator<Item = (usize, usize, RatPoly)>) -> Splitting {
    let ideals = ideals.into_iter().map(|(e, f, generator)| TabulatedIdeal { e, f, generator });
    Splitting { rows: vec![label], ideals: ideals.collect() }
}

/// A row that sends the reader on to a sub-table.
fn through(label: &'static str, mut inner: Splitting) -> Splitting {
    inner.rows.insert(0, label);
    inner
}

/// The element of Z\[α\] with these ascending coefficients.
fn element<T: Into<Integer>, const N: usize>(coefficients: [T; N]) -> RatPoly {
    IntPoly::new(coefficients).into()
}

/// α + c.
fn alpha_plus(c: Integer) -> RatPoly {
    element([c, Integer::ONE])
}

/// β + c.
fn plus(beta: &RatPoly, c: impl Into<Integer>) -> RatPoly {
    beta + &element([c.into()])
}

/// ξ = α − s.
fn xi(shift: &Shift) -> RatPoly {
    alpha_plus(-&shift.s)
}

/// q = ξ² + 4sξ + 6s², for which ξ²q + Aξ + B = 0.
fn quotient(shift: &Shift) -> RatPoly {
    shift.second_quotient().translate(&-&shift.s).into()
}

impl Trinomial {
    /// β / pᵏ.
    fn over(&self, beta: &RatPoly, k: u64) -> RatPoly {
        RatPoly::new(beta.numerator().clone(), beta.denominator() * self.p.pow(k))
    }

    /// The one row of an inert prime.
    fn inert(&self, label: &'static str) -> Splitting {
        row(label, [(1, 4, element([self.p.clone()]))])
    }

    /// A square root modulo p, if there is one.
    fn sqrt(&self, n: &Integer) -> Option<Integer> {
        n.modulo(&self.p).sqrt_mod(&self.p)
    }

    /// `n / d` modulo p.
    fn divide(&self, n: &Integer, d: &Integer) -> Result<Integer> {
        let inverse = d.inverse_mod(&self.p).ok_or_else(|| Error::internal("a table divides by p"))?;
        Ok((n * inverse).modulo(&self.p))
    }

    /// `n / p^v(n)`, the paper's n_p.
    fn unit(&self, n: &Integer) -> Result<Integer> {
        ensure(!n.is_zero(), "a table takes the unit part of zero")?;
        Ok(n.remove(&self.p).1)
    }

    /// A generator in α as one in the model's root, of degree below 4. It changes by an element of
    /// p²Z\[α\] only, which keeps both the ideal and the small coefficients of the tables.
    fn in_model(&self, beta: &RatPoly) -> RatPoly {
        let modulus = beta.denominator() * self.p.pow(2);
        let numerator = beta.numerator().div_rem(&self.polynomial()).1.map(|c| c % &modulus);
        let denominator = beta.denominator() * self.scale.pow(numerator.degree() as u64);
        RatPoly::new(numerator.scale_roots(&self.scale), denominator)
    }
}

pub(super) fn lookup(f: &Trinomial) -> Result<Splitting> {
    let mut splitting = match (f.va, f.vb) {
        (1.., 1..) => table_a::lookup(f)?,
        (0, 1..) => table_b::lookup(f)?,
        (1.., 0) => table_c::lookup(f)?,
        (0, 0) => table_d::lookup(f)?,
    };
    let degree: usize = splitting.ideals.iter().map(|ideal| ideal.e * ideal.f).sum();
    ensure(degree == 4, "the local degrees of a row do not add up to 4")?;
    for ideal in &mut splitting.ideals {
        ideal.generator = f.in_model(&ideal.generator);
    }
    Ok(splitting)
}
