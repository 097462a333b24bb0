//! The maximal order at a small prime, in the cases that one Newton polygon decides.
//!
//! For a repeated factor φ of f modulo p, write f = Σ aⱼφʲ, and let qⱼ be the quotient by φʲ. If
//! every residual polynomial of the polygon is separable, the elements θⁱ·qⱼ(θ)/p^⌊yⱼ⌋, with yⱼ the
//! polygon's ordinate at j, span the maximal order with Z\[θ\] (Ore; El Fadil, Montes and Nart,
//! "Newton polygons and p-integral bases of quartic number fields"). A linear φ is moved towards a
//! cluster of roots until that holds. Anything deeper is left to the OM engine.

use montes_arith::word::{MAX_DEGREE, SmallPoly};

use super::lattice::{Lattice, Vector};
use super::residue::{MODULUS_LIMIT, Poly, Ring};

/// The largest power of a prime below the limit on moduli is at most this one.
const MOST_DIGITS: usize = 30;

/// The expansion of f in powers of a key, as far as the first coefficient that is a unit.
#[derive(Default)]
struct Expansion {
    /// The abscissa of that coefficient.
    length: usize,
    coefficients: [Poly; MAX_DEGREE + 1],
    values: [u32; MAX_DEGREE + 1],
    /// Entry j is the quotient by the power j + 1 of the key.
    quotients: [Poly; MAX_DEGREE + 1],
}

/// A side of the principal polygon.
#[derive(Clone, Copy)]
struct Side {
    start: usize,
    length: u32,
    height: u32,
}

/// What the polygon of a key says.
enum Verdict {
    Regular,
    /// Adding this to the linear key brings it closer to a cluster of roots.
    Refine(u32),
}

/// The work at one prime.
struct Local {
    p: u32,
    field: Ring,
    /// Z/pᵏ, with k the precision.
    ring: Ring,
    precision: u32,
    powers: [u32; MOST_DIGITS + 1],
    f: Poly,
    elements: [(Vector, u32); MAX_DEGREE],
    count: usize,
    /// The exponent of p in the index that the polygons give.
    index: u32,
}

/// Enlarges `order` to be maximal at `p`, which has this `exponent` in the discriminant, or
/// declines.
pub(super) fn maximise(order: &mut Lattice, f: &SmallPoly, p: u64, exponent: u32) -> Option<()> {
    let mut local = Local::new(f, p, exponent)?;
    let field = local.field;
    let reduction = Poly::new(local.f.terms().iter().map(|&c| field.reduce(c.into())));
    field.for_each_factor(field.repeated_part(&reduction), |key| local.branch(key))?;
    if local.count == 0 {
        return Some(());
    }
    let lattice = Lattice::spanned(f.degree(), local.p, &local.elements[..local.count])?;
    // Ore's theorem of the index is a check on the elements.
    (2 * local.index <= exponent && lattice.index() == p.pow(local.index)).then(|| order.glue(&lattice))?
}

impl Local {
    #[inline]
    fn new(f: &SmallPoly, p: u64, exponent: u32) -> Option<Local> {
        // One digit beyond the discriminant's exponent decides every polygon.
        let (mut powers, mut precision) = ([1; MOST_DIGITS + 1], 0);
        while precision <= exponent as usize && u64::from(powers[precision]).saturating_mul(p) < MODULUS_LIMIT
        {
            powers[precision + 1] = powers[precision] * p as u32;
            precision += 1;
        }
        if precision < 2 {
            return None;
        }
        let ring = Ring::new(powers[precision]);
        Some(Local {
            p: p as u32,
            field: Ring::new(p as u32),
            ring,
            precision: precision as u32,
            powers,
            f: Poly::new(f.coefficients().iter().map(|&c| ring.signed(c))),
            elements: Default::default(),
            count: 0,
            index: 0,
        })
    }

    /// The valuation of a polynomial, or the precision if that is less.
    #[inline]
    fn value(&self, a: &Poly) -> u32 {
        if self.p == 2 {
            return a.terms.iter().fold(self.ring.modulus, |all, c| all | c).trailing_zeros();
        }
        let divides = |k: &u32| a.terms().iter().all(|c| c.is_multiple_of(self.powers[*k as usize]));
        (1..=self.precision).take_while(divides).count() as u32
    }

