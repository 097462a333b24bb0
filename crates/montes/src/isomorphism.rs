//! The roots of one field's polynomial in another field.
//!
//! Let β be an algebraic integer of Q(θ). Then h(θ) = β·F′(θ) has integer coefficients of known size, so h is
//! fixed by its residue modulo a high power of a prime ideal of degree one. It is the shortest vector in that
//! coset of the ideal's lattice (Lenstra's method), and the possible residues come from the p-adic roots of the
//! other polynomial. No order but the equation order is needed.

use montes_arith::monitor::{checkpoint, report};
use montes_arith::numeric::{Approximation, Binary, Matrix, lll, roots_modulo};
use montes_arith::{IntPoly, Integer, NumberTheory, RatPoly, WordPoly, dot};

use crate::error::{check_size, invert};
use crate::reduction::{Shape, Space};
use crate::{Element, Error, NumberField, Rational, Result};

/// The factor degrees of both polynomials are compared at this many primes.
const PATTERNS: usize = 5;

impl NumberField {
    /// Every root of the polynomial of `other` in this field, each verified exactly.
    ///
    /// These are the embeddings of `other` in this field, given by the images of its generator. So there are none
    /// unless it is isomorphic to a subfield, and the field's own are its automorphisms, θ first. Nothing is factored.
    ///
    /// ```
    /// use montes::NumberField;
    /// let field = NumberField::new("x^4 - 10*x^2 + 1".parse()?)?;
    /// let roots = field.embeddings_of(&NumberField::new("x^2 - 2".parse()?)?)?;
    /// assert_eq!(roots[0].to_string(), "1/2*x^3 - 9/2*x");
    /// assert_eq!((roots.len(), field.embeddings_of(&field)?.len()), (2, 4));
    /// # Ok::<(), montes::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Reducible`] if either is an étale algebra that is no field.
    pub fn embeddings_of(&self, other: &NumberField) -> Result<Vec<Element>> {
        self.check_is_field()?;
        other.check_is_field()?;
        let (f, g) = (self.primitive(), other.model().monic());
        if other.degree() == 1 {
            return Ok(vec![self.element(&other.generator().polynomial())?]);
        }
        if !self.degree().is_multiple_of(other.degree()) {
            return Ok(Vec::new());
        }
        let Some(place) = Place::choose(f, g)? else { return Ok(Vec::new()) };
        if self == other && place.images.len() == 1 {
            return Ok(vec![self.generator()]);
        }
        let numerators = numerators(f, g, &place)?;
        if numerators.is_empty() {
            return Ok(Vec::new());
        }
        let over_derivative = self.element(&f.derivative().into())?.inverse()?;
        let over_scale = self.rational(&Rational::from(1) / &Rational::from(other.model().scale().clone()));
        let mut roots = Vec::new();
        for (done, numerator) in numerators.iter().enumerate() {
            report("embeddings", done as u64, Some(numerators.len() as u64))?;
            let root = self.element(&numerator.clone().into())?.checked_mul(&over_derivative)?;
            if is_root(g, &root)? {
                roots.push(root.checked_mul(&over_scale)?);
            }
        }
        let theta = self.generator();
        roots.sort_by_cached_key(|root| {
            let written = root.polynomial();
            let from_the_top: Vec<Integer> = written.numerator().iter().rev().map(|c| -c).collect();
            (*root != theta, written.denominator().clone(), written.degree(), from_the_top)
        });
        Ok(roots)
    }

    /// Whether the two fields are isomorphic, by [`NumberField::embeddings_of`].
    ///
    /// ```
    /// let field = |text: &str| montes::NumberField::new(text.parse()?);
    /// assert!(field("x^3 - 2")?.is_isomorphic(&field("x^3 + 4")?)?);
    /// assert!(!field("x^8 - 3")?.is_isomorphic(&field("x^8 - 48")?)?);
    /// # Ok::<(), montes::Error>(())
    /// ```
    pub fn is_isomorphic(&self, other: &NumberField) -> Result<bool> {
        if self.degree() != other.degree() || self == other {
            return self.check_is_field().and(other.check_is_field()).map(|()| self == other);
        }
        Ok(!self.embeddings_of(other)?.is_empty())
    }
}

/// A prime ideal (p, θ − `residue`) of degree one, at which F and the monic g have simple roots only.
struct Place {
    p: u64,
    residue: u64,
    /// The roots of g modulo p. Its roots in the field reduce to distinct ones of these.
    images: Vec<u64>,
}

