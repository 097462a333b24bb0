//! The prime ideals at which there is work to do, with as little factoring as possible.
//!
//! They divide the discriminant of the model, so only its norm is factored. As over Q, the engine first runs
//! modulo the composites in it, and one above which nothing ramifies is settled.

use std::sync::Arc;

use montes_arith::{Integer, NumberTheory};
use montes_om::{Localization, Splitting};

use super::extension::Extension;
use crate::error::ensure;
use crate::maximal::composites::{self, AtModulus, Power};
use crate::maximal::factoring::{Hints, factor};
use crate::om::{Attempt, Base, Detail, Obstacle, Place, Tree, from_constants};
use crate::{Effort, Prime, Result};

/// A partial factorisation over Z of N(disc G), for the monic polynomial G of the extension, with the OM trees above
/// its composite factors.
#[derive(Default)]
pub(super) struct Support {
    /// Ascending, with their exponents.
    pub(super) primes: Vec<(Prime, u64)>,
    /// The trees at the bundles of prime ideals above the composites.
    pub(super) bundles: Vec<Localization>,
    /// The composites above which something ramifies. The order is maximal there if they are squarefree.
    pub(super) unfactored: Vec<Integer>,
}

impl Support {
    pub(super) fn of(extension: &Extension, norm: &Integer) -> Result<Support> {
        let degree = extension.degree().max(extension.ground().degree());
        let (small, rest) = composites::small_primes(&norm.abs(), degree);
        let mut support = Support { primes: small.into_iter().map(prime).collect(), ..Support::default() };
        if !rest.is_one() {
            support.explore(extension, rest)?;
            support.primes.sort();
        }
        Ok(support)
    }

    /// Deals with the part of the norm that has no small prime.
    fn explore(&mut self, extension: &Extension, rest: Integer) -> Result<()> {
        // An order lists the primes that were found, so those that come cheaply are found first.
        let (ground, options) = (extension.ground(), extension.ground().options());
        let known: Vec<Integer> = options.known_primes.iter().map(|p| p.value().clone()).collect();
        let content = extension.model_discriminant()?.value().numerator().content_with(&Integer::ZERO);
        let divisors = [content, extension.model().scale.clone(), ground.polynomial_discriminant()?];
        let hints = Hints { primes: &known, divisors: &divisors, hopeless: &[] };
        let (primes, left) = factor(&rest, &hints, Effort::Quick)?.into_parts();
        let order_at = |power: &Power| {
            let modulus = &power.modulus;
            let is_prime =
                !left.contains(modulus) && modulus.bits() <= 1 << 12 && modulus.is_probable_prime();
            (!is_prime).then(|| bundles_above(extension, power)).transpose()
        };
        let moduli = composites::search(rest, left.clone(), options, order_at)?;
        self.primes
            .extend(primes.into_iter().chain(moduli.primes.into_iter().map(|(power, _)| prime(power))));
        self.bundles.extend(moduli.unramified.into_iter().flatten());
        for (power, bundles) in moduli.unfactored {
            self.unfactored.push(power.modulus);
            self.bundles.extend(bundles.into_iter().flatten());
        }
        Ok(())
    }
}

fn prime(Power { modulus, exponent }: Power) -> (Prime, u64) {
    (Prime::tested(modulus), exponent)
}

/// The trees at the bundles of prime ideals above a composite, which has this `power` in the norm.
fn bundles_above(extension: &Extension, power: &Power) -> Attempt<AtModulus<Vec<Localization>>> {
    let (base, ground) = (Base::composite(&power.modulus), extension.ground().model().monic());
    let (mut splittings, mut leaves) = (Vec::new(), 0);
    loop {
        let tree = Arc::new(Tree::with_splittings(base.clone(), ground.clone(), Detail::Order, &splittings)?);
        ensure(tree.leaves.len() > leaves, "a zero divisor split no bundle")?;
        leaves = tree.leaves.len();
        let mut found = AtModulus { order: Vec::new(), index: 0, ramification: 0 };
        for place in (0..leaves).map(|number| Place { tree: tree.clone(), number }) {
            let f = place.leaf().f as u64;
            match extension.localize(&place, power.exponent / f, Detail::Order) {
                Ok(local) => {
                    found.index += f * local.tree.index;
                    found.ramification += f * local.tree.tame_discriminant();
                    found.order.push(local);
                }
                // The prime ideals of this bundle behave differently, so the ground field's tree must part them.
                Err(Obstacle::Factor { depth: 0, factor }) => {
                    splittings.push(Splitting::new(&place.type_()?.ring, &from_constants(&factor))?);
                    break;
                }
                Err(obstacle) => return Err(obstacle),
            }
        }
        if found.order.len() == leaves {
            return Ok(found);
        }
    }
}
