//! What an expression of a script may stand for.

use std::sync::Arc;

/// The number of a definition, by which its waiting records are found.
pub(super) type Owner = u64;

/// A value, or why it is not known.
pub(super) type Outcome<T = Value> = Result<T, String>;

#[derive(Clone)]
pub(super) enum Value {
    /// A number, a polynomial or an element of a field.
    Formula(Formula),
    /// A list, with its text if each item is a formula.
    List(Arc<[Outcome<Formula>]>, Outcome<Formula>),
    /// A vector of polynomials that wait as records, or any item of it.
    Vector(Owner),
    /// Some polynomial of the field of this one, as `polredabs` gives.
    Reduced(Formula),
    /// A field, or a ring of polynomials or of rational functions over one.
    Ring(Ring),
    /// Anything else: an ideal, a result, or what a loop has changed.
    Unknown,
}

/// A text for the parser of polynomials, with no name left but the letters of its ring.
#[derive(Clone, Default)]
pub(super) struct Formula {
    pub(super) text: Arc<str>,
    pub(super) ring: Ring,
}

impl Formula {
    pub(super) fn new(text: &str, ring: &Ring) -> Formula {
        Formula { text: text.into(), ring: ring.clone() }
    }

    pub(super) fn is_variable(&self) -> bool {
        self.ring.variables.iter().any(|variable| **variable == *self.text)
    }
}

#[derive(Clone, Default)]
pub(super) struct Ring {
    /// The field of constants, unless that is Q.
    pub(super) constants: Option<Arc<Constants>>,
    /// From the innermost ring outwards: `[t, y]` for k(t)\[y\].
    pub(super) variables: Vec<String>,
    /// How many of the last variables are its own generators.
    pub(super) rank: usize,
}

pub(super) struct Constants {
    pub(super) kind: Kind,
    /// The field as `--over` takes it, without a variable.
    pub(super) text: String,
    /// The name of its generator.
    pub(super) letter: String,
    /// Whether that letter is also the variable of the field's polynomial, as in GP.
    pub(super) is_variable: bool,
    /// The number of the field's own record.
    pub(super) owner: Owner,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Kind {
    Finite,
    NumberField,
    /// A field that cannot be a ground field, such as a relative extension.
    Other,
}

impl Ring {
    pub(super) fn of(constants: Constants) -> Ring {
        Ring { constants: Some(Arc::new(constants)), ..Ring::default() }
    }

    /// Q\[`name`\], the ring of a name that nothing declares.
    pub(super) fn free(name: Option<&str>) -> Ring {
        Ring { constants: None, variables: name.into_iter().map(String::from).collect(), rank: 0 }
    }

    /// A field that cannot be a ground field, and whose generator is `letter`.
    pub(super) fn other(letter: &str, is_variable: bool, owner: Owner) -> Ring {
        Ring::of(Constants {
            kind: Kind::Other,
            text: owner.to_string(),
            letter: letter.into(),
            is_variable,
            owner,
        })
    }

    pub(super) fn finite(text: String, letter: &str) -> Ring {
        Ring::of(Constants { kind: Kind::Finite, text, letter: letter.into(), is_variable: false, owner: 0 })
    }

    pub(super) fn kind(&self) -> Option<Kind> {
        self.constants.as_ref().map(|constants| constants.kind)
    }

    pub(super) fn has_letter(&self, name: &str) -> bool {
        self.variables.iter().chain(self.constants.iter().map(|field| &field.letter)).any(|own| own == name)
    }

    pub(super) fn generators(&self) -> Vec<Formula> {
        let own = self.variables.iter().skip(self.variables.len().saturating_sub(self.rank));
        let constant = self.constants.iter().filter(|_| self.rank == 0).map(|field| &field.letter);
        own.chain(constant).map(|name| Formula::new(name, self)).collect()
    }

    /// The least ring that holds both.
    pub(super) fn join(&self, other: &Ring) -> Outcome<Ring> {
        /// No formula with more variables is a record, and the bound keeps the work linear.
        const MAX_VARIABLES: usize = 16;
        let constants = match (&self.constants, &other.constants) {
            (Some(one), Some(two)) if (&one.text, &one.letter) != (&two.text, &two.letter) => {
                return Err("it mixes elements of two fields".into());
            }
            (one, two) => one.clone().or(two.clone()),
        };
        let (long, short) =
            if other.variables.len() > self.variables.len() { (other, self) } else { (self, other) };
        let mut variables = long.variables.clone();
        variables.extend(short.variables.iter().filter(|name| !long.variables.contains(name)).cloned());
        if let Some(field) = constants.as_ref().filter(|field| variables.contains(&field.letter)) {
            if !field.is_variable {
                return Err(format!("'{}' is both a variable and the generator of a field", field.letter));
            }
            variables.retain(|name| *name != field.letter);
        }
        variables.truncate(MAX_VARIABLES);
        Ok(Ring { constants, variables, rank: self.rank.max(other.rank) })
    }
}
