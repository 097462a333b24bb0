//! From lines to the whole space of parameters.
//!
//! With two parameters of the weights w₁ and w₂, each member that does not scale has v(a) < w₁, or else v(b) < w₂.
//! Multiplying the parameters by λ^w₁ and λ^w₂, for a unit λ, keeps the algebra. That moves the member to one of finitely
//! many lines, on which that parameter is a power of p times a representative of the units modulo w-th powers.

use std::collections::{BTreeMap, HashMap};

use montes_arith::monitor::{checkpoint, report};
use montes_arith::{NumberTheory, power};

use super::discs::{Function, Knowledge, Piece, Slice};
use super::factors::{Coordinate, period};
use super::sets::Valuations;
use super::{MOST_CLASSES, Setting};
use crate::cell::{Congruence, fraction};
use crate::densities::IndexDensities;
use crate::derive::too_many;
use crate::facts::FactsList;
use crate::search::FactsId;
use crate::{Integer, Rational, Result};

/// The members at which each coordinate has one valuation, or one of a progression.
pub(super) struct Stratum {
    pub(super) valuations: Vec<Valuations>,
    /// v(Δ), if that is constant.
    pub(super) discriminant: Option<u64>,
    /// They partition the stratum.
    pub(super) classes: Vec<UnitClass>,
}

/// The members of a stratum at which the unit part of each coordinate lies in one congruence class.
pub(super) struct UnitClass {
    pub(super) units: Vec<Congruence>,
    pub(super) facts: FactsId,
    pub(super) measure: Rational,
}

/// All members that do not scale.
#[derive(Default)]
pub(super) struct Strata {
    pub(super) strata: Vec<Stratum>,
    pub(super) facts: FactsList,
    pub(super) densities: IndexDensities,
    /// The discs that have been tried, and the classes that have been made.
    work: usize,
}

/// The pieces of one stratum, each with the place of its line.
type Pieces = Vec<(usize, Piece)>;

impl Strata {
    /// `None` if the unit parts, as far as they are known, do not determine the facts. See [`Slice::pieces`] for `tame_only`,
    /// and [`FactsList::searches_left`] for `searches`.
    pub(super) fn new(
        setting: &Setting<'_>,
        tame_only: bool,
        searches: Option<usize>,
    ) -> Result<Option<Strata>> {
        let (p, mut strata) = (&setting.problem.p, Strata::default());
        strata.facts.searches_left = searches;
        let Some(weights) = setting.weights.map(|weights| &weights.parameters) else {
            let periods = setting.periods(0)?;
            let is_done = strata.add(setting, (0, &periods), 0, &[Integer::ONE], 1.into(), tame_only)?;
            return Ok(is_done.then_some(strata));
        };
        for (fixed, free, least) in
            [(0, 1, 0), (1, 0, weights[0])].into_iter().filter(|chart| weights[chart.0] > 0)
        {
            let (periods, units) = (setting.periods(free)?, units_modulo_powers(p, weights[fixed]));
            for valuation in 0..weights[fixed] {
                let values: Vec<Integer> = units.iter().map(|unit| unit * p.pow(valuation)).collect();
                let share = fraction(p - 1, p.pow(valuation + 1) * units.len() as i64);
                if !strata.add(setting, (free, &periods), least, &values, share, tame_only)? {
                    return Ok(None);
                }
            }
        }
        Ok(Some(strata))
    }

