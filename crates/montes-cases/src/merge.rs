//! From decided cells to rows.
//!
//! Cells with the same facts and the same v(Δ) make one row. Around Δ = 0 that would give long lists
//! of classes, so there the rows are cut by Δ itself. A *zone* is a largest cell that meets Δ = 0, and
//! on which the valuation and the square class of Δ decide the facts.

use std::collections::BTreeMap;
use std::ops::Range;

use montes_arith::monitor::report;

use crate::cell::{Cell, fraction, measure};
use crate::facts::{ClassSet, SquareClasses};
use crate::region::{Line, Regions, length};
use crate::search::{Fate, Label, Node, Partition};
use crate::{Rational, Result};

/// v(Δ) is `from`, or if `is_endless` any of `from + 2k`, and the unit part of Δ lies in `units`.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Progression {
    pub(crate) from: u64,
    pub(crate) is_endless: bool,
    pub(crate) units: ClassSet,
}

/// What the cells of one row have in common.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Kind {
    Constant { label: Label, valuation: u64 },
    Zoned { label: Label, progression: Progression },
    Scale(usize),
    Open,
}

impl Kind {
    /// The decided rows come first, and the open one last.
    pub(crate) fn section(self) -> u8 {
        u8::from(matches!(self, Kind::Scale(_))) + 2 * u8::from(self == Kind::Open)
    }

    /// The least v(Δ) on a decided row.
    pub(crate) fn valuation(self) -> Option<u64> {
        match self {
            Kind::Constant { valuation, .. } => Some(valuation),
            Kind::Zoned { progression, .. } => Some(progression.from),
            Kind::Scale(_) | Kind::Open => None,
        }
    }
}

/// A row of the table.
pub(crate) struct Merged {
    pub(crate) kind: Kind,
    /// Its conditions for people.
    pub(crate) lines: Vec<Line>,
    /// The same for programs. A zoned row leaves out the classes in which Δ cannot meet its condition.
    pub(crate) cells: Vec<Cell>,
    pub(crate) density: Rational,
}

/// The nodes of a row.
#[derive(Default)]
struct Draft {
    /// The cells that lie in the row whole.
    whole: Vec<usize>,
    /// The parts of its zones, and those of them that have members in the row.
    zones: Vec<usize>,
    met: Vec<usize>,
    /// The measures of its shares of the tails.
    shares: Vec<Rational>,
}

/// The label for each square class of Δ, where a member has that class.
type ByClass = [Option<Label>; 4];

/// The facts on a zone, as a function of Δ.
struct Law<'a> {
    /// From this v(Δ) on they are those of `tail`, by parity.
    from: u64,
    tail: &'a [Vec<Label>; 2],
    before: BTreeMap<u64, ByClass>,
}

struct Merger<'a> {
    nodes: &'a [Node],
    regions: Regions<'a>,
    classes: SquareClasses<'a>,
    drafts: BTreeMap<Kind, Draft>,
}

pub(crate) fn rows(partition: &Partition, regions: Regions<'_>) -> Result<Vec<Merged>> {
    let (nodes, classes) = (&partition.nodes[..], SquareClasses(regions.p));
    let mut merger = Merger { nodes, regions, classes, drafts: BTreeMap::new() };
    merger.find_zones();
    merger.prefer_congruences()?;
    let row = |(done, (&kind, draft)): (u64, (&Kind, &Draft))| {
        report("merging rows", done, Some(merger.drafts.len() as u64))?;
        let is_zoned = matches!(kind, Kind::Zoned { .. });
        let lines = merger.lines(if is_zoned { &draft.zones } else { &draft.whole })?;
        let cells = if is_zoned { regions.cells(&merger.lines(&draft.met)?) } else { regions.cells(&lines) };
        let measures =
            draft.whole.iter().map(|&node| measure(&nodes[node].cell)).chain(draft.shares.iter().cloned());
        Ok(Merged { kind, lines, cells, density: measures.fold(Rational::from(0), |sum, part| &sum + &part) })
    };
    (0..).zip(&merger.drafts).map(row).collect()
}

