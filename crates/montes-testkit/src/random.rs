//! Seeded random numbers and polynomials.

use std::ops::RangeInclusive;
use std::str::FromStr;

use montes_arith::{IntPoly, Integer, NumberTheory, RatPoly, Rational};

fn setting<T: FromStr>(name: &str, default: T) -> T {
    match std::env::var(name) {
        Ok(text) => text.parse().unwrap_or_else(|_| panic!("{name} must be a number, not {text:?}")),
        Err(_) => default,
    }
}

/// `count` times `MONTES_TEST_SCALE`, and at least 1.
pub fn scaled(count: usize) -> usize {
    ((count as f64 * setting("MONTES_TEST_SCALE", 1.0)) as usize).max(1)
}

/// One generator for each of the [`scaled`] `count` cases of the test `name`.
///
/// What a case draws depends on the seed, the name and its number, and not on the other cases.
pub fn cases(name: &str, count: usize) -> impl Iterator<Item = Rng> + use<> {
    let mut parent = Rng::new(name);
    (0..scaled(count)).map(move |_| Rng(fastrand::Rng::with_seed(parent.word())))
}

/// Whether the polynomial has positive degree and is irreducible over Q.
pub fn is_irreducible(poly: &IntPoly) -> bool {
    poly.degree() > 0 && matches!(poly.factor()[..], [(_, 1)])
}

/// A seeded source of numbers and polynomials.
#[derive(Debug, Clone)]
pub struct Rng(fastrand::Rng);

impl Rng {
    /// The generator for the test `name`, under `MONTES_TEST_SEED`.
    pub fn new(name: &str) -> Rng {
        let mix = |seed: u64, byte| fastrand::Rng::with_seed(seed).u64(..) ^ u64::from(byte);
        Rng(fastrand::Rng::with_seed(name.bytes().fold(setting("MONTES_TEST_SEED", 0), mix)))
    }

    /// Any 64 bits.
    pub fn word(&mut self) -> u64 {
        self.0.u64(..)
    }

    /// A number in the range.
    pub fn range(&mut self, range: RangeInclusive<i64>) -> i64 {
        self.0.i64(range)
    }

    /// A count or degree in the range.
    pub fn size(&mut self, range: RangeInclusive<usize>) -> usize {
        self.0.usize(range)
    }

    /// True once in `n` times.
    pub fn one_in(&mut self, n: usize) -> bool {
        self.0.usize(..n) == 0
    }

    /// One of the items.
    pub fn pick<T: Clone>(&mut self, items: &[T]) -> T {
        items[self.0.usize(..items.len())].clone()
    }

    /// An integer in `[0, bound)`.
    pub fn below(&mut self, bound: &Integer) -> Integer {
        let bytes: Vec<u8> = (0..bound.bits() / 8 + 8).map(|_| self.0.u8(..)).collect();
        Integer::from_signed_bytes_le(&bytes).modulo(bound)
    }

    /// An integer of either sign and at most `bits` bits.
    pub fn integer(&mut self, bits: u64) -> Integer {
        let size = self.below(&Integer::from(2).pow(bits));
        if self.one_in(2) { -size } else { size }
    }

    /// A prime of exactly `bits` bits, which must be at least 2.
    pub fn prime(&mut self, bits: u64) -> Integer {
        let least = Integer::from(2).pow(bits - 1);
        self.until(|rng| rng.below(&least) + &least, Integer::is_probable_prime)
    }

    /// A prime that is most often 2, 3 or 5, and otherwise of any size up to two words, with the
    /// sizes at the edges of machine words favoured.
    pub fn any_prime(&mut self) -> Integer {
        if !self.one_in(4) {
            return self.pick(&[2, 2, 2, 2, 3, 3, 3, 5, 5, 7, 11, 13]).into();
        }
        let bits = self.pick(&[5, 7, 10, 16, 21, 31, 32, 33, 62, 63, 64, 65, 100]);
        self.prime(bits)
    }

    /// The first draw that is accepted.
    pub fn until<T>(&mut self, mut draw: impl FnMut(&mut Rng) -> T, accept: impl Fn(&T) -> bool) -> T {
        std::iter::repeat_with(|| draw(self)).find(accept).expect("the draws never end")
    }

    /// A monic irreducible polynomial with coefficients in `[-bound, bound]`.
    pub fn monic(&mut self, degree: usize, bound: i64) -> IntPoly {
        self.until(
            |rng| IntPoly::new((0..degree).map(|_| rng.range(-bound..=bound)).chain([1])),
            is_irreducible,
        )
    }

    /// A monic irreducible polynomial whose coefficients are rich in 2, 3 and 5, so that its index
    /// is seldom 1. Up to degree 8 its discriminant is easy to factor.
    pub fn smooth_monic(&mut self, degree: usize) -> IntPoly {
        self.until(|rng| IntPoly::new((0..degree).map(|_| rng.smooth()).chain([1])), is_irreducible)
    }

    /// Like [`Rng::smooth_monic`], with a leading coefficient of either sign that is not a unit.
    /// It need not be primitive.
    pub fn non_monic(&mut self, degree: usize) -> IntPoly {
        let draw = |rng: &mut Rng| IntPoly::new((0..=degree).map(|_| rng.smooth()));
        self.until(draw, |poly| poly.degree() == degree && poly.leading().abs() > 1 && is_irreducible(poly))
    }

    /// An irreducible polynomial with small fractions as coefficients, not all of them integers.
    pub fn fractional(&mut self, degree: usize) -> RatPoly {
        let fraction = |rng: &mut Rng| {
            let denominator = rng.pick(&[1, 1, 1, 2, 2, 3, 4, 6, 7, 9]);
            Rational::new(rng.range(-12..=12).into(), denominator.into()).expect("no denominator is zero")
        };
        self.until(
            |rng| RatPoly::from_coefficients(&(0..=degree).map(|_| fraction(rng)).collect::<Vec<_>>()),
            |f| {
                f.numerator().degree() == degree && !f.denominator().is_one() && is_irreducible(f.numerator())
            },
        )
    }

    /// An irreducible polynomial of any of the kinds above.
    pub fn any_polynomial(&mut self, degree: usize) -> RatPoly {
        match self.size(0..=4) {
            0 => self.monic(degree, 20).into(),
            1 | 2 => self.smooth_monic(degree).into(),
            3 => self.non_monic(degree).into(),
            _ => self.fractional(degree),
        }
    }

    fn smooth(&mut self) -> i64 {
        self.range(-4..=4)
            * self.pick(&[1, 1, 2, 4, 4, 8, 16, 32])
            * self.pick(&[1, 1, 1, 3, 3, 9, 27, 5, 25])
    }
}
