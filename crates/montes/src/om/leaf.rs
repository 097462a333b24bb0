//! The leaves of the tree: prime ideals, or bundles of them with the same polygons.

use std::sync::{Arc, Mutex, OnceLock};

use montes_arith::IntPoly;

use super::polygon::Side;
use super::residue::{Residue, from_constants};
use super::tree::{Branch, Node, descend};
use super::types::Type;
use super::{Approximation, Attempt, Base, Value};

/// A complete type. It stands for one factor of the polynomial over Z_p.
pub(crate) struct Leaf {
    /// The ramification index.
    pub(crate) e: usize,
    /// The residue degree; for a bundle, the sum of these.
    pub(crate) f: usize,
    /// False for a bundle.
    pub(crate) is_prime_ideal: bool,
    /// The forks between the root and this leaf.
    pub(crate) path: Vec<Turn>,
    /// The value here, in units of 1/e, of the product of the other leaves' factors.
    pub(crate) cofactor_value: i64,
    /// The first approximation of the factor has at least this value here, in the same units.
    pub(super) first_value: i64,
    /// No approximation has a higher value than this at any other leaf.
    pub(crate) cut: i64,
    /// A lift of the factor modulo p, if it generates the prime ideal together with p.
    pub(crate) kummer_generator: Option<Arc<IntPoly>>,
    /// The best approximation that a valuation has needed, with a value that it reaches.
    pub(crate) lifted: Mutex<Option<Arc<(i64, Approximation)>>>,
    type_: Arc<Type>,
    key: Arc<IntPoly>,
    /// The last side and factor, unless `key` approximates the factor already.
    last: Option<(Side, Vec<Residue>)>,
    completed: OnceLock<(Arc<Type>, IntPoly)>,
}

/// The way that a leaf takes at a fork.
#[derive(Clone)]
pub(crate) struct Turn {
    pub(crate) key: Arc<IntPoly>,
    /// The value of the key on this branch, or a lower bound that exceeds its value on the others.
    pub(crate) value: Value,
    pub(crate) branch: usize,
}

impl Leaf {
    /// The degree of the factor.
    pub(crate) fn degree(&self) -> usize {
        self.e * self.f
    }

    /// A number that divides the degree of each irreducible factor over Z_p at this leaf.
    pub(crate) fn degree_unit(&self) -> usize {
        if self.is_prime_ideal { self.degree() } else { self.e }
    }

    /// The Okutsu frame: x and the keys of degree below the factor's, ascending, with their values.
    /// Each degree divides the next.
    pub(crate) fn frame(&self) -> Vec<(Arc<IntPoly>, Value)> {
        let mut frame = Vec::new();
        if let Some((side, _)) = self.last.as_ref().filter(|_| self.key.degree() < self.degree()) {
            frame.push((self.key.clone(), Value { numerator: side.h, denominator: self.e as i64 }));
        }
        frame.extend(self.type_.levels().map(|(level, value)| (level.key.clone(), value)));
        if frame.last().map_or(self.degree(), |(key, _)| key.degree()) > 1 {
            frame.push((Arc::new(IntPoly::x()), Value::ZERO));
        }
        frame.reverse();
        frame
    }

    /// The valuation of the index of the factor itself.
    pub(crate) fn own_index(&self) -> u64 {
        let frame = self.frame();
        let value = |mut degree: usize| {
            frame.iter().rev().fold(0, |sum, (key, value)| {
                let exponent = degree / key.degree();
                degree %= key.degree();
                sum + exponent as u64 * value.in_units(self.e as i64) as u64
            })
        };
        (0..self.degree()).map(|degree| value(degree) / self.e as u64).sum()
    }

