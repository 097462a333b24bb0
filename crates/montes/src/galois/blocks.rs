//! Subfields as sets of factors of F over its own field (van Hoeij, Klüners and Novocin).
//!
//! The minimal polynomial of θ over a subfield is a product of such factors Fᵢ, and its roots are a *block*. Call x an
//! i-neighbour of the root z if Fᵢ(z, x) = 0. A set of factors is a block just if it is closed: for i and j in the set, it
//! holds all i-neighbours of the roots of Fⱼ(θ, x). Neighbours are read off modulo a prime that does not divide disc F.

use std::sync::Arc;

use montes_arith::monitor::{checkpoint, report};
use montes_arith::{IntPoly, Integer, Modulus, NumberTheory, WordPoly, dot};

use crate::error::{check_size, ensure};
use crate::factoring::integral::Integral;
use crate::factoring::place::{Places, value};
use crate::{Element, Error, NumberField, Result};

/// How the factors compose. Factor 0 is x − θ.
pub(super) struct Neighbours {
    pub(super) places: Arc<Places>,
    /// For each factor, an irreducible factor of its image at the first place.
    pub(super) local: Vec<IntPoly>,
    degrees: Vec<usize>,
    /// Entry (i, j) lists the factors that hold an i-neighbour of a root of factor j.
    table: Vec<Vec<Vec<u32>>>,
}

impl Neighbours {
    pub(super) fn new(field: &NumberField, factors: &[Vec<Element>]) -> Result<Neighbours> {
        let places = Places::unramified(field)?;
        let (p, lost) = (places.p, || Error::internal("a factor has a pole at an unramified prime"));
        let (modulus, count) = (Modulus::new(p.into()), factors.len());
        let images = factors.iter().map(|factor| places.first().image(&Integral::new(field, factor)));
        let images: Vec<IntPoly> = images.collect::<Option<_>>().ok_or_else(lost)?;
        let local: Vec<IntPoly> = images.iter().map(|image| modulus.factor(image).swap_remove(0).0).collect();
        let lower =
            |factor: &Vec<Element>| factor[..factor.len() - 1].iter().map(|c| reduce(c, &modulus)).collect();
        let lower: Vec<Vec<IntPoly>> = factors.iter().map(lower).collect::<Option<_>>().ok_or_else(lost)?;
        let mut table = vec![Vec::with_capacity(count); count];
        if count == field.degree() {
            let constants: Vec<u64> =
                local.iter().map(|linear| linear.coefficient(0).modulo_word(p)).collect();
            for (row, factor) in table.iter_mut().zip(&lower) {
                checkpoint()?;
                for constant in &constants {
                    let image = value(factor[0].coefficients(), p - constant, p);
                    row.push(vec![
                        constants.iter().position(|&other| other == image).ok_or_else(lost)? as u32
                    ]);
                }
            }
        } else {
            let idempotents = idempotents(field.primitive(), &images, &modulus).ok_or_else(lost)?;
            for (j, minimal) in local.iter().enumerate() {
                report("composing factors", j as u64, Some(count as u64))?;
                for (row, factor) in table.iter_mut().zip(&lower) {
                    // The sum of an idempotent over the neighbours counts those in its factor, and p exceeds n.
                    let sums = power_sums(factor, minimal, field.degree(), &modulus)?;
                    let number = |k: usize| {
                        dot(idempotents[k].coefficients(), &sums[..=idempotents[k].degree()]).modulo_word(p)
                    };
                    let numbers: Vec<u64> = (0..count).map(number).collect();
                    ensure(
                        numbers.iter().sum::<u64>() == factor.len() as u64,
                        "a root has the wrong number of neighbours",
                    )?;
                    row.push((0..count as u32).filter(|&k| numbers[k as usize] > 0).collect());
                }
            }
        }
        Ok(Neighbours { places, local, degrees: lower.iter().map(Vec::len).collect(), table })
    }

    /// The factors that hold an i-neighbour of a root of factor j.
    pub(super) fn of(&self, i: u32, j: u32) -> &[u32] {
        &self.table[i as usize][j as usize]
    }

    /// The number of roots in a set of factors.
    pub(super) fn size(&self, block: &[u32]) -> usize {
        block.iter().map(|&i| self.degrees[i as usize]).sum()
    }

