//! Small polynomials and reduced bases.

use montes::{Answer, Effort, Error, Form, Monitor, NumberField, Options, Polynomial, Prime, Reduction};
use montes_testkit::{Rng, cases, gp};

use super::{disguised, field, holds, start};

fn canonical(field: &NumberField) -> String {
    let found = field.canonical_polynomial().unwrap().complete().unwrap();
    assert_is_sound(field, &found);
    assert!(!found.assumes_tie(), "{field:?}");
    found.polynomial().to_string()
}

fn assert_is_sound(field: &NumberField, found: &Reduction) {
    let (f, g) = (field.polynomial(), found.polynomial());
    assert!(holds(&format!("charpoly(Mod({}, {f})) == {g} && issquarefree({g})", found.root())), "{f}");
    let real = gp(&format!("polsturm({g})")).parse().unwrap();
    assert_eq!([found.signature(), field.signature()], [(real, (g.degree() - real) / 2); 2]);
}

#[test]
fn the_canonical_polynomial_is_that_of_polredabs() {
    for mut rng in cases("polredabs", 250) {
        start(&mut rng);
        let wanted = gp("f = some_field(); polredabs(f)");
        for field in [field(&gp("f")), disguised()] {
            assert_eq!(canonical(&field), wanted, "{field:?}");
        }
    }
}

/// Translates, reciprocals and lopsided generators have clustered roots, and bases that are far from reduced.
#[test]
fn long_disguises_are_seen_through() {
    for (f, disguise) in [
        ("x^12 + 2", "(x - 10^12)^12 + 2"),
        ("x^8 + 2", "(x - 10^8)^8 + 2"),
        ("x^12 + 2", "(10^12*x - 1)^12 + 2*x^12"),
        ("x^5 - 3", "(10^20*x - 1)^5 + 3*x^5"),
        ("x^7 - x - 1", "subst(polrecip(subst(f, x, x + 3^50)), x, 10^9*x - 7^20)"),
        ("x^9 - 2", "charpoly(Mod(10^30*x^4 + x + 10^11, f))"),
        ("x^11 - 2", "charpoly(Mod(Pol(vector(11, i, 3^(i^2 % 23))), f))"),
        ("x^10 - 3", "charpoly(Mod(10^25*(x^2 + x^4) + x, f))"),
    ] {
        let wanted = gp(&format!("f = {f}; g = {disguise}; polredabs(f)"));
        let field = field(&gp("g"));
        assert_eq!(canonical(&field), wanted, "{disguise}");
        let reduced = field.reduced_polynomial().unwrap();
        assert_is_sound(&field, &reduced);
        assert_eq!(reduced.polynomial().to_string(), wanted, "{disguise}");
        let basis = field.maximal_order().unwrap().complete().unwrap().basis(Form::Lll).unwrap();
        let basis = basis.map(|element| element.unwrap().to_string()).collect::<Vec<_>>().join(", ");
        gp(&format!("b = Mod([{basis}], g); m = matrix(#b, #b, i, j, trace(b[i] * b[j])); 0"));
        assert!(holds("matdet(m) == nfdisc(f) && denominator(m) == 1 && exponent(m) < 16"), "{disguise}");
    }
}

/// `polredabs` takes the two least values of T2 in this field for equal, though they differ in the ninth digit.
#[test]
fn a_near_tie_goes_to_the_smaller_t2() {
    let f = "x^4 - 2061*x^2 - 13238*x - 10250283";
    let least = gp(&format!("vecsort(polredabs({f}, 4), g -> norml2(polroots(g)))[1]"));
    assert_ne!(least, f);
    assert_eq!(canonical(&field(f)), least);
}

#[test]
fn fields_of_higher_degree_with_ties_and_subfields() {
    start(&mut Rng::new("higher degree"));
    for f in [
        "polcyclo(35)",
        "polsubcyclo(103, 17)",
        "polsubcyclo(67, 22)",
        "x^18 - 12",
        "x^16 + 36*x^12 - 120*x^10 + 392*x^8 - 432*x^6 + 216*x^4 - 48*x^2 + 4",
        "fold((a, b) -> polcompositum(a, b)[1], [x^2 + 1, x^2 - 2, x^2 - 3, x^2 - 5])",
        "polcompositum(x^3 - x - 1, x^5 - x - 1)[1]",
        "nfsplitting(x^5 - 2)",
    ] {
        let wanted = gp(&format!("f = {f}; polredabs(f)"));
        for field in [field(&gp("f")), disguised()] {
            assert_eq!(canonical(&field), wanted, "{field:?}");
        }
    }
}

