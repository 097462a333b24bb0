//! The integral closure of F_q\[t\], and its fractional ideals.

use std::sync::Arc;

use montes_arith::fq::{BiPoly, FqPoly};
use montes_arith::monitor;
use montes_om::basis::Staircase;
use montes_om::{Detail, LocalElement, MaxMin};

use crate::Result;
use crate::curve::Curve;
use crate::error::ensure;
use crate::fibre::Fibre;
use crate::fraction::Fraction;
use crate::lattice::{self, Form, basis_of_sum, order_maximal_at};
use crate::prime::Site;
use crate::{Function, FunctionField, GroundPolynomial, GroundPrime};

/// The part of a fractional ideal above one prime: it allows a pole of order `depths[i]` at the place of leaf i.
pub(crate) struct Poles {
    pub(crate) fibre: Arc<Fibre>,
    pub(crate) depths: Vec<i64>,
}

impl Poles {
    /// The maximal order above the prime of `fibre`.
    pub(crate) fn none(fibre: Arc<Fibre>) -> Poles {
        Poles { depths: vec![0; fibre.tree.leaves.len()], fibre }
    }

    /// The degree of the divisor of these poles.
    pub(crate) fn degree(&self) -> i64 {
        let norm: i64 =
            self.fibre.tree.leaves.iter().zip(&self.depths).map(|(leaf, depth)| leaf.f as i64 * depth).sum();
        norm * self.fibre.site.degree() as i64
    }

    /// Subtracts the largest multiple of the whole prime that leaves no depth negative, and gives its exponent.
    pub(crate) fn take_whole_primes(&mut self) -> i64 {
        let indices = || self.fibre.tree.leaves.iter().map(|leaf| leaf.e as i64);
        let whole = indices().zip(&self.depths).map(|(e, depth)| depth.div_euclid(e)).min().unwrap_or(0);
        indices().zip(&mut self.depths).for_each(|(e, depth)| *depth -= whole * e);
        whole
    }

    /// The members of a triangular basis of the ideal whose denominators exceed those of the maximal order, in
    /// the local coordinates, and the largest excess of an exponent. With that order they span the ideal.
    pub(crate) fn beyond_order(&self) -> Result<(Vec<LocalElement<BiPoly>>, u64)> {
        let (ideal, order) =
            (MaxMin::of_ideal(&self.fibre.tree, self.depths.clone())?, MaxMin::of_order(&self.fibre.tree)?);
        let (exponents, least) = (ideal.exponents(), order.exponents());
        let numerators = ideal.numerators(|row| exponents[row] > least[row])?.into_iter().zip(&exponents);
        let elements = numerators
            .filter_map(|(numerator, &exponent)| Some(LocalElement { numerator: numerator?, exponent }));
        Ok((elements.collect(), exponents.iter().zip(&least).map(|(a, b)| a - b).max().unwrap_or(0)))
    }

    /// For poles above infinity, the Hermite basis of their ideal over F_q\[u\], in u = 1/t and Y = y/t^C.
    pub(crate) fn local_basis(self, curve: &Curve) -> Result<Vec<Fraction>> {
        basis_of_sum(&curve.model, vec![Staircase::of_ideal(&self.fibre.tree, &self.depths)?], Form::Hermite)
    }
}

impl Curve {
    /// The index of the equation order.
    pub(crate) fn index(&self) -> Result<&FqPoly> {
        self.index.get_or_try_init(|| {
            let (locus, discriminant) = (self.singular_locus()?, &self.discriminant()?.value);
            let powers = locus.nodes.iter().map(|nodes| nodes.modulus.pow(nodes.points.degree() as u64));
            let mut index = powers.fold(self.constants().one(), |product, power| &product * &power);
            for (prime, done) in locus.others.iter().zip(0..) {
                monitor::report("primes", done, Some(locus.others.len() as u64))?;
                let fibre = self.fibre(&Site::Finite(prime.clone()), Detail::Order)?;
                let exponent = fibre.index(&self.model)?;
                fibre
                    .tree
                    .check_index(discriminant.remove(prime).0 as i64 + 2 * fibre.excess(&self.model))?;
                index = &index * &prime.pow(exponent);
            }
            Ok(index)
        })
    }

