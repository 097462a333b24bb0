//! The words and formulas of a table, before they are laid out.

use super::conditions::Conditions;
use super::notation::{Notation, Term, terms};
use crate::Integer;
use crate::family::Family;
use crate::lattice::Row;
use crate::member::CaseMember;
use crate::sparse::Sparse;
use crate::table::{Case, Cases};

/// A polynomial in the parameters is written out up to this many terms.
const SHORT_SUM: usize = 8;

/// The text of one row.
pub(super) struct Entry {
    /// Its number, from 1.
    pub(super) number: usize,
    pub(super) is_marked: bool,
    /// The alternatives.
    pub(super) conditions: Vec<String>,
    pub(super) density: String,
    pub(super) content: Content,
}

pub(super) enum Content {
    /// One for each of the [`Sheet::headings`].
    Facts(Vec<String>),
    /// Words across these columns.
    Remark(String),
}

/// Writes the parts of one table. In LaTeX they are all for text mode.
pub(super) struct Sheet<'a> {
    table: &'a Cases,
    notation: Notation,
    conditions: Conditions<'a>,
}

impl Family {
    /// The polynomial, from the highest power of x down. A coefficient that is a sum stands in brackets.
    pub(super) fn written(&self, notation: Notation) -> String {
        let with_power = |(power, coefficient): (usize, &Sparse)| {
            let mut terms = terms(coefficient, &self.variables);
            if terms.len() < 2 || power == 0 {
                terms.iter_mut().for_each(|term| term.powers.push(("x", power as u64)));
                return notation.sum(&terms);
            }
            let is_negative = terms[0].coefficient.is_negative();
            terms.iter_mut().filter(|_| is_negative).for_each(|term| term.coefficient *= -1);
            let (sign, times) = (if is_negative { notation.minus() } else { "" }, notation.times());
            format!("{sign}({}){times}{}", notation.sum(&terms), notation.power("x", power))
        };
        let present =
            self.coefficients.iter().enumerate().rev().filter(|(_, coefficient)| !coefficient.is_zero());
        notation.joined(present.map(with_power))
    }
}

impl Cases {
    /// −S₀/S, without the number and the monomial that divide both.
    pub(super) fn written_root(&self, notation: Notation) -> Option<String> {
        let [constant, leading] = self.subresultants.linear.as_ref()?;
        let mut parts =
            [constant.negated(), leading.clone()].map(|part| terms(&part, &self.family.variables));
        let mut content = parts.iter().flatten().fold(Integer::ZERO, |gcd, term| gcd.gcd(&term.coefficient));
        if parts[1][0].coefficient.is_negative() {
            content = -content;
        }
        parts.iter_mut().flatten().for_each(|term| term.coefficient /= &content);
        for i in 0..self.family.variables.len() {
            let least = parts.iter().flatten().map(|term| term.powers[i].1).min().unwrap_or(0);
            parts.iter_mut().flatten().for_each(|term| term.powers[i].1 -= least);
        }
        Some(notation.quotient(&notation.sum(&parts[0]), &notation.sum(&parts[1])))
    }
}

