//! Linear algebra over F_q and over F_q\[t\]. A vector over F_q is kept as the coefficients of a polynomial.

use std::collections::HashMap;

use montes_arith::fq::FqPoly;
use montes_arith::monitor::checkpoint;

use crate::Result;
use crate::error::ensure;

/// A basis of the linear relations between `vectors`, one for each vector that depends on earlier ones. The
/// weights of a relation are the coefficients of a monic polynomial, whose degree is the position of that vector.
pub(crate) fn relations(vectors: &[FqPoly]) -> impl Iterator<Item = Result<FqPoly>> {
    // A row has a vector in its high coefficients, and the weights that give it in the low ones.
    let mut pivots: HashMap<usize, FqPoly> = HashMap::new();
    let step = move |(position, vector): (usize, &FqPoly)| {
        checkpoint()?;
        let mut row = vector.shift_up(vectors.len()) + &vector.field().one().shift_up(position);
        while let Some(pivot) = pivots.get(&row.degree()) {
            row.cancel_leading_term(pivot);
        }
        if row.degree() == position {
            return Ok(Some(row));
        }
        pivots.insert(row.degree(), row);
        Ok(None)
    };
    vectors.iter().enumerate().map(step).filter_map(Result::transpose)
}

/// The first of the [`relations`].
pub(crate) fn first_relation(vectors: &[FqPoly]) -> Result<Option<FqPoly>> {
    relations(vectors).next().transpose()
}

/// A basis of the span of `vectors` over F_q whose degrees are distinct and descend.
pub(crate) fn echelon_form(vectors: Vec<FqPoly>) -> Result<Vec<FqPoly>> {
    let length = vectors.iter().map(FqPoly::length).max().unwrap_or(0);
    Ok(interleaved_weak_popov(vectors, length)?.into_iter().rev().collect())
}

/// Brings a regular square matrix to weak Popov form, by the algorithm of Mulders and Storjohann. The pivot of
/// a row is its last entry of highest degree, and in that form the pivots lie in different columns. No other
/// basis of the same module has lower row degrees.
pub(crate) fn weak_popov(rows: Vec<Vec<FqPoly>>) -> Result<Vec<Vec<FqPoly>>> {
    let pivot = |row: &[FqPoly]| (0..row.len()).max_by_key(|&column| row[column].length()).unwrap_or(0);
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

/// The weak Popov form of any matrix whose rows (xⱼ) are interleaved as Σ tʲ·xⱼ(t^stride), by the column of the
/// pivot and without zero rows. The pivot is then the leading term, and a step is one pass over one vector.
pub(crate) fn interleaved_weak_popov(rows: Vec<FqPoly>, stride: usize) -> Result<Vec<FqPoly>> {
    let mut settled: Vec<Option<FqPoly>> = vec![None; stride];
    for mut row in rows {
        // Each step lowers the degree of one of the rows.
        while !row.is_zero() {
            checkpoint()?;
            let slot = &mut settled[row.degree() % stride];
            let Some(other) = slot else {
                *slot = Some(row);
                break;
            };
            if row.length() < other.length() {
                std::mem::swap(&mut row, other);
            }
            row.cancel_leading_term(other);
        }
    }
    Ok(settled.into_iter().flatten().collect())
}
