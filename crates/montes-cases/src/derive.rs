//! From a family to its table, within the limits.

use std::collections::BTreeMap;

use crate::cell::{Cell, measure};
use crate::closing::closes;
use crate::complete::Setting;
use crate::complete::factors::coordinates;
use crate::decide::Problem;
use crate::densities::IndexDensities;
use crate::error::{abridged, ensure};
use crate::facts::Facts;
use crate::family::Family;
use crate::merge::rows;
use crate::options::CaseOptions;
use crate::region::{Regions, rank};
use crate::search::{Outcome, Partition, Search};
use crate::subresultants::Subresultants;
use crate::table::{Case, Cases};
use crate::weights::weights;
use crate::{Error, Prime, Rational, Result};

/// The most cells of a table of low degree. Costlier cells may be fewer.
const MOST_CELLS: usize = 1 << 20;

/// The greatest depth for a table that may never close.
const DEEPEST: u64 = 100;

/// Without a depth, such a table goes at most this far beyond the weights, and stops before it has
/// more cells than this, or its share of a lower limit.
const DEFAULT_DIGITS: u64 = 8;
const DEFAULT_CELLS: usize = MOST_CELLS / 512;

impl Family {
    /// The table of cases at `p`. Every row is proved for all its members, and every member with a
    /// discriminant other than zero lies in exactly one row.
    ///
    /// ```
    /// use montes::{CaseOptions, Family, Prime};
    /// let family: Family = "x^4 + a*x + b".parse()?;
    /// let table = family.cases(&Prime::new(2)?, &CaseOptions::new().splitting(true))?;
    /// assert!(table.open_density().is_zero());
    ///
    /// let row = &table.rows()[table.lookup(&[72.into(), 27.into()])?.row()];
    /// assert_eq!(row.discriminant_valuation(), Some(4));
    /// assert_eq!(row.splitting(), Some(&[(2, 2)][..]));
    /// # Ok::<(), montes::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] if the discriminant is identically zero, and [`Error::TooLarge`] if the
    /// table would have over about a million classes.
    pub fn cases(&self, p: &Prime, options: &CaseOptions) -> Result<Cases> {
        let (prime, p, parameters) = (p.clone(), p.value(), self.variables.len());
        let regions = Regions { p, radix: usize::try_from(p).unwrap_or(usize::MAX), parameters };
        let subresultants = Subresultants::new(&self.coefficients, parameters)?;
        let problem = Problem::new(&self.coefficients, &subresultants, parameters, p, options)?;
        let (weights, discriminant) = (weights(&self.coefficients, parameters), &subresultants.discriminant);
        let cost = self.degree().pow(2) + problem.family.cost() + problem.discriminant.cost();
        let (radix, most_cells) = (regions.radix, MOST_CELLS / (1 + cost / 256));
        let search =
            Search { problem: &problem, weights: &weights, parameters, radix, depth: u64::MAX, most_cells };

        // Lines close the table of one parameter, and of two that scale. Cells give more bases.
        let scaling = weights.first().filter(|_| parameters == 2);
        let (can_close, cells_close) =
            (parameters == 1 || scaling.is_some(), closes(discriminant, parameters, &weights, p));
        let is_asked = options.complete && can_close && !(options.basis && cells_close);
        let is_plain = !options.splitting && !options.basis && options.depth.is_none();
        let coordinates = || coordinates(discriminant, scaling.map_or(&[], |own| &own.parameters));
        // If Δ is squarefree, lines need no condition but those on Δ, and can stand in where the p² cells are too many.
        let stands_in = is_plain
            && scaling.is_some()
            && cells_close
            && coordinates().iter().any(|own| own.polynomial == *discriminant);
        let cells = match is_asked || stands_in && radix.saturating_mul(radix) > most_cells {
            true => None,
            false => match partition(search, cells_close) {
                Err(Error::TooLarge { .. }) if stands_in => None,
                found => Some(found?),
            },
        };
        let coordinates = if cells.is_none() { coordinates() } else { Vec::new() };
        let (rows, densities, depth) = match cells {
            Some((partition, depth)) => {
                let mut merged = rows(&partition, regions)?;
                merged.sort_by_cached_key(|row| {
                    (row.key.section(), rank(&row.lines[0], p), row.key.valuation())
                });
                let rows: Vec<Case> = merged
                    .into_iter()
                    .map(|row| Case::of_cells(row, &partition.facts, &weights, p))
                    .collect();
                (rows, IndexDensities::of(&partition, p), (!partition.is_complete()).then_some(depth))
            }
            None => {
                let setting = Setting {
                    family: self,
                    discriminant,
                    problem: &problem,
                    weights: scaling,
                    coordinates: &coordinates,
                };
                let (rows, densities) = setting.rows(regions)?;
                let parts = rows
                    .into_iter()
                    .map(|row| with_bases(row, search, regions))
                    .collect::<Result<Vec<_>>>()?;
                (parts.into_iter().flatten().collect(), densities, None)
            }
        };
        let total = rows.iter().fold(Rational::from(0), |sum, row| &sum + row.density());
        ensure(total == Rational::from(1), "the densities of a table do not add up to 1")?;
        let (family, options) = (self.clone(), options.clone());
        Ok(Cases { family, prime, options, subresultants, rows, depth, densities, coordinates, can_close })
    }
}

