//! The record of a number field.

use montes_arith::{IntPoly, Integer, NumberTheory};
use montes_explain::record::{Element, Ideal, Local, Poly, Record, Scalar, Table};
use montes_om::{Detail, MaxMin, Zp};

use super::steps::{Shown, walk};
use crate::error::ensure;
use crate::{Error, Form, Method, NumberField, Polynomial, Prime, Result};

/// Up to this degree the record has the basis and the generators of the prime ideals.
const MOST_ELEMENTS: usize = 32;

/// An expansion is exact if all of it has about this many binary digits or fewer.
const EXACT_BITS: u64 = 1 << 16;

impl Shown for Zp {
    fn scalars(poly: &IntPoly) -> Poly {
        poly.coefficients().iter().cloned().map(Scalar::Integer).collect()
    }

    fn residue(&self, residue: &IntPoly) -> Scalar {
        Scalar::Integer(residue.coefficient(0).modulo(self.p()))
    }

    fn valued(&self, poly: &IntPoly, precision: Option<u64>) -> Vec<Option<(Scalar, u64)>> {
        let modulus = precision.map(|digits| self.power(digits));
        let valued = |c: Integer| c.valuation(self.p()).map(|valuation| (Scalar::Integer(c), valuation));
        let least = |c: &Integer| modulus.as_ref().map_or_else(|| c.clone(), |modulus| c.balanced(modulus));
        poly.coefficients().iter().map(least).map(valued).collect()
    }

    fn expands_briefly(poly: &IntPoly, key: &IntPoly) -> bool {
        let degree = poly.degree() as u64;
        // Each division by the key multiplies by about its coefficients.
        let growth = key.max_bits() * degree / key.degree() as u64;
        *key == IntPoly::x() || (poly.max_bits() + growth) * degree <= EXACT_BITS
    }

    fn digits(poly: &IntPoly, key: &IntPoly) -> Vec<IntPoly> {
        if *key == IntPoly::x() {
            return poly.coefficients().iter().cloned().map(IntPoly::constant).collect();
        }
        let (mut rest, mut digits) = (poly.clone(), Vec::new());
        while !rest.is_zero() {
            let (quotient, remainder) = rest.div_rem(key);
            digits.push(remainder);
            rest = quotient;
        }
        digits
    }
}

fn fraction(numerator: &IntPoly, denominator: Integer) -> Element {
    Element { numerator: Zp::scalars(numerator), denominator: Scalar::Integer(denominator) }
}

fn element(polynomial: &Polynomial) -> Element {
    fraction(polynomial.0.numerator(), polynomial.denominator().clone())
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
        may_be_reducible: field.options().allow_reducible,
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
