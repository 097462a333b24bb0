//! The main loop of the Montes algorithm.

use std::sync::Arc;

use montes_arith::monitor::checkpoint;
use montes_arith::{IntPoly, Integer};

use super::polygon::{Side, lattice_points, lower_hull};
use super::residue::{Factor, Residue, ResidueRing, from_constants, to_constants};
use super::tree::{Branch, Edge, Node, descend};
use super::types::{InitialForm, Type};
use super::{Attempt, Base, Detail, Divider, Obstacle};
use crate::error::ensure;
use crate::parallel;

/// After this many plain refinements in a row, Newton's step is tried.
const PLAIN_REFINEMENTS: u32 = 2;

struct Grower<'a> {
    polynomial: &'a IntPoly,
    detail: Detail,
    large: bool,
}

/// A branch that is still to be explored.
struct Task {
    type_: Arc<Type>,
    key: Arc<IntPoly>,
    /// The length of the principal polygon.
    multiplicity: usize,
    cut: i64,
    /// The ordinate of the last vertex, which the parent's polygon predicts.
    floor: i64,
    /// A guess at the digits that the polygon needs.
    digits: u64,
    /// How many refinements without a fork led here, and the cut before the first of them.
    run: (u32, i64),
    accelerated: bool,
}

/// The first coefficients of an expansion, to enough digits to decide their polygon.
struct Expansion {
    coefficients: Vec<IntPoly>,
    /// `None` where the value is beyond the precision.
    forms: Vec<Option<InitialForm>>,
    sides: Vec<Side>,
    digits: u64,
}

/// The branches of the tree of `polynomial`, one for each of its factors modulo p.
pub(super) fn branches(base: &Arc<Base>, polynomial: &IntPoly, detail: Detail) -> Attempt<Vec<Branch>> {
    let grower = Grower { polynomial, detail, large: parallel::is_large(polynomial) };
    let ring = base.residues();
    let factors = ring.factor(&to_constants(&ring.modulus().reduce(polynomial)), detail)?;
    grower.follow(ring, factors, &|factor| {
        let (type_, key) = (Type::order_zero(base, &factor.psi)?, Arc::new(from_constants(&factor.psi)));
        Ok(Task {
            type_,
            key,
            multiplicity: factor.multiplicity,
            cut: 0,
            floor: 0,
            digits: 2,
            run: (0, 0),
            accelerated: false,
        })
    })
}

