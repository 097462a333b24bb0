//! What a row says of its members, and the square classes on which that can depend.

use std::collections::HashMap;
use std::ops::Deref;

use montes_arith::NumberTheory;
use montes_core::elements_of_degree;
use montes_core::field_index::field_index_of_splitting;

use crate::lattice::BasisElement;
use crate::options::CaseOptions;
use crate::search::FactsId;
use crate::{Integer, Result};

/// The invariants at p that all members of a row share, as far as the table was asked for them.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub(crate) struct Facts {
    /// v(d_K).
    pub(crate) discriminant: u64,
    pub(crate) is_common_index_divisor: bool,
    /// The pairs (e, f), sorted.
    pub(crate) splitting: Option<Vec<(usize, usize)>>,
    /// v(i(K)), if the splitting was asked for and all members are known to have the same.
    pub(crate) field_index: Option<u64>,
    /// A p-integral basis in Hermite form, without its last element if that is `quotient`.
    pub(crate) basis: Option<Vec<BasisElement>>,
    pub(crate) quotient: Option<Quotient>,
}

/// The last element `Q(θ)/pᵐ` of a basis, where `Q = (f(x) − f(t))/(x − t)` and m is v(index)
/// less the exponents of the other denominators.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Quotient {
    /// Modulo pᵐ, t is the approximate double root, plus `2^(m − shift)` if there is a shift.
    pub(crate) shift: Option<u64>,
}

/// Distinct facts, each with its place.
#[derive(Default)]
pub(crate) struct FactsList {
    facts: Vec<Facts>,
    ids: HashMap<Facts, FactsId>,
    /// v(i(K)) for each splitting that has been met, if that determines it.
    field_indices: HashMap<Vec<(usize, usize)>, Option<u64>>,
    /// For how many more algebras v(i(K)) may be searched; `None` if it is only to be read from the splitting.
    pub(crate) searches_left: Option<usize>,
}

impl Deref for FactsList {
    type Target = [Facts];

    fn deref(&self) -> &[Facts] {
        &self.facts
    }
}

impl FactsList {
    /// The place of `facts`, which are added if they are new.
    pub(crate) fn id(&mut self, facts: Facts) -> FactsId {
        *self.ids.entry(facts).or_insert_with_key(|facts| {
            self.facts.push(facts.clone());
            self.facts.len() - 1
        })
    }

    /// `facts` with v(i(K)), if they have a splitting that determines it.
    pub(crate) fn with_field_index(&mut self, facts: Facts, p: &Integer) -> Result<Facts> {
        let Some(splitting) = &facts.splitting else { return Ok(facts) };
        if !self.field_indices.contains_key(splitting) {
            self.field_indices.insert(splitting.clone(), field_index_of_splitting(splitting, p)?);
        }
        Ok(Facts { field_index: self.field_indices[splitting], ..facts })
    }
}

impl Facts {
    /// The facts, without a basis, of an algebra with v(d_K) = `discriminant` and the pairs (e, f) of `splitting`.
    pub(crate) fn new(
        discriminant: u64,
        splitting: impl Iterator<Item = (usize, usize)>,
        p: &Integer,
        options: &CaseOptions,
    ) -> Facts {
        let mut splitting: Vec<_> = splitting.collect();
        splitting.sort_unstable();
        Facts {
            discriminant,
            is_common_index_divisor: is_common_index_divisor(&splitting, p),
            splitting: options.splitting.then_some(splitting),
            field_index: None,
            basis: None,
            quotient: None,
        }
    }

    /// The c in `v(Δ) = 2m + c`, for a basis that ends in a [`Quotient`].
    /// The number of the square class of `unit`.
    pub(crate) fn offset(&self) -> u64 {
        self.discriminant + 2 * self.basis.iter().flatten().map(|row| row.exponent).sum::<u64>()
    }
}

/// Hensel's criterion: for some f there are more primes of degree f than irreducible polynomials over F_p.
fn is_common_index_divisor(splitting: &[(usize, usize)], p: &Integer) -> bool {
    splitting.iter().any(|&(_, f)| {
        let count = splitting.iter().filter(|pair| pair.1 == f).count();
        count > 1 && elements_of_degree(p, f) < (count * f) as i64
    })
}

/// The units of Z_p modulo squares. They are numbered so that a product is an exclusive or: for
/// odd p the squares are 0 and the rest 1, and for p = 2 the class of u is (u mod 8 − 1)/2.
#[derive(Clone, Copy)]
pub(crate) struct SquareClasses<'a>(pub(crate) &'a Integer);

/// A set of square classes, one bit for each.
pub(crate) type ClassSet = u8;

impl SquareClasses<'_> {
    /// v(2).
    pub(crate) fn valuation_of_two(self) -> u64 {
        u64::from(*self.0 == 2)
    }

    /// The number of square classes of units: 4 for p = 2, and else 2.
    pub(crate) fn count(self) -> usize {
        2 << self.valuation_of_two()
    }

    pub(crate) fn all(self) -> ClassSet {
        (1 << self.count()) - 1
    }

    /// The least k such that a unit modulo pᵏ has a square class.
    pub(crate) fn digits(self) -> u64 {
        1 + 2 * self.valuation_of_two()
    }

    /// The number of the square class of `unit`.
    pub(crate) fn of(self, unit: &Integer) -> usize {
        match self.valuation_of_two() {
            0 => usize::from(unit.modulo(self.0).sqrt_mod(self.0).is_none()),
            _ => unit.modulo_word(8) as usize / 2,
        }
    }

    /// The square classes of the units that are congruent to `unit` modulo `p^digits`, for `digits` ≥ 1.
    pub(crate) fn near(self, unit: &Integer, digits: u64) -> ClassSet {
        match digits {
            _ if digits >= self.digits() => 1 << self.of(unit),
            2 => 0b0101 << (self.of(unit) % 2),
            _ => self.all(),
        }
    }

    /// The algebra Q_p(√δ), for δ of this valuation and class.
    pub(crate) fn quadratic(self, valuation: u64, class: usize) -> Quadratic {
        let ramified = |discriminant| Quadratic { discriminant, splitting: &[(2, 1)] };
        match class {
            _ if valuation % 2 == 1 => ramified(1 + 2 * self.valuation_of_two()),
            0 => Quadratic { discriminant: 0, splitting: &[(1, 1), (1, 1)] },
            1 | 3 if self.valuation_of_two() == 1 => ramified(2),
            _ => Quadratic { discriminant: 0, splitting: &[(1, 2)] },
        }
    }
}

/// A quadratic algebra over Q_p: the valuation of its discriminant, and the pairs (e, f) of its fields.
pub(crate) struct Quadratic {
    pub(crate) discriminant: u64,
    pub(crate) splitting: &'static [(usize, usize)],
}
