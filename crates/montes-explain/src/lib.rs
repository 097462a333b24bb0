//! The derivations of montes in words and pictures. This crate is internal, and computes nothing.
//!
//! `montes` fills a [`record`], and the JSON is that record. For people, `narrative` turns it into a
//! `document`, each of whose polygons `drawing` lays out, and `render` spells the two in each format.
//! [`cases`] typesets tables of cases.

pub mod cases;
mod document;
mod drawing;
mod formula;
mod narrative;
mod notation;
mod ramification;
#[allow(missing_docs, reason = "docs/explain.md describes every field, under its name in the JSON")]
pub mod record;
mod render;

use narrative::document;
pub use ramification::{RamificationPolygon, ramification_svg};
use record::Record;
pub use render::json::line as json;

/// Unicode text for a terminal. In every format the `label` stays plain text.
pub fn text(record: &Record, label: Option<&str>) -> String {
    render::text::page(&document(record, label))
}

/// A LaTeX article.
pub fn latex(record: &Record, label: Option<&str>) -> String {
    render::latex::article(&document(record, label))
}

/// One page with MathML and inline SVG.
pub fn html(record: &Record, label: Option<&str>) -> String {
    render::html::page(&document(record, label))
}

/// One picture of the polygons.
pub fn svg(record: &Record, label: Option<&str>) -> String {
    render::svg::sheet(&document(record, label))
}
