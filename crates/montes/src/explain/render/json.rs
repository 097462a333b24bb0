//! The record as one line of JSON. docs/explain.md describes it.

use std::fmt::Display;

use montes_arith::{IntPoly, Integer};

use crate::explain::record::{
    Branch, Ideal, Level, Local, Ordinate, Origin, Outcome, Point, Record, Residual, Side, Step,
};
use crate::{MethodReport, Polynomial};

/// New keys leave it as it is.
const VERSION: u32 = 1;

pub(in crate::explain) fn line(record: &Record, label: Option<&str>) -> String {
    let model =
        object([("scale", string(record.model.scale())), ("coefficients", polynomial(record.model.monic()))]);
    let entries = [
        ("polynomial", string(&record.given)),
        ("degree", record.given.degree().to_string()),
        ("version", VERSION.to_string()),
        ("model", model),
        ("unfactored", integers(record.unfactored.as_deref().unwrap_or_default())),
        ("local", array(&record.locals, local)),
    ];
    object(label.map(|label| ("label", string(label))).into_iter().chain(entries)) + "\n"
}

fn local(local: &Local) -> String {
    object([
        ("p", string(&local.prime)),
        ("index_valuation", local.index_valuation().to_string()),
        ("discriminant_valuation", local.discriminant_valuation().to_string()),
        ("model_index_valuation", local.model_index().to_string()),
        ("factors", array(&local.branches, branch)),
        ("steps", array(&local.steps, step)),
        ("primes", array(&local.ideals, ideal)),
        ("exponents", array(&local.exponents, u64::to_string)),
        ("basis", optional(local.basis.as_ref(), |basis| array(basis, element))),
        ("tables", array(&local.tables, table)),
    ])
}

fn step(step: &Step) -> String {
    let origin = match step.origin {
        Origin::Representative => "representative",
        Origin::Refinement => "refinement",
        Origin::Newton => "newton",
    };
    let level = |level: &Level| {
        object([
            ("key", polynomial(&level.key)),
            ("slope", string(&level.slope)),
            ("factor", residual(&level.psi)),
        ])
    };
    let ordinate = |ordinate: &Ordinate| match ordinate {
        Ordinate::Exact(y) => y.to_string(),
        Ordinate::AtLeast(_) | Ordinate::Infinite => "null".into(),
    };
    let levels = array(&step.type_.levels, |one| level(one));
    object([
        ("parent", optional(step.parent, |parent| parent.to_string())),
        ("origin", string(origin)),
        ("order", step.order().to_string()),
        ("type", object([("factor", residual(&step.type_.psi)), ("levels", levels)])),
        ("ramification", step.ramification.to_string()),
        ("residue_degree", step.type_.residue_degree().to_string()),
        ("uniformizer", integers(&step.uniformizer)),
        ("key", polynomial(&step.key)),
        ("key_value", step.key_value.to_string()),
        ("cutting_slope", string(-step.cutting_slope)),
        ("precision", optional(step.precision, |digits| digits.to_string())),
        ("expansion", array(&step.coefficients, polynomial)),
        ("ordinates", array(&step.ordinates, ordinate)),
        ("sides", array(&step.sides, side)),
        ("lattice_points", step.lattice_points.to_string()),
        ("index", step.index().to_string()),
    ])
}

fn side(side: &Side) -> String {
    let point = |(x, y): Point| format!("[{x}, {y}]");
    let is_closed = side.residual.is_some();
    object([
        ("from", if is_closed { point(side.from) } else { "[0, null]".into() }),
        ("to", point(side.to)),
        ("slope", optional(is_closed.then(|| side.slope()), string)),
        ("residual", optional(side.residual.as_ref(), residual)),
        ("factors", array(&side.branches, branch)),
    ])
}

fn branch(branch: &Branch) -> String {
    let outcome = match branch.outcome {
        Outcome::Ideal(number) => ("prime", number.to_string()),
        Outcome::Step(number) => ("step", number.to_string()),
    };
    let factor = optional(Some(&branch.psi).filter(|psi| !psi.is_empty()), residual);
    object([("factor", factor), ("multiplicity", branch.multiplicity.to_string()), outcome])
}

fn ideal(ideal: &Ideal) -> String {
    object([
        ("e", ideal.e.to_string()),
        ("f", ideal.f.to_string()),
        ("different_exponent", ideal.different_exponent.to_string()),
        ("generator", optional(ideal.generator.as_ref(), element)),
    ])
}

fn table(report: &MethodReport) -> String {
    let parameters = report.parameters().iter().map(|(name, value)| (name.as_str(), string(value)));
    object([
        ("paper", string(report.paper())),
        ("rows", array(report.rows(), string)),
        ("parameters", object(parameters)),
        ("basis", array(&report.basis(), element)),
    ])
}

fn element(element: &Polynomial) -> String {
    object([("numerator", integers(element.numerator())), ("denominator", string(element.denominator()))])
}

fn residual(polynomial: &Residual) -> String {
    array(polynomial, |coordinates| integers(coordinates))
}

fn polynomial(polynomial: &IntPoly) -> String {
    integers(polynomial.coefficients())
}

fn integers(numbers: &[Integer]) -> String {
    array(numbers, |number| format!("\"{number}\""))
}

fn optional<T>(value: Option<T>, spell: impl FnOnce(T) -> String) -> String {
    value.map_or("null".into(), spell)
}

fn array<'a, T>(items: &'a [T], spell: impl Fn(&'a T) -> String) -> String {
    format!("[{}]", items.iter().map(spell).collect::<Vec<_>>().join(", "))
}

fn object<'a>(entries: impl IntoIterator<Item = (&'a str, String)>) -> String {
    let entries: Vec<_> =
        entries.into_iter().map(|(key, value)| format!("{}: {value}", string(key))).collect();
    format!("{{{}}}", entries.join(", "))
}

fn string(text: impl Display) -> String {
    let mut out = String::from('"');
    for character in text.to_string().chars() {
        match character {
            '"' | '\\' => out.extend(['\\', character]),
            _ if character.is_control() => out += &format!("\\u{:04x}", u32::from(character)),
            _ => out.push(character),
        }
    }
    out + "\""
}
