//! Discriminants, pseudo-bases and prime ideals.

use montes::{Answer, Effort, Extension, Integer, NumberField, Options, Prime, RelativeOrder};
use montes_testkit::{Rng, cases, gp};

use crate::sample::sample;
use crate::support::{Pari, extension, ground, in_y, read};

/// An extension whose discriminant factors at once, and the prime that it was made for.
fn draw(rng: &mut Rng) -> Option<(RelativeOrder, Prime)> {
    let sample = sample(rng);
    let options = Options::new().effort(Effort::Quick);
    let ground = NumberField::with_options(sample.ground.parse().unwrap(), &options).ok()?;
    let extension = match ground.extension(read(&ground, &sample.polynomial)) {
        Err(montes::Error::ReducibleOverGround { .. } | montes::Error::Constant { .. }) => return None,
        other => other.unwrap(),
    };
    let answer = extension.maximal_order().unwrap_or_else(|error| panic!("{extension:?}: {error}"));
    Some((answer.complete().ok().filter(|_| extension.degree() > 1)?, Prime::new(sample.p).unwrap()))
}

#[test]
fn seeded_extensions_agree_with_pari() {
    let (mut total, mut wild) = (0, 0);
    for mut rng in cases("relative", 100) {
        let (order, p) = rng.until(draw, Option::is_some).unwrap();
        let (extension, pari) = (order.extension(), Pari::new(order.extension()));
        pari.has_discriminant(&order);
        pari.has_module(&order);
        pari.has_primes(&order, &[p.clone(), Prime::new(rng.pick(&[2, 3, 5, 7, 1031])).unwrap()]);

        let above = order.discriminant().iter().filter(|(ideal, _)| *ideal.prime() == p);
        assert!(above.eq(extension.order_maximal_at(std::slice::from_ref(&p)).unwrap().discriminant()));
        let below = extension.ground().primes_above(&p).unwrap();
        let mut primes = below.iter().flat_map(|below| extension.primes_above(below).unwrap());
        let p = usize::try_from(u64::try_from(p.value()).unwrap()).unwrap();
        (total, wild) =
            (total + 1, wild + usize::from(primes.any(|ideal| ideal.ramification_index() % p == 0)));
    }
    println!("{total} extensions, {wild} of them wild");
    assert!(2 * wild > total, "only {wild} of {total} are wild");
}

#[test]
fn kummer_extensions_have_the_discriminant_of_their_compositum() {
    for (m, text) in [(9, "x^9 - 10"), (8, "x^8 - 17"), (16, "x^4 - 3"), (7, "x^7 - 14")] {
        let order = extension(&format!("polcyclo({m})"), text).maximal_order().unwrap().complete().unwrap();
        let want = gp(&format!("nfdisc([polcompositum(polcyclo({m}), {text})[1], [2, 3, 5, 7, 17]])"));
        assert_eq!(order.absolute_discriminant().unwrap().to_string(), want);
    }
}

#[test]
fn a_kummer_extension_of_degree_500_has_its_local_discriminants() {
    // The splitting field of x^q - a, for q = pʳ and a prime a ≠ p, is totally and tamely ramified above a.
    let order = extension("polcyclo(25)", "x^25 - 7").maximal_order().unwrap().complete().unwrap();
    let above = |p: i64| order.discriminant().iter().filter(move |(ideal, _)| *ideal.prime().value() == p);
    assert!(above(7).map(|(_, exponent)| *exponent).eq([24; 5]));
    // 7⁴ = 1 + 96·25, so 7 is a fifth power in Q₅ and no 25th. The local extension has degree 5 and is that
    // of a fifth root of 6, which PARI can do.
    let local =
        gp("K = nfinit(polcyclo(25, y)); idealval(K, rnfdisc(K, x^5 - 6)[1], idealprimedec(K, 5)[1])");
    assert_eq!(above(5).map(|(_, exponent)| exponent).sum::<i64>(), 5 * local.parse::<i64>().unwrap());
}

fn with_options(over: &str, text: &str, options: &Options) -> Extension {
    let ground = ground(over, options);
    ground.extension(read(&ground, text)).unwrap()
}

