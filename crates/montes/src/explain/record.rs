//! The derivation as plain data, in the conventions of Guàrdia, Montes and Nart.
//!
//! A polygon of order r has the points `(i, vᵣ(aᵢφⁱ))`, where vᵣ is v times `e₁⋯eᵣ₋₁`.

use std::sync::Arc;

use montes_arith::{IntPoly, Integer};

use crate::field::Model;
use crate::{MethodReport, Polynomial, Prime, Rational};

pub(super) struct Record {
    pub(super) given: Polynomial,
    pub(super) primitive: IntPoly,
    pub(super) model: Model,
    pub(super) may_be_reducible: bool,
    pub(super) locals: Vec<Local>,
    /// `None` if the caller chose the primes, and else what is left of disc F.
    pub(super) unfactored: Option<Vec<Integer>>,
}

/// The derivation at one prime.
pub(super) struct Local {
    pub(super) prime: Prime,
    /// One for each factor of the monic model modulo p.
    pub(super) branches: Vec<Branch>,
    /// Depth first.
    pub(super) steps: Vec<Step>,
    /// In the order of `primes_above`.
    pub(super) ideals: Vec<Ideal>,
    /// The exponent of p in the index of the model's order in the equation order.
    pub(super) excess: u64,
    /// The exponents of p in the denominators of a triangular basis, in the root of the model.
    pub(super) exponents: Vec<u64>,
    /// The Hermite basis, unless the degree is too high to show it.
    pub(super) basis: Option<Vec<Polynomial>>,
    pub(super) tables: Vec<MethodReport>,
}

pub(super) struct Ideal {
    pub(super) e: usize,
    pub(super) f: usize,
    pub(super) different_exponent: u64,
    /// Present when the basis is.
    pub(super) generator: Option<Polynomial>,
}

/// A polynomial over a residue field, ascending. Each coefficient lists its coordinates, in `[0, p)`,
/// on the monomials in the roots z₀, z₁, … of a type's factors, with the exponent of z₀ varying fastest.
pub(super) type Residual = Vec<Vec<Integer>>;

/// An irreducible factor of a residual polynomial, and what became of it.
pub(super) struct Branch {
    pub(super) psi: Residual,
    pub(super) multiplicity: usize,
    pub(super) outcome: Outcome,
}

#[derive(Clone, Copy)]
pub(super) enum Outcome {
    Ideal(usize),
    Step(usize),
}

/// The type `(ψ₀; φ₁, λ₁, ψ₁; …)`.
#[derive(Clone)]
pub(super) struct Type {
    pub(super) psi: Residual,
    pub(super) levels: Vec<Arc<Level>>,
}

pub(super) struct Level {
    pub(super) key: Arc<IntPoly>,
    pub(super) slope: Rational,
    pub(super) psi: Residual,
    /// The value v(φ(θ)).
    pub(super) key_value: Rational,
}

/// One Newton polygon.
pub(super) struct Step {
    /// The step whose branch this is; `None` for a factor modulo p.
    pub(super) parent: Option<usize>,
    pub(super) origin: Origin,
    pub(super) type_: Type,
    /// The product of the type's ramification indices.
    pub(super) ramification: i64,
    /// The exponents of p, φ₁, φ₂, … in the monomial π with vᵣ(π) = 1 that residues refer to.
    pub(super) uniformizer: Vec<Integer>,
    pub(super) key: Arc<IntPoly>,
    /// The value vᵣ(φ).
    pub(super) key_value: i64,
    /// Every side is steeper than minus this. It is zero unless the key is a refinement.
    pub(super) cutting_slope: i64,
    /// All of them if they are exact, and else one for each point.
    pub(super) coefficients: Vec<IntPoly>,
    /// The number of p-adic digits of the coefficients, or `None` if they are exact.
    pub(super) precision: Option<u64>,
    /// From abscissa 0 to the multiplicity of the branch.
    pub(super) ordinates: Vec<Ordinate>,
    pub(super) sides: Vec<Side>,
    pub(super) lattice_points: u64,
}

/// Where a key comes from.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Origin {
    /// It represents a new type.
    Representative,
    /// It replaces the parent's key, and the order stays.
    Refinement,
    /// The same, by Newton's step, which does many refinements at once.
    Newton,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Ordinate {
    Exact(i64),
    /// The coefficient vanishes to the precision.
    AtLeast(i64),
    /// The coefficient is zero.
    Infinite,
}

