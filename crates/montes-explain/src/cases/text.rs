//! A table for a terminal.

use super::notation::Notation;
use super::record::{Member, Table};
use super::sheet::{Content, Entry, Sheet};

/// Longer conditions go on in the next line.
const CONDITIONS: usize = 76;

const GAP: &str = "  ";

fn width(text: &str) -> usize {
    text.chars().count()
}

/// The table for a terminal, with its title.
pub fn table(table: &Table) -> String {
    let sheet = Sheet::new(table, Notation::Unicode);
    format!("{}\n\n{}", sheet.title(), rows(&sheet, table))
}

/// `member` for a terminal, followed by the rows of `table`.
pub fn member(table: &Table, member: &Member) -> String {
    let sheet = Sheet::new(table, Notation::Unicode);
    let mut lines = vec![["member".into(), member.polynomial.clone()]];
    lines.extend(sheet.member(member));
    let definitions = sheet.definitions(|place| table.rows[0].mentions(place));
    lines.extend(definitions.strip_prefix(", where ").map(|all| ["factors".into(), all.into()]));
    let widest = lines.iter().map(|[heading, _]| width(heading)).max().unwrap_or(0);
    let lines: String =
        lines.iter().map(|[heading, value]| format!("{heading:widest$}{GAP}{value}\n")).collect();
    format!("{lines}\n{}", rows(&sheet, table))
}

/// A line of the table. A remark follows its cells, and belongs to no column.
#[derive(Default)]
struct Line {
    cells: Vec<String>,
    remark: String,
}

fn rows(sheet: &Sheet<'_>, table: &Table) -> String {
    let headings = ["", "conditions", "density"].map(String::from).into_iter().chain(sheet.headings());
    let mut lines = vec![Line { cells: headings.collect(), ..Line::default() }];
    let entries: Vec<Entry> = table.rows.iter().map(|row| sheet.entry(row)).collect();
    let digits = entries.iter().map(|entry| width(&entry.number)).max().unwrap_or(0);
    lines.extend(entries.into_iter().flat_map(|entry| lines_of(entry, digits)));

    let widest =
        |column: usize| lines.iter().filter_map(|line| line.cells.get(column)).map(|cell| width(cell)).max();
    let widths: Vec<usize> = (0..).map_while(widest).collect();
    let mut out = String::new();
    for Line { cells, remark } in &lines {
        let padded =
            |(cell, &columns): (&String, &usize)| format!("{cell}{}{GAP}", " ".repeat(columns - width(cell)));
        out += (cells.iter().zip(&widths).map(padded).collect::<String>() + remark).trim_end();
        out.push('\n');
    }
    let notes = sheet.notes();
    if notes.is_empty() { out } else { format!("{out}\n{}\n", notes.join("\n")) }
}

fn lines_of(entry: Entry, digits: usize) -> Vec<Line> {
    let mut lines: Vec<Line> = Vec::new();
    for (alternative, conditions) in entry.conditions.iter().enumerate() {
        let mut parts = vec![String::from(if alternative > 0 { "or " } else { "" })];
        for (number, piece) in conditions.split_inclusive(", ").enumerate() {
            match parts.last_mut() {
                Some(part) if number == 0 || width(part) + width(piece) <= CONDITIONS => *part += piece,
                _ => parts.push(format!("     {piece}")),
            }
        }
        let line =
            |part: String| Line { cells: vec![String::new(), part.trim_end().into()], ..Line::default() };
        lines.extend(parts.into_iter().map(line));
    }
    let first = &mut lines[0];
    first.cells[0] = format!("{:>digits$}{}", entry.number, if entry.is_marked { "*" } else { "" });
    first.cells.push(entry.density);
    match entry.content {
        Content::Facts(facts) => first.cells.extend(facts),
        Content::Remark(remark) => first.remark = remark,
    }
    lines
}
