//! Resultants and discriminants over F_q\[t\], by the subresultant algorithm of Collins and Brown.
//!
//! Let A and B be consecutive subresultants, δ = deg A − deg B, and s the principal subresultant coefficient
//! in the degree of A. The one in the degree of B is s′ = lc(B)^δ / s^(δ−1), and the next subresultant is
//!
//! prem(A, B) / (lc(A)·s^δ) = s′·lc(B)·(A mod B) / (lc(A)·s).
//!
//! The left side serves for a small δ. The right side serves for a large one, as sparse polynomials have,
//! since A mod B can be found by repeated squaring. In the first step 1 stands for both s and lc(A).

use super::{BiPoly, Fq, FqPoly};
use crate::monitor::{Interrupted, checkpoint};
use crate::operators::power;

/// From this number of terms in B on, the next subresultant is computed as a power series in t.
const SERIES_TERMS: usize = 8;

/// The largest δ for which a pseudo-division is made.
const SMALL_GAP: usize = 2;

/// What is left when x is eliminated from two polynomials.
pub struct Elimination {
    /// The resultant, or the monic discriminant.
    pub value: FqPoly,
    /// The last subresultant of positive degree in x. It lies in the ideal that the two polynomials generate
    /// in F_q\[t, x\], and is their gcd over F_q(t) if their resultant is zero.
    pub last: BiPoly,
}

/// Why a resultant was not computed.
#[derive(Debug)]
pub enum NoResultant {
    /// The user stopped the work.
    Interrupted,
    /// It would not fit in memory or not finish. The text names the limit.
    TooLarge(String),
}

impl From<Interrupted> for NoResultant {
    fn from(_: Interrupted) -> NoResultant {
        NoResultant::Interrupted
    }
}

/// A bound on the degree in t of all subresultants of two polynomials, which predicts their cost.
#[derive(Clone, Copy)]
struct Forecast<'a> {
    field: &'a Fq,
    degree: usize,
}

impl Forecast<'_> {
    /// Refuses to go on from a remainder with this many terms in x. The number of terms falls by one in each
    /// later step, so the memory is about terms·degree, and the time terms²·degree.
    fn check(self, terms: usize) -> Result<(), NoResultant> {
        checkpoint()?;
        let (words, terms) = (self.degree as f64 * self.field.words_per_element() as f64, terms as f64);
        let packed = if self.field.is_binary() { words / 16.0 } else { words };
        let limits = [("d", words, 24), ("m*d", terms * packed, 26), ("m^2*d", terms * terms * packed, 34)];
        match limits.into_iter().find(|&(_, size, limit)| size > f64::from(limit).exp2()) {
            None => Ok(()),
            Some((formula, _, limit)) => Err(NoResultant::TooLarge(format!(
                "a resultant is too large: a remainder has m = {terms} terms, each of up to d = {words} words, \
                 and {formula} must be at most 2^{limit}"
            ))),
        }
    }
}

impl BiPoly {
    /// The quotient and remainder of `lc(divisor)^(δ + 1) · self` by `divisor`, where δ ≥ 0 is the
    /// difference of their degrees in x.
    pub fn pseudo_div_rem(&self, divisor: &BiPoly) -> (BiPoly, BiPoly) {
        let leading = divisor.leading();
        let scaled = self * &leading.pow((self.degree() - divisor.degree() + 1) as u64);
        scaled.divide_by(divisor, usize::MAX, |c| *c = c.div_exact(leading))
    }

