//! What the papers on x⁴ + ax + b say of a whole field, and of the prime ideals above one prime.

use std::fmt;

use montes_arith::{IntPoly, NumberTheory};

use super::gluing::{self, Class, Reduced};
use super::local::{self, Trinomial};
use super::{PAPER, PAPER_ON_IDEALS, ideals};
use crate::error::ensure;
use crate::methods::congruence;
use crate::methods::report::{fraction, in_variable};
use crate::{Answer, Error, Integer, Method, NumberField, Polynomial, Prime, Result};

/// An integral basis of the field of x⁴ + ax + b as a paper writes it.
/// See [`NumberField::trinomial_basis`].
///
/// It prints as a few lines for people, whose wording may change.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct TrinomialBasis {
    paper: &'static str,
    theorem: &'static str,
    parameters: Vec<(String, Integer)>,
    /// The root of the reduced trinomial, in θ.
    root: Polynomial,
    /// The last two elements, in that root.
    written: [Class; 2],
    basis: Vec<Polynomial>,
    discriminant: Integer,
}

impl TrinomialBasis {
    /// The statement that applied: `Proposition 2.2` of El Fadil, or `Theorem 3.1` or `Theorem 3.2`
    /// of Alaca and Williams.
    pub fn theorem(&self) -> &str {
        self.theorem
    }

    /// The paper's parameters by name.
    ///
    /// They start with `a` and `b`, the coefficients of the trinomial once it is monic and no prime
    /// has p³ | a and p⁴ | b. Then come the denominators `d2` and `d3` of Proposition 2.2, or else
    /// `m`, `n` and the least solution `t` ≥ 0, followed in Theorem 3.2 by the `j` and `k` of 2.
    pub fn parameters(&self) -> &[(String, Integer)] {
        &self.parameters
    }

    /// The basis over Z, as polynomials in θ of degrees 0 to 3.
    pub fn basis(&self) -> &[Polynomial] {
        &self.basis
    }

    /// The discriminant of the basis.
    pub fn discriminant(&self) -> &Integer {
        &self.discriminant
    }
}

impl fmt::Display for TrinomialBasis {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(out, "by {}: {}", self.paper, self.theorem)?;
        let name = if *self.root.rat_poly() == IntPoly::x().into() { "θ" } else { "ξ" };
        if name != "θ" {
            writeln!(out, "  {name} = {}", in_variable(self.root.rat_poly(), "θ"))?;
        }
        let named: Vec<_> = self.parameters.iter().map(|(name, value)| format!("{name} = {value}")).collect();
        write!(out, "  {}\n  basis: 1, {name}", named.join(", "))?;
        self.written
            .iter()
            .try_for_each(|element| write!(out, ", {}", fraction(&element.numerator, &element.modulus, name)))
    }
}

/// The prime ideals above a prime in the field of x⁴ + ax + b, as El Fadil's tables give them.
/// See [`NumberField::trinomial_splitting`].
///
/// It prints as a few lines for people. Their wording may change, and so may the labels of the rows.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct TrinomialSplitting {
    prime: Prime,
    rows: Vec<String>,
    ideals: Vec<(usize, usize, Polynomial)>,
}

impl TrinomialSplitting {
    /// The labels of the table rows that applied, outermost first.
    pub fn rows(&self) -> &[String] {
        &self.rows
    }

    /// For each prime ideal, in the order of the table: its ramification index, its residue degree,
    /// and an integral element β, as a polynomial in θ, such that the ideal is (p, β).
    pub fn ideals(&self) -> &[(usize, usize, Polynomial)] {
        &self.ideals
    }
}

impl fmt::Display for TrinomialSplitting {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let p = &self.prime;
        write!(out, "at {p}, by {PAPER_ON_IDEALS}: {}\n  ({p}) =", self.rows.join("; "))?;
        self.ideals.iter().try_for_each(|(e, _, beta)| {
            let beta = beta.rat_poly();
            write!(out, " ({p}, {})", fraction(beta.numerator(), beta.denominator(), "θ"))?;
            if *e > 1 { write!(out, "^{e}") } else { Ok(()) }
        })
    }
}

