//! The cache of a polynomial's trees.

use std::borrow::Borrow;
use std::collections::HashMap;
use std::hash::Hash;
use std::sync::Arc;

use montes_arith::sync::Cache;

use crate::base::LocalBase;
use crate::residue::Detail;
use crate::tree::Tree;

/// The trees of one polynomial by their prime `P`, each grown once. `T` is a tree, or holds one.
pub struct Trees<P, T>(Cache<HashMap<P, AtPrime<T>>>);

/// The trees at one prime, for each [`Detail`].
struct AtPrime<T> {
    order: Option<Arc<T>>,
    primes: Option<Arc<T>>,
}

impl<P, T> Default for Trees<P, T> {
    fn default() -> Self {
        Trees(Cache::default())
    }
}

impl<P: Clone + Eq + Hash, T> Trees<P, T> {
    /// The tree at `prime`, if one with this `detail` has been grown.
    pub fn known(&self, prime: &P, detail: Detail) -> Option<Arc<T>> {
        self.0.lock().get(prime).and_then(|known| match detail {
            Detail::Order => known.order.clone(),
            Detail::Primes => known.primes.clone(),
        })
    }

    /// The tree at `prime` with this `detail`. A tree for the order serves for the prime ideals too, if each
    /// of its leaves is one.
    pub fn get_or_grow<B: LocalBase, E>(
        &self,
        prime: &P,
        detail: Detail,
        grow: impl FnOnce() -> Result<T, E>,
    ) -> Result<Arc<T>, E>
    where
        T: Borrow<Tree<B>>,
    {
        let coarse = || {
            self.known(prime, Detail::Order)
                .filter(|tree| Borrow::<Tree<B>>::borrow(&**tree).separates_primes())
        };
        if let Some(tree) = self.known(prime, detail).or_else(coarse) {
            return Ok(tree);
        }
        let (tree, mut trees) = (Arc::new(grow()?), self.0.lock());
        let known = trees.entry(prime.clone()).or_insert(AtPrime { order: None, primes: None });
        let slot = if detail == Detail::Order { &mut known.order } else { &mut known.primes };
        Ok(slot.get_or_insert(tree).clone())
    }
}
