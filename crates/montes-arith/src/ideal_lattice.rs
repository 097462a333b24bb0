//! A reduced basis of the lattice of the h in Z\[x\] with deg h < n and h(θ) ≡ 0 modulo pᵏ, for a p-adic unit θ.
//!
//! The congruence is imposed a few digits at a time, and LLL in doubles follows each step. A step passes to a
//! sublattice, so a rounding error only bends the metric and is never magnified. The exact transformations are
//! multiplied in a tree. Whatever the rounding did, the result is a basis, and [`Dual`] proves how good a one.

use crate::monitor::{Interrupted, checkpoint, report};
use crate::numeric::{Binary, Matrix, lll, lll_roughly, power_of_two};
use crate::vectors::in_vectors;
use crate::{Integer, NumberTheory, dot};

/// A row that is over 2 to this power times as long as the first is shortened to that, until the others catch up.
const LONGEST: i64 = 100;

/// The lattice of a power of a prime ideal of degree 1.
#[derive(Clone)]
pub struct IdealLattice {
    p: u64,
    digits: u64,
    /// The coefficient of xᵏ is measured in units of 2^`sizes[k]`.
    sizes: Vec<i64>,
    basis: Matrix<Integer>,
}

impl IdealLattice {
    /// The lattice Zⁿ, of the exponent 0. The prime `p` is below 2⁴⁰.
    pub fn new(p: u64, sizes: Vec<i64>) -> IdealLattice {
        let mut order: Vec<usize> = (0..sizes.len()).collect();
        order.sort_by_key(|&k| -sizes[k]);
        let basis = Matrix::from_fn(sizes.len(), sizes.len(), |i, k| i64::from(order[i] == k).into());
        IdealLattice { p, digits: 0, sizes, basis }
    }

    /// The basis, by rows.
    pub fn basis(&self) -> &Matrix<Integer> {
        &self.basis
    }

    /// Raises the exponent to `digits`, given the `powers` 1, θ, …, θⁿ⁻¹ modulo p^`digits`.
    ///
    /// The first exponent should be so high that p^`digits` exceeds the product of the units of measure.
    pub fn refine(&mut self, powers: &[Integer], digits: u64) -> Result<Dual, Interrupted> {
        let (known, n) = (Integer::from(self.p).pow(self.digits), self.sizes.len());
        let values = self.basis.rows().map(|row| dot(row, powers).div_exact(&known)).collect();
        let mut descent = Descent::new(self, digits - self.digits);
        self.basis = descent.impose(values, digits - self.digits)?.mul(&self.basis);
        self.digits = digits;
        if let Some(dual) = Dual::new(self).filter(|_| descent.is_sound) {
            return Ok(dual);
        }
        // In a high dimension doubles lose their way.
        let largest = self.sizes.iter().copied().max().unwrap_or(0);
        let weight = |k: usize| largest - self.sizes[k];
        let reduced = lll(Matrix::from_fn(n, n, |i, k| self.basis[i][k].shifted(weight(k))), n)?;
        self.basis = Matrix::from_fn(n, n, |i, k| reduced[i][k].shifted(-weight(k)));
        Ok(Dual::new(self).unwrap_or_else(|| Dual::exact(self)))
    }

    /// The coordinates in the basis of the constant polynomial pᵏ, which is the determinant.
    pub fn coordinates_of_modulus(&self, dual: &Dual) -> Result<Vec<Integer>, Interrupted> {
        let (modulus, n) = (Integer::from(self.p).pow(self.digits), self.sizes.len());
        let columns = Matrix::from_fn(n, n, |k, i| self.basis[i][k].clone());
        if n > 8
            && let Some(coordinates) = self.long_division(&modulus, &columns, dual)?
        {
            return Ok(coordinates);
        }
        let unit = Matrix::from_fn(n, 1, |k, _| i64::from(k == 0).into());
        let (solution, denominator) = columns.solve(&unit).expect("a basis is regular");
        Ok(solution.rows().map(|x| (&x[0] * &modulus).div_exact(&denominator)).collect())
    }

