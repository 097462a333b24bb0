//! Prime ideals of degree 1, and the degrees of the factors of a polynomial modulo them.

use std::sync::Arc;

use montes_arith::monitor::{checkpoint, report};
use montes_arith::numeric::roots_modulo;
use montes_arith::{IntPoly, Integer, Modulus, NumberTheory, WordPoly};
use montes_core::FactorDegrees;

use super::integral::Integral;
use crate::{NumberField, Result};

/// Below this, too many polynomials have a repeated factor.
pub(crate) const FIRST_PRIME: u64 = 11;

/// The prime ideal (p, θ − `root`), for a simple root of F modulo a prime p that divides neither end of F.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Place {
    pub(crate) p: u64,
    pub(crate) root: u64,
}

/// The places above one prime.
pub(crate) struct Places {
    pub(crate) p: u64,
    pub(crate) roots: Vec<u64>,
}

/// The primes from `start` on.
pub(crate) fn primes_from(start: u64) -> impl Iterator<Item = u64> {
    (start | 1..).step_by(2).filter(|&p| Integer::from(p).is_probable_prime())
}

/// The roots of `poly` modulo a prime that does not divide its leading coefficient.
pub(crate) fn roots(poly: &IntPoly, p: u64) -> Vec<u64> {
    WordPoly::new(poly, p).roots_by_trial().unwrap_or_else(|| roots_modulo(poly, p))
}

/// The value of `poly` at `point`, modulo `p`.
pub(crate) fn value(poly: &[Integer], point: u64, p: u64) -> u64 {
    let step = |sum: u64, c: &Integer| match (sum.checked_mul(point), c.modulo_word(p)) {
        (Some(product), c) if product < 1 << 63 => (product + c) % p,
        (_, c) => ((u128::from(sum) * u128::from(point) + u128::from(c)) % u128::from(p)) as u64,
    };
    poly.iter().rev().fold(0, step)
}

/// The first `count` powers of `base`, from 1 on.
pub(crate) fn powers(base: &Integer, count: usize, modulus: &Modulus) -> Vec<Integer> {
    let next = |power: &Integer| Some((power * base).modulo(modulus.value()));
    std::iter::successors(Some(Integer::ONE), next).take(count).collect()
}

impl Places {
    /// Those above the first prime from `start` on that has any. One prime in n has, at least (Chebotarev).
    pub(crate) fn from(field: &NumberField, start: u64) -> Result<Arc<Places>> {
        let (cache, f) = (&field.factoring_cache().places, field.primitive());
        if let Some(known) = cache.lock().get(&start) {
            return Ok(known.clone());
        }
        let derivative = f.derivative();
        let ends = if f.degree() == 1 { f.leading().clone() } else { f.leading() * f.coefficient(0) };
        let mut primes = primes_from(start).filter(|&p| ends.modulo_word(p) != 0);
        loop {
            checkpoint()?;
            let p = primes.next().unwrap_or(u64::MAX);
            let mut roots = roots(f, p);
            roots.retain(|&root| value(derivative.coefficients(), root, p) != 0);
            if !roots.is_empty() {
                roots.sort_unstable();
                return Ok(cache.lock().entry(start).or_insert(Arc::new(Places { p, roots })).clone());
            }
        }
    }

    /// Those above a prime that exceeds n and does not divide disc F.
    pub(crate) fn unramified(field: &NumberField) -> Result<Arc<Places>> {
        let (mut start, mut failures) = (FIRST_PRIME.max(field.degree() as u64 + 1), 0);
        loop {
            let places = Places::from(field, start)?;
            if WordPoly::new(field.primitive(), places.p).is_squarefree() {
                return Ok(places);
            }
            failures += 1;
            start = next_start(places.p, failures);
        }
    }

    /// About the microseconds that it took to find them from `start` on.
    pub(crate) fn cost(&self, field: &NumberField, start: u64) -> f64 {
        (self.p - start) as f64 / (self.p as f64).ln() * (2.0 + cost_of_degrees(field.degree()) / 5.0)
    }

    pub(crate) fn first(&self) -> Place {
        Place { p: self.p, root: self.roots[0] }
    }
}

impl Place {
    /// The image of `poly`, unless that has a pole or loses its degree.
    pub(crate) fn image(self, poly: &Integral) -> Option<IntPoly> {
        let modulus = Modulus::new(self.p.into());
        let image = poly.image(&powers(&self.root.into(), poly.powers_needed(), &modulus), &modulus)?;
        (!image.is_zero() && image.degree() == poly.degree()).then_some(image)
    }
}

