//! Principal Newton polygons with integer ordinates, for the named methods and the criteria of irreducibility.
//!
//! They share no code with the engine's polygons, so that each is a check on the other.

/// A side of negative slope, from `(start, top)` to `(end, bottom)`.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Side {
    pub(crate) start: usize,
    pub(crate) end: usize,
    pub(crate) top: u64,
    pub(crate) bottom: u64,
}

impl Side {
    /// The length of its projection on the horizontal axis.
    pub(crate) fn length(&self) -> usize {
        self.end - self.start
    }

    /// The number of segments between the lattice points of the side.
    pub(crate) fn degree(&self) -> usize {
        let (mut a, mut b) = (self.length() as u64, self.top - self.bottom);
        while b != 0 {
            (a, b) = (b, a % b);
        }
        a as usize
    }

    /// The coprime `(h, e)` with slope −h/e.
    pub(crate) fn slope(&self) -> (u64, usize) {
        let degree = self.degree();
        ((self.top - self.bottom) / degree as u64, self.length() / degree)
    }

    /// The lattice points of the side, from the left.
    pub(crate) fn points(self) -> impl Iterator<Item = (usize, u64)> {
        let (h, e) = self.slope();
        (0..=self.degree()).map(move |j| (self.start + j * e, self.top - j as u64 * h))
    }
}

/// The sides of negative slope of a lower convex hull that ends on the horizontal axis.
#[derive(Debug, Clone)]
pub(crate) struct Polygon {
    pub(crate) sides: Vec<Side>,
}

impl Polygon {
    /// The polygon of the points `(i, values[i])`, up to the first of value 0. `None` is infinity.
    pub(crate) fn principal(values: impl IntoIterator<Item = Option<u64>>) -> Polygon {
        let mut hull: Vec<(usize, u64)> = Vec::new();
        for (i, u) in values.into_iter().enumerate().filter_map(|(i, u)| Some((i, u?))) {
            while let [.., (a, ua), (b, ub)] = hull[..] {
                let drop = |to: u64| i128::from(ua) - i128::from(to);
                if drop(ub) * (i - a) as i128 > drop(u) * (b - a) as i128 {
                    break;
                }
                hull.pop();
            }
            hull.push((i, u));
            if u == 0 {
                break;
            }
        }
        let side = |v: &[(usize, u64)]| Side { start: v[0].0, end: v[1].0, top: v[0].1, bottom: v[1].1 };
        Polygon { sides: hull.windows(2).map(side).collect() }
    }

    /// ⌊yⱼ⌋, where yⱼ is the ordinate at abscissa j. It is 0 beyond the polygon.
    pub(crate) fn floor_at(&self, j: usize) -> u64 {
        self.sides.iter().find(|side| (side.start..=side.end).contains(&j)).map_or(0, |side| {
            let rise = u128::from(side.top - side.bottom) * (side.end - j) as u128;
            side.bottom + (rise / side.length() as u128) as u64
        })
    }
}
