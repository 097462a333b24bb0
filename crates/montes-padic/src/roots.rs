//! Roots in a p-adic field, from the engine over its ring of integers.
//!
//! That ring is Z_p\[x\] modulo the canonical polynomial, so an element is a polynomial in x.

use std::cmp::Ordering;
use std::sync::Arc;

use montes_arith::monitor::checkpoint;
use montes_arith::sync::Cache;
use montes_arith::{IntPoly, Integer, NumberTheory, RatPoly};
use montes_core::error::{check_size, ensure, invert};
use montes_core::{Error, Polynomial, Result};
use montes_om::{Detail, LocalBase, LocalRings, Localization, Place, Tree, Zp};

use crate::field::{LocalField, Source};
use crate::unramified::evaluate;

/// The polynomial whose completion a field is.
pub(crate) struct Origin {
    /// In the tree of the monic polynomial of y = `scale`·θ.
    place: Place<Zp>,
    scale: Integer,
    /// The image of y, with its number of digits.
    image: Cache<(IntPoly, u64)>,
}

impl Origin {
    pub(crate) fn new(place: Place<Zp>, scale: &Integer) -> Arc<Origin> {
        Arc::new(Origin { place, scale: scale.clone(), image: Cache::default() })
    }
}

impl LocalField {
    /// The roots in this field of a squarefree polynomial over Q, each right modulo `p^precision`.
    ///
    /// A root is a polynomial in x, which is a root of the [canonical polynomial](Self::canonical_polynomial) and
    /// generates the ring of integers. Its denominator is a power of p, and its coefficients lie in
    /// `[0, p^precision)`. The number of roots is exact, so at a low precision two may look alike.
    ///
    /// ```
    /// use montes::{LocalField, Prime};
    /// let field = LocalField::new(&"x^2 + 2".parse()?, &Prime::new(2)?)?;
    /// let roots = field.roots(&"x^2 - 14".parse()?, 4)?;
    /// assert_eq!(format!("{roots:?}"), "[5*x, 11*x]");
    /// # Ok::<(), montes::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Constant`], [`Error::Reducible`] for a repeated factor, [`Error::InvalidArgument`] for precision 0,
    /// and [`Error::TooLarge`] if the roots would take over 256 MB.
    pub fn roots(&self, polynomial: &Polynomial, precision: u64) -> Result<Vec<Polynomial>> {
        let Source { tree, scale } = Source::new(polynomial, self.prime())?;
        let digits = self.digits_for(precision, &scale, polynomial.degree())?;
        let roots = self.integral_roots(&self.over_integers(&tree)?, digits)?;
        roots.iter().map(|root| self.quotient(root, &scale, precision)).collect()
    }

    /// The number of embeddings of `other` in this field over Q_p.
    ///
    /// # Errors
    /// [`Error::DifferentFields`] if the primes differ.
    pub fn count_embeddings_of(&self, other: &LocalField) -> Result<usize> {
        if self.prime() != other.prime() {
            return Err(Error::DifferentFields);
        }
        let fits = self.ramification_index().is_multiple_of(other.ramification_index())
            && self.residue_degree().is_multiple_of(other.residue_degree());
        if !fits || self.degree() == other.degree() {
            return Ok(if self.is_isomorphic(other) { self.automorphisms() } else { 0 });
        }
        if other.ramification_index() == 1 {
            return Ok(other.degree());
        }
        let local = self.over_integers(&Source::new(&other.canonical, self.prime())?.tree)?;
        Ok(local.tree.leaves.iter().filter(|leaf| leaf.degree() == 1).count())
    }

