//! Ore's polygons of the first order: sections 1 and 2 of El Fadil, Montes and Nart.

use montes_arith::monitor::checkpoint;
use montes_arith::sum::Style;
use montes_arith::{IntPoly, Modulus, NumberTheory};

use super::derivation::Derivation;
use crate::error::abridged;
use crate::polygon::{Polygon, Side};
use crate::{Error, Integer, Method, Result};

pub(super) const PAPER: &str = "El Fadil, Montes and Nart, \"Newton polygons and p-integral bases\"";

/// The φ-adic development of f, as far as its principal polygon reaches.
pub(super) struct Development {
    key: IntPoly,
    /// The coefficients a₀, …, a_ℓ, modulo a power of p that decides the polygon.
    coefficients: Vec<IntPoly>,
    /// The quotients q₁, …, q_ℓ, modulo the same power.
    quotients: Vec<IntPoly>,
    /// It starts at abscissa 1 if a₀ is too small to matter: that side has length one.
    polygon: Polygon,
}

impl Development {
    /// Develops the squarefree `f` in `key`, which divides it exactly `length` times modulo p.
    pub(super) fn new(f: &IntPoly, p: &Integer, key: IntPoly, length: usize) -> Result<Development> {
        // Small examples come out exactly as on paper.
        let mut precision = 60 / p.bits() + 1;
        loop {
            let modulus = Modulus::new(p.pow(precision));
            let (mut coefficients, mut quotients) = (Vec::new(), Vec::new());
            for _ in 0..=length {
                checkpoint()?;
                let (quotient, remainder) = modulus.div_rem(quotients.last().unwrap_or(f), &key);
                coefficients.push(remainder);
                quotients.push(quotient.map(|c| c.balanced(modulus.value())));
            }
            quotients.pop();
            let values: Vec<_> = coefficients.iter().map(|a| a.valuation(p)).collect();
            if values[0].is_some() || values[1].is_some_and(|u| 2 * u < precision) {
                return Ok(Development { key, coefficients, quotients, polygon: Polygon::principal(values) });
            }
            precision *= 2;
        }
    }

    /// The φ-index (Definition 1.3).
    pub(super) fn index(&self) -> u64 {
        self.key.degree() as u64 * (1..self.quotients.len()).map(|j| self.polygon.floor_at(j)).sum::<u64>()
    }

    /// The coefficients of the residual polynomial of a side, in F_p\[x\]/(φ) (Definition 1.4).
    fn residual(&self, p: &Integer, side: Side) -> Vec<IntPoly> {
        side.points().map(|(i, u)| self.coefficients[i].div_exact(&p.pow(u)).modulo(p)).collect()
    }

    /// The pairs (e, f) of Theorem 1.7, or a side whose residual polynomial is inseparable.
    pub(super) fn splitting(&self, p: &Integer) -> Result<Vec<(usize, usize)>, Side> {
        let (field, m) = (Modulus::new(p.clone()), self.key.degree());
        let mut primes = Vec::new();
        if self.coefficients[0].is_zero() {
            primes.push((1, m));
        }
        for &side in &self.polygon.sides {
            let e = side.slope().1;
            if side.degree() == 1 {
                primes.push((e, m));
                continue;
            }
            // With c the leading coefficient, c^(d−1)·R(y/c) is monic and factors as R does.
            let mut residual = self.residual(p, side);
            let leading = std::mem::replace(&mut residual[side.degree()], IntPoly::one());
            let mut power = IntPoly::one();
            for coefficient in residual.iter_mut().rev().skip(1) {
                *coefficient = field.mul_rem(coefficient, &power, &self.key).modulo(p);
                power = field.mul_rem(&power, &leading, &self.key);
            }
            for (factor, multiplicity) in field.factor_over(&self.key, &residual) {
                if multiplicity > 1 {
                    return Err(side);
                }
                primes.push((e, m * (factor.len() - 1)));
            }
        }
        Ok(primes)
    }

