//! The maximal order at a small prime, in the cases that one Newton polygon decides.
//!
//! For a repeated factor φ of f modulo p, write f = Σ aⱼφʲ, and let qⱼ be the quotient by φʲ. If
//! every residual polynomial of the polygon is separable, the elements θⁱ·qⱼ(θ)/p^⌊yⱼ⌋, with yⱼ the
//! polygon's ordinate at j, span the maximal order with Z\[θ\] (Ore; El Fadil, Montes and Nart,
//! "Newton polygons and p-integral bases", Theorem 2.6). A linear φ is moved towards a cluster of
//! roots until that holds. One case of order two is common enough to be done here as well; the others
//! are left to the OM engine.

use montes_arith::word::SmallPoly;

use super::lattice::{Lattice, Span};
use super::residue::{MODULUS_LIMIT, Monic, Ring};

/// The expansion of f in powers of a key, as far as the first coefficient that is a unit.
struct Expansion<const L: usize> {
    key_degree: usize,
    /// The abscissa of that coefficient.
    length: usize,
    /// Entry j holds the quotient qⱼ₊₁, and after it the coefficient aⱼ.
    steps: [[u32; L]; L],
    values: [u32; L],
}

/// A side of the principal polygon.
#[derive(Clone, Copy)]
struct Side {
    start: usize,
    length: u32,
    height: u32,
}

/// What the Newton polygon of a key φ calls for next.
enum Verdict {
    Regular,
    /// Adding this to the linear key brings it closer to a cluster of roots.
    Refine(u32),
    /// p = 2, and the one side has length 4, the slope −h/2 for this h, and the residual
    /// polynomial (y + 1)².
    Halves(u32),
}

/// Ore's algorithm at one prime, for a polynomial of `L` coefficients.
struct Local<const L: usize> {
    p: u32,
    field: Ring,
    /// Z/pᵏ, with k the precision.
    ring: Ring,
    precision: u32,
    f: [u32; L],
    span: Span<L>,
    /// The exponent of p in the index that the polygons give.
    index: u32,
}

/// Enlarges `order` to be maximal at `p`, which has this `exponent` in the discriminant, or
/// declines. `f` has `L` coefficients.
pub(super) fn maximise<const L: usize>(
    order: &mut Lattice,
    f: &SmallPoly,
    p: u64,
    exponent: u32,
) -> Option<()> {
    let p = u32::try_from(p).ok().filter(|&p| p < MODULUS_LIMIT)?;
    let (field, coefficients) = (Ring::new(p), &f.coefficients()[..L]);
    let residues = |ring: Ring| std::array::from_fn::<_, L, _>(|i| ring.signed(coefficients[L - 1 - i]));
    let mut repeated = field.repeated_part(residues(field), L - 1);
    // A factor φᵉ adds (e − 1)·deg φ to this degree, and more than that to the exponent unless it
    // passes Dedekind's criterion. That needs p ∤ e.
    if p as usize >= L && repeated.degree == exponent as usize {
        return Some(());
    }
    // One double root: its quadratic factor has the whole exponent, so 2 or 3 gives the index p.
    if p > 2 && repeated.degree == 1 && (2..=3).contains(&exponent) {
        let (mut quotient, mut span) = (residues(field), Span::<L>::new(p));
        field.divide(&mut quotient, repeated.lower());
        span.insert(&quotient[..L - 1], 0, p);
        return order.glue(&span);
    }
    // One digit beyond the discriminant's exponent decides every polygon.
    let next = |power: u32| power.checked_mul(p).filter(|&next| next < MODULUS_LIMIT);
    let (mut modulus, mut precision) = (next(p)?, 2);
    while let Some(power) = next(modulus).filter(|_| precision <= exponent) {
        (modulus, precision) = (power, precision + 1);
    }
    let ring = Ring::new(modulus);
    let mut local = Local { p, field, ring, precision, f: residues(ring), span: Span::new(p), index: 0 };
    while repeated.degree > 0 {
        local.branch(field.take_factor(&mut repeated)?)?;
    }
    if local.index == 0 {
        return Some(());
    }
    // Ore's theorem of the index is a check on the elements.
    let before = order.index();
    (2 * local.index <= exponent).then(|| order.glue(&local.span))??;
    (order.index() == before * u64::from(p).pow(local.index)).then_some(())
}

