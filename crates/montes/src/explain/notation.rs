//! Numbers and polynomials in the markup of [`formula`](super::formula), abridged to fit a line.

use montes_arith::{IntPoly, Integer, Modulus, NumberTheory};

use super::formula::width;
use super::record::{Branch, Residual, Step, Type};
use crate::{Polynomial, Rational};

/// The columns that a polynomial may take.
pub(super) const LINE: usize = 66;

/// The columns for a polynomial that shares its line.
pub(super) const BRIEF: usize = 36;

/// An integer, without its middle digits if it is long.
pub(super) fn integer(number: &Integer) -> String {
    let text = number.to_string();
    if text.len() <= 20 { text } else { format!("{}…{}", &text[..6], &text[text.len() - 6..]) }
}

pub(super) fn power(base: &str, exponent: impl ToString) -> String {
    match exponent.to_string().as_str() {
        "0" => String::new(),
        "1" => base.to_owned(),
        exponent => format!("{base}^{{{exponent}}}"),
    }
}

/// A coefficient, which may be a sum, times a monomial, which may be empty.
fn term(coefficient: &str, monomial: &str) -> String {
    match coefficient {
        _ if monomial.is_empty() => coefficient.to_owned(),
        "1" => monomial.to_owned(),
        "-1" => format!("-{monomial}"),
        _ if is_sum(coefficient) => format!("({coefficient}){monomial}"),
        _ => format!("{coefficient} {monomial}"),
    }
}

fn is_sum(formula: &str) -> bool {
    formula.contains(" + ") || formula.contains(" - ")
}

fn joined(terms: &[String]) -> String {
    if terms.is_empty() { "0".into() } else { terms.join(" + ").replace("+ -", "- ") }
}

/// As many of `items` as fit in `columns`, and at least one, with whether they are all.
fn fitting(items: impl Iterator<Item = String>, columns: usize) -> (Vec<String>, bool) {
    let (mut kept, mut used) = (Vec::new(), 0);
    for item in items {
        used += width(&item) + 3;
        if used > columns + 3 && !kept.is_empty() {
            return (kept, false);
        }
        kept.push(item);
    }
    (kept, true)
}

/// The items that fit in `columns`, with `dots` in the place of those before the last that do not.
pub(super) fn elided(
    mut items: impl DoubleEndedIterator<Item = String>,
    dots: &str,
    columns: usize,
) -> Vec<String> {
    let Some(last) = items.next_back() else { return Vec::new() };
    let (mut kept, whole) = fitting(items, columns.saturating_sub(width(&last) + 3));
    kept.extend((!whole).then(|| dots.to_owned()));
    kept.push(last);
    kept
}

pub(super) fn sum(terms: impl DoubleEndedIterator<Item = String>, columns: usize) -> String {
    joined(&elided(terms, "⋯", columns))
}

/// The sum of `coefficient(j)·variableʲ` for j below `count`, descending.
fn series(count: usize, coefficient: impl Fn(usize) -> String, variable: &str, columns: usize) -> String {
    let coefficients = (0..count).rev().map(|j| (j, coefficient(j))).filter(|(_, c)| c != "0");
    let spelled = |(j, c): (usize, String)| match j {
        0 if count > 1 && is_sum(&c) => format!("({c})"),
        _ => term(&c, &power(variable, j)),
    };
    sum(coefficients.map(spelled), columns)
}

pub(super) fn polynomial(poly: &IntPoly, variable: &str, columns: usize) -> String {
    series(poly.degree() + 1, |j| integer(poly.coefficient(j)), variable, columns)
}

/// A polynomial over Q, as a fraction.
pub(super) fn fraction(poly: &Polynomial, variable: &str, columns: usize) -> String {
    over(polynomial(poly.0.numerator(), variable, columns), integer(poly.denominator()))
}

fn over(numerator: String, denominator: String) -> String {
    if denominator == "1" { numerator } else { format!("⟦{numerator}‖{denominator}⟧") }
}

pub(super) fn is_abridged(formula: &str) -> bool {
    formula.contains(['…', '⋯'])
}

