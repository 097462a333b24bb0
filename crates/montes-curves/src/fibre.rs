//! The OM tree above one prime of F_q(t), in a local coordinate.

use std::borrow::Borrow;
use std::sync::Arc;

use montes_arith::fq::{BiPoly, FqPoly};
use montes_om::{Detail, FqLocal, Leaf, LocalBase, LocalElement, Tree};

use crate::Result;
use crate::error::ensure;
use crate::fraction::Fraction;
use crate::model::Model;
use crate::prime::Site;

/// The local coordinates (s, Y) in which the OM algorithm runs at a prime. For a prime of degree 1, s is that
/// prime, so that reduction modulo its powers only drops terms.
#[derive(Clone)]
pub(crate) enum Chart {
    /// s = t − `root` and Y = y. For a prime of higher degree `root` is 0.
    Finite { root: FqPoly },
    /// s = 1/t and Y = y/t^`weight`.
    Infinite { weight: usize },
}

impl Chart {
    /// A quotient of polynomials in t and y, in the local coordinates. It need not be in lowest terms.
    pub(crate) fn to_local(&self, numerator: &BiPoly, denominator: &FqPoly) -> (BiPoly, FqPoly) {
        match self {
            Chart::Finite { root } => (numerator.map(|c| c.translate(root)), denominator.translate(root)),
            Chart::Infinite { weight } => {
                let degrees = numerator.terms().map(|(i, c)| c.degree() + weight * i);
                let degree = degrees.fold(denominator.degree(), usize::max);
                let reversed =
                    numerator.coefficients().iter().zip(0..).map(|(c, i)| c.reverse(degree - weight * i));
                (BiPoly::new(reversed), denominator.reverse(degree))
            }
        }
    }

    /// The inverse of [`Chart::to_local`].
    pub(crate) fn to_global(&self, numerator: &BiPoly, denominator: &FqPoly) -> (BiPoly, FqPoly) {
        match self {
            Chart::Finite { root } => Chart::Finite { root: -root }.to_local(numerator, denominator),
            Chart::Infinite { .. } => self.to_local(numerator, denominator),
        }
    }
}

/// The OM tree of the monic model at one prime of F_q(t). Its leaves are the places above that prime.
pub(crate) struct Fibre {
    pub(crate) site: Site,
    pub(crate) chart: Chart,
    pub(crate) tree: Arc<Tree<FqLocal>>,
}

impl Borrow<Tree<FqLocal>> for Fibre {
    fn borrow(&self) -> &Tree<FqLocal> {
        &self.tree
    }
}

impl Fibre {
    pub(crate) fn new(model: &Model, site: Site, detail: Detail) -> Result<Fibre> {
        let constants = model.scale.field();
        let (chart, uniformiser) = match &site {
            Site::Finite(prime) if prime.degree() > 1 => {
                (Chart::Finite { root: constants.zero() }, prime.clone())
            }
            Site::Finite(prime) => (Chart::Finite { root: -prime.coefficient(0) }, constants.variable()),
            Site::Infinity => (Chart::Infinite { weight: model.weight }, constants.variable()),
        };
        Fibre::in_chart(model, site, chart, &uniformiser, detail)
    }

    /// Runs the OM algorithm on the model in the coordinates of `chart`, in which the prime is `uniformiser`.
    pub(crate) fn in_chart(
        model: &Model,
        site: Site,
        chart: Chart,
        uniformiser: &FqPoly,
        detail: Detail,
    ) -> Result<Fibre> {
        let polynomial = chart.to_local(&model.monic, &uniformiser.field().one()).0;
        let tree = Arc::new(Tree::new(FqLocal::new(uniformiser)?, Arc::new(polynomial), detail)?);
        Ok(Fibre { site, chart, tree })
    }

    /// The polynomial of a finite prime, and 1 for infinity.
    pub(crate) fn prime(&self) -> FqPoly {
        if let Site::Finite(prime) = &self.site {
            prime.clone()
        } else {
            self.tree.base.prime().field().one()
        }
    }

    /// The exponent of the prime in the index of the equation order; at infinity, in that of `y / t^C`.
    pub(crate) fn index(&self, model: &Model) -> Result<u64> {
        let index = self.tree.index as i64 - self.excess(model);
        ensure(index >= 0, "the equation order is larger than the maximal order")?;
        Ok(index as u64)
    }

    /// The exponent of the prime in the index of F_q\[t\]\[y\], less its exponent in that of the equation order.
    pub(crate) fn excess(&self, model: &Model) -> i64 {
        let Site::Finite(prime) = &self.site else { return 0 };
        model.excess(|poly| poly.remove(prime).0 as usize)
    }

    /// The exponent of leaf `number` in the conductor of the model's order: that of g′(y) less that of the
    /// different. The local factor φ contributes 2·ind(φ)/f, and the other factors their value at its root.
    pub(crate) fn conductor_exponent(&self, number: usize) -> i64 {
        let leaf = &self.tree.leaves[number];
        leaf.separation.cofactor_value + (2 * leaf.own_index() / leaf.f as u64) as i64
    }

    /// The position of the only ramified leaf, if there is just one and it is a place.
    pub(crate) fn only_ramified(&self) -> Option<usize> {
        let mut ramified = self.tree.leaves.iter().enumerate().filter(|(_, leaf)| leaf.e > 1);
        ramified
            .next()
            .filter(|(_, leaf)| leaf.is_prime_ideal && ramified.next().is_none())
            .map(|(number, _)| number)
    }

    /// The second generator of the place at `leaf`, in t and y.
    pub(crate) fn generator(&self, leaf: &Leaf<FqLocal>) -> Result<Fraction> {
        let LocalElement { mut numerator, exponent } = self.tree.second_generator(leaf)?;
        if numerator.degree() > 0 {
            numerator = self.tree.base.precision(exponent + 1).div_rem(&numerator, &self.tree.polynomial).1;
        }
        Ok(self.global(&LocalElement { numerator, exponent }))
    }

    /// Rewrites an `element` of the local coordinates in t and y.
    pub(crate) fn global(&self, element: &LocalElement<BiPoly>) -> Fraction {
        let power = self.tree.base.prime().pow(element.exponent);
        let (numerator, denominator) = self.chart.to_global(&element.numerator, &power);
        Fraction::new(numerator, denominator)
    }
}
