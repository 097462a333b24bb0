//! Dividing the primes below 2¹⁶ out of a number of several words.

use super::powers::exact_root;
use super::scan::{self, Scan};
use crate::multimodular::divisors_among;
use crate::{Integer, NumberTheory};

/// Above this many binary digits, all the small divisors are found before any is divided out.
const LONG_BITS: u64 = 4000;

/// Above this many binary digits, a test for a square costs little beside the scan.
const SQUARE_BITS: u64 = 160;

/// Divides out the primes below 2¹⁶ in ascending order, and may stop once the rest fits a word.
pub(super) fn strip_small_primes(n: &Integer) -> (Vec<(u64, u64)>, Integer) {
    let (mut found, mut rest, mut scan) = (Vec::new(), n.abs(), Scan::default());
    if rest.bits() > 64 && rest.modulo_word(2) == 0 {
        remove(2, &mut rest, &mut found);
    }
    if rest.bits() > LONG_BITS {
        let primes = divisors_among(&rest, &scan::primes().collect::<Vec<_>>());
        found.extend(remove_together(&primes, &mut rest));
        return (found, rest);
    }
    // Once its ramified primes are out, a discriminant is often a square, and the root is quicker to scan.
    let mut power = 1;
    while rest.bits() > 64 || power > 1 && !rest.is_one() {
        if rest.bits() > SQUARE_BITS
            && let Some(root) = exact_root(&rest, 2)
        {
            (rest, power) = (root, 2 * power);
        }
        let Some(primes) = scan.digits(&rest.digits(16, |digit| digit as u16)) else { break };
        let known = found.len();
        primes.for_each(|prime| remove(prime, &mut rest, &mut found));
        found[known..].iter_mut().for_each(|(_, exponent)| *exponent *= power);
    }
    (found, if power > 1 { rest.pow(power) } else { rest })
}

/// Divides every power of `prime` out of `rest`, and records it.
pub(super) fn remove(prime: u64, rest: &mut Integer, found: &mut Vec<(u64, u64)>) {
    let exponent;
    (exponent, *rest) = rest.remove(&prime.into());
    found.push((prime, exponent));
}

/// Divides every power of these ascending primes out of `rest`, and returns each with its exponent.
///
/// A round reads some more p-adic digits at each prime that is still open, all through one tree of
/// remainders. Their number doubles, so the long number is divided only a few times.
fn remove_together(primes: &[u32], rest: &mut Integer) -> Vec<(u64, u64)> {
    let mut found: Vec<(u64, u64)> = primes.iter().map(|&prime| (prime.into(), 0)).collect();
    let (mut open, mut bits): (Vec<_>, u64) = (found.iter_mut().collect(), 60);
    while !open.is_empty() {
        let digits = |prime: u64| bits / u64::from(prime.ilog2() + 1);
        let powers: Vec<_> =
            open.iter().map(|(prime, _)| Integer::from(*prime).pow(digits(*prime))).collect();
        let (mut divisors, mut still_open) = (Vec::new(), Vec::new());
        for (entry, remainder) in open.into_iter().zip(remainders(rest, powers)) {
            let (prime, valuation) = (Integer::from(entry.0), remainder.valuation(&entry.0.into()));
            let exponent = valuation.unwrap_or(digits(entry.0));
            entry.1 += exponent;
            divisors.push(prime.pow(exponent));
            still_open.extend(valuation.is_none().then_some(entry));
        }
        *rest = rest.div_exact(&product_tree(divisors).swap_remove(0)[0]);
        (open, bits) = (still_open, 2 * bits);
    }
    found
}

/// The levels of the tree of products of one number or more, from the root down to those numbers.
pub(super) fn product_tree(numbers: Vec<Integer>) -> Vec<Vec<Integer>> {
    let halve = |level: &Vec<Integer>| {
        (level.len() > 1).then(|| level.chunks(2).map(|pair| pair.iter().cloned().product()).collect())
    };
    let mut levels: Vec<_> = std::iter::successors(Some(numbers), halve).collect();
    levels.reverse();
    levels
}

/// The residues of `number` modulo one modulus or more.
fn remainders(number: &Integer, moduli: Vec<Integer>) -> Vec<Integer> {
    product_tree(moduli).iter().fold(vec![number.clone()], |above, level| {
        level.iter().enumerate().map(|(i, modulus)| above[i / 2].modulo(modulus)).collect()
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_square_keeps_its_exponents_and_its_cofactor() {
        for rough in [Integer::ONE, Integer::from(65537), Integer::from(10).pow(69) + 9] {
            for k in [2, 3, 4, 8] {
                let primes: [(u64, u64); 5] =
                    [(2, 5), (7, 3), (1009, 2 * k), (30011, 10 * k), (65521, 5 * k)];
                let smooth: Integer = primes.iter().map(|&(p, e)| Integer::from(p).pow(e)).product();
                let number = smooth * rough.pow(5 * k);
                assert_eq!(crate::factor::trial_divide(&number, 0), (primes.to_vec(), rough.pow(5 * k)));
            }
        }
    }
}
