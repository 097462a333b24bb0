//! The subfields of a field, each with a generator.
//!
//! The sums sₖ of the k-th powers of the roots in a [block](super::blocks) lie in its subfield, and generate it. A
//! combination of them is a generator if, modulo a prime, it has another value on every other block.

use std::fmt;

use montes_arith::monitor::{checkpoint, report};
use montes_arith::{IntPoly, Integer, Modulus, NumberTheory};

use super::blocks::{Neighbours, reduce};
use super::split;
use crate::error::ensure;
use crate::factoring::exact::Powers;
use crate::factoring::hensel::Ladder;
use crate::factoring::integral::root_size;
use crate::factoring::own_factors;
use crate::{Element, Error, NumberField, Polynomial, Result};

/// Up to this degree the polynomial of a subfield is reduced.
const REDUCED_DEGREE: usize = 4;

/// A subfield of a [`NumberField`], as one of its generators with the minimal polynomial.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Subfield {
    polynomial: Polynomial,
    root: Element,
}

impl Subfield {
    /// The degree over Q.
    pub fn degree(&self) -> usize {
        self.polynomial.degree()
    }

    /// A monic polynomial over Z that defines the subfield. Which one may change between releases.
    pub fn polynomial(&self) -> &Polynomial {
        &self.polynomial
    }

    /// A root of it in the whole field, which generates the subfield.
    pub fn root(&self) -> &Element {
        &self.root
    }
}

/// The subfields of a field, by degree. Each is written out only when it is asked for.
pub struct Subfields {
    field: NumberField,
    /// The degree of each subfield, with its block unless it is Q or the whole field.
    blocks: Vec<(usize, Vec<u32>)>,
    /// The number of those that the iterator has given.
    done: usize,
    generators: Option<Generators>,
}

impl NumberField {
    /// All subfields, from Q to the field itself. Conjugate ones are listed apart. Nothing is factored over Z.
    ///
    /// ```
    /// let field = montes::NumberField::new("x^4 - 10*x^2 + 1".parse()?)?;
    /// let degrees: Vec<usize> = field.subfields()?.map(|found| Ok(found?.degree())).collect::<montes::Result<_>>()?;
    /// assert_eq!(degrees, [1, 2, 2, 2, 4]);
    /// for quadratic in field.subfields_of_degree(2)? {
    ///     let quadratic = quadratic?;
    ///     assert_eq!(quadratic.root().minimal_polynomial()?, *quadratic.polynomial());
    /// }
    /// # Ok::<(), montes::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Reducible`] for an étale algebra that is no field, and [`Error::TooLarge`] for over two million subfields.
    pub fn subfields(&self) -> Result<Subfields> {
        Subfields::new(self, None)
    }

    /// The [subfields](NumberField::subfields) of one degree.
    pub fn subfields_of_degree(&self, degree: usize) -> Result<Subfields> {
        Subfields::new(self, Some(degree))
    }
}

impl Subfields {
    fn new(field: &NumberField, degree: Option<usize>) -> Result<Subfields> {
        field.check_is_field()?;
        let (n, is_wanted) = (field.degree(), |d: usize| degree.is_none_or(|degree| degree == d));
        let mut found: Vec<(usize, Vec<u32>)> =
            (1..=n).filter(|&d| (d == 1 || d == n) && is_wanted(d)).map(|d| (d, Vec::new())).collect();
        let may_have_others = (2..n).any(|d| n.is_multiple_of(d) && is_wanted(d));
        let factors = if may_have_others { own_factors(field)? } else { Vec::new() };
        let generators = (factors.len() > 2).then(|| Generators::new(field, factors)).transpose()?;
        if let Some(Generators { neighbours, .. }) = &generators {
            for mut block in neighbours.blocks(n / degree.unwrap_or(1))? {
                block.sort_unstable();
                let d = n / neighbours.size(&block);
                found.extend((1 < d && d < n && is_wanted(d)).then_some((d, block)));
            }
        }
        found.sort_unstable();
        Ok(Subfields { field: field.clone(), blocks: found, done: 0, generators })
    }

    /// The subfield of this `index` in the whole list, whatever the iterator has given.
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] if there are not so many.
    pub fn get(&mut self, index: usize) -> Result<Subfield> {
        let (degree, block) =
            self.blocks.get(index).ok_or_else(|| Error::invalid("there are not so many subfields"))?;
        report("writing subfields", index as u64, Some(self.blocks.len() as u64))?;
        let (field, model) = (&self.field, self.field.model());
        match &mut self.generators {
            Some(generators) if !block.is_empty() => generators.subfield(*degree, block),
            _ if *degree == 1 => Ok(Subfield { polynomial: IntPoly::x().into(), root: field.rational(0) }),
            _ => shortened(
                IntPoly::clone(model.monic()),
                &field.generator() * &field.rational(model.scale().clone()),
                false,
            ),
        }
    }
}

impl Iterator for Subfields {
    type Item = Result<Subfield>;

