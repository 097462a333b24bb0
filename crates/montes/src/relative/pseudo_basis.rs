//! Gluing the triangular bases at the prime ideals into a pseudo-basis.
//!
//! If row i at P is g_P(θ)/π^ν, the global row is any monic g that is g_P modulo P^ν for each P, with the
//! ideal ∏ P^(-ν). That ideal contains 1, so 1 and one element with exactly those poles generate it.

use std::collections::BTreeMap;
use std::sync::Arc;

use montes_arith::monitor::checkpoint;
use montes_arith::{IntPoly, Integer, Modulus, NumberTheory, RatPoly};
use montes_om::{Localization, Section};

use super::element::RelativeElement;
use super::extension::Extension;
use super::polynomial::{RelativePolynomial, product};
use crate::error::check_size;
use crate::om::{MaxMin, Obstacle};
use crate::{Element, Ideal, Result};

/// A member of a pseudo-basis, which stands for the module ideal · element.
/// [`RelativeOrder`](crate::RelativeOrder) has an example.
#[derive(Debug, Clone)]
pub struct PseudoElement {
    element: RelativeElement,
    ideal: Ideal,
}

impl PseudoElement {
    /// The element of the extension.
    pub fn element(&self) -> &RelativeElement {
        &self.element
    }

    /// The fractional ideal of the ground field.
    pub fn ideal(&self) -> &Ideal {
        &self.ideal
    }

    /// Two generators of that ideal, of which the first is a positive integer. This factors nothing.
    pub fn ideal_generators(&self) -> [&Element; 2] {
        [0, 1].map(|i| &self.ideal.generators()[i])
    }
}

/// The triangular basis at one place.
struct LocalRows<'a> {
    local: &'a Localization,
    exponents: Vec<u64>,
    /// The lower coefficients of the numerators, for the rows at which the exponent grows. Each other row is
    /// θ times the one before it.
    numerators: Vec<Option<Vec<IntPoly>>>,
}

impl<'a> LocalRows<'a> {
    fn new(local: &'a Localization) -> Result<LocalRows<'a>> {
        let (exponents, numerators) = local.compute(|tree| {
            let basis = MaxMin::of_order(tree)?;
            let exponents = basis.exponents();
            let numerators = basis.numerators(|row| row > 0 && exponents[row] > exponents[row - 1])?;
            Ok((exponents, numerators))
        })?;
        let lower =
            numerators.into_iter().enumerate().map(|(row, g)| g.map(|g| g.coefficients[..row].to_vec()));
        Ok(LocalRows { local, exponents, numerators: lower.collect() })
    }
}

/// The pseudo-basis of the order that is maximal at `locals`, and elsewhere that of the model.
pub(super) fn glue(extension: &Extension, locals: &[Arc<Localization>]) -> Result<Vec<PseudoElement>> {
    let (ground, model, n) = (extension.ground(), extension.model(), extension.degree());
    let index_bits = locals.iter().map(|local| local.digits(local.tree.index) * local.ring().p().bits());
    check_size((n * ground.degree()) as f64 * index_bits.sum::<u64>() as f64, "the pseudo-basis")?;
    let places = locals.iter().map(|local| LocalRows::new(local)).collect::<Result<Vec<_>>>()?;
    let widest = digits_of_row(&places, n - 1);
    let sections = places
        .iter()
        .map(|place| Ok(place.local.section(widest[place.local.ring().p()])?))
        .collect::<Result<Vec<_>>>()?;
    let (mut row, mut pole, mut basis) =
        (vec![ground.rational(1)], ground.rational(1), Vec::with_capacity(n));
    for i in 0..n {
        checkpoint()?;
        if places.iter().any(|place| place.numerators[i].is_some()) {
            let (lower, poles) = glue_row(&places, &sections, i)?;
            row = lower.into_iter().map(|c| ground.wrap(c)).chain([ground.rational(1)]).collect();
            pole = ground.wrap(poles);
        } else if i > 0 {
            row.insert(0, ground.rational(0));
        }
        let in_theta = model.in_theta(RelativePolynomial::over(ground, row.clone()))?;
        let leading = in_theta.leading();
        let element = extension.wrap(in_theta.divided(&leading)?);
        basis.push(PseudoElement {
            element,
            ideal: ground.ideal(&[leading.clone(), product(&pole, &leading)?])?,
        });
    }
    Ok(basis)
}

/// For each p, the least power of it that all the prime ideals above it need for row i.
fn digits_of_row<'a>(places: &[LocalRows<'a>], i: usize) -> BTreeMap<&'a Integer, u64> {
    let mut digits = BTreeMap::new();
    for LocalRows { local, exponents, .. } in places {
        let most = digits.entry(local.ring().p()).or_insert(0);
        *most = local.digits(exponents[i]).max(*most);
    }
    digits
}

/// The lower coefficients of row i, and the second generator of its ideal.
fn glue_row(places: &[LocalRows<'_>], sections: &[Section<'_>], i: usize) -> Result<(Vec<RatPoly>, RatPoly)> {
    let digits = digits_of_row(places, i);
    let period: Integer = digits.iter().map(|(p, &digits)| p.pow(digits)).product();
    let zero = RatPoly::from(IntPoly::zero());
    let (mut sums, mut poles) = (vec![zero.clone(); i], zero);
    let needed = places.iter().zip(sections).filter(|(place, _)| place.exponents[i] > 0);
    for (LocalRows { local, exponents, numerators }, section) in needed {
        let digits = digits[local.ring().p()];
        let own = Modulus::new(local.ring().p().pow(digits));
        let others = period.div_exact(own.value());
        let weight = RatPoly::from(IntPoly::constant(own.inverse(&others).map_err(Obstacle::from)? * others));
        let last = numerators[..=i].iter().rev().flatten().next().map_or(&[][..], Vec::as_slice);
        // After a shift, the leading 1 of the last numerator is that of the row.
        for (sum, c) in sums[i - last.len()..].iter_mut().zip(last).filter(|(_, c)| !c.is_zero()) {
            *sum = &*sum + &(&section.lift(c, digits, 0) * &weight);
        }
        poles = &poles + &section.pole(exponents[i]);
    }
    Ok((sums.iter().map(|sum| shortened(sum, &period)).collect(), shortened(&poles, &Integer::ONE)))
}

/// `element` with its coefficients in `[0, period)`.
fn shortened(element: &RatPoly, period: &Integer) -> RatPoly {
    RatPoly::new(element.numerator().modulo(&(element.denominator() * period)), element.denominator().clone())
}
