//! The vectors of a lattice in a ball, by Fincke and Pohst's enumeration in Schnorr and Euchner's order.

use std::cell::Cell;

use montes_arith::monitor::report;
use montes_arith::numeric::{Cholesky, Matrix, Real};

use super::space::{Space, Stop};

/// The quadratic form Q that the rounded coordinates of a basis give in place of T2.
pub(crate) struct Shape<R> {
    pub(super) gram: Matrix<R>,
    pub(super) form: Cholesky<R>,
    /// An ε below 1/100 such that Q, as [`walk`] evaluates it, is within a factor 1 ± ε of T2 on every vector.
    pub(super) slack: R,
}

impl<R: Real> Shape<R> {
    /// The form, unless the coordinates are too rough for the basis.
    ///
    /// Let gᵢ and dᵢ be the computed diagonals of the Gram matrix and of its inverse, eᵢ the error bound of the coordinates
    /// of basis vector i, and u the unit roundoff. With κ = Σ√(gᵢ·dᵢ) and λ = Σ eᵢ·√(n·dᵢ), the slack is
    /// ε = 6(n + 2)·u·κ² + 2.5·λ. The proof is in `docs/reduction.md`, under "The rounding error of the search".
    pub(crate) fn new(space: &Space<R>) -> Option<Shape<R>> {
        let (n, rows) = (space.degree(), space.rows());
        let mut gram =
            Matrix::from_fn(n, n, |i, j| if j <= i { R::dot(&rows[i], &rows[j]) } else { R::of(0.0) });
        for i in 0..n {
            (0..i).for_each(|j| gram[j][i] = gram[i][j].clone());
        }
        let form = Cholesky::new(n, |i, j| gram[i][j].clone(), &space.roundoff);
        let duals = form.dual_squares()?;
        let kappa: f64 = (0..n).map(|i| gram[i][i].times(&duals[i]).double().sqrt()).sum();
        let lambda =
            R::dot(space.errors(), &Vec::from_iter(duals.iter().map(|d| d.scaled(n as f64).square_root())));
        let slack = space.roundoff.scaled(3.0 * (n + 2) as f64 * kappa * kappa).plus(&lambda.scaled(2.5));
        (slack < R::of(0.01)).then_some(Shape { gram, form, slack })
    }
}

/// The callback of [`walk`], which gets a vector x, Q(x) and the bound. It may lower the bound, and answers with a depth d:
/// the vectors that differ from this one only in the first d weights are then skipped.
pub(super) type Visit<'a, R> = dyn FnMut(&[i64], &R, &mut R) -> Result<usize, Stop> + 'a;

/// Visits one of ±x for each vector x with Q(x) ≤ `bound` that is no multiple of the first basis vector.
///
/// Each node takes one step from `budget`. The answer is whether the walk came to its end within that.
pub(super) fn walk<R: Real>(
    form: &Cholesky<R>,
    mut bound: R,
    budget: &Cell<u64>,
    visit: &mut Visit<'_, R>,
) -> Result<bool, Stop> {
    let (n, zero) = (form.squares.len(), R::of(0.0));
    let columns = Matrix::from_fn(n, n, |k, i| form.coefficients[i][k].clone());
    // `sums[k][j]` is −Σ μᵢₖ·xᵢ over i ≥ j, so that `sums[k][k + 1]` is the centre at level k.
    let mut sums = Matrix::from_fn(n, n + 1, |_, _| zero.clone());
    let mut levels: Vec<Level<R>> =
        (0..=n).map(|k| Level { above: zero.clone(), step: 0, stale: k }).collect();
    let mut vector = vec![0i64; n];
    let (mut k, mut top, mut nodes) = (1, 1, 0u64);
    vector[1] = 1;
    loop {
        nodes += 1;
        if nodes.is_multiple_of(1 << 16) {
            report("shortest vectors", nodes, None)?;
        }
        let Some(left) = budget.get().checked_sub(1) else { return Ok(false) };
        budget.set(left);
        let offset = R::of(vector[k] as f64).minus(&sums[k][k + 1]);
        let length = levels[k].above.plus(&offset.times(&offset).times(&form.squares[k]));
        if length > bound {
            k += 1;
        } else if k == 0 {
            k = visit(&vector, &length, &mut bound)?;
        } else {
            let stale = std::mem::replace(&mut levels[k].stale, k);
            k -= 1;
            let (sums, column) = (&mut sums[k], &columns[k]);
            for j in (k + 1..=stale).rev() {
                sums[j] = sums[j + 1].minus(&column[j].scaled(vector[j] as f64));
            }
            // The weights must come by rising distance from the centre, so the first is exactly the nearest integer.
            let whole = sums[k + 1].double() as i64;
            let fraction = sums[k + 1].minus(&R::of(whole as f64));
            vector[k] = whole + i64::from(fraction > R::of(0.5)) - i64::from(fraction < R::of(-0.5));
            let step = if sums[k + 1] < R::of(vector[k] as f64) { -1 } else { 1 };
            levels[k] = Level { above: length, step, stale: levels[k].stale.max(stale) };
            continue;
        }
        if k >= n {
            return Ok(true);
        }
        if k >= top {
            top = k;
            vector[k] += 1;
        } else {
            let step = &mut levels[k].step;
            vector[k] += *step;
            *step = -*step - step.signum();
        }
    }
}

