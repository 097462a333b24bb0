//! Counting the roots of a polynomial over Z in the fields of pᵏ elements, for sixteen primes p at once.
//!
//! Let Q be the matrix of Frobenius on F_p\[x\]/(f). The trace of Qᵏ is, modulo p, the number of distinct
//! roots of f in the field of pᵏ elements. Computing it takes no branch and no inverse.

use crate::vectors::{Doubles, Instructions, Kernel, ROUNDER, WIDTH};
use crate::{IntPoly, Integer};

/// Long integers are reduced by Horner's rule on digits of this many bits.
const DIGIT_BITS: usize = 32;

/// The columns of a matrix are summed so many at a time, which keeps the sums in registers.
const COLUMNS: usize = 4;

/// A monic polynomial f, prepared for counting its roots modulo many primes.
#[derive(Debug, Clone)]
pub struct RootCounter {
    /// The digits of each coefficient of xⁿ − f, ascending.
    lower: Vec<Vec<f64>>,
    /// The digits of the integer whose prime factors get no count.
    excluded: Vec<f64>,
    instructions: Instructions,
}

impl RootCounter {
    /// Above this degree, the matrices would take more time than distinct-degree factorisation.
    pub const MAX_DEGREE: usize = 80;

    /// For a monic `f` of degree 2 to [`RootCounter::MAX_DEGREE`], at the primes that do not divide `excluded`.
    pub fn new(f: &IntPoly, excluded: &Integer) -> RootCounter {
        assert!(
            f.is_monic() && (2..=RootCounter::MAX_DEGREE).contains(&f.degree()),
            "not a monic polynomial"
        );
        let lower =
            f.coefficients()[..f.degree()].iter().map(|c| c.digits(DIGIT_BITS, |digit| -digit as f64));
        RootCounter {
            lower: lower.collect(),
            excluded: excluded.digits(DIGIT_BITS, |digit| digit as f64),
            instructions: Instructions::best(),
        }
    }

    /// The greatest p for which 2n + 2 products of residues, each at most (p + 1)²/4, add up to under 2⁵².
    fn exact_limit(&self) -> u64 {
        ((1 << 53) / (self.lower.len() as u64 + 1)).isqrt() - 1
    }

    /// The primes that [`RootCounter::count`] takes: above the degree, so that a trace gives the count itself.
    pub fn primes(&self) -> std::ops::RangeInclusive<u64> {
        let greatest = if self.instructions.is_fused() { 1 << 42 } else { self.exact_limit() };
        self.lower.len() as u64 + 1..=greatest
    }

    /// Calls `take` on each of the ascending `primes`, with the numbers of distinct roots in the fields
    /// of p, p², …, p^`depth` elements, or with `None` if the prime is excluded.
    pub fn count(&self, primes: &[u64], depth: usize, take: &mut dyn FnMut(u64, Option<&[u8]>)) {
        assert!(depth > 0 && primes.iter().all(|p| self.primes().contains(p)), "a prime is out of range");
        let (small, large) = primes.split_at(primes.partition_point(|&p| p <= self.exact_limit()));
        self.instructions.run(Traces::<false> { counter: self, primes: small, depth, take });
        self.instructions.run(Traces::<true> { counter: self, primes: large, depth, take });
    }
}

/// The fields of sixteen primes. A *residue* is at most (p + 1)/2 in absolute value.
///
/// If the primes are `LARGE`, a product of residues does not fit a double. A fused multiply-add then gives
/// its rounding error exactly, and each product is reduced before it is added.
#[derive(Clone, Copy)]
struct Fields<V, const LARGE: bool> {
    negated: V,
    reciprocals: V,
}

impl<V: Doubles, const LARGE: bool> Fields<V, LARGE> {
    #[inline(always)]
    fn new(primes: &[u64; WIDTH]) -> Self {
        let (mut negated, mut reciprocals) = ([0.0; WIDTH], [0.0; WIDTH]);
        for lane in 0..WIDTH {
            (negated[lane], reciprocals[lane]) = (-(primes[lane] as f64), 1.0 / primes[lane] as f64);
        }
        Fields { negated: V::new(negated), reciprocals: V::new(reciprocals) }
    }

    /// `value` less the multiple of p that is nearest to it.
    #[inline(always)]
    fn reduce(&self, value: V) -> V {
        let rounder = V::splat(ROUNDER);
        value.mul_add(self.reciprocals, rounder).sub(rounder).mul_add(self.negated, value)
    }

    /// An integer that is congruent to `sum + a·b`.
    #[inline(always)]
    fn add_product(&self, sum: V, a: V, b: V) -> V {
        if !LARGE {
            return a.mul_add(b, sum);
        }
        let rounded = a.mul(b);
        sum.add(self.reduce(rounded).add(a.mul_add(b, V::splat(0.0).sub(rounded))))
    }

    /// The residue of the integer with these digits. `radix` is the residue of their base.
    #[inline(always)]
    fn residue(&self, digits: &[f64], radix: V) -> V {
        let mut total = V::splat(0.0);
        for &digit in digits.iter().rev() {
            total = self.reduce(self.add_product(V::splat(digit), total, radix));
        }
        total
    }

