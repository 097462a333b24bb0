//! The columns of Python's `table` and `sweep`.

use montes::{Form, Order, PrimeIdeal};

use crate::table::{Cell, Column, Kind, Scope, Value};

/// Every column of answers.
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

fn basis(order: &Order, cell: Cell) -> montes::Result<()> {
    let elements = order.basis(Form::Hermite)?.collect::<montes::Result<Vec<_>>>()?;
    cell(Value::List(&elements.iter().map(Value::Element).collect::<Vec<_>>()))
}