    /// All blocks whose size divides `multiple`, each once.
    pub(super) fn blocks(&self, multiple: usize) -> Result<Vec<Vec<u32>>> {
        let mut search = Search {
            neighbours: self,
            multiple,
            generators: Vec::new(),
            found: Vec::new(),
            is_member: vec![false; self.degrees.len()],
        };
        search.is_member[0] = true;
        search.extend(&mut vec![0])?;
        Ok(search.found)
    }
}

/// A block is reached from a smaller one only through its least new factor (Kuznetsov's close-by-one).
struct Search<'a> {
    neighbours: &'a Neighbours,
    multiple: usize,
    generators: Vec<u32>,
    is_member: Vec<bool>,
    found: Vec<Vec<u32>>,
}

impl Search<'_> {
    fn extend(&mut self, block: &mut Vec<u32>) -> Result<()> {
        report("finding subfields", self.found.len() as u64, None)?;
        check_size(self.found.len() as f64 * 1024.0, "the list of subfields")?;
        self.found.push(block.clone());
        let old = block.len();
        for next in self.generators.last().map_or(1, |last| last + 1)..self.is_member.len() as u32 {
            if !self.is_member[next as usize] {
                self.generators.push(next);
                if self.close(block, next) && self.multiple.is_multiple_of(self.neighbours.size(block)) {
                    self.extend(block)?;
                }
                self.generators.pop();
                block.drain(old..).for_each(|member| self.is_member[member as usize] = false);
            }
        }
        Ok(())
    }

    /// Closes `block` under the generators, of which only `next` is new. It gives up at a new factor below `next`.
    fn close(&mut self, block: &mut Vec<u32>, next: u32) -> bool {
        let (old, mut done) = (block.len(), 0);
        while let Some(&member) = block.get(done) {
            for &generator in if done < old { std::slice::from_ref(&next) } else { &self.generators } {
                for &neighbour in self.neighbours.of(generator, member) {
                    if !self.is_member[neighbour as usize] {
                        if neighbour < next {
                            return false;
                        }
                        self.is_member[neighbour as usize] = true;
                        block.push(neighbour);
                    }
                }
            }
            done += 1;
        }
        true
    }
}

/// An element as a polynomial in θ modulo a prime, unless that divides its denominator.
pub(super) fn reduce(element: &Element, modulus: &Modulus) -> Option<IntPoly> {
    let written = element.polynomial();
    let inverse = modulus.inverse(written.denominator()).ok()?;
    Some(modulus.reduce_owned(&modulus.reduce(written.rat_poly().numerator()) * &inverse))
}

/// For each of the `factors` g of `f`, the polynomial g′·(f/g)/f′, which is 1 at the roots of g and 0 at the others.
fn idempotents(f: &IntPoly, factors: &[IntPoly], modulus: &Modulus) -> Option<Vec<IntPoly>> {
    let (monic, p) = (modulus.monic(f).ok()?, modulus.value().modulo_word(u64::MAX));
    let inverse = WordPoly::new(&monic.derivative(), p).inverse_mod(&WordPoly::new(&monic, p))?.lift();
    let idempotent = |g: &IntPoly| {
        modulus.mul_rem(&modulus.mul(&g.derivative(), &modulus.div_rem(&monic, g).0), &inverse, &monic)
    };
    Some(factors.iter().map(idempotent).collect())
}

/// The constant terms of the first `count` sums of powers of the roots of a monic polynomial over F_p\[z\]/(`minimal`),
/// which has these `lower` coefficients.
fn power_sums(lower: &[IntPoly], minimal: &IntPoly, count: usize, modulus: &Modulus) -> Result<Vec<Integer>> {
    let negated: Vec<IntPoly> = lower.iter().rev().map(|c| -&modulus.div_rem(c, minimal).1).collect();
    let mut sums = vec![IntPoly::constant(lower.len().into())];
    for t in 1..count {
        checkpoint()?;
        let own = negated.get(t - 1).map_or(IntPoly::zero(), |c| c * &Integer::from(t));
        let sum =
            negated.iter().zip(sums[1..].iter().rev()).fold(own, |sum, (c, earlier)| sum + &(c * earlier));
        sums.push(modulus.div_rem(&sum, minimal).1);
    }
    Ok(sums.iter().map(|sum| sum.coefficient(0).clone()).collect())
}
