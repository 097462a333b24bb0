//! The roots of one polynomial in the field of another.

use std::collections::HashSet;

use montes::NumberField;
use montes_testkit::{cases, gp};

use super::{field, holds, start};

/// The number of embeddings, after PARI has confirmed each and found no more.
fn count(large: &NumberField, small: &NumberField) -> usize {
    let (f, g, roots) = (large.polynomial(), small.polynomial(), large.embeddings_of(small).unwrap());
    assert_eq!(roots.iter().collect::<HashSet<_>>().len(), roots.len());
    assert!(holds(&format!("![b | b <- {roots:?}, subst({g}, x, Mod(b, {f})) != 0]")), "{g} in {f}");
    let wanted =
        gp(&format!("my(maps = nfisincl(poltomonic({g}), poltomonic({f}))); if(maps === 0, 0, #maps)"));
    assert_eq!(roots.len().to_string(), wanted, "{g} in {f}");
    assert_eq!(large.is_isomorphic(small).unwrap(), f.degree() == g.degree() && !roots.is_empty());
    roots.len()
}

#[test]
fn counts_agree_with_nfisincl() {
    let mut seen = HashSet::new();
    for mut rng in cases("nfisincl", 60) {
        start(&mut rng);
        let large = field(&gp("f = some_field(); if(random(2), f, disguised(f))"));
        assert_eq!(large.embeddings_of(&large).unwrap()[0], large.generator());
        for other in [
            "disguised(f)",
            "disguised(any([s[1] | s <- nfsubfields(f), poldegree(s[1]) > 1]))",
            "some_field()",
        ] {
            seen.insert(count(&large, &field(&gp(other))).min(3));
        }
    }
    assert_eq!(seen.len(), 4);
}

#[test]
fn fields_whose_primes_split_alike_are_told_apart() {
    for (f, g) in [
        ("x^8 - 3", "x^8 - 48"),
        ("x^7 - 7*x + 3", "x^7 + 14*x^4 - 42*x^2 - 21*x + 9"),
        ("x^16 - 3", "x^16 - 768"),
    ] {
        assert_eq!((count(&field(f), &field(g)), count(&field(g), &field(f))), (0, 0));
    }
}

#[test]
fn extreme_sizes_and_degree_one() {
    let unit = field("x^4 + 10^21*x^2 + 1");
    assert_eq!(
        [&unit, &field("x^2 + 10^21 + 2"), &field("x^2 + 10^21")].map(|other| count(&unit, other)),
        [4, 2, 0]
    );
    assert_eq!(count(&field("10^30*x^3 - 7"), &field("x^3/49 + 10^60")), 1);
    assert_eq!(unit.embeddings_of(&field("2*x - 3")).unwrap()[0].to_string(), "3/2");
    assert!(field("x").is_isomorphic(&field("5*x + 1")).unwrap());
    assert!(field("x").embeddings_of(&unit).unwrap().is_empty());
}

#[test]
fn a_galois_field_has_all_its_automorphisms() {
    let splitting = field(&gp("nfsplitting(x^4 - x - 1)"));
    assert_eq!((count(&splitting, &splitting), count(&splitting, &field("x^4 - x - 1"))), (24, 4));
}
