//! Proving a relative polynomial irreducible, or naming a factor.
//!
//! Its factors modulo a few prime ideals of degree 1 usually rule out every proper degree. Factoring its norm
//! is the last resort.

use montes_arith::{IntPoly, NumberTheory, WordPoly};

use super::cache::Point;
use super::model::Model;
use super::polynomial::RelativePolynomial;
use super::trager::PrimitiveElement;
use crate::{Element, Result};
use montes_core::FactorDegrees;

/// Below this prime, trying every root of a quadratic or a cubic is quicker than factoring it.
const SEARCHED: u64 = 200;

pub(super) struct ProperFactor {
    /// Monic and irreducible, in θ.
    pub(super) factor: RelativePolynomial,
    pub(super) is_repeated: bool,
}

/// A factor of a reducible model; a repeated one if there is one.
pub(super) fn proper_factor(model: &Model) -> Result<Option<ProperFactor>> {
    if has_no_possible_factor(&model.monic)? {
        return Ok(None);
    }
    let repeated = model.monic.gcd(&model.monic.derivative())?;
    let is_repeated = repeated.degree() > 0;
    let part = match is_repeated {
        true => &Model::new(&radical(&model.in_theta(repeated)?.monic()?)?)?,
        false => model,
    };
    let primitive = PrimitiveElement::new(part)?;
    let norms = primitive.norms_of_factors()?;
    if norms.len() == 1 && !is_repeated {
        return Ok(None);
    }
    Ok(Some(ProperFactor { factor: primitive.factor(&norms[0])?, is_repeated }))
}

/// The product of the distinct irreducible factors of a monic polynomial of positive degree.
pub(super) fn radical(monic: &RelativePolynomial) -> Result<RelativePolynomial> {
    monic.div_rem(&monic.gcd(&monic.derivative())?).map(|[quotient, _]| quotient)
}

fn has_no_possible_factor(monic: &RelativePolynomial) -> Result<bool> {
    let (ground, n) = (monic.ground(), monic.degree());
    let mut possible = FactorDegrees::of_degree(n);
    // The larger the norm, the more primes are worth trying.
    for number in 0..(16 + n * ground.degree() / 4).min(200) {
        if possible.is_empty() {
            break;
        }
        let point = ground.ground_cache().point(ground.model().monic(), number)?;
        let Some(image) = reduction(monic, point) else { continue };
        if n <= 3 && point.p < SEARCHED {
            if (0..point.p).all(|root| evaluate(image.iter().copied(), Point { root, ..point }) != 0) {
                return Ok(true);
            }
            continue;
        }
        let Some(degrees) = WordPoly::new(&IntPoly::new(image), point.p).factor_degrees() else { continue };
        possible.restrict(degrees);
    }
    Ok(possible.is_empty())
}

fn evaluate(ascending: impl DoubleEndedIterator<Item = u64>, Point { p, root }: Point) -> u64 {
    ascending.rev().fold(0, |sum, coefficient| (sum * root + coefficient) % p)
}

/// The coefficients modulo the prime ideal, unless p divides a denominator.
fn reduction(poly: &RelativePolynomial, point: Point) -> Option<Vec<u64>> {
    let image = |c: &Element| {
        let (p, numerator, denominator) = (point.p, c.value().numerator(), c.value().denominator());
        let inverse =
            if denominator.is_one() { 1 } else { denominator.inverse_mod(&p.into())?.modulo_word(p) };
        Some(evaluate(numerator.coefficients().iter().map(|c| c.modulo_word(p)), point) * inverse % p)
    };
    poly.coefficients().iter().map(image).collect()
}
