//! Cutting a line in the space of parameters into finitely many sets on which the facts are constant.
//!
//! On the line all parameters but t are fixed, and the family is a cover of degree n that is étale where Δ ≠ 0.
//!
//! **Away from Δ = 0.** Let c = 0 if p > n, and else c = log_p(n) + 1/(p − 1). By the theorem of Dwork and Robba, a
//! cover that is étale on the disc v(t − t₀) > ρ has roots that are power series on v(t − t₀) > ρ + c. Their
//! coefficients lie in the algebra of the member t₀, so all members of the smaller disc have that algebra.
//!
//! **Near a zero τ of a factor D.** Let E be a multiple of the ramification indices above τ, and let no other zero of Δ
//! have v(t − τ) > ρ. The substitution t − τ = s·uᴱ makes the cover étale at u = 0. So where v(t − τ) > ρ + E·c, the
//! algebra depends only on t − τ modulo E-th powers, and there D(t) is D′(τ)·(t − τ) times an E-th power.

use montes_arith::monitor::checkpoint;
use montes_arith::{IntPoly, NumberTheory};

use super::factors::roots;
use super::sets::{Ball, Valuations};
use crate::cell::{Congruence, fraction};
use crate::search::FactsId;
use crate::{Integer, Rational, Result};

/// A bound on c is kept in units of one over this.
const PARTS: i64 = 64;

/// One coordinate on a line.
pub(super) struct Function {
    /// In t.
    pub(super) polynomial: IntPoly,
    /// E, for a factor of Δ. `None` for a parameter that is no factor.
    pub(super) period: Option<u64>,
}

/// A line in the space of parameters.
pub(super) struct Slice<'a> {
    pub(super) p: &'a Integer,
    /// The degree n of the family.
    pub(super) degree: usize,
    pub(super) functions: Vec<Function>,
    /// The values of t.
    pub(super) domain: Congruence,
}

/// A set of members with the same facts and, unless it is periodic, the same valuation of each coordinate.
#[derive(Clone)]
pub(super) struct Piece {
    pub(super) disc: Congruence,
    /// The values of each coordinate.
    pub(super) values: Vec<Ball>,
    pub(super) shape: Shape,
    pub(super) facts: FactsId,
    /// The least v(Δ).
    pub(super) valuation: u64,
    pub(super) measure: Rational,
}

/// How a [`Piece`] is made from its disc.
#[derive(Clone, Copy)]
pub(super) struct Shape {
    /// Whether the residue classes of the disc in which a coordinate has a zero are left out.
    pub(super) is_punctured: bool,
    /// The place of a factor D, if the piece also has the nearby t at which D is a power of pᴱ times a value on the disc.
    pub(super) periodic_in: Option<usize>,
}

/// How much is known of the members of a disc that has no zero of Δ.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Knowledge {
    /// They have the same v(Δ).
    SameDiscriminant,
    /// They have the same algebra too.
    SameAlgebra,
}

/// A coordinate on a disc, as the polynomial Σ aᵢyⁱ in `y = (t − residue)/modulus`.
struct Series {
    polynomial: IntPoly,
    /// The v(aᵢ), with `u32::MAX` for zero.
    valuations: Vec<i64>,
}

impl Series {
    /// The least v(aᵢ): the valuation at each y whose residue class holds no zero.
    fn content(&self) -> u64 {
        self.valuations.iter().min().map_or(0, |&least| least as u64)
    }

    /// Whether `count` zeros have v(y) ≥ 0, and all others have `v(y) < −margin/PARTS`, by the Newton polygon.
    fn has_zeros(&self, count: usize, margin: i64) -> bool {
        self.valuations.get(count).is_some_and(|&vertex| {
            self.valuations[..count].iter().all(|&v| v >= vertex)
                && (1..).zip(&self.valuations[count + 1..]).all(|(i, v)| PARTS * (v - vertex) > i * margin)
        })
    }

    /// The values at the y whose residue class holds no zero. The unit of a constant has `u32::MAX` digits, and is exact.
    fn ball(&self, p: &Integer) -> Ball {
        let valuation = self.content();
        let digits =
            self.valuations[1..].iter().min().map_or(u32::MAX.into(), |&least| least as u64 - valuation);
        let unit = match digits {
            0 => Congruence::FREE,
            _ if self.polynomial.degree() == 0 => {
                Congruence { digits, residue: self.polynomial.leading().remove(p).1, modulus: Integer::ZERO }
            }
            _ => {
                Congruence::new(self.polynomial.coefficient(0).remove(p).1.modulo(&p.pow(digits)), p, digits)
            }
        };
        Ball { valuations: Valuations::single(valuation), unit }
    }
}

