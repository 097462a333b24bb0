//! The basis of an ideal of a small field, as a Hermite form modulo an integer in machine words.
//!
//! Let the generators be Aₖ/dₖ with Aₖ in Z\[y\], let D be the denominator of the ring of integers O, and let E be D
//! times the least common multiple of the dₖ. The ideal I contains an integer m, such as the norm of an Aₖ. So E·I is
//! a lattice in Z\[y\] that contains mE·O, and all work on it can be done modulo mE.

use montes_arith::{IntPoly, Integer, NumberTheory, RatPoly};

use crate::order::HermiteBasis;
use crate::{Element, Ideal};

const MOST_DEGREE: usize = 5;

/// Ascending coefficients below the modulus, which is below 2³¹.
type Vector = [i64; MOST_DEGREE];

/// A triangular basis of a lattice that contains `modulus` times every vector.
struct Triangle {
    rows: [Vector; MOST_DEGREE],
    modulus: i64,
}

/// The gcd g of two positive numbers, with s and t such that g = s·a + t·b.
fn bezout(a: i64, b: i64) -> [i64; 3] {
    let (mut old, mut new) = ([a, 1, 0], [b, 0, 1]);
    while new[0] != 0 {
        let quotient = old[0] / new[0];
        (old, new) = (new, std::array::from_fn(|i| old[i] - quotient * new[i]));
    }
    old
}

impl Triangle {
    /// The coefficients of `factor·poly` modulo the modulus, for a factor that is at most the modulus.
    fn vector(&self, poly: &IntPoly, factor: i64) -> Vector {
        let mut vector = Vector::default();
        for (entry, c) in vector.iter_mut().zip(poly.coefficients()) {
            *entry = c.modulo_word(self.modulus as u64) as i64 * factor % self.modulus;
        }
        vector
    }

    fn insert(&mut self, mut vector: Vector) {
        for i in (0..MOST_DEGREE).rev() {
            let (row, modulus) = (&mut self.rows[i], self.modulus);
            if vector[i] == 0 {
                continue;
            }
            // A unimodular change of the row and the vector leaves the gcd on top of one, and 0 on the other.
            let [gcd, s, t] = bezout(vector[i], row[i]);
            let (own, other) = (row[i] / gcd, vector[i] / gcd);
            for (entry, c) in row[..i].iter_mut().zip(&mut vector) {
                (*entry, *c) = (
                    (s * *c + t * *entry).rem_euclid(modulus),
                    (own * *c - other * *entry).rem_euclid(modulus),
                );
            }
            row[i] = gcd;
        }
    }

    /// Brings the first `n` rows into Hermite form.
    fn reduce(&mut self, n: usize) {
        for (i, j) in (1..n).flat_map(|i| (0..i).rev().map(move |j| (i, j))) {
            let (quotient, earlier) = (self.rows[i][j] / self.rows[j][j], self.rows[j]);
            for (c, entry) in self.rows[i][..=j].iter_mut().zip(earlier) {
                *c = (*c - quotient * entry).rem_euclid(self.modulus);
            }
        }
    }
}

fn word(number: &Integer) -> Option<i64> {
    i32::try_from(number).ok().map(i64::from)
}

impl Ideal {
    /// The basis, if the field is small and keeps the basis of its ring of integers already, and the ideal has
    /// short generators. For montes' own crates.
    #[doc(hidden)]
    pub fn basis_in_words(&self) -> Option<Vec<Element>> {
        let (field, n, generators) = (self.field(), self.field().degree(), self.generators());
        let ring: &HermiteBasis = field.arithmetic().ring.get()?.as_ref().filter(|_| n <= MOST_DEGREE)?;
        field.maximal().ok()?.unfactored.is_empty().then_some(())?;
        let (model, mut multiple, mut lcm) = (field.model().monic(), Integer::ZERO, Integer::ONE);
        for generator in generators {
            let (numerator, denominator) = (generator.value().numerator(), generator.value().denominator());
            (generator.max_bits() < 32).then_some(())?;
            multiple = match numerator.degree() {
                0 => multiple.gcd(numerator.leading()),
                _ => multiple.gcd(&numerator.norm_mod(model).ok()?),
            };
            if !lcm.is_multiple_of(denominator) {
                lcm = lcm.lcm(denominator);
            }
        }
        let common = &lcm * &ring.denominator;
        let modulus = word(&(&multiple * &common)).filter(|&modulus| modulus > 0)?;

        let mut lattice = Triangle { rows: Default::default(), modulus };
        for (i, (row, cofactor)) in ring.rows.iter().zip(&ring.cofactors).enumerate() {
            let factor = word(&(&multiple * &lcm * cofactor))?;
            lattice.rows[i] = lattice.vector(row.numerator(), factor);
            lattice.rows[i][i] = factor;
        }
        for generator in generators.iter().map(Element::value) {
            if generator.numerator().degree() == 0 && generator.denominator().is_one() {
                continue;
            }
            let scale = lcm.div_exact(generator.denominator());
            for (row, cofactor) in ring.rows.iter().zip(&ring.cofactors) {
                let product = generator.numerator().mul_mod(row.numerator(), model);
                lattice.insert(lattice.vector(&product, word(&(&scale * cofactor))?));
            }
        }
        lattice.reduce(n);
        let element =
            |i: usize| RatPoly::new(IntPoly::new(lattice.rows[i][..=i].iter().copied()), common.clone());
        Some((0..n).map(|i| field.wrap(element(i))).collect())
    }
}
