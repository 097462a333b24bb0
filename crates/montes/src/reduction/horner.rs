//! An order in the Horner basis ω of the equation order, which is a good start for LLL.

use montes_arith::monitor::checkpoint;
use montes_arith::numeric::Matrix;
use montes_arith::{IntPoly, Integer, NumberTheory, RatPoly, dot};

use crate::error::ensure;
use crate::{Form, Order, Polynomial, Result};

/// A basis of an order that starts with 1, in terms of ω.
pub(super) struct HornerForm {
    /// Row i over the denominator is element i, as a combination of ω.
    pub(super) numerators: Matrix<Integer>,
    pub(super) denominator: Integer,
}

/// A triangular basis of `order`, each element as the polynomial whose coefficient of xᵏ is the weight of ωₖ. The list is
/// empty for the equation order.
pub(super) fn triangular_basis(order: &Order) -> Result<Vec<RatPoly>> {
    if order.index().is_one() {
        return Ok(Vec::new());
    }
    let f = order.field().primitive();
    order.triangular_basis(Form::Triangular)?.map(|element| Ok(in_horner_basis(f, &element?))).collect()
}

impl HornerForm {
    /// The Hermite form of a [`triangular_basis`] with this common `denominator`, with small traces.
    pub(super) fn new(f: &IntPoly, triangular: &[RatPoly], denominator: Integer) -> Result<HornerForm> {
        let (n, mut numerators) = (f.degree(), Matrix::identity(f.degree()));
        if !triangular.is_empty() {
            let rows: Vec<IntPoly> = triangular.iter().map(|row| row.numerator_over(&denominator)).collect();
            numerators = Matrix::from_fn(n, n, |i, k| rows[i].coefficient(k).clone());
            reduce_to_hermite_form(&mut numerators)?;
        }
        HornerForm::with_small_traces(f, numerators, denominator)
    }

    /// The basis in which an integer is added to each element after the first, so that its trace is at most n/2 in size.
    pub(super) fn with_small_traces(
        f: &IntPoly,
        mut numerators: Matrix<Integer>,
        denominator: Integer,
    ) -> Result<HornerForm> {
        let n = f.degree();
        // The ωₖ are the coefficients of F(x)/(x − θ), whose trace is F′(x).
        let own_traces: Vec<Integer> =
            (0..n).map(|k| if k == 0 { n.into() } else { f.coefficient(n - k) * (n - k) as i64 }).collect();
        for i in 1..n {
            let (trace, remainder) = dot(&numerators[i], &own_traces).div_mod(&denominator);
            ensure(remainder.is_zero(), "an element of an order has a fractional trace")?;
            numerators[i][0].sub_mul(&nearest_quotient(&trace, &own_traces[0]), &denominator);
        }
        Ok(HornerForm { numerators, denominator })
    }
}

/// The element Σ `numerators[k]`·ωₖ/`denominator`, as a polynomial in θ.
pub(super) fn in_theta(f: &IntPoly, numerators: &[Integer], denominator: &Integer) -> RatPoly {
    let (n, a) = (f.degree(), f.coefficients());
    let coefficient = |j: usize| {
        let first = j.max(1);
        let terms = numerators[first..].iter().zip(a[..=n + j - first].iter().rev());
        let mut sum = if j == 0 { numerators[0].clone() } else { Integer::ZERO };
        terms.for_each(|(weight, a)| sum.add_mul(weight, a));
        sum
    };
    RatPoly::new(IntPoly::new((0..n).map(coefficient)), denominator.clone())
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
