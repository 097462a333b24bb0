//! The commands over a field of rational functions.

mod answer;
mod genus;
mod orders;
mod riemann_roch;

pub use genus::Arguments as Genus;
pub use orders::plan;
pub use riemann_roch::Arguments as RiemannRoch;