/// In each field several polynomials have the least T2, which has too many conjugates by the degree alone.
#[test]
fn ties_in_high_degree_are_proved() {
    start(&mut Rng::new("ties"));
    for f in [
        // The roots of the reverse polynomial have the same absolute values.
        "x^12 + 3*x^6 - 1",
        // These have four automorphisms.
        "x^16 - 8*x^12 + 24*x^8 - 16*x^4 + 16",
        TIED,
        // These have none, but a sum or difference of two generators lies in a subfield.
        "x^12 + 8*x^10 - 20*x^9 + 8*x^8 - 28*x^7 + 36*x^6 - 16*x^5 + 4*x^4 - 32*x^3 - 8*x^2 + 8",
        "x^12 - 2*x^10 - 16*x^9 + 28*x^8 + 48*x^7 + 92*x^6 + 32*x^5 + 80*x^4 + 24*x^3 + 16*x^2 - 32*x + 16",
    ] {
        let wanted = gp(&format!("f = {f}; polredabs(f)"));
        assert!(holds("#polredabs(f, 4) > 1"), "{f}");
        for field in [field(&gp("f")), disguised()] {
            assert_eq!(canonical(&field), wanted, "{field:?}");
        }
    }
}

/// Two generators of this field have the least T2, though their conjugates differ in size.
const TIED: &str = "x^12 - 2*x^10 + 19*x^8 - 44*x^6 + 387*x^4 + 81*x^2 + 729";

/// Their products with a cubic unit are tied too, and no proof reaches those.
#[test]
fn a_tie_that_is_not_proved_is_named() {
    let field = field(&gp(&format!("f = polresultant(y^3 - y - 1, y^12 * subst({TIED}, x, x / y), y)")));
    let found = field.canonical_polynomial().unwrap().complete().unwrap();
    assert!(found.assumes_tie() && !field.reduced_polynomial().unwrap().assumes_tie());
    assert_eq!(found.polynomial().to_string(), gp("polredabs([f, 1000])"));
}

/// Here the lengths in a reduced basis are far apart, so doubles cannot tell α from α + 1.
#[test]
fn coefficients_of_very_different_sizes() {
    for f in [
        "x^2 - 10^41 - 1",
        "x^3 + 10^30*x + 1",
        "x^3 - 3*10^20 - 1",
        "10^12*x^3 + x + 1",
        "x^5 - 2*(10^5*x - 1)^2",
    ] {
        assert_eq!(canonical(&field(f)), gp(&format!("localprec(200); polredabs({f})")), "{f}");
    }
    // The lattice of Q(√a, √b) is spanned by 1, √a, √b and (√a + √ab)/2 for a = 2 and b = 3 modulo 4. A generator needs
    // √a and √b, or the last element; the first is shorter when a > 3. PARI meets 10¹⁰ elements of Q(√b) on the way.
    let (a, b) = ("(2*(10^20 + 39))", "(10^30 + 99)");
    let f = gp(&format!("(x^2 + {a} - {b})^2 - 4*{a}*x^2"));
    assert_eq!(canonical(&field(&gp(&format!("subst({f}, x, 3*x + 1)")))), f);
    // For θ and 1/θ, T2 is 2·10²¹. Their sum and difference lie in subfields.
    let unit = field("x^4 + 10^21*x^2 + 1");
    let wanted = canonical(&unit);
    assert!(holds(&format!("norml2(polroots({wanted})) < 2*10^21 + 1")));
    assert_eq!(canonical(&field(&gp("charpoly(Mod(x^3 + 2*x + 1, x^4 + 10^21*x^2 + 1))"))), wanted);
}

#[test]
fn degree_one_and_algebras() {
    let rationals = field("3*x - 7/2");
    assert_eq!((canonical(&rationals), rationals.signature()), ("x".into(), (1, 0)));
    let open = |f: &str| {
        NumberField::with_options(f.parse().unwrap(), &Options::new().allow_reducible(true)).unwrap()
    };
    assert_eq!(canonical(&open("x^2 + 12")), "x^2 - x + 1");
    let algebra = open("x^4 + 4");
    assert!(matches!(algebra.reduced_polynomial(), Err(Error::Reducible { .. })));
    assert!(matches!(algebra.canonical_polynomial(), Err(Error::Reducible { .. })));
    assert!(matches!(field("x^4 + 1").embeddings_of(&algebra), Err(Error::Reducible { .. })));
}

