//! Power bases and common index divisors.
//!
//! By Dedekind's theorem, the index of an algebraic integer α is prime to p exactly when its
//! residues at the prime ideals above p have distinct minimal polynomials ψ of full degree, and
//! ψ(α) is a uniformizer wherever p ramifies. Hensel counted when there are enough such ψ.

mod cubic;
mod index_form;

use std::collections::{BTreeMap, HashSet};
use std::fmt;

use montes_arith::monitor::checkpoint;
use montes_arith::{IntPoly, Integer, Modulus, NumberTheory, WordPoly};

use self::index_form::IndexForm;
use crate::error::{abridged, ensure};
use crate::ideal::{Congruence, solve};
use crate::om::Detail;
use crate::{Answer, Element, Error, Form, NumberField, Options, Order, Prime, PrimeIdeal, Result};
use montes_core::elements_of_degree;
use montes_core::field_index::field_index_valuation;

/// Up to this degree the elements of the integral basis are tried as generators.
const SEARCH_DEGREE: usize = 12;

/// Up to this degree the index form is asked.
const INDEX_FORM_DEGREE: usize = 24;

/// Whether the ring of integers is Z\[α\] for some α. It prints in lower case, as in "not monogenic".
///
/// These three are all: a release may decide more fields, but adds no verdict.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Verdict {
    /// Such an α was found.
    Monogenic,
    /// A prime divides the index of every algebraic integer, or the index is never ±1 modulo a prime power.
    NotMonogenic,
    /// Neither.
    Undecided,
}

impl fmt::Display for Verdict {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(match self {
            Verdict::Monogenic => "monogenic",
            Verdict::NotMonogenic => "not monogenic",
            Verdict::Undecided => "undecided",
        })
    }
}

/// What [`NumberField::monogenity`] found.
///
/// ```
/// use montes::{NumberField, Prime};
/// let found = NumberField::new("x^2 - 45".parse()?)?.monogenity()?.complete()?;
/// assert_eq!(*found.index(), 6);
/// assert_eq!(found.index_divisors(), [Prime::new(2)?, Prime::new(3)?]);
/// assert!(found.common_index_divisors().is_empty());
/// # Ok::<(), montes::Error>(())
/// ```
#[derive(Debug, Clone)]
pub struct Monogenity {
    index: Integer,
    index_divisors: Vec<Prime>,
    common_index_divisors: Vec<Prime>,
    field_index: Option<Integer>,
    generator: Option<Element>,
    /// A generator of the order found, which is maximal if the unfactored composites are squarefree.
    candidate: Option<Element>,
    /// A modulus at which no index is ±1.
    obstruction: Option<u64>,
}

impl Monogenity {
    /// The verdict. It never rests on an assumption.
    pub fn verdict(&self) -> Verdict {
        match (&self.generator, self.common_index_divisors.is_empty() && self.obstruction.is_none()) {
            (Some(_), _) => Verdict::Monogenic,
            (None, false) => Verdict::NotMonogenic,
            (None, true) => Verdict::Undecided,
        }
    }

    /// The ground for the verdict, in words that may change. Elements are written in θ.
    pub fn reason(&self) -> String {
        if let Some(modulus) = self.obstruction {
            return format!("the index of an algebraic integer is never ±1 modulo {modulus}");
        }
        let in_theta = |element: &Element| {
            let written = element.polynomial();
            let numerator =
                abridged(&crate::Polynomial::from(written.rat_poly().numerator().clone())).replace('x', "θ");
            match abridged(written.denominator()) {
                one if one == "1" => numerator,
                denominator if numerator.contains(' ') => format!("({numerator})/{denominator}"),
                denominator => format!("{numerator}/{denominator}"),
            }
        };
        let primes: Vec<String> = self.common_index_divisors.iter().map(Prime::to_string).collect();
        match (&self.generator, &self.candidate, &primes[..]) {
            (Some(generator), ..) => format!("the ring of integers is Z[{}]", in_theta(generator)),
            (_, _, [p]) => format!("{p} divides the index of every algebraic integer"),
            (_, _, [others @ .., last]) => {
                format!("{} and {last} divide the index of every algebraic integer", others.join(", "))
            }
            (_, Some(candidate), _) => format!(
                "the ring of integers is Z[{}] if the unfactored composites are squarefree",
                in_theta(candidate)
            ),
            _ => "no prime divides every index, but no generator of a power basis was found".into(),
        }
    }

    /// The index of the equation order. That order is Z\[θ\] only if the polynomial is monic over Z.
    pub fn index(&self) -> &Integer {
        &self.index
    }

    /// The primes at which the equation order is not maximal, ascending.
    pub fn index_divisors(&self) -> &[Prime] {
        &self.index_divisors
    }

    /// As [`NumberField::common_index_divisors`].
    pub fn common_index_divisors(&self) -> &[Prime] {
        &self.common_index_divisors
    }

    /// As [`NumberField::field_index`].
    pub fn field_index(&self) -> Option<&Integer> {
        self.field_index.as_ref()
    }

