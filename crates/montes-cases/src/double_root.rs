//! Cells that meet Δ = 0, where two roots run together.
//!
//! All leaves are stable but for two roots θ₁ and θ₂, so each member is `f = q·h` over Z_p with q
//! quadratic, of discriminant δ. Let M bound v(f′(θ)) at the roots of h, and let H = v(h(θ₁)). The
//! first subresultant `S·x + S₀` has `S/Δ = Σ 1/f′(θᵢ)²`. If `v(Δ/S) > 2M + 3v(2)`, the terms of θ₁ and
//! θ₂ outweigh the others, and `S/Δ` is 2/δ times a square of valuation −2H. So where the square
//! class of S is constant, that of Δ gives the algebra of q, and disc h has the valuation v(S/2) − 2H.
//!
//! The *approximate double root* −S₀/S is the mean of the roots with the weights 1/f′(θᵢ)². For
//! xⁿ + ax + b it is −nb/((n − 1)a). `docs/cases.md` has the estimates.

use montes_arith::{IntPoly, NumberTheory};

use crate::cell::{Cell, SplitChoice};
use crate::decide::{Centre, Problem, SimpleZero};
use crate::error::ensure;
use crate::facts::{Facts, Quotient};
use crate::lattice::{BasisElement, remainder};
use crate::polygons::{Factor, Polygons};
use crate::taylor::{Expansion, Variation};
use crate::{Error, Integer, Result};

/// The root of `linear` modulo `p^digits`, if it is integral.
pub(crate) fn root_modulo(linear: &IntPoly, p: &Integer, digits: u64) -> Option<Integer> {
    let (valuation, unit) = (linear.degree() == 1).then(|| linear.leading().remove(p))?;
    let (constant, rest) = linear.coefficient(0).div_mod(&p.pow(valuation));
    let modulus = p.pow(digits.max(1));
    let inverse = unit.inverse_mod(&modulus).filter(|_| rest.is_zero())?;
    Some((-constant * inverse).modulo(&modulus))
}

impl Quotient {
    /// The point t of `Q(θ)/pᵐ`, given the approximate double `root`.
    pub(crate) fn point(self, root: Integer, m: u64) -> Option<Integer> {
        match self.shift {
            Some(shift) => Some(root + Integer::from(2).pow(m.checked_sub(shift)?)),
            None => Some(root),
        }
    }
}

/// The quotient of `polynomial` by x − t.
pub(crate) fn deflated(polynomial: &IntPoly, t: &Integer) -> IntPoly {
    polynomial.div_rem(&IntPoly::new([-t, Integer::ONE])).0
}

/// The approximate double roots of the members of a cell: they are `centre` modulo `p^digits`.
struct Roots<'a> {
    centre: Integer,
    digits: u64,
    /// The values of `S·centre + S₀`.
    error: Variation<'a>,
}

impl<'a> Roots<'a> {
    /// The roots of the first subresultant `linear`, to at most `digits`. `None` unless v(S) is `subdiscriminant` on the whole cell and the roots are integral.
    fn new(linear: &Expansion<'a>, subdiscriminant: u64, p: &Integer, digits: u64) -> Option<Roots<'a>> {
        let leading = leading(linear, p);
        let is_constant = leading.valuation == subdiscriminant && leading.relative_precision() > 0;
        let centre = root_modulo(&linear.centre, p, digits).filter(|_| is_constant)?;
        let error = linear.variation(p, |linear| linear.evaluate(&centre));
        Some(Roots { digits: error.precision.checked_sub(subdiscriminant)?.min(digits), centre, error })
    }
}

/// The values of S, the leading coefficient of the first subresultant `linear`.
fn leading<'a>(linear: &Expansion<'a>, p: &Integer) -> Variation<'a> {
    linear.variation(p, |linear| linear.coefficient(1).clone())
}

/// A cell on which just two roots θ₁ and θ₂ are close, and their terms dominate `S/Δ = Σ 1/f′(θᵢ)²`.
struct ClosePair<'a> {
    centre: &'a Centre<'a>,
    polygons: &'a Polygons<'a>,
    linear: Expansion<'a>,
    /// v(S).
    subdiscriminant: u64,
    /// The least v(Δ/S).
    excess: u64,
    /// H = v(h(θ₁)), where h has the other roots.
    cofactor_valuation: u64,
}

