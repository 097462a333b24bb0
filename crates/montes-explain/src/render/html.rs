//! One HTML page that loads nothing. Its style touches only its own elements, so it can be embedded.

use super::common::xml;
use super::mathml::prose;
use super::svg;
use crate::document::{Block, Document, Prose};

const STYLE: &str = include_str!("page.css");

pub(crate) fn page(document: &Document<'_>) -> String {
    let title =
        document.label.map_or(document.title.into(), |label| format!("{}: {}", document.title, xml(label)));
    let body: String = document.blocks.iter().map(|part| block(part) + "\n").collect();
    format!(
        "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n\
         <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n\
         <title>{title}</title>\n<style>\n{STYLE}</style>\n</head>\n<body class=\"montes-page\">\n\
         <article class=\"montes\">\n<h1>{title}</h1>\n{body}</article>\n</body>\n</html>\n"
    )
}

fn block(block: &Block<'_>) -> String {
    let tagged = |tag: &str, content: &Prose| format!("<{tag}>{}</{tag}>", prose(content, false));
    match block {
        Block::Section(title) => tagged("h2", title),
        Block::Subsection(title) => tagged("h3", title),
        Block::Paragraph(text) => tagged("p", text),
        Block::Display(formula) => format!("<div class=\"display\">{}</div>", prose(formula, true)),
        Block::List(items) => {
            format!("<ul>\n{}</ul>", items.iter().map(|item| tagged("li", item) + "\n").collect::<String>())
        }
        Block::Elements(items) => {
            let items: Vec<_> = items.iter().map(|item| prose(item, true)).collect();
            format!("<div class=\"display elements\"><span>{}</span></div>", items.join(",</span>\n<span>"))
        }
        Block::Table(rows) => {
            let row = |(number, cells): (usize, &[Prose; 3])| {
                let cells = cells.each_ref().map(|cell| tagged(if number == 0 { "th" } else { "td" }, cell));
                format!("<tr>{}</tr>\n", cells.concat())
            };
            let rows: String = rows.iter().enumerate().map(row).collect();
            format!("<div class=\"display\"><table>\n{rows}</table></div>")
        }
        Block::Tree(lines) => tree(lines),
        Block::Figure(figure) => format!("<figure>\n{}</figure>", svg::inline(figure)),
    }
}

fn tree(lines: &[(usize, Prose)]) -> String {
    let mut out = String::from("<ul class=\"tree\">\n");
    for (number, (depth, text)) in lines.iter().enumerate() {
        let next = lines.get(number + 1).map_or(0, |line| line.0);
        out += &format!("<li>{}", prose(text, false));
        out += &match depth.checked_sub(next) {
            Some(closed) => format!("</li>{}\n", "</ul></li>".repeat(closed)),
            None => "<ul>\n".into(),
        };
    }
    out + "</ul>"
}
