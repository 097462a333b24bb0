//! The index form of the ring of integers: small solutions of I(x) = ±1, and congruences that allow none.
//!
//! I(x) is the index of Z\[α\] for the vector x of α, up to sign. It is a form of degree N = n(n − 1)/2, which does not
//! depend on the weight of 1.

use std::cmp::Ordering;

use montes_arith::{IntPoly, Integer, NumberTheory, RatPoly, Rational, power};

use super::cubic::unit_value;
use crate::error::ensure;
use crate::reduction::{Lattice, short_vectors};
use crate::{Element, Order, Result};

/// About this many short elements are tried as generators.
const SHORT_ELEMENTS: usize = 300;

/// The index form is evaluated at no more than this many points for one modulus.
const MOST_POINTS: u64 = 20_000;

/// Up to this degree, moduli are tried at which the form has to be evaluated at every point.
const LOW_DEGREE: usize = 6;

/// The primes that are tried even if they do not ramify.
const SMALL_PRIMES: [u64; 6] = [2, 3, 5, 7, 11, 13];

pub(super) struct IndexForm<'a> {
    order: &'a Order,
    lattice: Lattice<'a>,
    discriminant: Integer,
}

impl<'a> IndexForm<'a> {
    /// The form of an order of a field of degree at least 2.
    pub(super) fn new(order: &'a Order) -> Result<IndexForm<'a>> {
        Ok(IndexForm { order, lattice: Lattice::new(order)?, discriminant: order.discriminant()? })
    }

    fn value(&mut self, vector: &[i64]) -> Result<Integer> {
        let (square, remainder) = self.lattice.polynomial(vector)?.discriminant().div_mod(&self.discriminant);
        let index = square.abs().root(2);
        ensure(remainder.is_zero() && index.pow(2) == square, "the square of an index is no square")?;
        Ok(index)
    }

    /// A short element of index 1.
    pub(super) fn short_generator(&mut self) -> Result<Option<Element>> {
        let Some(space) = self.lattice.in_doubles() else { return Ok(None) };
        let wanted = self.discriminant.abs().log2();
        for vector in short_vectors(&space, SHORT_ELEMENTS)? {
            // An index of 2 would add 2 to the logarithm.
            if (space.point(&vector).log_discriminant() - wanted).abs() < 1.0 && self.value(&vector)?.is_one()
            {
                return self.order.field().element(&self.lattice.element(&vector)?.into()).map(Some);
            }
        }
        Ok(None)
    }

    /// In degree 3, an element of index 1 that a continued fraction gives.
    pub(super) fn cubic_generator(&self) -> Result<Option<Element>> {
        let field = self.order.field();
        let [first, second] = [self.lattice.element(&[0, 1, 0])?, self.lattice.element(&[0, 0, 1])?];
        let minor = |a: &RatPoly, b: &RatPoly| {
            let (c, d) = (a.numerator(), b.numerator());
            let above = c.coefficient(1) * d.coefficient(2) - c.coefficient(2) * d.coefficient(1);
            &Rational::from(above) / &Rational::from(a.denominator() * b.denominator())
        };
        let volume = minor(&first, &second);
        let [first, second] = [field.element(&first.into())?, field.element(&second.into())?];
        let element = |[x, y]: [Integer; 2]| &(&first * &field.rational(x)) + &(&second * &field.rational(y));
        // I(x, y) is the determinant of 1, α and α², over that of the basis.
        let value = |point: [Integer; 2]| {
            let alpha = element(point);
            &minor(alpha.polynomial().rat_poly(), (&alpha * &alpha).polynomial().rat_poly()) / &volume
        };
        let points = [[1, 0], [0, 1], [1, 1], [-1, 1]].map(|point| point.map(Integer::from));
        let [a, d, plus, minus] = points.map(|point| value(point).numerator().clone());
        let (b, c) = ((&plus + &minus).div_exact(&2.into()) - &d, (plus - minus).div_exact(&2.into()) - &a);
        let form = IntPoly::new([d, c, b, a]);
        ensure(
            form.discriminant() == self.discriminant,
            "the index form has another discriminant than its order",
        )?;
        Ok(unit_value(&form).map(element))
    }

    /// A modulus at which the form is never ±1. The order must be the ring of integers.
    pub(super) fn obstruction(&mut self) -> Result<Option<u64>> {
        let (n, (ramified, _)) =
            (self.order.field().degree(), self.order.field().discriminant_factors()?.into_parts());
        let mut primes = Vec::from(if n <= LOW_DEGREE { &SMALL_PRIMES[..] } else { &[] });
        let mut totally_ramified = Vec::new();
        for (p, exponent) in &ramified {
            let Ok(p) = u64::try_from(p.value()) else { continue };
            // Above n a prime is tame, and its exponent is n less the sum of the residue degrees.
            if p > n as u64 && *exponent == n as u64 - 1 {
                totally_ramified.push(p);
            } else if n <= LOW_DEGREE && *exponent > 1 {
                primes.push(p);
            }
        }
        primes.extend(&totally_ramified);
        primes.sort_unstable();
        primes.dedup();
        for p in primes {
            let powers = Powers::new(p, (n * (n - 1) / 2) as u64);
            if self.misses(&powers, totally_ramified.contains(&p))? {
                return Ok(Some(powers.modulus));
            }
        }
        Ok(None)
    }

    /// Whether ±I(x) is shown to be an N-th power for no x. Since I(λx) = λᴺ·I(x), only the x whose first unit
    /// is 1 are tried. At a totally ramified prime I is a constant times the N-th power of a linear form, so
    /// one value that is a unit decides.
    fn misses(&mut self, powers: &Powers, is_totally_ramified: bool) -> Result<bool> {
        let (n, Powers { p, modulus, .. }) = (self.order.field().degree(), *powers);
        let ranges = |first: usize| {
            (1..n).map(move |i| match i.cmp(&first) {
                Ordering::Less => modulus / p,
                Ordering::Equal => 1,
                Ordering::Greater => modulus,
            })
        };
        let counts: Vec<u64> = (1..n).map(|first| ranges(first).fold(1, u64::saturating_mul)).collect();
        let longest = counts.iter().copied().max().unwrap_or(0);
        // The charts take turns, so that each basis vector is tried early.
        let points = (0..longest).flat_map(|code| (1..n).map(move |first| (first, code)));
        for (tried, (first, mut code)) in (0..).zip(points.filter(|&(first, code)| code < counts[first - 1]))
        {
            let mut vector = vec![0; n];
            for (i, range) in (1..).zip(ranges(first)) {
                vector[i] = match i.cmp(&first) {
                    Ordering::Less => p * (code % range),
                    Ordering::Equal => 1,
                    Ordering::Greater => code % range,
                } as i64;
                code /= range;
            }
            let value = self.value(&vector)?.modulo_word(modulus);
            if tried == MOST_POINTS || powers.contains(value) || powers.contains(modulus - value) {
                return Ok(false);
            }
            if is_totally_ramified && value != 0 {
                break;
            }
        }
        Ok(true)
    }
}

/// The N-th powers among the p-adic units. They are the units u with u^`exponent` = 1 modulo a power of p.
#[derive(Clone, Copy)]
struct Powers {
    p: u64,
    modulus: u64,
    exponent: u64,
}

impl Powers {
    fn new(p: u64, degree: u64) -> Powers {
        let wild = Integer::from(degree).remove(&p.into()).0 as u32;
        let common = Integer::from(degree).gcd(&(p - 1).into()).modulo_word(p);
        Powers { p, modulus: p.pow(wild + 1 + u32::from(p == 2 && wild > 0)), exponent: (p - 1) / common }
    }

    fn contains(&self, value: u64) -> bool {
        let multiply = |a: &u64, b: &u64| (u128::from(*a) * u128::from(*b) % u128::from(self.modulus)) as u64;
        power(&value, self.exponent, multiply) == 1
    }
}
