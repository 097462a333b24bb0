//! Numbers and polynomials in the markup of [`formula`](crate::formula), abridged to fit a line.

use montes_arith::sum::{Style, grouped, is_sum};
use montes_arith::{Integer, NumberTheory, Rational};

use crate::formula::width;
use crate::record::{Branch, Element, Local, Poly, Residual, Scalar, Step, Term, Type, is_x};

const MARKUP: Style = Style { times: " ", ..Style::LATEX };

/// The columns that a polynomial may take.
pub(crate) const LINE: usize = 66;

/// The columns for a polynomial that shares its line.
pub(crate) const BRIEF: usize = 36;

/// An integer, without its middle digits if it is long.
pub(crate) fn integer(number: &Integer) -> String {
    let text = number.to_string();
    if text.len() <= 20 { text } else { format!("{}…{}", &text[..6], &text[text.len() - 6..]) }
}

pub(crate) fn power(base: &str, exponent: impl ToString) -> String {
    match exponent.to_string().as_str() {
        "0" => String::new(),
        "1" => base.to_owned(),
        exponent => format!("{base}^{{{exponent}}}"),
    }
}

/// An element of the ground ring, without its middle if it is long.
pub(crate) fn scalar(value: &Scalar) -> String {
    let text = match value {
        Scalar::Integer(number) => return integer(number),
        Scalar::Function(text) => text.replace('*', " "),
    };
    let raised = |rest: &str| {
        let (exponent, rest) = rest.split_at(rest.find(|c: char| !c.is_ascii_digit()).unwrap_or(rest.len()));
        format!("^{{{exponent}}}{rest}")
    };
    let mut parts = text.split('^');
    let text: String = parts.next().map(String::from).into_iter().chain(parts.map(raised)).collect();
    let mut depth = 0;
    let is_outer_plus = |c: char| {
        depth += i32::from(c == '(') - i32::from(c == ')');
        c == '+' && depth == 0
    };
    sum(text.split(is_outer_plus).map(|term| term.trim().to_owned()).collect::<Vec<_>>().into_iter(), BRIEF)
}

