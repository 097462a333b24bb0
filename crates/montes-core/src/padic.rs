//! Factoring over Q_p.

use std::hash::{Hash, Hasher};

use montes_arith::monitor::checkpoint;
use montes_arith::{IntPoly, Integer, Modulus, NumberTheory, parallel};
use montes_om::{
    Approximation, Branch, Detail, IdealName, Leaf, LocalBase, Tree, Zp, from_constants, to_constants,
};

use crate::error::{check_size, ensure, invert};
use crate::model::{Model, check_degree};
use crate::{Error, Polynomial, Prime, Result};

/// An irreducible factor over Q_p, from [`Polynomial::padic_factors`].
///
/// A factor whose roots are integral is monic. Any other is scaled to be primitive in Z_p\[x\] with
/// a power of p as its leading coefficient.
///
/// ```
/// use montes::{Polynomial, Prime};
/// let factors = "(x^2 + 1)*(x^3 - 3)".parse::<Polynomial>()?.padic_factors(&Prime::new(3)?, 2)?;
/// assert_eq!((factors[1].ramification_index(), factors[1].residue_degree()), (3, 1));
/// assert_eq!(factors[1].coefficients(), [6, 0, 0, 1]);
/// # Ok::<(), montes::Error>(())
/// ```
#[derive(Debug, Clone)]
pub struct PadicFactor {
    coefficients: Vec<Integer>,
    e: usize,
    f: usize,
    ideal_position: usize,
}

/// Factors are equal if they have the same coefficients, e and f, whatever their ideals.
impl PartialEq for PadicFactor {
    fn eq(&self, other: &PadicFactor) -> bool {
        self.key() == other.key()
    }
}

impl Eq for PadicFactor {}

impl Hash for PadicFactor {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.key().hash(state);
    }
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

    /// The position of its prime ideal in `NumberField::primes_above`, for the field of the same polynomial.
    /// The two lists are in different orders.
    ///
    /// ```
    /// use montes::{NumberField, Prime};
    /// let (field, five) = (NumberField::new("x^2 + 1".parse()?)?, Prime::new(5)?);
    /// let factor = &field.polynomial().padic_factors(&five, 4)?[0];
    /// let ideal = &field.primes_above(&five)?[factor.ideal_position()];
    /// assert_eq!(ideal.valuation(&field.element(&factor.polynomial())?)?, Some(4));
    /// # Ok::<(), montes::Error>(())
    /// ```
    pub fn ideal_position(&self) -> usize {
        self.ideal_position
    }

    fn key(&self) -> (usize, usize, &[Integer]) {
        (self.e, self.f, &self.coefficients)
    }
}

impl Polynomial {
    /// The irreducible factors over Q_p of a squarefree polynomial, each right modulo `p^precision`.
    /// They are sorted by e, then f, then by their coefficients. The prime ideals above p are in another
    /// order, to which [`PadicFactor::ideal_position`] leads.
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
        check_degree(self)?;
        let primitive = self.rat_poly().numerator().primitive_part();
        let model = Model::new(primitive.clone())?;
        model.check_squarefree(&primitive)?;
        let (p, scale) = (p.value(), model.scale());
        let tree = Tree::new(Zp::prime(p), model.monic().clone(), Detail::Primes)?;
        // Going back from the monic model divides a factor of degree d by up to the d-th power of the scale.
        let loss = scale.remove(p).0 * tree.leaves.iter().map(Leaf::degree).max().unwrap_or(0) as u64;
        let bits = (precision as f64 + loss as f64) * p.log2() * self.degree() as f64;
        check_size(bits, "the factors to that precision")?;
        let modulus = p.pow(precision);
        let mut leaves: Vec<_> =
            tree.leaves.iter().zip(monic_factors(&tree, precision + loss)?).zip(0..).collect();
        leaves.sort_by_cached_key(|((leaf, _), number)| (leaf.e, leaf.f, IdealName::new(&tree, *number)));
        let mut factors = Vec::new();
        for (ideal_position, ((leaf, monic), _)) in leaves.into_iter().enumerate() {
            checkpoint()?;
            let coefficients = normalised(&monic, scale, p, &modulus)?;
            factors.push(PadicFactor { coefficients, e: leaf.e, f: leaf.f, ideal_position });
        }
        factors.sort_by(|a, b| a.key().cmp(&b.key()));
        Ok(factors)
    }
}

