//! What a run asks of each record.

use std::sync::Arc;

use montes_batch::ground::Name;
use montes_output::{Ground, Key, Record};

use crate::outcome::Stop;
use crate::plan::Context;
use crate::policy::Fault;
use crate::source::Entry;

/// A command's question over the ground field of this name.
pub type Ask = Box<dyn Fn(Name, &Context) -> Asked + Send + Sync>;

/// A question, or why the command line cannot be carried out over its ground field.
pub type Asked = Result<Arc<dyn Question>, Stop>;

pub trait Question: Send + Sync {
    /// The keys that an answer may have, as in [`montes_output::Outline`].
    fn keys(&self) -> Vec<&'static Key>;

    /// Whether an answer fits one row of a table.
    fn is_brief(&self) -> bool {
        false
    }

    /// The ground field, unless it is Q. Records are then read by `Entry::formula`.
    fn ground(&self) -> Option<&Ground> {
        None
    }

    fn answer(&self, entry: &Entry, record: &mut Record) -> Result<Verdict, Fault>;
}

/// The standing of an answer that was written.
pub enum Verdict {
    Complete,
    /// It rests on this assumption.
    Conditional(String),
    /// It says that a certificate is wrong, for this reason.
    Rejected(String),
    /// The same, about the field that this line of text names exactly. See `Request::distinct`.
    Keyed(String, Box<Verdict>),
}
