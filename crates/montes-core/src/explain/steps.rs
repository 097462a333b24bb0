//! Reading the engine's tree into the steps of a record, over any ground ring.
//!
//! The tree keeps no expansions, since they would cost every caller memory. They are computed again
//! with the engine's keys and valuations, and held against its sides.

use std::panic::AssertUnwindSafe;
use std::sync::Arc;

use montes_arith::Integer;
use montes_arith::monitor::checkpoint;
use montes_explain::record::{
    Branch, Level, Ordinate, Origin, Outcome, Poly, Residual, Scalar, Side, Step, Term, Terms, Type,
};
use montes_om::{InitialForm, LocalBase, Node, Polynomial, Precision, Residue, Tree};

use crate::error::{Error, Result, ensure};

/// A ground ring whose derivations can be shown.
pub trait Shown: LocalBase {
    /// The coefficients, ascending.
    fn scalars(poly: &Self::Poly) -> Poly;

    /// The least lift of a residue modulo p.
    fn residue(&self, residue: &Residue) -> Scalar;

    /// Each coefficient with its valuation, and `None` for zero. With a `precision`, its least representative.
    fn valued(&self, poly: &Self::Poly, precision: Option<u64>) -> Vec<Option<(Scalar, u64)>>;

    /// Whether the exact expansion of `poly` in `key` is short enough to keep.
    fn expands_briefly(poly: &Self::Poly, key: &Self::Poly) -> bool;

    /// The exact expansion in a monic `key`, up to the last coefficient that is not zero.
    fn digits(poly: &Self::Poly, key: &Self::Poly) -> Vec<Self::Poly>;
}

/// A branch that is still to be read.
struct Pending<'a, B: Shown> {
    /// The positions of its step and of its side; `None` for a factor modulo p.
    start: Option<(usize, usize)>,
    psi: Residual,
    multiplicity: usize,
    /// `None` for a leaf.
    node: Option<&'a Node<B>>,
}

/// The branches modulo p and all steps. It does not recurse, since a run can have thousands of steps.
pub fn walk<B: Shown>(tree: &Tree<B>, ideal_at_leaf: Vec<usize>) -> Result<(Vec<Branch>, Vec<Step>)> {
    let (mut roots, mut steps, mut ideals) = (Vec::new(), Vec::<Step>::new(), ideal_at_leaf.into_iter());
    let mut stack = Vec::new();
    for montes_om::Branch { factor, node } in tree.branches.iter().rev() {
        let psi = factor.psi.iter().map(|c| vec![tree.base.residue(c)]).collect();
        stack.push(Pending { start: None, psi, multiplicity: factor.multiplicity, node: node.as_deref() });
    }
    while let Some(pending) = stack.pop() {
        let outcome = if let Some(node) = pending.node {
            let (number, step) = (steps.len(), step(tree, node, &pending, &steps)?);
            for (position, (edge, side)) in node.edges.iter().zip(&step.sides).enumerate().rev() {
                let start = Some((number, position));
                if edge.branches.is_empty() {
                    let psi = side.residual.clone().unwrap_or_default();
                    stack.push(Pending { start, psi, multiplicity: 1, node: None });
                }
                for montes_om::Branch { factor, node: child } in edge.branches.iter().rev() {
                    let psi = residual(&node.type_, &factor.psi);
                    stack.push(Pending {
                        start,
                        psi,
                        multiplicity: factor.multiplicity,
                        node: child.as_deref(),
                    });
                }
            }
            steps.push(step);
            Outcome::Step(number)
        } else {
            Outcome::Ideal(ideals.next().ok_or_else(|| Error::internal("a leaf has no prime ideal"))?)
        };
        let siblings = match pending.start {
            Some((step, side)) => &mut steps[step].sides[side].branches,
            None => &mut roots,
        };
        siblings.push(Branch { psi: pending.psi, multiplicity: pending.multiplicity, outcome });
    }
    Ok((roots, steps))
}

/// The type of the node at the end of a branch, and where its key comes from.
fn descent<B: Shown>(node: &Node<B>, branch: &Pending<'_, B>, steps: &[Step]) -> (Type, Origin) {
    let psi = branch.psi.clone();
    let Some((parent, side)) = branch.start.map(|(step, side)| (&steps[step], &steps[step].sides[side]))
    else {
        return (Type { psi, levels: Vec::new() }, Origin::Representative);
    };
    let mut type_ = parent.type_.clone();
    if node.key.degree() + 1 == parent.key.len() {
        return (type_, if node.accelerated { Origin::Newton } else { Origin::Refinement });
    }
    let (key, key_value) = (parent.key.clone(), parent.key_value_on(side));
    type_.levels.push(Arc::new(Level { key, slope: side.slope(), psi, key_value }));
    (type_, Origin::Representative)
}

