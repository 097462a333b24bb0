//! The words and formulas of a table, before they are laid out.

use std::collections::BTreeSet;

use montes_arith::{Integer, NumberTheory};

use super::conditions::Conditions;
use super::notation::{Notation, Term, terms};
use super::record::{
    BasisElement, Conclusion, Condition, Family, Invariants, Member, Predicate, Row, Subject, Table, Terms,
};

/// A polynomial in the parameters is written out up to this many terms.
const SHORT_SUM: usize = 8;

/// The text of one row.
pub(super) struct Entry {
    /// Its number from 1, or a range of them.
    pub(super) number: String,
    /// Whether p is a common index divisor.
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
    table: &'a Table,
    notation: Notation,
    conditions: Conditions<'a>,
}

impl Family {
    /// The polynomial, from the highest power of x down. A coefficient that is a sum stands in brackets.
    pub(super) fn written(&self, notation: Notation) -> String {
        let with_power = |(power, coefficient): (usize, &Terms)| {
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
            self.coefficients.iter().enumerate().rev().filter(|(_, coefficient)| !coefficient.is_empty());
        notation.joined(present.map(with_power))
    }
}

impl Row {
    /// Whether a condition is on the factor of Δ at `place`.
    pub(super) fn mentions(&self, place: usize) -> bool {
        self.alternatives
            .iter()
            .flatten()
            .any(|condition| matches!(condition.subject, Subject::Factor(own) if own == place))
    }

