//! The MaxMin algorithm of Stainsby, "Triangular bases of integral closures".
//!
//! Each leaf P has a numerator of each degree k below its own: the product of powers of its frame,
//! with k in mixed radix. In its own degree the numerator is an approximation of its factor, whose
//! value at P counts as infinite. Row d is a product of one numerator for each leaf, and the next
//! row advances the first leaf at which that product has the least value. This runs on values
//! alone; then each factor is lifted just as far as the generator rows need.
//!
//! For a fractional ideal, the value at each leaf starts from minus its exponent there.

use std::sync::Arc;

use montes_arith::monitor::checkpoint;
use montes_arith::{IntPoly, Modulus};

use super::LocalBasis;
use super::local::{Row, shortened};
use super::plan::factor_rows;
use crate::error::ensure;
use crate::om::{Approximation, Attempt, Leaf, Tree, Value};
use crate::parallel;

type Frame = Vec<(Arc<IntPoly>, Value)>;

/// A product of one numerator for each leaf, known by its values.
struct Product<'a> {
    leaves: &'a [Leaf],
    frames: &'a [Frame],
    /// The number of forks that each leaf has in common with the next.
    shared: Vec<usize>,
    degrees: Vec<usize>,
    /// At each leaf, in its units, leaving out the leaf's own approximation.
    values: Vec<i64>,
}

