//! Families and tables as the plain data that `montes-explain` typesets.

use std::fmt;
use std::ops::Range;

use montes_explain::cases as typeset;
use montes_explain::cases::record::{self, Conclusion, Condition, Invariants, Subject, Terms};

use crate::facts::Facts;
use crate::family::Family;
use crate::member::CaseMember;
use crate::region::Line;
use crate::sparse::Sparse;
use crate::table::{Case, Cases, DiscriminantCondition, Joint, LastElement};
use crate::{Integer, Rational};

/// A table for people ends with the densities of the values of v(index) up to this one.
const SHOWN_INDICES: u64 = 2;

impl fmt::Display for Family {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&typeset::family(&self.record()))
    }
}

impl fmt::Display for Cases {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&typeset::text(&self.whole_record()))
    }
}

impl Cases {
    /// The table as a LaTeX article, whose body can be pasted into a paper.
    pub fn latex(&self) -> String {
        Cases::latex_of(std::slice::from_ref(self))
    }

    /// Several tables as one LaTeX article.
    pub fn latex_of(tables: &[Cases]) -> String {
        typeset::latex(&tables.iter().map(Cases::whole_record).collect::<Vec<_>>())
    }

    /// The conditions of each row as text for people, such as `v₂(a) ≥ 3, b ≡ 3 mod 8`.
    pub fn conditions(&self) -> Vec<String> {
        typeset::conditions(&self.record(0..self.rows.len(), false))
    }

    /// A member that [`Cases::lookup`] found in this table, with its row, as text for people.
    ///
    /// # Panics
    /// If the member comes from a longer table.
    pub fn describe(&self, member: &CaseMember) -> String {
        let record = record::Member {
            polynomial: member.polynomial().to_string(),
            scaled: member.scaled().to_vec(),
            root_weight: member.root_weight,
            index_valuation: member.index_valuation(),
            invariants: member.facts.record(None, None),
            basis: member.elements.clone(),
        };
        typeset::member(&self.record(member.row()..member.row() + 1, false), &record)
    }

    /// The approximate double root as a formula in the parameters, such as `-4*b/(3*a)`, if some row has a
    /// [`Case::last_element`](crate::Case::last_element).
    pub fn double_root(&self) -> Option<String> {
        Some(typeset::quotient(&self.double_root_for(&self.rows)?, &self.family.variables))
    }

    /// The whole table, with the densities of the first values of the index.
    fn whole_record(&self) -> record::Table {
        let index_densities = self.index_densities(SHOWN_INDICES).unwrap_or_default();
        record::Table { index_densities, ..self.record(0..self.rows.len(), true) }
    }

    /// The table with only the rows at these `places`. With `join`, rows that continue each other are stated as one.
    fn record(&self, places: Range<usize>, join: bool) -> record::Table {
        let mut number = places.start + 1;
        let rows = self.rows[places.clone()].chunk_by(|_, next| join && next.continues_previous).map(|run| {
            number += run.len();
            self.row_record(run, number - run.len()..number, join)
        });
        let has_factors = self.rows.iter().any(|row| !row.factors.is_empty());
        let factors = self.coordinates.iter().filter(|_| has_factors);
        record::Table {
            rows: rows.collect(),
            factors: factors
                .map(|own| record::Factor { terms: terms(&own.polynomial), exponent: own.multiplicity })
                .collect(),
            index_densities: Vec::new(),
            can_close: self.can_close,
            family: self.family.record(),
            p: self.prime.value().clone(),
            discriminant: terms(&self.subresultants.discriminant),
            double_root: self.double_root_for(&self.rows[places.clone()]),
            has_splitting: self.options.splitting,
            has_basis: self.options.basis,
            depth: self.depth,
        }
    }

