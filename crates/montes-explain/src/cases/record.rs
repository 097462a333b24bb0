//! What a table of cases says, as plain data.

use std::ops::Range;

use montes_arith::{IntPoly, Integer, Rational};

/// A polynomial over Z in the parameters: the exponents and the coefficient of each term, from the highest down.
pub type Terms = Vec<(Vec<u64>, Integer)>;

/// A monic polynomial in x whose coefficients are polynomials in parameters.
pub struct Family {
    /// The names of the parameters.
    pub variables: Vec<String>,
    /// Ascending in x.
    pub coefficients: Vec<Terms>,
}

/// The table of a family at a prime, or some of its rows.
pub struct Table {
    /// The family f.
    pub family: Family,
    /// The prime.
    pub p: Integer,
    /// The discriminant Δ of f.
    pub discriminant: Terms,
    /// The parameters and then the other irreducible factors of Δ; none if no row has a condition on a factor.
    pub factors: Vec<Factor>,
    /// The numerator and the denominator of the approximate double root, if a basis mentions that root.
    pub double_root: Option<[Terms; 2]>,
    /// Whether there is a column for the splitting of p.
    pub has_splitting: bool,
    /// Whether there is a column for a p-integral basis.
    pub has_basis: bool,
    /// The depth at which the open row was left.
    pub depth: Option<u64>,
    /// Whether conditions on the factors of Δ would decide the open row.
    pub can_close: bool,
    /// The rows, in order.
    pub rows: Vec<Row>,
    /// The densities of the members with v(index) = 0, 1, …, as far as they are shown.
    pub index_densities: Vec<Rational>,
}

/// A primitive polynomial in the parameters.
pub struct Factor {
    /// Its terms.
    pub terms: Terms,
    /// Its exponent in Δ.
    pub exponent: u64,
}

/// One row of a table, or consecutive ones that are stated as one.
pub struct Row {
    /// The numbers of the rows in the whole table, from 1.
    pub numbers: Range<usize>,
    /// A member meets all the conditions of one of these.
    pub alternatives: Vec<Vec<Condition>>,
    /// The p-adic measure of the row.
    pub density: Rational,
    /// What holds for the members.
    pub conclusion: Conclusion,
}

/// What a row says of its members.
pub enum Conclusion {
    /// They all have these invariants.
    Decided(Invariants),
    /// Dividing the parameters by p to these powers gives the same algebra.
    Scales(Vec<u64>),
    /// Nothing.
    Open,
}

/// The columns of a decided row.
pub struct Invariants {
    /// v(Δ), if all members have the same.
    pub polynomial_discriminant: Option<u64>,
    /// v(d_K).
    pub field_discriminant: u64,
    /// Whether p divides the index of every integer.
    pub is_common_index_divisor: bool,
    /// The pairs (e, f) of the primes above p.
    pub splitting: Option<Vec<(usize, usize)>>,
    /// v(i(K)), if all members are known to have the same.
    pub field_index: Option<u64>,
    /// A p-integral basis, without `last_element`.
    pub basis: Option<Vec<BasisElement>>,
    /// The element of highest degree, where that depends on the approximate double root.
    pub last_element: Option<LastElement>,
}

/// `numerator(θ)/p^exponent`.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct BasisElement {
    /// Monic.
    pub numerator: IntPoly,
    /// The valuation of the denominator.
    pub exponent: u64,
}

/// `Q(θ)/pᵐ`, where `Q = (f(x) − f(t))/(x − t)`.
pub struct LastElement {
    /// m = (v(Δ) − offset)/2.
    pub offset: u64,
    /// t is the approximate double root, plus `2^(m − shift)` if there is a shift.
    pub shift: Option<u64>,
}

/// One formula in the conditions of a row.
#[derive(Clone)]
pub struct Condition {
    /// The number z of which the formula speaks.
    pub subject: Subject,
    /// What the formula says of z.
    pub predicate: Predicate,
}

/// A number that depends on the member.
#[derive(Clone, Copy)]
pub enum Subject {
    /// The parameter at this place of [`Family::variables`].
    Parameter(usize),
    /// The factor of Δ at this place of [`Table::factors`].
    Factor(usize),
    /// `x^exponent·y`, where x and y are the unit parts of the parameters or factors at these places.
    #[allow(missing_docs, reason = "the formula names the fields")]
    Product { places: [usize; 2], exponent: u64 },
    /// Δ.
    Discriminant,
}

/// A statement on a number z.
#[derive(Clone)]
#[allow(missing_docs, reason = "the formula of each variant names its fields")]
pub enum Predicate {
    /// `least ≤ v(z) ≤ most`.
    Valuation { least: u64, most: Option<u64> },
    /// `v(z) = start + k·step` for some k ≥ 0 and one of `starts`, which ascend and differ by less than `step`.
    Progressions { starts: Vec<u64>, step: u64 },
    /// `(z/p^shift)^exponent` is one of `residues` modulo `p^digits`, or none of them unless it `holds`.
    /// Without a shift, the base is the unit part of z.
    Congruence { shift: Option<u64>, exponent: u64, holds: bool, residues: Vec<Integer>, digits: u64 },
    /// The Legendre symbol of the unit part of z is 1 if it `is_square`, and else −1.
    Legendre { is_square: bool },
}

/// What a table says of one member.
pub struct Member {
    /// The member, written out.
    pub polynomial: String,
    /// The parameters after scaling.
    pub scaled: Vec<Integer>,
    /// The root of the scaled member is θ over p to this power.
    pub root_weight: u64,
    /// The valuation of the index of Z\[θ\].
    pub index_valuation: Option<u64>,
    /// The invariants of its algebra.
    pub invariants: Invariants,
    /// A p-integral basis in θ.
    pub basis: Option<Vec<BasisElement>>,
}
