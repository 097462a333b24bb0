//! From decided cells to rows.
//!
//! Cells with the same facts and the same v(Δ) make one row. Around Δ = 0 that would give long lists
//! of classes, so there the rows are stated by conditions on Δ itself. That is done on each *neighbourhood*: a
//! maximal cell that holds a zero of Δ, and on which the facts are a function of v(Δ) and of the square class of Δ.

use std::collections::BTreeMap;
use std::ops::Range;

use montes_arith::monitor::report;

use crate::cell::{Cell, fraction, measure};
use crate::facts::{ClassSet, SquareClasses};
use crate::region::{Line, Regions, length};
use crate::search::{FactsId, Node, Outcome, Partition};
use crate::{Rational, Result};

/// v(Δ) is `from`, or if `is_infinite` any of `from + 2k`, and the unit part of Δ lies in `units`.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Progression {
    pub(crate) from: u64,
    pub(crate) is_infinite: bool,
    pub(crate) units: ClassSet,
}

/// What the cells of one row have in common: the facts and v(Δ), the facts and a condition on Δ, or a scaling.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum RowKey {
    Constant { id: FactsId, valuation: u64 },
    ByDiscriminant { id: FactsId, progression: Progression },
    Scale(usize),
    Open,
}

impl RowKey {
    /// The part of the table: 0 for a decided row, 1 for one that scales, and 2 for the open row.
    pub(crate) fn section(self) -> u8 {
        u8::from(matches!(self, RowKey::Scale(_))) + 2 * u8::from(self == RowKey::Open)
    }

    /// The least v(Δ) on a decided row.
    pub(crate) fn valuation(self) -> Option<u64> {
        match self {
            RowKey::Constant { valuation, .. } => Some(valuation),
            RowKey::ByDiscriminant { progression, .. } => Some(progression.from),
            RowKey::Scale(_) | RowKey::Open => None,
        }
    }
}

/// A row of the table.
pub(crate) struct Merged {
    pub(crate) key: RowKey,
    /// The congruence conditions of the row, as they are printed.
    pub(crate) lines: Vec<Line>,
    /// The cells of `lines`, without those in which Δ cannot meet the condition of the row.
    pub(crate) cells: Vec<Cell>,
    pub(crate) density: Rational,
}

/// The cells of one row, as places in [`Partition::nodes`].
#[derive(Default)]
struct RowCells {
    /// The cells all of whose members lie in the row.
    whole: Vec<usize>,
    /// The neighbourhoods on which the row is stated by its condition on Δ.
    neighbourhoods: Vec<usize>,
    /// Those of `neighbourhoods` in which some member meets that condition.
    met: Vec<usize>,
    /// For each cell around a simple zero of Δ, the measure of its members that lie in the row.
    shares: Vec<Rational>,
}

/// The facts for each square class of the unit part of Δ; `None` if no member has that class.
type ByClass = [Option<FactsId>; 4];

/// The facts on a neighbourhood of a zero of Δ, as a function of v(Δ) and of the square class of Δ.
struct FactsByDiscriminant<'a> {
    /// From this v(Δ) on, the facts are those of `periodic`.
    from: u64,
    /// By the parity of v(Δ), then by the square class.
    periodic: &'a [Vec<FactsId>; 2],
    /// For each v(Δ) below `from` that occurs.
    before: BTreeMap<u64, ByClass>,
}

/// Sorts the cells of a partition into rows.
struct Merger<'a> {
    nodes: &'a [Node],
    regions: Regions<'a>,
    classes: SquareClasses<'a>,
    rows: BTreeMap<RowKey, RowCells>,
}

/// The rows of the table of `partition`, in no particular order.
pub(crate) fn rows(partition: &Partition, regions: Regions<'_>) -> Result<Vec<Merged>> {
    let (nodes, classes) = (&partition.nodes[..], SquareClasses(regions.p));
    let mut merger = Merger { nodes, regions, classes, rows: BTreeMap::new() };
    merger.assign_cells();
    merger.prefer_congruences()?;
    let row = |(done, (&key, row)): (u64, (&RowKey, &RowCells))| {
        report("merging rows", done, Some(merger.rows.len() as u64))?;
        let is_by_discriminant = matches!(key, RowKey::ByDiscriminant { .. });
        let lines = merger.lines(if is_by_discriminant { &row.neighbourhoods } else { &row.whole })?;
        let cells =
            if is_by_discriminant { regions.cells(&merger.lines(&row.met)?) } else { regions.cells(&lines) };
        let measures =
            row.whole.iter().map(|&node| measure(&nodes[node].cell)).chain(row.shares.iter().cloned());
        Ok(Merged { key, lines, cells, density: measures.fold(Rational::from(0), |sum, part| &sum + &part) })
    };
    (0..).zip(&merger.rows).map(row).collect()
}

