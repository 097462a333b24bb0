//! The unramified extension U = Z_p\[t\]/(ν) of a given degree, and its residue field F_q.

use std::sync::Arc;

use montes_arith::fq::Fq;
use montes_arith::monitor::checkpoint;
use montes_arith::{IntPoly, Integer, Modulus, NumberTheory};
use montes_core::error::ensure;
use montes_core::{Error, Result};
use montes_om::{Detail, Residue, ResidueRing, to_constants};

/// The table of Conway polynomials has the primes below this, and no others.
const TABULATED_PRIMES: i64 = 110_000;

/// Up to this degree, factoring ν over F_q is quicker than finding one root by traces.
const FACTORING_DEGREE: usize = 8;

/// U, with its fixed polynomial ν.
pub(crate) struct Unramified {
    /// F_q = F_p\[t\]/(ν).
    pub(crate) residues: Arc<ResidueRing>,
    is_conway: bool,
}

impl Unramified {
    /// ν is x in degree 1, and otherwise the Conway polynomial. Where none is tabulated, ν is the first
    /// irreducible xᶠ + g, with g in the order of [`by_height`].
    pub(crate) fn new(p: &Integer, f: usize) -> Result<Unramified> {
        let conway = Fq::conway_polynomial(p, f);
        let is_conway = conway.is_some();
        let nu = match conway {
            Some(nu) => nu,
            None if f == 1 => IntPoly::x(),
            None => first_irreducible(p, f)?,
        };
        Ok(Unramified { residues: ResidueRing::finite(p, nu, true), is_conway })
    }

    pub(crate) fn p(&self) -> &Integer {
        self.residues.modulus().value()
    }

    /// ν, with coefficients in `[0, p)`.
    pub(crate) fn nu(&self) -> &IntPoly {
        self.residues.defining()
    }

    /// f.
    pub(crate) fn degree(&self) -> usize {
        self.residues.dimension()
    }

    /// q − 1.
    pub(crate) fn units(&self) -> Integer {
        self.p().pow(self.degree() as u64) - 1
    }

    /// The product in F_q, with coordinates in `[0, p)`.
    pub(crate) fn mul(&self, a: &Residue, b: &Residue) -> Residue {
        self.residues.mul(a, b).modulo(self.p())
    }

    /// The power in F_q of a unit, for an exponent of either sign.
    pub(crate) fn pow(&self, unit: &Residue, exponent: &Integer) -> Residue {
        if unit.is_one() {
            return Residue::one();
        }
        let bytes = exponent.modulo(&self.units()).to_signed_bytes_le();
        let bits = bytes.iter().rev().flat_map(|byte| (0..8).rev().map(move |bit| byte >> bit & 1 == 1));
        bits.skip_while(|is_set| !is_set).fold(Residue::one(), |power, is_set| {
            let square = self.mul(&power, &power);
            if is_set { self.mul(&square, unit) } else { square }
        })
    }

    /// The fixed generator g of F_q^× modulo d-th powers, for a divisor d of q − 1. It is the root of the Conway
    /// polynomial, which for f = 1 is the least primitive root. Outside the table it is the first generator of
    /// that quotient in the order of [`by_height`].
    pub(crate) fn generator(&self, d: usize) -> Result<Residue> {
        if self.is_conway {
            return Ok(IntPoly::x());
        }
        let units = self.units();
        let is_tabulated = self.degree() == 1 && *self.p() < TABULATED_PRIMES;
        let order = u64::try_from(&units).ok().filter(|_| is_tabulated).unwrap_or(d as u64);
        let cofactors: Vec<Integer> = prime_divisors(order).map(|l| units.div_exact(&l.into())).collect();
        for candidate in by_height(self.p(), self.degree()) {
            checkpoint()?;
            if cofactors.iter().all(|cofactor| !self.pow(&candidate, cofactor).is_one()) {
                return Ok(candidate);
            }
        }
        Err(Error::internal("the units of a finite field have no generator"))
    }

    /// The image of t under the j-th power of Frobenius, modulo the `modulus` p^`digits`.
    pub(crate) fn frobenius(&self, j: usize, modulus: &Modulus, digits: usize) -> Result<IntPoly> {
        if j.is_multiple_of(self.degree()) {
            return Ok(IntPoly::x());
        }
        let value =
            |poly: &IntPoly, at: &IntPoly| evaluate(poly, at, |a, b| modulus.mul_rem(a, b, self.nu()));
        let mut root = self.pow(&IntPoly::x(), &self.p().pow(j as u64));
        let inverse = self.residues.inverse(&value(&self.nu().derivative(), &root).modulo(self.p()))?;
        // Hensel's lemma, one digit at a time.
        for _ in 1..digits {
            root -= &modulus.mul_rem(&value(self.nu(), &root), &inverse, self.nu());
        }
        Ok(root)
    }
}

