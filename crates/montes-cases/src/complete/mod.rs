//! Tables without an open row, for one parameter and for two that scale.
//!
//! | Step | Module |
//! |---|---|
//! | the factors of Δ, and the ramification along each | `factors` |
//! | the proof on one line | `discs` |
//! | the lines that stand for all members | `strata` |
//! | the conditions of the rows | `sets`, `cover`, `products`, and this file |

mod cover;
mod discs;
pub(crate) mod factors;
mod products;
mod sets;
mod strata;

use std::collections::BTreeMap;

use self::factors::Coordinate;
use self::products::{Product, products};
use self::sets::{Constraint, Valuations};
use self::strata::Strata;
use crate::cell::fraction;
use crate::decide::Problem;
use crate::densities::IndexDensities;
use crate::derive::too_many;
use crate::family::Family;
use crate::region::{Clause, Line, Regions, length, rank};
use crate::search::FactsId;
use crate::sparse::Sparse;
use crate::table::{Case, DiscriminantCondition, FactorCondition, Joint};
use crate::weights::Weights;
use crate::{Error, Integer, Rational, Result};

/// The most congruence classes that are decided, and the most that the rows list.
const MOST_CLASSES: usize = 1 << 21;

/// If v(i(K)) would have to be searched in more algebras than this, rows have it only where the splitting determines it.
const MOST_SEARCHES: usize = 4096;

/// Above this prime the rows avoid lists of all p − 1 classes of one valuation.
const SMALL_PRIME: i64 = 50;

/// A family at a prime, with one parameter or with two and their `weights`.
pub(crate) struct Setting<'a> {
    pub(crate) family: &'a Family,
    pub(crate) discriminant: &'a Sparse,
    pub(crate) problem: &'a Problem,
    pub(crate) weights: Option<&'a Weights>,
    pub(crate) coordinates: &'a [Coordinate],
}

/// What the boxes of one row have in common.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
struct RowKey {
    /// The constraints that are no congruences on the parameters, by the place of their coordinate.
    on_factors: Vec<(usize, Constraint)>,
    facts: FactsId,
    discriminant: Option<u64>,
    /// The condition that states the row for people, together with the others that have it.
    product: Option<Product>,
}

