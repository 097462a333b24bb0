//! The resultant of a monic f and an a of lower degree, and the inverse of a modulo f, from Euclid's
//! algorithm modulo sixteen primes at a time.
//!
//! In a field with a large index, a short element has long coefficients, and its inverse is far shorter than
//! Hadamard's bound. So the inverse is first sought by rational reconstruction, from few primes.

use super::chinese::{Moduli, ProductTree, Terms};
use super::euclid::DIGIT_BITS;
use super::fields::{Batch, Fields, Packed, digits, pack};
use super::primes::{PRIME_BITS, batches};
use crate::monitor::{Interrupted, checkpoint};
use crate::vectors::{Doubles, Instructions, Kernel};
use crate::{IntPoly, Integer, NumberTheory, RatPoly, Rational};

/// Euclid's algorithm on f and a, modulo the primes of one batch.
struct Euclid<'a> {
    /// The digits of each coefficient of f and of a.
    digits: &'a [Vec<Vec<f64>>; 2],
    /// The digits of an integer by which a is divided in the resultant, or none.
    divisor: &'a [f64],
    primes: &'a Batch,
    with_cofactor: bool,
}

/// The result of [`Euclid`]: Res(f, a) = numerator/denominator, and cofactor·a ≡ constant modulo f.
struct Image {
    /// The primes modulo which the degrees of the remainders fell least. Only their lanes are valid.
    moduli: Moduli,
    numerator: Packed,
    denominator: Packed,
    cofactor: Vec<Packed>,
    constant: Packed,
}

impl Kernel for Euclid<'_> {
    /// `None` if the resultant is 0 modulo the primes that were followed.
    type Output = Option<Image>;

    #[inline(always)]
    fn run<V: Doubles>(self) -> Option<Image> {
        let (fields, zero, one) = (Fields::<V>::new(self.primes), V::splat(0.0), V::splat(1.0));
        let (powers, n) = (fields.radix_powers(DIGIT_BITS), self.digits[0].len() - 1);
        let mut remainders = [Vec::with_capacity(n + 1), Vec::with_capacity(n)];
        for (terms, coefficients) in remainders.iter_mut().zip(self.digits) {
            for digits in coefficients {
                terms.push(fields.residue(digits, &powers));
            }
        }
        let [mut dividend, mut divisor] = remainders;
        let (mut older, mut cofactor) = (Vec::new(), vec![one; usize::from(self.with_cofactor)]);
        let (mut numerator, mut denominator, mut lanes, mut previous) = (one, one, u16::MAX, n);
        if !self.divisor.is_empty() {
            let residue = fields.residue(self.divisor, &powers);
            (denominator, lanes) = (fields.times_power(one, residue, n), residue.support());
        }
        loop {
            // Res(r₀, r₁) = (−1)^(n₀n₁)·c^(n₀ − n₂ − s·n₁)·Res(r₁, r₂), where r₂ = cˢ·r₀ mod r₁, the nᵢ are the
            // degrees, and c leads r₁. The factor c^(n₀ − n₂) comes one round late, when n₂ is known.
            while divisor.last()?.support() & lanes == 0 {
                divisor.pop();
            }
            let (high, low) = (dividend.len() - 1, divisor.len() - 1);
            let leading = divisor[low];
            lanes &= leading.support();
            numerator = fields.times_power(numerator, dividend[high], previous - low);
            if low == 0 {
                let mut packed = Vec::with_capacity(cofactor.len());
                for &term in &cofactor {
                    packed.push(pack(term));
                }
                return Some(Image {
                    moduli: Moduli { primes: *self.primes, lanes },
                    numerator: pack(fields.times_power(numerator, leading, high)),
                    denominator: pack(denominator),
                    cofactor: packed,
                    constant: pack(leading),
                });
            }
            if high & low & 1 == 1 {
                numerator = zero.sub(numerator);
            }
            denominator = fields.times_power(denominator, leading, (high - low + 1) * low);
            if self.with_cofactor {
                older.resize(cofactor.len() + high - low, zero);
            }
            for shift in (0..=high - low).rev() {
                let quotient = zero.sub(dividend.pop()?);
                eliminate(&fields, &mut dividend, leading, quotient, shift, &divisor[..low]);
                if self.with_cofactor {
                    eliminate(&fields, &mut older, leading, quotient, shift, &cofactor);
                }
            }
            std::mem::swap(&mut dividend, &mut divisor);
            std::mem::swap(&mut older, &mut cofactor);
            previous = high;
        }
    }
}