    /// Why f is not regular, given the side to blame.
    fn irregularity(&self, p: &Integer, side: Side) -> String {
        let mut text = Vec::new();
        for (j, c) in self.residual(p, side).iter().enumerate().rev().filter(|(_, c)| !c.is_zero()) {
            let coefficient = |out: &mut Vec<u8>| {
                c.push_text("x", out);
                c.degree() > 0
            };
            Style::INFIX.push_term(text.is_empty(), coefficient, ("y", j), &mut text);
        }
        let (Side { start, end, top, bottom }, (h, e)) = (side, side.slope());
        format!(
            "for φ = {}, the side of slope -{h}{} from ({start}, {top}) to ({end}, {bottom}) has the \
             inseparable residual polynomial {}",
            abridged(&self.key),
            if e == 1 { String::new() } else { format!("/{e}") },
            abridged(&String::from_utf8_lossy(&text)),
        )
    }
}

/// One development for each irreducible factor modulo p, lifted with least absolute residues.
fn developments(model: &IntPoly, p: &Integer) -> Result<Vec<Development>> {
    let develop = |(factor, length): (IntPoly, usize)| {
        Development::new(model, p, factor.map(|c| c.balanced(p)), length)
    };
    Modulus::new(p.clone()).factor(model).into_iter().map(develop).collect()
}

/// The sorted splitting of p, or why the polynomial is not regular.
fn splitting(developments: &[Development], p: &Integer) -> Result<Vec<(usize, usize)>, String> {
    let mut primes = Vec::new();
    for development in developments {
        primes.extend(development.splitting(p).map_err(|side| development.irregularity(p, side))?);
    }
    primes.sort_unstable();
    Ok(primes)
}

/// The basis of Theorem 2.6.
pub(super) fn derive(model: &IntPoly, p: &Integer) -> Result<Derivation> {
    let developments = developments(model, p)?;
    splitting(&developments, p).map_err(|why| {
        Error::out_of_range(Method::Ore, format!("{} is not {}-regular: {why}", abridged(model), abridged(p)))
    })?;
    let mut derivation = Derivation::new("θ");
    derivation.row("Theorem 2.6");
    for (i, development) in (1..).zip(&developments) {
        derivation.polynomial(format!("φ{i}"), &development.key);
        derivation.number(format!("ind_φ{i}"), development.index());
        for (j, quotient) in (1..).zip(&development.quotients) {
            let exponent = development.polygon.floor_at(j);
            derivation.basis.extend((0..development.key.degree()).map(|k| (quotient.shift_up(k), exponent)));
        }
    }
    Ok(derivation)
}

/// What Ore's polygons of the first order say at one prime. See [`NumberField::ore_report`](crate::NumberField::ore_report).
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct OreReport {
    index_bound: u64,
    splitting: Result<Vec<(usize, usize)>, String>,
}

impl OreReport {
    /// The report on a monic `model`, whose index at p is `excess` more than that of the field's polynomial.
    pub(super) fn new(model: &IntPoly, p: &Integer, excess: u64) -> Result<OreReport> {
        let developments = developments(model, p)?;
        let in_model: u64 = developments.iter().map(Development::index).sum();
        Ok(OreReport { index_bound: in_model.saturating_sub(excess), splitting: splitting(&developments, p) })
    }

    /// Whether the polynomial is p-regular: every residual polynomial is separable.
    pub fn is_regular(&self) -> bool {
        self.splitting.is_ok()
    }

    /// A lower bound on the valuation of the index, which is exact if the polynomial is regular.
    pub fn index_bound(&self) -> u64 {
        self.index_bound
    }

    /// The sorted pairs (e, f) of the primes above p, if the polynomial is regular.
    pub fn splitting(&self) -> Option<&[(usize, usize)]> {
        self.splitting.as_deref().ok()
    }

    /// For people: a side with an inseparable residual polynomial, if there is one.
    pub fn irregularity(&self) -> Option<&str> {
        self.splitting.as_ref().err().map(String::as_str)
    }
}
