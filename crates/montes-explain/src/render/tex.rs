//! Prose and formulas in LaTeX.

use montes_expr::escape::latex_symbol;

use crate::formula::{Atom, UNBROKEN, typeset, unicode};

pub(super) fn prose(prose: &str) -> String {
    let words = |words: &str| {
        let marks = [("“", "``"), ("”", "''"), ("’", "'"), ("–", "--"), ("…", "\\dots{}"), ("à", "\\`a")];
        marks.iter().fold(words.to_owned(), |words, (mark, source)| words.replace(mark, source))
    };
    typeset(prose, words, |atoms| {
        let comma = if unicode(atoms).chars().count() > UNBROKEN { ",\\allowbreak " } else { ", " };
        format!("${}$", row(atoms).replace(", ", comma))
    })
}

fn row(atoms: &[Atom]) -> String {
    let mut out = String::new();
    for source in atoms.iter().map(source) {
        let command =
            out.rsplit_once('\\').is_some_and(|(_, name)| name.chars().all(|c| c.is_ascii_alphabetic()));
        if command && source.starts_with(|c: char| c.is_ascii_alphanumeric()) {
            out.push(' ');
        }
        out += &source;
    }
    out
}

fn source(atom: &Atom) -> String {
    let script = |mark: char, atoms: &[Atom]| match row(atoms) {
        none if none.is_empty() => none,
        one if one.len() == 1 => format!("{mark}{one}"),
        many => format!("{mark}{{{many}}}"),
    };
    match atom {
        Atom::Number(digits) => digits.replace('…', "{\\ldots}"),
        Atom::Word(word) => format!("\\mathrm{{{word}}}"),
        Atom::Infix(operator) => format!(" {} ", symbol(*operator)),
        Atom::Symbol(',') => ", ".into(),
        Atom::Letter(character) | Atom::Symbol(character) => symbol(*character),
        Atom::Space => "\\;".into(),
        Atom::Scripted { base, below, above } => source(base) + &script('_', below) + &script('^', above),
        Atom::Fraction(top, bottom) => format!("\\frac{{{}}}{{{}}}", row(top), row(bottom)),
    }
}

fn symbol(character: char) -> String {
    match character {
        '𝔽' => "\\mathbb{F}".into(),
        'ℤ' => "\\mathbb{Z}".into(),
        'ℚ' => "\\mathbb{Q}".into(),
        '𝔭' => "\\mathfrak{p}".into(),
        '⋯' => "\\cdots".into(),
        _ => latex_symbol(character).map_or_else(|| character.into(), String::from),
    }
}
