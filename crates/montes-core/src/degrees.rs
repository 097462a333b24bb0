//! The degrees that a factor of a polynomial may have: at every prime, they are sums of local degrees.

use montes_arith::Integer;
use montes_om::{LocalBase, Tree};

/// The degrees from 1 to n/2 that a factor of a polynomial of degree n may still have, ascending.
#[derive(Debug, Clone)]
pub struct FactorDegrees(Vec<usize>);

impl FactorDegrees {
    /// Every degree from 1 to n/2, for a polynomial of degree n.
    pub fn of_degree(n: usize) -> FactorDegrees {
        FactorDegrees((1..=n / 2).collect())
    }

    /// Whether no degree is left, which proves the polynomial irreducible.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// The highest degree that a factor may still have, up to n/2.
    pub fn highest(&self) -> Option<usize> {
        self.0.last().copied()
    }

    /// Keeps the degrees that are sums of some of the local `degrees`, and says whether any was ruled out.
    pub fn restrict(&mut self, degrees: impl IntoIterator<Item = usize>) -> bool {
        let (count, top) = (self.0.len(), self.0.last().copied().unwrap_or(0));
        let mut is_sum = vec![false; top + 1];
        is_sum[0] = true;
        for degree in degrees {
            (degree..=top).rev().for_each(|sum| is_sum[sum] |= is_sum[sum - degree]);
        }
        self.0.retain(|&degree| is_sum[degree]);
        self.0.len() < count
    }

    /// [`FactorDegrees::restrict`] by the degrees of the local factors, as far as `tree` knows them.
    pub fn restrict_by_tree<B: LocalBase>(&mut self, tree: &Tree<B>) -> bool {
        let units = tree.leaves.iter().map(|leaf| (leaf.degree_unit(), leaf.degree() / leaf.degree_unit()));
        self.restrict(units.flat_map(|(unit, count)| std::iter::repeat_n(unit, count)))
    }
}

/// The number of elements of degree exactly f over F_p.
pub fn elements_of_degree(p: &Integer, f: usize) -> Integer {
    (1..f).filter(|&d| f.is_multiple_of(d)).fold(p.pow(f as u64), |count, d| count - elements_of_degree(p, d))
}
