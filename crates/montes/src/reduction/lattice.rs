//! An order as a lattice with an LLL-reduced basis for T2, whose coordinates are known to any accuracy.

use montes_arith::monitor::{checkpoint, report};
use montes_arith::numeric::{
    Approximation, Binary, DELTA, Float, Matrix, Real, Roots, bkz_in_doubles, horner_basis_in_doubles, lll,
    lll_in_doubles, polynomial_with_coordinates,
};
use montes_arith::{IntPoly, Integer, NumberTheory, RatPoly, dot};

use super::dual::DualForm;
use super::horner::{HornerForm, in_theta, nearest_quotient, triangular_basis};
use super::space::{Space, conjugate_place};
use crate::error::{check_size, ensure};
use crate::{Error, NumberField, Order, Result};

/// LLL runs in doubles alone while the error of every coordinate is below this.
const COARSEST: f64 = 1e-6;

/// Coordinates of more binary digits than this are not put into doubles, where their squares would overflow.
const DOUBLE_RANGE: u64 = 400;

/// The dual is reduced first if the common denominator of the basis has more binary digits than this, and more than 4/n
/// of those of the index.
const KNAPSACK: u64 = 300;

/// If more binary digits than this are left unreduced in a column of the dual, its reduction is finished exactly.
const MOST_UNREDUCED: u64 = 256;

/// The most passes of block reduction with one size of block.
const BLOCK_PASSES: u64 = 4;

/// An order of a field of degree at least 2. A *vector* is a list of weights for its reduced basis, which
/// starts with 1.
pub(crate) struct Lattice<'a> {
    field: &'a NumberField,
    start: Start,
    /// The reduced basis is this matrix times `start`.
    transform: Matrix<Integer>,
    coordinates: Coordinates,
}

/// The basis from which LLL starts. Its first element is 1.
enum Start {
    Horner(HornerForm),
    /// About `guard` binary digits are lost in computing coordinates from this form.
    Dual {
        form: DualForm,
        guard: u64,
    },
}

/// The coordinates of the reduced basis.
enum Coordinates {
    Coarse(Space<f64>),
    Fine(Fixed),
}

/// The Minkowski embedding of the basis, one row for each element, in units of 2^−`bits`, each within 2 units.
struct Fixed {
    roots: Roots,
    rows: Matrix<Integer>,
    bits: u64,
}

