//! The discriminant of a polynomial, and what its computation shows on the way.

use montes_arith::{IntPoly, Integer, Subresultants, monitor};

use crate::Result;
use crate::error::check_size;
use crate::shortcuts::{Shortcut, Shortcuts};

/// Below this degree FLINT has formulas, and Euclid's algorithm modulo a composite is short.
const LEAST_MULTIMODULAR_DEGREE: usize = 5;

/// The discriminant of F = g(xᵐ), with m as large as possible.
pub(crate) struct Discriminant {
    pub(crate) value: Integer,
    /// The polynomial g.
    pub(crate) deflated: IntPoly,
    /// The exponent m.
    pub(crate) step: usize,
    /// The last subresultants of g and g′, if the discriminant came from them.
    pub(crate) subresultants: Option<Subresultants>,
}

impl Discriminant {
    /// The discriminant of `f`, whose `value` is known.
    pub(super) fn known(f: &IntPoly, value: Integer) -> Discriminant {
        let (deflated, step) = f.deflated();
        Discriminant { value, deflated, step, subresultants: None }
    }

    /// The discriminant of `f`, or [`Error::TooLarge`](crate::Error::TooLarge) if it may take over 256 MB.
    pub(super) fn new(f: &IntPoly, shortcuts: Shortcuts) -> Result<Discriminant> {
        // Half of Hadamard's bound, which is up to twice the true length.
        let (n, bits) = (f.degree() as f64, f.max_bits() as f64);
        check_size((n - 1.0) * (bits + n.log2()), "the discriminant of the polynomial")?;
        let (deflated, step) = f.deflated();
        let mut subresultants = None;
        if deflated.degree() >= LEAST_MULTIMODULAR_DEGREE {
            monitor::report("the discriminant of the polynomial", 0, None)?;
            subresultants = shortcuts.attempt(Shortcut::Subresultants, || Subresultants::new(&deflated))?;
        }
        let own = subresultants.as_ref().map_or_else(|| deflated.discriminant(), Subresultants::discriminant);
        Ok(Discriminant { value: deflated.inflated_discriminant(step, own), deflated, step, subresultants })
    }
}
