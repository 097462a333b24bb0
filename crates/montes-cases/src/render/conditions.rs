//! The conditions of a row, as the papers write them.

use std::collections::BTreeSet;

use montes_arith::NumberTheory;

use super::notation::Notation;
use crate::Integer;
use crate::region::Clause;
use crate::table::DiscriminantCondition;

/// Writes conditions at one prime.
#[derive(Clone, Copy)]
pub(super) struct Conditions<'a> {
    pub(super) notation: Notation,
    pub(super) p: &'a Integer,
}

impl Conditions<'_> {
    /// `v_p(argument)`.
    pub(super) fn valuation(self, argument: &str) -> String {
        format!("{}({argument})", self.notation.subscript("v", self.p))
    }

    /// The formulas that state `clause` of the parameter `name`; none if it is free.
    pub(super) fn clause(self, name: &str, clause: &Clause) -> Vec<String> {
        let (name, at_most) = (self.notation.name(name), self.notation.pick("≤", "\\le"));
        let valuation = self.valuation(&name);
        vec![match *clause {
            Clause::Valuation { least: 0, most: None } => return Vec::new(),
            Clause::Valuation { least, most: None } => format!("{valuation} {} {least}", self.at_least()),
            Clause::Valuation { least, most: Some(most) } if least == most => {
                format!("{valuation} = {least}")
            }
            Clause::Valuation { least: 0, most: Some(most) } => format!("{valuation} {at_most} {most}"),
            Clause::Valuation { least, most: Some(most) } => {
                format!("{least} {at_most} {valuation} {at_most} {most}")
            }
            Clause::Residues { digits, ref residues } => return self.residues(&name, digits, residues),
        }]
    }

    /// The formulas that state `condition` of the discriminant `delta`.
    pub(super) fn discriminant(self, delta: &str, condition: &DiscriminantCondition) -> Vec<String> {
        let (notation, from, valuation) = (self.notation, condition.least_valuation(), self.valuation(delta));
        let parity = ["even", "odd"][from as usize % 2];
        let parity = notation.pick(format!(" {parity}"), format!("\\mbox{{ {parity}}}"));
        let mut formulas = vec![match (condition.step(), from) {
            (0, _) => format!("{valuation} = {from}"),
            (_, 0 | 1) => valuation + &parity,
            _ => format!("{valuation} {} {from}{parity}", self.at_least()),
        }];
        let (unit, p) = (notation.subscript(delta, self.p), self.p);
        formulas.extend(condition.units().map(|units| match *p < 5 {
            true => self.congruence(&unit, true, units, condition.modulus()),
            false => {
                let symbol =
                    notation.pick(format!("({unit}/{p})"), format!("\\bigl(\\frac{{{unit}}}{{{p}}}\\bigr)"));
                format!("{symbol} = {}1", if units[0].is_one() { "" } else { notation.minus() })
            }
        }));
        formulas
    }

    fn at_least(self) -> &'static str {
        self.notation.pick("≥", "\\ge")
    }

    pub(super) fn modulo(self, modulus: &str) -> String {
        self.notation.pick(format!(" mod {modulus}"), format!(" \\bmod {modulus}"))
    }

    fn congruence(self, left: &str, holds: bool, residues: &[Integer], modulus: &Integer) -> String {
        let notation = self.notation;
        let relation =
            if holds { notation.pick("≡", "\\equiv") } else { notation.pick("≢", "\\not\\equiv") };
        let residues: Vec<String> = residues.iter().map(Integer::to_string).collect();
        let modulus = if *modulus < 10_000 {
            modulus.to_string()
        } else {
            notation.power(self.p, modulus.remove(self.p).0)
        };
        format!(
            "{left} {relation} {}{}",
            residues.join(notation.pick(", ", ",\\allowbreak ")),
            self.modulo(&modulus)
        )
    }

    /// A long list is told by the residues that it lacks, within its classes modulo the power below.
    fn residues(self, name: &str, digits: u64, residues: &[Integer]) -> Vec<String> {
        let (p, coarser) = (self.p, self.p.pow(digits - 1));
        let wholes: BTreeSet<Integer> = residues.iter().map(|residue| residue.modulo(&coarser)).collect();
        let valuation =
            residues[0].valuation(p).filter(|&v| residues.iter().all(|r| r.valuation(p) == Some(v)));
        // Where the classes are all those of one valuation, that says it.
        let fills = |v: &u64| *v + 1 == digits || (p - 1) * p.pow(digits - 2 - v) == wholes.len() as i64;
        let exactly = valuation.filter(fills);
        let digits_of_p = || (0..).map(|digit: u64| Integer::from(digit)).take_while(|digit| digit < p);
        let parts =
            wholes.iter().flat_map(|whole| digits_of_p().map(|digit| digit * &coarser + whole.clone()));
        let is_lacking =
            |part: &Integer| residues.binary_search(part).is_err() && (exactly.is_none() || !part.is_zero());
        let mut lacking: Vec<Integer> = parts.filter(is_lacking).collect();
        lacking.sort();

        let is_exactly = |v: u64| format!("{} = {v}", self.valuation(name));
        let within = if exactly.is_some() { 1 } else { wholes.len() };
        if lacking.is_empty() || residues.len() <= lacking.len() + within + 1 {
            let list = self.list(name, true, digits, residues);
            // A power of the unit part presumes the valuation.
            let presumed = valuation.filter(|_| list.starts_with('(')).map(is_exactly);
            return presumed.into_iter().chain([list]).collect();
        }
        let outer = match exactly {
            Some(v) => Some(is_exactly(v)),
            None if digits == 1 => None,
            None => Some(self.list(name, true, digits - 1, &Vec::from_iter(wholes))),
        };
        outer.into_iter().chain([self.list(name, false, digits, &lacking)]).collect()
    }

    /// For odd p the units are cyclic, so d units with one d-th power are all that have it.
    fn list(self, name: &str, holds: bool, digits: u64, residues: &[Integer]) -> String {
        let (p, count, modulus) = (self.p, residues.len() as u64, self.p.pow(digits));
        if holds && residues == [Integer::ZERO] {
            return format!("{} {} {digits}", self.valuation(name), self.at_least());
        }
        let v = residues[0].valuation(p).unwrap_or(digits);
        let (divisor, of_units) = (p.pow(v), p.pow(digits - v));
        let power = |residue: &Integer| {
            let unit = Some(residue.div_exact(&divisor)).filter(|_| residue.valuation(p) == Some(v))?;
            Some((0..count).fold(Integer::ONE, |power, _| (power * &unit).modulo(&of_units)))
        };
        let is_common =
            |common: &Integer| residues.iter().all(|residue| power(residue).as_ref() == Some(common));
        let Some(common) = power(&residues[0]).filter(|common| count > 3 && *p > 2 && is_common(common))
        else {
            return self.congruence(name, holds, residues, &modulus);
        };
        let base = if v == 0 { name.to_owned() } else { format!("({name}/{})", self.notation.power(p, v)) };
        self.congruence(&self.notation.power(base, count), holds, &[common], &of_units)
    }
}