impl<const L: usize> Local<L> {
    /// The valuation of a polynomial, or the precision if that is less.
    #[inline(always)]
    fn value(&self, terms: &[u32]) -> u32 {
        if self.p == 2 {
            return terms.iter().fold(self.ring.modulus, |all, c| all | c).trailing_zeros();
        }
        let (mut value, mut power) = (0, self.p);
        while value < self.precision && terms.iter().all(|c| c.is_multiple_of(power)) {
            (value, power) = (value + 1, power.wrapping_mul(self.p));
        }
        value
    }

    /// Expands f in powers of the monic key with these `lower` coefficients. It stops early if a₀
    /// has the value 1: then the factor adds nothing to the order, by Dedekind's criterion.
    #[inline(always)]
    fn expand(&self, lower: &[u32], expansion: &mut Expansion<L>) {
        let mut terms = self.f;
        expansion.key_degree = lower.len();
        for j in 0..L {
            let end = L - j * lower.len();
            self.ring.divide(&mut terms[..end], lower);
            let value = self.value(&terms[end.saturating_sub(lower.len())..end]);
            (expansion.steps[j], expansion.values[j], expansion.length) = (terms, value, j);
            if value == 0 || (j == 0 && value == 1) {
                break;
            }
        }
    }

    /// Adds to the order the quotients that Ore's polygon gives for one repeated factor of f modulo p.
    #[inline]
    fn branch(&mut self, mut key: Monic<L>) -> Option<()> {
        let mut expansion = Expansion { key_degree: 0, length: 0, steps: [[0; L]; L], values: [0; L] };
        loop {
            match key.lower() {
                &[c] => self.expand(&[c], &mut expansion),
                lower => self.expand(lower, &mut expansion),
            }
            if expansion.length == 0 {
                return Some(());
            }
            match self.judge(&key, &expansion)? {
                Verdict::Regular => break,
                Verdict::Refine(step) => key.terms[1] = self.ring.mul_add(1, key.terms[1], step),
                Verdict::Halves(h) => return self.second_order(key.terms[1], h, &mut expansion),
            }
        }
        let mut start = 0;
        while let Some(side) = expansion.side(start) {
            for step in 1..=side.length {
                let ordinate = expansion.values[start] - (step * side.height).div_ceil(side.length);
                if ordinate == 0 {
                    return Some(());
                }
                (0..key.degree)
                    .for_each(|shift| self.add(expansion.quotient(start + step as usize), shift, ordinate));
            }
            start += side.length as usize;
        }
        Some(())
    }

    /// Adds the element θ^shift·numerator(θ)/p^exponent.
    fn add(&mut self, numerator: &[u32], shift: usize, exponent: u32) {
        self.span.insert(numerator, shift, self.p.pow(exponent));
        self.index += exponent;
    }

    fn judge(&self, key: &Monic<L>, expansion: &Expansion<L>) -> Option<Verdict> {
        let mut start = 0;
        while let Some(side) = expansion.side(start) {
            start += side.length as usize;
            // The first value may be only a bound, which does no harm to a side of length one.
            if side.length > 1 && expansion.values[side.start] == self.precision {
                return None;
            }
            let divides_both = |d: &u32| side.length.is_multiple_of(*d) && side.height.is_multiple_of(*d);
            let Some(degree) = (2..side.length + 1).rev().find(divides_both) else { continue };
            let (run, drop) = ((side.length / degree) as usize, side.height / degree);
            // Term i of the coefficient of yᵏ in the residual polynomial.
            let residue = |k: u32, i: usize| {
                let term = expansion.term(side.start + k as usize * run, i);
                self.field.reduce((term / self.p.pow(expansion.values[side.start] - k * drop)).into())
            };
            if key.degree > 1 {
                (degree == 2 && self.is_separable(residue, key)).then_some(())?;
                continue;
            }
            let mut residual = [0; L];
            (0..degree + 1).for_each(|k| residual[(degree - k) as usize] = residue(k, 0));
            let mut repeated = self.field.repeated_part(residual, degree as usize);
            if repeated.degree == 0 {
                continue;
            }
            if (self.p, run, side.length, expansion.length) == (2, 2, 4, 4) {
                return Some(Verdict::Halves(drop));
            }
            // Moving the key would merge steeper sides, so they may hold one root at most.
            let factor = self.field.take_factor(&mut repeated)?;
            let is_one_cluster = run == 1 && side.start <= 1 && factor.degree == 1 && repeated.degree == 0;
            return is_one_cluster.then(|| Verdict::Refine(factor.terms[1] * self.p.pow(drop)));
        }
        Some(Verdict::Regular)
    }