/// Replaces `target` by `scale·target + factor·x^shift·source`, which is no longer.
#[inline(always)]
fn eliminate<V: Doubles>(
    fields: &Fields<V>,
    target: &mut [V],
    scale: V,
    factor: V,
    shift: usize,
    source: &[V],
) {
    let (below, rest) = target.split_at_mut(shift);
    let (beside, above) = rest.split_at_mut(source.len());
    for (term, &other) in beside.iter_mut().zip(source) {
        *term = fields.reduce(term.mul_add(scale, other.mul(factor)));
    }
    for part in [below, above] {
        for term in part {
            *term = fields.mul(*term, scale);
        }
    }
}

/// The images of a pair f, a modulo more and more primes.
pub(crate) struct Bezout<'a> {
    f: &'a IntPoly,
    a: &'a IntPoly,
    digits: [Vec<Vec<f64>>; 2],
    /// The digits of d, if the images are to have Res(f, a/d).
    divisor: Vec<f64>,
    images: Vec<Image>,
    instructions: Instructions,
}

impl<'a> Bezout<'a> {
    /// For a monic `f`, and an `a` other than 0 of lower degree.
    pub(crate) fn new(f: &'a IntPoly, a: &'a IntPoly, instructions: Instructions) -> Bezout<'a> {
        let digits = [f, a].map(|poly| poly.coefficients().iter().map(|c| digits(c, DIGIT_BITS)).collect());
        Bezout { f, a, digits, divisor: Vec::new(), images: Vec::new(), instructions }
    }

    /// Res(f, a/`divisor`), which must be an integer, or `None` if that may be 0. The `divisor` is positive.
    pub(crate) fn resultant(mut self, divisor: &Integer) -> Result<Option<Integer>, Interrupted> {
        let saved = self.f.degree() as u64 * (divisor.bits() - 1);
        self.divisor = digits(divisor, DIGIT_BITS);
        let lifter = self.extend(self.a.resultant_bits(self.f).saturating_sub(saved) + 2, false)?;
        Ok(lifter.map(|lifter| lifter.resultant()))
    }

    /// The quotient `denominator`/a modulo f, or `None` if a may be a zero divisor.
    pub(crate) fn quotient(mut self, denominator: &Integer) -> Result<Option<RatPoly>, Interrupted> {
        let (hadamard, radius) = (self.a.resultant_bits(self.f) + 2, root_bits(self.f));
        let own = weighted_bits(self.a, radius).max(denominator.bits());
        let mut bits = 2 * own + 8 * self.f.degree() as u64;
        // Without a denominator to cancel, the inverse is about as long as the bound.
        while !denominator.is_one() && 2 * bits < hadamard {
            let Some(lifter) = self.extend(bits, true)? else { return Ok(None) };
            let modulus = &lifter.tree.product;
            // Here a·b ≡ denominator·c modulo f and the modulus. If both sides are short, they are equal.
            if let Some((b, c)) = reconstruct(lifter.inverse_times(denominator), modulus)
                && own + weighted_bits(&b, radius).max(c.bits()) + 3 < modulus.bits()
            {
                return Ok(Some(RatPoly::new(b, c)));
            }
            bits = modulus.bits() * 3 / 2;
        }
        // By Cramer's rule Res(f, a)/a has integer coefficients, within the same bound as the resultant.
        let Some(lifter) = self.extend(hadamard, true)? else { return Ok(None) };
        let resultant = lifter.resultant();
        let adjugate = IntPoly::new(lifter.inverse_times(&resultant));
        Ok(Some(RatPoly::new(&adjugate * denominator, resultant)))
    }

    /// Adds images until their primes multiply to over `2^bits`. Each image has one valid prime at least.
    fn extend(&mut self, bits: u64, with_cofactor: bool) -> Result<Option<Lifter<'_>>, Interrupted> {
        let bits_of = |image: &Image| u64::from(image.moduli.lanes.count_ones()) * PRIME_BITS;
        let mut reached: u64 = self.images.iter().map(bits_of).sum();
        let mut supply = batches().skip(self.images.len());
        while reached < bits {
            checkpoint()?;
            let run = |primes| {
                self.instructions.run(Euclid {
                    digits: &self.digits,
                    divisor: &self.divisor,
                    primes: &primes,
                    with_cofactor,
                })
            };
            let Some(image) = supply.next().and_then(run) else { return Ok(None) };
            reached += bits_of(&image);
            self.images.push(image);
        }
        let tree = ProductTree::new(&self.images.iter().map(|image| image.moduli).collect::<Vec<_>>());
        let cofactors = tree.cofactors(&Integer::ONE, self.instructions);
        Ok(Some(Lifter { images: &self.images, tree, cofactors, instructions: self.instructions }))
    }
}