impl<'a> Merger<'a> {
    /// The printed conditions for the union of the cells of `nodes`.
    fn lines(&self, nodes: &[usize]) -> Result<Vec<Line>> {
        self.regions.lines(&nodes.iter().map(|&node| &self.nodes[node].cell).collect::<Vec<_>>())
    }

    /// The cells below `roots` that were not split.
    fn leaves(&self, roots: Range<usize>) -> impl Iterator<Item = usize> + use<'a> {
        let (nodes, parts, mut pending) = (self.nodes, self.regions.radix, Vec::from_iter(roots));
        std::iter::from_fn(move || {
            loop {
                let node = pending.pop()?;
                let Outcome::Split { first, .. } = nodes[node].outcome else { return Some(node) };
                pending.extend(first..first + parts);
            }
        })
    }

    /// Puts every cell in its rows. The p − 1 classes of one valuation may together be one neighbourhood.
    fn assign_cells(&mut self) {
        let (nodes, parts) = (self.nodes, self.regions.radix);
        let mut has_zero = vec![false; nodes.len()];
        for (number, node) in nodes.iter().enumerate().rev() {
            has_zero[number] = match node.outcome {
                Outcome::Split { first, .. } => has_zero[first..first + parts].contains(&true),
                _ => matches!(node.outcome, Outcome::SimpleZero(_)),
            };
        }
        let single = |node: usize| node..node + 1;
        let mut pending = vec![single(0)];
        while let Some(roots) = pending.pop() {
            if has_zero[roots.clone()].contains(&true)
                && let Some(function) = self.facts_by_discriminant(roots.clone())
            {
                self.add_neighbourhood(roots, &function);
                continue;
            }
            if roots.len() > 1 {
                pending.extend(roots.map(single));
                continue;
            }
            let key = match nodes[roots.start].outcome {
                Outcome::Split { parameter, first } => {
                    let apart = if nodes[first].cell[parameter].residue.is_zero() { 1 } else { parts };
                    pending.extend((first..first + apart).map(single));
                    pending.extend((apart < parts).then_some(first + apart..first + parts));
                    continue;
                }
                Outcome::Constant { id, valuation, .. } => RowKey::Constant { id, valuation },
                Outcome::Scale(number) => RowKey::Scale(number),
                // The cell of a simple zero is a neighbourhood by itself, so it never comes here.
                Outcome::Open | Outcome::SimpleZero(_) => RowKey::Open,
            };
            self.rows.entry(key).or_default().whole.push(roots.start);
        }
    }

    /// The facts on the cells below `roots` as a function of Δ; `None` if they are no such function.
    fn facts_by_discriminant(&self, roots: Range<usize>) -> Option<FactsByDiscriminant<'a>> {
        let (mut from, mut facts) = (u64::MAX, None);
        for node in self.leaves(roots.clone()) {
            match &self.nodes[node].outcome {
                Outcome::SimpleZero(zero) if *facts.get_or_insert(&zero.facts) == &zero.facts => {
                    from = from.min(zero.from)
                }
                Outcome::Constant { .. } => {}
                _ => return None,
            }
        }
        let mut function = FactsByDiscriminant { from, periodic: facts?, before: BTreeMap::new() };
        for node in self.leaves(roots) {
            let Outcome::Constant { id, valuation, units } = self.nodes[node].outcome else { continue };
            for class in (0..4).filter(|class| units >> class & 1 == 1) {
                let expected = match valuation < from {
                    true => *function.before.entry(valuation).or_default()[class].get_or_insert(id),
                    false => function.periodic[valuation as usize % 2][class],
                };
                if expected != id {
                    return None;
                }
            }
        }
        Some(function)
    }

    /// Adds the cells below `roots` to a row for each value of `function` and condition on Δ.
    fn add_neighbourhood(&mut self, roots: Range<usize>, function: &FactsByDiscriminant<'_>) {
        let progressions = progressions(function, self.classes);
        for &(id, progression) in &progressions {
            self.rows
                .entry(RowKey::ByDiscriminant { id, progression })
                .or_default()
                .neighbourhoods
                .extend(roots.clone());
        }
        let (p, count) = (self.regions.p, self.classes.count() as i64);
        for root in roots {
            for node in self.leaves(root..root + 1) {
                let cell = &self.nodes[node].cell;
                // The facts that occur on the cell, each with its least v(Δ), and its measure unless it fills the cell.
                let mut pieces = Vec::new();
                match &self.nodes[node].outcome {
                    Outcome::Constant { id, valuation, .. } => pieces.push((*id, *valuation, None)),
                    // In p^k·Z_p, the numbers with a valuation of the parity of k have p/(p + 1) of the measure.
                    Outcome::SimpleZero(zero) => {
                        for (valuation, above) in [(zero.from, p.clone()), (zero.from + 1, 1.into())] {
                            let share = &measure(cell) * &fraction(above, (p + 1) * count);
                            let ids = zero.facts[valuation as usize % 2].iter();
                            pieces.extend(ids.map(|&id| (id, valuation, Some(share.clone()))));
                        }
                    }
                    _ => {}
                }
                for (id, valuation, share) in pieces {
                    let own = progressions
                        .iter()
                        .find(|(own, progression)| *own == id && progression.has(valuation));
                    let Some(&(_, progression)) = own else { continue };
                    let row = self.rows.entry(RowKey::ByDiscriminant { id, progression }).or_default();
                    match share {
                        Some(share) => row.shares.push(share),
                        None => row.whole.push(node),
                    }
                    if row.met.last() != Some(&root) {
                        row.met.push(root);
                    }
                }
            }
        }
    }

    /// States a row of one v(Δ) by congruences alone, unless that takes more to print.
    fn prefer_congruences(&mut self) -> Result<()> {
        for key in Vec::from_iter(self.rows.keys().copied()) {
            let RowKey::ByDiscriminant { id, progression: Progression { from, is_infinite: false, .. } } =
                key
            else {
                continue;
            };
            let row = &self.rows[&key];
            // The condition on Δ is one more thing to read.
            if length(&self.lines(&row.whole)?) <= length(&self.lines(&row.neighbourhoods)?) + 1 {
                let whole = self.rows.remove(&key).unwrap_or_default().whole;
                self.rows.entry(RowKey::Constant { id, valuation: from }).or_default().whole.extend(whole);
            }
        }
        Ok(())
    }
}

