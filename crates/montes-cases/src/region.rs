//! A union of cells as a few lines of conditions, such as "v(a) ≥ 3 and b ≡ 3, 7 mod 16".
//!
//! The union is first made a reduced decision diagram on the digits of one parameter after the
//! other, which forgets how it was cut. The values of the first parameter are then grouped by what
//! they allow of the rest.

use std::collections::{BTreeMap, HashMap};

use montes_arith::NumberTheory;
use montes_arith::monitor::checkpoint;

use crate::cell::{Cell, Congruence};
use crate::{Integer, Result};
use montes_om::descend;

/// Classes of several moduli are lifted to one, if that gives at most this many.
const SHORT_LIST: usize = 4;

/// A condition on one parameter.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Clause {
    /// `least ≤ v(parameter) ≤ most`.
    Valuation { least: u64, most: Option<u64> },
    /// Modulo `p^digits` the parameter is one of `residues`, which ascend.
    Residues { digits: u64, residues: Vec<Integer> },
}

/// One line of the conditions of a row: a clause for each parameter.
pub(crate) type Line = Vec<Clause>;

impl Clause {
    pub(crate) const FREE: Clause = Clause::Valuation { least: 0, most: None };

    /// The key that sorts clauses by valuation, then by modulus and residue.
    fn rank(&self, p: &Integer) -> (u64, u64, Integer) {
        match self {
            Clause::Valuation { least, .. } => (*least, 0, Integer::ZERO),
            Clause::Residues { digits, residues } => {
                let least = residues.iter().filter_map(|residue| residue.valuation(p)).min();
                (least.unwrap_or(*digits), *digits, residues[0].clone())
            }
        }
    }

    /// About how many numbers a reader must take in.
    fn length(&self) -> usize {
        match self {
            Clause::Valuation { .. } => 1,
            Clause::Residues { residues, .. } => residues.len(),
        }
    }
}

/// The key by which `line` is sorted in a table: the valuations first, then the moduli and residues.
pub(crate) fn rank(line: &Line, p: &Integer) -> (Vec<u64>, Vec<(u64, Integer)>) {
    line.iter()
        .map(|clause| clause.rank(p))
        .map(|(least, digits, residue)| (least, (digits, residue)))
        .unzip()
}

/// A measure of the printed length of `lines`: 8 for each line, and 1 for each number in it.
pub(crate) fn length(lines: &[Line]) -> usize {
    lines.iter().map(|line| 8 + line.iter().map(Clause::length).sum::<usize>()).sum()
}

/// Describes unions of cells at one prime.
#[derive(Clone, Copy)]
pub(crate) struct Regions<'a> {
    pub(crate) p: &'a Integer,
    /// p, as a machine word.
    pub(crate) radix: usize,
    pub(crate) parameters: usize,
}

/// A vertex of a diagram: [`NONE`], [`ALL`], or 2 plus a place in [`Diagram::branchings`].
type Vertex = usize;
const NONE: Vertex = 0;
const ALL: Vertex = 1;

/// An inner vertex of a decision diagram, which reads the next p-adic digit of `parameter`.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Branching {
    parameter: usize,
    /// The successor for each value of that digit.
    parts: Vec<Vertex>,
}

/// A reduced decision diagram: no two of its vertices stand for the same set.
#[derive(Default)]
struct Diagram {
    branchings: Vec<Branching>,
    vertices: HashMap<Branching, Vertex>,
}

impl Diagram {
    /// The parts of `vertex`, if it reads a digit of `parameter`.
    fn parts(&self, vertex: Vertex, parameter: usize) -> Option<&[Vertex]> {
        let branching = &self.branchings[vertex.checked_sub(2)?];
        (branching.parameter == parameter).then_some(&branching.parts)
    }

    fn branching(&mut self, parameter: usize, parts: Vec<Vertex>) -> Vertex {
        if parts.iter().all(|&part| part == parts[0]) && self.parts(parts[0], parameter).is_none() {
            return parts[0];
        }
        *self.vertices.entry(Branching { parameter, parts }).or_insert_with_key(|branching| {
            self.branchings.push(branching.clone());
            self.branchings.len() + 1
        })
    }
}