    /// The resultant in x of `self`, which is not zero, and `other`, which has no higher degree in x.
    pub fn resultant(&self, other: &BiPoly) -> Result<Elimination, NoResultant> {
        let field = self.leading().field();
        let forecast =
            Forecast { field, degree: self.degree() * other.height() + other.degree() * self.height() };
        forecast.check(1)?;
        let (mut a, mut b) = (self.clone(), other.clone());
        // lc(A), s, and whether the resultant differs in sign from the last subresultant.
        let (mut leading, mut principal, mut negated) = (field.one(), field.one(), false);
        while b.degree() > 0 {
            forecast.check(b.terms().count())?;
            negated ^= a.degree() % 2 == 1 && b.degree() % 2 == 1;
            let gap = a.degree() - b.degree();
            let next_principal = principal_coefficient(&principal, b.leading(), gap);
            let next = if gap <= SMALL_GAP {
                divided_pseudo_remainder(&a, &b, &(&leading * &principal.pow(gap as u64)))
            } else {
                let modulus = b.primitive_part();
                let Class { numerator, exponent } =
                    Quotient::new(&modulus, forecast).class_of(a.coefficients())?;
                let denominator = &(&leading * &principal) * &modulus.leading().pow(exponent);
                (&numerator * &(&next_principal * b.leading())).div_exact(&denominator)
            };
            (leading, principal) = (b.leading().clone(), next_principal);
            (a, b) = (b, next);
        }
        let value = match b.coefficients() {
            [constant] => principal_coefficient(&principal, constant, a.degree()),
            _ if a.degree() == 0 => field.one(),
            _ => field.zero(),
        };
        Ok(Elimination { value: if negated { -value } else { value }, last: a })
    }

    /// The discriminant in x of a polynomial of positive degree in x, made monic in t.
    pub fn discriminant(&self) -> Result<Elimination, NoResultant> {
        let (n, leading) = (self.degree(), self.leading());
        if *leading.field().characteristic() == 2 {
            return self.discriminant_from_halves();
        }
        let derivative = self.derivative();
        let Elimination { value, last } = self.resultant(&derivative)?;
        let value = &value * &leading.pow((n - 1 - derivative.degree()) as u64);
        Ok(Elimination { value: value.div_exact(leading).monic(), last })
    }

    /// In characteristic 2, `A(x²) + x·B(x²)` has the derivative `B(x²)`, so its discriminant is the
    /// square of the resultant of A and B.
    fn discriminant_from_halves(&self) -> Result<Elimination, NoResultant> {
        let (n, leading) = (self.degree(), self.leading());
        let half = |parity: usize| BiPoly::new(self.coefficients().iter().skip(parity).step_by(2).cloned());
        let (top, other) = (half(n % 2), half(1 - n % 2));
        let Elimination { value, last } = top.resultant(&other)?;
        let root = (&value * &leading.pow(((n - 1) / 2 - other.degree()) as u64)).monic();
        let in_squares = last.into_coefficients().into_iter().flat_map(|c| [c, leading.field().zero()]);
        Ok(Elimination { value: &root * &root, last: BiPoly::new(in_squares) })
    }
}

/// prem(a, b) / `factor`, where `factor` is known to divide that pseudo-remainder.
///
/// prem(a, b) = lc(b)^(δ+1)·a − Q·b has three times the degree in t of the result. So lc(b)^(δ+1) and the
/// pseudo-quotient Q are divided by `factor` first, as power series in t, and every product is truncated at
/// the degree of the result.
fn divided_pseudo_remainder(a: &BiPoly, b: &BiPoly, factor: &FqPoly) -> BiPoly {
    if b.terms().count() < SERIES_TERMS {
        return a.pseudo_div_rem(b).1.div_exact(factor);
    }
    // Q depends only on the highest coefficients in x.
    let gap = a.degree() - b.degree();
    let top =
        |poly: &BiPoly| BiPoly::new(poly.coefficients()[b.degree().saturating_sub(gap)..].iter().cloned());
    let (scale, quotient) =
        (BiPoly::constant(b.leading().pow(gap as u64 + 1)), top(a).pseudo_div_rem(&top(b)).0);
    // The exponents of t in the pseudo-remainder lie from `lowest` to `highest`, and `factor` is t^shift
    // times a unit of F_q[[t]].
    let order = |poly: &BiPoly| poly.terms().filter_map(|(_, c)| c.order()).min().unwrap_or(0);
    let lowest = (order(&scale) + order(a)).min(order(&quotient) + order(b));
    let highest = (scale.height() + a.height()).max(quotient.height() + b.height());
    let shift = factor.order().unwrap_or(0);
    let length = (highest + shift + 1).saturating_sub(factor.degree());
    let inverse = factor.shift_down(shift).inverse_series(length.saturating_sub(lowest).max(1));
    let product = |multiplier: &BiPoly, poly: &BiPoly| {
        let multiplier = multiplier.map(|c| c.mul_low(&inverse, length.saturating_sub(order(poly))));
        multiplier.mul_low(poly, length)
    };
    (product(&scale, a) - &product(&quotient, b)).map(|c| c.shift_down(shift))
}

