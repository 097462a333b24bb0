//! The shortest formulas that state a set of residues, or a condition on Δ.

use std::collections::BTreeSet;

use montes_arith::NumberTheory;
use montes_explain::cases::record::Predicate;

use crate::Integer;
use crate::region::Clause;
use crate::table::DiscriminantCondition;

impl Clause {
    /// The formulas that together state the clause; none if the parameter is free.
    pub(crate) fn predicates(&self, p: &Integer) -> Vec<Predicate> {
        match *self {
            Clause::Valuation { least: 0, most: None } => Vec::new(),
            Clause::Valuation { least, most } => vec![Predicate::Valuation { least, most }],
            Clause::Residues { digits, ref residues } => residues_or_complement(p, digits, residues),
        }
    }
}

impl DiscriminantCondition {
    /// The formulas on the valuation and on the unit part. From p = 5 on, the second is a Legendre symbol.
    pub(crate) fn predicates(&self, p: &Integer) -> Vec<Predicate> {
        let on_unit = |units: &[Integer]| match *p < 5 {
            true => Predicate::Congruence {
                shift: None,
                exponent: 1,
                holds: true,
                residues: units.to_vec(),
                digits: self.modulus().remove(p).0,
            },
            false => Predicate::Legendre { is_square: units[0].is_one() },
        };
        let on_valuation = Predicate::Progression { from: self.least_valuation(), step: self.step() };
        [on_valuation].into_iter().chain(self.units().map(on_unit)).collect()
    }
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
