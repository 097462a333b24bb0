//! Families whose invariants are known.

use montes::{FunctionField, Integer};
use montes_testkit::cases;

use crate::sample::{FIELDS, curve, field_of, ground, polynomial};

fn gcd(a: u64, b: u64) -> u64 {
    if b == 0 { a } else { gcd(b, a % b) }
}

fn count(field: &FunctionField, degree: usize) -> Integer {
    field.place_counts(degree).unwrap().swap_remove(degree - 1)
}

/// Hurwitz's formula for `xⁿ = ∏ (t - a)^m`, whose root is shifted and scaled to hide that shape.
#[test]
fn kummer_covers() {
    for mut rng in cases("Kummer covers", 40) {
        let (constants, n) = (rng.pick(&FIELDS[3..]), rng.pick(&[2, 4, 11]));
        let (constants, n) = if constants == "GF(4)" { ("GF(25)", 6) } else { (constants, n) };
        let exponents = [1 + n * rng.size(0..=2) as u64, rng.size(1..=20) as u64, rng.size(1..=9) as u64];
        let ([a, b, c], shift) = (exponents, polynomial(&mut rng, &ground(constants, "t"), 3));
        let scale = rng.pick(&["1", "t^2", "1/(t + 1)", "(t^2 + t + 2)"]);
        let field = curve(constants, &format!("({scale}*x + {shift})^{n} = t^{a}*(t - 1)^{b}*(t - 2)^{c}"));
        let different: u64 = [a, b, c, a + b + c].iter().map(|&m| n - gcd(n, m)).sum();
        assert_eq!(2 * field.genus().unwrap() + 2 * n, different + 2, "{field:?}");
    }
}

/// For `x^p - x = h` with poles of orders m prime to p, the different has `(p - 1)(m + 1)` at each. Adding
/// `g^p - g` to h changes nothing.
#[test]
fn artin_schreier_covers() {
    for mut rng in cases("Artin-Schreier covers", 30) {
        let (constants, p) =
            rng.pick(&[("GF(2)", 2), ("GF(3)", 3), ("GF(5)", 5), ("GF(8)", 2), ("GF(9)", 3)]);
        let [a, b] = [0; 2].map(|_| rng.until(|rng| rng.size(1..=9) as u64, |m| m % p != 0));
        let g = format!("({}/t^{})", polynomial(&mut rng, &ground(constants, "t"), 6), rng.size(0..=4));
        let field = curve(constants, &format!("x^{p} - x = t^{a} + t^-{b} + {g}^{p} - {g}"));
        assert_eq!(2 * field.genus().unwrap(), (p - 1) * (a + b), "{field:?}");
        assert_eq!(field.place("t").unwrap().different_exponent().unwrap(), (p - 1) * (b + 1));
    }
}

/// The curve `x^r + x = t^(r+1)` has r³ + 1 points over F_r², and no more over F_r⁴. At infinity its
/// functions have the orders that r and r + 1 generate.
#[test]
fn hermitian_curves() {
    for r in [2u64, 3, 4, 5, 8] {
        let field = curve(&format!("GF({r}^2)"), &format!("x^{r} + x = t^({r} + 1)"));
        assert_eq!(field.genus().unwrap(), r * (r - 1) / 2);
        assert_eq!(field.place_counts(2).unwrap(), [r.pow(3) as i64 + 1, 0]);
        let (infinity, most) = (field.place("infinity").unwrap(), r * r);
        let basis =
            field.divisor_of([(infinity.clone(), most as i64)]).unwrap().riemann_roch_basis().unwrap();
        let mut orders: Vec<_> =
            basis.iter().map(|f| -infinity.valuation(f).unwrap().unwrap() as u64).collect();
        orders.sort();
        assert_eq!(orders, (0..=most).filter(|m| m % r * (r + 1) <= *m).collect::<Vec<_>>());
    }
}

/// Fermat's curves are smooth. Lissajous's are rational, with all `(m - 1)(n - 1)/2` singular points nodes.
#[test]
fn plane_curves() {
    for (constants, n) in [("GF(2)", 15), ("GF(1009)", 30), ("GF(27)", 14), ("GF(2^89 - 1)", 13)] {
        assert_eq!(curve(constants, &format!("x^{n} + t^{n} = 1")).genus().unwrap(), (n - 1) * (n - 2) / 2);
    }
    // Chebyshev's polynomial of degree 2^k·3^l, scaled to be monic.
    let chebyshev = |variable: &str, squarings: usize, cubings: usize| {
        let squared = (0..squarings).fold(variable.to_owned(), |inner, _| format!("({inner}^2 - 2)"));
        (0..cubings).fold(squared, |inner, _| format!("({inner}^3 - 3*{inner})"))
    };
    for constants in ["GF(5)", "GF(49)", "GF(1000003)"] {
        let field = curve(constants, &format!("{} = {}", chebyshev("x", 4, 0), chebyshev("t", 0, 3)));
        assert_eq!((field.genus().unwrap(), field.index().unwrap().degree()), (0, 15 * 26 / 2));
    }
}

