//! The relations, and the congruences of squares that they multiply to.

use std::collections::HashMap;
use std::collections::hash_map::Entry;

use super::base::FactorBase;
use super::nullspace::dependencies;
use crate::monitor::{self, Interrupted};
use crate::{Integer, NumberTheory};

/// The columns of the factors −1 and 2 of a relation.
pub(super) const SIGN_COLUMN: u32 = 0;
pub(super) const TWO_COLUMN: u32 = 1;

/// The column of the prime at a place of the base.
pub(super) fn column(place: usize) -> u32 {
    place as u32 + 2
}

/// Modulo n, root² is the large prime times the factors of the columns.
pub(super) struct Relation {
    pub(super) root: Integer,
    /// With multiplicity.
    pub(super) columns: Vec<u32>,
    /// 1 if there is none.
    pub(super) large_prime: u64,
}

#[derive(Default)]
pub(super) struct Relations {
    /// In these the large prime stands for its square.
    complete: Vec<Relation>,
    /// The first relation with each large prime.
    partial: HashMap<u64, Relation>,
}

impl Relations {
    /// The number of complete relations.
    pub(super) fn len(&self) -> usize {
        self.complete.len()
    }

    pub(super) fn extend(&mut self, relation: Option<Relation>) {
        let Some(mut relation) = relation else { return };
        if relation.large_prime > 1 {
            match self.partial.entry(relation.large_prime) {
                Entry::Vacant(entry) => {
                    entry.insert(relation);
                    return;
                }
                Entry::Occupied(first) if first.get().root.abs() == relation.root.abs() => return,
                Entry::Occupied(first) => {
                    relation.root *= &first.get().root;
                    relation.columns.extend(&first.get().columns);
                }
            }
        }
        self.complete.push(relation);
    }

    /// `n` as a product of as many factors as the relations tell apart.
    pub(super) fn factors(&self, n: &Integer, base: &FactorBase) -> Result<Vec<Integer>, Interrupted> {
        let width = column(base.primes.len()) as usize;
        let rows: Vec<&[u32]> = self.complete.iter().map(|relation| &relation.columns[..]).collect();
        let sets = dependencies(&rows, width)?;
        let (mut primes, mut composites) = (Vec::new(), vec![n.clone()]);
        for bit in (0..64).filter(|bit| sets.iter().any(|set| set >> bit & 1 == 1)) {
            monitor::checkpoint()?;
            let chosen = self.complete.iter().zip(&sets).filter(|(_, set)| *set >> bit & 1 == 1);
            let difference = difference_of_roots(chosen.map(|(relation, _)| relation), n, base);
            for composite in std::mem::take(&mut composites) {
                let divisor = composite.gcd(&difference);
                if divisor.is_one() || divisor == composite {
                    composites.push(composite);
                    continue;
                }
                for part in [composite.div_exact(&divisor), divisor] {
                    let settled = part.bits() <= 64 || part.is_probable_prime();
                    if settled { &mut primes } else { &mut composites }.push(part);
                }
            }
            if composites.is_empty() {
                break;
            }
        }
        primes.append(&mut composites);
        Ok(primes)
    }
}

/// x − y, where x² ≡ y² mod n is the product of these relations.
fn difference_of_roots<'a>(
    relations: impl Iterator<Item = &'a Relation>,
    n: &Integer,
    base: &FactorBase,
) -> Integer {
    let mut exponents = vec![0u32; column(base.primes.len()) as usize];
    let (mut x, mut y) = (Integer::ONE, Integer::ONE);
    let multiply = |product: &mut Integer, factor: &Integer| {
        *product *= factor;
        if product.bits() > 1024 {
            *product = product.modulo(n);
        }
    };
    for relation in relations {
        multiply(&mut x, &relation.root);
        multiply(&mut y, &relation.large_prime.into());
        relation.columns.iter().for_each(|&column| exponents[column as usize] += 1);
    }
    for (&prime, &exponent) in [2].iter().chain(&base.primes).zip(&exponents[TWO_COLUMN as usize..]) {
        multiply(&mut y, &Integer::from(prime).pow((exponent / 2).into()));
    }
    debug_assert!((&x * &x - &y * &y).is_multiple_of(n));
    x - y
}
