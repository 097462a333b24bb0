//! Legal input at the edges of what memory and the stack hold.

use montes::{Error, Form, Method, NumberField, Options, Prime};

use crate::support::{Subject, polynomial};

fn field(text: &str) -> NumberField {
    NumberField::new(text.parse().unwrap()).unwrap()
}

/// Newton's step gains nothing near a wild cluster, so this takes about e refinements in a row.
#[test]
fn a_deep_tree_fits_a_small_stack() {
    let subject = Subject::new(polynomial("(x^128 + 2*(x^128 - 1)/(x - 1))^2 + 2^10*x"));
    let disc_f: u64 =
        montes_testkit::pari::value("valuation(poldisc((x^128 + 2*(x^128 - 1)/(x - 1))^2 + 2^10*x), 2)");
    let work = move || subject.valuations(&2.into());
    let (index, discriminant) =
        std::thread::Builder::new().stack_size(96 << 10).spawn(work).unwrap().join().unwrap();
    assert_eq!(2 * index + discriminant, disc_f);
}

/// The polygon is one side from (0, k) to (n, 0) with gcd(n, k) = 1, so the index is (n - 1)(k - 1)/2.
#[test]
fn numbers_of_gigabytes_are_refused_and_their_valuations_given() {
    let (field, two) = (field("x^10000 - 2^10000001"), Prime::new(2).unwrap());
    assert_eq!(field.index_valuation(&two), Ok(9_999 * 10_000_000 / 2));
    assert!(matches!(field.maximal_order(), Err(Error::TooLarge { .. })));
    assert!(matches!(field.polynomial_discriminant(), Err(Error::TooLarge { .. })));
    let equation_order = field.order_maximal_at(&[]).unwrap();
    assert!(matches!(equation_order.discriminant(), Err(Error::TooLarge { .. })));
    assert!(matches!(field.order_maximal_at(&[two]), Err(Error::TooLarge { .. })));
}

/// θⁱ has valuation i + i/n, so the basis is θⁱ/2ⁱ.
#[test]
fn a_sparse_hermite_form_in_high_degree() {
    let order = field("x^2000 - 2^2001").order_maximal_at(&[Prime::new(2).unwrap()]).unwrap();
    let last = order.basis(Form::Hermite).unwrap().last().unwrap();
    assert_eq!(last, Ok("x^1999/2^1999".parse().unwrap()));
}

#[test]
fn prime_ideals_do_not_depend_on_what_was_asked_before() {
    // With a named method, the order is read off a tree, which is kept and may not tell the primes apart.
    let options = Options::new().method(Method::MaxMin);
    for text in ["x^4 + 580*x + 15186", "(x^2 - 1)^2 + 81*x", "x^10 + 580*x + 15186"] {
        let [fresh, used] =
            [(); 2].map(|()| NumberField::with_options(text.parse().unwrap(), &options).unwrap());
        for p in [2, 3, 5, 101].map(|p| Prime::new(p).unwrap()) {
            used.order_maximal_at(std::slice::from_ref(&p)).unwrap();
            let generators = |field: &NumberField| -> Vec<_> {
                field.primes_above(&p).unwrap().iter().map(|ideal| ideal.generator().unwrap()).collect()
            };
            assert_eq!(generators(&fresh), generators(&used), "{text} at {p}");
        }
    }
}