pub(super) type Point = (usize, i64);

pub(super) struct Side {
    /// For an open side, the ordinate is a lower bound.
    pub(super) from: Point,
    pub(super) to: Point,
    /// `None` for an *open* side: one of length 1 from a point 0 whose ordinate is not exact.
    pub(super) residual: Option<Residual>,
    /// An open side has one branch, with an empty factor.
    pub(super) branches: Vec<Branch>,
}

impl Local {
    /// The exponent of p in the index of the monic model.
    pub(super) fn model_index(&self) -> u64 {
        self.steps.iter().map(Step::index).sum()
    }

    pub(super) fn index_valuation(&self) -> u64 {
        self.model_index() - self.excess
    }

    pub(super) fn discriminant_valuation(&self) -> u64 {
        self.ideals.iter().map(|ideal| ideal.f as u64 * ideal.different_exponent).sum()
    }

    /// The end of the run of steps from `first` in which each only refines the key of the next.
    pub(super) fn end_of_run(&self, first: usize) -> usize {
        let only_refines = |number: usize| match &self.steps[number].sides[..] {
            [Side { branches, .. }] => matches!(branches[..], [Branch { outcome: Outcome::Step(next), .. }]
                if self.steps[next].origin != Origin::Representative),
            _ => false,
        };
        (first..self.steps.len()).find(|&number| !only_refines(number)).unwrap_or(first)
    }
}

impl Type {
    /// The factors ψ₀, ψ₁, ….
    pub(super) fn factors(&self) -> impl Iterator<Item = &Residual> {
        std::iter::once(&self.psi).chain(self.levels.iter().map(|level| &level.psi))
    }

    /// The degrees f₀, f₁, … of the factors.
    pub(super) fn degrees(&self) -> Vec<usize> {
        self.factors().map(|psi| psi.len() - 1).collect()
    }

    /// The degree of the residue field over F_p.
    pub(super) fn residue_degree(&self) -> usize {
        self.degrees().iter().product()
    }
}

impl Step {
    pub(super) fn order(&self) -> usize {
        self.type_.levels.len() + 1
    }

    /// What it adds to the exponent of p in the index.
    pub(super) fn index(&self) -> u64 {
        self.type_.residue_degree() as u64 * self.lattice_points
    }

    /// The last vertex.
    pub(super) fn end(&self) -> Point {
        self.sides[self.sides.len() - 1].to
    }

    /// The ordinate at `x` of the line above which lattice points count.
    pub(super) fn baseline(&self, x: usize) -> i64 {
        self.end().1 + self.cutting_slope * (self.end().0 - x) as i64
    }

    /// The lattice points that count, as the range of ordinates for each abscissa.
    pub(super) fn columns(&self) -> impl Iterator<Item = (usize, std::ops::RangeInclusive<i64>)> {
        self.sides.iter().flat_map(move |side| {
            let (length, drop) = side.extent();
            (side.from.0 + 1..=side.to.0)
                .map(move |x| (x, self.baseline(x) + 1..=side.to.1 + drop * (side.to.0 - x) as i64 / length))
        })
    }

    /// Whether the point of abscissa `x` lies on a side.
    pub(super) fn is_on_polygon(&self, x: usize) -> bool {
        let Ordinate::Exact(y) = self.ordinates[x] else { return false };
        self.sides.iter().find(|side| x <= side.to.0).is_some_and(|side| {
            let (length, drop) = side.extent();
            (y - side.to.1) * length == drop * (side.to.0 - x) as i64
        })
    }

    /// The value v(φ(θ)) on the branches of a side.
    pub(super) fn key_value_on(&self, side: &Side) -> Rational {
        &(&Rational::from(self.key_value) - &side.slope()) / &Rational::from(self.ramification)
    }
}

impl Side {
    /// Its length and its drop.
    fn extent(&self) -> (i64, i64) {
        ((self.to.0 - self.from.0) as i64, self.from.1 - self.to.1)
    }

    /// For an open side, an upper bound.
    pub(super) fn slope(&self) -> Rational {
        let (length, drop) = self.extent();
        &Rational::from(-drop) / &Rational::from(length)
    }
}
