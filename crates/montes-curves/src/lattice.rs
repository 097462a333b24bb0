//! The localisations of a fractional ideal, as F_q\[t\]-modules of polynomials in the root y of the monic model,
//! and a triangular basis of their sum.

use std::sync::Arc;

use montes_arith::fq::{BiPoly, FqModulus, FqPoly};
use montes_om::basis::{BasisElement, Hermite, LocalBasis, Rows, Staircase};

use crate::Result;
use crate::fibre::Fibre;
use crate::fraction::Fraction;
use crate::model::Model;
use crate::singular::Nodes;

/// Whether a triangular basis is brought to Hermite form.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Form {
    Triangular,
    Hermite,
}

/// The ideal above a finite prime that allows a pole of order `depths[i]` at leaf i. No depth is negative,
/// and one at least is below the leaf's ramification index.
pub(crate) fn of_fibre(fibre: &Fibre, depths: &[i64]) -> Result<Staircase<FqPoly>> {
    let mut local = Staircase::<FqPoly>::of_ideal(&fibre.tree, depths)?;
    let row = |row: usize| {
        let numerator = if local.stairs().is_step(row) { local.numerator(row) } else { BiPoly::default() };
        let (numerator, denominator) = fibre.chart.to_global(&numerator, local.stairs().at(row));
        (denominator, Some(numerator))
    };
    Ok(Staircase::new((0..fibre.tree.polynomial.degree()).map(row))?)
}

/// The maximal order at a factor `modulus` of the `nodes`. As in Dedekind's criterion, the model over the
/// polynomial of the singular points is integral when divided by the prime. With `conductor`, it is the
/// conductor over the prime: the polynomials that vanish at the singular points, divided by the prime.
pub(crate) fn of_nodes(
    model: &Model,
    nodes: &Nodes,
    modulus: FqPoly,
    conductor: bool,
) -> Result<Staircase<FqPoly>> {
    let count = nodes.points.degree() as u64;
    let in_y = nodes.points.coefficients().iter().zip(0..).map(|(c, i)| c * &model.scale.pow(count - i));
    let points = BiPoly::new(in_y);
    let step =
        if conductor { points } else { FqModulus::new(modulus.clone()).div_rem(&model.monic, &points).0 };
    let below = (0..step.degree()).map(|_| (modulus.field().one(), None));
    let above = (step.degree()..model.degree()).map(|_| (modulus.clone(), Some(step.clone())));
    Ok(Staircase::new(below.chain(above))?)
}

/// The equation order at a `part` of the model's b that is prime to the rest of the leading coefficient.
pub(crate) fn of_equation_order(model: &Model, part: &FqPoly) -> Staircase<FqPoly> {
    LocalBasis::equation_order(&Arc::new(model.monic.clone()), part).into_staircase()
}

/// A triangular basis, in this `form`, of the sum of `parts`, whose denominators are coprime.
pub(crate) fn basis_of_sum(
    model: &Model,
    parts: Vec<Staircase<FqPoly>>,
    form: Form,
) -> Result<Vec<Fraction>> {
    let rows = Rows::of_module(
        &model.scale.field().one(),
        model.degree(),
        parts,
        (form == Form::Hermite).then(Hermite::default),
    );
    rows.map(
        |row| Ok(row.map(|BasisElement { numerator, denominator }| Fraction { numerator, denominator })?),
    )
    .collect()
}

/// The Hermite basis of the order that is maximal at the finite primes of `fibres`, and is the equation order
/// at the others. There the model's b must be the whole leading coefficient.
pub(crate) fn order_maximal_at(model: &Model, fibres: &[Fibre]) -> Result<Vec<Fraction>> {
    let (mut parts, mut rest) = (Vec::new(), model.scale.clone());
    for fibre in fibres {
        parts.push(of_fibre(fibre, &vec![0; fibre.tree.leaves.len()])?);
        rest = rest.coprime_part(&fibre.prime());
    }
    parts.extend((!rest.is_one()).then(|| of_equation_order(model, &rest)));
    basis_of_sum(model, parts, Form::Hermite)
}
