//! Text for a terminal of 80 columns.

use super::cells;
use super::common::DEEPEST;
use crate::document::{Block, Document, Prose, printable};
use crate::drawing::{Drawing, TERMINAL};
use crate::formula::{TIE, plain, tied};

const COLUMNS: usize = 79;
const INDENT: &str = "    ";

pub(crate) fn page(document: &Document<'_>) -> String {
    let label = document.label.map_or(String::new(), |label| format!(": {}", printable(label)));
    let mut parts = vec![underlined(&format!("{}{label}", document.title), "═")];
    let mut has_key = false;
    for block in &document.blocks {
        parts.push(match block {
            Block::Section(title) => format!("\n{}", underlined(&plain(title), "═")),
            Block::Subsection(title) => underlined(&plain(title), "─"),
            Block::Paragraph(prose) => wrapped(&tied(prose), "", "", COLUMNS),
            Block::Display(formula) => wrapped(&tied(formula), INDENT, &INDENT.repeat(2), COLUMNS),
            Block::List(items) => {
                items.iter().map(|item| wrapped(&tied(item), "  • ", INDENT, COLUMNS)).collect()
            }
            Block::Elements(items) => {
                let items: Vec<_> =
                    items.iter().map(|item| plain(item).replace(' ', &TIE.to_string())).collect();
                wrapped(&items.join(", "), INDENT, INDENT, COLUMNS)
            }
            Block::Table(rows) => table(rows),
            Block::Tree(lines) => tree(lines),
            Block::Figure(figure) => {
                let mut lines = cells::lines(&Drawing::new(figure.step, &TERMINAL));
                if !std::mem::replace(&mut has_key, true) {
                    lines.push("    ● point on the polygon   ○ point above it   ⊗ both ● and ×".into());
                }
                lines.iter().map(|line| format!("  {line}").trim_end().to_owned() + "\n").collect()
            }
        });
    }
    parts.join("\n")
}

fn columns(text: &str) -> usize {
    text.chars().count()
}

fn underlined(title: &str, rule: &str) -> String {
    format!("{title}\n{}\n", rule.repeat(columns(title).min(COLUMNS)))
}

/// Lines of at most `limit` columns where the spaces allow, after the prefix `first` and then `others`.
pub(super) fn wrapped(text: &str, first: &str, others: &str, limit: usize) -> String {
    let mut lines = vec![first.to_owned()];
    // What is tied but fits no line breaks before a sign or after a comma, and failing that anywhere.
    let room = limit.saturating_sub(columns(others));
    let loosened = |word: &str, breaks: &[(&str, &str)]| -> Vec<String> {
        let loosen = |word: String, (left, right): &(&str, &str)| {
            word.replace(&format!("{left}{TIE}{right}"), &format!("{left} {right}"))
        };
        let breaks = if columns(word) > room { breaks } else { &[] };
        breaks.iter().fold(word.to_owned(), loosen).split(' ').map(String::from).collect()
    };
    let words = text.split(' ').flat_map(|word| loosened(word, &[("", "+"), ("", "−"), (",", "")]));
    let words: Vec<_> = words.flat_map(|word| loosened(&word, &[("", "")])).collect();
    for (number, word) in words.iter().filter(|word| !word.is_empty()).enumerate() {
        match lines.last_mut() {
            Some(line) if number == 0 => *line += word,
            Some(line) if columns(line) + 1 + columns(word) <= limit => *line += &format!(" {word}"),
            _ => lines.push(format!("{others}{word}")),
        }
    }
    lines.iter().map(|line| line.replace(TIE, " ").trim_end().to_owned() + "\n").collect()
}

fn table(rows: &[[Prose; 3]]) -> String {
    let rows: Vec<_> = rows.iter().map(|row| row.each_ref().map(|cell| plain(cell))).collect();
    let [a, b, c] = [0, 1, 2].map(|k| rows.iter().map(|row| columns(&row[k])).max().unwrap_or(0));
    let line = |[i, coefficient, value]: &[String; 3]| {
        format!("{INDENT}{i:>a$}   {coefficient:<b$}   {value:>c$}\n")
    };
    let rule = format!("{INDENT}{}\n", "─".repeat(a + b + c + 6));
    line(&rows[0]) + &rule + &rows[1..].iter().map(line).collect::<String>()
}

fn tree(lines: &[(usize, Prose)]) -> String {
    // For each depth from 1, whether a later line hangs from the same parent.
    let mut goes_on: Vec<bool> = Vec::new();
    let mut out = String::new();
    for (number, (depth, prose)) in lines.iter().enumerate() {
        let next = lines[number + 1..].iter().map(|line| line.0).find(|later| later <= depth);
        goes_on.truncate(depth.saturating_sub(1));
        goes_on.extend((*depth > 0).then_some(next == Some(*depth)));
        let shown = &goes_on[goes_on.len().saturating_sub(DEEPEST)..];
        let rails = |levels: &[bool]| -> String {
            levels.iter().map(|&on| if on { "│  " } else { "   " }).collect()
        };
        let first = match shown.split_last() {
            Some((on, above)) => rails(above) + if *on { "├─ " } else { "└─ " },
            None => String::new(),
        };
        let has_child = lines.get(number + 1).is_some_and(|line| line.0 > *depth);
        let others = rails(shown) + if has_child { "│   " } else { "    " };
        out += &wrapped(&tied(prose), &format!("  {first}"), &format!("  {others}"), COLUMNS);
    }
    out
}
