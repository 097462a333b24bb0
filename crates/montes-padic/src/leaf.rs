//! From a leaf of the OM tree to the first digit of its field, or to a polynomial in Eisenstein form.

use montes_arith::monitor::checkpoint;
use montes_arith::{IntPoly, Integer, Modulus, NumberTheory, dot, power};
use montes_core::Result;
use montes_core::error::{ensure, invert};
use montes_om::{Leaf, LocalBase, LocalElement, Residue, Tree, Zp};

use crate::unramified::{Unramified, evaluate, root_of_irreducible};

/// The first digit −πᵉ/p of an Eisenstein polynomial. The complete type gives p the residue p/πᵉ.
pub(crate) fn first_digit(tree: &Tree<Zp>, leaf: &Leaf<Zp>, field: &Unramified) -> Result<Residue> {
    let type_ = tree.approximation(leaf)?.type_().clone();
    let digit = -&type_.ring.inverse(&type_.residue_of_power(1))?;
    if digit.degree() == 0 {
        return Ok(digit.modulo(field.p()));
    }
    let image = root_of_irreducible(&field.residues, type_.ring.defining())?;
    Ok(evaluate(&digit, &image, |a, b| field.mul(a, b)).modulo(field.p()))
}

/// The coefficients gᵢ of an Eisenstein form νᵉ + Σ gᵢ·νⁱ of a ramified field, modulo `p^digits`.
///
/// If τ lifts a root of ν, then τᵖ is congruent modulo π² to a root of ν in U. So γ = τᵖ + π makes ν(γ) a uniformiser,
/// and the form is the characteristic polynomial of γ. That comes from the traces of the powers of γ.
pub(crate) fn eisenstein_form(
    tree: &Tree<Zp>,
    leaf: &Leaf<Zp>,
    field: &Unramified,
    digits: usize,
) -> Result<Vec<IntPoly>> {
    let (base, p, n) = (&tree.base, field.p(), leaf.degree());
    let small_p = p.modulo_word(n as u64 + 1);
    // Newton's identities lose ⌊log_p n⌋ digits.
    let accuracy = digits as u64 + u64::from((n as u64).ilog(small_p));
    let integers = Integers::new(tree, leaf, accuracy)?;
    let element = |residue: &Residue, value| -> Result<IntPoly> {
        let LocalElement { numerator, exponent } = tree.element_with(leaf, residue, value)?;
        Ok(base.shift(&integers.in_y(&numerator), integers.exponent as i64 - exponent as i64))
    };
    let mut gamma = element(&Residue::one(), 1)?;
    if leaf.f > 1 {
        let root = root_of_irreducible(&tree.approximation_to(leaf, 0)?.type_().ring, field.nu())?;
        gamma += &power(&element(&root, 0)?, small_p, |a, b| integers.mul(a, b));
    }
    let polynomial = with_power_sums(&integers.power_sums(&gamma)?, p, &base.power(accuracy))?;
    let mut form = base.precision(digits as u64).expand(&polynomial, field.nu(), leaf.e);
    form.iter_mut().for_each(|g| *g = g.modulo(&base.power(digits as u64)));
    let is_eisenstein = form[0].valuation(p) == Some(1) && form.iter().all(|g| g.valuation(p) != Some(0));
    ensure(is_eisenstein, "a polynomial is not in Eisenstein form")?;
    Ok(form)
}

/// The integers of Q_p\[y\]/(Φ) modulo pᵏ. The element a(y)/pˢ is kept as its numerator a.
///
/// y is (θ − c)/pᵇ, for the integer c that is closest to θ. That takes b·(n − 1) digits from s.
struct Integers {
    /// c.
    centre: Integer,
    /// pᵇ.
    radius: Integer,
    /// s.
    exponent: u64,
    /// pˢ.
    scale: Integer,
    /// p^(k + 2s).
    modulus: Modulus,
    /// Φ.
    factor: IntPoly,
}

