use montes_core::Error;
use montes_padic::LocalField;
use montes_testkit::{Branching, Shape, cases, gp, pari};

use crate::{field, polynomials, prime};

/// φ(πx + π)/π⁴ is x⁴ + 4x³ + (6 + 2/π²)·x² + (4 + 4/π²)·x, whose coefficients have the values 0, 8, 2 and 6.
#[test]
fn a_wild_quartic_by_hand() {
    let quartic = field("x^4 + 2*x^2 + 6", 2);
    let family = quartic.family();
    assert_eq!(family.ramification_polygon(), [(-4, 0), (-2, 2), (-1, 6)]);
    assert_eq!(
        format!("{:?}", [family.rams(), family.means(), family.slopes()]),
        "[[1, 4], [1/2, 3/2], [2, 7/2]]"
    );
    assert_eq!((quartic.discriminant_exponent(), quartic.indices_of_inseparability()), (9, vec![6, 2, 0]));
    let sides = quartic.residual_polynomials().unwrap();
    assert_eq!(sides.iter().map(ToString::to_string).collect::<Vec<_>>(), ["z^2 + 1", "z + 1"]);
}

/// The Galois closure of Q_p(a^(1/n)) has the n-th roots of unity.
#[test]
fn associated_inertia_gives_the_roots_of_unity() {
    for (polynomial, p, residual, inertia) in [
        ("x^3 - 2", 2, "z^2 + z + 1", vec![2]),
        ("x^5 - 3", 3, "z^4 + 2*z^3 + z^2 + z + 2", vec![4]),
        ("x^6 - 2", 2, "z^4 + z^2 + 1", vec![2, 1]),
        ("x^4 + 2*x + 2", 2, "z + 1", vec![1]),
        ("x^3 + 3*x^2 + 3", 3, "z^2 + 1", vec![2]),
    ] {
        let sides = field(polynomial, p).residual_polynomials().unwrap();
        assert_eq!(sides[0].to_string(), residual);
        assert_eq!(sides.iter().map(|side| side.associated_inertia()).collect::<Vec<_>>(), inertia);
    }
}

/// A slope is 1 more than a break in the upper numbering.
#[test]
fn the_slopes_of_galois_fields_are_those_of_their_ramification_groups() {
    let galois = "[polcyclo(16), polcyclo(27), polcyclo(36), polcyclo(40), polsubcyclo(25, 5), polsubcyclo(63, 3)[1], \
                  nfsplitting(x^4 - 2), nfsplitting(x^3 - 3), nfsplitting(x^4 + 2*x + 2), nfsplitting(x^6 - 12), \
                  x^8 - 12*x^6 + 36*x^4 - 36*x^2 + 9, nfsplitting(x^5 - 5), nfsplitting(x^8 - 3)]";
    for f in polynomials(&format!("apply(polredbest, {galois})")) {
        for p in [2, 3, 5] {
            let expected = gp(&format!(
                "my(nf = nfinit({f}), P = idealprimedec(nf, {p})[1], upper = 1, slopes = [], \
                 G = [vecprod(Vec(g[2])) | g <- idealramgroups(nf, galoisinit(nf), P)]); G = concat(G, 1); \
                 for (i = 3, #G - 1, upper += G[i] / G[2]; \
                 slopes = concat(slopes, vector(valuation(G[i] / G[i + 1], {p}), j, upper))); Str(slopes)"
            ));
            for local in LocalField::completions(&f, &prime(p)).unwrap() {
                assert_eq!(format!("{:?}", local.family().slopes()), expected.trim(), "{f} at {p}");
                assert_eq!(local.automorphisms(), local.degree(), "{f} at {p}");
            }
        }
    }
}

#[test]
fn the_completions_of_deep_trees_have_the_discriminants_of_pari() {
    for mut rng in cases("completions", 25) {
        let p = rng.pick(&[2, 2, 3, 5]);
        let shape = Shape { degree: rng.pick(&[8, 12, 16, 18]), depth: rng.size(2..=6) };
        let f = Branching::random(&mut rng, &p.into(), shape).polynomial;
        let fields = LocalField::completions(&f.clone().into(), &prime(p)).unwrap();
        let splitting: Vec<_> = fields.iter().map(|l| (l.ramification_index(), l.residue_degree())).collect();
        assert_eq!(splitting, pari::splitting(&f, &p));
        let c: u64 = fields.iter().map(LocalField::discriminant_exponent).sum();
        assert_eq!(c, pari::discriminant_valuation(&f, &p), "{f} at {p}");
    }
}

#[test]
fn what_defines_no_field_is_refused() {
    let refusal = |text: &str| LocalField::new(&text.parse().unwrap(), &prime(2)).unwrap_err();
    assert_eq!(
        refusal("x^2 - 17").to_string(),
        "the polynomial has 2 factors over Q_2, so it defines no field"
    );
    assert!(matches!(refusal("(x^2 + 2)^2"), Error::Reducible { repeated: true, .. }));
    assert!(matches!(refusal("6"), Error::Constant { .. }));
}
