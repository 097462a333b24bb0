//! p-adic fields, against PARI, published tables and their own laws.

mod canonical;
mod invariants;
mod lists;
mod roots;

use montes_core::{Polynomial, Prime};
use montes_padic::{LocalField, LocalFields};
use montes_testkit::pari;

fn prime(p: i64) -> Prime {
    Prime::new(p).unwrap()
}

fn field(polynomial: &str, p: i64) -> LocalField {
    LocalField::new(&polynomial.parse().unwrap(), &prime(p)).unwrap()
}

fn all_fields(p: i64, degree: usize) -> Vec<LocalField> {
    LocalFields::new(&prime(p), degree).unwrap().fields().unwrap().map(Result::unwrap).collect()
}

/// The value of a GP expression that is a vector of polynomials.
fn polynomials(code: &str) -> Vec<Polynomial> {
    pari::elements(code).into_iter().map(Polynomial::from).collect()
}