    /// Divides the constant `modulus` by the basis, with the inverse in doubles to guess each group of digits.
    fn long_division(
        &self,
        modulus: &Integer,
        columns: &Matrix<Integer>,
        dual: &Dual,
    ) -> Result<Option<Vec<Integer>>, Interrupted> {
        let Some((inverse, norm)) = &dual.inverse else { return Ok(None) };
        let (n, scales) = (self.sizes.len(), self.scales());
        let (low, high) =
            scales.iter().fold((i64::MAX, i64::MIN), |(low, high), &s| (low.min(s), high.max(s)));
        let step = (52 - (high - low) - (norm * n as f64).log2().ceil() as i64).max(4);
        let (mut quotient, mut remainder) = (vec![Integer::ZERO; n], vec![Integer::ZERO; n]);
        let (mut taken, mut left) = (Integer::ZERO, modulus.bits() as i64);
        let mut shift = (self.sizes[0] + dual.capacity as i64).max(step);
        while left > 0 {
            checkpoint()?;
            shift = shift.min(left);
            left -= shift;
            let leading = modulus.shifted(-left);
            remainder.iter_mut().for_each(|entry| *entry = entry.shifted(shift));
            remainder[0] += &leading - taken.shifted(shift);
            let mut guess = vec![0.0; n];
            for (k, row) in inverse.rows().enumerate() {
                add_multiple(&mut guess, remainder[k].to_double(-self.sizes[k] - high), row);
            }
            let digit = |i: usize| {
                Integer::from((guess[i] * power_of_two((high - scales[i]).min(1000))).round() as i64)
            };
            let digits: Vec<Integer> = (0..n).map(digit).collect();
            for i in 0..n {
                remainder[i] -= dot(&digits, &columns[i]);
                quotient[i] = quotient[i].shifted(shift) + &digits[i];
            }
            (taken, shift) = (leading, step);
        }
        Ok(remainder.iter().all(Integer::is_zero).then_some(quotient))
    }

    /// The binary digits of the largest measured entry of each row.
    fn scales(&self) -> Vec<i64> {
        let scale = |row: &[Integer]| {
            let entries = row.iter().zip(&self.sizes).filter(|(entry, _)| !entry.is_zero());
            entries.map(|(entry, size)| entry.bits() as i64 - size).max().unwrap_or(0)
        };
        self.basis.rows().map(scale).collect()
    }

    /// The measured basis, with row i divided by 2^`scales[i]`.
    fn in_doubles(&self, scales: &[i64]) -> Matrix<f64> {
        let n = self.sizes.len();
        Matrix::from_fn(n, n, |i, k| self.basis[i][k].to_double(-self.sizes[k] - scales[i]))
    }
}

/// What is proved about the inverse of a basis.
pub struct Dual {
    /// If |hₖ| ≤ 2^(`sizes[k]` + b) for all k, then the coordinates of h in the basis are below 2^(b − `capacity`).
    pub capacity: f64,
    /// About the inverse of the basis with its rows scaled to 1, and the largest sum of a column of that.
    inverse: Option<(Matrix<f64>, f64)>,
}

impl Dual {
    /// For a near inverse X of A and E = 1 − AX, A⁻¹ = X + A⁻¹E, and ‖A⁻¹‖ ≤ 2‖X‖ if ‖E‖ ≤ 1/2.
    fn new(lattice: &IdealLattice) -> Option<Dual> {
        let (scales, n) = (lattice.scales(), lattice.sizes.len());
        let rows = lattice.in_doubles(&scales);
        let inverse = in_vectors!(invert(&rows));
        let near_one = rows.times(&inverse);
        let column_sum = |i: usize| (0..n).map(|k| inverse[k][i].abs()).sum::<f64>();
        let norm = (0..n).map(column_sum).fold(0.0, f64::max);
        let rounding = (n * (n + 4)) as f64 * f64::EPSILON * norm;
        let mut capacity = f64::MAX;
        for (i, &scale) in scales.iter().enumerate() {
            let error: f64 = (0..n).map(|k| (near_one[k][i] - f64::from(u8::from(i == k))).abs()).sum();
            (error + rounding < 0.49).then_some(())?;
            let bound = column_sum(i) + 2.0 * norm * (error + rounding);
            capacity = capacity.min(scale as f64 - bound.log2() - 0.01);
        }
        Some(Dual { capacity, inverse: Some((inverse, norm)) })
    }

