//! `montes primes --types` and `--count`.

use std::collections::BTreeMap;

use montes::{Integer, NumberField, Options, SplittingType};
use montes_batch::primes::PrimeRanges;

use super::prelude::*;

const SPLITTING: Key = Key::new("splitting", "splitting [e, f]").latex("splitting $[e, f]$").column(40);
const COUNT: Key = Key::new("count", "primes");
const COUNTS: Key = Key::new("counts", "counts");

/// Calls `take` on each prime, ascending, with its type.
fn for_each_type(
    field: &NumberField,
    primes: &PrimeRanges,
    mut take: impl FnMut(&Integer, SplittingType),
) -> montes::Result<()> {
    for found in primes.words.iter().flat_map(|range| field.splitting_types(range.clone())) {
        let (p, splitting) = found?;
        take(&p.into(), splitting);
    }
    primes.larger.iter().try_for_each(|p| field.splitting_type(p).map(|splitting| take(p.value(), splitting)))
}

fn pairs(splitting: &SplittingType) -> Vec<[Value<'static>; 2]> {
    splitting.pairs().iter().map(|&(e, f)| [e, f].map(Value::count)).collect()
}

fn lists<'a>(pairs: &'a [[Value<'a>; 2]]) -> Vec<Value<'a>> {
    pairs.iter().map(|pair| Value::List(pair)).collect()
}

/// One record for each prime.
pub struct Types {
    pub primes: PrimeRanges,
    pub options: Options,
}

impl Question for Types {
    fn keys(&self) -> Vec<&'static Key> {
        vec![&keys::P, &SPLITTING]
    }

    fn is_brief(&self) -> bool {
        true
    }

    fn answer(&self, entry: &Entry, record: &mut Record) -> Result<Verdict, Fault> {
        let field = NumberField::with_options(entry.polynomial()?, &self.options)?;
        let (head, mut is_first) = (record.head(), true);
        for_each_type(&field, &self.primes, |p, splitting| {
            if !std::mem::take(&mut is_first) {
                record.start_another(&head);
            }
            record.entry(&keys::P, Value::Integer(p));
            let pairs = pairs(&splitting);
            record.entry(&SPLITTING, Value::List(&lists(&pairs)));
        })?;
        Ok(Verdict::Complete)
    }
}

/// The number of primes of each type.
pub struct Counts(pub PrimeRanges);

impl FieldQuestion for Counts {
    fn keys(&self) -> Vec<&'static Key> {
        vec![&SPLITTING, &COUNT]
    }

    fn answer(&self, field: &NumberField, record: &mut Record) -> Result<Verdict, Fault> {
        let mut counts = BTreeMap::<_, u64>::new();
        for_each_type(field, &self.0, |_, splitting| *counts.entry(splitting).or_default() += 1)?;
        let types: Vec<_> = counts.keys().map(pairs).collect();
        let rows: Vec<_> =
            types.iter().map(|pairs| lists(pairs)).zip(counts.into_values().map(Integer::from)).collect();
        let cells = rows.iter().flat_map(|(pairs, count)| [Value::List(pairs), Value::Integer(count)]);
        record.table(&COUNTS, &[&SPLITTING, &COUNT], &cells.collect::<Vec<_>>());
        Ok(Verdict::Complete)
    }
}
