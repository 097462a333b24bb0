//! The main loop of the Montes algorithm. The steps are numbered as in \[GMN\], Section 2.

use std::sync::Arc;

use montes_arith::parallel;

use crate::acceleration::Run;
use crate::base::{LocalBase, Polynomial};
use crate::expansion::Expansion;
use crate::node::{Branch, Edge, Node, descend};
use crate::obstacle::{Attempt, Obstacle, ensure};
use crate::polygon::Side;
use crate::residue::{Detail, Factor, ResidueRing, Splitting};
use crate::task::Task;

/// The branches of the tree of `f`, one for each of its factors modulo p.
pub(crate) fn branches<B: LocalBase>(
    base: &Arc<B>,
    f: &B::Poly,
    detail: Detail,
    splittings: &[Splitting],
    may_jump: bool,
) -> Attempt<Vec<Branch<B>>> {
    let algorithm = Algorithm { f, detail, splittings, may_jump, is_large: f.is_large() };
    let factors = base.residues().factor(&base.reduce(f), detail)?;
    algorithm.branches(base.residues(), factors, &|factor| {
        algorithm.main_loop(Task::order_zero(base, factor)?, Run::default())
    })
}

struct Algorithm<'a, B: LocalBase> {
    f: &'a B::Poly,
    detail: Detail,
    splittings: &'a [Splitting],
    /// Whether Newton's step may shorten a run of refinements.
    may_jump: bool,
    /// Whether sides and branches are worth sharing between threads.
    is_large: bool,
}

/// What builds the tree above a repeated factor.
type Explorer<'a, B> = &'a (dyn Fn(&Factor) -> Attempt<Box<Node<B>>> + Sync);

impl<B: LocalBase> Algorithm<'_, B> {
    /// One pass of the main loop. Where the paper adds a type to its stack, this calls itself.
    ///
    /// `run` serves only a short cut, and can be ignored on a first reading.
    fn main_loop(&self, task: Task<B>, run: Run) -> Attempt<Box<Node<B>>> {
        // 1. The principal polygon, and its share of the index.
        let digits = task.least_digits().max(run.digits());
        let expansion = Expansion::new(&task.type_, self.f, &task.key, task.multiplicity, digits)?;
        let (polygon, last) = (&expansion.polygon, expansion.polygon.last_side());
        let as_predicted = polygon.floor() == task.floor && last.h > task.cut * last.e as i64;
        ensure(as_predicted, "a polygon contradicts the one before it")?;
        let index = task.type_.residue_degree() as u64 * polygon.index(task.cut);

        // 2. For every side …
        let edge = |side| self.edge(&task, &expansion, side, run);
        let edges = parallel::try_map(self.is_large, polygon.sides.clone(), edge)?;
        let (digits, accelerated) = (expansion.digits, run.has_jumped());
        Ok(Box::new(Node {
            type_: task.type_,
            key: task.key,
            cut: task.cut,
            edges,
            index,
            digits,
            accelerated,
        }))
    }

    fn edge(&self, task: &Task<B>, expansion: &Expansion<B>, side: Side, run: Run) -> Attempt<Edge<B>> {
        // A side from abscissa 0 to 1 has a linear residual polynomial, so its type is complete.
        if side.end() == 1 {
            return Ok(Edge { side, residual: Vec::new(), branches: Vec::new() });
        }
        // 3. The residual polynomial, and its factors.
        let residual = expansion.residual_polynomial(side)?;
        let factors = task.type_.ring.factor(&residual, self.detail)?;
        // 4 to 8. For every factor ψ that is repeated, a new representative.
        let branches = self.branches(&task.type_.ring, factors, &|psi| {
            let next = match side.e * psi.degree() {
                1 => task.refinement(&side, psi)?,
                _ => task.higher_order(&side, psi)?,
            };
            let (next, run) =
                if self.may_jump { run.accelerate(task, expansion, next)? } else { (next, run) };
            self.main_loop(next, run)
        })?;
        Ok(Edge { side, residual, branches })
    }

    /// A simple factor completes its type (step 6; Theorem 2.2), and the others are explored.
    ///
    /// A factor that was only known to be squarefree may prove reducible on the way. It is then explored
    /// again in two parts.
    fn branches(
        &self,
        ring: &ResidueRing,
        factors: Vec<Factor>,
        explore: Explorer<B>,
    ) -> Attempt<Vec<Branch<B>>> {
        let in_parallel = self.is_large && factors.iter().filter(|psi| psi.multiplicity > 1).count() > 1;
        let groups = parallel::try_map(in_parallel, factors, |factor| {
            if let Some(part) = self.splittings.iter().find_map(|known| known.part_of(ring, &factor)) {
                return self.branches(ring, ring.split_factor(factor, part)?, explore);
            }
            if factor.multiplicity == 1 {
                return Ok(vec![Branch { factor, node: None }]);
            }
            match descend(|| explore(&factor)) {
                Ok(node) => Ok(vec![Branch { factor, node: Some(node) }]),
                Err(Obstacle::Factor { depth, factor: part })
                    if depth == ring.depth() + 1 && factor.degree() > 1 =>
                {
                    self.branches(ring, ring.split_factor(factor, part)?, explore)
                }
                Err(obstacle) => Err(obstacle),
            }
        })?;
        Ok(groups.into_iter().flatten().collect())
    }
}
