//! Rational primes.

use std::fmt;

use montes_arith::NumberTheory;

use crate::{Error, Integer, Result};

/// A rational prime, of any size.
///
/// Below 2⁶⁴ it is proved prime. Above, it has passed the Baillie–PSW test, which no composite is
/// known to pass.
///
/// ```
/// use montes::Prime;
/// assert_eq!(Prime::new(7)?.to_string(), "7");
/// assert_eq!(Prime::new(91).unwrap_err().to_string(), "91 is not a prime: it is divisible by 7");
/// # Ok::<(), montes::Error>(())
/// ```
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Prime(Integer);

impl Prime {
    /// Tests `number`.
    ///
    /// # Errors
    /// [`Error::NotPrime`] unless it is a positive prime.
    pub fn new(number: impl Into<Integer>) -> Result<Prime> {
        let number = number.into();
        if number.is_probable_prime() {
            return Ok(Prime(number));
        }
        let divisor = (2..10_000).take_while(|&d| number > d).find(|&d| number.modulo_word(d as u64) == 0);
        Err(Error::NotPrime { number, divisor: divisor.map(Integer::from) })
    }

    /// A number that montes' own crates have tested already.
    #[inline]
    #[doc(hidden)]
    pub fn tested(number: Integer) -> Prime {
        Prime(number)
    }

    /// The prime as an integer.
    #[inline]
    pub fn value(&self) -> &Integer {
        &self.0
    }
}

impl fmt::Display for Prime {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.0, out)
    }
}