impl<'a> Merger<'a> {
    fn lines(&self, nodes: &[usize]) -> Result<Vec<Line>> {
        self.regions.lines(&nodes.iter().map(|&node| &self.nodes[node].cell).collect::<Vec<_>>())
    }

    /// The cells below `roots` that were not split.
    fn leaves(&self, roots: Range<usize>) -> impl Iterator<Item = usize> + use<'a> {
        let (nodes, parts, mut pending) = (self.nodes, self.regions.parts, Vec::from_iter(roots));
        std::iter::from_fn(move || {
            loop {
                let node = pending.pop()?;
                let Fate::Split { first, .. } = nodes[node].fate else { return Some(node) };
                pending.extend(first..first + parts);
            }
        })
    }

    /// Puts every cell in its drafts. The p − 1 classes of one valuation may be a zone together.
    fn find_zones(&mut self) {
        let (nodes, parts) = (self.nodes, self.regions.parts);
        let mut has_tail = vec![false; nodes.len()];
        for (number, node) in nodes.iter().enumerate().rev() {
            has_tail[number] = match node.fate {
                Fate::Split { first, .. } => has_tail[first..first + parts].contains(&true),
                _ => matches!(node.fate, Fate::Tail(_)),
            };
        }
        let single = |node: usize| node..node + 1;
        let mut pending = vec![single(0)];
        while let Some(roots) = pending.pop() {
            if has_tail[roots.clone()].contains(&true)
                && let Some(law) = self.law(roots.clone())
            {
                self.add_zone(roots, &law);
                continue;
            }
            if roots.len() > 1 {
                pending.extend(roots.map(single));
                continue;
            }
            let kind = match nodes[roots.start].fate {
                Fate::Split { parameter, first } => {
                    let apart = if nodes[first].cell[parameter].residue.is_zero() { 1 } else { parts };
                    pending.extend((first..first + apart).map(single));
                    pending.extend((apart < parts).then_some(first + apart..first + parts));
                    continue;
                }
                Fate::Constant { label, valuation, .. } => Kind::Constant { label, valuation },
                Fate::Scale(number) => Kind::Scale(number),
                // A tail by itself has a law, so it never comes here.
                Fate::Open | Fate::Tail(_) => Kind::Open,
            };
            self.drafts.entry(kind).or_default().whole.push(roots.start);
        }
    }

    /// `None` unless Δ decides the facts below `roots`.
    fn law(&self, roots: Range<usize>) -> Option<Law<'a>> {
        let (mut from, mut facts) = (u64::MAX, None);
        for node in self.leaves(roots.clone()) {
            match &self.nodes[node].fate {
                Fate::Tail(tail) if *facts.get_or_insert(&tail.facts) == &tail.facts => {
                    from = from.min(tail.from)
                }
                Fate::Constant { .. } => {}
                _ => return None,
            }
        }
        let mut law = Law { from, tail: facts?, before: BTreeMap::new() };
        for node in self.leaves(roots) {
            let Fate::Constant { label, valuation, units } = self.nodes[node].fate else { continue };
            for class in (0..4).filter(|class| units >> class & 1 == 1) {
                let expected = match valuation < from {
                    true => *law.before.entry(valuation).or_default()[class].get_or_insert(label),
                    false => law.tail[valuation as usize % 2][class],
                };
                if expected != label {
                    return None;
                }
            }
        }
        Some(law)
    }

    fn add_zone(&mut self, roots: Range<usize>, law: &Law<'_>) {
        let progressions = progressions(law, self.classes);
        for &(label, progression) in &progressions {
            self.drafts.entry(Kind::Zoned { label, progression }).or_default().zones.extend(roots.clone());
        }
        let (p, count) = (self.regions.p, self.classes.count() as i64);
        for root in roots {
            for node in self.leaves(root..root + 1) {
                let cell = &self.nodes[node].cell;
                // Each with its v(Δ), and the share of the cell if that is not all of it.
                let mut pieces = Vec::new();
                match &self.nodes[node].fate {
                    Fate::Constant { label, valuation, .. } => pieces.push((*label, *valuation, None)),
                    // On a ball about zero, the least valuation's parity has p/(p + 1) of the measure.
                    Fate::Tail(tail) => {
                        for (valuation, above) in [(tail.from, p.clone()), (tail.from + 1, 1.into())] {
                            let share = &measure(cell) * &fraction(above, (p + 1) * count);
                            let labels = tail.facts[valuation as usize % 2].iter();
                            pieces.extend(labels.map(|&label| (label, valuation, Some(share.clone()))));
                        }
                    }
                    _ => {}
                }
                for (label, valuation, share) in pieces {
                    let own = progressions
                        .iter()
                        .find(|(own, progression)| *own == label && progression.has(valuation));
                    let Some(&(_, progression)) = own else { continue };
                    let draft = self.drafts.entry(Kind::Zoned { label, progression }).or_default();
                    match share {
                        Some(share) => draft.shares.push(share),
                        None => draft.whole.push(node),
                    }
                    if draft.met.last() != Some(&root) {
                        draft.met.push(root);
                    }
                }
            }
        }
    }

    /// States a row of one v(Δ) by congruences alone, where that is no longer.
    fn prefer_congruences(&mut self) -> Result<()> {
        for kind in Vec::from_iter(self.drafts.keys().copied()) {
            let Kind::Zoned { label, progression: Progression { from, is_endless: false, .. } } = kind else {
                continue;
            };
            let draft = &self.drafts[&kind];
            // The condition on Δ is one more thing to read.
            if length(&self.lines(&draft.whole)?) <= length(&self.lines(&draft.zones)?) + 1 {
                let whole = self.drafts.remove(&kind).unwrap_or_default().whole;
                self.drafts.entry(Kind::Constant { label, valuation: from }).or_default().whole.extend(whole);
            }
        }
        Ok(())
    }
}

