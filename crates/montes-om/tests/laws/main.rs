//! One suite of laws, run over every local base.
//!
//! The expected values come from linear algebra over the base, which uses no polygon.

mod laws;
mod sample;

use montes_arith::fq::Fq;
use montes_om::{FqLocal, Zp};

#[test]
fn over_the_integers() {
    for p in [2, 3, 7, (1i64 << 61) - 1] {
        laws::hold_over(&Zp::prime(&p.into()), &format!("Z at {p}"));
    }
}

/// At t, at another prime of degree 1, and at one of degree 2.
fn over_polynomials(field: Fq) {
    let quadratic = field.irreducible_polynomials(2).next().unwrap();
    for prime in [field.variable(), field.variable() + &field.one(), quadratic] {
        laws::hold_over(&FqLocal::new(&prime).unwrap(), &format!("F_{}[t] at {prime:?}", field.order()));
    }
}

#[test]
fn over_polynomials_with_2_constants() {
    over_polynomials(Fq::prime(&2.into()));
}

#[test]
fn over_polynomials_with_7_constants() {
    over_polynomials(Fq::prime(&7.into()));
}

#[test]
fn over_polynomials_with_9_constants() {
    over_polynomials(Fq::new(&3.into(), &Fq::conway_polynomial(&3.into(), 2).unwrap()));
}
