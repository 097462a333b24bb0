//! Coordinates on a basis in Hermite form.

use std::sync::atomic::Ordering;

use montes_arith::monitor::checkpoint;
use montes_arith::{Integer, NumberTheory, RatPoly, dot};

use super::Scope;
use crate::element::TABULATED_DEGREE;
use crate::{Element, Form, Method, NumberField, Order, Rational, Result};

/// A field keeps the basis of its ring of integers if the degree times the binary digits of the index is
/// at most this. The basis then takes a few times 16 MB.
const KEPT_BITS: u64 = 1 << 27;

/// A call that could do without that basis pays for so many of those digits. So a long basis is made only
/// for a field that is asked many times.
const BITS_PER_REQUEST: u64 = 1 << 21;

/// A basis ω₀, ω₁, … of a lattice, where ωᵢ has degree i in the root of the monic model.
pub(crate) struct HermiteBasis {
    pub(crate) rows: Vec<RatPoly>,
    /// The least common denominator D of the rows.
    pub(crate) denominator: Integer,
    /// For each row, D over its denominator.
    pub(crate) cofactors: Vec<Integer>,
    /// Column j has the coefficients of degree j in Dωⱼ, Dωⱼ₊₁, ….
    columns: Vec<Vec<Integer>>,
}

impl HermiteBasis {
    pub(crate) fn new(rows: Vec<RatPoly>) -> HermiteBasis {
        let denominator = rows.iter().fold(Integer::ONE, |lcm, row| lcm.lcm(row.denominator()));
        let cofactors: Vec<Integer> =
            rows.iter().map(|row| denominator.div_exact(row.denominator())).collect();
        let column =
            |j: usize| (j..rows.len()).map(|i| rows[i].numerator().coefficient(j) * &cofactors[i]).collect();
        let columns = (0..rows.len()).map(column).collect();
        HermiteBasis { rows, denominator, cofactors, columns }
    }

    /// The first `count` rows of the basis of `order`.
    pub(crate) fn of_order(order: &Order, count: usize) -> Result<HermiteBasis> {
        let rows = order.basis(Form::Hermite)?.take(count);
        Ok(HermiteBasis::new(
            rows.map(|row| Ok(order.field().element(&row?)?.into_value())).collect::<Result<_>>()?,
        ))
    }

    /// The polynomial whose coefficient i is the coordinate on ωᵢ of `element`, which the rows span over Q.
    pub(crate) fn coordinates(&self, element: &RatPoly) -> Result<RatPoly> {
        let (numerator, common) =
            (element.numerator().coefficients(), element.denominator().gcd(&self.denominator));
        // Back substitution solves Σ xᵢ·Dωᵢ = scale·numerator in integers, and the coordinates are xᵢ/below.
        let (mut scale, mut below) =
            (self.denominator.div_exact(&common), element.denominator().div_exact(&common));
        let mut x = vec![Integer::ZERO; numerator.len()];
        for (j, column) in self.columns[..numerator.len()].iter().enumerate().rev() {
            if j % 32 == 31 {
                checkpoint()?;
            }
            let mut rest = -dot(&x[j + 1..], &column[1..x.len() - j]);
            rest.add_mul(&numerator[j], &scale);
            let (mut quotient, remainder) = rest.div_mod(&column[0]);
            if !remainder.is_zero() {
                let shared = remainder.gcd(&column[0]);
                let lacking = column[0].div_exact(&shared);
                x[j + 1..].iter_mut().chain([&mut scale, &mut below]).for_each(|number| *number *= &lacking);
                quotient = rest.div_exact(&shared);
            }
            x[j] = quotient;
        }
        Ok(RatPoly::new(x.into(), below))
    }

    /// The same coordinates, as a list of this length.
    pub(super) fn coordinate_list(&self, element: &RatPoly, length: usize) -> Result<Vec<Rational>> {
        let coordinates = self.coordinates(element)?;
        Ok((0..length).map(|i| coordinates.coefficient(i)).collect())
    }
}

impl NumberField {
    /// The basis of the ring of integers, if that ring is known for sure already, or is found at once since disc F
    /// fits a word. This never starts to factor a longer discriminant.
    pub(crate) fn known_ring(&self) -> Result<Option<&HermiteBasis>> {
        let is_immediate = || {
            self.equation()
                .small()
                .filter(|_| self.options().method == Method::Auto)
                .is_some_and(|f| f.discriminant().abs() >> 63 == 0)
        };
        if self.degree() > TABULATED_DEGREE || !(self.has_maximal() || is_immediate()) {
            return Ok(None);
        }
        if !self.maximal()?.unfactored.is_empty() {
            return Ok(None);
        }
        let cache = self.arithmetic();
        let pays =
            || (cache.requests.fetch_add(1, Ordering::Relaxed) + 1) * BITS_PER_REQUEST >= self.basis_bits();
        if cache.ring.get().is_some() || pays() { self.kept_basis() } else { Ok(None) }
    }

    /// The degree times the binary digits of the index of the monic model in the maximal order that was found.
    fn basis_bits(&self) -> u64 {
        let (n, index) = (self.degree() as u64, self.maximal().map_or(0, |maximal| maximal.index.bits()));
        n * (index + n * n * (self.model().scale().bits() - 1))
    }

    /// The basis of the maximal order that was found, unless it is too long to keep.
    pub(crate) fn kept_basis(&self) -> Result<Option<&HermiteBasis>> {
        let kept = self.arithmetic().ring.get_or_try_init(|| {
            let (order, n) = (self.maximal_order()?.into_parts().0, self.degree());
            let fits = n <= TABULATED_DEGREE && self.basis_bits() <= KEPT_BITS;
            fits.then(|| HermiteBasis::of_order(&order, n)).transpose()
        });
        Ok(kept?.as_ref())
    }
}

impl Order {
    /// The coordinates of `element` on the basis in [`Form::Hermite`]. They are integers exactly
    /// when it lies in the order.
    ///
    /// ```
    /// let field = montes::NumberField::new("x^2 - 5".parse()?)?;
    /// let order = field.maximal_order()?.complete()?;
    /// assert_eq!(order.coordinates(&field.generator())?, [(-1).into(), 2.into()]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn coordinates(&self, element: &Element) -> Result<Vec<Rational>> {
        self.field.check_same(element.field())?;
        let (value, n) = (element.value(), self.field.degree());
        if matches!(self.scope, Scope::Global(_))
            && let Some(basis) = self.field.kept_basis()?
        {
            return basis.coordinate_list(value, n);
        }
        HermiteBasis::of_order(self, value.numerator().degree() + 1)?.coordinate_list(value, n)
    }
}
