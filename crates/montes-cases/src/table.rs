//! A table of cases, and its rows.

use montes_arith::NumberTheory;

use crate::cell::{Cell, Congruence};
use crate::complete::factors::Coordinate;
use crate::densities::IndexDensities;
use crate::facts::{Facts, SquareClasses};
use crate::family::Family;
use crate::lattice::polynomials;
use crate::merge::{Merged, Progression, RowKey};
use crate::options::CaseOptions;
use crate::region::{Line, rank};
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
    pub(crate) densities: IndexDensities,
    /// The parameters and the factors of Δ, if rows may have conditions on those.
    pub(crate) coordinates: Vec<Coordinate>,
    /// Whether [`CaseOptions::complete`] leaves no row of this family open.
    pub(crate) can_close: bool,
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

    /// Whether bases were asked for, and the decided `row` has none, since no one basis is proved for all its members.
    pub fn lacks_basis(&self, row: &Case) -> bool {
        self.options.basis && row.facts.is_some() && row.basis.is_none()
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
    pub(crate) condition: Option<DiscriminantCondition>,
    pub(crate) factors: Vec<FactorCondition>,
    /// The conditions that state this row and its neighbours at once, if they have a congruence on a product.
    pub(crate) joint: Option<Box<Joint>>,
    /// Whether a table for people states this row together with the one before.
    pub(crate) continues_previous: bool,
    density: Rational,
    pub(crate) facts: Option<Facts>,
    /// v(Δ), where that is constant.
    pub(crate) valuation: Option<u64>,
    pub(crate) weights: Option<Weights>,
    basis: Option<Vec<Polynomial>>,
}

impl Case {
    /// An open row with no conditions but its `lines`, which make up `classes`.
    pub(crate) fn new(classes: Vec<Cell>, lines: Vec<Line>, density: Rational) -> Case {
        let (condition, facts, valuation, weights, basis) = (None, None, None, None, None);
        Case {
            classes,
            lines,
            condition,
            factors: Vec::new(),
            joint: None,
            continues_previous: false,
            density,
            facts,
            valuation,
            weights,
            basis,
        }
    }

    /// Gives the row its `facts`, and v(Δ) if that is constant.
    pub(crate) fn decide(&mut self, facts: &Facts, valuation: Option<u64>, p: &Integer) {
        self.basis = facts.basis.as_ref().map(|basis| polynomials(basis, p));
        (self.facts, self.valuation) = (Some(facts.clone()), valuation);
    }

    /// The row of the cells that `merged` holds. Its key refers to places in `facts` and `weights`.
    pub(crate) fn of_cells(merged: Merged, facts: &[Facts], weights: &[Weights], p: &Integer) -> Case {
        let mut row = Case::new(merged.cells, merged.lines, merged.density);
        match merged.key {
            RowKey::Constant { id, valuation } => row.decide(&facts[id], Some(valuation), p),
            RowKey::ByDiscriminant { id, progression } => {
                row.decide(&facts[id], (!progression.is_infinite).then_some(progression.from), p);
                row.condition = Some(DiscriminantCondition::new(progression, p));
            }
            RowKey::Scale(number) => row.weights = Some(weights[number].clone()),
            RowKey::Open => {}
        }
        row
    }

    /// The first condition whose valuations have a step above 1.
    pub(crate) fn period(&self) -> Option<&DiscriminantCondition> {
        self.factors.iter().map(|own| &own.condition).chain(&self.condition).find(|own| own.step > 1)
    }

    /// The key by which the row is sorted: the least valuations of the parameters, then those of the other factors of
    /// Δ, then the residues, and then v(Δ).
    pub(crate) fn rank(&self, p: &Integer) -> impl Ord + use<> {
        let (mut least, residues) = rank(&self.lines[0], p);
        for own in &self.factors {
            least.resize(least.len().max(own.place + 1), 0);
            least[own.place] = own.condition.from;
        }
        (least, residues, self.condition.as_ref().map(|own| own.from).or(self.valuation))
    }

    /// The residue classes of the parameters in which the row's members lie. Each has a congruence for each of [`Family::variables`].
    pub fn classes(&self) -> &[Vec<Congruence>] {
        &self.classes
    }

    /// The condition that the discriminant Δ of a member meets, besides the congruences of its class.
    pub fn discriminant_condition(&self) -> Option<&DiscriminantCondition> {
        self.condition.as_ref()
    }

    /// The conditions that factors of Δ meet as well. Only a table that is [complete](CaseOptions::complete) has them.
    pub fn factor_conditions(&self) -> &[FactorCondition] {
        &self.factors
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

    /// The valuation of the index of the field, i(K): the least valuation of the index of an integer that generates the
    /// algebra. A decided row has it if the splitting was asked for, and it is proved to be the same for all members.
    pub fn field_index_valuation(&self) -> Option<u64> {
        self.facts.as_ref()?.field_index
    }

    /// A p-integral basis in Hermite form, on a decided row if it was asked for and one is proved for all members. It lacks the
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

/// The conditions of `rest`, and `condition` on `x^exponent·y`, where x and y are the unit parts of the parameters or
/// factors of Δ at `places`.
#[derive(Debug, Clone)]
pub(crate) struct Joint {
    pub(crate) rest: Case,
    pub(crate) places: [usize; 2],
    pub(crate) exponent: u64,
    pub(crate) condition: DiscriminantCondition,
}

/// A condition on the value of an irreducible factor of Δ.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct FactorCondition {
    /// The place of the factor in [`Cases::coordinates`].
    pub(crate) place: usize,
    pub(crate) polynomial: String,
    pub(crate) condition: DiscriminantCondition,
}

impl FactorCondition {
    /// The factor, as a polynomial in the parameters such as `a^2 - 4*b`.
    pub fn polynomial(&self) -> &str {
        &self.polynomial
    }

    /// The condition, with the value of the factor in place of Δ.
    pub fn condition(&self) -> &DiscriminantCondition {
        &self.condition
    }
}

/// A condition on the discriminant Δ of the polynomial.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct DiscriminantCondition {
    pub(crate) from: u64,
    pub(crate) step: u64,
    pub(crate) modulus: Integer,
    pub(crate) units: Vec<Integer>,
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
        DiscriminantCondition {
            from: progression.from,
            step: 2 * u64::from(progression.is_infinite),
            modulus,
            units,
        }
    }

    /// The least v(Δ). The others exceed it by multiples of [`DiscriminantCondition::step`].
    pub fn least_valuation(&self) -> u64 {
        self.from
    }

    /// The difference of the arithmetic progression in which v(Δ) lies; 0 if v(Δ) is fixed.
    pub fn step(&self) -> u64 {
        self.step
    }

    /// The modulus of the units; 1 if the unit part of Δ is free.
    pub fn modulus(&self) -> &Integer {
        &self.modulus
    }

    /// The residues that `Δ/p^v(Δ)` may have, unless it is free.
    pub fn units(&self) -> Option<&[Integer]> {
        (!self.units.is_empty()).then_some(&self.units)
    }

    /// Whether `value`, which is not zero, meets the condition.
    pub(crate) fn holds(&self, value: &Integer, p: &Integer) -> bool {
        let (valuation, unit) = value.remove(p);
        valuation.checked_sub(self.from).is_some_and(|excess| excess.is_multiple_of(self.step))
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