impl Progression {
    pub(crate) fn has(self, valuation: u64) -> bool {
        valuation == self.from
            || self.is_endless && valuation > self.from && (valuation - self.from).is_multiple_of(2)
    }
}

/// The conditions on Δ for each label of a zone. An endless one starts as early as it can.
fn progressions(law: &Law<'_>, classes: SquareClasses<'_>) -> Vec<(Label, Progression)> {
    let endless = [law.from + 1, law.from].map(|valuation| {
        (valuation, std::array::from_fn(|class| law.tail[valuation as usize % 2].get(class).copied()))
    });
    let mut found: Vec<(Label, Progression)> = Vec::new();
    for (valuation, by_class) in
        endless.into_iter().chain(law.before.iter().rev().map(|(&v, &labels)| (v, labels)))
    {
        let mut sets: BTreeMap<Label, ClassSet> = BTreeMap::new();
        for (class, label) in by_class.into_iter().enumerate() {
            label.into_iter().for_each(|label| *sets.entry(label).or_default() |= 1 << class);
        }
        let present = sets.values().fold(0, |all, set| all | set);
        for (label, own) in sets {
            let fits = |units: ClassSet| units & present == own;
            let continues = |(known, later): &&mut (Label, Progression)| {
                *known == label && later.is_endless && later.from == valuation + 2 && fits(later.units)
            };
            if let Some((_, later)) = found.iter_mut().find(continues) {
                later.from = valuation;
                continue;
            }
            // No condition at all, or one modulo 4, may do as well where other classes do not occur.
            let simpler = [classes.all(), 0b0101 & classes.all(), 0b1010 & classes.all()];
            let units = simpler.into_iter().find(|&units| fits(units)).unwrap_or(own);
            found.push((label, Progression { from: valuation, is_endless: valuation >= law.from, units }));
        }
    }
    found
}