    fn invariants(&self) -> Option<&Invariants> {
        if let Conclusion::Decided(invariants) = &self.conclusion { Some(invariants) } else { None }
    }
}

impl<'a> Sheet<'a> {
    pub(super) fn new(table: &'a Table, notation: Notation) -> Sheet<'a> {
        Sheet { table, notation, conditions: Conditions { notation, p: &table.p } }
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
        &self.table.p
    }

    fn discriminant_valuation(&self) -> String {
        self.conditions.valuation(&self.letter("Δ"))
    }

    /// The name of the parameter or other factor of Δ at `place`. The others are D, E, F, G, H, D′, E′, ….
    fn factor_name(&self, place: usize) -> String {
        let variables = &self.table.family.variables;
        let names = (0..).flat_map(|primes| {
            ["D", "E", "F", "G", "H"].map(|letter| letter.to_owned() + &"′".repeat(primes))
        });
        let others = names.filter(|name| !variables.contains(name));
        variables.iter().cloned().chain(others).nth(place).unwrap_or_default()
    }

    /// `, where D = …` for the factors of Δ whose place `is_wanted`, if there are any.
    pub(super) fn definitions(&self, is_wanted: impl Fn(usize) -> bool) -> String {
        let (notation, variables) = (self.notation, &self.table.family.variables);
        let places = (variables.len()..self.table.factors.len()).filter(|&place| is_wanted(place));
        let definition = |place: usize| {
            let factor = notation.sum(&terms(&self.table.factors[place].terms, variables));
            format!("{} = {factor}", notation.name(&self.factor_name(place)))
        };
        Some(self.list(places.map(definition)))
            .filter(|all| !all.is_empty())
            .map_or(String::new(), |all| format!(", where {all}"))
    }

    pub(super) fn title(&self) -> String {
        let Table { family, discriminant, factors, .. } = self.table;
        let names: Vec<String> = (0..factors.len()).map(|place| self.factor_name(place)).collect();
        let expanded = terms(discriminant, &family.variables);
        let leading = factors.iter().map(|factor| factor.terms[0].1.pow(factor.exponent)).product();
        let powers =
            names.iter().map(String::as_str).zip(factors.iter().map(|factor| factor.exponent)).collect();
        let factored = vec![Term { coefficient: discriminant[0].1.div_exact(&leading), powers }];
        let (value, mut delta) = (if factors.is_empty() { expanded } else { factored }, self.letter("Δ"));
        if value.len() <= SHORT_SUM {
            delta += &format!(" = {}", self.notation.sum(&value));
        }
        let [polynomial, p, delta] =
            [family.written(self.notation), self.p().to_string(), delta].map(|own| self.math(own));
        format!(
            "The cases of {polynomial} at {p}, with the discriminant {delta}{}",
            self.definitions(|_| true)
        )
    }

    /// Whether there is a column for v(i(K)). Without a common index divisor it would hold only zeros.
    fn has_field_index(&self) -> bool {
        self.table.has_splitting
            && self.table.rows.iter().filter_map(Row::invariants).any(|row| row.is_common_index_divisor)
    }

    fn index_valuation(&self) -> String {
        self.conditions.valuation(self.notation.pick("index", "\\mathrm{index}"))
    }

    /// The headings of the columns after the density.
    pub(super) fn headings(&self) -> Vec<String> {
        let valuations =
            [self.discriminant_valuation(), self.conditions.valuation("d_K"), self.index_valuation()];
        let asked = [
            self.table.has_splitting.then(|| "splitting".into()),
            self.has_field_index().then(|| self.math(self.conditions.valuation("i(K)"))),
            self.table.has_basis.then(|| "basis".into()),
        ];
        valuations.map(|own| self.math(own)).into_iter().chain(asked.into_iter().flatten()).collect()
    }

    fn splitting(&self, splitting: &[(usize, usize)]) -> String {
        let primes: Vec<String> = splitting.iter().map(|&(e, f)| self.notation.power(f, e)).collect();
        self.math(format!("({})", primes.join(", ")))
    }

    /// The name of `subject`, or of both factors of a product.
    fn names(&self, subject: Subject) -> Vec<String> {
        let name = |place| self.notation.name(&self.factor_name(place));
        match subject {
            Subject::Parameter(place) | Subject::Factor(place) => vec![name(place)],
            Subject::Product { places, .. } => places.map(name).into(),
            Subject::Discriminant => vec![self.letter("Δ")],
        }
    }

    fn formula(&self, Condition { subject, predicate }: &Condition) -> String {
        let (notation, names) = (self.notation, self.names(*subject));
        let mut unit_part = notation.subscript(&names[0], self.p());
        if let Subject::Product { exponent, .. } = subject {
            unit_part = notation.power(unit_part, exponent) + &notation.subscript(&names[1], self.p());
            if matches!(predicate, Predicate::Congruence { exponent: 2.., .. }) {
                unit_part = format!("({unit_part})");
            }
        }
        self.conditions.formula(&names[0], unit_part, predicate)
    }

    /// The alternatives of a row.
    pub(super) fn conditions(&self, row: &Row) -> Vec<String> {
        let formula = |own: &Condition| self.formula(own);
        let written = |all: &Vec<Condition>| {
            if all.is_empty() { "always".into() } else { self.list(all.iter().map(formula)) }
        };
        row.alternatives.iter().map(written).collect()
    }

    pub(super) fn entry(&self, row: &Row) -> Entry {
        let content = match &row.conclusion {
            Conclusion::Scales(weights) => {
                let scaled =
                    self.table.family.variables.iter().zip(weights).filter(|(_, weight)| **weight > 0);
                let scaled = scaled.map(|(name, w)| {
                    format!("{}/{}", self.notation.name(name), self.notation.power(self.p(), w))
                });
                Content::Remark(format!("as for {}", self.list(scaled)))
            }
            Conclusion::Decided(invariants) => Content::Facts(self.facts(invariants)),
            Conclusion::Open => Content::Remark("open".into()),
        };
        Entry {
            number: match row.numbers.len() {
                1 => row.numbers.start.to_string(),
                _ => format!("{}{}{}", row.numbers.start, self.notation.pick("–", "--"), row.numbers.end - 1),
            },
            is_marked: row.invariants().is_some_and(|own| own.is_common_index_divisor),
            conditions: self.conditions(row),
            density: self.math(self.notation.density(&row.density, self.p())),
            content,
        }
    }

    /// `(v(Δ) − offset)/2` on `row`.
    fn half_above(&self, row: &Invariants, offset: u64) -> String {
        match (row.polynomial_discriminant, offset) {
            (Some(valuation), _) => ((valuation - offset) / 2).to_string(),
            (None, 0) => format!("{}/2", self.discriminant_valuation()),
            (None, _) => format!("({} {} {offset})/2", self.discriminant_valuation(), self.notation.minus()),
        }
    }

    /// The cells under the [`Sheet::headings`].
    fn facts(&self, row: &Invariants) -> Vec<String> {
        let valuation = row.polynomial_discriminant.map_or(String::new(), |v| self.math(v.to_string()));
        let mut cells = vec![valuation, self.math(row.field_discriminant.to_string())];
        cells.push(self.math(self.half_above(row, row.field_discriminant)));
        cells.extend(row.splitting.as_ref().map(|splitting| self.splitting(splitting)));
        cells.extend(
            self.has_field_index()
                .then(|| row.field_index.map_or(String::new(), |v| self.math(v.to_string()))),
        );
        let basis =
            row.basis.as_ref().map(|basis| self.list(self.elements(basis).into_iter().chain(self.last(row))));
        cells.extend(self.table.has_basis.then(|| basis.unwrap_or("none".into())));
        cells
    }

    /// The elements of `basis`, each a numerator over a power of p. A long run of powers of θ is left out.
    fn elements(&self, basis: &[BasisElement]) -> Vec<String> {
        let (notation, theta) = (self.notation, self.own("θ"));
        let element = |element: &BasisElement| {
            let term =
                |(i, c): (usize, &Integer)| Term { coefficient: c.clone(), powers: vec![(&theta, i as u64)] };
            let terms: Vec<Term<'_>> =
                element.numerator.coefficients().iter().enumerate().rev().map(term).collect();
            let count = terms.iter().filter(|term| !term.coefficient.is_zero()).count();
            let (above, below) = (notation.sum(&terms), notation.power(self.p(), element.exponent));
            match count {
                _ if element.exponent == 0 => above,
                1 => format!("{above}/{below}"),
                _ => format!("({above})/{below}"),
            }
        };
        let mut elements: Vec<String> = basis.iter().map(element).collect();
        if let powers @ 6.. = basis.iter().take_while(|element| element.exponent == 0).count() {
            elements.splice(2..powers - 1, [notation.pick("…", "\\dots").to_owned()]);
        }
        elements
    }

    /// The element `Q(t)/pᵐ` with its m, if the basis of `row` ends in one.
    fn last(&self, row: &Invariants) -> Option<String> {
        let (notation, last) = (self.notation, row.last_element.as_ref()?);
        let (m, value) = (self.letter("m"), self.half_above(row, last.offset));
        let shift = |shift| format!(" + {}", notation.power(2, format!("{m} {} {shift}", notation.minus())));
        let point = self.letter("t") + &last.shift.map_or(String::new(), shift);
        let element = format!("{}({point})/{}", self.letter("Q"), notation.power(self.p(), &m));
        Some(format!("{element}{}{m} = {value}", notation.pick(" with ", "$ with $")))
    }

    /// `(f(θ) − f(t))/(θ − t)`, written out where that is short.
    fn quotient(&self) -> String {
        let (family, [theta, t]) = (&self.table.family, [self.own("θ"), self.own("t")]);
        let count: usize = family.coefficients.iter().enumerate().map(|(i, c)| i * c.len()).sum();
        if count > SHORT_SUM {
            let (t, minus) = (self.notation.name(&t), self.notation.minus());
            let at = self.notation.pick(" at ", "$ at $");
            return format!("(f(x) {minus} f({t}))/(x {minus} {t}){at}x = {}", self.notation.name(&theta));
        }
        let mut all = Vec::new();
        for power in (0..family.coefficients.len() - 1).rev() {
            for (degree, coefficient) in family.coefficients.iter().enumerate().skip(power + 1).rev() {
                all.extend(terms(coefficient, &family.variables).into_iter().map(|mut term| {
                    term.powers.extend([(t.as_str(), (degree - 1 - power) as u64), (&theta, power as u64)]);
                    term
                }));
            }
        }
        self.notation.sum(&all)
    }

    /// The sentences below the table, which explain the symbols that its rows use.
    pub(super) fn notes(&self) -> Vec<String> {
        let (notation, p, mut notes, rows) = (self.notation, self.p(), Vec::new(), &self.table.rows);
        let decided = || rows.iter().filter_map(Row::invariants);
        let names_unit_part = |condition: &Condition| {
            matches!(
                condition.predicate,
                Predicate::Legendre { .. } | Predicate::Congruence { shift: None, .. }
            )
        };
        if decided().any(|row| row.is_common_index_divisor) {
            notes.push(format!(
                "{} {} divides the index of every integer.",
                self.math("*"),
                self.math(p.to_string())
            ));
        }
        let on_units =
            rows.iter().flat_map(|row| &row.alternatives).flatten().filter(|own| names_unit_part(own));
        let names: BTreeSet<String> = on_units.flat_map(|own| self.names(own.subject)).collect();
        if !names.is_empty() {
            let units = self.list(names.iter().map(|name| notation.subscript(name, p)));
            let (verb, owner) = if names.len() == 1 { ("is", "its") } else { ("are", "their") };
            notes.push(format!(
                "{units} {verb} {} without {owner} factors {}.",
                self.list(names),
                self.math(p.to_string())
            ));
        }
        if decided().any(|row| row.splitting.is_some()) {
            let [symbol, f, e] = [notation.pick("fᵉ", "f^e"), "f", "e"].map(|formula| self.math(formula));
            notes.push(format!(
                "Each {symbol} of a splitting is a prime of residue degree {f} and ramification index {e}."
            ));
        }
        if self.has_field_index() {
            let blank = if decided().all(|row| row.field_index.is_some()) {
                ""
            } else {
                " A blank is not proved to be constant."
            };
            notes.push(format!(
                "{} is the greatest common divisor of the indices of all integers.{blank}",
                self.math("i(K)")
            ));
        }
        if self.table.has_basis && decided().any(|row| row.basis.is_none()) {
            notes.push(
                "Where the basis is none, no one basis is proved for the whole row: look a member up.".into(),
            );
        }
        if let Some(root) = &self.table.double_root {
            let root = notation.rational_function(root, &self.table.family.variables);
            let (t, modulus) =
                (self.letter("t"), self.conditions.modulo(&notation.power(p, self.letter("m"))));
            let quotient = self.math(format!("{}({t}) = {}", self.letter("Q"), self.quotient()));
            let root = self.math(format!("{t} {} {root}{modulus}", notation.pick("≡", "\\equiv")));
            notes.push(format!("{quotient}, and {root} is the approximate double root."));
        }
        if let Some(depth) =
            self.table.depth.filter(|_| rows.iter().any(|row| matches!(row.conclusion, Conclusion::Open)))
        {
            let advice = if self.table.can_close {
                notation.pick(" --complete", " \\texttt{-{}-complete}").to_owned() + " decides it."
            } else {
                String::new()
            };
            notes.push(format!("The open row is not decided at depth {depth}.{advice}"));
        }
        if let densities @ [_, ..] = &self.table.index_densities[..] {
            let values = self.list((0..densities.len()).map(|value| value.to_string()));
            let densities = self.list(densities.iter().map(|density| notation.density(density, p)));
            notes.push(format!(
                "{} is {values} with the densities {densities}.",
                self.math(self.index_valuation())
            ));
        }
        notes
    }

    /// What holds of `member` itself, as headings with their values.
    pub(super) fn member(&self, member: &Member) -> Vec<[String; 2]> {
        let (notation, mut lines) = (self.notation, Vec::new());
        if member.root_weight > 0 {
            let values = self.table.family.variables.iter().zip(&member.scaled);
            let values =
                values.map(|(name, value)| format!("{} = {}", notation.name(name), notation.integer(value)));
            let root =
                self.math(format!("{}/{}", self.letter("θ"), notation.power(self.p(), member.root_weight)));
            lines.push(["scales to".into(), format!("{}, with the root {root}", self.list(values))]);
        }
        lines.extend(member.index_valuation.map(|valuation| [self.index_valuation(), valuation.to_string()]));
        // What the row does not say.
        let (own, row) = (&member.invariants, self.table.rows[0].invariants());
        if row.is_none() {
            lines.push([self.conditions.valuation("d_K"), own.field_discriminant.to_string()]);
            lines.extend(
                own.splitting.as_ref().map(|splitting| ["splitting".into(), self.splitting(splitting)]),
            );
        }
        if own.is_common_index_divisor && row.is_none_or(|row| row.field_index != own.field_index) {
            lines.push([
                self.conditions.valuation("i(K)"),
                own.field_index.map_or("at least 1".into(), |v| v.to_string()),
            ]);
        }
        lines.extend(member.basis.as_ref().map(|basis| ["basis".into(), self.list(self.elements(basis))]));
        lines
    }
}