impl<'a> Lattice<'a> {
    pub(crate) fn new(order: &'a Order) -> Result<Lattice<'a>> {
        let (field, triangular) = (order.field(), triangular_basis(order)?);
        let (f, n) = (field.primitive(), field.degree() as u64);
        let denominator = triangular.iter().fold(Integer::ONE, |lcm, row| lcm.lcm(row.denominator()));
        let is_knapsack = denominator.bits() > KNAPSACK.max(4 * order.index().bits() / n);
        let mut start = if is_knapsack {
            Start::Dual { form: DualForm::new(&triangular, denominator)?, guard: 0 }
        } else {
            Start::Horner(HornerForm::new(f, &triangular, denominator)?)
        };
        if let Start::Horner(form) = &start
            && let Some((transform, space)) = reduce_in_doubles(f, form)
        {
            return Ok(Lattice { field, start, transform, coordinates: Coordinates::Coarse(space) });
        }
        let (transform, fixed) = reduce_in_integers(order, &mut start)?;
        Ok(Lattice { field, start, transform, coordinates: Coordinates::Fine(fixed) })
    }

    pub(super) fn degree(&self) -> usize {
        self.field.degree()
    }

    /// The number of real embeddings.
    pub(super) fn real(&self) -> usize {
        match &self.coordinates {
            Coordinates::Coarse(space) => space.real(),
            Coordinates::Fine(fixed) => fixed.roots.real(),
        }
    }

    /// The reduced basis, as polynomials in θ.
    pub(super) fn basis(&self) -> Result<Vec<RatPoly>> {
        let start = match &self.start {
            Start::Horner(form) => form,
            Start::Dual { form, .. } => &form.inverted()?,
        };
        let numerators = self.transform.mul(&start.numerators);
        Ok(numerators.rows().map(|row| in_theta(self.field.primitive(), row, &start.denominator)).collect())
    }

    /// The element of a vector, as a polynomial in θ.
    pub(crate) fn element(&self, vector: &[i64]) -> Result<RatPoly> {
        let f = self.field.primitive();
        let in_start = combination(vector.iter().map(|&weight| weight.into()), &self.transform);
        match &self.start {
            Start::Horner(form) => {
                Ok(in_theta(f, &combination(in_start, &form.numerators), &form.denominator))
            }
            Start::Dual { form, .. } => form.element(f, &in_start),
        }
    }

    /// Whether the coordinates were found in doubles alone, so that a better rounding of them can be had.
    pub(super) fn is_coarse(&self) -> bool {
        matches!(self.coordinates, Coordinates::Coarse(_))
    }

    /// The coordinates in doubles, if they are in range.
    pub(crate) fn in_doubles(&self) -> Option<Space<f64>> {
        match &self.coordinates {
            Coordinates::Coarse(space) => Some(space.clone()),
            Coordinates::Fine(fixed) => (fixed.whole_bits() < DOUBLE_RANGE)
                .then(|| fixed.rounded(|entry, exponent| entry.to_double(exponent), f64::EPSILON)),
        }
    }

    /// The coordinates in numbers that hold T2 to about `bits` binary digits after the point.
    pub(super) fn in_floats(&mut self, bits: u64) -> Result<Space<Float>> {
        let whole = self.sharpen(0)?.whole_bits();
        let precision = 2 * whole + bits;
        let roundoff = Float::new(&Integer::ONE, 1 - precision as i64, precision);
        Ok(self
            .sharpen(precision)?
            .rounded(|entry, exponent| Float::new(entry, exponent, precision), roundoff))
    }

    /// Makes the coordinates known to `bits` binary digits after the point, and to 64 at least.
    pub(super) fn refine(&mut self, bits: u64) -> Result<()> {
        let bits = bits.max(64);
        let mut roots = match &mut self.coordinates {
            Coordinates::Fine(fixed) if fixed.bits >= bits => return Ok(()),
            Coordinates::Fine(fixed) => fixed.roots.clone(),
            Coordinates::Coarse(_) => Roots::new(self.field.primitive())?,
        };
        let lost = lost_bits(&self.transform);
        let rows = self.transform.mul(&embed(&self.start, &mut roots, bits + lost)?);
        self.coordinates =
            Coordinates::Fine(Fixed { roots, rows: rows.map(|x| x.shifted(-(lost as i64))), bits });
        Ok(())
    }

    fn sharpen(&mut self, bits: u64) -> Result<&Fixed> {
        self.refine(bits)?;
        match &self.coordinates {
            Coordinates::Fine(fixed) => Ok(fixed),
            Coordinates::Coarse(_) => Err(Error::internal("coordinates were not refined")),
        }
    }

    /// Reduces the basis further in blocks of this size, unless its lengths are too far apart for doubles.
    pub(super) fn improve(&mut self, block: usize) -> Result<()> {
        for pass in 0..BLOCK_PASSES {
            report("block reduction", pass, Some(BLOCK_PASSES))?;
            let fixed = self.sharpen(0)?;
            if fixed.whole_bits() > 30 {
                break;
            }
            let pass = bkz_in_doubles(fixed.rows.map(|entry| entry.to_double(-(fixed.bits as i64))), block);
            if pass.is_idle || !pass.is_finished {
                break;
            }
            let step = pass.transform.to_integers();
            let lost = lost_bits(&step);
            let rows = step.mul(&fixed.rows).map(|x| x.shifted(-(lost as i64)));
            self.coordinates = Coordinates::Fine(Fixed {
                roots: fixed.roots.clone(),
                rows,
                bits: fixed.bits.saturating_sub(lost),
            });
            self.transform = step.mul(&self.transform);
        }
        self.refine(0)
    }

    /// The characteristic polynomial of a vector.
    pub(crate) fn polynomial(&mut self, vector: &[i64]) -> Result<IntPoly> {
        checkpoint()?;
        if let Coordinates::Coarse(space) = &self.coordinates {
            if let Some(polynomial) = space.polynomial(vector) {
                return Ok(polynomial);
            }
            let exact = self.field.element(&self.element(vector)?.into())?.characteristic_polynomial()?;
            ensure(exact.denominator().is_one(), "an element of an order is not integral")?;
            return Ok(exact.rat_poly().numerator().clone());
        }
        let (n, real) = (vector.len(), self.real());
        let lost = Integer::from(vector.iter().map(|weight| weight.unsigned_abs()).sum::<u64>()).bits() + 1;
        let mut needed = 0;
        for margin in [32, 32, 256 + 4 * n as u64] {
            let fixed = self.sharpen(needed + lost)?;
            let point = combination(vector.iter().map(|&weight| weight.into()), &fixed.rows);
            // The coefficients are below the product of 1 + |σ(α)|.
            let size = |i: usize| {
                point[i].bits().max(point[conjugate_place(real, i)].bits()).saturating_sub(fixed.bits)
            };
            needed = (0..n).map(|i| size(i) + 1).sum::<u64>() + margin;
            if needed + lost <= fixed.bits {
                let point: Vec<Integer> =
                    point.iter().map(|x| x.shifted(needed as i64 - fixed.bits as i64)).collect();
                if let Some(polynomial) = polynomial_with_coordinates(&point, real, needed) {
                    return Ok(polynomial);
                }
            }
            needed += 256 + 5 * n as u64;
        }
        Err(Error::internal("an element of an order is not integral"))
    }
}

impl Fixed {
    /// The most binary digits before the point.
    fn whole_bits(&self) -> u64 {
        self.rows.max_bits().saturating_sub(self.bits)
    }

