//! What several formats share.

/// Deeper lines of a tree are indented no further, so that they keep room for their text.
pub(super) const DEEPEST: usize = 12;

/// The colours of the sides and of the lattice points that count, in hexadecimal. Both can be told
/// apart on white and on black, also without red–green vision.
pub(super) const BLUE: &str = "2B7BD6";
pub(super) const ORANGE: &str = "D9700A";

/// `text` as the content of an XML or HTML element, or as a quoted attribute.
pub(super) fn xml(text: &str) -> String {
    let text = crate::document::printable(text);
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}
