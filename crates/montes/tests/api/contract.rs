//! Every public item with its signature. A line that stops compiling here breaks users' programs.
//!
//! Add lines for a new item. Never change or remove one.

#![expect(clippy::type_complexity, reason = "an alias would hide the signature")]

use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::iter::{FusedIterator, Product, Sum};
use std::ops::{Add, AddAssign, Div, DivAssign, Mul, MulAssign, Neg, Rem, RemAssign, Sub, SubAssign};
use std::str::FromStr;
use std::time::Instant;

use montes::{
    Answer, Basis, Conditional, Effort, Element, Error, Explanation, ExplanationFormat, Form, Ideal, Integer,
    Method, MethodReport, Monitor, Monogenity, NumberField, Options, Order, OreReport, PadicFactor,
    ParseError, ParseIntegerError, Polynomial, Prime, PrimeIdeal, Progress, Rational, ResidueField, Result,
    TrinomialBasis, TrinomialSplitting, TryFromIntegerError, Verdict,
};
use montes_testkit::implements;

implements!(Answer<Integer>: Send + Sync + Unpin + Debug + Clone + PartialEq + Eq);
const _: fn(Answer<Order>) -> Result<Order> = Answer::complete;
const _: fn(Answer<Order>) -> (Order, Vec<Integer>) = Answer::into_parts;

implements!(Basis: Send + Sync + Unpin + Iterator<Item = Result<Polynomial>> + FusedIterator + Debug);

implements!(Conditional<Integer>: Send + Sync + Unpin + Debug + Clone + PartialEq + Eq);
const _: fn(&Conditional<Order>) -> &[Integer] = Conditional::unfactored;
const _: fn(Conditional<Order>) -> Order = Conditional::accept;

implements!(Effort: Send + Sync + Unpin + Debug + Clone + Copy + Default + PartialEq + Eq + Hash
    + Display + FromStr<Err = Error>);
const _: [Effort; 3] = [Effort::Quick, Effort::Normal, Effort::Unlimited];

implements!(Element: Send + Sync + Unpin + Clone + PartialEq + Eq + Hash + Display + Debug);
const _: fn(&Element) -> &NumberField = Element::field;
const _: fn(&Element) -> Polynomial = Element::polynomial;
const _: fn(&Element) -> bool = Element::is_zero;
const _: fn(&Element) -> Result<bool> = Element::is_integral;
const _: fn(&Element) -> Result<Rational> = Element::norm;
const _: fn(&Element) -> Result<Rational> = Element::trace;
const _: fn(&Element) -> Result<Polynomial> = Element::characteristic_polynomial;
const _: fn(&Element) -> Result<Polynomial> = Element::minimal_polynomial;
const _: fn(&Element, &Element) -> Result<Element> = Element::checked_add;
const _: fn(&Element, &Element) -> Result<Element> = Element::checked_sub;
const _: fn(&Element, &Element) -> Result<Element> = Element::checked_mul;
const _: fn(&Element, &Element) -> Result<Element> = Element::checked_div;
const _: fn(&Element) -> Result<Element> = Element::inverse;
const _: fn(&Element, i64) -> Result<Element> = Element::pow;

implements!(Error: Send + Sync + Unpin + Debug + Clone + PartialEq + Eq + std::error::Error);

implements!(Explanation: Send + Sync + Unpin + Clone + Display + Debug);
const _: fn(Explanation, &str) -> Explanation = Explanation::with_label;
fn _primes(this: &Explanation) -> impl Iterator<Item = &Prime> {
    Explanation::primes(this)
}
const _: fn(&Explanation, &Prime) -> Option<u64> = Explanation::index_valuation;
const _: fn(&Explanation, &Prime) -> Option<u64> = Explanation::discriminant_valuation;
const _: fn(&Explanation, ExplanationFormat) -> String = Explanation::render;

implements!(ExplanationFormat: Send + Sync + Unpin + Debug + Clone + Copy + Default + PartialEq + Eq
    + Hash + Display + FromStr<Err = Error>);
const _: [ExplanationFormat; 5] = [
    ExplanationFormat::Text,
    ExplanationFormat::Json,
    ExplanationFormat::Latex,
    ExplanationFormat::Html,
    ExplanationFormat::Svg,
];

implements!(Form: Send + Sync + Unpin + Debug + Clone + Copy + Default + PartialEq + Eq + Hash + Display
    + FromStr<Err = Error>);
const _: [Form; 3] = [Form::Hermite, Form::Triangular, Form::Stem];

