//! The jobs on p-adic factors and ideals.

use montes::{Integer, NumberField, PadicFactor, Polynomial, Prime};

/// The precision of the p-adic factors.
pub const DIGITS: u64 = 1000;

/// A number for each factor, ascending: its value at 3, modulo 2⁶¹ - 1.
pub fn checksums(factors: Vec<PadicFactor>) -> String {
    let value =
        |factor: &PadicFactor| factor.coefficients().iter().rev().fold(Integer::ZERO, |sum, c| sum * 3 + c);
    let mut sums: Vec<Integer> = factors.iter().map(|factor| value(factor) % ((1 << 61) - 1)).collect();
    sums.sort();
    sums.iter().map(Integer::to_string).collect::<Vec<_>>().join(" ")
}

/// The factors above `primes` of the second polynomial of the tower at θ. Gives (e, f, exponent) for each.
pub fn factors_above(field: &NumberField, primes: &[Prime]) -> montes::Result<Vec<(usize, usize, i64)>> {
    let element = field.element(&Polynomial::from_coefficients([1040, 80, 44, 20, 1]))?;
    let factors = field.ideal(&[element])?.factors_above(primes)?;
    Ok(factors.iter().map(|(p, exponent)| (p.ramification_index(), p.residue_degree(), *exponent)).collect())
}
