//! The MaxMin algorithm of \[S\]: a triangular basis from the leaves of a tree.
//!
//! Each leaf P has a numerator of each degree k below its own: the product of powers of its frame,
//! with k in mixed radix. In its own degree the numerator is an approximation of its factor, whose
//! value at P counts as infinite. Row d is a product of one numerator for each leaf, and the next
//! row advances the first leaf at which that product has the least value. This runs on values
//! alone; then each factor is lifted just as far as the rows that are asked for need.
//!
//! For a fractional ideal, the value at each leaf starts from minus its exponent there.

use std::sync::Arc;

use montes_arith::monitor::checkpoint;

use crate::base::{LocalBase, Polynomial, Precision};
use crate::leaf::{FrameKey, Leaf};
use crate::lifting::Approximation;
use crate::obstacle::{Attempt, ensure};
use crate::tree::Tree;
use crate::value::Value;

type Frame<B> = Vec<FrameKey<B>>;

/// A triangular basis `gᵢ(θ) / p^νᵢ`, with gᵢ monic of degree i. The νᵢ are known, and the gᵢ are made on
/// request.
pub struct MaxMin<'a, B: LocalBase> {
    tree: &'a Tree<B>,
    depths: Vec<i64>,
    frames: Vec<Frame<B>>,
    /// For each row, the leaf and the least value of its numerator.
    minima: Vec<Minimum>,
}

/// Where the numerator of a row has its least value.
#[derive(Clone, Copy)]
struct Minimum {
    /// The first leaf at which the value is least.
    leaf: usize,
    /// The least value, rounded down: the exponent νᵢ of p in the denominator.
    exponent: u64,
}

impl<'a, B: LocalBase> MaxMin<'a, B> {
    /// The basis of the integral closure of the base.
    pub fn of_order(tree: &'a Tree<B>) -> Attempt<Self> {
        MaxMin::of_ideal(tree, vec![0; tree.leaves.len()])
    }

    /// The basis of the fractional ideal that allows a pole of order `depths[i] ≥ 0` at leaf i.
    pub fn of_ideal(tree: &'a Tree<B>, depths: Vec<i64>) -> Attempt<Self> {
        let frames: Vec<_> = tree.leaves.iter().map(Leaf::frame).collect();
        let mut product = Product::one(&tree.leaves, &frames, &depths);
        let mut minima = Vec::with_capacity(tree.polynomial.degree());
        for row in 0..tree.polynomial.degree() {
            minima.push(product.minimum());
            product.advance(minima[row].leaf);
        }
        let norm: u64 =
            tree.leaves.iter().zip(&depths).map(|(leaf, &depth)| leaf.f as u64 * depth as u64).sum();
        let total: u64 = minima.iter().map(|minimum| minimum.exponent).sum();
        ensure(total == tree.index + norm, "the denominators do not multiply to the index")?;
        Ok(MaxMin { tree, depths, frames, minima })
    }

    /// The exponents νᵢ.
    pub fn exponents(&self) -> Vec<u64> {
        self.minima.iter().map(|minimum| minimum.exponent).collect()
    }

    /// The numerators gᵢ of the rows that are wanted, each modulo its denominator, or modulo p if that is 1.
    pub fn numerators(&self, is_wanted: impl Fn(usize) -> bool) -> Attempt<Vec<Option<B::Poly>>> {
        let (base, leaves, n) = (&self.tree.base, &self.tree.leaves, self.minima.len());
        let wanted: Vec<bool> = (0..n).map(is_wanted).collect();
        let last = wanted.iter().rposition(|&is_wanted| is_wanted).unwrap_or(0);
        let mut factors = self.lifted_factors(&wanted[..=last])?;
        let widest = base.precision(self.minima[last].exponent);
        // The approximations of the complete leaves are in every later row, so their product is kept.
        let (mut complete, mut newly_complete) = (base.natural(1), Vec::new());
        let (mut degrees, mut rows) = (vec![0; leaves.len()], vec![None; n]);
        for (row, &Minimum { leaf: chosen, exponent }) in self.minima[..=last].iter().enumerate() {
            if wanted[row] {
                checkpoint()?;
                if !newly_complete.is_empty() {
                    complete = widest.mul(&complete, &widest.product(&std::mem::take(&mut newly_complete)));
                }
                let precision = base.precision(exponent);
                let open = (0..leaves.len()).filter(|&leaf| degrees[leaf] < leaves[leaf].degree());
                let powers =
                    open.flat_map(|leaf| FrameKey::powers_of_degree(&self.frames[leaf], degrees[leaf]));
                let parts: Vec<_> = powers.map(|(member, power)| precision.pow(&member.key, power)).collect();
                let numerator = match parts[..] {
                    [] => precision.reduce(complete.clone()),
                    _ => precision.mul(&complete, &precision.product(&parts)),
                };
                ensure(numerator.degree() == row, "a row has the wrong degree")?;
                rows[row] = Some(numerator);
            }
            degrees[chosen] += 1;
            if degrees[chosen] == leaves[chosen].degree() {
                newly_complete.extend(factors[chosen].take());
            }
        }
        Ok(rows)
    }

