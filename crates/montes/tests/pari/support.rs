//! A field under test, and the comparisons that several modules make.

use std::fmt::{self, Display};

use montes::{Form, Integer, NumberField, Options, Order, Polynomial, Prime};
use montes_arith::{IntPoly, NumberTheory, RatPoly};
use montes_testkit::{Branching, Rng, pari};

/// A field that names its polynomial in every failure.
pub struct Subject {
    pub field: NumberField,
}

impl Display for Subject {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.field.polynomial().fmt(out)
    }
}

impl Drop for Subject {
    fn drop(&mut self) {
        if std::thread::panicking() {
            eprintln!("the polynomial was {self}");
        }
    }
}

pub fn prime(p: &Integer) -> Prime {
    Prime::new(p.clone()).unwrap()
}

pub fn elements(order: &Order, form: Form) -> Vec<RatPoly> {
    order.basis(form).unwrap().map(|element| element.unwrap().rat_poly().clone()).collect()
}

/// The value of a GP expression that is a polynomial.
pub fn polynomial(code: &str) -> RatPoly {
    pari::elements(&format!("[{code}]")).remove(0)
}

/// A random tree on which PARI is quick.
pub fn modest_tree(rng: &mut Rng, max_degree: usize) -> Branching {
    rng.until(|rng| Branching::any(rng, max_degree), |tree| tree.polynomial.max_bits() <= 600)
}

/// A squarefree product of two or three polynomials of any kind, which often meet modulo 2 and 3.
pub fn reducible(rng: &mut Rng) -> RatPoly {
    let draw = |rng: &mut Rng| {
        let count = rng.size(2..=3);
        (0..count).fold(RatPoly::from(IntPoly::one()), |product, _| {
            let degree = rng.size(1..=3);
            &product * &rng.any_polynomial(degree)
        })
    };
    rng.until(draw, |f| !f.numerator().discriminant().is_zero())
}

impl Subject {
    pub fn new(f: impl Into<Polynomial>) -> Subject {
        Subject::with_options(f, &Options::new())
    }

    pub fn etale(f: impl Into<Polynomial>) -> Subject {
        Subject::with_options(f, &Options::new().allow_reducible(true))
    }

    pub fn with_options(f: impl Into<Polynomial>, options: &Options) -> Subject {
        let f = f.into();
        let field =
            NumberField::with_options(f.clone(), options).unwrap_or_else(|error| panic!("{f}: {error}"));
        Subject { field }
    }

    pub fn maximal_order(&self) -> Order {
        self.field.maximal_order().unwrap().complete().unwrap()
    }

    pub fn order_at(&self, primes: &[Integer]) -> Order {
        self.field.order_maximal_at(&primes.iter().map(prime).collect::<Vec<_>>()).unwrap()
    }

    pub fn splitting(&self, p: &Integer) -> Vec<(usize, usize)> {
        let ideals = self.field.primes_above(&prime(p)).unwrap();
        ideals.iter().map(|ideal| (ideal.ramification_index(), ideal.residue_degree())).collect()
    }

    /// The order has this Hermite basis, and its triangular basis, index and discriminant agree.
    pub fn check_order(&self, order: &Order, want: &[RatPoly]) {
        assert_eq!(elements(order, Form::Hermite), want, "the Hermite basis");
        let triangular = elements(order, Form::Triangular);
        assert!(triangular.iter().enumerate().all(|(i, element)| element.numerator().degree() == i));
        assert_eq!(pari::hermite(&triangular), want, "the span of the triangular basis");
        let index: Integer = pari::value(&format!("order_index({self}, {})", pari::vector(want)));
        assert_eq!(order.index(), index, "the index");
        let discriminant: Integer = pari::value(&format!("poldisc(primitive({self}))"));
        assert_eq!(self.field.polynomial_discriminant().unwrap(), discriminant);
        assert_eq!(order.discriminant().unwrap(), discriminant / index.pow(2), "the discriminant");
    }

    /// Everything about the maximal order, for a discriminant that PARI can factor.
    pub fn check_global(&self) {
        let order = self.maximal_order();
        self.check_order(&order, &pari::basis(self));
        let discriminant = pari::discriminant(self);
        assert_eq!(order.discriminant().unwrap(), discriminant);

        let support = |n: &Integer| pari::values::<Integer>(&format!("factor(abs({n}))[, 1]~"));
        let with_exponent = |p: &Integer| (prime(p), discriminant.valuation(p).unwrap());
        let factors: Vec<_> = support(&discriminant).iter().map(with_exponent).collect();
        assert_eq!(self.field.discriminant_factors().unwrap().complete().unwrap(), factors);
        let critical: Vec<_> = support(&(&discriminant * order.index())).iter().map(prime).collect();
        assert_eq!(self.field.critical_primes().unwrap().complete().unwrap(), critical);
    }

    /// The order that is maximal at the primes, and the valuations at each.
    pub fn check_local(&self, primes: &[Integer]) {
        let order = self.order_at(primes);
        self.check_order(&order, &pari::local_basis(self, primes));
        for p in primes {
            let want =
                (order.index().valuation(p).unwrap(), order.discriminant().unwrap().valuation(p).unwrap());
            assert_eq!(order.index_valuation(&prime(p)), want.0, "at {p}");
            assert_eq!(self.valuations(p), want, "at {p}");
        }
    }

    /// The valuations of the index and the discriminant, from a field that has computed nothing yet.
    pub fn valuations(&self, p: &Integer) -> (u64, u64) {
        let options = Options::new().allow_reducible(true).known_primes([prime(p)]);
        let fresh = NumberField::with_options(self.field.polynomial().clone(), &options).unwrap();
        (fresh.index_valuation(&prime(p)).unwrap(), fresh.discriminant_valuation(&prime(p)).unwrap())
    }

    /// The ideals (p, generator) are the primes above p, each once, with the stated e and f.
    pub fn check_primes(&self, p: &Integer) {
        let ideals = self.field.primes_above(&prime(p)).unwrap();
        assert!(ideals.iter().all(|ideal| ideal.prime().value() == p));
        assert!(self.splitting(p).is_sorted());
        assert_eq!(self.splitting(p).iter().map(|(e, f)| e * f).sum::<usize>(), self.field.degree());
        let generators = pari::vector(ideals.iter().map(|ideal| ideal.generator().unwrap()));
        let found: Vec<usize> = pari::values(&format!("identify_primes({self}, {p}, {generators})"));
        let pairs: Vec<_> = found.chunks(3).map(|place| (place[1], place[2])).collect();
        assert_eq!(pairs, self.splitting(p), "the ideals of {p} and {generators}");
        let mut places: Vec<usize> = found.iter().copied().step_by(3).collect();
        places.sort();
        assert!(places.into_iter().eq(1..=ideals.len()), "a prime above {p} is repeated in {generators}");
    }
}

/// The basis that a stem stands for: each element times powers of θ, up to the degree of the next.
pub fn expand_stem(stem: &[RatPoly], degree: usize) -> Vec<RatPoly> {
    let element = |i| {
        let below = stem.iter().rfind(|g| g.numerator().degree() <= i).expect("a stem starts with 1");
        RatPoly::new(below.numerator().shift_up(i - below.numerator().degree()), below.denominator().clone())
    };
    (0..degree).map(element).collect()
}
