//! The basis, rewritten in the algebraic integer y = aθ, where a is the leading coefficient.

use montes_arith::monitor::checkpoint;
use montes_arith::{IntPoly, Integer, Modulus, NumberTheory};

use crate::error::{Claim, Result, require};
use crate::file::Element;

/// The span of ωᵢ = Nᵢ(y)/dᵢ, with Nᵢ monic of degree i over Z and 1 = d₀ | d₁ | ….
///
/// Every triangular basis of a ring that contains y has this shape, and every lattice of this shape
/// contains Z\[y\].
pub(crate) struct Lattice {
    /// The monic polynomial of y.
    pub(crate) model: IntPoly,
    pub(crate) numerators: Vec<IntPoly>,
    pub(crate) denominators: Vec<Integer>,
}

impl Lattice {
    /// Checks that the basis is in Hermite form and has the shape of a ring's.
    pub(crate) fn new(polynomial: &IntPoly, basis: &[Element]) -> Result<Lattice> {
        check_hermite_form(polynomial.degree(), basis)?;
        let a = polynomial.leading();
        let model = polynomial.scale_roots(a).div_exact(a);
        let (mut numerators, mut denominators) = (Vec::new(), Vec::<Integer>::new());
        for (i, element) in basis.iter().enumerate() {
            checkpoint()?;
            let leading = element.numerator.leading();
            let numerator = element.numerator.scale_roots(a);
            let denominator = &element.denominator * a.pow(i as u64);
            let integral = numerator.content_with(&denominator) == *leading;
            let denominator = denominator / leading;
            let chained = denominators.last().map_or(denominator.is_one(), |d| denominator.is_multiple_of(d));
            require(integral && chained, Claim::Ring, || {
                format!("no such ring has this element of degree {i}")
            })?;
            numerators.push(numerator.div_exact(leading));
            denominators.push(denominator);
        }
        Ok(Lattice { model, numerators, denominators })
    }

    pub(crate) fn degree(&self) -> usize {
        self.model.degree()
    }

    /// The last denominator, which all others divide.
    pub(crate) fn denominator(&self) -> &Integer {
        &self.denominators[self.degree() - 1]
    }

    /// The index of the equation order, which the lattice must contain. The element of degree i > 0
    /// of that order has the denominator aⁱ⁻¹.
    pub(crate) fn index(&self, a: &Integer) -> Integer {
        self.denominators[1..].iter().zip(0..).map(|(d, below)| d / a.pow(below)).product()
    }
}

fn check_hermite_form(degree: usize, basis: &[Element]) -> Result<()> {
    require(basis.len() == degree, Claim::Basis, || {
        format!("it has {} elements in degree {degree}", basis.len())
    })?;
    for (i, Element { numerator, denominator }) in basis.iter().enumerate() {
        checkpoint()?;
        require(numerator.degree() == i, Claim::Basis, || {
            format!("element {i} has degree {}", numerator.degree())
        })?;
        let lowest_terms = *denominator > 0 && numerator.content_with(denominator).is_one();
        require(lowest_terms && *numerator.leading() > 0, Claim::Basis, || {
            format!("element {i} is not in lowest terms with a positive denominator and leading coefficient")
        })?;
        for (j, (c, lower)) in numerator.coefficients().iter().zip(&basis[..i]).enumerate() {
            let reduced = *c >= 0 && c * &lower.denominator < lower.numerator.leading() * denominator;
            require(reduced, Claim::Basis, || format!("element {i} is not reduced by element {j}"))?;
        }
    }
    Ok(())
}

/// The part L = lattice ∩ Z\[y\]/D of a lattice, modulo `precision`·L.
///
/// D divides the lattice's denominator and is coprime to the cofactor, so L agrees with the lattice
/// at the primes of D. Its basis is Nᵢ/gcd(dᵢ, D). A polynomial P stands for the element P(y)/D.
pub(crate) struct Frame {
    /// The basis, each element times D.
    pub(crate) basis: Vec<IntPoly>,
    /// D·`precision`. A multiple of it stands for an element of `precision`·Z\[y\].
    pub(crate) modulus: Modulus,
}

impl Frame {
    /// Needs `precision > 1`.
    pub(crate) fn new(lattice: &Lattice, denominator: &Integer, precision: &Integer) -> Frame {
        let modulus = Modulus::new(denominator * precision);
        let scaled = |(numerator, d): (&IntPoly, &Integer)| {
            modulus.reduce_owned(numerator * &denominator.div_exact(&d.gcd(denominator)))
        };
        Frame { basis: lattice.numerators.iter().zip(&lattice.denominators).map(scaled).collect(), modulus }
    }

    /// The coordinates of an element of degree below n, or `None` if it lies outside L.
    pub(crate) fn coordinates(&self, element: IntPoly) -> Option<Vec<Integer>> {
        let mut rest = element.into_coefficients();
        rest.resize(self.basis.len(), Integer::ZERO);
        for (i, row) in self.basis.iter().enumerate().rev() {
            let (lower, top) = rest.split_at_mut(i);
            let coordinate = &mut top[0];
            self.modulus.shorten(coordinate);
            if coordinate.is_zero() {
                continue;
            }
            if !coordinate.is_multiple_of(row.leading()) {
                return None;
            }
            *coordinate = coordinate.div_exact(row.leading());
            lower.iter_mut().zip(row.coefficients()).for_each(|(entry, c)| entry.sub_mul(coordinate, c));
        }
        Some(rest)
    }

    /// The element with these coordinates.
    pub(crate) fn element(&self, coordinates: &[Integer]) -> IntPoly {
        let mut sum = vec![Integer::ZERO; self.basis.len()];
        for (weight, row) in coordinates.iter().zip(&self.basis).filter(|(weight, _)| !weight.is_zero()) {
            sum.iter_mut().zip(row.coefficients()).for_each(|(total, c)| total.add_mul(weight, c));
        }
        self.modulus.reduce_owned(sum.into())
    }
}
