//! Many fields in one call, with no Python object for any of them.

mod column;
mod question;
mod source;

pub use column::Column;
pub use question::Question;
pub use source::{Batch, Family, Reader};
