//! The record of a number field.

use montes_arith::{IntPoly, Integer};
use montes_explain::record::{Element, Ideal, Local, Record, Scalar, Table};
use montes_om::{Detail, MaxMin, Zp};

use crate::error::ensure;
use crate::{Error, Form, Method, NumberField, Polynomial, Prime, Result};
use montes_core::explain::{Shown, walk};

/// Up to this degree the record has the basis and the generators of the prime ideals.
const MOST_ELEMENTS: usize = 32;

fn fraction(numerator: &IntPoly, denominator: Integer) -> Element {
    Element { numerator: Zp::scalars(numerator), denominator: Scalar::Integer(denominator) }
}

fn element(polynomial: &Polynomial) -> Element {
    fraction(polynomial.rat_poly().numerator(), polynomial.denominator().clone())
}

/// The derivation at `primes`, for a field whose method is the engine.
pub(super) fn record(
    field: &NumberField,
    primes: &[Prime],
    unfactored: Option<Vec<Integer>>,
) -> Result<Record> {
    Ok(Record {
        constants: None,
        root_at_infinity: None,
        text: field.polynomial().to_string(),
        given: element(field.polynomial()),
        primitive: Zp::scalars(field.primitive()),
        model: Zp::scalars(field.model().monic()),
        may_be_reducible: field.options().allow_reducible && !field.options().is_irreducible,
        locals: primes.iter().map(|p| local(field, p)).collect::<Result<_>>()?,
        unfactored,
    })
}

fn local(field: &NumberField, prime: &Prime) -> Result<Local> {
    let tree = field.tree(prime.value(), Detail::Primes)?;
    let has_elements = field.degree() <= MOST_ELEMENTS;
    let mut ideal_at_leaf = vec![0; tree.leaves.len()];
    let mut ideals = Vec::new();
    for ideal in field.primes_above(prime)? {
        ideal_at_leaf[ideal.place()?.number] = ideals.len();
        ideals.push(Ideal {
            e: ideal.ramification_index(),
            f: ideal.residue_degree(),
            different_exponent: ideal.different_exponent()?,
            generator: has_elements.then(|| ideal.generator()).transpose()?.as_ref().map(element),
        });
    }

    let (branches, steps) = walk(&tree, ideal_at_leaf)?;
    let basis = || -> Result<Vec<_>> {
        field
            .order_maximal_at(std::slice::from_ref(prime))?
            .basis(Form::Hermite)?
            .map(|b| Ok(element(&b?)))
            .collect()
    };
    let local = Local {
        prime: Scalar::Integer(prime.value().clone()),
        residues: prime.value().clone(),
        branches,
        steps,
        ideals,
        excess: field.model().excess_index(prime.value()),
        exponents: MaxMin::of_order(&tree)?.exponents(),
        basis: has_elements.then(basis).transpose()?,
        tables: tables(field, prime)?,
    };
    ensure(local.model_index() == tree.index, "the lattice points shown are not those of the index")?;
    Ok(local)
}

/// What the papers on quartics that cover this field have for it.
fn tables(field: &NumberField, prime: &Prime) -> Result<Vec<Table>> {
    let mut tables = Vec::new();
    for method in [Method::Quartic, Method::Trinomial] {
        let report = match field.method_report(method, prime) {
            Err(Error::OutOfRange { .. }) => continue,
            report => report?,
        };
        ensure(
            report.index_valuation() == field.index_valuation(prime)?,
            "a table contradicts the polygons",
        )?;
        tables.push(Table {
            paper: report.paper().into(),
            rows: report.rows().to_vec(),
            parameters: report
                .parameters()
                .iter()
                .map(|(name, value)| (name.clone(), element(value)))
                .collect(),
            texts: report.parameters().iter().map(|(_, value)| value.to_string()).collect(),
            root: (report.root().0.into(), element(report.root().1)),
            written: report.written().iter().map(|(top, k)| fraction(top, prime.value().pow(*k))).collect(),
            basis: report.basis().iter().map(element).collect(),
        });
    }
    Ok(tables)
}
