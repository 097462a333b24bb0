//! A table of cases, and one member of it, for programs. `docs/cases.md` describes the keys.

use montes::{Case, CaseMember, Cases, DiscriminantCondition, FactorCondition, Integer, Rational};
use montes_output::{Document, Format, Key, Outline, Record, Value};

use crate::commands::keys::{BASIS, DISCRIMINANT_VALUATION, INDEX_VALUATION, P, POLYNOMIAL};

const FAMILY: Key = Key::new("family", "family");
const VARIABLES: Key = Key::new("variables", "variables");
const ROWS: Key = Key::new("rows", "rows");
const OPEN_DENSITY: Key = Key::new("open_density", "open density");
const DEPTH: Key = Key::new("depth", "depth");
const DOUBLE_ROOT: Key = Key::new("double_root", "double root");

const SCALED: Key = Key::new("scaled", "scaled");
const ROW: Key = Key::new("row", "row");
const CONDITIONS: Key = Key::new("conditions", "conditions");
const DENSITY: Key = Key::new("density", "density");
const COMMON_INDEX_DIVISOR: Key = Key::new("common_index_divisor", "in every index");
const SPLITTING: Key = Key::new("splitting", "splitting");
const LAST_ELEMENT: Key = Key::new("last_element", "last element");
const SCALE: Key = Key::new("scale", "scale");
const OPEN: Key = Key::new("open", "open");
const FIELD_INDEX_VALUATION: Key = Key::new("field_index_valuation", "v(i(K))");
const NO_BASIS: Key = Key::new("no_basis", "no basis");
const INDEX_DENSITIES: Key = Key::new("index_densities", "densities");

pub const DENSITY_KEYS: [&Key; 3] = [&FAMILY, &P, &INDEX_DENSITIES];

pub const TABLE_KEYS: [&Key; 7] = [&FAMILY, &P, &VARIABLES, &ROWS, &OPEN_DENSITY, &DEPTH, &DOUBLE_ROOT];

const MEMBER_KEYS: [&Key; 11] = [
    &FAMILY,
    &P,
    &POLYNOMIAL,
    &SCALED,
    &ROW,
    &DISCRIMINANT_VALUATION,
    &INDEX_VALUATION,
    &COMMON_INDEX_DIVISOR,
    &SPLITTING,
    &BASIS,
    &OPEN,
];

pub fn member_keys(is_complete: bool) -> Vec<&'static Key> {
    MEMBER_KEYS.into_iter().chain(is_complete.then_some(&FIELD_INDEX_VALUATION)).collect()
}

/// The keys of a row after its conditions for programs. The last two are there only with --complete.
fn row_keys(is_complete: bool) -> &'static [&'static Key] {
    &ROW_KEYS[..ROW_KEYS.len() - if is_complete { 0 } else { 2 }]
}

const ROW_KEYS: [&Key; 12] = [
    &CONDITIONS,
    &DENSITY,
    &DISCRIMINANT_VALUATION,
    &INDEX_VALUATION,
    &COMMON_INDEX_DIVISOR,
    &SPLITTING,
    &BASIS,
    &LAST_ELEMENT,
    &SCALE,
    &OPEN,
    &FIELD_INDEX_VALUATION,
    &NO_BASIS,
];

type Entries<'a> = Vec<(&'a str, Value<'a>)>;

/// The pairs [e, f] of a splitting.
fn pairs(splitting: Option<&[(usize, usize)]>) -> Vec<[Value<'static>; 2]> {
    splitting.into_iter().flatten().map(|&(e, f)| [e, f].map(Value::count)).collect()
}

