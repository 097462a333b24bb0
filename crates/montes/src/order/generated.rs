//! The order that given elements generate.

use std::fmt;
use std::sync::Arc;

use montes_arith::monitor::checkpoint;
use montes_arith::{IntPoly, Integer, NumberTheory, RatPoly};

use super::HermiteBasis;
use crate::error::{check_size, ensure};
use crate::{Answer, Element, Error, Ideal, NumberField, Order, Rational, Result};

/// Any order of a [`NumberField`], held as its basis. Unlike an [`Order`], it need not contain the equation order.
///
/// It comes from [`NumberField::order`] or [`Order::to_generated`]. Clones are cheap.
///
/// ```
/// let field = montes::NumberField::new("x^2 - 5".parse()?)?;
/// let order = field.order(&[field.element(&"3*x".parse()?)?])?;
/// let maximal = field.maximal_order()?.complete()?.to_generated()?;
/// assert_eq!((order.discriminant()?, order.index_in(&maximal)?), (180.into(), 6.into()));
/// assert!(order.conductor()?.complete()?.equals(&field.ideal(&[field.rational(6)])?)?);
/// assert_eq!(order.coordinates(&order.basis()[1])?, [0.into(), 1.into()]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
pub struct GeneratedOrder {
    field: NumberField,
    basis: Arc<HermiteBasis>,
}

/// The basis in Hermite form of the lattice that `elements` span.
fn span(elements: &[RatPoly]) -> Result<Vec<RatPoly>> {
    checkpoint()?;
    let denominator = elements.iter().fold(Integer::ONE, |lcm, element| lcm.lcm(element.denominator()));
    let rows: Vec<IntPoly> = elements.iter().map(|element| element.numerator_over(&denominator)).collect();
    let bits = |row: &IntPoly| (row.degree() + 1) as f64 * (row.max_bits() + 64) as f64;
    check_size(rows.iter().map(bits).sum(), "the basis of the order")?;
    Ok(IntPoly::hermite_basis(&rows).into_iter().map(|row| RatPoly::new(row, denominator.clone())).collect())
}

impl NumberField {
    /// The least ring that contains these algebraic integers. This factors nothing.
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] if one is not integral, or if they generate a ring of lower rank than the degree.
    pub fn order(&self, generators: &[Element]) -> Result<GeneratedOrder> {
        let (mut rows, n) = (vec![RatPoly::from(IntPoly::one())], self.degree());
        for (position, generator) in (1..).zip(generators) {
            self.check_same(generator.field())?;
            if !generator.is_integral()? {
                return Err(Error::invalid(format!(
                    "generator {position} of the order is not an algebraic integer"
                )));
            }
            if rows.len() == 1 {
                // The ring so far is Z, so the powers below n span the next.
                while rows.len() < n {
                    rows.extend(products(&rows[rows.len() - 1..], generator)?);
                }
                rows = span(&rows)?;
                continue;
            }
            // With R the ring so far and g the generator, the rows span R + Rg + … + Rgᵏ⁻¹ for k = 1, 2, 4, ….
            // That is R[g] once it contains gᵏ, and at the latest for k ≥ n.
            let mut power = generator.clone();
            for _ in 0..n.next_power_of_two().ilog2() {
                let larger = span(&[rows.clone(), products(&rows, &power)?].concat())?;
                if larger == rows {
                    break;
                }
                (rows, power) = (larger, power.checked_mul(&power)?);
            }
        }
        if rows.len() < n {
            let rank = rows.len();
            return Err(Error::invalid(format!(
                "the elements generate a ring of rank {rank}, and an order has rank {n}"
            )));
        }
        Ok(GeneratedOrder { field: self.clone(), basis: Arc::new(HermiteBasis::new(rows)) })
    }
}

/// Each of `rows` times `factor`.
fn products(rows: &[RatPoly], factor: &Element) -> Result<Vec<RatPoly>> {
    let product = |row: &RatPoly| {
        checkpoint()?;
        Ok(factor.field().wrap(row.clone()).checked_mul(factor)?.into_value())
    };
    rows.iter().map(product).collect()
}

