//! The library's reports, as tuples in the order of the attributes that Python gives them.

use montes_verify::Maximality;
use pyo3::prelude::*;

use crate::element::Element;
use crate::failure::{Failure, Result};
use crate::numbers::{Conditional, Int, integers, values};
use crate::polynomial::{Polynomial, polynomials};
use crate::work::run;

pub type Monogenity = (String, String, Option<Element>, Vec<Int>, Int, Vec<Int>, Option<Int>);

pub fn monogenity(found: montes::Monogenity) -> Monogenity {
    (
        found.verdict().to_string(),
        found.reason(),
        found.generator().cloned().map(Element::from),
        values(found.common_index_divisors()),
        Int(found.index().clone()),
        values(found.index_divisors()),
        found.field_index().cloned().map(Int),
    )
}

type Named<T> = (String, T);

pub type Method = (
    String,
    Vec<String>,
    Vec<Named<Polynomial>>,
    Named<Polynomial>,
    Vec<String>,
    Vec<Polynomial>,
    Vec<Polynomial>,
    u64,
    String,
);

pub fn method(report: montes::MethodReport) -> Method {
    let (name, root) = report.root();
    (
        report.paper().into(),
        report.rows().to_vec(),
        report.parameters().iter().map(|(name, value)| (name.clone(), value.clone().into())).collect(),
        (name.into(), root.clone().into()),
        report.basis_text(),
        polynomials(&report.basis()),
        polynomials(report.stem()),
        report.index_valuation(),
        report.to_string(),
    )
}

pub type Ore = (bool, u64, Option<Vec<(usize, usize)>>, Option<String>);

pub fn ore(report: montes::OreReport) -> Ore {
    let (splitting, irregularity) = (report.splitting().map(<[_]>::to_vec), report.irregularity());
    (report.is_regular(), report.index_bound(), splitting, irregularity.map(String::from))
}

pub type TrinomialBasis = (String, Vec<Named<Int>>, Vec<Polynomial>, Int, String);

pub fn trinomial_basis(report: montes::TrinomialBasis) -> TrinomialBasis {
    (
        report.theorem().into(),
        report.parameters().iter().map(|(name, value)| (name.clone(), Int(value.clone()))).collect(),
        polynomials(report.basis()),
        Int(report.discriminant().clone()),
        report.to_string(),
    )
}

pub type TrinomialSplitting = (Vec<String>, Vec<(usize, usize, Polynomial)>, String);

pub fn trinomial_splitting(report: montes::TrinomialSplitting) -> TrinomialSplitting {
    let ideals = report.ideals().iter().map(|(e, f, generator)| (*e, *f, generator.clone().into()));
    (report.rows().to_vec(), ideals.collect(), report.to_string())
}

type Verified = (String, bool, Int, Int, Option<Vec<Int>>, Vec<Int>, String);

#[pyfunction]
pub fn verify(py: Python<'_>, certificate: &[u8]) -> Result<Conditional<Verified>> {
    let certificate = certificate.to_vec();
    run(py, false, move || {
        let proved = montes_verify::verify(&certificate)?;
        let (at, composites) = match proved.maximality().clone() {
            Maximality::Complete => (None, Vec::new()),
            Maximality::Conditional(composites) => (None, integers(composites)),
            Maximality::Local(primes) => (Some(integers(primes)), Vec::new()),
            _ => return Err(Failure::Invalid("this kind of certificate is not known to Python".into())),
        };
        let verified = (
            proved.polynomial().into(),
            proved.is_irreducible(),
            Int(proved.discriminant().clone()),
            Int(proved.index().clone()),
            at,
            integers(proved.probable_primes().to_vec()),
            proved.to_string(),
        );
        Ok((verified, composites))
    })
}
