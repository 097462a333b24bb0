//! An ideal in the usual terms: its norm, two generators, and a basis over Z.

use montes_arith::{IntPoly, Integer, NumberTheory, RatPoly};

use super::chinese::{Congruence, solve};
use super::fractional::{by_prime, primes_below};
use super::lattice::staircase_of;
use super::span::Factors;
use super::unfactored::Unfactored;
use crate::basis::{Staircase, hermite_form};
use crate::error::check_size;
use crate::om::Detail;
use crate::{Answer, Element, Ideal, PrimeIdeal, Rational, Result, parallel};

/// The factors above one prime p, written as `p^exponent`·J for the ideal J that contains 1 and not 1/p.
struct Above<'a> {
    factors: &'a [(PrimeIdeal, i64)],
    exponent: i64,
}

impl Above<'_> {
    fn new(factors: &[(PrimeIdeal, i64)]) -> Above<'_> {
        let others = (!has_every_prime(factors)).then_some(0);
        let needs =
            factors.iter().map(|(p, exponent)| -(-exponent).div_euclid(p.ramification_index() as i64));
        Above { factors, exponent: needs.chain(others).max().unwrap_or(0) }
    }

    fn p(&self) -> &Integer {
        self.factors[0].0.prime().value()
    }

    /// The exponent of `prime` in J, negated.
    fn depth(&self, prime: &PrimeIdeal) -> i64 {
        let own =
            self.factors.binary_search_by(|(own, _)| own.compare(prime)).map_or(0, |at| self.factors[at].1);
        self.exponent * prime.ramification_index() as i64 - own
    }

    /// Whether J is the ring of integers.
    fn is_rational(&self) -> bool {
        has_every_prime(self.factors) && self.factors.iter().all(|(p, _)| self.depth(p) == 0)
    }

    /// A bound on the binary digits of `p^exponent`, and of the denominators in J.
    fn bits(&self) -> f64 {
        let digits = |(p, exponent): &(PrimeIdeal, i64)| {
            exponent.unsigned_abs().div_ceil(p.ramification_index() as u64)
        };
        self.factors.iter().map(digits).max().unwrap_or(0) as f64 * self.p().log2()
    }

    /// The basis of J at p.
    fn staircase(&self) -> Result<Staircase> {
        let (first, field) = (&self.factors[0].0, self.factors[0].0.field());
        let holds_all = |primes: &[PrimeIdeal]| self.factors.iter().all(|(p, _)| primes.contains(p));
        let mut tree = first.place()?.tree;
        if !holds_all(&field.primes_at_leaves(first.prime(), &tree)) {
            tree = field.tree(self.p(), Detail::Primes)?;
        }
        let mut depths = vec![self.exponent; tree.leaves.len()];
        for prime in field.primes_at_leaves(first.prime(), &tree) {
            depths[prime.place()?.number] = self.depth(&prime);
        }
        Ok(Staircase::of_ideal(&tree, &depths)?)
    }

    /// An element with poles above p only, that generates J together with 1.
    ///
    /// The power `p^-exponent` has the right valuation at the prime ideals that are not factors, and the Chinese
    /// remainder theorem corrects it at the factors.
    fn second_generator(&self) -> Result<Element> {
        let field = self.factors[0].0.field();
        let elsewhere = field.rational(power(self.p(), -self.exponent.max(0)));
        let mut congruences = Vec::new();
        for (prime, _) in self.factors {
            let (place, depth) = (prime.place()?, self.depth(prime));
            let own = if depth > 0 { place.lift(&IntPoly::one(), -depth)? } else { IntPoly::zero().into() };
            congruences.push(Congruence { place, target: &own - elsewhere.value(), exponent: 0 });
        }
        Ok(&elsewhere + &solve(field, congruences)?)
    }
}

fn has_every_prime(above: &[(PrimeIdeal, i64)]) -> bool {
    let degrees = above.iter().map(|(p, _)| p.ramification_index() * p.residue_degree());
    degrees.sum::<usize>() == above[0].0.field().degree()
}

/// The power of `base ≠ 0`.
pub(super) fn power(base: &Integer, exponent: i64) -> Rational {
    let power = Rational::from(base.pow(exponent.unsigned_abs()));
    if exponent < 0 { &Rational::from(1) / &power } else { power }
}

