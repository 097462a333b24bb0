//! The names in which a command is declared.

pub use clap::Args;
pub use montes_output::{Ground, Key, Record, Value};

pub use super::answer::{FieldQuestion, OfField, if_squarefree, of_field, verdict, write_unfactored};
pub use super::ground::{
    CurveQuestion, ExtensionQuestion, GroundKind, Line, line, number_ground, of_curve, of_extension,
};
pub(super) use super::keys;
pub use crate::outcome::{Stop, require};
pub use crate::plan::{Command, Context, Plan, Request, Takes, ask};
pub use crate::policy::Fault;
pub use crate::question::{Question, Verdict};
pub use crate::source::Entry;
