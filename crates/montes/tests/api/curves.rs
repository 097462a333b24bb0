//! The public items for curves, with their signatures. Add lines; never change or remove one.

#![expect(clippy::type_complexity, reason = "an alias would hide the signature")]

use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::ops::{Add, Div, Mul, Neg, Sub};
use std::str::FromStr;

use montes::{Code, Differential, Expansion, GeneratorMatrix};
use montes::{
    Divisor, Error, Explanation, Function, FunctionField, GroundPolynomial, GroundPrime, Integer, Place,
    Polynomial, RationalFunctionField, Residue, Result,
};
use montes_testkit::implements;

implements!(RationalFunctionField: Send + Sync + Debug + Display + Clone + PartialEq + Eq + FromStr<Err = Error>);
const _: fn(&RationalFunctionField) -> &Integer = RationalFunctionField::characteristic;
const _: fn(&RationalFunctionField) -> &Integer = RationalFunctionField::order;
const _: fn(&RationalFunctionField) -> &str = RationalFunctionField::variable;
const _: fn(&RationalFunctionField) -> Option<&str> = RationalFunctionField::generator;
const _: fn(&RationalFunctionField) -> Option<Polynomial> = RationalFunctionField::modulus;
const _: fn(&RationalFunctionField, &str) -> Result<GroundPrime> = RationalFunctionField::prime;
const _: fn(&RationalFunctionField) -> GroundPrime = RationalFunctionField::infinity;

implements!(GroundPolynomial: Send + Sync + Debug + Display + Clone + PartialEq + Eq);
const _: fn(&GroundPolynomial) -> usize = GroundPolynomial::degree;
const _: fn(&GroundPolynomial) -> Vec<Vec<Integer>> = GroundPolynomial::coefficients;

implements!(GroundPrime: Send + Sync + Debug + Display + Clone + PartialEq + Eq + PartialOrd + Ord);
const _: fn(&GroundPrime) -> usize = GroundPrime::degree;
const _: fn(&GroundPrime) -> Option<GroundPolynomial> = GroundPrime::polynomial;

implements!(FunctionField: Send + Sync + Debug + Display + Clone + PartialEq + Eq);
const _: fn(&FunctionField) -> Result<GroundPolynomial> = FunctionField::index;
const _: fn(&FunctionField) -> Result<GroundPolynomial> = FunctionField::discriminant;
const _: fn(&FunctionField) -> Result<Vec<Function>> = FunctionField::integral_basis;
const _: fn(&FunctionField, &[GroundPrime]) -> Result<Vec<Function>> = FunctionField::basis_at;
const _: fn(&FunctionField, usize) -> Result<Vec<Integer>> = FunctionField::place_counts;
const _: fn(&FunctionField, &[GroundPrime]) -> Result<Explanation> = FunctionField::explain_at;
const _: fn(&FunctionField) -> Result<Explanation> = FunctionField::explain_all;
const _: fn(&FunctionField, Vec<(Place, i64)>) -> Result<Divisor> = FunctionField::divisor_of;
const _: fn(&FunctionField, &GroundPrime) -> Result<Divisor> = FunctionField::conorm;
const _: fn(&FunctionField) -> Result<Divisor> = FunctionField::canonical_divisor;
const _: fn(&RationalFunctionField, &str) -> Result<FunctionField> = FunctionField::new;
const _: fn(&FunctionField) -> &RationalFunctionField = FunctionField::ground;
const _: fn(&FunctionField) -> &str = FunctionField::variable;
const _: fn(&FunctionField) -> usize = FunctionField::degree;
const _: fn(&FunctionField) -> Result<GroundPolynomial> = FunctionField::polynomial_discriminant;
const _: fn(&FunctionField, &GroundPrime) -> Result<u64> = FunctionField::index_valuation;
const _: fn(&FunctionField, &GroundPrime) -> Result<u64> = FunctionField::discriminant_valuation;
const _: fn(&FunctionField) -> Result<Vec<GroundPrime>> = FunctionField::critical_primes;
const _: fn(&FunctionField, &str) -> Result<Function> = FunctionField::element;
const _: fn(&FunctionField) -> Function = FunctionField::generator;
const _: fn(&FunctionField) -> Result<u64> = FunctionField::genus;
const _: fn(&FunctionField) -> Result<usize> = FunctionField::constant_degree;
const _: fn(&FunctionField, &GroundPrime) -> Result<Vec<Place>> = FunctionField::places_above;
const _: fn(&FunctionField, usize) -> Result<Vec<Place>> = FunctionField::places;
const _: fn(&FunctionField, &str) -> Result<Place> = FunctionField::place;
const _: fn(&FunctionField, &str) -> Result<Divisor> = FunctionField::divisor;

