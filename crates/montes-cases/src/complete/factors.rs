//! The irreducible factors of Δ, and the ramification of the family along each.

use std::sync::Arc;

use montes_arith::monitor::checkpoint;
use montes_arith::{IntPoly, Modulus, NumberTheory};
use montes_om::{Detail, Tree, Zp};

use crate::family::Family;
use crate::sparse::Sparse;
use crate::{Integer, Result};

/// A polynomial in the parameters on which a row may put a condition.
#[derive(Debug, Clone)]
pub(crate) struct Coordinate {
    pub(crate) polynomial: Sparse,
    /// Its exponent in Δ, which is 0 for a parameter that is no factor.
    pub(crate) multiplicity: u64,
}

/// The parameters, and then the other irreducible factors of `discriminant`. If that is squarefree and no parameter
/// divides it, it stays whole.
///
/// There is one parameter, or there are two and Δ is homogeneous for their `weights`. Either way the exponents of its
/// terms lie on a line, so Δ is a monomial times a polynomial in one variable.
pub(crate) fn coordinates(discriminant: &Sparse, weights: &[u64]) -> Vec<Coordinate> {
    let direction: Vec<i64> = match *weights {
        [a, b] => {
            let common = Integer::from(a).gcd(&b.into()).modulo_word(u64::MAX);
            let sign = if b == 0 { -1 } else { 1 };
            vec![(b / common) as i64, -sign * (a / common) as i64]
        }
        _ => vec![1],
    };
    let least = |i: usize| discriminant.terms().map(|(monomial, _)| monomial[i]).min().unwrap_or(0);
    let parameter = |i: usize| Coordinate {
        polynomial: Sparse::term((0..direction.len()).map(|j| u64::from(i == j)).collect(), Integer::ONE),
        multiplicity: least(i),
    };
    let mut coordinates: Vec<Coordinate> = (0..direction.len()).map(parameter).collect();

    let axis = usize::from(direction[0] == 0);
    let along = discriminant.in_one_letter(axis, &Integer::ONE);
    let line = along.coefficients().iter().skip(least(axis) as usize).step_by(direction[axis] as usize);
    let factors = IntPoly::new(line.cloned()).factor();
    let is_squarefree = !factors.is_empty() && factors.iter().all(|factor| factor.1 == 1);
    if coordinates.iter().all(|own| own.multiplicity == 0) && is_squarefree {
        coordinates.push(Coordinate { polynomial: discriminant.clone(), multiplicity: 1 });
        return coordinates;
    }
    for (factor, multiplicity) in factors {
        let mut polynomial = Sparse::default();
        for (k, coefficient) in (0..).zip(factor.primitive_part().coefficients()) {
            let exponent =
                |&step: &i64| (step * if step < 0 { k - factor.degree() as i64 } else { k }) as u64;
            polynomial.add_term(direction.iter().map(exponent).collect(), coefficient.clone());
        }
        coordinates.push(Coordinate { polynomial, multiplicity: multiplicity as u64 });
    }
    coordinates
}

/// The least common multiple E of the ramification indices of `family` above a zero of `factor`, as a cover of the
/// line of the parameter `free`, on which any other parameter is 1. `factor` is a coordinate that varies on that line.
///
/// Let ℓ > n be a prime, and t an integer at which `factor` has the ℓ-adic valuation 1, a derivative prime to ℓ, and a
/// cofactor in Δ prime to ℓ. By Abhyankar's lemma the ramification indices of ℓ in that member are those of the cover.
/// By Chebotarev's theorem there are such primes.
pub(crate) fn period(
    family: &Family,
    discriminant: &Sparse,
    factor: &Coordinate,
    free: usize,
) -> Result<u64> {
    let [own, discriminant] =
        [&factor.polynomial, discriminant].map(|whole| whole.in_one_letter(free, &Integer::ONE));
    let mut prime = Integer::from(family.degree());
    loop {
        checkpoint()?;
        prime += 1;
        if !prime.is_probable_prime() || own.leading().is_multiple_of(&prime) {
            continue;
        }
        let valuation = |polynomial: &IntPoly, t: &Integer| polynomial.evaluate(t).valuation(&prime);
        let is_transversal = |t: &Integer| {
            valuation(&own, t) == Some(1)
                && valuation(&own.derivative(), t) == Some(0)
                && valuation(&discriminant, t) == Some(factor.multiplicity)
        };
        let lifts = roots(&own, &prime).into_iter().flat_map(|root| [&root + &prime, root]);
        let Some(t) = lifts.into_iter().find(is_transversal) else { continue };
        let values: Vec<_> =
            (0..family.variables.len()).map(|i| if i == free { t.clone() } else { 1.into() }).collect();
        let tree = Tree::new(Zp::prime(&prime), Arc::new(family.member(&values)), Detail::Primes)?;
        return Ok(tree
            .leaves
            .iter()
            .fold(Integer::ONE, |lcm, leaf| lcm.lcm(&leaf.e.into()))
            .modulo_word(u64::MAX));
    }
}

/// The roots modulo `prime` of `polynomial`, which is not zero there.
pub(super) fn roots(polynomial: &IntPoly, prime: &Integer) -> Vec<Integer> {
    let reduced = polynomial.modulo(prime);
    let factors =
        if reduced.degree() == 0 { Vec::new() } else { Modulus::new(prime.clone()).factor(&reduced) };
    let linear = factors.into_iter().filter(|(factor, _)| factor.degree() == 1);
    linear.map(|(factor, _)| (-factor.coefficient(0)).modulo(prime)).collect()
}
