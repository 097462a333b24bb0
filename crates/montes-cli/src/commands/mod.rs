//! The commands. Each is declared in its own file: its arguments and help, the entries that it writes
//! in every format, and its columns in Python's tables.

mod absolute;
mod answer;
mod basis;
mod cases;
mod curves;
mod disc;
mod explain;
mod ground;
mod ideal;
mod invariants;
mod isomorphic;
mod keys;
mod layout;
mod manual;
mod monogenic;
mod over;
mod padic;
mod prelude;
mod primes;
mod reduce;
mod relative;
mod relative_ground;
mod reports;
mod summary;
mod verify;

pub use summary::plan as summary;

use crate::plan::{Declaration, declare};
use crate::table::Column;

/// In the order of the help.
pub const COMMANDS: &[Declaration] = &[
    declare::<basis::Arguments>(),
    declare::<disc::Arguments>(),
    declare::<primes::Arguments>(),
    declare::<curves::Genus>(),
    declare::<curves::RiemannRoch>(),
    declare::<padic::Arguments>(),
    declare::<ideal::Arguments>(),
    declare::<absolute::Arguments>(),
    declare::<monogenic::Arguments>(),
    declare::<reduce::Arguments>(),
    declare::<isomorphic::Arguments>(),
    declare::<explain::Arguments>(),
    declare::<cases::Arguments>(),
    declare::<verify::Arguments>(),
    declare::<manual::Completions>(),
    declare::<manual::Page>(),
];

/// Every column that Python's tables offer.
pub fn columns() -> impl Iterator<Item = &'static Column> {
    summary::COLUMNS.iter().chain(COMMANDS.iter().flat_map(|command| command.columns))
}