fn lists<'a>(pairs: &'a [[Value<'a>; 2]]) -> Vec<Value<'a>> {
    pairs.iter().map(|pair| Value::List(pair)).collect()
}

fn on_discriminant(condition: &DiscriminantCondition) -> Entries<'_> {
    let mut entries =
        vec![("from", Value::count(condition.least_valuation())), ("step", Value::count(condition.step()))];
    if let Some(units) = condition.units() {
        entries.extend([("modulus", Value::Integer(condition.modulus())), ("units", Value::Integers(units))]);
    }
    entries
}

/// The lists and maps of a row, which its values borrow.
struct Parts<'a> {
    row: &'a Case,
    conditions: String,
    disc: Option<Entries<'a>>,
    factors: Vec<Entries<'a>>,
    /// Whether a basis was asked for and this decided row has none.
    lacks_basis: bool,
    splitting: Vec<Value<'a>>,
    basis: Vec<Value<'a>>,
    last: Entries<'a>,
    scale: Entries<'a>,
}

impl<'a> Parts<'a> {
    fn of(table: &'a Cases, pairs: &'a [Vec<[Value<'a>; 2]>]) -> Vec<Parts<'a>> {
        let names = || table.family().variables().iter().map(String::as_str);
        let parts = |((row, pairs), conditions): ((&'a Case, &'a Vec<_>), String)| {
            let last = row.last_element().into_iter();
            let last = last.flat_map(|last| [("offset", Some(last.offset())), ("shift", last.shift())]);
            let weights = row.scale().into_iter().flatten().map(|&weight| Value::count(weight));
            let on_factor = |own: &'a FactorCondition| {
                [("polynomial", Value::Text(own.polynomial()))]
                    .into_iter()
                    .chain(on_discriminant(own.condition()))
                    .collect()
            };
            Parts {
                factors: row.factor_conditions().iter().map(on_factor).collect(),
                lacks_basis: table.lacks_basis(row),
                row,
                conditions,
                disc: row.discriminant_condition().map(on_discriminant),
                splitting: lists(pairs),
                basis: row.basis().into_iter().flatten().map(Value::Element).collect(),
                last: last.filter_map(|(name, n)| Some((name, Value::count(n?)))).collect(),
                scale: names().zip(weights).collect(),
            }
        };
        table.rows().iter().zip(pairs).zip(table.conditions()).map(parts).collect()
    }

    /// One for each of [`ROW_KEYS`].
    fn values(&self) -> [Option<Value<'_>>; 12] {
        let row = self.row;
        [
            Some(Value::Text(&self.conditions)),
            Some(Value::Rational(row.density())),
            row.discriminant_valuation().map(Value::count),
            row.index_valuation().map(Value::count),
            row.is_common_index_divisor().map(Value::Flag),
            row.splitting().map(|_| Value::List(&self.splitting)),
            row.basis().map(|_| Value::List(&self.basis)),
            row.last_element().map(|_| Value::Record(&self.last)),
            row.scale().map(|_| Value::Record(&self.scale)),
            row.is_open().then_some(Value::Flag(true)),
            row.field_index_valuation().map(Value::count),
            self.lacks_basis.then_some(Value::Flag(true)),
        ]
    }
}

fn write_present<'a>(entries: impl IntoIterator<Item = (&'a Key, Option<Value<'a>>)>, record: &mut Record) {
    for (key, value) in entries {
        value.into_iter().for_each(|value| record.entry(key, value));
    }
}

fn heading(table: &Cases, record: &mut Record) {
    record.entry(&FAMILY, Value::Text(&table.family().to_string()));
    record.entry(&P, Value::Integer(table.prime().value()));
}

pub fn densities(table: &Cases, densities: &[Rational], record: &mut Record) {
    heading(table, record);
    record.list(&INDEX_DENSITIES, densities.iter().map(Value::Rational));
}

pub fn table(table: &Cases, is_complete: bool, record: &mut Record) {
    let (names, rows) = (table.family().variables(), table.rows());
    let congruences: Vec<Vec<(&str, [Integer; 2])>> = (rows.iter().flat_map(Case::classes))
        .map(|cell| {
            let bound = names.iter().zip(cell).filter(|(_, class)| !class.modulus().is_one());
            bound
                .map(|(name, class)| (name.as_str(), [class.residue().clone(), class.modulus().clone()]))
                .collect()
        })
        .collect();
    let cells: Vec<Entries> = congruences
        .iter()
        .map(|cell| cell.iter().map(|(name, pair)| (*name, Value::Integers(pair))).collect())
        .collect();
    let cells: Vec<Value> = cells.iter().map(|cell| Value::Record(cell)).collect();

    let pairs: Vec<_> = rows.iter().map(|row| pairs(row.splitting())).collect();
    let (parts, mut later, mut entries) = (Parts::of(table, &pairs), &cells[..], Vec::<Entries>::new());
    let factors: Vec<Vec<Value>> =
        parts.iter().map(|own| own.factors.iter().map(|one| Value::Record(one)).collect()).collect();
    for (parts, factors) in parts.iter().zip(&factors) {
        let classes;
        (classes, later) = later.split_at(parts.row.classes().len());
        let conditions = [
            ("classes", Some(Value::List(classes))),
            ("disc", parts.disc.as_deref().map(Value::Record)),
            ("factors", (!factors.is_empty()).then_some(Value::List(factors))),
        ];
        let all = conditions
            .into_iter()
            .chain(row_keys(is_complete).iter().map(|key| key.name).zip(parts.values()));
        entries.push(all.filter_map(|(name, value)| Some((name, value?))).collect());
    }

    heading(table, record);
    record.list(&VARIABLES, names.iter().map(|name| Value::Text(name)));
    record.entry(&ROWS, Value::List(&entries.iter().map(|row| Value::Record(row)).collect::<Vec<_>>()));
    record.entry(&OPEN_DENSITY, Value::Rational(&table.open_density()));
    table.depth().into_iter().for_each(|depth| record.entry(&DEPTH, Value::count(depth)));
    table.double_root().into_iter().for_each(|root| record.entry(&DOUBLE_ROOT, Value::Text(&root)));
}

/// A whole document, with a line for each row. Several tables are told apart by a first column `p`.
pub fn csv(tables: &[Cases], is_complete: bool) -> String {
    let (is_several, row_keys) = (tables.len() > 1, row_keys(is_complete).iter().copied());
    let keys = is_several.then_some(&P).into_iter().chain([&ROW]).chain(row_keys.clone()).collect();
    let document = Document::new(Format::Csv, Outline { keys, ..Outline::default() });
    let mut out = document.prologue();
    for table in tables {
        let pairs: Vec<_> = table.rows().iter().map(|row| pairs(row.splitting())).collect();
        for (place, parts) in Parts::of(table, &pairs).iter().enumerate() {
            let mut record = Record::open(&document, &mut out, None);
            write_present([(&P, is_several.then_some(Value::Integer(table.prime().value())))], &mut record);
            record.entry(&ROW, Value::count(place + 1));
            write_present(row_keys.clone().zip(parts.values()), &mut record);
            record.close();
        }
    }
    String::from_utf8_lossy(&out).into_owned()
}

pub fn member(table: &Cases, member: &CaseMember, is_complete: bool, record: &mut Record) {
    let (row, names) = (&table.rows()[member.row()], table.family().variables().iter().map(String::as_str));
    heading(table, record);
    record.entry(&POLYNOMIAL, Value::Polynomial(member.polynomial()));
    record.entry(
        &SCALED,
        Value::Record(&names.zip(member.scaled().iter().map(Value::Integer)).collect::<Vec<_>>()),
    );
    record.entry(&ROW, Value::count(member.row() + 1));
    let pairs = pairs(member.splitting());
    let splitting = lists(&pairs);
    let facts = [
        (&DISCRIMINANT_VALUATION, Some(Value::count(member.discriminant_valuation()))),
        (&INDEX_VALUATION, member.index_valuation().map(Value::count)),
        (&COMMON_INDEX_DIVISOR, Some(Value::Flag(member.is_common_index_divisor()))),
        (&SPLITTING, member.splitting().map(|_| Value::List(&splitting))),
    ];
    write_present(facts, record);
    member.basis().into_iter().for_each(|basis| record.list(&BASIS, basis.iter().map(Value::Element)));
    let field_index = member.field_index_valuation().filter(|_| is_complete).map(Value::count);
    write_present(
        [(&OPEN, row.is_open().then_some(Value::Flag(true))), (&FIELD_INDEX_VALUATION, field_index)],
        record,
    );
}
