//! The commands over a field of rational functions.

mod genus;
mod riemann_roch;

pub use genus::Arguments as Genus;
pub use riemann_roch::Arguments as RiemannRoch;
