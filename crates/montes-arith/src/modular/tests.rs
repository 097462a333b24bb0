//! The kernels in words and in doubles against arithmetic over Z, and against FLINT's factoring.

use super::*;
use crate::factor::Random;

/// Of this degree, with many coefficients 0 or −1 modulo `n`.
fn monic(random: &mut Random, degree: usize, n: u64) -> IntPoly {
    let style = random.word() % 4;
    let coefficient = |_| match (style, random.word() % 4) {
        (0, _) => Integer::from(-1),
        (1, 1..) => Integer::ZERO,
        (2, _) => Integer::from(random.word()) * Integer::from(random.word() as i64),
        _ => (random.word() % n).into(),
    };
    IntPoly::new((0..degree).map(coefficient).chain([Integer::ONE]))
}

#[test]
fn words_agree_with_arithmetic_over_the_integers() {
    let mut random = Random::default();
    for round in 0..1500 {
        let n =
            [2, 9, 1 << 61, (1 << 62) - 1, 3u64.pow(39), 2 + (random.word() >> (3 + round % 60))][round % 6];
        let (ring, n_long) = (Modulus::new(n.into()), Integer::from(n));
        let [a, b, key] = [70, 30, [2, 5, 40][round / 6 % 3]].map(|most| {
            let degree = random.word() as usize % most;
            monic(&mut random, degree, n)
        });
        assert_eq!(ring.mul(&a, &b), (&a * &b).modulo(&n_long));
        let (quotient, remainder) = a.div_rem(&key);
        assert_eq!(ring.div_rem(&a, &key), (quotient.modulo(&n_long), remainder.modulo(&n_long)));
        assert_eq!(
            ring.mul_rem(&remainder, &b, &key),
            (&remainder.modulo(&n_long) * &b).div_rem(&key).1.modulo(&n_long)
        );
        let mut rest = &a * &Integer::from([1, 1, n][round % 5 % 3]);
        for digit in if key.degree() > 0 { ring.expand(&rest, &key, round % 9) } else { Vec::new() } {
            let (quotient, remainder) = rest.div_rem(&key);
            assert_eq!(digit, remainder.modulo(&n_long));
            rest = quotient.modulo(&n_long);
        }
    }
}

#[test]
fn small_fields_agree_with_flint() {
    let mut random = Random::default();
    for round in 0..700 {
        let p = [2, 3, 5, 7, 61, 251, (1 << 21) - 9][round % 7];
        let mut f = IntPoly::constant((1 + random.word() % (p - 1)).into());
        for _ in 0..random.word() % 5 {
            let (degree, times) =
                (1 + random.word() as usize % 9, [1, 1, 1, 2, 3, 4, 6][random.word() as usize % 7]);
            f = (&f * &monic(&mut random, degree, p).modulo(&p.into()).pow(times)).modulo(&p.into());
        }
        let (ring, reduced) = (Modulus::new(p.into()), WordPoly::new(&f, p));
        let [mut expected, mut found] = [reduced.factor_by_flint(), reduced.factor()];
        expected.sort();
        found.sort();
        assert_eq!(found, expected, "{f} modulo {p}");
        assert_eq!(reduced.repeated_part(), reduced.gcd(&WordPoly::new(&f.derivative(), p)).lift());
        let parts = reduced.squarefree_factors();
        for (part, times) in &parts {
            let factors: Vec<_> =
                expected.iter().filter(|(_, k)| k == times).map(|(g, _)| g.clone()).collect();
            assert_eq!(*part, ring.product(&factors), "{f} modulo {p}");
        }
        assert_eq!(parts.iter().map(|(part, times)| part.degree() * times).sum::<usize>(), f.degree());
        let mut degrees: Vec<_> = expected.iter().map(|(g, _)| g.degree()).collect();
        degrees.sort();
        for highest in [1, 2, 3, usize::MAX] {
            let low =
                |list: &[usize]| list.iter().copied().filter(|&degree| degree <= highest).collect::<Vec<_>>();
            let found = reduced.factor_degrees_up_to(highest).map(|mut found| {
                found.sort();
                (low(&found), found.iter().sum())
            });
            assert_eq!(found, expected.iter().all(|(_, k)| *k == 1).then(|| (low(&degrees), f.degree())));
        }
    }
}

#[test]
fn small_extensions_agree_with_flint() {
    let mut random = Random::default();
    for round in 0..350 {
        let (p, rank) = ([2, 3, 5, 7, 61, 251, (1 << 21) - 9][round % 7], 1 + round % 5);
        let ring = Modulus::new(p.into());
        let defining = std::iter::repeat_with(|| ring.reduce(&monic(&mut random, rank, p)))
            .find(|poly| matches!(ring.factor(poly)[..], [(_, 1)]))
            .unwrap();
        let mut f = vec![IntPoly::one()];
        for _ in 0..=random.word() % 4 {
            let element = |_| ring.div_rem(&monic(&mut random, rank, p), &defining).1;
            let factor: Vec<_> = (0..=round / 7 % 3).map(element).chain([IntPoly::one()]).collect();
            for _ in 0..[1, 1, 1, 2, 3][random.word() as usize % 5] {
                let mut product = vec![IntPoly::zero(); f.len() + factor.len() - 1];
                for (i, a) in f.iter().enumerate() {
                    for (j, b) in factor.iter().enumerate() {
                        product[i + j] = ring.reduce(&(&product[i + j] + &ring.mul_rem(a, b, &defining)));
                    }
                }
                f = product;
            }
        }
        let [mut expected, mut found] =
            [ring.factor_over_by_flint(&defining, &f), ring.factor_over(&defining, &f)];
        expected.sort();
        found.sort();
        assert_eq!(found, expected, "round {round}, over {defining} modulo {p}");
    }
}

#[test]
fn doubles_stay_exact_at_the_largest_prime_and_degree() {
    let (p, half) = ((1 << 21) - 9, small_field::MAX_DEGREE / 2);
    assert!(Integer::from(p).is_probable_prime() && p + 9 == small_field::PRIME_LIMIT);
    let g = IntPoly::new(std::iter::repeat_n(p / 2, half).chain([1]));
    assert_eq!(WordPoly::new(&(&g * &g), p).squarefree_factors(), [(g, 2)]);
}