/// The coefficients of the expansion of `poly` in a monic `key`.
pub(super) fn digits(poly: &IntPoly, key: &IntPoly) -> Vec<IntPoly> {
    let (mut rest, mut digits) = (poly.clone(), Vec::new());
    while !rest.is_zero() {
        let (quotient, remainder) = rest.div_rem(key);
        digits.push(remainder);
        rest = quotient;
    }
    digits
}

/// An element of the residue field of a type whose factors have these `degrees`.
fn residue(coordinates: &[Integer], degrees: &[usize]) -> String {
    let monomial = |mut position: usize| {
        let factor = |(level, degree): (usize, &usize)| {
            let exponent = position % degree;
            position /= degree;
            power(&format!("z_{{{level}}}"), exponent)
        };
        degrees.iter().enumerate().map(factor).collect::<String>()
    };
    let terms = coordinates.iter().enumerate().rev().filter(|(_, c)| !c.is_zero());
    sum(terms.map(|(position, c)| term(&integer(c), &monomial(position))), BRIEF - 10)
}

pub(super) fn residual(poly: &Residual, degrees: &[usize], variable: &str, columns: usize) -> String {
    series(poly.len(), |j| residue(&poly[j], degrees), variable, columns)
}

/// The product of the branches' factors, with their multiplicities.
pub(super) fn factorisation(branches: &[Branch], degrees: &[usize], variable: &str) -> String {
    let factor = |branch: &Branch| match residual(&branch.psi, degrees, variable, BRIEF) {
        psi if is_sum(&psi) && (branches.len() > 1 || branch.multiplicity > 1) => {
            power(&format!("({psi})"), branch.multiplicity)
        }
        psi => power(&psi, branch.multiplicity),
    };
    elided(branches.iter().map(factor), "⋯", LINE).join(" ")
}

/// The notation that depends on the prime.
pub(super) struct Notation<'a> {
    prime: &'a Integer,
    /// The prime's digits, or the letter p if there are many.
    pub(super) p: String,
}

/// A multiple of a monomial in x and the keys of a type, with its value.
struct Term {
    coefficient: Integer,
    monomial: String,
    value: Rational,
}

