//! Which kind of ground field `--over` names.

use montes::{Form, Method};

use crate::outcome::{Stop, require};
use crate::plan::Context;

/// A command that works over Q and over other ground fields.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Asked {
    Disc,
    Basis(Form),
    Primes,
    Explain,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    NumberField,
    FunctionField,
}

/// How the name of a finite field starts, before its order.
const FINITE_FIELDS: [&str; 7] = ["GF", "FiniteField", "GaloisField", "F", "𝔽", "\\mathbb{F}", "\\mathbf{F}"];

fn kind(ground: &str) -> Kind {
    let starts_order = |rest: &str| {
        let order = rest.trim_start_matches(['(', '_', '{', ' ']);
        order.starts_with(|c: char| c.is_ascii_digit() || matches!(c, '₀'..='₉'))
    };
    let is_finite = FINITE_FIELDS.iter().filter_map(|name| ground.strip_prefix(name)).any(starts_order);
    if is_finite || ground.contains("GF(") { Kind::FunctionField } else { Kind::NumberField }
}

/// The text of `--over` and its kind, if it is given. Options that only Q has are refused with it.
pub fn ground(context: &Context) -> Result<Option<(&str, Kind)>, Stop> {
    let Some(ground) = context.input.over.as_deref().map(str::trim) else { return Ok(None) };
    require(context.work.method == Method::Auto, "--method is for fields over Q, and cannot go with --over")?;
    require(
        !context.work.allow_reducible,
        "--allow-reducible is for fields over Q, and cannot go with --over",
    )?;
    Ok(Some((ground, kind(ground))))
}
