//! Newton polygons.

use std::cmp::Ordering;

/// A value of v, as a fraction with a positive denominator that need not be in lowest terms.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Value {
    pub(crate) numerator: i64,
    pub(crate) denominator: i64,
}

impl Value {
    pub(crate) const ZERO: Value = Value { numerator: 0, denominator: 1 };

    /// How many whole units of `1/ramification` there are in this value.
    pub(crate) fn in_units(self, ramification: i64) -> i64 {
        if ramification == self.denominator {
            return self.numerator;
        }
        (i128::from(self.numerator) * i128::from(ramification)).div_euclid(self.denominator.into()) as i64
    }
}

impl Ord for Value {
    fn cmp(&self, other: &Value) -> Ordering {
        let scaled = |a: &Value, b: &Value| i128::from(a.numerator) * i128::from(b.denominator);
        scaled(self, other).cmp(&scaled(other, self))
    }
}

impl PartialOrd for Value {
    fn partial_cmp(&self, other: &Value) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Value {
    fn eq(&self, other: &Value) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Value {}

/// A side from the point `(start, height)`, of slope `-h/e` in lowest terms and length `e·degree`.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Side {
    pub(crate) start: usize,
    pub(crate) height: i64,
    pub(crate) h: i64,
    pub(crate) e: usize,
    pub(crate) degree: usize,
}

impl Side {
    /// The abscissa of the right end.
    pub(crate) fn end(&self) -> usize {
        self.start + self.e * self.degree
    }

    /// The lattice points on the side, from left to right.
    pub(crate) fn points(self) -> impl Iterator<Item = (usize, i64)> {
        (0..=self.degree).map(move |j| (self.start + j * self.e, self.height - j as i64 * self.h))
    }

    /// The ordinate of the side at `abscissa`, rounded down.
    pub(crate) fn floor_at(&self, abscissa: usize) -> i64 {
        self.height + (-self.h * (abscissa - self.start) as i64).div_euclid(self.e as i64)
    }

    /// e times the ordinate at which the line of the side meets the vertical axis.
    pub(crate) fn intercept(&self) -> i64 {
        self.height * self.e as i64 + self.h * self.start as i64
    }
}

/// The sides of the lower convex hull of the points `(i, heights[i])`, from left to right.
pub(crate) fn lower_hull(heights: impl Iterator<Item = i64>) -> Vec<Side> {
    let mut vertices: Vec<(usize, i64)> = Vec::new();
    for (x, y) in heights.enumerate() {
        while let [.., (x0, y0), (x1, y1)] = vertices[..] {
            if i128::from(y1 - y0) * ((x - x0) as i128) < i128::from(y - y0) * ((x1 - x0) as i128) {
                break;
            }
            vertices.pop();
        }
        vertices.push((x, y));
    }
    let side = |ends: &[(usize, i64)]| {
        let (length, drop) = (ends[1].0 - ends[0].0, ends[0].1 - ends[1].1);
        let (mut degree, mut rest) = (length, drop.unsigned_abs() as usize);
        while rest != 0 {
            (degree, rest) = (rest, degree % rest);
        }
        Side { start: ends[0].0, height: ends[0].1, h: drop / degree as i64, e: length / degree, degree }
    };
    vertices.windows(2).map(side).collect()
}

/// The number of lattice points right of the vertical axis that lie on or below the polygon, and
/// above the line of slope `-cut` through its last vertex.
pub(crate) fn lattice_points(sides: &[Side], cut: i64) -> u64 {
    let Some(last) = sides.last() else { return 0 };
    let (length, floor) = (last.end(), last.floor_at(last.end()));
    let column = |side: &Side, x: usize| (side.floor_at(x) - floor - cut * (length - x) as i64) as u64;
    sides.iter().flat_map(|side| (side.start + 1..=side.end()).map(move |x| column(side, x))).sum()
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Section 4.4 of Guàrdia, Montes, Nart: x¹² + 4x⁶ + 16x³ + 64 at 2.
    #[test]
    fn polygon_of_the_worked_example() {
        let sides = lower_hull([6, 99, 99, 4, 99, 99, 2, 99, 99, 99, 99, 99, 0].into_iter());
        let shapes: Vec<_> = sides.iter().map(|side| (side.h, side.e, side.degree)).collect();
        assert_eq!(shapes, [(2, 3, 2), (1, 3, 2)]);
        assert_eq!(lattice_points(&sides, 0), 23);
    }
}
