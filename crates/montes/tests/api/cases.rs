//! The public items of the tables of cases. Add lines for a new item. Never change or remove one.

#![expect(clippy::type_complexity, reason = "an alias would hide the signature")]

use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::str::FromStr;

use montes::{
    Case, CaseMember, CaseOptions, Cases, Congruence, DiscriminantCondition, Error, FactorCondition, Family,
    Integer, LastElement, Polynomial, Prime, Rational, Result,
};
use montes_testkit::implements;

implements!(Family: Send + Sync + Unpin + Debug + Clone + PartialEq + Eq + Display + FromStr<Err = Error>);
const _: fn(&Family) -> &[String] = Family::variables;
const _: fn(&Family) -> usize = Family::degree;
const _: fn(&Family, &Prime, &CaseOptions) -> Result<Cases> = Family::cases;

implements!(CaseOptions: Send + Sync + Unpin + Debug + Clone + Default + PartialEq + Eq);
const _: fn() -> CaseOptions = CaseOptions::new;
const _: fn(CaseOptions, bool) -> CaseOptions = CaseOptions::splitting;
const _: fn(CaseOptions, bool) -> CaseOptions = CaseOptions::basis;
const _: fn(CaseOptions, u64) -> CaseOptions = CaseOptions::depth;

implements!(Cases: Send + Sync + Unpin + Debug + Clone + Display);
const _: fn(&Cases) -> &Family = Cases::family;
const _: fn(&Cases) -> &Prime = Cases::prime;
const _: fn(&Cases) -> &[Case] = Cases::rows;
const _: fn(&Cases) -> Rational = Cases::open_density;
const _: fn(&Cases) -> Option<u64> = Cases::depth;
const _: fn(&Cases) -> Vec<String> = Cases::conditions;
const _: fn(&Cases) -> Option<String> = Cases::double_root;
const _: fn(&Cases) -> String = Cases::latex;
const _: fn(&Cases, &[Integer]) -> Result<CaseMember> = Cases::lookup;
const _: fn(&Cases, &CaseMember) -> String = Cases::describe;

implements!(Case: Send + Sync + Unpin + Debug + Clone);
const _: fn(&Case) -> &[Vec<Congruence>] = Case::classes;
const _: fn(&Case) -> Option<&DiscriminantCondition> = Case::discriminant_condition;
const _: fn(&Case) -> &Rational = Case::density;
const _: fn(&Case) -> Option<u64> = Case::discriminant_valuation;
const _: fn(&Case) -> Option<u64> = Case::index_valuation;
const _: fn(&Case) -> Option<bool> = Case::is_common_index_divisor;
const _: fn(&Case) -> Option<&[(usize, usize)]> = Case::splitting;
const _: fn(&Case) -> Option<&[Polynomial]> = Case::basis;
const _: fn(&Case) -> Option<LastElement> = Case::last_element;
const _: fn(&Case) -> Option<&[u64]> = Case::scale;
const _: fn(&Case) -> bool = Case::is_open;

implements!(Congruence: Send + Sync + Unpin + Debug + Clone + PartialEq + Eq + PartialOrd + Ord + Hash);
const _: fn(&Congruence) -> &Integer = Congruence::residue;
const _: fn(&Congruence) -> &Integer = Congruence::modulus;

implements!(DiscriminantCondition: Send + Sync + Unpin + Debug + Clone + PartialEq + Eq);
const _: fn(&DiscriminantCondition) -> u64 = DiscriminantCondition::least_valuation;
const _: fn(&DiscriminantCondition) -> u64 = DiscriminantCondition::step;
const _: fn(&DiscriminantCondition) -> &Integer = DiscriminantCondition::modulus;
const _: fn(&DiscriminantCondition) -> Option<&[Integer]> = DiscriminantCondition::units;

implements!(LastElement: Send + Sync + Unpin + Debug + Clone + Copy + PartialEq + Eq);
const _: fn(&LastElement) -> u64 = LastElement::offset;
const _: fn(&LastElement) -> Option<u64> = LastElement::shift;

implements!(CaseMember: Send + Sync + Unpin + Debug + Clone + PartialEq + Eq);
const _: fn(&CaseMember) -> &Polynomial = CaseMember::polynomial;
const _: fn(&CaseMember) -> usize = CaseMember::row;
const _: fn(&CaseMember) -> &[Integer] = CaseMember::scaled;
const _: fn(&CaseMember) -> Option<u64> = CaseMember::index_valuation;
const _: fn(&CaseMember) -> Option<&[Polynomial]> = CaseMember::basis;

const _: fn(CaseOptions, bool) -> CaseOptions = CaseOptions::complete;
const _: fn(&Cases, u64) -> Option<Vec<Rational>> = Cases::index_densities;
const _: fn(&Cases, &Case) -> bool = Cases::lacks_basis;
const _: fn(&[Cases]) -> String = Cases::latex_of;
const _: fn(&Case) -> &[FactorCondition] = Case::factor_conditions;
const _: fn(&Case) -> Option<u64> = Case::field_index_valuation;
const _: fn(&CaseMember) -> u64 = CaseMember::discriminant_valuation;
const _: fn(&CaseMember) -> bool = CaseMember::is_common_index_divisor;
const _: fn(&CaseMember) -> Option<&[(usize, usize)]> = CaseMember::splitting;
const _: fn(&CaseMember) -> Option<u64> = CaseMember::field_index_valuation;

implements!(FactorCondition: Send + Sync + Unpin + Debug + Clone + PartialEq + Eq);
const _: fn(&FactorCondition) -> &str = FactorCondition::polynomial;
const _: fn(&FactorCondition) -> &DiscriminantCondition = FactorCondition::condition;

const _: fn(&montes::NumberField) -> Result<Option<Integer>> = montes::NumberField::field_index;
const _: fn(&montes::Monogenity) -> Option<&Integer> = montes::Monogenity::field_index;
