//! The discriminant and the index, as several commands write them over each kind of ground field.

use montes::{Extension, FunctionField, Integer, NumberField, Order, Prime, RelativeOrder};
use montes_arith::NumberTheory;
use montes_arith::factor::trial_divide;

use montes_output::Over;

use super::prelude::*;

pub const GLOBAL_KEYS: [&Key; 3] = [&keys::DISCRIMINANT, &keys::INDEX, &keys::UNFACTORED];
const RAMIFIED_PRIMES: Key = Key::new("ramified_primes", "ramified primes");

#[inline]
pub fn write_invariants(
    field: &NumberField,
    order: &Order,
    composites: &[Integer],
    record: &mut Record,
) -> montes::Result<()> {
    let (discriminant, index) = (order.discriminant()?, order.index());
    if record.has_room() {
        let (primes, rest) = field.discriminant_factors()?.into_parts();
        let primes = primes.into_iter().map(|(p, exponent)| (p.value().clone(), exponent)).collect();
        record.entry(
            &keys::DISCRIMINANT,
            Value::Factored(&discriminant, &with_rest(&discriminant, primes, &rest)),
        );
        record.entry(&keys::INDEX, Value::Factored(&index, &small_factors(&index)));
    } else {
        record.entry(&keys::DISCRIMINANT, Value::Integer(&discriminant));
        record.entry(&keys::INDEX, Value::Integer(&index));
    }
    write_unfactored(composites, record);
    if record.is_script() {
        // With these, the other system need not factor the discriminant again.
        let (factors, _) = field.discriminant_factors()?.into_parts();
        let primes: Vec<Integer> = factors.into_iter().map(|(p, _)| p.value().clone()).collect();
        record.entry(&RAMIFIED_PRIMES, Value::Integers(&primes));
    }
    Ok(())
}

/// The `primes` of `number`, then the powers of the `composites` in it.
fn with_rest(
    number: &Integer,
    mut primes: Vec<(Integer, u64)>,
    composites: &[Integer],
) -> Vec<(Integer, u64)> {
    primes.extend(composites.iter().map(|c| (c.clone(), number.valuation(c).unwrap_or(0))));
    primes.retain(|(_, exponent)| *exponent > 0);
    let product = primes.iter().fold(Integer::ONE, |product, (base, exponent)| product * base.pow(*exponent));
    if product != number.abs() {
        primes.clear();
    }
    primes
}

/// The factorization of `number` if trial division finds all of it, and otherwise nothing.
fn small_factors(number: &Integer) -> Vec<(Integer, u64)> {
    let (primes, cofactor) = trial_divide(number, 0);
    primes.into_iter().filter(|_| cofactor.is_one()).map(|(p, exponent)| (p.into(), exponent)).collect()
}

pub const RELATIVE_DISCRIMINANT: Key = Key::new("relative_discriminant", "discriminant");
const NORM: Key = Key::new("norm", "norm").numeric_column(20);
const ABSOLUTE_DISCRIMINANT: Key = Key::new("absolute_discriminant", "d_L").latex("$d_L$");
/// Of the prime ideals that divide a relative discriminant.
pub const FACTOR_COLUMNS: [&Key; 5] = [&keys::P, &keys::E, &keys::F, &keys::EXPONENT, &keys::GENERATOR];

/// The keys of [`write_relative_order`]: those of the `discriminant`, and then `more` of the caller's.
pub fn relative_keys(
    is_global: bool,
    discriminant: &[&'static Key],
    more: &[&'static Key],
) -> Vec<&'static Key> {
    match is_global {
        true => [discriminant, &[&NORM, &ABSOLUTE_DISCRIMINANT, &keys::UNFACTORED], more, &[&Key::CONDITION]]
            .concat(),
        false => [&[&keys::ABOVE], discriminant, &[&NORM], more].concat(),
    }
}

/// Writes the discriminant of the maximal order, or of the order that is maximal above `primes`, and gives
/// that order. The discriminant's factors are a table if `as_table`, and otherwise the value of one entry.
pub fn write_relative_order(
    extension: &Extension,
    primes: Option<&[Prime]>,
    as_table: bool,
    ground: &Ground,
    record: &mut Record,
) -> montes::Result<(RelativeOrder, Verdict)> {
    let (order, composites) = match primes {
        Some(primes) => {
            let above: Vec<Integer> = primes.iter().map(|p| p.value().clone()).collect();
            record.entry(&keys::ABOVE, Value::Integers(&above));
            (extension.order_maximal_at(primes)?, Vec::new())
        }
        None => extension.maximal_order()?.into_parts(),
    };
    write_factors(&order, as_table, ground, record)?;
    record.entry(&NORM, Value::Integer(&order.discriminant_norm()));
    if let Some(absolute) = order.absolute_discriminant() {
        record.entry(&ABSOLUTE_DISCRIMINANT, Value::Integer(&absolute));
        write_unfactored(&composites, record);
    }
    let verdict = verdict(&composites, |composite| {
        format!("this holds if {composite} is squarefree; the prime ideals above it are not listed")
    });
    Ok((order, verdict))
}

fn write_factors(
    order: &RelativeOrder,
    as_table: bool,
    ground: &Ground,
    record: &mut Record,
) -> montes::Result<()> {
    let factors = order.discriminant();
    let generators =
        factors.iter().map(|(prime, _)| prime.generator()).collect::<montes::Result<Vec<_>>>()?;
    let mut cells = Vec::with_capacity(FACTOR_COLUMNS.len() * factors.len());
    for ((prime, exponent), generator) in factors.iter().zip(&generators) {
        cells.push(Value::Integer(prime.prime().value()));
        cells.extend([prime.ramification_index(), prime.residue_degree()].map(Value::count));
        cells.extend([Value::Number(*exponent), Value::Over(ground, Over::Base(generator))]);
    }
    if cells.is_empty() && record.is_for_reading() {
        record.entry(&RELATIVE_DISCRIMINANT, Value::Text("(1), the unit ideal"));
    } else if as_table {
        record.table(&RELATIVE_DISCRIMINANT, &FACTOR_COLUMNS, &cells);
    } else {
        let rows: Vec<_> = FACTOR_COLUMNS.iter().map(|column| column.name).cycle().zip(cells).collect();
        let rows: Vec<_> = rows.chunks(FACTOR_COLUMNS.len()).map(Value::Record).collect();
        record.entry(&RELATIVE_DISCRIMINANT, Value::List(&rows));
    }
    Ok(())
}

const DISCRIMINANT_DEGREE: Key = Key::new("discriminant_degree", "disc. degree").numeric_column(12);
const INDEX_DEGREE: Key = Key::new("index_degree", "index degree").numeric_column(12);
pub const CURVE_KEYS: [&Key; 4] = [&keys::DISCRIMINANT, &keys::INDEX, &DISCRIMINANT_DEGREE, &INDEX_DEGREE];

pub fn write_curve_invariants(field: &FunctionField, line: &Line, record: &mut Record) -> montes::Result<()> {
    let (discriminant, index) = (field.discriminant()?, field.index()?);
    record.entry(&keys::DISCRIMINANT, line.formula(&discriminant.to_string()));
    record.entry(&keys::INDEX, line.formula(&index.to_string()));
    record.entry(&DISCRIMINANT_DEGREE, Value::count(discriminant.degree()));
    record.entry(&INDEX_DEGREE, Value::count(index.degree()));
    Ok(())
}
