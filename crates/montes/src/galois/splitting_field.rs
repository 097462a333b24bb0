//! The splitting field of a polynomial over Q, written down from its [Galois group](super::tower).

use std::collections::HashSet;
use std::fmt;
use std::sync::Arc;

use montes_arith::monitor::{checkpoint, report};
use montes_arith::{IntPoly, Integer, Modulus, NumberTheory, WordPoly};
use montes_expr::MAX_DEGREE;

use super::group_order::OrderBound;
use super::tower::Tower;
use super::{compose, split};
use crate::error::{abridged, check_size, ensure};
use crate::factoring::completion::elements;
use crate::factoring::hensel::Ladder;
use crate::factoring::place::{patterns, primes_from};
use crate::{Element, Error, NumberField, Options, Polynomial, Result};

/// From here on, a prime seldom gives two of some thousand conjugates the same residue.
const LARGE_PRIME: u64 = 1 << 29;

/// One prime in |G| splits a polynomial. The search for one ends after this many times the limit on the degree.
const PATIENCE: usize = 20;

/// The field that the roots of a polynomial over Q generate, with its Galois group.
///
/// ```
/// let splitting = montes::SplittingField::new(&"x^3 - 2".parse()?)?;
/// assert_eq!(splitting.field().polynomial().to_string(), "x^6 + 108");
/// assert!(splitting.roots()?.iter().all(|root| root.pow(3) == Ok(splitting.field().rational(2))));
/// assert_eq!(splitting.galois_generators().len(), 2);
/// # Ok::<(), montes::Error>(())
/// ```
#[derive(Clone)]
pub struct SplittingField {
    field: NumberField,
    generators: Vec<Vec<usize>>,
    tower: Arc<Tower>,
}

impl NumberField {
    /// The normal closure, as the [`SplittingField`] of F.
    pub fn splitting_field(&self) -> Result<SplittingField> {
        match self.options().allow_reducible {
            true => SplittingField::new(self.polynomial()),
            false => SplittingField::of_factors(vec![self.primitive().clone()], self),
        }
    }
}

impl SplittingField {
    /// That of `polynomial`, which may be reducible and have repeated factors.
    ///
    /// # Errors
    /// [`Error::Constant`], and [`Error::TooLarge`] if the degree of the splitting field is above 10,000.
    pub fn new(polynomial: &Polynomial) -> Result<SplittingField> {
        montes_core::model::check_degree(polynomial)?;
        checkpoint()?;
        let factors: Vec<IntPoly> =
            polynomial.rat_poly().numerator().factor().into_iter().map(|(factor, _)| factor).collect();
        let ground = NumberField::of_irreducible(factors[factors.len() - 1].clone(), &Options::new())?;
        SplittingField::of_factors(factors, &ground)
    }

    /// `ground` is the field of the last of the irreducible `factors`, which has the highest degree.
    fn of_factors(factors: Vec<IntPoly>, ground: &NumberField) -> Result<SplittingField> {
        let p = split_prime(&factors)?;
        let tower = Tower::new(factors, p, ground)?;
        let ladder = ladder(&tower)?;
        let (_, integers) = tower.lifted(&ladder)?;
        let conjugates = tower.embeddings.iter().map(|embedding| tower.generator(embedding, 0, &integers));
        let leaves: Vec<Vec<IntPoly>> = conjugates.map(|conjugate| vec![split::linear(&conjugate)]).collect();
        let polynomial = split::over_z(interpolate(&leaves, ladder.top())?[0].coefficients(), &ladder)?;
        let (field, generators) =
            (NumberField::of_irreducible(polynomial, ground.options())?, generators(&tower)?);
        Ok(SplittingField { field, generators, tower: Arc::new(tower) })
    }

    /// The field. Its polynomial is monic over Z and is not reduced: its root is a sum of small multiples of roots.
    pub fn field(&self) -> &NumberField {
        &self.field
    }

    /// Generators of the Galois group. Entry i of each is the place in [`SplittingField::roots`] of the image of root i,
    /// counted from 0. The trivial group has none.
    pub fn galois_generators(&self) -> &[Vec<usize>] {
        &self.generators
    }

    /// The distinct roots of the polynomial, with those of each irreducible factor together.
    ///
    /// # Errors
    /// [`Error::TooLarge`] if they take over 256 MB. They are far longer than the polynomial of the field.
    pub fn roots(&self) -> Result<Vec<Element>> {
        let (tower, field) = (&*self.tower, &self.field);
        let scale = |factor: usize| field.rational(tower.factors[factor].leading().clone());
        let integers = if field.degree() == 1 {
            tower.factors.iter().map(|linear| field.rational(-linear.coefficient(0))).collect()
        } else {
            let ladder = ladder(tower)?;
            check_size(
                (field.degree() * tower.roots.len()) as f64 * ladder.top().value().log2(),
                "the roots",
            )?;
            let (_, integers) = tower.lifted(&ladder)?;
            let leaf = |embedding| {
                let images = tower
                    .permutation(embedding)
                    .into_iter()
                    .map(|x| IntPoly::constant(integers[x as usize].clone()));
                std::iter::once(split::linear(&tower.generator(embedding, 0, &integers)))
                    .chain(images)
                    .collect()
            };
            let sums = interpolate(&tower.embeddings.iter().map(leaf).collect::<Vec<_>>(), ladder.top())?;
            let numerators = sums[1..].iter().map(|sum| split::over_z(sum.coefficients(), &ladder));
            elements(&numerators.collect::<Result<Vec<_>>>()?, &field.rational(1))?
        };
        integers.iter().zip(&tower.roots).map(|(y, root)| y.checked_div(&scale(root.factor))).collect()
    }
}

