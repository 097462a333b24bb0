//! Tables with one coefficient a column, under headers such as `F0,F1,F2` or `x^2,x,1`.

use std::collections::BTreeMap;

use crate::cells::Cell;
use crate::names::{link_text, listed, normalized, role};
use crate::settings::Settings;

/// Where the coefficients of a row stand.
#[derive(Debug)]
pub(crate) struct CoefficientColumns {
    /// For each column, the degree that its name gives.
    degrees: Vec<Option<usize>>,
    highest: usize,
    /// A column called `degree`, which shows if a leading coefficient was left out.
    stated_degree: Option<usize>,
}

/// The stem and the degree of a name such as `a_3` or `x^3`. Beside powers of `variable`, it and `1` count too.
fn stem_and_degree(name: &str, variable: Option<&str>) -> Option<(String, usize)> {
    if name.contains(['+', '-', '*', '.', ',', ';', '|', ':', '\t']) {
        return None;
    }
    let name = normalized(name);
    match variable {
        Some(variable) if name == variable => return Some((name, 1)),
        Some(variable) if matches!(&*name, "1" | "const" | "constant") => return Some((variable.into(), 0)),
        _ => {}
    }
    let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
    let is_word = !stem.is_empty() && stem.chars().all(char::is_alphabetic);
    Some((stem.into(), name[stem.len()..].parse().ok().filter(|_| is_word)?))
}

impl CoefficientColumns {
    /// The coefficients among the columns of these `names`, unless one column holds whole polynomials.
    pub(crate) fn find(names: &[String], settings: &Settings) -> Result<Option<CoefficientColumns>, String> {
        // Neither is `x^2 + x + 1` a header, nor a row with a polynomial in it, nor `a0, a1, a2, a3 = …`.
        let is_formula = |name: &String| {
            let is_sum =
                name.contains(['+', '-', '−']) && (name.contains('^') || !name.contains(char::is_alphabetic));
            is_sum || name.contains(['=', '*']) && link_text(name).is_none()
        };
        if names.iter().any(|name| role(name, settings).is_polynomial() || is_formula(name)) {
            return Ok(None);
        }
        let variable = names.iter().find_map(|name| Some(normalized(name.split_once('^')?.0)));
        let mut stems: BTreeMap<String, Vec<(usize, usize)>> = BTreeMap::new();
        for (column, name) in names.iter().enumerate() {
            if let Some((stem, degree)) = stem_and_degree(name, variable.as_deref()) {
                stems.entry(stem).or_default().push((degree, column));
            }
        }
        // Without a constant term, `a1,a2,a3` may count from either end. `Y0,Y1` is a linear side.
        stems.retain(|stem, columns| {
            columns.sort_unstable();
            columns.len() > 2
                && columns[0].0 == 0
                && settings.column.as_deref().is_none_or(|name| normalized(name) == *stem)
        });
        if stems.len() > 1 {
            let stems = listed(stems.keys().map(String::as_str));
            return Err(format!(
                "the columns that start with {stems} may each be the coefficients: choose with --column"
            ));
        }
        let Some((stem, columns)) = stems.pop_first() else { return Ok(None) };
        let mut degrees = vec![None; names.len()];
        for (expected, &(degree, column)) in columns.iter().enumerate() {
            if degree != expected {
                let (wrong, count) =
                    if degree < expected { (degree, "two columns") } else { (expected, "no column") };
                return Err(format!("among the coefficients '{stem}', degree {wrong} has {count}"));
            }
            degrees[column] = Some(degree);
        }
        let stated_degree = names.iter().position(|name| matches!(&*normalized(name), "degree" | "deg"));
        Ok(Some(CoefficientColumns { degrees, highest: columns.len() - 1, stated_degree }))
    }

    pub(crate) fn degree_of(&self, column: usize) -> Option<usize> {
        *self.degrees.get(column)?
    }

    /// The text of a row's polynomial. Cells above its leading coefficient may be empty.
    pub(crate) fn polynomial<'a>(&self, row: impl Iterator<Item = Cell<'a>>) -> Result<String, String> {
        let (mut found, mut stated) = (vec![None; self.highest + 1], None);
        for (column, cell) in row.enumerate() {
            match self.degree_of(column) {
                Some(degree) => found[degree] = Some(cell.text()),
                None if Some(column) == self.stated_degree => stated = cell.text().parse::<usize>().ok(),
                None => {}
            }
        }
        let cells: Option<Vec<&str>> =
            found.iter().map(|cell| Some(cell.as_deref()?.trim().trim_start_matches('\''))).collect();
        let mut cells = cells.ok_or("this row has fewer cells than the header has coefficients")?;
        while cells.pop_if(|cell| cell.is_empty()).is_some() {}
        if let Some(degree) = cells.iter().position(|cell| !is_exact(cell)) {
            let cell = listed([cells[degree]]);
            return Err(format!(
                "the coefficient of degree {degree} is {cell}: write an integer or a fraction, in plain digits"
            ));
        }
        let degree = cells.iter().rposition(|cell| cell.contains(|c| matches!(c, '1'..='9'))).unwrap_or(0);
        if let Some(stated) = stated.filter(|&stated| stated != degree) {
            return Err(format!(
                "the coefficients give degree {degree}, and the row says {stated}: is a column missing?"
            ));
        }
        Ok(format!("Polrev([{}])", if cells.is_empty() { "0".into() } else { cells.join(", ") }))
    }
}

/// Whether a cell is a number with one reading. `1.234` may be grouped, `(5)` negative and `2-3` a date.
fn is_exact(cell: &str) -> bool {
    let is_digits = |text: &str| !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit());
    let unsigned = cell.strip_prefix(['-', '+', '−']).unwrap_or(cell);
    match (unsigned.split_once('/'), unsigned.split_once('.')) {
        (Some((above, below)), _) => is_digits(above) && is_digits(below),
        (_, Some((whole, places))) => {
            is_digits(whole) && is_digits(places) && (places.len() != 3 || whole == "0")
        }
        _ => is_digits(unsigned),
    }
}