/// The state of the enumeration at the weight xₖ.
struct Level<R> {
    /// The terms of Q(x) that the weights after xₖ fix.
    above: R,
    /// The next increment of xₖ, which zigzags about the real minimum.
    step: i64,
    /// The last weight that has changed since the partial sums for xₖ₋₁ were computed.
    stale: usize,
}

/// About `count` of the shortest vectors modulo the first basis vector, up to sign and by rising length.
pub(crate) fn short_vectors(space: &Space<f64>, count: usize) -> crate::Result<Vec<Vec<i64>>> {
    let Some(Shape { form, .. }) = Shape::new(space) else { return Ok(Vec::new()) };
    let (mut found, budget) = (Vec::new(), Cell::new(200 * count as u64));
    // The volume of the ball grows about fourfold with each round.
    let growth = 16f64.powf(1.0 / (space.degree() - 1) as f64).max(1.2);
    let mut bound = form.squares[0] + form.squares[1];
    while found.len() < count && budget.get() > 0 {
        let mut round = Vec::new();
        let mut keep = |vector: &[i64], length: &f64, _: &mut f64| {
            round.push((*length, vector.to_vec()));
            Ok(if round.len() < 4 * count { 1 } else { vector.len() })
        };
        if let Err(Stop::Failed(error)) = walk(&form, bound, &budget, &mut keep) {
            return Err(error);
        }
        if round.len() > found.len() {
            found = round;
        }
        bound *= growth;
    }
    found.sort_by(|a, b| a.0.total_cmp(&b.0));
    Ok(found.into_iter().map(|(_, vector)| vector).collect())
}

#[cfg(test)]
mod tests {
    use montes_arith::numeric::{Binary, Float, Roots, horner_basis_in_doubles};
    use montes_arith::{Integer, dot};
    use montes_testkit::cases;

    use super::*;

    /// Arb's ball of T2 lies inside the interval of the slack. The bases are skewed until the slack is refused, so that
    /// short vectors suffer as much cancellation as is ever allowed.
    #[test]
    fn the_slack_covers_the_rounding() {
        let (mut compared, mut widest) = (0, 0.0);
        for mut rng in cases("slack", 30) {
            let n = rng.size(2..=9);
            let f = rng.monic(n, 4);
            let Some(basis) = horner_basis_in_doubles(&f) else { continue };
            let (start, mut weights) = (Space::new(basis, f64::EPSILON), Matrix::identity(n));
            let sharp = Roots::new(&f).unwrap().horner_basis(200).unwrap();
            while let Some(shape) = Shape::new(&start.transformed(&weights.map(|w| w.to_double(0)))) {
                let (rows, slack) = (weights.mul(&sharp), Float::of(shape.slack));
                let mut visit = |vector: &[i64], length: &f64, _: &mut f64| {
                    let point = Matrix::from_fn(1, n, |_, i| Integer::from(vector[i])).mul(&rows);
                    let t2 = Float::new(&dot(&point[0], &point[0]), -400, 400);
                    // The radius of Arb's ball is far below 2⁻¹⁰⁰·T2.
                    let error = t2.minus(&Float::of(*length)).magnitude().plus(&t2.scaled(2f64.powi(-100)));
                    assert!(error <= t2.times(&slack), "{f:?}");
                    (compared, widest) = (compared + 1, shape.slack.max(widest));
                    Ok(0)
                };
                assert!(
                    walk(
                        &shape.form,
                        2.0 * shape.form.squares.iter().sum::<f64>(),
                        &Cell::new(60),
                        &mut visit
                    )
                    .is_ok()
                );
                let (i, j) = (rng.size(0..=n - 1), rng.size(1..=n - 1));
                let mut step = Matrix::identity(n);
                step[i][(i + j) % n] = rng.pick(&[-7, -2, 3, 5]).into();
                weights = step.mul(&weights);
            }
        }
        assert!(compared > 1000 && widest > 1e-3, "{compared} {widest}");
    }
}
