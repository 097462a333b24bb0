//! Reduction, isomorphism and the index form against PARI.
//!
//! `MONTES_TEST_SCALE` multiplies the number of random cases, and `MONTES_TEST_SEED` changes them.

mod embeddings;
mod index_form;
mod polynomials;

use montes::{NumberField, Options, Prime};
use montes_testkit::{Rng, gp};

fn field(text: &str) -> NumberField {
    NumberField::new(text.parse().unwrap()).unwrap()
}

fn holds(claim: &str) -> bool {
    gp(&format!("if({claim}, 1, 0)")) == "1"
}

/// Defines the functions of `fields.gp`, and seeds PARI.
fn start(rng: &mut Rng) {
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/reduction/fields.gp");
    gp(&format!("if(type(some_field) != \"t_CLOSURE\", read({path:?})); setrand({})", rng.word() >> 1 | 1));
}

/// The field of another generator than that of PARI's `f`. It is told the ramified primes, which its index would hide.
fn disguised() -> NumberField {
    let ramified = field(&gp("f")).discriminant_factors().unwrap().complete().unwrap();
    let options = Options::new().known_primes(ramified.into_iter().map(|(p, _)| p).collect::<Vec<Prime>>());
    NumberField::with_options(gp("disguised(f)").parse().unwrap(), &options).unwrap()
}
