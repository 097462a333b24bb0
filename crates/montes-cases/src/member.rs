//! Looking one member up in a table.

use montes_arith::{IntPoly, NumberTheory, RatPoly};

use crate::cell::SplitChoice;
use crate::double_root::{deflated, root_modulo};
use crate::facts::Facts;
use crate::lattice::{BasisElement, hermite, polynomials};
use crate::polygons::Engine;
use crate::table::{Case, Cases};
use crate::taylor::Expansion;
use crate::{Error, Integer, Polynomial, Result};

/// What a table says of one member.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct CaseMember {
    polynomial: Polynomial,
    row: usize,
    scaled: Vec<Integer>,
    /// The root of the scaled member is θ over p to this power.
    pub(crate) root_weight: u64,
    index_valuation: u64,
    pub(crate) facts: Facts,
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

    /// The valuation of the index of Z\[θ\] for the member itself. Every member has one.
    pub fn index_valuation(&self) -> Option<u64> {
        Some(self.index_valuation)
    }

    /// v(d_K).
    pub fn discriminant_valuation(&self) -> u64 {
        self.facts.discriminant
    }

    /// Whether p divides the index of every integer that generates the algebra.
    pub fn is_common_index_divisor(&self) -> bool {
        self.facts.is_common_index_divisor
    }

    /// The pairs (e, f) of the primes above p, sorted, if they were asked for.
    pub fn splitting(&self) -> Option<&[(usize, usize)]> {
        self.facts.splitting.as_deref()
    }

    /// v(i(K)), if the splitting was asked for, and unless the search for it is too long.
    pub fn field_index_valuation(&self) -> Option<u64> {
        self.facts.field_index
    }

    /// A p-integral basis in Hermite form, in the root of the member itself, if that was asked for.
    pub fn basis(&self) -> Option<&[Polynomial]> {
        self.basis.as_deref()
    }
}

impl Cases {
    /// The row of the member with these `values` of [`Family::variables`](crate::Family::variables).
    /// It reads the table. What the row does not state, as on an open row, comes from the OM tree of the member.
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
        let facts = self.facts_of(&scaled, &self.rows[row])?;
        let rows = self.basis_of(&scaled, &facts)?.map(|rows| {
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
            index_valuation: (valuation - facts.discriminant) / 2,
            facts,
            basis: rows.as_ref().map(|rows| polynomials(rows, p)),
            elements: rows,
        })
    }

    /// The facts of `row`, or if it lacks some that were asked for, those of its member with these `values`.
    fn facts_of(&self, values: &[Integer], row: &Case) -> Result<Facts> {
        let (p, options) = (self.prime.value(), &self.options);
        let is_whole = |facts: &&Facts| {
            facts.basis.is_some() == options.basis && facts.field_index.is_some() == options.splitting
        };
        if let Some(facts) = row.facts.as_ref().filter(is_whole) {
            return Ok(facts.clone());
        }
        let member = Expansion { centre: self.family.member(values), terms: Vec::new() };
        let polygons = Engine::new(p).polygons(p, &member, &mut SplitChoice::new(&Vec::new(), 0))?;
        Ok(Facts {
            field_index: if options.splitting { polygons.field_index()? } else { None },
            basis: options.basis.then(|| polygons.basis()).transpose()?,
            ..polygons.facts(self.subresultants.discriminant.at(values).remove(p).0, options)?
        })
    }

    /// The index of the one row whose conditions the parameters `values` meet as given, without rescaling the root.
    fn row_of(&self, values: &[Integer]) -> Result<usize> {
        let (p, discriminant) = (self.prime.value(), self.subresultants.discriminant.at(values));
        let factors: Vec<Integer> = self.coordinates.iter().map(|own| own.polynomial.at(values)).collect();
        let mut rows = self.rows.iter().enumerate().filter(|(_, row)| {
            row.discriminant_condition().is_none_or(|condition| condition.holds(&discriminant, p))
                && row.factors.iter().all(|own| own.condition.holds(&factors[own.place], p))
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
