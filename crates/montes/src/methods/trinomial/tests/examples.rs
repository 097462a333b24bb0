//! The worked examples of the papers.

use super::{check_with_pari, trinomial};
use crate::methods::tests::algebra;
use crate::{Method, Polynomial, Prime};

/// The lines of a report after the one that cites the paper.
fn body(report: &impl ToString) -> Vec<String> {
    report.to_string().lines().skip(1).map(|line| line.trim().into()).collect()
}

/// Alaca and Williams, Examples 4.1 to 4.6.
#[test]
fn integral_bases_of_alaca_and_williams() {
    let examples = [
        (72, 27, "3.1", "m = 6, n = 3, t = 3", "(θ^2 + 3)/6, (θ^3 + 3*θ^2 + 9*θ + 9)/18", -16 * 27 * 11 * 13),
        (4, 4, "3.1", "m = 2, n = 1, t = 0", "θ^2/2, θ^3/2", 16 * 37),
        (100, 375, "3.1", "m = 10, n = 5, t = 5", "(θ^2 + 5)/10, (θ^3 + 5*θ^2 + 25*θ + 25)/50", 64 * 27 * 25),
        (225, 10125, "3.1", "m = 15, n = 15, t = 0", "θ^2/15, θ^3/225", 243 * 25 * 11 * 349),
        (
            56,
            196,
            "3.2",
            "m = 1, n = 91, t = 56, j = 1, k = 1",
            "θ^2/2, (θ^3 + 56*θ^2 + 42*θ + 224)/364",
            64 * 49,
        ),
        (
            80,
            20,
            "3.2",
            "m = 1, n = 7, t = 2, j = 2, k = 1",
            "(θ^2 + 2*θ + 2)/4, (θ^3 + 2*θ^2 + 46*θ + 32)/56",
            -16 * 125 * 11,
        ),
    ];
    for (a, b, theorem, parameters, basis, discriminant) in examples {
        let field = algebra(Method::Auto, trinomial(a, b));
        let found = field.trinomial_basis(Method::Congruence).unwrap().complete().unwrap();
        assert_eq!(found.theorem(), format!("Theorem {theorem}"));
        assert_eq!(
            body(&found),
            [format!("a = {a}, b = {b}, {parameters}"), format!("basis: 1, θ, {basis}")]
        );
        assert_eq!(*found.discriminant(), discriminant);
    }
}

/// El Fadil, "Explicit factorization", Examples 2.5. In (1) and (6) the paper's root is θ/4 and θ/15.
#[test]
fn factorisations_of_el_fadil() {
    let (first, sixth) = ((1024 * 5, 512 * 15), (729 * 3125 * 139, 4 * 243 * 3125 * 139));
    let examples = [
        (first, 2, "A7", "(2, θ/4)^4"),
        ((80, 30), 3, "B9", "(3, θ + 8)^3 (3, θ)"),
        ((80, 30), 5, "A7", "(5, θ)^4"),
        ((48, 188), 2, "A8.9", "(2, (θ^2 + 2)/4)^2 (2, (θ^2 + 6)/4)^2"),
        ((144, 36), 2, "A8.4", "(2, (θ^2 + 2*θ + 2)/4)^4"),
        ((144, 36), 3, "A4", "(3, θ^3/3)^2"),
        ((28, 189), 2, "C9", "(2, θ - 1)^4"),
        ((22, 66), 2, "A7", "(2, θ)^4"),
        ((22, 66), 11, "A7", "(11, θ)^4"),
        // Corrected: θ² + 5θ + 9 and θ + 4 modulo 13.
        ((22, 66), 13, "D7", "(13, θ^2 + 18*θ + 74) (13, θ - 9)^2"),
        // Corrected: θ − 3a, and (ξ³ − 4aξ²)/3 with ξ = θ + a, each modulo 9.
        ((22, 66), 3, "B10", "(3, θ - 3) (3, (θ^3 - 22*θ^2 - 17*θ - 3)/3)^3"),
        (sixth, 2, "B1", "(2, θ) (2, θ + 1) (2, θ^2 + θ + 1)"),
        (sixth, 3, "A7", "(3, θ/3)^4"),
        (sixth, 5, "A7", "(5, θ/5)^4"),
        (sixth, 139, "A7", "(139, θ)^4"),
    ];
    for ((a, b), p, row, ideals) in examples {
        let (f, p) = (trinomial(a, b), Prime::new(p).unwrap());
        let splitting = algebra(Method::Auto, f.clone()).trinomial_splitting(&p).unwrap();
        assert_eq!(splitting.rows().last().unwrap(), row);
        assert_eq!(body(&splitting), [format!("({p}) = {ideals}")]);
        check_with_pari(&f, p.value());
    }
}

/// θ is 6 times a root of the trinomial of Example 4.1, and then a third of one.
#[test]
fn a_scaled_root_is_named() {
    let fractional = Polynomial::from_coefficients([1, 8, 0, 0, 3]);
    for (f, root) in [(trinomial(72 * 216, 27 * 1296), "ξ = 1/6*θ"), (fractional, "ξ = 3*θ")] {
        let found = algebra(Method::Auto, f).trinomial_basis(Method::Trinomial).unwrap().complete().unwrap();
        assert_eq!(body(&found)[..2], [root, "a = 72, b = 27, d2 = 6, d3 = 18"]);
        assert_eq!(*found.discriminant(), -61776);
    }
}
