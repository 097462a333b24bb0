//! The derivation as plain data, in the conventions of Guàrdia, Montes and Nart.
//!
//! A polygon of order r has the points `(i, vᵣ(aᵢφⁱ))`, where vᵣ is v times `e₁⋯eᵣ₋₁`.

use std::panic::AssertUnwindSafe;
use std::sync::Arc;

use montes_arith::{Integer, Rational};

/// An element of the ground ring.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Scalar {
    Integer(Integer),
    /// A polynomial in t over a finite field with the generator z, as in `(z + 1)*t^2 + 1`.
    Function(String),
}

/// A polynomial in x, by its ascending coefficients up to the last that is not zero.
pub type Poly = Vec<Scalar>;

/// A polynomial over a common denominator.
pub struct Element {
    pub numerator: Poly,
    pub denominator: Scalar,
}

pub struct Record {
    /// The number of constants if the ground ring is F_q\[t\], and `None` if it is Z.
    pub constants: Option<Integer>,
    /// At infinity, the root that the record is about, in the given one. Its t is then the given 1/t.
    pub root_at_infinity: Option<Element>,
    /// The polynomial as answers print it, and its parts.
    pub text: String,
    pub given: Element,
    pub primitive: Poly,
    /// The monic polynomial of the root times the leading coefficient of `primitive`.
    pub model: Poly,
    pub may_be_reducible: bool,
    pub locals: Vec<Local>,
    /// `None` if the caller chose the primes, and else what is left of disc F.
    pub unfactored: Option<Vec<Integer>>,
}

/// The derivation at one prime.
pub struct Local {
    pub prime: Scalar,
    /// The number of residues modulo p.
    pub residues: Integer,
    /// One for each factor of the monic model modulo p.
    pub branches: Vec<Branch>,
    /// Depth first.
    pub steps: Vec<Step>,
    /// In the order of `primes_above`.
    pub ideals: Vec<Ideal>,
    /// The exponent of p in the index of the model's order in the equation order.
    pub excess: u64,
    /// The exponents of p in the denominators of a triangular basis, in the root of the model.
    pub exponents: Vec<u64>,
    /// The Hermite basis, unless the degree is too high to show it.
    pub basis: Option<Vec<Element>>,
    pub tables: Vec<Table>,
}

/// What a paper on quartics has for this case, in its own letters.
pub struct Table {
    pub paper: String,
    pub rows: Vec<String>,
    pub parameters: Vec<(String, Element)>,
    /// The name of the paper's generator, and its value in θ.
    pub root: (String, Element),
    /// The basis in that generator, and in θ.
    pub written: Vec<Element>,
    pub basis: Vec<Element>,
    /// The values of the parameters as answers print them.
    pub texts: Vec<String>,
}

pub struct Ideal {
    pub e: usize,
    pub f: usize,
    pub different_exponent: u64,
    /// Present when the basis is.
    pub generator: Option<Element>,
}

/// A polynomial over a residue field, ascending. Each coefficient lists its coordinates, reduced modulo p,
/// on the monomials in the roots z₀, z₁, … of a type's factors, with the exponent of z₀ varying fastest.
pub type Residual = Vec<Vec<Scalar>>;

/// An irreducible factor of a residual polynomial, and what became of it.
pub struct Branch {
    pub psi: Residual,
    pub multiplicity: usize,
    pub outcome: Outcome,
}

#[derive(Clone, Copy)]
pub enum Outcome {
    Ideal(usize),
    Step(usize),
}

/// The type `(ψ₀; φ₁, λ₁, ψ₁; …)`.
#[derive(Clone)]
pub struct Type {
    pub psi: Residual,
    pub levels: Vec<Arc<Level>>,
}

pub struct Level {
    pub key: Arc<Poly>,
    pub slope: Rational,
    pub psi: Residual,
    /// The value v(φ(θ)).
    pub key_value: Rational,
}

/// One Newton polygon.
pub struct Step {
    /// The step whose branch this is; `None` for a factor modulo p.
    pub parent: Option<usize>,
    pub origin: Origin,
    pub type_: Type,
    /// The product of the type's ramification indices.
    pub ramification: i64,
    /// The exponents of p, φ₁, φ₂, … in the monomial π with vᵣ(π) = 1 that residues refer to.
    pub uniformizer: Vec<Integer>,
    pub key: Arc<Poly>,
    /// The value vᵣ(φ).
    pub key_value: i64,
    /// Every side is steeper than minus this. It is zero unless the key is a refinement.
    pub cutting_slope: i64,
    /// All of them if they are exact, and else one for each point.
    pub coefficients: Vec<Poly>,
    /// The number of p-adic digits of the coefficients, or `None` if they are exact.
    pub precision: Option<u64>,
    /// From abscissa 0 to the multiplicity of the branch.
    pub ordinates: Vec<Ordinate>,
    pub sides: Vec<Side>,
    pub lattice_points: u64,
    pub terms: AssertUnwindSafe<Box<Terms>>,
}

