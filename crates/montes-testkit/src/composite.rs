//! Fields whose index hides several large primes.

use montes_arith::{IntPoly, Integer, NumberTheory, RatPoly};

use crate::branching::perturb;
use crate::{Branching, Rng, Shape, is_irreducible, pari};

/// A small field, given by a generator whose index has large primes with differing slopes.
///
/// No one can factor the discriminant of the polynomial, but that of the field is small, so a
/// complete answer is within reach.
#[derive(Debug, Clone)]
pub struct HiddenIndex {
    /// The minimal polynomial of the generator.
    pub polynomial: IntPoly,
    /// Primes that divide its index. They need not be all that do.
    pub primes: Vec<Integer>,
    /// A polynomial with small coefficients for the same field.
    pub reduced: IntPoly,
    /// The generator, in a root of `reduced`.
    pub generator: IntPoly,
}

impl HiddenIndex {
    /// A field of this degree, at least 2, with `count` primes of `bits` bits in the index.
    pub fn random(rng: &mut Rng, degree: usize, count: usize, bits: u64) -> HiddenIndex {
        loop {
            let primes: Vec<Integer> = (0..count).map(|_| rng.prime(bits)).collect();
            // Modulo a prime, the conjugates of α^k agree in sets of k when `reduced` is a polynomial
            // in x^k. A generator whose terms have different valuations then has a tree that branches.
            let step = rng.until(|rng| rng.size(1..=3), |step| degree.is_multiple_of(*step));
            let power = IntPoly::x().pow(step as u64);
            let reduced = rng.until(|rng| rng.monic(degree / step, 12).compose(&power), is_irreducible);
            let mut generator = IntPoly::constant(rng.integer(bits));
            for k in 1..degree.min(rng.size(2..=4)) {
                let factor: Integer = primes.iter().map(|p| p.pow(rng.size(1..=3) as u64)).product();
                generator += &IntPoly::constant(factor * rng.pick(&[1, 1, -1, 2, 3])).shift_up(k);
            }
            let polynomial = pari::elements(&format!("[charpoly(Mod({generator}, {reduced}))]"));
            let polynomial = polynomial[0].numerator().clone();
            if is_irreducible(&polynomial) {
                return HiddenIndex { polynomial, primes, reduced, generator };
            }
        }
    }

    /// The Hermite basis of the maximal order, which PARI finds in the reduced polynomial.
    pub fn basis(&self) -> Vec<RatPoly> {
        pari::elements(&format!("basis_in_generator({}, {})", self.reduced, self.generator))
    }
}

impl Branching {
    /// A monic irreducible polynomial with a random tree of its own at each of the distinct primes,
    /// and those trees. The primes may ramify, and the rest of the discriminant is large.
    pub fn glued(rng: &mut Rng, primes: &[Integer], shape: Shape) -> (IntPoly, Vec<Branching>) {
        let trees: Vec<_> = primes.iter().map(|p| Branching::random(rng, p, shape)).collect();
        let (mut glued, mut modulus) = (IntPoly::x().pow(shape.degree as u64), Integer::from(1));
        for tree in &trees {
            let power = tree.prime.pow(2 * tree.index_valuation + tree.discriminant_valuation + 1);
            let inverse = modulus.inverse_mod(&power).expect("the primes are distinct");
            glued += &(&(&(&tree.polynomial - &glued) * &inverse).modulo(&power) * &modulus);
            modulus *= power;
        }
        (perturb(rng, &glued, &modulus), trees)
    }
}