    /// For [`Verdict::Monogenic`], an α such that the ring of integers is Z\[α\].
    pub fn generator(&self) -> Option<&Element> {
        self.generator.as_ref()
    }
}

impl NumberField {
    /// Whether the ring of integers has a power basis, as far as a search and congruences decide.
    ///
    /// The candidates are θ, 1/θ, up to degree 12 the elements of the Hermite basis, and up to degree 24 a
    /// few hundred elements of small T2. In degree 3 they include the convergents of the real roots of the index form.
    /// A common index divisor refutes them all. So does a prime power
    /// modulo which the index form is never ±1: up to degree 6 the small primes and those whose square divides
    /// the discriminant are tried, and up to degree 24 the totally ramified primes above the degree.
    ///
    /// In a conditional answer the index divisors leave out the primes of the composites, and the
    /// index is right if these are squarefree. Everything else holds in any case.
    ///
    /// ```
    /// use montes::{NumberField, Verdict};
    /// let dedekind = NumberField::new("x^3 - x^2 - 2*x - 8".parse()?)?.monogenity()?.complete()?;
    /// assert_eq!(dedekind.verdict(), Verdict::NotMonogenic);
    /// assert_eq!(dedekind.reason(), "2 divides the index of every algebraic integer");
    /// let golden = NumberField::new("x^2 - 5".parse()?)?.monogenity()?.complete()?;
    /// assert_eq!(golden.generator().unwrap().to_string(), "1/2*x + 1/2");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn monogenity(&self) -> Result<Answer<Monogenity>> {
        let (order, mut unfactored) = self.maximal_order()?.into_parts();
        let index = order.index();
        let (index_divisors, composites) = self.primes_of(&index)?.into_parts();
        let common_index_divisors = self.common_index_divisors()?;
        let field_index = self.field_index_at(&common_index_divisors)?;
        let (mut candidate, mut obstruction) = (None, None);
        if common_index_divisors.is_empty() {
            candidate = power_basis(&order)?;
            if candidate.is_none() && self.degree() <= INDEX_FORM_DEGREE && self.check_is_field().is_ok() {
                let mut form = IndexForm::new(&order)?;
                candidate = form.short_generator()?;
                if candidate.is_none() && self.degree() == 3 {
                    candidate = form.cubic_generator()?;
                }
                if candidate.is_none() && unfactored.is_empty() {
                    obstruction = form.obstruction()?;
                }
            }
        }
        let generator = candidate.clone().filter(|_| unfactored.is_empty());
        unfactored.extend(composites);
        unfactored.sort();
        unfactored.dedup();
        Ok(Answer::new(
            Monogenity {
                index,
                index_divisors,
                common_index_divisors,
                field_index,
                generator,
                candidate,
                obstruction,
            },
            unfactored,
        ))
    }

    /// The primes that divide the index of Z\[α\] for every algebraic integer α that generates the
    /// field, ascending. They are below the degree, so this needs no discriminant.
    ///
    /// ```
    /// let field = montes::NumberField::new("2*x^3 + x^2 + 3*x + 2".parse()?)?;
    /// assert_eq!(field.maximal_order()?.complete()?.index(), 1);
    /// assert_eq!(field.common_index_divisors()?, [montes::Prime::new(2)?]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn common_index_divisors(&self) -> Result<Vec<Prime>> {
        let mut divisors = Vec::new();
        for p in (2..self.degree() as u64).filter(|&p| Integer::from(p).is_probable_prime()) {
            checkpoint()?;
            let is_simple = WordPoly::new(self.model().monic(), p).is_squarefree();
            let p = Prime::tested(p.into());
            if !is_simple
                && self.tree(p.value(), Detail::Order)?.index > 0
                && is_crowded(&self.primes_above(&p)?)
            {
                divisors.push(p);
            }
        }
        Ok(divisors)
    }

    /// The index of the field, i(K): the greatest common divisor of the indices of the algebraic integers that
    /// generate it. Its primes are the [common index divisors](NumberField::common_index_divisors).
    ///
    /// The exponent of each is the minimum of an exhaustive search in the completions. `None` if that is too long,
    /// as it can be when many primes above p ramify.
    ///
    /// ```
    /// let field = montes::NumberField::new("x*(x - 1)*(x - 2)*(x - 3) + 6^3".parse()?)?;
    /// assert_eq!(field.field_index()?, Some(12.into()));
    /// # Ok::<(), montes::Error>(())
    /// ```
    pub fn field_index(&self) -> Result<Option<Integer>> {
        self.field_index_at(&self.common_index_divisors()?)
    }

    /// The part of i(K) that is made of `primes`.
    fn field_index_at(&self, primes: &[Prime]) -> Result<Option<Integer>> {
        let power =
            |p: &Integer| Ok(field_index_valuation(&*self.tree(p, Detail::Primes)?, p)?.map(|k| p.pow(k)));
        let powers: Option<Vec<Integer>> =
            primes.iter().map(Prime::value).map(power).collect::<Result<_>>()?;
        Ok(powers.map(|powers| powers.into_iter().product()))
    }

    /// An algebraic integer α that generates the field, such that the index of Z\[α\] is prime to
    /// `p`. There is none exactly when p is a common index divisor.
    ///
    /// ```
    /// use montes::{NumberField, Prime};
    /// let field = NumberField::new("x^3 - 10".parse()?)?;
    /// let element = field.element_of_index_prime_to(&Prime::new(3)?)?.unwrap();
    /// assert_eq!(NumberField::new(element.minimal_polynomial()?)?.index_valuation(&Prime::new(3)?)?, 0);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn element_of_index_prime_to(&self, p: &Prime) -> Result<Option<Element>> {
        if self.tree(p.value(), Detail::Order)?.index == 0 {
            return Ok(Some(&self.generator() * &self.rational(self.model().scale().clone())));
        }
        let ideals = self.primes_above(p)?;
        if is_crowded(&ideals) {
            return Ok(None);
        }
        let (mut used, mut congruences, mut ramified) = (HashSet::new(), Vec::new(), Vec::new());
        for ideal in &ideals {
            let (place, (residue, psi)) = (ideal.place()?, unused_generator(ideal, &mut used)?);
            let (mut target, is_ramified) = (place.lift(&residue, 0)?, ideal.ramification_index() > 1);
            if is_ramified {
                // ψ'(α) is a unit, so adding a uniformizer to α moves ψ(α) out of the square of the ideal.
                if place.valuation(&place.evaluate(&psi, &target)?)? != Some(1) {
                    target = &target + &place.lift(&IntPoly::one(), 1)?;
                }
                ramified.push((place.clone(), psi));
            }
            congruences.push(Congruence { place, target, exponent: if is_ramified { 2 } else { 1 } });
        }
        let element = solve(self, congruences)?;
        for (place, psi) in ramified {
            let value = place.valuation(&place.evaluate(&psi, element.value())?)?;
            ensure(value == Some(1), "an element does not generate the ring of integers at a prime")?;
        }
        Ok(Some(element))
    }
}

