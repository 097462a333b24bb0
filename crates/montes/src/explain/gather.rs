//! Reading the engine's tree into the record.
//!
//! The tree keeps no expansions, since they would cost every caller memory. They are computed again
//! with the engine's keys and valuations, and held against its sides.

use std::sync::Arc;

use montes_arith::monitor::checkpoint;
use montes_arith::{IntPoly, Integer, NumberTheory};

use super::record::{Branch, Ideal, Level, Local, Ordinate, Origin, Outcome, Residual, Side, Step, Type};
use crate::basis::denominator_exponents;
use crate::error::ensure;
use crate::om::{self, Detail, InitialForm, LocalBase, Node, Tree};
use crate::{Error, Form, Method, MethodReport, NumberField, Prime, Result};

/// Up to this degree the record has the basis and the generators of the prime ideals.
const MOST_ELEMENTS: usize = 32;

/// An expansion is exact if all of it has about this many binary digits or fewer.
const EXACT_BITS: u64 = 1 << 16;

/// The derivation at `prime`, for a field whose method is the engine.
pub(super) fn local(field: &NumberField, prime: &Prime) -> Result<Local> {
    let tree = field.tree(prime.value(), Detail::Primes)?;
    let has_elements = field.degree() <= MOST_ELEMENTS;
    let mut ideal_at_leaf = vec![0; tree.leaves.len()];
    let mut ideals = Vec::new();
    for ideal in field.primes_above(prime)? {
        ideal_at_leaf[ideal.place()?.number] = ideals.len();
        ideals.push(Ideal {
            e: ideal.ramification_index(),
            f: ideal.residue_degree(),
            different_exponent: ideal.different_exponent()?,
            generator: has_elements.then(|| ideal.generator()).transpose()?,
        });
    }

    let (branches, steps) = walk(&tree, ideal_at_leaf)?;
    let basis = || -> Result<Vec<_>> {
        field.order_maximal_at(std::slice::from_ref(prime))?.basis(Form::Hermite)?.collect()
    };
    let local = Local {
        prime: prime.clone(),
        branches,
        steps,
        ideals,
        excess: field.model().excess_index(prime.value()),
        exponents: denominator_exponents(&tree)?,
        basis: has_elements.then(basis).transpose()?,
        tables: tables(field, prime)?,
    };
    ensure(local.model_index() == tree.index, "the lattice points shown are not those of the index")?;
    let agrees = |report: &MethodReport| report.index_valuation() == local.index_valuation();
    ensure(local.tables.iter().all(agrees), "a table contradicts the polygons")?;
    Ok(local)
}

/// The reports of the papers on quartics that cover this field.
fn tables(field: &NumberField, prime: &Prime) -> Result<Vec<MethodReport>> {
    let reports = [Method::Quartic, Method::Trinomial].map(|method| field.method_report(method, prime));
    reports.into_iter().filter(|report| !matches!(report, Err(Error::OutOfRange { .. }))).collect()
}

/// A branch that is still to be read.
struct Pending<'a> {
    /// The positions of its step and of its side; `None` for a factor modulo p.
    start: Option<(usize, usize)>,
    psi: Residual,
    multiplicity: usize,
    /// `None` for a leaf.
    node: Option<&'a Node>,
}

