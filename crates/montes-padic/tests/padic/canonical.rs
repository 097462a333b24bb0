use montes_arith::fq::Fq;
use montes_arith::{Integer, NumberTheory};
use montes_core::Prime;
use montes_padic::LocalField;
use montes_testkit::{cases, gp, pari};

use crate::{all_fields, field, polynomials, prime};

/// The rule itself for f = 1, by trying every uniformiser to Krasner's bound.
#[test]
fn the_canonical_polynomial_has_the_least_digits() {
    for (p, e, places) in [(2, 2, 3), (2, 4, 5), (3, 3, 2), (2, 6, 7), (3, 6, 4), (5, 5, 2)] {
        let fields = all_fields(p, e).into_iter().filter(|field| field.ramification_index() == e);
        for field in fields.step_by(e / 2) {
            let (phi, family) = (field.canonical_polynomial(), field.family());
            let ram = family.rams().last().unwrap();
            let last = format!("{} + floor({ram}) + 1", field.discriminant_exponent());
            let least = gp(&format!(
                "my(least = 0, count = 0, g = znprimroot({p})); forvec(u = vector({places}, i, [i == 1, {p} - 1]), \
                 my(f = charpoly(Mod(x * Polrev(u), {phi})), key = concat(znlog(polcoef(f, 0) / {p}, g), \
                 [(polcoef(f, l % {e}) \\ {p}^(l \\ {e})) % {p} | l <- [{e} .. {last}]])); \
                 if (!least || lex(key, least) < 0, least = key; count = 0); count += key == least); \
                 Str(x^{e} + sum(l = {e}, {last}, least[l - {e} + 2] * {p}^(l \\ {e}) * x^(l % {e})), \" \", \
                 count / {p}^({places} - 1 - floor({ram})))"
            ));
            assert_eq!(least.trim(), format!("{phi} {}", field.automorphisms()));
        }
    }
}

#[test]
fn a_change_of_generator_changes_nothing() {
    let shapes = [
        (2, 8, 1),
        (2, 4, 2),
        (2, 2, 5),
        (2, 6, 2),
        (2, 12, 2),
        (2, 16, 1),
        (2, 3, 10),
        (2, 2, 12),
        (3, 3, 3),
        (3, 6, 2),
        (3, 9, 1),
        (3, 2, 9),
        (3, 8, 2),
        (5, 5, 2),
        (5, 10, 1),
        (7, 6, 3),
        (7, 7, 2),
        (31, 31, 1),
        (1_000_003, 6, 2),
    ];
    for (mut rng, (p, e, f)) in cases("generators", 2 * shapes.len()).zip(shapes.into_iter().cycle()) {
        let pair = polynomials(&format!(
            "(() -> setrand({}); my(nu = lift(ffinit({p}, {f})), digit = () -> Pol(vector({f}, i, random({p}^2))), F, g); \
             until(content(F) % {p}, F = digit()); \
             F = nu^{e} + {p} * (F + sum(i = 1, {e} - 1, {p}^random(3) * digit() * nu^i)); \
             until(issquarefree(g), g = charpoly(Mod(Pol(vector(5, i, random(5) - 2)) * {p}^(random(3) - 1), F))); \
             [F, g])()",
            rng.word() / 2 + 1
        ));
        let [first, second] = [0, 1].map(|i| LocalField::completions(&pair[i], &prime(p)).unwrap());
        let key = |fields: &[LocalField]| {
            let mut key: Vec<_> =
                fields.iter().map(|l| (l.canonical_polynomial().to_string(), l.automorphisms())).collect();
            key.sort();
            key
        };
        assert_eq!(key(&first), key(&second), "{} at {p}", pair[0]);
        // The engine over the field finds its automorphisms in another way.
        for field in first.iter().filter(|field| field.degree() <= 16) {
            let canonical = field.canonical_polynomial();
            assert_eq!(field.roots(canonical, 1).unwrap().len(), field.automorphisms(), "{canonical} at {p}");
            assert!(!field.roots(&pair[1], 1).unwrap().is_empty(), "{canonical} at {p}");
        }
    }
}

#[test]
fn tame_fields_take_the_least_power_of_the_generator() {
    // The least primitive root of 7 is 3, and 3² = 2. That of 41 is 6, though 3 is no square either.
    for (given, p, canonical) in [
        ("x^3 - 28", 7, "x^3 + 21"),
        ("x^3 - 35", 7, "x^3 + 14"),
        ("x^2 - 3*41", 41, "x^2 + 246"),
        ("x^2 + 1", 7, "x^2 + 6*x + 3"),
        ("2*x - 3", 7, "x"),
    ] {
        assert_eq!(field(given, p).canonical_polynomial().to_string(), canonical);
    }
}

#[test]
fn outside_the_table_the_first_polynomial_by_height_is_taken() {
    let large = Integer::from(10).pow(69) + 9;
    for (p, f) in [
        (Integer::from(1_000_003), 2),
        (110_017.into(), 3),
        (large.clone(), 2),
        (2.into(), 93),
        (3.into(), 100),
    ] {
        let expected = gp(&format!(
            "(() -> for (h = 1, oo, for (k = 1, (h + 1)^{f} - 1, my(v = digits(k, h + 1), nu = x^{f} + Pol(v)); \
             if (vecmax(v) == h && polisirreducible(Mod(nu, {p})), return(Str(nu))))))()"
        ));
        let given = polynomials(&format!("[lift(ffinit({p}, {f}))]"));
        let unramified = LocalField::new(&given[0], &Prime::new(p).unwrap()).unwrap();
        assert_eq!(unramified.canonical_polynomial().to_string(), expected.trim());
    }
    let non_square: i64 = pari::value(&format!("my(g = 1); while (kronecker(g, {large}) == 1, g++); g"));
    let given = format!("x^2 + {} * {large}", 49 * non_square).parse().unwrap();
    let ramified = LocalField::new(&given, &Prime::new(large.clone()).unwrap()).unwrap();
    assert_eq!(ramified.canonical_polynomial().numerator()[0], large * non_square);
}

/// The rule names FLINT 3.6's table. A later table with more entries must be cut back to this one.
#[test]
fn the_table_of_conway_polynomials_has_not_grown() {
    let primes = (2..120_000).map(Integer::from).filter(Integer::is_probable_prime);
    let degrees = |p: Integer| {
        (2..if p < 300 { 500 } else { 30 }).filter(move |&f| Fq::conway_polynomial(&p, f).is_some())
    };
    let (count, sum) = primes.flat_map(degrees).fold((0, 0), |(count, sum), f| (count + 1, sum + f));
    assert_eq!((count, sum), (28_815, 189_669));
}

/// People store these polynomials. The file is never edited.
#[test]
fn stored_polynomials_are_still_canonical() {
    for line in include_str!("canonical-version-1.txt").lines() {
        let (p, stored) = line.split_once(' ').unwrap();
        assert_eq!(field(stored, p.parse().unwrap()).canonical_polynomial().to_string(), stored);
    }
}
