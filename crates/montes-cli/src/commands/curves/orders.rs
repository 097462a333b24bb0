//! `disc`, `basis`, `primes` and `explain` for curves.

use montes::{Form, FunctionField, GroundPrime};
use montes_output::{Key, Record, Value};

use super::answer::{CurveQuestion, Line, fraction};
use crate::args::AtPrimes;
use crate::commands::ground::Asked;
use crate::commands::keys;
use crate::commands::layout::Layout;
use crate::outcome::{Stop, require};
use crate::plan::{Context, Plan, Request};
use crate::policy::Fault;
use crate::question::{Question, Verdict};
use crate::source::Entry;

const DISCRIMINANT_DEGREE: Key = Key::new("discriminant_degree", "disc. degree").numeric_column(12);
const INDEX_DEGREE: Key = Key::new("index_degree", "index degree").numeric_column(12);
const PLACES: Key = Key::new("primes", "places");

const GLOBAL_KEYS: [&Key; 4] = [&keys::DISCRIMINANT, &keys::INDEX, &DISCRIMINANT_DEGREE, &INDEX_DEGREE];
const LOCAL_COLUMNS: [&Key; 3] = [&keys::P, &keys::INDEX_VALUATION, &keys::DISCRIMINANT_VALUATION];
const PLACE_COLUMNS: [&Key; 4] = [&keys::P, &keys::E, &keys::F, &keys::GENERATOR];

/// The plan for what is `asked` over the field of rational functions `ground`.
pub fn plan(ground: &str, asked: Asked, at: &AtPrimes, context: &Context) -> Result<Plan, Stop> {
    let line = Line::new(ground, context)?;
    let primes = line.primes(&at.primes)?;
    match asked {
        Asked::Disc => line.ask(Discriminant(primes), &at.words),
        Asked::Primes => line.ask(Places(primes), &at.words),
        Asked::Basis(form) => {
            require(
                matches!(form, Form::Hermite | Form::Triangular),
                "a curve has the forms hnf and triangular",
            )?;
            line.ask(Basis(primes), &at.words)
        }
        Asked::Explain => {
            let (layout, ground) = (Layout::of(context)?, Some(line.shown.clone()));
            Ok(layout
                .frame(Request { ground, ..Request::new(Explain { line, primes, layout }, &at.words)? })
                .into())
        }
    }
}

fn write_invariants(field: &FunctionField, line: &Line, record: &mut Record) -> montes::Result<()> {
    let (discriminant, index) = (field.discriminant()?, field.index()?);
    record.entry(&keys::DISCRIMINANT, line.formula(&discriminant.to_string()));
    record.entry(&keys::INDEX, line.formula(&index.to_string()));
    record.entry(&DISCRIMINANT_DEGREE, Value::count(discriminant.degree()));
    record.entry(&INDEX_DEGREE, Value::count(index.degree()));
    Ok(())
}

fn texts(primes: &[GroundPrime]) -> Vec<String> {
    primes.iter().map(ToString::to_string).collect()
}

struct Discriminant(Option<Vec<GroundPrime>>);

impl CurveQuestion for Discriminant {
    fn keys(&self) -> Vec<&'static Key> {
        if self.0.is_some() { LOCAL_COLUMNS.into() } else { GLOBAL_KEYS.into() }
    }

    fn is_brief(&self) -> bool {
        true
    }

    fn answer(&self, field: &FunctionField, line: &Line, record: &mut Record) -> montes::Result<()> {
        let Some(primes) = &self.0 else { return write_invariants(field, line, record) };
        let (names, mut cells) = (texts(primes), Vec::new());
        for (prime, name) in primes.iter().zip(&names) {
            let (discriminant, index) = (field.discriminant_valuation(prime)?, field.index_valuation(prime)?);
            cells.extend([line.formula(name), Value::count(index), Value::count(discriminant)]);
        }
        record.table(&keys::LOCAL, &LOCAL_COLUMNS, &cells);
        Ok(())
    }
}

struct Basis(Option<Vec<GroundPrime>>);

impl CurveQuestion for Basis {
    fn keys(&self) -> Vec<&'static Key> {
        [if self.0.is_some() { &LOCAL_COLUMNS[..2] } else { &GLOBAL_KEYS }, &[&keys::BASIS]].concat()
    }

    fn answer(&self, field: &FunctionField, line: &Line, record: &mut Record) -> montes::Result<()> {
        let Some(primes) = &self.0 else {
            write_invariants(field, line, record)?;
            return field.integral_basis().map(|basis| line.write_basis(&basis, record));
        };
        let (basis, names, mut cells) = (field.basis_at(primes)?, texts(primes), Vec::new());
        for (prime, name) in primes.iter().zip(&names) {
            cells.extend([line.formula(name), Value::count(field.index_valuation(prime)?)]);
        }
        record.table(&keys::MAXIMAL_AT, &LOCAL_COLUMNS[..2], &cells);
        line.write_basis(&basis, record);
        Ok(())
    }
}

struct Places(Option<Vec<GroundPrime>>);

impl CurveQuestion for Places {
    fn keys(&self) -> Vec<&'static Key> {
        PLACE_COLUMNS.into()
    }

    fn answer(&self, field: &FunctionField, line: &Line, record: &mut Record) -> montes::Result<()> {
        let mut rows = Vec::new();
        for prime in self.0.clone().map_or_else(|| field.critical_primes(), Ok)? {
            for place in field.places_above(&prime)? {
                rows.push((prime.to_string(), fraction(&place.generator()?), place));
            }
        }
        let cells = rows.iter().flat_map(|(prime, generator, place)| {
            let [e, f] = [place.ramification_index(), place.residue_degree()].map(Value::count);
            [line.formula(prime), e, f, line.function(generator)]
        });
        record.table(&PLACES, &PLACE_COLUMNS, &cells.collect::<Vec<_>>());
        Ok(())
    }
}

struct Explain {
    line: Line,
    primes: Option<Vec<GroundPrime>>,
    layout: Layout,
}

impl Question for Explain {
    fn keys(&self) -> Vec<&'static Key> {
        Vec::new()
    }

    fn answer(&self, entry: &Entry, record: &mut Record) -> Result<Verdict, Fault> {
        let field = self.line.open(entry)?;
        let explanation =
            self.primes.as_ref().map_or_else(|| field.explain_all(), |primes| field.explain_at(primes))?;
        self.layout.write(explanation, entry, record);
        Ok(Verdict::Complete)
    }
}
