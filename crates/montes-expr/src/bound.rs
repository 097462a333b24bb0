//! Upper bounds on degree and size, found without expanding anything.

use montes_arith::{Integer, NumberTheory, Rational};

use crate::algebra::{Algebra, Outcome};
use crate::expand::{DIVISION_BY_ZERO, factorial, power_of};
use crate::limits::{MAX_BYTES, MAX_DEGREE, over_degree, over_size};
use crate::literal::Literal;
use crate::sequence::{Extent, Sequence};

/// Constants up to this many bits are computed, since exponents must be known exactly.
const EXACT_BITS: f64 = 2048.0;

/// Denominators up to this many bits are kept, so that a shared one is counted once.
const DENOMINATOR_BITS: f64 = 131_072.0;

const MAX_BITS: f64 = MAX_BYTES as f64 * 8.0;

/// A chain of products may write this many times the size limit in all.
const WORK_FACTOR: f64 = 256.0;

/// What is known of a polynomial. Logarithms are to base 2.
#[derive(Default)]
pub(crate) struct Bound<'a> {
    /// No term has a degree outside `low..=high`.
    low: usize,
    high: usize,
    terms: f64,
    /// The logarithm of the sum of the coefficients' absolute values.
    log_norm: f64,
    /// The sum over the coefficients of max(0, log |c|).
    log_total: f64,
    /// The denominator divides `denominator` times a number whose logarithm is `log_cofactor`.
    denominator: Integer,
    log_cofactor: f64,
    exact: Option<Rational>,
    /// A long number, converted only if something is divided by it.
    literal: Option<Literal<'a>>,
}

fn log(value: &Integer) -> f64 {
    match i64::try_from(value) {
        Ok(-1..=1) => 0.0,
        Ok(word) => (word as f64).abs().log2(),
        Err(_) => value.abs().log2(),
    }
}

impl Bound<'_> {
    fn constant(log_norm: f64, log_cofactor: f64) -> Self {
        let (denominator, log_total) = (Integer::ONE, log_norm.max(0.0));
        Bound { terms: 1.0, log_norm, log_total, denominator, log_cofactor, ..Bound::default() }
    }

    fn of(value: Rational) -> Self {
        let (above, below) = (log(value.numerator()), log(value.denominator()));
        let denominator = value.denominator().clone();
        let exact = (above + below <= EXACT_BITS).then_some(value);
        Bound { denominator, exact, ..Bound::constant(above - below, 0.0) }
    }

    pub(crate) fn degree(&self) -> usize {
        self.high
    }

    fn log_denominator(&self) -> f64 {
        log(&self.denominator) + self.log_cofactor
    }

    /// The bits of the numerators over the common denominator.
    fn bits(&self) -> f64 {
        self.log_total + self.terms * (self.log_denominator() + 1.0)
    }

    /// Whether it is ± a power of the variable, by which a product costs nothing.
    fn is_shift(&self) -> bool {
        self.terms == 1.0 && self.log_norm == 0.0 && self.log_denominator() == 0.0
    }

    /// The bound with as many of `terms` as the degrees allow, each of full size.
    fn filled(self, terms: f64) -> Self {
        let terms = terms.min((self.high - self.low + 1) as f64);
        Bound { terms, log_total: terms * self.log_norm.max(0.0), ..self }
    }

    fn times(&self, other: &Self) -> Self {
        let mut product = Bound {
            low: self.low + other.low,
            high: self.high + other.high,
            denominator: &self.denominator * &other.denominator,
            ..Bound::constant(self.log_norm + other.log_norm, self.log_cofactor + other.log_cofactor)
        }
        .filled(self.terms * other.terms);
        if self.terms.min(other.terms) == 1.0 {
            product.log_total =
                product.log_total.min(self.log_total * other.terms + other.log_total * self.terms);
        }
        product
    }

    /// The value of an exponent or of a factorial's argument.
    fn integer(&self, role: &str) -> Outcome<&Integer> {
        match &self.exact {
            Some(value) if value.denominator().is_one() => Ok(value.numerator()),
            None if self.high == 0 => Err(over_size()),
            _ => Err(format!("{role} must be an integer")),
        }
    }
}

