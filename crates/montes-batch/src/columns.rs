//! The columns of Python's `table` and `sweep`.

use montes::{Form, FunctionField, LocalField, Order, Prime, PrimeIdeal};

use crate::table::{Cell, Column, ExtensionRow, Kind, Relative, Row, Scope, Value};

/// The columns of a field over Q.
pub const COLUMNS: &[Column] = &[
    Column::new("polynomial", Kind::Text, Scope::Field, |row, _, cell| {
        cell(Value::Polynomial(row.field.polynomial()))
    }),
    Column::new("degree", Kind::Word, Scope::Field, |row, _, cell| cell(Value::count(row.field.degree()))),
    Column::new("basis", Kind::Text, Scope::Field, |row, _, cell| {
        row.with_maximal_order(|order| basis(order, cell))
    }),
    Column::new("local_basis", Kind::Text, Scope::AllPrimes, |row, at, cell| {
        basis(&row.field.order_maximal_at(at)?, cell)
    }),
    Column::new("discriminant", Kind::Integer, Scope::Field, |row, _, cell| {
        row.with_maximal_order(|order| cell(Value::Integer(&order.discriminant()?)))
    }),
    Column::new("index", Kind::Integer, Scope::Field, |row, _, cell| {
        row.with_maximal_order(|order| cell(Value::Integer(&order.index())))
    }),
    Column::new("index_valuation", Kind::Word, Scope::EachPrime, |row, at, cell| {
        cell(Value::count(row.field.index_valuation(&at[0])?))
    }),
    Column::new("discriminant_valuation", Kind::Word, Scope::EachPrime, |row, at, cell| {
        cell(Value::count(row.field.discriminant_valuation(&at[0])?))
    }),
    Column::new("splitting", Kind::Text, Scope::EachPrime, |row, at, cell| {
        let pair =
            |ideal: &PrimeIdeal| [ideal.ramification_index(), ideal.residue_degree()].map(Value::count);
        let pairs: Vec<_> = row.field.primes_above(&at[0])?.iter().map(pair).collect();
        cell(Value::List(&pairs.iter().map(|pair| Value::List(pair)).collect::<Vec<_>>()))
    }),
    Column::new("completions", Kind::Text, Scope::EachPrime, |row, at, cell| {
        row.with_completions(&at[0], |fields| {
            lists(
                fields.iter().map(|field| {
                    let [e, f] = [field.ramification_index(), field.residue_degree()].map(Value::count);
                    vec![e, f, Value::count(field.discriminant_exponent())]
                }),
                cell,
            )
        })
    }),
    Column::new("slopes", Kind::Text, Scope::EachPrime, |row, at, cell| {
        row.with_completions(&at[0], |fields| {
            lists(
                fields.iter().map(|field| field.family().slopes().iter().map(Value::Rational).collect()),
                cell,
            )
        })
    }),
    Column::new("local_family", Kind::Text, Scope::EachPrime, |row, at, cell| {
        of_completions(row, &at[0], cell, |field| field.family().label().map(Value::Text))
    }),
    Column::new("local_automorphisms", Kind::Text, Scope::EachPrime, |row, at, cell| {
        of_completions(row, &at[0], cell, |field| Ok(Value::count(field.automorphisms())))
    }),
    Column::new("local_canonical", Kind::Text, Scope::EachPrime, |row, at, cell| {
        of_completions(row, &at[0], cell, |field| Ok(Value::Polynomial(field.canonical_polynomial())))
    }),
    Column::new("reduced", Kind::Text, Scope::Field, |row, _, cell| {
        cell(Value::Polynomial(row.field.reduced_polynomial()?.polynomial()))
    }),
    Column::new("canonical", Kind::Text, Scope::Field, |row, _, cell| {
        // A cell has no room to say what it assumes.
        row.accept(row.field.canonical_polynomial()?)
            .filter(|found| !found.assumes_tie())
            .map_or(Ok(()), |found| cell(Value::Polynomial(found.polynomial())))
    }),
    Column::new("signature", Kind::Text, Scope::Field, |row, _, cell| {
        let (real, complex) = row.field.signature();
        cell(Value::List(&[real, complex].map(Value::count)))
    }),
];

/// The columns of an extension of a number field.
pub const EXTENSION_COLUMNS: &[Column<ExtensionRow>] = &[
    Column::new("over", Kind::Text, Scope::Field, |row, _, cell| cell(Value::Text(&row.field.over))),
    Column::new("polynomial", Kind::Text, Scope::Field, |row, _, cell| {
        cell(Value::Text(&row.field.polynomial))
    }),
    Column::new("degree", Kind::Word, Scope::Field, |row, _, cell| {
        cell(Value::count(row.field.field.degree()))
    }),
    Column::new("norm", Kind::Integer, Scope::Field, |row, _, cell| {
        row.with_relative_order(|order| cell(Value::Integer(&order.discriminant_norm())))
    }),
    Column::new("absolute_discriminant", Kind::Integer, Scope::Field, |row, _, cell| {
        row.with_relative_order(|order| {
            order.absolute_discriminant().map_or(Ok(()), |d| cell(Value::Integer(&d)))
        })
    }),
];

/// The columns of a curve.
pub const CURVE_COLUMNS: &[Column<Relative<FunctionField>>] = &[
    Column::new("over", Kind::Text, Scope::Field, |row, _, cell| cell(Value::Text(&row.over))),
    Column::new("polynomial", Kind::Text, Scope::Field, |row, _, cell| cell(Value::Text(&row.polynomial))),
    Column::new("degree", Kind::Word, Scope::Field, |row, _, cell| cell(Value::count(row.field.degree()))),
    Column::new("genus", Kind::Word, Scope::Field, |row, _, cell| cell(Value::count(row.field.genus()?))),
    Column::new("constant_degree", Kind::Word, Scope::Field, |row, _, cell| {
        cell(Value::count(row.field.constant_degree()?))
    }),
    Column::new("discriminant", Kind::Text, Scope::Field, |row, _, cell| {
        cell(Value::Text(&row.field.discriminant()?.to_string()))
    }),
    Column::new("index", Kind::Text, Scope::Field, |row, _, cell| {
        cell(Value::Text(&row.field.index()?.to_string()))
    }),
    Column::new("discriminant_degree", Kind::Word, Scope::Field, |row, _, cell| {
        cell(Value::count(row.field.discriminant()?.degree()))
    }),
    Column::new("index_degree", Kind::Word, Scope::Field, |row, _, cell| {
        cell(Value::count(row.field.index()?.degree()))
    }),
];

/// The list of one `value` for each completion at p.
fn of_completions(
    row: &Row,
    p: &Prime,
    cell: Cell,
    value: fn(&LocalField) -> montes::Result<Value>,
) -> montes::Result<()> {
    row.with_completions(p, |fields| {
        cell(Value::List(&fields.iter().map(value).collect::<montes::Result<Vec<_>>>()?))
    })
}

fn lists<'a>(lists: impl Iterator<Item = Vec<Value<'a>>>, cell: Cell) -> montes::Result<()> {
    let lists: Vec<_> = lists.collect();
    cell(Value::List(&lists.iter().map(|list| Value::List(list)).collect::<Vec<_>>()))
}

fn basis(order: &Order, cell: Cell) -> montes::Result<()> {
    let elements = order.basis(Form::Hermite)?.collect::<montes::Result<Vec<_>>>()?;
    cell(Value::List(&elements.iter().map(Value::Element).collect::<Vec<_>>()))
}
