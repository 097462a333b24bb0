//! The named methods, each computed from the formulas of its paper.

mod congruence;
mod derivation;
mod ore;
mod quartic;
mod quotients;
mod report;
#[cfg(test)]
mod tests;
mod triangular;
mod trinomial;

use montes_arith::{IntPoly, NumberTheory};

use crate::basis::LocalBasis;
use crate::error::ensure;
use crate::{Error, Integer, Method, Result};
use derivation::{Derivation, Fraction};

pub use ore::OreReport;
pub use report::MethodReport;
pub(crate) use trinomial::prime_ideals;
pub use trinomial::{TrinomialBasis, TrinomialSplitting};

/// A method of one paper.
struct Paper {
    /// The authors and the title.
    citation: &'static str,
    /// It refuses what the paper does not cover.
    derive: fn(&IntPoly, &Integer) -> Result<Derivation>,
}

fn paper(method: Method) -> Result<Paper> {
    Ok(match method {
        Method::Ore => Paper { citation: ore::PAPER, derive: ore::derive },
        Method::Quartic => Paper { citation: ore::PAPER, derive: quartic::derive },
        Method::Quotients => Paper { citation: quotients::PAPER, derive: quotients::derive },
        Method::Trinomial => Paper { citation: trinomial::PAPER, derive: trinomial::derive },
        Method::Congruence => Paper { citation: congruence::PAPER, derive: congruence::derive },
        _ => return Err(Error::invalid(format!("the method '{method}' has no rows or cases to report"))),
    })
}

/// Refuses a monic model that `method` covers at no prime.
#[inline]
pub(crate) fn check_range(method: Method, model: &IntPoly) -> Result<()> {
    match method {
        Method::Quartic => quartic::check_range(model),
        Method::Trinomial | Method::Congruence => trinomial::local::coefficients(method, model).map(drop),
        _ => Ok(()),
    }
}

/// The p-maximal order of the squarefree monic `model`, by any method but `Auto` and `MaxMin`.
pub(crate) fn local_basis(method: Method, model: &IntPoly, p: &Integer) -> Result<LocalBasis> {
    let derivation = (paper(method)?.derive)(model, p)?;
    Ok(LocalBasis::from_rows(p, checked_rows(&derivation, model, p)?)?)
}

/// The triangular form of a derived basis. A failed check names the rows that are to blame.
fn checked_rows(derivation: &Derivation, model: &IntPoly, p: &Integer) -> Result<Vec<Fraction>> {
    let checked = triangular::triangular_rows(p, model.degree(), derivation.generators(p))
        .and_then(|rows| check_order(&rows, derivation.index, model, p).map(|()| rows));
    checked.map_err(|error| match error {
        Error::Internal { check, .. } => Error::internal(format!("{check} ({})", derivation.rows.join("; "))),
        other => other,
    })
}

/// Holds `rows` against the index, where that is `known`. In degree 4 it is also cheap to prove
/// that they span an order, and to bound its discriminant.
fn check_order(rows: &[Fraction], known: Option<u64>, model: &IntPoly, p: &Integer) -> Result<()> {
    let index: u64 = rows.iter().map(|(_, exponent)| exponent).sum();
    ensure(known.is_none_or(|known| known == index), "a method's basis has the wrong index")?;
    if model.degree() != 4 {
        return Ok(());
    }
    ensure(triangular::is_ring(p, model, rows), "a method's basis spans no ring")?;
    // The different has exponent at most e − 1 + e·v(e).
    let most = [(2, 11), (3, 5)].into_iter().find(|&(wild, _)| *p == wild).map_or(3, |(_, most)| most);
    let possible = !quartic::discriminant(model).is_multiple_of(&p.pow(2 * index + most + 1));
    ensure(possible, "a method's order is not maximal")
}