impl<'a> Sheet<'a> {
    pub(super) fn new(table: &'a Cases, notation: Notation) -> Sheet<'a> {
        Sheet { table, notation, conditions: Conditions { notation, p: table.prime.value() } }
    }

    fn math(&self, formula: impl AsRef<str>) -> String {
        let formula = formula.as_ref();
        self.notation.pick(formula.to_owned(), format!("${formula}$"))
    }

    fn list(&self, formulas: impl IntoIterator<Item = String>) -> String {
        formulas.into_iter().map(|formula| self.math(formula)).collect::<Vec<_>>().join(", ")
    }

    /// One of the table's own letters, primed if a parameter has that name.
    fn own(&self, letter: &str) -> String {
        if self.table.family.variables.iter().any(|name| name == letter) {
            format!("{letter}′")
        } else {
            letter.into()
        }
    }

    fn letter(&self, letter: &str) -> String {
        self.notation.name(&self.own(letter))
    }

    fn p(&self) -> &Integer {
        self.table.prime.value()
    }

    fn discriminant_valuation(&self) -> String {
        self.conditions.valuation(&self.letter("Δ"))
    }

    pub(super) fn title(&self) -> String {
        let (family, discriminant) = (&self.table.family, &self.table.subresultants.discriminant);
        let (polynomial, delta) = (self.math(family.written(self.notation)), self.letter("Δ"));
        let mut title = format!(
            "The cases of {polynomial} at {}, with the discriminant ",
            self.math(self.p().to_string())
        );
        title += &match discriminant.terms().len() <= SHORT_SUM {
            true => {
                self.math(format!("{delta} = {}", self.notation.sum(&terms(discriminant, &family.variables))))
            }
            false => self.math(delta),
        };
        title
    }

    /// Of the columns of facts.
    pub(super) fn headings(&self) -> Vec<String> {
        let delta = self.letter("Δ");
        let valuations = [delta.as_str(), "d_K", self.notation.pick("index", "\\mathrm{index}")];
        let valuations = valuations.map(|of| self.math(self.conditions.valuation(of)));
        let asked = [("splitting", self.table.options.splitting), ("basis", self.table.options.basis)];
        valuations
            .into_iter()
            .chain(asked.iter().filter(|(_, is_asked)| *is_asked).map(|(name, _)| name.to_string()))
            .collect()
    }

    /// The alternatives of a row.
    pub(super) fn conditions(&self, row: &Case) -> Vec<String> {
        let variables = &self.table.family.variables;
        let on_delta = row
            .discriminant_condition()
            .map(|condition| self.conditions.discriminant(&self.letter("Δ"), condition));
        let written = row.lines.iter().map(|line| {
            let clauses =
                variables.iter().zip(line).flat_map(|(name, clause)| self.conditions.clause(name, clause));
            let all = self.list(clauses.chain(on_delta.iter().flatten().cloned()));
            if all.is_empty() { "always".into() } else { all }
        });
        written.collect()
    }

    pub(super) fn entry(&self, place: usize) -> Entry {
        let (row, variables) = (&self.table.rows[place], &self.table.family.variables);
        let content = match row.scale() {
            Some(weights) => {
                let scaled = variables.iter().zip(weights).filter(|(_, weight)| **weight > 0);
                let scaled = scaled.map(|(name, w)| {
                    format!("{}/{}", self.notation.name(name), self.notation.power(self.p(), w))
                });
                Content::Remark(format!("as for {}", self.list(scaled)))
            }
            None => self.facts(row).map_or(Content::Remark("open".into()), Content::Facts),
        };
        Entry {
            number: place + 1,
            is_marked: row.is_common_index_divisor() == Some(true),
            conditions: self.conditions(row),
            density: self.math(self.notation.density(row.density(), self.p())),
            content,
        }
    }

    /// `(v(Δ) − offset)/2` on `row`.
    fn half_above(&self, row: &Case, offset: u64) -> String {
        match (row.valuation, offset) {
            (Some(valuation), _) => ((valuation - offset) / 2).to_string(),
            (None, 0) => format!("{}/2", self.discriminant_valuation()),
            (None, _) => format!("({} {} {offset})/2", self.discriminant_valuation(), self.notation.minus()),
        }
    }

    fn facts(&self, row: &Case) -> Option<Vec<String>> {
        let facts = row.facts.as_ref()?;
        let valuation = row.valuation.map_or(String::new(), |valuation| self.math(valuation.to_string()));
        let mut cells = vec![valuation, self.math(facts.discriminant.to_string())];
        cells.push(self.math(self.half_above(row, facts.discriminant)));
        cells.extend(facts.splitting.as_ref().map(|splitting| {
            let primes: Vec<String> = splitting.iter().map(|&(e, f)| self.notation.power(f, e)).collect();
            self.math(format!("({})", primes.join(", ")))
        }));
        cells.extend(
            facts.basis.as_ref().map(|rows| self.list(self.elements(rows).into_iter().chain(self.last(row)))),
        );
        Some(cells)
    }

    /// A long run of powers of θ is left out.
    fn elements(&self, rows: &[Row]) -> Vec<String> {
        let (notation, theta) = (self.notation, self.own("θ"));
        let element = |row: &Row| {
            let term =
                |(i, c): (usize, &Integer)| Term { coefficient: c.clone(), powers: vec![(&theta, i as u64)] };
            let terms: Vec<Term<'_>> =
                row.numerator.coefficients().iter().enumerate().rev().map(term).collect();
            let count = terms.iter().filter(|term| !term.coefficient.is_zero()).count();
            let (above, below) = (notation.sum(&terms), notation.power(self.p(), row.exponent));
            match count {
                _ if row.exponent == 0 => above,
                // A long fraction could not break across lines.
                ..=5 if notation == Notation::Latex => format!("\\frac{{{above}}}{{{below}}}"),
                1 => format!("{above}/{below}"),
                _ => format!("({above})/{below}"),
            }
        };
        let mut elements: Vec<String> = rows.iter().map(element).collect();
        if let powers @ 6.. = rows.iter().take_while(|row| row.exponent == 0).count() {
            elements.splice(2..powers - 1, [notation.pick("…", "\\dots").to_owned()]);
        }
        elements
    }

    fn last(&self, row: &Case) -> Option<String> {
        let (notation, last) = (self.notation, row.last_element()?);
        let (m, value) = (self.letter("m"), self.half_above(row, last.offset()));
        let shift = |shift| format!(" + {}", notation.power(2, format!("{m} {} {shift}", notation.minus())));
        let point = self.letter("t") + &last.shift().map_or(String::new(), shift);
        let element = format!("{}({point})/{}", self.letter("Q"), notation.power(self.p(), &m));
        Some(format!("{element}{}{m} = {value}", notation.pick(" with ", "$ with $")))
    }

    /// `(f(θ) − f(t))/(θ − t)`, written out where that is short.
    fn quotient(&self) -> String {
        let (family, [theta, t]) = (&self.table.family, [self.own("θ"), self.own("t")]);
        let count: usize = family.coefficients.iter().enumerate().map(|(i, c)| i * c.terms().len()).sum();
        if count > SHORT_SUM {
            let (t, minus) = (self.notation.name(&t), self.notation.minus());
            let at = self.notation.pick(" at ", "$ at $");
            return format!("(f(x) {minus} f({t}))/(x {minus} {t}){at}x = {}", self.notation.name(&theta));
        }
        let mut all = Vec::new();
        for power in (0..family.degree()).rev() {
            for (degree, coefficient) in family.coefficients.iter().enumerate().skip(power + 1).rev() {
                all.extend(terms(coefficient, &family.variables).into_iter().map(|mut term| {
                    term.powers.extend([(t.as_str(), (degree - 1 - power) as u64), (&theta, power as u64)]);
                    term
                }));
            }
        }
        self.notation.sum(&all)
    }

    /// What explains the `rows`.
    pub(super) fn notes(&self, rows: &[Case]) -> Vec<String> {
        let (notation, p, mut notes) = (self.notation, self.p(), Vec::new());
        if rows.iter().any(|row| row.is_common_index_divisor() == Some(true)) {
            notes.push(format!(
                "{} {} divides the index of every integer.",
                self.math("*"),
                self.math(p.to_string())
            ));
        }
        if rows
            .iter()
            .any(|row| row.discriminant_condition().is_some_and(|condition| condition.units().is_some()))
        {
            let delta = self.letter("Δ");
            let unit = self.math(notation.subscript(&delta, p));
            notes.push(format!(
                "{unit} is {} without its factors {}.",
                self.math(delta),
                self.math(p.to_string())
            ));
        }
        if rows.iter().any(|row| row.splitting().is_some()) {
            let [symbol, f, e] = [notation.pick("fᵉ", "f^e"), "f", "e"].map(|formula| self.math(formula));
            notes.push(format!(
                "Each {symbol} of a splitting is a prime of residue degree {f} and ramification index {e}."
            ));
        }
        if let Some(root) =
            self.table.written_root(notation).filter(|_| rows.iter().any(|row| row.last_element().is_some()))
        {
            let (t, modulus) =
                (self.letter("t"), self.conditions.modulo(&notation.power(p, self.letter("m"))));
            let quotient = self.math(format!("{}({t}) = {}", self.letter("Q"), self.quotient()));
            let root = self.math(format!("{t} {} {root}{modulus}", notation.pick("≡", "\\equiv")));
            notes.push(format!("{quotient}, and {root} is the approximate double root."));
        }
        if let Some(depth) = self.table.depth.filter(|_| rows.iter().any(Case::is_open)) {
            notes.push(format!("The open row is not decided at depth {depth}."));
        }
        notes
    }

    /// What holds of `member` itself, as headings with their values.
    pub(super) fn member(&self, member: &CaseMember) -> Vec<[String; 2]> {
        let (notation, mut lines) = (self.notation, Vec::new());
        if member.root_weight > 0 {
            let values = self.table.family.variables.iter().zip(member.scaled());
            let values =
                values.map(|(name, value)| format!("{} = {}", notation.name(name), notation.integer(value)));
            let root =
                self.math(format!("{}/{}", self.letter("θ"), notation.power(self.p(), member.root_weight)));
            lines.push(["scales to".into(), format!("{}, with the root {root}", self.list(values))]);
        }
        let index = self.headings().swap_remove(2);
        lines.extend(member.index_valuation().map(|valuation| [index, self.math(valuation.to_string())]));
        lines.extend(member.rows.as_ref().map(|rows| ["basis".into(), self.list(self.elements(rows))]));
        lines
    }
}
