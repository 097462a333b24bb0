//! Sets of p-adic numbers that are given by their valuations and their unit parts.

use std::collections::BTreeSet;

use montes_arith::NumberTheory;

use crate::Integer;
use crate::cell::Congruence;

/// The numbers `from + k·step`, for k ≥ 0, up to `last`. That is `u64::MAX` if they go on for ever.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Valuations {
    pub(super) from: u64,
    pub(super) step: u64,
    pub(super) last: u64,
}

impl Valuations {
    pub(super) const ALL: Valuations = Valuations::progression(0, 1);

    pub(super) const fn progression(from: u64, step: u64) -> Valuations {
        Valuations { from, step, last: u64::MAX }
    }

    pub(super) fn single(valuation: u64) -> Valuations {
        Valuations { from: valuation, step: 1, last: valuation }
    }

    pub(super) fn is_single(self) -> bool {
        self.from == self.last
    }

    pub(super) fn is_infinite(self) -> bool {
        self.last == u64::MAX
    }

    fn has(self, valuation: u64) -> bool {
        (self.from..=self.last).contains(&valuation) && (valuation - self.from).is_multiple_of(self.step)
    }

    pub(super) fn contains(self, other: Valuations) -> bool {
        self.has(other.from)
            && other.last <= self.last
            && (other.is_single() || other.step.is_multiple_of(self.step))
    }

    pub(super) fn meets(self, other: Valuations) -> bool {
        let common = self.from.max(other.from)..=self.last.min(other.last);
        common
            .take((self.step * other.step) as usize)
            .any(|valuation| self.has(valuation) && other.has(valuation))
    }
}

/// The numbers with one of these valuations and a unit part in this class.
#[derive(Clone)]
pub(super) struct Ball {
    pub(super) valuations: Valuations,
    pub(super) unit: Congruence,
}

/// A union of classes of units modulo `p^digits`. With no digits it is all units.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Units {
    pub(super) digits: u64,
    pub(super) modulus: Integer,
    pub(super) residues: BTreeSet<Integer>,
}

impl From<&Congruence> for Units {
    fn from(class: &Congruence) -> Units {
        Units {
            digits: class.digits,
            modulus: class.modulus.clone(),
            residues: [class.residue.clone()].into(),
        }
    }
}

impl Units {
    /// Whether `class` lies in one of the classes.
    pub(super) fn contains(&self, class: &Congruence) -> bool {
        self.digits == 0
            || class.digits >= self.digits && self.residues.contains(&class.residue.modulo(&self.modulus))
    }

    pub(super) fn meets(&self, class: &Congruence) -> bool {
        match class.digits < self.digits {
            true => self.residues.iter().any(|residue| class.contains(residue)),
            false => self.contains(class),
        }
    }
}

/// A condition on one coordinate: it has one of these valuations, and one of these unit parts.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Constraint {
    pub(super) valuations: Valuations,
    pub(super) units: Units,
}

impl Constraint {
    pub(super) fn is_free(&self) -> bool {
        self.valuations == Valuations::ALL && self.units.digits == 0
    }
}
