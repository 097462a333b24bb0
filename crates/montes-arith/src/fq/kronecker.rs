//! Long products over a field of logarithms, by Kronecker's substitution into F_p\[t\].
//!
//! FLINT does the same through a polynomial for each coefficient. Tables are quicker, and elements
//! of F_p take one place where others take 2k - 1.

use super::FqPoly;
use super::logarithms::Zech;

/// The first `length` coefficients of the product. A factor that is zero must not be given.
pub(super) fn mul_low(zech: Zech<'_>, a: &FqPoly, b: &FqPoly, length: usize) -> FqPoly {
    let ((digits, prime_field), degree) = (a.field().digits(zech), a.field().degree());
    let (left, right) = (a.words(), b.words());
    let stride = digits.width(&left) + digits.width(&right) - 1;
    let spread =
        |words: &[u64]| prime_field.with_words(&digits.spread(&words[..length.min(words.len())], stride));
    let product = spread(&left).mul_low(&spread(&right), length * stride);
    let gather = |coordinates: &[u64]| {
        let (low, high) = coordinates.split_at(degree.min(coordinates.len()));
        let [low, high] = [low, high].map(|part| digits.logarithm(part));
        if high == zech.zero { low } else { zech.plus(low, zech.times(high, degree as u64)) }
    };
    a.field().with_words(&product.words().chunks(stride).map(gather).collect::<Vec<_>>())
}
