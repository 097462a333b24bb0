//! Quotients in a number field, from their images modulo word primes. The work depends on the size of the answer,
//! which is often far below that of a resultant.
//!
//! Let z = u·D − d·h be 0 modulo F and M. Then Mⁿ divides Res(F, z), which is at most ‖z‖₁ⁿ·‖F‖₂²ⁿ. So M > ‖z‖₁·‖F‖₂²
//! proves that z(θ) = 0, and that h/D = u/d in the field.

use crate::monitor::{Interrupted, checkpoint, report};
use crate::{IntPoly, Integer, NumberTheory, RatPoly, caches};

/// The primes are just above this power of 2.
const PRIME_BITS: u64 = 61;

/// The values of `numerators` over `divisor` at a root of the irreducible `modulus`, as polynomials in that root.
///
/// The degree of `modulus` is at least 2, and exceeds the others. The divisor is not zero.
pub fn quotients(
    numerators: &[IntPoly],
    divisor: &IntPoly,
    modulus: &IntPoly,
) -> Result<Vec<RatPoly>, Interrupted> {
    let n = modulus.degree();
    assert!(
        n > 1 && !divisor.is_zero() && numerators.iter().chain([divisor]).all(|h| h.degree() < n),
        "not reduced"
    );
    let margin = 2 * modulus.max_bits() + 3 * u64::from(n.ilog2() + 2) + 2;
    let primes_for = |bits: u64| (bits + divisor.max_bits() + margin).div_ceil(PRIME_BITS) as usize + 1;
    let (mut images, mut denominator, mut found) = (Vec::<Image>::new(), Integer::ONE, Vec::new());
    let (mut count, mut crt) = (primes_for(numerators.first().map_or(0, IntPoly::max_bits)), None::<Crt>);
    for numerator in numerators {
        report("dividing in the field", found.len() as u64, Some(numerators.len() as u64))?;
        let mut residues: Vec<Vec<u64>> = Vec::new();
        // Each round finds a factor of the true denominator, or takes more primes.
        let coefficients = 'round: loop {
            while residues.len() < count {
                checkpoint()?;
                if images.len() == residues.len() {
                    images.push(Image::after(
                        images.last().map_or(1 << PRIME_BITS, Image::prime),
                        divisor,
                        modulus,
                    ));
                }
                residues.push(images[residues.len()].quotient(numerator));
            }
            crt.take_if(|crt| crt.count != count);
            let crt = crt.get_or_insert_with(|| Crt::new(images[..count].iter().map(Image::prime).collect()));
            let room = crt.product.bits().saturating_sub(margin);
            let scales: Vec<u64> =
                images[..count].iter().map(|image| denominator.modulo_word(image.prime())).collect();
            let mut coefficients = vec![Integer::ZERO; n];
            for k in (0..n).rev() {
                checkpoint()?;
                let scaled = |i: usize| {
                    (u128::from(residues[i][k]) * u128::from(scales[i]) % u128::from(images[i].prime()))
                        as u64
                };
                let value = crt.join(&(0..count).map(scaled).collect::<Vec<u64>>());
                if (value.bits() + divisor.max_bits()).max(denominator.bits() + numerator.max_bits()) > room {
                    count = match fraction(&value, &crt.product) {
                        Some((top, bottom)) if !bottom.is_one() => {
                            denominator *= bottom;
                            primes_for(top.bits().max(denominator.bits()) + modulus.max_bits())
                        }
                        _ => count + count / 3 + 1,
                    };
                    continue 'round;
                }
                coefficients[k] = value;
            }
            break coefficients;
        };
        found.push(RatPoly::new(coefficients.into(), denominator.clone()));
    }
    Ok(found)
}

/// The numerator and the denominator of a fraction with this residue, if they are far shorter than the modulus.
fn fraction(residue: &Integer, modulus: &Integer) -> Option<(Integer, Integer)> {
    let (residue, mut top, mut bottom) = (residue.modulo(modulus), Integer::ZERO, Integer::ZERO);
    // SAFETY: distinct live integers, with 0 ≤ residue < modulus and modulus > 2.
    let exists = unsafe {
        flint::_fmpq_reconstruct_fmpz(top.raw_mut(), bottom.raw_mut(), residue.raw(), modulus.raw())
    };
    (exists != 0 && top.bits() + bottom.bits() + 40 < modulus.bits()).then_some((top, bottom))
}