/// The factors grouped by rational prime, and the least positive rational in their product with `rest`. It
/// fails, naming `what`, unless `copies` numbers as long as that rational fit in memory.
fn split<'a>(
    factors: &'a Factors,
    rest: Option<&Unfactored>,
    copies: f64,
    what: &str,
) -> Result<(Vec<Above<'a>>, Rational)> {
    let parts: Vec<Above> = by_prime(factors).map(Above::new).collect();
    check_size(copies * parts.iter().map(Above::bits).sum::<f64>(), what)?;
    let start = rest.map_or(1.into(), |rest| rest.minimum.clone());
    let minimum = parts.iter().fold(start, |product, above| &product * &power(above.p(), above.exponent));
    Ok((parts, minimum))
}

/// The binary digits of the norms of the factors, together.
fn norm_bits(factors: &Factors) -> f64 {
    let bits = |p: &PrimeIdeal| p.residue_degree() as f64 * p.prime().value().log2();
    factors.iter().map(|(p, exponent)| exponent.unsigned_abs() as f64 * bits(p)).sum()
}

fn conditions(rest: Option<&Unfactored>) -> Vec<Integer> {
    rest.map_or(Vec::new(), |rest| rest.conditions.clone())
}

impl Ideal {
    /// The norm, which is positive. With one generator, this factors nothing.
    ///
    /// It is that of the whole ideal, also where [`Ideal::factors`] is conditional. It is itself
    /// conditional only if a composite divides both the norm and the discriminant, and then it is
    /// right if the composites that it names are squarefree.
    ///
    /// # Errors
    /// [`Error::TooLarge`](crate::Error::TooLarge) if it would take over 256 MB.
    pub fn norm(&self) -> Result<Answer<Rational>> {
        if let Some(generator) = self.principal().filter(|_| self.known_factors().is_none()) {
            let norm = generator.norm()?;
            return Ok(Answer::Complete(if norm.numerator().is_negative() { -&norm } else { norm }));
        }
        if self.known_factors().is_none()
            && let Some(decomposition) = self.decomposition()?
        {
            return Ok(Answer::Complete(decomposition.norm()?));
        }
        let factorization = self.factorization()?;
        let (factors, rest) = (&factorization.factors, factorization.rest(self.span())?);
        check_size(norm_bits(factors), "the norm")?;
        let mut norm = Rational::from(1);
        for above in by_prime(factors) {
            let exponent = above.iter().map(|(p, exponent)| exponent * p.residue_degree() as i64).sum();
            norm = &norm * &power(above[0].0.prime().value(), exponent);
        }
        if let Some(rest) = rest {
            let n = self.field().degree() as u64;
            let below = rest.minimum.denominator().pow(n) * rest.index();
            norm = &norm * &(&Rational::from(rest.minimum.numerator().pow(n)) / &below.into());
        }
        Ok(Answer::new(norm, conditions(rest)))
    }

    /// Two generators: the least positive rational m in the ideal, and an element that is reduced
    /// modulo m times the equation order, or a shorter one of those given. That is 0 if m is enough.
    ///
    /// It is conditional as [`Ideal::norm`] is.
    ///
    /// ```
    /// let field = montes::NumberField::new("x^2 + 1".parse()?)?;
    /// let generators = ["x + 7", "3*x + 1", "20"].map(|text| field.element(&text.parse().unwrap()).unwrap());
    /// let [m, alpha] = field.ideal(&generators)?.two_generators()?.complete()?;
    /// assert_eq!(m, field.rational(10));
    /// assert!(field.ideal(&[m, alpha])?.equals(&field.ideal(&generators)?)?);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::TooLarge`](crate::Error::TooLarge) if they would take over 256 MB.
    pub fn two_generators(&self) -> Result<Answer<[Element; 2]>> {
        if let Some(given) = self.only_irrational_generator()
            && let Some(decomposition) = self.decomposition()?
        {
            let (minimum, generates) = decomposition.minimum();
            let minimum = self.field().rational(minimum);
            let second = if generates { self.field().rational(0) } else { self.shorter(given, &minimum)? };
            return Ok(Answer::Complete([minimum, second]));
        }
        self.two_generators_from_factors()
    }

    /// The generator that is not rational, if there is exactly one.
    fn only_irrational_generator(&self) -> Option<&Element> {
        let mut irrational = self.generators().iter().filter(|g| g.value().numerator().degree() > 0);
        irrational.next().filter(|_| irrational.next().is_none())
    }