impl Integers {
    fn new(tree: &Tree<Zp>, leaf: &Leaf<Zp>, digits: u64) -> Result<Integers> {
        let type_ = tree.approximation_to(leaf, 0)?.type_().clone();
        let (base, linear, n) = (&tree.base, leaf.frame().swap_remove(0), leaf.degree() as u64);
        let (b, in_theta) = (linear.value.in_units(1) as u64, type_.digits(type_.key_value));
        let exponent = in_theta - b * (n - 1);
        let (centre, radius, scale) = (-linear.key.coefficient(0), base.power(b), base.power(exponent));
        let modulus = base.precision(digits + 2 * exponent);
        let mut integers = Integers { centre, radius, exponent, scale, modulus, factor: IntPoly::zero() };
        let factor =
            tree.approximation_to(leaf, (digits + 2 * exponent + b + in_theta) as i64 * type_.ramification)?;
        integers.factor =
            integers.modulus.reduce_owned(integers.in_y(factor.key()).div_exact(&base.power(b * n)));
        Ok(integers)
    }

    /// A polynomial in θ as one in y.
    fn in_y(&self, poly: &IntPoly) -> IntPoly {
        poly.translate(&self.centre).scale_variable(&self.radius)
    }

    fn mul(&self, a: &IntPoly, b: &IntPoly) -> IntPoly {
        self.modulus.mul_rem(a, b, &self.factor).div_exact(&self.scale)
    }

    /// The traces of the powers of `element` with the exponents 0 to n, by Shoup's baby steps and giant steps.
    fn power_sums(&self, element: &IntPoly) -> Result<Vec<Integer>> {
        let (n, derivative) = (self.factor.degree(), self.factor.derivative());
        let (mut babies, mut stride) = (Vec::new(), IntPoly::constant(self.scale.clone()));
        for _ in 0..(3 * n).isqrt() {
            checkpoint()?;
            let next = self.mul(&stride, element);
            babies.push(std::mem::replace(&mut stride, next));
        }
        let (mut sums, mut giant, square) = (Vec::new(), babies[0].clone(), self.scale.pow(2));
        loop {
            checkpoint()?;
            // At infinity, (a·Φ′ mod Φ)/Φ is the series Σ Tr(a·yⁱ)·x^(−i − 1).
            let numerator = self.modulus.mul_rem(&giant, &derivative, &self.factor);
            let series = self.modulus.div_rem(&numerator.shift_up(n), &self.factor).0;
            let traces: Vec<Integer> = (0..n).rev().map(|i| series.coefficient(i).clone()).collect();
            for baby in babies.iter().map(IntPoly::coefficients).take(n + 1 - sums.len()) {
                sums.push(dot(baby, &traces[..baby.len()]).modulo(self.modulus.value()).div_exact(&square));
            }
            if sums.len() > n {
                return Ok(sums);
            }
            giant = self.mul(&giant, &stride);
        }
    }
}

/// The monic polynomial whose roots have these power sums modulo pᵏ, by Newton's identities.
///
/// The result is exact for some sums that are congruent to these. An error δᵢ in the i-th sum multiplies the
/// reversed polynomial by exp(−δᵢ·xⁱ/i), so ⌊log_p n⌋ digits are lost in all.
fn with_power_sums(sums: &[Integer], p: &Integer, modulus: &Integer) -> Result<IntPoly> {
    let sums: Vec<Integer> = sums[1..].iter().rev().map(|sum| sum.modulo(modulus)).collect();
    let mut descending = vec![Integer::ONE];
    for i in 1..=sums.len() {
        let (sum, (exponent, unit)) =
            (-dot(&descending, &sums[sums.len() - i..]), Integer::from(i).remove(p));
        let (quotient, remainder) = sum.div_mod(&p.pow(exponent));
        ensure(remainder.is_zero(), "the traces of an integer give no integral polynomial")?;
        descending.push((quotient * &invert(&unit, modulus, "a unit has no inverse")?).modulo(modulus));
    }
    Ok(IntPoly::new(descending.into_iter().rev()))
}
