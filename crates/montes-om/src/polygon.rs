//! Newton polygons, and their indices.

/// A side from the point `(start, height)`, of slope `-h/e` and length `e·degree`.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Side {
    /// The abscissa of the left end.
    pub start: usize,
    /// The ordinate of the left end.
    pub height: i64,
    /// The numerator of the slope, without its sign.
    pub h: i64,
    /// The denominator of the slope, prime to `h`.
    pub e: usize,
    /// The number of steps between its lattice points: the degree of its residual polynomial.
    pub degree: usize,
}

impl Side {
    fn between((start, height): (usize, i64), (end, floor): (usize, i64)) -> Side {
        let (length, drop) = (end - start, height - floor);
        let (mut degree, mut rest) = (length, drop.unsigned_abs() as usize);
        while rest != 0 {
            (degree, rest) = (rest, degree % rest);
        }
        Side { start, height, h: drop / degree as i64, e: length / degree, degree }
    }

    /// The abscissa of the right end.
    pub fn end(&self) -> usize {
        self.start + self.e * self.degree
    }

    /// The lattice points on the side, from left to right.
    pub fn points(self) -> impl Iterator<Item = (usize, i64)> {
        (0..=self.degree).map(move |j| (self.start + j * self.e, self.height - j as i64 * self.h))
    }

    /// The ordinate of the side at `abscissa`, rounded down.
    pub fn floor_at(&self, abscissa: usize) -> i64 {
        self.height + (-self.h * (abscissa - self.start) as i64).div_euclid(self.e as i64)
    }

    /// e times the ordinate at which the line of the side meets the vertical axis. At the prime ideals
    /// of this side, that is the value of each term aᵢφⁱ on it, in units that are e times finer.
    pub fn intercept(&self) -> i64 {
        self.height * self.e as i64 + self.h * self.start as i64
    }
}

/// The principal polygon N⁻(f): the lower convex hull of the points `(i, v(aᵢ))` for `0 ≤ i ≤ ℓ`, where
/// `f = Σ aᵢφⁱ`, and ℓ is the multiplicity of the branch. After a refinement, this is the partial
/// polygon N^H(f) of step 1 of the main loop.
///
/// By the theorem of the polygon (\[HN\], Theorem 3.1), each side of slope `-h/e` belongs to a factor of
/// f at whose roots φ has the value `h/e`, in the units of the type: v(φ(θ)) = h/(e·E).
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct PrincipalPolygon {
    /// From left to right, so from the steepest. There is at least one.
    pub sides: Vec<Side>,
}

impl PrincipalPolygon {
    /// The polygon of the points `(i, values[i])`. There must be at least two.
    pub fn new(values: impl IntoIterator<Item = i64>) -> PrincipalPolygon {
        let mut vertices: Vec<(usize, i64)> = Vec::new();
        for (x, y) in values.into_iter().enumerate() {
            while let [.., (x0, y0), (x1, y1)] = vertices[..] {
                if i128::from(y1 - y0) * ((x - x0) as i128) < i128::from(y - y0) * ((x1 - x0) as i128) {
                    break;
                }
                vertices.pop();
            }
            vertices.push((x, y));
        }
        PrincipalPolygon { sides: vertices.windows(2).map(|ends| Side::between(ends[0], ends[1])).collect() }
    }

    /// The flattest side.
    pub fn last_side(&self) -> Side {
        self.sides[self.sides.len() - 1]
    }

    /// The ordinate of the last vertex.
    pub fn floor(&self) -> i64 {
        self.last_side().floor_at(self.last_side().end())
    }

    /// The index of the polygon: the number of lattice points right of the vertical axis that lie on or
    /// below it, and above the line of slope `-cut` through its last vertex. The points under that line
    /// were counted by the polygons before it.
    ///
    /// By the theorem of the index (\[GMN\], Theorem 2.4; step 1 of the main loop has the cut), the index of f
    /// is the sum of these over all polygons, each times the degree of its residue field.
    pub fn index(&self, cut: i64) -> u64 {
        let (length, floor) = (self.last_side().end(), self.floor());
        let column = |side: &Side, x: usize| (side.floor_at(x) - floor - cut * (length - x) as i64) as u64;
        self.sides.iter().flat_map(|side| (side.start + 1..=side.end()).map(move |x| column(side, x))).sum()
    }
}