    /// The coordinates in numbers that `round(mantissa, exponent)` makes with this relative error.
    fn rounded<R: Real>(&self, round: impl Fn(&Integer, i64) -> R, roundoff: R) -> Space<R> {
        let exponent = -(self.bits as i64);
        let errors = vec![round(&2.into(), exponent); self.rows.height()];
        let rows = self.rows.map(|entry| round(entry, exponent));
        Space::new(Approximation { real: self.roots.real(), rows, errors }, roundoff)
    }
}

/// The sum of the rows of `matrix` with these weights.
fn combination(weights: impl IntoIterator<Item = Integer>, matrix: &Matrix<Integer>) -> Vec<Integer> {
    let mut sum = vec![Integer::ZERO; matrix.width()];
    for (weight, row) in weights.into_iter().zip(matrix.rows()).filter(|(weight, _)| !weight.is_zero()) {
        sum.iter_mut().zip(row).for_each(|(total, entry)| total.add_mul(&weight, entry));
    }
    sum
}

/// The transformation and the reduced basis, if doubles are accurate enough to find them.
fn reduce_in_doubles(f: &IntPoly, start: &HornerForm) -> Option<(Matrix<Integer>, Space<f64>)> {
    (start.denominator.bits() < 60).then_some(())?;
    let denominator = start.denominator.to_double(0);
    let weights = start.numerators.map(|numerator| numerator.to_double(0) / denominator);
    let mut space = Space::new(horner_basis_in_doubles(f)?, f64::EPSILON).transformed(&weights);
    let mut transform: Option<Matrix<Integer>> = None;
    for _ in 0..3 {
        space.errors().iter().all(|&error| error < COARSEST).then_some(())?;
        let pass = lll_in_doubles(space.rows().clone(), 0, DELTA);
        // Nothing is shorter than 1, so only rounding could move it.
        (pass.is_finished && pass.transform[0][1..].iter().all(|&weight| weight == 0.0)).then_some(())?;
        if pass.is_idle {
            return Some((transform.unwrap_or_else(|| Matrix::identity(f.degree())), space));
        }
        space = space.transformed(&pass.transform);
        let step = pass.transform.to_integers();
        transform = Some(transform.map(|before| step.mul(&before)).unwrap_or(step));
    }
    None
}

/// The transformation and the reduced basis, from long fixed-point coordinates. A dual `start` is reduced first.
///
/// LLL runs on the projections orthogonal to 1, and then integers are added to make the traces small.
fn reduce_in_integers(order: &Order, start: &mut Start) -> Result<(Matrix<Integer>, Fixed)> {
    let (f, n) = (order.field().primitive(), order.field().degree());
    let mut roots = Roots::new(f)?;
    let (lengths, volume) = (roots.dual_lengths(), order.discriminant()?.bits() / 2);
    // These are estimates of the binary digits of the reduced basis, and of the inverse of the start. The transformation
    // is the product of the two.
    let reduced = volume.min(f.max_bits());
    let inverse = match start {
        Start::Horner(form) => {
            let longest = lengths[1..].iter().copied().max().unwrap_or(0);
            (longest + form.denominator.bits() as i64).max(0) as u64
        }
        Start::Dual { form, guard } => {
            // Hadamard's ratio of the dual of ω, whose volume is 1/√|disc F|, shows how far it is from orthogonal.
            let defect = lengths.iter().sum::<i64>() + (order.index().bits() + volume) as i64;
            let (skew, unreduced) = (2 * defect.max(0) as u64 / n as u64, form.reduce(&lengths)?);
            if unreduced <= MOST_UNREDUCED {
                *guard = reduced + 2 * (skew + unreduced);
            } else {
                *start = Start::Horner(form.finish_exactly(f, &lengths)?);
            }
            reduced + skew + unreduced.min(MOST_UNREDUCED)
        }
    };
    // What is left after the transformation should suffice for a characteristic polynomial.
    let mut bits = inverse + reduced + volume.min(12 * n as u64) + 2 * n as u64 + 96;
    loop {
        let (rows, one) = (embed(start, &mut roots, bits)?, Integer::ONE.shifted(bits as i64));
        let traces: Vec<Integer> = rows
            .rows()
            .map(|row| nearest_quotient(&row.iter().fold(Integer::ZERO, |sum, x| sum + x), &one))
            .collect();
        let projections = Matrix::from_fn(n - 1, 2 * n - 1, |i, j| match j.checked_sub(n) {
            None => &rows[i + 1][j] * n as i64 - &traces[i + 1] * &one,
            Some(column) => i64::from(column == i).into(),
        });
        let reduced = lll(projections, n)?;
        let (mut transform, mut rows) = (Matrix::identity(n), rows);
        for (i, row) in (1..).zip(reduced.rows()) {
            let (projection, weights) = row.split_at(n);
            let trace = dot(weights, &traces[1..]);
            let shift = nearest_quotient(&trace, &traces[0]);
            let along_one = (trace - &shift * n as i64) * &one;
            rows[i].iter_mut().zip(projection).for_each(|(x, across)| *x = (across + &along_one) / n as i64);
            transform[i][0] = -shift;
            transform[i][1..].clone_from_slice(weights);
        }
        let lost = lost_bits(&transform);
        if bits >= lost + 64 {
            let rows = rows.map(|x| x.shifted(-(lost as i64)));
            return Ok((transform, Fixed { roots, rows, bits: bits - lost }));
        }
        bits *= 2;
    }
}

/// The binary digits to drop from a product with `transform`, to be within 2 units again.
fn lost_bits(transform: &Matrix<Integer>) -> u64 {
    transform.max_bits() + u64::from(transform.width().ilog2()) + 3
}

/// The coordinates of `start` in units of 2^−`bits`, each within 2 units.
fn embed(start: &Start, roots: &mut Roots, bits: u64) -> Result<Matrix<Integer>> {
    let fits =
        |n: usize, bits: u64| check_size(n.pow(2) as f64 * bits as f64 / 4.0, "the lattice of that order");
    let start = match start {
        Start::Horner(form) => form,
        Start::Dual { form, guard } => {
            fits(form.weights.height(), bits + guard)?;
            return Ok(roots.basis_from_dual(&form.weights, bits, *guard)?);
        }
    };
    let lost = (lost_bits(&start.numerators) + 1).saturating_sub(start.denominator.bits());
    fits(start.numerators.height(), bits + lost)?;
    let horner = roots.horner_basis(bits + lost)?;
    // The weights are fractions, of which only the leading digits matter. The others move a coordinate by 1/8 unit at most.
    let kept = horner.max_bits() + u64::from(horner.width().ilog2()) + 6;
    let dropped = start.denominator.bits().saturating_sub(kept) as i64;
    let product = start.numerators.map(|numerator| numerator.shifted(-dropped)).mul(&horner);
    checkpoint()?;
    let divisor = start.denominator.shifted(-dropped).shifted(lost as i64);
    Ok(product.map(|entry| entry.div_floor(&divisor)))
}