    /// Adds the lines on which the parameter `free` runs over the multiples of `p^least`, and any other is one of
    /// `values`. Each line stands for this `share` of the other parameter. False if that fails as [`Strata::new`] may.
    fn add(
        &mut self,
        setting: &Setting<'_>,
        (free, periods): (usize, &[Option<u64>]),
        least: u64,
        values: &[Integer],
        share: Rational,
        tame_only: bool,
    ) -> Result<bool> {
        let (p, coordinates) = (&setting.problem.p, setting.coordinates);
        let slice = |value: &Integer| {
            let polynomials = coordinates.iter().map(|own| own.polynomial.in_one_letter(free, value));
            let functions =
                polynomials.zip(periods).map(|(polynomial, &period)| Function { polynomial, period });
            let domain = Congruence::new(Integer::ZERO, p, least);
            Slice { p, degree: setting.family.degree(), functions: functions.collect(), domain }
        };
        let (slices, mut thresholds): (Vec<Slice<'_>>, _) =
            (values.iter().map(slice).collect(), vec![0; periods.len()]);
        slices.iter().try_for_each(|slice| slice.raise(&mut thresholds))?;

        let mut by_valuations: BTreeMap<Vec<Valuations>, Pieces> = BTreeMap::new();
        for (place, (slice, value)) in slices.iter().zip(values).enumerate() {
            // The other parameter is known exactly.
            let fixed =
                Congruence { digits: u32::MAX.into(), residue: value.clone(), modulus: Integer::ZERO };
            let mut cell = vec![fixed; setting.family.variables.len()];
            let decide = |disc: &Congruence, knowledge| {
                self.spend(1)?;
                report("deciding classes", self.work as u64, None)?;
                cell[free] = disc.clone();
                let found =
                    setting.problem.facts_on(&cell, knowledge == Knowledge::SameAlgebra, &mut self.facts)?;
                Ok(found.map(|(facts, valuation)| (self.facts.id(facts), valuation)))
            };
            for mut piece in slice.pieces(&thresholds, tame_only, decide)? {
                piece.measure = &piece.measure * &share;
                let index = (piece.valuation - self.facts[piece.facts].discriminant) / 2;
                match piece
                    .shape
                    .periodic_in
                    .map(|i| (piece.values[i].valuations.step, coordinates[i].multiplicity))
                {
                    Some((period, multiplicity)) => {
                        self.densities.add_series(index, period * multiplicity / 2, period, &piece.measure)
                    }
                    None => self.densities.add(index, &piece.measure),
                }
                by_valuations
                    .entry(piece.values.iter().map(|own| own.valuations).collect())
                    .or_default()
                    .push((place, piece));
            }
        }

        for (valuations, pieces) in by_valuations {
            let discriminant = pieces[0].1.shape.periodic_in.is_none().then_some(pieces[0].1.valuation);
            let own = |(_, piece): (usize, Piece)| {
                let units = piece.values.into_iter().map(|ball| ball.unit).collect();
                UnitClass { units, facts: piece.facts, measure: piece.measure }
            };
            let classes = match setting.weights {
                None => Some(pieces.into_iter().map(own).collect()),
                Some(_) => self.coarsest_classes(setting, &slices, pieces)?,
            };
            let Some(classes) = classes else { return Ok(false) };
            self.strata.push(Stratum { valuations, discriminant, classes });
        }
        Ok(true)
    }

    fn spend(&mut self, classes: usize) -> Result<()> {
        self.work = self.work.saturating_add(classes);
        if self.work > MOST_CLASSES {
            Err(too_many(MOST_CLASSES, "a smaller prime or degree"))
        } else {
            Ok(())
        }
    }

    /// The classes of the orbits of `pieces`, with unit parts modulo the least power of p that determines the facts.
    fn coarsest_classes(
        &mut self,
        setting: &Setting<'_>,
        slices: &[Slice<'_>],
        mut pieces: Pieces,
    ) -> Result<Option<Vec<UnitClass>>> {
        let p = &setting.problem.p;
        // The most digits of each unit part that all pieces can give. The fixed parameter has all.
        let limit = |i: usize| {
            let limited = pieces.iter().map(|(_, piece)| piece).filter(|piece| !piece.can_refine(i));
            limited.map(|piece| piece.values[i].unit.digits).min().unwrap_or(u64::MAX)
        };
        let limits: Vec<u64> = (0..setting.coordinates.len()).map(limit).collect();
        let is_punctured = pieces.iter().any(|(_, piece)| piece.shape.is_punctured);
        // Each round spends more, so the limit on the work ends the loop.
        for most in (0..).filter(|&most| most != 1 || *p != 2).take_while(|&most| most == 0 || !is_punctured)
        {
            let digits: Vec<u64> = limits.iter().map(|&limit| limit.min(most)).collect();
            let mut pending = std::mem::take(&mut pieces);
            while let Some((place, piece)) = pending.pop() {
                if piece.values.iter().zip(&digits).all(|(own, &digits)| own.unit.digits >= digits) {
                    pieces.push((place, piece));
                } else {
                    self.spend(usize::try_from(p).unwrap_or(usize::MAX))?;
                    pending.extend(slices[place].refined(&piece).into_iter().map(|part| (place, part)));
                }
            }
            // A point of an orbit costs far less than a class.
            self.spend(
                usize::try_from(&(p.pow(most) * (1 + pieces.len() as i64 / 32))).unwrap_or(usize::MAX),
            )?;
            if let Some(classes) = orbits(setting, &pieces, &digits)? {
                self.spend(classes.len())?;
                return Ok(Some(classes));
            }
        }
        Ok(None)
    }
}

/// The classes that the orbits of `pieces` under the units λ meet, where the unit part of each coordinate is taken to
/// its number of `digits`. `None` if one class has members with different facts.
fn orbits(setting: &Setting<'_>, pieces: &Pieces, digits: &[u64]) -> Result<Option<Vec<UnitClass>>> {
    let p = &setting.problem.p;
    let moduli: Vec<u64> = digits.iter().map(|&digits| p.pow(digits).modulo_word(u64::MAX)).collect();
    let (weights, modulus) = (setting.coordinate_weights(), moduli.iter().copied().max().unwrap_or(1));
    let units: Vec<u64> =
        (1..modulus.max(2)).filter(|&unit| !Integer::from(unit).is_multiple_of(p)).collect();
    // The measures are added as multiples of 1/denominator.
    let denominator =
        pieces.iter().fold(Integer::ONE, |lcm, (_, piece)| lcm.lcm(piece.measure.denominator()));
    let numerator = |measure: &Rational| measure.numerator() * denominator.div_exact(measure.denominator());
    let numerators: Vec<Integer> = pieces.iter().map(|(_, piece)| numerator(&piece.measure)).collect();
    let mut classes: HashMap<Vec<u64>, (FactsId, Integer)> = HashMap::new();
    for unit in &units {
        checkpoint()?;
        if classes.len() > MOST_CLASSES {
            return Err(too_many(MOST_CLASSES, "a smaller prime"));
        }
        let powers: Vec<u64> = weights.iter().map(|&weight| power_modulo(*unit, weight, modulus)).collect();
        for ((_, piece), numerator) in pieces.iter().zip(&numerators) {
            let moved =
                |i: usize| piece.values[i].unit.residue.modulo_word(moduli[i]) * powers[i] % moduli[i];
            let (facts, sum) =
                classes.entry((0..moduli.len()).map(moved).collect()).or_insert((piece.facts, Integer::ZERO));
            if *facts != piece.facts {
                return Ok(None);
            }
            *sum += numerator;
        }
    }
    let denominator = denominator * units.len() as i64;
    let class = |(residues, (facts, sum)): (Vec<u64>, (FactsId, Integer))| UnitClass {
        units: residues
            .iter()
            .zip(digits)
            .map(|(&residue, &digits)| Congruence::new(residue.into(), p, digits))
            .collect(),
        facts,
        measure: fraction(sum, denominator.clone()),
    };
    Ok(Some(BTreeMap::from_iter(classes).into_iter().map(class).collect()))
}

/// For a `modulus` below 2³².
fn power_modulo(base: u64, exponent: u64, modulus: u64) -> u64 {
    if exponent == 0 { 1 } else { power(&base, exponent, |a, b| a * b % modulus) }
}

/// One unit of Z_p from each class modulo `exponent`-th powers.
fn units_modulo_powers(p: &Integer, exponent: u64) -> Vec<Integer> {
    let wild = Integer::from(exponent).remove(p).0;
    if *p == 2 {
        return (1..if wild == 0 { 2u64 } else { 4 << wild }).step_by(2).map(Integer::from).collect();
    }
    // The units modulo p^(1 + v(exponent)) decide, and form a cyclic group.
    let (modulus, order) = (p.pow(wild + 1), (p - 1) * p.pow(wild));
    let count = order.gcd(&exponent.into());
    let cofactor = order.div_exact(&count).modulo_word(u64::MAX);
    let mut classes = BTreeMap::new();
    for unit in (1u64..).map(Integer::from).filter(|unit| !unit.is_multiple_of(p)) {
        classes.entry(power(&unit, cofactor, |a, b| (a * b).modulo(&modulus))).or_insert(unit);
        if count == classes.len() as i64 {
            break;
        }
    }
    classes.into_values().collect()
}

impl Setting<'_> {
    /// For each coordinate that divides Δ, its E on the lines of the parameter `free`.
    fn periods(&self, free: usize) -> Result<Vec<Option<u64>>> {
        let of = |own: &Coordinate| match own.polynomial.terms().any(|(monomial, _)| monomial[free] > 0) {
            true if own.multiplicity > 0 => period(self.family, self.discriminant, own, free).map(Some),
            _ => Ok(None),
        };
        self.coordinates.iter().map(of).collect()
    }
}
