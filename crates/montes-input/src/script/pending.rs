//! Records that wait until the script has shown what they are for.
//!
//! `f = x^2 + 1` is a field in a list of definitions, and only an ingredient before `NumberField(f^2 + 1)`.

use std::collections::{HashSet, VecDeque};
use std::hash::{DefaultHasher, Hash, Hasher};

use montes_expr::{Outline, outline};

use super::code::pieces;
use super::syntax::is_formula;
use super::value::Owner;
use crate::record::{Chunk, Shape};
use crate::source::MAX_RECORD_BYTES;

/// Beyond this many records, the oldest is judged by what is known so far.
const MAX_WAITING: usize = 1024;

/// So many polynomials are remembered, to know a field that is built again.
const MAX_REMEMBERED: usize = 100_000;

/// What the lines so far show of the file.
#[derive(Default)]
pub(super) struct Evidence {
    /// It began with a bare polynomial, so it is a list.
    pub(super) is_list: bool,
    /// It has a statement that no list has: a keyword, or a use of a name's value.
    pub(super) has_code: bool,
    /// It builds a field.
    pub(super) has_field: bool,
    /// It builds an extension or a curve.
    pub(super) has_extension: bool,
    /// It gives a name to a polynomial that has a variable.
    pub(super) has_polynomial: bool,
}

impl Evidence {
    /// Whether every line is to be answered or refused.
    pub(super) fn is_only_list(&self) -> bool {
        self.is_list && !self.has_code
    }

    fn is_script(&self) -> bool {
        self.has_code || self.has_field && !self.is_list
    }
}

#[derive(Clone, Copy, Default, PartialEq)]
pub(super) enum Claim {
    /// A record, whatever follows.
    #[default]
    Sure,
    /// What a name was given. It is a record unless the script has another use for it.
    Definition,
    /// An item of a vector. It is one too if the script builds a field of any item.
    Item,
    /// A field over Q, where extensions are wanted. It is a record unless it turns out to be a ground field.
    Ground,
    /// No polynomial: a mistake in a list, and nothing in a script.
    Doubtful,
}

pub(super) struct Candidate {
    pub(super) line: u64,
    pub(super) text: String,
    pub(super) shape: Shape,
    pub(super) claim: Claim,
    pub(super) owner: Owner,
    /// Whether a later statement uses its name.
    pub(super) is_used: bool,
}

#[derive(Default)]
pub(super) struct Pending {
    waiting: VecDeque<Candidate>,
    bytes: usize,
    answered: HashSet<u64>,
    /// The lines with a statement, and those with a record.
    seen: LineCount,
    recorded: LineCount,
}

/// Counts the distinct ones among ascending lines.
#[derive(Default)]
struct LineCount {
    last: u64,
    count: u64,
}

impl LineCount {
    fn add(&mut self, line: u64) {
        self.count += u64::from(std::mem::replace(&mut self.last, line) != line);
    }
}

impl Pending {
    pub(super) fn note_line(&mut self, line: u64) {
        self.seen.add(line);
    }

    /// The lines of a script that have given no record.
    pub(super) fn passed_lines(&self, evidence: &Evidence) -> u64 {
        if evidence.is_script() { self.seen.count.saturating_sub(self.recorded.count) } else { 0 }
    }

    pub(super) fn push(&mut self, candidate: Candidate) {
        self.bytes += candidate.text.len();
        self.waiting.push_back(candidate);
    }

    /// Remembers a polynomial `over` a field as answered, and says whether it is new, whatever its variable.
    pub(super) fn is_new(&mut self, polynomial: &str, over: Option<&str>) -> bool {
        if self.answered.len() >= MAX_REMEMBERED {
            self.answered.clear();
        }
        let mut hasher = DefaultHasher::new();
        let variable = outline(polynomial).and_then(|own| own.variable).filter(|_| over.is_none());
        pieces(polynomial)
            .for_each(|piece| if Some(piece.text) == variable { "x" } else { piece.text }.hash(&mut hasher));
        over.hash(&mut hasher);
        self.answered.insert(hasher.finish())
    }

    /// The records of one definition that still wait.
    pub(super) fn of(&mut self, owner: Owner) -> impl Iterator<Item = &mut Candidate> {
        let start = self.waiting.partition_point(|candidate| candidate.owner < owner);
        self.waiting.range_mut(start..).take_while(move |candidate| candidate.owner == owner)
    }

    /// Hands on the records whose fate is settled, which is that of `all` at the end of the file.
    pub(super) fn release(&mut self, chunk: &mut Chunk, evidence: &Evidence, all: bool) {
        while let Some(first) = self.waiting.front() {
            let is_settled = match first.claim {
                Claim::Sure => true,
                Claim::Definition => first.is_used && evidence.has_field,
                Claim::Ground => first.is_used,
                Claim::Item | Claim::Doubtful => false,
            };
            let is_due = self.waiting.len() > MAX_WAITING || self.bytes > MAX_RECORD_BYTES;
            if !(all || is_settled || is_due || evidence.is_only_list()) {
                return;
            }
            let Some(first) = self.waiting.pop_front() else { return };
            self.bytes -= first.text.len();
            let is_definition = first.claim == Claim::Definition;
            let over = if let Shape::Over(over) = &first.shape { Some(&**over) } else { None };
            if is_record(&first, evidence)
                && (!is_definition || self.is_new(&first.text, over) || !evidence.is_script())
            {
                self.recorded.add(first.line);
                let is_step = matches!(first.shape, Shape::Polynomial)
                    && (is_definition || first.claim == Claim::Item && evidence.has_field)
                    && (first.is_used || evidence.has_field && evidence.has_code);
                chunk.push(first.line, &first.text, if is_step { Shape::Step } else { first.shape });
            }
        }
    }
}

fn is_record(candidate: &Candidate, evidence: &Evidence) -> bool {
    let Candidate { text, is_used, claim, .. } = candidate;
    match (claim, &candidate.shape) {
        (Claim::Sure, _) => true,
        (Claim::Ground, _) => !is_used,
        _ if !evidence.is_script() && !is_used => true,
        (Claim::Doubtful, _) | (_, Shape::Malformed(_)) => false,
        _ if evidence.has_field && *is_used => false,
        (_, Shape::Over(_)) => !evidence.has_extension,
        (_, Shape::Row(_) | Shape::Object) => !evidence.has_field,
        _ => match outline(text) {
            // Lists of numbers are primes, signatures and matrices more often than polynomials.
            Some(Outline { variable: None, .. }) if text.starts_with(['[', '(', '{']) => {
                *claim == Claim::Item && !evidence.has_field && !evidence.has_polynomial
            }
            Some(Outline { degree: 1.., .. }) if *claim == Claim::Item && !evidence.has_field => true,
            Some(Outline { degree, .. }) => degree > 1,
            None => is_formula(text) && !(evidence.has_field && evidence.has_code),
        },
    }
}
