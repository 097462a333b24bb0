//! Inverses modulo a polynomial over Q.

use super::{IntPoly, RatPoly};
use crate::Integer;

impl RatPoly {
    /// The inverse modulo a monic polynomial of higher degree, or `None` if the two share a factor.
    pub fn inverse_mod(&self, modulus: &IntPoly) -> Option<RatPoly> {
        let numerator = self.numerator();
        assert!(modulus.is_monic() && modulus.degree() > numerator.degree(), "not reduced");
        if numerator.degree() == 0 {
            let constant = IntPoly::constant(self.denominator().clone());
            return (!numerator.is_zero()).then(|| RatPoly::new(constant, numerator.leading().clone()));
        }
        let primitive = numerator.primitive_part();
        modulus.check_resultant(&primitive);
        let mut cofactor = IntPoly::zero();
        let resultant = Integer::build(|resultant| {
            cofactor = IntPoly::build(|cofactor| {
                // SAFETY: both polynomials are live and primitive, the longer one comes first, and
                // the three results are initialised and distinct.
                IntPoly::build(|unused| unsafe {
                    flint::fmpz_poly_xgcd(
                        resultant,
                        unused,
                        cofactor,
                        modulus.view().raw(),
                        primitive.view().raw(),
                    );
                });
            });
        });
        let scale = self.denominator() * primitive.leading();
        (!resultant.is_zero()).then(|| RatPoly::new(&cofactor * &scale, resultant * numerator.leading()))
    }
}