implements!(Function: Send + Sync + Debug + Display + Clone + PartialEq + Eq + Hash);
const _: fn(&Function) -> Result<Divisor> = Function::divisor;
const _: fn(&Function) -> &FunctionField = Function::field;
const _: fn(&Function) -> bool = Function::is_zero;
const _: fn(&Function) -> (Vec<GroundPolynomial>, GroundPolynomial) = Function::to_fraction;
const _: fn(&Function, &Function) -> Result<Function> = Function::checked_add;
const _: fn(&Function, &Function) -> Result<Function> = Function::checked_sub;
const _: fn(&Function, &Function) -> Result<Function> = Function::checked_mul;
const _: fn(&Function, &Function) -> Result<Function> = Function::checked_div;
const _: fn(&Function) -> Result<Function> = Function::inverse;
const _: fn(&Function, i64) -> Result<Function> = Function::pow;
const _: fn(&Function) -> Result<Function> = Function::norm;
const _: fn(&Function) -> Function = Function::trace;

implements!(Place: Send + Sync + Debug + Display + Clone + PartialEq + Eq + Hash);
const _: fn(&Place) -> &FunctionField = Place::field;
const _: fn(&Place) -> GroundPrime = Place::prime;
const _: fn(&Place) -> usize = Place::ramification_index;
const _: fn(&Place) -> usize = Place::residue_degree;
const _: fn(&Place) -> usize = Place::degree;
const _: fn(&Place) -> Result<u64> = Place::different_exponent;
const _: fn(&Place) -> Result<Function> = Place::generator;
const _: fn(&Place, &Function) -> Result<Option<i64>> = Place::valuation;
const _: fn(&Place, &Function) -> Result<Residue> = Place::residue;

implements!(Divisor: Send + Sync + Debug + Display + Clone + PartialEq + Eq + Hash + From<Place>);
const _: fn(&Divisor) -> &FunctionField = Divisor::field;
const _: fn(&Divisor) -> &[(Place, i64)] = Divisor::terms;
const _: fn(&Divisor) -> i64 = Divisor::degree;
const _: fn(&Divisor, &Divisor) -> Result<Divisor> = Divisor::checked_add;
const _: fn(&Divisor, &Divisor) -> Result<Divisor> = Divisor::checked_sub;
const _: fn(&Divisor, i64) -> Result<Divisor> = Divisor::checked_mul;
const _: fn(&Divisor) -> Result<u64> = Divisor::dimension;
const _: fn(&Divisor) -> Result<Vec<Function>> = Divisor::riemann_roch_basis;

implements!(Residue: Send + Sync + Debug + Display + Clone + PartialEq + Eq + Hash);
const _: fn(&Residue) -> bool = Residue::is_zero;
const _: fn(&Residue) -> Vec<Vec<Integer>> = Residue::coefficients;
const _: fn(&Residue) -> GroundPolynomial = Residue::modulus;
const _: fn(&Residue, &[Vec<Integer>]) -> Residue = Residue::with_coefficients;
const _: fn(&Residue, &Residue) -> Result<Residue> = Residue::checked_add;
const _: fn(&Residue, &Residue) -> Result<Residue> = Residue::checked_sub;
const _: fn(&Residue, &Residue) -> Result<Residue> = Residue::checked_mul;
const _: fn(&Residue, &Integer) -> Result<Residue> = Residue::pow;

implements!(&Function: Add<Output = Function> + Sub<Output = Function> + Neg<Output = Function>);
implements!(&Function: Mul<Output = Function> + Div<Output = Function>);
implements!(&Divisor: Add<Output = Divisor> + Sub<Output = Divisor> + Neg<Output = Divisor>);
implements!(&Divisor: Mul<i64, Output = Divisor>);

const _: fn(Error) -> Vec<String> = |error| match error {
    Error::ReducibleCurve { factor, .. } => vec![factor],
    Error::Inseparable { root, variable, .. } => vec![root, variable],
    _ => Vec::new(),
};

