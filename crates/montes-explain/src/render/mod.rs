//! The spelling of each format.

mod cells;
mod common;
pub(super) mod html;
pub(super) mod json;
pub(super) mod latex;
mod mathml;
pub(super) mod svg;
mod tex;
pub(super) mod text;
mod tikz;
