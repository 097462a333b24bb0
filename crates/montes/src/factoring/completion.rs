//! Algebraic integers of K from their images in Z/pᵏ (Lenstra's method).
//!
//! For an algebraic integer β, the *numerator* h(θ) = β·F′(θ) has integer coefficients. That of θᵏ is the trace of β
//! times the coefficient of xᵏ in F(x)/(x − θ), so its size is known. The image of β fixes h up to the lattice of
//! the k-th power of the prime ideal, and so fixes the coordinates of h in a reduced basis of that lattice up to integers.
//! For a large k these coordinates are tiny.

use montes_arith::ideal_lattice::IdealLattice;
use montes_arith::monitor::checkpoint;
use montes_arith::numeric::{Binary, Matrix};
use montes_arith::{IntPoly, Integer, Modulus, NumberTheory, RatPoly, dot, quotients};

use super::hensel::Ladder;
use super::integral::{Integral, quotient_sizes, sizes};
use super::place::{Place, powers};
use crate::error::check_size;
use crate::{Element, Error, NumberField, Result};

/// An element is recovered if its coordinates are below 2 to the minus this power.
pub(crate) const MARGIN: f64 = 8.0;

/// The ring Z/pᵏ as a quotient of the integers of K.
pub(crate) struct Completion {
    pub(crate) place: Place,
    pub(crate) ladder: Ladder,
    /// An algebraic integer of the size b has coordinates below 2^(b − `capacity`).
    pub(crate) capacity: f64,
    lattice: IdealLattice,
    columns: Matrix<Integer>,
    /// The images of 1, θ, …, θⁿ⁻¹.
    powers: Vec<Integer>,
    /// The coordinates of the constant F′(θ) mod pᵏ, modulo 1, as fractions over the power of 2 in `wrap`.
    fractions: Vec<Integer>,
    wrap: Modulus,
    /// The binary digits after the point in the coordinates of an element.
    places: i64,
}

/// For each k, the binary digits by which the coefficient of θᵏ in a numerator may exceed the size of its element.
pub(crate) fn numerator_sizes(f: &IntPoly) -> Vec<i64> {
    let terms = (f.degree() as f64).log2();
    quotient_sizes(&sizes(f)).into_iter().map(|size| (size + terms).ceil() as i64).collect()
}

/// The elements h(θ)/(F′(θ)·`divisor`) for these `numerators` h.
pub(crate) fn elements(numerators: &[IntPoly], divisor: &Element) -> Result<Vec<Element>> {
    let field = divisor.field();
    let divisor = divisor.checked_mul(&field.element(&field.primitive().derivative().into())?)?.polynomial();
    let scaled: Vec<IntPoly> = numerators.iter().map(|h| h * divisor.denominator()).collect();
    let found = quotients(&scaled, divisor.rat_poly().numerator(), field.primitive())?;
    found.into_iter().map(|value: RatPoly| field.element(&value.into())).collect()
}

impl Completion {
    /// A completion of at least this `capacity`, in a field of degree 2 or more.
    pub(crate) fn new(field: &NumberField, place: Place, capacity: f64) -> Result<Completion> {
        let (sizes, n) = (numerator_sizes(field.primitive()), field.degree() as f64);
        // The second term is about what an LLL-reduced basis lacks from being orthonormal.
        let bits = sizes.iter().sum::<i64>() as f64 + n * (capacity + n.log2() / 2.0 + n / 16.0 + 1.0);
        Completion::refined(field, place, IdealLattice::new(place.p, sizes), bits, capacity)
    }

    /// The same place with a higher `capacity`.
    pub(crate) fn deepened(&self, field: &NumberField, capacity: f64) -> Result<Completion> {
        let more = field.degree() as f64 * (capacity - self.capacity + 2.0);
        Completion::refined(
            field,
            self.place,
            self.lattice.clone(),
            self.modulus().value().log2() + more,
            capacity,
        )
    }

