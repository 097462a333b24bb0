//! Families and tables as the plain data that `montes-explain` typesets.

use std::fmt;
use std::ops::Range;

use montes_explain::cases as typeset;
use montes_explain::cases::record::{self, Conclusion, Condition, Invariants, Predicate, Subject, Terms};

use crate::Integer;
use crate::family::Family;
use crate::member::CaseMember;
use crate::region::Line;
use crate::sparse::Sparse;
use crate::table::{Case, Cases};

impl fmt::Display for Family {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&typeset::family(&self.record()))
    }
}

impl fmt::Display for Cases {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&typeset::text(&self.record(0..self.rows.len())))
    }
}

impl Cases {
    /// The table as a LaTeX article, whose body can be pasted into a paper.
    pub fn latex(&self) -> String {
        typeset::latex(&self.record(0..self.rows.len()))
    }

    /// The conditions of each row as text for people, such as `v₂(a) ≥ 3, b ≡ 3 mod 8`.
    pub fn conditions(&self) -> Vec<String> {
        typeset::conditions(&self.record(0..self.rows.len()))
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
            basis: member.elements.clone(),
        };
        typeset::member(&self.record(member.row()..member.row() + 1), &record)
    }

    /// The approximate double root as a formula in the parameters, such as `-4*b/(3*a)`, if some row has a
    /// [`Case::last_element`](crate::Case::last_element).
    pub fn double_root(&self) -> Option<String> {
        Some(typeset::quotient(&self.double_root_for(&self.rows)?, &self.family.variables))
    }

    /// The table with only the rows at these `places`.
    fn record(&self, places: Range<usize>) -> record::Table {
        record::Table {
            family: self.family.record(),
            p: self.prime.value().clone(),
            discriminant: terms(&self.subresultants.discriminant),
            double_root: self.double_root_for(&self.rows[places.clone()]),
            has_splitting: self.options.splitting,
            has_basis: self.options.basis,
            depth: self.depth,
            rows: places.map(|place| self.rows[place].record(place + 1, self.prime.value())).collect(),
        }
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
    fn record(&self) -> record::Family {
        let coefficients = self.coefficients.iter().map(terms).collect();
        record::Family { variables: self.variables.clone(), coefficients }
    }
}

impl Case {
    fn record(&self, number: usize, p: &Integer) -> record::Row {
        let about = |subject, predicates: Vec<Predicate>| {
            predicates.into_iter().map(move |predicate| Condition { subject, predicate })
        };
        let conditions = |line: &Line| {
            let clauses =
                (0..).zip(line).flat_map(|(i, clause)| about(Subject::Parameter(i), clause.predicates(p)));
            let on_delta = self.discriminant_condition().map_or(Vec::new(), |own| own.predicates(p));
            clauses.chain(about(Subject::Discriminant, on_delta)).collect()
        };
        let conclusion = match (&self.facts, self.scale()) {
            (Some(facts), _) => Conclusion::Decided(Invariants {
                polynomial_discriminant: self.valuation,
                field_discriminant: facts.discriminant,
                is_common_index_divisor: facts.is_common_index_divisor,
                splitting: facts.splitting.clone(),
                basis: facts.basis.clone(),
                last_element: (self.last_element())
                    .map(|last| record::LastElement { offset: last.offset(), shift: last.shift() }),
            }),
            (None, Some(weights)) => Conclusion::Scales(weights.to_vec()),
            (None, None) => Conclusion::Open,
        };
        let alternatives = self.lines.iter().map(conditions).collect();
        record::Row { number, alternatives, density: self.density().clone(), conclusion }
    }
}

fn terms(polynomial: &Sparse) -> Terms {
    polynomial.terms().rev().map(|(monomial, coefficient)| (monomial.clone(), coefficient.clone())).collect()
}
