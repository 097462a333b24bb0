//! The verifier on certificates that are made from PARI's answers, and on forgeries of them.

mod conditional;
mod contract;
mod files;
mod orders;

use std::fmt::Display;

use montes_arith::{NumberTheory, RatPoly};
use montes_testkit::pari;
use montes_verify::{Claim, Error, Integer, Verified, verify};
use serde_json::{Value, json};

fn strings(numbers: &[Integer]) -> Value {
    numbers.iter().map(Integer::to_string).collect()
}

/// A certificate for the lattice with this Hermite basis, without its lists of factors.
fn unfinished(f: &impl Display, basis: &[RatPoly]) -> Value {
    let index: Integer = pari::value(&format!("numerator(order_index({f}, {}))", pari::vector(basis)));
    let discriminant: Integer = pari::value(&format!("numerator(poldisc(primitive({f})) / {index}^2)"));
    let element = |element: &RatPoly| {
        let numerator = strings(element.numerator().coefficients());
        json!({"numerator": numerator, "denominator": element.denominator().to_string()})
    };
    json!({
        "format": "montes-certificate",
        "version": 1,
        "polynomial": strings(&pari::values(&format!("Vecrev(primitive({f}))"))),
        "irreducible": pari::value::<u8>(&format!("polisirreducible({f})")) == 1,
        "discriminant": discriminant.to_string(),
        "index": index.to_string(),
        "basis": basis.iter().map(element).collect::<Value>(),
    })
}

fn integer(value: &Value) -> Integer {
    value.as_str().unwrap().parse().unwrap()
}

/// The claim that the lattice is the maximal order, if these ascending composites are squarefree.
fn conditional(f: &impl Display, basis: &[RatPoly], composites: &[Integer]) -> Value {
    let mut file = unfinished(f, basis);
    let discriminant = integer(&file["discriminant"]).abs();
    let entry =
        |key: &str, base: &Integer| json!({key: base.to_string(), "exponent": discriminant.valuation(base)});
    let rest = composites.iter().fold(discriminant.clone(), |rest, composite| rest.remove(composite).1);
    file["primes"] = pari::values(&format!("factor({rest})[, 1]~")).iter().map(|p| entry("p", p)).collect();
    file["unfactored"] = composites.iter().map(|composite| entry("composite", composite)).collect();
    file
}

/// The claim that the lattice is the maximal order.
fn global(f: &impl Display, basis: &[RatPoly]) -> Value {
    conditional(f, basis, &[])
}

/// The claim that the lattice is an order that is maximal at these ascending primes.
fn local(f: &impl Display, basis: &[RatPoly], primes: &[Integer]) -> Value {
    let mut file = unfinished(f, basis);
    let index = integer(&file["index"]);
    file["local"] =
        primes.iter().map(|p| json!({"p": p.to_string(), "index_valuation": index.valuation(p)})).collect();
    file
}

#[track_caller]
fn accepted(file: &Value) -> Verified {
    verify(file.to_string()).unwrap_or_else(|error| panic!("{error}: {file}"))
}

/// The claim that fails, or `None` for a certificate that verifies.
#[track_caller]
fn failure(text: &impl ToString) -> Option<Claim> {
    match verify(text.to_string()) {
        Ok(_) => None,
        Err(Error::Rejected { claim, .. }) => Some(claim),
        Err(error) => panic!("{error}"),
    }
}

#[test]
fn the_contract_names_every_public_item() {
    let missing =
        montes_testkit::surface::unrecorded(env!("CARGO_MANIFEST_DIR"), &[], include_str!("contract.rs"));
    assert!(missing.is_empty(), "{missing:#?}");
}
