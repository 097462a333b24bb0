//! Power bases from short elements, and their refutation by congruences.

use montes::Verdict;
use montes_testkit::{cases, gp};

use super::{disguised, field, holds, start};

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
        let solutions = gp(&format!(
            "my(K = nfinit({f}), M = nfbasistoalg(K, [0, 1, 0]~), N = nfbasistoalg(K, [0, 0, 1]~),
                form = polinterpolate([0..3], [[0, -1, t] * nfalgtobasis(K, (t*M + N)^2) | t <- [0..3]]));
             #thue(thueinit(form), 1)"
        ));
        let is_monogenic = solutions != "0";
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
