//! Monic polynomials in x whose coefficients are polynomials in parameters.

use std::str::FromStr;

use montes_arith::{IntPoly, NumberTheory};
use montes_expr::{Formula, MAX_DEGREE, Ring};

use crate::sparse::{Budget, Sparse};
use crate::{Error, Integer, Rational, Result};

/// With more parameters, their classes modulo 2 alone are too many.
const MOST_PARAMETERS: usize = 20;

/// A polynomial over Z that is monic in x. Every other letter is a parameter that runs over Z.
///
/// ```
/// use montes::Family;
/// let shanks: Family = "x^3 - ax^2 - (a + 3)x - 1".parse()?;
/// assert_eq!(shanks.to_string(), "x^3 - a*x^2 - (a + 3)*x - 1");
/// assert_eq!(shanks.variables(), ["a"]);
/// # Ok::<(), montes::Error>(())
/// ```
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Family {
    pub(crate) variables: Vec<String>,
    /// Ascending in x.
    pub(crate) coefficients: Vec<Sparse>,
}

impl Family {
    /// The names of the parameters, in alphabetical order. Values and classes follow this order.
    pub fn variables(&self) -> &[String] {
        &self.variables
    }

    /// The degree in x.
    pub fn degree(&self) -> usize {
        self.coefficients.len() - 1
    }

    pub(crate) fn member(&self, values: &[Integer]) -> IntPoly {
        IntPoly::new(self.coefficients.iter().map(|coefficient| coefficient.at(values)))
    }
}

impl FromStr for Family {
    type Err = Error;

    /// # Errors
    /// [`Error::Parse`], or [`Error::InvalidArgument`] unless the polynomial is monic in x and over Z.
    fn from_str(text: &str) -> Result<Family> {
        Formula::new(text, None).try_into()
    }
}

// The bridge for montes' own crates. It cannot be named without the internal `montes-expr`.
#[doc(hidden)]
impl TryFrom<Formula<'_>> for Family {
    type Error = Error;

    fn try_from(formula: Formula<'_>) -> Result<Family> {
        let letters = formula.letters_beside_x()?;
        if letters.len() > MOST_PARAMETERS {
            return Err(Error::too_large(format!("a family may have {MOST_PARAMETERS} parameters")));
        }
        let mut ring = Expander { letters: letters.len(), budget: Budget::new("this family") };
        let names: Vec<&str> = letters.iter().map(String::as_str).collect();
        let (Fraction { numerator, denominator }, _) = formula.evaluate(&names, &mut ring)?;

        // A letter may cancel, or only name the polynomial.
        let occurs = |&i: &usize| numerator.terms().any(|(monomial, _)| monomial[i] > 0);
        let used: Vec<usize> = (0..letters.len()).filter(occurs).collect();
        let mut coefficients = Vec::new();
        for (monomial, coefficient) in numerator.terms() {
            if !coefficient.is_multiple_of(&denominator) {
                return Err(Error::invalid("the coefficients of a family must be polynomials over Z"));
            }
            let power = monomial[letters.len()] as usize;
            coefficients.resize(coefficients.len().max(power + 1), Sparse::default());
            let monomial = used.iter().map(|&i| monomial[i]).collect();
            coefficients[power].add_term(monomial, coefficient.div_exact(&denominator));
        }
        match &coefficients[..] {
            [] | [_] => Err(Error::invalid("a family is a polynomial in x, and x does not occur")),
            [.., leading] if leading.as_constant() != Some(Integer::ONE) => Err(Error::invalid(format!(
                "the family is not monic: the coefficient of x^{} must be 1",
                coefficients.len() - 1
            ))),
            _ => Ok(Family { variables: used.iter().map(|&i| letters[i].clone()).collect(), coefficients }),
        }
    }
}

/// Expands in the letters and, as one more, x.
struct Expander {
    letters: usize,
    budget: Budget,
}

#[derive(Clone)]
struct Fraction {
    numerator: Sparse,
    denominator: Integer,
}

type Outcome = std::result::Result<Fraction, String>;

impl Expander {
    fn constant(&self, value: &Integer) -> Sparse {
        Sparse::constant(self.letters + 1, value.clone())
    }

    /// The sum of the products of `pairs`, over `denominator`.
    fn fraction(&mut self, pairs: &[[&Sparse; 2]], denominator: Integer) -> Outcome {
        let mut numerator = Sparse::default();
        let sum = self.budget.spend((denominator.bits() / 1024).pow(2)).and_then(|()| {
            pairs.iter().try_for_each(|[left, right]| numerator.add_product(left, right, &mut self.budget))
        });
        sum.map_err(|error| error.to_string())?;
        if numerator.terms().flat_map(|(monomial, _)| monomial).any(|&exponent| exponent > MAX_DEGREE as u64)
        {
            return Err(format!("over the limit of {MAX_DEGREE} for the degree"));
        }
        Ok(Fraction { numerator, denominator })
    }
}

impl Ring for Expander {
    type Element = Fraction;

    fn number(&mut self, value: Rational) -> Outcome {
        Ok(Fraction { numerator: self.constant(value.numerator()), denominator: value.denominator().clone() })
    }

    fn root(&mut self) -> Fraction {
        self.letter(self.letters)
    }

    fn letter(&mut self, index: usize) -> Fraction {
        let monomial = (0..=self.letters).map(|i| u64::from(i == index)).collect();
        Fraction { numerator: Sparse::term(monomial, Integer::ONE), denominator: Integer::ONE }
    }

    fn negate(&mut self, value: Fraction) -> Fraction {
        Fraction { numerator: value.numerator.negated(), ..value }
    }

    fn add(&mut self, left: Fraction, right: Fraction) -> Outcome {
        let common = left.denominator.lcm(&right.denominator);
        let [first, second] = [&left, &right].map(|term| self.constant(&common.div_exact(&term.denominator)));
        self.fraction(&[[&left.numerator, &first], [&right.numerator, &second]], common)
    }

    fn multiply(&mut self, left: Fraction, right: Fraction) -> Outcome {
        self.fraction(&[[&left.numerator, &right.numerator]], left.denominator * right.denominator)
    }

    fn divide(&mut self, left: Fraction, right: Fraction) -> Outcome {
        let divisor = right.numerator.as_constant().ok_or("a family may be divided by numbers only")?;
        let inverse = Rational::new(right.denominator, divisor).ok_or("division by zero")?;
        let inverse = self.number(inverse)?;
        self.multiply(left, inverse)
    }

    fn power(&mut self, base: Fraction, exponent: u64) -> Outcome {
        if exponent == 0 {
            return self.number(1.into());
        }
        montes_arith::try_power(&base, exponent, |a, b, _| self.multiply(a.clone(), b.clone()))
    }
}