    /// The second generator `second` reduced modulo `minimum` times the equation order, or the one that was given
    /// if that is no longer.
    fn shorter(&self, second: &Element, minimum: &Element) -> Result<Element> {
        let reduced = match minimum.value() {
            whole if whole.denominator().is_one() => second.shortened(whole.numerator().leading())?,
            _ => second.checked_div(minimum)?.shortened(&Integer::ONE)?.checked_mul(minimum)?,
        };
        let size = |element: &Element| {
            let polynomial = element.polynomial();
            polynomial.numerator().iter().chain([polynomial.denominator()]).map(Integer::bits).sum::<u64>()
        };
        let given = self
            .only_irrational_generator()
            .filter(|given| **given != reduced && size(given) <= size(&reduced));
        Ok(given.cloned().unwrap_or(reduced))
    }

    pub(super) fn two_generators_from_factors(&self) -> Result<Answer<[Element; 2]>> {
        let (field, factorization) = (self.field(), self.factorization()?);
        let (factors, rest) = (&factorization.factors, factorization.rest(self.span())?);
        let (parts, minimum) = split(factors, rest, field.degree() as f64, "the generators")?;
        let minimum = field.rational(minimum);
        let second = if parts.iter().all(Above::is_rational) && rest.is_none_or(|rest| rest.index().is_one())
        {
            return Ok(Answer::new([minimum, field.rational(0)], conditions(rest)));
        } else if let Some(given) = self.only_irrational_generator() {
            given.clone()
        } else if let ([(prime, 1)], None) = (&factors[..], rest) {
            field.element(&prime.generator()?)?
        } else {
            // Over the minimum, the ideal is generated by 1 and a sum of terms with poles above one prime each.
            let mut sum = field.rational(0);
            for above in parts.iter().filter(|above| !above.is_rational()) {
                sum = &sum + &above.second_generator()?;
            }
            if let Some(rest) = rest {
                sum = &sum + &rest.second_generator(self.span())?;
            }
            sum.checked_mul(&minimum)?
        };
        let second = self.shorter(&second, &minimum)?;
        Ok(Answer::new([minimum, second], conditions(rest)))
    }

    /// The basis over Z in [`Form::Hermite`](crate::Form::Hermite).
    ///
    /// It needs the ring of integers, and is conditional as
    /// [`NumberField::maximal_order`](crate::NumberField::maximal_order) is: right if the composites
    /// that it names are squarefree. The norm need not be factored.
    ///
    /// ```
    /// let field = montes::NumberField::new("x^2 - 5".parse()?)?;
    /// let basis = field.ideal(&[field.generator()])?.basis()?.complete()?;
    /// assert_eq!(format!("{basis:?}"), "[5, 1/2*x + 5/2]");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::TooLarge`](crate::Error::TooLarge) if it might take over 256 MB.
    pub fn basis(&self) -> Result<Answer<Vec<Element>>> {
        if let Some(basis) = self.basis_in_words() {
            return Ok(Answer::Complete(basis));
        }
        self.field().kept_basis()?;
        match self.decomposition()? {
            Some(parts) => {
                Ok(Answer::Complete(parts.basis()?.into_iter().map(|row| self.field().wrap(row)).collect()))
            }
            None => self.basis_from_factors(),
        }
    }

    /// The basis by MaxMin at each prime of the norm, and by linear algebra at the composites.
    pub(super) fn basis_from_factors(&self) -> Result<Answer<Vec<Element>>> {
        let (field, factorization) = (self.field(), self.factorization()?);
        let (factors, rest) = (&factorization.factors, factorization.rest(self.span())?);
        let (n, (order, conditions)) = (field.degree() as f64, field.maximal_order()?.into_parts());
        let (parts, minimum) = split(factors, rest, n, "the basis")?;
        // Column j of the Hermite form has up to n entries below the pivot, and the pivots multiply to
        // the norm over the index.
        check_size(n * (norm_bits(factors) + order.index().log2()) / 4.0, "the basis")?;
        let large = parallel::is_large(field.model().monic());
        let mut staircases = parallel::try_map(large, parts, |above| above.staircase())?;
        staircases.extend(rest.map(|rest| rest.lattice.clone()));
        let covered = rest.iter().fold(primes_below(factors), |product, rest| product * &rest.modulus);
        staircases.push(staircase_of(&order, |d| d.div_exact(&d.part_made_of(&covered)))?);
        let minimum = RatPoly::from_coefficients(&[minimum]);
        let basis = hermite_form(staircases)?.into_iter().map(|row| field.wrap(&row * &minimum));
        Ok(Answer::new(basis.collect(), conditions))
    }
}
