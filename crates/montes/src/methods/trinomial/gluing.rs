//! From the bases at each prime to a basis of the whole ring of integers.

use montes_arith::{IntPoly, NumberTheory};

use super::bases;
use super::local::Trinomial;
use crate::error::invert;
use crate::{Integer, Result};

/// x⁴ + ax + b with v(a) ≤ 2 or v(b) ≤ 3 at every prime. Its root is y / `scale`.
pub(in crate::methods) struct Reduced {
    pub(crate) a: Integer,
    pub(crate) b: Integer,
    pub(crate) scale: Integer,
    /// The trinomial at each prime whose square divides its discriminant.
    pub(crate) places: Vec<Trinomial>,
}

impl Reduced {
    /// `primes` must include every prime whose square divides the discriminant of x⁴ + ax + b.
    pub(crate) fn new(a: &Integer, b: &Integer, primes: &[&Integer]) -> Result<Reduced> {
        let scale = primes.iter().map(|p| Ok(Trinomial::new(a, b, p)?.scale)).product::<Result<Integer>>()?;
        let (a, b) = (a.div_exact(&scale.pow(3)), b.div_exact(&scale.pow(4)));
        let mut places = primes.iter().map(|p| Trinomial::new(&a, &b, p)).collect::<Result<Vec<_>>>()?;
        places.retain(|f| f.vd >= 2);
        Ok(Reduced { a, b, scale, places })
    }
}

/// A monic polynomial modulo an integer, which is also the element `numerator / modulus`.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(in crate::methods) struct Class {
    /// Its lower coefficients are the least residues.
    pub(crate) numerator: IntPoly,
    pub(crate) modulus: Integer,
}

impl Class {
    /// x^`degree` modulo 1.
    pub(crate) fn trivial(degree: usize) -> Class {
        Class { numerator: IntPoly::one().shift_up(degree), modulus: Integer::ONE }
    }

    /// Adds the condition of being `residue`, monic of the same degree, modulo a coprime `modulus`.
    pub(crate) fn meet(&mut self, residue: &IntPoly, modulus: &Integer) -> Result<()> {
        let inverse = invert(&self.modulus, modulus, "two local bases share a prime")?;
        let step = (&(residue - &self.numerator) * &inverse).modulo(modulus);
        self.numerator += &(&step * &self.modulus);
        self.modulus *= modulus;
        Ok(())
    }
}

/// An integral basis 1, α, w₂, w₃ in the root α of a [`Reduced`] trinomial.
pub(in crate::methods) struct Glued {
    pub(crate) theorem: &'static str,
    pub(crate) parameters: Vec<(&'static str, Integer)>,
    /// w₂ and w₃.
    pub(crate) elements: [Class; 2],
}

/// El Fadil's Proposition 2.2: each numerator is that of every local basis, modulo its denominator.
pub(super) fn glue(reduced: &Reduced) -> Result<Glued> {
    let mut elements = [2, 3].map(Class::trivial);
    for f in &reduced.places {
        for (element, (numerator, exponent)) in elements.iter_mut().zip(bases::lookup(f)?.into_elements()) {
            element.meet(&numerator, &f.p.pow(exponent))?;
        }
    }
    let parameters = vec![("d2", elements[0].modulus.clone()), ("d3", elements[1].modulus.clone())];
    Ok(Glued { theorem: "Proposition 2.2", parameters, elements })
}
