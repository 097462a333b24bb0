//! Which leaves of the tree of one member are leaves for a whole cell.
//!
//! The last side on the way to a leaf defines a valuation μ on Q_p\[x\], and the leaf is a simple
//! factor of the residual polynomial of f there. If μ(g) > μ(f), then f + g has the same residual
//! polynomial, and so a factor over Z_p of the same type. Such a leaf is *stable*.

use std::sync::Arc;

use montes_arith::{IntPoly, NumberTheory};
use montes_core::field_index::field_index_valuation;
use montes_om::{Detail, Leaf, MaxMin, Node, Side, Tree, Type, Zp, descend};

use crate::cell::SplitChoice;
use crate::error::ensure;
use crate::facts::Facts;
use crate::lattice::{BasisElement, hermite};
use crate::options::CaseOptions;
use crate::taylor::Expansion;
use crate::{Integer, Result};

/// Computes OM trees at one prime.
pub(crate) struct Engine(Arc<Zp>);

/// The OM tree of the centre of a cell.
pub(crate) struct Polygons<'a> {
    tree: Tree<Zp>,
    p: &'a Integer,
    family: &'a Expansion<'a>,
    /// One for each leaf of the tree.
    pub(crate) factors: Vec<Factor>,
}

/// A factor of the centre over Z_p.
pub(crate) struct Factor {
    pub(crate) e: usize,
    pub(crate) f: usize,
    /// Whether every member of the cell has a factor of the same type.
    pub(crate) is_stable: bool,
    /// At a root θ of any polynomial with this leaf, `e·v(f′(θ))` is at most this.
    pub(crate) derivative_bound: u64,
    /// v(h(θ)), where h has all the roots but the two under the last side of this leaf, if that side has a linear
    /// key and ends at abscissa 2. It is the ordinate of that end.
    pub(crate) cofactor_valuation: Option<u64>,
}

impl Engine {
    pub(crate) fn new(p: &Integer) -> Engine {
        Engine(Zp::prime(p))
    }

    /// The tree of the centre of `family`, whose Taylor terms must be multiples of p. Offers to `split` each
    /// term with a point on or below the last side of a leaf.
    pub(crate) fn polygons<'a>(
        &self,
        p: &'a Integer,
        family: &'a Expansion<'a>,
        split: &mut SplitChoice<'_>,
    ) -> Result<Polygons<'a>> {
        let tree = Tree::new(self.0.clone(), Arc::new(family.centre.clone()), Detail::Primes)?;
        let mut ends = Vec::new();
        for branch in &tree.branches {
            match &branch.node {
                Some(node) => last_sides(node, &mut ends),
                None => ends.push(None),
            }
        }
        let factor = |(leaf, end): (&Leaf<Zp>, Option<(&Node<Zp>, Side)>)| Factor {
            e: leaf.e,
            f: leaf.f,
            is_stable: end.is_none_or(|(node, side)| lies_above(family, node, side, split)),
            derivative_bound: derivative_bound(leaf, p),
            cofactor_valuation: end
                .filter(|(node, side)| node.key.degree() == 1 && side.end() == 2)
                .map(|(_, side)| side.floor_at(2) as u64),
        };
        let factors = tree.leaves.iter().zip(ends).map(factor).collect();
        Ok(Polygons { tree, p, family, factors })
    }
}

/// The last side on the way to each leaf below `node`, in the order of the leaves. For a side from
/// abscissa 0 to 1 it is the next side, whose residual polynomial has the simple factor y.
fn last_sides<'t>(node: &'t Node<Zp>, ends: &mut Vec<Option<(&'t Node<Zp>, Side)>>) {
    for edge in &node.edges {
        if edge.residual.is_empty() {
            ends.push(Some((node, node.edges[1].side)));
        }
        for branch in &edge.branches {
            match &branch.node {
                Some(child) => descend(|| last_sides(child, ends)),
                None => ends.push(Some((node, edge.side))),
            }
        }
    }
}

/// The points `(j, value of aⱼ)` of `polynomial = Σ aⱼ·keyʲ`, in the units of `type_`.
fn points(type_: &Type<Zp>, key: &IntPoly, polynomial: &IntPoly) -> Vec<(i64, i64)> {
    let (mut rest, mut points) = (polynomial.clone(), Vec::new());
    for abscissa in 0..=polynomial.degree() / key.degree() {
        let (quotient, coefficient) = rest.div_rem(key);
        points.extend(type_.value(&coefficient).map(|value| (abscissa as i64, value)));
        rest = quotient;
    }
    points
}

