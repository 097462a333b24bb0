//! A table of cases, and its rows.

use montes_arith::NumberTheory;

use crate::cell::{Cell, Congruence};
use crate::facts::{Facts, SquareClasses};
use crate::family::Family;
use crate::lattice::polynomials;
use crate::merge::{Merged, Progression, RowKey};
use crate::options::CaseOptions;
use crate::region::Line;
use crate::subresultants::Subresultants;
use crate::weights::Weights;
use crate::{Integer, Polynomial, Prime, Rational};

/// The cases of a [`Family`] at a prime. It prints as a table for people.
///
/// A member stands for its algebra over Q_p, so it may be reducible. Δ is the discriminant of its
/// polynomial, and v the valuation at p.
#[derive(Debug, Clone)]
pub struct Cases {
    pub(crate) family: Family,
    pub(crate) prime: Prime,
    pub(crate) options: CaseOptions,
    pub(crate) subresultants: Subresultants,
    pub(crate) rows: Vec<Case>,
    pub(crate) depth: Option<u64>,
}

impl Cases {
    /// The family.
    pub fn family(&self) -> &Family {
        &self.family
    }

    /// The prime.
    pub fn prime(&self) -> &Prime {
        &self.prime
    }

    /// The rows. Every member with Δ ≠ 0 lies in exactly one.
    pub fn rows(&self) -> &[Case] {
        &self.rows
    }

    /// The density of the members in the open row; 0 if the table is complete.
    pub fn open_density(&self) -> Rational {
        self.rows.iter().find(|row| row.is_open()).map_or(0.into(), |row| row.density.clone())
    }

    /// The depth at which the search stopped, if it left an open row.
    pub fn depth(&self) -> Option<u64> {
        self.depth
    }
}

/// One row of [`Cases`]. It is decided, or it scales, or it is open.
#[derive(Debug, Clone)]
pub struct Case {
    classes: Vec<Cell>,
    pub(crate) lines: Vec<Line>,
    condition: Option<DiscriminantCondition>,
    density: Rational,
    pub(crate) facts: Option<Facts>,
    /// v(Δ), where that is constant.
    pub(crate) valuation: Option<u64>,
    pub(crate) weights: Option<Weights>,
    basis: Option<Vec<Polynomial>>,
}

impl Case {
    pub(crate) fn new(row: Merged, facts: &[Facts], weights: &[Weights], p: &Integer) -> Case {
        let (facts, condition, weights) = match row.key {
            RowKey::Constant { id, .. } => (Some(&facts[id]), None, None),
            RowKey::ByDiscriminant { id, progression } => {
                (Some(&facts[id]), Some(DiscriminantCondition::new(progression, p)), None)
            }
            RowKey::Scale(number) => (None, None, Some(weights[number].clone())),
            RowKey::Open => (None, None, None),
        };
        let rows = facts.and_then(|facts| facts.basis.as_ref());
        Case {
            classes: row.cells,
            lines: row.lines,
            valuation: row.key.valuation().filter(|_| condition.as_ref().is_none_or(|own| own.step() == 0)),
            condition,
            density: row.density,
            facts: facts.cloned(),
            weights,
            basis: rows.map(|rows| polynomials(rows, p)),
        }
    }

    /// A member lies in one of these. Each has a congruence for each of [`Family::variables`].
    pub fn classes(&self) -> &[Vec<Congruence>] {
        &self.classes
    }

    /// The condition that the discriminant Δ of a member meets, besides the congruences of its class.
    pub fn discriminant_condition(&self) -> Option<&DiscriminantCondition> {
        self.condition.as_ref()
    }

    /// The p-adic measure of the row, which is the natural density of its members.
    pub fn density(&self) -> &Rational {
        &self.density
    }

    /// v(d_K), on a decided row.
    pub fn discriminant_valuation(&self) -> Option<u64> {
        Some(self.facts.as_ref()?.discriminant)
    }