impl fmt::Debug for SplittingField {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("SplittingField")
            .field("field", &self.field)
            .field("generators", &self.generators)
            .finish()
    }
}

pub(super) fn beyond_the_limit(degree: &Integer) -> Error {
    Error::too_large(format!(
        "the splitting field has degree at least {}, over the limit of {MAX_DEGREE}",
        abridged(degree)
    ))
}

/// A large prime at which all `factors` split. Meanwhile small primes bound the order of the group from below.
fn split_prime(factors: &[IntPoly]) -> Result<u64> {
    let splits = |poly: &IntPoly, p: u64| {
        let degrees = || WordPoly::new(poly, p).factor_degrees_up_to(1);
        poly.leading().modulo_word(p) != 0 && degrees().is_some_and(|degrees| degrees.len() == poly.degree())
    };
    // No group of a degree up to 7 is too large.
    let mut patterns: Vec<_> = factors.iter().filter(|poly| poly.degree() > 7).map(patterns).collect();
    let mut bound = OrderBound::new();
    for (tried, p) in primes_from(LARGE_PRIME).take(PATIENCE * MAX_DEGREE).enumerate() {
        report("seeking a prime that splits", tried as u64, None)?;
        if factors.iter().all(|poly| splits(poly, p)) {
            return Ok(p);
        }
        if tried < 32 || tried.is_multiple_of(16) {
            for pattern in patterns.iter_mut().filter_map(Iterator::next) {
                bound.add(&pattern?.degrees);
            }
            if *bound.value() > MAX_DEGREE as i64 {
                return Err(beyond_the_limit(bound.value()));
            }
        }
    }
    Err(Error::too_large(format!(
        "none of {} primes splits the polynomial, so its splitting field seems to be over the limit of degree {MAX_DEGREE}",
        PATIENCE * MAX_DEGREE
    )))
}

/// The precision for the polynomial R of the generator α, and for y·R′(α) = Σ σ(y)·R(x)/(x − σα).
///
/// The coefficients of a product of N factors x − σα add up to at most (1 + max |σα|)ᴺ.
fn ladder(tower: &Tower) -> Result<Ladder> {
    let (degree, terms) =
        (tower.embeddings.len() as f64, tower.weights.iter().map(|w| w.abs()).sum::<i64>() as f64);
    let bits = degree * (tower.size + (terms + (-tower.size).exp2()).log2()).max(0.0)
        + tower.size
        + degree.log2()
        + split::GUARD;
    check_size(degree * bits, "the polynomial of the splitting field")?;
    Ok(Ladder::above(tower.p, bits))
}

/// The sum of fractions with a common denominator: each of the `leaves` is a denominator followed by its numerators.
fn interpolate(leaves: &[Vec<IntPoly>], modulus: &Modulus) -> Result<Vec<IntPoly>> {
    let (left, right) = match leaves.split_at(leaves.len() / 2) {
        ([], [only]) => return Ok(only.clone()),
        (left, right) => (interpolate(left, modulus)?, interpolate(right, modulus)?),
    };
    let mut sum = vec![modulus.mul(&left[0], &right[0])];
    for (a, b) in left.iter().zip(&right).skip(1) {
        checkpoint()?;
        sum.push(modulus.reduce_owned(a * &right[0] + &(b * &left[0])));
    }
    Ok(sum)
}

/// Some of the permutations that generate all of them, which is checked.
fn generators(tower: &Tower) -> Result<Vec<Vec<usize>>> {
    let mut group = HashSet::from([tower.permutation(&tower.embeddings[0])]);
    let mut generators = Vec::new();
    for permutation in tower.embeddings.iter().rev().map(|embedding| tower.permutation(embedding)) {
        if !group.contains(&permutation) {
            generators.push(permutation);
            let mut open: Vec<Vec<u32>> = group.iter().cloned().collect();
            while let Some(element) = open.pop() {
                checkpoint()?;
                open.extend(
                    generators
                        .iter()
                        .map(|generator| compose(generator, &element))
                        .filter(|new| group.insert(new.clone())),
                );
                ensure(
                    group.len() <= tower.embeddings.len(),
                    "the embeddings of a splitting field are no group",
                )?;
            }
        }
    }
    Ok(generators.into_iter().map(|generator| generator.into_iter().map(|x| x as usize).collect()).collect())
}
