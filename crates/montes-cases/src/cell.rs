//! Cells: one congruence class modulo a power of p for each parameter.

use montes_arith::NumberTheory;

use crate::sparse::Monomial;
use crate::{Integer, Rational};

/// The integers that are congruent to a residue modulo a power of p. With the modulus 1 it is all of them.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Congruence {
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

    /// The part whose next p-adic digit is `digit`.
    pub(crate) fn part(&self, p: &Integer, digit: usize) -> Congruence {
        let residue = &self.modulus * Integer::from(digit) + &self.residue;
        Congruence { digits: self.digits + 1, residue, modulus: &self.modulus * p }
    }
}

/// A class for each parameter.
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

pub(crate) fn measure(cell: &Cell) -> Rational {
    fraction(1, cell.iter().map(|class| class.modulus.clone()).product())
}

/// A fixed sequence of scattered numbers below 2³².
pub(crate) fn scattered(index: u64) -> u64 {
    let mixed = index.wrapping_add(1).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    (mixed ^ (mixed >> 31)).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 32
}

/// Finds the parameter along which to split an undecided cell.
///
/// It takes the largest change that stands in the way. Each split makes that change smaller, so no
/// parameter is passed over for ever.
pub(crate) struct Blame<'a> {
    cell: &'a Cell,
    depth: u64,
    worst: Option<Culprit>,
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Culprit {
    rank: i64,
    digits: u64,
    parameter: usize,
}

impl<'a> Blame<'a> {
    /// No parameter with `depth` digits is blamed.
    pub(crate) fn new(cell: &'a Cell, depth: u64) -> Blame<'a> {
        Blame { cell, depth, worst: None }
    }

    /// Accuses the parameters of a change of the value `units / ramification`.
    pub(crate) fn accuse(&mut self, monomial: &Monomial, units: i64, ramification: i64) {
        for (parameter, class) in self.cell.iter().enumerate() {
            let culprit = Culprit { rank: (units << 16) / ramification, digits: class.digits, parameter };
            let is_worse = self.worst.as_ref().is_none_or(|worst| culprit < *worst);
            if monomial[parameter] > 0 && class.digits < self.depth && is_worse {
                self.worst = Some(culprit);
            }
        }
    }

    pub(crate) fn acquit_all(&mut self) {
        self.worst = None;
    }

    /// `None` if the depth allows no split that would help.
    pub(crate) fn parameter(&self) -> Option<usize> {
        self.worst.as_ref().map(|worst| worst.parameter)
    }
}
