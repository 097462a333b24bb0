//! The numbers of points, and of places of each degree.

use montes_arith::fq::FqPoly;
use montes_arith::{Integer, NumberTheory};
use montes_om::Detail;

use crate::curve::Curve;
use crate::error::ensure;
use crate::prime::Site;
use crate::{Error, FunctionField, Result};

/// The highest degree, and the most that its square times the binary digits of q may be.
const MOST_DEGREE: usize = 1000;
const MOST_BITS: f64 = (1 << 26) as f64;

/// The most elements of a field over which points are counted, and the most operations in it, as powers of 2.
const MOST_ELEMENTS: f64 = 22.0;
const MOST_OPERATIONS: f64 = 35.0;

impl FunctionField {
    /// The numbers of places of degree 1 to `most`, over the given F_q.
    ///
    /// Below the genus, points are counted over F_q^r for r up to `most`. From the genus on, the
    /// [L-polynomial](FunctionField::l_polynomial) gives all the numbers.
    ///
    /// # Errors
    /// [`Error::TooLarge`] if `most` is above 1000, if a count needs a field of over 2²² elements or over 2³⁵
    /// operations in it, or if the L-polynomial is out of reach.
    pub fn place_counts(&self, most: usize) -> Result<Vec<Integer>> {
        let q = self.ground().order();
        if most > MOST_DEGREE || (most as f64).powi(2) * q.log2() > MOST_BITS {
            let limit = MOST_DEGREE.min((MOST_BITS / q.log2()).sqrt() as usize);
            return Err(Error::too_large(format!("places are counted up to degree {limit} over this field")));
        }
        let (genus, k) = (self.genus()? as usize, self.constant_degree()?);
        let points =
            if most / k < genus { self.count_points(most / k)? } else { self.points_from_zeta(most / k)? };
        // Möbius inversion: a place of degree d gives d points over each extension whose degree d divides.
        let mut counts = vec![Integer::ZERO; most];
        for (d, points) in (1..).zip(points) {
            let lower = (1..d).filter(|e| d % e == 0).map(|e| &counts[e * k - 1] * e as i64);
            let (count, rest) = (points - lower.sum::<Integer>()).div_mod(&d.into());
            ensure(rest.is_zero() && !count.is_negative(), "a number of places is no natural number")?;
            counts[d * k - 1] = count;
        }
        Ok(counts)
    }

    /// The numbers of points over the extensions of degree 1 to `most` of the full field of constants.
    ///
    /// The plane curve is smooth above each prime that does not divide the index, so there its points are
    /// counted. The trees give the places above the other primes and above infinity.
    pub(crate) fn count_points(&self, most: usize) -> Result<Vec<Integer>> {
        let (curve, k) = (&self.0, self.constant_degree()?);
        curve.check_counting(most * k)?;
        let singular = curve.singular_primes(most * k)?;
        let count = |r: usize| {
            let primes = || singular.iter().filter(|prime| r.is_multiple_of(prime.degree()));
            let excluded = primes().fold(curve.constants().one(), |product, prime| &product * prime);
            let mut points = curve.model.primitive.count_points(r, &excluded)? as usize;
            for site in primes().cloned().map(Site::Finite).chain([Site::Infinity]) {
                let fibre = curve.fibre(&site, Detail::Primes)?;
                let degrees = fibre.tree.leaves.iter().map(|leaf| leaf.f * site.degree());
                points += degrees.filter(|&degree| r.is_multiple_of(degree)).sum::<usize>();
            }
            ensure(points.is_multiple_of(k), "a place has a degree that the constants exclude")?;
            Ok(Integer::from(points / k))
        };
        (1..=most).map(|i| count(i * k)).collect()
    }
}

impl Curve {
    /// Refuses to count the points over F_q^r, if that is too much work.
    pub(crate) fn check_counting(&self, r: usize) -> Result<()> {
        let (f, q) = (&self.model.primitive, self.constants().order());
        let (n, bits) = (f.degree() as f64, r as f64 * q.log2());
        let operations = bits + ((n * n * bits + n * f.height() as f64) / r as f64).log2();
        if r > 0 && (bits > MOST_ELEMENTS || operations > MOST_OPERATIONS) {
            return Err(Error::too_large(format!(
                "counting these places means a pass over GF({q}^{r}) of about 2^{operations:.0} operations: the \
                 limits are 2^{MOST_ELEMENTS} elements and 2^{MOST_OPERATIONS} operations"
            )));
        }
        Ok(())
    }

    /// The primes of degree at most `most` that divide the index.
    fn singular_primes(&self, most: usize) -> Result<Vec<FqPoly>> {
        let (t, mut primes) = (self.constants().variable(), Vec::new());
        let (mut rest, mut frobenius) = (self.index()?.radical(), t.clone());
        for _ in 0..most {
            if rest.is_one() {
                break;
            }
            frobenius = frobenius.pow_mod(self.constants().order(), &rest);
            let part = rest.gcd(&(&frobenius - &t));
            primes.extend(part.primes());
            rest = rest.div_exact(&part);
        }
        Ok(primes)
    }
}
