//! The shortest generators of the field in a lattice.
//!
//! The search runs in doubles, and again with more digits whenever an error bound leaves a doubt.

use std::cell::Cell;

use montes_arith::numeric::Real;

use super::enumeration::{Shape, walk};
use super::lattice::Lattice;
use super::space::{Point, Space, Stop, precise_enough};
use super::subfields::{Subfields, adjoin, unit_vector};
use super::ties::{Candidate, conjugates_in_field};
use crate::Result;
use crate::error::ensure;

/// What is searched for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Aim {
    /// A short generator, within a budget that is polynomial in the degree.
    Short,
    /// All generators of least T2.
    Shortest,
}

/// Generators whose T2 differ by less than 1, one for each polynomial.
pub(super) struct Generators {
    pub(super) candidates: Vec<Candidate>,
    /// A bound on the number of conjugates of a difference of their T2, or `None` if they are known to be tied.
    pub(super) conjugates: Option<u64>,
    /// Whether every polynomial of least T2 is among them.
    pub(super) is_exhaustive: bool,
}

/// From this degree on, a search that takes long is begun again on a basis that is reduced in larger blocks.
const BLOCK_DEGREE: u64 = 36;
const BLOCKS: [usize; 7] = [10, 16, 20, 24, 28, 32, 36];

pub(super) fn generators(lattice: &mut Lattice<'_>, aim: Aim) -> Result<Generators> {
    let n = lattice.degree() as u64;
    if aim == Aim::Short {
        // Here LLL often misses a generator that is far shorter than the others, and small blocks cost little.
        if (BLOCK_DEGREE..=2 * BLOCK_DEGREE).contains(&n) {
            lattice.improve(BLOCKS[0])?;
        }
        return search_precisely(lattice, 64 * n * n, (256 / n as usize).max(2));
    }
    let mut nodes = n.pow(3);
    for block in BLOCKS.into_iter().filter(|_| n >= BLOCK_DEGREE) {
        let found = search_precisely(lattice, nodes, usize::MAX)?;
        if found.is_exhaustive {
            return Ok(found);
        }
        lattice.improve(block)?;
        nodes *= 4;
    }
    search_precisely(lattice, u64::MAX, usize::MAX)
}

/// Enumerates at most this many `nodes` and keeps up to the `most` generators, at rising precision until the error bounds decide.
fn search_precisely(lattice: &mut Lattice<'_>, nodes: u64, most: usize) -> Result<Generators> {
    let decided = |attempt: Result<Generators, Stop>| match attempt {
        Ok(found) => Some(Ok(found)),
        Err(Stop::Failed(error)) => Some(Err(error)),
        Err(Stop::Imprecise) => None,
    };
    while let Some(space) = lattice.in_doubles() {
        if let Some(outcome) = decided(search(lattice, &space, nodes, most)) {
            return outcome;
        }
        if !lattice.is_coarse() {
            break;
        }
        lattice.refine(0)?;
    }
    let mut bits = 64;
    loop {
        let space = lattice.in_floats(bits)?;
        if let Some(outcome) = decided(search(lattice, &space, nodes, most)) {
            return outcome;
        }
        bits *= 4;
    }
}

/// A vector that generates the field, and about its T2.
struct Found<R> {
    vector: Vec<i64>,
    length: R,
}

/// The enumeration for the shortest generators, at the precision of `space`.
fn search<R: Real>(
    lattice: &mut Lattice<'_>,
    space: &Space<R>,
    nodes: u64,
    most: usize,
) -> Result<Generators, Stop> {
    let (n, shape) = (space.degree(), Shape::new(space).ok_or(Stop::Imprecise)?);
    let first = first_generator(space, &shape)?;
    // Every integer in the margin of the bound would be added to every vector.
    precise_enough(first.length.times(&shape.slack) < R::of(n as f64))?;
    let widened = |length: &R| length.plus(&length.times(&shape.slack).scaled(3.0));
    let budget = Cell::new(nodes);
    let (mut subfields, mut root_of_unity) = (None, None);
    let (bound, mut found) = (widened(&first.length), vec![first]);
    let mut visit = |vector: &[i64], length: &R, bound: &mut R| {
        budget.set(budget.get().saturating_sub(n as u64));
        let point = space.point(vector);
        let twins = point.twins();
        if !twins.is_empty() {
            let subfields = subfields.get_or_insert_with(|| Subfields::new(space));
            return subfields.depth(lattice, vector, &point, &twins);
        }
        // By Kronecker's theorem only roots of unity have T2 = n, and those that generate share a polynomial up to sign.
        if *length < R::of(n as f64 + 0.01) && lattice.polynomial(vector)?.cyclotomic_order().is_some() {
            root_of_unity = Some(Found { vector: vector.to_vec(), length: length.clone() });
            return Ok(n);
        }
        if widened(length) < *bound {
            *bound = widened(length);
            found.retain(|other| other.length <= *bound);
        }
        if found.first().is_none_or(|other| other.vector != vector) {
            found.push(Found { vector: vector.to_vec(), length: length.clone() });
        }
        Ok(0)
    };
    let is_complete = walk(&shape.form, bound, &budget, &mut visit)?;
    // Of the vectors that may be shortest, keep one candidate for each polynomial up to sign.
    let mut vectors = nearly_shortest(space, root_of_unity.map_or(found, |root| vec![root]))?;
    let is_exhaustive = is_complete && vectors.len() <= most;
    vectors.truncate(if is_complete { most } else { 2 });
    let mut candidates: Vec<Candidate> = Vec::new();
    for vector in &vectors {
        let polynomial = lattice.polynomial(vector)?;
        let known = candidates.iter().position(|known| known.has_up_to_sign(&polynomial));
        let place = known.unwrap_or_else(|| {
            candidates.push(Candidate::new(polynomial));
            candidates.len() - 1
        });
        candidates[place].vectors.push(vector.clone());
    }
    // Where T2 is an integer, lengths that differ by less than 1 are equal.
    if candidates.len() == 1 || space.real() == n || is_cm(lattice, space, &shape, &vectors[0])? {
        return Ok(Generators { candidates, conjugates: None, is_exhaustive });
    }
    // An exhaustive search has met every image of a shortest generator under an automorphism.
    let automorphisms =
        candidates.iter().filter(|_| is_exhaustive).map(Candidate::known_roots).fold(1, usize::max);
    ensure(n.is_multiple_of(automorphisms), "the automorphisms are no group")?;
    let conjugates = Some(conjugates_in_field(n, space.real(), automorphisms));
    Ok(Generators { candidates, conjugates, is_exhaustive })
}

