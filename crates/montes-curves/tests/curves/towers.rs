//! Towers, homogeneous equations, and Riemann–Roch spaces in high degree.

use montes::FunctionField;
use montes_testkit::cases;

use crate::laws::{places, value};
use crate::refusals::refuses;
use crate::sample::{curve, ground};

/// The tower of Garcia and Stichtenoth over GF(r²), from `x^r + x = t^r/(t^(r-1) + 1)` on.
fn tower(r: u64, level: usize) -> FunctionField {
    let step = |i: usize| format!("x{i}^{r} + x{i} = x{0}^{r}/(x{0}^{1} + 1)", i - 1, r - 1);
    curve(&format!("GF({r}^2)"), &(2..=level).map(step).collect::<Vec<_>>().join(", ").replace("x1", "t"))
}

/// Their formula for the genus is (r^⌈m/2⌉ − 1)·(r^⌊m/2⌋ − 1) at level m.
#[test]
fn the_tower_of_garcia_and_stichtenoth() {
    for (r, level) in [(2, 3), (2, 5), (3, 3)] {
        let field = tower(r, level as usize);
        assert_eq!(field.genus().unwrap(), (r.pow(level / 2) - 1) * (r.pow(level - level / 2) - 1));
        assert!(field.element(&format!("x3^{r} + x3 - x2^{r}/(x2^{} + 1)", r - 1)).unwrap().is_zero());
        assert_eq!(FunctionField::new(field.ground(), &field.equations().join(", ")).unwrap(), field);
    }
}

#[test]
fn a_step_whose_root_does_not_generate() {
    let below = curve("GF(7)", "t*x^2 = 1");
    let field = below.extension("y^2 = t^3 + 1").unwrap().extension("u^2 = 3").unwrap();
    assert_eq!((field.degree(), field.genus().unwrap(), field.constant_degree().unwrap()), (8, 2, 2));
    assert_eq!(field.variables(), ["x", "y", "u"]);
    for relation in ["t*x^2 - 1", "y^2 - t^3 - 1", "u^2 - 3"] {
        assert!(field.element(relation).unwrap().is_zero());
    }
    assert_eq!(field.embed(&below.element("1/x").unwrap()), field.element("t*x"));
    for (step, cause) in [
        ("y^2 = t", "reducible over the field below"),
        ("y^7 = x", "separable"),
        ("(y - x)^2", "repeated factor"),
        ("x^2 = t", "no new variable"),
        ("(t*x^2 - 1)*y + 1", "no new variable"),
        ("y^2 = 1/(t*x^2 - 1)", "division by zero"),
        ("y^501 = x", "at most 1000"),
    ] {
        refuses(below.extension(step), cause);
    }
}

#[test]
fn homogeneous_equations() {
    let klein = curve("GF(5)", "t^3*x + x^3 + t");
    for text in ["X^3*Y + Y^3*Z + Z^3*X", "t^3*x + x^3*w + w^3*t = 0", "x0^3*x1 + x1^3*x2 + x2^3*x0"] {
        assert_eq!(curve("GF(5)", text), klein);
    }
    assert_eq!(FunctionField::new(&ground("GF(4)", "x"), "y^2*Z + y*Z^2 = z*x^3").unwrap().genus(), Ok(1));
    for (text, cause) in [
        ("X^3 + Y^2 + Z", "homogeneous"),
        ("X^2*Z + Y^2*Z + Z^3", "the factor Z"),
        ("X*(X^2 + Y^2 + Z^2)", "reducible"),
        ("X + Y^2/Z", "denominators"),
        ("x2 + x + t", "two variables"),
    ] {
        refuses(FunctionField::new(&ground("GF(5)", "t"), text), cause);
    }
}

/// From degree 16 on, a small divisor starts from the reduced basis of the maximal order. Its duality with the
/// differentials, which start afresh, tests that.
#[test]
fn small_divisors_in_high_degree() {
    let fields = [
        tower(2, 5),
        curve("GF(2)", "x^17 + t*x^3 + t^2*(t + 1)"),
        curve("GF(5)", "t*x^16 + x^2*(t + 1)^2 + t^2"),
    ];
    for mut rng in cases("high degree", 15) {
        let field = rng.pick(&fields);
        let terms = [7, 4, 1].map(|most| (rng.pick(&places(&field)), rng.range(-1..=most)));
        let divisor = field.divisor_of(terms).unwrap();
        let (basis, special) =
            (divisor.riemann_roch_basis().unwrap(), divisor.differential_basis().unwrap().len());
        assert_eq!(basis.len() as i64 - special as i64, divisor.degree() + 1 - field.genus().unwrap() as i64);
        for place in places(&field) {
            assert!(basis.iter().all(|f| value(&place, f) >= -divisor.multiplicity(&place)));
        }
    }
}

/// The matrix of this curve is diagonal. With every entry as long as the longest of its row, it would take 20 GB.
#[test]
fn a_sparse_matrix_stays_sparse() {
    let field = curve("GF(5)", "x^625 + x + t^13001");
    // The functions t and x have poles of order 625 and 13001 at the one place at infinity.
    assert_eq!(field.divisor("21*infinity").unwrap().riemann_roch_basis().unwrap().len(), 23);
}
