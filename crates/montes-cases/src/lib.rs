//! The table of cases of a family at a prime. `docs/cases.md` says why its rows are proved.
//!
//! | Step | Modules |
//! |---|---|
//! | the family, its discriminant and its scalings | `family`, `subresultants`, `weights`, `closing` |
//! | the proof for one cell | `taylor`, `polygons`, `decide`, `double_root` |
//! | the partition into cells, and its rows | `search`, `merge`, `region`, `derive` |
//! | rows with conditions on the factors of Δ, which close the table | `complete` |
//! | the table | `table`, `densities`, `member`, `statement`, `record` |

#![warn(unreachable_pub, unnameable_types, missing_debug_implementations)]

mod cell;
mod closing;
mod complete;
mod decide;
mod densities;
mod derive;
mod double_root;
mod facts;
mod family;
mod lattice;
mod member;
mod merge;
mod options;
mod polygons;
mod record;
mod region;
mod search;
mod sparse;
mod statement;
mod subresultants;
mod table;
mod taylor;
#[cfg(test)]
mod tests;
mod weights;

use montes_arith::{Integer, Rational};
use montes_core::{Error, Polynomial, Prime, Result, error};

pub use cell::Congruence;
pub use family::Family;
pub use member::CaseMember;
pub use options::CaseOptions;
pub use table::{Case, Cases, DiscriminantCondition, FactorCondition, LastElement};