    /// The image of `element`(θ) modulo `p^precision`, written as a [root](Self::roots) is. Here θ is the root of
    /// the polynomial or the number field that this field was made from, or of the canonical polynomial for a field
    /// of a list. The embedding is the same at every precision.
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] for precision 0, and [`Error::TooLarge`] if the image would take over 256 MB.
    pub fn image(&self, element: &Polynomial, precision: u64) -> Result<Polynomial> {
        let (numerator, mut denominator) = (element.rat_poly().numerator(), element.denominator().clone());
        let scale = self.origin.as_ref().map_or(Integer::ONE, |origin| origin.scale.clone());
        check_size(scale.log2() * (numerator.degree() as f64).powi(2), "the element in the monic model")?;
        denominator *= scale.pow(numerator.degree() as u64);
        let digits = self.digits_for(precision, &denominator, self.degree())?;
        let root =
            self.origin.as_ref().map_or(Ok(IntPoly::x()), |origin| self.image_of_root(origin, digits))?;
        self.quotient(&self.value(&numerator.scale_roots(&scale), &root, digits), &denominator, precision)
    }

    /// The least root of the local factor at the origin, modulo `p^digits`.
    fn image_of_root(&self, Origin { place, image, .. }: &Origin, digits: u64) -> Result<IntPoly> {
        let (known, known_digits) = image.lock().clone();
        if known_digits >= digits {
            return Ok(known);
        }
        // An approximation of the factor has a value above the cut at the roots of that factor, and at no others.
        let (factor, cut) = (place.tree.approximation(place.leaf())?, place.leaf().separation.cut);
        let (local, telling) = (self.over_integers(&place.tree)?, factor.type_().digits(cut + 1));
        let is_own = |root: &IntPoly| {
            let value = self.value(factor.key(), root, telling);
            local
                .compute(|tree| Ok(tree.base.ring.valuation(&value)))
                .map(|v| v.is_none_or(|v| v as i64 > cut))
        };
        let digits = digits.max(telling).max(2 * known_digits);
        for root in self.integral_roots(&local, digits)? {
            if is_own(&root)? {
                *image.lock() = (root.clone(), digits);
                return Ok(root);
            }
        }
        Err(Error::internal("a polynomial has no root in its completion"))
    }

    /// The tree over this field of the polynomial that has this `tree` over Q_p.
    fn over_integers(&self, tree: &Tree<Zp>) -> Result<Localization> {
        let place = Place { tree: Source::new(&self.canonical, self.prime())?.tree, number: 0 };
        let coefficients = tree.polynomial.coefficients().iter().map(|c| IntPoly::constant(c.clone()).into());
        let bound = (2 * tree.index + tree.discriminant_valuation()?) * self.ramification_index() as u64;
        let local =
            Localization::new(coefficients.collect(), &place, bound, Detail::Primes, &LocalRings::default())?;
        ensure(local.ring().exponent == 0, "a canonical polynomial does not give the ring of integers")?;
        Ok(local)
    }

    /// The roots modulo `p^digits`, in the order of their p-adic digits from the lowest up.
    fn integral_roots(&self, local: &Localization, digits: u64) -> Result<Vec<IntPoly>> {
        let (p, target) = (self.prime().value(), (digits * self.ramification_index() as u64) as i64);
        let modulus = p.pow(digits);
        let mut roots: Vec<IntPoly> = local.compute(|tree| {
            let linear = tree.leaves.iter().filter(|leaf| leaf.degree() == 1);
            let root = |leaf| {
                checkpoint()?;
                tree.base.has_digits(target as u64);
                Ok((-&tree.approximation_to(leaf, target)?.key().coefficients[0]).modulo(&modulus))
            };
            linear.map(root).collect()
        })?;
        roots.sort_by(|a, b| {
            let first = (a - b).valuation(p).map(|place| p.pow(place + 1));
            first.map_or(Ordering::Equal, |modulus| a.modulo(&modulus).cmp(&b.modulo(&modulus)))
        });
        Ok(roots)
    }

    /// `poly(point)` modulo `p^digits`.
    fn value(&self, poly: &IntPoly, point: &IntPoly, digits: u64) -> IntPoly {
        let (modulus, canonical) =
            (Zp::prime(self.prime().value()).precision(digits), self.canonical.rat_poly().numerator());
        evaluate(poly, point, |a, b| modulus.mul_rem(a, b, canonical))
    }

    /// The digits of a numerator that give `precision` digits over `denominator`, for `count` such elements.
    fn digits_for(&self, precision: u64, denominator: &Integer, count: usize) -> Result<u64> {
        if precision == 0 {
            return Err(Error::invalid("the precision must be at least 1"));
        }
        let (p, coefficients) = (self.prime().value(), (count * self.degree()) as f64);
        let digits = precision.saturating_add(denominator.remove(p).0);
        check_size(digits as f64 * p.log2() * coefficients, "the elements to that precision")?;
        Ok(digits)
    }

    /// `numerator / denominator` modulo `p^precision`, over a power of p.
    fn quotient(&self, numerator: &IntPoly, denominator: &Integer, precision: u64) -> Result<Polynomial> {
        let (p, (pole, unit)) = (self.prime().value(), denominator.remove(self.prime().value()));
        let modulus = p.pow(precision + pole);
        let numerator = numerator * &invert(&unit, &modulus, "a unit has no inverse")?;
        Ok(RatPoly::new(numerator.modulo(&modulus), p.pow(pole)).into())
    }
}
