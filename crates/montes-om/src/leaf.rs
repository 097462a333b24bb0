//! The leaves of the tree: prime ideals, or *bundles* of them that have the same polygons and that
//! nothing has needed to tell apart (see [`Detail`](crate::Detail)).

use std::sync::Arc;

use crate::base::{LocalBase, Polynomial};
use crate::lifting::{Approximation, Separation};
use crate::node::{Branch, Node, descend};
use crate::obstacle::Attempt;
use crate::polygon::Side;
use crate::residue::Residue;
use crate::types::Type;
use crate::value::Value;
use montes_arith::sync::{Cache, Once};

/// A complete type. It stands for one factor of the polynomial over the completion of the base, with the
/// e and f of \[GMN\], Theorem 2.2.
pub struct Leaf<B: LocalBase> {
    /// The ramification index.
    pub e: usize,
    /// The residue degree over the base; for a bundle, the sum of these.
    pub f: usize,
    /// False for a bundle.
    pub is_prime_ideal: bool,
    /// The values that separate its local factor from the others, which Newton's lifting needs.
    pub separation: Separation,
    /// The forks between the root and this leaf.
    pub(crate) path: Vec<Turn<B>>,
    /// A lift of the factor modulo p, if it generates the prime ideal together with p.
    pub kummer_generator: Option<Arc<B::Poly>>,
    /// The best approximation that a valuation has needed.
    pub(crate) lifted: Cache<Option<Arc<Approximation<B>>>>,
    /// The type and the key of the last polygon.
    type_: Arc<Type<B>>,
    key: Arc<B::Poly>,
    /// The side and the factor ψ that complete them, unless `key` approximates the factor already.
    last: Option<(Side, Vec<Residue>)>,
    completed: Once<(Arc<Type<B>>, B::Poly)>,
}

/// The branch that the path to a leaf takes at a node with several branches.
pub(crate) struct Turn<B: LocalBase> {
    pub(crate) key: Arc<B::Poly>,
    /// The value of the key on this branch, or a lower bound that exceeds its value on the others.
    pub(crate) value: Value,
    pub(crate) branch: usize,
}

/// A polynomial of an Okutsu frame.
pub struct FrameKey<B: LocalBase> {
    /// x, or a key of the leaf's type.
    pub key: Arc<B::Poly>,
    /// Its value at the leaf.
    pub value: Value,
}

impl<B: LocalBase> FrameKey<B> {
    /// The positive exponents of the monomial in the keys of `frame` that has this degree, with each
    /// exponent as small as can be: the digits of the degree in mixed radix (\[GMN\], Lemma 3.3).
    pub fn powers_of_degree(frame: &[Self], mut degree: usize) -> impl Iterator<Item = (&Self, usize)> {
        frame.iter().rev().filter_map(move |member| {
            let exponent = degree / member.key.degree();
            degree %= member.key.degree();
            (exponent > 0).then_some((member, exponent))
        })
    }
}

impl<B: LocalBase> Leaf<B> {
    /// The degree of the factor.
    pub fn degree(&self) -> usize {
        self.e * self.f
    }

    /// The position, among the factors of f modulo p, of the one that this leaf lies over.
    pub fn factor_modulo_p(&self) -> usize {
        self.path[0].branch
    }

    /// A number that divides the degree of each irreducible local factor at this leaf.
    pub fn degree_unit(&self) -> usize {
        if self.is_prime_ideal { self.degree() } else { self.e }
    }

    /// The Okutsu frame: x and the keys of degree below the factor's, ascending. Each degree divides the
    /// next, and no monic polynomial of lower degree than the factor has a higher value than the monomial
    /// of its degree in these. That is Okutsu's theorem, on which \[S\] rests. For an irreducible local factor,
    /// \[GMN\], Theorem 4.4, gives another basis, from quotients.
    pub fn frame(&self) -> Vec<FrameKey<B>> {
        let mut frame: Vec<FrameKey<B>> = Vec::new();
        if let Some((side, _)) = self.last.as_ref().filter(|_| self.key.degree() < self.degree()) {
            let value = Value { numerator: side.h, denominator: self.e as i64 };
            frame.push(FrameKey { key: self.key.clone(), value });
        }
        frame.extend(self.type_.levels().map(|(level, value)| FrameKey { key: level.key.clone(), value }));
        if frame.last().map_or(self.degree(), |lowest| lowest.key.degree()) > 1 {
            frame.push(FrameKey { key: Arc::new(self.type_.base.x()), value: Value::ZERO });
        }
        frame.reverse();
        frame
    }

    /// The valuation of the index of the factor itself, whose integral basis is those monomials.
    pub fn own_index(&self) -> u64 {
        let (frame, e) = (self.frame(), self.e as i64);
        let value = |degree| -> i64 {
            let powers = FrameKey::powers_of_degree(&frame, degree);
            powers.map(|(member, exponent)| exponent as i64 * member.value.in_units(e)).sum()
        };
        (0..self.degree()).map(|degree| (value(degree) / e) as u64).sum()
    }

