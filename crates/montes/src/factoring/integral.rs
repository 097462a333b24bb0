//! A polynomial G over K with algebraic integers as coefficients, and bounds on what divides it.
//!
//! If g is a monic factor of G, and ℓ the leading coefficient of G, then ℓ·g and G·g′/g have algebraic integers as
//! coefficients (Gauss's lemma for contents). A *size* is the binary logarithm of a bound on all conjugates.

use montes_arith::monitor::checkpoint;
use montes_arith::sync::Once;
use montes_arith::{IntPoly, Integer, Modulus, NumberTheory, dot};

use crate::{Element, NumberField, Polynomial, Result};

/// Up to this many binary digits, a denominator is cleared without asking whether the element is integral.
const SHORT_DENOMINATOR: u64 = 32;

/// A polynomial over K. G is its product with an integer, which is found only if bounds are needed.
pub(crate) struct Integral {
    field: NumberField,
    coefficients: Vec<Element>,
    written: Vec<Polynomial>,
    bounds: Once<Bounds>,
    is_own: bool,
}

pub(crate) struct Bounds {
    /// G is this integer times the polynomial.
    pub(crate) scale: Integer,
    /// The size of each coefficient of G, or −∞ for zero.
    pub(crate) sizes: Vec<f64>,
}

impl Integral {
    pub(crate) fn new(field: &NumberField, coefficients: &[Element]) -> Integral {
        let written = coefficients.iter().map(Element::polynomial).collect();
        Integral {
            field: field.clone(),
            coefficients: coefficients.to_vec(),
            written,
            bounds: Once::new(),
            is_own: false,
        }
    }

    /// For coefficients that are known to be algebraic integers of these `sizes`.
    pub(crate) fn with_sizes(field: &NumberField, coefficients: &[Element], sizes: Vec<f64>) -> Integral {
        let poly = Integral::new(field, coefficients);
        poly.bounds.get_or_init(|| Bounds { scale: Integer::ONE, sizes });
        poly
    }

    pub(crate) fn over_z(field: &NumberField, poly: &IntPoly) -> Integral {
        let coefficients: Vec<Element> =
            poly.coefficients().iter().map(|c| field.rational(c.clone())).collect();
        Integral::with_sizes(field, &coefficients, sizes(poly))
    }

    /// The polynomial F of the field.
    pub(crate) fn of_field(field: &NumberField) -> Integral {
        Integral { is_own: true, ..Integral::over_z(field, field.primitive()) }
    }

    /// Whether this is F, with its known root θ.
    pub(crate) fn is_own(&self) -> bool {
        self.is_own
    }

    pub(crate) fn field(&self) -> &NumberField {
        &self.field
    }

    pub(crate) fn coefficients(&self) -> &[Element] {
        &self.coefficients
    }

    pub(crate) fn degree(&self) -> usize {
        self.coefficients.len() - 1
    }

    pub(crate) fn is_rational(&self) -> bool {
        self.written.iter().all(|c| c.degree() == 0)
    }

    /// A multiple over Z, if the coefficients are rational.
    pub(crate) fn rational(&self) -> Option<IntPoly> {
        let constants = self.written.iter().map(|c| c.rat_poly().coefficient(0));
        self.is_rational().then(|| Polynomial::from_coefficients(constants).rat_poly().numerator().clone())
    }

    /// The image where θ has these `powers`, unless a denominator is no unit.
    pub(crate) fn image(&self, powers: &[Integer], modulus: &Modulus) -> Option<IntPoly> {
        let denominator = self.written.iter().fold(Integer::ONE, |lcm, c| lcm.lcm(c.denominator()));
        let inverse = modulus.inverse(&denominator).ok()?;
        let value = |c: &Polynomial| {
            let mut value = dot(c.numerator(), &powers[..c.numerator().len()]);
            if !denominator.is_one() {
                value *= denominator.div_exact(c.denominator());
                modulus.shorten(&mut value);
                value *= &inverse;
            }
            value
        };
        Some(modulus.reduce_owned(IntPoly::new(self.written.iter().map(value))))
    }

    /// The number of powers of θ that [`Integral::image`] reads.
    pub(crate) fn powers_needed(&self) -> usize {
        self.written.iter().map(|c| c.degree() + 1).max().unwrap_or(1)
    }

