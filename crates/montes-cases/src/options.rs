//! What a table is asked for.

/// The settings of [`Family::cases`](crate::Family::cases).
#[derive(Debug, Clone, Default, PartialEq, Eq)]
#[must_use]
pub struct CaseOptions {
    pub(crate) splitting: bool,
    pub(crate) basis: bool,
    pub(crate) complete: bool,
    pub(crate) depth: Option<u64>,
}

impl CaseOptions {
    /// The discriminant, the index and the common index divisors only, at a depth that suits the family.
    pub fn new() -> CaseOptions {
        CaseOptions::default()
    }

    /// Whether each row gives the ramification indices and residue degrees.
    pub fn splitting(self, splitting: bool) -> CaseOptions {
        CaseOptions { splitting, ..self }
    }

    /// Whether each row gives a p-integral basis.
    pub fn basis(self, basis: bool) -> CaseOptions {
        CaseOptions { basis, ..self }
    }

    /// Whether a row may have conditions on the irreducible factors of Δ, and periodic ones on their valuations.
    ///
    /// Then no row is open, whatever the depth, if the family has one parameter, or has two and scales. A row with
    /// such [conditions](crate::Case::factor_conditions) has no basis. The table of any other family is as without them.
    pub fn complete(self, complete: bool) -> CaseOptions {
        CaseOptions { complete, ..self }
    }

    /// Reads each parameter modulo at most `p^depth`, except to set apart the members that scale.
    ///
    /// Without a depth, a table that is known to be finite is derived whole. Any other goes as deep as a few
    /// thousand classes allow.
    pub fn depth(self, depth: u64) -> CaseOptions {
        CaseOptions { depth: Some(depth), ..self }
    }
}