/// A disc about a zero of a factor D, on which the algebra depends only on D modulo E-th powers.
#[derive(Clone)]
struct Neighbourhood {
    /// The place of D.
    factor: usize,
    period: u64,
    /// The values of the coordinates on the disc.
    values: Vec<Ball>,
}

impl Slice<'_> {
    /// An upper bound on `PARTS·c`.
    fn margin(&self) -> i64 {
        match u64::try_from(self.p).map(|p| p as f64) {
            Ok(p) if p <= self.degree as f64 => {
                (PARTS as f64 * ((self.degree as f64).log(p) + 1.0 / (p - 1.0)) + 1e-6).ceil() as i64
            }
            _ => 0,
        }
    }

    fn series(&self, disc: &Congruence) -> Vec<Series> {
        let series = |function: &Function| {
            let polynomial = function.polynomial.translate(&disc.residue).scale_variable(&disc.modulus);
            let valuation = |c: &Integer| c.valuation(self.p).unwrap_or(u32::MAX.into()) as i64;
            Series { valuations: polynomial.coefficients().iter().map(valuation).collect(), polynomial }
        };
        self.functions.iter().map(series).collect()
    }

    /// The digits y modulo p at which some coordinate has a zero.
    fn special_digits(&self, series: &[Series]) -> Vec<Integer> {
        let zeros = |own: &Series| roots(&own.polynomial.div_exact(&self.p.pow(own.content())), self.p);
        let mut digits: Vec<Integer> =
            series.iter().filter(|own| !own.has_zeros(0, 0)).flat_map(zeros).collect();
        digits.sort();
        digits.dedup();
        digits
    }

    fn part(&self, disc: &Congruence, digit: &Integer) -> Congruence {
        Congruence::new(&disc.modulus * digit + &disc.residue, self.p, disc.digits + 1)
    }

    /// Whether each coordinate but the one at `except` has no zero in the disc, nor within `margin` if it divides Δ.
    fn is_clear(&self, series: &[Series], except: Option<usize>, margin: i64) -> bool {
        let mut others = series.iter().zip(&self.functions).enumerate().filter(|(i, _)| Some(*i) != except);
        others.all(|(_, (own, function))| own.has_zeros(0, function.period.map_or(0, |_| margin)))
    }

    /// The place of the coordinate that has one zero in the disc, if all other zeros of Δ are E·c away.
    fn isolated_zero(&self, series: &[Series]) -> Option<usize> {
        (0..series.len()).find(|&i| {
            let margin = self.functions[i].period.unwrap_or(1) as i64 * self.margin();
            series[i].has_zeros(1, margin) && self.is_clear(series, Some(i), margin)
        })
    }

    /// Raises each of `thresholds` until a coordinate reaches that valuation only around an isolated zero.
    /// The descent ends, because the zeros of the coordinates are distinct.
    pub(super) fn raise(&self, thresholds: &mut [u64]) -> Result<()> {
        let mut pending = vec![self.domain.clone()];
        while let Some(disc) = pending.pop() {
            checkpoint()?;
            let series = self.series(&disc);
            let zero = self.isolated_zero(&series);
            for (i, (threshold, own)) in thresholds.iter_mut().zip(&series).enumerate() {
                *threshold = (own.content() + u64::from(zero != Some(i))).max(*threshold);
            }
            if zero.is_none() {
                pending.extend(self.special_digits(&series).iter().map(|digit| self.part(&disc, digit)));
            }
        }
        Ok(())
    }

    /// The pieces of the line. Each periodic one starts within one period of its coordinate's threshold.
    ///
    /// `decide` gives the facts and v(Δ) of a disc without a zero of Δ, or `None` to have it split. If the facts are
    /// `tame_only`, p > n and the splitting is not asked for. By Abhyankar's lemma, all residue classes of a disc that
    /// hold no zero of Δ then have the same facts, and one of them stands for all.
    pub(super) fn pieces(
        &self,
        thresholds: &[u64],
        tame_only: bool,
        mut decide: impl FnMut(&Congruence, Knowledge) -> Result<Option<(FactsId, u64)>>,
    ) -> Result<Vec<Piece>> {
        let (p, mut pieces) = (self.p, Vec::new());
        let mut pending: Vec<(Congruence, Option<Neighbourhood>)> = vec![(self.domain.clone(), None)];
        while let Some((disc, mut around)) = pending.pop() {
            let series = self.series(&disc);
            let mut values: Vec<Ball> = series.iter().map(|own| own.ball(p)).collect();
            let mut knowledge = self.is_clear(&series, None, 0).then_some(Knowledge::SameDiscriminant);
            if self.is_clear(&series, None, self.margin()) {
                knowledge = Some(Knowledge::SameAlgebra);
            }

            // At the threshold a parameter that is no factor is small enough, and a factor begins its periods.
            // One period further on, the disc only repeats what has been found.
            match (&around, self.isolated_zero(&series).map(|i| (i, self.functions[i].period))) {
                (Some(Neighbourhood { factor, period, .. }), _)
                    if series[*factor].content() >= thresholds[*factor] + period =>
                {
                    continue;
                }
                (None, Some((i, period))) if series[i].content() >= thresholds[i] => match period {
                    Some(period) => {
                        around = Some(Neighbourhood { factor: i, period, values: values.clone() })
                    }
                    None => {
                        values[i].valuations = Valuations::progression(series[i].content(), 1);
                        knowledge = Some(Knowledge::SameAlgebra);
                    }
                },
                _ => {}
            }

            let mut add = |(facts, valuation), measure, is_punctured| {
                let shape = Shape { is_punctured, periodic_in: around.as_ref().map(|around| around.factor) };
                let mut piece =
                    Piece { disc: disc.clone(), values: values.clone(), shape, facts, valuation, measure };
                if let Some(Neighbourhood { factor, period, values }) = &around {
                    let mut own = piece.values[*factor].clone();
                    own.valuations = Valuations::progression(own.valuations.from, *period);
                    piece.values.clone_from(values);
                    piece.values[*factor] = own;
                    piece.measure = &piece.measure * &fraction(p.pow(*period), p.pow(*period) - 1);
                }
                pieces.push(piece);
            };
            if let Some(found) = knowledge.map(|knowledge| decide(&disc, knowledge)).transpose()?.flatten() {
                add(found, fraction(1, disc.modulus.clone()), false);
                continue;
            }
            let all_digits = (0u64..).map(Integer::from).take_while(|digit| digit < p);
            let digits = if tame_only { self.special_digits(&series) } else { all_digits.clone().collect() };
            if let Some(other) = all_digits.filter(|_| tame_only).find(|digit| !digits.contains(digit))
                && let Some(found) = decide(&self.part(&disc, &other), Knowledge::SameAlgebra)?
            {
                add(found, fraction(p - digits.len() as i64, &disc.modulus * p), true);
            }
            pending.extend(digits.iter().map(|digit| (self.part(&disc, digit), around.clone())));
        }
        Ok(pieces)
    }

    /// The p parts of `piece`, on which each coordinate that [`Piece::can_refine`] has one more digit.
    pub(super) fn refined(&self, piece: &Piece) -> Vec<Piece> {
        let digits = (0u64..).map(Integer::from).take_while(|digit| digit < self.p);
        let part = |digit: Integer| {
            let (disc, mut values) = (self.part(&piece.disc, &digit), piece.values.clone());
            for (i, own) in self.series(&disc).iter().enumerate().filter(|&(i, _)| piece.can_refine(i)) {
                values[i].unit = own.ball(self.p).unit;
            }
            Piece { disc, values, measure: &piece.measure / &Rational::from(self.p.clone()), ..*piece }
        };
        digits.map(part).collect()
    }
}

impl Piece {
    /// Whether the unit part of the coordinate at `place` has more digits on the parts of the disc.
    pub(super) fn can_refine(&self, place: usize) -> bool {
        let has_unit = self
            .shape
            .periodic_in
            .map_or(self.values[place].valuations.is_single(), |factor| factor == place);
        has_unit
            && !self.shape.is_punctured
            && self.values.iter().all(|own| own.valuations.is_single() || own.unit.digits > 0)
    }
}
