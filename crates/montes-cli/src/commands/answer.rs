//! What the answers about number fields share.

use std::sync::Arc;

use montes::{Integer, NumberField, Options};
use montes_output::{Key, Record, Value};

use super::keys;
use crate::policy::Fault;
use crate::question::{Asked, Question, Verdict};
use crate::source::Entry;

/// A question about a field.
pub trait FieldQuestion: Send + Sync {
    /// The keys that [`FieldQuestion::answer`] may write, in order, with a table's columns for the table.
    fn keys(&self) -> Vec<&'static Key>;

    /// Whether an answer fits one row of a table.
    fn is_brief(&self) -> bool {
        false
    }

    fn answer(&self, field: &NumberField, record: &mut Record) -> Result<Verdict, Fault>;
}

/// A question, asked of the field that each record defines.
pub struct OfField<C> {
    pub question: C,
    pub options: Options,
}

/// The `question`, as `Request::over` takes it for Q.
pub fn of_field(options: Options, question: impl FieldQuestion + 'static) -> Asked {
    Ok(Arc::new(OfField { question, options }))
}

impl<C: FieldQuestion> Question for OfField<C> {
    fn keys(&self) -> Vec<&'static Key> {
        [vec![&keys::POLYNOMIAL, &keys::DEGREE], self.question.keys()].concat()
    }

    fn is_brief(&self) -> bool {
        self.question.is_brief()
    }

    fn answer(&self, entry: &Entry, record: &mut Record) -> Result<Verdict, Fault> {
        self.question.answer(&open_field(entry, &self.options, record)?, record)
    }
}

/// The field of `entry`, whose polynomial and degree start the record.
#[inline]
pub fn open_field(entry: &Entry, options: &Options, record: &mut Record) -> Result<NumberField, Fault> {
    let field = NumberField::with_options(entry.polynomial()?, options)?;
    record.entry(&keys::POLYNOMIAL, Value::Polynomial(field.polynomial()));
    record.entry(&keys::DEGREE, Value::count(field.degree()));
    Ok(field)
}

/// Writes the composites that were left, for programs. People get the [`verdict`] in words.
#[inline]
pub fn write_unfactored(composites: &[Integer], record: &mut Record) {
    if !record.is_for_reading() {
        record.entry(&keys::UNFACTORED, Value::Integers(composites));
    }
}

/// `condition` is given words that name any one of the composites.
#[inline]
pub fn verdict(composites: &[Integer], condition: impl FnOnce(&str) -> String) -> Verdict {
    let named = match composites {
        [] => return Verdict::Complete,
        [composite] => format!("the unfactored composite {composite}"),
        _ => format!("each of the unfactored composites {}", join(composites)),
    };
    Verdict::Conditional(condition(&named))
}

#[inline]
pub fn if_squarefree(composites: &[Integer]) -> Verdict {
    verdict(composites, |composite| format!("this holds if {composite} is squarefree"))
}

fn join(items: &[impl ToString]) -> String {
    items.iter().map(ToString::to_string).collect::<Vec<_>>().join(", ")
}
