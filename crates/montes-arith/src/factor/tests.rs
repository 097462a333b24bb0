//! Numbers are built from known primes, which the methods must then find.

use super::*;
use crate::monitor::Monitor;

fn prime_from(mut n: Integer) -> Integer {
    while !n.is_probable_prime() {
        n += 1;
    }
    n
}

fn random_prime(random: &mut Random, bits: u64) -> Integer {
    let wide = (0..bits / 64 + 1)
        .fold(Integer::ZERO, |n, _| n * Integer::from(1u128 << 64) + Integer::from(random.word()));
    let least = Integer::from(2).pow(bits - 1);
    prime_from(wide % &least + &least)
}

/// The primes that the splitter finds in ascending order, and the composites that it leaves.
fn factor(n: &Integer, budget: Budget) -> (Vec<Integer>, Vec<Integer>) {
    let (mut splitter, mut pending) = (Splitter::new(budget), vec![n.clone()]);
    let (mut primes, mut left) = (Vec::new(), Vec::new());
    while let Some(part) = pending.pop() {
        if part.is_probable_prime() {
            primes.push(part);
        } else if let (root, exponent @ 2..) = part.perfect_power() {
            pending.extend(std::iter::repeat_n(root, exponent as usize));
        } else if let Some(factors) = splitter.split(&part).unwrap() {
            assert!(factors.len() > 1 && factors.iter().all(|factor| *factor > 1));
            pending.extend(factors);
        } else {
            left.push(part);
        }
    }
    primes.sort();
    (primes, left)
}

/// Distinct primes in ascending order with exponents, whose product has at most `bits` bits.
fn random_powers(random: &mut Random, bits: u64) -> (Vec<(u64, u32)>, Integer) {
    let (mut powers, mut n) = (std::collections::BTreeMap::new(), Integer::ONE);
    for _ in 0..1 + random.word() % 8 {
        let size = [2 + random.word() % 40, 16, 17, 21][random.word() as usize % 4];
        let (prime, exponent) = (random_prime(random, size), [1, 1, 2, 2, 3, 4][random.word() as usize % 6]);
        if (&n * prime.pow(exponent)).bits() <= bits {
            n *= prime.pow(exponent);
            *powers.entry(u64::try_from(&prime).unwrap()).or_insert(0) += exponent as u32;
        }
    }
    (powers.into_iter().collect(), n)
}

#[test]
fn words_give_their_primes_and_square_divisors() {
    let mut random = Random::default();
    for round in 0..6000 {
        let (mut powers, n) = random_powers(&mut random, [32, 48, 50, 64, 66, 84][round % 6]);
        if let Ok(word) = u64::try_from(&n) {
            assert_eq!(word::factor(word)[..], powers, "{n}");
        }
        powers.retain(|&(_, exponent)| exponent > 1);
        assert_eq!(word::square_divisors(i128::try_from(&n).unwrap() as u128).unwrap()[..], powers, "{n}");
    }
}

#[test]
fn words_agree_with_flint_around_every_boundary() {
    let centres = [300, 1 << 32, 65521u64.pow(2), 65537u64.pow(2), 65521u64.pow(3), 1 << 48, 65537u64.pow(3)];
    for centre in centres.into_iter().chain([1 << 63, 4_294_967_291u64.pow(2), u64::MAX - 299]) {
        for n in centre - 299..=centre + 299 {
            let mut found = flint::n_factor_t::default();
            // SAFETY: the list is empty and the word is not zero.
            unsafe { flint::n_factor(&mut found, n, 1) };
            let mut powers: Vec<_> =
                (0..found.num as usize).map(|i| (found.p[i], found.exp[i] as u32)).collect();
            powers.sort_unstable();
            assert_eq!(word::factor(n)[..], powers);
            powers.retain(|&(_, exponent)| exponent > 1);
            assert_eq!(word::square_divisors(n.into()).unwrap()[..], powers);
        }
    }
}

#[test]
fn trial_division_reaches_its_bound_and_high_powers() {
    let large = prime_from(Integer::from(10).pow(40));
    let powers = [(2, 9000), (3, 1), (137, 700), (139, 2), (65521, 300), (65537, 2), (4_194_301, 1)];
    let product =
        |powers: &[(u64, u64)]| powers.iter().map(|&(p, k)| Integer::from(p).pow(k)).product::<Integer>();
    let n = -product(&powers) * &large;
    assert_eq!(trial_divide(&n, 1 << 22), (powers.to_vec(), large.clone()));
    assert_eq!(trial_divide(&n, 0), (powers[..5].to_vec(), product(&powers[5..]) * &large));
    assert_eq!(trial_divide(&product(&powers), 0), (powers.to_vec(), Integer::ONE));
    assert_eq!(trial_divide(&Integer::from(-1), 0), (Vec::new(), Integer::ONE));
}

