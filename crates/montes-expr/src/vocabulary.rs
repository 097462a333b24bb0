//! The words of GP, Sage, Magma, Julia and SymPy that have a meaning around a polynomial.

pub use crate::lexer::is_among;
use crate::sequence::Call;

/// What the systems print before a line of input.
pub const PROMPTS: [&str; 8] = ["sage:", "julia>", "gp >", "gp>", "magma>", ">>>", ">", "?"];

/// Words that name Z, Q or a polynomial ring over them.
pub(crate) const RINGS: &str = "Z Q ℤ ℚ ZZ QQ Integers IntegerRing Rationals RationalField PolynomialRing \
                                PolynomialAlgebra polynomial_ring FlintZZ FlintQQ polygen var symbols Symbol";

/// Functions that only name the type of a number.
pub(crate) const CASTS: &str = "Integer ZZ QQ Rational Fraction S big BigInt ZZRingElem QQFieldElem";

/// Constructors of a polynomial that take its coefficients from the leading one down.
pub(crate) const DESCENDING: &str = "Pol Poly PurePoly poly1d";

/// Those that take them from the constant term up.
pub(crate) const ASCENDING: &str = "Polrev Polynomial polynomial";

/// What a function makes a number field of.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Constructor {
    /// Its first argument is a polynomial.
    OfPolynomial,
    /// Its first argument n stands for the cyclotomic polynomial Φₙ.
    Cyclotomic,
    /// Its first argument d stands for x² − d.
    Quadratic,
}

impl Constructor {
    /// The constructor of this name.
    pub fn of(name: &str) -> Option<Constructor> {
        match name {
            "NumberField" | "number_field" | "nfinit" | "bnfinit" | "nfdisc" | "nfbasis" => {
                Some(Constructor::OfPolynomial)
            }
            "CyclotomicField" | "cyclotomic_field" => Some(Constructor::Cyclotomic),
            "QuadraticField" | "quadratic_field" => Some(Constructor::Quadratic),
            _ => None,
        }
    }
}

/// Whether `word` names Z, Q, or a function that makes a polynomial ring or its variable.
pub fn is_ring(word: &str) -> bool {
    is_among(word, RINGS)
}

/// Whether the parser reads calls of `word` that give a number or a polynomial.
pub fn is_function(word: &str) -> bool {
    [CASTS, DESCENDING, ASCENDING].iter().any(|words| is_among(word, words)) || Call::of(word).is_some()
}

/// Whether `name`, where nothing declares it, is taken for a polynomial ring, as in `R([5, 0, 1])`.
pub fn is_ring_name(name: &str) -> bool {
    name.starts_with(|c: char| c.is_ascii_uppercase()) && name.len() <= 2 || is_among(name, "QQx ZZx")
}

/// Whether `name`, where nothing declares it, is a variable even when it stands alone, as in `nfinit(y)`.
pub fn is_usual_variable(name: &str) -> bool {
    is_among(name, "x y t X $.1")
}
