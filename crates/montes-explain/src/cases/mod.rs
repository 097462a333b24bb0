//! Families and their tables of cases as text and LaTeX. `montes-cases` fills the [`record`].

mod conditions;
mod latex;
mod notation;
pub mod record;
mod sheet;
mod text;

pub use latex::article as latex;
use notation::Notation;
use record::{Family, Table, Terms};
use sheet::Sheet;
pub use text::{member, table as text};

/// `family` as programs read it, such as `x^3 - a*x^2 - (a + 3)*x - 1`.
pub fn family(family: &Family) -> String {
    family.written(Notation::Code)
}

/// A polynomial in `variables` as programs read it, such as `a^2 - 4*b`.
pub fn polynomial(polynomial: &Terms, variables: &[String]) -> String {
    Notation::Code.sum(&notation::terms(polynomial, variables))
}

/// A quotient of two polynomials in `variables` as programs read it, such as `-4*b/(3*a)`.
pub fn quotient(parts: &[Terms; 2], variables: &[String]) -> String {
    Notation::Code.rational_function(parts, variables)
}

/// The conditions of each row of `table`, as one line of text that defines the factors of Δ in it.
pub fn conditions(table: &Table) -> Vec<String> {
    let sheet = Sheet::new(table, Notation::Unicode);
    table
        .rows
        .iter()
        .map(|row| sheet.conditions(row).join(" or ") + &sheet.definitions(|place| row.mentions(place)))
        .collect()
}
