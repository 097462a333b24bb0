//! The different and the field discriminant, from the tree alone.

use montes_arith::{Integer, NumberTheory};

use super::{Approximation, Leaf, Tree};
use crate::error::ensure;
use crate::{Error, Result};

impl Tree {
    /// Whether p divides the ramification index at this leaf.
    pub(crate) fn is_wild(&self, leaf: &Leaf) -> bool {
        Integer::from(leaf.e).is_multiple_of(self.base.p())
    }

    /// The exponent in the different of the prime ideal at `leaf`. A wild leaf must not be a bundle.
    ///
    /// With F its factor over Z_p, `v(disc F) = deg F · v(F'(θ)) = 2·ind F + f·exponent`.
    pub(crate) fn different_exponent(&self, leaf: &Leaf) -> Result<u64> {
        if !self.is_wild(leaf) {
            return Ok(leaf.e as u64 - 1);
        }
        let mut factor = Approximation::new(self, leaf)?;
        let type_ = factor.type_().clone();
        // Hensel's bound on the different, and the conductor, bound the value of F'.
        let most = leaf.e as u64 * (1 + Integer::from(leaf.e).valuation(self.base.p()).unwrap_or(0));
        let conductor = 2 * leaf.own_index() / leaf.f as u64;
        factor.lift_to((conductor + most) as i64 + type_.key_value)?;
        let value =
            type_.value(&factor.key().derivative()).ok_or_else(|| Error::internal("a constant factor"))?;
        let exponent = (value as u64).saturating_sub(conductor);
        ensure((leaf.e as u64..most).contains(&exponent), "a wild different is out of bounds")?;
        Ok(exponent)
    }

    /// The valuation of the field discriminant. No wild leaf may be a bundle.
    pub(crate) fn discriminant_valuation(&self) -> Result<u64> {
        self.leaves.iter().map(|leaf| Ok(leaf.f as u64 * self.different_exponent(leaf)?)).sum()
    }
}
