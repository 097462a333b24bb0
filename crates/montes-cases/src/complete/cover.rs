//! Few and simple conditions for the members with the same facts.
//!
//! A *box* puts one [`Constraint`] on each coordinate. Each box starts as one class of a stratum, and is widened one
//! coordinate after the other for as long as it gains only whole classes that have its facts and lie in no earlier box.
//! So the boxes partition the members, and a condition that follows from the others is dropped.

use std::cell::Cell;
use std::collections::{BTreeMap, BTreeSet};
use std::ops::ControlFlow;

use montes_arith::NumberTheory;
use montes_arith::monitor::report;

use super::Setting;
use super::sets::{Constraint, Units, Valuations};
use super::strata::Stratum;
use crate::cell::Congruence;
use crate::derive::too_large;
use crate::error::ensure;
use crate::search::FactsId;
use crate::{Rational, Result};

/// The most strata and classes that are tested against boxes. That takes about a minute.
const MOST_TESTS: u64 = 1 << 32;

/// The members that meet one constraint on each coordinate. All have the same facts.
pub(super) struct Box {
    pub(super) constraints: Vec<Constraint>,
    pub(super) facts: FactsId,
    /// v(Δ), if that is constant.
    pub(super) discriminant: Option<u64>,
    pub(super) measure: Rational,
}

/// The places of a stratum and of one of its classes.
type Place = (usize, usize);

struct Cover<'a> {
    setting: &'a Setting<'a>,
    strata: &'a [Stratum],
    /// The valuations of the coordinates at the members that scale.
    scaling: Option<Vec<Valuations>>,
    /// Whether each class of each stratum lies in a box already.
    is_covered: Vec<Vec<bool>>,
    tests: Cell<u64>,
}

/// Boxes that partition the members of `strata`. Those on which v(Δ) is unbounded are made first.
pub(super) fn boxes(setting: &Setting<'_>, strata: &[Stratum]) -> Result<Vec<Box>> {
    let at_least = |weight: u64| Valuations::progression(weight, 1);
    let scaling = setting.weights.map(|_| setting.coordinate_weights().into_iter().map(at_least).collect());
    let is_covered = strata.iter().map(|stratum| vec![false; stratum.classes.len()]).collect();
    let (mut cover, mut boxes) =
        (Cover { setting, strata, scaling, is_covered, tests: Cell::new(0) }, Vec::new());
    let mut order: Vec<usize> = (0..strata.len()).collect();
    order.sort_by_key(|&stratum| strata[stratum].discriminant.is_some());
    for (done, stratum) in (0..).zip(order) {
        for class in 0..strata[stratum].classes.len() {
            if !cover.is_covered[stratum][class] {
                report("merging rows", done, Some(strata.len() as u64))?;
                boxes.push(cover.take((stratum, class))?);
            }
            if cover.tests.get() > MOST_TESTS {
                return Err(too_large(format!("it has over {} lines. Try a smaller prime", boxes.len())));
            }
        }
    }
    Ok(boxes)
}

