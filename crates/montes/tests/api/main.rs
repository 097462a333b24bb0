//! The public API, which every later release must keep.

mod cases;
mod contract;
mod curves;
mod galois;
mod orders;
mod padic;
mod reduction;
mod relative;
mod splitting;

use montes_testkit::surface::unrecorded;

const CONTRACT: &str = concat!(
    include_str!("contract.rs"),
    include_str!("cases.rs"),
    include_str!("curves.rs"),
    include_str!("padic.rs"),
    include_str!("galois.rs"),
    include_str!("orders.rs"),
    include_str!("reduction.rs"),
    include_str!("splitting.rs"),
    include_str!("relative.rs")
);

fn missing_from(contract: &str) -> Vec<String> {
    unrecorded(
        env!("CARGO_MANIFEST_DIR"),
        &["montes-arith", "montes-cases", "montes-core", "montes-curves", "montes-expr", "montes-padic"],
        contract,
    )
    .into_iter()
    .collect()
}

#[test]
fn the_contract_names_every_public_item() {
    assert_eq!(missing_from(CONTRACT), [""; 0]);
}

#[test]
fn each_kind_of_item_is_missed_once_it_is_struck_from_the_contract() {
    for item in [
        "OreReport",
        "NumberField::ideal",
        "Answer::complete",
        "Integer::ONE",
        "Error::TooLarge",
        "Form::Stem",
        ".stage",
        "FusedIterator",
        "Copy",
    ] {
        let missed = missing_from(&CONTRACT.replace(item, "?"));
        assert!(missed.iter().any(|name| name.contains(&format!("\"{item}\""))), "{item}: {missed:?}");
    }
}

/// The types that `montes-verify` shares with `montes`.
const _: fn((montes::Integer, montes::Monitor)) -> (montes_verify::Integer, montes_verify::Monitor) =
    |both| both;
