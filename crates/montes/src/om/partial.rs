//! Trees that tell apart only the prime ideals that some elements lie in.

use std::sync::Arc;

use montes_arith::IntPoly;

use super::residue::{Factor, to_constants};
use super::tree::Branch;
use super::{Attempt, Base, Detail, Tree, leaf};

impl Tree {
    /// The tree whose prime ideals are those that hold all of `elements`, with the rest of the
    /// polynomial as one bundle. `None` unless the polynomial is squarefree modulo p.
    pub(crate) fn of_simple_factors<'a>(
        base: Arc<Base>,
        polynomial: &Arc<IntPoly>,
        mut elements: impl Iterator<Item = &'a IntPoly>,
    ) -> Attempt<Option<Tree>> {
        let ring = base.residues();
        let reduced = |poly: &IntPoly| to_constants(&ring.modulus().reduce(poly));
        let whole = reduced(polynomial);
        let gcd = |monic, other: &IntPoly| ring.gcd(monic, reduced(other));
        if gcd(whole.clone(), &polynomial.derivative())?.len() > 1 {
            return Ok(None);
        }
        let common = elements.try_fold(whole.clone(), gcd)?;
        let mut factors = Vec::new();
        if common.len() > 1 {
            factors = ring.factor(&common, Detail::Primes)?;
        }
        let psi = ring.div_rem(whole, &common).0;
        factors.extend((psi.len() > 1).then_some(Factor { psi, multiplicity: 1, irreducible: false }));
        let branches: Vec<Branch> = factors.into_iter().map(|factor| Branch { factor, node: None }).collect();
        let (leaves, index) = leaf::collect(&base, &branches)?;
        Ok(Some(Tree { base, polynomial: polynomial.clone(), branches, leaves, index }))
    }
}