/// The partition into cells with its depth. That is unbounded, unless one is asked for, if the search is known to end.
fn partition(search: Search<'_>, ends: bool) -> Result<(Partition, u64)> {
    if search.radix > MOST_CELLS {
        return Err(too_large(format!("it lists classes modulo {}", abridged(&search.problem.p))));
    }
    // Setting apart the members that scale takes this many splits.
    let splits = search.weights.first().map_or(0, |weights| weights.parameters.iter().sum::<u64>());
    if splits as usize * search.radix > search.most_cells {
        return Err(too_many(search.most_cells, "a smaller prime or degree"));
    }
    match (search.problem.options.depth, ends) {
        (depth, true) => at_depth(search, depth.unwrap_or(u64::MAX)),
        (Some(depth), false) => match at_depth(search, depth.min(DEEPEST))? {
            (partition, _) if depth > DEEPEST && !partition.is_complete() => {
                Err(too_large(format!("it does not close, and the depth is over {DEEPEST}")))
            }
            found => Ok(found),
        },
        (None, false) => at_a_readable_depth(search),
    }
}

/// If bases are asked for, splits a `row` of congruences with one v(Δ) into rows that have a basis each.
/// Any other row, and one that would need over [`DEFAULT_CELLS`], stays as it is.
fn with_bases(row: Case, search: Search<'_>, regions: Regions<'_>) -> Result<Vec<Case>> {
    let is_fit = search.problem.options.basis
        && row.valuation.is_some()
        && row.condition.is_none()
        && row.factors.is_empty();
    let search = Search { weights: &[], most_cells: DEFAULT_CELLS, ..search };
    let found =
        if is_fit && search.radix <= DEFAULT_CELLS { search.run_on(row.classes().to_vec())? } else { None };
    let Some(partition) = found else { return Ok(vec![row]) };
    let mut cells: BTreeMap<usize, Vec<&Cell>> = BTreeMap::new();
    for node in &partition.nodes {
        if let Outcome::Constant { id, .. } = node.outcome {
            cells.entry(id).or_default().push(&node.cell);
        }
    }
    let mut parts = Vec::new();
    for (id, cells) in cells {
        let (lines, density) = (
            regions.lines(&cells)?,
            cells.iter().fold(0.into(), |sum: Rational, cell| &sum + &measure(cell)),
        );
        let mut part = Case::new(regions.cells(&lines), lines, density);
        let facts = Facts { field_index: row.field_index_valuation(), ..partition.facts[id].clone() };
        part.decide(&facts, row.valuation, regions.p);
        parts.push(part);
    }
    parts.sort_by_cached_key(|part| part.rank(regions.p));
    Ok(parts)
}

pub(crate) fn too_large(cause: String) -> Error {
    Error::too_large(format!("the table would be too large: {cause}"))
}

pub(crate) fn too_many(most_cells: usize, advice: &str) -> Error {
    too_large(format!("it needs over {most_cells} classes. Try {advice}"))
}

/// The partition that reads the parameters modulo at most `p^depth`, with that depth.
fn at_depth(search: Search<'_>, depth: u64) -> Result<(Partition, u64)> {
    let advice = if depth > 1 { "a smaller depth or prime" } else { "a smaller prime or fewer parameters" };
    Ok((Search { depth, ..search }.run()?.ok_or_else(|| too_many(search.most_cells, advice))?, depth))
}

/// The deepest partition within [`DEFAULT_DIGITS`] and [`DEFAULT_CELLS`], with its depth.
fn at_a_readable_depth(search: Search<'_>) -> Result<(Partition, u64)> {
    let heaviest = search.weights.iter().flat_map(|weights| &weights.parameters).max().copied().unwrap_or(0);
    let mut found = at_depth(search, 1)?;
    for depth in 2..=heaviest + DEFAULT_DIGITS {
        if found.0.is_complete() {
            break;
        }
        match (Search { depth, most_cells: search.most_cells * DEFAULT_CELLS / MOST_CELLS, ..search })
            .run()?
        {
            Some(deeper) => found = (deeper, depth),
            None => break,
        }
    }
    Ok(found)
}