impl Grower<'_> {
    /// Explores each repeated factor. One that proves reducible on the way is explored again in two parts.
    fn follow(
        &self,
        ring: &ResidueRing,
        factors: Vec<Factor>,
        task: &(dyn Fn(&Factor) -> Attempt<Task> + Sync),
    ) -> Attempt<Vec<Branch>> {
        let large = self.large && factors.iter().filter(|factor| factor.multiplicity > 1).count() > 1;
        let groups = parallel::try_map(large, factors, |factor| {
            if factor.multiplicity == 1 {
                return Ok(vec![Branch { factor, node: None }]);
            }
            match task(&factor).and_then(|task| descend(|| self.node(task))) {
                Ok(node) => Ok(vec![Branch { factor, node: Some(node) }]),
                Err(Obstacle::Factor { depth, factor: part })
                    if depth == ring.depth() + 1 && factor.psi.len() > 2 =>
                {
                    let rest = ring.div_rem(factor.psi.clone(), &part).0;
                    ensure(part.len() > 1 && rest.len() > 1, "a zero divisor gave no proper factor")?;
                    self.follow(ring, [part, rest].map(|psi| Factor { psi, ..factor }).into(), task)
                }
                Err(obstacle) => Err(obstacle),
            }
        })?;
        Ok(groups.into_iter().flatten().collect())
    }

    fn node(&self, task: Task) -> Attempt<Box<Node>> {
        let expansion = self.expansion(&task)?;
        let large = self.large && expansion.sides.len() > 1;
        let edges =
            parallel::try_map(large, expansion.sides.clone(), |side| self.edge(&task, &expansion, side))?;
        let index = task.type_.ring.dimension() as u64 * lattice_points(&expansion.sides, task.cut);
        let Task { type_, key, cut, accelerated, .. } = task;
        Ok(Box::new(Node { type_, key, cut, edges, index, digits: expansion.digits, accelerated }))
    }

    /// Expands the polynomial in the key, and raises the precision until the polygon is decided.
    fn expansion(&self, task: &Task) -> Attempt<Expansion> {
        let (type_, length) = (&task.type_, task.multiplicity);
        let least = type_.digits(task.floor + length as i64 * task.cut);
        let mut digits = task.digits.max(least + least / 8 + 2).max(type_.base.word_digits());
        loop {
            checkpoint()?;
            let coefficients = type_.base.precision(digits).expand(self.polynomial, &task.key, length + 1);
            let unknown = digits as i64 * type_.ramification;
            let forms =
                parallel::try_map(self.large && task.key.degree() > 8, coefficients.iter().collect(), |a| {
                    checkpoint().map(|()| type_.initial_form(a).filter(|form| form.value < unknown))
                })?;
            let sides = lower_hull(forms.iter().map(|form| form.as_ref().map_or(unknown, |form| form.value)));
            // However high the first point is, it changes nothing once the second is a vertex.
            if forms[0].is_some() || sides[0].end() == 1 {
                let last = sides[sides.len() - 1];
                let as_predicted = last.floor_at(length) == task.floor && last.h > task.cut * last.e as i64;
                ensure(as_predicted, "a polygon contradicts the one before it")?;
                return Ok(Expansion { coefficients, forms, sides, digits });
            }
            digits *= 2;
        }
    }

    fn edge(&self, task: &Task, expansion: &Expansion, side: Side) -> Attempt<Edge> {
        if side.end() == 1 {
            return Ok(Edge { side, residual: Vec::new(), branches: Vec::new() });
        }
        let (type_, ring) = (&task.type_, &task.type_.ring);
        let residue = |(x, y): (usize, i64)| match &expansion.forms[x] {
            Some(form) if form.value == y => type_.residue(form),
            _ => Residue::zero(),
        };
        let residual = ring.monic(side.points().map(residue).collect())?;
        // In a product of fields, a vertex must be one at every prime.
        ring.inverse(&residual[0])?;
        let factors = ring.factor(&residual, self.detail)?;
        let branches = self.follow(ring, factors, &|factor| child(task, expansion, &side, factor))?;
        Ok(Edge { side, residual, branches })
    }
}

/// The task for a repeated factor on a side: a type of higher order, or a refined key.
fn child(parent: &Task, expansion: &Expansion, side: &Side, factor: &Factor) -> Attempt<Task> {
    let (multiplicity, growth) = (factor.multiplicity, side.e * (factor.psi.len() - 1));
    let type_ = parent.type_.extend(&parent.key, side, &factor.psi)?;
    let mut key = parent.type_.representative(&parent.key, side, &factor.psi)?;
    let cut = growth as i64 * side.h;
    let floor = side.intercept() - multiplicity as i64 * cut;
    let continues_run = growth == 1 && multiplicity == parent.multiplicity;
    let run = if continues_run { (parent.run.0 + 1, parent.run.1) } else { (0, cut) };
    let (mut digits, mut accelerated) = (0, false);
    if run.0 > PLAIN_REFINEMENTS {
        let goal = 2 * cut - run.1;
        if let Some(closer) = centre(parent, expansion, cut, goal)?
            && type_.value(&(&closer - &key)).is_none_or(|value| value > cut)
        {
            (key, digits) = (closer, type_.digits(floor + multiplicity as i64 * (goal + 1)) + 2);
            accelerated = true;
        }
    }
    Ok(Task { type_, key: Arc::new(key), multiplicity, cut, floor, digits, run, accelerated })
}

/// Newton's step towards the centre of a cluster of ℓ roots at which the key has value `slope`:
/// `key + a_{ℓ-1}/(ℓ·a_ℓ)`, to the value `goal`.
///
/// A plain refinement gains one unit, and this doubles the gain so far. When p divides ℓ it loses
/// v(ℓ) digits, so it fails at both ends of a run; the caller checks it against the plain step.
fn centre(task: &Task, expansion: &Expansion, slope: i64, goal: i64) -> Attempt<Option<IntPoly>> {
    let (type_, length) = (&task.type_, task.multiplicity);
    let (above, below) =
        (&expansion.coefficients[length - 1], &expansion.coefficients[length] * &Integer::from(length));
    let mut divider = Divider::new(type_, &below)?;
    if type_.value(above) != Some(divider.value() + slope) {
        return Ok(None);
    }
    Ok(Some(divider.quotient(above, &below, &task.key, slope, goal)? + &task.key))
}
