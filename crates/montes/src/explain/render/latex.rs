//! A LaTeX article. Its body defines nothing, so any part of it can be pasted into a paper.

use montes_expr::escape::{latex_symbol, latex_text};

use super::{DEEPEST, tikz};
use crate::explain::document::{Block, Document, Prose};
use crate::explain::drawing::{Drawing, PAGE};
use crate::explain::formula::{Atom, Span, UNBROKEN, spans, unicode, width};

const PREAMBLE: &str = r"\documentclass{article}
\usepackage[margin=2.5cm]{geometry}
% The body needs only these two packages.
\usepackage{amssymb}
\usepackage{tikz}
\setlength{\parindent}{0pt}
\setlength{\parskip}{1ex}
\raggedright
\begin{document}
";

/// A formula of up to this many characters fits on a line.
const DISPLAY: usize = 72;

pub(in crate::explain) fn article(document: &Document<'_>) -> String {
    let label = document.label.map_or(String::new(), |label| format!(": {}", latex_text(label)));
    let body: String = document.blocks.iter().map(|part| block(part) + "\n\n").collect();
    // A display belongs to the paragraph before it, and then no page ends between them.
    let body = body.replace("\n\n\\[", "\n\\[");
    format!("{PREAMBLE}\n\\section*{{{}{label}}}\n\n{body}\\end{{document}}\n", document.title)
}

fn block(block: &Block<'_>) -> String {
    let within = |name: &str, content: String| format!("\\begin{{{name}}}\n{content}\n\\end{{{name}}}");
    let large = |formula: &Prose| {
        prose(formula).replacen('$', "$\\displaystyle ", usize::from(formula.contains('⟦')))
    };
    match block {
        Block::Section(title) => format!("\\subsection*{{{}}}", prose(title)),
        Block::Subsection(title) => format!("\\subsubsection*{{{}}}", prose(title)),
        Block::Paragraph(text) => prose(text),
        Block::Display(formula) if width(formula) <= DISPLAY => {
            format!("\\[ {} \\]", prose(formula).trim_matches('$'))
        }
        // Unlike a display, this can break across lines.
        Block::Display(formula) => within("center", large(formula)),
        Block::List(items) => {
            let items: Vec<_> = items.iter().map(|item| format!("\\item {}", prose(item))).collect();
            within("itemize", items.join("\n"))
        }
        Block::Elements(items) => {
            let items: Vec<_> = items.iter().map(large).collect();
            within("center", format!("\\lineskiplimit=1ex \\lineskip=1ex\n{}", items.join(",\\quad\n")))
        }
        Block::Table(rows) => {
            let rows: Vec<_> =
                rows.iter().map(|row| row.each_ref().map(|cell| prose(cell)).join(" & ")).collect();
            let (head, body) = (&rows[0], rows[1..].join(" \\\\\n"));
            let table = format!("\\begin{{tabular}}{{rlr}}\n{head} \\\\ \\hline\n{body}\n\\end{{tabular}}");
            within("center", format!("\\renewcommand{{\\arraystretch}}{{1.2}}\n{table}"))
        }
        Block::Tree(lines) => {
            let line = |(depth, text): &(usize, Prose)| {
                let (indent, arrow) =
                    (*depth.min(&DEEPEST) as f64 * 1.5, if *depth > 0 { "$\\hookrightarrow$ " } else { "" });
                format!("\\hangindent={}em \\hspace*{{{indent}em}}{arrow}{}\\par", indent + 3., prose(text))
            };
            let lines: Vec<_> = lines.iter().map(line).collect();
            format!("{{\\parindent=0pt \\parskip=2pt \\raggedright\n{}\n}}", lines.join("\n"))
        }
        Block::Figure(figure) => within("center", tikz::picture(&Drawing::new(figure.step, &PAGE))),
    }
}

pub(super) fn prose(prose: &str) -> String {
    let span = |span| match span {
        Span::Words(words) => {
            let marks = [("“", "``"), ("”", "''"), ("’", "'"), ("–", "--"), ("…", "\\dots{}"), ("à", "\\`a")];
            marks.iter().fold(words.to_owned(), |words, (mark, source)| words.replace(mark, source))
        }
        Span::Formula(atoms) if unicode(&atoms).chars().count() > UNBROKEN => {
            format!("${}$", row(&atoms).replace(", ", ",\\allowbreak "))
        }
        Span::Formula(atoms) => format!("${}$", row(&atoms)),
    };
    spans(prose).map(span).collect()
}

fn row(atoms: &[Atom]) -> String {
    let mut out = String::new();
    for source in atoms.iter().map(source) {
        let command =
            out.rsplit_once('\\').is_some_and(|(_, name)| name.chars().all(|c| c.is_ascii_alphabetic()));
        if command && source.starts_with(|c: char| c.is_ascii_alphanumeric()) {
            out.push(' ');
        }
        out += &source;
    }
    out
}

fn source(atom: &Atom) -> String {
    let script = |mark: char, atoms: &[Atom]| match row(atoms) {
        none if none.is_empty() => none,
        one if one.len() == 1 => format!("{mark}{one}"),
        many => format!("{mark}{{{many}}}"),
    };
    match atom {
        Atom::Number(digits) => digits.replace('…', "{\\ldots}"),
        Atom::Word(word) => format!("\\mathrm{{{word}}}"),
        Atom::Infix(operator) => format!(" {} ", symbol(*operator)),
        Atom::Symbol(',') => ", ".into(),
        Atom::Letter(character) | Atom::Symbol(character) => symbol(*character),
        Atom::Space => "\\;".into(),
        Atom::Scripted { base, below, above } => source(base) + &script('_', below) + &script('^', above),
        Atom::Fraction(top, bottom) => format!("\\frac{{{}}}{{{}}}", row(top), row(bottom)),
    }
}

fn symbol(character: char) -> String {
    match character {
        '𝔽' => "\\mathbb{F}".into(),
        'ℤ' => "\\mathbb{Z}".into(),
        'ℚ' => "\\mathbb{Q}".into(),
        '𝔭' => "\\mathfrak{p}".into(),
        '⋯' => "\\cdots".into(),
        _ => latex_symbol(character).map_or_else(|| character.into(), String::from),
    }
}
