//! Tables of cases.

use std::sync::Arc;

use montes::{Case, CaseOptions, Family};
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
}

fn row((row, conditions): (&Case, String)) -> Row {
    let pair = |class: &montes::Congruence| (Int(class.residue().clone()), Int(class.modulus().clone()));
    Row {
        conditions,
        classes: row.classes().iter().map(|cell| cell.iter().map(pair).collect()).collect(),
        disc: row.discriminant_condition().map(|condition| Condition {
            least_valuation: condition.least_valuation(),
            step: condition.step(),
            modulus: Int(condition.modulus().clone()),
            units: condition.units().map(|units| integers(units.iter().cloned())),
        }),
        density: fraction(row.density().clone()),
        discriminant_valuation: row.discriminant_valuation(),
        index_valuation: row.index_valuation(),
        is_common_index_divisor: row.is_common_index_divisor(),
        splitting: row.splitting().map(<[_]>::to_vec),
        basis: row.basis().map(polynomials),
        last_element: row.last_element().map(|last| (last.offset(), last.shift())),
        scale: row.scale().map(<[_]>::to_vec),
        is_open: row.is_open(),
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
    ) -> Result<Cases> {
        let options =
            depth.into_iter().fold(CaseOptions::new().splitting(splitting).basis(basis), CaseOptions::depth);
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
        let (table, light) = (self.0.clone(), values.iter().all(Int::is_light));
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
            })
        })
    }
}
