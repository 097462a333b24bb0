//! The Chinese remainder theorem for many primes, through a tree of products.
//!
//! With M the product of the primes, the integer with the residues rₚ is the sum of tₚ·M/p modulo
//! M, where tₚ = rₚ/(M/p) modulo p.

use super::euclid::DIGIT_BITS;
use super::fields::{Batch, Fields, Packed, digits, pack, unpack};
use crate::parallel::both;
use crate::vectors::{Doubles, Instructions, Kernel, WIDTH};
use crate::{Integer, NumberTheory, dot};

/// From this many batches on, a subtree is worth another thread's while.
const SHARED: usize = 64;

/// The primes of a batch that are in use.
#[derive(Clone, Copy)]
pub(super) struct Moduli {
    pub(super) primes: Batch,
    pub(super) lanes: u16,
}

impl Moduli {
    /// The prime of a lane, or 1 if it is not in use.
    fn at(&self, lane: usize) -> i64 {
        if self.lanes >> lane & 1 == 1 { self.primes[lane].into() } else { 1 }
    }

    /// Two primes make a word.
    fn pairs(&self) -> [Integer; WIDTH / 2] {
        std::array::from_fn(|pair| (self.at(2 * pair) * self.at(2 * pair + 1)).into())
    }
}

/// The product of some consecutive batches.
pub(super) struct ProductTree {
    pub(super) product: Integer,
    batches: usize,
    below: Below,
}

enum Below {
    Halves(Box<[ProductTree; 2]>),
    /// One batch, and its product without each of its pairs.
    Batch(Moduli, [Integer; WIDTH / 2]),
}

impl ProductTree {
    /// The tree of one batch or more.
    pub(super) fn new(moduli: &[Moduli]) -> ProductTree {
        if let [only] = moduli {
            let pairs = only.pairs();
            let product: Integer = pairs.iter().cloned().product();
            let below = Below::Batch(*only, pairs.map(|pair| product.div_exact(&pair)));
            return ProductTree { product, batches: 1, below };
        }
        let halves: [_; 2] = moduli.split_at(moduli.len() / 2).into();
        let halves = both(moduli.len() >= SHARED, |half| ProductTree::new(halves[half]));
        let product = &halves[0].product * &halves[1].product;
        ProductTree { product, batches: moduli.len(), below: Below::Halves(Box::new(halves)) }
    }

    /// The residue of M/p at each prime p, where M is this product times `outer`.
    pub(super) fn cofactors(&self, outer: &Integer, set: Instructions) -> Vec<Packed> {
        match &self.below {
            Below::Batch(moduli, _) => vec![set.run(Cofactors { moduli, outer: &digits(outer, DIGIT_BITS) })],
            Below::Halves(halves) => {
                let descend = |half: usize| {
                    let (own, other) = (&halves[half], &halves[1 - half]);
                    let outer = outer.modulo(&own.product) * &other.product;
                    // A batch reduces it in its lanes.
                    own.cofactors(&if own.batches > 1 { outer.modulo(&own.product) } else { outer }, set)
                };
                both(self.batches >= SHARED, descend).concat()
            }
        }
    }

    /// The sum of tₚ·product/p, given the tₚ of each batch.
    pub(super) fn combine(&self, terms: &[Packed]) -> Integer {
        match &self.below {
            Below::Batch(moduli, cofactors) => {
                let term = |lane: usize| i64::from(terms[0][lane]) * i64::from(moduli.lanes >> lane & 1);
                let pair =
                    |first: usize| term(first) * moduli.at(first + 1) + term(first + 1) * moduli.at(first);
                dot(&std::array::from_fn::<Integer, { WIDTH / 2 }, _>(|i| pair(2 * i).into()), cofactors)
            }
            Below::Halves(halves) => {
                let terms: [_; 2] = terms.split_at(halves[0].batches).into();
                let part = |half: usize| halves[half].combine(terms[half]) * &halves[1 - half].product;
                let [left, right] = both(self.batches >= SHARED, part);
                left + right
            }
        }
    }
}

/// In each lane, the product of the batch's other primes and of the integer with the digits `outer`.
struct Cofactors<'a> {
    moduli: &'a Moduli,
    outer: &'a [f64],
}

impl Kernel for Cofactors<'_> {
    type Output = Packed;

    #[inline(always)]
    fn run<V: Doubles>(self) -> Packed {
        let fields = Fields::<V>::new(&self.moduli.primes);
        let mut product = fields.residue(self.outer, &fields.radix_powers(DIGIT_BITS));
        for other in 0..WIDTH {
            let mut factor = [0.0; WIDTH];
            for (lane, place) in factor.iter_mut().enumerate() {
                *place = if lane == other { 1.0 } else { self.moduli.at(other) as f64 };
            }
            product = fields.mul(product, V::new(factor));
        }
        pack(product)
    }
}

/// The tₚ of one batch for several integers, whose residues are `values · numerator / denominator`.
pub(super) struct Terms<'a> {
    pub(super) primes: &'a Batch,
    pub(super) cofactors: &'a Packed,
    pub(super) values: &'a [Packed],
    pub(super) numerator: &'a Packed,
    pub(super) denominator: &'a Packed,
}

impl Kernel for Terms<'_> {
    type Output = Vec<Packed>;

    #[inline(always)]
    fn run<V: Doubles>(self) -> Vec<Packed> {
        let fields = Fields::<V>::new(self.primes);
        let divisor = fields.mul(unpack(self.denominator), unpack(self.cofactors));
        let scale = fields.mul(unpack(self.numerator), fields.inverse(self.primes, divisor));
        let mut terms = Vec::with_capacity(self.values.len());
        for value in self.values {
            terms.push(pack(fields.mul(unpack(value), scale)));
        }
        terms
    }
}