impl Progression {
    pub(crate) fn has(self, valuation: u64) -> bool {
        valuation == self.from
            || self.is_infinite && valuation > self.from && (valuation - self.from).is_multiple_of(2)
    }
}

/// The condition on Δ under which `function` takes each of its values. An infinite progression of valuations
/// starts as low as it can.
fn progressions(
    function: &FactsByDiscriminant<'_>,
    classes: SquareClasses<'_>,
) -> Vec<(FactsId, Progression)> {
    let infinite = [function.from + 1, function.from].map(|valuation| {
        (
            valuation,
            std::array::from_fn(|class| function.periodic[valuation as usize % 2].get(class).copied()),
        )
    });
    let mut found: Vec<(FactsId, Progression)> = Vec::new();
    for (valuation, by_class) in
        infinite.into_iter().chain(function.before.iter().rev().map(|(&v, &ids)| (v, ids)))
    {
        let mut sets: BTreeMap<FactsId, ClassSet> = BTreeMap::new();
        for (class, id) in by_class.into_iter().enumerate() {
            id.into_iter().for_each(|id| *sets.entry(id).or_default() |= 1 << class);
        }
        let present = sets.values().fold(0, |all, set| all | set);
        for (id, own) in sets {
            let fits = |units: ClassSet| units & present == own;
            let continues = |(known, later): &&mut (FactsId, Progression)| {
                *known == id && later.is_infinite && later.from == valuation + 2 && fits(later.units)
            };
            if let Some((_, later)) = found.iter_mut().find(continues) {
                later.from = valuation;
                continue;
            }
            // No condition at all, or one modulo 4, may do as well where other classes do not occur.
            let simpler = [classes.all(), 0b0101 & classes.all(), 0b1010 & classes.all()];
            let units = simpler.into_iter().find(|&units| fits(units)).unwrap_or(own);
            found.push((id, Progression { from: valuation, is_infinite: valuation >= function.from, units }));
        }
    }
    found
}
