//! Monic polynomials that fit machine words only once their root is divided by an integer.

use montes_arith::factor::trial_divide;
use montes_arith::word::{MAX_DEGREE, SmallPoly};
use montes_arith::{IntPoly, Integer, NumberTheory};

use super::{Maximal, maximal_order};
use crate::Result;

/// Numbers of up to this many binary digits are factored in about a microsecond.
const EASY_BITS: u64 = 40;

/// For F(x) = cⁿ·G(x/c), the monic integral polynomial G of θ/c, and the `divisor` c.
pub(crate) struct Shrunk {
    pub(crate) poly: SmallPoly,
    divisor: u32,
}

impl Shrunk {
    /// G for the largest c, if F is monic, c > 1 is quickly found, and G fits machine words.
    pub(crate) fn new(f: &IntPoly) -> Option<Shrunk> {
        let n = f.degree();
        if !(2..=MAX_DEGREE).contains(&n) || !f.is_monic() {
            return None;
        }
        let lower = &f.coefficients()[..n];
        let gcd = lower.iter().fold(Integer::ZERO, |gcd, c| gcd.gcd(c));
        if !(2..=EASY_BITS).contains(&gcd.bits()) {
            return None;
        }
        let mut c = Integer::ONE;
        for p in trial_divide(&gcd, 0).0.into_iter().map(|(p, _)| Integer::from(p)) {
            c *= p.pow(lower.iter().rev().zip(1u64..).filter_map(|(a, i)| Some(a.valuation(&p)? / i)).min()?);
        }
        let divisor = u32::try_from(&c).ok().filter(|&divisor| divisor > 1)?;
        let terms = f.coefficients().iter().zip((0..=n as u64).rev());
        let g = IntPoly::new(terms.map(|(a, i)| a.div_exact(&c.pow(i))));
        Some(Shrunk { poly: SmallPoly::new(&g)?, divisor })
    }

    /// The primes of c. They divide disc F.
    pub(crate) fn primes(&self) -> Vec<Integer> {
        trial_divide(&self.divisor.into(), 0).0.into_iter().map(|(p, _)| p.into()).collect()
    }

    /// The maximal order, written in θ, if it is quickly found. Z\[θ\] has the index c^(n(n − 1)/2) in Z\[θ/c\].
    pub(crate) fn maximal_order(&self) -> Result<Option<Maximal>> {
        let n = self.poly.degree() as u64;
        Ok(maximal_order(&self.poly, &Integer::ONE)?.map(|mut maximal| {
            maximal.index *= Integer::from(self.divisor).pow(n * (n - 1) / 2);
            maximal.lattice.divisor = self.divisor;
            maximal
        }))
    }
}
