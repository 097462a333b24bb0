//! Z/nZ for an odd n: Montgomery's multiplication in a fixed number of words, and GMP beyond.

use crate::integer::word::{inverse_mod, odd_inverse};
use crate::{Integer, NumberTheory};

/// The arithmetic that elliptic curves need.
pub(super) trait Ring {
    type Element: Clone;

    fn element(&self, value: u64) -> Self::Element;
    fn add(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;
    fn sub(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;
    fn mul(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;
    /// The inverse, or else the gcd with the modulus.
    fn invert(&self, a: &Self::Element) -> Result<Self::Element, Integer>;
}

/// A modulus of one word. The element a is held as a·2⁶⁴.
pub(super) struct Word {
    modulus: u64,
    inverse: u64,
    /// 2¹²⁸ modulo n.
    radix_squared: u64,
}

impl Word {
    pub(super) fn new(modulus: u64) -> Word {
        let radix_squared = (u128::from(modulus).wrapping_neg() % u128::from(modulus)) as u64;
        Word { modulus, inverse: odd_inverse(modulus), radix_squared }
    }
}

impl Ring for Word {
    type Element = u64;

    fn element(&self, value: u64) -> u64 {
        self.mul(&value, &self.radix_squared)
    }

    #[inline(always)]
    fn add(&self, a: &u64, b: &u64) -> u64 {
        self.sub(a, &(self.modulus - b))
    }

    #[inline(always)]
    fn sub(&self, a: &u64, b: &u64) -> u64 {
        let (difference, borrow) = a.overflowing_sub(*b);
        std::hint::select_unpredictable(borrow, difference.wrapping_add(self.modulus), difference)
    }

    #[inline(always)]
    fn mul(&self, a: &u64, b: &u64) -> u64 {
        let product = u128::from(*a) * u128::from(*b);
        let multiple = u128::from((product as u64).wrapping_mul(self.inverse)) * u128::from(self.modulus);
        self.sub(&((product >> 64) as u64), &((multiple >> 64) as u64))
    }

    fn invert(&self, a: &u64) -> Result<u64, Integer> {
        Ok(self.element(self.element(inverse_mod(*a, self.modulus)?)))
    }
}

/// A modulus below R/2, where R = 2^(64·N). The element a is held as a·R.
pub(super) struct Words<const N: usize> {
    modulus: Integer,
    words: [u64; N],
    /// −1/n modulo 2⁶⁴.
    inverse: u64,
    radix_squared: [u64; N],
}

impl<const N: usize> Words<N> {
    pub(super) fn new(modulus: &Integer) -> Self {
        assert!(modulus.bits() < 64 * N as u64, "the number does not fit");
        let words = modulus.to_words();
        let radix_squared = (Integer::from(2).pow(128 * N as u64) % modulus).to_words();
        Words {
            modulus: modulus.clone(),
            words,
            inverse: odd_inverse(words[0]).wrapping_neg(),
            radix_squared,
        }
    }

    #[inline(always)]
    fn sum(a: &[u64; N], b: &[u64; N]) -> [u64; N] {
        let (mut sum, mut carry) = ([0; N], false);
        for i in 0..N {
            let (partial, first) = a[i].overflowing_add(b[i]);
            let (word, second) = partial.overflowing_add(carry.into());
            (sum[i], carry) = (word, first | second);
        }
        sum
    }
}

impl<const N: usize> Ring for Words<N> {
    type Element = [u64; N];

    fn element(&self, value: u64) -> [u64; N] {
        self.mul(&self.radix_squared, &std::array::from_fn(|i| if i == 0 { value } else { 0 }))
    }

    #[inline(always)]
    fn add(&self, a: &[u64; N], b: &[u64; N]) -> [u64; N] {
        self.sub(&Self::sum(a, b), &self.words)
    }

    #[inline(always)]
    fn sub(&self, a: &[u64; N], b: &[u64; N]) -> [u64; N] {
        let (mut difference, mut borrow) = ([0; N], false);
        for i in 0..N {
            let (partial, first) = a[i].overflowing_sub(b[i]);
            let (word, second) = partial.overflowing_sub(borrow.into());
            (difference[i], borrow) = (word, first | second);
        }
        let mut correction = self.words;
        for word in &mut correction {
            *word = std::hint::select_unpredictable(borrow, *word, 0);
        }
        Self::sum(&difference, &correction)
    }

    #[inline]
    fn mul(&self, a: &[u64; N], b: &[u64; N]) -> [u64; N] {
        let fused = |x: u64, y: u64, z: u64, carry: u64| {
            let wide = u128::from(x) * u128::from(y) + u128::from(z) + u128::from(carry);
            (wide as u64, (wide >> 64) as u64)
        };
        // The total stays below 2n < R, so the two carries add up without overflow.
        let mut total = [0; N];
        for &digit in b {
            let (low, mut carry) = fused(a[0], digit, total[0], 0);
            let quotient = low.wrapping_mul(self.inverse);
            let (_, mut reduction_carry) = fused(quotient, self.words[0], low, 0);
            for j in 1..N {
                let word;
                (word, carry) = fused(a[j], digit, total[j], carry);
                (total[j - 1], reduction_carry) = fused(quotient, self.words[j], word, reduction_carry);
            }
            total[N - 1] = carry + reduction_carry;
        }
        self.sub(&total, &self.words)
    }

    fn invert(&self, a: &[u64; N]) -> Result<[u64; N], Integer> {
        // SAFETY: the array has N > 0 words.
        let value = Integer::build(|out| unsafe { flint::fmpz_set_ui_array(out, a.as_ptr(), N as i64) });
        let inverse = Wide(&self.modulus).invert(&value)?.to_words();
        Ok(self.mul(&self.mul(&inverse, &self.radix_squared), &self.radix_squared))
    }
}

/// A modulus of any size. Sums and differences are left unreduced.
pub(super) struct Wide<'a>(pub(super) &'a Integer);

impl Ring for Wide<'_> {
    type Element = Integer;

    fn element(&self, value: u64) -> Integer {
        value.into()
    }

    fn add(&self, a: &Integer, b: &Integer) -> Integer {
        a + b
    }

    fn sub(&self, a: &Integer, b: &Integer) -> Integer {
        a - b
    }

    fn mul(&self, a: &Integer, b: &Integer) -> Integer {
        (a * b).modulo(self.0)
    }

    fn invert(&self, a: &Integer) -> Result<Integer, Integer> {
        a.inverse_mod(self.0).ok_or_else(|| a.gcd(self.0))
    }
}