/// Refuses an expression if it, or any step towards it, may pass a limit.
pub(crate) struct Bounds<'p> {
    parameters: &'p [Integer],
    /// The bits of all the values that wait for an operator.
    held: f64,
    peak: f64,
    work: f64,
}

impl<'p> Bounds<'p> {
    pub(crate) fn new(parameters: &'p [Integer]) -> Bounds<'p> {
        Bounds { parameters, held: 0.0, peak: 0.0, work: 0.0 }
    }

    /// The most bytes of coefficients held at one time.
    pub(crate) fn peak_bytes(&self) -> u64 {
        (self.peak / 8.0).ceil() as u64
    }

    /// Accounts for `result`, which replaces `operands` and is written `passes` times.
    fn admit<'a>(
        &mut self,
        mut result: Bound<'a>,
        operands: &[&Bound<'a>],
        passes: f64,
    ) -> Outcome<Bound<'a>> {
        if result.high > MAX_DEGREE {
            return Err(over_degree());
        }
        if result.denominator.bits() as f64 > DENOMINATOR_BITS {
            (result.log_cofactor, result.denominator) = (result.log_denominator(), Integer::ONE);
        }
        let bits = result.bits();
        self.held += bits - operands.iter().map(|operand| operand.bits()).sum::<f64>();
        self.peak = self.peak.max(self.held);
        self.work += passes * (bits + 512.0 * result.terms);
        if self.held > MAX_BITS {
            return Err(over_size());
        }
        if self.work > WORK_FACTOR * MAX_BITS {
            return Err(format!("the steps of this expression together are {}", over_size()));
        }
        Ok(result)
    }
}

