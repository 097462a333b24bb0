//! Many trinomials against the general engine.

use montes_arith::{IntPoly, NumberTheory, RatPoly};
use montes_testkit::{Rng, cases, is_irreducible, pari, scaled};

use super::lattice::coordinates;
use super::{check_at, check_with_pari, rich_trinomial, trinomial};
use crate::methods::tests::algebra;
use crate::methods::trinomial::local::discriminant;
use crate::{Answer, Effort, Error, Form, Integer, Method, NumberField, Options, Polynomial, Prime};

/// Holds the whole-field answers of both methods against the engine, then those at each prime.
fn check_field(f: &Polynomial) {
    let maximal = |field: &NumberField| {
        let order = field.maximal_order().unwrap().complete().unwrap();
        (
            order.basis(Form::Hermite).unwrap().map(Result::unwrap).collect::<Vec<_>>(),
            order.discriminant().unwrap(),
        )
    };
    let engine = algebra(Method::MaxMin, f.clone());
    let (hermite, discriminant) = maximal(&engine);
    for method in [Method::Trinomial, Method::Congruence] {
        let field = algebra(method, f.clone());
        assert_eq!(maximal(&field), (hermite.clone(), discriminant.clone()), "{method} on {f}");
        let glued = field.trinomial_basis(method).unwrap().complete().unwrap();
        assert_eq!(*glued.discriminant(), discriminant, "{f}: {glued}");
        assert!(glued.basis().iter().all(|element| coordinates(&hermite, element).is_some()), "{f}: {glued}");
        assert!(hermite.iter().all(|element| coordinates(glued.basis(), element).is_some()), "{f}: {glued}");
    }
    let mut primes = engine.critical_primes().unwrap().complete().unwrap();
    primes.extend([2, 3, 5, 7].map(|p| Prime::new(p).unwrap()));
    primes.sort();
    primes.dedup();
    for p in primes {
        check_at(f, p.value());
    }
}

/// The box has |a|, |b| ≤ 15, and reaches 300 at a scale of 400.
#[test]
fn small_trinomials() {
    let bound = scaled(225).isqrt() as i64;
    for (a, b) in (-bound..=bound).flat_map(|a| (-bound..=bound).map(move |b| (a, b))) {
        if !discriminant(&a.into(), &b.into()).is_zero() {
            check_field(&trinomial(a, b));
        }
    }
}

#[test]
fn high_powers_of_small_primes() {
    for mut rng in cases("rich trinomials", 2500) {
        let p = Integer::from(rng.pick(&[2, 2, 2, 3, 3, 5, 7]));
        let (a, b) = rich_trinomial(&mut rng, &p);
        check_at(&trinomial(a, b), &p);
    }
}

#[test]
fn primes_of_any_size() {
    for mut rng in cases("trinomials at large primes", 100) {
        let bits = rng.pick(&[5, 8, 31, 62, 63, 64, 65, 200]);
        let p = rng.prime(bits);
        let (a, b) = rich_trinomial(&mut rng, &p);
        let f = trinomial(a, b);
        check_at(&f, &p);
        if bits <= 65 && rng.one_in(4) && is_irreducible(f.rat_poly().numerator()) {
            check_with_pari(&f, &p);
        }
    }
}

/// Several primes to glue, with scaling, leading coefficients and fractions.
#[test]
fn whole_fields() {
    let smooth = |rng: &mut Rng, most: usize| -> Integer {
        let powers = [2, 3, 5, 7].map(|p| Integer::from(p).pow(rng.size(0..=most * 2 / p.min(4)) as u64));
        powers.into_iter().product::<Integer>() * rng.range(-9..=9)
    };
    for mut rng in cases("whole trinomial fields", 150) {
        let draw = |rng: &mut Rng| {
            let leading = if rng.one_in(2) { smooth(rng, 2) } else { 1.into() };
            IntPoly::new([smooth(rng, 5), smooth(rng, 4), 0.into(), 0.into(), leading])
        };
        let f = rng.until(draw, |f| f.degree() == 4 && !f.discriminant().is_zero());
        check_field(&RatPoly::new(f, rng.range(1..=12).into()).into());
    }
}

/// Two roots that agree to thousands of digits.
#[test]
fn deep_double_roots() {
    for mut rng in cases("deep trinomials", 12) {
        let p = Integer::from(rng.pick(&[2, 3, 5]));
        let t = rng.integer(3000) * 30 + 1;
        let b = t.pow(4) * 3 + p.pow(rng.size(1000..=2000) as u64) * rng.range(1..=20);
        check_at(&trinomial(t.pow(3) * -4, b), &p);
    }
}

