//! The function field of a curve.

use std::fmt;
use std::sync::Arc;

use montes_arith::fq::FqPoly;
use montes_expr::{Formula, parse_named};
use montes_om::Detail;

use crate::curve::Curve;
use crate::fibre::Fibre;
use crate::model::prime_factors;
use crate::prime::Site;
use crate::text::{quoted, split_outside};
use crate::{Error, Result};
use crate::{GroundPolynomial, GroundPrime, RationalFunctionField, irreducible, reading};

/// A finite separable extension F_q(t)(θ). A clone shares all that has been computed.
///
/// θ is a root of the polynomial as given, and F is the multiple of that polynomial that is primitive over
/// F_q\[t\]. An *index* is that of the equation order of F, so disc F = index² · discriminant. Degrees and
/// dimensions are over the given F_q, also where the field of constants is larger.
///
/// The degree n in θ is at most 1000, and that in t at most 100,000. With c the largest degree in t that a
/// root of the monic model has, n²·c is at most 2²³.
///
/// ```
/// use montes::FunctionField;
/// let ground = "GF(2)(t)".parse()?;
/// let field = FunctionField::new(&ground, "x^3 = t^2*(t^2 + t + 1)^2")?;
/// assert_eq!((field.degree(), field.genus()?), (3, 1));
/// assert_eq!(field.index()?.to_string(), "t^3 + t^2 + t");
/// assert_eq!(field.integral_basis()?[2].to_string(), "x^2/(t^3 + t^2 + t)");
/// assert_eq!(field.discriminant_valuation(&ground.prime("t")?)?, 2);
/// assert_eq!(field.divisor("2*infinity - t")?.riemann_roch_basis()?.len(), 3);
/// # Ok::<(), montes::Error>(())
/// ```
#[derive(Clone)]
pub struct FunctionField(pub(crate) Arc<Curve>);

impl FunctionField {
    /// Reads a polynomial or an equation, whose coefficients may have denominators in t. θ is the one
    /// variable that `ground` does not name.
    ///
    /// A homogeneous equation in three variables is a plane curve, and its last variable is set to 1. Several
    /// equations with commas between them are the steps of a [tower](FunctionField::extension).
    ///
    /// # Errors
    /// [`Error::Parse`], [`Error::Constant`], [`Error::ReducibleCurve`], [`Error::Inseparable`] or
    /// [`Error::TooLarge`].
    pub fn new(ground: &RationalFunctionField, polynomial: &str) -> Result<FunctionField> {
        FunctionField::from_formula(ground, Formula::new(polynomial, None))
    }

    /// The field F_q(t).
    pub fn ground(&self) -> &RationalFunctionField {
        &self.0.ground
    }

    /// The name of θ.
    pub fn variable(&self) -> &str {
        &self.0.root
    }

    /// The degree n over F_q(t).
    pub fn degree(&self) -> usize {
        self.0.model.degree()
    }

    /// disc F, made monic.
    pub fn polynomial_discriminant(&self) -> Result<GroundPolynomial> {
        Ok(self.ground().wrap(self.0.discriminant()?.value.clone()))
    }

    /// The exponent of `prime` in the index. It needs no disc F.
    ///
    /// At infinity the order is F_q\[1/t\]\[bθ/t^c\], with the least polynomial b and the least c that make
    /// this generator integral at the finite primes and at infinity.
    pub fn index_valuation(&self, prime: &GroundPrime) -> Result<u64> {
        self.fibre(prime, Detail::Order)?.index(&self.0.model)
    }

    /// The exponent of `prime` in the discriminant of the maximal order, also at infinity. It needs no disc F.
    pub fn discriminant_valuation(&self, prime: &GroundPrime) -> Result<u64> {
        Ok(self.fibre(prime, Detail::Primes)?.tree.discriminant_valuation()?)
    }

    /// The primes that divide disc F, ascending, and infinity. No other is ramified or divides the index.
    pub fn critical_primes(&self) -> Result<Vec<GroundPrime>> {
        let sites = prime_factors(&self.0.discriminant()?.value)?
            .into_iter()
            .map(Site::Finite)
            .chain([Site::Infinity]);
        Ok(sites.map(|site| self.ground().prime_at(site)).collect())
    }

