//! Proving that the roots of two polynomials have the same absolute values, in some order.
//!
//! The square of an absolute value is a product of two roots, so it is a root of an integer polynomial that can be
//! written down. By Rolle's theorem, two real roots of that polynomial are equal if its derivative has no zero
//! between them.

use montes_arith::monitor::checkpoint;
use montes_arith::numeric::{Roots, has_no_root_near};
use montes_arith::{IntPoly, Integer, NumberTheory};

use crate::element::from_power_sums;
use crate::{Error, Rational, Result};

/// Above this degree no proof is tried: the polynomial of the products has about half its square as degree.
const HIGHEST_DEGREE: usize = 48;

/// Whether the roots of `f` and `g` are proved to have the same absolute values. Both are monic and irreducible, of one
/// degree n ≥ 2.
pub(super) fn have_same_moduli(f: &IntPoly, g: &IntPoly) -> Result<bool> {
    if f.coefficient(0).abs() != g.coefficient(0).abs() {
        return Ok(false);
    }
    // Polynomials in xᵏ are compared by the k-th powers of their roots.
    let steps = [f, g].map(|poly| poly.deflated().1);
    let step = (1..=steps[0]).rfind(|&k| steps.iter().all(|own| own.is_multiple_of(k))).unwrap_or(1);
    let [f, g] = [f, g].map(|poly| IntPoly::new(poly.coefficients().iter().step_by(step).cloned()));
    if f.degree() == 1 || f == g || f == g.scale_roots(&Integer::from(-1)) {
        return Ok(true);
    }
    if f.degree() > HIGHEST_DEGREE {
        return Ok(false);
    }
    let (mut roots, mut bits) = ([Roots::new(&f)?, Roots::new(&g)?], 256);
    let Some(mut squares) = common_squares(&mut roots, bits)? else { return Ok(false) };
    let products = &products_of_roots(&f)? * &products_of_roots(&g)?;
    let derivative = products.div_rem(&products.gcd(&products.derivative())).0.derivative();
    // The roots are now simple. So more digits either part two squares, or show the derivative not to vanish.
    for i in 0..squares.len() {
        while !has_no_root_near(&derivative, &squares[i], 8, bits) {
            bits *= 2;
            let Some(sharper) = common_squares(&mut roots, bits)? else { return Ok(false) };
            squares = sharper;
        }
        checkpoint()?;
    }
    Ok(true)
}

/// The squared absolute values in units of 2^−`bits`, ascending, unless the two lists differ. The i-th of
/// either list is within 6 units of the i-th that is given.
fn common_squares([first, second]: &mut [Roots; 2], bits: u64) -> Result<Option<Vec<Integer>>> {
    let (mut first, mut second) = (first.squared_moduli(bits)?, second.squared_moduli(bits)?);
    first.sort();
    second.sort();
    Ok(first.iter().zip(&second).all(|(a, b)| (a - b).abs() <= Integer::from(4)).then_some(first))
}

/// The monic polynomial of the products αᵢ·αⱼ of roots of `f`, for i ≤ j.
fn products_of_roots(f: &IntPoly) -> Result<IntPoly> {
    let n = f.degree();
    let count = n * (n + 1) / 2;
    // Newton's identities give the sums of the k-th powers of the roots.
    let mut sums = vec![Integer::from(n)];
    for k in 1..=2 * count {
        checkpoint()?;
        let mut sum = if k <= n { f.coefficient(n - k) * -(k as i64) } else { Integer::ZERO };
        (1..k.min(n + 1)).for_each(|i| sum.sub_mul(f.coefficient(n - i), &sums[k - i]));
        sums.push(sum);
    }
    let of_products: Vec<Rational> =
        (1..=count).map(|k| ((sums[k].pow(2) + &sums[2 * k]) / 2).into()).collect();
    from_power_sums(&of_products, &Integer::ONE)?
        .ok_or_else(|| Error::internal("a product of algebraic integers is not integral"))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_products_of_the_roots_1_2_and_minus_3() {
        let with_roots =
            |roots: &[i64]| roots.iter().fold(IntPoly::one(), |f, &r| &f * &IntPoly::new([-r, 1]));
        let products = products_of_roots(&with_roots(&[1, 2, -3])).unwrap();
        assert_eq!(products, with_roots(&[1, 4, 9, 2, -3, -6]));
    }

    #[test]
    fn equal_moduli_are_proved_and_near_ones_are_not() {
        // With α a root of x³ − x − 1, these belong to ωα for ω² + ω + 1 = 0, and to iα.
        let (by_omega, by_i) = (IntPoly::new([1, -1, 1, -2, 1, 0, 1]), IntPoly::new([1, 0, 1, 0, 2, 0, 1]));
        assert!(have_same_moduli(&by_omega, &by_i).unwrap());
        // The roots of x⁴ − ax + 1 and x⁴ + (a + 1)x + 1 have squared moduli within 2⁻⁴⁰⁰ of each other.
        let a = Integer::from(2).pow(1200);
        let quartic =
            |a: Integer| IntPoly::new([Integer::ONE, a, Integer::ZERO, Integer::ZERO, Integer::ONE]);
        assert!(!have_same_moduli(&quartic(-&a), &quartic(&a + 1)).unwrap());
    }
}
