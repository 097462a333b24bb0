//! Products, norms and inverses modulo a monic polynomial f of degree n.
//!
//! | Work | In machine words | Up to a moderate size | Beyond |
//! |---|---|---|---|
//! | product | schoolbook | each coefficient of the remainder is one dot product | FLINT |
//! | norm, inverse | Bareiss's elimination | [`Bezout`] | FLINT |

use super::raw::array_mut;
use super::{IntPoly, RatPoly};
use crate::Integer;
use crate::monitor::Interrupted;
use crate::multimodular::Bezout;
use crate::vectors::Instructions;

/// The highest degrees of f for a product and for an elimination in machine words.
const WORD_PRODUCT: usize = 8;
const WORD_MATRIX: usize = 5;

/// Above this degree of f, FLINT's subquadratic algorithms are used.
const QUADRATIC: usize = 128;

impl IntPoly {
    /// The product modulo a monic polynomial, whose degree is above those of the factors.
    pub fn mul_mod(&self, other: &IntPoly, modulus: &IntPoly) -> IntPoly {
        let n = modulus.degree();
        assert!(modulus.is_monic() && n > self.degree().max(other.degree()), "not reduced");
        if let Some(product) = product_in_words(self, other, modulus) {
            return product;
        }
        let mut product = self * other;
        if product.degree() < n {
            return product;
        }
        if n > QUADRATIC {
            return product.div_rem(modulus).1;
        }
        // From the top down, place n + k becomes the term qₖ of the quotient, and place i loses Σ qₖ·fᵢ₋ₖ.
        let (length, f) = (product.0.len(), modulus.coefficients());
        let terms = array_mut(&mut product.0);
        for i in (0..length - 1).rev() {
            let (first, last) = ((i + 1).saturating_sub(n), i.min(length - 1 - n));
            let (f, count) = (f[i - last..=i - first].as_ptr().cast(), (last + 1 - first) as i64);
            // SAFETY: the places n + first to n + last are within the product and above place i. FLINT
            // lets the result be the initial term.
            unsafe {
                flint::_fmpz_vec_dot_general(terms.add(i), terms.add(i), 1, terms.add(n + first), f, 1, count)
            };
        }
        product.0.truncate(n);
        IntPoly::trimmed(product.0)
    }

    /// The product of its values at the roots of a monic polynomial of higher degree.
    pub fn norm_mod(&self, modulus: &IntPoly) -> Result<Integer, Interrupted> {
        assert!(modulus.is_monic() && modulus.degree() > self.degree(), "not reduced");
        if let Some(system) = Triangular::new(self, modulus) {
            return Ok(system.determinant().into());
        }
        let in_lanes = bezout(self, modulus).map(|pair| pair.resultant(&Integer::ONE)).transpose()?.flatten();
        Ok(in_lanes.unwrap_or_else(|| modulus.resultant(self)))
    }

    /// The same for this polynomial over `divisor > 0`, given that the product is an integer. That takes fewer primes.
    pub fn integral_norm_mod(&self, divisor: &Integer, modulus: &IntPoly) -> Result<Integer, Interrupted> {
        assert!(modulus.is_monic() && modulus.degree() > self.degree() && *divisor > 0, "not reduced");
        match bezout(self, modulus).map(|pair| pair.resultant(divisor)).transpose()?.flatten() {
            Some(norm) => Ok(norm),
            None => Ok(self.norm_mod(modulus)? / divisor.pow(modulus.degree() as u64)),
        }
    }
}

impl RatPoly {
    /// As [`RatPoly::inverse_mod`], by the quickest way for the size.
    pub fn reciprocal_mod(&self, modulus: &IntPoly) -> Result<Option<RatPoly>, Interrupted> {
        let (numerator, denominator) = (self.numerator(), self.denominator());
        assert!(modulus.is_monic() && modulus.degree() > numerator.degree(), "not reduced");
        if let Some(inverse) =
            Triangular::new(numerator, modulus).and_then(|system| system.solve(denominator))
        {
            return Ok(Some(inverse));
        }
        let in_lanes =
            bezout(numerator, modulus).map(|pair| pair.quotient(denominator)).transpose()?.flatten();
        Ok(in_lanes.or_else(|| self.inverse_mod(modulus)))
    }
}

/// The multimodular algorithm, unless a has a low degree or the coefficients are long for the degree.
fn bezout<'a>(a: &'a IntPoly, f: &'a IntPoly) -> Option<Bezout<'a>> {
    let (n, bits) = (f.degree(), a.max_bits().max(f.max_bits()));
    let suits =
        n <= 2 * QUADRATIC && a.degree() >= 3.max(n / 16) && bits <= (n * (8 * n).clamp(64, 200)) as u64;
    suits.then(|| Bezout::new(f, a, Instructions::best()))
}