/// A generator of `order` as a ring, if one of the candidates is.
fn power_basis(order: &Order) -> Result<Option<Element>> {
    let (field, primitive) = (order.field(), order.field().primitive());
    if field.degree() == 1 {
        return Ok(Some(field.rational(1)));
    }
    if order.index().is_one() && primitive.is_monic() {
        return Ok(Some(field.generator()));
    }
    // The equation orders of F and of its reverse are the same.
    if order.index().is_one() && primitive.coefficient(0).abs().is_one() {
        return field.generator().inverse().map(Some);
    }
    if field.degree() <= SEARCH_DEGREE {
        for element in order.basis(Form::Hermite)?.skip(1) {
            let element = field.element(&element?)?;
            if element.characteristic_polynomial()?.rat_poly().numerator().discriminant()
                == order.discriminant()?
            {
                return Ok(Some(element));
            }
        }
    }
    Ok(None)
}

/// Whether, for some f, the prime ideals of residue degree f among all those above p outnumber the
/// monic irreducible polynomials of degree f over F_p.
fn is_crowded(ideals: &[PrimeIdeal]) -> bool {
    let mut counts = BTreeMap::new();
    ideals.iter().for_each(|ideal| *counts.entry(ideal.residue_degree()).or_insert(0) += 1);
    let p = ideals[0].prime().value();
    counts.into_iter().any(|(f, count)| count > 1 && elements_of_degree(p, f) < count * f as i64)
}

/// A generator of the residue field whose minimal polynomial is not yet `used`, and that polynomial.
fn unused_generator(ideal: &PrimeIdeal, used: &mut HashSet<IntPoly>) -> Result<(IntPoly, IntPoly)> {
    let (p, f) = (ideal.prime().value(), ideal.residue_degree());
    let unramified =
        NumberField::with_options(ideal.residue_field()?.modulus(), &Options::new().allow_reducible(true))?;
    let residues = Modulus::new(p.clone());
    // Count through the residues in base p, from x on unless the constants generate.
    let mut counter = if f == 1 { Integer::ZERO } else { p.clone() };
    let order = ideal.norm();
    while counter < order {
        checkpoint()?;
        let digits = std::iter::successors(Some(counter.div_mod(p)), |(rest, _)| {
            (!rest.is_zero()).then(|| rest.div_mod(p))
        });
        let residue = IntPoly::new(digits.map(|(_, digit)| digit));
        let psi = unramified
            .element(&residue.clone().into())?
            .characteristic_polynomial()?
            .rat_poly()
            .numerator()
            .modulo(p);
        if !used.contains(&psi) && residues.factor(&psi).iter().all(|(_, multiplicity)| *multiplicity == 1) {
            used.insert(psi.clone());
            return Ok((residue, psi));
        }
        counter += 1;
    }
    Err(Error::internal("the irreducible polynomials were miscounted"))
}