#[test]
fn composites_are_treated_as_over_q() {
    let (p, q) = (Integer::from(10).pow(59) + 19, Integer::from(10).pow(60) + 7);
    let (quick, c) = (Options::new().effort(Effort::Quick), &p * &q);
    gp(&format!("addprimes([{p}, {q}])"));
    for (over, text, is_ramified) in [
        ("y^2 + 5", format!("x^2 - {c}"), true),
        ("y^2 + 5", format!("x^3 - {c}^2*(y + 1)"), true),
        ("y^3 - 2", format!("x^2 - {c}^2*y"), false),
        ("y^2 + 1", format!("({c}*x)^3 + y*{c}*x + 1"), false),
        (&format!("y^2 - {c}"), "x^2 - y".into(), true),
        // Of the two prime ideals above each of p and q, only one divides the constant term.
        (&format!("y^2 + y + {c}"), "x^3 - y^4".into(), true),
    ] {
        let extension = with_options(over, &text, &quick);
        let (answer, pari) = (extension.maximal_order().unwrap(), Pari::new(&extension));
        assert_eq!(matches!(answer, Answer::Conditional(_)), is_ramified, "{text}");
        let (order, composites) = answer.into_parts();
        assert_eq!(composites.contains(&c), is_ramified);
        pari.has_module(&order);
        assert_eq!(order.discriminant_norm().to_string(), gp("idealnorm(NF, rnfdisc(NF, G)[1])"));
        if !over.contains("y + ") {
            let told =
                with_options(over, &text, &quick.clone().known_primes([Prime::new(p.clone()).unwrap()]));
            pari.has_discriminant(&told.maximal_order().unwrap().complete().unwrap());
        }
    }
}

#[test]
fn an_order_at_some_primes_is_that_of_the_root_elsewhere() {
    let extension = extension("y^2 + 3", "x^2 - 25*16*(1 + y)/2*(y + 2)");
    let basis = extension.order_maximal_at(&[Prime::new(5).unwrap()]).unwrap().pseudo_basis().unwrap();
    let fifth = extension.ground().ideal(&[extension.ground().element(&"1/5".parse().unwrap()).unwrap()]);
    assert!(basis[1].ideal().equals(&fifth.unwrap()).unwrap());
}

/// Modulo the composite, the ground polynomial has a repeated factor, and only some of the prime ideals with one
/// polygon ramify: those of its simple factors, of its repeated ones, or of a residual polynomial.
#[test]
fn a_bundle_is_split_where_the_composite_divides_the_discriminant_of_the_ground_field() {
    let (p, q) = (Integer::from(10).pow(59) + 19, Integer::from(10).pow(60) + 7);
    let (quick, c) = (Options::new().effort(Effort::Quick), &p * &q);
    for (over, radicand) in [
        (format!("y^2*(y - 1)*(y - 2) + {c}"), "y - 1".into()),
        (format!("y^2*(y - 1)^2 + {c}"), "y^3".into()),
        (format!("(y - {c})*(y - 2*{c}) + {c}^3"), format!("(y/{c} - 1)^3")),
    ] {
        let extension = with_options(&over, &format!("x^2 - ({radicand})"), &quick);
        let (order, composites) = extension.maximal_order().unwrap().into_parts();
        assert!(composites.contains(&c), "{over}");
        // At an odd prime ideal of value v, the discriminant has the exponent v mod 2, and the index ⌊v/2⌋.
        let [_, pole] = order.pseudo_basis().unwrap()[1].ideal_generators().map(in_y);
        let claim = format!(
            "K = nfinit([{over}, [{p}, {q}]]); above = idealprimedec(K, {p}); v = [nfeltval(K, {radicand}, P) | P <- above];
            [valuation({norm}, {p}) == sum(i = 1, #v, v[i] % 2 * above[i].f),
             [-min(0, nfeltval(K, {pole}, P)) | P <- above] == v \\ 2]",
            norm = order.discriminant_norm()
        );
        assert_eq!(gp(&claim.replace('\n', " ")), "[1, 1]", "{over}");
    }
}
