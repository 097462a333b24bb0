//! Which column holds the polynomials, and which the labels.

use montes_expr::Kind;

use crate::Settings;
use crate::cells::{Cell, Syntax, cells};

/// No more of a text than this is parsed to find the kind of a file.
pub(crate) const GLANCE: usize = 1 << 16;

/// Only this many cells of a row are weighed as polynomials or names.
const MAX_COLUMNS: usize = 4096;

/// What a column's name, or a JSON key, says of it.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Role {
    Polynomial,
    /// Polynomials too, and a list is ascending.
    Coefficients,
    /// The lower rank wins.
    Label(u8),
    Other,
}

/// The text shown by a spreadsheet's `=HYPERLINK("address", "text")`.
pub(crate) fn link_text(cell: &str) -> Option<&str> {
    let is_link = cell.get(..11)?.eq_ignore_ascii_case("=HYPERLINK(");
    cell.strip_suffix("\")").filter(|_| is_link)?.rsplit_once('"').map(|(_, text)| text)
}

/// A name without its link, letter case, spaces and punctuation.
fn normalized(name: &str) -> String {
    link_text(name)
        .unwrap_or(name)
        .chars()
        .filter(|c| c.is_alphanumeric())
        .flat_map(char::to_lowercase)
        .collect()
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
fn number(choice: &str) -> Option<usize> {
    choice.parse::<usize>().ok()?.checked_sub(1)
}

pub(crate) fn names(row: &str, syntax: Syntax) -> Vec<String> {
    cells(row, syntax).take(MAX_COLUMNS).map(|cell| cell.text().into_owned()).collect()
}

/// What a text looks like. One so long that it can be no title or label is judged by its outside.
pub(crate) fn classify(text: &str) -> Kind {
    if text.len() < GLANCE {
        montes_expr::classify(text)
    } else if text.contains(char::is_alphabetic) {
        Kind::Expression
    } else if text.contains(',') {
        Kind::List
    } else {
        Kind::Number
    }
}

/// The cells of a row, each with what it looks like.
pub(crate) fn survey(row: &str, syntax: Syntax) -> Vec<(Cell<'_>, Kind)> {
    cells(row, syntax).take(MAX_COLUMNS).map(|cell| (cell, classify(&cell.text()))).collect()
}

pub(crate) fn is_polynomial(kind: Kind) -> bool {
    matches!(kind, Kind::Expression | Kind::List)
}

/// A few names or cells, for a message.
pub(crate) fn listed<'a>(names: impl IntoIterator<Item = &'a str>) -> String {
    let shown = |name| {
        link_text(name).unwrap_or(name).chars().filter(|c| !c.is_control()).take(40).collect::<String>()
    };
    names.into_iter().take(12).map(|name| format!("'{}'", shown(name))).collect::<Vec<_>>().join(", ")
}

/// How to take a record from each row of a table.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Columns {
    pub(crate) syntax: Syntax,
    pub(crate) polynomial: usize,
    pub(crate) label: Option<usize>,
    /// The number of columns. A row with more has a stray delimiter, which may have cut its polynomial.
    pub(crate) width: usize,
    pub(crate) ascending: bool,
    /// Whether the header is made of links, as the labels then are.
    pub(crate) links: bool,
}

impl Columns {
    /// Chooses by the settings, else by the `names` of the header, else by what the `first` row holds.
    pub(crate) fn choose(
        names: &[String],
        first: &str,
        syntax: Syntax,
        settings: &Settings,
    ) -> Result<Columns, String> {
        let row = survey(first, syntax);
        let roles: Vec<Role> = names.iter().map(|name| role(name, settings)).collect();
        let width = if names.is_empty() { row.len() } else { names.len() };
        let missing = |option: &str, choice: &str| match (number(choice), names.is_empty()) {
            (Some(_), _) => format!("{option} {choice}: the table has only {width} columns"),
            (None, true) => {
                format!("{option} {choice}: the table has no header, so give the column's number, from 1")
            }
            (None, false) => {
                format!("{option} {choice}: the columns are {}", listed(names.iter().map(String::as_str)))
            }
        };
        let named: Vec<usize> = (0..roles.len()).filter(|&index| roles[index].is_polynomial()).collect();
        let polynomial = match (settings.column.as_deref(), &named[..]) {
            (Some(choice), _) if number(choice).is_some() || named.is_empty() => {
                number(choice).filter(|&index| index < width).ok_or_else(|| missing("--column", choice))?
            }
            (_, &[only]) => only,
            (_, []) => by_content(&row)?,
            (_, several) => {
                let several = listed(several.iter().map(|&index| names[index].as_str()));
                return Err(format!(
                    "the columns {several} may each hold the polynomials: choose with --column NAME or NUMBER"
                ));
            }
        };
        let rank =
            |index: usize| if let Role::Label(rank) = roles[index] { Some((rank, index)) } else { None };
        let label = match (settings.label_column.as_deref(), (0..roles.len()).filter_map(rank).min()) {
            (Some(choice), found) if number(choice).is_some() || found.is_none() => Some(
                number(choice)
                    .filter(|&index| index < width)
                    .ok_or_else(|| missing("--label-column", choice))?,
            ),
            (_, Some((_, index))) => Some(index),
            // A header with a known name for the polynomials would have one for the labels.
            (_, None) if !named.is_empty() && settings.column.is_none() => None,
            (_, None) => row.iter().enumerate().position(|(index, (cell, kind))| {
                let is_text = *kind == Kind::Other && !cell.is_empty() && !cell.text().starts_with('[');
                index != polynomial
                    && (is_text && names.is_empty() || index == 0 && (is_text || *kind == Kind::Number))
            }),
        };
        let ascending = roles.get(polynomial) == Some(&Role::Coefficients);
        let links = names.iter().any(|name| link_text(name).is_some());
        Ok(Columns { syntax, polynomial, label, width, ascending, links })
    }
}

fn by_content(row: &[(Cell<'_>, Kind)]) -> Result<usize, String> {
    // A mistyped polynomial must not pass for a label.
    let is_formula = |(cell, kind): &(Cell<'_>, Kind)| {
        *kind == Kind::Expression || *kind == Kind::Other && cell.text().contains("x^")
    };
    let mut found: Vec<usize> = (0..row.len()).filter(|&index| is_formula(&row[index])).collect();
    if found.is_empty() {
        found.extend((0..row.len()).filter(|&index| row[index].1 == Kind::List));
        // The LMFDB puts the polynomial right after its label, and lists such as the class group later.
        let is_lmfdb_label =
            |label: &str| label.split('.').count() == 4 && label.starts_with(|c: char| c.is_ascii_digit());
        if found.first() == Some(&1) && is_lmfdb_label(&row[0].0.text()) {
            found.truncate(1);
        }
    }
    match found[..] {
        [only] => Ok(only),
        [] => Err(
            "no column is named 'polynomial' or 'coeffs', or holds one: choose with --column NAME or NUMBER"
                .into(),
        ),
        [first, second, ..] => Err(format!(
            "columns {} and {} may each hold the polynomials: choose with --column NUMBER",
            first + 1,
            second + 1
        )),
    }
}