implements!(Ideal: Send + Sync + Unpin + Clone + From<PrimeIdeal> + Debug);
const _: fn(&Ideal, &Ideal) -> Result<Ideal> = Ideal::product;
const _: fn(&Ideal, &Ideal) -> Result<Ideal> = Ideal::quotient;
const _: fn(&Ideal) -> Result<Ideal> = Ideal::inverse;
const _: fn(&Ideal, i64) -> Result<Ideal> = Ideal::pow;
const _: fn(&Ideal, &Ideal) -> Result<Ideal> = Ideal::sum;
const _: fn(&Ideal, &Ideal) -> Result<Ideal> = Ideal::intersection;
const _: fn(&Ideal, &Ideal) -> Result<bool> = Ideal::equals;
const _: fn(&Ideal, &Element) -> Result<bool> = Ideal::contains;
const _: fn(&Ideal) -> Result<bool> = Ideal::is_integral;
const _: fn(&Ideal) -> Result<bool> = Ideal::is_prime;
const _: fn(&Ideal) -> &NumberField = Ideal::field;
const _: fn(&Ideal) -> Result<Answer<Vec<(PrimeIdeal, i64)>>> = Ideal::factors;
const _: fn(&Ideal, &[Prime]) -> Result<Vec<(PrimeIdeal, i64)>> = Ideal::factors_above;
const _: fn(&Ideal, &[Prime]) -> Result<Ideal> = Ideal::part_above;
const _: fn(&Ideal, &PrimeIdeal) -> Result<i64> = Ideal::valuation;
const _: fn(&Ideal) -> Result<Answer<Rational>> = Ideal::norm;
const _: fn(&Ideal) -> Result<Answer<[Element; 2]>> = Ideal::two_generators;
const _: fn(&Ideal) -> Result<Answer<Vec<Element>>> = Ideal::basis;

implements!(Integer: Send + Sync + Unpin + Default + Clone + Ord + PartialOrd + PartialEq + Eq
    + PartialEq<i64> + PartialOrd<i64> + Hash + From<u128> + FromStr<Err = ParseIntegerError> + Display
    + Debug + Sum + Product);
const _: Integer = Integer::ZERO;
const _: Integer = Integer::ONE;
const _: fn(&Integer) -> bool = Integer::is_zero;
const _: fn(&Integer) -> bool = Integer::is_one;
const _: fn(&Integer) -> bool = Integer::is_negative;
const _: fn(&Integer) -> Integer = Integer::abs;
const _: fn(&Integer) -> u64 = Integer::bits;
const _: fn(&Integer, u64) -> Integer = Integer::pow;
const _: fn(&Integer, &Integer) -> Integer = Integer::gcd;
const _: fn(&[u8]) -> Integer = Integer::from_signed_bytes_le;
const _: fn(&Integer) -> Vec<u8> = Integer::to_signed_bytes_le;

implements!(Method: Send + Sync + Unpin + Debug + Clone + Copy + Default + PartialEq + Eq + Hash
    + Display + FromStr<Err = Error>);
const _: [Method; 7] = [
    Method::Auto,
    Method::MaxMin,
    Method::Quotients,
    Method::Ore,
    Method::Quartic,
    Method::Trinomial,
    Method::Congruence,
];

implements!(MethodReport: Send + Sync + Unpin + Debug + Clone + PartialEq + Eq + Display);
const _: fn(&MethodReport) -> &str = MethodReport::paper;
const _: fn(&MethodReport) -> &[String] = MethodReport::rows;
const _: fn(&MethodReport) -> &[(String, Polynomial)] = MethodReport::parameters;
const _: fn(&MethodReport) -> (&str, &Polynomial) = MethodReport::root;
const _: fn(&MethodReport) -> Vec<String> = MethodReport::basis_text;
const _: fn(&MethodReport) -> Vec<Polynomial> = MethodReport::basis;
const _: fn(&MethodReport) -> &[Polynomial] = MethodReport::stem;
const _: fn(&MethodReport) -> u64 = MethodReport::index_valuation;

