//! Which column holds the polynomials, and which the labels.

use montes_expr::Kind;

use crate::cells::{Cell, Syntax, cells};
use crate::coefficients::CoefficientColumns;
use crate::names::{MAX_COLUMNS, Role, link_text, listed, number, role};
use crate::settings::Settings;
use crate::source::GLANCE;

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

/// How to take a record from each row of a table.
#[derive(Debug)]
pub(crate) struct Columns {
    pub(crate) syntax: Syntax,
    pub(crate) polynomial: usize,
    /// If present, they stand in place of the one column.
    pub(crate) coefficients: Option<CoefficientColumns>,
    pub(crate) label: Option<usize>,
    /// The column of the ground fields.
    pub(crate) over: Option<usize>,
    /// In the output of `montes absolute`, the column of the polynomials over Q.
    absolute: Option<usize>,
    /// Whether the label is only the first column before some coefficients.
    pub(crate) is_label_guessed: bool,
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
        let mut row = survey(first, syntax);
        let roles: Vec<Role> = names.iter().map(|name| role(name, settings)).collect();
        let over = roles.iter().position(|role| *role == Role::Over);
        // The polynomial of a ground field is neither that of the record nor a label.
        if let Some((_, kind)) = over.and_then(|index| row.get_mut(index)) {
            *kind = Kind::Declaration;
        }
        let width = if names.is_empty() { row.len() } else { names.len() };
        // A column that the user chose, and that no name of the header matches.
        let numbered = |option: &str, choice: &str| {
            let cause = match number(choice) {
                Some(index) if index < width => return Ok(index),
                Some(_) => format!("the table has only {width} columns"),
                None if names.is_empty() => {
                    "the table has no header, so give the column's number, from 1".into()
                }
                None => format!("the columns are {}", listed(names.iter().map(String::as_str))),
            };
            Err(format!("{option} {choice}: {cause}"))
        };
        let mut named: Vec<usize> = (0..roles.len()).filter(|&index| roles[index].is_polynomial()).collect();
        // The program's own output may have parameters a0, a1, …, and the `coefficients` of factors.
        let own = names.windows(2).position(|pair| pair == ["polynomial", "degree"]);
        let own = own.filter(|_| settings.column.is_none());
        named.retain(|&index| own.is_none_or(|own| own == index));
        let absolute = names.windows(3).position(|three| three == ["absolute", "base_root", "root"]);
        let coefficients = if own.is_some() { None } else { CoefficientColumns::find(names, settings)? };
        let polynomial = match (settings.column.as_deref(), &named[..]) {
            // No cell has this index.
            _ if coefficients.is_some() => usize::MAX,
            (Some(choice), _) if number(choice).is_some() || named.is_empty() => {
                numbered("--column", choice)?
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
            (Some(choice), found) if number(choice).is_some() || found.is_none() => {
                Some(numbered("--label-column", choice)?)
            }
            (_, Some((_, index))) => Some(index),
            (_, None) if coefficients.is_some() => {
                let is_other = coefficients.as_ref().is_some_and(|columns| columns.degree_of(0).is_none());
                (is_other && !names[0].ends_with(|c: char| c.is_ascii_digit())).then_some(0)
            }
            // A header with a known name for the polynomials would have one for the labels.
            (_, None) if !named.is_empty() && settings.column.is_none() => None,
            (_, None) => row.iter().enumerate().position(|(index, (cell, kind))| {
                let is_text = *kind == Kind::Other && !cell.is_empty() && !cell.text().starts_with('[');
                index != polynomial
                    && (is_text && names.is_empty() || index == 0 && (is_text || *kind == Kind::Number))
            }),
        };
        let ascending = roles.get(polynomial) == Some(&Role::Coefficients)
            || names.get(polynomial).is_some_and(|name| name.ends_with("_coeffs"));
        let is_label_guessed =
            coefficients.is_some() && settings.label_column.is_none() && label.and_then(rank).is_none();
        let links = names.iter().any(|name| link_text(name).is_some());
        Ok(Columns {
            syntax,
            polynomial,
            coefficients,
            label,
            over,
            absolute,
            is_label_guessed,
            width,
            ascending,
            links,
        })
    }

    /// The label and the polynomials over Q, if `row` is an answer of `montes absolute`.
    pub(crate) fn absolute_fields(&self, row: &str) -> (String, Vec<String>) {
        let cell = |index: Option<usize>| Some(cells(row, self.syntax).nth(index?)?.text().into_owned());
        let Some(fields) = cell(self.absolute).filter(|cell| !cell.is_empty()) else {
            return Default::default();
        };
        (cell(self.label).unwrap_or_default(), fields.split("; ").map(String::from).collect())
    }
}

fn by_content(row: &[(Cell<'_>, Kind)]) -> Result<usize, String> {
    // A mistyped polynomial must not pass for a label.
    let is_formula = |(cell, kind): &(Cell<'_>, Kind)| {
        *kind == Kind::Expression || *kind == Kind::Other && cell.text().contains("x^")
    };
    let mut found: Vec<usize> = (0..row.len()).filter(|&index| is_formula(&row[index])).collect();
    // Beside a polynomial, `[a^2 + 1]` is a list of units or the like.
    if found.iter().any(|&index| !row[index].0.is_bracketed()) {
        found.retain(|&index| !row[index].0.is_bracketed());
    }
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
