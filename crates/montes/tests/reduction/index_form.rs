//! Power bases from short elements, and their refutation by congruences.

use montes::Verdict;
use montes_testkit::{cases, gp};

use super::{disguised, field, holds, start};

/// Whether the index form of the cubic field of `f` takes the value 1, by PARI's solver of Thue equations.
fn has_power_basis(f: &str) -> bool {
    gp(&format!(
        "my(K = nfinit({f}), M = nfbasistoalg(K, [0, 1, 0]~), N = nfbasistoalg(K, [0, 0, 1]~),
            form = polinterpolate([0..3], [[0, -1, t] * nfalgtobasis(K, (t*M + N)^2) | t <- [0..3]]));
         #thue(thueinit(form), 1)"
    )) != "0"
}

#[test]
fn a_congruence_refutes() {
    // The index form is 5x³ − 7y³, and the cubes modulo 9 are 0 and ±1.
    let found = field("x^3 - 175").monogenity().unwrap().complete().unwrap();
    assert_eq!((found.verdict(), found.common_index_divisors()), (Verdict::NotMonogenic, &[][..]));
    assert_eq!(found.reason(), "the index of an algebraic integer is never ±1 modulo 9");
}

#[test]
fn the_reason_is_written_in_theta() {
    let found = field("x^2 - 5").monogenity().unwrap().complete().unwrap();
    assert_eq!(found.reason(), "the ring of integers is Z[(θ + 1)/2]");
}

/// The index form of a pure cubic field is a Thue equation, which PARI solves.
#[test]
fn verdicts_on_pure_cubic_fields_agree_with_thue() {
    let mut refuted = 0;
    for mut rng in cases("pure cubic", 60) {
        let f = format!(
            "x^3 - {}*{}^2",
            rng.pick(&[2, 3, 5, 7, 10, 13, 19, 21]),
            rng.pick(&[11, 31, 37, 43, 61, 1009])
        );
        let verdict = field(&f).monogenity().unwrap().complete().unwrap().verdict();
        let is_monogenic = has_power_basis(&f);
        assert!(verdict == Verdict::Undecided || is_monogenic == (verdict == Verdict::Monogenic), "{f}");
        refuted += usize::from(verdict == Verdict::NotMonogenic);
    }
    assert!(refuted > 0);
}

#[test]
fn a_disguised_power_basis_is_found_and_never_refuted() {
    let (mut found, mut all) = (0, 0);
    for mut rng in cases("disguised power basis", 60) {
        start(&mut rng);
        gp("until(nfdisc(f) == poldisc(f), f = some_field())");
        let field = disguised();
        let monogenity = field.monogenity().unwrap().into_parts().0;
        assert_ne!(monogenity.verdict(), Verdict::NotMonogenic, "{field:?}");
        if let Some(generator) = monogenity.generator() {
            assert!(holds(&format!(
                "poldisc(charpoly(Mod({generator}, {}))) == poldisc(f)",
                field.polynomial()
            )));
            found += 1;
        }
        all += 1;
    }
    assert!(4 * found > 3 * all, "{found} of {all}");
}

/// PARI solves the Thue equation of the index form. The first two fields have only large generators.
#[test]
fn every_power_basis_of_a_cubic_field_is_found() {
    let random = cases("cubic generators", 40).map(|mut rng| {
        format!("x^3 + {}*x^2 + ({})*x + 4*({})", rng.size(0..=1), rng.integer(6), rng.integer(6))
    });
    for f in ["x^3 - x^2 - x + 46", "x^3 + 3*x - 59"].map(String::from).into_iter().chain(random) {
        if holds(&format!("polisirreducible({f})")) {
            let found = field(&f).monogenity().unwrap().complete().unwrap();
            assert_eq!(found.verdict() == Verdict::Monogenic, has_power_basis(&f), "{f}");
            let is_generator = |alpha| holds(&format!("poldisc(charpoly(Mod({alpha}, {f}))) == nfdisc({f})"));
            assert!(found.generator().is_none_or(is_generator), "{f}");
        }
    }
}

/// Each field is close to a product of small factors, so that small primes split into many.
#[test]
fn the_index_of_a_field_is_the_common_divisor_of_random_indices() {
    let (mut crowded, mut all) = (0, 0);
    for mut rng in cases("index of a field", 20) {
        start(&mut rng);
        let f = gp("my(g); until(polisirreducible(g),
              my(n = 9 - random(1 + random(7)), p = [2, 2, 2, 2, 3, 6, 30][1 + random(7)]); g = 1;
              while(poldegree(g) < n,
                my(d = min([1, 1, 1, 2, 2, 3, 4][1 + random(7)], n - poldegree(g)));
                g *= subst(x^d + if(random(2), p, 1)*Pol(vector(d, i, random(8))), x, x + random(12)));
              g += p^(4 + random(24))*Pol(vector(n, i, random(9) - 4))); g");
        let index = field(&f).field_index().unwrap().unwrap();
        // A prime above 7 is no common index divisor. The search goes on for a while after it reaches the claim.
        let divisor = gp(&format!(
            "my(K = nfinit([{f}, [2, 3, 5, 7]]), n = poldegree(K.pol), divisor = 210^60);
             for(i = 1, 10^6, if(i > 400 && divisor <= {index}, break);
               my(a = vectorv(n, j, random(210^2)), M = matid(n)); for(j = 2, n, M[, j] = nfeltmul(K, M[, j - 1], a));
               divisor = gcd(divisor, matdet(M))); divisor"
        ));
        assert_eq!(index.to_string(), divisor, "{f}");
        (crowded, all) = (crowded + usize::from(!index.is_one()), all + 1);
    }
    println!("{crowded} of {all} fields have a common index divisor");
    assert!(2 * crowded > all);
}
