//! The limits on what a text may ask for.

/// The highest degree of a polynomial, and of each step towards it.
pub const MAX_DEGREE: usize = 10_000;

/// The most bytes that the coefficients of an expanded polynomial may take.
pub(crate) const MAX_BYTES: usize = 256 << 20;

/// The deepest nesting of brackets, and the highest tower of powers.
pub const MAX_NESTING: usize = 20_000;

pub(crate) fn over_degree() -> String {
    format!("over the degree limit of {MAX_DEGREE}")
}

pub(crate) fn over_size() -> String {
    format!("over the size limit of {} MB for an expanded polynomial", MAX_BYTES >> 20)
}
