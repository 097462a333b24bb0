//! The scalings that map a family to itself.

use crate::sparse::Sparse;

/// The greatest weight of x that is tried.
const HEAVIEST_ROOT: u64 = 60;

/// The most scalings that are kept.
const MOST_SCALINGS: usize = 16;

/// The most weights of single parameters that are tried.
const MOST_TRIALS: usize = 100_000;

/// `f(p^root·x; p^wᵢ·tᵢ)` is a power of p times `f(x; t)`, so both members have one algebra.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct Weights {
    pub(crate) root: u64,
    pub(crate) parameters: Vec<u64>,
}

/// A term of the family: the monomial in the parameters of a multiple of `x^(n − missing)`. In a homogeneous
/// family its weight is `missing` times the weight of x.
struct Term<'a> {
    missing: u64,
    monomial: &'a [u64],
}

/// The weights that make `family` homogeneous, without any that is at least another in every parameter.
///
/// A scaling that the limits leave out costs open rows, never a wrong one.
pub(crate) fn weights(family: &[Sparse], parameters: usize) -> Vec<Weights> {
    let degree = family.len() - 1;
    let mut terms = Vec::new();
    for (power, coefficient) in family[..degree].iter().enumerate() {
        terms.extend(
            coefficient.terms().map(|(monomial, _)| Term { missing: (degree - power) as u64, monomial }),
        );
    }
    let (mut found, mut trials) = (Vec::<Weights>::new(), 0..MOST_TRIALS);
    // In degree 1 scaling does not lower v(Δ), and nothing needs it.
    for root in (1..=HEAVIEST_ROOT).filter(|_| degree > 1 && parameters > 0) {
        let mut partial = vec![Vec::new()];
        while let Some(chosen) = partial.pop().filter(|_| trials.next().is_some()) {
            let is_needless =
                |known: &Weights| known.parameters.iter().zip(&chosen).all(|(old, new)| old <= new);
            if chosen.len() < parameters {
                let next = next_weights(&terms, root, &chosen).take(trials.len());
                partial.extend(next.map(|weight| [&chosen[..], &[weight]].concat()));
            } else if terms.iter().all(|term| term.weight(&chosen) == root * term.missing)
                && !found.iter().any(is_needless)
                && found.len() < MOST_SCALINGS
            {
                found.push(Weights { root, parameters: chosen });
            }
        }
    }
    found
}

impl Term<'_> {
    /// `Σ exponent·weight` over the first parameters, whose weights are `chosen`.
    fn weight(&self, chosen: &[u64]) -> u64 {
        self.monomial.iter().zip(chosen).map(|(exponent, weight)| exponent * weight).sum()
    }
}

/// The weights that the parameter after those `chosen` may have, if x has the weight `root`: no term may exceed
/// `root·missing`, and a term without later parameters must reach that weight.
fn next_weights(terms: &[Term<'_>], root: u64, chosen: &[u64]) -> std::ops::RangeInclusive<u64> {
    let (mut least, mut most) = (0, u64::MAX);
    for term in terms.iter().filter(|term| term.monomial[chosen.len()] > 0) {
        let room = (root * term.missing).saturating_sub(term.weight(chosen)) / term.monomial[chosen.len()];
        most = most.min(room);
        if term.monomial[chosen.len() + 1..].iter().all(|&exponent| exponent == 0) {
            least = least.max(room);
        }
    }
    least..=most
}