    /// The complete type, whose residue ring is the residue field, and its representative (step 5 of the
    /// main loop). They are built when first needed, since a large residue field is costly.
    pub(crate) fn complete(&self) -> Attempt<(Arc<Type<B>>, B::Poly)> {
        let Some((side, psi)) = &self.last else {
            return Ok((self.type_.clone(), (*self.key).clone()));
        };
        let complete = || {
            Ok((self.type_.extend(&self.key, side, psi)?, self.type_.representative(&self.key, side, psi)?))
        };
        self.completed.get_or_try_init(complete).cloned()
    }
}

/// A walk through the record of the main loop, depth first.
pub(crate) struct Walk<B: LocalBase> {
    pub(crate) leaves: Vec<Leaf<B>>,
    /// The sum of the polygons' shares of the index.
    pub(crate) index: u64,
    pub(crate) has_jumped: bool,
    path: Vec<Turn<B>>,
}

impl<B: LocalBase> Walk<B> {
    pub(crate) fn through(base: &Arc<B>, branches: &[Branch<B>]) -> Attempt<Self> {
        let mut walk = Walk { leaves: Vec::new(), path: Vec::new(), index: 0, has_jumped: false };
        let x = Arc::new(base.x());
        for (number, Branch { factor, node }) in branches.iter().enumerate() {
            walk.path = vec![Turn { key: x.clone(), value: Value::ZERO, branch: number }];
            let first = walk.leaves.len();
            let key = node.as_ref().map_or_else(|| Arc::new(base.lift(&factor.psi)), |node| node.key.clone());
            if let Some(node) = node {
                walk.node(node, factor.irreducible);
            } else {
                // Hensel's lemma: a simple factor modulo p is prime to all the others.
                let separation = Separation { cofactor_value: 0, cut: 0, first_value: 1 };
                walk.leaf(&Type::order_zero(base, &factor.psi)?, &key, None, factor.irreducible, separation);
            }
            // The key is a unit at the other leaves. Here it must be a uniformiser, unless p is one.
            let side = node.as_ref().map(|node| node.edges[0].side);
            if let [leaf] = &mut walk.leaves[first..]
                && (leaf.e == 1 || side.is_some_and(|side| side.h == 1 && side.e == leaf.e))
            {
                leaf.kummer_generator = Some(key);
            }
        }
        Ok(walk)
    }

    /// `in_field` says whether the node's residue ring is known to be a field.
    fn node(&mut self, node: &Node<B>, in_field: bool) {
        self.index += node.index;
        self.has_jumped |= node.accelerated;
        let forks = node.edges.len() > 1 || node.edges[0].branches.len() > 1;
        let (depth, mut ways) = (self.path.len(), 0..);
        for edge in &node.edges {
            let side = edge.side;
            let value = Value { numerator: side.h, denominator: node.type_.ramification * side.e as i64 };
            let mut turn = |walk: &mut Self| {
                walk.path.truncate(depth);
                let way = ways.next().filter(|_| forks);
                walk.path.extend(way.map(|branch| Turn { key: node.key.clone(), value, branch }));
            };
            if edge.residual.is_empty() {
                turn(self);
                // The key is the approximation, and a₁ the cofactor. The next side has the nearest other roots.
                let next = node.edges[1].side;
                let cut = (next.h as u64).div_ceil(next.e as u64) as i64;
                let separation = Separation { cofactor_value: next.height, cut, first_value: side.h };
                self.leaf(&node.type_, &node.key, None, in_field, separation);
            }
            for Branch { factor, node: child } in &edge.branches {
                turn(self);
                let in_field = in_field && factor.irreducible;
                if let Some(child) = child {
                    descend(|| self.node(child, in_field));
                    continue;
                }
                // The representative Φ has terms of value e·f·h. The term a₁Φ of f has the value of the
                // intercept, and a₁ is the cofactor.
                let cut = (side.e * factor.degree()) as i64 * side.h;
                let separation =
                    Separation { cofactor_value: side.intercept() - cut, cut, first_value: cut + 1 };
                self.leaf(&node.type_, &node.key, Some((side, factor.psi.clone())), in_field, separation);
            }
        }
    }

    fn leaf(
        &mut self,
        type_: &Arc<Type<B>>,
        key: &Arc<B::Poly>,
        last: Option<(Side, Vec<Residue>)>,
        is_prime_ideal: bool,
        separation: Separation,
    ) {
        self.leaves.push(Leaf {
            e: type_.ramification as usize * last.as_ref().map_or(1, |(side, _)| side.e),
            f: type_.residue_degree() * last.as_ref().map_or(1, |(_, psi)| psi.len() - 1),
            is_prime_ideal,
            separation,
            path: self.path.iter().map(|turn| Turn { key: turn.key.clone(), ..*turn }).collect(),
            kummer_generator: None,
            lifted: Cache::default(),
            type_: type_.clone(),
            key: key.clone(),
            last,
            completed: Once::new(),
        });
    }
}
