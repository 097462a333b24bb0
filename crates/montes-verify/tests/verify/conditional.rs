//! Certificates with unfactored composites. The tests know the factors, so they know the truth.

use montes_arith::RatPoly;
use montes_testkit::pari;
use montes_verify::{Claim, Integer, Maximality};

use crate::{accepted, conditional, failure};

const P: &str = "1000003";
const Q: &str = "1000033";

/// The polynomial with P, Q and N = PQ written out.
fn polynomial(shape: &str) -> String {
    shape.replace('N', "(P*Q)").replace('P', P).replace('Q', Q)
}

fn composites(product: &str) -> Vec<Integer> {
    vec![pari::value(&polynomial(product))]
}

/// The order that is maximal at every prime except those of N.
fn maximal_outside(f: &str) -> Vec<RatPoly> {
    pari::elements(&format!("order_basis({f}, setminus(factor(abs(poldisc({f})))[, 1]~, [{P}, {Q}]))"))
}

#[test]
fn a_composite_may_divide_the_discriminant_to_any_power() {
    for shape in
        ["x^2 - N", "x^3 - N", "x^3 - N^2", "x^5 - 2*N^7", "(x^2 + 1)^2 - N^3", "N*x^4 - 3", "x^3 - P*Q^2"]
    {
        let f = polynomial(shape);
        let verified = accepted(&conditional(&f, &pari::basis(&f), &composites("N")));
        assert_eq!(*verified.maximality(), Maximality::Conditional(composites("N")));
        assert!(verified.to_string().starts_with("verified as conditional"));
    }
}

#[test]
fn an_order_that_is_not_maximal_at_a_squarefree_composite_is_rejected() {
    for shape in ["x^2 - 5*N^2", "x^3 - N^2", "(x^2 + x + 1)^2 - 2*N^2", "N^2*x^3 - 3"] {
        let f = polynomial(shape);
        assert_eq!(
            failure(&conditional(&f, &maximal_outside(&f), &composites("N"))),
            Some(Claim::Maximality)
        );
    }
    // The ring is larger than Z[θ] at both primes. The discriminant has N⁸, and the field's has N².
    let f = polynomial("x^3 - N^7");
    let wider = pari::elements(&format!(
        "subst(order_basis({}, [3]), x, x / {})",
        polynomial("x^3 - N^4"),
        polynomial("N")
    ));
    assert_eq!(failure(&conditional(&f, &pari::hermite(&wider), &composites("N"))), Some(Claim::Maximality));
}

#[test]
fn an_order_that_fails_at_one_prime_of_a_composite_is_rejected() {
    // The discriminant of Z[θ] has N², from ramification at P and from the index at Q.
    let f = pari::elements(&polynomial(
        "[lift(chinese(Mod(1, P^2) * (x^3 - P), Mod(1, Q^3) * (x^2 - Q^2) * (x - 1)))]",
    ));
    let mut file = crate::unfinished(&f[0], &pari::hermite(&["1", "x", "x^2"]));
    let rest = crate::integer(&file["discriminant"]).abs() / composites("N^2").remove(0);
    let entry =
        |base: &Integer, exponent| serde_json::json!({"composite": base.to_string(), "exponent": exponent});
    file["primes"] = serde_json::json!([]);
    file["unfactored"] = [entry(&composites("N")[0], 2), entry(&rest, 1)].into_iter().collect();
    let error = montes_verify::verify(file.to_string()).unwrap_err().to_string();
    assert!(error.ends_with(&format!("it is not maximal at {Q}")), "{error}");
}

#[test]
fn a_composite_may_hold_primes_below_the_degree() {
    let ten = [Integer::from(10)];
    assert_eq!(failure(&conditional(&"x^3 - 20", &pari::basis(&"x^3 - 20"), &ten)), None);
    let f = "x^2 + 75";
    assert_eq!(failure(&conditional(&f, &pari::hermite(&["1", "x"]), &ten)), Some(Claim::Maximality));
}

#[test]
fn a_condition_that_is_plainly_true_or_false_is_rejected() {
    let verdict = |shape: &str, product: &str| {
        let f = polynomial(shape);
        failure(&conditional(&f, &maximal_outside(&f), &composites(product)))
    };
    assert_eq!(verdict("x^2 - P", "P"), Some(Claim::Primality));
    assert_eq!(verdict("x^2 - 5*N^2", "N^2"), Some(Claim::Factors));
    // Without this check N would pass for a factor of exponent 1, and the square of P would go unseen.
    assert_eq!(verdict("x^2 - P^2*Q", "N"), Some(Claim::Factors));
    // This one is true, because its condition is false.
    assert_eq!(verdict("x^2 - P^2*Q", "P^2*Q"), None);
}