    /// The rows of `run` as one, which has these `numbers`. With `join`, it may have a congruence on a product.
    fn row_record(&self, run: &[Case], numbers: Range<usize>, join: bool) -> record::Row {
        let (first, p, joint) = (&run[0], self.prime.value(), run[0].joint.as_deref().filter(|_| join));
        let row = joint.map_or(first, |joint| &joint.rest);
        let mut starts: Vec<u64> = run.iter().filter_map(|other| Some(other.period()?.from)).collect();
        starts.dedup();
        let later = starts.get(1..).unwrap_or_default();
        let stated = |own: &DiscriminantCondition| {
            own.predicates(
                p,
                if row.period().is_some_and(|first| std::ptr::eq(first, own)) { later } else { &[] },
            )
        };
        let conditions = |line: &Line| {
            let symbols = !self.coordinates.is_empty();
            let clauses = line.iter().map(|clause| clause.predicates(p, symbols)).enumerate();
            let mut all: Vec<_> =
                clauses.chain(row.factors.iter().map(|own| (own.place, stated(&own.condition)))).collect();
            all.sort_by_key(|(place, _)| *place);
            let subject =
                |place| if place < line.len() { Subject::Parameter(place) } else { Subject::Factor(place) };
            let all = all.into_iter().map(|(place, predicates)| (subject(place), predicates));
            let all = all.chain(row.condition.iter().map(|own| (Subject::Discriminant, stated(own))));
            let on_product = |own: &Joint| {
                (
                    Subject::Product { places: own.places, exponent: own.exponent },
                    own.condition.predicates(p, &[]),
                )
            };
            let all = all.chain(joint.map(on_product));
            all.flat_map(|(subject, own)| {
                own.into_iter().map(move |predicate| Condition { subject, predicate })
            })
            .collect()
        };
        let conclusion = match (&first.facts, first.scale()) {
            (Some(facts), _) => Conclusion::Decided(facts.record(first.valuation, first.last_element())),
            (None, Some(weights)) => Conclusion::Scales(weights.to_vec()),
            (None, None) => Conclusion::Open,
        };
        let density = run.iter().fold(Rational::from(0), |sum, row| &sum + row.density());
        record::Row { numbers, alternatives: row.lines.iter().map(conditions).collect(), density, conclusion }
    }

    /// −S₀ and S, divided by their common content and monomial, if the basis of one of `rows` needs −S₀/S.
    fn double_root_for(&self, rows: &[Case]) -> Option<[Terms; 2]> {
        let is_needed = rows.iter().any(|row| row.last_element().is_some());
        let [constant, leading] = self.subresultants.linear.as_ref().filter(|_| is_needed)?;
        let mut parts = [terms(&constant.negated()), terms(leading)];
        let mut content = parts.iter().flatten().fold(Integer::ZERO, |gcd, term| gcd.gcd(&term.1));
        if parts[1][0].1.is_negative() {
            content = -content;
        }
        parts.iter_mut().flatten().for_each(|term| term.1 /= &content);
        for i in 0..self.family.variables.len() {
            let least = parts.iter().flatten().map(|term| term.0[i]).min().unwrap_or(0);
            parts.iter_mut().flatten().for_each(|term| term.0[i] -= least);
        }
        Some(parts)
    }
}

impl Family {
    /// `polynomial` in the parameters, as programs read it.
    pub(crate) fn written(&self, polynomial: &Sparse) -> String {
        typeset::polynomial(&terms(polynomial), &self.variables)
    }

    fn record(&self) -> record::Family {
        let coefficients = self.coefficients.iter().map(terms).collect();
        record::Family { variables: self.variables.clone(), coefficients }
    }
}

impl Facts {
    /// The columns of a row with these facts, this v(Δ) and this `last` element of the basis.
    fn record(&self, valuation: Option<u64>, last: Option<LastElement>) -> Invariants {
        Invariants {
            polynomial_discriminant: valuation,
            field_discriminant: self.discriminant,
            is_common_index_divisor: self.is_common_index_divisor,
            splitting: self.splitting.clone(),
            field_index: self.field_index,
            basis: self.basis.clone(),
            last_element: last.map(|last| record::LastElement { offset: last.offset(), shift: last.shift() }),
        }
    }
}

fn terms(polynomial: &Sparse) -> Terms {
    polynomial.terms().rev().map(|(monomial, coefficient)| (monomial.clone(), coefficient.clone())).collect()
}
