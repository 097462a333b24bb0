//! The named methods against the general engine, PARI and the papers.

mod frame;
mod ore;
mod quartic;
mod quartics;
mod quotients;

use montes_arith::IntPoly;

use crate::{Form, Integer, Method, NumberField, Options, Polynomial, Prime};
pub(super) use quartics::rich_quartic;

/// The field or étale algebra of `f`, under `method`.
pub(super) fn algebra(method: Method, f: impl Into<Polynomial>) -> NumberField {
    NumberField::with_options(f.into(), &Options::new().method(method).allow_reducible(true)).unwrap()
}

/// The Hermite basis of the order that is maximal at `p`, and the valuation of its index.
fn hermite(method: Method, f: &Polynomial, p: &Prime) -> (Vec<Polynomial>, u64) {
    let order = algebra(method, f.clone()).order_maximal_at(std::slice::from_ref(p));
    let order = order.unwrap_or_else(|error| panic!("{method} on {f} at {p}: {error}"));
    (order.basis(Form::Hermite).unwrap().map(Result::unwrap).collect(), order.index_valuation(p))
}

/// Holds `method` against MaxMin at `p`, and returns the labels of the rows that applied.
pub(super) fn agrees(method: Method, f: &(impl Clone + Into<Polynomial>), p: &Integer) -> Vec<String> {
    let (f, p) = (f.clone().into(), Prime::new(p.clone()).unwrap());
    let expected = hermite(Method::MaxMin, &f, &p);
    assert_eq!(hermite(method, &f, &p), expected, "{method} on {f} at {p}");
    let report = algebra(method, f.clone()).method_report(method, &p).unwrap();
    assert_eq!(report.index_valuation(), expected.1, "{method} on {f} at {p}");
    report.rows().to_vec()
}

/// x⁴ + ax² + bx + c.
fn depressed(a: i64, b: i64, c: i64) -> IntPoly {
    IntPoly::new([c, b, a, 0, 1])
}

fn prime(p: i64) -> Prime {
    Prime::new(p).unwrap()
}
