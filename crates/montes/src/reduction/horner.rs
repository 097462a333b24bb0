//! An order in the Horner basis ω of the equation order, which is a good start for LLL.

use montes_arith::monitor::checkpoint;
use montes_arith::numeric::{Binary, Matrix, Roots, lll};
use montes_arith::{IntPoly, Integer, NumberTheory, RatPoly, dot};

use crate::error::ensure;
use crate::{Error, Form, Order, Polynomial, Result};

/// A basis of an order, in which 1 has been used to make the traces small.
pub(super) struct HornerForm {
    /// Row i over the denominator is element i, as a combination of ω. Element 0 is 1.
    pub(super) numerators: Matrix<Integer>,
    pub(super) denominator: Integer,
    /// The traces, which are at most n/2 in size after that of 1.
    pub(super) traces: Vec<Integer>,
}

impl HornerForm {
    /// The basis that is otherwise in Hermite form.
    pub(super) fn new(order: &Order) -> Result<HornerForm> {
        let (f, n) = (order.field().primitive(), order.field().degree());
        let (mut numerators, mut denominator) = (Matrix::identity(n), Integer::ONE);
        if !order.index().is_one() {
            let rows =
                order.triangular_basis(Form::Triangular)?.map(|element| Ok(in_horner_basis(f, &element?)));
            let rows = rows.collect::<Result<Vec<RatPoly>>>()?;
            denominator = rows.iter().fold(Integer::ONE, |lcm, row| lcm.lcm(row.denominator()));
            let rows: Vec<IntPoly> = rows.iter().map(|row| row.numerator_over(&denominator)).collect();
            numerators = Matrix::from_fn(n, n, |i, k| rows[i].coefficient(k).clone());
            reduce_to_hermite_form(&mut numerators)?;
        }
        HornerForm::with_small_traces(f, numerators, denominator)
    }

    fn with_small_traces(
        f: &IntPoly,
        mut numerators: Matrix<Integer>,
        denominator: Integer,
    ) -> Result<HornerForm> {
        let n = f.degree();
        // The ωₖ are the coefficients of F(x)/(x − θ), whose trace is F′(x).
        let own_traces: Vec<Integer> =
            (0..n).map(|k| if k == 0 { n.into() } else { f.coefficient(n - k) * (n - k) as i64 }).collect();
        let mut traces = vec![Integer::from(n)];
        for i in 1..n {
            let (trace, remainder) = dot(&numerators[i], &own_traces).div_mod(&denominator);
            ensure(remainder.is_zero(), "an element of an order has a fractional trace")?;
            let shift = nearest_quotient(&trace, &traces[0]);
            numerators[i][0].sub_mul(&shift, &denominator);
            traces.push(trace - shift * n as i64);
        }
        Ok(HornerForm { numerators, denominator, traces })
    }

