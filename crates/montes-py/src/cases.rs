//! Tables of cases.

use std::sync::Arc;

use montes::{Case, CaseOptions, DiscriminantCondition, Family};
use pyo3::prelude::*;

use crate::failure::Result;
use crate::numbers::{Fraction, Int, fraction, integers};
use crate::polynomial::{Polynomial, polynomials};
use crate::work::run;

#[pyclass(frozen, module = "montes._native")]
pub struct Cases(Arc<montes::Cases>);

/// A row, as a dictionary with the names of the attributes of `montes.Case`.
#[derive(IntoPyObject)]
struct Row {
    conditions: String,
    classes: Vec<Vec<(Int, Int)>>,
    disc: Option<Condition>,
    density: Fraction,
    discriminant_valuation: Option<u64>,
    index_valuation: Option<u64>,
    is_common_index_divisor: Option<bool>,
    splitting: Option<Vec<(usize, usize)>>,
    basis: Option<Vec<Polynomial>>,
    last_element: Option<(u64, Option<u64>)>,
    scale: Option<Vec<u64>>,
    is_open: bool,
    factors: Vec<(String, Condition)>,
    field_index_valuation: Option<u64>,
}

#[derive(IntoPyObject)]
struct Condition {
    least_valuation: u64,
    step: u64,
    modulus: Int,
    units: Option<Vec<Int>>,
}

#[derive(IntoPyObject)]
struct Member {
    polynomial: Polynomial,
    row: usize,
    scaled: Vec<Int>,
    index_valuation: Option<u64>,
    basis: Option<Vec<Polynomial>>,
    text: String,
    discriminant_valuation: u64,
    is_common_index_divisor: bool,
    splitting: Option<Vec<(usize, usize)>>,
    field_index_valuation: Option<u64>,
}

fn condition(condition: &DiscriminantCondition) -> Condition {
    Condition {
        least_valuation: condition.least_valuation(),
        step: condition.step(),
        modulus: Int(condition.modulus().clone()),
        units: condition.units().map(|units| integers(units.iter().cloned())),
    }
}

fn row((row, conditions): (&Case, String)) -> Row {
    let pair = |class: &montes::Congruence| (Int(class.residue().clone()), Int(class.modulus().clone()));
    Row {
        conditions,
        classes: row.classes().iter().map(|cell| cell.iter().map(pair).collect()).collect(),
        disc: row.discriminant_condition().map(condition),
        density: fraction(row.density().clone()),
        discriminant_valuation: row.discriminant_valuation(),
        index_valuation: row.index_valuation(),
        is_common_index_divisor: row.is_common_index_divisor(),
        splitting: row.splitting().map(<[_]>::to_vec),
        basis: row.basis().map(polynomials),
        last_element: row.last_element().map(|last| (last.offset(), last.shift())),
        scale: row.scale().map(<[_]>::to_vec),
        is_open: row.is_open(),
        factors: row
            .factor_conditions()
            .iter()
            .map(|own| (own.polynomial().into(), condition(own.condition())))
            .collect(),
        field_index_valuation: row.field_index_valuation(),
    }
}

#[pymethods]
impl Cases {
    #[new]
    fn new(
        py: Python<'_>,
        family: String,
        p: Int,
        splitting: bool,
        basis: bool,
        depth: Option<u64>,
        complete: bool,
    ) -> Result<Cases> {
        let options = depth.into_iter().fold(
            CaseOptions::new().splitting(splitting).basis(basis).complete(complete),
            CaseOptions::depth,
        );
        run(py, false, move || Ok(Cases(Arc::new(family.parse::<Family>()?.cases(&p.prime()?, &options)?))))
    }

    fn family(&self) -> String {
        self.0.family().to_string()
    }

    fn variables(&self) -> Vec<String> {
        self.0.family().variables().to_vec()
    }

    fn rows(&self, py: Python<'_>) -> Vec<Row> {
        py.detach(|| self.0.rows().iter().zip(self.0.conditions()).map(row).collect())
    }

    fn open_density(&self) -> Fraction {
        fraction(self.0.open_density())
    }

    fn index_densities(&self, py: Python<'_>, most: u64) -> Option<Vec<Fraction>> {
        py.detach(|| Some(self.0.index_densities(most)?.into_iter().map(fraction).collect()))
    }

    fn depth(&self) -> Option<u64> {
        self.0.depth()
    }

    fn double_root(&self) -> Option<String> {
        self.0.double_root()
    }

    fn text(&self, py: Python<'_>) -> String {
        py.detach(|| self.0.to_string())
    }

    fn latex(&self, py: Python<'_>) -> String {
        py.detach(|| self.0.latex())
    }

    fn lookup(&self, py: Python<'_>, values: Vec<Int>) -> Result<Member> {
        let (table, light) =
            (self.0.clone(), values.iter().all(Int::is_light) && self.0.family().degree() <= 12);
        let values: Vec<_> = values.into_iter().map(|value| value.0).collect();
        run(py, light, move || {
            let member = table.lookup(&values)?;
            Ok(Member {
                polynomial: member.polynomial().clone().into(),
                row: member.row(),
                scaled: integers(member.scaled().iter().cloned()),
                index_valuation: member.index_valuation(),
                basis: member.basis().map(polynomials),
                text: table.describe(&member),
                discriminant_valuation: member.discriminant_valuation(),
                is_common_index_divisor: member.is_common_index_divisor(),
                splitting: member.splitting().map(<[_]>::to_vec),
                field_index_valuation: member.field_index_valuation(),
            })
        })
    }
}
