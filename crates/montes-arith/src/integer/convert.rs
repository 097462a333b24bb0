//! [`Integer`] to and from machine integers, bytes and decimal text.

use std::fmt;
use std::str::FromStr;

use super::{Integer, NumberTheory, SMALL_MAX};
use crate::caches;

/// The text is not a decimal integer.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[error("not a decimal integer")]
#[non_exhaustive]
pub struct ParseIntegerError;

/// The integer does not fit the machine type.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[error("the integer does not fit the machine type")]
#[non_exhaustive]
pub struct TryFromIntegerError;

macro_rules! machine_integer {
    ($($Type:ty)*) => {$(
        impl From<$Type> for Integer {
            #[inline]
            fn from(value: $Type) -> Integer {
                Integer::from_i128(value as i128)
            }
        }

        impl TryFrom<&Integer> for $Type {
            type Error = TryFromIntegerError;
            #[inline]
            fn try_from(value: &Integer) -> Result<$Type, TryFromIntegerError> {
                value.to_i128().and_then(|wide| <$Type>::try_from(wide).ok()).ok_or(TryFromIntegerError)
            }
        }
    )*};
}

machine_integer!(i32 u32 i64 u64 usize i128);

impl From<u128> for Integer {
    fn from(value: u128) -> Integer {
        // SAFETY: the result is a live integer.
        Integer::build(|out| unsafe { flint::fmpz_set_uiui(out, (value >> 64) as u64, value as u64) })
    }
}

impl Integer {
    #[inline]
    fn from_i128(value: i128) -> Integer {
        if value.unsigned_abs() <= SMALL_MAX as u128 {
            return Integer(value as i64);
        }
        // SAFETY: the result is a live integer.
        Integer::build(|out| unsafe { flint::fmpz_set_signed_uiui(out, (value >> 64) as u64, value as u64) })
    }

    #[inline]
    fn to_i128(&self) -> Option<i128> {
        if let Some(value) = self.small() {
            return Some(value.into());
        }
        let (mut high, mut low) = (0, 0);
        // SAFETY: a live integer, whose value modulo 2^128 is written to two words.
        unsafe { flint::fmpz_get_signed_uiui(&mut high, &mut low, self.raw()) };
        let value = (i128::from(high as i64) << 64) | i128::from(low);
        (self.bits() < 128 || Integer::from_i128(value) == *self).then_some(value)
    }

    /// Writes the words of the absolute value, least significant first. Panics unless they fit.
    fn write_words(&self, words: &mut [u64]) {
        assert!(!words.is_empty() && self.bits() <= 64 * words.len() as u64, "the number does not fit");
        let negated = self.is_negative().then(|| -self);
        // SAFETY: the integer is not negative, and fits the words, of which there are some.
        unsafe {
            flint::fmpz_get_ui_array(
                words.as_mut_ptr(),
                words.len() as i64,
                negated.as_ref().unwrap_or(self).raw(),
            )
        };
    }

    /// The words of the absolute value, least significant first. Panics unless they fit.
    pub(crate) fn to_words<const N: usize>(&self) -> [u64; N] {
        let mut words = [0; N];
        self.write_words(&mut words);
        words
    }

    /// Visits the digits in base `2^bits < 2⁶³` from the lowest up, each with the sign of the integer.
    #[inline]
    pub(crate) fn for_each_digit(&self, bits: usize, mut visit: impl FnMut(usize, i64)) {
        let (length, sign) = (self.bits() as usize, if self.is_negative() { -1 } else { 1 });
        let words = &mut smallvec::SmallVec::<[u64; 64]>::from_elem(0, length / 64 + 2)[..];
        self.write_words(words);
        for (k, start) in (0..length).step_by(bits).enumerate() {
            let pair = u128::from(words[start / 64]) | u128::from(words[start / 64 + 1]) << 64;
            visit(k, sign * ((pair >> (start % 64)) as i64 & ((1 << bits) - 1)));
        }
    }

