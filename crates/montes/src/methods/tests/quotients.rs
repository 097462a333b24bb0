use montes_arith::{IntPoly, NumberTheory};
use montes_testkit::{Branching, cases, pari};

use super::{agrees, algebra, prime};
use crate::{Integer, Method, Prime};

/// Section 4.4 of the paper.
#[test]
fn the_worked_example() {
    let f = IntPoly::new([64, 0, 0, 16, 0, 0, 4, 0, 0, 0, 0, 0, 1]);
    let report = algebra(Method::Auto, f.clone()).method_report(Method::Quotients, &prime(2)).unwrap();
    assert_eq!(report.rows()[0], "regular type (φ1; -2/3)");
    assert_eq!(
        report.basis_text()[..6],
        [
            "(θ^11 + 4*θ^5 + 16*θ^2)/2^5",
            "(θ^10 + 4*θ^4 + 16*θ)/2^4",
            "(θ^9 + 4*θ^3 + 16)/2^4",
            "(θ^8 + 4*θ^2)/2^3",
            "(θ^7 + 4*θ)/2^2",
            "(θ^6 + 4)/2^2"
        ]
    );
    let parameter =
        |name: &str| report.parameters().iter().find(|(known, _)| known == name).unwrap().1.to_string();
    assert_eq!((parameter("Σν"), report.index_valuation()), ("39".into(), 27));

    let printed = "[1, x^3/2, (x^5+2*x^2)/4, (x^6+2*x^3)/8, (x^8+2*x^5+8*x^2)/16, (x^11+4*x^5+16*x^2)/32]";
    let span = |stem: &str| {
        let gap = "poldegree(s[i+1]) - poldegree(s[i])";
        let rows = format!("s -> concat([[s[i] * x^(k-1) | k <- [1..{gap}]] | i <- [1..#s-1]])");
        pari::hermite(&pari::elements(&format!("({rows})(concat({stem}, x^12))")))
    };
    assert_eq!(span(&pari::vector(report.stem())), span(printed));
}

/// Example 1 of section 5, with φ₁ = x² + 2x + 4, and Example 2.
#[test]
fn the_numerical_examples() {
    let index = |f: &IntPoly, p| {
        algebra(Method::Auto, f.clone())
            .method_report(Method::Quotients, &prime(p))
            .unwrap()
            .index_valuation()
    };
    let term = |k: u64, factors: &[&IntPoly]| {
        factors.iter().fold(IntPoly::constant(Integer::from(2).pow(k)), |product, factor| &product * *factor)
    };
    let (x, u, f1) = (IntPoly::x(), IntPoly::new([2, 1]), IntPoly::new([4, 2, 1]));
    let f2 = f1.pow(2) + &term(4, &[&x, &f1]) + &term(10, &[]);
    let f3 = f2.pow(2) + &term(11, &[&u, &f2]) + &term(18, &[&x, &f1]);
    let f4 = f3.pow(2) + &term(25, &[&x, &f3]) + &term(35, &[&f1, &f2]);
    let f5 = f4.pow(3) + &term(29, &[&f3, &f4, &f4]) + &term(139, &[&f3]) + &term(153, &[&f2]);
    let f6 = f5.pow(2) + &term(141, &[&f3, &f5]) + &term(279, &[&f4]);
    assert_eq!([f2, f3, f4, f5, f6].map(|f| index(&f, 2)), [12, 72, 352, 3696, 15408]);

    let f = IntPoly::new([1, 1, 1]).pow(2) - &IntPoly::constant(Integer::from(7).pow(1001));
    assert_eq!(index(&f, 7), 1000);
}

#[test]
fn branching_trees() {
    for mut rng in cases("quotients on trees", 150) {
        let tree = Branching::any(&mut rng, 32);
        agrees(Method::Quotients, &tree.polynomial, &tree.prime);
        agrees(Method::Quotients, &tree.blurred(&mut rng), &tree.prime);
    }
}

#[test]
fn fractions_and_leading_coefficients() {
    for mut rng in cases("quotients on any polynomial", 100) {
        let degree = rng.size(1..=7);
        agrees(Method::Quotients, &rng.any_polynomial(degree), &rng.pick(&[2, 3, 5]).into());
    }
}

/// Criterion (4.6): the family is a basis by itself, without the powers of θ.
#[test]
fn the_family_has_the_determinant_of_a_basis() {
    for mut rng in cases("determinants of quotients", 60) {
        let tree = Branching::any(&mut rng, 20);
        let (n, p) = (tree.polynomial.degree(), Prime::new(tree.prime.clone()).unwrap());
        let report =
            algebra(Method::Auto, tree.polynomial.clone()).method_report(Method::Quotients, &p).unwrap();
        let matrix = format!("matconcat([Colrev(b, {n}) | b <- {}])", pari::vector(report.basis()));
        let denominator: Integer = pari::value(&format!("denominator(matdet({matrix}))"));
        assert_eq!(denominator.valuation(&tree.prime), Some(tree.index_valuation), "{report}");
    }
}
