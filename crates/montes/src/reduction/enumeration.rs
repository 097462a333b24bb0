//! The vectors of a lattice in a ball, by Fincke and Pohst's enumeration in Schnorr and Euchner's order.

use std::cell::Cell;

use montes_arith::monitor::report;
use montes_arith::numeric::{Cholesky, Matrix, Real};

use super::space::{Space, Stop};

/// The quadratic form Q that the rounded coordinates of a basis give in place of T2.
pub(crate) struct Shape<R> {
    pub(super) gram: Matrix<R>,
    pub(super) form: Cholesky<R>,
    /// For every vector, xᵢ² ≤ Q(x)·dualᵢ.
    pub(crate) duals: Vec<R>,
    /// An ε below 1/100 such that Q, as it is evaluated, is within a factor 1 ± ε of T2 on every vector.
    pub(super) slack: R,
}

impl<R: Real> Shape<R> {
    /// The form, unless the coordinates are too rough for the basis.
    ///
    /// Let ρ bound the relative error of each bᵢ, and u that of an operation. The Cholesky factors are those
    /// of a matrix within (2ρ + (2n + 2)u)·|bᵢ|·|bⱼ| of the Gram matrix, to first order. So Q(x) is off by that
    /// factor times (Σ|xᵢ|·|bᵢ|)², which is at most κ²·Q(x) for κ = Σ|bᵢ|·√dualᵢ. Evaluating Q adds 2nu·κ²·Q(x).
    /// The slack is twice the sum.
    pub(crate) fn new(space: &Space<R>) -> Option<Shape<R>> {
        let (n, rows) = (space.degree(), space.rows());
        let mut gram =
            Matrix::from_fn(n, n, |i, j| if j <= i { R::dot(&rows[i], &rows[j]) } else { R::of(0.0) });
        for i in 0..n {
            (0..i).for_each(|j| gram[j][i] = gram[i][j].clone());
        }
        let form = Cholesky::new(n, |i, j| gram[i][j].clone(), &space.roundoff);
        let duals = form.dual_squares()?;
        let condition: f64 = (0..n).map(|i| gram[i][i].times(&duals[i]).double().sqrt()).sum();
        let relative_error =
            |i: usize| space.errors()[i].over(&gram[i][i].scaled(1.0 / n as f64).square_root());
        let worst = (0..n).map(relative_error).fold(R::of(0.0), |a, b| if a > b { a } else { b });
        let slack = worst.plus(&space.roundoff.scaled((n + 1) as f64)).scaled(4.0 * condition * condition);
        (slack < R::of(0.01)).then_some(Shape { gram, form, duals, slack })
    }
}

/// What a walk does with a vector and its value of Q. It may lower the bound, and answers with a depth d:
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
            let centre = sums[k + 1].double();
            vector[k] = (centre + 0.5f64.copysign(centre)) as i64;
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

struct Level<R> {
    /// The part of Q that the levels above make up.
    above: R,
    /// What leads to the next weight, on the other side of the centre.
    step: i64,
    /// The highest level that has changed since the sums of the level below were made.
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