impl Place {
    /// A place with few images, or `None` if some prime shows that g has no root in the field.
    fn choose(f: &IntPoly, g: &IntPoly) -> Result<Option<Place>> {
        let (mut best, mut compared): (Option<Place>, _) = (None, 0);
        for p in (f.degree() as u64..)
            .filter(|&p| Integer::from(p).is_probable_prime() && f.leading().modulo_word(p) != 0)
        {
            checkpoint()?;
            if compared < PATTERNS {
                let degrees = |poly| WordPoly::new(poly, p).factor_degrees();
                let Some((mut own, mut others)) = degrees(f).and_then(|own| Some((own, degrees(g)?))) else {
                    continue;
                };
                own.sort_unstable();
                others.sort_unstable();
                let has_prime_below =
                    |&degree: &usize| others.iter().any(|&below| degree.is_multiple_of(below));
                if !(if f.degree() == g.degree() { own == others } else { own.iter().all(has_prime_below) }) {
                    return Ok(None);
                }
                compared += 1;
            } else if best.is_some() {
                break;
            }
            let is_simple = |poly| WordPoly::new(poly, p).is_squarefree();
            if let Some(&residue) = roots_modulo(f, p).first().filter(|_| is_simple(f) && is_simple(g)) {
                let images = roots_modulo(g, p);
                if best.as_ref().is_none_or(|best| images.len() < best.images.len()) {
                    best = Some(Place { p, residue, images });
                }
            }
        }
        Ok(best.filter(|place| !place.images.is_empty()))
    }
}

/// Polynomials h that include β·F′(θ) for every root β of the monic `g` in the field.
fn numerators(f: &IntPoly, g: &IntPoly, place: &Place) -> Result<Vec<IntPoly>> {
    let (n, sizes) = (f.degree(), coefficient_bits(f, g));
    let largest = sizes.iter().copied().max().unwrap_or(0);
    // With these weights, every h lies in the ball of radius √n·2^largest.
    let weight = |k: usize| (largest - sizes[k]) as i64;
    let mut bits = sizes.iter().sum::<u64>() + (n * (n.ilog2() as usize / 2 + 2 + n / 16)) as u64;
    loop {
        check_size(n as f64 * bits as f64, "the lattice of a prime ideal")?;
        let digits = (bits as f64 / (place.p as f64).log2()).ceil() as u64;
        let modulus = Integer::from(place.p).pow(digits);
        let (theta, mut power) = (lift(f, place.residue, place.p, digits)?, Integer::ONE);
        let ideal = Matrix::from_fn(n, n, |i, k| match (i, k) {
            (0, 0) => modulus.shifted(weight(0)),
            (_, 0) => {
                power = (&power * &theta).modulo(&modulus);
                -power.shifted(weight(0))
            }
            _ => Integer::from(i64::from(i == k)).shifted(weight(k)),
        });
        let reduced = lll(ideal, n)?;
        let missing = missing_bits(&reduced, largest);
        if missing > 0 {
            bits += (n as u64 * missing).min(bits);
            continue;
        }
        let columns = Matrix::from_fn(n, n, |k, i| reduced[i][k].shifted(-weight(k)));
        let one = columns.solve(&Matrix::from_fn(n, 1, |k, _| i64::from(k == 0).into()));
        let (one, denominator) = one.ok_or_else(|| Error::internal("an ideal has no full rank"))?;
        let (derivative, half) = (value_modulo(&f.derivative(), &theta, &modulus), &denominator / 2);
        let mut found = Vec::new();
        for &image in &place.images {
            // Rounding the weights of the constant β·F′(θ) mod pᵏ leaves those of h.
            let constant = (lift(g, image, place.p, digits)? * &derivative).modulo(&modulus);
            let fractions: Vec<Integer> =
                one.rows().map(|x| (&x[0] * &constant + &half).modulo(&denominator) - &half).collect();
            let h: Vec<Integer> =
                columns.rows().map(|column| dot(&fractions, column).div_exact(&denominator)).collect();
            if h.iter().zip(&sizes).all(|(coefficient, &size)| coefficient.bits() <= size) {
                found.push(h.into());
            }
        }
        return Ok(found);
    }
}