/// The factor at each leaf, modulo `p^digits`.
///
/// Hensel's lemma separates the factors modulo p. Within one of these the leaves are lifted,
/// but for the largest, which is the quotient by the others.
fn monic_factors(tree: &Tree<Zp>, digits: u64) -> Result<Vec<IntPoly>> {
    let (precision, residues) = (tree.base.precision(digits), tree.base.residues().modulus());
    let large = (tree.polynomial.degree() as u64).pow(2) * precision.value().bits() > 1 << 20;
    let power =
        |branch: &Branch<Zp>| residues.pow(&from_constants(&branch.factor.psi), branch.factor.multiplicity);
    let reductions: Vec<IntPoly> = tree.branches.iter().map(power).collect();
    let wholes = hensel_split(&tree.base, &tree.polynomial, &reductions, digits, large)?;
    let mut factors = Vec::with_capacity(tree.leaves.len());
    for (leaves, whole) in tree.leaves.chunk_by(|a, b| a.factor_modulo_p() == b.factor_modulo_p()).zip(wholes)
    {
        let largest = (0..leaves.len()).max_by_key(|&leaf| leaves[leaf].degree()).unwrap_or(0);
        let mut lifts = Vec::new();
        for leaf in leaves[..largest].iter().chain(&leaves[largest + 1..]) {
            let factor = tree.approximation(leaf)?;
            let target = digits as i64 * factor.type_().ramification + factor.type_().key_value;
            lifts.push((factor, target));
        }
        let keys = Approximation::lifted_keys(lifts, large)?;
        let mut own: Vec<IntPoly> = keys.into_iter().map(|key| precision.reduce_owned(key)).collect();
        own.insert(largest, exact_quotient(&precision, &whole, &precision.product(&own))?);
        factors.extend(own);
    }
    Ok(factors)
}

/// The monic factors of `whole` modulo `p^digits` that have these coprime reductions modulo p.
fn hensel_split(
    base: &Zp,
    whole: &IntPoly,
    reductions: &[IntPoly],
    digits: u64,
    large: bool,
) -> Result<Vec<IntPoly>> {
    if reductions.len() == 1 {
        return Ok(vec![base.precision(digits).reduce(whole)]);
    }
    let (left, right) = reductions.split_at(reductions.len() / 2);
    let residues = base.residues().modulus();
    let mut factor = residues.product(left);
    let (ring, _) = base.residues().extend(&to_constants(&factor))?;
    let mut inverse = ring.inverse(&residues.div_rem(&residues.product(right), &factor).1)?;
    // Newton's method doubles the digits of the factor, and of the inverse of its cofactor modulo it.
    // The inverse is the dearer of the two, and waits while the factor needs no correction.
    let (mut accuracy, mut exact) = (1, None);
    let halves = std::iter::successors(Some(digits), |&digits| (digits > 1).then(|| digits.div_ceil(2)));
    for step in halves.collect::<Vec<_>>().windows(2).rev() {
        checkpoint()?;
        let known = base.precision(step[1]);
        let (cofactor, remainder) = base.precision(step[0]).div_rem(whole, &factor);
        if remainder.is_zero() {
            exact = (step[0] == digits).then_some(cofactor);
            continue;
        }
        while accuracy < step[1] {
            accuracy = step[1].min(2 * accuracy);
            let near = base.precision(accuracy);
            let unit = near.mul_rem(&near.div_rem(&cofactor, &factor).1, &inverse, &factor);
            inverse = near.mul_rem(&inverse, &(IntPoly::new([2]) - &unit), &factor);
        }
        let correction = known.mul_rem(&remainder.div_exact(known.value()), &inverse, &factor);
        // With the residues of least absolute value, a factor over Z is met exactly and stays short.
        let modulus = base.power(step[0]);
        factor = (factor + &(&correction * known.value())).map(|c| c.balanced(&modulus));
    }
    let cofactor = exact.map_or_else(|| exact_quotient(&base.precision(digits), whole, &factor), Ok)?;
    let split =
        |(part, reductions): (IntPoly, &[IntPoly])| hensel_split(base, &part, reductions, digits, large);
    Ok(parallel::try_map(large, vec![(factor, left), (cofactor, right)], split)?.concat())
}

fn exact_quotient(modulus: &Modulus, whole: &IntPoly, factor: &IntPoly) -> Result<IntPoly> {
    let (quotient, remainder) = modulus.div_rem(whole, factor);
    ensure(remainder.is_zero(), "a p-adic factor does not divide the polynomial")?;
    Ok(quotient)
}

/// The coefficients of `monic(scale·x)`, made primitive with a power of p as the leading one.
fn normalised(monic: &IntPoly, scale: &Integer, p: &Integer, modulus: &Integer) -> Result<Vec<Integer>> {
    let (exponent, unit) = scale.remove(p);
    let stretched = monic.scale_variable(&p.pow(exponent));
    let mut coefficients =
        stretched.div_exact(&p.pow(stretched.valuation(p).unwrap_or(0))).into_coefficients();
    let inverse = invert(&unit, modulus, "a unit has no inverse")?;
    let mut power = Integer::ONE;
    for coefficient in coefficients.iter_mut().rev().skip(1) {
        power = (power * &inverse).modulo(modulus);
        *coefficient = (&*coefficient * &power).modulo(modulus);
    }
    Ok(coefficients)
}
