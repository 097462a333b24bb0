//! Families and tables as text and LaTeX.

mod conditions;
mod latex;
mod notation;
mod sheet;
mod text;

use std::fmt;

use super::family::Family;
use super::member::CaseMember;
use super::table::Cases;
use notation::Notation;
use sheet::Sheet;

impl fmt::Display for Family {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.written(Notation::Code))
    }
}

impl fmt::Display for Cases {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&text::table(self))
    }
}

impl Cases {
    /// The table as a LaTeX article, whose body can be pasted into a paper.
    pub fn latex(&self) -> String {
        latex::article(self)
    }

    /// The conditions of each row as text for people, such as `v₂(a) ≥ 3, b ≡ 3 mod 8`.
    pub fn conditions(&self) -> Vec<String> {
        let sheet = Sheet::new(self, Notation::Unicode);
        self.rows.iter().map(|row| sheet.conditions(row).join(" or ")).collect()
    }

    /// A member that [`Cases::lookup`] found in this table, with its row, as text for people.
    ///
    /// # Panics
    /// If it comes from a longer table.
    pub fn describe(&self, member: &CaseMember) -> String {
        text::member(self, member)
    }

    /// The approximate double root as a formula in the parameters, such as `-4*b/(3*a)`, if some row has a
    /// [`Case::last_element`](crate::Case::last_element).
    pub fn double_root(&self) -> Option<String> {
        self.written_root(Notation::Code).filter(|_| self.rows.iter().any(|row| row.last_element().is_some()))
    }
}
