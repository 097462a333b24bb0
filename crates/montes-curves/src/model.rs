//! The monic model of a curve, on which all local work is done.

use montes_arith::fq::{BiPoly, FqPoly};

use crate::error::check_size;
use crate::{Error, Result};

/// The highest degree in θ.
pub(crate) const MOST_DEGREE: usize = 1000;
/// The highest degree in t.
const MOST_HEIGHT: usize = 100_000;
/// The most that n²·C may be, where C is [`Model::weight`]. That product bounds the degree of the model's discriminant.
const MOST_WEIGHT: usize = 1 << 23;
/// The highest degree of a squarefree polynomial that is factored over a small prime field.
const MOST_FACTORED: usize = 1 << 15;

pub(crate) fn degree_limit() -> Error {
    Error::too_large(format!("a curve has degree at most {MOST_DEGREE} over its ground field"))
}

/// The monic irreducible factors of `poly`, ascending.
///
/// FLINT's factoring cannot be interrupted, so a product of distinct primes that is too long is refused.
pub(crate) fn prime_factors(poly: &FqPoly) -> Result<Vec<FqPoly>> {
    let (radical, field) = (poly.radical(), poly.field());
    let most = MOST_FACTORED / (field.degree() * field.characteristic().bits().div_ceil(16) as usize).isqrt();
    if radical.degree() > most {
        return Err(Error::too_large(format!(
            "a polynomial of degree {} would have to be factored, and over this field the limit is {most}",
            radical.degree()
        )));
    }
    Ok(radical.factor().into_iter().map(|(prime, _)| prime).collect())
}

/// The polynomial of y = bθ, for a b in F_q\[t\] that makes y integral.
pub(crate) struct Model {
    /// F, the primitive polynomial of θ. Its leading coefficient a is monic.
    pub(crate) primitive: BiPoly,
    /// The b of y = bθ. It divides a.
    pub(crate) scale: FqPoly,
    pub(crate) poles: PrimesOfPoles,
    /// The monic polynomial of y.
    pub(crate) monic: BiPoly,
    /// The least C for which y/t^C has no pole at infinity.
    pub(crate) weight: usize,
}

/// The primes that divide the leading coefficient a of F. Above these, θ has poles.
#[derive(Clone)]
pub(crate) struct PrimesOfPoles {
    /// The product of the primes that divide a exactly once.
    pub(crate) simple: FqPoly,
    /// The primes whose squares divide a.
    pub(crate) multiple: Vec<FqPoly>,
}

impl Model {
    /// The monic model of a polynomial of positive degree, for the b of least degree that makes bθ integral.
    pub(crate) fn new(polynomial: &BiPoly) -> Result<Model> {
        let n = polynomial.degree();
        if n > MOST_DEGREE {
            return Err(degree_limit());
        }
        if polynomial.height() > MOST_HEIGHT {
            let reason =
                format!("a curve has degree at most {MOST_HEIGHT} in the variable of its ground field");
            return Err(Error::too_large(reason));
        }
        let primitive = polynomial.primitive_part();
        let (leading, lower) = (primitive.leading(), || primitive.terms().filter(|&(i, _)| i < n));
        let radical = leading.radical();
        let repeated = radical.gcd(&leading.div_exact(&radical));
        let (simple, multiple) = (radical.div_exact(&repeated), prime_factors(&repeated)?);
        let mut scale = simple.clone();
        for prime in &multiple {
            // The steepest slope of the Newton polygon, rounded up.
            let top = leading.remove(prime).0;
            let slopes = lower().map(|(i, c)| top.saturating_sub(c.remove(prime).0).div_ceil((n - i) as u64));
            scale = &scale * &prime.pow(slopes.max().unwrap_or(0));
        }
        Model::with_scale(primitive, scale, PrimesOfPoles { simple, multiple })
    }

    /// The model of y = `scale`·θ. That must be integral, and `scale` must divide the leading coefficient of F.
    pub(crate) fn rescaled(&self, scale: FqPoly) -> Result<Model> {
        Model::with_scale(self.primitive.clone(), scale, self.poles.clone())
    }

    fn with_scale(primitive: BiPoly, scale: FqPoly, poles: PrimesOfPoles) -> Result<Model> {
        let (n, leading) = (primitive.degree(), primitive.leading());
        let degree_in_model = |i: usize, c: &FqPoly| c.degree() + (n - i) * scale.degree() - leading.degree();
        let weight = primitive
            .terms()
            .rev()
            .skip(1)
            .map(|(i, c)| degree_in_model(i, c).div_ceil(n - i))
            .max()
            .unwrap_or(0);
        if n * n * weight > MOST_WEIGHT {
            let reason = format!(
                "the curve is too large: it has degree n = {n}, its monic model has roots of degree c = {weight}, \
                 and n^2*c must be at most 2^23"
            );
            return Err(Error::too_large(reason));
        }
        let words: usize = primitive.terms().map(|(i, c)| degree_in_model(i, c) + 1).sum();
        check_size(64.0 * (words * leading.field().words_per_element()) as f64, "the monic model")?;
        let (mut monic, mut power, mut last) = (primitive.coefficients().to_vec(), leading.field().one(), n);
        for (i, c) in primitive.terms().rev() {
            (power, last) = (&power * &scale.pow((last - i) as u64), i);
            monic[i] = (c * &power).div_exact(leading);
        }
        Ok(Model { monic: BiPoly::new(monic), primitive, scale, poles, weight })
    }

    /// The degree n.
    pub(crate) fn degree(&self) -> usize {
        self.monic.degree()
    }

    /// The m = (n − 1)·C − 2 for which A·dt/g′(y) has no pole at infinity just if A/tᵐ lies in the conductor there.
    pub(crate) fn adjoint_degree(&self) -> i64 {
        ((self.degree() - 1) * self.weight) as i64 - 2
    }

    /// The index of F_q\[t\]\[y\] less that of the equation order, by a `measure` such as a valuation or the
    /// degree. Their discriminants differ by the factor `b^(n(n-1)) / a^(2n-2)`.
    pub(crate) fn excess(&self, measure: impl Fn(&FqPoly) -> usize) -> i64 {
        let n = self.degree() as i64;
        n * (n - 1) / 2 * measure(&self.scale) as i64 - (n - 1) * measure(self.primitive.leading()) as i64
    }
}
