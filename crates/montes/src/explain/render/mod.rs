//! The spelling of each format.

mod cells;
pub(super) mod html;
pub(super) mod json;
pub(super) mod latex;
mod mathml;
pub(super) mod svg;
pub(super) mod text;
mod tikz;

/// Deeper lines of a tree are indented no further, so that they keep room for their text.
const DEEPEST: usize = 12;

/// The colours of the sides and of the lattice points that count, in hexadecimal. Both can be told
/// apart on white and on black, also without red–green vision.
const BLUE: &str = "2B7BD6";
const ORANGE: &str = "D9700A";

/// `text` as the content of an XML or HTML element, or as a quoted attribute.
fn xml(text: &str) -> String {
    let text = super::document::printable(text);
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}
