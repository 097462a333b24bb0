//! Extensions L = K(θ) of a number field K.
//!
//! The engine runs in the relative degree, over the completion of K at each prime ideal. MaxMin
//! gives a triangular basis there, and these glue to a pseudo-basis. No absolute polynomial is needed.

mod absolute;
mod cache;
mod element;
mod extension;
mod factors;
mod model;
mod order;
mod parse;
mod polynomial;
mod prime;
mod primitive;
mod pseudo_basis;
mod residue;
mod resultant;
mod support;

pub use absolute::AbsoluteField;
pub(crate) use cache::GroundCache;
pub use element::RelativeElement;
pub use extension::Extension;
pub use order::RelativeOrder;
pub use polynomial::RelativePolynomial;
pub use prime::RelativePrime;
pub use pseudo_basis::PseudoElement;
pub use residue::RelativeResidueField;