/// The value of `poly` at an element of a ring of polynomials with this product, by Horner's rule.
pub(crate) fn evaluate(poly: &IntPoly, at: &IntPoly, mul: impl Fn(&IntPoly, &IntPoly) -> IntPoly) -> IntPoly {
    let terms = poly.coefficients().iter().rev();
    terms.fold(IntPoly::zero(), |sum, c| mul(&sum, at) + &IntPoly::constant(c.clone()))
}

/// The primes that divide a positive number, ascending.
pub(crate) fn prime_divisors(mut number: u64) -> impl Iterator<Item = u64> {
    std::iter::from_fn(move || {
        let trial = (2..).take_while(|l| l * l <= number).find(|&l| number.is_multiple_of(l));
        let prime = trial.or((number > 1).then_some(number))?;
        while number.is_multiple_of(prime) {
            number /= prime;
        }
        Some(prime)
    })
}

/// The non-zero polynomials of degree below `length` with coefficients in `[0, p)`: by their largest
/// coefficient, and then lexicographically from the highest term down.
fn by_height(p: &Integer, length: usize) -> impl Iterator<Item = IntPoly> {
    (1i64..).take_while(move |&height| *p > height).flat_map(move |height| {
        let mut first = vec![0; length];
        first[0] = height;
        let following = move |last: &Vec<i64>| {
            let (mut next, place) = (last.clone(), last.iter().position(|&c| c < height)?);
            next[..place].fill(0);
            next[place] += 1;
            if !next.contains(&height) {
                next[0] = height;
            }
            Some(next)
        };
        std::iter::successors(Some(first), following).map(IntPoly::new)
    })
}

fn first_irreducible(p: &Integer, f: usize) -> Result<IntPoly> {
    let (field, leading) = (Fq::prime(p), IntPoly::one().shift_up(f));
    for lower in by_height(p, f).filter(|lower| !lower.coefficient(0).is_zero()) {
        checkpoint()?;
        let candidate = lower + &leading;
        if field.polynomial(&candidate).is_irreducible() {
            return Ok(candidate);
        }
    }
    Err(Error::internal("a degree has no irreducible polynomial"))
}

/// A root in `field` of a monic polynomial that splits there.
pub(crate) fn any_root(field: &ResidueRing, poly: &[Residue]) -> Result<Residue> {
    let factors = field.factor(poly, Detail::Primes)?;
    ensure(factors[0].degree() == 1, "a polynomial has no root in the residue field")?;
    Ok((-&factors[0].psi[0]).modulo(field.modulus().value()))
}

/// A root in `field` of a monic irreducible polynomial over F_p of the degree f of that field.
///
/// Σ a^(pⁱ)·x^(pⁱ) over i < f has the value Tr(a·r) ∈ F_p at a root r, and the x^(pⁱ) have coefficients in F_p.
/// Two roots have different traces for some a = tᵏ with k < f. Then one trace plus c is a non-zero square and the
/// other is not, for some c ∈ F_p, which splits the polynomial.
pub(crate) fn root_of_irreducible(field: &ResidueRing, poly: &IntPoly) -> Result<Residue> {
    let (modulus, f) = (field.modulus(), poly.degree());
    let p = modulus.value();
    if f > 1 && field.defining() == poly {
        return Ok(IntPoly::x());
    }
    if f <= FACTORING_DEGREE {
        return any_root(field, &to_constants(poly));
    }
    let (prime_field, large) = (Fq::prime(p), Fq::new(p, field.defining()));
    let conjugates = |defining: &IntPoly| {
        let defining = prime_field.polynomial(defining);
        let powers = std::iter::successors(Some(prime_field.variable()), |x| Some(x.pow_mod(p, &defining)));
        powers.take(f).map(|power| power.lift()).collect::<Vec<_>>()
    };
    let of_x: Vec<_> = conjugates(poly).iter().map(|x| large.polynomial(x)).collect();
    let of_t: Vec<_> = conjugates(field.defining()).iter().map(|t| large.element(t)).collect();
    let (mut factor, mut of_a, mut round) = (large.polynomial(poly), Vec::new(), 0);
    while factor.degree() > 1 {
        checkpoint()?;
        if round % f == 0 {
            of_a = vec![large.one(); f];
        }
        let shift = large.integer(&(round / f + round % f).into());
        let trace = of_a.iter().zip(&of_x).fold(shift, |sum, (a, x)| sum + &(a * x)).modulo(&factor);
        let character = if *p == 2 { trace } else { trace.pow_mod(&((p - 1) / 2), &factor) };
        let part = factor.gcd(&(character - &large.one()));
        if (1..factor.degree()).contains(&part.degree()) {
            factor = if 2 * part.degree() <= factor.degree() { part } else { factor.div_exact(&part) };
        }
        of_a.iter_mut().zip(&of_t).for_each(|(a, t)| *a = &*a * t);
        round += 1;
    }
    Ok((-&factor.monic().coordinates(0)).modulo(p))
}
