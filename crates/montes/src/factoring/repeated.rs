//! The squarefree decomposition over K, from that at one place. No gcd over K is taken.

use montes_arith::{IntPoly, Integer, Modulus, NumberTheory, WordPoly};

use super::completion::{Completion, MARGIN};
use super::integral::Integral;
use super::place::{Places, next_start};
use super::{Factor, exact};
use crate::error::invert;
use crate::{Error, Result};

/// Primes from here on exceed every degree, and seldom bring distinct roots together.
const LARGE_PRIME: u64 = 1 << 16;

/// Coprime squarefree monic polynomials, whose powers multiply to `poly` up to a constant.
pub(super) fn squarefree_parts(poly: &Integral) -> Result<Vec<Factor>> {
    let (field, monic, mut start) = (poly.field(), exact::monic(poly.coefficients())?, LARGE_PRIME);
    // Distinct roots meet at finitely many places, and any other place gives the answer.
    loop {
        let place = Places::from(field, start)?.first();
        start = next_start(place.p, usize::MAX);
        let Some(image) = place.image(poly) else { continue };
        let parts = WordPoly::new(&image, place.p).squarefree_factors();
        if let [(_, 1)] = parts[..] {
            return Ok(vec![Factor { coefficients: monic, multiplicity: 1 }]);
        }
        // This is Mignotte's bound on the coefficients of a factor.
        let degree = parts.iter().map(|(part, _)| part.degree()).max().unwrap_or(0);
        let largest = poly.bounds()?.sizes.iter().fold(0.0, |most, &size| size.max(most));
        let size = largest + degree as f64 + ((poly.degree() + 1) as f64).log2();
        let completion = Completion::new(field, place, size + MARGIN)?;
        let (image, modulus) = (completion.image(poly)?, completion.modulus());
        let residues = Modulus::new(place.p.into());
        let powers: Vec<IntPoly> = parts.iter().map(|(part, times)| residues.pow(part, *times)).collect();
        let whole = modulus.monic(&image).map_err(|_| Error::internal("a leading coefficient is no unit"))?;
        let lifted = completion.ladder.factors(whole, &powers)?;
        let roots = lifted.iter().zip(&parts).map(|(power, (_, times))| root(power, *times, modulus));
        let roots = roots.collect::<Result<Vec<IntPoly>>>()?;
        let Some(found) = completion.recover(poly, image.leading(), roots.into_iter())? else { continue };
        let repeated =
            found.iter().zip(&parts).flat_map(|(part, (_, times))| std::iter::repeat_n(part.clone(), *times));
        if exact::product(&repeated.collect::<Vec<_>>())? == monic {
            let factor = |(coefficients, (_, multiplicity))| Factor { coefficients, multiplicity };
            return Ok(found.into_iter().zip(parts).map(factor).collect());
        }
    }
}

/// The monic R with Rᵉ = `power`, if there is one. Both reversed, they satisfy e·R′·`power` = R·`power`′.
fn root(power: &IntPoly, e: usize, modulus: &Modulus) -> Result<IntPoly> {
    let (degree, mut reversed) = (power.degree(), vec![Integer::ONE]);
    for k in 1..=degree / e {
        montes_arith::monitor::checkpoint()?;
        let term =
            |j: usize| &reversed[j] * power.coefficient(degree - (k - j)) * (k as i64 - ((e + 1) * j) as i64);
        let inverse = invert(&(e * k).into(), modulus.value(), "a degree is no unit")?;
        reversed.push(((0..k).map(term).sum::<Integer>() * inverse).modulo(modulus.value()));
    }
    Ok(IntPoly::new(reversed.into_iter().rev()))
}
