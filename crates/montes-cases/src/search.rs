//! Splitting the space of parameters until each cell is decided.

use std::collections::HashMap;

use montes_arith::monitor::{checkpoint, report};

use crate::cell::{Cell, Congruence, SplitChoice, part, pseudo_random};
use crate::decide::{Problem, Proof, SimpleZero};
use crate::facts::{ClassSet, Facts, FactsList};
use crate::weights::Weights;
use crate::{Integer, Result};

/// Once a search has this many cells, a sample forecasts how many it will need.
const FORECAST_FROM: usize = 20_000;

/// The size of the sample at each level of the tree, in a forecast.
const SAMPLE: usize = 1000;

/// A place in [`Partition::facts`].
pub(crate) type FactsId = usize;

/// A vertex of the tree of cells.
pub(crate) struct Node {
    pub(crate) cell: Cell,
    pub(crate) outcome: Outcome,
}

/// Whether a cell was split or decided, and how.
pub(crate) enum Outcome {
    /// The p parts of the cell, by the next digit of `parameter`, are the nodes from `first` on.
    Split {
        parameter: usize,
        first: usize,
    },
    /// All members scale by the weights at this place of [`Search::weights`].
    Scale(usize),
    Open,
    /// As [`Proof::Constant`].
    Constant {
        id: FactsId,
        valuation: u64,
        units: ClassSet,
    },
    SimpleZero(Box<SimpleZero<FactsId>>),
}

/// The tree of cells. The root is first, and parts come after their whole.
#[derive(Default)]
pub(crate) struct Partition {
    pub(crate) nodes: Vec<Node>,
    pub(crate) facts: FactsList,
}

/// What to do with one cell.
enum Step {
    Split(usize),
    Scale(usize),
    Open,
    Proved(Proof),
}

/// A breadth-first subdivision of Z_pʳ, with its limits.
#[derive(Clone, Copy)]
pub(crate) struct Search<'a> {
    pub(crate) problem: &'a Problem,
    pub(crate) weights: &'a [Weights],
    pub(crate) parameters: usize,
    /// p, as a machine word.
    pub(crate) radix: usize,
    /// The most digits of a parameter, except to part the cells that scale from the others.
    pub(crate) depth: u64,
    pub(crate) most_cells: usize,
}

impl Search<'_> {
    /// The partition into decided, scaling and open cells; `None` if it would exceed `most_cells`.
    pub(crate) fn run(&self) -> Result<Option<Partition>> {
        self.run_on(vec![vec![Congruence::FREE; self.parameters]])
    }

    /// As [`Search::run`], for the members of `cells` only.
    pub(crate) fn run_on(&self, cells: Vec<Cell>) -> Result<Option<Partition>> {
        let nodes = cells.into_iter().map(|cell| Node { cell, outcome: Outcome::Open }).collect();
        let mut partition = Partition { nodes, ..Partition::default() };
        let (mut done, mut forecast) = (0, None);
        while let Some(Node { cell, .. }) = partition.nodes.get(done) {
            let count = partition.nodes.len();
            if forecast.is_none() && count > FORECAST_FROM {
                forecast = Some(self.forecast(&partition.nodes[done..])? + count);
            }
            // A forecast is rough, so only one that is far too high stops the search.
            if count > self.most_cells || forecast > Some(2 * self.most_cells) {
                return Ok(None);
            }
            report("deciding classes", done as u64, forecast.map(|total| total.max(count) as u64))?;
            partition.nodes[done].outcome = match self.step(cell)? {
                Step::Split(parameter) => {
                    let parts = (0..self.radix).map(|digit| part(cell, parameter, &self.problem.p, digit));
                    let parts: Vec<_> = parts.map(|cell| Node { cell, outcome: Outcome::Open }).collect();
                    partition.nodes.extend(parts);
                    Outcome::Split { parameter, first: count }
                }
                Step::Scale(number) => Outcome::Scale(number),
                Step::Open => Outcome::Open,
                Step::Proved(proof) => partition.record(proof, &self.problem.p)?,
            };
            done += 1;
        }
        partition.prefer_quotients(self.problem)?;
        Ok(Some(partition))
    }

    fn step(&self, cell: &Cell) -> Result<Step> {
        if let Some(step) = self.towards_scaling(cell) {
            return Ok(step);
        }
        let mut split = SplitChoice::new(cell, self.depth);
        Ok(match self.problem.decide(cell, &mut split)? {
            Some(proof) => Step::Proved(proof),
            None => split.parameter().map_or(Step::Open, Step::Split),
        })
    }

    /// The step for a cell in which some members scale. It splits the parameter with the least ratio of digits
    /// to weight. That follows the Newton polygon, so the parts in which no member scales are soon decided.
    fn towards_scaling(&self, cell: &Cell) -> Option<Step> {
        let mut step = None;
        for (number, Weights { parameters: weights, .. }) in self.weights.iter().enumerate() {
            let divides = |(class, &weight): (&Congruence, &u64)| {
                (&class.residue % self.problem.p.pow(weight.min(class.digits))).is_zero()
            };
            if cell.iter().zip(weights).all(divides) {
                let behind = (0..cell.len()).filter(|&i| cell[i].digits < weights[i]);
                match behind
                    .min_by(|&i, &j| (cell[i].digits * weights[j]).cmp(&(cell[j].digits * weights[i])))
                {
                    Some(parameter) => step = step.or(Some(Step::Split(parameter))),
                    None => return Some(Step::Scale(number)),
                }
            }
        }
        step
    }

    /// About how many cells lie below `pending`, or at least twice the limit. It runs the search on a sample,
    /// which is thinned again in each generation.
    fn forecast(&self, pending: &[Node]) -> Result<usize> {
        let thinned = |count: usize| {
            let kept = count.min(SAMPLE);
            let draw = move |j: usize| (j * count + pseudo_random(j as u64) as usize % count) / kept;
            (0..kept).map(move |j| if kept == count { j } else { draw(j) })
        };
        let mut sample: Vec<Cell> = thinned(pending.len()).map(|i| pending[i].cell.clone()).collect();
        let (mut generation, mut total) = (pending.len(), 0);
        while !sample.is_empty() && total <= 2 * self.most_cells {
            let mut splits = Vec::new();
            for cell in &sample {
                checkpoint()?;
                if let Step::Split(parameter) = self.step(cell)? {
                    splits.push((cell, parameter));
                }
            }
            generation = generation * splits.len() * self.radix / sample.len();
            total += generation;
            let nth = |i: usize| {
                let (cell, parameter) = splits[i / self.radix];
                part(cell, parameter, &self.problem.p, i % self.radix)
            };
            sample = thinned(splits.len() * self.radix).map(nth).collect();
        }
        Ok(total)
    }
}

