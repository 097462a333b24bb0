//! Elements, ideals, p-adic factors and index divisors.

mod cases;
mod elements;
mod fractional;
mod local;
mod monogenic;
mod padic;
mod primality;

use montes::{
    Effort, Element, Form, Ideal, Integer, NumberField, Options, Polynomial, Prime, PrimeIdeal, Rational,
};
use montes_testkit::{Branching, Rng, gp, pari};

use crate::support::{Subject, elements, polynomial, prime};

/// A field that is also PARI's `K`, with primes at which it is interesting.
struct Sample {
    subject: Subject,
    primes: Vec<Prime>,
    /// Whether PARI knows the whole ring of integers and can factor norms.
    global: bool,
}

fn load_oracle() {
    gp(&format!("read({:?}); 0", concat!(env!("CARGO_MANIFEST_DIR"), "/tests/pari/ideals/oracle.gp")));
}

fn holds(code: &str) -> bool {
    gp(code) == "1"
}

fn field(text: &str) -> NumberField {
    NumberField::new(text.parse().unwrap()).unwrap()
}

fn element(field: &NumberField, text: &str) -> Element {
    field.element(&text.parse().unwrap()).unwrap()
}

/// The ideal as PARI's `prime_of` takes it.
fn named(ideal: &PrimeIdeal) -> String {
    format!("{}, {}", ideal.prime(), ideal.generator().unwrap())
}

impl Sample {
    fn global(f: impl Into<Polynomial>, options: &Options) -> Sample {
        load_oracle();
        let subject = Subject::with_options(f, options);
        gp(&format!("F = {subject}; K = nfinit(model(F)); 0"));
        Sample { subject, primes: [2, 3, 5].map(|p| prime(&p.into())).into(), global: true }
    }

    /// Small and of any kind: monic or not, with fractions, seldom of index 1.
    fn small(rng: &mut Rng) -> Sample {
        let degree = rng.size(1..=6);
        Sample::global(rng.any_polynomial(degree), &Options::new())
    }

    /// With a branching tree at one prime, and often not monic there.
    fn branching(rng: &mut Rng) -> Sample {
        load_oracle();
        let tree = rng.until(|rng| Branching::any(rng, 8), |tree| tree.polynomial.max_bits() <= 120);
        let (p, wild) =
            (&tree.prime, if rng.one_in(2) { tree.blurred(rng) } else { tree.polynomial.clone() });
        let stretch = if rng.one_in(3) { format!("3 * {p}") } else { "1".into() };
        let f = polynomial(&format!("subst(local_field({wild}, {p}).pol, x, {stretch} * x)"));
        let subject =
            Subject::with_options(f, &Options::new().effort(Effort::Quick).known_primes([prime(p)]));
        // PARI takes the order on trust away from p, where its discriminant is out of reach.
        let basis =
            pari::vector(elements(&subject.field.maximal_order().unwrap().into_parts().0, Form::Hermite));
        gp(&format!("F = {subject}; K = nfinit([model(F), to_model(F, {basis}), [{p}]], 4); 0"));
        Sample { subject, primes: vec![prime(p)], global: false }
    }

    fn any(rng: &mut Rng) -> Sample {
        if rng.one_in(2) { Sample::small(rng) } else { Sample::branching(rng) }
    }

    fn field(&self) -> &NumberField {
        &self.subject.field
    }

    fn prime_ideals(&self) -> Vec<PrimeIdeal> {
        self.primes.iter().flat_map(|p| self.field().primes_above(p).unwrap()).collect()
    }

    /// An element other than zero, with small coefficients.
    fn plain_element(&self, rng: &mut Rng) -> Element {
        let draw = |rng: &mut Rng| {
            let (length, denominator) =
                (rng.size(1..=self.field().degree()), rng.pick(&[1, 1, 2, 3, 12, 35]));
            let coefficient = |_| Rational::new(rng.range(-6..=6).into(), denominator.into()).unwrap();
            self.field().element(&Polynomial::from_coefficients((0..length).map(coefficient))).unwrap()
        };
        rng.until(draw, |element| !element.is_zero())
    }

    /// An element other than zero, with uneven valuations above the primes.
    fn rich_element(&self, rng: &mut Rng) -> Element {
        let ideals = self.prime_ideals();
        (0..rng.size(0..=3)).fold(self.plain_element(rng), |product, _| {
            let factor = self.field().element(&rng.pick(&ideals).generator().unwrap()).unwrap();
            if factor.is_zero() { product } else { &product * &factor.pow(rng.range(1..=5)).unwrap() }
        })
    }

    /// An ideal, and GP code for it.
    fn ideal(&self, rng: &mut Rng) -> (Ideal, String) {
        let mut generators: Vec<Element> = (0..rng.size(1..=2)).map(|_| self.plain_element(rng)).collect();
        if !self.global || rng.one_in(2) {
            let whole: Integer = self.primes.iter().map(|p| p.value().pow(rng.size(0..=4) as u64)).product();
            let below = self.field().rational(self.primes[0].value().pow(rng.size(0..=2) as u64));
            generators = vec![&self.rich_element(rng) / &below, self.field().rational(whole)];
        }
        if rng.one_in(3) {
            let mut factors: Vec<_> =
                self.prime_ideals().into_iter().map(|p| (p, rng.range(-4..=6))).collect();
            factors.retain(|_| !rng.one_in(3));
            let primes = pari::vector(factors.iter().map(|(p, _)| format!("prime_of({})", named(p))));
            let exponents = pari::vector(factors.iter().map(|(_, exponent)| exponent));
            let code = format!("idealhnf(K, idealfactorback(K, {primes}, {exponents}))");
            return (self.field().ideal_from_factors(&factors).unwrap(), code);
        }
        (self.field().ideal(&generators).unwrap(), format!("ideal_of({})", pari::vector(&generators)))
    }
}
