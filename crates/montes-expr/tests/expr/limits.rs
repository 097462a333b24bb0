//! What is just within each limit is read, and what is past it is refused.

use montes_arith::{IntPoly, Integer, RatPoly};
use montes_expr::{MAX_DEGREE, MAX_NESTING, expanded_size, parse_polynomial};

#[track_caller]
fn refused(text: &str, limit: &str) {
    let error = parse_polynomial(text, None).unwrap_err().to_string();
    assert!(error.contains(&format!("over the {limit} limit")), "{error}");
}

fn read(text: &str) -> RatPoly {
    parse_polynomial(text, None).unwrap()
}

#[test]
fn degree() {
    assert_eq!(read("(x^100 + 1)^100").numerator().degree(), MAX_DEGREE);
    assert_eq!(read(&format!("[{}1]", "2,".repeat(MAX_DEGREE))).numerator().degree(), MAX_DEGREE);
    for text in
        ["x^10001", "x^10^30", "x^2^2^2^2^2", "(x^101 + 1)^100", "x^5000*x^5001", "x^18446744073709551617"]
    {
        refused(text, "degree");
    }
    refused(&format!("[{}1]", "2,".repeat(MAX_DEGREE + 1)), "degree");
}

#[test]
fn size() {
    for text in [
        "x + 7^7^7^7",
        "2^2^31",
        "(1/3)^-10^10",
        "1e999999999999",
        "(10^9)!",
        "(x + 10^9)^10000",
        "(x + 1)^10000/3^10^6",
        "2^2^30*2^2^30",
        "(x^10000 + 1)/(x - 10^1000)",
        "2^2^30 - 2^2^30 + 2^2^30 - 2^2^30 + 2^2^30 - 2^2^30",
    ] {
        refused(text, "size");
    }
}

#[test]
fn large_polynomials_within_the_size_limit_are_not_refused() {
    let sum = |term: &dyn Fn(usize) -> String| (1..=MAX_DEGREE).map(term).collect::<Vec<_>>().join(" + ");
    let denominator = "7".repeat(700);
    for text in [
        "x + 2^2^30".into(),
        "(x + 10^5)^10000".into(),
        sum(&|k| format!("x^{k}")) + " + 10^10^6",
        sum(&|k| format!("x^{k}/{denominator}")),
        sum(&|k| format!("(x/2)^{k}")),
        sum(&|k| format!("x^{k}/{k}")),
    ] {
        assert!(expanded_size(&text, None).is_ok(), "{text:.60}");
    }
    assert_eq!(read("(x^5000 + x + 2^10^6)^2").numerator().coefficient(1), &Integer::from(2).pow(1_000_001));
}

#[test]
fn nesting_needs_no_stack() {
    let work = || {
        let nested =
            |open: &str, close: &str, depth| format!("{}x{}", open.repeat(depth), close.repeat(depth));
        for (open, close) in [("(", ")"), ("-(", ")"), ("0 - [", "]"), (r"\frac{", "}{1}")] {
            assert_eq!(read(&nested(open, close, MAX_NESTING)).to_string(), "x");
            refused(&nested(open, close, MAX_NESTING + 1), "nesting");
        }
        assert_eq!(read(&format!("x{}", "^1".repeat(MAX_NESTING))).to_string(), "x");
        refused(&format!("x{}", "^1".repeat(MAX_NESTING + 1)), "nesting");
        assert_eq!(read(&nested("-", "", 1_000_001)).to_string(), "-x");
    };
    std::thread::Builder::new().stack_size(256 << 10).spawn(work).unwrap().join().unwrap();
}

#[test]
fn horner_forms_of_the_highest_degree() {
    let expected = RatPoly::from(IntPoly::new((0..MAX_DEGREE).chain([1])));
    let inward: String = (0..MAX_DEGREE).map(|k| format!("{k} + x*(")).collect();
    assert_eq!(read(&format!("{inward}1{}", ")".repeat(MAX_DEGREE))), expected);
    let outward: String = (0..MAX_DEGREE).rev().map(|k| format!(")*x + {k}")).collect();
    assert_eq!(read(&format!("{}1{outward}", "(".repeat(MAX_DEGREE))), expected);
}
