//! The integral ideals up to a given norm.

use montes_arith::monitor::report;
use montes_arith::{Integer, NumberTheory};

use super::span::Factors;
use crate::error::check_size;
use crate::{Ideal, NumberField, Prime, PrimeIdeal, Result};

/// About the bytes that an ideal takes beside its factors, and that the tree of a prime takes.
const OVERHEAD: usize = 200;

impl NumberField {
    /// The integral ideals of norm at most `bound`, each with its norm, by rising norm. This factors nothing.
    ///
    /// ```
    /// let field = montes::NumberField::new("x^2 + 1".parse()?)?;
    /// let norms: Vec<u64> = field.ideals_of_bdd_norm(9)?.into_iter().map(|(norm, _)| norm).collect();
    /// assert_eq!(norms, [1, 2, 4, 5, 5, 8, 9]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::TooLarge`](crate::Error::TooLarge) if they would take over 256 MB.
    pub fn ideals_of_bdd_norm(&self, bound: u64) -> Result<Vec<(u64, Ideal)>> {
        const WHAT: &str = "the list of ideals";
        check_size(8.0 * bound as f64 * OVERHEAD as f64, WHAT)?;
        let mut primes: Vec<(u64, PrimeIdeal)> = Vec::new();
        for p in (2..=bound).filter(|&p| Integer::from(p).is_probable_prime()) {
            report("listing prime ideals", p, Some(bound))?;
            let with_norm = |prime: PrimeIdeal| Some((p.checked_pow(prime.residue_degree() as u32)?, prime));
            let above = self.primes_above(&Prime::tested(p.into()))?.into_iter().filter_map(with_norm);
            primes.extend(above.filter(|(norm, _)| *norm <= bound));
        }
        primes.sort_by_key(|(norm, _)| *norm);

        // Each ideal is reached once, as a product of powers of `primes` in their order.
        let (mut ideals, mut bytes) = (Vec::new(), 0);
        let mut pending: Vec<(u64, Factors, usize)> =
            Vec::from_iter((bound > 0).then_some((1, Vec::new(), 0)));
        while let Some((norm, mut factors, next)) = pending.pop() {
            report("listing ideals", ideals.len() as u64, None)?;
            let fitting =
                primes.iter().enumerate().skip(next).take_while(|(_, (own, _))| norm * own <= bound);
            for (position, (own, prime)) in fitting {
                for (exponent, product) in
                    (1..).map(|k| (k, norm * own.pow(k))).take_while(|(_, n)| *n <= bound)
                {
                    let larger = [&factors[..], &[(prime.clone(), exponent.into())]].concat();
                    bytes += OVERHEAD + size_of_val(&larger[..]);
                    pending.push((product, larger, position + 1));
                }
            }
            check_size(8.0 * bytes as f64, WHAT)?;
            factors.sort_by(|a, b| a.0.compare(&b.0));
            ideals.push((norm, Ideal::factored(self, factors)));
        }
        ideals.sort_by_key(|(norm, _)| *norm);
        Ok(ideals)
    }
}