impl Cover<'_> {
    /// Makes the best box around `seed` that some order of the coordinates gives: the largest, and then the shortest.
    fn take(&mut self, seed: Place) -> Result<Box> {
        let (stratum, count) = (&self.strata[seed.0], self.setting.coordinates.len());
        let own = stratum.valuations.iter().zip(&stratum.classes[seed.1].units);
        let start: Vec<Constraint> =
            own.map(|(&valuations, unit)| Constraint { valuations, units: unit.into() }).collect();
        ensure(self.gain(&start, seed).is_some(), "two classes of a table overlap")?;
        let rotation = |first: usize| (first..count).chain(0..first);
        let orders =
            (0..count).flat_map(|first| [rotation(first).rev().collect(), rotation(first).collect()]);
        let widened = BTreeSet::from_iter(orders)
            .into_iter()
            .map(|order: Vec<usize>| self.widened(start.clone(), &order, seed));
        let best = BTreeSet::from_iter(widened).into_iter();
        let best = best.max_by_key(|own| (self.gain(own, seed), -self.length(own))).unwrap_or(start);

        let mut places = Vec::new();
        let _ = self.visit(&best, seed, |place, is_fit| {
            places.push((place, is_fit));
            ControlFlow::Continue(())
        });
        ensure(places.iter().all(|&(_, is_fit)| is_fit), "a row holds members with other facts")?;
        let mut measure = Rational::from(0);
        for ((stratum, class), _) in places {
            self.is_covered[stratum][class] = true;
            measure = &measure + &self.strata[stratum].classes[class].measure;
        }
        Ok(Box {
            constraints: best,
            facts: stratum.classes[seed.1].facts,
            discriminant: stratum.discriminant,
            measure,
        })
    }

    /// About how much there is to read in `constraints`. One on a parameter is the simpler.
    fn length(&self, constraints: &[Constraint]) -> i64 {
        let length = |(i, own): (usize, &Constraint)| {
            let on_units = if own.units.digits > 0 {
                2 + own.units.digits as usize + own.units.residues.len()
            } else {
                0
            };
            4 + usize::from(i >= self.setting.family.variables.len()) * 4 + on_units
        };
        constraints.iter().enumerate().filter(|(_, own)| !own.is_free()).map(length).sum::<usize>() as i64
    }

    /// Calls `each` on every class that the box of `constraints` meets, and says whether the class is fit for it: not yet
    /// covered, wholly inside, and with the facts of `seed` and, if that has one, its v(Δ). Breaks if members scale.
    fn visit(
        &self,
        constraints: &[Constraint],
        seed: Place,
        mut each: impl FnMut(Place, bool) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        let meets = |valuations: &[Valuations]| {
            constraints.iter().zip(valuations).all(|(own, &v)| own.valuations.meets(v))
        };
        if self.scaling.as_deref().is_some_and(meets) {
            return ControlFlow::Break(());
        }
        let (discriminant, facts) =
            (self.strata[seed.0].discriminant, self.strata[seed.0].classes[seed.1].facts);
        self.tests.update(|tests| tests + self.strata.len() as u64);
        for (i, stratum) in self.strata.iter().enumerate().filter(|(_, stratum)| meets(&stratum.valuations)) {
            self.tests.update(|tests| tests + stratum.classes.len() as u64);
            let is_inside =
                constraints.iter().zip(&stratum.valuations).all(|(own, &v)| own.valuations.contains(v));
            let is_fit = is_inside && (discriminant.is_none() || stratum.discriminant == discriminant);
            for (j, class) in stratum.classes.iter().enumerate() {
                let mut units = constraints.iter().map(|own| &own.units).zip(&class.units);
                if units.clone().all(|(own, unit)| own.meets(unit)) {
                    let is_free = !self.is_covered[i][j] && class.facts == facts;
                    each((i, j), is_fit && is_free && units.all(|(own, unit)| own.contains(unit)))?;
                }
            }
        }
        ControlFlow::Continue(())
    }

    /// The size of a class: every stratum counts the same.
    fn size(&self, (stratum, _): Place) -> usize {
        (1 << 30) / self.strata[stratum].classes.len()
    }

    /// The size of the box of `constraints`; `None` unless all classes that it meets are fit for it.
    fn gain(&self, constraints: &[Constraint], seed: Place) -> Option<usize> {
        let mut gain = 0;
        let add = |place, is_fit| {
            gain += self.size(place);
            if is_fit { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
        };
        self.visit(constraints, seed, add).is_continue().then_some(gain)
    }

    /// Widens the units and then the valuations of the coordinates in this `order`, and again until nothing changes.
    /// No step narrows a constraint, and there are finitely many strata and classes.
    fn widened(&self, mut constraints: Vec<Constraint>, order: &[usize], seed: Place) -> Vec<Constraint> {
        loop {
            let before = constraints.clone();
            for &i in order {
                constraints[i].units = self.widest_units(&constraints, i, seed);
            }
            for &i in order {
                constraints[i].valuations = self.widest_valuations(&constraints, i, seed);
            }
            if constraints == before {
                return constraints;
            }
        }
    }

    /// The units of coordinate `i` that make the largest box, with the fewest digits that do.
    fn widest_units(&self, constraints: &[Constraint], i: usize, seed: Place) -> Units {
        let (own, mut free) = (&constraints[i].units, constraints.to_vec());
        if own.digits == 0 {
            return own.clone();
        }
        free[i].units = (&Congruence::FREE).into();
        // For each unit part, the size of the classes with it; `None` if one is not fit.
        let mut sizes: BTreeMap<&Congruence, Option<usize>> = BTreeMap::new();
        let _ = self.visit(&free, seed, |place, is_fit| {
            let size = sizes.entry(&self.strata[place.0].classes[place.1].units[i]).or_insert(Some(0));
            *size = size.filter(|_| is_fit).map(|size| size + self.size(place));
            ControlFlow::Continue(())
        });
        let with_digits = |digits: u64| {
            let (modulus, mut residues) = (self.setting.problem.p.pow(digits), BTreeMap::new());
            // The map has the coarser classes first. The box must not cut them.
            let coarser: Vec<_> = sizes.keys().take_while(|unit| unit.digits < digits).collect();
            for (unit, size) in sizes.iter().skip(coarser.len()) {
                let residue = unit.residue.modulo(&modulus);
                let size = size.filter(|_| !coarser.iter().any(|class| class.contains(&residue)));
                let sum: &mut Option<usize> = residues.entry(residue).or_insert(Some(0));
                *sum = sum.zip(size).map(|(sum, size)| sum + size);
            }
            residues.retain(|_, size| size.is_some());
            let keeps_all =
                own.residues.iter().all(|residue| residues.contains_key(&residue.modulo(&modulus)));
            let size: usize = residues.values().flatten().sum();
            keeps_all.then(|| (size, Units { digits, modulus, residues: residues.into_keys().collect() }))
        };
        (0..=own.digits)
            .rev()
            .filter_map(with_digits)
            .max_by_key(|(size, _)| *size)
            .map_or(own.clone(), |best| best.1)
    }

    /// The widest valuations of coordinate `i` that a row can state: a range for a parameter with any unit part, and an
    /// infinite progression for a factor of Δ.
    fn widest_valuations(&self, constraints: &[Constraint], i: usize, seed: Place) -> Valuations {
        let mut own = constraints[i].valuations;
        let is_factor = self.setting.coordinates[i].multiplicity > 0;
        let takes_range = i < self.setting.family.variables.len() && constraints[i].units.digits == 0;
        let mut trial = constraints.to_vec();
        let mut gain = |valuations| {
            trial[i].valuations = valuations;
            self.gain(&trial, seed)
        };
        if own == Valuations::ALL
            || !takes_range && (!is_factor || own.is_single() && constraints[i].units.digits > 0)
        {
            return own;
        }
        if gain(Valuations::ALL).is_some() {
            return Valuations::ALL;
        }
        // Upwards: a shorter period, no upper bound, or a higher one.
        let steps = (1..=own.step)
            .filter(|&step| own.step.is_multiple_of(step) && (step < own.step || !own.is_infinite()));
        own = steps
            .map(|step| Valuations::progression(own.from, step))
            .find(|&wider| gain(wider).is_some())
            .unwrap_or(own);
        while takes_range && !own.is_infinite() && gain(Valuations::single(own.last + 1)) > Some(0) {
            own.last += 1;
        }
        // Downwards. A bound moves over valuations that no member has only if it gains beyond them.
        let mut from = own.from;
        while (takes_range || own.is_infinite()) && from >= own.step {
            from -= own.step;
            let Some(size) = gain(Valuations::single(from)) else { break };
            if size > 0 {
                own.from = from;
            }
        }
        own
    }
}
