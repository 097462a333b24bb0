//! A table as a LaTeX article. Its body defines nothing, so it can be pasted into a paper.

use super::notation::Notation;
use super::record::Table;
use super::sheet::{Content, Entry, Sheet};

/// The width of the text in centimetres, upright and on its side.
const PORTRAIT: f64 = 18.0;
const LANDSCAPE: f64 = 26.7;

/// About the width of one character of the text form, and the space between two columns.
const CHARACTER: f64 = 0.17;
const GAP: f64 = 0.3;

/// A column that wraps is at least this wide.
const NARROWEST: f64 = 4.5;

/// The `tables` as one LaTeX article.
pub fn article(tables: &[Table]) -> String {
    let is_wide = tables.iter().any(|table| columns(table).1);
    format!(
        r"\documentclass{{article}}
\usepackage[a4paper, margin=1.5cm, bottom=2cm{side}]{{geometry}}
% The body needs only these two packages.
\usepackage{{array}}
\usepackage{{longtable}}
\begin{{document}}
{bodies}\end{{document}}
",
        side = if is_wide { ", landscape" } else { "" },
        bodies = tables.iter().map(body).collect::<Vec<_>>().join("\\bigskip\n"),
    )
}

fn body(table: &Table) -> String {
    let (sheet, (columns, _)) = (Sheet::new(table, Notation::Latex), columns(table));
    let rows: String = table.rows.iter().map(|own| row(sheet.entry(own), sheet.headings().len())).collect();
    let notes: String = sheet.notes().iter().map(|note| format!("\\noindent {note}\\par\n")).collect();
    format!(
        r"\begingroup
\raggedright
\noindent {title}.

\small
\setlength{{\tabcolsep}}{{{separation}cm}}
\renewcommand{{\arraystretch}}{{{stretch}}}
\begin{{longtable}}{{{columns}}}
\hline
 & conditions & density & {headings} \\
\hline
\endhead
{rows}\hline
\end{{longtable}}
{notes}\endgroup
",
        title = sheet.title(),
        separation = GAP / 2.0,
        stretch = if table.has_basis { 1.5 } else { 1.25 },
        headings = sheet.headings().join(" & "),
    )
}

/// The columns of the `longtable`, and whether they need the page on its side. The conditions and
/// the basis wrap, and share what the others leave.
fn columns(table: &Table) -> (String, bool) {
    let sheet = Sheet::new(table, Notation::Unicode);
    let size = |text: &String| text.chars().count() as f64 * CHARACTER;
    let mut facts: Vec<f64> = sheet.headings().iter().map(size).collect();
    let (mut numbers, mut conditions, mut density) = (0.8f64, 2.0f64, 1.2f64);
    for entry in table.rows.iter().map(|row| sheet.entry(row)) {
        conditions = entry.conditions.iter().map(|line| size(line) + 0.5).fold(conditions, f64::max);
        (numbers, density) = (numbers.max(size(&entry.number)), density.max(size(&entry.density)));
        if let Content::Facts(cells) = &entry.content {
            facts.iter_mut().zip(cells).for_each(|(widest, cell)| *widest = widest.max(size(cell)));
        }
    }
    let basis = facts.pop_if(|_| table.has_basis);
    let fixed = numbers + density + facts.iter().sum::<f64>() + GAP * (facts.len() + 4) as f64;
    let wanted = conditions + basis.unwrap_or(0.0);
    let is_wide = fixed + wanted.min(if basis.is_some() { 14.0 } else { 7.5 }) > PORTRAIT;
    let room = (if is_wide { LANDSCAPE } else { PORTRAIT } - fixed).max(2.0 * NARROWEST);
    let first =
        if basis.is_some() { (room * conditions / wanted).clamp(NARROWEST, room - NARROWEST) } else { room };
    let first = first.min(conditions);
    let wrapping = |width: f64| {
        format!(">{{\\raggedright\\arraybackslash\\lineskiplimit=2pt\\lineskip=2pt}}p{{{width:.1}cm}}")
    };
    let last = basis.map_or(String::new(), |basis| wrapping(basis.min(room - first)));
    (format!("r{}l{}{last}", wrapping(first), "c".repeat(facts.len())), is_wide)
}

fn row(entry: Entry, columns: usize) -> String {
    let content = match entry.content {
        Content::Facts(facts) => facts.join(" & "),
        Content::Remark(remark) => format!("\\multicolumn{{{columns}}}{{l}}{{{remark}}}"),
    };
    let mark = if entry.is_marked { "\\rlap{$^*$}" } else { "" };
    let first =
        format!("{}{mark} & {} & {} & {content} \\\\\n", entry.number, entry.conditions[0], entry.density);
    entry.conditions[1..].iter().fold(first, |all, other| all + &format!("{{}} & or {other} \\\\\n"))
}
