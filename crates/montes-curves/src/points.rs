//! The splitting of a few small primes, from which irreducibility and the field of constants usually follow.

use montes_arith::fq::{BiPoly, Fq, FqExtension, FqPoly};
use montes_om::Detail;

use crate::Result;
use crate::curve::Curve;
use crate::fibre::Fibre;
use crate::prime::Site;

/// How many primes [`sample_degrees`] reads, and how many it may look at to find them.
const SAMPLES: usize = 12;
const TRIES: usize = 200;

/// F with its coefficients embedded in F_q^d, which is the residue field of each prime of degree d.
struct Sweep {
    extension: FqExtension,
    coefficients: Vec<FqPoly>,
    degree: usize,
    q: u64,
}

impl Sweep {
    /// For d = `degree`. `None` if FLINT has no Conway polynomial for F_q^d.
    pub(crate) fn new(curve: &BiPoly, degree: usize) -> Option<Sweep> {
        let constants = curve.leading().field();
        let extension = constants.extension(degree)?;
        let coefficients = curve.coefficients().iter().map(|c| extension.embed(c)).collect();
        Some(Sweep {
            extension,
            coefficients,
            degree,
            q: u64::try_from(constants.order()).unwrap_or(u64::MAX),
        })
    }

    pub(crate) fn field(&self) -> &Fq {
        self.extension.field()
    }

    /// The least root of each prime of degree d.
    pub(crate) fn points(&self) -> impl Iterator<Item = FqPoly> {
        let elements =
            (0..self.q.saturating_pow(self.degree as u32)).map(|i| self.field().element_numbered(i));
        elements.filter(|point| {
            let mut conjugate = point.clone();
            (1..self.degree).all(|_| {
                conjugate = conjugate.pow(self.q);
                conjugate > *point
            })
        })
    }

    /// F at t = `point`, made monic, unless the prime of `point` divides disc F or the leading coefficient. By
    /// Kummer's theorem, its factors are the places above the prime.
    pub(crate) fn above(&self, point: &FqPoly) -> Option<FqPoly> {
        let poly = self.field().with_coefficients(self.coefficients.iter().map(|c| c.evaluate(point)));
        (poly.length() == self.coefficients.len() && poly.gcd(&poly.derivative()).is_one())
            .then(|| poly.monic())
    }
}

/// The local degrees of the places at one leaf of an OM tree, which may stand for several.
pub(crate) struct LocalDegree {
    /// The sum of their e·f.
    pub(crate) total: usize,
    /// A divisor of each e·f.
    pub(crate) unit: usize,
    /// The sum of their degrees over F_q.
    pub(crate) degree: usize,
}

fn degrees_in(fibre: &Fibre) -> Vec<LocalDegree> {
    let degrees = fibre.tree.leaves.iter().map(|leaf| LocalDegree {
        total: leaf.degree(),
        unit: leaf.degree_unit(),
        degree: leaf.f * fibre.site.degree(),
    });
    degrees.collect()
}

/// Calls `is_settled` with the local degrees above infinity, and then above a few small primes, until it returns
/// true. Returns whether it did.
pub(crate) fn sample_degrees(
    curve: &Curve,
    mut is_settled: impl FnMut(&[LocalDegree]) -> bool,
) -> Result<bool> {
    if is_settled(&degrees_in(&*curve.fibre(&Site::Infinity, Detail::Order)?)) {
        return Ok(true);
    }
    let (mut samples, mut tries) = (0, 0);
    for sweep in (1..).map_while(|degree| Sweep::new(&curve.model.primitive, degree)) {
        for point in sweep.points() {
            montes_arith::monitor::checkpoint()?;
            let degrees = match sweep.above(&point) {
                Some(poly) => {
                    let place = |f| LocalDegree { total: f, unit: f, degree: f * sweep.degree };
                    Some(poly.factor().iter().map(|(factor, _)| place(factor.degree())).collect())
                }
                None if sweep.degree == 1 => {
                    let site = Site::Finite(curve.constants().variable() - &point);
                    Some(degrees_in(&*curve.fibre(&site, Detail::Order)?))
                }
                None => None,
            };
            (samples, tries) = (samples + usize::from(degrees.is_some()), tries + 1);
            let settled = degrees.is_some_and(|degrees| is_settled(&degrees));
            if settled || samples == SAMPLES || tries == TRIES {
                return Ok(settled);
            }
        }
    }
    Ok(false)
}
