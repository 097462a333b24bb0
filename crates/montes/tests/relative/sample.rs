//! Seeded polynomials over number fields, most of them wildly ramified and with a large index.

use montes_testkit::Rng;

/// Each with a prime, and an element that is small above it. Among them are fields with no power basis, with
/// class number above 1, with local rings that their root does not generate, and polynomials that are not monic.
const GROUNDS: [(&str, i64, &str); 20] = [
    ("y^2 + 1", 2, "1 + y"),
    ("y^2 + 5", 2, "1 + y"),
    ("y^2 + 23", 2, "(1 + y)/2"),
    ("y^2 + 3", 2, "2"),
    ("y^2 + 3", 3, "y"),
    ("y^2 - 32", 2, "y/4"),
    ("y^2 + 243", 3, "y/9"),
    ("y^2 + y + 1", 2, "2"),
    ("y^3 - y^2 - 2*y - 8", 2, "y"),
    ("y^3 - 2", 3, "y + 1"),
    ("y^3 - 10", 3, "y - 1"),
    ("y^3 - 28", 2, "y"),
    ("y^4 + 1", 2, "1 - y"),
    ("y^4 - y^2 + 1", 2, "1 + y^3"),
    ("y^4 + y^3 + y^2 + y + 1", 5, "1 - y"),
    ("y^4 + 72*y + 27", 3, "y"),
    ("(y^2 + y + 1)^2 + 8", 2, "y^2 + y + 1"),
    ("2*y^2 - 3", 2, "2*y"),
    ("9*y^3 + 3*y/2 - 2", 3, "6*y"),
    ("3*y - 1", 2, "2"),
];

pub struct Sample {
    pub ground: String,
    pub p: i64,
    pub polynomial: String,
}

fn coefficient(rng: &mut Rng) -> String {
    let mut digit = || rng.pick(&[0, 0, 1, 1, -1, 2, 3]);
    format!("({} + ({})*y + ({})*y^2)", digit() | 1, digit(), digit() / 2)
}

/// Powers and products of keys, each time disturbed by a higher power of the small element.
pub fn sample(rng: &mut Rng) -> Sample {
    let (ground, p, small) = rng.pick(&GROUNDS);
    let (ground, small) = match rng.one_in(5) {
        true => (
            format!(
                "(y + {})^{} + ({})*{p}^{}",
                rng.range(0..=2),
                rng.range(2..=3),
                rng.range(-9..=9),
                rng.range(0..=5)
            ),
            p.to_string(),
        ),
        false => (ground.into(), small.into()),
    };
    let most = if ground.contains("y^4") || ground.contains(")^2") { 5 } else { 8 };
    let first = match rng.range(0..=4) {
        0 => (2, format!("(x^2 + x + {})", coefficient(rng))),
        1 | 2 => (1, format!("(x + {})", coefficient(rng))),
        _ => (1, "x".into()),
    };
    let (mut keys, mut digits) = (vec![first], 0);
    for _ in 0..rng.size(1..=3) {
        let (last, other, power) =
            (&keys[keys.len() - 1], rng.pick(&keys), rng.pick(&[p, p, p, p * p, 2, 3]));
        let (degree, top) = match rng.one_in(5) {
            true => (last.0 + other.0, format!("{}*{}", last.1, other.1)),
            false => (last.0 * power, format!("{}^{power}", last.1)),
        };
        if degree <= most {
            digits += rng.range(0..=7);
            let monomial = format!("x^{}", rng.range(0..=degree - 1) * rng.range(0..=1));
            let noise = format!("{} + ({small})*{}", monomial, rng.range(-2..=2));
            keys.push((degree, format!("({top} + ({small})^{digits}*{}*({noise}))", coefficient(rng))));
        }
    }
    let (degree, mut polynomial) = keys.swap_remove(keys.len() - 1);
    if degree <= 4 && rng.one_in(6) {
        polynomial =
            format!("{polynomial} + {}/{}*x^{}", coefficient(rng), rng.range(1..=4), rng.range(0..=degree));
    }
    Sample { ground, p, polynomial }
}