    fn next(&mut self) -> Option<Result<Subfield>> {
        (self.done < self.blocks.len()).then(|| {
            self.done += 1;
            self.get(self.done - 1)
        })
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.blocks.len() - self.done, Some(self.blocks.len() - self.done))
    }
}

impl ExactSizeIterator for Subfields {}

impl fmt::Debug for Subfields {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("Subfields").field("field", &self.field).field("left", &self.len()).finish()
    }
}

/// What the generators of all subfields are made of. Powers are those of the algebraic integer y = aₙθ.
struct Generators {
    field: NumberField,
    factors: Vec<Vec<Element>>,
    neighbours: Neighbours,
    /// For each factor, the sums s₁, s₂, … over its roots in θ, as far as they were needed.
    sums: Vec<Vec<Element>>,
    /// The size of y.
    size: f64,
    /// In a normal field, the p-adic value of y at each factor.
    lifted: Option<(Ladder, Vec<Integer>)>,
}

impl Generators {
    fn new(field: &NumberField, factors: Vec<Vec<Element>>) -> Result<Generators> {
        let (neighbours, f) = (Neighbours::new(field, &factors)?, field.primitive());
        let (sums, size) = (vec![Vec::new(); factors.len()], root_size(f) + f.leading().log2());
        Ok(Generators { field: field.clone(), factors, neighbours, sums, size, lifted: None })
    }

    fn subfield(&mut self, degree: usize, block: &[u32]) -> Result<Subfield> {
        let is_normal = self.factors.len() == self.field.degree();
        let cosets = is_normal.then(|| self.cosets(block));
        let (weights, mut root) = (self.weights(block, cosets.as_deref())?, self.field.rational(0));
        for (&weight, k) in weights.iter().zip(1..).filter(|(weight, _)| **weight != 0) {
            root = &root + &(&self.sum(block, k)? * &self.field.rational(weight));
        }
        let polynomial = match cosets {
            Some(cosets) => self.polynomial_from_cosets(&cosets, &weights)?,
            None => root.minimal_polynomial()?.rat_poly().numerator().clone(),
        };
        ensure(polynomial.degree() == degree && polynomial.is_monic(), "a subfield has the wrong degree")?;
        shortened(polynomial, root, true)
    }

    /// The weights of s₁, s₂, … in a generator. Each other block rules out at most one value of the next weight, and some
    /// sₖ with k up to the size of a block tells that block from the first.
    fn weights(&mut self, block: &[u32], cosets: Option<&[Vec<u32>]>) -> Result<Vec<i64>> {
        let (modulus, mut weights) = (Modulus::new(self.neighbours.places.p.into()), Vec::new());
        let mut gaps =
            vec![IntPoly::zero(); cosets.map_or(self.factors.len() - block.len(), |cosets| cosets.len() - 1)];
        while gaps.iter().any(IntPoly::is_zero) {
            checkpoint()?;
            ensure(weights.len() < self.field.degree(), "two blocks have the same roots")?;
            let next = self.gaps(block, cosets, weights.len() + 1, &modulus)?;
            let combined = |weight: i64| -> Vec<IntPoly> {
                gaps.iter()
                    .zip(&next)
                    .map(|(gap, next)| modulus.reduce_owned(next * &Integer::from(weight) + gap))
                    .collect()
            };
            let count = |gaps: &[IntPoly]| gaps.iter().filter(|gap| gap.is_zero()).count();
            // A sum that is a generator by itself needs none of those before it.
            if count(&next) == 0 {
                return Ok(weights.iter().map(|_| 0).chain([1]).collect());
            }
            let fewest = gaps.iter().zip(&next).filter(|(gap, next)| gap.is_zero() && next.is_zero()).count();
            let weight = (0..)
                .flat_map(|w: i64| [w, -w])
                .find(|&weight| count(&combined(weight)) == fewest)
                .unwrap_or(0);
            gaps = combined(weight);
            weights.push(weight);
        }
        Ok(weights)
    }

    /// The values modulo p of sₖ at the roots outside `block`, less its value on the block. In a normal field each of the
    /// `cosets` is a block, and in another one root of each factor stands for the rest.
    fn gaps(
        &mut self,
        block: &[u32],
        cosets: Option<&[Vec<u32>]>,
        k: usize,
        modulus: &Modulus,
    ) -> Result<Vec<IntPoly>> {
        let values: Vec<IntPoly> = if let Some(cosets) = cosets {
            let (p, scale) = (self.neighbours.places.p, self.field.model().scale());
            let y = |i: &u32| (-(self.neighbours.local[*i as usize].coefficient(0) * scale)).modulo_word(p);
            let power = |i: &u32| montes_arith::power(&y(i), k as u64, |a, b| a * b % p);
            cosets
                .iter()
                .map(|coset| IntPoly::constant(coset.iter().map(power).sum::<u64>().into()))
                .collect()
        } else {
            let sum = reduce(&self.sum(block, k)?, modulus)
                .ok_or_else(|| Error::internal("a sum of powers has a pole"))?;
            let outside = (0..self.factors.len() as u32).filter(|i| *i == 0 || !block.contains(i));
            outside.map(|i| modulus.div_rem(&sum, &self.neighbours.local[i as usize]).1).collect()
        };
        Ok(values[1..].iter().map(|value| modulus.reduce_owned(value.clone() - &values[0])).collect())
    }

