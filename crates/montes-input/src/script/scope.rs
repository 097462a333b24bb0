//! What each name of a script stands for, in the blocks that are open.

use std::collections::HashMap;

use super::value::{Owner, Ring, Value};

/// No more names that end in a digit are kept, so that a long list of definitions takes bounded memory.
const MAX_NAMES: usize = 100_000;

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

/// A value, and the number of the definition that gave it.
type Binding = (Value, Owner);

struct Block {
    kind: BlockKind,
    /// The indentation of its header, if a line with no more ends it.
    indent: Option<usize>,
    /// The names that it has assigned, with their values before it.
    changed: HashMap<String, Option<Binding>>,
}

#[derive(Default)]
pub(super) struct Scope {
    values: HashMap<String, Binding>,
    blocks: Vec<Block>,
    /// Whether any name has stood for more than itself or a vector.
    pub(super) has_any_value: bool,
}

impl Scope {
    fn is_forgotten(&self, name: &str) -> bool {
        self.values.len() >= MAX_NAMES
            && name.ends_with(|c: char| c.is_ascii_digit())
            && !self.values.contains_key(name)
    }

    pub(super) fn get(&self, name: &str) -> Option<&Value> {
        if self.is_forgotten(name) { Some(&Value::Unknown) } else { Some(&self.values.get(name)?.0) }
    }

    pub(super) fn owner(&self, name: &str) -> Option<Owner> {
        self.values.get(name).map(|binding| binding.1)
    }

    /// Whether `name` stands for more than itself, as a variable over Q does, or than a ring over Q.
    pub(super) fn has_value(&self, name: &str) -> bool {
        match self.get(name) {
            Some(Value::Formula(own)) => *own.text != *name || own.ring.constants.is_some(),
            Some(Value::Ring(ring)) => ring.constants.is_some(),
            other => other.is_some(),
        }
    }

    /// Gives `name` the value of the definition `owner`. The name `_` keeps none.
    pub(super) fn define(&mut self, name: &str, value: Value, owner: Owner) {
        if self.is_forgotten(name) {
            return;
        }
        let is_vector = matches!(value, Value::Vector(_));
        let old = self.values.insert(name.into(), (if name == "_" { Value::Unknown } else { value }, owner));
        self.has_any_value |= !is_vector && name != "_" && self.has_value(name);
        if let Some(block) = self.blocks.last_mut() {
            block.changed.entry(name.into()).or_insert(old);
        }
    }

    pub(super) fn bind(&mut self, name: &str, value: Value) {
        let owner = if let Value::Vector(owner) = value { owner } else { Owner::MAX };
        self.define(name, value, owner);
    }

    pub(super) fn enter(&mut self, kind: BlockKind, indent: Option<usize>) {
        self.blocks.push(Block { kind, indent, changed: HashMap::new() });
    }

    pub(super) fn depth(&self) -> usize {
        self.blocks.len()
    }

    /// Ends blocks until `depth` are left. A number or polynomial from a branch or a loop is not known after it.
    pub(super) fn leave_to(&mut self, depth: usize) {
        while self.blocks.len() > depth
            && let Some(block) = self.blocks.pop()
        {
            for (name, before) in block.changed {
                let (was_bound, last) = (before.is_some(), self.values.remove(&name));
                self.values.extend(before.map(|before| (name.clone(), before)));
                // A ring or a variable stays, unless another branch may have given the name another field.
                let is_same = |ring: &Ring| !was_bound || !self.has_value(&name) && ring.constants.is_none();
                let value = match last.map(|last| last.0) {
                    _ if matches!(block.kind, BlockKind::Local { .. }) => continue,
                    Some(Value::Formula(own)) if own.is_variable() && is_same(&own.ring) => {
                        Value::Formula(own)
                    }
                    Some(Value::Ring(ring)) if is_same(&ring) => Value::Ring(ring),
                    Some(vector @ Value::Vector(_)) => vector,
                    _ => Value::Unknown,
                };
                self.bind(&name, value);
            }
        }
    }

    /// Ends the blocks that a line with this indentation is outside of.
    pub(super) fn dedent(&mut self, indent: usize) {
        while self.blocks.last().is_some_and(|block| block.indent.is_some_and(|own| own >= indent)) {
            self.leave_to(self.blocks.len() - 1);
        }
    }

    pub(super) fn is_inside(&self, kind: BlockKind) -> bool {
        self.blocks.iter().any(|block| block.kind == kind)
    }
}
