//! What the parts of a prime's section share.

use crate::document::{Block, Prose};
use crate::notation::{self, Notation};
use crate::record::{Local, Record};

/// A run of refinements is folded if that hides at least this many steps.
pub(super) const LEAST_FOLDED: usize = 2;

/// A list ends after this many items.
pub(super) const MOST_ITEMS: usize = 120;

/// "step 1", or "steps 1–3".
pub(super) fn steps(first: usize, last: usize) -> String {
    if first == last { format!("step {}", first + 1) } else { format!("steps {}–{}", first + 1, last + 1) }
}

/// Writes the section of one prime.
pub(super) struct Narrator<'a> {
    pub(super) record: &'a Record,
    pub(super) local: &'a Local,
    pub(super) notation: Notation<'a>,
    /// The letters of the monic polynomial and of its root.
    pub(super) name: &'static str,
    pub(super) root: &'static str,
    /// The ground ring, and its integral closure.
    pub(super) ring: String,
    pub(super) closure: String,
    pub(super) blocks: Vec<Block<'a>>,
    pub(super) caveats: Vec<Prose>,
}

impl Narrator<'_> {
    pub(super) fn prime_digits(&self) -> String {
        notation::scalar(&self.local.prime)
    }

    /// A prime ideal with its invariants.
    pub(super) fn ideal(&self, number: usize) -> Prose {
        let ideal = &self.local.ideals[number];
        format!("$𝔭_{{{}}}$ with $e = {}$, $f = {}$", number + 1, ideal.e, ideal.f)
    }

    pub(super) fn say(&mut self, prose: impl Into<Prose>) {
        self.blocks.push(Block::Paragraph(prose.into()));
    }

    pub(super) fn list(&mut self, mut items: Vec<Prose>) {
        if items.len() > MOST_ITEMS + 1 {
            let more = items.split_off(MOST_ITEMS).len();
            items.push(format!("… and {more} more."));
        }
        self.blocks.push(Block::List(items));
    }
}
