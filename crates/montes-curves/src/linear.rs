//! Linear algebra over F_q and over F_q\[t\].

use std::collections::HashMap;

use montes_arith::fq::FqPoly;
use montes_arith::monitor::checkpoint;

use crate::Result;
use crate::error::ensure;

/// The relation over F_q between the first of `vectors` that depends on earlier ones, and those. Its
/// weights are the coefficients of a monic polynomial, whose degree is the position of that vector.
pub(crate) fn first_relation(vectors: &[FqPoly]) -> Result<Option<FqPoly>> {
    // A row has a vector in its high coefficients, and the weights that give it in the low ones.
    let mut pivots: HashMap<usize, FqPoly> = HashMap::new();
    for (position, vector) in vectors.iter().enumerate() {
        checkpoint()?;
        let mut row = vector.shift_up(vectors.len()) + &vector.field().one().shift_up(position);
        while let Some(pivot) = pivots.get(&row.degree()) {
            row.sub_mul(&row.leading(), pivot);
        }
        if row.degree() == position {
            return Ok(Some(row));
        }
        pivots.insert(row.degree(), row.monic());
    }
    Ok(None)
}

/// The highest degree of an entry.
pub(crate) fn row_degree(row: &[FqPoly]) -> usize {
    row[pivot(row)].degree()
}

/// The last entry of highest degree.
fn pivot(row: &[FqPoly]) -> usize {
    (0..row.len()).max_by_key(|&column| row[column].length()).unwrap_or(0)
}

/// Brings a regular square matrix to weak Popov form, in which the pivots lie in different columns, by the
/// algorithm of Mulders and Storjohann. No other basis of the same module has lower row degrees.
pub(crate) fn weak_popov(rows: Vec<Vec<FqPoly>>) -> Result<Vec<Vec<FqPoly>>> {
    let mut settled: Vec<Option<Vec<FqPoly>>> = vec![None; rows.len()];
    for mut row in rows {
        let mut column = pivot(&row);
        while let Some(other) = &mut settled[column] {
            checkpoint()?;
            if row[column].length() < other[column].length() {
                std::mem::swap(&mut row, other);
            }
            ensure(!other[column].is_zero(), "a basis is not linearly independent")?;
            let quotient = row[column].div_rem(&other[column]).0;
            row.iter_mut().zip(&*other).for_each(|(entry, above)| entry.sub_mul(&quotient, above));
            column = pivot(&row);
        }
        settled[column] = Some(row);
    }
    Ok(settled.into_iter().flatten().collect())
}