impl Setting<'_> {
    /// The weight of each coordinate, as a homogeneous polynomial; 0 if the family does not scale.
    fn coordinate_weights(&self) -> Vec<u64> {
        let weights = self.weights.map_or(&[][..], |weights| &weights.parameters);
        let weight = |own: &Coordinate| {
            own.polynomial
                .terms()
                .take(1)
                .flat_map(|(monomial, _)| monomial.iter().zip(weights))
                .map(|(k, w)| k * w)
                .sum()
        };
        self.coordinates.iter().map(weight).collect()
    }

    /// The strata, by the cheapest way that tells their facts apart. `radix` is p.
    fn strata(&self, radix: usize) -> Result<Strata> {
        let (is_tame, splitting) = (radix > self.family.degree(), self.problem.options.splitting);
        let fits = radix <= MOST_CLASSES;
        if is_tame
            && !splitting
            && (fits || self.weights.is_none())
            && let Some(strata) = Strata::new(self, true, None)?
        {
            return Ok(strata);
        }
        let found = match fits.then(|| Strata::new(self, false, Some(MOST_SEARCHES))) {
            Some(Err(Error::TooLarge { .. })) if splitting && !is_tame => Strata::new(self, false, None),
            Some(found) => found,
            None => Err(too_many(MOST_CLASSES, "a smaller prime")),
        };
        found?.ok_or_else(|| Error::internal("the unit parts do not determine the facts"))
    }

    /// The rows of the table in order, and the densities of the index among the members that do not scale.
    pub(crate) fn rows(&self, regions: Regions<'_>) -> Result<(Vec<Case>, IndexDensities)> {
        let p = regions.p;
        let strata = self.strata(regions.radix)?;

        // Boxes with the same facts and the same conditions on factors make one row.
        let boxes = cover::boxes(self, &strata.strata)?;
        let usable = self.coordinates.iter().take_while(|own| own.polynomial != *self.discriminant).count();
        let products = products(&boxes, usable, p);
        let mut merged: BTreeMap<RowKey, (Vec<Line>, Rational)> = BTreeMap::new();
        for (own, product) in boxes.into_iter().zip(products) {
            let (line, on_factors) = self.congruences(own.constraints);
            let key = RowKey { on_factors, facts: own.facts, discriminant: own.discriminant, product };
            let (lines, density) = merged.entry(key).or_insert((Vec::new(), 0.into()));
            lines.push(line);
            *density = &*density + &own.measure;
        }
        let lines = merged.values().flat_map(|(lines, _)| lines);
        if lines.fold(0usize, |sum, line| sum.saturating_add(regions.count(line))) > MOST_CLASSES {
            return Err(too_many(MOST_CLASSES, "a smaller prime"));
        }

        // Rows are printed as one if they differ only in the start of one progression, or make up one product.
        let mut groups: BTreeMap<(RowKey, Vec<Line>), Vec<Case>> = BTreeMap::new();
        for (mut key, (mut lines, density)) in merged {
            lines.sort_by_cached_key(|line| rank(line, p));
            if *p <= SMALL_PRIME && lines.len() > 1 {
                let other = regions.lines(&regions.cells(&lines).iter().collect::<Vec<_>>())?;
                lines = if length(&other) < length(&lines) { other } else { lines };
            }
            let mut row = Case::new(regions.cells(&lines), lines.clone(), density);
            row.decide(&strata.facts[key.facts], key.discriminant, p);
            self.state(&key.on_factors, &mut row);
            if let Some(product) = &key.product {
                row.joint = Some(Box::new(self.joint(product)));
                (key.on_factors, lines) = (Vec::new(), Vec::new());
            }
            let in_product = key.product.iter_mut().flat_map(|own| &mut own.constraints);
            let constraints = key.on_factors.iter_mut().map(|(_, own)| own).chain(in_product);
            constraints.filter(|own| own.valuations.step > 1).take(1).for_each(|own| own.valuations.from = 0);
            groups.entry((key, lines)).or_default().push(row);
        }
        let mut runs: Vec<Vec<Case>> = groups.into_values().flat_map(runs).collect();
        runs.sort_by_cached_key(|run| run[0].rank(p));
        let mut rows: Vec<Case> = runs.into_iter().flatten().collect();
        if let Some(weights) = self.weights {
            let lines = vec![
                weights.parameters.iter().map(|&least| Clause::Valuation { least, most: None }).collect(),
            ];
            let mut row =
                Case::new(regions.cells(&lines), lines, fraction(1, p.pow(weights.parameters.iter().sum())));
            row.weights = Some(weights.clone());
            rows.push(row);
        }
        Ok((rows, strata.densities))
    }

    /// The `constraints` of a box as congruences on the parameters, and those that are left.
    fn congruences(&self, constraints: Vec<Constraint>) -> (Line, Vec<(usize, Constraint)>) {
        let (p, mut line, mut left) =
            (&self.problem.p, vec![Clause::FREE; self.family.variables.len()], Vec::new());
        for (i, own) in constraints.into_iter().enumerate().filter(|(_, own)| !own.is_free()) {
            let (Valuations { from, step, last }, units) = (own.valuations, &own.units);
            let is_long =
                own.valuations.is_single() && *p > SMALL_PRIME && self.coordinates[i].multiplicity > 0;
            if i >= line.len() || step > 1 || is_long || units.digits > 0 && own.valuations.is_infinite() {
                left.push((i, own));
            } else if units.digits == 0 {
                line[i] =
                    Clause::Valuation { least: from, most: (!own.valuations.is_infinite()).then_some(last) };
            } else {
                let residues = units.residues.iter().map(|unit| unit * p.pow(from)).collect();
                line[i] = Clause::Residues { digits: from + units.digits, residues };
            }
        }
        (line, left)
    }

    /// The conditions of `product`, as a table for people states them.
    fn joint(&self, product: &Product) -> Joint {
        let (line, on_factors) = self.congruences(product.constraints.clone());
        let mut rest = Case::new(Vec::new(), vec![line], 0.into());
        self.state(&on_factors, &mut rest);
        let (modulus, units) =
            (product.units.modulus.clone(), product.units.residues.iter().cloned().collect());
        let condition = DiscriminantCondition { from: 0, step: 1, modulus, units };
        Joint { rest, places: product.places, exponent: product.exponent, condition }
    }

    /// Gives `row` the conditions `on_factors`. One on the whole of Δ is its condition on the discriminant.
    fn state(&self, on_factors: &[(usize, Constraint)], row: &mut Case) {
        for (place, Constraint { valuations, units }) in on_factors {
            let residues: Vec<Integer> =
                units.residues.iter().filter(|_| units.digits > 0).cloned().collect();
            let step = if valuations.is_single() { 0 } else { valuations.step };
            let condition = DiscriminantCondition {
                from: valuations.from,
                step,
                modulus: units.modulus.clone(),
                units: residues,
            };
            match &self.coordinates[*place].polynomial {
                whole if whole == self.discriminant => row.condition = Some(condition),
                factor => row.factors.push(FactorCondition {
                    place: *place,
                    polynomial: self.family.written(factor),
                    condition,
                }),
            }
        }
    }
}

/// Cuts `rows`, which can be printed as one but for the starts of their progressions, into runs in which those starts
/// differ by less than the step.
fn runs(mut rows: Vec<Case>) -> Vec<Vec<Case>> {
    rows.sort_by_key(|row| row.period().map(|own| own.from));
    let mut runs: Vec<Vec<Case>> = Vec::new();
    for mut row in rows {
        let is_near = |run: &&mut Vec<Case>| {
            run[0].period().zip(row.period()).is_none_or(|(first, own)| own.from < first.from + first.step)
        };
        match runs.last_mut().filter(is_near) {
            Some(run) => {
                row.continues_previous = true;
                run.push(row);
            }
            None => runs.push(vec![row]),
        }
    }
    runs
}
