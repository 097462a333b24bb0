//! The record as one line of JSON. docs/explain.md describes it.

use montes_arith::json::{self, Json, Object};

use crate::record::{
    Branch, Element, Ideal, Level, Local, Ordinate, Origin, Outcome, Record, Scalar, Side, Step, Table,
};

/// New keys leave it as it is.
const VERSION: u64 = 1;

/// The whole record on one line.
pub fn line(record: &Record, label: Option<&str>) -> String {
    let entries: [(&str, &dyn Json); 7] = [
        ("label", &label),
        ("polynomial", &record.text),
        ("degree", &record.degree()),
        ("version", &VERSION),
        ("model", &Object(&[("scale", record.scale()), ("coefficients", &record.model)])),
        ("unfactored", &record.unfactored.as_deref().unwrap_or_default()),
        ("local", &record.locals),
    ];
    let mut entries = entries[usize::from(label.is_none())..].to_vec();
    entries.extend(record.root_at_infinity.iter().map(|root| ("root_at_infinity", root as &dyn Json)));
    json::to_string(&Object(&entries)) + "\n"
}

/// Makes each type an object with these entries.
macro_rules! objects {
    ($($value:ident: $Type:ty => {$($key:expr => $entry:expr,)*})*) => {$(
        impl Json for $Type {
            fn write(&self, out: &mut Vec<u8>) {
                let $value = self;
                Object(&[$(($key, &$entry)),*]).write(out);
            }
        }
    )*};
}

objects! {
    local: Local => {
        "p" => local.prime,
        "index_valuation" => local.index_valuation(),
        "discriminant_valuation" => local.discriminant_valuation(),
        "model_index_valuation" => local.model_index(),
        "factors" => local.branches,
        "steps" => local.steps,
        "primes" => local.ideals,
        "exponents" => local.exponents,
        "basis" => local.basis,
        "tables" => local.tables,
    }
    step: Step => {
        "parent" => step.parent,
        "origin" => match step.origin {
            Origin::Representative => "representative",
            Origin::Refinement => "refinement",
            Origin::Newton => "newton",
        },
        "order" => step.order(),
        "type" => Object(&[("factor", &step.type_.psi), ("levels", &step.type_.levels)]),
        "ramification" => step.ramification,
        "residue_degree" => step.type_.residue_degree(),
        "uniformizer" => step.uniformizer,
        "key" => step.key,
        "key_value" => step.key_value,
        "cutting_slope" => (-step.cutting_slope).to_string(),
        "precision" => step.precision,
        "expansion" => step.coefficients,
        "ordinates" => step.ordinates,
        "sides" => step.sides,
        "lattice_points" => step.lattice_points,
        "index" => step.index(),
    }
    level: Level => {
        "key" => level.key,
        "slope" => level.slope,
        "factor" => level.psi,
    }
    side: Side => {
        "from" => vec![Some(side.from.0 as i64), side.residual.as_ref().map(|_| side.from.1)],
        "to" => vec![side.to.0 as i64, side.to.1],
        "slope" => side.residual.as_ref().map(|_| side.slope()),
        "residual" => side.residual,
        "factors" => side.branches,
    }
    branch: Branch => {
        "factor" => Some(&branch.psi).filter(|psi| !psi.is_empty()),
        "multiplicity" => branch.multiplicity,
        if matches!(branch.outcome, Outcome::Ideal(_)) { "prime" } else { "step" } => match branch.outcome {
            Outcome::Ideal(number) | Outcome::Step(number) => number,
        },
    }
    ideal: Ideal => {
        "e" => ideal.e,
        "f" => ideal.f,
        "different_exponent" => ideal.different_exponent,
        "generator" => ideal.generator,
    }
    table: Table => {
        "paper" => table.paper,
        "rows" => table.rows,
        "parameters" => Object(&parameters(table)),
        "basis" => table.basis,
    }
}

fn parameters(table: &Table) -> Vec<(&str, &dyn Json)> {
    table.parameters.iter().zip(&table.texts).map(|((name, _), text)| (name.as_str(), text as _)).collect()
}

impl Json for Scalar {
    fn write(&self, out: &mut Vec<u8>) {
        match self {
            Scalar::Integer(number) => number.write(out),
            Scalar::Function(text) => text.write(out),
        }
    }
}

impl Json for Element {
    fn write(&self, out: &mut Vec<u8>) {
        json::element(&self.numerator, &self.denominator, out);
    }
}

impl Json for Ordinate {
    fn write(&self, out: &mut Vec<u8>) {
        if let Ordinate::Exact(y) = self { Some(y) } else { None }.write(out);
    }
}
