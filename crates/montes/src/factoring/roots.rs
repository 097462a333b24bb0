//! The roots in K of an irreducible polynomial g over Z. Each reduces to its own root of g modulo a prime ideal of
//! degree 1, so only those are lifted.

use std::sync::Arc;

use montes_arith::monitor::report;
use montes_arith::{IntPoly, NumberTheory, WordPoly};

use super::completion::{Completion, MARGIN, elements};
use super::exact;
use super::integral::root_size;
use super::place::{self, FIRST_PRIME, Pattern, Place, Places, next_start, patterns};
use crate::{Element, NumberField, Result};

/// The factor degrees of F and g are compared at this many primes.
const PATTERNS: usize = 5;

/// Recovers the roots of g from their residues.
pub(crate) struct RootFinder<'a> {
    poly: &'a IntPoly,
    completion: Arc<Completion>,
}

impl<'a> RootFinder<'a> {
    /// At a `place` where `poly` is squarefree of its full degree.
    pub(crate) fn new(field: &NumberField, poly: &'a IntPoly, place: Place) -> Result<RootFinder<'a>> {
        let (capacity, cache) =
            (root_size(poly) + poly.leading().log2() + MARGIN, &field.factoring_cache().completion);
        let known = cache.lock().clone().filter(|known| known.place == place);
        let completion = match known {
            Some(known) if known.capacity >= capacity => known,
            Some(known) => Arc::new(known.deepened(field, capacity)?),
            None => Arc::new(Completion::new(field, place, capacity)?),
        };
        *cache.lock() = Some(completion.clone());
        Ok(RootFinder { poly, completion })
    }

    /// The numerator of ℓ·β, if there is a root β in K with this `residue`. Here ℓ is the leading coefficient of g.
    /// `None` proves that there is no such root, and anything else has to be verified.
    pub(crate) fn numerator(&self, residue: u64) -> Result<Option<IntPoly>> {
        let root = self.completion.ladder.root(self.poly, residue)?;
        Ok(self.completion.numerator(&(root * self.poly.leading()).modulo(self.completion.modulus().value())))
    }
}

/// The verified roots in `field` of an irreducible `poly` of degree 2 or more; or just one, if `is_one_enough`.
pub(crate) fn roots(field: &NumberField, poly: &IntPoly, is_one_enough: bool) -> Result<Vec<Element>> {
    let may_have_root =
        field.degree().is_multiple_of(poly.degree()) && patterns_agree(field.primitive(), poly)?;
    let Some(place) = may_have_root.then(|| choose_place(field, poly)).transpose()?.flatten() else {
        return Ok(Vec::new());
    };
    let (finder, residues) = (RootFinder::new(field, poly, place)?, place::roots(poly, place.p));
    let mut roots = Vec::new();
    for batch in residues.chunks(if is_one_enough { 1 } else { residues.len() }) {
        let numerators = batch.iter().filter_map(|&residue| finder.numerator(residue).transpose());
        for candidate in
            elements(&numerators.collect::<Result<Vec<_>>>()?, &field.rational(poly.leading().clone()))?
        {
            report("verifying roots", roots.len() as u64, None)?;
            if exact::is_root(poly, &candidate)? {
                roots.push(candidate);
            }
        }
        if !roots.is_empty() {
            break;
        }
    }
    Ok(roots)
}

/// Whether at a few primes every prime ideal of the field of `f` may lie above one of the field of `g`.
fn patterns_agree(f: &IntPoly, g: &IntPoly) -> Result<bool> {
    for pattern in patterns(f).take(PATTERNS) {
        let Pattern { p, degrees: mut own } = pattern?;
        let Some(mut others) = place::degrees(g, p) else { continue };
        own.sort_unstable();
        others.sort_unstable();
        let has_prime_below = |&degree: &usize| others.iter().any(|&below| degree.is_multiple_of(below));
        if !(if f.degree() == g.degree() { own == others } else { own.iter().all(has_prime_below) }) {
            return Ok(false);
        }
    }
    Ok(true)
}

/// A place at which `poly` has few roots, or `None` if it has none at some place.
fn choose_place(field: &NumberField, poly: &IntPoly) -> Result<Option<Place>> {
    let count = |p: u64| {
        (poly.leading().modulo_word(p) != 0 && WordPoly::new(poly, p).is_squarefree())
            .then(|| place::roots(poly, p).len())
    };
    // A place whose ideal is reduced already is the best.
    let known = field.factoring_cache().completion.lock().as_ref().map(|known| known.place);
    let mut best = known.and_then(|place| Some((count(place.p)?.min(1), place)));
    let (mut left, mut failures, mut start) = (place::budget(field, 0) / 4.0, 0, FIRST_PRIME);
    while best.is_none_or(|(fewest, _)| fewest > 0 && left > 0.0) {
        let places = Places::from(field, start)?;
        left -= places.cost(field, start) + 10.0;
        failures += 1;
        if let Some(roots) = count(places.p) {
            best = best.filter(|&(fewest, _)| fewest <= roots).or(Some((roots, places.first())));
            failures = 0;
        }
        start = next_start(places.p, failures);
    }
    Ok(best.filter(|&(roots, _)| roots > 0).map(|(_, place)| place))
}