#[test]
fn the_sieve_alone_splits_every_size_and_shape() {
    let mut random = Random::default();
    for bits in (68..=140).step_by(3).chain([67; 100]) {
        let [p, q] = [bits / 2, bits - bits / 2].map(|bits| random_prime(&mut random, bits));
        let [r, s] = [bits / 3 + 1; 2].map(|bits| random_prime(&mut random, bits));
        for n in [p * q, &r * &r * s] {
            let factors = sieve::split(&n).unwrap().unwrap_or_else(|| panic!("{n} was not split"));
            assert!(factors.len() > 1 && factors.iter().all(|factor| *factor > 1));
            assert_eq!(factors.into_iter().product::<Integer>(), n);
        }
    }
}

#[test]
fn normal_finishes_sixty_digits_after_removing_a_factor() {
    let mut primes = [11, 29, 30].map(|digits| prime_from(Integer::from(10).pow(digits) * 3)).to_vec();
    primes.sort();
    assert_eq!(factor(&primes.iter().cloned().product(), Budget::Normal), (primes, Vec::new()));
}

#[test]
fn many_small_factors_of_a_long_number_are_parted() {
    let mut random = Random::default();
    let mut primes: Vec<_> = (0..60).map(|i| random_prime(&mut random, 17 + i % 16)).collect();
    primes.sort();
    assert_eq!(factor(&primes.iter().cloned().product(), Budget::Normal), (primes, Vec::new()));
}

#[test]
fn quick_gives_up_and_does_not_repeat_its_curves() {
    let mut random = Random::default();
    let hard = random_prime(&mut random, 100) * random_prime(&mut random, 100);
    assert_eq!(factor(&(&hard * 65537), Budget::Quick), (vec![65537.into()], vec![hard.clone()]));
    let mut splitter = Splitter::new(Budget::Quick);
    assert_eq!(splitter.split(&hard), Ok(None));
    let spent = splitter.spent;
    assert_eq!(splitter.split(&hard), Ok(None));
    assert!(spent > 0 && splitter.spent == spent);
}

#[test]
fn every_stage_reports_and_can_be_cancelled() {
    let mut random = Random::default();
    for (stage, bits) in
        [("elliptic curves", 400), ("quadratic sieve", 60), ("linear algebra of the sieve", 60)]
    {
        let n = random_prime(&mut random, bits) * random_prime(&mut random, bits);
        let switch = Monitor::new();
        let monitor = switch.clone().on_progress(move |progress| {
            if progress.stage == stage && progress.done > 3 {
                switch.cancel();
            }
        });
        assert_eq!(monitor.run(|| Splitter::new(Budget::Unlimited).split(&n)), Err(Interrupted));
    }
}

#[test]
fn after_a_failure_a_number_gets_an_eighth_of_the_curves() {
    let n = random_prime(&mut Random::default(), 300).pow(40) + 2;
    let n = trial_divide(&n, 0).1;
    let mut splitter = Splitter { has_failed: true, ..Splitter::new(Budget::Normal) };
    let mut rest = n;
    while let Some(factors) = splitter.split(&rest).unwrap() {
        rest = factors.into_iter().max().unwrap();
    }
    let share = Budget::Normal.work().unwrap() / AFTER_A_FAILURE;
    assert!((share / 2..=share + share / 10).contains(&splitter.spent), "{}", splitter.spent);
}

#[test]
fn the_curves_before_a_test_find_small_factors_and_leave_a_prime_alone() {
    let prime = Integer::from(2).pow(4423) - 1;
    let mut splitter = Splitter::new(Budget::Normal);
    assert_eq!(splitter.split_before_test(&(&prime * 65537)), Ok(Some(vec![65537.into(), prime.clone()])));
    assert_eq!(splitter.split_before_test(&prime), Ok(None));
    assert!(!splitter.has_failed);
}

#[test]
fn threads_do_not_change_which_curve_succeeds() {
    let mut random = Random::default();
    let n = [42, 44, 46, 600].map(|bits| random_prime(&mut random, bits)).into_iter().product();
    let [one, three] = [1, 3].map(|threads| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| ecm::search(&n, 7..100).unwrap())
    });
    assert!(one.is_some() && one == three);
}
