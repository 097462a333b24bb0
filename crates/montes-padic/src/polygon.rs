//! The ramification polygon, and what it says of each digit of an Eisenstein polynomial φ.
//!
//! With Σ ρᵢxⁱ = φ(πx + π)/πᵉ, the polygon is the lower convex hull of the points (−i, v(ρᵢ)), in units with
//! v(π) = 1. It is flat up to i = pʷ, and after that only the i = pᵃ can lie on it. The terms of
//! ρᵢ = Σ C(h, i)·φ_h·π^(h − e) have distinct values, and C(h, pᵃ) is ⌊h/pᵃ⌋ times a unit that is 1 modulo p.

use montes_arith::{Integer, NumberTheory};
use montes_core::Result;
use montes_core::error::ensure;

/// A ramification index e = ε·pʷ.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Index {
    /// The prime, or e + 1 in place of a larger one.
    pub(crate) p: usize,
    pub(crate) e: usize,
    pub(crate) w: u32,
}

impl Index {
    pub(crate) fn new(p: &Integer, e: usize) -> Index {
        let w = Integer::from(e).remove(p).0 as u32;
        Index { p: usize::try_from(p).map_or(e + 1, |p| p.min(e + 1)), e, w }
    }

    /// ε.
    pub(crate) fn tame(self) -> usize {
        self.e / self.p.pow(self.w)
    }

    /// v_p of a positive number.
    pub(crate) fn valuation(self, number: usize) -> usize {
        if number.is_multiple_of(self.p) { 1 + self.valuation(number / self.p) } else { 0 }
    }

    /// A number of p-adic digits of φ that determines any field of this index. By Krasner's lemma no digit
    /// matters above the level e + v(ρ₁) + r_w, where v(ρ₁) ≤ e·w and the largest ram r_w is at most e/(p − 1).
    pub(crate) fn digits(self) -> usize {
        self.w as usize + 2 + usize::from(self.p == 2)
    }

    /// The value that a digit of this level gives to ρ at pᵃ, or `None` if its term has a degree below pᵃ.
    fn contribution(self, level: usize, a: u32) -> Option<usize> {
        let quotient = level % self.e / self.p.pow(a);
        (quotient > 0).then(|| self.e * self.valuation(quotient) + level - self.e)
    }
}

/// A side of positive slope. Its slope, `numerator`/(pᵐ − 1), is a ram that occurs m times.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Ram {
    /// m.
    pub(crate) times: u32,
    pub(crate) numerator: usize,
}

impl Ram {
    pub(crate) fn denominator(self, p: usize) -> usize {
        p.pow(self.times) - 1
    }

    pub(crate) fn is_below(self, other: Ram, p: usize) -> bool {
        self.numerator * other.denominator(p) < other.numerator * self.denominator(p)
    }
}

/// The polygon above the abscissa −pᵃ.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Ordinate {
    pub(crate) a: u32,
    pub(crate) numerator: usize,
    /// That of the side on its left.
    pub(crate) denominator: usize,
    pub(crate) is_vertex: bool,
}

/// A point (−pᵃ, height) of the polygon that ρ can reach.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Point {
    pub(crate) a: u32,
    pub(crate) height: usize,
    pub(crate) is_vertex: bool,
    /// The level of the one digit that reaches it, or `None` for the leading coefficient 1.
    pub(crate) level: Option<usize>,
    /// ρ is `unit`·digit·p^`twist`·π^(height − e·twist), up to terms of higher value.
    pub(crate) unit: usize,
    pub(crate) twist: usize,
}

/// What a digit may be in the canonical polynomial.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Role {
    /// It would lie below the polygon, or a change of uniformiser always clears it.
    Zero,
    /// It gives a vertex.
    NonZero,
    /// A change of uniformiser moves it by an additive polynomial of several terms.
    Coset,
    Free,
}

/// The polygon of a family of fields.
#[derive(Debug)]
pub(crate) struct Polygon {
    pub(crate) index: Index,
    /// Ascending.
    pub(crate) rams: Vec<Ram>,
    /// From a = w down to 0, as are the points.
    pub(crate) ordinates: Vec<Ordinate>,
    pub(crate) points: Vec<Point>,
    /// Krasner's bound: no digit of a higher level matters.
    pub(crate) last_level: usize,
    /// For each level from e to the last, the m ≥ 1 for which π + u·πᵐ⁺¹ first moves that digit, or 0.
    steps: Vec<usize>,
}