/// The first `N` coefficients, if they fit words.
#[inline]
fn words<const N: usize>(poly: &IntPoly) -> Option<[i64; N]> {
    let mut words = [0; N];
    for (word, c) in words.iter_mut().zip(poly.coefficients()) {
        *word = c.small()?;
    }
    Some(words)
}

fn product_in_words(a: &IntPoly, b: &IntPoly, modulus: &IntPoly) -> Option<IntPoly> {
    let n = Some(modulus.degree()).filter(|&n| n <= WORD_PRODUCT)?;
    let (a, b, f) = (words::<WORD_PRODUCT>(a)?, words::<WORD_PRODUCT>(b)?, words::<WORD_PRODUCT>(modulus)?);
    // Eight products of 62-bit words add up to less than 2¹²⁷.
    let mut product = [0i128; 2 * WORD_PRODUCT];
    for (i, &a) in a[..n].iter().enumerate() {
        product[i..].iter_mut().zip(&b[..n]).for_each(|(c, &b)| *c += i128::from(a) * i128::from(b));
    }
    for top in (n..2 * n - 1).rev() {
        let quotient = i128::from(i64::try_from(product[top]).ok()?);
        for (c, &f) in product[top - n..top].iter_mut().zip(&f) {
            *c = c.checked_sub(quotient * i128::from(f))?;
        }
    }
    Some(IntPoly::new(product[..n].iter().copied()))
}

/// The linear system a·x = 1 modulo f, after Bareiss's fraction-free elimination. Column n is its right side.
struct Triangular {
    rows: [[i64; WORD_MATRIX + 1]; WORD_MATRIX],
    n: usize,
}

impl Triangular {
    /// `None` if the system is singular, or a minor does not fit a word.
    fn new(a: &IntPoly, modulus: &IntPoly) -> Option<Triangular> {
        let n = Some(modulus.degree()).filter(|&n| n <= WORD_MATRIX)?;
        let (a, f) = (words::<WORD_MATRIX>(a)?, words::<WORD_MATRIX>(modulus)?);
        let mut rows = [[0i64; WORD_MATRIX + 1]; WORD_MATRIX];
        // Column j is a·xʲ modulo f.
        (0..n).for_each(|i| rows[i][0] = a[i]);
        for j in 1..n {
            for i in 0..n {
                let shifted = if i == 0 { 0 } else { rows[i - 1][j - 1] };
                rows[i][j] = shifted.checked_sub(rows[n - 1][j - 1].checked_mul(f[i])?)?;
            }
        }
        rows[0][n] = 1;
        let mut previous = 1;
        for k in 0..n {
            let pivot = (k..n).find(|&i| rows[i][k] != 0)?;
            if pivot != k {
                // With one of the two rows negated, the swap keeps the determinant.
                rows.swap(k, pivot);
                for entry in &mut rows[pivot] {
                    *entry = entry.checked_neg()?;
                }
            }
            for i in k + 1..n {
                for j in k + 1..=n {
                    let wide = |a: i64, b: i64| i128::from(a) * i128::from(b);
                    let minor = wide(rows[i][j], rows[k][k]).checked_sub(wide(rows[i][k], rows[k][j]))?;
                    rows[i][j] = exact_quotient(minor, previous)?;
                }
            }
            previous = rows[k][k];
        }
        Some(Triangular { rows, n })
    }

    fn determinant(&self) -> i64 {
        self.rows[self.n - 1][self.n - 1]
    }

    /// The solution times `factor`. By Cramer's rule, the determinant is a common denominator.
    fn solve(&self, factor: &Integer) -> Option<RatPoly> {
        let (n, mut x) = (self.n, [0i64; WORD_MATRIX]);
        for (i, row) in self.rows[..n].iter().enumerate().rev() {
            let mut rest = i128::from(row[n]) * i128::from(self.determinant());
            for j in i + 1..n {
                rest = rest.checked_sub(i128::from(row[j]) * i128::from(x[j]))?;
            }
            x[i] = exact_quotient(rest, row[i])?;
        }
        Some(RatPoly::new(IntPoly::new(x[..n].iter().map(|&c| factor * c)), self.determinant().into()))
    }
}

#[inline]
fn exact_quotient(dividend: i128, divisor: i64) -> Option<i64> {
    match i64::try_from(dividend) {
        Ok(word) => word.checked_div(divisor),
        Err(_) => dividend.checked_div(divisor.into())?.try_into().ok(),
    }
}
