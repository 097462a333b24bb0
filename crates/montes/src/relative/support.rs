//! The prime ideals at which there is work to do, with as little factoring as possible.
//!
//! They divide the discriminant of the model, so only its norm is factored. As over Q, the engine first runs
//! modulo the composites in it, and one above which nothing ramifies is settled.

use std::sync::Arc;

use montes_arith::factor::trial_divide;
use montes_arith::{Integer, NumberTheory};
use montes_om::{Localization, Splitting};

use super::extension::Extension;
use crate::error::ensure;
use crate::maximal::factoring::{Hints, factor};
use crate::om::{Attempt, Base, Detail, Obstacle, Place, Tree, from_constants};
use crate::{Effort, Prime, Result};

/// The factors of the norm of the model's discriminant.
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
        let (ground, mut support) = (extension.ground(), Support::default());
        // See `ResidueRing::factor` for why a composite must be free of the primes up to n².
        let n = extension.degree().max(ground.degree()) as u64;
        let (small, rest) = trial_divide(&norm.abs(), (n * n).min(1 << 22));
        support.primes.extend(small.into_iter().map(|(p, exponent)| (Prime::tested(p.into()), exponent)));
        if !rest.is_one() {
            support.explore(extension, &rest)?;
            support.primes.sort();
        }
        Ok(support)
    }

    /// Deals with the part of the norm that has no small prime.
    fn explore(&mut self, extension: &Extension, rest: &Integer) -> Result<()> {
        let (ground, options) = (extension.ground(), extension.ground().options());
        let known: Vec<Integer> = options.known_primes.iter().map(|p| p.value().clone()).collect();
        let content = extension.model_discriminant()?.value().numerator().content_with(&Integer::ZERO);
        let divisors = vec![content, extension.model().scale.clone(), ground.polynomial_discriminant()?];
        let mut pending = vec![(rest.clone(), divisors, Effort::Quick)];
        while let Some((number, divisors, effort)) = pending.pop() {
            let hints = Hints { primes: &known, divisors: &divisors, hopeless: &[] };
            let (primes, composites) = factor(&number, &hints, effort)?.into_parts();
            self.primes.extend(primes.into_iter().map(|(p, _)| (p.clone(), rest.remove(p.value()).0)));
            for composite in composites {
                let (exponent, cofactor) = rest.remove(&composite);
                // Its primes must stand in the same proportions in the norm.
                let attempt = match cofactor.gcd(&composite) {
                    divisor if divisor.is_one() => bundles_above(extension, &composite, exponent),
                    divisor => Err(Obstacle::Divisor(divisor)),
                };
                let is_unramified = |local: &Localization| local.tree.tame_discriminant() == 0;
                match attempt {
                    Ok(bundles) if bundles.iter().all(is_unramified) => self.bundles.extend(bundles),
                    Err(Obstacle::Divisor(divisor)) => {
                        ensure(
                            divisor > 1 && divisor < composite,
                            "a failed inverse gave no proper divisor",
                        )?;
                        pending.push((composite, vec![divisor], Effort::Quick));
                    }
                    Ok(_) if effort != options.effort => {
                        pending.push((composite, Vec::new(), options.effort));
                    }
                    Ok(bundles) => {
                        self.bundles.extend(bundles);
                        self.unfactored.push(composite);
                    }
                    Err(obstacle) => return Err(obstacle.into()),
                }
            }
        }
        Ok(())
    }
}

/// The trees above a composite that has this `exponent` in the norm.
fn bundles_above(extension: &Extension, composite: &Integer, exponent: u64) -> Attempt<Vec<Localization>> {
    let (base, ground) = (Base::composite(composite), extension.ground().model().monic());
    let (mut splittings, mut leaves) = (Vec::new(), 0);
    loop {
        let tree = Arc::new(Tree::with_splittings(base.clone(), ground.clone(), Detail::Order, &splittings)?);
        ensure(tree.leaves.len() > leaves, "a zero divisor split no bundle")?;
        leaves = tree.leaves.len();
        let (mut bundles, mut total) = (Vec::new(), 0);
        for place in (0..leaves).map(|number| Place { tree: tree.clone(), number }) {
            let f = place.leaf().f as u64;
            match extension.localize(&place, exponent / f, Detail::Order) {
                Ok(local) => {
                    total += f * (2 * local.tree.index + local.tree.tame_discriminant());
                    bundles.push(local);
                }
                // The prime ideals of this bundle behave differently, so the ground field's tree must part them.
                Err(Obstacle::Factor { depth: 0, factor }) => {
                    splittings.push(Splitting::new(&place.type_()?.ring, &from_constants(&factor))?);
                    break;
                }
                Err(obstacle) => return Err(obstacle),
            }
        }
        if bundles.len() == leaves {
            ensure(total == exponent, "the relative index contradicts the discriminant")?;
            return Ok(bundles);
        }
    }
}