/// The branches modulo p and all steps. It does not recurse, since a run can have thousands of steps.
fn walk(tree: &Tree, ideal_at_leaf: Vec<usize>) -> Result<(Vec<Branch>, Vec<Step>)> {
    let (mut roots, mut steps, mut ideals) = (Vec::new(), Vec::<Step>::new(), ideal_at_leaf.into_iter());
    let mut stack = Vec::new();
    for om::Branch { factor, node } in tree.branches.iter().rev() {
        let psi = factor.psi.iter().map(|c| reduced(c, tree.base.p(), 1)).collect();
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
                for om::Branch { factor, node: child } in edge.branches.iter().rev() {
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
fn descent(node: &Node, branch: &Pending<'_>, steps: &[Step]) -> (Type, Origin) {
    let psi = branch.psi.clone();
    let Some((parent, side)) = branch.start.map(|(step, side)| (&steps[step], &steps[step].sides[side]))
    else {
        return (Type { psi, levels: Vec::new() }, Origin::Representative);
    };
    let mut type_ = parent.type_.clone();
    if node.key.degree() == parent.key.degree() {
        return (type_, if node.accelerated { Origin::Newton } else { Origin::Refinement });
    }
    let (key, key_value) = (parent.key.clone(), parent.key_value_on(side));
    type_.levels.push(Arc::new(Level { key, slope: side.slope(), psi, key_value }));
    (type_, Origin::Representative)
}

/// The polygon of a node, still without its branches.
fn step(tree: &Tree, node: &Node, branch: &Pending<'_>, steps: &[Step]) -> Result<Step> {
    let (coefficients, precision) = expansion(tree, node, branch.multiplicity)?;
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
        key: node.key.clone(),
        key_value,
        cutting_slope: node.cut - key_value,
        coefficients,
        precision,
        ordinates: forms.iter().zip(0..).map(ordinate).collect(),
        sides,
        lattice_points: 0,
    };
    step.lattice_points = step.columns().map(|(_, ys)| (ys.end() + 1 - ys.start()) as u64).sum();
    let is_vertex = |side: &Side| step.ordinates[side.to.0] == Ordinate::Exact(side.to.1);
    ensure(step.sides.iter().all(is_vertex), "the points shown are not those of the polygon")?;
    Ok(step)
}

/// The engine plots the values of the aᵢ, and the paper those of the aᵢφⁱ.
fn sheared(node: &Node, side: om::Side) -> Side {
    let point = |x: usize| (x, side.floor_at(x) + x as i64 * node.type_.key_value);
    Side { from: point(side.start), to: point(side.end()), residual: None, branches: Vec::new() }
}

/// The coefficients of the expansion in the node's key, and their precision.
fn expansion(tree: &Tree, node: &Node, length: usize) -> Result<(Vec<IntPoly>, Option<u64>)> {
    checkpoint()?;
    let (polynomial, key) = (&*tree.polynomial, &*node.key);
    let degree = polynomial.degree() as u64;
    // Each division by the key multiplies by about its coefficients.
    let growth = if *key == IntPoly::x() { 0 } else { key.max_bits() * degree / key.degree() as u64 };
    if growth > 0 && (polynomial.max_bits() + growth) * degree > EXACT_BITS {
        return Ok((tree.base.precision(node.digits).expand(polynomial, key, length + 1), Some(node.digits)));
    }
    if growth == 0 {
        return Ok((polynomial.coefficients().iter().cloned().map(IntPoly::constant).collect(), None));
    }
    Ok((super::notation::digits(polynomial, key), None))
}

/// The exponents of p and the keys in the type's `πᵢ = φ^l · πᵢ₋₁^l'`, where `l·h + l'·e = 1`.
fn uniformizer(type_: &om::Type) -> Vec<Integer> {
    let Some(level) = &type_.level else { return vec![Integer::ONE] };
    let below = Integer::from((1 - level.bezout * level.h) / level.e as i64);
    let exponents = uniformizer(&level.below).into_iter().map(|exponent| exponent * &below);
    exponents.chain([level.bezout.into()]).collect()
}

fn residual(type_: &om::Type, polynomial: &[IntPoly]) -> Residual {
    polynomial.iter().map(|element| coordinates(type_, element)).collect()
}

/// The engine keeps a residue field flat, and the paper as a tower.
fn coordinates(type_: &om::Type, element: &IntPoly) -> Vec<Integer> {
    match &type_.level {
        None => reduced(element, type_.base.p(), type_.ring.dimension()),
        Some(level) if level.f == 1 => coordinates(&level.below, element),
        Some(level) => {
            let mut parts = type_.ring.split(element);
            parts.resize(level.f, IntPoly::zero());
            parts.iter().flat_map(|part| coordinates(&level.below, part)).collect()
        }
    }
}

fn reduced(element: &IntPoly, p: &Integer, count: usize) -> Vec<Integer> {
    (0..count).map(|i| element.coefficient(i).modulo(p)).collect()
}
