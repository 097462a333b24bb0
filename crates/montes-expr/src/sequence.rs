//! Named polynomials, as the algebra systems spell them.

use montes_arith::factor::trial_divide;
use montes_arith::{IntPoly, Integer, NumberTheory, RatPoly};

use crate::error::ParseError;
use crate::lexer::{Lexer, Token, is_among};
use crate::limits::{MAX_DEGREE, over_degree};

/// Polynomials that are indexed by an integer.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Sequence {
    Cyclotomic,
    /// The monic quadratic of a given discriminant, with 0 or −1 as its middle coefficient.
    QuadraticOrder,
    ChebyshevT,
    ChebyshevU,
    Hermite,
    Legendre,
    Laguerre,
}

/// A function that gives a named polynomial.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Call {
    /// Its arguments are the index, and perhaps the variable.
    Of(Sequence),
    /// GP's `polchebyshev(n, kind, x)`.
    GpChebyshev,
    /// GP's `pollaguerre(n, α, x)`.
    GpLaguerre,
}

/// Names on which the systems disagree are left out, such as `ChebyshevU`.
const SPELLINGS: [(&str, Call); 9] = [
    (
        "polcyclo cyclotomic_polynomial CyclotomicPolynomial cyclotomic cyclotomic_poly Cyclotomic",
        Call::Of(Sequence::Cyclotomic),
    ),
    ("quadpoly", Call::Of(Sequence::QuadraticOrder)),
    (
        "poltchebi chebyshev_T chebyshev_t chebyshevt chebyshevt_poly ChebyshevT ChebyshevFirst",
        Call::Of(Sequence::ChebyshevT),
    ),
    ("chebyshev_U chebyshev_u chebyshevu chebyshevu_poly", Call::Of(Sequence::ChebyshevU)),
    ("polhermite hermite hermite_poly HermiteH", Call::Of(Sequence::Hermite)),
    ("pollegendre legendre_P legendre_poly LegendreP LegendrePolynomial", Call::Of(Sequence::Legendre)),
    ("laguerre laguerre_poly", Call::Of(Sequence::Laguerre)),
    ("polchebyshev", Call::GpChebyshev),
    ("pollaguerre", Call::GpLaguerre),
];

impl Call {
    pub(crate) fn of(name: &str) -> Option<Call> {
        SPELLINGS.iter().find(|(names, _)| is_among(name, names)).map(|&(_, call)| call)
    }

    /// The sequence, which in GP depends on an argument after the index. That is passed.
    pub(crate) fn sequence(self, lexer: &mut Lexer<'_>) -> Result<Sequence, ParseError> {
        let (choices, expected): (&[(u32, Sequence)], _) = match self {
            Call::Of(sequence) => return Ok(sequence),
            Call::GpChebyshev => {
                (&[(1, Sequence::ChebyshevT), (2, Sequence::ChebyshevU)], "the kind, 1 or 2")
            }
            Call::GpLaguerre => (&[(0, Sequence::Laguerre)], "0"),
        };
        if !lexer.eat(',') || lexer.token == Token::Symbol(',') {
            return Ok(choices[0].1);
        }
        let chosen = choices
            .iter()
            .find(|(number, _)| matches!(lexer.token, Token::Number(given) if given.is(*number)));
        let &(_, sequence) = chosen.ok_or_else(|| lexer.unexpected(expected))?;
        lexer.advance();
        Ok(sequence)
    }
}

/// The degree of a named polynomial, and upper bounds on its size. Logarithms are to base 2.
pub(crate) struct Extent {
    pub(crate) degree: usize,
    /// Of the sum of the coefficients' absolute values.
    pub(crate) log_norm: f64,
    pub(crate) log_denominator: f64,
}

/// Euler's φ, for `n ≥ 1`.
fn totient(n: u32) -> u32 {
    let (primes, _) = trial_divide(&n.into(), 0);
    primes.iter().fold(n, |totient, &(p, _)| totient - totient / p as u32)
}

impl Sequence {
    /// The index as a word, if the sequence has such a member and its degree is within the limit.
    fn small(self, index: &Integer) -> Result<u32, String> {
        let least = i64::from(self == Sequence::Cyclotomic);
        if *index < least {
            return Err(format!("the index must be at least {least}"));
        }
        // Every n below 2³² has φ(n) > n/7, and the greater ones have a far greater φ(n).
        let n = u32::try_from(index).ok().filter(|&n| n as usize <= 7 * MAX_DEGREE);
        n.filter(|&n| self.degree(n) <= MAX_DEGREE).ok_or_else(over_degree)
    }

    fn degree(self, n: u32) -> usize {
        (if self == Sequence::Cyclotomic { totient(n) } else { n }) as usize
    }

    pub(crate) fn extent(self, index: &Integer) -> Result<Extent, String> {
        if self == Sequence::QuadraticOrder {
            return Ok(Extent { degree: 2, log_norm: index.bits() as f64 + 2.0, log_denominator: 0.0 });
        }
        let degree = self.degree(self.small(index)?);
        let (n, log_n) = (degree as f64, (degree as f64 + 1.0).log2());
        // A polynomial whose roots lie in the unit disc has at most 2ⁿ times the norm of its leading term.
        let (log_norm, log_denominator) = match self {
            Sequence::Legendre => (2.0 * n, n),
            Sequence::Hermite => (n * (2.0 + log_n / 2.0), 0.0),
            Sequence::Laguerre => (n, n * log_n),
            Sequence::Cyclotomic => (n, 0.0),
            _ => (2.0 * n, 0.0),
        };
        Ok(Extent { degree, log_norm, log_denominator })
    }

    pub(crate) fn polynomial(self, index: &Integer) -> Result<RatPoly, String> {
        Ok(match self {
            Sequence::QuadraticOrder => match index.modulo_word(4) as i64 {
                trace @ (0 | 1) => {
                    let norm = (Integer::from(trace) - index).div_exact(&4.into());
                    IntPoly::new([norm, (-trace).into(), Integer::ONE]).into()
                }
                _ => return Err("a discriminant is 0 or 1 modulo 4".into()),
            },
            Sequence::Cyclotomic => IntPoly::cyclotomic(self.small(index)?).into(),
            Sequence::ChebyshevT => IntPoly::chebyshev_t(self.small(index)?).into(),
            Sequence::ChebyshevU => IntPoly::chebyshev_u(self.small(index)?).into(),
            Sequence::Hermite => IntPoly::hermite(self.small(index)?).into(),
            Sequence::Legendre => RatPoly::legendre(self.small(index)?),
            Sequence::Laguerre => RatPoly::laguerre(self.small(index)?),
        })
    }
}
