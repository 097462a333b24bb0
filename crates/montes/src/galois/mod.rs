//! Automorphisms, subfields and splitting fields. They rest on [`crate::factoring`], and need no ring of integers.

mod automorphisms;
mod blocks;
mod frobenius;
mod group_order;
mod split;
mod splitting_field;
mod subfields;
mod tower;
mod unity;

pub(crate) use automorphisms::{Automorphisms, normal_roots};
pub use splitting_field::SplittingField;
pub use subfields::{Subfield, Subfields};

/// A group of permutations in which only the identity fixes the point 0.
pub(crate) struct Group {
    generators: Vec<Vec<u32>>,
    /// For each point, the element that takes 0 there.
    elements: Vec<Option<Vec<u32>>>,
    order: usize,
}

impl Group {
    fn trivial(points: usize) -> Group {
        let elements = (0..points).map(|point| (point == 0).then(|| (0..points as u32).collect())).collect();
        Group { generators: Vec::new(), elements, order: 1 }
    }

    fn reaches(&self, point: usize) -> bool {
        self.elements[point].is_some()
    }

    fn add(&mut self, generator: Vec<u32>) {
        self.generators.push(generator);
        let mut orbit: Vec<usize> = (0..self.elements.len()).filter(|&point| self.reaches(point)).collect();
        while let Some(point) = orbit.pop() {
            for generator in &self.generators {
                let image = generator[point] as usize;
                if self.elements[image].is_none() {
                    self.elements[image] =
                        self.elements[point].as_ref().map(|element| compose(generator, element));
                    self.order += 1;
                    orbit.push(image);
                }
            }
        }
    }

    fn is_abelian(&self) -> bool {
        self.generators.iter().all(|a| self.generators.iter().all(|b| a[b[0] as usize] == b[a[0] as usize]))
    }
}

/// The permutation `inner`, followed by `outer`.
fn compose(outer: &[u32], inner: &[u32]) -> Vec<u32> {
    inner.iter().map(|&point| outer[point as usize]).collect()
}

fn gcd(a: usize, b: usize) -> usize {
    if b == 0 { a } else { gcd(b, a % b) }
}
