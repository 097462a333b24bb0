//! Polynomials with integer parameters.

use std::collections::BTreeMap;

use montes_arith::{Integer, RatPoly};

use crate::algebra::{Algebra, Outcome};
use crate::error::ParseError;
use crate::fast::{LENGTH, from_words};
use crate::formula::check_parameters;
use crate::lexer::{Lexer, Token, is_symbolic};
use crate::list::CoefficientOrder;
use crate::literal::Literal;
use crate::sequence::Sequence;
use crate::source::Formula;
use crate::statement;

/// An expansion in the parameters that grows beyond this many terms is given up.
const MAX_TERMS: usize = 200;

/// The most factors of one term, counted with multiplicity.
const MAX_FACTORS: usize = 64;

/// A polynomial such as `x^4 + a*x + b`, read once and evaluated for many integer parameters.
///
/// A parameter may stand wherever a number may, also in an exponent or a denominator.
///
/// ```
/// use montes_expr::Template;
/// let family = Template::parse("x^n + ax + 1", &["n", "a"], None).unwrap();
/// assert_eq!(family.evaluate(&[5.into(), (-2).into()]).unwrap().to_string(), "x^5 - 2*x + 1");
/// ```
#[derive(Debug, Clone)]
pub struct Template {
    text: String,
    parameters: Vec<String>,
    order: Option<CoefficientOrder>,
    /// The expansion, if it is a short polynomial in the parameters with word-size coefficients.
    terms: Option<Vec<(Monomial, i64)>>,
}

#[derive(Debug, Clone, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Monomial {
    degree: usize,
    /// The indices of the parameters, ascending, each as often as it divides.
    factors: Vec<usize>,
}

impl Template {
    /// Reads `text`, in which each of `parameters` must occur, beside one variable.
    pub fn parse(
        text: &str,
        parameters: &[&str],
        order: Option<CoefficientOrder>,
    ) -> Result<Template, ParseError> {
        let parameters: Vec<String> = parameters.iter().map(|&name| name.into()).collect();
        let mut symbolic = Symbolic { used: vec![false; parameters.len()] };
        let read = statement::read(Lexer::new(text, &parameters), order, false, &mut symbolic)?;
        if let Some(unused) = symbolic.used.iter().position(|used| !used) {
            let cause = format!("the parameter '{}' does not occur in the polynomial", parameters[unused]);
            return Err(ParseError::new(text, text.len(), cause));
        }
        let is_constant = read.value.as_ref().is_some_and(|terms| terms.keys().all(|term| term.degree == 0));
        if read.variable.is_none() && is_constant {
            return Err(ParseError::new(text, text.len(), "no variable is left beside the parameters"));
        }
        let is_plain = read.variable.is_none_or(|(name, _)| is_symbolic(name));
        let terms = read.value.filter(|_| is_plain).map(|terms| terms.into_iter().collect());
        Ok(Template { text: text.into(), parameters, order, terms })
    }

    /// A template that also has the `letters` of a ground field. Its members are [formulas](Template::formula).
    pub fn with_letters(
        text: &str,
        parameters: &[&str],
        letters: &[&str],
        order: Option<CoefficientOrder>,
    ) -> Result<Template, ParseError> {
        let parameters: Vec<String> = parameters.iter().map(|&name| name.into()).collect();
        check_parameters(text, &parameters, letters)?;
        Ok(Template { text: text.into(), parameters, order, terms: None })
    }

    /// The member with these values, one for each parameter, not yet read.
    pub fn formula<'a>(&'a self, values: &'a [Integer]) -> Formula<'a> {
        Formula { text: &self.text, order: self.order, parameters: &self.parameters, values }
    }

    /// Whether `name` can name a parameter.
    pub fn is_name(name: &str) -> bool {
        name != "_" && Lexer::new(name, &[]).token == Token::Name(name)
    }

    /// The member with these values, one for each parameter.
    #[inline]
    pub fn evaluate(&self, values: &[Integer]) -> Result<RatPoly, ParseError> {
        assert_eq!(values.len(), self.parameters.len(), "each parameter needs one value");
        match self.evaluate_in_words(values) {
            Some(member) => Ok(member),
            None => Ok(self.formula(values).polynomial()?.polynomial),
        }
    }