    /// The sum sₖ over a block, by Newton's identities for each factor.
    fn sum(&mut self, block: &[u32], k: usize) -> Result<Element> {
        let mut total = self.field.rational(0);
        for &i in block {
            let (factor, sums) = (&self.factors[i as usize], &mut self.sums[i as usize]);
            for t in sums.len() + 1..=k {
                checkpoint()?;
                let own = self.field.rational(t);
                let mut next = self.field.rational(0);
                for (c, earlier) in factor.iter().rev().skip(1).zip(sums.iter().rev().chain([&own])) {
                    next = &next - &c.checked_mul(earlier)?;
                }
                sums.push(next);
            }
            total = &total + &sums[k - 1];
        }
        total.checked_mul(&self.field.rational(self.field.model().scale().pow(k as u64)))
    }

    /// The blocks of a normal field into which `block` parts the factors, that one first.
    fn cosets(&self, block: &[u32]) -> Vec<Vec<u32>> {
        let (mut cosets, mut is_seen) = (Vec::new(), vec![false; self.factors.len()]);
        for j in 0..is_seen.len() {
            if !is_seen[j] {
                let coset: Vec<u32> = block.iter().map(|&i| self.neighbours.of(i, j as u32)[0]).collect();
                coset.iter().for_each(|&i| is_seen[i as usize] = true);
                cosets.push(coset);
            }
        }
        cosets
    }

    /// The minimal polynomial of a generator of a subfield of a normal field, from its p-adic conjugates.
    fn polynomial_from_cosets(&mut self, cosets: &[Vec<u32>], weights: &[i64]) -> Result<IntPoly> {
        let terms = cosets[0].len() as f64 * weights.iter().map(|weight| weight.abs() as f64).sum::<f64>();
        let bits = cosets.len() as f64 * ((terms + 1.0).log2() + weights.len() as f64 * self.size.max(0.0))
            + split::GUARD;
        let (f, p) = (self.field.primitive(), self.neighbours.places.p);
        let known = self.lifted.take().filter(|(ladder, _)| ladder.top().value().log2() > bits);
        let (_, values) = self.lifted.insert(known.map_or_else(
            || {
                let ladder = Ladder::above(p, 1.25 * bits);
                let y = |linear: &IntPoly| {
                    Ok(ladder.root(f, (-linear.coefficient(0)).modulo_word(p))? * f.leading())
                };
                let values = self.neighbours.local.iter().map(y).collect::<Result<_>>()?;
                Ok::<_, Error>((ladder, values))
            },
            Ok,
        )?);
        let ladder = Ladder::above(p, bits);
        let (modulus, term) = (ladder.top(), IntPoly::new(std::iter::once(0).chain(weights.iter().copied())));
        let conjugate = |coset: &Vec<u32>| {
            coset.iter().map(|&i| term.evaluate(&values[i as usize].modulo(modulus.value()))).sum::<Integer>()
        };
        let linear: Vec<IntPoly> =
            cosets.iter().map(|coset| modulus.reduce_owned(split::linear(&conjugate(coset)))).collect();
        split::over_z(modulus.product(&linear).coefficients(), &ladder)
    }
}

/// The subfield of `root`, with a generator that has a smaller `polynomial` if one is easy to find.
///
/// A `proper` subfield is moved to a trace near 0. Then the generator is divided by small integers while it stays integral.
fn shortened(mut polynomial: IntPoly, mut root: Element, proper: bool) -> Result<Subfield> {
    let (field, d) = (root.field().clone(), polynomial.degree());
    if proper {
        let shift = -(polynomial.coefficient(d - 1) / d as i64);
        (polynomial, root) = (polynomial.translate(&shift), &root - &field.rational(shift));
    }
    let (mut divisor, content) = (
        Integer::ONE,
        IntPoly::new(polynomial.coefficients()[..d].iter().cloned()).content_with(&Integer::ZERO),
    );
    let small = (2..50).map(Integer::from).chain([field.model().scale().clone()]);
    for base in small.filter(|base| {
        (proper || !field.model().scale().is_one()) && *base > 1 && content.is_multiple_of(base)
    }) {
        let exponents =
            (0..d).filter_map(|i| Some(polynomial.coefficient(i).valuation(&base)? / (d - i) as u64));
        let power = base.pow(exponents.min().unwrap_or(0));
        if !power.is_one() {
            polynomial = polynomial.scale_variable(&power).div_exact(&power.pow(d as u64));
            divisor *= power;
        }
    }
    let root = root.checked_div(&field.rational(divisor))?;
    if !proper || d > REDUCED_DEGREE {
        return Ok(Subfield { polynomial: polynomial.into(), root });
    }
    let reduced = NumberField::of_irreducible(polynomial, field.options())?.reduced_polynomial()?;
    Ok(Subfield {
        polynomial: reduced.polynomial().clone(),
        root: Powers::new(&root, d)?.evaluate(&reduced.root().polynomial())?,
    })
}
