//! The numbers of places of each degree.

use montes_arith::{Integer, NumberTheory, monitor};
use montes_om::Detail;

use crate::FunctionField;
use crate::curve::Curve;
use crate::error::ensure;
use crate::points::Sweep;
use crate::prime::Site;
use crate::{Error, Result};

/// The highest degree, and the most that its square times the binary digits of q may be.
const MOST_DEGREE: usize = 1000;
const MOST_BITS: f64 = (1 << 26) as f64;

/// The most elements of a field that is swept, and the most operations in it, as powers of 2.
const MOST_ELEMENTS: f64 = 22.0;
const MOST_OPERATIONS: f64 = 35.0;

impl FunctionField {
    /// The numbers of places of degree 1 to `most`, over the given F_q.
    ///
    /// Points are counted over F_q^r for r up to `most`, or up to the genus times the degree of the field
    /// of constants if that is less. The functional equation of the zeta function gives the rest.
    ///
    /// # Errors
    /// [`Error::TooLarge`] if `most` is above 1000, if that q^r is above 2²², or if the count would take
    /// over 2³⁵ operations in it.
    pub fn place_counts(&self, most: usize) -> Result<Vec<Integer>> {
        let q = self.ground().order();
        if most > MOST_DEGREE || (most as f64).powi(2) * q.log2() > MOST_BITS {
            let limit = MOST_DEGREE.min((MOST_BITS / q.log2()).sqrt() as usize);
            return Err(Error::too_large(format!("places are counted up to degree {limit} over this field")));
        }
        let (genus, k) = (self.genus()? as usize, self.constant_degree()?);
        let counted = self.0.count_points((most / k).min(genus) * k)?;
        let whole =
            counted.iter().zip(1..).all(|(&points, r)| points % k == 0 && (r % k == 0 || points == 0));
        ensure(whole, "a place has a degree that the constants exclude")?;
        let over_constants = counted.iter().skip(k - 1).step_by(k).map(|points| points / k);
        let points = extend_by_zeta(over_constants.collect(), &q.pow(k as u64), genus, most / k)?;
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
}

impl Curve {
    /// For r from 1 to `most`, the sum of the degrees of the places whose degree divides r.
    fn count_points(&self, most: usize) -> Result<Vec<usize>> {
        if most == 0 {
            return Ok(Vec::new());
        }
        let (f, q) = (&self.model.primitive, self.constants().order());
        let (n, bits) = (f.degree() as f64, most as f64 * q.log2());
        let operations = bits + ((n * n * bits + n * f.height() as f64) / most as f64).log2();
        if bits > MOST_ELEMENTS || operations > MOST_OPERATIONS {
            let reason = format!(
                "counting these places means a pass over GF({q}^{most}) of about 2^{operations:.0} operations: the \
                 limits are 2^{MOST_ELEMENTS} elements and 2^{MOST_OPERATIONS} operations"
            );
            return Err(Error::too_large(reason));
        }
        let mut points = vec![0; most];
        for site in self.special_sites(most)? {
            for leaf in &self.fibre(&site, Detail::Primes)?.tree.leaves {
                let degree = leaf.f * site.degree();
                points.iter_mut().skip(degree - 1).step_by(degree).for_each(|points| *points += degree);
            }
        }
        for degree in 1..=most {
            let sweep = Sweep::new(f, degree)
                .ok_or_else(|| Error::internal("a small field has no Conway polynomial"))?;
            let (x, size) = (sweep.field().variable(), sweep.field().order());
            for (point, done) in sweep.points().zip(0..) {
                monitor::report("points", done, None)?;
                let Some(poly) = sweep.above(&point) else { continue };
                let mut frobenius = x.clone();
                for points in points.iter_mut().skip(degree - 1).step_by(degree) {
                    frobenius = frobenius.pow_mod(size, &poly);
                    *points += degree * poly.gcd(&(&frobenius - &x)).degree();
                }
            }
        }
        Ok(points)
    }

    /// Infinity, and the primes up to this degree that a [`Sweep`] leaves out.
    fn special_sites(&self, most: usize) -> Result<Vec<Site>> {
        let mut rest = (&self.discriminant()?.value * self.model.primitive.leading()).radical();
        let (t, mut sites) = (self.constants().variable(), vec![Site::Infinity]);
        let mut frobenius = t.clone();
        for _ in 0..most {
            if rest.is_one() {
                break;
            }
            frobenius = frobenius.pow_mod(self.constants().order(), &rest);
            let part = rest.gcd(&(&frobenius - &t));
            sites.extend(part.primes().into_iter().map(Site::Finite));
            rest = rest.div_exact(&part);
        }
        Ok(sites)
    }
}

/// The numbers of points over the first `most` extensions of the field of constants, which has q elements.
/// `counted` has the first of them: all, or as many as the genus.
fn extend_by_zeta(counted: Vec<usize>, q: &Integer, genus: usize, most: usize) -> Result<Vec<Integer>> {
    // The coefficients aᵢ of the L-polynomial, and Nᵢ - qⁱ - 1, which Newton's identities tie to them.
    let (mut coefficients, mut defects, mut points) = (vec![Integer::ONE], Vec::<Integer>::new(), Vec::new());
    for i in 1..=most {
        let terms = coefficients[1..].iter().zip(defects.iter().rev());
        let (known, line): (Integer, _) = (terms.map(|(a, defect)| a * defect).sum(), q.pow(i as u64) + 1);
        let defect = if let Some(&count) = counted.get(i - 1) {
            let defect = Integer::from(count) - &line;
            let (coefficient, rest) = (known + &defect).div_mod(&i.into());
            ensure(rest.is_zero(), "the L-polynomial is not integral")?;
            coefficients.push(coefficient);
            defect
        } else if i <= 2 * genus {
            coefficients.push(&coefficients[2 * genus - i] * q.pow((i - genus) as u64));
            &coefficients[i] * i as i64 - known
        } else {
            -known
        };
        ensure(
            defect.pow(2) <= Integer::from(2 * genus).pow(2) * q.pow(i as u64),
            "a count breaks Weil's bound",
        )?;
        points.push(line + &defect);
        defects.push(defect);
    }
    Ok(points)
}