    fn exact(lattice: &IdealLattice) -> Dual {
        let n = lattice.sizes.len();
        let (inverse, denominator) = lattice.basis.solve(&Matrix::identity(n)).expect("a basis is regular");
        let largest = (0..n).map(|k| inverse.row_bits(k) as i64 + lattice.sizes[k]).max().unwrap_or(0);
        Dual { capacity: denominator.log2() - largest as f64 - (n as f64).log2() - 0.01, inverse: None }
    }
}

/// The shape of a basis in doubles, up to scale and rotation, as digits are imposed on it.
struct Descent {
    p: u64,
    rows: Matrix<f64>,
    /// The binary digits by which each column has been shortened. Only one row is not zero in such a column.
    deferred: Vec<i64>,
    /// The digits of one step, and those done and to do in all.
    step: u64,
    done: u64,
    total: u64,
    /// Whether every pass of LLL ran to its end.
    is_sound: bool,
}

impl Descent {
    fn new(lattice: &IdealLattice, total: u64) -> Descent {
        let (scales, n, p) = (lattice.scales(), lattice.sizes.len(), lattice.p);
        let shortest = scales.iter().copied().min().unwrap_or(0);
        let excess = |scale: i64| if lattice.digits == 0 { (scale - shortest - LONGEST).max(0) } else { 0 };
        let rows =
            lattice.in_doubles(&scales.iter().map(|&scale| shortest + excess(scale)).collect::<Vec<_>>());
        let deferred = lattice.sizes.iter().map(|size| excess(1 - size)).collect();
        // Rounding errors grow with the number of rows.
        let step = ((40.0 - n as f64 / 12.0) / (p as f64).log2()).max(1.0) as u64;
        Descent { p, rows, deferred, step, done: 0, total, is_sound: true }
    }

    /// A reduced basis of the vectors whose product with `values` is 0 modulo p^`digits`.
    fn impose(&mut self, values: Vec<Integer>, digits: u64) -> Result<Matrix<Integer>, Interrupted> {
        let p = Integer::from(self.p);
        if digits <= self.step {
            self.done += digits;
            report("reducing a prime ideal", self.done, Some(self.total))?;
            return Ok(self.take_step(&values, &p.pow(digits)));
        }
        let low = digits.div_ceil(self.step) / 2 * self.step;
        let (known, rest) = (p.pow(low), p.pow(digits - low));
        let first = self.impose(values.iter().map(|value| value.modulo(&known)).collect(), low)?;
        let values = first.rows().map(|row| dot(row, &values).div_exact(&known).modulo(&rest)).collect();
        Ok(self.impose(values, digits - low)?.mul(&first))
    }

