//! Families of fields: those with one residue degree and one ramification polygon.

use std::collections::BTreeMap;
use std::fmt;
use std::sync::Arc;

use montes_arith::sync::{Cache, Once};
use montes_arith::{Integer, Rational};
use montes_core::{Prime, Result};

use crate::label::{Counter, letters};
use crate::polygon::{Index, Polygon, Role};
use crate::residual::ResidualPolynomial;
use crate::words::Coordinate;

/// The extensions of Q_p with one residue degree f, one ramification index e and one list of slopes, as the LMFDB
/// groups them. The slopes, the means and the rams are ascending lists of v_p(e) numbers, and each list
/// determines the other two.
///
/// ```
/// use montes::{LocalField, Prime};
/// let field = LocalField::new(&"x^4 + 2*x^2 + 6".parse()?, &Prime::new(2)?)?;
/// assert_eq!(field.family().label()?, "2.1.4.9a");
/// assert_eq!(format!("{:?}", field.family().slopes()), "[2, 7/2]");
/// # Ok::<(), montes::Error>(())
/// ```
#[derive(Clone)]
pub struct LocalFamily(pub(crate) Arc<Family>);

pub(crate) struct Family {
    prime: Prime,
    f: usize,
    pub(crate) polygon: Polygon,
    label: Once<String>,
    slopes: Once<Slopes>,
    /// The residual polynomials that its fields have had, by the digits that give them.
    pub(crate) residuals: Cache<BTreeMap<Vec<Coordinate>, Arc<[ResidualPolynomial]>>>,
}

#[derive(Default)]
struct Slopes {
    rams: Vec<Rational>,
    means: Vec<Rational>,
    artin: Vec<Rational>,
}

impl LocalFamily {
    /// `rank` is its place among the families of its e, f and c, where that is known.
    pub(crate) fn new(prime: &Prime, f: usize, polygon: Polygon, rank: Option<u128>) -> LocalFamily {
        let (prime, residuals) = (prime.clone(), Cache::default());
        let family = Family { prime, f, polygon, label: Once::new(), slopes: Once::new(), residuals };
        let family = LocalFamily(Arc::new(family));
        if let Some(rank) = rank {
            family.0.label.get_or_init(|| family.label_of_rank(rank));
        }
        family
    }

    /// The prime p.
    pub fn prime(&self) -> &Prime {
        &self.0.prime
    }

    /// The ramification index e.
    pub fn ramification_index(&self) -> usize {
        self.0.polygon.index.e
    }

    /// The residue degree f.
    pub fn residue_degree(&self) -> usize {
        self.0.f
    }

    /// The exponent c of p in the discriminant.
    pub fn discriminant_exponent(&self) -> u64 {
        (self.0.f * (self.ramification_index() - 1 + self.0.polygon.height())) as u64
    }

    /// The label `p.f.e.c`, followed by letters that number the families with those four numbers.
    ///
    /// # Errors
    /// [`Error::TooLarge`](montes_core::Error::TooLarge) if counting the families before this one would take over
    /// 256 MB, which needs a wild degree in the thousands.
    pub fn label(&self) -> Result<&str> {
        let label = || Counter::rank(&self.0.polygon).map(|rank| self.label_of_rank(rank));
        self.0.label.get_or_try_init(label).map(String::as_str)
    }

    fn label_of_rank(&self, rank: u128) -> String {
        let (e, c) = (self.ramification_index(), self.discriminant_exponent());
        format!("{}.{}.{e}.{c}{}", self.0.prime, self.0.f, letters(rank))
    }

    /// The visible Artin slopes 1 + mₖ + rₖ/(ε·pᵏ), where e = ε·pʷ with p ∤ ε.
    pub fn slopes(&self) -> &[Rational] {
        &self.all_slopes().artin
    }

    /// The means mₖ = mₖ₋₁ + (p − 1)·rₖ/(ε·pᵏ), from m₀ = 0.
    pub fn means(&self) -> &[Rational] {
        &self.all_slopes().means
    }

    /// The rams rₖ: the positive slopes of the ramification polygon, where a side from −pᵃ to −pᵇ counts a − b times.
    pub fn rams(&self) -> &[Rational] {
        &self.all_slopes().rams
    }

    fn all_slopes(&self) -> &Slopes {
        self.0.slopes.get_or_init(|| {
            let (Polygon { index: Index { p, e, .. }, rams, ordinates, .. }, mut slopes) =
                (&self.0.polygon, Slopes::default());
            let rams = rams.iter().flat_map(|ram| std::iter::repeat_n(ram.numerator, ram.times as usize));
            // The polygon has the height e·mₖ at −p^(w − k).
            for (ram, ordinate) in rams.zip(&ordinates[1..]) {
                let whole = e * ordinate.denominator;
                slopes.rams.push(fraction(ram, ordinate.denominator));
                slopes.means.push(fraction(ordinate.numerator, whole));
                slopes.artin.push(fraction(whole + ordinate.numerator + ram * p.pow(ordinate.a), whole));
            }
            slopes
        })
    }

    /// The vertices of the ramification polygon, from (−e, 0) to the abscissa −1. It is the lower convex hull of
    /// the points (−i, v(ρᵢ)), where Σ ρᵢxⁱ = φ(πx + π)/πᵉ and v(π) = 1, for an Eisenstein polynomial φ over the
    /// unramified subfield with the root π.
    pub fn ramification_polygon(&self) -> Vec<(i64, u64)> {
        let Polygon { index, points, .. } = &self.0.polygon;
        let wild =
            points.iter().filter(|point| point.is_vertex).map(|point| (index.p.pow(point.a), point.height));
        let flat = (index.tame() > 1).then_some((index.e, 0));
        flat.into_iter().chain(wild).map(|(i, height)| (-(i as i64), height as u64)).collect()
    }

    /// The sum of f/|Aut L| over its fields L. It is (q − 1)ᵇ·qᵃ, where q = pᶠ, and a reduced Eisenstein polynomial
    /// has b digits that give vertices of the polygon and a that are free.
    pub fn mass(&self) -> Integer {
        let q = self.0.prime.value().pow(self.0.f as u64);
        let count = |wanted| self.0.polygon.roles().filter(|&(_, role)| role == wanted).count() as u64;
        (&q - 1).pow(count(Role::NonZero)) * q.pow(count(Role::Free))
    }
}

fn fraction(numerator: usize, denominator: usize) -> Rational {
    &Rational::from(numerator) / &Rational::from(denominator)
}

impl PartialEq for LocalFamily {
    fn eq(&self, other: &LocalFamily) -> bool {
        let (a, b) = (&self.0, &other.0);
        (&a.prime, a.f, a.polygon.index, &a.polygon.rams) == (&b.prime, b.f, b.polygon.index, &b.polygon.rams)
    }
}

impl Eq for LocalFamily {}

impl fmt::Debug for LocalFamily {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("LocalFamily")
            .field("p", self.prime().value())
            .field("e", &self.ramification_index())
            .field("f", &self.0.f)
            .field("rams", &self.rams())
            .finish()
    }
}
