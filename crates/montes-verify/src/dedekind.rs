//! Dedekind's criterion, for the primes at which the ring is Z\[y\].

use montes_arith::monitor::checkpoint;
use montes_arith::{IntPoly, Modulus, Stopped, WordPoly};

/// Whether Z\[y\] is maximal at the primes of m: a prime, or squarefree with all primes above the degree.
///
/// Let g be the product of the distinct irreducible factors of the model G modulo m, and G = gh + mt.
/// The order is maximal exactly if t and h are coprime modulo m.
pub(crate) fn is_maximal(model: &IntPoly, m: &Modulus) -> Result<bool, Stopped> {
    let radical = match usize::try_from(m.value()) {
        Ok(p) if p <= model.degree() => {
            let factors = WordPoly::new(model, p as u64).squarefree_factors();
            factors.iter().fold(IntPoly::one(), |product, (factor, _)| m.mul(&product, factor))
        }
        _ => m.div_rem(model, &gcd(model, &model.derivative(), m)?).0,
    };
    let repeated = m.div_rem(model, &radical).0;
    let defect = (model - &(&radical * &repeated)).div_exact(m.value());
    Ok(gcd(&repeated, &defect, m)?.degree() == 0)
}

/// The monic gcd of a monic polynomial and another, by Euclid's algorithm. The search for the order has a
/// gcd of its own, so that a fault in either shows.
fn gcd(monic: &IntPoly, other: &IntPoly, m: &Modulus) -> Result<IntPoly, Stopped> {
    let (mut a, mut b) = (monic.clone(), m.reduce(other));
    while !b.is_zero() {
        checkpoint()?;
        let divisor = (&b * &m.inverse(b.leading())?).modulo(m.value());
        b = m.div_rem(&a, &divisor).1;
        a = divisor;
    }
    Ok(a)
}
