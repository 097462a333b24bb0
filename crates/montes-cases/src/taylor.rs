//! How a polynomial in the parameters varies on a cell.
//!
//! The members of a cell are `tᵢ = cᵢ + p^kᵢ·uᵢ`, with c any one of them and u in Z_pʳ. By Taylor's
//! formula a polynomial is its value at the centre c, plus one term for each monomial in u.

use std::collections::BTreeMap;

use montes_arith::{IntPoly, NumberTheory};

use crate::cell::{Cell, SplitChoice};
use crate::sparse::{Budget, Monomial, Sparse};
use crate::{Integer, Result};

/// A polynomial in x and the parameters, with its divided derivatives by the parameters.
pub(crate) struct Taylor {
    /// The polynomial itself comes first. Coefficients are ascending in x.
    derivatives: Vec<(Monomial, Vec<Sparse>)>,
    /// The degree in each parameter.
    degrees: Vec<u64>,
}

impl Taylor {
    pub(crate) fn new(coefficients: &[Sparse], parameters: usize, budget: &mut Budget) -> Result<Taylor> {
        let mut derivatives = BTreeMap::from([(vec![0; parameters], Vec::new())]);
        let mut degrees = vec![0; parameters];
        for (power, coefficient) in coefficients.iter().enumerate() {
            for (monomial, value) in coefficient.terms() {
                let mut parts = vec![(Monomial::new(), value.clone())];
                for (&exponent, degree) in monomial.iter().zip(&mut degrees) {
                    *degree = exponent.max(*degree);
                    // Every cell evaluates these terms again, so they count for more than one product.
                    budget.spend((exponent + 1).saturating_mul(16 * parts.len() as u64))?;
                    parts = parts
                        .iter()
                        .flat_map(|(order, value)| binomial_terms(order, value, exponent))
                        .collect();
                }
                for (order, value) in parts {
                    let rest = monomial.iter().zip(&order).map(|(all, taken)| all - taken).collect();
                    let derivative = derivatives.entry(order).or_default();
                    derivative.resize(power + 1, Sparse::default());
                    derivative[power].add_term(rest, value);
                }
            }
        }
        Ok(Taylor { derivatives: derivatives.into_iter().collect(), degrees })
    }

    /// The number of monomials that [`Taylor::expand`] evaluates.
    pub(crate) fn cost(&self) -> usize {
        self.derivatives.iter().flat_map(|(_, derivative)| derivative).map(|c| c.terms().len()).sum()
    }

    /// The constant coefficient in x, at these `values` of the parameters.
    pub(crate) fn at(&self, values: &[Integer]) -> Integer {
        self.derivatives[0].1[0].at(values)
    }

    /// The expansion on `cell` about its member `centre`.
    pub(crate) fn expand(&self, cell: &Cell, centre: &[Integer]) -> Expansion<'_> {
        let powers = |(value, &degree): (&Integer, &u64)| -> Vec<Integer> {
            std::iter::successors(Some(Integer::ONE), |power| Some(power * value))
                .take(degree as usize + 1)
                .collect()
        };
        let powers: Vec<_> = centre.iter().zip(&self.degrees).map(powers).collect();
        let value = |derivative: &[Sparse]| {
            IntPoly::new(derivative.iter().map(|c| c.evaluate(|i, exponent| &powers[i][exponent as usize])))
        };
        let terms = self.derivatives[1..].iter().map(|(monomial, derivative)| TaylorTerm {
            monomial,
            digits: monomial.iter().zip(cell).map(|(exponent, class)| exponent * class.digits).sum(),
            polynomial: value(derivative),
        });
        let terms = terms.filter(|term| !term.polynomial.is_zero()).collect();
        Expansion { centre: value(&self.derivatives[0].1), terms }
    }
}

/// For each j up to `exponent`: `order` with j appended, and `value` times `exponent` choose j.
fn binomial_terms(order: &Monomial, value: &Integer, exponent: u64) -> Vec<(Monomial, Integer)> {
    let mut value = value.clone();
    let term = |j: u64| {
        let next = (&value * Integer::from(exponent - j)).div_exact(&(j + 1).into());
        ([&order[..], &[j]].concat(), std::mem::replace(&mut value, next))
    };
    (0..=exponent).map(term).collect()
}

/// A polynomial in x, expanded in the parameters about the centre of a residue class. Each member of that class is
/// `centre` plus a Z_p-combination of `terms`.
pub(crate) struct Expansion<'a> {
    pub(crate) centre: IntPoly,
    pub(crate) terms: Vec<TaylorTerm<'a>>,
}

/// `p^digits · polynomial`, the coefficient of `monomial` in the uᵢ.
pub(crate) struct TaylorTerm<'a> {
    pub(crate) monomial: &'a Monomial,
    pub(crate) digits: u64,
    pub(crate) polynomial: IntPoly,
}

impl<'a> Expansion<'a> {
    /// The values on the cell of `form(polynomial)`, for a linear `form` such as a coefficient.
    pub(crate) fn variation(&self, p: &Integer, form: impl Fn(&IntPoly) -> Integer) -> Variation<'a> {
        let (mut precision, mut dominant) = (u64::MAX, Vec::new());
        for term in self.terms.iter() {
            let Some(valuation) = form(&term.polynomial).valuation(p).map(|v| v + term.digits) else {
                continue;
            };
            if valuation < precision {
                precision = valuation;
                dominant.clear();
            }
            if valuation == precision {
                dominant.push(term.monomial);
            }
        }
        let value = form(&self.centre);
        let (valuation, unit) = if value.is_zero() { (u64::MAX, value) } else { value.remove(p) };
        Variation { valuation, unit, precision, dominant }
    }
}

/// The values of a polynomial in the parameters on a cell.
pub(crate) struct Variation<'a> {
    /// The value at the centre is `p^valuation · unit`. Zero has the valuation `u64::MAX`.
    pub(crate) valuation: u64,
    pub(crate) unit: Integer,
    /// All values agree modulo `p^precision`.
    pub(crate) precision: u64,
    /// The monomials of the Taylor terms of valuation `precision`.
    dominant: Vec<&'a Monomial>,
}

impl Variation<'_> {
    /// The k such that all values have the same unit part modulo pᵏ. If k > 0, they have one valuation too.
    pub(crate) fn relative_precision(&self) -> u64 {
        self.precision.saturating_sub(self.valuation)
    }

    /// Whether the values are equidistributed over `p^precision·Z_p`: some uᵢ occurs in just one dominant
    /// term, and that is linear. By Hensel's lemma the polynomial in uᵢ then maps Z_p onto that ball and keeps the measure.
    pub(crate) fn is_equidistributed_about_zero(&self) -> bool {
        let stands_alone = |linear: &Monomial| {
            let shares = |other: &&&Monomial| other.iter().zip(linear).any(|(i, j)| i * j > 0);
            linear.iter().sum::<u64>() == 1 && self.dominant.iter().filter(shares).count() == 1
        };
        self.valuation >= self.precision && self.dominant.iter().any(|monomial| stands_alone(monomial))
    }

    /// Offers the parameters of the dominant terms for the next split.
    pub(crate) fn propose(&self, split: &mut SplitChoice<'_>) {
        self.dominant.iter().for_each(|monomial| split.propose(monomial, 0, 1));
    }
}
