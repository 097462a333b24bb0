//! Prose as HTML with MathML Core, which browsers typeset by themselves.

use super::common::xml;
use crate::formula::{Atom, UNBROKEN, typeset, unicode};

/// With `large`, fractions have their full size.
pub(super) fn prose(prose: &str, large: bool) -> String {
    let open = if large { r#"<math displaystyle="true">"# } else { "<math>" };
    typeset(prose, xml, |atoms| {
        // Browsers break no line inside a formula, so a long one is set in pieces.
        let is_long = unicode(atoms).chars().count() > UNBROKEN;
        let joined = |left: &Atom, right: &Atom| {
            !is_long || !matches!(right, Atom::Infix(_)) && !matches!(left, Atom::Symbol(','))
        };
        let pieces = atoms.chunk_by(joined).map(|piece| format!("{open}{}</math>", row(piece)));
        pieces.collect::<Vec<_>>().join("<wbr>")
    })
}

fn row(atoms: &[Atom]) -> String {
    atoms.iter().map(element).collect()
}

fn element(atom: &Atom) -> String {
    let group = |atoms: &[Atom]| format!("<mrow>{}</mrow>", row(atoms));
    match atom {
        Atom::Number(digits) => format!("<mn>{digits}</mn>"),
        Atom::Letter(letter @ ('Δ' | 'Σ')) => format!(r#"<mi mathvariant="normal">{letter}</mi>"#),
        Atom::Letter(letter) => format!("<mi>{letter}</mi>"),
        Atom::Word(word) => format!("<mi>{word}</mi>"),
        Atom::Infix(operator) => format!(r#"<mo form="infix">{operator}</mo>"#),
        Atom::Symbol(':') => r#"<mo lspace=".2em" rspace=".2em">:</mo>"#.into(),
        Atom::Symbol(mark @ (',' | '·')) => format!(r#"<mo form="infix">{mark}</mo>"#),
        Atom::Symbol(symbol) => {
            format!(r#"<mo lspace="0" rspace="0" stretchy="false">{}</mo>"#, xml(&symbol.to_string()))
        }
        Atom::Space => r#"<mspace width=".3em"></mspace>"#.into(),
        Atom::Scripted { base, below, above } => match (below.is_empty(), above.is_empty()) {
            (_, true) => format!("<msub>{}{}</msub>", element(base), group(below)),
            (true, _) => format!("<msup>{}{}</msup>", element(base), group(above)),
            _ => format!("<msubsup>{}{}{}</msubsup>", element(base), group(below), group(above)),
        },
        Atom::Fraction(top, bottom) => format!("<mfrac>{}{}</mfrac>", group(top), group(bottom)),
    }
}