impl<'a> Algebra<'a> for Bounds<'_> {
    type Value = Bound<'a>;

    fn number(&mut self, literal: Literal<'a>) -> Outcome<Bound<'a>> {
        let (above, below) = literal.logarithms();
        if above + below <= EXACT_BITS {
            return self.admit(Bound::of(literal.value()), &[], 0.0);
        }
        let literal = (above + below <= DENOMINATOR_BITS).then_some(literal);
        self.admit(Bound { literal, ..Bound::constant(above, below) }, &[], WORK_FACTOR / 2.0)
    }

    fn monomial(&mut self, degree: usize) -> Outcome<Bound<'a>> {
        self.admit(Bound { low: degree, high: degree, ..Bound::constant(0.0, 0.0) }, &[], 0.0)
    }

    fn parameter(&mut self, index: usize) -> Outcome<Bound<'a>> {
        self.admit(Bound::of(self.parameters[index].clone().into()), &[], 0.0)
    }

    fn negate(&mut self, value: Bound<'a>) -> Bound<'a> {
        Bound { exact: value.exact.as_ref().map(|exact| -exact), ..value }
    }

    fn factorial(&mut self, value: Bound<'a>) -> Outcome<Bound<'a>> {
        let n = value.integer("the argument of a factorial")?;
        if n.is_negative() {
            return Err("the factorial of a negative number".into());
        }
        let n = u32::try_from(n).map_err(|_| over_size())?;
        let bits = f64::from(n) * f64::from(n.max(1)).log2();
        let result = if bits <= DENOMINATOR_BITS {
            Bound::of(factorial(n).into())
        } else {
            Bound::constant(bits, 0.0)
        };
        self.admit(result, &[&value], WORK_FACTOR / 2.0)
    }

    fn add(&mut self, left: Bound<'a>, right: Bound<'a>) -> Outcome<Bound<'a>> {
        if let (Some(a), Some(b)) = (&left.exact, &right.exact) {
            return self.admit(Bound::of(a + b), &[&left, &right], 0.0);
        }
        let (small, large) = (left.log_norm.min(right.log_norm), left.log_norm.max(right.log_norm));
        let mut sum = Bound {
            low: left.low.min(right.low),
            high: left.high.max(right.high),
            denominator: if right.denominator.is_one() {
                left.denominator.clone()
            } else {
                left.denominator.lcm(&right.denominator)
            },
            ..Bound::constant(
                large + (1.0 + (small - large).exp2()).log2(),
                left.log_cofactor + right.log_cofactor,
            )
        }
        .filled(left.terms + right.terms);
        sum.log_total = sum.log_total.min(left.log_total + right.log_total + left.terms.min(right.terms));
        self.admit(sum, &[&left, &right], 0.0)
    }

    fn multiply(&mut self, left: Bound<'a>, right: Bound<'a>) -> Outcome<Bound<'a>> {
        if let (Some(a), Some(b)) = (&left.exact, &right.exact) {
            return self.admit(Bound::of(a * b), &[&left, &right], 0.0);
        }
        let passes = if left.is_shift() || right.is_shift() { 0.0 } else { 1.0 };
        self.admit(left.times(&right), &[&left, &right], passes)
    }

    fn divide(&mut self, left: Bound<'a>, right: Bound<'a>) -> Outcome<Bound<'a>> {
        let log_numerator = right.log_norm + right.log_denominator();
        let quotient = match right.exact.clone().or_else(|| right.literal.map(|literal| literal.value())) {
            Some(divisor) if divisor.is_zero() => return Err(DIVISION_BY_ZERO.into()),
            Some(divisor) => match &left.exact {
                Some(dividend) if right.exact.is_some() => Bound::of(dividend / &divisor),
                _ => left.times(&Bound::of(&Rational::from(1) / &divisor)),
            },
            None if right.high == 0 => left.times(&Bound::constant(right.log_denominator(), log_numerator)),
            // Each step of a long division, exact or not, multiplies by at most the divisor's norm.
            None => {
                let growth = (left.high + 1) as f64 * log_numerator.max(0.0);
                let log_norm = left.log_norm + right.log_denominator() + growth;
                let (high, log_cofactor) =
                    (left.high.saturating_sub(right.low), left.log_denominator() + log_numerator);
                Bound { high, ..Bound::constant(log_norm, log_cofactor) }.filled(f64::INFINITY)
            }
        };
        self.admit(quotient, &[&left, &right], 8.0)
    }

    fn power(&mut self, base: Bound<'a>, exponent: Bound<'a>) -> Outcome<Bound<'a>> {
        if base.high > 0 && exponent.exact.is_none() {
            return Err(over_degree());
        }
        let power = exponent.integer("an exponent")?;
        if base.high > 0 && power.is_negative() {
            return Err("a negative exponent of the variable: this is not a polynomial".into());
        }
        if base.high > 0 && *power > (MAX_DEGREE / base.high) as i64 {
            return Err(over_degree());
        }
        let count = u64::try_from(&power.abs()).unwrap_or(u64::MAX);
        let times = count as f64;
        let (above, below) = ((base.log_norm + base.log_denominator()).max(0.0), base.log_denominator());
        let mut result = match &base.exact {
            Some(value) if times * (above + below) <= EXACT_BITS => Bound::of(power_of(value, power)?),
            _ if power.is_negative() => Bound::constant(times * below, times * above),
            _ => Bound {
                low: base.low * count as usize,
                high: base.high * count as usize,
                ..Bound::constant(times * base.log_norm, times * below)
            }
            .filled(if base.terms == 2.0 { times + 1.0 } else { base.terms.powf(times) }),
        };
        if result.log_cofactor <= DENOMINATOR_BITS
            && result.exact.is_none()
            && base.log_cofactor == 0.0
            && below > 0.0
            && !power.is_negative()
            && result.denominator.is_one()
        {
            (result.denominator, result.log_cofactor) = (base.denominator.pow(count), 0.0);
        }
        let passes = if result.bits() > EXACT_BITS { WORK_FACTOR / 2.0 } else { 0.0 };
        self.admit(result, &[&base, &exponent], passes)
    }

    fn named(&mut self, sequence: Sequence, index: Bound<'a>, argument: Bound<'a>) -> Outcome<Bound<'a>> {
        let Extent { degree, log_norm, log_denominator } = sequence.extent(index.integer("the index")?)?;
        let times = degree as f64;
        let result = Bound {
            high: degree * argument.high,
            ..Bound::constant(
                log_norm + times * argument.log_norm.max(0.0),
                log_denominator + times * argument.log_denominator(),
            )
        };
        self.admit(result.filled(f64::INFINITY), &[&index, &argument], WORK_FACTOR / 2.0)
    }
}