impl<'a> Product<'a> {
    fn one(leaves: &'a [Leaf], frames: &'a [Frame], depths: &[i64]) -> Product<'a> {
        let shared = |pair: &[Leaf]| {
            pair[0].path.iter().zip(&pair[1].path).take_while(|(a, b)| a.branch == b.branch).count()
        };
        let (shared, count) = (leaves.windows(2).map(shared).collect(), leaves.len());
        Product { leaves, frames, shared, degrees: vec![0; count], values: depths.to_vec() }
    }

    fn is_complete(&self, leaf: usize) -> bool {
        self.degrees[leaf] == self.leaves[leaf].degree()
    }

    /// The first leaf with the least value, and that value rounded down.
    fn minimum(&self) -> (usize, u64) {
        let open = (0..self.leaves.len()).filter(|&leaf| !self.is_complete(leaf));
        let value =
            |leaf: usize| Value { numerator: self.values[leaf], denominator: self.leaves[leaf].e as i64 };
        let first = open.min_by_key(|&leaf| value(leaf)).unwrap_or(0);
        (first, value(first).in_units(1) as u64)
    }

    /// Takes the numerator of the next degree at `leaf`: one digit rises, and those below it fall to zero.
    fn advance(&mut self, leaf: usize) {
        self.degrees[leaf] += 1;
        let (degree, frame) = (self.degrees[leaf], &self.frames[leaf]);
        for (level, (key, value)) in frame.iter().enumerate() {
            let next = frame.get(level + 1).map_or(self.leaves[leaf].degree(), |(next, _)| next.degree());
            let carries = degree % next == 0;
            let change = if carries { 1 - (next / key.degree()) as i64 } else { 1 };
            self.multiply(leaf, Some((key, *value)), change);
            if !carries {
                return;
            }
        }
        self.multiply(leaf, None, 1);
    }

    /// Multiplies by a power of a key of `owner`'s frame, or with `None` by its approximation.
    fn multiply(&mut self, owner: usize, key: Option<(&Arc<IntPoly>, Value)>, exponent: i64) {
        if let Some((_, value)) = key {
            self.values[owner] += exponent * value.in_units(self.leaves[owner].e as i64);
        }
        let to_the_right = (owner + 1..self.leaves.len()).map(|other| (other, other - 1));
        let to_the_left = (0..owner).rev().map(|other| (other, other));
        let mut update = |others: &mut dyn Iterator<Item = (usize, usize)>| {
            let mut fork = usize::MAX;
            for (other, gap) in others {
                fork = fork.min(self.shared[gap]);
                // Leaves over different factors modulo p are units at each other.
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
fn value_at(owner: &Leaf, key: Option<(&Arc<IntPoly>, Value)>, other: &Leaf, fork: usize) -> i64 {
    let (own_turn, other_turn) = (&owner.path[fork], &other.path[fork]);
    let degree = key.map_or(owner.degree(), |(key, _)| key.degree());
    let value = match key {
        Some((key, _)) if Arc::ptr_eq(key, &own_turn.key) => other_turn.value,
        Some((_, value)) if degree < own_turn.key.degree() => value,
        _ => {
            let least = own_turn.value.min(other_turn.value);
            Value { numerator: least.numerator * (degree / own_turn.key.degree()) as i64, ..least }
        }
    };
    value.in_units(other.e as i64)
}

impl LocalBasis {
    /// The basis of the order that is maximal at the base of `tree`.
    pub(crate) fn from_tree(tree: &Tree) -> Attempt<LocalBasis> {
        let mut plan = Vec::new();
        let (exponents, numerators) = max_min(tree, &vec![0; tree.leaves.len()], |exponents| {
            plan = factor_rows(exponents.len(), &[exponents]);
            plan.iter().zip(exponents).map(|(factor, &exponent)| factor.is_none() && exponent > 0).collect()
        })?;
        let row = |(row, numerator): (usize, Option<IntPoly>)| match plan[row] {
            Some(a) => Row::Product(a),
            None => Row::Generator(numerator.unwrap_or_else(|| IntPoly::one().shift_up(row))),
        };
        Ok(LocalBasis::new(tree.base.p(), exponents, numerators.into_iter().enumerate().map(row).collect())?)
    }
}

/// The exponents of p below the rows of the maximal order. They need no lifting.
pub(crate) fn denominator_exponents(tree: &Tree) -> Attempt<Vec<u64>> {
    Ok(max_min(tree, &vec![0; tree.leaves.len()], |exponents| vec![false; exponents.len()])?.0)
}

/// The exponents of p below the rows of the ideal that allows a pole of order `depths[i] ≥ 0` at
/// leaf i, and the numerators of the rows that `choose` picks by these exponents.
pub(super) fn max_min(
    tree: &Tree,
    depths: &[i64],
    choose: impl FnOnce(&[u64]) -> Vec<bool>,
) -> Attempt<(Vec<u64>, Vec<Option<IntPoly>>)> {
    let (n, leaves) = (tree.polynomial.degree(), &tree.leaves[..]);
    let frames: Vec<Frame> = leaves.iter().map(Leaf::frame).collect();
    let mut product = Product::one(leaves, &frames, depths);
    let mut step = |_| {
        let (leaf, exponent) = product.minimum();
        product.advance(leaf);
        (leaf, exponent)
    };
    let (choices, exponents): (Vec<usize>, Vec<u64>) = (0..n).map(&mut step).unzip();
    let norm: u64 = leaves.iter().zip(depths).map(|(leaf, &depth)| leaf.f as u64 * depth as u64).sum();
    ensure(
        exponents.iter().sum::<u64>() == tree.index + norm,
        "the denominators do not multiply to the index",
    )?;
    let wanted = choose(&exponents);
    let is_wanted = |row: usize| wanted[row];
    let last = (0..n).rfind(|&row| is_wanted(row)).unwrap_or(0);

    // The value that each approximation must reach.
    let mut targets = vec![None; leaves.len()];
    let mut product = Product::one(leaves, &frames, depths);
    for row in 1..=last {
        product.advance(choices[row - 1]);
        for leaf in (0..leaves.len()).filter(|&leaf| is_wanted(row) && product.is_complete(leaf)) {
            targets[leaf] =
                targets[leaf].max(Some(exponents[row] as i64 * leaves[leaf].e as i64 - product.values[leaf]));
        }
    }
    let mut lifts = Vec::new();
    for (leaf, target) in leaves.iter().zip(&targets).filter_map(|(leaf, &target)| Some((leaf, target?))) {
        lifts.push((Approximation::new(tree, leaf)?, target));
    }
    let mut keys = Approximation::lifted_keys(lifts, parallel::is_large(&tree.polynomial))?.into_iter();
    let mut factors: Vec<_> = targets.iter().map(|target| target.and_then(|_| keys.next())).collect();

    let widest = tree.base.precision(exponents[last]);
    let (mut degrees, mut settled, mut fresh) = (vec![0; leaves.len()], IntPoly::one(), Vec::new());
    let mut rows = vec![None; n];
    for (row, &chosen) in choices.iter().enumerate() {
        if is_wanted(row) {
            checkpoint()?;
            settled = widest.mul(&settled, &widest.product(&std::mem::take(&mut fresh)));
            let modulus = tree.base.precision(exponents[row]);
            let open = (0..leaves.len()).filter(|&leaf| (1..leaves[leaf].degree()).contains(&degrees[leaf]));
            let parts: Vec<_> = open.map(|leaf| numerator(&modulus, &frames[leaf], degrees[leaf])).collect();
            let numerator = modulus.mul(&settled, &modulus.product(&parts));
            ensure(numerator.degree() == row, "a row has the wrong degree")?;
            rows[row] = Some(shortened(numerator, modulus.value()));
        }
        degrees[chosen] += 1;
        if degrees[chosen] == leaves[chosen].degree() {
            fresh.extend(factors[chosen].take());
        }
    }
    Ok((exponents, rows))
}

/// The product of powers of the keys in `frame` that has this degree.
fn numerator(modulus: &Modulus, frame: &Frame, mut degree: usize) -> IntPoly {
    frame.iter().rev().fold(IntPoly::one(), |product, (key, _)| {
        let exponent = degree / key.degree();
        degree %= key.degree();
        if exponent == 0 { product } else { modulus.mul(&product, &modulus.pow(key, exponent)) }
    })
}
