//! From a family to its table, within the limits.

use crate::closing::closes;
use crate::decide::Problem;
use crate::error::{abridged, ensure};
use crate::family::Family;
use crate::merge::rows;
use crate::options::CaseOptions;
use crate::region::{Regions, rank};
use crate::search::{Partition, Search};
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
        let radix = usize::try_from(p).ok().filter(|&radix| radix <= MOST_CELLS);
        let radix = radix.ok_or_else(|| too_large(format!("it lists classes modulo {}", abridged(p))))?;
        let subresultants = Subresultants::new(&self.coefficients, parameters)?;
        let problem = Problem::new(&self.coefficients, &subresultants, parameters, p, options)?;
        let weights = weights(&self.coefficients, parameters);

        let cost = self.degree().pow(2) + problem.family.cost() + problem.discriminant.cost();
        let most_cells = MOST_CELLS / (1 + cost / 256);
        // Setting apart the members that scale takes this many splits.
        let splits = weights.first().map_or(0, |weights| weights.parameters.iter().sum::<u64>());
        if splits as usize * radix > most_cells {
            return Err(too_many(most_cells, "a smaller prime or degree"));
        }
        let search =
            Search { problem: &problem, weights: &weights, parameters, radix, depth: u64::MAX, most_cells };
        let (partition, depth) =
            match (options.depth, closes(&subresultants.discriminant, parameters, &weights, p)) {
                (depth, true) => at_depth(search, depth.unwrap_or(u64::MAX))?,
                (Some(depth), false) => match at_depth(search, depth.min(DEEPEST))? {
                    (partition, _) if depth > DEEPEST && !partition.is_complete() => {
                        return Err(too_large(format!("it does not close, and the depth is over {DEEPEST}")));
                    }
                    found => found,
                },
                (None, false) => at_a_readable_depth(search)?,
            };

        let mut merged = rows(&partition, Regions { p, radix, parameters })?;
        merged.sort_by_cached_key(|row| (row.key.section(), rank(&row.lines[0], p), row.key.valuation()));
        let rows: Vec<Case> =
            merged.into_iter().map(|row| Case::new(row, &partition.facts, &weights, p)).collect();
        let total = rows.iter().fold(Rational::from(0), |sum, row| &sum + row.density());
        ensure(total == Rational::from(1), "the densities of a table do not add up to 1")?;
        let depth = (!partition.is_complete()).then_some(depth);
        Ok(Cases { family: self.clone(), prime, options: options.clone(), subresultants, rows, depth })
    }
}

fn too_large(cause: String) -> Error {
    Error::too_large(format!("the table would be too large: {cause}"))
}

fn too_many(most_cells: usize, advice: &str) -> Error {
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
