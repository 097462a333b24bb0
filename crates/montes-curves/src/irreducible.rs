//! The proof that a polynomial over F_q(t) is separable and irreducible.

use std::iter::repeat_n;

use montes_arith::fq::{BiPoly, FqPoly};
use montes_om::{Approximation, Detail, FqLocal, LocalBase, Polynomial, Precision, Tree};

use crate::curve::Curve;
use crate::linear::first_relation;
use crate::points::sample_degrees;
use crate::prime::Site;
use crate::singular::Remainders;
use crate::{Error, Result};
use montes_core::FactorDegrees;

/// Up to this degree disc F costs no more than a test modulo a prime.
const SMALL_DEGREE: usize = 12;

/// The binary digits of the residue field of the prime modulo which F is tested for repeated factors.
const TEST_BITS: u64 = 24;

/// Fails with a factor if the curve's polynomial is reducible over F_q(t), and also if it is inseparable.
pub(crate) fn prove(curve: &Curve) -> Result<()> {
    let factor = match repeated_factor(curve)? {
        None if is_eisenstein(curve) || local_degrees_exclude_factors(curve)? => None,
        None => recombined_factor(curve)?.map(|factor| factor.scale_variable(&curve.model.scale)),
        factor => factor,
    };
    factor.map_or(Ok(()), |factor| {
        Err(Error::reducible_curve(factor.primitive_part().text(curve.ground.names(&curve.root))))
    })
}

/// A proper factor if disc F is zero, unless the polynomial is one in x^p and so inseparable.
fn repeated_factor(curve: &Curve) -> Result<Option<BiPoly>> {
    let (f, constants) = (&curve.model.primitive, curve.constants());
    let derivative = f.derivative();
    if derivative.is_zero() {
        if !f.map(FqPoly::derivative).is_zero() {
            let (root, variable) = (curve.root.clone(), curve.ground.variable().into());
            return Err(Error::inseparable(root, variable));
        }
        let p = usize::try_from(constants.characteristic()).unwrap_or(usize::MAX);
        return Ok(Some(BiPoly::new(f.coefficients().iter().step_by(p).map(FqPoly::frobenius_root))));
    }
    if f.degree() > SMALL_DEGREE {
        let mut primes =
            constants.irreducible_polynomials(TEST_BITS.div_ceil(constants.order().bits()) as usize);
        if let Some(prime) = primes.find(|prime| !f.leading().modulo(prime).is_zero())
            && Remainders::new(f, &derivative, &prime)?.common.is_one()
        {
            return Ok(None);
        }
    }
    let discriminant = curve.discriminant()?;
    Ok(discriminant.value.is_zero().then(|| discriminant.last.clone()))
}

/// Whether F meets Eisenstein's criterion at some prime, which need not be found. That prime is totally ramified,
/// so F is irreducible and the constants are F_q.
pub(crate) fn is_eisenstein(curve: &Curve) -> bool {
    let f = &curve.model.primitive;
    let [constant, middle @ .., _] = f.coefficients() else { return false };
    if constant.is_zero() {
        return false;
    }
    // As F is primitive, none of these primes divides its leading coefficient.
    let primes = BiPoly::new(middle.iter().cloned()).content_with(constant).radical();
    primes.coprime_part(&constant.div_exact(&primes)).degree() > 0
}

/// Whether a few primes prove F irreducible: the degree of a factor is a sum of local degrees e·f at each prime.
fn local_degrees_exclude_factors(curve: &Curve) -> Result<bool> {
    let mut candidates = FactorDegrees::of_degree(curve.model.degree());
    sample_degrees(curve, |degrees| {
        candidates
            .restrict(degrees.iter().flat_map(|places| repeat_n(places.unit, places.total / places.unit)));
        candidates.is_empty()
    })
}

/// An irreducible proper factor of the monic model g, if it has one, by the method of logarithmic
/// derivatives that is known from van Hoeij.
///
/// For a factor h over F_q(t), the coefficient of yʲ in g·h'/h has degree at most C·(n - 1 - j). That is a
/// linear condition on the set of factors over F_q\[\[t\]\] that make up h, and to enough digits only the
/// true factors meet it.
fn recombined_factor(curve: &Curve) -> Result<Option<BiPoly>> {
    let (g, constants) = (&curve.model.monic, curve.constants());
    let (n, weight) = (g.degree(), curve.model.weight);
    let tree = &curve.fibre(&Site::Finite(constants.variable()), Detail::Primes)?.tree;
    let mut digits = n * weight + 2;
    loop {
        let (precision, factors) = (tree.base.precision(digits as u64), local_factors(tree, digits)?);
        let condition = |factor: &BiPoly| {
            let derivative = precision.mul(&precision.div_rem(g, factor).0, &factor.derivative());
            let beyond =
                derivative.terms().map(|(j, c)| c.shift_down(weight * (n - 1 - j) + 1).shift_up(j * digits));
            beyond.fold(constants.zero(), |vector, part| vector + &part)
        };
        let relation = first_relation(&factors.iter().map(condition).collect::<Vec<_>>())?;
        let relation =
            relation.ok_or_else(|| Error::internal("the local factors do not make up the polynomial"))?;
        if relation.length() == factors.len() {
            return Ok(None);
        }
        let chosen = (0..relation.length()).filter(|&i| !relation.coefficient(i).is_zero());
        let product = precision.product(&chosen.map(|i| factors[i].clone()).collect::<Vec<_>>());
        if product.height() <= weight * product.degree() && g.div_rem(&product).1.is_zero() {
            return Ok(Some(product));
        }
        digits *= 2;
    }
}

/// The irreducible factors of the model over F_q\[\[t\]\], modulo t^`digits`.
fn local_factors(tree: &Tree<FqLocal>, digits: usize) -> Result<Vec<BiPoly>> {
    let mut lifts = Vec::new();
    for leaf in &tree.leaves {
        let factor = tree.approximation(leaf)?;
        let target = (digits * leaf.e) as i64 + factor.type_().key_value;
        lifts.push((factor, target));
    }
    let (keys, precision) =
        (Approximation::lifted_keys(lifts, tree.polynomial.is_large())?, tree.base.precision(digits as u64));
    Ok(keys.into_iter().map(|key| precision.reduce_owned(key)).collect())
}
