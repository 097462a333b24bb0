//! The conditions of a row, as the papers write them.

use montes_arith::Integer;

use super::notation::Notation;
use super::record::Predicate;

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

    /// The end of a congruence: ` mod modulus`.
    pub(super) fn modulo(self, modulus: &str) -> String {
        self.notation.pick(format!(" mod {modulus}"), format!(" \\bmod {modulus}"))
    }

    /// The formula that states `predicate` of the number that is written `name`.
    pub(super) fn formula(self, name: &str, predicate: &Predicate) -> String {
        let (notation, p, valuation) = (self.notation, self.p, self.valuation(name));
        let (at_least, at_most) = (notation.pick("≥", "\\ge"), notation.pick("≤", "\\le"));
        let unit_part = notation.subscript(name, p);
        match *predicate {
            Predicate::Valuation { least, most: None } => format!("{valuation} {at_least} {least}"),
            Predicate::Valuation { least, most: Some(most) } => match least {
                _ if least == most => format!("{valuation} = {least}"),
                0 => format!("{valuation} {at_most} {most}"),
                _ => format!("{least} {at_most} {valuation} {at_most} {most}"),
            },
            Predicate::Progression { from, step: 0 } => format!("{valuation} = {from}"),
            Predicate::Progression { from, step } => {
                let parity = ["even", "odd"][from as usize % 2];
                let parity = notation.pick(format!(" {parity}"), format!("\\mbox{{ {parity}}}"));
                if from < step {
                    valuation + &parity
                } else {
                    format!("{valuation} {at_least} {from}{parity}")
                }
            }
            Predicate::Congruence { shift, exponent, holds, ref residues, digits } => {
                let base = match shift {
                    None => unit_part,
                    Some(0) => name.to_owned(),
                    Some(shift) => format!("({name}/{})", notation.power(p, shift)),
                };
                self.congruence(&notation.power(base, exponent), holds, residues, digits)
            }
            Predicate::Legendre { is_square } => {
                let symbol = notation.pick(
                    format!("({unit_part}/{p})"),
                    format!("\\bigl(\\frac{{{unit_part}}}{{{p}}}\\bigr)"),
                );
                format!("{symbol} = {}1", if is_square { "" } else { notation.minus() })
            }
        }
    }

    /// `left ≡ residues mod p^digits`, with ≢ unless the congruence `holds`.
    fn congruence(self, left: &str, holds: bool, residues: &[Integer], digits: u64) -> String {
        let (notation, modulus) = (self.notation, self.p.pow(digits));
        let relation =
            if holds { notation.pick("≡", "\\equiv") } else { notation.pick("≢", "\\not\\equiv") };
        let residues: Vec<String> = residues.iter().map(Integer::to_string).collect();
        let modulus = if modulus < 10_000 { modulus.to_string() } else { notation.power(self.p, digits) };
        format!(
            "{left} {relation} {}{}",
            residues.join(notation.pick(", ", ",\\allowbreak ")),
            self.modulo(&modulus)
        )
    }
}
