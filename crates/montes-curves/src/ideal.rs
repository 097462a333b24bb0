//! The pairs of ideals that Riemann–Roch spaces are made of, and their reduced bases.

use std::sync::Arc;

use montes_om::{Detail, LocalElement};

use crate::Result;
use crate::closure::Poles;
use crate::curve::Curve;
use crate::fraction::Fraction;
use crate::lattice::Form;
use crate::prime::Site;
use crate::reduction::{LARGE_DEGREE, ReducedBasis};

/// A fractional ideal of the integral closure of F_q\[t\], and one at infinity. The default is the two maximal orders.
#[derive(Default)]
pub(crate) struct Ideal {
    pub(crate) finite: Vec<Poles>,
    pub(crate) infinite: Option<Poles>,
    /// Whether the ideal is the conductor divided by p, and not the maximal order, at each prime p that has
    /// nodes above it and is not among `finite`.
    pub(crate) conductor_at_nodes: bool,
}

impl Ideal {
    /// The degree of the divisor of the poles that `finite` and `infinite` allow.
    pub(crate) fn degree(&self) -> i64 {
        self.finite.iter().chain(&self.infinite).map(Poles::degree).sum()
    }
}

impl Curve {
    /// The reduced basis of the maximal orders.
    pub(crate) fn reduced_order(&self) -> Result<&Arc<ReducedBasis>> {
        self.reduced.get_or_try_init(|| self.reduce(Ideal::default()).map(Arc::new))
    }

    /// The reduced basis of `ideal`.
    pub(crate) fn reduced_basis(&self, ideal: Ideal) -> Result<Arc<ReducedBasis>> {
        let n = self.model.degree();
        match ideal.degree() as usize {
            _ if ideal.conductor_at_nodes => self.reduce(ideal).map(Arc::new),
            0 => self.reduced_order().cloned(),
            degree if n >= LARGE_DEGREE && degree <= n && self.reduced_order()?.can_be_enlarged() => {
                self.enlarge_order(ideal).map(Arc::new)
            }
            _ => self.reduce(ideal).map(Arc::new),
        }
    }

    /// The reduced basis of `ideal`, from triangular bases of its two parts.
    fn reduce(&self, ideal: Ideal) -> Result<ReducedBasis> {
        let infinite = match ideal.infinite {
            Some(poles) => poles,
            None => Poles::none(self.fibre(&Site::Infinity, Detail::Order)?),
        };
        let finite = self.ideal_basis(ideal.finite, ideal.conductor_at_nodes, Form::Triangular)?;
        ReducedBasis::new(&finite, infinite.local_basis(self)?, self.model.weight)
    }

    /// The reduced basis of `ideal`, from that of the maximal orders and the few elements that `ideal` has beyond them.
    fn enlarge_order(&self, ideal: Ideal) -> Result<ReducedBasis> {
        let (order, mut finite, mut factor) = (self.reduced_order()?, Vec::new(), self.constants().one());
        for poles in &ideal.finite {
            let (elements, gain) = poles.beyond_order()?;
            finite.extend(elements.iter().map(|element| poles.fibre.global(element)));
            factor = &factor * &poles.fibre.prime().pow(gain);
        }
        let infinite = ideal.infinite.map(|poles| poles.beyond_order()).transpose()?.unwrap_or_default().0;
        let local = |LocalElement { numerator, exponent }| Fraction {
            numerator,
            denominator: self.constants().variable().pow(exponent),
        };
        order.enlarged(&finite, &factor, &infinite.into_iter().map(local).collect::<Vec<_>>())
    }
}