    /// The complete type, whose residue ring is the residue field, and the first approximation.
    /// They are built when first needed, since a large residue field is costly.
    pub(super) fn complete(&self) -> Attempt<(Arc<Type>, IntPoly)> {
        let Some((side, psi)) = &self.last else {
            return Ok((self.type_.clone(), (*self.key).clone()));
        };
        if let Some(completed) = self.completed.get() {
            return Ok(completed.clone());
        }
        let type_ = self.type_.extend(&self.key, side, psi)?;
        let key = self.type_.representative(&self.key, side, psi)?;
        Ok(self.completed.get_or_init(|| (type_, key)).clone())
    }
}

/// The leaves, depth first, and the index.
pub(super) fn collect(base: &Arc<Base>, branches: &[Branch]) -> Attempt<(Vec<Leaf>, u64)> {
    let mut walk = Walk { leaves: Vec::new(), path: Vec::new(), index: 0 };
    let x = Arc::new(IntPoly::x());
    for (number, Branch { factor, node }) in branches.iter().enumerate() {
        walk.path = vec![Turn { key: x.clone(), value: Value::ZERO, branch: number }];
        let first = walk.leaves.len();
        let key = match node {
            Some(node) => {
                walk.node(node, factor.irreducible);
                node.key.clone()
            }
            None => {
                let key = Arc::new(from_constants(&factor.psi));
                walk.leaf(&Type::order_zero(base, &factor.psi)?, &key, None, factor.irreducible, (0, 0, 1));
                key
            }
        };
        let slope = node.as_ref().map(|node| (node.edges[0].side.h, node.edges[0].side.e));
        if let [leaf] = &mut walk.leaves[first..]
            && (leaf.e == 1 || slope == Some((1, leaf.e)))
        {
            leaf.kummer_generator = Some(key);
        }
    }
    Ok((walk.leaves, walk.index))
}

struct Walk {
    leaves: Vec<Leaf>,
    path: Vec<Turn>,
    index: u64,
}

impl Walk {
    /// `in_field` says whether the node's residue ring is known to be a field.
    fn node(&mut self, node: &Node, in_field: bool) {
        self.index += node.index;
        let forks = node.edges.len() > 1 || node.edges[0].branches.len() > 1;
        let (depth, mut ways) = (self.path.len(), 0..);
        for edge in &node.edges {
            let side = edge.side;
            let value = Value { numerator: side.h, denominator: node.type_.ramification * side.e as i64 };
            let mut turn = |walk: &mut Walk| {
                walk.path.truncate(depth);
                walk.path.extend(ways.next().filter(|_| forks).map(|branch| Turn {
                    key: node.key.clone(),
                    value,
                    branch,
                }));
            };
            if edge.residual.is_empty() {
                turn(self);
                let next = node.edges[1].side;
                let cut = (next.h as u64).div_ceil(next.e as u64) as i64;
                self.leaf(&node.type_, &node.key, None, in_field, (next.height, cut, side.h));
            }
            for Branch { factor, node: child } in &edge.branches {
                turn(self);
                let in_field = in_field && factor.irreducible;
                if let Some(child) = child {
                    descend(|| self.node(child, in_field));
                } else {
                    let cut = (side.e * (factor.psi.len() - 1)) as i64 * side.h;
                    let last = Some((side, factor.psi.clone()));
                    self.leaf(&node.type_, &node.key, last, in_field, (side.intercept() - cut, cut, cut + 1));
                }
            }
        }
    }

    fn leaf(
        &mut self,
        type_: &Arc<Type>,
        key: &Arc<IntPoly>,
        last: Option<(Side, Vec<Residue>)>,
        is_prime_ideal: bool,
        (cofactor_value, cut, first_value): (i64, i64, i64),
    ) {
        let (e, f) = last.as_ref().map_or((1, 1), |(side, psi)| (side.e, psi.len() - 1));
        self.leaves.push(Leaf {
            e: type_.ramification as usize * e,
            f: type_.ring.dimension() * f,
            is_prime_ideal,
            path: self.path.clone(),
            cofactor_value,
            first_value,
            cut,
            kummer_generator: None,
            lifted: Mutex::default(),
            type_: type_.clone(),
            key: key.clone(),
            last,
            completed: OnceLock::new(),
        });
    }
}
