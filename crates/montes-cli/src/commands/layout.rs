//! An explanation as a record of the output.

use montes::{Explanation, ExplanationFormat};

use super::prelude::*;
use crate::args::Format;

#[derive(Clone, Copy)]
pub struct Layout {
    format: ExplanationFormat,
    /// Whether a blank line follows each explanation.
    spaced: bool,
}

impl Layout {
    pub fn of(context: &Context) -> Result<Layout, Stop> {
        let format = match context.output.format {
            Format::Text => ExplanationFormat::Text,
            Format::Json => ExplanationFormat::Json,
            Format::Latex => ExplanationFormat::Latex,
            Format::Html => ExplanationFormat::Html,
            Format::Svg => ExplanationFormat::Svg,
            _ => return Err(Stop::refused("`explain` has the formats text, json, latex, html and svg")),
        };
        Ok(Layout { format, spaced: format == ExplanationFormat::Text && context.input.is_batch() })
    }

    /// Outside text and JSON an explanation is a whole document, with no place for a second or for a failure.
    pub fn frame(self, request: Request) -> Request {
        let stands_alone = !matches!(self.format, ExplanationFormat::Text | ExplanationFormat::Json);
        let one_record = stands_alone.then_some("this format explains one field: for many, use text or json");
        Request { stands_alone, one_record, ..request }
    }

    pub fn write(self, mut explanation: Explanation, entry: &Entry, record: &mut Record) {
        if self.format == ExplanationFormat::Json {
            // The record has the label and the parameters already.
            return record.merge(&explanation.render(self.format));
        }
        let member = entry.parameters().map(|_| entry.text());
        if let Some(label) = entry.label().or(member.as_deref()) {
            explanation = explanation.with_label(label);
        }
        record.replace(&(explanation.render(self.format) + if self.spaced { "\n" } else { "" }));
    }
}
