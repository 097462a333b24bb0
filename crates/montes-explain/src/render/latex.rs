//! A LaTeX article. Its body defines nothing, so any part of it can be pasted into a paper.

use montes_expr::escape::latex_text;

use super::common::DEEPEST;
use super::tex::prose;
use super::tikz;
use crate::document::{Block, Document, Prose};
use crate::drawing::{Drawing, PAGE};
use crate::formula::width;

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

pub(crate) fn article(document: &Document<'_>) -> String {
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
