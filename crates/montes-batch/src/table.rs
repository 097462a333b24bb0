//! What a column of Python's `table` and `sweep` is, and what it gets of a row.

use std::cell::{OnceCell, RefCell};
use std::collections::BTreeMap;

use montes::{
    Answer, Extension, Integer, LocalField, NumberField, Order, Prime, PrimeIdeal, RelativeOrder, Result,
};
pub use montes_output::{Value, push_cell};

use crate::policy;

/// What the cells of a column hold.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    /// An integer that fits 64 bits in every row.
    Word,
    /// Any integer.
    Integer,
    /// Any other value, as [`push_cell`] writes it.
    Text,
}

/// What a column makes of the table's `primes`.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Scope {
    /// It needs none.
    Field,
    /// There is one such column for each.
    EachPrime,
    /// It is about all together.
    AllPrimes,
}

/// Takes the value of a cell. A cell that gets none is a gap.
pub type Cell<'a> = &'a mut dyn FnMut(Value) -> Result<()>;

type Fill<R> = fn(&R, &[Prime], Cell) -> Result<()>;

/// A column of answers, about the field of a row of type `R`.
pub struct Column<R = Row> {
    /// The name that users ask for.
    pub name: &'static str,
    /// What it holds.
    pub kind: Kind,
    /// Which primes it gets.
    pub scope: Scope,
    /// Computes the cell of one row.
    pub fill: Fill<R>,
}

impl<R> Column<R> {
    pub(crate) const fn new(name: &'static str, kind: Kind, scope: Scope, fill: Fill<R>) -> Column<R> {
        Column { name, kind, scope, fill }
    }
}

/// An extension or a curve, with its polynomial and its ground field as text.
pub struct Relative<F> {
    /// The field.
    pub field: F,
    /// Its polynomial.
    pub polynomial: String,
    /// Its ground field.
    pub over: String,
}

/// One field over Q or one extension, with what the cells of its row share. `O` is the type of its orders.
pub struct Row<F = NumberField, O = Order> {
    pub(crate) field: F,
    takes_conditional: bool,
    composites: RefCell<Vec<Integer>>,
    maximal: OnceCell<Option<O>>,
    completions: RefCell<BTreeMap<Prime, Vec<LocalField>>>,
}

impl<F, O> Row<F, O> {
    /// A row whose conditional cells are gaps, unless it `takes_conditional` answers.
    #[inline]
    pub fn new(field: F, takes_conditional: bool) -> Self {
        Row {
            field,
            takes_conditional,
            composites: RefCell::default(),
            maximal: OnceCell::new(),
            completions: RefCell::default(),
        }
    }

    /// The value of `answer`, unless it is conditional and that is not wanted.
    pub(crate) fn accept<T>(&self, answer: Answer<T>) -> Option<T> {
        let is_wanted = self.takes_conditional || matches!(answer, Answer::Complete(_));
        Some(policy::accept(answer, &mut self.composites.borrow_mut())).filter(|_| is_wanted)
    }

    /// Calls `write` on the maximal order that `find` gives, if that is accepted.
    fn with_order(
        &self,
        find: impl FnOnce(&F) -> Result<Answer<O>>,
        write: impl FnOnce(&O) -> Result<()>,
    ) -> Result<()> {
        let order = match self.maximal.get() {
            Some(order) => order,
            None => {
                let order = self.accept(find(&self.field)?);
                self.maximal.get_or_init(|| order)
            }
        };
        order.as_ref().map_or(Ok(()), write)
    }

    /// The composites that some cell rests on.
    #[inline]
    pub fn into_composites(self) -> Vec<Integer> {
        self.composites.into_inner()
    }
}

impl Row {
    /// Calls `write` on the completions at p.
    pub(crate) fn with_completions(
        &self,
        p: &Prime,
        write: impl FnOnce(&[LocalField]) -> Result<()>,
    ) -> Result<()> {
        let mut known = self.completions.borrow_mut();
        if !known.contains_key(p) {
            known.insert(
                p.clone(),
                self.field.primes_above(p)?.iter().map(PrimeIdeal::completion).collect::<Result<_>>()?,
            );
        }
        write(&known[p])
    }

    pub(crate) fn with_maximal_order(&self, write: impl FnOnce(&Order) -> Result<()>) -> Result<()> {
        self.with_order(NumberField::maximal_order, write)
    }
}

/// The row of an extension of a number field.
pub type ExtensionRow = Row<Relative<Extension>, RelativeOrder>;

impl ExtensionRow {
    pub(crate) fn with_relative_order(&self, write: impl FnOnce(&RelativeOrder) -> Result<()>) -> Result<()> {
        self.with_order(|extension| extension.field.maximal_order(), write)
    }
}
