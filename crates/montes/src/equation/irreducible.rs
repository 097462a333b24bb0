//! Proving a polynomial irreducible, or naming a factor.
//!
//! The degree of a factor over Q is a sum of local degrees at every prime. A few primes usually
//! rule out every proper degree. Then come the power sums of the p-adic factors, and last factoring over Z.

use montes_arith::monitor::{checkpoint, report};
use montes_arith::word::{SmallPoly, values_prove_irreducible};
use montes_arith::{IntPoly, Integer, NumberTheory, WordPoly};

use montes_core::FactorDegrees;

use super::criteria::{self, Evidence};
use super::{Equation, power_sums};
use crate::basis::Model;
use crate::om::Detail;
use crate::shortcuts::{Shortcut, Shortcuts};
use crate::{Error, Result};

/// From this degree on, factoring modulo a prime costs more than a look at the end coefficients.
const CRITERIA_DEGREE: usize = 40;

/// What the progress line shows.
const STAGE: &str = "proving irreducibility (--allow-reducible skips this)";

/// The search ends when about this many primes in a row have ruled out nothing.
const PATIENCE: u32 = 9;

/// Only this many of the caller's primes are tried, since each costs a tree.
const KNOWN_PRIMES: usize = 4;

/// Refuses a repeated factor, and any proper factor unless the options allow it.
pub(crate) fn check(equation: &Equation) -> Result<()> {
    let (primitive, monic) = (equation.primitive(), equation.model().monic());
    let small = equation.small().or(equation.shrunk().map(|shrunk| &shrunk.poly));
    let in_words = || small.is_some_and(SmallPoly::is_proved_irreducible);
    if equation.degree() == 1
        || in_words()
        || is_irreducible_at_sight(equation)?
        || values_prove_irreducible(monic)
    {
        return Ok(());
    }
    equation.model().check_squarefree(primitive)?;
    if equation.options().allow_reducible || has_no_possible_factor(equation)? {
        return Ok(());
    }
    report(STAGE, 0, None)?;
    let shortcuts = equation.shortcuts();
    if is_irreducible_through_its_square(primitive, shortcuts)? || has_no_small_power_sums(monic, shortcuts)?
    {
        return Ok(());
    }
    match primitive.factor().into_iter().next() {
        Some((factor, _)) if factor.degree() < equation.degree() => {
            Err(Error::reducible(factor.into(), false))
        }
        _ => Ok(()),
    }
}

/// Whether F is a quadratic whose discriminant is no square, or a cyclotomic polynomial. Factoring modulo primes
/// seldom proves the latter irreducible.
fn is_irreducible_at_sight(equation: &Equation) -> Result<bool> {
    if equation.degree() > 2 {
        return Ok(equation.cyclotomic_order().is_some());
    }
    let discriminant = equation.discriminant()?;
    Ok(discriminant.is_negative() || discriminant.root(2).pow(2) != discriminant)
}

/// Whether the power sums of its p-adic factors prove the `monic` polynomial irreducible.
fn has_no_small_power_sums(monic: &IntPoly, shortcuts: Shortcuts) -> Result<bool> {
    let is_proved = shortcuts.allows(Shortcut::PowerSums) && power_sums::prove_irreducible(monic)?;
    Ok(shortcuts.takes(Shortcut::PowerSums, || is_proved))
}

/// By Capelli's lemma, g(x²) is irreducible if g is, and a root of g is no square in its own field.
///
/// A simple root of g modulo p that is no square shows the latter. If it holds, at least about one prime
/// in n has such a root (Chebotarev). Factoring g costs a fraction of factoring g(x²).
fn is_irreducible_through_its_square(f: &IntPoly, shortcuts: Shortcuts) -> Result<bool> {
    let (deflated, step) = f.deflated();
    if step % 2 == 1 || f.degree() < CRITERIA_DEGREE {
        return Ok(false);
    }
    let g = deflated.inflated(step / 2);
    let derivative = g.derivative();
    for p in (3u64..).map(Integer::from).filter(Integer::is_probable_prime).take(3 * f.degree()) {
        checkpoint()?;
        let Some(roots) = WordPoly::new(&g, p.modulo_word(u64::MAX)).roots_by_trial() else { break };
        let is_witness =
            |root: Integer| root.sqrt_mod(&p).is_none() && !derivative.evaluate(&root).is_multiple_of(&p);
        if roots.into_iter().map(Integer::from).any(is_witness) {
            let model = Model::new(g.clone())?;
            return Ok(
                has_no_small_power_sums(model.monic(), shortcuts)? || matches!(g.factor()[..], [(_, 1)])
            );
        }
    }
    Ok(false)
}

