//! Records as workers see them.

use std::borrow::Cow;
use std::ops::Range;
use std::sync::Arc;

use montes::{Integer, Polynomial};
use montes_expr::{CoefficientOrder, Named, parse_named, parse_polynomial};
use montes_input::{Family, Record};
use xxhash_rust::xxh3::xxh3_64_with_seed;

use crate::policy::Fault;

/// Consecutive records.
pub struct Chunk {
    pub(super) positions: Range<u64>,
    pub(super) records: Records,
}

pub(super) enum Records {
    Single(String, Option<CoefficientOrder>),
    Family(Arc<Family>),
    File(montes_input::Chunk),
}

impl Chunk {
    /// The places of the records in the whole input, from 0.
    pub fn positions(&self) -> Range<u64> {
        self.positions.clone()
    }

    #[inline]
    pub fn entry(&self, position: u64) -> Entry<'_> {
        let kind = match &self.records {
            Records::Single(text, order) => Kind::Single(text, *order),
            Records::File(chunk) => Kind::Record(chunk.get((position - self.positions.start) as usize)),
            Records::Family(family) => {
                let mut values = Vec::new();
                family.values(position, &mut values);
                Kind::Member(family, values)
            }
        };
        Entry { position, kind }
    }
}

/// One record, not yet parsed.
pub struct Entry<'a> {
    position: u64,
    kind: Kind<'a>,
}

enum Kind<'a> {
    Single(&'a str, Option<CoefficientOrder>),
    Member(&'a Family, Vec<Integer>),
    Record(Record<'a>),
}

impl Entry<'_> {
    /// Its line in the file, or its number in the family, from 1.
    pub fn line(&self) -> u64 {
        match &self.kind {
            Kind::Record(record) => record.line(),
            _ => self.position + 1,
        }
    }

    #[inline]
    pub fn label(&self) -> Option<&str> {
        let Kind::Record(record) = &self.kind else { return None };
        record.label()
    }

    /// The ground field that it names for itself.
    #[inline]
    pub fn over(&self) -> Option<&str> {
        let Kind::Record(record) = &self.kind else { return None };
        record.over()
    }

    /// Whether it is no error if the polynomial defines no field.
    #[inline]
    pub fn may_be_skipped(&self) -> bool {
        matches!(&self.kind, Kind::Member(..))
            || matches!(&self.kind, Kind::Record(record) if record.is_step())
    }

    /// Present for a member of a family.
    #[inline]
    pub fn parameters(&self) -> Option<&[Integer]> {
        let Kind::Member(_, values) = &self.kind else { return None };
        Some(values)
    }

    /// Its text; for a member of a family, as in `a = 1, b = 2`.
    pub fn text(&self) -> Cow<'_, str> {
        match &self.kind {
            Kind::Single(text, _) => Cow::Borrowed(text),
            Kind::Record(record) => record.text().into(),
            Kind::Member(family, values) => {
                let settings = family.names().zip(values).map(|(name, value)| format!("{name} = {value}"));
                settings.collect::<Vec<_>>().join(", ").into()
            }
        }
    }

    #[inline]
    pub fn polynomial(&self) -> Result<Polynomial, Fault> {
        let polynomial = match &self.kind {
            Kind::Single(text, order) => parse_polynomial(text, *order)?,
            Kind::Member(family, values) => family.member(values)?,
            Kind::Record(record) => record.parse()?,
        };
        Ok(polynomial.into())
    }

    /// Its polynomial over a ground field other than Q, not yet read.
    pub fn formula(&self) -> Result<montes_expr::Formula<'_>, Fault> {
        match &self.kind {
            Kind::Single(text, order) => Ok(montes_expr::Formula::new(text, *order)),
            Kind::Member(family, values) => Ok(family.template().formula(values)),
            Kind::Record(record) => Ok(record.formula()?),
        }
    }

    /// The record's `polynomial`, with the names that its text gives to the variable and the root.
    pub fn names(&self, polynomial: &Polynomial) -> Named {
        // A list has no names, in either order.
        let named = parse_named(&self.text(), Some(CoefficientOrder::Ascending));
        let named = named.ok().filter(|_| self.parameters().is_none());
        let (variable, generator) = named.map(|named| (named.variable, named.generator)).unwrap_or_default();
        Named { polynomial: polynomial.rat_poly().clone(), variable, generator }
    }

    /// A hash of all in a file's record that can reach the output. The options determine any other record.
    pub fn hash(&self) -> u64 {
        let Kind::Record(record) = &self.kind else { return 0 };
        let seed = self.position ^ record.line().rotate_left(32);
        let texts = [record.label(), record.over(), Some(record.text())];
        texts.into_iter().flatten().fold(seed, |seed, text| xxh3_64_with_seed(text.as_bytes(), seed))
    }
}
