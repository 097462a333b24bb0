//! Types (\[GMN\], Section 2): chains `(φ₁; λ₁, ψ₁), …, (φᵣ; λᵣ, ψᵣ)` of keys, slopes and factors.
//!
//! A type gives each polynomial of degree below that of its representatives a *value* and a *residue*
//! (`valuation`), and can make a polynomial from the two (`representative`).

mod representative;
mod valuation;

use std::sync::Arc;

use montes_arith::{Integer, NumberTheory};

pub use valuation::InitialForm;

use crate::base::LocalBase;
use crate::obstacle::Attempt;
use crate::polygon::Side;
use crate::residue::{Residue, ResidueRing};
use crate::value::Value;

/// A type of any order r.
pub struct Type<B: LocalBase> {
    /// The ground ring.
    pub base: Arc<B>,
    /// The residue field F_{r+1}.
    pub ring: Arc<ResidueRing>,
    /// E = e₁⋯eᵣ. Values count *units* of 1/E, so that they are those of the paper's v_{r+1}.
    pub ramification: i64,
    /// v_{r+1}(φ) for a representative φ: the least value of its terms. At a root of f on this branch the
    /// terms cancel, and φ has a higher value. No primitive polynomial of lower degree has more than this.
    pub key_value: i64,
    /// `None` in order zero.
    pub level: Option<Level<B>>,
}

/// The triple `(φ; -h/e, ψ)` that a type of positive order adds to the one below.
///
/// The residue of a polynomial of value α is the class of its quotient by `π^α`, for a fixed monomial π of
/// value one unit. That normalisation makes residues multiplicative, so the coefficients of a residual
/// polynomial are plain residues.
///
/// In order zero π is p. Each level then takes `π = φ^l · π_below^l'`,
/// with `l·h + l'·e = 1`. The monomial `z = φ^e / π_below^h` has value zero, and its class is a root of ψ.
///
/// For `(x; -2/3, y - 2)` at 5, π is x²/5 and z is x³/25 = 2. So 5 has the value 3 and the residue 5/π³ = z⁻² = 4.
pub struct Level<B: LocalBase> {
    /// The type of the order before.
    pub below: Arc<Type<B>>,
    /// φ, a representative of that type.
    pub key: Arc<B::Poly>,
    /// The value of φ, in the units of this level.
    pub h: i64,
    /// The ramification index of this level.
    pub e: usize,
    /// The degree of ψ.
    pub f: usize,
    /// The exponent l of φ in π: the inverse of h modulo e, in `[0, e)`.
    pub bezout: i64,
    /// The class of z.
    root: Residue,
    /// Its inverse; not needed, and zero, when e = 1.
    root_inverse: Residue,
    /// Enough digits to measure a primitive polynomial.
    precision: B::Precision,
}

/// How a polynomial of value α lies against `π^α`, where `l·α = twist·e + first`.
///
/// A term `a·φ^s` of that value has `s = first + j·e` for some j ≥ 0, and its quotient by `π^α` is
/// `z^(j - twist)` times that of a by the power of `π_below` of its own value. So the residue of a sum of
/// such terms is `z^(-twist) · Σ residue(aⱼ)·zʲ`.
struct Alignment {
    first: i64,
    twist: i64,
}

impl<B: LocalBase> Level<B> {
    fn alignment(&self, value: i64) -> Alignment {
        let (scaled, e) = (self.bezout * value, self.e as i64);
        Alignment { first: scaled.rem_euclid(e), twist: scaled.div_euclid(e) }
    }

    /// `residue · z^exponent`, in the `ring` of this level.
    fn times_root(&self, ring: &ResidueRing, residue: Residue, exponent: i64) -> Residue {
        let root = if exponent < 0 { &self.root_inverse } else { &self.root };
        ring.times_power(residue, root, exponent.unsigned_abs())
    }
}

impl<B: LocalBase> Type<B> {
    /// The type of order zero for a factor `psi` modulo p.
    pub fn order_zero(base: &Arc<B>, psi: &[Residue]) -> Attempt<Arc<Self>> {
        let (ring, _) = base.residues().extend(psi)?;
        Ok(Arc::new(Type { base: base.clone(), ring, ramification: 1, key_value: 0, level: None }))
    }

    /// The type that goes on from this one with `key`, the slope of `side` and `psi`. When e and f are both
    /// 1 that level would change no value or residue, and this type is returned.
    pub fn extend(self: &Arc<Self>, key: &Arc<B::Poly>, side: &Side, psi: &[Residue]) -> Attempt<Arc<Self>> {
        let (h, e, f) = (side.h, side.e, psi.len() - 1);
        if e * f == 1 {
            return Ok(self.clone());
        }
        let (ring, root) = self.ring.extend(psi)?;
        let root_inverse = if e == 1 { Residue::zero() } else { ring.inverse(&root)? };
        let bezout = Integer::from(h).inverse_mod(&e.into()).map_or(0, |l| l.modulo_word(e as u64) as i64);
        let (ramification, key_value) = (self.ramification * e as i64, (e * f) as i64 * h);
        let precision = self.base.precision((key_value / ramification) as u64 + 1);
        let level =
            Level { below: self.clone(), key: key.clone(), h, e, f, bezout, root, root_inverse, precision };
        Ok(Arc::new(Type { base: self.base.clone(), ring, ramification, key_value, level: Some(level) }))
    }

    /// f₀·f₁⋯fᵣ: the degree of its residue field over that of the base.
    pub fn residue_degree(&self) -> usize {
        self.ring.dimension() / self.base.residues().dimension()
    }

    /// The levels, from the top down, each with the value of its key.
    pub fn levels(&self) -> impl Iterator<Item = (&Level<B>, Value)> {
        let types = std::iter::successors(Some(self), |type_| Some(&type_.level.as_ref()?.below));
        types.filter_map(|type_| type_.level.as_ref().map(|level| (level, type_.fraction(level.h))))
    }

    /// The value that is this many units.
    pub fn fraction(&self, units: i64) -> Value {
        Value { numerator: units, denominator: self.ramification }
    }

    /// The least number of p-adic digits that reaches this many units.
    pub fn digits(&self, units: i64) -> u64 {
        (units.max(0) as u64).div_ceil(self.ramification as u64)
    }
}