fn has_no_possible_factor(equation: &Equation) -> Result<bool> {
    let (n, monic) = (equation.degree(), equation.model().monic());
    let mut candidates = FactorDegrees::of_degree(n);
    if n >= CRITERIA_DEGREE {
        let Evidence::Degrees(lists) = criteria::at_the_ends(equation.primitive()) else { return Ok(true) };
        for degrees in lists {
            candidates.restrict(degrees);
        }
    }
    let known = equation.options().known_primes.iter().take(KNOWN_PRIMES).map(|p| p.value().clone());
    // Where the polynomial is a power of x, the polygon is its own and costs next to nothing.
    let lower = IntPoly::new(monic.coefficients()[..n].iter().cloned()).content_with(&Integer::ZERO);
    let eisenstein =
        (2..100).map(Integer::from).filter(|p| lower > 1 && lower.is_multiple_of(p) && p.is_probable_prime());
    for p in known.chain(eisenstein.take(KNOWN_PRIMES)) {
        if candidates.is_empty() {
            return Ok(true);
        }
        candidates.restrict_by_tree(&*equation.tree(&p, Detail::Order)?);
    }
    let mut idle = 0;
    for p in (2u64..)
        .filter(|&p| Integer::from(p).is_probable_prime() && equation.model().scale().modulo_word(p) != 0)
    {
        let Some(highest) = candidates.highest().filter(|_| idle < PATIENCE) else { break };
        report(STAGE, 0, None)?;
        match WordPoly::new(equation.primitive(), p).factor_degrees_up_to(highest) {
            Some(degrees) => {
                // In a normal field the degrees are always equal, and seldom settle anything.
                let cost = if degrees.iter().all(|&degree| degree == degrees[0]) { 3 } else { 1 };
                idle = if candidates.restrict(degrees) { cost - 1 } else { idle + cost };
            }
            // Such a prime may be ramified, and the ring of integers needs its tree in any case.
            None if equation.options().known_primes.is_empty() && p <= n as u64 + 1 => {
                candidates.restrict_by_tree(&*equation.tree(&p.into(), Detail::Order)?);
            }
            None => {}
        }
    }
    Ok(candidates.is_empty())
}

#[cfg(test)]
mod tests {
    use montes_testkit::{cases, is_irreducible};

    use super::*;
    use crate::NumberField;

    #[test]
    fn even_polynomials_pass_only_if_they_are_irreducible() {
        let (mut all, mut proved) = (0, 0);
        for mut rng in cases("even polynomials", 12) {
            let [h, other] = [20, 3].map(|degree| rng.monic(degree, 5));
            let mirrored = &h * &h.scale_variable(&(-1).into());
            for reducible in [mirrored, (&h * &other).inflated(2)] {
                assert_eq!(
                    is_irreducible_through_its_square(&reducible, Shortcuts::default()),
                    Ok(false),
                    "{reducible}"
                );
            }
            let f = h.inflated(rng.pick(&[2, 4, 6]));
            let passes = is_irreducible_through_its_square(&f, Shortcuts::default()).unwrap();
            assert!(!passes || is_irreducible(&f), "{f}");
            (all, proved) = (all + 1, proved + u32::from(passes));
        }
        assert!(2 * proved > all, "{proved} of {all}");
    }

    /// The polygon at 3 leaves only the degree 1, so only roots are sought modulo other primes.
    #[test]
    fn a_search_for_factors_of_low_degree_finds_them_or_proves_that_there_are_none() {
        let field = |text: &str| NumberField::new(text.parse().unwrap());
        assert!(field("x^700 + 3*x^5 + 3*x + 9").is_ok());
        let found = field("(x + 3)*(x^699 + 3*x^5 + 3)");
        assert!(matches!(found, Err(Error::Reducible { factor, .. }) if factor.degree() == 1));
    }
}
