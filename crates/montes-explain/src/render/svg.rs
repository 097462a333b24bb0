//! SVG: one polygon inside a page, or all of them on a sheet.

use super::common::{BLUE, ORANGE, xml};
use super::text::wrapped;
use crate::document::{Block, Document, Figure, Prose, printable};
use crate::drawing::{Anchor, Drawing, Mark, PAGE, Position, Shape, Stroke};
use crate::formula::{plain, tied};

const FONT: &str = r#"font-family="Helvetica, Arial, sans-serif" font-size="13" fill="currentColor""#;

/// The measures of a sheet, in pixels.
const MARGIN: f64 = 20.;
const LINE: f64 = 19.;
const CHARACTER: f64 = 7.5;
const SHEET: f64 = 1100.;
const NARROWEST: f64 = 600.;

/// A picture that takes the colour of the text around it.
pub(super) fn inline(figure: &Figure<'_>) -> String {
    let drawing = Drawing::new(figure.step, &PAGE);
    let title = format!("Newton polygon: {}", plain(&figure.caption.join(", ")));
    picture(drawing.size, "", &title, &shapes(&drawing))
}

/// A drawing under two lines of plain text.
pub(crate) struct Panel {
    pub(crate) drawing: Drawing,
    pub(crate) caption: [String; 2],
}

/// One SVG picture of all Newton polygons of the document.
pub(crate) fn sheet(document: &Document<'_>) -> String {
    let figures = document.blocks.iter().filter_map(|block| {
        let Block::Figure(Figure { step, caption }) = block else { return None };
        Some(Panel {
            drawing: Drawing::new(step, &PAGE),
            caption: caption.each_ref().map(|line| plain(line)),
        })
    });
    let title = format!("{} of {}", document.title, tied(&document.subject));
    panels(&title, document.label, figures, &document.caveats)
}

/// The `figures` in rows. The picture has its own white ground, to be legible on any other.
pub(crate) fn panels(
    title: &str,
    label: Option<&str>,
    figures: impl Iterator<Item = Panel>,
    caveats: &[Prose],
) -> String {
    let label = label.map(|label| printable(label) + ": ").unwrap_or_default();
    let (mut panels, mut width, mut height, mut next) = (String::new(), NARROWEST, 0f64, [MARGIN, 0.]);
    for Panel { drawing, caption } in figures {
        let across = caption
            .iter()
            .map(|line| line.chars().count() as f64 * CHARACTER)
            .fold(drawing.size[0], f64::max);
        if next[0] + across > SHEET {
            next = [MARGIN, height + MARGIN];
        }
        panels += &moved(next, &(lines(&caption) + &moved([0., 2.5 * LINE], &shapes(&drawing))));
        height = height.max(next[1] + 2.5 * LINE + drawing.size[1]);
        next[0] += across + MARGIN;
        width = width.max(next[0]);
    }
    let wrap = |text: &str, character: f64| -> Vec<String> {
        let limit = ((width - 2. * MARGIN) / character) as usize;
        wrapped(text, "", "", limit).lines().map(String::from).collect()
    };
    let head = wrap(&(label + title), 1.1 * CHARACTER);
    let notes: Vec<_> = caveats.iter().flat_map(|note| wrap(&tied(note), CHARACTER)).collect();
    let top = MARGIN + (head.len() as f64 + 0.7) * LINE;
    let size = [width, top + height + notes.len() as f64 * LINE + MARGIN];
    let body = [
        format!(r##"<rect width="{:.0}" height="{:.0}" rx="8" fill="#fff"/>"##, size[0], size[1]) + "\n",
        moved([MARGIN, MARGIN], &format!("<g font-weight=\"bold\">\n{}</g>\n", lines(&head))),
        moved([0., top], &panels),
        moved([MARGIN, top + height], &lines(&notes)),
    ];
    picture(size, r##" xmlns="http://www.w3.org/2000/svg" color="#1c2128""##, &head.join(" "), &body.concat())
}

fn picture([width, height]: Position, attributes: &str, title: &str, body: &str) -> String {
    format!(
        "<svg{attributes} width=\"{width:.0}\" height=\"{height:.0}\" viewBox=\"0 0 {width:.0} {height:.0}\" \
         role=\"img\" {FONT}>\n<title>{}</title>\n{body}</svg>\n",
        xml(title)
    )
}

fn moved([x, y]: Position, body: &str) -> String {
    format!("<g transform=\"translate({x:.0} {y:.0})\">\n{body}</g>\n")
}

fn lines(lines: &[String]) -> String {
    let line =
        |(line, number): (&String, u32)| text([0., (f64::from(number) + 0.5) * LINE], Anchor::Start, line);
    lines.iter().zip(0..).map(line).map(|line| line + "\n").collect()
}

fn text([x, y]: Position, anchor: Anchor, text: &str) -> String {
    let anchor = match anchor {
        Anchor::Start => "",
        Anchor::Middle => r#" text-anchor="middle""#,
        Anchor::End => r#" text-anchor="end""#,
    };
    format!(r#"<text x="{x:.1}" y="{:.1}"{anchor}>{}</text>"#, y + 4.5, xml(text))
}

fn shapes(drawing: &Drawing) -> String {
    drawing.shapes.iter().map(|shape| element(shape) + "\n").collect()
}

fn element(shape: &Shape) -> String {
    let path =
        |[x, y]: Position, rest: &str, style: &str| format!(r#"<path d="M{x:.1} {y:.1}{rest}" {style}/>"#);
    let circle = |[x, y]: Position, style: &str| format!(r#"<circle cx="{x:.1}" cy="{y:.1}" {style}/>"#);
    let to = |[x, y]: &Position| format!("L{x:.1} {y:.1}");
    let (thin, side) = (r#"stroke="currentColor""#, format!(r##"stroke="#{BLUE}" stroke-width="2""##));
    match shape {
        Shape::Region(corners) => {
            let rest: String = corners[1..].iter().map(to).collect();
            path(corners[0], &(rest + "z"), &format!(r##"fill="#{BLUE}" fill-opacity=".12""##))
        }
        Shape::Line(from, end, stroke) => {
            let style = match stroke {
                Stroke::Axis => thin.to_owned(),
                Stroke::Side => side,
                Stroke::OpenSide => side + r#" stroke-dasharray="5 4""#,
                Stroke::Baseline => format!(r#"{thin} stroke-dasharray="2 3""#),
            };
            path(*from, &to(end), &style)
        }
        Shape::Mark(at, Mark::AbscissaTick) => path(*at, "v4", thin),
        Shape::Mark(at, Mark::OrdinateTick) => path(*at, "h-4", thin),
        Shape::Mark(at, Mark::Counted) => {
            path(*at, "m-5-5l10 10m-10 0l10-10", &format!(r##"stroke="#{ORANGE}" stroke-width="2""##))
        }
        Shape::Mark(at, Mark::OnPolygon) => circle(*at, r#"r="3""#),
        Shape::Mark(at, Mark::AbovePolygon) => circle(*at, &format!(r#"r="2.6" fill="none" {thin}"#)),
        Shape::Label(at, anchor, prose) => text(*at, *anchor, plain(prose).trim()),
    }
}
