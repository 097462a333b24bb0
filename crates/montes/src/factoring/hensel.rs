//! Lifting simple roots and coprime factors from F_p to Z/pᵏ, by Newton's method.

use montes_arith::monitor::checkpoint;
use montes_arith::{IntPoly, Integer, Modulus, NumberTheory, WordPoly};

use crate::error::invert;
use crate::{Error, Result};

/// The moduli p = p^k₀, …, p^kₜ, in which each exponent is at most twice the one before.
pub(crate) struct Ladder {
    p: u64,
    pub(crate) rungs: Vec<Modulus>,
}

impl Ladder {
    pub(crate) fn new(p: u64, digits: u64) -> Ladder {
        let exponents = std::iter::successors(Some(digits.max(1)), |&k| (k > 1).then(|| k.div_ceil(2)));
        let mut rungs: Vec<Modulus> = exponents.map(|k| Modulus::new(Integer::from(p).pow(k))).collect();
        rungs.reverse();
        Ladder { p, rungs }
    }

    /// The ladder up to the first power of p with over so many binary digits.
    pub(crate) fn above(p: u64, bits: f64) -> Ladder {
        Ladder::new(p, (bits / (p as f64).log2()) as u64 + 1)
    }

    /// The highest modulus.
    pub(crate) fn top(&self) -> &Modulus {
        &self.rungs[self.rungs.len() - 1]
    }

    /// The root of `poly` above a simple root modulo p.
    pub(crate) fn root(&self, poly: &IntPoly, residue: u64) -> Result<Integer> {
        let (derivative, mut root) = (poly.derivative(), Integer::from(residue));
        for pair in self.rungs.windows(2) {
            checkpoint()?;
            let slope = value(&derivative, &root, &pair[0]);
            let inverse = invert(&slope, pair[0].value(), "a root modulo a prime is not simple")?;
            root = (&root - value(poly, &root, &pair[1]) * inverse).modulo(pair[1].value());
        }
        Ok(root)
    }

    /// The monic factors of a `monic` polynomial above its coprime monic `factors` modulo p, in their order.
    pub(crate) fn factors(&self, monic: IntPoly, factors: &[IntPoly]) -> Result<Vec<IntPoly>> {
        if factors.len() == 1 {
            return Ok(vec![monic]);
        }
        let (mut degree, mut cut) = (factors[0].degree(), 1);
        while cut + 1 < factors.len() && 2 * degree + factors[cut].degree() < monic.degree() {
            (degree, cut) = (degree + factors[cut].degree(), cut + 1);
        }
        let (left, right) = factors.split_at(cut);
        let is_left_lower = 2 * degree <= monic.degree();
        let [lower, higher] =
            self.split(&monic, self.rungs[0].product(if is_left_lower { left } else { right }))?;
        let (first, second) = if is_left_lower { (lower, higher) } else { (higher, lower) };
        let mut lifted = self.factors(first, left)?;
        lifted.extend(self.factors(second, right)?);
        Ok(lifted)
    }

    /// The lift A of `factor`, and its cofactor B. If `monic` = A·B + R, then Newton's step adds R/B modulo A to A.
    fn split(&self, monic: &IntPoly, mut factor: IntPoly) -> Result<[IntPoly; 2]> {
        let (field, in_words) = (&self.rungs[0], |poly: &IntPoly| WordPoly::new(poly, self.p));
        let cofactor = field.div_rem(&field.div_rem(monic, &factor).0, &factor).1;
        let inverse = in_words(&cofactor).inverse_mod(&in_words(&factor));
        let mut inverse = inverse.ok_or_else(|| Error::internal("two local factors are not coprime"))?.lift();
        for pair in self.rungs.windows(2) {
            checkpoint()?;
            let (known, next) = (&pair[0], &pair[1]);
            let (cofactor, remainder) = next.div_rem(&next.reduce(monic), &factor);
            let cofactor = known.div_rem(&known.reduce_owned(cofactor), &factor).1;
            let error = IntPoly::one() - &known.mul_rem(&inverse, &cofactor, &factor);
            inverse = known.reduce_owned(known.mul_rem(&inverse, &error, &factor) + &inverse);
            let step = known.mul_rem(&remainder.div_exact(known.value()), &inverse, &factor);
            factor = next.reduce_owned(factor + &(&step * known.value()));
        }
        let cofactor = self.top().div_rem(monic, &factor).0;
        Ok([factor, cofactor])
    }
}

/// The value of `poly` at `point`. Short coefficients take about 2√n long products (Paterson and Stockmeyer).
pub(crate) fn value(poly: &IntPoly, point: &Integer, modulus: &Modulus) -> Integer {
    let is_short = 4 * poly.max_bits() < modulus.value().bits().max(256);
    let step = if is_short { poly.degree().isqrt().max(1) } else { 1 };
    let powers = super::place::powers(point, step + 1, modulus);
    poly.coefficients().chunks(step).rev().fold(Integer::ZERO, |sum, chunk| {
        (sum * &powers[step] + montes_arith::dot(chunk, &powers[..chunk.len()])).modulo(modulus.value())
    })
}