/// Whether `multiple·M`, for the bound M on v(f′(θ)) at the stable factors, is at most `limit`, or
/// with `strictly` below it.
fn derivatives_within(factors: &[Factor], multiple: u64, limit: u64, strictly: bool) -> bool {
    let mut stable = factors.iter().filter(|factor| factor.is_stable);
    stable.all(|factor| multiple * factor.derivative_bound + u64::from(strictly) <= limit * factor.e as u64)
}

impl Problem {
    /// The proof for a cell with two unstable roots, on which Δ is equidistributed about zero.
    pub(crate) fn simple_zero(
        &self,
        centre: &Centre<'_>,
        polygons: &Polygons<'_>,
        split: &mut SplitChoice<'_>,
    ) -> Result<Option<SimpleZero<Facts>>> {
        let (classes, discriminant) = (self.classes(), &centre.discriminant);
        let linear =
            self.linear.as_ref().ok_or_else(|| Error::internal("a simple zero of Δ is no double root"))?;
        let linear = linear.expand(centre.cell, &centre.values);
        let leading = leading(&linear, &self.p);
        if leading.relative_precision() < classes.digits() {
            leading.propose(split);
            return Ok(None);
        }
        let excess = discriminant.precision.saturating_sub(leading.valuation);
        let margin = excess.saturating_sub(3 * classes.valuation_of_two());
        if margin == 0 || !derivatives_within(&polygons.factors, 2, margin, true) {
            discriminant.propose(split);
            return Ok(None);
        }

        // δ is 2SΔ times a square.
        let twist = classes.of(&(&leading.unit * (2 - classes.valuation_of_two() as i64)));
        let quadratic = |valuation: u64, class: usize| {
            classes.quadratic(valuation + leading.valuation + classes.valuation_of_two(), class ^ twist)
        };
        let at_centre = quadratic(discriminant.valuation, classes.of(&discriminant.unit));
        let (stable, close): (Vec<&Factor>, Vec<_>) =
            polygons.factors.iter().partition(|factor| factor.is_stable);
        let agrees = close.iter().map(|factor| (factor.e, factor.f)).eq(at_centre.splitting.iter().copied());
        let cofactor_valuation = close[0].cofactor_valuation.filter(|_| agrees);
        let cofactor_valuation = cofactor_valuation
            .ok_or_else(|| Error::internal("Δ and a tree disagree on a quadratic factor"))?;
        let cofactor = polygons.field_discriminant(discriminant.valuation)? - at_centre.discriminant;

        let mut basis = None;
        if self.options.basis {
            let pair = ClosePair {
                centre,
                polygons,
                linear,
                subdiscriminant: leading.valuation,
                excess,
                cofactor_valuation,
            };
            let Some(lower) = self.lower_elements(&pair, at_centre.discriminant, split)? else {
                return Ok(None);
            };
            basis = Some(lower);
        }
        let facts = |parity: u64, class: usize| {
            let quadratic = quadratic(parity, class);
            // An unramified ring of integers at 2 holds (θ − s)/2ᵏ + 1/2, and not (θ − s)/2ᵏ.
            let shift = (classes.valuation_of_two() == 1 && quadratic.discriminant == 0)
                .then_some(cofactor_valuation + 1);
            let splitting =
                stable.iter().map(|factor| (factor.e, factor.f)).chain(quadratic.splitting.iter().copied());
            Facts {
                basis: basis.clone(),
                quotient: basis.is_some().then_some(Quotient { shift }),
                ..Facts::new(cofactor + quadratic.discriminant, splitting, &self.p, &self.options)
            }
        };
        let facts = [0, 1].map(|parity| (0..classes.count()).map(|class| facts(parity, class)).collect());
        Ok(Some(SimpleZero { from: discriminant.precision, facts, subdiscriminant: leading.valuation }))
    }