/// Whether the Newton polygon of every Taylor term of `family` at `node` lies strictly above the line of `side`.
fn lies_above(family: &Expansion<'_>, node: &Node<Zp>, side: Side, split: &mut SplitChoice<'_>) -> bool {
    let (e, mut all_above) = (side.e as i64, true);
    let ramification = node.type_.ramification * e;
    for term in &family.terms {
        let content = term.digits as i64 * ramification;
        if content > side.intercept() {
            continue;
        }
        let points = points(&node.type_, &node.key, &term.polynomial).into_iter();
        let least = points.map(|(abscissa, value)| content + value * e + abscissa * side.h).min();
        if let Some(value) = least.filter(|&value| value <= side.intercept()) {
            split.propose(term.monomial, value, ramification);
            all_above = false;
        }
    }
    all_above
}

/// A bound on `e·v(f′(θ))` at a root θ of `leaf`. f′(θ) is the cofactor times the conductor times the different,
/// whose exponent is at most `e − 1 + e·v(e)` by Hensel's bound.
fn derivative_bound(leaf: &Leaf<Zp>, p: &Integer) -> u64 {
    let different = leaf.e as u64 * (1 + Integer::from(leaf.e).valuation(p).unwrap_or(0)) - 1;
    leaf.separation.cofactor_value as u64 + 2 * leaf.own_index() / leaf.f as u64 + different
}

impl Polygons<'_> {
    /// v(d_K) at the centre, where v(Δ) is `valuation`. It is checked against Dedekind's theorem on the different.
    pub(crate) fn field_discriminant(&self, valuation: u64) -> Result<u64> {
        let tame: u64 = self.factors.iter().map(|factor| ((factor.e - 1) * factor.f) as u64).sum();
        let is_tame = self.factors.iter().all(|factor| !Integer::from(factor.e).is_multiple_of(self.p));
        let least = tame + 2 * self.tree.index;
        let agrees = if is_tame { valuation == least } else { valuation > least };
        ensure(agrees, "the discriminant of a family contradicts a tree")?;
        Ok(valuation - 2 * self.tree.index)
    }

    /// The facts of the centre, where v(Δ) is `valuation`, without a basis and v(i(K)).
    pub(crate) fn facts(&self, valuation: u64, options: &CaseOptions) -> Result<Facts> {
        let splitting = self.factors.iter().map(|factor| (factor.e, factor.f));
        Ok(Facts::new(self.field_discriminant(valuation)?, splitting, self.p, options))
    }

    /// v(i(K)) at the centre; `None` if the search for it is too long.
    pub(crate) fn field_index(&self) -> Result<Option<u64>> {
        field_index_valuation(&self.tree, self.p)
    }

    /// The p-integral basis of the centre, in Hermite form.
    pub(crate) fn basis(&self) -> Result<Vec<BasisElement>> {
        let max_min = MaxMin::of_order(&self.tree)?;
        let exponents = max_min.exponents();
        let numerators = max_min.numerators(|degree| exponents[degree] > 0)?;
        let element = |(degree, numerator): (usize, Option<IntPoly>)| BasisElement {
            numerator: numerator.unwrap_or_else(|| IntPoly::one().shift_up(degree)),
            exponent: exponents[degree],
        };
        Ok(hermite(numerators.into_iter().enumerate().map(element), self.p))
    }

    /// Whether the elements of `basis`, which are integral for the centre, are so at the stable factors of every member.
    ///
    /// Let φ be close to such a factor of the centre. An element `Σ aⱼφʲ / p^ν` is integral wherever φ has a
    /// high enough value. At a root of f + g that value is the one of `(f + g) mod φ`, less the cofactor's.
    pub(crate) fn keeps_integral(&self, basis: &[BasisElement], split: &mut SplitChoice<'_>) -> Result<bool> {
        let Some(highest) =
            basis.last().map(|element| element.exponent as i64).filter(|&highest| highest > 0)
        else {
            return Ok(true);
        };
        let mut all_integral = true;
        for (leaf, _) in self.tree.leaves.iter().zip(&self.factors).filter(|(_, factor)| factor.is_stable) {
            let (mut approximation, e) = (self.tree.approximation(leaf)?, leaf.e as i64);
            approximation.lift_to(highest * e)?;
            let (type_, key) = (approximation.type_(), approximation.key());
            let needs = |element: &BasisElement| {
                let lack =
                    |(j, value): (i64, i64)| (element.exponent as i64 * e - value + j - 1).div_euclid(j);
                points(type_, key, &element.numerator).into_iter().filter(|&(j, _)| j > 0).map(lack).max()
            };
            let Some(needed) = basis.iter().filter(|element| element.exponent > 0).filter_map(needs).max()
            else {
                continue;
            };
            for term in &self.family.terms {
                let remainder = type_.value(&term.polynomial.div_rem(key).1);
                let value = remainder.map(|value| value + term.digits as i64 * e);
                if let Some(value) = value.filter(|value| value - leaf.separation.cofactor_value < needed) {
                    split.propose(term.monomial, value, e);
                    all_integral = false;
                }
            }
        }
        Ok(all_integral)
    }
}
