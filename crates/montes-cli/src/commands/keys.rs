//! The keys of every command's answer. `docs/formats.md` describes each.

use montes_output::Key;

pub const POLYNOMIAL: Key = Key::new("polynomial", "polynomial").column(32);
pub const DEGREE: Key = Key::new("degree", "degree");
pub const DISCRIMINANT: Key = Key::new("discriminant", "discriminant").numeric_column(20);
pub const INDEX: Key = Key::new("index", "index").numeric_column(8);
pub const UNFACTORED: Key = Key::new("unfactored", "unfactored");
pub const BASIS: Key = Key::new("basis", "basis");
pub const FORM: Key = Key::new("form", "form");
pub const STEM: Key = Key::new("basis", "stem");

pub const LOCAL: Key = Key::new("local", "valuations");
pub const MAXIMAL_AT: Key = Key::new("local", "maximal at");
pub const P: Key = Key::new("p", "p").latex("$p$").numeric_column(10);
pub const INDEX_VALUATION: Key =
    Key::new("index_valuation", "v_p(index)").latex("$v_p(\\mathrm{index})$").numeric_column(12);
pub const DISCRIMINANT_VALUATION: Key =
    Key::new("discriminant_valuation", "v_p(d_K)").latex("$v_p(d_K)$").numeric_column(12);

pub const PRIMES: Key = Key::new("primes", "prime ideals");
pub const RAMIFICATION: Key = Key::new("primes", "ramification");
pub const E: Key = Key::new("e", "e").latex("$e$");
pub const F: Key = Key::new("f", "f").latex("$f$");
pub const GENERATOR: Key = Key::new("generator", "generator");

pub const METHOD: Key = Key::new("method", "method");
pub const CASES: Key = Key::new("cases", "cases");
pub const CASE_PRIME: Key = Key::new("p", "p").heading("prime");
pub const CASE: Key = Key::new("case", "case");

pub const VERDICT: Key = Key::new("verdict", "verdict").column(14);
pub const REASON: Key = Key::new("reason", "reason");
pub const CLAIM: Key = Key::new("claim", "claim");
pub const IRREDUCIBLE: Key = Key::new("irreducible", "irreducible");
pub const VERIFIED_AT: Key = Key::new("maximal_at", "maximal at");
pub const PROBABLE_PRIMES: Key = Key::new("probable_primes", "probably prime");

pub const PRECISION: Key = Key::new("precision", "precision");
pub const FACTORS: Key = Key::new("factors", "factors");
pub const COEFFICIENTS: Key = Key::new("coefficients", "factor");
pub const IDEAL_POSITION: Key = Key::new("ideal_position", "ideal");

pub const ABOVE: Key = Key::new("above", "part above");
pub const NORM: Key = Key::new("norm", "norm");
pub const IS_PRIME: Key = Key::new("is_prime", "prime");
pub const EXPONENT: Key = Key::new("exponent", "exponent");
pub const GENERATORS: Key = Key::new("generators", "generators");

pub const INDEX_DIVISORS: Key = Key::new("index_divisors", "index divisors");
pub const COMMON_INDEX_DIVISORS: Key = Key::new("common_index_divisors", "in every index").column(14);
pub const AVOIDING: Key = Key::new("elements", "avoidable");
pub const AVOIDED_PRIME: Key = Key::new("p", "p").latex("$p$");
pub const AVOIDING_ELEMENT: Key =
    Key::new("element", "element of index prime to p").latex("element of index prime to $p$");
