//! The Gram–Schmidt data of a basis, from its Gram matrix.

use super::{Matrix, Real};

/// A quadratic form as Q(x) = Σₖ rₖ·(xₖ + Σ_{i>k} μᵢₖ·xᵢ)².
pub struct Cholesky<R> {
    /// The coefficients μᵢₖ below the diagonal, and zeros.
    pub coefficients: Matrix<R>,
    /// The squares rₖ of the Gram–Schmidt lengths.
    pub squares: Vec<R>,
}

impl<R: Real> Cholesky<R> {
    /// The decomposition of the symmetric matrix that has `gram(i, k)` for k ≤ i.
    ///
    /// A vector whose rₖ is not above `noise` times its own square counts as dependent on those before
    /// it: rₖ and all μᵢₖ are then 0.
    pub fn new(size: usize, gram: impl Fn(usize, usize) -> R, noise: &R) -> Cholesky<R> {
        let zero = R::of(0.0);
        let mut coefficients = Matrix::from_fn(size, size, |_, _| zero.clone());
        let (mut squares, mut products) = (Vec::<R>::with_capacity(size), Vec::with_capacity(size));
        for i in 0..size {
            products.clear();
            for k in 0..i {
                let product = gram(i, k).minus(&R::dot(&products, &coefficients[k]));
                if squares[k] > zero {
                    coefficients[i][k] = product.over(&squares[k]);
                }
                products.push(product);
            }
            let own = gram(i, i);
            let square = own.minus(&R::dot(&products, &coefficients[i]));
            squares.push(if square > own.times(noise) { square } else { zero.clone() });
        }
        Cholesky { coefficients, squares }
    }

    /// The squared lengths of the dual basis, so that xᵢ² ≤ Q(x)·dualᵢ. `None` if the form is singular.
    pub fn dual_squares(&self) -> Option<Vec<R>> {
        let size = self.squares.len();
        let mut column = Vec::with_capacity(size);
        let dual = |i: usize| {
            // This is column i of the inverse of the unit triangular matrix μ, from the diagonal down.
            column.clear();
            column.push(R::of(1.0));
            for k in i + 1..size {
                column.push(R::dot(&column, &self.coefficients[k][i..]).scaled(-1.0));
            }
            column
                .iter()
                .zip(&self.squares[i..])
                .fold(R::of(0.0), |sum, (c, r)| sum.plus(&c.times(c).over(r)))
        };
        self.squares.iter().all(|square| *square > R::of(0.0)).then(|| (0..size).map(dual).collect())
    }

    /// The real combination of the basis that has these inner `products` with it.
    pub fn solve(&self, mut products: Vec<R>) -> Vec<R> {
        for i in 0..products.len() {
            products[i] = products[i].minus(&R::dot(&products[..i], &self.coefficients[i]));
        }
        let mut solution: Vec<R> = products.iter().zip(&self.squares).map(|(p, r)| p.over(r)).collect();
        for i in (0..solution.len()).rev() {
            for k in 0..i {
                solution[k] = solution[k].minus(&solution[i].times(&self.coefficients[i][k]));
            }
        }
        solution
    }
}