/// The modulus and the inverse of the divisor, modulo one prime.
struct Image {
    field: flint::nmod_t,
    modulus: Vec<u64>,
    /// The inverse of the reversed modulus, as a power series.
    reciprocal: Vec<u64>,
    inverse: Vec<u64>,
}

impl Image {
    /// At the next prime that divides neither a leading coefficient nor the resultant, which is not zero.
    fn after(mut prime: u64, divisor: &IntPoly, modulus: &IntPoly) -> Image {
        caches::free_at_thread_exit();
        let length = modulus.degree() + 1;
        loop {
            // SAFETY: the next prime fits a word.
            prime = unsafe { flint::n_nextprime(prime, 1) };
            let (divisor, modulus) =
                (words(divisor, divisor.degree() + 1, prime), words(modulus, length, prime));
            if divisor.last() == Some(&0) || modulus.last() == Some(&0) {
                continue;
            }
            let reversed: Vec<u64> = modulus.iter().rev().copied().collect();
            let mut image = Image {
                field: Default::default(),
                modulus,
                reciprocal: vec![0; length],
                inverse: vec![0; length - 1],
            };
            let (short, long) = (divisor.len() as i64, length as i64);
            // SAFETY: both polynomials are reduced and normalised, the divisor is the shorter, and the results have room.
            let is_unit = unsafe {
                flint::nmod_init(&mut image.field, prime);
                flint::_nmod_poly_inv_series(
                    image.reciprocal.as_mut_ptr(),
                    reversed.as_ptr(),
                    long,
                    long,
                    image.field(),
                );
                flint::_nmod_poly_invmod(
                    image.inverse.as_mut_ptr(),
                    divisor.as_ptr(),
                    short,
                    image.modulus.as_ptr(),
                    long,
                    image.field(),
                )
            };
            if is_unit != 0 {
                return image;
            }
        }
    }

    fn field(&self) -> flint::nmod_t {
        flint::nmod_t { ..self.field }
    }

    fn prime(&self) -> u64 {
        self.field.n
    }

    fn quotient(&self, numerator: &IntPoly) -> Vec<u64> {
        let n = self.inverse.len();
        let (numerator, mut product, length) = (words(numerator, n, self.prime()), vec![0; n], n as i64);
        // SAFETY: the factors and the result have n ≥ 2 reduced coefficients, the modulus and its reciprocal n + 1.
        unsafe {
            flint::_nmod_poly_mulmod_preinv(
                product.as_mut_ptr(),
                numerator.as_ptr(),
                length,
                self.inverse.as_ptr(),
                length,
                self.modulus.as_ptr(),
                length + 1,
                self.reciprocal.as_ptr(),
                length + 1,
                self.field(),
            );
        }
        product
    }
}

fn words(poly: &IntPoly, length: usize, prime: u64) -> Vec<u64> {
    (0..length).map(|k| poly.coefficient(k).modulo_word(prime)).collect()
}

/// FLINT's Chinese remaindering for some distinct primes.
struct Crt {
    comb: Box<flint::fmpz_comb_struct>,
    scratch: Box<flint::fmpz_comb_temp_struct>,
    count: usize,
    product: Integer,
}

impl Crt {
    fn new(primes: Vec<u64>) -> Crt {
        let product = primes.iter().map(|&prime| Integer::from(prime)).product();
        let mut crt = Crt { comb: Box::default(), scratch: Box::default(), count: primes.len(), product };
        // SAFETY: there are primes, and they are distinct. FLINT copies them.
        unsafe {
            flint::fmpz_comb_init(&mut *crt.comb, primes.as_ptr(), primes.len() as i64);
            flint::fmpz_comb_temp_init(&mut *crt.scratch, &*crt.comb);
        }
        crt
    }

    /// The integer of least absolute value with these residues.
    fn join(&mut self, residues: &[u64]) -> Integer {
        assert_eq!(residues.len(), self.count, "one residue for each prime");
        // SAFETY: one reduced residue for each prime, and the scratch space is that of this comb.
        Integer::build(|out| unsafe {
            flint::fmpz_multi_CRT_ui(out, residues.as_ptr(), &*self.comb, &mut *self.scratch, 1)
        })
    }
}

impl Drop for Crt {
    fn drop(&mut self) {
        // SAFETY: both are initialised, and not used again.
        unsafe {
            flint::fmpz_comb_temp_clear(&mut *self.scratch);
            flint::fmpz_comb_clear(&mut *self.comb);
        }
    }
}