    /// The list of what `convert` makes of those digits.
    #[inline]
    pub(crate) fn digits<T>(&self, bits: usize, convert: impl Fn(i64) -> T) -> Vec<T> {
        let mut digits = Vec::with_capacity((self.bits() as usize).div_ceil(bits));
        self.for_each_digit(bits, |_, digit| digits.push(convert(digit)));
        digits
    }

    /// The integer with these two's complement bytes, least significant first.
    pub fn from_signed_bytes_le(bytes: &[u8]) -> Integer {
        let fill = if bytes.last().is_some_and(|top| top & 0x80 != 0) { 0xff } else { 0 };
        let words: Vec<u64> = bytes
            .chunks(8)
            .chain([&[][..]])
            .map(|chunk| {
                let mut word = [fill; 8];
                word[..chunk.len()].copy_from_slice(chunk);
                u64::from_le_bytes(word)
            })
            .collect();
        // SAFETY: `words` holds the stated number of words, at least one.
        Integer::build(|out| unsafe {
            flint::fmpz_set_signed_ui_array(out, words.as_ptr(), words.len() as i64)
        })
    }

    /// The two's complement bytes, least significant first, in whole 64-bit words.
    pub fn to_signed_bytes_le(&self) -> Vec<u8> {
        let mut words = vec![0u64; self.bits() as usize / 64 + 1];
        // SAFETY: `words` holds the stated number of words, enough for the value and its sign.
        unsafe { flint::fmpz_get_signed_ui_array(words.as_mut_ptr(), words.len() as i64, self.raw()) };
        words.iter().flat_map(|word| word.to_le_bytes()).collect()
    }
}

/// Appends the decimal digits of `value`, with a sign if it is negative.
#[inline]
pub(super) fn push_decimal(value: &Integer, out: &mut Vec<u8>) {
    if let Some(value) = value.small() {
        return out.extend_from_slice(itoa::Buffer::new().format(value).as_bytes());
    }
    caches::free_at_thread_exit();
    let start = out.len();
    // SAFETY: the argument is a live integer.
    let digits = unsafe { flint::fmpz_sizeinbase(value.raw(), 10) };
    out.resize(start + digits + 2, 0);
    // SAFETY: there is room for the digits, a sign and the closing zero byte.
    unsafe { flint::fmpz_get_str(out[start..].as_mut_ptr().cast(), 10, value.raw()) };
    // FLINT allows itself a count of digits that is one too large.
    let end = (start + digits - 1..out.len()).find(|&at| out[at] == 0).unwrap_or(out.len());
    out.truncate(end);
}

impl FromStr for Integer {
    type Err = ParseIntegerError;

    /// Reads decimal digits with an optional sign.
    fn from_str(text: &str) -> Result<Integer, ParseIntegerError> {
        if let Ok(value) = text.parse::<i64>() {
            return Ok(value.into());
        }
        let digits = text.strip_prefix(['+', '-']).unwrap_or(text);
        if digits.is_empty() || !digits.bytes().all(|byte| byte.is_ascii_digit()) {
            return Err(ParseIntegerError);
        }
        let closed = [digits.as_bytes(), &[0]].concat();
        let magnitude = Integer::build(|out| {
            // SAFETY: `closed` is decimal digits and a closing zero byte, so the call succeeds.
            unsafe { flint::fmpz_set_str(out, closed.as_ptr().cast(), 10) };
        });
        Ok(if text.starts_with('-') { -magnitude } else { magnitude })
    }
}

impl fmt::Display for Integer {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(value) = self.small() {
            return fmt::Display::fmt(&value, out);
        }
        let mut digits = Vec::new();
        self.push_decimal(&mut digits);
        let text = str::from_utf8(&digits).map_err(|_| fmt::Error)?;
        out.pad_integral(!self.is_negative(), "", text.trim_start_matches('-'))
    }
}

impl fmt::Debug for Integer {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, out)
    }
}