#[test]
fn a_conditional_order_gives_a_conditional_polynomial() {
    let mut rng = Rng::new("conditional polynomial");
    let composite = rng.prime(150) * rng.prime(160);
    let f: Polynomial = format!("(x - 5)^2 - 18*{composite}").parse().unwrap();
    let field = NumberField::with_options(f, &Options::new().effort(Effort::Quick)).unwrap();
    let Ok(Answer::Conditional(rest)) = field.canonical_polynomial() else { panic!("{field:?}") };
    assert_eq!(rest.unfactored(), std::slice::from_ref(&composite));
    assert_eq!(rest.accept().polynomial().to_string(), format!("x^2 - {}", composite * 2));
}

#[test]
fn a_reduced_polynomial_is_no_worse_than_the_given_one() {
    for mut rng in cases("reduce", 12) {
        start(&mut rng);
        let n = rng.size(2..=36);
        let given = match rng.size(0..=2) {
            0 => rng.monic(n, 1).to_string(),
            1 => gp(&format!("x^{n} - 2*{}", 2 * rng.range(0..=500) + 1)),
            _ => gp(&format!("charpoly(Mod(x^2 - 3*x, x^{n} - 2*x - 2))")),
        };
        let field = field(&given);
        let found = field.reduced_polynomial().unwrap();
        assert_is_sound(&field, &found);
        assert!(
            holds(&format!("norml2(polroots({})) < norml2(polroots({given})) + 1e-20", found.polynomial())),
            "{given}"
        );
    }
}

/// The index has thousands of digits, and nearly all of it is in the last element of a triangular basis.
#[test]
fn a_deep_disguise_is_taken_off() {
    let given = field(&gp("charpoly(Mod(Pol(vector(14, i, (-i)^5)), x^14 - 2))"));
    assert_eq!(given.reduced_polynomial().unwrap().polynomial().to_string(), "x^14 - 2");
}

#[test]
fn the_lll_basis_spans_the_order_and_is_reduced() {
    for (case, mut rng) in cases("lll basis", 60).enumerate() {
        start(&mut rng);
        gp(match case % 4 {
            0 => "until(polisirreducible(f), f = x^4 + random(10^25)*x^2 + 2*random(9) + 2)",
            _ => "f = some_field()",
        });
        let field = if case % 4 == 0 { field(&gp("f")) } else { disguised() };
        let order = match case % 4 {
            0 | 1 => field.order_maximal_at(&[Prime::new(2).unwrap()]).unwrap(),
            _ => field.maximal_order().unwrap().complete().unwrap(),
        };
        let basis =
            |form| order.basis(form).unwrap().map(|b| b.unwrap().to_string()).collect::<Vec<_>>().join(", ");
        let checks = format!(
            "localprec(400); my(F = {}, n = poldegree(F), B = [{}], H = [{}], z = polroots(F), U, M, R);
             U = matconcat(apply(b -> Colrev(b, n), H))^-1 * matconcat(apply(b -> Colrev(b, n), B));
             M = matrix(n, n, i, j, subst(B[j], x, z[i])); R = qfcholesky(real(conj(M~) * M));
             [B[1], denominator(U), abs(matdet(U)), prod(j = 2, n, prod(i = 1, j - 1, abs(R[i, j]) < 0.52 * R[i, i])),
              prod(j = 2, n, R[j, j]^2 + R[j - 1, j]^2 > 0.98 * R[j - 1, j - 1]^2)]",
            field.polynomial(),
            basis(Form::Lll),
            basis(Form::Hermite)
        );
        assert_eq!(gp(&checks), "[1, 1, 1, 1, 1]", "{field:?}");
    }
}

#[test]
fn long_work_reports_and_stops() {
    let field = field(&gp("polsubcyclo(283, 47)"));
    for stage in ["complex roots", "lattice reduction"] {
        let stop = Monitor::new();
        let monitor = stop.clone().on_progress(move |step| {
            if step.stage == stage {
                stop.cancel();
            }
        });
        assert!(matches!(monitor.run(|| field.canonical_polynomial()), Err(Error::Interrupted)), "{stage}");
    }
}

/// LLL does not find the Gaussian periods here. They are the shortest generators, since T2
/// on them is 283 times the identity less 3 times the matrix of ones.
#[test]
fn block_reduction_makes_a_long_search_short() {
    let f = gp("polsubcyclo(283, 94)");
    let found = field(&f).canonical_polynomial().unwrap().complete().unwrap();
    assert_eq!(found.polynomial().to_string(), gp(&format!("subst({f}, x, -x)")));
}