impl Regions<'_> {
    /// Disjoint lines for the union of `cells`, sorted. The parameters are taken in the order that is shortest.
    pub(crate) fn lines(self, cells: &[&Cell]) -> Result<Vec<Line>> {
        let count = self.parameters.max(1);
        let rotation = |first: usize| (first..self.parameters).chain(0..first).collect::<Vec<_>>();
        let reversed =
            (0..count).map(|first| rotation(first).into_iter().rev().collect()).filter(|_| count > 2);
        let mut best = Vec::new();
        for order in (0..count).map(rotation).chain(reversed) {
            let mut diagram = Diagram::default();
            let root = self.build(&mut diagram, cells, &order, 0)?;
            let lines = self.describe(&diagram, root, &order);
            if best.is_empty() || length(&lines) < length(&best) {
                best = lines;
            }
        }
        best.sort_by_cached_key(|line| rank(line, self.p));
        Ok(best)
    }

    /// The cells that make up `lines`.
    pub(crate) fn cells(self, lines: &[Line]) -> Vec<Cell> {
        let product = |line: &Line| {
            line.iter().fold(vec![Cell::new()], |cells, clause| {
                let classes = self.classes(clause);
                let longer = |cell: &Cell, class: &Congruence| cell.iter().chain([class]).cloned().collect();
                cells.iter().flat_map(|cell| classes.iter().map(move |class| longer(cell, class))).collect()
            })
        };
        lines.iter().flat_map(product).collect()
    }

    /// The number of cells that make up `line`, or `usize::MAX`.
    pub(crate) fn count(self, line: &Line) -> usize {
        let count = |clause: &Clause| match *clause {
            Clause::Valuation { least, most: Some(most) } => {
                (self.radix - 1).saturating_mul((most + 1 - least) as usize)
            }
            _ => clause.length(),
        };
        line.iter().map(count).fold(1, usize::saturating_mul)
    }

    fn classes(self, clause: &Clause) -> Vec<Congruence> {
        let multiples = |valuation: u64| Congruence::new(Integer::ZERO, self.p, valuation);
        match *clause {
            Clause::Valuation { least, most: None } => vec![multiples(least)],
            Clause::Valuation { least, most: Some(most) } => {
                let exactly = |v: u64| (1..self.radix).map(move |digit| multiples(v).part(self.p, digit));
                (least..=most).flat_map(exactly).collect()
            }
            Clause::Residues { digits, ref residues } => {
                residues.iter().map(|residue| Congruence::new(residue.clone(), self.p, digits)).collect()
            }
        }
    }

    /// The diagram of `cells`, which agree before `order`, and in `digits` digits of its first parameter.
    fn build(self, diagram: &mut Diagram, cells: &[&Cell], order: &[usize], digits: u64) -> Result<Vertex> {
        let (Some(&parameter), false) = (order.first(), cells.is_empty()) else {
            return Ok(if cells.is_empty() { NONE } else { ALL });
        };
        let (finer, coarse): (Vec<&Cell>, Vec<_>) =
            cells.iter().partition(|cell| cell[parameter].digits > digits);
        if finer.is_empty() {
            return self.build(diagram, cells, &order[1..], 0);
        }
        checkpoint()?;
        let (mut parts, power) = (vec![coarse; self.radix], self.p.pow(digits));
        for cell in finer {
            parts[cell[parameter].residue.div_floor(&power).modulo_word(self.radix as u64) as usize]
                .push(cell);
        }
        let parts = parts.iter().map(|part| descend(|| self.build(diagram, part, order, digits + 1)));
        let parts = parts.collect::<Result<_>>()?;
        Ok(diagram.branching(parameter, parts))
    }

    /// Disjoint lines for the set of `vertex`, which depends only on the parameters in `order`.
    fn describe(self, diagram: &Diagram, vertex: Vertex, order: &[usize]) -> Vec<Line> {
        let Some((&parameter, later)) = order.split_first() else {
            return vec![vec![Clause::FREE; self.parameters]];
        };
        let mut groups: BTreeMap<Vertex, Vec<Congruence>> = BTreeMap::new();
        let mut pending = vec![(vertex, Congruence::FREE)];
        while let Some((vertex, class)) = pending.pop() {
            match diagram.parts(vertex, parameter) {
                Some(parts) => {
                    let present = parts.iter().enumerate().filter(|(_, part)| **part != NONE);
                    pending.extend(present.map(|(digit, &part)| (part, class.part(self.p, digit))));
                }
                None => groups.entry(vertex).or_default().push(class),
            }
        }
        let mut lines = Vec::new();
        for (rest, classes) in groups {
            let rests = self.describe(diagram, rest, later);
            for clause in self.clauses(classes) {
                lines.extend(rests.iter().cloned().map(|mut line| {
                    line[parameter] = clause.clone();
                    line
                }));
            }
        }
        lines
    }

    /// Disjoint clauses for the union of `classes`, none of which can be joined to a class of a smaller modulus.
    fn clauses(self, classes: Vec<Congruence>) -> Vec<Clause> {
        let mut by_valuation: BTreeMap<u64, Vec<Congruence>> = BTreeMap::new();
        for class in classes.iter().cloned() {
            by_valuation
                .entry(class.residue.valuation(self.p).unwrap_or(class.digits))
                .or_default()
                .push(class);
        }
        let (mut clauses, mut others) = (Vec::new(), Vec::new());
        for (valuation, group) in by_valuation {
            let is_whole =
                group.len() == self.radix - 1 && group.iter().all(|class| class.digits == valuation + 1);
            let end = if group[0].residue.is_zero() { None } else { Some(valuation) };
            match clauses.last_mut() {
                _ if end.is_some() && !is_whole => others.extend(group),
                Some(Clause::Valuation { most, .. }) if most.is_some_and(|most| most + 1 == valuation) => {
                    *most = end
                }
                _ => clauses.push(Clause::Valuation { least: valuation, most: end }),
            }
        }
        if others.is_empty() {
            return clauses;
        }
        if let Some(all) = self.one_list(&classes) {
            return vec![all];
        }
        if let Some(list) = self.one_list(&others) {
            return [clauses, vec![list]].concat();
        }
        others.sort();
        let lists = others.chunk_by(|a, b| a.digits == b.digits).filter_map(|same| self.one_list(same));
        clauses.into_iter().chain(lists).collect()
    }

    /// One list of residues for `classes`, if they have one modulus or the list is short.
    fn one_list(self, classes: &[Congruence]) -> Option<Clause> {
        let digits = classes.iter().map(|class| class.digits).max()?;
        let (mut pending, mut residues) = (classes.to_vec(), Vec::new());
        while let Some(class) = pending.pop() {
            if class.digits == digits {
                residues.push(class.residue);
            } else if pending.len() + residues.len() + self.radix <= SHORT_LIST {
                pending.extend((0..self.radix).map(|digit| class.part(self.p, digit)));
            } else {
                return None;
            }
        }
        residues.sort();
        Some(Clause::Residues { digits, residues })
    }
}