/// Expands a step's coefficient aᵢ, or for `None` its key, in all the keys of its type, by descending
/// degree. Few steps are shown, so this is done on demand.
pub type Terms = dyn Fn(Option<usize>) -> Vec<Term> + Send + Sync;

/// A multiple of a monomial in x and the keys of a type.
pub struct Term {
    pub coefficient: Scalar,
    /// That of the coefficient.
    pub valuation: u64,
    /// Those of x, φ₁, φ₂, ….
    pub exponents: Vec<usize>,
}

/// Where a key comes from.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Origin {
    /// It represents a new type.
    Representative,
    /// It replaces the parent's key, and the order stays.
    Refinement,
    /// The same, by Newton's step, which does many refinements at once.
    Newton,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Ordinate {
    Exact(i64),
    /// The coefficient vanishes to the precision.
    AtLeast(i64),
    /// The coefficient is zero.
    Infinite,
}

pub type Point = (usize, i64);

pub struct Side {
    /// For an open side, the ordinate is a lower bound.
    pub from: Point,
    pub to: Point,
    /// `None` for an *open* side: one of length 1 from a point 0 whose ordinate is not exact.
    pub residual: Option<Residual>,
    /// An open side has one branch, with an empty factor.
    pub branches: Vec<Branch>,
}

impl Scalar {
    pub(crate) fn is(&self, digit: u8) -> bool {
        match self {
            Scalar::Integer(number) => *number == i64::from(digit),
            Scalar::Function(text) => text.as_bytes() == [b'0' + digit],
        }
    }
}

/// Whether a key is x.
pub(crate) fn is_x(key: &Poly) -> bool {
    key.len() == 2 && key[0].is(0)
}

impl Record {
    pub(crate) fn degree(&self) -> usize {
        self.model.len() - 1
    }

    /// The leading coefficient.
    pub(crate) fn scale(&self) -> &Scalar {
        &self.primitive[self.degree()]
    }
}

impl Local {
    /// The exponent of p in the index of the monic model.
    pub fn model_index(&self) -> u64 {
        self.steps.iter().map(Step::index).sum()
    }

    pub fn index_valuation(&self) -> u64 {
        self.model_index() - self.excess
    }

    pub fn discriminant_valuation(&self) -> u64 {
        self.ideals.iter().map(|ideal| ideal.f as u64 * ideal.different_exponent).sum()
    }

    /// The end of the run of steps from `first` in which each only refines the key of the next.
    pub fn end_of_run(&self, first: usize) -> usize {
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
    pub fn factors(&self) -> impl Iterator<Item = &Residual> {
        std::iter::once(&self.psi).chain(self.levels.iter().map(|level| &level.psi))
    }

    /// The degrees f₀, f₁, … of the factors.
    pub fn degrees(&self) -> Vec<usize> {
        self.factors().map(|psi| psi.len() - 1).collect()
    }

    /// The degree of the residue field over that of p.
    pub fn residue_degree(&self) -> usize {
        self.degrees().iter().product()
    }
}

impl Step {
    pub fn order(&self) -> usize {
        self.type_.levels.len() + 1
    }

    /// What it adds to the exponent of p in the index.
    pub fn index(&self) -> u64 {
        self.type_.residue_degree() as u64 * self.lattice_points
    }

    /// The last vertex.
    pub fn end(&self) -> Point {
        self.sides[self.sides.len() - 1].to
    }

    /// The ordinate at `x` of the line above which lattice points count.
    pub fn baseline(&self, x: usize) -> i64 {
        self.end().1 + self.cutting_slope * (self.end().0 - x) as i64
    }

    /// The lattice points that count, as the range of ordinates for each abscissa.
    pub fn columns(&self) -> impl Iterator<Item = (usize, std::ops::RangeInclusive<i64>)> {
        self.sides.iter().flat_map(move |side| {
            let (length, drop) = side.extent();
            (side.from.0 + 1..=side.to.0)
                .map(move |x| (x, self.baseline(x) + 1..=side.to.1 + drop * (side.to.0 - x) as i64 / length))
        })
    }

    /// Whether the point of abscissa `x` lies on a side.
    pub fn is_on_polygon(&self, x: usize) -> bool {
        let Ordinate::Exact(y) = self.ordinates[x] else { return false };
        self.sides.iter().find(|side| x <= side.to.0).is_some_and(|side| {
            let (length, drop) = side.extent();
            (y - side.to.1) * length == drop * (side.to.0 - x) as i64
        })
    }

    /// The value v(φ(θ)) on the branches of a side.
    pub fn key_value_on(&self, side: &Side) -> Rational {
        &(&Rational::from(self.key_value) - &side.slope()) / &Rational::from(self.ramification)
    }
}

impl Side {
    /// Its length and its drop.
    fn extent(&self) -> (i64, i64) {
        ((self.to.0 - self.from.0) as i64, self.from.1 - self.to.1)
    }

    /// For an open side, an upper bound.
    pub fn slope(&self) -> Rational {
        let (length, drop) = self.extent();
        &Rational::from(-drop) / &Rational::from(length)
    }
}
