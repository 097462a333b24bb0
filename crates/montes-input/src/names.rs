//! What the names of columns and of JSON keys say.

use crate::cells::{Syntax, cells};
use crate::settings::Settings;
use crate::source::GLANCE;

/// Only this many cells of a row are weighed as polynomials or names.
pub(crate) const MAX_COLUMNS: usize = 4096;

/// What a column's name, or a JSON key, says of it.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Role {
    Polynomial,
    /// Polynomials too, and a list is ascending.
    Coefficients,
    /// The lower rank wins.
    Label(u8),
    /// The ground field.
    Over,
    Other,
}

/// The text shown by a spreadsheet's `=HYPERLINK("address", "text")`.
pub(crate) fn link_text(cell: &str) -> Option<&str> {
    let is_link = cell.get(..11)?.eq_ignore_ascii_case("=HYPERLINK(");
    cell.strip_suffix("\")").filter(|_| is_link)?.rsplit_once('"').map(|(_, text)| text)
}

/// The most bytes of a name that is compared loosely.
const MAX_NAME: usize = 200;

/// A name without its link, letter case, spaces and punctuation. A very long cell is no name, and gives none.
pub(crate) fn normalized(name: &str) -> String {
    let name =
        Some(link_text(name).unwrap_or(name)).filter(|name| name.len() <= MAX_NAME).unwrap_or_default();
    name.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

fn is_named(name: &str, choice: &str) -> bool {
    name == choice
        || Some(normalized(name)).is_some_and(|name| !name.is_empty() && name == normalized(choice))
}

/// The role of a name. The user's choice of a column takes that role from all others.
pub(crate) fn role(name: &str, settings: &Settings) -> Role {
    let known = |name: &str| match name {
        "polynomial" | "polynomials" | "poly" | "polys" | "pol" | "definingpolynomial"
        | "minimalpolynomial" | "minpoly" | "polredabs" => Role::Polynomial,
        "coeffs" | "coefficients" | "coefs" => Role::Coefficients,
        "label" | "labels" | "lmfdblabel" => Role::Label(0),
        "over" | "groundfield" => Role::Over,
        "name" => Role::Label(1),
        "id" => Role::Label(2),
        _ => Role::Other,
    };
    if name.len() >= GLANCE {
        return Role::Other;
    }
    let is_plain = name.bytes().all(|byte| byte.is_ascii_lowercase());
    let role = if is_plain { known(name) } else { known(&normalized(name)) };
    let chosen = |choice: &Option<String>| {
        choice.as_deref().filter(|choice| number(choice).is_none()).map(|choice| is_named(name, choice))
    };
    match (role, chosen(&settings.column), chosen(&settings.label_column)) {
        (Role::Coefficients, Some(true), _) => role,
        (_, Some(true), _) => Role::Polynomial,
        (_, _, Some(true)) => Role::Label(0),
        (Role::Polynomial | Role::Coefficients, Some(false), _) | (Role::Label(_), _, Some(false)) => {
            Role::Other
        }
        _ => role,
    }
}

impl Role {
    pub(crate) fn is_polynomial(self) -> bool {
        matches!(self, Role::Polynomial | Role::Coefficients)
    }
}

/// The index of a column chosen by its number.
pub(crate) fn number(choice: &str) -> Option<usize> {
    choice.parse::<usize>().ok()?.checked_sub(1)
}

pub(crate) fn names(row: &str, syntax: Syntax) -> Vec<String> {
    cells(row, syntax).take(MAX_COLUMNS).map(|cell| cell.text().into_owned()).collect()
}

/// A few names or cells, for a message.
pub(crate) fn listed<'a>(names: impl IntoIterator<Item = &'a str>) -> String {
    let shown = |name| {
        link_text(name).unwrap_or(name).chars().filter(|c| !c.is_control()).take(40).collect::<String>()
    };
    names.into_iter().take(12).map(|name| format!("'{}'", shown(name))).collect::<Vec<_>>().join(", ")
}
