//! Cells: one congruence class modulo a power of p for each parameter.

use montes_arith::NumberTheory;

use crate::sparse::Monomial;
use crate::{Integer, Rational};

/// The integers that are congruent to a residue modulo a power of p. With the modulus 1 it is all of them.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Congruence {
    /// The modulus is p to this power.
    pub(crate) digits: u64,
    pub(crate) residue: Integer,
    pub(crate) modulus: Integer,
}

impl Congruence {
    pub(crate) const FREE: Congruence =
        Congruence { digits: 0, residue: Integer::ZERO, modulus: Integer::ONE };

    /// The least residue that is not negative.
    pub fn residue(&self) -> &Integer {
        &self.residue
    }

    /// The modulus.
    pub fn modulus(&self) -> &Integer {
        &self.modulus
    }

    pub(crate) fn new(residue: Integer, p: &Integer, digits: u64) -> Congruence {
        Congruence { digits, residue, modulus: p.pow(digits) }
    }

    pub(crate) fn contains(&self, value: &Integer) -> bool {
        value.modulo(&self.modulus) == self.residue
    }

    /// The class modulo `p·modulus` of `residue + digit·modulus`.
    pub(crate) fn part(&self, p: &Integer, digit: usize) -> Congruence {
        let residue = &self.modulus * Integer::from(digit) + &self.residue;
        Congruence { digits: self.digits + 1, residue, modulus: &self.modulus * p }
    }
}

/// A box in Z_pʳ: a congruence class for each of the r parameters.
pub(crate) type Cell = Vec<Congruence>;

/// The part of `cell` in which the next digit of `parameter` is `digit`.
pub(crate) fn part(cell: &Cell, parameter: usize, p: &Integer, digit: usize) -> Cell {
    let mut part = cell.clone();
    part[parameter] = cell[parameter].part(p, digit);
    part
}

/// `above / below`, where `below` is not zero.
pub(crate) fn fraction(above: impl Into<Integer>, below: Integer) -> Rational {
    &Rational::from(above.into()) / &Rational::from(below)
}

/// The Haar measure of `cell`, where Z_pʳ has the measure 1.
pub(crate) fn measure(cell: &Cell) -> Rational {
    fraction(1, cell.iter().map(|class| class.modulus.clone()).product())
}

/// The term at `index` of a fixed pseudo-random sequence below 2³².
pub(crate) fn pseudo_random(index: u64) -> u64 {
    let mixed = index.wrapping_add(1).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    (mixed ^ (mixed >> 31)).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 32
}

/// Chooses the parameter of which an undecided cell is to fix one more p-adic digit.
///
/// Of the Taylor terms that spoil a proof it takes the one of least valuation. Each split raises that
/// valuation, so no parameter is passed over for ever.
pub(crate) struct SplitChoice<'a> {
    cell: &'a Cell,
    depth: u64,
    best: Option<Candidate>,
}

/// A parameter that could be split. The least candidate is chosen.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Candidate {
    /// The valuation of a Taylor term in which the parameter occurs, times 2¹⁶.
    valuation: i64,
    digits: u64,
    parameter: usize,
}

impl<'a> SplitChoice<'a> {
    /// A parameter that `cell` fixes modulo `p^depth` is never chosen.
    pub(crate) fn new(cell: &'a Cell, depth: u64) -> SplitChoice<'a> {
        SplitChoice { cell, depth, best: None }
    }

    /// Offers each parameter of `monomial`, whose Taylor term has the valuation `units / ramification`.
    pub(crate) fn propose(&mut self, monomial: &Monomial, units: i64, ramification: i64) {
        for (parameter, class) in self.cell.iter().enumerate() {
            let candidate =
                Candidate { valuation: (units << 16) / ramification, digits: class.digits, parameter };
            let is_better = self.best.as_ref().is_none_or(|best| candidate < *best);
            if monomial[parameter] > 0 && class.digits < self.depth && is_better {
                self.best = Some(candidate);
            }
        }
    }

    /// Forgets the candidates so far.
    pub(crate) fn clear(&mut self) {
        self.best = None;
    }

    /// The parameter to split; `None` if the depth allows no split that would help.
    pub(crate) fn parameter(&self) -> Option<usize> {
        self.best.as_ref().map(|best| best.parameter)
    }
}
