//! What a run asks of each record.

use montes_output::{Key, Record};

use crate::policy::Fault;
use crate::source::Entry;

pub trait Question: Send + Sync {
    /// The keys that an answer may have, as in [`montes_output::Outline`].
    fn keys(&self) -> Vec<&'static Key>;

    /// Whether an answer fits one row of a table.
    fn is_brief(&self) -> bool {
        false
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
