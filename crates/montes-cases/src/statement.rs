//! The shortest formulas that state a set of residues, or a condition on a factor of Δ.

use std::collections::BTreeSet;

use montes_arith::NumberTheory;
use montes_explain::cases::record::Predicate;

use crate::Integer;
use crate::region::Clause;
use crate::table::DiscriminantCondition;

impl Clause {
    /// The formulas that together state the clause; none if the parameter is free.
    /// With `symbols`, the squares or the non-squares of one valuation are named by a Legendre symbol.
    pub(crate) fn predicates(&self, p: &Integer, symbols: bool) -> Vec<Predicate> {
        match *self {
            Clause::Valuation { least: 0, most: None } => Vec::new(),
            Clause::Valuation { least, most } => vec![Predicate::Valuation { least, most }],
            Clause::Residues { digits, ref residues } => {
                let shift = p.pow(digits - 1);
                let units = residues
                    .iter()
                    .map(|residue| residue.is_multiple_of(&shift).then(|| residue.div_exact(&shift)));
                match units
                    .collect::<Option<Vec<_>>>()
                    .and_then(|units| legendre(p, &units))
                    .filter(|_| symbols)
                {
                    Some(symbol) => {
                        vec![Predicate::Valuation { least: digits - 1, most: Some(digits - 1) }, symbol]
                    }
                    None => residues_or_complement(p, digits, residues),
                }
            }
        }
    }
}

impl DiscriminantCondition {
    /// The formulas on the valuation and on the unit part. The progression of valuations may have further `starts`.
    pub(crate) fn predicates(&self, p: &Integer, starts: &[u64]) -> Vec<Predicate> {
        let on_valuation = match (self.from, self.step) {
            (0, 1) => None,
            (least, 0 | 1) => Some(Predicate::Valuation { least, most: (self.step == 0).then_some(least) }),
            (from, step) => Some(Predicate::Progressions { starts: [&[from], starts].concat(), step }),
        };
        let on_unit = |units: &[Integer]| {
            let digits = self.modulus.remove(p).0;
            legendre(p, units).filter(|_| digits == 1).unwrap_or_else(|| unit_congruence(p, digits, units))
        };
        on_valuation.into_iter().chain(self.units().map(on_unit)).collect()
    }
}

/// The value of the Legendre symbol, if p ≥ 5 and `units` are all the squares modulo p, or all the non-squares.
fn legendre(p: &Integer, units: &[Integer]) -> Option<Predicate> {
    let is_square = |unit: &Integer| (!unit.is_zero()).then(|| unit.sqrt_mod(p).is_some());
    let is_half = *p >= 5 && *p == 2 * units.len() as i64 + 1 && units.iter().all(|unit| unit < p);
    let first = is_half.then(|| is_square(&units[0]))??;
    units
        .iter()
        .all(|unit| is_square(unit) == Some(first))
        .then_some(Predicate::Legendre { is_square: first })
}

/// States that the unit part of z is one of `units` modulo `p^digits`, or, if that is shorter, none of the others.
fn unit_congruence(p: &Integer, digits: u64, units: &[Integer]) -> Predicate {
    let holds = units.len() <= 3 || (p - 1) * p.pow(digits - 1) >= 2 * units.len() as i64;
    let below = (1u64..).map(Integer::from).take_while(|residue| *residue < p.pow(digits));
    let others =
        || below.filter(|other| !other.is_multiple_of(p) && units.binary_search(other).is_err()).collect();
    let mut predicate = congruence(p, holds, digits, &if holds { units.to_vec() } else { others() });
    if let Predicate::Congruence { shift, .. } = &mut predicate {
        *shift = None;
    }
    predicate
}

/// States `z ≡ residues mod p^digits`. A long list is replaced by its classes modulo `p^(digits − 1)` and
/// the residues in those classes that are not in the list.
fn residues_or_complement(p: &Integer, digits: u64, residues: &[Integer]) -> Vec<Predicate> {
    let coarser = p.pow(digits - 1);
    let classes: BTreeSet<Integer> = residues.iter().map(|residue| residue.modulo(&coarser)).collect();
    let valuation = residues[0].valuation(p).filter(|&v| residues.iter().all(|r| r.valuation(p) == Some(v)));
    // If the coarser classes are all those of one valuation, that valuation describes them.
    let fills = |v: &u64| *v + 1 == digits || (p - 1) * p.pow(digits - 2 - v) == classes.len() as i64;
    let filled = valuation.filter(fills);
    let digits_of_p = || (0..).map(|digit: u64| Integer::from(digit)).take_while(|digit| digit < p);
    let lifts = classes.iter().flat_map(|class| digits_of_p().map(|digit| digit * &coarser + class.clone()));
    let is_excluded =
        |lift: &Integer| residues.binary_search(lift).is_err() && (filled.is_none() || !lift.is_zero());
    let mut excluded: Vec<Integer> = lifts.filter(is_excluded).collect();
    excluded.sort();

    let exactly = |v: u64| Predicate::Valuation { least: v, most: Some(v) };
    let outer_length = if filled.is_some() { 1 } else { classes.len() };
    if excluded.is_empty() || residues.len() <= excluded.len() + outer_length + 1 {
        let list = congruence(p, true, digits, residues);
        // A congruence on z/p^v presumes v(z) = v.
        let is_shifted = matches!(list, Predicate::Congruence { shift: Some(1..), .. });
        return valuation.filter(|_| is_shifted).map(exactly).into_iter().chain([list]).collect();
    }
    let outer = match filled {
        Some(v) => Some(exactly(v)),
        None if digits == 1 => None,
        None => Some(congruence(p, true, digits - 1, &Vec::from_iter(classes))),
    };
    outer.into_iter().chain([congruence(p, false, digits, &excluded)]).collect()
}

/// States that z is one of `residues` modulo `p^digits`, or none unless the congruence `holds`.
///
/// For odd p the group of units is cyclic, so d units with the same d-th power c are all the roots of `z^d ≡ c`.
fn congruence(p: &Integer, holds: bool, digits: u64, residues: &[Integer]) -> Predicate {
    if holds && residues == [Integer::ZERO] {
        return Predicate::Valuation { least: digits, most: None };
    }
    let (count, v) = (residues.len() as u64, residues[0].valuation(p).unwrap_or(digits));
    let (divisor, modulus) = (p.pow(v), p.pow(digits - v));
    let power = |residue: &Integer| {
        let unit = Some(residue.div_exact(&divisor)).filter(|_| residue.valuation(p) == Some(v))?;
        Some((0..count).fold(Integer::ONE, |power, _| (power * &unit).modulo(&modulus)))
    };
    let is_common = |common: &Integer| residues.iter().all(|residue| power(residue).as_ref() == Some(common));
    match power(&residues[0]).filter(|common| count > 3 && *p > 2 && is_common(common)) {
        Some(common) => {
            let (residues, digits) = (vec![common], digits - v);
            Predicate::Congruence { shift: Some(v), exponent: count, holds, residues, digits }
        }
        None => {
            Predicate::Congruence { shift: Some(0), exponent: 1, holds, residues: residues.to_vec(), digits }
        }
    }
}
