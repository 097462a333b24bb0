//! The public items on the splitting of many primes. Add lines for a new item. Never change or remove one.

use std::fmt::Debug;
use std::hash::Hash;
use std::iter::FusedIterator;
use std::ops::RangeInclusive;

use montes::{NumberField, Prime, Result, SplittingType, SplittingTypes};
use montes_testkit::implements;

implements!(SplittingType: Send + Sync + Unpin + Debug + Clone + PartialEq + Eq + PartialOrd + Ord + Hash);
implements!(SplittingTypes: Send + Sync + Unpin + Debug + Iterator<Item = Result<(u64, SplittingType)>> + FusedIterator);

const _: fn(&SplittingType) -> &[(usize, usize)] = SplittingType::pairs;
const _: fn(&NumberField, &Prime) -> Result<SplittingType> = NumberField::splitting_type;
const _: fn(&NumberField, RangeInclusive<u64>) -> SplittingTypes = NumberField::splitting_types;
const _: fn(&NumberField, usize) -> Result<Vec<u64>> = NumberField::zeta_coefficients;