    /// A triangular basis, in y, of the fractional ideal that allows these `poles` above finite primes. At any
    /// other prime p the ideal is the maximal order, or with `conductor_at_nodes` and nodes above p, the conductor
    /// divided by p.
    pub(crate) fn ideal_basis(
        &self,
        mut poles: Vec<Poles>,
        conductor_at_nodes: bool,
        form: Form,
    ) -> Result<Vec<Fraction>> {
        let (model, locus) = (&self.model, self.singular_locus()?);
        let mut degree = self.index()?.degree() as i64 + model.excess(FqPoly::degree);
        for prime in locus.others.iter().chain(&model.poles.multiple) {
            let site = Site::Finite(prime.clone());
            if poles.iter().all(|poles| poles.fibre.site != site) {
                poles.push(Poles::none(self.fibre(&site, Detail::Order)?));
            }
        }
        let covered =
            poles.iter().fold(self.constants().one(), |product, poles| &product * &poles.fibre.prime());
        let rest = |modulus: &FqPoly| Some(modulus.coprime_part(&covered)).filter(|rest| !rest.is_one());
        let mut parts = Vec::new();
        for nodes in &locus.nodes {
            let Some(rest) = rest(&nodes.modulus) else { continue };
            if conductor_at_nodes {
                degree += (rest.degree() * (model.degree() - 2 * nodes.points.degree())) as i64;
            }
            parts.push(lattice::of_nodes(model, nodes, rest, conductor_at_nodes)?);
        }
        parts.extend(rest(&model.poles.simple).map(|rest| lattice::of_equation_order(model, &rest)));
        for poles in poles {
            degree += poles.degree();
            parts.push(lattice::of_fibre(&poles.fibre, &poles.depths)?);
        }
        let basis = basis_of_sum(model, parts, form)?;
        let total: usize = basis.iter().map(|row| row.denominator.degree()).sum();
        ensure(total as i64 == degree, "the denominators do not multiply to the index")?;
        Ok(basis)
    }

    /// The Hermite basis, in y, of the order that is maximal at these distinct primes.
    fn order_maximal_at(&self, primes: &[FqPoly]) -> Result<Vec<Fraction>> {
        // At the other primes, the equation order holds only the generator aθ.
        let lacking = self.model.primitive.leading().div_exact(&self.model.scale);
        let lacking = primes.iter().fold(lacking, |rest, prime| rest.coprime_part(prime));
        let model = self.model.rescaled(&self.model.scale * &lacking)?;
        let fibre = |prime: &FqPoly| Fibre::new(&model, Site::Finite(prime.clone()), Detail::Order);
        let fibres = primes.iter().map(fibre).collect::<Result<Vec<_>>>()?;
        let rows = order_maximal_at(&model, &fibres)?;
        Ok(rows.iter().map(|row| row.scale_variable(&lacking)).collect())
    }
}

impl FunctionField {
    /// The index of the equation order in the integral closure of F_q\[t\], as a monic polynomial.
    pub fn index(&self) -> Result<GroundPolynomial> {
        Ok(self.ground().wrap(self.0.index()?.clone()))
    }

    /// The monic discriminant of the integral closure of F_q\[t\].
    pub fn discriminant(&self) -> Result<GroundPolynomial> {
        let (discriminant, rest) = self.0.discriminant()?.value.div_rem(&self.0.index()?.pow(2));
        ensure(rest.is_zero(), "the square of the index does not divide disc F")?;
        Ok(self.ground().wrap(discriminant))
    }

    /// The Hermite basis of the integral closure of F_q\[t\].
    ///
    /// Function i has degree i in θ, and a leading coefficient cᵢ that is a quotient of monic polynomials.
    /// Its coefficient of θʲ is cⱼ times a rational function of negative degree. That makes it unique.
    pub fn integral_basis(&self) -> Result<Vec<Function>> {
        Ok(self
            .0
            .ideal_basis(Vec::new(), false, Form::Hermite)?
            .into_iter()
            .map(|row| self.wrap(row))
            .collect())
    }

    /// The Hermite basis of the order that is maximal at `primes`, and is the equation order at the others.
    /// It needs no disc F.
    ///
    /// For infinity alone, it is a basis of the functions that have no pole there, over those in F_q(t).
    ///
    /// # Errors
    /// [`Error::InvalidArgument`](crate::Error::InvalidArgument) if infinity stands beside another prime.
    pub fn basis_at(&self, primes: &[GroundPrime]) -> Result<Vec<Function>> {
        let rows = match self.finite_primes(primes)? {
            Some(primes) => self.0.order_maximal_at(&primes)?,
            None => {
                let fibre = self.0.fibre(&Site::Infinity, Detail::Order)?;
                let global = |Fraction { numerator, denominator }| {
                    fibre.global(&LocalElement { numerator, exponent: denominator.degree() as u64 })
                };
                Poles::none(fibre.clone()).local_basis(&self.0)?.into_iter().map(global).collect()
            }
        };
        Ok(rows.into_iter().map(|row| self.wrap(row)).collect())
    }
}
