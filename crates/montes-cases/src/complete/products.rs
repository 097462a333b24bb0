//! Boxes that one congruence on a product states together, such as a₂b₂ ≡ 1 mod 4.
//!
//! The formats for programs have no such condition, so there the boxes stay apart.

use std::collections::{BTreeMap, BTreeSet};

use montes_arith::NumberTheory;

use super::cover::Box;
use super::sets::{Constraint, Units};
use crate::Integer;
use crate::cell::Congruence;

/// The greatest modulus of such a congruence.
const LARGEST_MODULUS: i64 = 200;

/// The members that meet `constraints`, and at which `x^exponent·y` is one of `units`. Here x and y are the unit
/// parts of the coordinates at `places`.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Product {
    pub(super) constraints: Vec<Constraint>,
    pub(super) places: [usize; 2],
    pub(super) exponent: u64,
    pub(super) units: Units,
}

/// For each of `boxes`, the product that is its union with other boxes of the same facts, if there is one.
/// Only the first `usable` coordinates may be factors of a product.
pub(super) fn products(boxes: &[Box], usable: usize, p: &Integer) -> Vec<Option<Product>> {
    // Boxes that differ only in the units of two coordinates.
    let mut groups: BTreeMap<_, Vec<usize>> = BTreeMap::new();
    for (place, own) in boxes.iter().enumerate() {
        let with_units: Vec<usize> = (0..usable).filter(|&i| own.constraints[i].units.digits > 0).collect();
        if let [i, j] = with_units[..] {
            let mut rest = own.constraints.clone();
            rest[i].units = (&Congruence::FREE).into();
            rest[j].units = (&Congruence::FREE).into();
            groups.entry((own.facts, own.discriminant, [i, j], rest)).or_default().push(place);
        }
    }
    let mut products = vec![None; boxes.len()];
    for ((_, _, [i, j], rest), places) in groups.into_iter().filter(|(_, places)| places.len() > 1) {
        let group: Vec<&Box> = places.iter().map(|&place| &boxes[place]).collect();
        let found = [[i, j], [j, i]].into_iter().filter_map(|pair| union(&group, pair, &rest, p));
        let best = found.min_by_key(|own| (own.constraints[own.places[0]].units.digits, own.exponent));
        places.into_iter().for_each(|place| products[place].clone_from(&best));
    }
    products
}

/// The union of `group` as a product, if it is one. The boxes meet `rest`, and have units only at `places` besides.
fn union(group: &[&Box], places: [usize; 2], rest: &[Constraint], p: &Integer) -> Option<Product> {
    let digits = group.iter().flat_map(|own| places.map(|i| own.constraints[i].units.digits)).max()?;
    let modulus = Some(p.pow(digits)).filter(|modulus| *modulus <= LARGEST_MODULUS)?;
    let all = (1u64..).map(Integer::from).take_while(|unit| *unit < modulus);
    let all: Vec<Integer> = all.filter(|unit| !unit.is_multiple_of(p)).collect();
    let lifts = |units: &Units| -> Vec<Integer> {
        all.iter().filter(|unit| units.residues.contains(&unit.modulo(&units.modulus))).cloned().collect()
    };
    // For each x, the y that go with it.
    let mut fibres: BTreeMap<Integer, BTreeSet<Integer>> = BTreeMap::new();
    for own in group {
        let [xs, ys] = places.map(|i| lifts(&own.constraints[i].units));
        xs.into_iter().for_each(|x| fibres.entry(x).or_default().extend(ys.iter().cloned()));
    }
    let (exponent, residues) = (1..all.len() as u64).find_map(|exponent| {
        let mut images = fibres.iter().map(|(x, ys)| -> BTreeSet<Integer> {
            ys.iter().map(|y| (x.pow(exponent) * y).modulo(&modulus)).collect()
        });
        let first = images.next()?;
        images.all(|image| image == first).then_some((exponent, first))
    })?;
    // The same set of units, modulo the least power of p.
    let coarsest = |residues: BTreeSet<Integer>| {
        let modulo = |digits: u64| {
            let modulus = p.pow(digits);
            Units { digits, residues: residues.iter().map(|unit| unit.modulo(&modulus)).collect(), modulus }
        };
        (0..=digits).map(modulo).find(|units| lifts(units).len() == residues.len())
    };
    let mut constraints = rest.to_vec();
    constraints[places[0]].units = coarsest(fibres.keys().cloned().collect())?;
    Some(Product {
        constraints,
        places,
        exponent,
        units: coarsest(residues).filter(|units| units.digits > 0)?,
    })
}