impl Partition {
    pub(crate) fn is_complete(&self) -> bool {
        !self.nodes.iter().any(|node| matches!(node.outcome, Outcome::Open))
    }

    fn record(&mut self, proof: Proof, p: &Integer) -> Result<Outcome> {
        let mut id = |facts| self.facts.with_field_index(facts, p).map(|facts| self.facts.id(facts));
        Ok(match proof {
            Proof::Constant { facts, valuation, units } => {
                Outcome::Constant { id: id(facts)?, valuation, units }
            }
            Proof::SimpleZero(SimpleZero { from, facts, subdiscriminant }) => {
                let [even, odd] = facts.map(|facts| facts.into_iter().map(&mut id).collect::<Result<_>>());
                Outcome::SimpleZero(Box::new(SimpleZero { from, facts: [even?, odd?], subdiscriminant }))
            }
        })
    }

    /// Gives the basis of a simple zero of Δ to the cells around it on which that basis holds too. Each cell would
    /// otherwise be a row of its own, with the digits of its double root.
    fn prefer_quotients(&mut self, problem: &Problem) -> Result<()> {
        // The facts at the simple zeros with their v(S), keyed by those facts without the last element.
        let mut offers: HashMap<Facts, Vec<(FactsId, u64)>> = HashMap::new();
        for node in self.nodes.iter().filter(|_| problem.options.basis) {
            let Outcome::SimpleZero(zero) = &node.outcome else { continue };
            for &id in zero.facts.iter().flatten() {
                let known = offers.entry(Facts { quotient: None, ..self.facts[id].clone() }).or_default();
                if !known.contains(&(id, zero.subdiscriminant)) {
                    known.push((id, zero.subdiscriminant));
                }
            }
        }
        for Node { cell, outcome } in self.nodes.iter_mut().filter(|_| !offers.is_empty()) {
            checkpoint()?;
            let Outcome::Constant { id, .. } = outcome else { continue };
            let facts = &self.facts[*id];
            let Some(rows @ [lower @ .., last]) = facts.basis.as_deref() else { continue };
            let offered = offers.get(&Facts { basis: Some(lower.to_vec()), ..facts.clone() });
            let holds = |&&(offer, subdiscriminant): &&(FactsId, u64)| {
                let ends_in = |quotient| problem.ends_in_quotient(cell, rows, quotient, subdiscriminant);
                last.exponent > 0 && self.facts[offer].quotient.is_some_and(ends_in)
            };
            if let Some(&(offer, _)) = offered.into_iter().flatten().find(holds) {
                *id = offer;
            }
        }
        Ok(())
    }
}
