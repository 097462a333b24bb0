//! `IntPoly` and `RatPoly`.

use montes_arith::{IntPoly, Integer, NumberTheory, RatPoly, Rational};
use montes_testkit::cases;

use crate::support::{any_poly, edges, monic, panics, poly, product, two_to};

#[test]
fn products_powers_and_quotients_agree_with_the_schoolbook() {
    for mut rng in cases("products", 150) {
        let most = rng.pick(&[4, 8, 70]);
        let (a, b) = (any_poly(&mut rng, most), any_poly(&mut rng, most));
        assert_eq!(&a * &b, product(&a, &b));
        assert_eq!(&a * &a, product(&a, &a));
        assert_eq!(&a + &b - &a, b);
        assert!((-&a + &a).is_zero());

        let (base, k) = (any_poly(&mut rng, 4), rng.size(0..=9));
        assert_eq!(base.pow(k as u64), (0..k).fold(IntPoly::one(), |power, _| product(&power, &base)));

        let degree = rng.size(0..=most);
        let (divisor, remainder) = (monic(&mut rng, degree), poly(&mut rng, degree));
        assert_eq!((product(&a, &divisor) + &remainder).div_rem(&divisor), (a, remainder));
    }
    assert!(panics(|| IntPoly::x().div_rem(&IntPoly::zero())));
}

#[test]
fn substitutions_commute_with_evaluation() {
    for mut rng in cases("substitutions", 100) {
        let most = rng.pick(&[5, 5, 80]);
        let (f, g) = (any_poly(&mut rng, most), any_poly(&mut rng, if most > 5 { 2 } else { 4 }));
        let (c, x) = (rng.pick(&edges()), rng.integer(70));
        assert_eq!(f.compose(&g).evaluate(&x), f.evaluate(&g.evaluate(&x)));
        assert_eq!(f.translate(&c).evaluate(&x), f.evaluate(&(&x + &c)));
        assert_eq!(f.scale_variable(&c).evaluate(&x), f.evaluate(&(&x * &c)));
        assert_eq!(f.scale_roots(&c).evaluate(&(&x * &c)), f.evaluate(&x) * c.pow(f.degree() as u64));
        assert_eq!(f.shift_up(3).evaluate(&x), f.evaluate(&x) * x.pow(3));
        assert_eq!(f.derivative().evaluate(&c), *f.translate(&c).coefficient(1));
    }
}

#[test]
fn contents_and_valuations_are_those_of_the_coefficients() {
    for mut rng in cases("contents", 200) {
        let base = rng.pick(&[2.into(), 3.into(), 6.into(), two_to(62), two_to(64) + 1]);
        let f = any_poly(&mut rng, 7).map(|c| c * base.pow(rng.size(1..=4) as u64));
        assert_eq!(f.valuation(&base), f.coefficients().iter().filter_map(|c| c.valuation(&base)).min());
        let content = f.coefficients().iter().fold(Integer::ZERO, |gcd, c| gcd.gcd(c));
        assert_eq!(f.content_with(&Integer::ZERO), content);
        assert_eq!(&f.primitive_part() * &content, if f.leading().is_negative() { -&f } else { f.clone() });
        assert!(f.coefficients().iter().all(|c| c.bits() <= f.max_bits()));
        assert_eq!(IntPoly::from(f.clone().into_coefficients()), f);
    }
}

#[test]
fn resultants_and_discriminants_are_products_over_the_roots() {
    for mut rng in cases("resultants", 100) {
        let (lead, from) = (rng.pick(&[1, -1, 6]), edges());
        let roots: Vec<Integer> = (0..rng.size(1..=6)).map(|_| rng.pick(&from)).collect();
        let linear = |root: &Integer| IntPoly::new([-root, Integer::ONE]);
        let f = roots.iter().fold(IntPoly::new([lead]), |f, root| product(&f, &linear(root)));
        let (g, lead, n) = (any_poly(&mut rng, 8), Integer::from(lead), roots.len());
        let values: Integer = roots.iter().map(|root| g.evaluate(root)).product();
        assert_eq!(f.resultant(&g), values * lead.pow(g.degree() as u64));
        assert_eq!(g.resultant(&f), f.resultant(&g) * if n * g.degree() % 2 == 1 { -1 } else { 1 });
        let gaps = (0..n).flat_map(|i| (0..i).map(move |j| (i, j))).map(|(i, j)| &roots[i] - &roots[j]);
        assert_eq!(f.discriminant(), (gaps.product::<Integer>() * lead.pow(n as u64 - 1)).pow(2));
    }
    assert_eq!([0, 5].map(|c| IntPoly::new([c]).discriminant()), [0, 0]);
}