/// The polygon of a node, still without its branches.
fn step<B: Shown>(tree: &Tree<B>, node: &Node<B>, branch: &Pending<'_, B>, steps: &[Step]) -> Result<Step> {
    checkpoint()?;
    let (polynomial, key) = (&*tree.polynomial, &*node.key);
    let precision = (!B::expands_briefly(polynomial, key)).then_some(node.digits);
    let coefficients = expansion(&*tree.base, polynomial, key, precision, branch.multiplicity + 1);
    let (key_value, ramification) = (node.type_.key_value, node.type_.ramification);
    let unknown = precision.map_or(i64::MAX, |digits| digits as i64 * ramification);
    let mut forms = Vec::new();
    for coefficient in &coefficients[..=branch.multiplicity] {
        checkpoint()?;
        forms.push(node.type_.initial_form(coefficient).filter(|form| form.value < unknown));
    }
    let ordinate = |(form, x): (&Option<InitialForm>, i64)| match (form, precision) {
        (Some(form), _) => Ordinate::Exact(form.value + x * key_value),
        (None, Some(_)) => Ordinate::AtLeast(unknown + x * key_value),
        (None, None) => Ordinate::Infinite,
    };
    let mut sides = Vec::new();
    for edge in &node.edges {
        let mut side = sheared(node, edge.side);
        if !edge.residual.is_empty() {
            side.residual = Some(residual(&node.type_, &edge.residual));
        } else if let [Some(left), Some(right), ..] = &forms[..] {
            // For a side from abscissa 0 to 1 the engine needs no height and no residual polynomial.
            let linear = node.type_.ring.monic(vec![node.type_.residue(left), node.type_.residue(right)])?;
            (side.from.1, side.residual) = (left.value, Some(residual(&node.type_, &linear)));
        }
        sides.push(side);
    }
    let (type_, origin) = descent(node, branch, steps);
    let mut step = Step {
        parent: branch.start.map(|(step, _)| step),
        origin,
        type_,
        ramification,
        uniformizer: uniformizer(&node.type_),
        key: B::scalars(&node.key).into(),
        key_value,
        cutting_slope: node.cut - key_value,
        coefficients: coefficients.iter().map(B::scalars).collect(),
        precision,
        ordinates: forms.iter().zip(0..).map(ordinate).collect(),
        sides,
        lattice_points: 0,
        terms: AssertUnwindSafe(terms(node, coefficients, precision)),
    };
    step.lattice_points = step.columns().map(|(_, ys)| (ys.end() + 1 - ys.start()) as u64).sum();
    let is_vertex = |side: &Side| step.ordinates[side.to.0] == Ordinate::Exact(side.to.1);
    ensure(step.sides.iter().all(is_vertex), "the points shown are not those of the polygon")?;
    Ok(step)
}

/// The engine plots the values of the aᵢ, and the paper those of the aᵢφⁱ.
fn sheared<B: Shown>(node: &Node<B>, side: montes_om::Side) -> Side {
    let point = |x: usize| (x, side.floor_at(x) + x as i64 * node.type_.key_value);
    Side { from: point(side.start), to: point(side.end()), residual: None, branches: Vec::new() }
}

/// The whole exact expansion of `poly` in `key`, or its first `count` coefficients to a `precision`.
fn expansion<B: Shown>(
    base: &B,
    poly: &B::Poly,
    key: &B::Poly,
    precision: Option<u64>,
    count: usize,
) -> Vec<B::Poly> {
    precision.map_or_else(|| B::digits(poly, key), |digits| base.precision(digits).expand(poly, key, count))
}

fn terms<B: Shown>(node: &Node<B>, coefficients: Vec<B::Poly>, precision: Option<u64>) -> Box<Terms> {
    let (type_, key) = (node.type_.clone(), node.key.clone());
    Box::new(move |index| {
        let (poly, precision) = index.map_or((&*key, None), |i| (&coefficients[i], precision));
        let mut parts = vec![(poly.clone(), Vec::new())];
        for level in std::iter::successors(type_.level.as_ref(), |level| level.below.level.as_ref()) {
            for (part, exponents) in std::mem::take(&mut parts) {
                let count = part.degree() / level.key.degree() + 1;
                let digits =
                    expansion(&*type_.base, &part, &level.key, precision, count).into_iter().enumerate();
                let nonzero = digits.rev().filter(|(_, digit)| !digit.is_zero());
                parts.extend(nonzero.map(|(j, digit)| (digit, [&[j], &exponents[..]].concat())));
            }
        }
        let mut terms = Vec::new();
        for (part, exponents) in parts {
            for (j, valued) in type_.base.valued(&part, precision).into_iter().enumerate().rev() {
                let exponents = [&[j], &exponents[..]].concat();
                terms.extend(valued.map(|(coefficient, valuation)| Term {
                    coefficient,
                    valuation,
                    exponents,
                }));
            }
        }
        terms
    })
}

/// The exponents of p and the keys in the type's `πᵢ = φ^l · πᵢ₋₁^l'`, where `l·h + l'·e = 1`.
fn uniformizer<B: Shown>(type_: &montes_om::Type<B>) -> Vec<Integer> {
    let Some(level) = &type_.level else { return vec![Integer::ONE] };
    let below = Integer::from((1 - level.bezout * level.h) / level.e as i64);
    let exponents = uniformizer(&level.below).into_iter().map(|exponent| exponent * &below);
    exponents.chain([level.bezout.into()]).collect()
}

fn residual<B: Shown>(type_: &montes_om::Type<B>, polynomial: &[Residue]) -> Residual {
    polynomial.iter().map(|element| coordinates(type_, element)).collect()
}

/// The engine keeps a residue field flat, and the paper as a tower.
fn coordinates<B: Shown>(type_: &montes_om::Type<B>, element: &Residue) -> Vec<Scalar> {
    let degree = type_.level.as_ref().map_or_else(|| type_.residue_degree(), |level| level.f);
    let mut parts = if degree == 1 { vec![element.clone()] } else { type_.ring.split(element) };
    parts.resize(degree, Residue::zero());
    match &type_.level {
        None => parts.iter().map(|part| type_.base.residue(part)).collect(),
        Some(level) => parts.iter().flat_map(|part| coordinates(&level.below, part)).collect(),
    }
}
