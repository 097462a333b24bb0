//! A vector that may be longer than the memory, taken one item at a time.

use std::sync::Arc;

use montes_expr::{Kind, outline};

use super::Evaluator;
use super::pending::Claim;
use crate::brackets::{is_object, is_row};
use crate::cells::{Syntax, cells, inside};
use crate::columns::{Columns, classify};
use crate::error::InputError;
use crate::record::Shape;
use crate::settings::Settings;
use crate::vector::Items;

/// The names of the columns of rows.
#[derive(Default)]
pub(super) struct Header {
    /// From a list called `columns`.
    pub(super) names: Vec<String>,
    /// From a comment. They count if their number is right.
    pub(super) commented: Vec<String>,
}

#[derive(Default)]
pub(super) struct Stream {
    pub(super) name: String,
    pub(super) items: Items,
    claim: Claim,
    columns: Option<Arc<Columns>>,
    count: u64,
    /// The variable and the degree of its first item.
    variable: Option<String>,
    degree: Option<usize>,
    /// Whether a number follows that item.
    may_be_one_row: bool,
    /// Whether it is one field with its data, as in `[x^4 + 1, 4, [0, 2], …]`.
    pub(super) is_one_row: bool,
    /// Whether an item was left out, since it has no column that the user chose.
    pub(super) lacks_column: bool,
}

impl Stream {
    pub(super) fn new(name: &str, items: Items, claim: Claim) -> Stream {
        Stream { name: name.into(), items, claim, ..Stream::default() }
    }

    pub(super) fn has_rows(&self) -> bool {
        self.columns.is_some()
    }

    /// Offers the item that was read last, which is not empty.
    pub(super) fn take_item(
        &mut self,
        evaluator: &mut Evaluator,
        header: &Header,
        settings: &Settings,
    ) -> Result<(), InputError> {
        let (item, claim) = (self.items.text(), self.claim);
        self.count += 1;
        let is_bracketed = inside(item).is_some();
        if self.count == 1 && !is_bracketed {
            let first = outline(item).and_then(|first| Some((first.variable?.to_owned(), first.degree)));
            (self.variable, self.degree) = first.unzip();
        } else if self.count == 2 && self.variable.is_some() && classify(item) == Kind::Number {
            self.is_one_row |= item.parse().ok() == self.degree;
            self.may_be_one_row = true;
        }
        if self.is_one_row {
            let is_like_first = || {
                outline(item).is_some_and(|own| own.degree > 1 && own.variable == self.variable.as_deref())
            };
            if self.count > 1 && (is_bracketed || !is_like_first()) {
                return Ok(());
            }
        } else if self.may_be_one_row && is_bracketed {
            evaluator.offer_fault(
                item,
                "this list may be coefficients, or data of the polynomial before it",
                claim,
            );
            return Ok(());
        } else if self.columns.is_none()
            && is_bracketed
            && (!header.names.is_empty() || may_be_row(item) && is_row(item))
        {
            let fits = header.commented.len() == cells(item, Syntax::Bracketed).count();
            let names = if header.names.is_empty() && fits { &header.commented } else { &header.names };
            match Columns::choose(names, item, Syntax::Bracketed, settings) {
                Ok(columns) => self.columns = Some(Arc::new(columns)),
                // In a script it may be a matrix.
                Err(cause)
                    if claim == Claim::Item
                        && evaluator.evidence.has_polynomial
                        && settings.column.is_none() =>
                {
                    evaluator.offer_fault(item, &cause, claim);
                    return Ok(());
                }
                Err(cause) => return Err(InputError::at(self.items.line, cause)),
            }
        }
        match &self.columns {
            Some(columns) if is_bracketed => {
                let is_download = self.name.eq_ignore_ascii_case("data");
                evaluator.offer(
                    item,
                    Shape::Row(columns.clone()),
                    if is_download { Claim::Sure } else { claim },
                );
            }
            _ if is_object(item) => evaluator.offer(item, Shape::Object, claim),
            _ if settings.column_of_table().is_some() => self.lacks_column = true,
            _ if !evaluator.scope.has_any_value && !item.contains('(') => {
                evaluator.offer(item, Shape::Polynomial, claim)
            }
            _ => evaluator.item(item, claim),
        }
        Ok(())
    }
}

/// A cheap test that spares a long vector of coefficient lists the full one.
fn may_be_row(item: &str) -> bool {
    item.contains(',') && item[1..].contains(|c: char| c == '[' || c.is_alphabetic())
}
