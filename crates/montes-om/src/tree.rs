//! The tree of types of a polynomial at a prime: the result of the algorithm.

use std::sync::Arc;

use crate::algorithm;
use crate::base::{LocalBase, Polynomial};
use crate::leaf::{Leaf, Walk};
use crate::lifting::Approximation;
use crate::node::Branch;
use crate::obstacle::{Attempt, ensure};
use crate::residue::{Detail, Factor, Splitting};

/// The OM tree of a monic separable polynomial f.
pub struct Tree<B: LocalBase> {
    /// The ground ring.
    pub base: Arc<B>,
    /// f.
    pub polynomial: Arc<B::Poly>,
    /// One branch for each factor modulo p.
    pub branches: Vec<Branch<B>>,
    /// The ends of the branches, depth first.
    pub leaves: Vec<Leaf<B>>,
    /// The valuation of the index of f, by the theorem of the index (\[GMN\], Theorem 2.4).
    pub index: u64,
    /// Whether some key comes from Newton's step.
    pub has_jumped: bool,
}

impl<B: LocalBase> Tree<B> {
    /// Runs the algorithm. `polynomial` must be monic and separable, or this need not end.
    pub fn new(base: Arc<B>, polynomial: Arc<B::Poly>, detail: Detail) -> Attempt<Self> {
        Tree::with_splittings(base, polynomial, detail, &[])
    }

    /// [`Tree::new`], with each residual factor that one of `splittings` names split in two.
    pub fn with_splittings(
        base: Arc<B>,
        polynomial: Arc<B::Poly>,
        detail: Detail,
        splittings: &[Splitting],
    ) -> Attempt<Self> {
        let branches = algorithm::branches(&base, &polynomial, detail, splittings, true)?;
        Tree::with_branches(base, polynomial, branches)
    }

    /// [`Tree::new`] with the paper's refinements only, and never Newton's step.
    pub fn without_jumps(base: Arc<B>, polynomial: Arc<B::Poly>, detail: Detail) -> Attempt<Self> {
        let branches = algorithm::branches(&base, &polynomial, detail, &[], false)?;
        Tree::with_branches(base, polynomial, branches)
    }

    /// The tree whose prime ideals are those that hold all of `elements`, with the rest of the
    /// polynomial as one bundle. `None` unless the polynomial is squarefree modulo p.
    pub fn of_simple_factors<'a>(
        base: Arc<B>,
        polynomial: &Arc<B::Poly>,
        mut elements: impl Iterator<Item = &'a B::Poly>,
    ) -> Attempt<Option<Self>> {
        let (ring, whole) = (base.residues(), base.reduce(polynomial));
        let gcd = |monic, other: &B::Poly| ring.gcd(monic, base.reduce(other));
        if gcd(whole.clone(), &polynomial.derivative())?.len() > 1 {
            return Ok(None);
        }
        let common = elements.try_fold(whole.clone(), gcd)?;
        let mut factors = if common.len() > 1 { ring.factor(&common, Detail::Primes)? } else { Vec::new() };
        let psi = ring.div_rem(whole, &common).0;
        factors.extend((psi.len() > 1).then_some(Factor { psi, multiplicity: 1, irreducible: false }));
        let branches = factors.into_iter().map(|factor| Branch { factor, node: None }).collect();
        Tree::with_branches(base, polynomial.clone(), branches).map(Some)
    }

    fn with_branches(base: Arc<B>, polynomial: Arc<B::Poly>, branches: Vec<Branch<B>>) -> Attempt<Self> {
        let Walk { leaves, index, has_jumped, .. } = Walk::through(&base, &branches)?;
        let degrees: usize = leaves.iter().map(Leaf::degree).sum();
        ensure(degrees == polynomial.degree(), "the local degrees do not add up to the degree")?;
        Ok(Tree { base, polynomial, branches, leaves, index, has_jumped })
    }

    /// Whether each leaf is one prime ideal.
    pub fn separates_primes(&self) -> bool {
        self.leaves.iter().all(|leaf| leaf.is_prime_ideal)
    }

    /// The first approximation of the factor at `leaf`.
    pub fn approximation(&self, leaf: &Leaf<B>) -> Attempt<Approximation<B>> {
        let (type_, key) = leaf.complete()?;
        Ok(Approximation::start(self.polynomial.clone(), type_, key, leaf.separation))
    }
}
