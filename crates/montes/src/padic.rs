//! Factoring over Q_p.

use montes_arith::monitor::checkpoint;
use montes_arith::{IntPoly, Integer, Modulus, NumberTheory};

use crate::element::check_size;
use crate::error::ensure;
use crate::om::{Approximation, Detail, Leaf, Tree};
use crate::{Error, NumberField, Options, Polynomial, Prime, Result, parallel};

/// An irreducible factor over Q_p, from [`Polynomial::padic_factors`].
///
/// A factor whose roots are integral is monic. Any other is scaled to be primitive in Z_p\[x\] with
/// a power of p as its leading coefficient.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct PadicFactor {
    coefficients: Vec<Integer>,
    e: usize,
    f: usize,
}

impl PadicFactor {
    /// The coefficients from the constant term up. The leading one is exact, and the others are
    /// the residues in `[0, p^precision)` of the true ones.
    pub fn coefficients(&self) -> &[Integer] {
        &self.coefficients
    }

    /// The polynomial with these coefficients.
    pub fn polynomial(&self) -> Polynomial {
        IntPoly::from(self.coefficients.clone()).into()
    }

    /// The ramification index e of the extension of Q_p that it defines.
    pub fn ramification_index(&self) -> usize {
        self.e
    }

    /// The residue degree f of that extension. The factor has degree e·f.
    pub fn residue_degree(&self) -> usize {
        self.f
    }
}

impl Polynomial {
    /// The irreducible factors over Q_p of a squarefree polynomial, each right modulo `p^precision`.
    /// They are sorted by e, then f, then by their coefficients.
    ///
    /// Their product is the polynomial, up to a constant. The number of factors and their e and f
    /// are exact at any precision, so at a low one two factors may look alike.
    ///
    /// ```
    /// use montes::{Polynomial, Prime};
    /// let factors = "5*x^2 + x + 1".parse::<Polynomial>()?.padic_factors(&Prime::new(5)?, 3)?;
    /// let text: Vec<_> = factors.iter().map(|factor| factor.polynomial().to_string()).collect();
    /// assert_eq!(text, ["x + 56", "5*x + 96"]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Constant`], [`Error::Reducible`] for a repeated factor, [`Error::InvalidArgument`]
    /// for precision 0, and [`Error::TooLarge`] if the factors would take over 256 MB.
    pub fn padic_factors(&self, p: &Prime, precision: u64) -> Result<Vec<PadicFactor>> {
        if precision == 0 {
            return Err(Error::invalid("the precision must be at least 1"));
        }
        let algebra = NumberField::with_options(self.clone(), &Options::new().allow_reducible(true))?;
        let (p, scale) = (p.value(), algebra.model().scale());
        let tree = algebra.tree(p, Detail::Primes)?;
        // Going back from the monic model divides a factor of degree d by up to the d-th power of the scale.
        let loss = scale.remove(p).0 * tree.leaves.iter().map(Leaf::degree).max().unwrap_or(0) as u64;
        let bits = (precision as f64 + loss as f64) * p.log2() * self.degree() as f64;
        check_size(bits, "the factors to that precision")?;
        let modulus = p.pow(precision);
        let mut factors = Vec::new();
        for (leaf, monic) in tree.leaves.iter().zip(monic_factors(&tree, precision + loss)?) {
            checkpoint()?;
            factors.push(PadicFactor {
                coefficients: normalised(&monic, scale, p, &modulus)?,
                e: leaf.e,
                f: leaf.f,
            });
        }
        factors.sort_by(|a, b| (a.e, a.f, &a.coefficients).cmp(&(b.e, b.f, &b.coefficients)));
        Ok(factors)
    }
}

/// The factor at each leaf, modulo `p^digits`. The largest is the quotient by the others.
fn monic_factors(tree: &Tree, digits: u64) -> Result<Vec<IntPoly>> {
    let precision = tree.base.precision(digits);
    let largest = (0..tree.leaves.len()).max_by_key(|&leaf| tree.leaves[leaf].degree()).unwrap_or(0);
    let lift = |leaf: usize| -> Result<IntPoly> {
        if leaf == largest {
            return Ok(IntPoly::one());
        }
        let mut factor = Approximation::new(tree, &tree.leaves[leaf])?;
        factor.lift_to(digits as i64 * factor.type_().ramification + factor.type_().key_value)?;
        Ok(precision.reduce(factor.key()))
    };
    let large = (tree.polynomial.degree() as u64).pow(2) * precision.value().bits() > 1 << 18;
    let mut factors = parallel::try_map(large, (0..tree.leaves.len()).collect(), lift)?;
    let (quotient, remainder) = precision.div_rem(&tree.polynomial, &product(&precision, &factors)?);
    ensure(remainder.is_zero(), "the p-adic factors do not divide the polynomial")?;
    factors[largest] = quotient;
    Ok(factors)
}

fn product(modulus: &Modulus, factors: &[IntPoly]) -> Result<IntPoly> {
    checkpoint()?;
    Ok(match factors.split_at(factors.len() / 2) {
        ([], [only]) => only.clone(),
        (left, right) => modulus.mul(&product(modulus, left)?, &product(modulus, right)?),
    })
}

/// The coefficients of `monic(scale·x)`, made primitive with a power of p as the leading one.
fn normalised(monic: &IntPoly, scale: &Integer, p: &Integer, modulus: &Integer) -> Result<Vec<Integer>> {
    let (exponent, unit) = scale.remove(p);
    let stretched = monic.scale_variable(&p.pow(exponent));
    let mut coefficients =
        stretched.div_exact(&p.pow(stretched.valuation(p).unwrap_or(0))).into_coefficients();
    let inverse = unit.inverse_mod(modulus).ok_or_else(|| Error::internal("a unit has no inverse"))?;
    let mut power = Integer::ONE;
    for coefficient in coefficients.iter_mut().rev().skip(1) {
        power = (power * &inverse).modulo(modulus);
        *coefficient = (&*coefficient * &power).modulo(modulus);
    }
    Ok(coefficients)
}
