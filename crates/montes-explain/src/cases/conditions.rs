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

    /// The formula that states `predicate` of the number that is written `name`, and whose unit part is `unit_part`.
    pub(super) fn formula(self, name: &str, unit_part: String, predicate: &Predicate) -> String {
        let (notation, p, valuation) = (self.notation, self.p, self.valuation(name));
        let (at_least, at_most) = (notation.pick("≥", "\\ge"), notation.pick("≤", "\\le"));
        match *predicate {
            Predicate::Valuation { least, most: None } => format!("{valuation} {at_least} {least}"),
            Predicate::Valuation { least, most: Some(most) } => match least {
                _ if least == most => format!("{valuation} = {least}"),
                0 => format!("{valuation} {at_most} {most}"),
                _ => format!("{least} {at_most} {valuation} {at_most} {most}"),
            },
            Predicate::Progressions { ref starts, step: 2 } if starts.len() == 1 => {
                let parity = ["even", "odd"][starts[0] as usize % 2];
                let parity = notation.pick(format!(" {parity}"), format!("\\mbox{{ {parity}}}"));
                if starts[0] < 2 {
                    valuation + &parity
                } else {
                    format!("{valuation} {at_least} {}{parity}", starts[0])
                }
            }
            Predicate::Progressions { ref starts, step } => {
                let holds = 2 * starts.len() <= step as usize || starts.len() == step as usize;
                let is_listed = |residue: &u64| starts.iter().any(|start| start % step == *residue) == holds;
                let residues: Vec<Integer> = (0..step).filter(is_listed).map(Integer::from).collect();
                let bound = if starts[starts.len() - 1] < step {
                    String::new()
                } else {
                    format!("{} {at_most} ", starts[0])
                };
                self.congruence(&(bound + &valuation), holds, &residues, &step.to_string())
            }
            Predicate::Congruence { shift, exponent, holds, ref residues, digits } => {
                let base = match shift {
                    None => unit_part,
                    Some(0) => name.to_owned(),
                    Some(shift) => format!("({name}/{})", notation.power(p, shift)),
                };
                let modulus = if p.pow(digits) < 10_000 {
                    p.pow(digits).to_string()
                } else {
                    notation.power(p, digits)
                };
                self.congruence(&notation.power(base, exponent), holds, residues, &modulus)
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

    /// `left ≡ residues mod modulus`, with ≢ unless the congruence `holds`.
    fn congruence(self, left: &str, holds: bool, residues: &[Integer], modulus: &str) -> String {
        let notation = self.notation;
        let relation =
            if holds { notation.pick("≡", "\\equiv") } else { notation.pick("≢", "\\not\\equiv") };
        let residues: Vec<String> = residues.iter().map(Integer::to_string).collect();
        format!(
            "{left} {relation} {}{}",
            residues.join(notation.pick(", ", ",\\allowbreak ")),
            self.modulo(modulus)
        )
    }
}
