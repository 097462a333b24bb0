//! The public items for p-adic fields, with their signatures. Add lines; never change or remove one.

use std::fmt::{Debug, Display};

use montes::{
    Integer, LocalFamily, LocalField, LocalFieldIter, LocalFields, Polynomial, Prime, PrimeIdeal, Rational,
    ResidualPolynomial, Result,
};
use montes_testkit::implements;

const _: fn(&PrimeIdeal) -> Result<LocalField> = PrimeIdeal::completion;

implements!(LocalField: Send + Sync + Debug + Clone);
const _: fn(&Polynomial, &Prime) -> Result<LocalField> = LocalField::new;
const _: fn(&Polynomial, &Prime) -> Result<Vec<LocalField>> = LocalField::completions;
const _: fn(&LocalField) -> &Prime = LocalField::prime;
const _: fn(&LocalField) -> usize = LocalField::degree;
const _: fn(&LocalField) -> usize = LocalField::ramification_index;
const _: fn(&LocalField) -> usize = LocalField::residue_degree;
const _: fn(&LocalField) -> u64 = LocalField::discriminant_exponent;
const _: fn(&LocalField) -> &LocalFamily = LocalField::family;
const _: fn(&LocalField) -> usize = LocalField::automorphisms;
const _: fn(&LocalField) -> &Polynomial = LocalField::canonical_polynomial;
const _: fn(&LocalField) -> Polynomial = LocalField::unramified_polynomial;
const _: fn(&LocalField) -> Polynomial = LocalField::eisenstein_polynomial;
const _: fn(&LocalField, &LocalField) -> bool = LocalField::is_isomorphic;
const _: fn(&LocalField) -> Result<Vec<ResidualPolynomial>> = LocalField::residual_polynomials;
const _: fn(&LocalField) -> Vec<u64> = LocalField::indices_of_inseparability;
const _: fn(&LocalField, &Polynomial, u64) -> Result<Vec<Polynomial>> = LocalField::roots;
const _: fn(&LocalField, &LocalField) -> Result<usize> = LocalField::count_embeddings_of;
const _: fn(&LocalField, &Polynomial, u64) -> Result<Polynomial> = LocalField::image;

implements!(ResidualPolynomial: Send + Sync + Debug + Display + Clone + PartialEq + Eq);
const _: fn(&ResidualPolynomial) -> &[Polynomial] = ResidualPolynomial::coefficients;
const _: fn(&ResidualPolynomial) -> usize = ResidualPolynomial::associated_inertia;

implements!(LocalFamily: Send + Sync + Debug + Clone + PartialEq + Eq);
const _: fn(&LocalFamily) -> &Prime = LocalFamily::prime;
const _: fn(&LocalFamily) -> usize = LocalFamily::ramification_index;
const _: fn(&LocalFamily) -> usize = LocalFamily::residue_degree;
const _: fn(&LocalFamily) -> u64 = LocalFamily::discriminant_exponent;
const _: fn(&LocalFamily) -> Result<&str> = LocalFamily::label;
const _: fn(&LocalFamily) -> &[Rational] = LocalFamily::slopes;
const _: fn(&LocalFamily) -> &[Rational] = LocalFamily::means;
const _: fn(&LocalFamily) -> &[Rational] = LocalFamily::rams;
const _: fn(&LocalFamily) -> Vec<(i64, u64)> = LocalFamily::ramification_polygon;
const _: fn(&LocalFamily) -> Integer = LocalFamily::mass;

implements!(LocalFields: Send + Sync + Debug + Clone);
const _: fn(&Prime, usize) -> Result<LocalFields> = LocalFields::new;
const _: fn(LocalFields, usize) -> LocalFields = LocalFields::ramification_index;
const _: fn(LocalFields, u64) -> LocalFields = LocalFields::discriminant_exponent;
const _: fn(LocalFields, &str) -> Result<LocalFields> = LocalFields::family;
const _: fn(&LocalFields) -> Result<Vec<LocalFamily>> = LocalFields::families;
const _: fn(&LocalFields) -> Result<Integer> = LocalFields::count;
const _: fn(&LocalFields) -> Result<LocalFieldIter> = LocalFields::fields;

implements!(LocalFieldIter: Send + Sync + Debug + Iterator<Item = Result<LocalField>>);