/// About the binary digits by which the basis must grow, for all vectors of length up to √n·2^`radius` to have
/// weights below 1/2. The answer 0 is a proof that they have.
fn missing_bits(basis: &Matrix<Integer>, radius: u64) -> u64 {
    let n = basis.height();
    let scales: Vec<i64> = (0..n).map(|i| basis.row_bits(i) as i64).collect();
    let rows = Matrix::from_fn(n, n, |i, k| basis[i][k].to_double(-scales[i]));
    let Some(shape) =
        Shape::new(&Space::new(Approximation { real: n, rows, errors: vec![0.0; n] }, f64::EPSILON))
    else {
        return radius;
    };
    let excess =
        |(dual, &scale): (&f64, &i64)| (4.1 * n as f64 * dual).log2() / 2.0 + (radius as i64 - scale) as f64;
    let most = shape.duals.iter().zip(&scales).map(excess).fold(f64::MIN, f64::max);
    if most < 0.0 { 0 } else { most as u64 + 2 }
}

/// For each k < n, a bound on the binary digits of the coefficient of θᵏ in β·F′(θ), for a root β of `g`.
///
/// That coefficient is the trace of β·Σ_{j>k} aⱼθ^(j−k−1). The sum is also −Σ_{j≤k} aⱼθ^(j−k−1), and in one of the two
/// forms no term exceeds the upper hull of the points (j, log |aⱼ|) at k + 1.
fn coefficient_bits(f: &IntPoly, g: &IntPoly) -> Vec<u64> {
    let mut hull: Vec<(u64, u64)> = Vec::new();
    for (j, a) in (0u64..).zip(f.coefficients()).filter(|(_, a)| !a.is_zero()) {
        while let [.., (i, left), (k, middle)] = hull[..]
            && middle * (j - i) <= left * (j - k) + a.bits() * (k - i)
        {
            hull.pop();
        }
        hull.push((j, a.bits()));
    }
    // This is Fujiwara's bound on the roots.
    let root = g
        .coefficients()
        .iter()
        .rev()
        .zip(0u64..)
        .skip(1)
        .map(|(b, k)| b.bits().div_ceil(k) + 1)
        .max()
        .unwrap_or(0);
    // The trace has n summands, and either form leaves out a term of F.
    let nonzero = f.coefficients().iter().filter(|a| !a.is_zero()).count();
    let terms = Integer::from(f.degree() * (nonzero - 1)).bits();
    let side = |ends: &[(u64, u64)]| {
        let ((i, left), (j, right)) = (ends[0], ends[1]);
        (i + 1..=j).map(move |k| (left * (j - k) + right * (k - i)).div_ceil(j - i) + root + terms)
    };
    hull.windows(2).flat_map(side).collect()
}

fn value_modulo(poly: &IntPoly, point: &Integer, modulus: &Integer) -> Integer {
    poly.coefficients().iter().rev().fold(Integer::ZERO, |value, c| (value * point + c).modulo(modulus))
}

/// The root of `poly` modulo p^`digits` that lifts a simple root modulo p.
fn lift(poly: &IntPoly, residue: u64, p: u64, digits: u64) -> Result<Integer> {
    checkpoint()?;
    if digits <= 1 {
        return Ok(residue.into());
    }
    let (root, p) = (lift(poly, residue, p, digits.div_ceil(2))?, Integer::from(p));
    let (modulus, half) = (p.pow(digits), p.pow(digits / 2));
    let slope = value_modulo(&poly.derivative(), &root, &half);
    let inverse = invert(&slope, &half, "a root modulo a prime is not simple")?;
    Ok((&root - value_modulo(poly, &root, &modulus) * inverse).modulo(&modulus))
}

/// Whether `poly` is 0 at `element`, by Paterson and Stockmeyer's evaluation in about 2√m products.
fn is_root(poly: &IntPoly, element: &Element) -> Result<bool> {
    let (field, step) = (element.field(), poly.degree().isqrt());
    let mut powers = vec![field.rational(1), element.clone()];
    while powers.len() <= step {
        checkpoint()?;
        powers.push(powers[powers.len() - 1].checked_mul(element)?);
    }
    let denominator = powers.iter().fold(Integer::ONE, |lcm, power| lcm.lcm(power.value().denominator()));
    let numerators: Vec<IntPoly> =
        powers.iter().map(|power| power.value().numerator_over(&denominator)).collect();
    let mut value = field.rational(0);
    for chunk in poly.coefficients().chunks(step).rev() {
        checkpoint()?;
        let sum = chunk.iter().zip(&numerators).fold(IntPoly::zero(), |sum, (c, power)| sum + &(power * c));
        value = &value.checked_mul(&powers[step])? + &field.wrap(RatPoly::new(sum, denominator.clone()));
    }
    Ok(value.is_zero())
}
