//! The primes at which the equation order is not maximal.
//!
//! Their squares divide disc F. But a plane curve of degree d may have d²/2 nodes, and a smooth one d² points
//! of ramification. Most of both are found modulo the product of their primes, which is not factored.

use montes_arith::fq::{BiPoly, Elimination, FqModulus, FqPoly};
use montes_arith::monitor::checkpoint;

use crate::model::prime_factors;
use crate::{Error, Result};

/// The singular points of the affine curve, by the primes below them.
pub(crate) struct SingularLocus {
    pub(crate) nodes: Vec<Nodes>,
    /// The other primes that may divide the index, ascending. The OM algorithm runs at these.
    pub(crate) others: Vec<FqPoly>,
}

/// Primes p above which the plane curve has r singular points, with v_p(disc F) ≤ 2r + 1. Each point adds at least
/// 1 to v_p(index), so v_p(index) = r, and the points are nodes or simple cusps.
pub(crate) struct Nodes {
    /// The product of these primes, which is prime to the leading coefficient of F.
    pub(crate) modulus: FqPoly,
    /// The monic polynomial of degree r, modulo `modulus`, whose roots are the values of θ at the singular points.
    pub(crate) points: BiPoly,
}

impl SingularLocus {
    pub(crate) fn new(curve: &BiPoly, discriminant: &Elimination) -> Result<SingularLocus> {
        // The products of the primes that divide disc F at least once, twice, three and four times.
        let mut layers = vec![discriminant.value.radical()];
        let mut rest = discriminant.value.clone();
        for layer in 0..3 {
            checkpoint()?;
            rest = rest.div_exact(&layers[layer]);
            layers.push(layers[layer].gcd(&rest));
        }
        // A singular point is a common zero of F, ∂F/∂x and ∂F/∂t. The last subresultant stands for the first two.
        let (poles, along_t) = (layers[1].gcd(curve.leading()), curve.map(FqPoly::derivative));
        let Remainders { last, common: mut suspects } =
            Remainders::new(&discriminant.last, &along_t, &layers[1].div_exact(&poles))?;
        let (mut nodes, mut others) = (Vec::new(), prime_factors(&poles)?);
        // The primes with a single node are settled together, without factoring their product.
        if last.degree() == 1 {
            nodes.extend(Nodes::verified(&last, curve, &along_t, &suspects.coprime_part(&layers[3])));
            nodes.iter().for_each(|nodes| suspects = suspects.div_exact(&nodes.modulus));
        }
        for prime in prime_factors(&suspects)? {
            // At a prime of degree 1 a tree costs no more than this test.
            let points =
                (prime.degree() > 1).then(|| singular_points(curve, &along_t, &prime)).transpose()?;
            let exponent = || discriminant.value.remove(&prime).0 as usize;
            match points.flatten() {
                Some(points) if points.degree() == 0 => {}
                Some(points) if exponent() <= 2 * points.degree() + 1 => {
                    let verified = Nodes::verified(&points, curve, &along_t, &prime);
                    nodes.push(verified.ok_or_else(|| Error::internal("a singular point is smooth"))?);
                }
                _ => others.push(prime),
            }
        }
        others.sort();
        Ok(SingularLocus { nodes, others })
    }
}

/// The end of Euclid's algorithm on two polynomials modulo a squarefree element of F_q\[t\].
pub(crate) struct Remainders {
    /// The last remainder of positive degree in x. If the modulus is a prime at which the two polynomials have a
    /// common factor, this is their gcd.
    last: BiPoly,
    /// The gcd of the modulus and the final remainder, which is free of x. Modulo any other prime of the modulus
    /// the two polynomials have no common root, since every remainder lies in their ideal.
    pub(crate) common: FqPoly,
}

impl Remainders {
    pub(crate) fn new(a: &BiPoly, b: &BiPoly, modulus: &FqPoly) -> Result<Remainders> {
        if modulus.is_one() {
            return Ok(Remainders { last: BiPoly::default(), common: modulus.clone() });
        }
        let modulus = FqModulus::new(modulus.clone());
        let (mut a, mut b) = (modulus.reduce(a), modulus.reduce(b));
        if a.degree() < b.degree() || a.is_zero() {
            std::mem::swap(&mut a, &mut b);
        }
        while b.degree() > 0 {
            checkpoint()?;
            (b, a) = (modulus.pseudo_remainder(&a, &b), b);
        }
        Ok(Remainders { last: a, common: b.content_with(modulus.value()) })
    }
}

/// The gcd modulo `prime` of the curve and its two derivatives, whose roots are the singular points by
/// Jacobi's criterion; `None` if it has a repeated root.
fn singular_points(curve: &BiPoly, along_t: &BiPoly, prime: &FqPoly) -> Result<Option<BiPoly>> {
    let gcd = |a: &BiPoly, b: &BiPoly| -> Result<BiPoly> {
        let Remainders { last, common } = Remainders::new(a, b, prime)?;
        Ok(if common.is_one() { BiPoly::constant(common) } else { last })
    };
    let points = gcd(&gcd(curve, &curve.derivative())?, along_t)?;
    Ok((gcd(&points, &points.derivative())?.degree() == 0).then_some(points))
}

impl Nodes {
    /// The primes of the squarefree `candidates` modulo which each root of `points` is a zero of F = `curve`, of
    /// ∂F/∂x and of ∂F/∂t = `along_t`. `None` if there are none.
    fn verified(points: &BiPoly, curve: &BiPoly, along_t: &BiPoly, candidates: &FqPoly) -> Option<Nodes> {
        let candidates = Some(candidates.coprime_part(points.leading())).filter(|part| !part.is_one())?;
        let scale = BiPoly::constant(points.leading().inverse_mod(&candidates)?);
        let modulus = FqModulus::new(candidates);
        let points = modulus.mul(points, &scale);
        let values = modulus.expand(curve, &points, 2).into_iter().chain(modulus.expand(along_t, &points, 1));
        let modulus = values.fold(modulus.value().clone(), |part, value| value.content_with(&part));
        (!modulus.is_one()).then_some(Nodes { modulus, points })
    }
}
