//! The question for each record, by its ground field, and the columns that these questions need together.

use montes::Method;
use montes_batch::ground::{Kind, Name, Prepared};
use montes_output::{Format, Ground, Key};

use crate::outcome::{Stop, require};
use crate::plan::Context;
use crate::question::{Ask, Asked, Question};

pub const OVER: Key = Key::new("over", "over").column(16);

pub struct Grounds {
    ask: Ask,
    context: Context,
    /// For the records that name no ground field.
    pub usual: Asked,
    own: Prepared<dyn Question>,
}

/// What the document is laid out for, before its first record is written.
pub struct Foreseen {
    pub keys: Vec<&'static Key>,
    pub brief: bool,
    /// The ground field that a script of GP, Sage or Magma declares at its start, unless it is Q.
    pub ground: Option<Ground>,
    /// Whether any of the first records names its own ground field.
    pub is_mixed: bool,
    kinds: Vec<Kind>,
    format: Format,
}

impl Grounds {
    pub fn new(ask: Ask, context: &Context) -> Grounds {
        let usual = prepare(&ask, given(context), context);
        Grounds { ask, context: context.clone(), usual, own: Prepared::default() }
    }

    /// The question for a record that names its `own` ground field, or none.
    pub fn question(&self, own: Option<&str>) -> Asked {
        let Some(text) = own else { return self.usual.clone() };
        self.own.get(text, || prepare(&self.ask, Name::own(text), &self.context))
    }

    pub fn kind(&self, own: Option<&str>) -> Kind {
        own.map_or_else(|| given(&self.context), Name::own).kind
    }

    /// Lays the document out for the ground fields of the first records. `None` stands for the usual one.
    pub fn foresee(&self, firsts: &[Option<String>], format: Format) -> Result<Foreseen, Stop> {
        let is_mixed = firsts.iter().any(Option::is_some);
        let mut seen =
            Foreseen { is_mixed, keys: Vec::new(), brief: true, ground: None, kinds: Vec::new(), format };
        if is_mixed {
            seen.keys.push(&OVER);
        } else {
            self.usual.clone()?;
        }
        for own in firsts.iter().map(Option::as_deref) {
            let kind = self.kind(own);
            // A field that cannot be read fails its own records.
            if !seen.kinds.contains(&kind)
                && let Ok(question) = self.question(own)
            {
                seen.kinds.push(kind);
                seen.brief &= question.is_brief();
                seen.ground = seen.ground.or_else(|| question.ground().cloned());
                merge(&mut seen.keys, &question.keys());
            }
        }
        seen.brief &= seen.kinds.len() == 1;
        Ok(seen)
    }
}

fn given(context: &Context) -> Name<'_> {
    context.input.over.as_deref().map_or(Name::RATIONALS, |text| Name::new(text, "--over"))
}

fn prepare(ask: &Ask, name: Name, context: &Context) -> Asked {
    if name.kind != Kind::Rationals {
        let refusal = |option| format!("{option} is for fields over Q, and cannot go with {}", name.place);
        require(context.work.method == Method::Auto, &refusal("--method"))?;
        require(!context.work.allow_reducible, &refusal("--allow-reducible"))?;
    }
    ask(name, context)
}

/// Adds to `keys` those of `more` that it lacks, each just before the next key that both lists have.
fn merge(keys: &mut Vec<&'static Key>, more: &[&'static Key]) {
    let (known, mut next) = (keys.clone(), keys.len());
    for key in more.iter().rev() {
        match known.iter().position(|other| other.name == key.name) {
            Some(position) => next = position,
            None => keys.insert(next, key),
        }
    }
}

impl Foreseen {
    /// Refuses a record over a field of this `kind`, if the document has no place for its answer.
    pub fn admit(&self, kind: Kind, question: &dyn Question) -> Result<(), Stop> {
        let fits = match self.format {
            Format::Gp | Format::Sage | Format::Magma => question.ground() == self.ground.as_ref(),
            Format::Csv => self.kinds.contains(&kind),
            Format::Text | Format::Latex => !self.brief || self.kinds.contains(&kind),
            _ => true,
        };
        require(fits, "the output is laid out for another ground field: use --format json")
    }

    /// Whether the answer names the ground field, which is the record's `own` or else that of --over.
    pub fn names_ground(&self, own: bool) -> bool {
        match self.format {
            Format::Gp | Format::Sage | Format::Magma => false,
            _ => own || self.is_mixed,
        }
    }
}