    /// Adds to `sum` the product of the row vector `weights` and the `matrix`, whose rows are as long as `sum`.
    #[inline(always)]
    fn add_combination(&self, sum: &mut [V], weights: &[V], matrix: &[V]) {
        let (blocks, matrix) = (sum.as_chunks_mut::<COLUMNS>().0, matrix.as_chunks::<COLUMNS>().0);
        let stride = blocks.len();
        for (j, block) in blocks.iter_mut().enumerate() {
            let mut sums = *block;
            for (i, &weight) in weights.iter().enumerate() {
                let row = &matrix[i * stride + j];
                for column in 0..COLUMNS {
                    sums[column] = self.add_product(sums[column], weight, row[column]);
                }
            }
            for column in 0..COLUMNS {
                block[column] = self.reduce(sums[column]);
            }
        }
    }
}

/// The rings F_p\[x\]/(f). An element is a row of n residues, padded with zeros to the `width`, and a matrix
/// is n such rows.
struct Quotients<V, const LARGE: bool> {
    fields: Fields<V, LARGE>,
    degree: usize,
    width: usize,
    /// The matrix of xⁿ, …, x²ⁿ⁻¹.
    high_powers: Vec<V>,
}

impl<V: Doubles, const LARGE: bool> Quotients<V, LARGE> {
    /// Fills `matrix` with g, xg, …, xⁿ⁻¹g, where g is its first row and `top` is xⁿ.
    #[inline(always)]
    fn fill_by_shifts(&self, matrix: &mut [V], top: &[V]) {
        for i in 1..self.degree {
            let (before, row) = matrix[(i - 1) * self.width..].split_at_mut(self.width);
            let (leading, mut lower) = (before[self.degree - 1], V::splat(0.0));
            for j in 0..self.degree {
                row[j] = self.fields.reduce(self.fields.add_product(lower, leading, top[j]));
                lower = before[j];
            }
        }
    }

    /// Replaces `power` by its square, times x in the lanes where `shift` is 1 and not 0.
    #[inline(always)]
    fn square(&self, power: &mut [V], shift: V, whole: &mut [V]) {
        let (n, zero, stay) = (self.degree, V::splat(0.0), V::splat(1.0).sub(shift));
        let mut lower = zero;
        for k in 0..2 * n {
            let mut term = zero;
            for i in (k + 1).saturating_sub(n)..k.div_ceil(2) {
                term = self.fields.add_product(term, power[i], power[k - i]);
            }
            term = term.add(term);
            if k % 2 == 0 {
                term = self.fields.add_product(term, power[k / 2], power[k / 2]);
            }
            let chosen = term.mul_add(stay, lower.mul(shift));
            (whole[k], lower) = (if k < n { chosen } else { self.fields.reduce(chosen) }, term);
        }
        power[..n].copy_from_slice(&whole[..n]);
        self.fields.add_combination(power, &whole[n..2 * n], &self.high_powers);
    }

    /// Sets `power` to xᵖ, by squaring along the binary digits of p.
    #[inline(always)]
    fn frobenius(&self, primes: &[u64; WIDTH], power: &mut [V], whole: &mut [V]) {
        // The leading digits give a monomial of degree below n.
        let mut steps = 0;
        while primes[WIDTH - 1] >> steps >= self.degree as u64 {
            steps += 1;
        }
        let mut lanes = [0.0; WIDTH];
        for (j, coefficient) in power.iter_mut().enumerate() {
            for lane in 0..WIDTH {
                lanes[lane] = f64::from(i32::from(primes[lane] >> steps == j as u64));
            }
            *coefficient = V::new(lanes);
        }
        for bit in (0..steps).rev() {
            for lane in 0..WIDTH {
                lanes[lane] = f64::from((primes[lane] >> bit & 1) as i32);
            }
            self.square(power, V::new(lanes), whole);
        }
    }

    #[inline(always)]
    fn multiply(&self, left: &[V], right: &[V], product: &mut [V]) {
        product.fill(V::splat(0.0));
        for (row, weights) in product.chunks_exact_mut(self.width).zip(left.chunks_exact(self.width)) {
            self.fields.add_combination(row, &weights[..self.degree], right);
        }
    }

    /// The trace of `left·right`, or of `left` alone.
    #[inline(always)]
    fn trace(&self, left: &[V], right: Option<&[V]>) -> V {
        let mut sum = V::splat(0.0);
        for i in 0..self.degree {
            let Some(right) = right else {
                sum = sum.add(left[i * self.width + i]);
                continue;
            };
            for j in 0..self.degree {
                sum = self.fields.add_product(sum, left[i * self.width + j], right[j * self.width + i]);
            }
            sum = self.fields.reduce(sum);
        }
        self.fields.reduce(sum)
    }
}

struct Traces<'a, const LARGE: bool> {
    counter: &'a RootCounter,
    primes: &'a [u64],
    depth: usize,
    take: &'a mut dyn FnMut(u64, Option<&[u8]>),
}