    #[inline]
    fn evaluate_in_words(&self, values: &[Integer]) -> Option<RatPoly> {
        let (mut coefficients, mut length) = ([0i64; LENGTH], 0);
        for (Monomial { degree, factors }, coefficient) in self.terms.as_ref()? {
            let mut term = *coefficient;
            for &factor in factors {
                term = term.checked_mul(i64::try_from(&values[factor]).ok()?)?;
            }
            coefficients[*degree] = coefficients[*degree].checked_add(term)?;
            length = degree + 1;
        }
        Some(from_words(&coefficients, length).into())
    }
}

/// Expands in the variable and the parameters together. `None` stands for a value given up on.
struct Symbolic {
    used: Vec<bool>,
}

type Terms = BTreeMap<Monomial, i64>;

fn single(degree: usize, factors: Vec<usize>, coefficient: i64) -> Option<Terms> {
    (degree < LENGTH).then(|| Terms::from([(Monomial { degree, factors }, coefficient)]))
}

fn accumulate(sum: &mut Terms, monomial: Monomial, coefficient: i64) -> Option<()> {
    let fits = monomial.degree < LENGTH && monomial.factors.len() <= MAX_FACTORS && sum.len() < MAX_TERMS;
    let place = sum.entry(monomial).or_default();
    *place = place.checked_add(coefficient)?;
    fits.then_some(())
}

fn product(left: &Terms, right: &Terms) -> Option<Terms> {
    let mut sum = Terms::new();
    for (m, a) in left {
        for (n, b) in right {
            let mut factors = [&m.factors[..], &n.factors].concat();
            factors.sort_unstable();
            accumulate(&mut sum, Monomial { degree: m.degree + n.degree, factors }, a.checked_mul(*b)?)?;
        }
    }
    Some(sum)
}

impl<'a> Algebra<'a> for Symbolic {
    type Value = Option<Terms>;

    fn number(&mut self, literal: Literal<'a>) -> Outcome<Self::Value> {
        let (above, below) = literal.logarithms();
        let value = (above < 64.0 && below == 0.0).then(|| literal.value());
        Ok(value.and_then(|value| single(0, Vec::new(), value.numerator().try_into().ok()?)))
    }

    fn monomial(&mut self, degree: usize) -> Outcome<Self::Value> {
        Ok(single(degree, Vec::new(), 1))
    }

    fn parameter(&mut self, index: usize) -> Outcome<Self::Value> {
        self.used[index] = true;
        Ok(single(0, vec![index], 1))
    }

    fn negate(&mut self, value: Self::Value) -> Self::Value {
        value?.into_iter().map(|(monomial, c)| Some((monomial, c.checked_neg()?))).collect()
    }

    fn factorial(&mut self, _: Self::Value) -> Outcome<Self::Value> {
        Ok(None)
    }

    fn add(&mut self, left: Self::Value, right: Self::Value) -> Outcome<Self::Value> {
        Ok(left.zip(right).and_then(|(mut sum, right)| {
            right.into_iter().try_for_each(|(monomial, c)| accumulate(&mut sum, monomial, c))?;
            Some(sum)
        }))
    }

    fn multiply(&mut self, left: Self::Value, right: Self::Value) -> Outcome<Self::Value> {
        Ok(left.zip(right).and_then(|(left, right)| product(&left, &right)))
    }

    fn divide(&mut self, _: Self::Value, _: Self::Value) -> Outcome<Self::Value> {
        Ok(None)
    }

    fn named(&mut self, _: Sequence, _: Self::Value, _: Self::Value) -> Outcome<Self::Value> {
        Ok(None)
    }

    fn power(&mut self, base: Self::Value, exponent: Self::Value) -> Outcome<Self::Value> {
        Ok(base.zip(exponent).and_then(|(base, exponent)| {
            let count = usize::try_from(*exponent.get(&Monomial::default())?).ok()?;
            if exponent.len() > 1 || count > MAX_FACTORS {
                return None;
            }
            (0..count).try_fold(single(0, Vec::new(), 1)?, |power, _| product(&power, &base))
        }))
    }
}