/// Where to look for the next prime, after so many `failures` in a row. A discriminant may have all small primes.
pub(crate) fn next_start(p: u64, failures: usize) -> u64 {
    if failures > 3 && p < 1 << 20 { p + p / 2 } else { p + 2 }
}

/// The degrees of the factors of `poly` modulo the prime `p`, unless that divides its discriminant or leading coefficient.
pub(crate) fn degrees(poly: &IntPoly, p: u64) -> Option<Vec<usize>> {
    (poly.leading().modulo_word(p) != 0).then(|| WordPoly::new(poly, p).factor_degrees()).flatten()
}

/// The cycles of Frobenius at a prime.
pub(crate) struct Pattern {
    pub(crate) p: u64,
    pub(crate) degrees: Vec<usize>,
}

/// The patterns of a squarefree polynomial at ever larger primes.
pub(crate) fn patterns(poly: &IntPoly) -> impl Iterator<Item = Result<Pattern>> {
    let mut start = FIRST_PRIME;
    std::iter::repeat_with(move || {
        let mut failures = 0;
        loop {
            report("factoring modulo primes", start, None)?;
            let p = primes_from(start).next().unwrap_or(start);
            let degrees = degrees(poly, p);
            failures = if degrees.is_some() { 0 } else { failures + 1 };
            start = next_start(p, failures);
            if let Some(degrees) = degrees {
                return Ok(Pattern { p, degrees });
            }
        }
    })
}

/// The microseconds that it is worth to avoid lifting a polynomial of degree m: about a tenth of that work.
pub(crate) fn budget(field: &NumberField, m: usize) -> f64 {
    let (n, m) = (field.degree() as f64, m as f64);
    let bits = n * (field.primitive().max_bits() + 40) as f64;
    200.0 + 10.0 * m + (n * n * bits / 300.0 + m * m * (bits / 64.0).powf(1.5) / 100.0) / 10.0
}

/// About the microseconds that the degrees of the factors take, modulo a small prime.
pub(crate) fn cost_of_degrees(degree: usize) -> f64 {
    5.0 + (degree * degree) as f64 / 20.0
}

/// What the degrees of the factors at several places show.
pub(crate) enum Survey {
    /// They leave no room for a proper factor, but for the known x − θ.
    Irreducible,
    /// The polynomial is squarefree at this place, and has the fewest factors there.
    Best(Place),
    /// Each place showed a repeated factor.
    Repeated,
}

/// Narrows the possible `degrees` of a factor. With `is_squarefree`, it goes on until a place shows that.
pub(crate) fn survey(poly: &Integral, mut degrees: FactorDegrees, is_squarefree: bool) -> Result<Survey> {
    let (field, m) = (poly.field(), poly.degree());
    let (mut best, mut seen, mut failures) = (None::<(usize, Place)>, 0, 0);
    let (mut start, mut left) = (FIRST_PRIME, budget(field, m));
    while !degrees.is_empty() && (seen < 3 || left > 0.0) {
        report("factoring modulo primes", seen, None)?;
        let places = Places::from(field, start)?;
        let p = places.p;
        left -= places.cost(field, start);
        failures += 1;
        for &root in places.roots.iter().take(if poly.is_rational() { 1 } else { 8 }) {
            let place = Place { p, root };
            let Some(image) = place.image(poly) else { continue };
            left -= cost_of_degrees(m);
            let Some(mut local) = WordPoly::new(&image, p).factor_degrees() else { continue };
            if best.is_none_or(|(fewest, _)| local.len() < fewest) {
                best = Some((local.len(), place));
            }
            if let Some(known) = local.iter().position(|&degree| degree == 1).filter(|_| poly.is_own()) {
                local.swap_remove(known);
            }
            degrees.restrict(local);
            (seen, failures) = (seen + 1, 0);
            if degrees.is_empty() || seen >= 3 && left <= 0.0 {
                break;
            }
        }
        if best.is_none() && !is_squarefree && failures == 3 {
            return Ok(Survey::Repeated);
        }
        start = next_start(p, failures);
    }
    Ok(best.filter(|_| !degrees.is_empty()).map_or(Survey::Irreducible, |(_, place)| Survey::Best(place)))
}
