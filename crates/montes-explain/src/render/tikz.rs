//! A drawing as a TikZ picture, which needs no library and no style from outside.

use super::common::{BLUE, ORANGE};
use super::tex::prose;
use crate::drawing::{Anchor, Drawing, Mark, Position, Shape, Stroke};

pub(super) fn picture(drawing: &Drawing) -> String {
    let commands: String = drawing.shapes.iter().map(|shape| format!("  {};\n", command(shape))).collect();
    format!(
        "\\begin{{tikzpicture}}[x=0.7pt, y=-0.7pt, font=\\small, inner sep=0pt]\n  \
         \\definecolor{{side}}{{HTML}}{{{BLUE}}}\\definecolor{{counted}}{{HTML}}{{{ORANGE}}}\n\
         {commands}\\end{{tikzpicture}}"
    )
}

fn point([x, y]: &Position) -> String {
    format!("({x:.1},{y:.1})")
}

fn command(shape: &Shape) -> String {
    match shape {
        Shape::Region(corners) => {
            let corners: Vec<_> = corners.iter().map(point).collect();
            format!("\\fill[side!12] {} -- cycle", corners.join(" -- "))
        }
        Shape::Line(from, to, stroke) => {
            let style = match stroke {
                Stroke::Axis => "->",
                Stroke::Side => "side, very thick",
                Stroke::OpenSide => "side, very thick, dashed",
                Stroke::Baseline => "densely dotted",
            };
            format!("\\draw[{style}] {} -- {}", point(from), point(to))
        }
        Shape::Mark(at, mark) => {
            let (command, path) = match mark {
                Mark::AbscissaTick => ("draw", "-- +(0,4)"),
                Mark::OrdinateTick => ("draw", "-- +(-4,0)"),
                Mark::Counted => ("draw[counted, thick]", "+(-5,-5) -- +(5,5) +(-5,5) -- +(5,-5)"),
                Mark::OnPolygon => ("fill", "circle (2pt)"),
                Mark::AbovePolygon => ("draw", "circle (1.8pt)"),
            };
            format!("\\{command} {} {path}", point(at))
        }
        Shape::Label(at, anchor, text) => {
            let anchor = match anchor {
                Anchor::Start => "[right]",
                Anchor::Middle => "",
                Anchor::End => "[left]",
            };
            format!("\\node{anchor} at {} {{{}}}", point(at), prose(text))
        }
    }
}
