//! One finite field that holds every residue field of a random tree of types.

use montes_arith::{IntPoly, Integer, Modulus, NumberTheory};

use crate::Rng;

/// F_p\[t\]/(`defining`), with elements as polynomials in t.
pub(crate) struct FiniteField {
    p: Integer,
    defining: IntPoly,
}

impl FiniteField {
    pub(crate) fn random(rng: &mut Rng, p: &Integer, degree: usize) -> FiniteField {
        let defining = rng.until(
            |rng| IntPoly::new((0..degree).map(|_| rng.below(p)).chain([Integer::from(1)])),
            |poly| matches!(Modulus::new(p.clone()).factor(poly)[..], [(_, 1)]),
        );
        FiniteField { p: p.clone(), defining }
    }

    pub(crate) fn degree(&self) -> usize {
        self.defining.degree()
    }

    pub(crate) fn mul(&self, a: &IntPoly, b: &IntPoly) -> IntPoly {
        (a * b).div_rem(&self.defining).1.modulo(&self.p)
    }

    /// A power of a unit. The exponent may be negative.
    pub(crate) fn pow(&self, unit: &IntPoly, exponent: &Integer) -> IntPoly {
        if exponent.is_zero() {
            return IntPoly::one();
        }
        if exponent.is_negative() {
            return self.pow(unit, &exponent.modulo(&self.unit_count(self.degree())));
        }
        let half = self.pow(unit, &(exponent / 2));
        let square = self.mul(&half, &half);
        if exponent.modulo_word(2) == 1 { self.mul(&square, unit) } else { square }
    }

    fn unit_count(&self, degree: usize) -> Integer {
        self.p.pow(degree as u64) - 1
    }

    /// A random unit of the subfield of this degree, found as a norm.
    pub(crate) fn random_unit(&self, rng: &mut Rng, degree: usize) -> IntPoly {
        let draw = |rng: &mut Rng| IntPoly::new((0..self.degree()).map(|_| rng.below(&self.p)));
        let unit = rng.until(draw, |element| !element.is_zero());
        self.pow(&unit, &(self.unit_count(self.degree()) / self.unit_count(degree)))
    }

    /// The coordinates over F_p of `target`, which lies in the span of `elements`, or `None` if
    /// those are dependent.
    pub(crate) fn coordinates(&self, target: &IntPoly, elements: &[IntPoly]) -> Option<Vec<Integer>> {
        let row =
            |i| IntPoly::new(elements.iter().chain([target]).map(|element| element.coefficient(i).clone()));
        let mut rows: Vec<IntPoly> = (0..self.degree()).map(row).collect();
        for column in 0..elements.len() {
            let found = (column..rows.len()).find(|&i| !rows[i].coefficient(column).is_zero())?;
            rows.swap(column, found);
            let pivot = &rows[column] * &rows[column].coefficient(column).inverse_mod(&self.p)?;
            for row in &mut rows {
                *row = (&*row - &(&pivot * row.coefficient(column))).modulo(&self.p);
            }
            rows[column] = pivot.modulo(&self.p);
        }
        Some(rows[..elements.len()].iter().map(|row| row.coefficient(elements.len()).clone()).collect())
    }
}