/// A short generator: short basis vectors are joined until they generate, and then others are added or taken
/// away while that helps. Its last nonzero weight is positive, as in the enumeration.
fn first_generator<R: Real>(space: &Space<R>, shape: &Shape<R>) -> Result<Found<R>, Stop> {
    let (n, gram) = (space.degree(), &shape.gram);
    let mut order: Vec<usize> = (1..n).collect();
    order.sort_by(|&i, &j| gram[i][i].partial_cmp(&gram[j][j]).unwrap_or(std::cmp::Ordering::Equal));
    let generator = |vector: Vec<i64>| {
        let point = space.point(&vector);
        point.twins().is_empty().then(|| Found { vector, length: point.length() })
    };
    let (mut joined, mut rest) = (unit_vector(n, order[0]), order[1..].iter());
    let mut best = loop {
        match generator(joined.clone()) {
            Some(found) => break found,
            None => joined = adjoin(space, joined, &unit_vector(n, *rest.next().ok_or(Stop::Imprecise)?))?,
        }
    };
    let mut shorter = order.iter().take_while(|&&i| gram[i][i] < best.length);
    if let Some(single) = shorter.find_map(|&i| generator(unit_vector(n, i))) {
        best = single;
    }
    // A gain has to be above the rounding, or the descent could go round.
    let least_gain = best.length.times(&shape.slack);
    let step = |best: &Found<R>, i: usize| {
        let terms = best.vector.iter().zip(&gram[i]).filter(|&(&weight, _)| weight != 0);
        let product = terms.fold(R::of(0.0), |sum, (&weight, entry)| sum.plus(&entry.scaled(weight as f64)));
        (product.magnitude().scaled(2.0).minus(&gram[i][i]) > least_gain).then_some(())?;
        let mut vector = best.vector.clone();
        vector[i] += if product > R::of(0.0) { -1 } else { 1 };
        generator(vector)
    };
    while let Some(better) = (0..n).rev().find_map(|i| step(&best, i)) {
        best = better;
    }
    if best.vector.iter().rfind(|&&weight| weight != 0).is_some_and(|&weight| weight < 0) {
        best.vector.iter_mut().for_each(|weight| *weight = -*weight);
    }
    Ok(best)
}

/// The vectors that may be the shortest of those found. Their T2 differ by at most 1/2.
fn nearly_shortest<R: Real>(space: &Space<R>, found: Vec<Found<R>>) -> Result<Vec<Vec<i64>>, Stop> {
    let n = space.degree() as f64;
    let (mut ranked, mut ceiling) = (Vec::with_capacity(found.len()), None);
    for Found { vector, .. } in found {
        let point = space.point(&vector);
        let length = point.length();
        let radius =
            length.scaled(n).square_root().plus(&point.error.scaled(n)).times(&point.error).scaled(2.5);
        let radius = radius.plus(&length.times(&space.roundoff).scaled(n + 2.0));
        precise_enough(radius < R::of(0.125))?;
        let upper = length.plus(&radius);
        if ceiling.as_ref().is_none_or(|ceiling| upper < *ceiling) {
            ceiling = Some(upper);
        }
        ranked.push((length.minus(&radius), vector));
    }
    ranked.retain(|(lower, _)| Some(lower) <= ceiling.as_ref());
    Ok(ranked.into_iter().map(|(_, vector)| vector).collect())
}

/// Whether the field is shown to be a CM field, by an element that is the complex conjugate of the
/// generator `vector` at every embedding.
fn is_cm<R: Real>(
    lattice: &mut Lattice<'_>,
    space: &Space<R>,
    shape: &Shape<R>,
    vector: &[i64],
) -> Result<bool, Stop> {
    if space.real() > 0 {
        return Ok(false);
    }
    let (n, mut wanted) = (vector.len(), space.point(vector).conjugate());
    let products = space.rows().rows().map(|row| R::dot(row, &wanted.coordinates)).collect();
    let image: Vec<i64> =
        shape.form.solve(products).iter().map(|weight| weight.double().round() as i64).collect();
    let Point { coordinates, error, .. } = space.point(&image);
    wanted.error = wanted.error.plus(&error).scaled(2.0);
    let is_near =
        coordinates.iter().zip(&wanted.coordinates).all(|(a, b)| a.minus(b).magnitude() <= wanted.error);
    // Each value of the image is then a root of the same polynomial, and too near to be any other root.
    let are_apart = || (0..n).all(|i| (0..i).all(|j| !wanted.may_agree(i, j)));
    Ok(is_near && are_apart() && lattice.polynomial(&image)? == lattice.polynomial(vector)?)
}