/// The sum of the roots of `t - a` for k values a generates an extension of type (2, …, 2), which no
/// splitting of a prime shows to be a field.
#[test]
fn a_multiquadratic_field() {
    let equation = "(x^2 - 2*t - 1)^2 - 4*t*(t + 1)";
    assert_eq!(curve("GF(7)", equation).genus().unwrap(), 0);
    // The norm of that polynomial at x + √(t + 3), in which the even part is A and the odd part B·√(t + 3).
    let (a, b) = ("((x^2 - t + 2)^2 + 4*x^2*(t + 3) - 4*t*(t + 1))", "(4*x*(x^2 - t + 2))");
    for constants in ["GF(7)", "GF(25)", "GF(2^89 - 1)"] {
        assert_eq!(curve(constants, &format!("{a}^2 - {b}^2*(t + 3)")).genus().unwrap(), 1);
    }
}

/// `(x² - h)² + t²` is the norm from F_q(i) of `x² = h + i·t`, a curve over the larger field.
#[test]
fn constants_that_grow() {
    for (p, h) in [(3, "t^5 + 1"), (7, "t^3 + t + 1"), (11, "t^6 + 2")] {
        let field = curve(&format!("GF({p})"), &format!("(x^2 - ({h}))^2 + t^2"));
        let above = curve(&format!("GF({p}^2, z^2 + 1)"), &format!("x^2 = {h} + z*t"));
        assert_eq!((field.constant_degree().unwrap(), field.genus().unwrap()), (2, above.genus().unwrap()));
        assert_eq!(
            [1, 2, 3, 4].map(|d| count(&field, d)),
            [0.into(), count(&above, 1), 0.into(), count(&above, 2)]
        );
        assert_eq!(field.divisor("0").unwrap().riemann_roch_basis().unwrap().len(), 2);
    }
    let field = curve("GF(2)", "x^3 + x + 1");
    assert_eq!(
        (field.constant_degree().unwrap(), field.genus().unwrap(), count(&field, 3)),
        (3, 0, 9.into())
    );
}

/// `x² = t³ + t` is supersingular for p ≡ 3 mod 4, with `(p^j - (-1)^j)²` points over the field of degree 2j.
#[test]
fn the_zeta_function_reaches_high_degrees() {
    let counts = curve("GF(7)", "x^2 = t^3 + t").place_counts(60).unwrap();
    let points: Integer = (1..=60).filter(|d| 60 % d == 0).map(|d| &counts[d as usize - 1] * d).sum();
    assert_eq!(points, (Integer::from(7).pow(30) - 1).pow(2));
    assert_eq!(count(&curve("GF(2^89 - 1)", "x^2 = t"), 1), Integer::from(2).pow(89));
}

/// Where the affine curve is smooth, its points are the places of degree 1 at which t is finite.
#[test]
fn points_by_brute_force() {
    let mut smooth = 0;
    for mut rng in cases("points", 60) {
        let (p, n) = (rng.pick(&[2, 3, 5, 13]), rng.size(2..=5));
        let mut terms: Vec<_> =
            (0..6).map(|_| (rng.range(1..=p - 1), rng.size(0..=n - 1), rng.size(0..=4))).collect();
        terms.push((1, n, 0));
        let text: Vec<_> = terms.iter().map(|(c, i, j)| format!("{c}*x^{i}*t^{j}")).collect();
        let ground = ground(&format!("GF({p})"), "t");
        let Some(field) = field_of(&ground, &text.join(" + ")).filter(|f| f.index().unwrap().degree() == 0)
        else {
            continue;
        };
        let value = |x: i64, t: i64| {
            terms.iter().map(|&(c, i, j)| c * x.pow(i as u32) * t.pow(j as u32)).sum::<i64>()
        };
        let affine = (0..p * p).filter(|k| value(k / p, k % p) % p == 0).count();
        let infinite = field
            .places_above(&ground.infinity())
            .unwrap()
            .iter()
            .filter(|place| place.degree() == 1)
            .count();
        assert_eq!(count(&field, 1), Integer::from(affine + infinite), "{field:?}");
        smooth += 1;
    }
    assert!(smooth > 10);
}
