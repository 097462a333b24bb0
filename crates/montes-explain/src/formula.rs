//! The markup in which the narrative is written, and its reading as plain text.
//!
//! Formulas stand between dollars. In them `_{…}` and `^{…}` are scripts, `⟦a‖b⟧` is a fraction, `~`
//! is a space, two or more ASCII letters are an upright word, and every other symbol is itself.
//! Text that comes from a user never passes through here.

use std::iter::Peekable;
use std::str::Chars;

/// A formula with more characters than this may break across lines.
pub(crate) const UNBROKEN: usize = 32;

/// Keeps its neighbours on one line, until the text is wrapped.
pub(crate) const TIE: char = '\u{a0}';

pub(crate) enum Atom {
    Number(String),
    Letter(char),
    Word(String),
    /// An operation or a relation between two operands.
    Infix(char),
    /// A bracket, a sign or punctuation.
    Symbol(char),
    Space,
    Scripted {
        base: Box<Atom>,
        below: Vec<Atom>,
        above: Vec<Atom>,
    },
    Fraction(Vec<Atom>, Vec<Atom>),
}

/// Sets the `words` of `prose` and each `formula` between them, in order.
pub(crate) fn typeset(prose: &str, words: fn(&str) -> String, formula: impl Fn(&[Atom]) -> String) -> String {
    let set = |(i, part): (usize, &str)| {
        if i % 2 == 0 { words(part) } else { formula(&row(&mut part.chars().peekable())) }
    };
    prose.split('$').enumerate().map(set).collect()
}

/// Reads up to the end of the group, and past its closing mark.
fn row(source: &mut Peekable<Chars<'_>>) -> Vec<Atom> {
    let mut atoms: Vec<Atom> = Vec::new();
    while let Some(first) = source.next() {
        let mut run = |belongs: fn(&char) -> bool| -> String {
            std::iter::once(first).chain(std::iter::from_fn(|| source.next_if(belongs))).collect()
        };
        let atom = match first {
            '}' | '‖' | '⟧' => break,
            ' ' => continue,
            '~' => Atom::Space,
            '⟦' => Atom::Fraction(row(source), row(source)),
            '_' | '^' => {
                source.next();
                let (base, mut below, mut above) = match atoms.pop().unwrap_or(Atom::Space) {
                    Atom::Scripted { base, below, above } => (base, below, above),
                    base => (Box::new(base), Vec::new(), Vec::new()),
                };
                *(if first == '_' { &mut below } else { &mut above }) = row(source);
                Atom::Scripted { base, below, above }
            }
            '0'..='9' => Atom::Number(run(|c| c.is_ascii_digit() || *c == '…')),
            'a'..='z' | 'A'..='Z' => match run(char::is_ascii_alphabetic) {
                word if word.len() > 1 => Atom::Word(word),
                _ => Atom::Letter(first),
            },
            '-' if matches!(atoms.last(), None | Some(Atom::Infix(_) | Atom::Symbol('(' | ','))) => {
                Atom::Symbol('−')
            }
            '-' => Atom::Infix('−'),
            '+' | '=' | '≡' | '≥' | '≤' => Atom::Infix(first),
            _ if first.is_alphabetic() => Atom::Letter(first),
            _ => Atom::Symbol(first),
        };
        atoms.push(atom);
    }
    atoms
}

/// `prose` in Unicode, with a [`TIE`] for each space that should not end a line.
pub(crate) fn tied(prose: &str) -> String {
    typeset(prose, str::to_owned, |atoms| {
        let text = unicode(atoms).replace(' ', &TIE.to_string());
        // A long formula breaks best before an equals sign other than its first.
        match text.split_once('=').filter(|_| text.chars().count() > UNBROKEN) {
            Some((left, right)) => format!("{left}={}", right.replace(&format!("{TIE}="), " =")),
            None => text,
        }
    })
}

/// `prose` in Unicode, on one line.
pub(crate) fn plain(prose: &str) -> String {
    tied(prose).replace(TIE, " ")
}

/// The number of columns that a formula takes.
pub(crate) fn width(formula: &str) -> usize {
    unicode(&row(&mut formula.chars().peekable())).chars().count()
}

pub(crate) fn unicode(atoms: &[Atom]) -> String {
    atoms.iter().map(spelled).collect()
}

fn spelled(atom: &Atom) -> String {
    match atom {
        Atom::Number(text) | Atom::Word(text) => text.clone(),
        // Few terminal fonts have these letters.
        Atom::Letter('𝔽') => "F".into(),
        Atom::Letter('ℤ') => "Z".into(),
        Atom::Letter('ℚ') => "Q".into(),
        Atom::Letter('𝔭') => "P".into(),
        Atom::Symbol(',') => ", ".into(),
        Atom::Symbol(':') => " : ".into(),
        Atom::Letter(symbol) | Atom::Symbol(symbol) => symbol.to_string(),
        Atom::Infix(operator) => format!(" {operator} "),
        Atom::Space => " ".into(),
        Atom::Scripted { base, below, above } => {
            spelled(base) + &script(below, '_', "₀₁₂₃₄₅₆₇₈₉₋ᵢᵣ") + &script(above, '^', "⁰¹²³⁴⁵⁶⁷⁸⁹⁻ⁱʳ")
        }
        Atom::Fraction(top, bottom) => {
            let is_sum = |part: &[Atom]| part.iter().any(|atom| matches!(atom, Atom::Infix(_)));
            [top, bottom]
                .map(|part| if is_sum(part) { format!("({})", unicode(part)) } else { unicode(part) })
                .join("/")
        }
    }
}

/// A script in the small characters of `alphabet` if it has them all, and else after `mark`.
fn script(atoms: &[Atom], mark: char, alphabet: &str) -> String {
    let text = unicode(atoms);
    let small = |c: char| "0123456789−ir".chars().zip(alphabet.chars()).find(|pair| pair.0 == c);
    match text.chars().map(|c| Some(small(c)?.1)).collect::<Option<String>>() {
        Some(small) => small,
        None if atoms.len() == 1 => format!("{mark}{text}"),
        None => format!("{mark}({text})"),
    }
}