    /// Adds the elements that belong to one repeated factor.
    fn branch(&mut self, mut key: Poly) -> Option<()> {
        let mut expansion = Expansion::default();
        loop {
            let mut rest = self.f;
            for j in 0.. {
                let (quotient, coefficient) =
                    if rest.len >= key.len { self.ring.divide(&rest, &key) } else { (Poly::default(), rest) };
                let value = self.value(&coefficient);
                if j == 0 && value == 1 {
                    // Dedekind's criterion.
                    return Some(());
                }
                (expansion.coefficients[j], expansion.values[j], expansion.quotients[j]) =
                    (coefficient, value, quotient);
                (expansion.length, rest) = (j, quotient);
                if value == 0 {
                    break;
                }
            }
            match self.judge(&key, &expansion)? {
                Verdict::Regular => return self.add_elements(&key, &expansion),
                Verdict::Refine(step) => key.terms[0] = self.ring.mul_add(1, key.terms[0], step),
            }
        }
    }

    fn judge(&self, key: &Poly, expansion: &Expansion) -> Option<Verdict> {
        for side in expansion.sides() {
            // The first value may be only a bound, which does no harm to a side of length one.
            if side.length > 1 && expansion.values[side.start] == self.precision {
                return None;
            }
            let divides_both = |d: &u32| side.length.is_multiple_of(*d) && side.height.is_multiple_of(*d);
            let Some(degree) = (2..=side.length).rev().find(divides_both) else { continue };
            let (run, drop) = ((side.length / degree) as usize, side.height / degree);
            // Coefficient k of the residual polynomial has this term i.
            let residue = |k: u32, i: usize| {
                let ordinate = expansion.values[side.start] - k * drop;
                let term = expansion.coefficients[side.start + k as usize * run].terms[i];
                self.field.reduce((term / self.powers[ordinate as usize]).into())
            };
            if key.degree() > 1 {
                let coefficient = |k| Poly::new((0..key.degree()).map(|i| residue(k, i)));
                (degree == 2 && self.is_separable([0, 1, 2].map(coefficient), key)).then_some(())?;
                continue;
            }
            let repeated = self.field.repeated_part(&Poly::new((0..=degree).map(|k| residue(k, 0))));
            if repeated.len > 1 {
                // Moving the key would merge steeper sides, so they may hold one root at most.
                (run == 1 && side.start <= 1).then_some(())?;
                let mut step = None;
                self.field.for_each_factor(repeated, |factor| {
                    (factor.degree() == 1 && step.replace(factor.terms[0]).is_none()).then_some(())
                })?;
                return Some(Verdict::Refine(step? * self.powers[drop as usize]));
            }
        }
        Some(Verdict::Regular)
    }

    /// Whether c + b·y + a·y² is separable over the residue field of the key: b² − 4ac ≠ 0.
    fn is_separable(&self, [c, b, a]: [Poly; 3], key: &Poly) -> bool {
        let (field, mut terms) = (self.field, [0; MAX_DEGREE]);
        for i in 0..key.degree() {
            let scaled = field.signed(-4 * i64::from(a.terms[i]));
            for j in 0..key.degree() {
                terms[i + j] =
                    field.mul_add(b.terms[i], b.terms[j], field.mul_add(scaled, c.terms[j], terms[i + j]));
            }
        }
        let discriminant = Poly::new(terms);
        (if discriminant.len < key.len { discriminant } else { field.divide(&discriminant, key).1 }).len > 0
    }

    fn add_elements(&mut self, key: &Poly, expansion: &Expansion) -> Option<()> {
        for side in expansion.sides() {
            for step in 1..=side.length {
                let ordinate = expansion.values[side.start] - (step * side.height).div_ceil(side.length);
                if ordinate == 0 {
                    return Some(());
                }
                let quotient = expansion.quotients[side.start + step as usize - 1].terms();
                for shift in 0..key.degree() {
                    let (numerator, denominator) = self.elements.get_mut(self.count)?;
                    numerator[shift..][..quotient.len()].copy_from_slice(quotient);
                    *denominator = self.powers[ordinate as usize];
                    (self.count, self.index) = (self.count + 1, self.index + ordinate);
                }
            }
        }
        Some(())
    }
}

impl Expansion {
    /// The sides of the lower convex hull of the points (j, v(aⱼ)), from the left.
    #[inline]
    fn sides(&self) -> impl Iterator<Item = Side> {
        let mut start = 0;
        std::iter::from_fn(move || {
            let side_to = |end: usize| Side {
                start,
                length: (end - start) as u32,
                height: self.values[start].saturating_sub(self.values[end]),
            };
            // Of the steepest, `max_by` takes the last, which is the longest.
            let side = (start + 1..=self.length)
                .map(side_to)
                .max_by(|a, b| (a.height * b.length).cmp(&(b.height * a.length)))?;
            start += side.length as usize;
            Some(side)
        })
    }
}
