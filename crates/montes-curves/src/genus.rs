//! The genus and the field of constants.

use montes_arith::fq::FqPoly;
use montes_arith::{Integer, NumberTheory};
use montes_om::Detail;

use crate::FunctionField;
use crate::Result;
use crate::curve::Curve;
use crate::error::ensure;
use crate::irreducible::is_eisenstein;
use crate::points::sample_degrees;
use crate::prime::Site;

impl Curve {
    /// k·(1 − g), where g is the genus and k the degree of the field of constants. By Hurwitz's formula it is
    /// n − deg(different)/2, and the different has the degree of the model's discriminant less twice the index.
    pub(crate) fn euler_characteristic(&self) -> Result<i64> {
        let (model, infinity) = (&self.model, self.fibre(&Site::Infinity, Detail::Order)?);
        let (n, excess) = (model.degree() as i64, model.excess(FqPoly::degree));
        // Half of the degree of the model's discriminant, with infinity counted and its index taken out.
        let half = model.weight as i64 * n * (n - 1) / 2 - infinity.tree.index as i64;
        let finite = self.discriminant()?.value.degree() as i64 + 2 * excess;
        infinity.tree.check_index(model.weight as i64 * n * (n - 1) - finite)?;
        Ok(n - half + excess + self.index()?.degree() as i64)
    }
}

impl FunctionField {
    /// The genus, over the full field of constants.
    pub fn genus(&self) -> Result<u64> {
        let (characteristic, k) = (self.0.euler_characteristic()?, self.constant_degree()? as i64);
        ensure(characteristic % k == 0 && characteristic <= k, "the genus is no natural number")?;
        Ok((1 - characteristic / k) as u64)
    }

    /// The degree over F_q of the full field of constants.
    pub fn constant_degree(&self) -> Result<usize> {
        let compute = || {
            // It divides n and the degree of every place, which as a rule shows that it is 1.
            let mut multiple = Integer::from(self.degree());
            let is_one = is_eisenstein(&self.0)
                || sample_degrees(&self.0, |places| {
                    places.iter().for_each(|places| multiple = multiple.gcd(&places.degree.into()));
                    multiple.is_one()
                })?;
            if is_one {
                return Ok(1);
            }
            // The constants are L(0).
            let k = self.0.reduced_order()?.degrees.iter().filter(|&&degree| degree <= 0).count();
            ensure(
                k > 0 && multiple.is_multiple_of(&k.into()),
                "the constants contradict the degrees of the places",
            )?;
            Ok(k)
        };
        self.0.constant_degree.get_or_try_init(compute).copied()
    }
}