    /// Starts from a modulus of so many `bits`. Each n further ones add about 1 to the capacity.
    fn refined(
        field: &NumberField,
        place: Place,
        mut lattice: IdealLattice,
        mut bits: f64,
        capacity: f64,
    ) -> Result<Completion> {
        let (f, n) = (field.primitive(), field.degree());
        loop {
            check_size(4.0 * n as f64 * bits, "the lattice of a prime ideal")?;
            let digits = (bits / (place.p as f64).log2()) as u64 + 1;
            let ladder = Ladder::new(place.p, digits);
            let (modulus, powers) =
                (ladder.top().value(), powers(&ladder.root(f, place.root)?, n, ladder.top()));
            let dual = lattice.refine(&powers, digits)?;
            if dual.capacity < capacity {
                bits = modulus.log2() + (n as f64 * (capacity - dual.capacity + 2.0)).min(bits);
                continue;
            }
            let places =
                (lattice.basis().max_bits() as i64 + i64::from(n.ilog2()) + 4).max(dual.capacity as i64 + 64);
            let (length, derivative) =
                (modulus.bits() as i64 + places, dot(f.derivative().coefficients(), &powers));
            let mut fractions = lattice.coordinates_of_modulus(&dual)?;
            for fraction in &mut fractions {
                checkpoint()?;
                *fraction = (&*fraction * &derivative).modulo(modulus).shifted(length) / modulus;
            }
            let columns = Matrix::from_fn(n, n, |k, i| lattice.basis()[i][k].clone());
            let (wrap, capacity) = (Modulus::new(Integer::ONE.shifted(length)), dual.capacity);
            return Ok(Completion {
                place,
                ladder,
                capacity,
                lattice,
                columns,
                powers,
                fractions,
                wrap,
                places,
            });
        }
    }

    pub(crate) fn modulus(&self) -> &Modulus {
        self.ladder.top()
    }

    /// The image of the polynomial G of `poly`, at a place where `poly` has one.
    pub(crate) fn image(&self, poly: &Integral) -> Result<IntPoly> {
        let image =
            poly.image(&self.powers, self.modulus()).ok_or_else(|| Error::internal("a pole at a place"))?;
        Ok(self.modulus().reduce_owned(&image * &poly.bounds()?.scale))
    }

    /// Coordinate i of an element with this short `image`, in (−1/2, 1/2] and within 2 units of 2^−`places`.
    fn coordinate(&self, image: &Integer, i: usize) -> Integer {
        let mut product = image * &self.fractions[i];
        self.wrap.shorten(&mut product);
        product.shifted(-(self.modulus().value().bits() as i64)).balanced(&Integer::ONE.shifted(self.places))
    }

    /// Coordinate i times 2^`shift` modulo 1, for each of the `shifts` up to the capacity. The unit is 2⁻⁶², and
    /// the error at most 3 units.
    pub(crate) fn windows(&self, image: &Integer, i: usize, shifts: &[i64]) -> Vec<u64> {
        let coordinate = self.coordinate(image, i);
        shifts.iter().map(|shift| coordinate.shifted(shift + 62 - self.places).modulo_word(1 << 62)).collect()
    }

    /// The only possible numerator of an algebraic integer with this short `image`, and a size up to the capacity
    /// less [`MARGIN`].
    pub(crate) fn numerator(&self, image: &Integer) -> Option<IntPoly> {
        let small = |i: usize| {
            let coordinate = self.coordinate(image, i);
            (coordinate.bits() as i64 <= self.places - MARGIN as i64 + 1).then_some(coordinate)
        };
        let coordinates: Vec<Integer> = (0..self.fractions.len()).map(small).collect::<Option<_>>()?;
        let half = Integer::ONE.shifted(self.places - 1);
        let round =
            |sum: Integer| if sum.is_negative() { sum - &half } else { sum + &half }.shifted(-self.places);
        Some(IntPoly::new(self.columns.rows().map(|column| round(dot(&coordinates, column)))))
    }

    /// The numerators of the lower coefficients of `leading`·`monic`, if they are all small.
    pub(crate) fn numerators(&self, leading: &Integer, monic: &IntPoly) -> Result<Option<Vec<IntPoly>>> {
        let mut numerators = Vec::new();
        for c in &monic.coefficients()[..monic.degree()] {
            checkpoint()?;
            let Some(numerator) = self.numerator(&(c * leading).modulo(self.modulus().value())) else {
                return Ok(None);
            };
            numerators.push(numerator);
        }
        Ok(Some(numerators))
    }

    /// The monic polynomials over K that have the images `monics`, if they may be factors of `poly`.
    ///
    /// `leading` is the image of the leading coefficient of G.
    pub(crate) fn recover(
        &self,
        poly: &Integral,
        leading: &Integer,
        monics: impl Iterator<Item = IntPoly>,
    ) -> Result<Option<Vec<Vec<Element>>>> {
        let (field, mut numerators, mut degrees) = (poly.field(), Vec::new(), Vec::new());
        for monic in monics {
            let Some(found) = self.numerators(leading, &monic)? else { return Ok(None) };
            numerators.extend(found);
            degrees.push(monic.degree());
        }
        let divisor =
            poly.coefficients()[poly.degree()].checked_mul(&field.rational(poly.bounds()?.scale.clone()))?;
        let mut lower = elements(&numerators, &divisor)?.into_iter();
        Ok(Some(
            degrees
                .into_iter()
                .map(|d| lower.by_ref().take(d).chain([field.rational(1)]).collect())
                .collect(),
        ))
    }
}
