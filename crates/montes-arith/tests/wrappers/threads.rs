//! FLINT's integers come from caches that belong to a thread. Under Valgrind these tests also show
//! that a thread leaves nothing behind, whichever wrapper it starts with.

use std::cell::RefCell;
use std::thread;

use montes_arith::factor::trial_divide;
use montes_arith::fq::Fq;
use montes_arith::{IntPoly, Integer, Modulus, NumberTheory, Rational, WordPoly};

use crate::support::{edges, two_to};

#[test]
fn integers_outlive_their_thread_and_change_on_others() {
    let mut numbers = thread::spawn(edges).join().unwrap();
    for _ in 0..8 {
        numbers = thread::spawn(|| numbers.into_iter().map(|n| n * two_to(70)).collect()).join().unwrap();
    }
    assert_eq!(numbers, edges().iter().map(|n| n * two_to(560)).collect::<Vec<_>>());
}

#[test]
fn threads_share_their_arguments() {
    let (f, modulus) = (IntPoly::from(edges()), Modulus::new(two_to(127) - 1));
    let work = || (f.pow(3).to_string(), f.gcd(&f.derivative()), modulus.mul(&f, &f));
    let expected = work();
    thread::scope(|scope| {
        for running in [(); 4].map(|()| scope.spawn(work)) {
            assert_eq!(running.join().unwrap(), expected);
        }
    });
}

#[test]
fn any_wrapper_may_be_a_threads_first() {
    let (prime, power) = (two_to(521) - 1, Integer::from(10).pow(30_000));
    let f = IntPoly::new([1; 3000]);
    let [above, below] = [1, 2].map(|step| Rational::new(&prime + step, &prime - step).unwrap());
    let works: [&(dyn Fn() -> bool + Sync); 8] = [
        &|| above < below,
        &|| prime.is_probable_prime(),
        &|| prime.is_proved_prime(),
        &|| power.to_string().len() == 30_001,
        &|| (&f * &f).degree() == 5998,
        &|| Modulus::new(65521.into()).mul(&f, &f).degree() == 5998,
        &|| WordPoly::new(&f, 65521).is_squarefree(),
        &|| trial_divide(&(1_000_003i64 * 1_000_033).into(), 0).0.len() == 2,
    ];
    for work in works {
        assert!(thread::scope(|scope| scope.spawn(work).join().unwrap()));
    }
}

/// The thread frees no integer itself.
#[test]
fn a_thread_may_do_nothing_but_make_its_result() {
    assert_eq!(*thread::spawn(|| IntPoly::chebyshev_t(200)).join().unwrap().leading(), two_to(199));
    let field = Fq::prime(&(two_to(127) - 1));
    let (sum, term) = (field.one(), field.integer(&two_to(100)));
    let sum = thread::scope(|scope| scope.spawn(|| sum + &term).join().unwrap());
    assert_eq!(sum, field.integer(&(two_to(100) + 1)));
}

#[test]
fn an_integer_may_be_dropped_after_the_caches() {
    thread_local!(static KEPT: RefCell<Integer> = const { RefCell::new(Integer::ZERO) });
    // Destructors run in the reverse order of first use.
    let keep = || KEPT.with_borrow_mut(|kept| kept.add_mul(&two_to(100), &two_to(100)));
    let bits = thread::spawn(move || (keep(), KEPT.with_borrow(Integer::bits)).1);
    assert_eq!(bits.join().unwrap(), 201);
}