#[test]
fn gcds_and_factors_of_products_of_eisenstein_polynomials() {
    for mut rng in cases("factors over Z", 40) {
        let mut eisenstein = |degree: usize| {
            let f = &poly(&mut rng, degree - 1).shift_up(1) * &Integer::from(2);
            f + &IntPoly::new([2]) + &IntPoly::new([rng.pick(&[1, 3])]).shift_up(degree)
        };
        let [a, b, c] = [1, 2, 5].map(&mut eisenstein);
        let f = &product(&product(&a, &c), &b.pow(2)) * &Integer::from(-6);
        assert_eq!(f.gcd(&product(&b, &c).shift_up(2)), product(&b, &c));
        assert_eq!(f.gcd(&IntPoly::zero()), -&f);
        assert_eq!(f.gcd(&IntPoly::new([4])), IntPoly::new([2]));
        assert_eq!(f.factor(), [(a, 1), (b, 2), (c, 1)]);
    }
    assert!(IntPoly::zero().factor().is_empty() && IntPoly::new([6]).factor().is_empty());
    assert!(IntPoly::zero().gcd(&IntPoly::zero()).is_zero());
}

#[test]
fn the_factors_of_x_to_the_n_minus_one_are_cyclotomic() {
    let factors = (IntPoly::one().shift_up(60) - &IntPoly::one()).factor();
    let mut orders: Vec<_> = factors.iter().filter_map(|(factor, _)| factor.cyclotomic_order()).collect();
    orders.sort_unstable();
    assert_eq!(orders, [1, 2, 3, 4, 5, 6, 10, 12, 15, 20, 30, 60]);
    for other in [&[][..], &[1], &[0, 1], &[1, 2, 1], &[1, 3, 1], &[-1, 0, -1], &[1, 0, 1, 0, 1]] {
        assert_eq!(IntPoly::new(other.iter().copied()).cyclotomic_order(), None);
    }
}

#[test]
fn rational_polynomials_stay_in_lowest_terms() {
    for mut rng in cases("rational polynomials", 100) {
        let mut draw = || {
            let denominator = rng.until(|rng| rng.pick(&edges()), |d| !d.is_zero());
            RatPoly::new(any_poly(&mut rng, 5), denominator)
        };
        let (a, b) = (draw(), draw());
        assert!(*a.denominator() > 0 && a.numerator().content_with(a.denominator()).is_one());
        assert_eq!(&(&a + &b) - &b, a);
        assert_eq!((&a * &b).coefficient(0), &a.coefficient(0) * &b.coefficient(0));
        let coefficients: Vec<Rational> = (0..6).map(|i| a.coefficient(i)).collect();
        assert_eq!(RatPoly::from_coefficients(&coefficients), a);

        let modulus = monic(&mut rng, 5);
        let inverse = a.inverse_mod(&modulus);
        assert_eq!(inverse.is_some(), a.numerator().gcd(&modulus).is_one());
        if let Some(inverse) = inverse {
            let one = &a * &inverse;
            assert_eq!(one.numerator().div_rem(&modulus).1, IntPoly::constant(one.denominator().clone()));
        }
    }
    assert_eq!(RatPoly::from(IntPoly::new([2, 2])).inverse_mod(&IntPoly::new([-1, 0, 1])), None);
}

#[test]
fn polynomials_are_written_from_the_highest_term() {
    let text = |coefficients: &[i64], d: i64| {
        RatPoly::new(IntPoly::new(coefficients.iter().copied()), d.into()).to_string()
    };
    assert_eq!(text(&[15, 0, -6, 0, 1], 6), "1/6*x^4 - x^2 + 5/2");
    assert_eq!([text(&[], 3), text(&[1], -1), text(&[1, -1], 1)], ["0", "-1", "-x + 1"]);
    let mut out = Vec::new();
    IntPoly::new([-two_to(64), two_to(62)]).push_text("θ", &mut out);
    assert_eq!(out, format!("{}*θ - {}", 1u64 << 62, 1u128 << 64).into_bytes());
}

#[test]
fn results_beyond_gmp_panic_and_do_not_abort() {
    let f = IntPoly::one().shift_up(10_000) + &IntPoly::new([two_to(10_000_000), Integer::ONE]);
    assert!(panics(|| f.discriminant()) && panics(|| f.resultant(&f.derivative())));
    assert!(panics(|| RatPoly::from(f.derivative()).inverse_mod(&f)));
    assert!(panics(|| f.pow(100_000)) && panics(|| IntPoly::x().pow(u64::MAX)));
}