    /// Whether a quadratic residual polynomial is separable over the residue field of the key.
    fn is_separable(&self, residue: impl Fn(u32, usize) -> u32, key: &Monic<L>) -> bool {
        let (field, mut terms) = (self.field, [0; L]);
        let discriminant = &mut terms[..2 * key.degree - 1];
        for i in 0..key.degree {
            let (b, four_a) = (residue(1, i), field.mul_add(4, residue(2, i), 0));
            for j in 0..key.degree {
                let term = &mut discriminant[2 * key.degree - 2 - i - j];
                *term = field.mul_add(b, residue(1, j), field.mul_sub(four_a, residue(0, j), *term));
            }
        }
        field.divide(discriminant, key.lower());
        discriminant[key.degree - 1..].iter().any(|&term| term != 0)
    }

    /// The case [`Verdict::Halves`] for the key φ = x + c. Values are counted in halves.
    ///
    /// The next key is ψ = φ² + 2ʰ, and its polygon has length two. That is regular unless it has
    /// one side of even height that passes below the middle point; then ψ is refined. With y the
    /// ordinate at 1 and q the quotient by ψ, the values of q and φ·q are at least y and y + h.
    fn second_order(&mut self, c: u32, h: u32, expansion: &mut Expansion<L>) -> Option<()> {
        let (ring, cap) = (self.ring, 2 * self.precision);
        if h > 1 {
            self.add(expansion.quotient(3), 0, h / 2);
        }
        let mut lower = [ring.mul_add(2, c, 0), ring.mul_add(c, c, 1 << h)];
        let ordinate = loop {
            self.expand(&lower, expansion);
            let [first, middle] = [0, 1].map(|j| {
                let (slope, constant) = (expansion.term(j, 1), expansion.term(j, 0));
                (2 * self.value(&[ring.mul_sub(c, slope, constant)])).min(2 * self.value(&[slope]) + h)
            });
            (expansion.length == 2 && (2 * middle <= first || first < cap)).then_some(())?;
            if 2 * middle <= first || first % 2 == 1 {
                break middle.min(first / 2);
            }
            lower = match first / 2 {
                even if even % 2 == 0 => [lower[0], ring.mul_add(1, 1 << (even / 2), lower[1])],
                odd => [(1, lower[0]), (c, lower[1])].map(|(a, b)| ring.mul_add(a, 1 << ((odd - h) / 2), b)),
            };
        };
        let mut product = [0; L];
        for (i, &term) in expansion.quotient(1).iter().enumerate() {
            (product[i], product[i + 1]) = (ring.mul_add(1, term, product[i]), ring.mul_add(c, term, 0));
        }
        self.add(expansion.quotient(1), 0, ordinate / 2);
        self.add(&product[..L - 1], 0, (ordinate + h) / 2);
        Some(())
    }
}

impl<const L: usize> Expansion<L> {
    /// The quotient qⱼ, for j ≥ 1.
    #[inline]
    fn quotient(&self, j: usize) -> &[u32] {
        &self.steps[j - 1][..L - j * self.key_degree]
    }

    /// The coefficient of xⁱ in aⱼ.
    #[inline]
    fn term(&self, j: usize, i: usize) -> u32 {
        (L - j * self.key_degree).checked_sub(i + 1).map_or(0, |at| self.steps[j][at])
    }

    /// The side of the lower convex hull of the points (j, v(aⱼ)) that begins at a vertex.
    #[inline]
    fn side(&self, start: usize) -> Option<Side> {
        let mut side = Side { start, length: 1, height: 0 };
        for end in start + 1..self.length + 1 {
            let (length, height) =
                ((end - start) as u32, self.values[start].saturating_sub(self.values[end]));
            if height * side.length >= side.height * length {
                side = Side { start, length, height };
            }
        }
        (start < self.length).then_some(side)
    }
}
