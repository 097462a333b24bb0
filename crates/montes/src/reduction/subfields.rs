//! Proving that a vector lies in a proper subfield, with all that differ from it in the first weights.
//!
//! A subfield L of index m parts the embeddings into blocks of m, and holds the elements that are constant on
//! each block. For an algebraic integer α outside L, mα − Tr_{K/L} α is a nonzero algebraic integer, so one of
//! its coordinates is at least 1 in size. Hence α varies by 1/m on some block, and rough coordinates decide
//! whether α is in L.

use montes_arith::numeric::Real;

use super::lattice::Lattice;
use super::space::{Point, Space, Stop, precise_enough};

/// A proper subfield that is known to exist.
struct Subfield {
    generator: Vec<i64>,
    /// For each embedding of the field, the first one that has the same restriction to the subfield.
    leaders: Vec<usize>,
    /// The greatest d such that the first d basis vectors lie in the subfield.
    depth: usize,
}

impl Subfield {
    fn contains<R: Real>(&self, point: &Point<R>) -> Result<bool, Stop> {
        if !self.leaders.iter().enumerate().all(|(place, &leader)| point.may_be_level(place, leader)) {
            return Ok(false);
        }
        precise_enough(point.error.scaled(16.0 * self.leaders.len() as f64) < R::of(1.0))?;
        Ok(true)
    }
}

/// The subfields that a search has met.
pub(super) struct Subfields<'a, R> {
    space: &'a Space<R>,
    basis: Vec<Point<R>>,
    /// For each embedding σⱼ, the greatest d such that σⱼ may agree with σ₀ on the first d basis vectors.
    depths: Vec<usize>,
    proved: Vec<Subfield>,
}

impl<'a, R: Real> Subfields<'a, R> {
    pub(super) fn new(space: &'a Space<R>) -> Subfields<'a, R> {
        let n = space.degree();
        let basis: Vec<Point<R>> = (0..n).map(|i| space.point(&unit_vector(n, i))).collect();
        let depths = (0..n).map(|j| basis.iter().take_while(|point| point.may_agree(0, j)).count()).collect();
        Subfields { space, basis, depths, proved: Vec::new() }
    }

    /// A depth d such that `vector` and the first d basis vectors lie in one proper subfield.
    ///
    /// `point` holds the coordinates of the vector, and `twins` the embeddings that may agree with the first on it.
    pub(super) fn depth(
        &mut self,
        lattice: &mut Lattice<'_>,
        vector: &[i64],
        point: &Point<R>,
        twins: &[usize],
    ) -> Result<usize, Stop> {
        let (n, depth) = (vector.len(), twins.iter().map(|&j| self.depths[j]).max().unwrap_or(0));
        for subfield in self.proved.iter().rev().filter(|subfield| subfield.depth >= depth) {
            if subfield.contains(point)? {
                return Ok(subfield.depth);
            }
        }
        // Take in all that is known to agree at one twin, so that few subfields are needed.
        let twin = twins.iter().copied().find(|&j| self.depths[j] == depth).unwrap_or(0);
        let from_basis = (1..n).filter(|&i| self.basis[i].may_agree(0, twin)).map(|i| unit_vector(n, i));
        let known = self.proved.iter().filter(|subfield| subfield.leaders[twin] == 0);
        let mut generator = vector.to_vec();
        for other in from_basis.chain(known.map(|subfield| subfield.generator.clone())) {
            generator = adjoin(self.space, generator, &other)?;
        }
        let subfield = self.prove(lattice, generator)?;
        precise_enough(subfield.depth >= depth && subfield.contains(point)?)?;
        let depth = subfield.depth;
        self.proved.push(subfield);
        Ok(depth)
    }

    /// The subfield of `generator`. Its characteristic polynomial gives the size of the blocks.
    fn prove(&self, lattice: &mut Lattice<'_>, generator: Vec<i64>) -> Result<Subfield, Stop> {
        let (n, point, polynomial) =
            (generator.len(), self.space.point(&generator), lattice.polynomial(&generator)?);
        let index = n / (n - polynomial.gcd(&polynomial.derivative()).degree());
        let mut leaders = Vec::with_capacity(n);
        for place in 0..n {
            let block: Vec<usize> = (0..n).filter(|&other| point.may_agree(place, other)).collect();
            precise_enough(index > 1 && block.len() == index)?;
            leaders.push(block[0]);
        }
        let mut subfield = Subfield { generator, leaders, depth: 0 };
        while subfield.depth < n && subfield.contains(&self.basis[subfield.depth])? {
            subfield.depth += 1;
        }
        Ok(subfield)
    }
}

pub(super) fn unit_vector(size: usize, place: usize) -> Vec<i64> {
    (0..size).map(|i| i64::from(i == place)).collect()
}

/// A vector `own` + c·`other` with a small c, which seems to generate what the two generate together.
pub(super) fn adjoin<R: Real>(space: &Space<R>, own: Vec<i64>, other: &[i64]) -> Result<Vec<i64>, Stop> {
    let (twins, point) = (space.point(&own).twins(), space.point(other));
    let common: Vec<usize> = twins.iter().copied().filter(|&j| point.may_agree(0, j)).collect();
    if common == twins {
        return Ok(own);
    }
    // Each embedding rules out at most one c.
    let sum = |c: i64| own.iter().zip(other).map(|(a, b)| a + c * b).collect::<Vec<i64>>();
    let mut sums = (1..=own.len() as i64).flat_map(|c| [sum(c), sum(-c)]);
    sums.find(|sum| space.point(sum).twins() == common).ok_or(Stop::Imprecise)
}
