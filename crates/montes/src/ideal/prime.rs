//! The prime ideals above a rational prime.

use std::fmt;
use std::sync::Arc;

use super::generator::two_element;
use crate::om::{Detail, Leaf, Tree};
use crate::{NumberField, Polynomial, Prime, Result};

/// A prime ideal of the ring of integers of a [`NumberField`].
///
/// ```
/// use montes::{NumberField, Prime};
/// let field = NumberField::new("x^2 + 5".parse()?)?;
/// let ideal = &field.primes_above(&Prime::new(2)?)?[0];
/// assert_eq!((ideal.ramification_index(), ideal.residue_degree()), (2, 1));
/// assert_eq!(ideal.generator()?.to_string(), "x + 1");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
pub struct PrimeIdeal {
    field: NumberField,
    prime: Prime,
    tree: Arc<Tree>,
    leaf: usize,
}

impl NumberField {
    /// The prime ideals above `p`, by ramification index, then residue degree, then in a fixed order.
    pub fn primes_above(&self, p: &Prime) -> Result<Vec<PrimeIdeal>> {
        let tree = self.tree(p.value(), Detail::Primes)?;
        let ideal = |leaf| PrimeIdeal { field: self.clone(), prime: p.clone(), tree: tree.clone(), leaf };
        let mut ideals: Vec<_> = (0..tree.leaves.len()).map(ideal).collect();
        ideals.sort_by_key(|ideal| (ideal.ramification_index(), ideal.residue_degree()));
        Ok(ideals)
    }
}

impl PrimeIdeal {
    /// The rational prime p below it.
    pub fn prime(&self) -> &Prime {
        &self.prime
    }

    /// Its exponent e in p.
    pub fn ramification_index(&self) -> usize {
        self.leaf().e
    }

    /// The degree f of its residue field over F_p.
    pub fn residue_degree(&self) -> usize {
        self.leaf().f
    }

    /// An integral element α, as a polynomial in θ, such that the ideal is (p, α).
    pub fn generator(&self) -> Result<Polynomial> {
        let (numerator, denominator) = two_element(&self.tree, self.leaf())?;
        Ok(self.field.model().in_theta(numerator, denominator))
    }

    fn leaf(&self) -> &Leaf {
        &self.tree.leaves[self.leaf]
    }
}

impl fmt::Debug for PrimeIdeal {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (e, f) = (self.ramification_index(), self.residue_degree());
        out.debug_struct("PrimeIdeal")
            .field("p", self.prime.value())
            .field("e", &e)
            .field("f", &f)
            .finish_non_exhaustive()
    }
}
