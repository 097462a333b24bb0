//! What becomes of a record in a batch, on the command line and in Python's tables alike.
//!
//! A member of a family, or a step of a script, that defines no field is skipped.
//! Any other fault, be it a panic or the end of
//! the time allowed, fails its record alone. An answer that rests on unfactored composites is conditional.

use std::any::Any;
use std::fmt::Display;
use std::io;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::time::Duration;

use montes::{Answer, Error, Integer, ParseError};
use montes_input::RecordError;

/// Why a run, or the work on one record, stopped before its end.
#[derive(Debug, Clone)]
pub enum Stop {
    /// Bad usage or bad input.
    Refused(String),
    /// Anything else that went wrong.
    Failed(String),
    /// Nobody reads the output any more.
    PipeClosed,
}

impl Stop {
    /// Bad usage or bad input, for this reason.
    pub fn refused(reason: impl Display) -> Stop {
        Stop::Refused(reason.to_string())
    }

    /// A failure to write to `name`.
    pub fn writing(name: impl Display, error: io::Error) -> Stop {
        match error.kind() {
            io::ErrorKind::BrokenPipe => Stop::PipeClosed,
            _ => Stop::Failed(format!("cannot write to {name}: {error}")),
        }
    }

    /// The reason.
    pub fn message(&self) -> &str {
        match self {
            Stop::Refused(message) | Stop::Failed(message) => message,
            Stop::PipeClosed => "",
        }
    }
}

impl From<Error> for Stop {
    fn from(error: Error) -> Stop {
        match error {
            Error::Interrupted | Error::Internal { .. } => Stop::Failed(error.to_string()),
            _ => Stop::refused(error),
        }
    }
}

/// Why a record has no answer.
pub enum Fault {
    /// Its text cannot be read.
    Syntax(ParseError),
    /// The library refused it.
    Library(Error),
    /// Its polynomial over another ground field than Q defines no field, for this reason.
    NoField(String),
    /// Anything else.
    Other(Stop),
}

impl From<ParseError> for Fault {
    fn from(error: ParseError) -> Fault {
        Fault::Syntax(error)
    }
}

impl From<Error> for Fault {
    fn from(error: Error) -> Fault {
        if let Error::Parse(error) = error { Fault::Syntax(error) } else { Fault::Library(error) }
    }
}

impl From<Stop> for Fault {
    fn from(stop: Stop) -> Fault {
        Fault::Other(stop)
    }
}

impl From<RecordError> for Fault {
    fn from(error: RecordError) -> Fault {
        Fault::Other(Stop::refused(error))
    }
}

impl Fault {
    /// The fault of a record that has taken longer than `limit`.
    pub fn timed_out(limit: Duration) -> Fault {
        Fault::Other(Stop::Failed(format!("timed out after {} s", limit.as_secs_f64())))
    }

    /// The message with its exit status. It may take several lines only if the record is `alone` in its run.
    pub fn into_stop(self, alone: bool) -> Stop {
        match self {
            Fault::Syntax(error) if alone => Stop::Refused(format!("{error:#}")),
            Fault::Syntax(error) => Stop::refused(error),
            Fault::Library(error @ Error::Reducible { repeated: false, .. }) if alone => Stop::Refused(
                format!("{error}\n  With --allow-reducible, montes works in its étale algebra."),
            ),
            Fault::Library(error) => error.into(),
            Fault::NoField(reason) => Stop::Refused(reason),
            Fault::Other(stop) => stop,
        }
    }
}

/// Does the `work` on one record, which `may_be_skipped` if it defines no field. `None` says that it is.
#[inline]
pub fn attempt<T>(may_be_skipped: bool, work: impl FnOnce() -> Result<T, Fault>) -> Result<Option<T>, Fault> {
    match catch_unwind(AssertUnwindSafe(work)) {
        Ok(Err(Fault::NoField(_) | Fault::Library(Error::Reducible { .. } | Error::Constant { .. })))
            if may_be_skipped =>
        {
            Ok(None)
        }
        Ok(outcome) => outcome.map(Some),
        Err(payload) => Err(Fault::Other(Stop::Failed(panic_message(&*payload)))),
    }
}

/// The value of `answer`. What it rests on joins `composites`.
#[inline]
pub fn accept<T>(answer: Answer<T>, composites: &mut Vec<Integer>) -> T {
    let (value, more) = answer.into_parts();
    include(more, composites);
    value
}

/// Keeps `composites` ascending and distinct.
pub fn include(more: Vec<Integer>, composites: &mut Vec<Integer>) {
    composites.extend(more);
    composites.sort();
    composites.dedup();
}

/// What to say of a panic.
pub fn panic_message(payload: &(dyn Any + Send)) -> String {
    let text =
        payload.downcast_ref::<String>().map(String::as_str).or(payload.downcast_ref::<&str>().copied());
    format!("internal fault, please report it: {}", text.unwrap_or("a panic"))
}
