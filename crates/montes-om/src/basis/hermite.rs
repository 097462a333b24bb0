//! The Hermite form of a triangular basis, row by row.

use super::ring::Euclidean;
use crate::base::Polynomial;

/// Consecutive rows of a triangular basis, by which the next one is reduced.
///
/// Row j is a numerator with leading coefficient cⱼ over dⱼ, and each denominator divides the next.
/// In Hermite form, entry j of numerator i is a canonical remainder modulo `cⱼ·dᵢ/dⱼ`. A new row is
/// reduced from the right: entry j gives a quotient qⱼ, and the row loses qⱼ times row j.
pub struct Hermite<A> {
    rows: Vec<Reduced<A>>,
}

struct Reduced<A> {
    /// The entries left of the leading one, without the zeros at their right end.
    lower: Vec<A>,
    leading: A,
    denominator: A,
}

impl<A> Default for Hermite<A> {
    fn default() -> Self {
        Hermite { rows: Vec::new() }
    }
}

impl<A: Euclidean> Hermite<A> {
    /// Reduces the row that follows those here, in their columns, and adds it to them.
    pub fn push(&mut self, numerator: A::Poly, denominator: &A) -> A::Poly {
        let (degree, mut entries) = (numerator.degree(), A::into_coefficients(numerator));
        // The quotient of the row's denominator by `below`.
        let (mut ratio, mut below) = (denominator.one(), denominator);
        for (column, row) in (0..degree).rev().zip(self.rows.iter().rev()) {
            if entries[column].is_zero() {
                continue;
            }
            if row.denominator != *below {
                (ratio, below) = (ratio.times(&below.div_exact(&row.denominator)), &row.denominator);
            }
            let quotient;
            (quotient, entries[column]) = match row.leading.is_one() {
                true => entries[column].div_mod(&ratio),
                false => entries[column].div_mod(&ratio.times(&row.leading)),
            };
            if !quotient.is_zero() && !row.lower.is_empty() {
                let multiple = quotient.times(&ratio);
                entries.iter_mut().zip(&row.lower).for_each(|(entry, above)| entry.sub_mul(&multiple, above));
            }
        }
        let length = entries[..degree].iter().rposition(|entry| !entry.is_zero()).map_or(0, |last| last + 1);
        let (lower, leading) = (entries[..length].to_vec(), entries[degree].clone());
        self.rows.push(Reduced { lower, leading, denominator: denominator.clone() });
        A::polynomial(entries)
    }

    /// The entries of each row left of the leading one. Zeros at the right end may be missing.
    pub fn lower_entries(&self) -> impl Iterator<Item = &[A]> {
        self.rows.iter().map(|row| &row.lower[..])
    }
}

#[cfg(test)]
mod tests {
    use montes_arith::{IntPoly, Integer};

    use super::*;

    #[test]
    fn entries_fall_below_the_quotients_of_the_denominators() {
        let mut hermite = Hermite::<Integer>::default();
        let mut push =
            |entries: &[i64], below: i64| hermite.push(IntPoly::new(entries.to_vec()), &below.into());
        push(&[1], 1);
        assert_eq!(push(&[-1, 1], 2), IntPoly::new([1, 1]));
        // (y² + 7y + 5)/6 less twice (y + 1)/2 is (y² + y - 1)/6, and then 1 is added.
        assert_eq!(push(&[5, 7, 1], 6), IntPoly::new([5, 1, 1]));
    }
}