    /// The valuation of the index of Z\[θ\], on a decided row with one v(Δ).
    pub fn index_valuation(&self) -> Option<u64> {
        Some((self.valuation? - self.discriminant_valuation()?) / 2)
    }

    /// Whether p divides the index of every integer that generates the algebra, on a decided row.
    pub fn is_common_index_divisor(&self) -> Option<bool> {
        Some(self.facts.as_ref()?.is_common_index_divisor)
    }

    /// The pairs (e, f) of the primes above p, sorted, on a decided row if they were asked for.
    pub fn splitting(&self) -> Option<&[(usize, usize)]> {
        self.facts.as_ref()?.splitting.as_deref()
    }

    /// A p-integral basis in Hermite form, on a decided row if it was asked for. It lacks the
    /// element of the highest degree if there is a [`Case::last_element`].
    pub fn basis(&self) -> Option<&[Polynomial]> {
        self.basis.as_deref()
    }

    /// The end of the basis, where that depends on the approximate double root.
    pub fn last_element(&self) -> Option<LastElement> {
        let facts = self.facts.as_ref()?;
        Some(LastElement { offset: facts.offset(), shift: facts.quotient?.shift })
    }

    /// On a row that scales, the exponents w such that the parameters over `p^w` give the same algebra.
    pub fn scale(&self) -> Option<&[u64]> {
        Some(&self.weights.as_ref()?.parameters)
    }

    /// Whether the row is not decided at the depth of the table.
    pub fn is_open(&self) -> bool {
        self.facts.is_none() && self.weights.is_none()
    }
}

/// A condition on the discriminant Δ of the polynomial.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct DiscriminantCondition {
    pub(crate) progression: Progression,
    modulus: Integer,
    units: Vec<Integer>,
}

impl DiscriminantCondition {
    fn new(progression: Progression, p: &Integer) -> DiscriminantCondition {
        let (classes, set) = (SquareClasses(p), progression.units);
        let modulus = match set {
            _ if set == classes.all() => Integer::ONE,
            0b0101 | 0b1010 => 4.into(),
            _ => p.pow(classes.digits()),
        };
        let residues =
            (1..).map(|residue: u64| Integer::from(residue)).take_while(|residue| *residue < modulus);
        let units =
            residues.filter(|unit| !unit.is_multiple_of(p) && set >> classes.of(unit) & 1 == 1).collect();
        DiscriminantCondition { progression, modulus, units }
    }

    /// The least v(Δ). The others exceed it by multiples of [`DiscriminantCondition::step`].
    pub fn least_valuation(&self) -> u64 {
        self.progression.from
    }

    /// The difference of the arithmetic progression in which v(Δ) lies; 0 if v(Δ) is fixed.
    pub fn step(&self) -> u64 {
        2 * u64::from(self.progression.is_infinite)
    }

    /// The modulus of the units; 1 if the unit part of Δ is free.
    pub fn modulus(&self) -> &Integer {
        &self.modulus
    }

    /// The residues that `Δ/p^v(Δ)` may have, unless it is free.
    pub fn units(&self) -> Option<&[Integer]> {
        (!self.units.is_empty()).then_some(&self.units)
    }

    pub(crate) fn holds(&self, valuation: u64, unit: &Integer) -> bool {
        self.progression.has(valuation)
            && self.units().is_none_or(|units| units.contains(&unit.modulo(&self.modulus)))
    }
}

/// The element `Q(θ)/pᵐ`, where `Q(x) = (f(x) − f(t))/(x − t)`, and t is any integer that is congruent
/// to [`Cases::double_root`] modulo pᵐ. [`Cases::lookup`] works it out for one member.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct LastElement {
    offset: u64,
    shift: Option<u64>,
}

impl LastElement {
    /// The c in m = (v(Δ) − c)/2.
    pub fn offset(&self) -> u64 {
        self.offset
    }

    /// The j such that t is the approximate double root plus 2^(m − j), if t has to be moved. Then p is 2.
    pub fn shift(&self) -> Option<u64> {
        self.shift
    }
}