impl<const LARGE: bool> Kernel for Traces<'_, LARGE> {
    type Output = ();

    #[inline(always)]
    fn run<V: Doubles>(self) {
        let Traces { counter, primes, depth, take } = self;
        if primes.is_empty() {
            return;
        }
        let (n, zero) = (counter.lower.len(), V::splat(0.0));
        let width = n.next_multiple_of(COLUMNS);
        let (row, matrix) = (vec![zero; width], vec![zero; n * width]);
        let (mut top, mut whole) = (row, vec![zero; 2 * n]);
        let mut ring = Quotients::<V, LARGE> {
            fields: Fields::new(&[primes[0]; WIDTH]),
            degree: n,
            width,
            high_powers: matrix.clone(),
        };
        // Baby steps Q, …, Qˢ and giant steps Qˢ, Q²ˢ, …: the trace of a product costs only n² operations.
        let mut babies = vec![matrix.clone(); depth.isqrt()];
        let (mut giant, mut spare) = (matrix.clone(), matrix);
        let mut counts = vec![0; WIDTH * depth];
        for batch in primes.chunks(WIDTH) {
            let mut lanes = [batch[batch.len() - 1]; WIDTH];
            lanes[..batch.len()].copy_from_slice(batch);
            ring.fields = Fields::new(&lanes);
            let radix = ring.fields.reduce(V::splat((1u64 << DIGIT_BITS) as f64));
            for (coefficient, digits) in top.iter_mut().zip(&counter.lower) {
                *coefficient = ring.fields.residue(digits, radix);
            }
            spare[..width].copy_from_slice(&top);
            ring.fill_by_shifts(&mut spare, &top);
            std::mem::swap(&mut spare, &mut ring.high_powers);

            // Row i of Q is xᵖⁱ: the row before it, times the matrix of multiplication by xᵖ.
            ring.frobenius(&lanes, &mut spare[..width], &mut whole);
            ring.fill_by_shifts(&mut spare, &top);
            let q = &mut babies[0];
            q.fill(zero);
            q[0] = V::splat(1.0);
            q[width..2 * width].copy_from_slice(&spare[..width]);
            for i in 2..n {
                let (before, row) = q[(i - 1) * width..(i + 1) * width].split_at_mut(width);
                ring.fields.add_combination(row, &before[..n], &spare);
            }

            let s = babies.len();
            for i in 1..s {
                let (lower, higher) = babies.split_at_mut(i);
                ring.multiply(&lower[i - 1], &lower[0], &mut higher[0]);
            }
            for k in 0..depth {
                if k >= 2 * s && k % s == 0 {
                    ring.multiply(
                        if k == 2 * s { &babies[s - 1] } else { &giant },
                        &babies[s - 1],
                        &mut spare,
                    );
                    std::mem::swap(&mut spare, &mut giant);
                }
                let giant_step = if k < 2 * s { &babies[s - 1] } else { &giant };
                let traces = ring.trace(&babies[k % s], (k >= s).then_some(giant_step)).array();
                for lane in 0..WIDTH {
                    let trace = traces[lane] as i64;
                    counts[lane * depth + k] = (trace + if trace < 0 { lanes[lane] as i64 } else { 0 }) as u8;
                }
            }
            let included = ring.fields.residue(&counter.excluded, radix).support();
            for (lane, &p) in batch.iter().enumerate() {
                take(p, (included >> lane & 1 == 1).then_some(&counts[lane * depth..][..depth]));
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::factor::Random;
    use crate::{NumberTheory, WordPoly, primes_in};

    /// Each kind of vector, from the least primes to the greatest that it takes, and where its arithmetic changes.
    #[test]
    fn root_counts_agree_with_factoring() {
        let mut random = Random::default();
        for (round, n) in [2, 3, 4, 5, 7, 8, 9, 13, 19, 24, 33].into_iter().enumerate() {
            let coefficient = |_| Integer::from(random.word() as i64 >> 60).pow(1 + 40 * (round as u64 % 3));
            let f = IntPoly::new((0..n).map(coefficient).chain([Integer::ONE]));
            let excluded = Integer::from(-37 * 41) * Integer::from(43).pow(30);
            for instructions in Instructions::available() {
                let counter = RootCounter { instructions, ..RootCounter::new(&f, &excluded) };
                let (&first, &last) = (counter.primes().start(), counter.primes().end());
                let middle = counter.exact_limit().min(last - 1000);
                let ranges = [first..=first + 70, middle - 150..=middle + 150, last - 200..=last];
                let primes: Vec<u64> = ranges.into_iter().flat_map(primes_in).collect();
                let mut seen = Vec::new();
                counter.count(&primes, n / 2, &mut |p, counts| {
                    let factors = WordPoly::new(&f, p).factor();
                    let degrees = || factors.iter().map(|(g, _)| g.degree());
                    let roots = (1..=n / 2).map(|k| degrees().filter(|d| k % d == 0).sum::<usize>() as u8);
                    let expected = (excluded.modulo_word(p) != 0).then(|| roots.collect::<Vec<_>>());
                    assert_eq!(counts, expected.as_deref(), "{f} modulo {p}, {instructions:?}");
                    seen.push(p);
                });
                assert_eq!(seen, primes);
            }
        }
    }
}