    /// The integer that makes G, and the sizes. That integer has no prime but those of the denominators and of aₙ.
    pub(crate) fn bounds(&self) -> Result<&Bounds> {
        self.bounds.get_or_try_init(|| {
            let (theta, leading) = (root_size(self.field.primitive()), self.field.model().scale());
            let (mut scale, mut sizes) = (Integer::ONE, Vec::new());
            for (element, written) in self.coefficients.iter().zip(&self.written) {
                checkpoint()?;
                let terms = self::sizes(written.rat_poly().numerator()).into_iter().zip(0..);
                let largest =
                    terms.map(|(size, k)| size + f64::from(k) * theta).fold(f64::NEG_INFINITY, f64::max);
                let mut size =
                    largest + ((written.degree() + 1) as f64).log2() - written.denominator().log2();
                let mut denominator = written.denominator() * leading.pow(written.degree() as u64);
                // With a large index, long coefficients in θ hide a small algebraic integer.
                if written.degree() > 0 && denominator.bits() > SHORT_DENOMINATOR {
                    let characteristic = element.characteristic_polynomial()?;
                    size = size.min(fujiwara(characteristic.rat_poly().numerator()));
                    denominator = denominator.gcd(characteristic.denominator());
                }
                scale = scale.lcm(&denominator);
                sizes.push(size);
            }
            let growth = scale.log2();
            Ok(Bounds { scale, sizes: sizes.into_iter().map(|size| size + growth).collect() })
        })
    }
}

/// The sizes of the coefficients.
pub(crate) fn sizes(poly: &IntPoly) -> Vec<f64> {
    poly.coefficients().iter().map(|c| if c.is_zero() { f64::NEG_INFINITY } else { c.abs().log2() }).collect()
}

/// For each k, the size of the coefficient of xᵏ in G(x)/(x − β), for any root β of a G with these `sizes` and G(0) ≠ 0.
///
/// That coefficient is Σ_{j>k} Gⱼβ^(j−k−1), and also −Σ_{j≤k} Gⱼβ^(j−k−1). In one of the two sums no term exceeds the
/// upper hull of the points (j, log |Gⱼ|) at k + 1.
pub(crate) fn quotient_sizes(sizes: &[f64]) -> Vec<f64> {
    let points = || sizes.iter().enumerate().filter(|(_, size)| size.is_finite()).map(|(j, &size)| (j, size));
    let between = |(i, left): (usize, f64), (j, right): (usize, f64), k: usize| {
        (left * (j - k) as f64 + right * (k - i) as f64) / (j - i) as f64
    };
    let mut hull: Vec<(usize, f64)> = Vec::new();
    for point in points() {
        while let [.., left, (k, middle)] = hull[..]
            && middle <= between(left, point, k)
        {
            hull.pop();
        }
        hull.push(point);
    }
    // Either sum leaves out a term, which pays for the rounding.
    let terms = (points().count() as f64 - 0.5).log2();
    let side = |ends: &[(usize, f64)]| {
        let (left, right) = (ends[0], ends[1]);
        (left.0 + 1..=right.0).map(move |k| between(left, right, k) + terms)
    };
    hull.windows(2).flat_map(side).collect()
}

/// The size of the roots by Fujiwara's bound, which is 2·max |aₙ₋ₖ/aₙ|^(1/k).
fn fujiwara(poly: &IntPoly) -> f64 {
    let (sizes, leading) = (sizes(poly), poly.leading().abs().log2());
    let each = sizes.iter().rev().zip(0..).skip(1).map(|(size, k)| (size - leading) / f64::from(k));
    each.fold(f64::NEG_INFINITY, f64::max) + 1.001
}

/// The size of the roots. Each of Graeffe's steps squares the roots, and so halves the excess of Fujiwara's bound.
pub(crate) fn root_size(poly: &IntPoly) -> f64 {
    let (mut squared, mut power) = (poly.clone(), 1.0);
    while power < (poly.degree() as f64 / 4.0).min(32.0) && squared.max_bits() < 2000 {
        let even = &squared * &squared.scale_variable(&(-1).into());
        (squared, power) = (IntPoly::new(even.into_coefficients().into_iter().step_by(2)), 2.0 * power);
    }
    fujiwara(&squared) / power
}