/// A coefficient, which may be a sum, times a monomial, which may be empty.
fn term(coefficient: &str, monomial: &str) -> String {
    MARKUP.sum([(usize::from(!monomial.is_empty()), coefficient)], monomial)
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
pub(crate) fn elided(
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

pub(crate) fn sum(terms: impl DoubleEndedIterator<Item = String>, columns: usize) -> String {
    joined(&elided(terms, "⋯", columns))
}

/// The sum of `coefficient(j)·variableʲ` for j below `count`, descending.
fn series(count: usize, coefficient: impl Fn(usize) -> String, variable: &str, columns: usize) -> String {
    let coefficients = (0..count).rev().map(|j| (j, coefficient(j))).filter(|(_, c)| c != "0");
    let spelled = |(j, c): (usize, String)| match j {
        0 if count > 1 => grouped(&c),
        _ => term(&c, &power(variable, j)),
    };
    sum(coefficients.map(spelled), columns)
}

pub(crate) fn polynomial(poly: &Poly, variable: &str, columns: usize) -> String {
    series(poly.len(), |j| scalar(&poly[j]), variable, columns)
}

pub(crate) fn fraction(poly: &Element, variable: &str, columns: usize) -> String {
    over(polynomial(&poly.numerator, variable, columns), scalar(&poly.denominator))
}

fn over(numerator: String, denominator: String) -> String {
    if denominator == "1" { numerator } else { format!("⟦{numerator}‖{denominator}⟧") }
}

pub(crate) fn is_abridged(formula: &str) -> bool {
    formula.contains(['…', '⋯'])
}

/// An element of the residue field of a type whose factors have these `degrees`.
fn residue(coordinates: &[Scalar], degrees: &[usize]) -> String {
    let monomial = |mut position: usize| {
        let factor = |(level, degree): (usize, &usize)| {
            let exponent = position % degree;
            position /= degree;
            power(&format!("z_{{{level}}}"), exponent)
        };
        degrees.iter().enumerate().map(factor).collect::<String>()
    };
    let terms = coordinates.iter().enumerate().rev().filter(|(_, c)| !c.is(0));
    sum(terms.map(|(position, c)| term(&scalar(c), &monomial(position))), BRIEF - 10)
}

pub(crate) fn residual(poly: &Residual, degrees: &[usize], variable: &str, columns: usize) -> String {
    series(poly.len(), |j| residue(&poly[j], degrees), variable, columns)
}

/// The product of the branches' factors, with their multiplicities.
pub(crate) fn factorisation(branches: &[Branch], degrees: &[usize], variable: &str) -> String {
    let factor = |branch: &Branch| match residual(&branch.psi, degrees, variable, BRIEF) {
        psi if is_sum(&psi) && (branches.len() > 1 || branch.multiplicity > 1) => {
            power(&format!("({psi})"), branch.multiplicity)
        }
        psi => power(&psi, branch.multiplicity),
    };
    elided(branches.iter().map(factor), "⋯", LINE).join(" ")
}

/// The notation that depends on the prime.
pub(crate) struct Notation<'a> {
    local: &'a Local,
    /// The prime, or the letter p if that is shorter.
    pub(crate) p: String,
}

impl Notation<'_> {
    pub(crate) fn new(local: &Local) -> Notation<'_> {
        let is_short = match &local.prime {
            Scalar::Integer(p) => *p < 100_000,
            Scalar::Function(text) => text.len() == 1,
        };
        Notation { local, p: if is_short { scalar(&local.prime) } else { "p".into() } }
    }

    /// An integer shows its power of p if that is large, or if its digits are abridged.
    fn scalar(&self, value: &Scalar) -> String {
        let (Scalar::Integer(number), Scalar::Integer(prime)) = (value, &self.local.prime) else {
            return scalar(value);
        };
        if number.abs() < 100_000 {
            return number.to_string();
        }
        let (exponent, unit) = number.remove(prime);
        if number.bits() <= 60 && number.div_exact(&unit) < 1000 {
            return number.to_string();
        }
        match (integer(&unit).as_str(), power(&self.p, exponent)) {
            (unit, power) if power.is_empty() => unit.to_owned(),
            (sign @ ("1" | "-1"), power) => term(sign, &power),
            (unit, power) => format!("{unit}·{power}"),
        }
    }

    fn parts(&self, Element { numerator, denominator }: &Element, root: &str) -> (String, String) {
        (series(numerator.len(), |j| self.scalar(&numerator[j]), root, LINE - 8), self.scalar(denominator))
    }

    /// An element of the field, as a fraction.
    pub(crate) fn element(&self, element: &Element, root: &str) -> String {
        let (top, bottom) = self.parts(element, root);
        over(top, bottom)
    }

    /// An element in θ for a line of text, where a fraction would be too small to read.
    pub(crate) fn inline_element(&self, element: &Element) -> String {
        let (top, bottom) = self.parts(element, "θ");
        if bottom == "1" { top } else { format!("{}/{}", grouped(&top), grouped(&bottom)) }
    }

    /// The finite field of this degree over the residue field of p.
    pub(crate) fn field(&self, degree: usize) -> String {
        let residues = &self.local.residues;
        let is_p = matches!(self.local.prime, Scalar::Integer(_));
        let base = if is_p { self.p.clone() } else { integer(residues) };
        match residues.bits() * degree as u64 <= 20 && base != "p" {
            true => format!("𝔽_{{{}}}", residues.pow(degree as u64)),
            false => format!("𝔽_{{{}}}", power(&base, degree)),
        }
    }

    /// The step's key in x and the keys before it.
    pub(crate) fn key(&self, step: &Step, columns: usize) -> String {
        sum((*step.terms)(None).iter().map(|term| self.spelled(term, &step.type_)), columns)
    }

    /// The step's coefficient aᵢ. If it is too long, the terms of least value, which decide its point.
    pub(crate) fn coefficient(&self, step: &Step, i: usize) -> String {
        let (mut terms, type_) = ((*step.terms)(Some(i)), &step.type_);
        let fit = |terms: &[Term]| fitting(terms.iter().map(|term| self.spelled(term, type_)), LINE - 16);
        if let (all, true) = fit(&terms) {
            return joined(&all);
        }
        terms.sort_by_cached_key(|term| {
            let shares =
                type_.levels.iter().zip(&term.exponents[1..]).map(|(level, &j)| &level.key_value * &j.into());
            shares.fold(Rational::from(term.valuation), |value, share| &value + &share)
        });
        joined(&fit(&terms).0) + " + ⋯"
    }

    /// The whole expansion in the step's key, if it is exact and short.
    pub(crate) fn expansion(&self, step: &Step) -> Option<String> {
        let key = format!("φ_{{{}}}", step.order());
        let count = step.precision.is_none().then_some(step.coefficients.len())?;
        Some(series(count, |i| self.coefficient(step, i), &key, LINE)).filter(|sum| !is_abridged(sum))
    }

    /// The monomial π of the step.
    pub(crate) fn uniformizer(&self, step: &Step) -> String {
        let name = |level: usize| if level == 0 { self.p.clone() } else { format!("φ_{{{level}}}") };
        step.uniformizer.iter().enumerate().map(|(level, k)| power(&name(level), integer(k))).collect()
    }

    fn spelled(&self, Term { coefficient, exponents, .. }: &Term, type_: &Type) -> String {
        let factor = |(i, &j): (usize, &usize)| match i == 0 || is_x(&type_.levels[i - 1].key) {
            true => power("x", j),
            false => power(&format!("φ_{{{i}}}"), j),
        };
        term(&self.scalar(coefficient), &exponents.iter().enumerate().map(factor).collect::<String>())
    }
}
