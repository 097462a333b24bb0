//! Linear systems with a known denominator, modulo word primes. FLINT's solvers take quadratic time to find one.

use super::Matrix;
use crate::monitor::{Interrupted, checkpoint, report};
use crate::{IntPoly, Integer, NumberTheory, dot};

/// The primes are just above this power of 2.
const PRIME_BITS: u64 = 59;

impl Matrix<Integer> {
    /// The inverse of a square matrix times `scale`, or `None` if that is no matrix of integers.
    pub fn scaled_inverse(&self, scale: &Integer) -> Result<Option<Matrix<Integer>>, Interrupted> {
        let size = self.height();
        assert!(size > 0 && size == self.width(), "not square");
        let growth = self.max_bits() + u64::from(size.ilog2()) + 3;
        let hadamard = size as u64 * growth;
        let (mut primes, mut residues, mut prime, mut singular) =
            (Vec::new(), Vec::new(), 1 << PRIME_BITS, 0);
        let mut bits = scale.bits() + 2 * growth + 64;
        loop {
            while primes.len() as u64 * PRIME_BITS < bits {
                report("inverse", primes.len() as u64, Some(bits.div_ceil(PRIME_BITS)))?;
                // SAFETY: the next prime fits a word.
                prime = unsafe { flint::n_nextprime(prime, 1) };
                match self.inverse_modulo(prime, scale.modulo_word(prime)) {
                    Some(inverse) => {
                        primes.push(prime);
                        residues.push(inverse);
                    }
                    None if singular > hadamard => return Ok(None),
                    None => singular += PRIME_BITS,
                }
            }
            // The product with `self` is right modulo the primes. If it is too small to wrap round, it is right.
            let inverse = chinese_remainder(&primes, &residues)?;
            if inverse.max_bits() + growth < bits {
                return Ok(Some(inverse));
            }
            if bits > hadamard + scale.bits() + growth {
                return Ok(None);
            }
            bits += bits / 2;
        }
    }

    /// The x with `self`·x = `scale`·`right`, by Dixon's p-adic lifting, or `None` if that is no vector of integers.
    pub fn scaled_solution(
        &self,
        right: &[Integer],
        scale: &Integer,
    ) -> Result<Option<Vec<Integer>>, Interrupted> {
        let size = self.height();
        assert!(size > 0 && size == self.width() && size == right.len(), "the shapes do not fit");
        let growth = self.max_bits() + u64::from(size.ilog2()) + 3;
        let (hadamard, right_bits) =
            (size as u64 * growth, right.iter().map(Integer::bits).max().unwrap_or(0));
        // SAFETY: the next prime fits a word.
        let next = |&prime: &u64| Some(unsafe { flint::n_nextprime(prime, 1) });
        let mut primes =
            std::iter::successors(next(&(1 << PRIME_BITS)), next).take((hadamard / PRIME_BITS + 1) as usize);
        let Some((prime, inverse)) = primes.find_map(|p| Some((p, self.inverse_modulo(p, 1)?))) else {
            return Ok(None);
        };
        let (base, mut residual, mut digits) = (Integer::from(prime), right.to_vec(), vec![Vec::new(); size]);
        let mut bits = scale.bits() + right_bits + 2 * growth + 64;
        loop {
            while digits[0].len() as u64 * PRIME_BITS < bits {
                report("linear system", digits[0].len() as u64, Some(bits.div_ceil(PRIME_BITS)))?;
                let residues: Vec<u64> = residual.iter().map(|entry| entry.modulo_word(prime)).collect();
                let digit: Vec<Integer> =
                    inverse.rows().map(|row| dot_modulo(row, &residues, prime).into()).collect();
                for (entry, row) in residual.iter_mut().zip(self.rows()) {
                    *entry = (&*entry - dot(row, &digit)).div_exact(&base);
                }
                digits.iter_mut().zip(digit).for_each(|(list, digit)| list.push(digit));
            }
            let modulus = base.pow(digits[0].len() as u64);
            let half = &modulus / 2;
            let least_residue = |digits: &Vec<Integer>| {
                (IntPoly::from(digits.clone()).evaluate(&base) * scale + &half).modulo(&modulus) - &half
            };
            // The equations hold modulo a power of the prime. If neither side can wrap round, they hold.
            let solution: Vec<Integer> = digits.iter().map(least_residue).collect();
            if solution.iter().all(|entry| entry.bits() + growth < bits) {
                return Ok(Some(solution));
            }
            if bits > hadamard + scale.bits() + right_bits + growth {
                return Ok(None);
            }
            bits += bits / 2;
        }
    }

    fn inverse_modulo(&self, prime: u64, scale: u64) -> Option<Matrix<u64>> {
        let (size, (mut reduced, mut inverse)) = (self.height(), Default::default());
        // SAFETY: both matrices have the shape of `self` and one prime modulus. They are initialised before use and
        // freed once, and the scalar is reduced.
        unsafe {
            flint::nmod_mat_init(&mut reduced, size as i64, size as i64, prime);
            flint::nmod_mat_init(&mut inverse, size as i64, size as i64, prime);
            flint::fmpz_mat_get_nmod_mat(&mut reduced, &self.view());
            let found = (flint::nmod_mat_inv(&mut inverse, &reduced) != 0).then(|| {
                flint::nmod_mat_scalar_mul(&mut reduced, &inverse, scale);
                Matrix::from_fn(size, size, |i, j| flint::nmod_mat_get_entry(&reduced, i as i64, j as i64))
            });
            flint::nmod_mat_clear(&mut reduced);
            flint::nmod_mat_clear(&mut inverse);
            found
        }
    }
}

/// The inner product of residues modulo a `prime` below 2⁶⁰.
fn dot_modulo(a: &[u64], b: &[u64], prime: u64) -> u64 {
    let chunks = a.chunks(255).zip(b.chunks(255));
    chunks.fold(0, |sum, (a, b)| {
        let products = a.iter().zip(b).map(|(&a, &b)| u128::from(a) * u128::from(b));
        ((products.sum::<u128>() + u128::from(sum)) % u128::from(prime)) as u64
    })
}

/// The matrix with the smallest entries that has these `residues`, one for each of the distinct `primes`.
fn chinese_remainder(primes: &[u64], residues: &[Matrix<u64>]) -> Result<Matrix<Integer>, Interrupted> {
    let (size, (mut tree, mut scratch)) = (residues[0].height(), Default::default());
    // SAFETY: the tree and its scratch space are initialised before use and freed once. Each entry has one residue for
    // each prime.
    let joined = unsafe {
        flint::fmpz_comb_init(&mut tree, primes.as_ptr(), primes.len() as i64);
        flint::fmpz_comb_temp_init(&mut scratch, &tree);
        let joined = Matrix::from_fn(size, size, |i, j| {
            if checkpoint().is_err() {
                return Integer::ZERO;
            }
            let entry: Vec<u64> = residues.iter().map(|matrix| matrix[i][j]).collect();
            Integer::build(|out| flint::fmpz_multi_CRT_ui(out, entry.as_ptr(), &tree, &mut scratch, 1))
        });
        flint::fmpz_comb_temp_clear(&mut scratch);
        flint::fmpz_comb_clear(&mut tree);
        joined
    };
    checkpoint().map(|()| joined)
}