impl Notation<'_> {
    pub(super) fn new(prime: &Integer) -> Notation<'_> {
        Notation { prime, p: if *prime < 100_000 { prime.to_string() } else { "p".into() } }
    }

    /// An integer that shows its power of p if that is large, or if its digits are abridged.
    fn integer(&self, number: &Integer) -> String {
        if number.abs() < 100_000 {
            return number.to_string();
        }
        let (exponent, unit) = number.remove(self.prime);
        if number.bits() <= 60 && number.div_exact(&unit) < 1000 {
            return number.to_string();
        }
        match (integer(&unit).as_str(), power(&self.p, exponent)) {
            (unit, power) if power.is_empty() => unit.to_owned(),
            (sign @ ("1" | "-1"), power) => term(sign, &power),
            (unit, power) => format!("{unit}·{power}"),
        }
    }

    /// The numerator and the denominator of `numerator(root) / denominator`.
    fn parts(&self, numerator: &IntPoly, root: &str, denominator: &Integer) -> (String, String) {
        let top = series(numerator.degree() + 1, |j| self.integer(numerator.coefficient(j)), root, LINE - 8);
        (top, self.integer(denominator))
    }

    /// An element of the number field, as a fraction.
    pub(super) fn element(&self, numerator: &IntPoly, root: &str, denominator: &Integer) -> String {
        let (top, bottom) = self.parts(numerator, root, denominator);
        over(top, bottom)
    }

    /// An element in θ for a line of text, where a fraction would be too small to read.
    pub(super) fn inline_element(&self, element: &Polynomial) -> String {
        match self.parts(element.0.numerator(), "θ", element.denominator()) {
            (top, bottom) if bottom == "1" => top,
            (top, bottom) if is_sum(&top) => format!("({top})/{bottom}"),
            (top, bottom) => format!("{top}/{bottom}"),
        }
    }

    /// The finite field of this degree over F_p.
    pub(super) fn field(&self, degree: usize) -> String {
        match (self.prime.bits() * degree as u64 <= 20).then(|| self.prime.pow(degree as u64)) {
            Some(order) if self.p != "p" => format!("𝔽_{{{order}}}"),
            _ => format!("𝔽_{{{}}}", power(&self.p, degree)),
        }
    }

    /// The step's key in x and the keys before it.
    pub(super) fn key(&self, step: &Step, columns: usize) -> String {
        sum(self.terms(&step.key, &step.type_, None).iter().map(|term| self.spelled(term)), columns)
    }

    /// The step's coefficient aᵢ. If it is too long, the terms of least value, which decide its point.
    pub(super) fn coefficient(&self, step: &Step, i: usize) -> String {
        let modulus = step.precision.map(|digits| Modulus::new(self.prime.pow(digits)));
        let mut terms = self.terms(&step.coefficients[i], &step.type_, modulus.as_ref());
        let fit = |terms: &[Term]| fitting(terms.iter().map(|term| self.spelled(term)), LINE - 16);
        if let (all, true) = fit(&terms) {
            return joined(&all);
        }
        terms.sort_by(|a, b| a.value.cmp(&b.value));
        joined(&fit(&terms).0) + " + ⋯"
    }

    /// The whole expansion in the step's key, if it is exact and short.
    pub(super) fn expansion(&self, step: &Step) -> Option<String> {
        let key = format!("φ_{{{}}}", step.order());
        let count = step.precision.is_none().then_some(step.coefficients.len())?;
        Some(series(count, |i| self.coefficient(step, i), &key, LINE)).filter(|sum| !is_abridged(sum))
    }

    /// The monomial π of the step.
    pub(super) fn uniformizer(&self, step: &Step) -> String {
        let name = |level: usize| if level == 0 { self.p.clone() } else { format!("φ_{{{level}}}") };
        step.uniformizer.iter().enumerate().map(|(level, k)| power(&name(level), integer(k))).collect()
    }

    fn spelled(&self, Term { coefficient, monomial, .. }: &Term) -> String {
        term(&self.integer(coefficient), monomial)
    }

    /// The expansion of `poly` in all the keys of a type, by descending degree.
    fn terms(&self, poly: &IntPoly, type_: &Type, modulus: Option<&Modulus>) -> Vec<Term> {
        let mut parts = vec![(poly.clone(), String::new(), Rational::from(0))];
        for (below, level) in type_.levels.iter().enumerate().rev() {
            let name = if *level.key == IntPoly::x() { "x".into() } else { format!("φ_{{{}}}", below + 1) };
            let expand = |(part, monomial, value): (IntPoly, String, Rational)| {
                let digits = match modulus {
                    Some(modulus) => {
                        modulus.expand(&part, &level.key, part.degree() / level.key.degree() + 1)
                    }
                    None => digits(&part, &level.key),
                };
                let nonzero = digits.into_iter().enumerate().rev().filter(|(_, digit)| !digit.is_zero());
                let raised = |j: usize| &value + &(&level.key_value * &Rational::from(j));
                nonzero.map(|(j, digit)| (digit, power(&name, j) + &monomial, raised(j))).collect::<Vec<_>>()
            };
            parts = parts.into_iter().flat_map(expand).collect();
        }
        let mut terms = Vec::new();
        for (part, monomial, value) in parts {
            for (j, c) in part.coefficients().iter().enumerate().rev() {
                let coefficient = modulus.map_or_else(|| c.clone(), |modulus| balanced(c, modulus.value()));
                let Some(digits) = coefficient.valuation(self.prime) else { continue };
                let (monomial, value) = (power("x", j) + &monomial, &value + &Rational::from(digits));
                terms.push(Term { coefficient, monomial, value });
            }
        }
        terms
    }
}

/// The residue of least absolute value.
fn balanced(number: &Integer, modulus: &Integer) -> Integer {
    let residue = number.modulo(modulus);
    if &residue * 2 > *modulus { residue - modulus } else { residue }
}