/// s′ = `leading^gap / principal^(gap - 1)`. By Lazard's lemma that quotient is a polynomial for each smaller
/// positive gap too, so each product of the repeated squaring is divided at once.
fn principal_coefficient(principal: &FqPoly, leading: &FqPoly, gap: usize) -> FqPoly {
    match gap {
        0 => principal.clone(),
        _ => power(leading, gap as u64, |a, b| (a * b).div_exact(principal)),
    }
}

/// The ring F_q(t)\[x\] modulo a polynomial B of positive degree.
struct Quotient<'a> {
    modulus: &'a BiPoly,
    forecast: Forecast<'a>,
    /// The classes of x, x², x⁴, …, as far as they were needed.
    squares: Vec<Class>,
}

/// The class of `numerator / lc(B)^exponent` modulo B.
struct Class {
    numerator: BiPoly,
    exponent: u64,
}

impl<'a> Quotient<'a> {
    fn new(modulus: &'a BiPoly, forecast: Forecast<'a>) -> Quotient<'a> {
        let x = Class { numerator: BiPoly::monomial(forecast.field, 1), exponent: 0 };
        Quotient { modulus, forecast, squares: vec![x] }
    }

    /// The class of the polynomial with these ascending coefficients, with a numerator of lower degree than B.
    /// A long one is split as low + x^(2^k)·high.
    fn class_of(&mut self, coefficients: &[FqPoly]) -> Result<Class, NoResultant> {
        let length = coefficients.iter().rposition(|c| !c.is_zero()).map_or(0, |last| last + 1);
        if length <= 2 * self.modulus.degree() {
            return self.reduced(BiPoly::new(coefficients[..length].iter().cloned()), 0);
        }
        let k = (length - 1).ilog2() as usize;
        while let Some(last) = self.squares.last().filter(|_| self.squares.len() <= k) {
            self.squares.push(self.product(last, last)?);
        }
        let (low, high) =
            (self.class_of(&coefficients[..1 << k])?, self.class_of(&coefficients[1 << k..length])?);
        let high = self.product(&high, &self.squares[k])?;
        let exponent = low.exponent.max(high.exponent);
        let scaled = |class: Class| &class.numerator * &self.modulus.leading().pow(exponent - class.exponent);
        Ok(Class { numerator: scaled(low) + &scaled(high), exponent })
    }

    fn product(&self, a: &Class, b: &Class) -> Result<Class, NoResultant> {
        self.reduced(&a.numerator * &b.numerator, a.exponent + b.exponent)
    }

    /// The same class with a numerator of lower degree than B. No quotient is kept.
    fn reduced(&self, mut numerator: BiPoly, mut exponent: u64) -> Result<Class, NoResultant> {
        let (modulus, degree) = (self.modulus, self.modulus.degree());
        while numerator.degree() >= degree {
            let forecast = Forecast { degree: self.forecast.degree.max(numerator.height()), ..self.forecast };
            forecast.check(numerator.terms().count().min(degree))?;
            let multiple = (modulus * numerator.leading()).shift_up(numerator.degree() - degree);
            numerator = &numerator * modulus.leading() - &multiple;
            exponent += 1;
        }
        Ok(Class { numerator, exponent })
    }
}