    pub(crate) fn fibre(&self, prime: &GroundPrime, detail: Detail) -> Result<Arc<Fibre>> {
        if prime.ground != *self.ground() {
            return Err(Error::DifferentFields);
        }
        self.0.fibre(&prime.site, detail)
    }

    /// The distinct polynomials of `primes`, ascending, or `None` for infinity alone.
    pub(crate) fn finite_primes(&self, primes: &[GroundPrime]) -> Result<Option<Vec<FqPoly>>> {
        if primes.iter().any(|prime| prime.ground != *self.ground()) {
            return Err(Error::DifferentFields);
        }
        let mut finite: Vec<_> = primes.iter().filter_map(|prime| Some(prime.polynomial()?.value)).collect();
        finite.sort();
        finite.dedup();
        match (primes.iter().any(|prime| prime.site == Site::Infinity), finite.is_empty()) {
            (false, _) => Ok(Some(finite)),
            (true, true) => Ok(None),
            (true, false) => {
                Err(Error::invalid("infinity has a ring of its own: ask for it apart from the finite primes"))
            }
        }
    }

    pub(crate) fn check_same(&self, other: &FunctionField) -> Result<()> {
        if self == other { Ok(()) } else { Err(Error::DifferentFields) }
    }
}

#[doc(hidden)]
impl FunctionField {
    /// [`FunctionField::new`] for a record of a file or a member of a family.
    pub fn from_formula(ground: &RationalFunctionField, formula: Formula<'_>) -> Result<FunctionField> {
        let steps = split_outside(formula.text().trim_end_matches([';', ' ', '\n']), |_, symbol| {
            ",;".contains(symbol)
        });
        let (given, root) = match (reading::polynomial(ground, formula), &steps[..]) {
            (Ok(read), _) => read,
            (Err(error), [first, later @ ..]) if !later.is_empty() => {
                let Ok((_, Some(_))) = reading::polynomial(ground, formula.with_text(first)) else {
                    return Err(error);
                };
                let first = FunctionField::from_formula(ground, formula.with_text(first))?;
                return later
                    .iter()
                    .try_fold(first, |field, step| field.extended(formula.with_text(&step[1..])));
            }
            (Err(error), _) => reading::homogeneous(ground, formula).unwrap_or(Err(error))?,
        };
        if given.numerator.degree() == 0 {
            return Err(Error::constant(given.numerator.is_zero()));
        }
        if let Some(name) = &root {
            check_root_name(name, given.numerator.degree())?;
        }
        // A list of coefficients names no variable.
        let free = ["x", "y", "w"].into_iter().find(|name| !ground.letters().contains(name));
        let curve = Curve::new(ground, root.unwrap_or_else(|| free.unwrap_or_default().into()), given)?;
        irreducible::prove(&curve)?;
        Ok(FunctionField(Arc::new(curve)))
    }
}

/// Refuses a name with which a field of this degree could not be read back: alone, `ZZ` is a declaration.
pub(crate) fn check_root_name(name: &str, degree: usize) -> Result<()> {
    let is_indexed = name.trim_end_matches(|c: char| c.is_ascii_digit()).len() == 1 && degree > 1;
    if name.len() > 1 && !is_indexed && parse_named(name, None).is_err() {
        return Err(Error::invalid(format!(
            "'{}' names a ring: give the variable another name",
            quoted(name)
        )));
    }
    Ok(())
}

/// Two fields are equal if their ground fields are, and their polynomials up to a factor in F_q(t).
impl PartialEq for FunctionField {
    fn eq(&self, other: &FunctionField) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
            || self.ground() == other.ground() && self.0.model.primitive == other.0.model.primitive
    }
}

impl Eq for FunctionField {}

/// The polynomial as given, multiplied out.
impl fmt::Display for FunctionField {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let given = &self.0.given;
        out.pad(&given.numerator.text_over(&given.denominator, self.ground().names(self.variable())))
    }
}

impl fmt::Debug for FunctionField {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "FunctionField({self} over {})", self.ground())
    }
}
