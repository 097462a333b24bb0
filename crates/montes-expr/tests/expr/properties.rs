//! Seeded properties: printing and reading, the fast paths, and precedence against GP.

use montes_arith::{IntPoly, Integer, RatPoly};
use montes_expr::{CoefficientOrder, Template, parse_named, parse_polynomial};
use montes_testkit::{Rng, cases, gp};

/// Sparse or dense, with coefficients on both sides of a machine word, and now and then fractions.
fn any_polynomial(rng: &mut Rng) -> RatPoly {
    let length = rng.pick(&[2, 6, 18, 300]);
    let (length, gaps, bits) = (rng.size(0..=length), rng.size(1..=4), rng.pick(&[1, 8, 60, 64, 500]));
    let denominator = if rng.one_in(3) { rng.integer(bits).abs() + 1 } else { Integer::ONE };
    let coefficients = (0..length).map(|_| if rng.one_in(gaps) { rng.integer(bits) } else { Integer::ZERO });
    RatPoly::new(IntPoly::new(coefficients), denominator)
}

#[test]
fn printing_and_then_reading_is_the_identity() {
    for mut rng in cases("print and read", 2000) {
        let polynomial = any_polynomial(&mut rng);
        let mut text = Vec::new();
        polynomial.push_text(rng.pick(&["x", "e", "T", "θ", "a_1"]), &mut text);
        let text = String::from_utf8(text).unwrap();
        assert_eq!(parse_polynomial(&text, None).as_ref(), Ok(&polynomial));
        assert_eq!(parse_named(&text, None).unwrap().polynomial, polynomial);
    }
}

#[test]
fn the_fast_path_agrees_with_the_general_parser() {
    let sums = [
        "x", "x", "x^2", "x^0", "x^15", "x^16", "+", "+", " - ", "-", "*", "3*", "0", "12", " ", "y", "e",
        "^",
    ];
    let lists = [",", ",", ", ", "1", "1", "0", "-", "7", "999999999999999999", "9223372036854775808"];
    let mut accepted = 0;
    for mut rng in cases("fast path", 100_000) {
        let is_list = rng.one_in(3);
        let pieces = if is_list { &lists[..] } else { &sums[..] };
        let text: String = (0..rng.size(1..=7)).map(|_| rng.pick(pieces)).collect();
        let text = if is_list { format!("[{text}]") } else { text };
        let order = rng.pick(&[None, Some(CoefficientOrder::Ascending), Some(CoefficientOrder::Descending)]);
        if montes_expr::expanded_size(&text, order).is_ok_and(|size| size > 10_000) {
            continue;
        }
        let general = parse_named(&text, order).map(|named| named.polynomial);
        accepted += usize::from(general.is_ok());
        assert_eq!(parse_polynomial(&text, order), general, "{text}");
    }
    assert!(accepted > 10_000);
    let overflow = ["999999999999999999"; 10].join("+");
    assert_eq!(parse_polynomial(&overflow, None).unwrap().to_string(), "9999999999999999990");
}

/// An expression in `atoms` that has only the brackets which chance gives it, so precedence decides.
fn expression(rng: &mut Rng, atoms: &[&str], divides: bool, depth: usize) -> String {
    let mut text = String::new();
    for index in 0..rng.size(1..=6) {
        if index > 0 {
            text.push_str(rng.pick(&[" + ", " - ", "*", "*"]));
        }
        if rng.one_in(5) {
            text.push('-');
        }
        match rng.size(0..=2) {
            0 if depth > 0 => text.push_str(&format!("({})", expression(rng, atoms, divides, depth - 1))),
            1 => text.push_str(&rng.range(0..=30).to_string()),
            _ => text.push_str(rng.pick(atoms)),
        }
        text.push_str(rng.pick(&["", "", "", "", "^2", "^3", "^1^2", "^0"]));
        if divides && rng.one_in(5) {
            text.push_str(rng.pick(&["/2", "/-3", "/2^2", "/5/7", "*2^-2", "/3!", "*(3*x^2 - 3)/(2*x + 2)"]));
        }
    }
    text
}

#[test]
fn expressions_have_the_value_that_gp_gives() {
    for mut rng in cases("against gp", 400) {
        let text = expression(&mut rng, &["x"], true, 2);
        let ours = parse_polynomial(&text, None).unwrap();
        // GP drops spaces, and so takes `- -` for its decrement.
        let for_gp = text.replace("- -", "+ ");
        assert_eq!(gp(&format!("({for_gp}) == ({ours})")).trim(), "1", "{text}");
    }
}

#[test]
fn a_member_of_a_family_is_its_text_with_the_values_written_in() {
    for mut rng in cases("templates", 1000) {
        let divides = rng.one_in(4);
        let text = format!("x^2 + a - b*x + {}", expression(&mut rng, &["x", "a", "b"], divides, 1));
        let bits = rng.pick(&[3, 20, 62, 70]);
        let values = [rng.integer(bits), rng.integer(bits)];
        let written =
            text.replace('a', &format!("({})", values[0])).replace('b', &format!("({})", values[1]));
        let member = Template::parse(&text, &["a", "b"], None).unwrap().evaluate(&values);
        assert_eq!(member.unwrap(), parse_polynomial(&written, None).unwrap(), "{written}");
    }
}