/// The Chinese remainder theorem for some images. Its results are the least in absolute value.
struct Lifter<'a> {
    images: &'a [Image],
    tree: ProductTree,
    cofactors: Vec<Packed>,
    instructions: Instructions,
}

impl Lifter<'_> {
    fn resultant(&self) -> Integer {
        let terms = self.images.iter().zip(&self.cofactors).flat_map(|(image, cofactors)| {
            let Image { moduli: Moduli { primes, .. }, numerator, denominator, .. } = image;
            self.instructions.run(Terms { primes, cofactors, values: &[[1; _]], numerator, denominator })
        });
        self.tree.combine(&terms.collect::<Vec<_>>()).balanced(&self.tree.product)
    }

    /// The coefficients of `factor`/a modulo f.
    fn inverse_times(&self, factor: &Integer) -> impl Iterator<Item = Integer> {
        let factor = digits(factor, DIGIT_BITS);
        let of_image = |(image, cofactors): (&Image, &Packed)| {
            let Image { moduli: Moduli { primes, .. }, cofactor: values, constant: denominator, .. } = image;
            let numerator = &self.instructions.run(ResiduesOf { digits: &factor, primes });
            self.instructions.run(Terms { primes, cofactors, values, numerator, denominator })
        };
        let terms: Vec<Vec<Packed>> = self.images.iter().zip(&self.cofactors).map(of_image).collect();
        (0..terms.iter().map(Vec::len).max().unwrap_or(0)).map(move |i| {
            let column: Vec<Packed> =
                terms.iter().map(|row| row.get(i).copied().unwrap_or_default()).collect();
            self.tree.combine(&column).balanced(&self.tree.product)
        })
    }
}

/// The residues of the integer with these digits.
struct ResiduesOf<'a> {
    digits: &'a [f64],
    primes: &'a Batch,
}

impl Kernel for ResiduesOf<'_> {
    type Output = Packed;

    #[inline(always)]
    fn run<V: Doubles>(self) -> Packed {
        let fields = Fields::<V>::new(self.primes);
        pack(fields.residue(self.digits, &fields.radix_powers(DIGIT_BITS)))
    }
}

/// A polynomial b and an integer c > 0, both below about the square root of `modulus`, with b ≡ c·`residues`.
fn reconstruct(residues: impl Iterator<Item = Integer>, modulus: &Integer) -> Option<(IntPoly, Integer)> {
    let (mut numerators, mut common) = (Vec::<Integer>::new(), Integer::ONE);
    for residue in residues {
        let mut numerator = (residue * &common).balanced(modulus);
        if 2 * numerator.bits() > modulus.bits() {
            let fraction = Rational::from_residue(&numerator, modulus)?;
            common *= fraction.denominator();
            if 2 * common.bits() > modulus.bits() {
                return None;
            }
            numerators.iter_mut().for_each(|earlier| *earlier *= fraction.denominator());
            numerator = fraction.numerator().clone();
        }
        numerators.push(numerator);
    }
    Some((numerators.into(), common))
}

/// The binary logarithm of Fujiwara's bound ρ ≥ 1 on the roots of the monic `f`: Σ |fᵢ|·ρⁱ ≤ ρⁿ over i < n.
fn root_bits(f: &IntPoly) -> f64 {
    let lower = f.coefficients().iter().rev().zip(0..).skip(1);
    1.0 + lower.map(|(c, depth)| c.bits() as f64 / f64::from(depth)).fold(0.0, f64::max)
}

/// A bound on the binary logarithm of the norm Σ |gᵢ|·ρⁱ, where ρ = `2^radius`. That norm is
/// submultiplicative, and for the ρ of [`root_bits`] it does not grow when g is reduced modulo f.
fn weighted_bits(g: &IntPoly, radius: f64) -> u64 {
    let terms = g.coefficients().iter().zip(0..).map(|(c, i)| c.bits() as f64 + f64::from(i) * radius);
    terms.fold(0.0, f64::max) as u64 + u64::from((g.degree() + 1).ilog2()) + 3
}
