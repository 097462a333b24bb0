//! Local expansions, and the Weierstrass gaps.

use std::fmt;

use montes_arith::sum::grouped;

use crate::branch::Branch;
use crate::error::ensure;
use crate::fraction::Fraction;
use crate::linear::echelon_form;
use crate::prime::Site;
use crate::{Error, Function, Place, Residue, Result};

/// The first terms of a Laurent series in the [uniformiser](Place::uniformizer) of a place, over its residue
/// field. It prints as `pi^-2 + 3*pi + O(pi^2)`.
#[derive(Clone, PartialEq, Eq)]
pub struct Expansion {
    valuation: i64,
    coefficients: Vec<Residue>,
}

impl Place {
    /// A function with a simple zero here: its prime, or 1/t at infinity, if it is unramified, and otherwise
    /// its [generator](Place::generator).
    pub fn uniformizer(&self) -> Result<Function> {
        match &self.fibre.site {
            _ if self.ramification_index() > 1 => self.generator(),
            Site::Finite(prime) => Ok(self.field().constant(prime.clone())),
            Site::Infinity => self.field().constant(self.field().0.constants().variable()).inverse(),
        }
    }

    /// The expansion of `function` here, to this many `terms` from the leading one on.
    ///
    /// ```
    /// let field = montes::FunctionField::new(&"GF(7)(t)".parse()?, "x^2 = t^3 + 1")?;
    /// let series = field.place("(t, x - 1)")?.expansion(&field.element("x/t")?, 5)?;
    /// assert_eq!(series.to_string(), "pi^-1 + 4*pi^2 + O(pi^4)");
    /// # Ok::<(), montes::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] for the function 0, or for no terms. [`Error::TooLarge`] beyond 2¹⁶ terms.
    pub fn expansion(&self, function: &Function, terms: usize) -> Result<Expansion> {
        self.field().check_same(function.field())?;
        if function.is_zero() || terms == 0 {
            return Err(Error::invalid(
                "an expansion needs a function other than zero, and at least one term",
            ));
        }
        let mut branch = Branch::new(self)?;
        let series = branch.expand(&function.value(), terms.min(1 << 32))?;
        ensure(Some(series.order) == self.valuation(function)?, "an expansion contradicts the valuation")?;
        let coefficients = (series.order..).take(terms).map(|exponent| branch.coefficient(&series, exponent));
        Ok(Expansion { valuation: series.order, coefficients: coefficients.collect::<Result<_>>()? })
    }

    /// The g Weierstrass gaps, ascending: the m for which no function has a pole of order m here and no other
    /// pole. At a place of higher degree, they are those of a point above it over the residue field.
    pub fn gaps(&self) -> Result<Vec<u64>> {
        // By the theorem of Riemann and Roch, m is a gap if a holomorphic differential has a zero of order m − 1.
        let genus = self.field().genus()? as usize;
        let Some(last) = (2 * genus).checked_sub(2) else { return Ok(Vec::new()) };
        let mut branch = Branch::new(self)?;
        let (derivative, mut rows) = (self.field().0.model.monic.derivative(), Vec::new());
        let below = branch.expand(&Fraction::new(derivative, self.field().0.constants().one()), last + 1)?;
        let factor = branch.derivative_of_t(last + 1)?.over(&below, last + 1);
        for differential in self.field().holomorphic_differentials()? {
            let series = branch.expand(&differential.adjoint.value(), last + 1)?.times(&factor, last + 1);
            ensure((0..=last as i64).contains(&series.order), "a holomorphic differential has a pole")?;
            rows.push(series.unit.shift_up(series.order as usize).truncated(last + 1).reverse(last));
        }
        let gaps: Vec<u64> = echelon_form(rows)?.iter().map(|row| (last + 1 - row.degree()) as u64).collect();
        ensure(gaps.len() == genus, "the number of gaps is not the genus")?;
        Ok(gaps)
    }
}

impl Expansion {
    /// The exponent of the first term.
    pub fn valuation(&self) -> i64 {
        self.valuation
    }

    /// The ascending coefficients, from that of the first term on.
    pub fn coefficients(&self) -> &[Residue] {
        &self.coefficients
    }
}

impl fmt::Display for Expansion {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let power = |exponent: i64| if exponent == 1 { "pi".into() } else { format!("pi^{exponent}") };
        for (exponent, coefficient) in
            (self.valuation..).zip(&self.coefficients).filter(|(_, c)| !c.is_zero())
        {
            match (exponent, coefficient.to_string().as_str()) {
                (0, text) => write!(out, "{text} + ")?,
                (_, "1") => write!(out, "{} + ", power(exponent))?,
                (_, text) => write!(out, "{}*{} + ", grouped(text), power(exponent))?,
            }
        }
        write!(out, "O({})", power(self.valuation + self.coefficients.len() as i64))
    }
}

impl fmt::Debug for Expansion {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, out)
    }
}
