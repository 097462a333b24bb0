//! The coefficients of the Dedekind zeta function, from its Euler product.

use super::{SplittingType, SplittingTypes};
use crate::error::check_size;
use crate::{Error, NumberField, Result};

fn overflow() -> Error {
    Error::too_large("a coefficient of the zeta function is 2^64 or more")
}

/// The coefficients of T, …, T^`top` in the Euler factor ∏ 1/(1 − T^f).
fn euler_factor(splitting: &SplittingType, top: usize) -> Result<Vec<u64>> {
    let mut series = vec![0u64; top + 1];
    series[0] = 1;
    for &(_, f) in splitting.pairs() {
        for k in f..=top {
            series[k] = series[k].checked_add(series[k - f]).ok_or_else(overflow)?;
        }
    }
    Ok(series.split_off(1))
}

impl NumberField {
    /// The first `count` coefficients a₁, a₂, … of the Dedekind zeta function: aₘ is the number of ideals of
    /// norm m. It factors no discriminant.
    ///
    /// ```
    /// let field = montes::NumberField::new("x^2 + 1".parse()?)?;
    /// assert_eq!(field.zeta_coefficients(10)?, [1, 1, 0, 1, 2, 0, 0, 1, 1, 2]);
    /// # Ok::<(), montes::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::TooLarge`] if they would take over 256 MB, or one is 2⁶⁴ or more.
    pub fn zeta_coefficients(&self, count: usize) -> Result<Vec<u64>> {
        check_size(64.0 * count as f64, "the coefficients")?;
        let (bound, root) = (count as u64, count.isqrt() as u64);
        let mut a = vec![0u64; count];
        a.iter_mut().take(1).for_each(|first| *first = 1);
        // Before p is taken in, aₘ is 0 unless all primes of m are below p. Descending, m meets no new value.
        for found in self.splitting_types(2..=root) {
            let (p, splitting) = found?;
            let (factor, p) = (euler_factor(&splitting, bound.ilog(p) as usize)?, p as usize);
            for m in (1..=count / p).rev() {
                let (known, mut multiple) = (a[m - 1], m * p);
                for coefficient in factor.iter().take_while(|_| known != 0) {
                    let Some(place) = a.get_mut(multiple - 1) else { break };
                    (*place, multiple) =
                        (known.checked_mul(*coefficient).ok_or_else(overflow)?, multiple * p);
                }
            }
        }
        // Above the square root, only the prime ideals of degree 1 have a norm within the bound.
        for found in SplittingTypes::new(self, root + 1..=bound, 1) {
            let (p, splitting) = found?;
            let ideals = splitting.pairs().iter().filter(|&&(_, f)| f == 1).count() as u64;
            for m in (1..=count / p as usize).take_while(|_| ideals != 0) {
                a[m * p as usize - 1] = a[m - 1].checked_mul(ideals).ok_or_else(overflow)?;
            }
        }
        Ok(a)
    }
}