implements!(Monitor: Send + Sync + Unpin + Clone + Default + Debug);
const _: fn() -> Monitor = Monitor::new;
const _: fn(Monitor, Instant) -> Monitor = Monitor::deadline;
fn _on_progress(this: Monitor, listener: impl Fn(Progress<'_>) + Send + Sync + 'static) -> Monitor {
    Monitor::on_progress(this, listener)
}
const _: fn(&Monitor) = Monitor::cancel;
fn _run<T>(this: &Monitor, work: impl FnOnce() -> T) -> T {
    Monitor::run(this, work)
}

implements!(Monogenity: Send + Sync + Unpin + Debug + Clone);
const _: fn(&Monogenity) -> Verdict = Monogenity::verdict;
const _: fn(&Monogenity) -> String = Monogenity::reason;
const _: fn(&Monogenity) -> &Integer = Monogenity::index;
const _: fn(&Monogenity) -> &[Prime] = Monogenity::index_divisors;
const _: fn(&Monogenity) -> &[Prime] = Monogenity::common_index_divisors;
const _: fn(&Monogenity) -> Option<&Element> = Monogenity::generator;

implements!(NumberField: Send + Sync + Unpin + Clone + PartialEq + Eq + Hash + Debug);
const _: fn(&NumberField, &Polynomial) -> Result<Element> = NumberField::element;
const _: fn(&NumberField) -> Element = NumberField::generator;
fn _rational(this: &NumberField, number: impl Into<Rational>) -> Element {
    NumberField::rational(this, number)
}
const _: fn(&NumberField, &Prime) -> Result<Explanation> = NumberField::explain;
const _: fn(&NumberField, &[Prime]) -> Result<Explanation> = NumberField::explain_at;
const _: fn(&NumberField) -> Result<Answer<Explanation>> = NumberField::explain_all;
const _: fn(Polynomial) -> Result<NumberField> = NumberField::new;
const _: fn(Polynomial, &Options) -> Result<NumberField> = NumberField::with_options;
const _: fn(&NumberField) -> &Polynomial = NumberField::polynomial;
const _: fn(&NumberField) -> usize = NumberField::degree;
const _: fn(&NumberField) -> Result<Integer> = NumberField::polynomial_discriminant;
const _: fn(&NumberField, &[(Element, PrimeIdeal, i64)]) -> Result<Element> = NumberField::chinese_remainder;
const _: fn(&NumberField, &[Element]) -> Result<Ideal> = NumberField::ideal;
const _: fn(&NumberField, &[(PrimeIdeal, i64)]) -> Result<Ideal> = NumberField::ideal_from_factors;
const _: fn(&NumberField) -> Result<Answer<Ideal>> = NumberField::different;
const _: fn(&NumberField, &Prime) -> Result<Vec<PrimeIdeal>> = NumberField::primes_above;
const _: fn(&NumberField, &Prime) -> Result<OreReport> = NumberField::ore_report;
const _: fn(&NumberField, Method, &Prime) -> Result<MethodReport> = NumberField::method_report;
const _: fn(&NumberField, Method) -> Result<Answer<TrinomialBasis>> = NumberField::trinomial_basis;
const _: fn(&NumberField, &Prime) -> Result<TrinomialSplitting> = NumberField::trinomial_splitting;
const _: fn(&NumberField) -> Result<Answer<Monogenity>> = NumberField::monogenity;
const _: fn(&NumberField) -> Result<Vec<Prime>> = NumberField::common_index_divisors;
const _: fn(&NumberField, &Prime) -> Result<Option<Element>> = NumberField::element_of_index_prime_to;
const _: fn(&NumberField) -> Result<Answer<Order>> = NumberField::maximal_order;
const _: fn(&NumberField, &[Prime]) -> Result<Order> = NumberField::order_maximal_at;
const _: fn(&NumberField, &Prime) -> Result<u64> = NumberField::index_valuation;
const _: fn(&NumberField, &Prime) -> Result<u64> = NumberField::discriminant_valuation;
const _: fn(&NumberField) -> Result<Answer<Vec<(Prime, u64)>>> = NumberField::discriminant_factors;
const _: fn(&NumberField) -> Result<Answer<Vec<Prime>>> = NumberField::critical_primes;

implements!(Options: Send + Sync + Unpin + Debug + Clone + Default + PartialEq + Eq);
const _: fn() -> Options = Options::new;
const _: fn(Options, Effort) -> Options = Options::effort;
const _: fn(Options, Method) -> Options = Options::method;
fn _known_primes(this: Options, primes: impl IntoIterator<Item = Prime>) -> Options {
    Options::known_primes(this, primes)
}
const _: fn(Options, bool) -> Options = Options::allow_reducible;

implements!(Order: Send + Sync + Unpin + Clone + Debug);
const _: fn(&Order) -> &NumberField = Order::field;
const _: fn(&Order) -> Integer = Order::index;
const _: fn(&Order, &Prime) -> u64 = Order::index_valuation;
const _: fn(&Order) -> Result<Integer> = Order::discriminant;
const _: fn(&Order, Form) -> Result<Basis> = Order::basis;
const _: fn(&Order, &Element) -> Result<Vec<Rational>> = Order::coordinates;
const _: fn(&Order) -> Result<String> = Order::certificate;

implements!(OreReport: Send + Sync + Unpin + Debug + Clone + PartialEq + Eq);
const _: fn(&OreReport) -> bool = OreReport::is_regular;
const _: fn(&OreReport) -> u64 = OreReport::index_bound;
const _: fn(&OreReport) -> Option<&[(usize, usize)]> = OreReport::splitting;
const _: fn(&OreReport) -> Option<&str> = OreReport::irregularity;

implements!(PadicFactor: Send + Sync + Unpin + Debug + Clone + PartialEq + Eq + Hash);
const _: fn(&PadicFactor) -> &[Integer] = PadicFactor::coefficients;
const _: fn(&PadicFactor) -> usize = PadicFactor::ideal_position;
const _: fn(&PadicFactor) -> Polynomial = PadicFactor::polynomial;
const _: fn(&PadicFactor) -> usize = PadicFactor::ramification_index;
const _: fn(&PadicFactor) -> usize = PadicFactor::residue_degree;

implements!(ParseError: Send + Sync + Unpin + Debug + Clone + PartialEq + Eq + Display + std::error::Error);
const _: fn(&ParseError) -> usize = ParseError::position;

implements!(ParseIntegerError: Send + Sync + Unpin + Debug + Clone + PartialEq + Eq + Display
    + std::error::Error);

implements!(Polynomial: Send + Sync + Unpin + Clone + PartialEq + Eq + Hash + FromStr<Err = ParseError>
    + Display + Debug);
const _: fn(&Polynomial, &Prime, u64) -> Result<Vec<PadicFactor>> = Polynomial::padic_factors;
fn _from_coefficients<T: Into<Rational>>(coefficients: impl IntoIterator<Item = T>) -> Polynomial {
    Polynomial::from_coefficients(coefficients)
}
const _: fn(&Polynomial) -> usize = Polynomial::degree;
const _: fn(&Polynomial) -> Vec<Rational> = Polynomial::coefficients;
const _: fn(&Polynomial) -> &[Integer] = Polynomial::numerator;
const _: fn(&Polynomial) -> &Integer = Polynomial::denominator;

implements!(Prime: Send + Sync + Unpin + Debug + Clone + PartialEq + Eq + PartialOrd + Ord + Hash + Display);
fn _new_prime(number: impl Into<Integer>) -> Result<Prime> {
    Prime::new(number)
}
const _: fn(&Prime) -> &Integer = Prime::value;

implements!(PrimeIdeal: Send + Sync + Unpin + Clone + PartialEq + Eq + Hash + Debug);
const _: fn(&PrimeIdeal) -> &NumberField = PrimeIdeal::field;
const _: fn(&PrimeIdeal) -> &Prime = PrimeIdeal::prime;
const _: fn(&PrimeIdeal) -> usize = PrimeIdeal::ramification_index;
const _: fn(&PrimeIdeal) -> usize = PrimeIdeal::residue_degree;
const _: fn(&PrimeIdeal) -> Integer = PrimeIdeal::norm;
const _: fn(&PrimeIdeal) -> Result<Polynomial> = PrimeIdeal::generator;
const _: fn(&PrimeIdeal, &Element) -> Result<Option<i64>> = PrimeIdeal::valuation;
const _: fn(&PrimeIdeal) -> Result<Element> = PrimeIdeal::uniformizer;
const _: fn(&PrimeIdeal) -> Result<u64> = PrimeIdeal::different_exponent;
const _: fn(&PrimeIdeal) -> Result<ResidueField> = PrimeIdeal::residue_field;

implements!(Progress<'static>: Send + Sync + Unpin + Debug + Clone + Copy);

implements!(Rational: Send + Sync + Unpin + Clone + PartialEq + Eq + Hash + Ord + PartialOrd + Display
    + Debug);
const _: fn(Integer, Integer) -> Option<Rational> = Rational::new;
const _: fn(&Rational) -> &Integer = Rational::numerator;
const _: fn(&Rational) -> &Integer = Rational::denominator;
const _: fn(&Rational) -> bool = Rational::is_zero;

implements!(ResidueField: Send + Sync + Unpin + Clone + Debug);
const _: fn(&ResidueField) -> &Prime = ResidueField::characteristic;
const _: fn(&ResidueField) -> usize = ResidueField::degree;
const _: fn(&ResidueField) -> Integer = ResidueField::order;
const _: fn(&ResidueField) -> Polynomial = ResidueField::modulus;
const _: fn(&ResidueField, &Element) -> Result<Polynomial> = ResidueField::reduce;
const _: fn(&ResidueField, &Polynomial) -> Result<Element> = ResidueField::lift;

implements!(TrinomialBasis: Send + Sync + Unpin + Debug + Clone + PartialEq + Eq + Display);
const _: fn(&TrinomialBasis) -> &str = TrinomialBasis::theorem;
const _: fn(&TrinomialBasis) -> &[(String, Integer)] = TrinomialBasis::parameters;
const _: fn(&TrinomialBasis) -> &[Polynomial] = TrinomialBasis::basis;
const _: fn(&TrinomialBasis) -> &Integer = TrinomialBasis::discriminant;

implements!(TrinomialSplitting: Send + Sync + Unpin + Debug + Clone + PartialEq + Eq + Display);
const _: fn(&TrinomialSplitting) -> &[String] = TrinomialSplitting::rows;
const _: fn(&TrinomialSplitting) -> &[(usize, usize, Polynomial)] = TrinomialSplitting::ideals;

implements!(TryFromIntegerError: Send + Sync + Unpin + Debug + Clone + PartialEq + Eq + Display
    + std::error::Error);

implements!(Verdict: Send + Sync + Unpin + Debug + Clone + Copy + PartialEq + Eq + Hash + Display);
const _: [Verdict; 3] = [Verdict::Monogenic, Verdict::NotMonogenic, Verdict::Undecided];

const _: fn(Result<u8>) -> std::result::Result<u8, Error> = |result| result;
const _: fn(Result<u8, ()>) -> std::result::Result<u8, ()> = |result| result;

// These two matches have no other arm, so a new variant breaks them.
fn _answers(order: Order, rest: Conditional<Order>) {
    for answer in [Answer::Complete(order), Answer::Conditional(rest)] {
        let (Answer::Complete(_) | Answer::Conditional(_)) = answer;
    }
}

fn _verdicts(verdict: Verdict) {
    let (Verdict::Monogenic | Verdict::NotMonogenic | Verdict::Undecided) = verdict;
}

fn _progress(progress: Progress<'_>) -> (&str, u64, Option<u64>) {
    (progress.stage, progress.done, progress.total)
}

implements!(Error: From<ParseError>);
const _: [Error; 2] = [Error::DifferentFields, Error::Interrupted];
const _: fn(ParseError) -> Error = Error::Parse;
fn _errors(error: Error) {
    match error {
        Error::Constant { zero, .. } | Error::NotInvertible { zero, .. } => _is::<bool>(zero),
        Error::Reducible { factor, repeated, .. } => _is::<(Polynomial, bool)>((factor, repeated)),
        Error::NotPrime { number, divisor, .. } => _is::<(Integer, Option<Integer>)>((number, divisor)),
        Error::Unfactored { composites, .. } => _is::<Vec<Integer>>(composites),
        Error::OutOfRange { method, reason, .. } => _is::<(Method, String)>((method, reason)),
        Error::InvalidArgument { reason, .. } | Error::TooLarge { reason, .. } => _is::<String>(reason),
        Error::Internal { check, .. } => _is::<String>(check),
        _ => {}
    }
}

fn _is<T>(_: T) {}

implements!(Integer: From<i32> + From<u32> + From<i64> + From<u64> + From<usize> + From<i128>);
implements!(&'static Integer: TryInto<i32, Error = TryFromIntegerError> + TryInto<u32> + TryInto<i64>
    + TryInto<u64> + TryInto<usize> + TryInto<i128>);
implements!(Rational: From<Integer>);
fn _rational_from<T: Into<Integer>>(number: T) -> Rational {
    Rational::from(number)
}

macro_rules! arithmetic {
    ($Left:ty, $Right:ty => $Out:ty) => {
        implements!($Left: Neg<Output = $Out> + Add<$Right, Output = $Out> + Sub<$Right, Output = $Out>
            + Mul<$Right, Output = $Out> + Div<$Right, Output = $Out>);
    };
}

macro_rules! integer_arithmetic {
    ($($Right:ty),*) => {$(
        arithmetic!(Integer, $Right => Integer);
        arithmetic!(&'static Integer, $Right => Integer);
        implements!(Integer: Rem<$Right, Output = Integer> + AddAssign<$Right> + SubAssign<$Right>
            + MulAssign<$Right> + DivAssign<$Right> + RemAssign<$Right>);
        implements!(&'static Integer: Rem<$Right, Output = Integer>);
    )*};
}

implements!(Integer: Neg<Output = Integer>);
integer_arithmetic!(Integer, &'static Integer, i64);
arithmetic!(&'static Rational, &'static Rational => Rational);
arithmetic!(&'static Element, &'static Element => Element);