impl Order {
    /// The same order, held as its basis.
    pub fn to_generated(&self) -> Result<GeneratedOrder> {
        let n = self.field.degree();
        check_size(n as f64 * (self.index().bits() + 64 * n as u64) as f64, "the basis of the order")?;
        Ok(GeneratedOrder { field: self.field.clone(), basis: Arc::new(HermiteBasis::of_order(self, n)?) })
    }
}

impl GeneratedOrder {
    /// The field.
    pub fn field(&self) -> &NumberField {
        &self.field
    }

    /// The basis over Z in [`Form::Hermite`](crate::Form::Hermite).
    pub fn basis(&self) -> Vec<Element> {
        self.basis.rows.iter().map(|row| self.field.wrap(row.clone())).collect()
    }

    /// The coordinates of `element` on that basis. They are integers exactly when it lies in the order.
    pub fn coordinates(&self, element: &Element) -> Result<Vec<Rational>> {
        self.field.check_same(element.field())?;
        self.basis.coordinate_list(element.value(), self.field.degree())
    }

    /// The determinant of the basis on the powers of the root of the monic model.
    fn determinant(&self) -> Rational {
        let pivots = self.basis.rows.iter().enumerate().map(|(i, row)| row.coefficient(i));
        pivots.fold(1.into(), |product, pivot| &product * &pivot)
    }

    /// The discriminant. This factors nothing.
    pub fn discriminant(&self) -> Result<Integer> {
        // With a the leading coefficient of F, the monic model has the discriminant a^((n − 1)(n − 2))·disc F.
        let n = self.field.degree() as u64;
        let excess = self.field.model().scale().pow((n - 1) * n.saturating_sub(2));
        let (of_model, determinant) = (self.field.polynomial_discriminant()? * excess, self.determinant());
        let discriminant = &(&determinant * &determinant) * &of_model.into();
        ensure(discriminant.denominator().is_one(), "the discriminant of an order is no integer")?;
        Ok(discriminant.numerator().clone())
    }

    /// The index of this order in `other`. If `other` does not contain it, this is the quotient of the indices
    /// of the two in the ring of integers.
    pub fn index_in(&self, other: &GeneratedOrder) -> Result<Rational> {
        self.field.check_same(&other.field)?;
        Ok(&self.determinant() / &other.determinant())
    }

    /// The conductor: the largest ideal of the ring of integers that lies in this order.
    ///
    /// It is conditional as [`NumberField::maximal_order`] is.
    pub fn conductor(&self) -> Result<Answer<Ideal>> {
        let (maximal, conditions) = self.field.maximal_order()?.into_parts();
        let (mut rows, n) = (self.basis.rows.clone(), self.field.degree());
        // For each ω in the basis of the ring of integers, only the x with xω in the order are kept.
        for omega in maximal.to_generated()?.basis().iter().rev() {
            let images = products(&rows, omega)?;
            let images =
                images.iter().map(|image| self.basis.coordinates(image)).collect::<Result<Vec<_>>>()?;
            if images.iter().all(|image| image.denominator().is_one()) {
                continue;
            }
            // Those x are the vectors of degree below n among the x + yⁿ·(the coordinates of xω modulo Z).
            let raised = |image: &RatPoly| {
                RatPoly::new(
                    image.numerator().modulo(image.denominator()).shift_up(n),
                    image.denominator().clone(),
                )
            };
            let graph = rows.iter().zip(&images).map(|(row, image)| row + &raised(image));
            let integers = (n..2 * n).map(|i| IntPoly::one().shift_up(i).into());
            rows = span(&graph.chain(integers).collect::<Vec<_>>())?;
            rows.truncate(n);
        }
        let generators: Vec<Element> = rows.into_iter().map(|row| self.field.wrap(row)).collect();
        Ok(Answer::new(self.field.ideal(&generators)?, conditions))
    }
}

impl PartialEq for GeneratedOrder {
    fn eq(&self, other: &GeneratedOrder) -> bool {
        self.field == other.field && self.basis.rows == other.basis.rows
    }
}

impl Eq for GeneratedOrder {}

impl fmt::Debug for GeneratedOrder {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("GeneratedOrder").field("basis", &self.basis()).finish()
    }
}
