//! The data of PARI's `nf`, on a reduced polynomial.

use std::ops::RangeInclusive;

use montes::{Effort, Element, Form, Integer, NumberField, Options, Order, Polynomial, Prime, Result};
use montes_arith::{IntPoly, NumberTheory};

use crate::inverse::old_generator;
use crate::tables::Tables;
use crate::text::{fraction, matrix, vector};

/// The degrees in which the tables are handed over too. Below, PARI makes them at once, and above they are too large.
const TABULATED: RangeInclusive<usize> = 10..=256;

/// A field with a new generator α.
pub struct Handover {
    /// α, in the field that was given.
    pub generator: Element,
    /// The argument of [`NFINIT`](crate::NFINIT), in GP's syntax.
    pub data: String,
}

impl Handover {
    /// # Errors
    /// [`Error::Unfactored`](montes::Error::Unfactored) unless the ring of integers and the ramified primes are certain.
    pub fn new(field: &NumberField) -> Result<Handover> {
        let discriminant = field.maximal_order()?.complete()?.discriminant()?;
        let primes: Vec<Prime> =
            field.discriminant_factors()?.complete()?.into_iter().map(|(p, _)| p).collect();
        let (generator, order) = reduced_order(field, &discriminant, &primes)?;
        let reduced = order.field();
        let root = if field.degree() == 1 {
            field.generator().polynomial()
        } else {
            old_generator(&generator, reduced)?
        };
        let basis = order.basis(Form::Lll)?.collect::<Result<Vec<_>>>()?;
        let denominator = basis.iter().fold(Integer::ONE, |lcm, b| lcm.lcm(b.denominator()));
        let numerators =
            basis.iter().map(|b| vector(b.rat_poly().numerator_over(&denominator).coefficients()));
        let mut parts = vec![
            vector(reduced.polynomial().numerator()),
            fraction(&root),
            vector(numerators),
            vector(&primes),
        ];
        if TABULATED.contains(&field.degree()) {
            let tables = Tables::new(reduced.polynomial().rat_poly().numerator(), &basis, &denominator)?;
            let ((real, complex), index) = (reduced.signature(), order.index());
            parts.extend([vector([real, complex]), discriminant.to_string(), index.to_string()]);
            parts.extend([matrix(&tables.powers), matrix(&tables.products)]);
            parts.push(vector(codifferent(reduced)?.iter().map(fraction)));
        }
        Ok(Handover { generator, data: vector(parts) })
    }
}

/// A generator α with a small monic polynomial, and the ring of integers in the field of that polynomial.
///
/// An order with the field's `discriminant` is maximal, so the index of α need not be factored. If it hides a
/// prime from the quick search, α is aθ after all.
fn reduced_order(field: &NumberField, discriminant: &Integer, primes: &[Prime]) -> Result<(Element, Order)> {
    let reduction = field.reduced_polynomial()?;
    let options = Options::new().known_primes(primes.iter().cloned()).effort(Effort::Quick);
    let (order, _) =
        NumberField::with_options(reduction.polynomial().clone(), &options)?.maximal_order()?.into_parts();
    if order.discriminant()? == *discriminant {
        return Ok((reduction.root().clone(), order));
    }
    let leading = field.polynomial().rat_poly().numerator().primitive_part().leading().clone();
    let generator = field.element(&IntPoly::new([Integer::ZERO, leading]).into())?;
    let options = options.known_primes(field.critical_primes()?.into_parts().0).effort(Effort::Normal);
    let model = NumberField::with_options(generator.characteristic_polynomial()?, &options)?;
    Ok((generator, model.maximal_order()?.complete()?))
}

/// Two generators of the inverse of the different. PARI searches for them at random, which can take seconds.
fn codifferent(field: &NumberField) -> Result<[Polynomial; 2]> {
    // The primes of the different are known, so whatever is left unfactored is unramified.
    let different = field.different()?.into_parts().0;
    Ok(different.inverse()?.two_generators()?.complete()?.map(|generator| generator.polynomial()))
}