    /// The sublattice has the basis q·b₀ and bᵢ − cᵢ·b₀, where the value of b₀ is a unit and cᵢ is a ratio of values.
    fn take_step(&mut self, values: &[Integer], q: &Integer) -> Matrix<Integer> {
        let (n, word) = (values.len(), q.modulo_word(u64::MAX));
        let unit = values.iter().enumerate().find_map(|(i, value)| Some((i, value.inverse_mod(q)?)));
        let (pivot, inverse) = unit.expect("the next power of the ideal is a proper sublattice");
        let order: Vec<usize> = std::iter::once(pivot).chain((0..n).filter(|&i| i != pivot)).collect();
        let ratio = |i: usize| (&values[i] * &inverse).modulo_word(word) as i64;
        let multiples: Vec<i64> =
            order.iter().map(|&i| if i == pivot { word as i64 } else { -ratio(i) }).collect();
        let axis = self.turn_onto_axis(pivot);
        let stretched = Matrix::from_fn(n, n, |i, k| {
            let own = if i == 0 { 0.0 } else { self.rows[order[i]][k] };
            if k == axis { own + multiples[i] as f64 * self.rows[pivot][k] } else { own }
        });
        let pass = lll_roughly(stretched);
        self.is_sound &= pass.is_finished;
        let of_pivot = |row: &[f64]| {
            row.iter().zip(&multiples).map(|(&u, &c)| i128::from(u as i64) * i128::from(c)).sum::<i128>()
        };
        let transform = Matrix::from_fn(n, n, |i, j| match j == pivot {
            true => of_pivot(&pass.transform[i]),
            false => i128::from(pass.transform[i][j + usize::from(j < pivot)] as i64),
        });
        let weights = transform.map(|&entry| i64::try_from(entry).map_or(f64::NAN, |entry| entry as f64));
        self.rows = weights.times(&self.rows);
        self.rescale();
        transform.map(|&entry| entry.into())
    }

    /// Reflects the rows so that row `pivot` lies on an axis. Its long multiples then spoil one column only.
    fn turn_onto_axis(&mut self, pivot: usize) -> usize {
        let mut mirror = self.rows[pivot].to_vec();
        let axis =
            (0..mirror.len()).max_by(|&a, &b| mirror[a].abs().total_cmp(&mirror[b].abs())).unwrap_or(0);
        let inner = |a: &[f64], b: &[f64]| a.iter().zip(b).map(|(a, b)| a * b).sum::<f64>();
        mirror[axis] += inner(&mirror, &mirror).sqrt().copysign(mirror[axis]);
        let factor = -2.0 / inner(&mirror, &mirror);
        for i in 0..mirror.len() {
            let multiple = factor * inner(&self.rows[i], &mirror);
            add_multiple(&mut self.rows[i], multiple, &mirror);
        }
        axis
    }

    /// Brings the first row back to a length of about 1. Deferred digits make up for that in their columns.
    fn rescale(&mut self) {
        let excess =
            (self.rows[0].iter().fold(1.0, |most, entry| entry.abs().max(most)).log2() as i64).min(60);
        let factor = |deferred: &mut i64| {
            let repaid = excess.min(*deferred);
            *deferred -= repaid;
            power_of_two(repaid - excess)
        };
        let factors: Vec<f64> = self.deferred.iter_mut().map(factor).collect();
        for i in 0..factors.len() {
            self.rows[i].iter_mut().zip(&factors).for_each(|(entry, factor)| *entry *= factor);
        }
    }
}

#[inline(always)]
fn add_multiple(sum: &mut [f64], multiple: f64, row: &[f64]) {
    sum.iter_mut().zip(row).for_each(|(total, entry)| *total += multiple * entry);
}

/// Gauss–Jordan elimination with partial pivoting.
#[inline(always)]
fn invert(matrix: &Matrix<f64>) -> Matrix<f64> {
    let n = matrix.height();
    let beside_identity = |i: usize| {
        (0..2 * n).map(move |k| if k < n { matrix[i][k] } else { f64::from(u8::from(k == n + i)) })
    };
    let mut rows: Vec<Vec<f64>> = (0..n).map(|i| beside_identity(i).collect()).collect();
    for k in 0..n {
        let best = (k..n).max_by(|&a, &b| rows[a][k].abs().total_cmp(&rows[b][k].abs())).unwrap_or(k);
        let pivot: Vec<f64> = rows[best].iter().map(|entry| entry / rows[best][k]).collect();
        rows.swap(k, best);
        for row in &mut rows {
            let multiple = -row[k];
            add_multiple(&mut row[k..], multiple, &pivot[k..]);
        }
        rows[k] = pivot;
    }
    Matrix::from_fn(n, n, |i, k| rows[i][n + k])
}
