//! Writing the old generator of a field in the new one.

use montes::{Element, NumberField, Polynomial, Result};
use montes_arith::monitor::checkpoint;
use montes_arith::{IntPoly, Integer, Modulus, NumberTheory, dot};
use montes_core::error::ensure;
use montes_core::model::Model;

/// The binary digits of the modulus beyond the bound. A fault would show in them.
const MARGIN: u64 = 64;

/// A power of a prime that does not divide `unit`, with more than `bits` binary digits.
pub(crate) fn coprime_modulus(unit: &Integer, bits: u64) -> Integer {
    // Only finitely many primes divide the unit.
    let mut primes = montes_arith::primes_in(1 << 24..=u64::MAX);
    Integer::from(primes.find(|&q| unit.modulo_word(q) != 0).unwrap_or(0)).pow(bits.div_ceil(24))
}

/// θ as an element of `reduced`, the field of the monic integral minimal polynomial g of `alpha`.
///
/// For the algebraic integer y = aθ, Lagrange's formula gives y = h(α)/g′(α) with h = Σ σ(y)·g/(x − σ(α)). So h is
/// the polynomial part of g·Σ Tr(y·αᵏ)/xᵏ⁺¹. It is short, however long α is in θ, and is found modulo one integer.
pub(crate) fn old_generator(alpha: &Element, reduced: &NumberField) -> Result<Polynomial> {
    let model = Model::new(alpha.field().polynomial().rat_poly().numerator().primitive_part())?;
    let (f, a, n) = (model.monic(), model.scale(), model.degree());
    let (g, alpha) = (reduced.polynomial().rat_poly().numerator(), alpha.polynomial());

    // Fujiwara's bound on |σ(y)|, and Mignotte's on the coefficients of g/(x − σ(α)).
    let root_bits = (1..=n).map(|k| f.coefficient(n - k).bits().div_ceil(k as u64)).max().unwrap_or(0) + 1;
    let bits = root_bits + n as u64 + g.max_bits() + 2 * u64::from(n.ilog2() + 1);
    let denominator = alpha.denominator() * a.pow(alpha.degree() as u64);
    let modulus = Modulus::new(coprime_modulus(&denominator, bits + MARGIN));
    let inverse = montes_core::error::invert(&denominator, modulus.value(), "a unit has no inverse")?;
    let in_y = modulus.reduce_owned(alpha.rat_poly().numerator().scale_roots(a));
    let (in_y, f) = (modulus.reduce_owned(&in_y * &inverse), modulus.reduce(f));

    // Newton's identities give Tr(yᵏ).
    let mut sums = vec![Integer::from(n)];
    for k in 1..n {
        let sum = dot(&f.coefficients()[n - k + 1..n], &sums[1..]) + f.coefficient(n - k) * k as i64;
        sums.push((-sum).modulo(modulus.value()));
    }
    let (mut product, mut traces) = (IntPoly::x(), Vec::with_capacity(n));
    for _ in 0..n {
        checkpoint()?;
        traces.push(dot(product.coefficients(), &sums[..product.coefficients().len()]));
        product = modulus.mul_rem(&product, &in_y, &f);
    }
    let h = IntPoly::new(
        (0..n).map(|j| dot(&g.coefficients()[j + 1..], &traces[..n - j]).balanced(modulus.value())),
    );
    ensure(h.max_bits() <= bits, "the reduced polynomial has another root")?;
    let element = |polynomial: IntPoly| reduced.element(&polynomial.into());
    Ok(element(h)?.checked_div(&element(&g.derivative() * a)?)?.polynomial())
}