/// The largest j and k of Theorem 2.1(a), and the least t, against a search through the residues.
#[test]
fn lifting_finds_what_a_search_finds() {
    for mut rng in cases("congruences by search", 400) {
        let p = rng.pick(&[2, 2, 3, 3, 5]);
        let (prime, base) = (Prime::new(p).unwrap(), Integer::from(p));
        let v = |n: &Integer| n.valuation(&base).unwrap_or(1000);
        let covered = |(a, b): &(Integer, Integer)| {
            (v(a) < 3 || v(b) < 4)
                && !(p == 2 && v(a) >= 3 && v(b) == 2)
                && base.pow(v(&discriminant(a, b))) < 1 << 20
        };
        let (a, b) = rng.until(|rng| rich_trinomial(rng, &base), covered);
        let vd = v(&discriminant(&a, &b));
        let lambda = u64::from(!(v(&a) >= 2 && (v(&b) == 2 || p == 2 && v(&b) == 0)));
        let best = |t: i64| {
            let (value, derivative) = (v(&(&a * t + &b + t.pow(4))), v(&(&a + 4 * t.pow(3))));
            let j = u64::from(vd >= 4 && value >= 2 + lambda && derivative >= 2 && 6 * t * t % p == 0);
            let k = (0..).take_while(|k| 4 * j + 2 * k <= vd && value >= j + 2 * k && derivative >= j + k);
            (j, k.last().unwrap(), -t)
        };
        let (j, k, minus_t) = (0..p.pow(vd as u32 / 2 + 1)).map(best).max().unwrap();
        let f = trinomial(a, b);
        let report = algebra(Method::Auto, f.clone()).method_report(Method::Congruence, &prime).unwrap();
        let found: Vec<_> =
            report.parameters().iter().map(|(name, value)| format!("{name}={value}")).collect();
        assert_eq!(found.join(" "), format!("j={j} k={k} t={}", -minus_t), "{f} at {p}");
    }
}

/// Δ = p⁸(256p − 27), and only the coefficients give p away. Row A2 has the index p³.
#[test]
fn a_large_prime_of_the_coefficients_is_found() {
    let p = Rng::new("large common prime").prime(300);
    let f = trinomial(p.pow(2), p.pow(3));
    let field = NumberField::with_options(f, &Options::new().effort(Effort::Quick)).unwrap();
    for method in [Method::Trinomial, Method::Congruence] {
        let found = field.trinomial_basis(method).unwrap().into_parts().0;
        assert_eq!(found.discriminant().valuation(&p), Some(2), "{method}");
    }
}

#[test]
fn an_unfactored_discriminant_is_reported() {
    // PARI's `factor(Δ, 2^20)` leaves a composite of 263 digits.
    let f = trinomial(Integer::from(10).pow(40) * 8, Integer::from(10).pow(90) * 8 + 7);
    let field = NumberField::with_options(f.clone(), &Options::new().effort(Effort::Quick)).unwrap();
    for method in [Method::Trinomial, Method::Congruence] {
        let Answer::Conditional(found) = field.trinomial_basis(method).unwrap() else { panic!("{method}") };
        assert!(
            found.unfactored().iter().all(|n| field.polynomial_discriminant().unwrap().is_multiple_of(n))
        );
        let index = field.polynomial_discriminant().unwrap().div_exact(found.accept().discriminant());
        assert_eq!(index.valuation(&2.into()), Some(2 * pari::index_valuation(&f, &2)));
    }
}

#[test]
fn other_polynomials_are_refused() {
    let others: [(&[i64], _); 4] = [
        (&[-1, -1, 0, 1], "degree 3"),
        (&[1, 1, 1, 0, 1], "a term in x^2"),
        (&[1, 1, 0, 1, 2], "a term in x^3"),
        (&[1, 1, 1, 1, 1], "terms in x^3 and x^2"),
    ];
    let two = Prime::new(2).unwrap();
    for (coefficients, found) in others {
        let field = |method| algebra(method, Polynomial::from_coefficients(coefficients.iter().copied()));
        let refusal = |method| {
            let needs = "it needs a multiple of x^4 + a*x + b, and this polynomial has";
            Some(Error::out_of_range(method, format!("{needs} {found}")))
        };
        for method in [Method::Trinomial, Method::Congruence] {
            assert_eq!(field(method).maximal_order().err(), refusal(method));
            assert_eq!(field(method).order_maximal_at(std::slice::from_ref(&two)).err(), refusal(method));
            assert_eq!(field(Method::Auto).trinomial_basis(method).err(), refusal(method));
        }
        assert_eq!(field(Method::Trinomial).primes_above(&two).err(), refusal(Method::Trinomial));
        assert_eq!(field(Method::Auto).trinomial_splitting(&two).err(), refusal(Method::Trinomial));
    }
    let other_method = algebra(Method::Auto, trinomial(1, 1)).trinomial_basis(Method::Ore);
    assert!(matches!(other_method, Err(Error::InvalidArgument { .. })));
}