    /// From the Hermite form, the basis that is dual to a reduced one modulo Z. Its elements should have about `size`
    /// binary digits.
    ///
    /// When a few elements hold most of the index, the dual is a knapsack: its transformation has a fraction 1/n
    /// of the digits that the order's own has.
    pub(super) fn through_dual(&self, f: &IntPoly, roots: &mut Roots, size: u64) -> Result<HornerForm> {
        let (n, denominator) = (f.degree(), &self.denominator);
        // Row k of the inverse holds the weights of ωₖ, which are integers. Row and column 0 belong to 1.
        let mut inverse = Matrix::zero(n, n);
        for k in 0..n {
            checkpoint()?;
            let mut rest = vec![Integer::ZERO; k + 1];
            rest[k] = denominator.clone();
            for i in (0..=k).rev() {
                inverse[k][i] = rest[i].div_exact(&self.numerators[i][i]);
                rest[..i]
                    .iter_mut()
                    .zip(&self.numerators[i])
                    .for_each(|(entry, by)| entry.sub_mul(&inverse[k][i], by));
            }
        }
        let weights = Matrix::from_fn(n - 1, n - 1, |i, k| inverse[k + 1][i + 1].clone());
        let dual = roots.dual_basis(f.max_bits() + size + n as u64 + 64)?;
        // Few columns of the weights are long, but every column of the coordinates is. So most of the work is done
        // on the weights alone, with each column scaled to the length of its dual element.
        let lengths: Vec<i64> = (1..n).map(|k| dual.row_bits(k) as i64).collect();
        let shortest = lengths.iter().copied().min().unwrap_or(0);
        let scaled = |matrix: Matrix<Integer>, sign: i64| {
            Matrix::from_fn(n - 1, n - 1, |i, k| matrix[i][k].shifted(sign * (lengths[k] - shortest)))
        };
        let weights = scaled(lll(scaled(weights, 1), n - 1)?, -1);
        let coordinates = weights.mul(&Matrix::from_fn(n - 1, n, |k, j| dual[k + 1][j].clone()));
        let rows = Matrix::from_fn(n - 1, 2 * n - 1, |i, j| {
            if j < n { &coordinates[i][j] } else { &weights[i][j - n] }.clone()
        });
        let reduced = lll(rows, n)?;
        // The dual of a reduced basis is nearly reduced when it is read backwards.
        let weights = Matrix::from_fn(n - 1, n - 1, |i, k| reduced[n - 2 - i][n + k].clone());
        let columns = weights.scaled_inverse(denominator)?;
        let mut columns =
            columns.ok_or_else(|| Error::internal("a reduced dual basis spans another lattice"))?;
        let mut numerators = Matrix::from_fn(n, n, |i, k| match (i, k) {
            (0, 0) => denominator.clone(),
            (0, _) | (_, 0) => Integer::ZERO,
            _ => std::mem::take(&mut columns[k - 1][i - 1]),
        });
        // The weight of 1 is what makes the first weight in the Hermite basis an integer.
        let first: Vec<Integer> = inverse.rows().map(|row| row[0].clone()).collect();
        for i in 1..n {
            numerators[i][0] = (-dot(&numerators[i], &first)).modulo(denominator);
        }
        HornerForm::with_small_traces(f, numerators, denominator.clone())
    }

    /// The element that has these `numerators` with respect to ω, as a polynomial in θ.
    pub(super) fn in_theta(&self, f: &IntPoly, numerators: &[Integer]) -> RatPoly {
        let (n, a) = (f.degree(), f.coefficients());
        let coefficient = |j: usize| {
            let first = j.max(1);
            let terms = numerators[first..].iter().zip(a[..=n + j - first].iter().rev());
            let mut sum = if j == 0 { numerators[0].clone() } else { Integer::ZERO };
            terms.for_each(|(weight, a)| sum.add_mul(weight, a));
            sum
        };
        RatPoly::new(IntPoly::new((0..n).map(coefficient)), self.denominator.clone())
    }
}

/// The integer nearest to `a / b`, for b > 0.
pub(super) fn nearest_quotient(a: &Integer, b: &Integer) -> Integer {
    (a + b / 2).div_floor(b)
}

/// The weights of ω in `element`, as the coefficients of a polynomial. Those after the leading one are
/// right only up to the equation order.
fn in_horner_basis(f: &IntPoly, element: &Polynomial) -> RatPoly {
    let (n, top) = (f.degree(), element.degree());
    let (mut weights, mut denominator) = (element.numerator().to_vec(), element.denominator().clone());
    for k in (1..=top).rev() {
        if !f.is_monic() {
            let missing = f.leading().div_exact(&f.leading().gcd(&weights[k]));
            weights.iter_mut().chain([&mut denominator]).for_each(|integer| *integer *= &missing);
            weights[k] = weights[k].div_exact(f.leading());
        } else if k < top {
            weights[k] = weights[k].modulo(&denominator);
        }
        let (lower, upper) = weights.split_at_mut(k);
        lower.iter_mut().zip(&f.coefficients()[n - k..]).for_each(|(weight, a)| weight.sub_mul(&upper[0], a));
    }
    RatPoly::new(weights.into(), denominator)
}

/// Makes each entry of a lower triangular matrix at most half the diagonal entry above it.
fn reduce_to_hermite_form(rows: &mut Matrix<Integer>) -> Result<()> {
    for i in 1..rows.height() {
        checkpoint()?;
        for k in (0..i).rev() {
            let (pivot, row) = rows.two_rows(k, i);
            let quotient = nearest_quotient(&row[k], &pivot[k]);
            if !quotient.is_zero() {
                row.iter_mut().zip(&pivot[..=k]).for_each(|(entry, by)| entry.sub_mul(&quotient, by));
            }
        }
    }
    Ok(())
}
