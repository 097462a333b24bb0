//! Certificates, in the format that the crate `montes-verify` reads.

use montes_arith::json::{Object, to_string};
use montes_arith::{Integer, NumberTheory};

use super::{Order, Scope};
use crate::{Form, Result};

impl Order {
    /// A certificate for this order: JSON text of version 1, described in `docs/certificates.md`.
    ///
    /// From it `montes verify` or the crate `montes-verify` proves, by other algorithms than those
    /// that found the order, what the function that returned the order claims: that it is maximal,
    /// maximal if the unfactored composites are squarefree, or maximal at the given primes. The
    /// text is not checked here. It holds the order's discriminant, so this computes disc F.
    ///
    /// ```
    /// let field = montes::NumberField::new("x^4 + 72*x + 27".parse()?)?;
    /// let certificate = field.maximal_order()?.complete()?.certificate()?;
    /// let verified = montes_verify::verify(certificate)?;
    /// assert_eq!(*verified.maximality(), montes_verify::Maximality::Complete);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Interrupted`](crate::Error::Interrupted) under a monitor.
    pub fn certificate(&self) -> Result<String> {
        let (polynomial, discriminant) = (self.field.primitive(), self.discriminant()?);
        let irreducible = !self.field.options().allow_reducible || polynomial.factor().len() == 1;
        let mut entries = vec![
            ("format", to_string("montes-certificate")),
            ("version", "1".to_owned()),
            ("polynomial", to_string(polynomial.coefficients())),
            ("irreducible", to_string(&irreducible)),
            ("discriminant", to_string(&discriminant)),
            ("index", to_string(&self.index())),
        ];
        match &self.scope {
            Scope::Global(_) => {
                let (primes, composites) = self.field.discriminant_factors()?.into_parts();
                let primes = primes.iter().map(|(p, exponent)| (p.value(), *exponent));
                let composites = composites.iter().map(|n| (n, discriminant.remove(n).0));
                entries.push(("primes", powers(primes, "p", "exponent")));
                entries.push(("unfactored", powers(composites, "composite", "exponent")));
            }
            Scope::Local(components) => {
                let valuations = components.iter().map(|component| (&component.modulus, component.exponent));
                entries.push(("local", powers(valuations, "p", "index_valuation")));
            }
        }
        let basis = self
            .triangular_basis(Form::Hermite)?
            .map(|next| next.map(|element| to_string(&element.rat_poly())));
        entries.push(("basis", lines(basis.collect::<Result<_>>()?)));
        let entries: Vec<String> =
            entries.into_iter().map(|(key, value)| format!(r#"  "{key}": {value}"#)).collect();
        Ok(format!("{{\n{}\n}}\n", entries.join(",\n")))
    }
}

/// Powers with ascending bases, as JSON objects with these keys.
fn powers<'a>(
    powers: impl Iterator<Item = (&'a Integer, u64)>,
    base_key: &str,
    exponent_key: &str,
) -> String {
    lines(powers.map(|(base, k)| to_string(&Object(&[(base_key, base), (exponent_key, &k)]))).collect())
}

/// A JSON array with one item on each line.
fn lines(items: Vec<String>) -> String {
    if items.is_empty() { "[]".to_owned() } else { format!("[\n    {}\n  ]", items.join(",\n    ")) }
}

#[cfg(test)]
mod tests {
    use montes_testkit::{Branching, HiddenIndex, cases, pari};
    use montes_verify::{Maximality, Verified, verify};

    use crate::{Effort, Integer, NumberField, Options, Order, Polynomial, Prime};

    #[track_caller]
    fn verified(order: &Order) -> Verified {
        let certificate = order.certificate().unwrap();
        verify(&certificate).unwrap_or_else(|error| panic!("{error}\n{certificate}"))
    }

    fn field(text: &str, options: &Options) -> NumberField {
        NumberField::with_options(pari::elements(&format!("[{text}]")).remove(0).into(), options).unwrap()
    }

    fn maximal_order(f: impl Into<Polynomial>) -> Order {
        NumberField::new(f.into()).unwrap().maximal_order().unwrap().complete().unwrap()
    }

    #[test]
    fn maximal_orders_verify() {
        for mut rng in cases("certified maximal orders", 100) {
            let degree = rng.size(1..=7);
            let order = maximal_order(rng.any_polynomial(degree));
            assert_eq!(*verified(&order).maximality(), Maximality::Complete);
        }
    }

    #[test]
    fn composites_that_divide_only_the_index_are_not_listed() {
        for mut rng in cases("certified hidden index", 5) {
            let degree = rng.size(2..=6);
            let order = maximal_order(HiddenIndex::random(&mut rng, degree, 3, 200).polynomial);
            assert_eq!(*verified(&order).maximality(), Maximality::Complete);
        }
    }

    #[test]
    fn conditional_answers_verify_as_conditional() {
        let n = "(nextprime(10^59) * nextprime(10^60))";
        for shape in ["x^2 - N", "x^3 - N^2", "x^5 - 2*N^7", "N*x^4 - 3"] {
            let field = field(&shape.replace('N', n), &Options::new().effort(Effort::Quick));
            let (order, unfactored) = field.maximal_order().unwrap().into_parts();
            assert_eq!(unfactored, [pari::value::<Integer>(n)], "{shape}");
            assert_eq!(*verified(&order).maximality(), Maximality::Conditional(unfactored));
        }
    }

    #[test]
    fn local_orders_verify_at_their_primes() {
        for mut rng in cases("certified local orders", 20) {
            let tree = Branching::any(&mut rng, 16);
            let mut primes = vec![rng.any_prime(), tree.prime, rng.any_prime()];
            let asked: Vec<Prime> = primes.iter().map(|p| Prime::new(p.clone()).unwrap()).collect();
            let order = NumberField::new(tree.polynomial.into()).unwrap().order_maximal_at(&asked).unwrap();
            primes.sort();
            primes.dedup();
            assert_eq!(*verified(&order).maximality(), Maximality::Local(primes));
        }
    }

    #[test]
    fn a_certificate_says_whether_the_algebra_is_a_field() {
        for (f, irreducible) in [("x^4 + 4", false), ("x * (x^2/2 - 9/2)", false), ("x^4 + 9", true)] {
            let answer = field(f, &Options::new().allow_reducible(true)).maximal_order().unwrap();
            assert_eq!(verified(&answer.complete().unwrap()).is_irreducible(), irreducible);
        }
    }
}
