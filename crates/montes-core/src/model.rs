//! The monic model of a polynomial, on which all local work is done.

use std::sync::Arc;

use montes_arith::{IntPoly, Integer, NumberTheory, RatPoly, WordPoly};
use montes_expr::MAX_DEGREE;
use montes_om::basis::LocalBasis;
use montes_om::{Attempt, Tree, Zp};

use crate::error::check_size;
use crate::{Error, Polynomial, Result};

/// A prime that is unlikely to divide a discriminant.
const LARGE_PRIME: u64 = (1 << 21) - 9;

/// Refuses a constant, and a degree over the limit.
#[inline]
pub fn check_degree(polynomial: &Polynomial) -> Result<()> {
    match polynomial.degree() {
        0 => Err(Error::constant(polynomial.numerator().is_empty())),
        1..=MAX_DEGREE => Ok(()),
        _ => Err(Error::too_large(format!("the degree is over the limit of {MAX_DEGREE}"))),
    }
}

/// For a primitive F with leading coefficient a > 0, the monic integral polynomial of y = aθ.
#[derive(Debug, Clone)]
pub struct Model {
    monic: Arc<IntPoly>,
    scale: Integer,
}

impl Model {
    /// The model of a primitive polynomial of positive degree and leading coefficient.
    #[inline]
    pub fn new(primitive: IntPoly) -> Result<Model> {
        let scale = primitive.leading().clone();
        if scale.is_one() {
            return Ok(Model { monic: Arc::new(primitive), scale });
        }
        let terms = primitive.coefficients().iter().rev().zip(0u64..).filter(|(c, _)| !c.is_zero());
        let growth = terms.map(|(_, below_top)| below_top.saturating_sub(1)).sum::<u64>();
        let bits = growth.max(primitive.degree() as u64 - 1) as f64 * scale.bits() as f64;
        check_size(bits, "the leading coefficient is too large: made monic, the polynomial")?;
        Ok(Model { monic: Arc::new(primitive.scale_roots(&scale).div_exact(&scale)), scale })
    }

    /// Refuses a repeated factor of `primitive`, the polynomial F of this model.
    pub fn check_squarefree(&self, primitive: &IntPoly) -> Result<()> {
        if WordPoly::new(&self.monic, LARGE_PRIME).is_squarefree() {
            return Ok(());
        }
        match primitive.gcd(&primitive.derivative()).factor().into_iter().next() {
            Some((factor, _)) => Err(Error::reducible(factor.into(), true)),
            None => Ok(()),
        }
    }

    /// The polynomial of y.
    #[inline]
    pub fn monic(&self) -> &Arc<IntPoly> {
        &self.monic
    }

    /// The leading coefficient a.
    #[inline]
    pub fn scale(&self) -> &Integer {
        &self.scale
    }

    /// The degree n.
    #[inline]
    pub fn degree(&self) -> usize {
        self.monic.degree()
    }

    /// The polynomial F, without its constant term, from the top down: aₙ, aₙ₋₁, …, a₁.
    pub fn top_coefficients(&self) -> Vec<Integer> {
        let (mut power, lower) = (Integer::ONE, &self.monic.coefficients()[1..self.degree()]);
        let unscaled = lower.iter().rev().map(|scaled| {
            let coefficient = scaled.div_exact(&power);
            power *= &self.scale;
            coefficient
        });
        [self.scale.clone()].into_iter().chain(unscaled).collect()
    }

    /// The valuation at p of the index of Z\[y\] in the equation order.
    pub fn excess_index(&self, p: &Integer) -> u64 {
        let n = self.degree() as u64;
        self.scale_exponent(p) * ((n - 1) * n.saturating_sub(2) / 2)
    }

    /// The valuation of a at p.
    pub fn scale_exponent(&self, p: &Integer) -> u64 {
        if self.scale.is_one() { 0 } else { self.scale.remove(p).0 }
    }

    /// The basis of the order that is maximal at the base of `tree`, which is a tree of this model.
    pub fn maximal_at(&self, tree: &Tree<Zp>) -> Attempt<LocalBasis<Integer>> {
        LocalBasis::from_tree(tree, self.scale_exponent(tree.base.p()))
    }

    /// The element `numerator(y) / denominator`, written in θ.
    #[inline]
    pub fn in_theta(&self, numerator: IntPoly, denominator: Integer) -> Polynomial {
        let numerator = if self.scale.is_one() { numerator } else { numerator.scale_variable(&self.scale) };
        Polynomial::from(RatPoly::new(numerator, denominator))
    }
}
