//! What the formats for people have in common. Each `Prose` is in the markup of `formula`.

use crate::record::Step;

pub(crate) type Prose = String;

pub(crate) struct Document<'a> {
    pub(crate) title: &'static str,
    /// The user's text, so not markup.
    pub(crate) label: Option<&'a str>,
    /// The polynomial whose polygons are drawn, for a format that has only pictures.
    pub(crate) subject: Prose,
    /// What even such a format must say.
    pub(crate) caveats: Vec<Prose>,
    pub(crate) blocks: Vec<Block<'a>>,
}

pub(crate) enum Block<'a> {
    Section(Prose),
    Subsection(Prose),
    Paragraph(Prose),
    /// A formula on a line of its own.
    Display(Prose),
    List(Vec<Prose>),
    /// Formulas that follow one another on displayed lines, with commas between them.
    Elements(Vec<Prose>),
    /// Three columns. The first row is the head.
    Table(Vec<[Prose; 3]>),
    /// Lines with their depths, each parent before its children.
    Tree(Vec<(usize, Prose)>),
    Figure(Figure<'a>),
}

pub(crate) struct Figure<'a> {
    pub(crate) step: &'a Step,
    /// Two short lines that say which polygon it is.
    pub(crate) caption: [Prose; 2],
}

/// The user's text without the characters that would steer a terminal or that XML forbids.
pub(crate) fn printable(text: &str) -> String {
    let is_unfit = |c: char| c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}');
    text.replace(char::is_whitespace, " ").replace(is_unfit, "\u{fffd}")
}