    /// For each leaf that is complete in a wanted row, an approximation of its factor with which all those
    /// rows reach their exponents there.
    fn lifted_factors(&self, wanted: &[bool]) -> Attempt<Vec<Option<B::Poly>>> {
        let leaves = &self.tree.leaves;
        let mut targets = vec![None; leaves.len()];
        let mut product = Product::one(leaves, &self.frames, &self.depths);
        for (minimum, &is_wanted) in self.minima.iter().zip(wanted) {
            for leaf in (0..leaves.len()).filter(|&leaf| is_wanted && product.is_complete(leaf)) {
                let missing = minimum.exponent as i64 * leaves[leaf].e as i64 - product.values[leaf];
                targets[leaf] = targets[leaf].max(Some(missing));
            }
            product.advance(minimum.leaf);
        }
        let mut lifts = Vec::new();
        for (leaf, target) in leaves.iter().zip(&targets).filter_map(|(leaf, &target)| Some((leaf, target?)))
        {
            lifts.push((self.tree.approximation(leaf)?, target));
        }
        let mut keys = Approximation::lifted_keys(lifts, self.tree.polynomial.is_large())?.into_iter();
        Ok(targets.iter().map(|target| target.and_then(|_| keys.next())).collect())
    }
}

/// A product of one numerator for each leaf, known by its values.
struct Product<'a, B: LocalBase> {
    leaves: &'a [Leaf<B>],
    frames: &'a [Frame<B>],
    /// For each leaf, the number of forks that its path from the root shares with that of the next leaf.
    shared: Vec<usize>,
    degrees: Vec<usize>,
    /// The value of the product at each leaf, in that leaf's units, leaving out the leaf's own approximation. These are lower bounds, and
    /// good enough whenever the exponents add up to the index.
    values: Vec<i64>,
}

impl<'a, B: LocalBase> Product<'a, B> {
    fn one(leaves: &'a [Leaf<B>], frames: &'a [Frame<B>], depths: &[i64]) -> Self {
        let shared = |pair: &[Leaf<B>]| {
            pair[0].path.iter().zip(&pair[1].path).take_while(|(a, b)| a.branch == b.branch).count()
        };
        let (shared, count) = (leaves.windows(2).map(shared).collect(), leaves.len());
        Product { leaves, frames, shared, degrees: vec![0; count], values: depths.to_vec() }
    }

    fn is_complete(&self, leaf: usize) -> bool {
        self.degrees[leaf] == self.leaves[leaf].degree()
    }

    fn minimum(&self) -> Minimum {
        let open = (0..self.leaves.len()).filter(|&leaf| !self.is_complete(leaf));
        let value =
            |leaf: usize| Value { numerator: self.values[leaf], denominator: self.leaves[leaf].e as i64 };
        let first = open.min_by_key(|&leaf| value(leaf)).unwrap_or(0);
        Minimum { leaf: first, exponent: value(first).in_units(1) as u64 }
    }

    /// Replaces the factor of `leaf` by the monomial of the next degree in its Okutsu frame. The exponents count up
    /// like digits in mixed radix.
    fn advance(&mut self, leaf: usize) {
        self.degrees[leaf] += 1;
        let (degree, frame) = (self.degrees[leaf], &self.frames[leaf]);
        for (level, member) in frame.iter().enumerate() {
            let next = frame.get(level + 1).map_or(self.leaves[leaf].degree(), |next| next.key.degree());
            let carries = degree % next == 0;
            let change = if carries { 1 - (next / member.key.degree()) as i64 } else { 1 };
            self.multiply(leaf, Some(member), change);
            if !carries {
                return;
            }
        }
        self.multiply(leaf, None, 1);
    }

    /// Multiplies by a power of a key of `owner`'s frame, or with `None` by its approximation.
    fn multiply(&mut self, owner: usize, key: Option<&FrameKey<B>>, exponent: i64) {
        if let Some(FrameKey { value, .. }) = key {
            self.values[owner] += exponent * value.in_units(self.leaves[owner].e as i64);
        }
        let to_the_right = (owner + 1..self.leaves.len()).map(|other| (other, other - 1));
        let to_the_left = (0..owner).rev().map(|other| (other, other));
        let mut update = |others: &mut dyn Iterator<Item = (usize, usize)>| {
            let mut fork = usize::MAX;
            for (other, gap) in others {
                fork = fork.min(self.shared[gap]);
                // A key over another factor modulo p is a unit. Only x may be more, and counts as one.
                if fork == 0 {
                    break;
                }
                self.values[other] +=
                    exponent * value_at(&self.leaves[owner], key, &self.leaves[other], fork);
            }
        };
        update(&mut { to_the_right });
        update(&mut { to_the_left });
    }
}

/// The value at `other`, in its units, of a key or the approximation of `owner`. They part at `fork`.
fn value_at<B: LocalBase>(owner: &Leaf<B>, key: Option<&FrameKey<B>>, other: &Leaf<B>, fork: usize) -> i64 {
    let (own_turn, other_turn) = (&owner.path[fork], &other.path[fork]);
    let degree = key.map_or(owner.degree(), |member| member.key.degree());
    let value = match key {
        // The key of the fork itself, which both paths share: the other's side gives its value.
        Some(member) if Arc::ptr_eq(&member.key, &own_turn.key) => other_turn.value,
        // A key from before the fork has the same value at both leaves.
        Some(member) if degree < own_turn.key.degree() => member.value,
        // Anything later is one-sided in the key φ of the fork: φᵏ + … + a₀, with the owner's slope. At the
        // other leaf its terms do not cancel, so the flatter slope decides (\[HN\], Proposition 3.5).
        _ => {
            let least = own_turn.value.min(other_turn.value);
            Value { numerator: least.numerator * (degree / own_turn.key.degree()) as i64, ..least }
        }
    };
    value.in_units(other.e as i64)
}
