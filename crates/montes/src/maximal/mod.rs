//! The maximal order of an equation: which moduli matter, and what the order is at each.
//!
//! | File | Notion |
//! |---|---|
//! | `order.rs` | the maximal order, as a list of components |
//! | `search.rs` | the components at the coprime moduli of disc F |
//! | `composites.rs` | those moduli, found with little factoring; extensions use it too |
//! | `component.rs` | the order at one modulus, as a rule from its OM tree |
//! | `double_roots.rs`, `quotient.rs` | the moduli that need no tree, and their bases |
//! | `factoring.rs` | primality tests and factoring within an effort |

pub(crate) mod component;
pub(crate) mod composites;
mod double_roots;
pub(crate) mod factoring;
mod order;
mod quotient;
mod search;

pub(crate) use component::Component;
pub(crate) use order::MaximalOrder;