impl NumberField {
    /// An integral basis of the whole field as [`Method::Trinomial`] or [`Method::Congruence`]
    /// writes it, whichever method the field's options name.
    ///
    /// The answer is conditional when that of [`NumberField::maximal_order`] is under `method`, and
    /// means the same.
    ///
    /// ```
    /// use montes::{Method, NumberField, Polynomial};
    /// let field = NumberField::new(Polynomial::from_coefficients([27, 72, 0, 0, 1]))?;
    /// let found = field.trinomial_basis(Method::Congruence)?.complete()?;
    /// let named: Vec<_> = found.parameters().iter().map(|(name, n)| format!("{name}={n}")).collect();
    /// assert_eq!((found.theorem(), named.join(" ").as_str()), ("Theorem 3.1", "a=72 b=27 m=6 n=3 t=3"));
    /// assert_eq!(found.basis()[2].to_string(), "1/6*x^2 + 1/2");
    /// assert_eq!(*found.discriminant(), -61776);
    /// # Ok::<(), montes::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::OutOfRange`] unless the polynomial is a multiple of some x⁴ + ax + b, and
    /// [`Error::InvalidArgument`] for any other method.
    pub fn trinomial_basis(&self, method: Method) -> Result<Answer<TrinomialBasis>> {
        let (paper, glue): (_, fn(&Reduced) -> _) = match method {
            Method::Trinomial => (PAPER, gluing::glue),
            Method::Congruence => (congruence::PAPER, congruence::glue),
            _ => return Err(Error::invalid(format!("the method '{method}' is not one for x^4 + a*x + b"))),
        };
        let (a, b) = local::coefficients(method, self.model().monic())?;
        let field = match self.options() {
            options if options.method == method => self.clone(),
            options => NumberField::with_options(self.polynomial().clone(), &options.clone().method(method))?,
        };
        // The leading coefficient of a trinomial divides disc F, so these serve for the model too.
        let (primes, unfactored) = field.critical_primes()?.into_parts();
        let reduced = Reduced::new(a, b, &primes.iter().map(Prime::value).collect::<Vec<_>>())?;
        let glued = glue(&reduced)?;

        let index = &glued.elements[0].modulus * &glued.elements[1].modulus;
        let discriminant = local::discriminant(&reduced.a, &reduced.b).div_exact(&index.pow(2));
        let expected = field.maximal_order()?.into_parts().0.discriminant()?;
        ensure(discriminant == expected, "a glued basis and its local bases differ in their discriminants")?;
        let in_theta = |Class { numerator, modulus }: &Class| {
            let denominator = modulus * reduced.scale.pow(numerator.degree() as u64);
            self.model().in_theta(numerator.scale_roots(&reduced.scale), denominator)
        };
        let basis: Vec<_> = [0, 1].map(Class::trivial).iter().chain(&glued.elements).map(in_theta).collect();
        let parameters = [("a", reduced.a), ("b", reduced.b)].into_iter().chain(glued.parameters);
        let found = TrinomialBasis {
            paper,
            theorem: glued.theorem,
            parameters: parameters.map(|(name, value)| (name.into(), value)).collect(),
            root: basis[1].clone(),
            written: glued.elements,
            basis,
            discriminant,
        };
        Ok(Answer::new(found, unfactored))
    }

    /// Looks up the prime ideals above `p` in El Fadil's tables for x⁴ + ax + b, whichever method
    /// the field's options name.
    ///
    /// ```
    /// use montes::{NumberField, Polynomial, Prime};
    /// let field = NumberField::new(Polynomial::from_coefficients([188, 48, 0, 0, 1]))?;
    /// let splitting = field.trinomial_splitting(&Prime::new(2)?)?;
    /// assert_eq!(splitting.rows(), ["A8", "A8.9"]);
    /// let (e, f, generator) = &splitting.ideals()[0];
    /// assert_eq!((*e, *f, generator.to_string().as_str()), (2, 1, "1/4*x^2 + 1/2"));
    /// # Ok::<(), montes::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::OutOfRange`] unless the polynomial is a multiple of some x⁴ + ax + b.
    pub fn trinomial_splitting(&self, p: &Prime) -> Result<TrinomialSplitting> {
        let model = self.model();
        let splitting = ideals::lookup(&Trinomial::of_model(Method::Trinomial, model.monic(), p.value())?)?;
        let ideals = splitting.ideals.iter().map(|ideal| {
            let beta = &ideal.generator;
            (ideal.e, ideal.f, model.in_theta(beta.numerator().clone(), beta.denominator().clone()))
        });
        let rows = splitting.rows.iter().map(|&row| row.into()).collect();
        Ok(TrinomialSplitting { prime: p.clone(), rows, ideals: ideals.collect() })
    }
}