    /// The n − 1 elements that, with a [`Quotient`], are a basis for every member. The quadratic factor of the
    /// centre has a field discriminant of valuation `quadratic`.
    ///
    /// If `v(Δ/S) ≥ 4M − 2H + v(2)`, the approximate double root is within v(δ)/2 of s = (θ₁ + θ₂)/2. Then
    /// `Q(θ) = −f(t)/(θ − t)` is divisible by `p^(H + k)`, where k is the index of q. The index of f is k
    /// plus a constant, so elements that give the right index at the centre give it everywhere.
    fn lower_elements(
        &self,
        pair: &ClosePair<'_>,
        quadratic: u64,
        split: &mut SplitChoice<'_>,
    ) -> Result<Option<Vec<BasisElement>>> {
        let (discriminant, valuation_of_two) = (&pair.centre.discriminant, self.classes().valuation_of_two());
        let mut basis = pair.polygons.basis()?;
        let last = basis.pop().map_or(0, |element| element.exponent);
        let is_close = derivatives_within(
            &pair.polygons.factors,
            4,
            pair.excess + 2 * pair.cofactor_valuation - valuation_of_two,
            false,
        );
        if !is_close
            || 2 * last + quadratic + pair.subdiscriminant != discriminant.valuation + valuation_of_two
        {
            discriminant.propose(split);
            return Ok(None);
        }
        let Some(roots) = Roots::new(&pair.linear, pair.subdiscriminant, &self.p, pair.excess) else {
            pair.linear.variation(&self.p, |linear| linear.coefficient(0).clone()).propose(split);
            return Ok(None);
        };
        // Twice a lower bound on v(θ₁ − t), from v(θ₁ − s) = v(δ)/2 − v(2).
        let spread = pair.excess.saturating_sub(valuation_of_two + 2 * pair.cofactor_valuation);
        ensure(spread > 0, "two roots that run together are not close")?;
        let radius = spread.min(2 * roots.digits);
        let is_integral = |element: &BasisElement| {
            let expansion = element.numerator.translate(&roots.centre);
            let mut terms = expansion.coefficients().iter().zip(0..);
            terms
                .all(|(c, j)| c.valuation(&self.p).is_none_or(|v| 2 * v + j * radius >= 2 * element.exponent))
        };
        if !basis.iter().filter(|element| element.exponent > 0).all(is_integral) {
            if radius < spread { &roots.error } else { discriminant }.propose(split);
            return Ok(None);
        }
        Ok(pair.polygons.keeps_integral(&basis, split)?.then_some(basis))
    }

    /// Whether `quotient` can stand for the last element of `basis` at every member of `cell`. It cannot
    /// unless v(S) is `subdiscriminant` there, as at the zero of Δ that `quotient` comes from.
    ///
    /// The quotient at t is `Σ (t − t₀)ʲ·fⱼ₊₁`, where fⱼ is f divided j times by x − t₀.
    pub(crate) fn ends_in_quotient(
        &self,
        cell: &Cell,
        basis: &[BasisElement],
        quotient: Quotient,
        subdiscriminant: u64,
    ) -> bool {
        let (Some(linear), Some(&BasisElement { exponent, .. })) = (&self.linear, basis.last()) else {
            return false;
        };
        let values = self.centre(cell).values;
        let roots = Roots::new(&linear.expand(cell, &values), subdiscriminant, &self.p, exponent);
        let Some((t, step)) =
            roots.and_then(|roots| Some((quotient.point(roots.centre, exponent)?, roots.digits)))
        else {
            return false;
        };
        let all_lie_in_order = |polynomial: &IntPoly, mut digits: u64| {
            let mut rest = deflated(polynomial, &t);
            while digits < exponent && !rest.is_zero() {
                let term = BasisElement { numerator: &rest * &self.p.pow(digits), exponent };
                if !remainder(&term, basis, &self.p).is_zero() {
                    return false;
                }
                (rest, digits) = (deflated(&rest, &t), digits + step);
            }
            true
        };
        let family = self.family.expand(cell, &values);
        all_lie_in_order(&family.centre, 0)
            && family.terms.iter().all(|term| all_lie_in_order(&term.polynomial, term.digits))
    }
}
