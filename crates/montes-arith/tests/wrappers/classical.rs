//! The polynomials that have a name, against their recurrences.

use montes_arith::{IntPoly, Integer, RatPoly};

use crate::support::panics;

#[test]
fn orthogonal_polynomials_follow_their_recurrences() {
    /// The first two members, and `[a, b, c, d]` with `d·Pₙ₊₁ = (ax + b)·Pₙ − c·Pₙ₋₁`.
    fn check(member: fn(u32) -> RatPoly, second: [i64; 2], rule: fn(i64) -> [i64; 4]) {
        assert_eq!([member(0), member(1)], [IntPoly::one().into(), IntPoly::new(second).into()]);
        for n in 1..80 {
            let [a, b, c, d] = rule(n.into());
            let times = |factor: [i64; 2], n| &RatPoly::from(IntPoly::new(factor)) * &member(n);
            assert_eq!(times([d, 0], n + 1), &times([b, a], n) - &times([c, 0], n - 1));
        }
        assert!(panics(|| member(u32::MAX)));
    }
    check(|n| IntPoly::chebyshev_t(n).into(), [0, 1], |_| [2, 0, 1, 1]);
    check(|n| IntPoly::chebyshev_u(n).into(), [0, 2], |_| [2, 0, 1, 1]);
    check(|n| IntPoly::hermite(n).into(), [0, 2], |n| [2, 0, 2 * n, 1]);
    check(RatPoly::legendre, [0, 1], |n| [2 * n + 1, 0, n, n + 1]);
    check(RatPoly::laguerre, [1, -1], |n| [-1, 2 * n + 1, n, n + 1]);
}

#[test]
fn cyclotomic_polynomials_multiply_to_x_to_the_n_minus_one() {
    for n in (1..=40).chain([105, 360]) {
        let factors = (1..=n).filter(|d| n % d == 0).map(IntPoly::cyclotomic);
        let expected = IntPoly::x().pow(n.into()) - &IntPoly::constant(Integer::ONE);
        assert_eq!(factors.fold(IntPoly::one(), |product, factor| &product * &factor), expected);
    }
    assert!(panics(|| IntPoly::cyclotomic(0)) && panics(|| IntPoly::cyclotomic(u32::MAX)));
}
