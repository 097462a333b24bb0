//! The discriminant and the first subresultant of a family, as polynomials in its parameters.

use montes_arith::Integer;

use crate::sparse::{Budget, Sparse};
use crate::{Error, Result};

/// What the subresultants of f and f′ say of the roots θᵢ of f.
#[derive(Debug, Clone)]
pub(crate) struct Subresultants {
    /// Δ.
    pub(crate) discriminant: Sparse,
    /// The coefficients of `Σ (x − θᵢ)·Δ/f′(θᵢ)² = S·x + S₀`, ascending, unless S is zero.
    pub(crate) linear: Option<[Sparse; 2]>,
}

impl Subresultants {
    /// The sequence of signed subresultants, whose principal coefficients are the subdiscriminants.
    /// The coefficients of the monic `family` are ascending in x.
    pub(crate) fn new(family: &[Sparse], parameters: usize) -> Result<Subresultants> {
        let budget = &mut Budget::new("the discriminant of this family");
        let one = Sparse::constant(parameters, 1);
        let derive =
            |(i, c): (usize, &Sparse)| c.times(&Sparse::constant(parameters, Integer::from(i)), budget);
        let mut current = family.iter().enumerate().skip(1).map(derive).collect::<Result<Vec<_>>>()?;
        // `principal` is the leading coefficient of the regular subresultant of the degree of `previous`.
        let (mut previous, mut principal, mut linear) = (family.to_vec(), one, None);
        while let Some(leading) = current.last() {
            let mut next_principal = leading.clone();
            for gap in 1..previous.len() - current.len() {
                let step = next_principal.times(leading, budget)?.over(&principal, budget)?;
                next_principal = if gap % 2 == 1 { step.negated() } else { step };
            }
            match &current[..] {
                [_] => return Ok(Subresultants { discriminant: next_principal, linear }),
                [constant, _] => {
                    let constant = constant.times(&next_principal, budget)?.over(leading, budget)?;
                    linear = Some([constant, next_principal.clone()]);
                }
                _ => {}
            }
            let multiplier = leading.times(&next_principal, budget)?;
            let divisor = principal.times(&previous[previous.len() - 1], budget)?.negated();
            let scaled = previous.iter().map(|c| c.times(&multiplier, budget)).collect::<Result<_>>()?;
            let next = remainder(scaled, &current, budget)?.into_iter().map(|c| c.over(&divisor, budget));
            (previous, principal) = (current, next_principal);
            current = next.collect::<Result<_>>()?;
        }
        Err(Error::invalid(
            "the discriminant of this family is identically 0: every member has a repeated root",
        ))
    }
}

/// The remainder of a division whose quotient has no denominators, without zeros at the top.
fn remainder(mut dividend: Vec<Sparse>, divisor: &[Sparse], budget: &mut Budget) -> Result<Vec<Sparse>> {
    let degree = divisor.len() - 1;
    while let Some(top) = dividend.pop() {
        if top.is_zero() {
            continue;
        }
        let Some(start) = dividend.len().checked_sub(degree) else {
            dividend.push(top);
            break;
        };
        let quotient = top.over(&divisor[degree], budget)?.negated();
        for (place, coefficient) in dividend[start..].iter_mut().zip(divisor) {
            place.add_product(&quotient, coefficient, budget)?;
        }
    }
    Ok(dividend)
}