const _: fn(&FunctionField, &str) -> Result<FunctionField> = FunctionField::extension;
const _: fn(&FunctionField) -> Vec<&str> = FunctionField::variables;
const _: fn(&FunctionField) -> Vec<String> = FunctionField::equations;
const _: fn(&FunctionField, &Function) -> Result<Function> = FunctionField::embed;
const _: fn(&FunctionField, &Residue) -> Result<Function> = FunctionField::constant_function;
const _: fn(&FunctionField, &Function) -> Result<Differential> = FunctionField::differential;
const _: fn(&FunctionField) -> Result<Vec<Differential>> = FunctionField::holomorphic_differentials;
const _: fn(&FunctionField) -> Result<Vec<Integer>> = FunctionField::l_polynomial;
const _: fn(&FunctionField) -> Result<Integer> = FunctionField::class_number;
const _: fn(&FunctionField) -> Result<Place> = FunctionField::base_place;
const _: fn(&Function) -> Result<Differential> = Function::differential;
const _: fn(&Function) -> Result<Function> = Function::derivative;
const _: fn(&Place) -> Result<Function> = Place::uniformizer;
const _: fn(&Place, &Function, usize) -> Result<Expansion> = Place::expansion;
const _: fn(&Place) -> Result<Vec<u64>> = Place::gaps;

implements!(Divisor: PartialOrd);
const _: fn(&Divisor) -> Vec<Place> = Divisor::support;
const _: fn(&Divisor, &Place) -> i64 = Divisor::multiplicity;
const _: fn(&Divisor) -> bool = Divisor::is_effective;
const _: fn(&Divisor) -> Result<Vec<Differential>> = Divisor::differential_basis;
const _: fn(&Divisor, Option<&[Place]>) -> Result<Code> = Divisor::code;
const _: fn(&Divisor) -> Result<bool> = Divisor::is_principal;
const _: fn(&Divisor) -> Result<Option<Function>> = Divisor::principal_function;
const _: fn(&Divisor, &Divisor) -> Result<bool> = Divisor::is_equivalent;
const _: fn(&Divisor) -> Result<Divisor> = Divisor::reduced;
const _: fn(&Divisor, &Place) -> Result<Divisor> = Divisor::reduced_along;
const _: fn(&Divisor) -> Result<Integer> = Divisor::order;

implements!(Differential: Send + Sync + Debug + Display + Clone + PartialEq + Eq + Hash);
const _: fn(&Differential) -> Differential = |omega| -omega;
const _: fn(&Differential) -> &FunctionField = Differential::field;
const _: fn(&Differential) -> bool = Differential::is_zero;
const _: fn(&Differential) -> Result<Function> = Differential::coefficient;
const _: fn(&Differential) -> Result<Function> = Differential::numerator;
const _: fn(&Differential, &Place) -> Result<Option<i64>> = Differential::valuation;
const _: fn(&Differential) -> Result<Divisor> = Differential::divisor;
const _: fn(&Differential, &Place) -> Result<Residue> = Differential::residue;
const _: fn(&Differential, &Differential) -> Result<Differential> = Differential::checked_add;
const _: fn(&Differential, &Function) -> Result<Differential> = Differential::checked_mul;

implements!(Expansion: Send + Sync + Debug + Display + Clone + PartialEq + Eq);
const _: fn(&Expansion) -> i64 = Expansion::valuation;
const _: fn(&Expansion) -> &[Residue] = Expansion::coefficients;

implements!(Code: Send + Sync + Debug + Clone + PartialEq + Eq);
const _: fn(&Code) -> &Divisor = Code::divisor;
const _: fn(&Code) -> &[Place] = Code::points;
const _: fn(&Code) -> bool = Code::is_dual;
const _: fn(&Code) -> usize = Code::length;
const _: fn(&Code) -> Result<usize> = Code::dimension;
const _: fn(&Code) -> Result<u64> = Code::designed_distance;
const _: fn(&Code) -> Code = Code::dual;
const _: fn(&Code) -> Result<GeneratorMatrix> = Code::generator_matrix;

implements!(GeneratorMatrix: Send + Sync + Debug + Clone + PartialEq + Eq);
const _: fn(&GeneratorMatrix) -> usize = GeneratorMatrix::rows;
const _: fn(&GeneratorMatrix) -> usize = GeneratorMatrix::columns;
const _: fn(&GeneratorMatrix, usize) -> Vec<u64> = GeneratorMatrix::row;
const _: fn(&GeneratorMatrix) -> usize = GeneratorMatrix::entry_size;
const _: fn(&GeneratorMatrix) -> &[u8] = GeneratorMatrix::as_bytes;
