//! Gluing the rows of one degree at coprime moduli.

use std::cmp::Reverse;

use super::ring::Euclidean;
use crate::obstacle::{Attempt, Obstacle};

/// An element of a triangular basis.
pub struct BasisElement<A: Euclidean> {
    /// A monic polynomial in y.
    pub numerator: A::Poly,
    /// The denominator, which is normalised.
    pub denominator: A,
}

/// The element g/∏dₖ whose monic numerator g is congruent modulo dₖ to gₖ, for each gₖ/dₖ of `rows`.
///
/// The rows have one degree and coprime denominators, and there is at least one. This is the Chinese
/// remainder theorem in Garner's form. The longest denominator comes first, so nothing is ever
/// inverted or multiplied modulo that.
pub fn glue<A: Euclidean>(mut rows: Vec<BasisElement<A>>) -> Attempt<BasisElement<A>> {
    rows.sort_by_key(|row| Reverse(row.denominator.length()));
    let mut rows = rows.into_iter();
    let BasisElement { numerator, mut denominator } =
        rows.next().ok_or_else(|| Obstacle::fault("nothing to glue"))?;
    let mut entries = A::into_coefficients(numerator);
    for BasisElement { numerator, denominator: modulus } in rows {
        let inverse = denominator.inverse_mod(&modulus);
        let inverse = inverse.ok_or_else(|| Obstacle::fault("the moduli are not coprime"))?;
        for (entry, wanted) in entries.iter_mut().zip(A::coefficients(&numerator)) {
            let excess = entry.modulo(&modulus).minus(wanted);
            entry.sub_mul(&excess.times(&inverse).modulo(&modulus), &denominator);
        }
        denominator = denominator.times(&modulus);
    }
    Ok(BasisElement { numerator: A::polynomial(entries), denominator })
}

#[cfg(test)]
mod tests {
    use montes_arith::{IntPoly, Integer};

    use super::*;

    fn row(constant: i64, denominator: i64) -> BasisElement<Integer> {
        BasisElement { numerator: IntPoly::new([constant, 1]), denominator: denominator.into() }
    }

    #[test]
    fn the_glued_row_is_congruent_to_each() {
        // 23 is 2 modulo 3, 3 modulo 5 and 2 modulo 7.
        let glued = glue(vec![row(2, 3), row(2, 7), row(3, 5)]).unwrap();
        assert_eq!(glued.denominator, 105);
        assert_eq!(glued.numerator.modulo(&glued.denominator), IntPoly::new([23, 1]));
        assert!(glue(vec![row(1, 4), row(1, 6)]).is_err());
    }
}
