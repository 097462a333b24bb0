//! The commands. Each is declared in its own file: its arguments and help, and the entries that it
//! writes in every format, over each kind of ground field that it takes.

mod absolute;
mod answer;
mod basis;
mod cases;
mod curves;
mod disc;
mod explain;
mod factor;
mod gp;
mod ground;
mod ideal;
mod invariants;
mod isomorphic;
mod keys;
mod layout;
mod local;
mod local_fields;
mod manual;
mod monogenic;
mod padic;
mod prelude;
mod primes;
mod reduce;
mod reports;
mod splitting;
mod splitting_field;
mod subfields;
mod summary;
mod verify;

pub use summary::plan as summary;

use crate::plan::{Declaration, declare};

/// In the order of the help.
pub const COMMANDS: &[Declaration] = &[
    declare::<basis::Arguments>(),
    declare::<disc::Arguments>(),
    declare::<primes::Arguments>(),
    declare::<curves::Genus>(),
    declare::<curves::RiemannRoch>(),
    declare::<curves::Differentials>(),
    declare::<curves::Code>(),
    declare::<padic::Arguments>(),
    declare::<local::Arguments>(),
    declare::<local_fields::Arguments>(),
    declare::<ideal::Arguments>(),
    declare::<factor::Arguments>(),
    declare::<absolute::Arguments>(),
    declare::<monogenic::Arguments>(),
    declare::<reduce::Arguments>(),
    declare::<isomorphic::Arguments>(),
    declare::<subfields::Arguments>(),
    declare::<splitting_field::Arguments>(),
    declare::<explain::Arguments>(),
    declare::<cases::Arguments>(),
    declare::<verify::Arguments>(),
    declare::<gp::Arguments>(),
    declare::<manual::Completions>(),
    declare::<manual::Page>(),
];
