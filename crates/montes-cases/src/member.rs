//! Looking one member up in a table.

use montes_arith::{IntPoly, NumberTheory, RatPoly};

use crate::double_root::{deflated, root_modulo};
use crate::facts::Facts;
use crate::lattice::{BasisElement, hermite, polynomials};
use crate::table::Cases;
use crate::{Error, Integer, Polynomial, Result};

/// What a table says of one member.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct CaseMember {
    polynomial: Polynomial,
    row: usize,
    scaled: Vec<Integer>,
    /// The root of the scaled member is θ over p to this power.
    pub(crate) root_weight: u64,
    index_valuation: Option<u64>,
    pub(crate) elements: Option<Vec<BasisElement>>,
    basis: Option<Vec<Polynomial>>,
}

impl CaseMember {
    /// The member itself.
    pub fn polynomial(&self) -> &Polynomial {
        &self.polynomial
    }

    /// The place in [`Cases::rows`] of its row, after scaling. So that row is decided or open.
    pub fn row(&self) -> usize {
        self.row
    }

    /// The parameters after scaling. They lie in the row, and give the same algebra.
    pub fn scaled(&self) -> &[Integer] {
        &self.scaled
    }

    /// The valuation of the index of Z\[θ\] for the member itself, unless its row is open.
    pub fn index_valuation(&self) -> Option<u64> {
        self.index_valuation
    }

    /// A p-integral basis in Hermite form, in the root of the member itself, if its row has one.
    pub fn basis(&self) -> Option<&[Polynomial]> {
        self.basis.as_deref()
    }
}

impl Cases {
    /// The row of the member with these `values` of [`Family::variables`](crate::Family::variables).
    /// It reads the table, and computes no tree.
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] unless there is one value for each parameter and Δ is not zero.
    pub fn lookup(&self, values: &[Integer]) -> Result<CaseMember> {
        let (p, variables) = (self.prime.value(), &self.family.variables);
        if values.len() != variables.len() {
            return Err(Error::invalid(format!(
                "a member needs one value for each of: {}",
                variables.join(", ")
            )));
        }
        let Some(valuation) = self.subresultants.discriminant.at(values).valuation(p) else {
            return Err(Error::invalid("this member has the discriminant 0, so it lies in no row"));
        };
        let (mut scaled, mut root_weight) = (values.to_vec(), 0);
        let mut row = self.row_of(&scaled)?;
        while let Some(weights) = &self.rows[row].weights {
            let steps = |(value, &weight): (&Integer, &u64)| value.valuation(p)?.checked_div(weight);
            let steps = scaled.iter().zip(&weights.parameters).filter_map(steps).min();
            let steps =
                steps.filter(|&steps| steps > 0).ok_or_else(|| Error::internal("a member does not scale"))?;
            for (value, weight) in scaled.iter_mut().zip(&weights.parameters) {
                *value = value.div_exact(&p.pow(steps * weight));
            }
            (row, root_weight) = (self.row_of(&scaled)?, root_weight + steps * weights.root);
        }
        let facts = self.rows[row].facts.as_ref();
        let rows = facts.map(|facts| self.basis_of(&scaled, facts)).transpose()?.flatten().map(|rows| {
            let unscaled = |row: BasisElement| BasisElement {
                exponent: row.exponent + root_weight * row.numerator.degree() as u64,
                numerator: row.numerator.scale_roots(&p.pow(root_weight)),
            };
            hermite(rows.into_iter().map(unscaled), p)
        });
        Ok(CaseMember {
            polynomial: RatPoly::from(self.family.member(values)).into(),
            row,
            scaled,
            root_weight,
            index_valuation: facts.map(|facts| (valuation - facts.discriminant) / 2),
            basis: rows.as_ref().map(|rows| polynomials(rows, p)),
            elements: rows,
        })
    }

    /// The place of the one row whose conditions `values` meet, before any scaling.
    fn row_of(&self, values: &[Integer]) -> Result<usize> {
        let (valuation, unit) = self.subresultants.discriminant.at(values).remove(self.prime.value());
        let mut rows = self.rows.iter().enumerate().filter(|(_, row)| {
            row.discriminant_condition().is_none_or(|condition| condition.holds(valuation, &unit))
                && row
                    .classes()
                    .iter()
                    .any(|cell| cell.iter().zip(values).all(|(class, value)| class.contains(value)))
        });
        match (rows.next(), rows.next()) {
            (Some((row, _)), None) => Ok(row),
            _ => Err(Error::internal("a member does not lie in exactly one row")),
        }
    }

    /// The basis that `facts` state, worked out for the member with these `values`.
    fn basis_of(&self, values: &[Integer], facts: &Facts) -> Result<Option<Vec<BasisElement>>> {
        let (Some(rows), Some(quotient)) = (&facts.basis, facts.quotient) else {
            return Ok(facts.basis.clone());
        };
        let p = self.prime.value();
        let exponent = (self.subresultants.discriminant.at(values).remove(p).0 - facts.offset()) / 2;
        let linear = IntPoly::new(self.subresultants.linear.iter().flatten().map(|c| c.at(values)));
        let t = root_modulo(&linear, p, exponent).and_then(|root| quotient.point(root, exponent));
        let t = t.ok_or_else(|| Error::internal("a member has no approximate double root"))?;
        let last = BasisElement { numerator: deflated(&self.family.member(values), &t), exponent };
        Ok(Some(rows.iter().cloned().chain([last]).collect()))
    }
}
