//! What each name of a script stands for.

use std::collections::HashMap;
use std::sync::Arc;

use montes_expr::vocabulary::{is_among, is_ring};

use super::code::{Piece, is_word, pieces};
use crate::source::MAX_RECORD_BYTES;

/// No more names of several letters are kept, so that a long list of definitions takes bounded memory.
const MAX_NAMES: usize = 100_000;

/// Functions that give a variable over Q, unless they are given another ring.
const NEW_VARIABLE: &str = "polygen var symbols Symbol varhigher varlower Indeterminate";

/// The number of a definition, by which its waiting records are found.
pub(super) type Owner = u64;

#[derive(Clone)]
pub(super) enum Value {
    /// The variable of a polynomial ring over Z or Q.
    Variable,
    /// Z, Q or such a ring.
    Ring,
    /// A number, a polynomial or a list of numbers, with the names in it written out.
    Formula(Arc<str>, Owner),
    /// Some polynomial of the field of this one, as `polredabs` gives.
    Reduced(Arc<str>),
    /// A vector of polynomials, or any item of it.
    Vector(Owner),
    /// A number field that is answered already.
    Field,
    /// Anything else: an element, an ideal, a result, or what a loop has changed.
    Unknown,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum BlockKind {
    /// A branch, which may or may not run.
    Branch,
    Loop,
    /// A function or a comprehension, whose names are its own. A function with parameters is `generic`.
    Local {
        generic: bool,
    },
}

struct Block {
    kind: BlockKind,
    /// The indentation of its header, if a line with no more ends it.
    indent: Option<usize>,
    /// The names that it has assigned, with their values before it.
    changed: HashMap<String, Option<Value>>,
}

#[derive(Default)]
pub(super) struct Scope {
    values: HashMap<String, Value>,
    blocks: Vec<Block>,
    /// The length of all the formulas that are held.
    bytes: usize,
    is_full: bool,
    has_any_value: bool,
}

fn length(value: Option<&Value>) -> usize {
    if let Some(Value::Formula(text, _) | Value::Reduced(text)) = value { text.len() } else { 0 }
}

impl Scope {
    pub(super) fn get(&self, name: &str) -> Option<&Value> {
        self.values
            .get(name)
            .or((self.is_full && name.ends_with(|c: char| c.is_ascii_digit())).then_some(&Value::Unknown))
    }

    /// Whether `name` stands for more than itself.
    pub(super) fn has_value(&self, name: &str) -> bool {
        !matches!(self.get(name), None | Some(Value::Variable | Value::Ring))
    }

    /// Whether any name has stood for more than itself or a vector.
    pub(super) fn has_any_value(&self) -> bool {
        self.has_any_value
    }

    /// Gives `name` a value. The name `_` keeps none.
    pub(super) fn bind(&mut self, name: &str, value: Value) {
        let is_known = self.values.contains_key(name);
        if !is_known && self.values.len() >= MAX_NAMES && name.ends_with(|c: char| c.is_ascii_digit()) {
            self.is_full = true;
            return;
        }
        self.has_any_value |= !matches!(value, Value::Variable | Value::Ring | Value::Vector(_));
        let fits = self.bytes + length(Some(&value)) <= 2 * MAX_RECORD_BYTES;
        let old = self.replace(name, Some(if fits && name != "_" { value } else { Value::Unknown }));
        if let Some(block) = self.blocks.last_mut() {
            block.changed.entry(name.into()).or_insert(old);
        }
    }

    fn replace(&mut self, name: &str, value: Option<Value>) -> Option<Value> {
        self.bytes += length(value.as_ref());
        let old = match value {
            Some(value) => self.values.insert(name.into(), value),
            None => self.values.remove(name),
        };
        self.bytes -= length(old.as_ref());
        old
    }

    pub(super) fn enter(&mut self, kind: BlockKind, indent: Option<usize>) {
        self.blocks.push(Block { kind, indent, changed: HashMap::new() });
    }

    /// Ends the innermost block. What a branch or a loop has assigned is not known after it.
    pub(super) fn leave(&mut self) {
        let Some(block) = self.blocks.pop() else { return };
        for (name, before) in block.changed {
            let last = self.replace(&name, before);
            match (block.kind, last) {
                (BlockKind::Local { .. }, _) => {}
                (_, Some(same @ (Value::Variable | Value::Ring | Value::Field | Value::Vector(_)))) => {
                    self.bind(&name, same)
                }
                _ => self.bind(&name, Value::Unknown),
            }
        }
    }

    pub(super) fn depth(&self) -> usize {
        self.blocks.len()
    }

    pub(super) fn leave_to(&mut self, depth: usize) {
        while self.blocks.len() > depth {
            self.leave();
        }
    }

    /// Ends the blocks that a line with this indentation is outside of.
    pub(super) fn dedent(&mut self, indent: usize) {
        while self.blocks.last().is_some_and(|block| block.indent.is_some_and(|own| own >= indent)) {
            self.leave();
        }
    }

    pub(super) fn is_inside(&self, kind: BlockKind) -> bool {
        self.blocks.iter().any(|block| block.kind == kind)
    }

    /// What `code` gives if it only sets up Z, Q or polynomials over them: a ring or its variable.
    pub(super) fn declared(&self, code: &str, generators: &[&str]) -> Option<Value> {
        // GP's `x = 'x`.
        if code.strip_prefix('\'').is_some_and(is_word) {
            return Some(Value::Variable);
        }
        let (mut has_ring, mut value) = (false, Value::Ring);
        for piece in pieces(code) {
            let text = piece.text;
            let is_ring =
                self.get(text).map_or(is_ring(text) && text.len() > 1, |value| matches!(value, Value::Ring));
            if is_among(text, NEW_VARIABLE) {
                (has_ring, value) = (true, Value::Variable);
            } else if is_among(text, "gen gens objgen") || piece.is_member() && is_among(text, "0 1") {
                value = Value::Variable;
            } else if piece.is_name() && is_ring {
                has_ring = true;
            } else if !generators.contains(&text) && !self.is_detail_of_ring(&piece) {
                return None;
            }
        }
        has_ring.then_some(value)
    }

    /// Whether `piece` is punctuation, an option or a variable's name, as in `PolynomialRing(QQ, "x"; cached = false)`.
    fn is_detail_of_ring(&self, piece: &Piece<'_>) -> bool {
        let text = piece.text;
        match text.chars().next() {
            Some('"' | '\'') => !text.contains(['^', '*', '+']),
            // The number of variables.
            Some('0'..='9') => text == "1" && piece.follows(&[',']) && piece.precedes(")"),
            _ if piece.is_name() => {
                piece.follows(&['='])
                    || text.chars().count() == 1 && piece.follows(&['[', ',']) && !self.has_value(text)
            }
            _ if piece.is_word => !piece.is_member(),
            _ => "()[],.:;=".contains(text),
        }
    }
}