impl Polygon {
    pub(crate) fn new(index: Index, rams: Vec<Ram>) -> Polygon {
        let Index { p, e, w } = index;
        let (mut left, mut height) = (w, 0);
        let mut ordinates = vec![Ordinate { a: w, numerator: 0, denominator: 1, is_vertex: true }];
        for ram in &rams {
            let (denominator, right) = (ram.denominator(p), left - ram.times);
            ordinates.extend((right..left).rev().map(|a| {
                let numerator = height * denominator + ram.numerator * (p.pow(left) - p.pow(a));
                Ordinate { a, numerator, denominator, is_vertex: a == right }
            }));
            (left, height) = (right, height + ram.numerator * p.pow(right));
        }
        let points = ordinates.iter().filter_map(|ordinate| Point::at(index, ordinate)).collect();
        let last_step = rams.last().map_or(0, |ram| ram.numerator / ram.denominator(p));
        let last_level = e + height + last_step;
        let steps = vec![0; last_level + 1 - e];
        let mut polygon = Polygon { index, rams, ordinates, points, last_level, steps };
        for m in 1..=last_step {
            let rise = polygon.rise(m);
            polygon.steps[rise] = m;
        }
        polygon
    }

    /// The polygon of the φ whose non-zero coefficients below the leading one start at these `levels`.
    pub(crate) fn of_levels(index: Index, levels: &[usize]) -> Result<Polygon> {
        let Index { p, e, w } = index;
        let height = |a: u32| {
            let terms = levels.iter().filter_map(|&level| index.contribution(level, a));
            terms.fold(e * (w - a) as usize, usize::min)
        };
        let (heights, mut rams, mut left): (Vec<usize>, _, _) =
            ((0..=w).map(height).collect(), Vec::new(), w);
        while left > 0 {
            let rise = |a: u32| heights[a as usize] - heights[left as usize];
            let run = |a: u32| p.pow(left) - p.pow(a);
            let right = (0..left).min_by(|&a, &b| (rise(a) * run(b)).cmp(&(rise(b) * run(a)))).unwrap_or(0);
            let is_possible = rise(right) > 0 && rise(right).is_multiple_of(p.pow(right));
            ensure(is_possible, "a ramification polygon has an impossible side")?;
            rams.push(Ram { times: left - right, numerator: rise(right) / p.pow(right) });
            left = right;
        }
        Ok(Polygon::new(index, rams))
    }

    /// v(ρ₁), the wild part of the exponent of the different.
    pub(crate) fn height(&self) -> usize {
        self.ordinates.last().map_or(0, |last| last.numerator / last.denominator)
    }

    /// The m for which π + u·πᵐ⁺¹ moves the digit of this level, and none before it.
    pub(crate) fn step(&self, level: usize) -> Option<usize> {
        Some(self.steps[level - self.index.e]).filter(|&m| m > 0)
    }

    /// Whether the whole number m is the slope of a side.
    pub(crate) fn is_ram(&self, m: usize) -> bool {
        self.rams.iter().any(|ram| ram.numerator == m * ram.denominator(self.index.p))
    }

    /// The least value of a term of Σ ρᵢ·π^(i·m).
    fn rise(&self, m: usize) -> usize {
        self.points.iter().map(|point| point.height + self.index.p.pow(point.a) * m).min().unwrap_or(0)
    }

    /// The points whose terms ρᵢ·uⁱ move the digit of this level, at the step m.
    pub(crate) fn terms(&self, level: usize, m: usize) -> impl Iterator<Item = &Point> {
        let Index { p, e, .. } = self.index;
        self.points.iter().filter(move |point| e + point.height + p.pow(point.a) * m == level)
    }

    /// The role of each digit after the first, with its level.
    pub(crate) fn roles(&self) -> impl Iterator<Item = (usize, Role)> {
        (self.index.e + 1..=self.last_level).map(|level| {
            let is_above = |ordinate: &Ordinate| {
                let value = self.index.contribution(level, ordinate.a);
                value.is_some_and(|value| value * ordinate.denominator < ordinate.numerator)
            };
            let is_vertex = |point: &Point| point.is_vertex && point.level == Some(level);
            let role = match self.step(level) {
                Some(m) if self.terms(level, m).count() > 1 => Role::Coset,
                Some(_) => Role::Zero,
                None if self.ordinates.iter().any(is_above) => Role::Zero,
                None if self.points.iter().any(is_vertex) => Role::NonZero,
                None => Role::Free,
            };
            (level, role)
        })
    }
}

impl Point {
    /// Only the coefficient φ_h with h ≡ height modulo e can give ρ that value.
    fn at(index: Index, &Ordinate { a, numerator, denominator, is_vertex }: &Ordinate) -> Option<Point> {
        let (Index { p, e, .. }, height) = (index, numerator / denominator);
        let h = (height + e - 1) % e + 1;
        let (quotient, twist) = (h / p.pow(a), (height + e - h) / e);
        if !numerator.is_multiple_of(denominator) || quotient == 0 {
            return None;
        }
        let carries = index.valuation(quotient);
        let level = match twist.checked_sub(carries)? {
            0 if h == e => None,
            j if j > 0 && h < e => Some(e * j + h),
            _ => return None,
        };
        Some(Point { a, height, is_vertex, level, unit: quotient / p.pow(carries as u32) % p, twist })
    }
}
