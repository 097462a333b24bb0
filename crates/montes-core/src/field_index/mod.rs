//! The power of p in the index of a field, i(K): the least v(index of α) over the algebraic integers α.
//!
//! It depends only on the completions Kᵢ at p, since α may be chosen in each Kᵢ by itself. The discriminant of α
//! has the valuation `Σ v(α′ − α″)` over the ordered pairs of its conjugates, and `search` minimises that sum.

mod completion;
mod search;

use montes_arith::{Integer, NumberTheory};
use montes_om::{Tree, Zp};

use self::completion::Completion;
use crate::error::ensure;
use crate::{Result, elements_of_degree};

/// Up to this degree the splitting of p determines v(i(K)), by a theorem of Engstrom.
const ENGSTROM_DEGREE: usize = 7;

/// v(i(K)) for the algebra of `tree`, whose leaves must be prime ideals; `None` if the search is too long.
pub fn field_index_valuation(tree: &Tree<Zp>, p: &Integer) -> Result<Option<u64>> {
    let splitting: Vec<_> = tree.leaves.iter().map(|leaf| (leaf.e, leaf.f)).collect();
    least_index(&splitting, p, |place| Completion::new(tree, &tree.leaves[place], p))
}

/// v(i(K)) for every algebra in which p has the pairs (e, f) of `splitting`; `None` unless they are known to
/// determine it.
pub fn field_index_of_splitting(splitting: &[(usize, usize)], p: &Integer) -> Result<Option<u64>> {
    let crowded: Vec<_> = crowded(splitting, p).into_iter().map(|place| splitting[place]).collect();
    // Q_p has just one extension with these e and f if e is prime to p and to p^f − 1.
    let is_unique = |&(e, f): &(usize, usize)| (p * (p.pow(f as u64) - 1)).gcd(&e.into()).is_one();
    if crowded.iter().map(|(e, f)| e * f).sum::<usize>() > ENGSTROM_DEGREE && !crowded.iter().all(is_unique) {
        return Ok(None);
    }
    least_index(&crowded, p, |place| Completion::of_type(crowded[place], p))
}

/// The places in `splitting` of the primes that bear on i(K).
///
/// Let F_p have an irreducible polynomial of degree f for each prime whose residue degree is a multiple of f. Then
/// α can take an unused one of them at each prime of degree f, and those primes add nothing to its index.
fn crowded(splitting: &[(usize, usize)], p: &Integer) -> Vec<usize> {
    let mut places: Vec<usize> = (0..splitting.len()).collect();
    places.sort_by_key(|&place| std::cmp::Reverse(splitting[place].1));
    let mut kept: Vec<usize> = Vec::new();
    for same in places.chunk_by(|&i, &j| splitting[i].1 == splitting[j].1) {
        let f = splitting[same[0]].1;
        let count = same.len() + kept.iter().filter(|&&place| splitting[place].1.is_multiple_of(f)).count();
        if count > 1 && elements_of_degree(p, f) < (count * f) as i64 {
            kept.extend(same);
        }
    }
    kept
}

/// The least v(index) in the product of the fields `completion(i)`, of the types `splitting[i]`.
fn least_index(
    splitting: &[(usize, usize)],
    p: &Integer,
    completion: impl Fn(usize) -> Result<Completion>,
) -> Result<Option<u64>> {
    let places = crowded(splitting, p);
    if places.iter().all(|&place| splitting[place] == (1, 1)) {
        // The best α in Z_pⁿ is (0, 1, …, n − 1), of index Π k! over k < n.
        let n = places.len() as u64;
        return Ok(Some((1..n).map(|k| (n - k) * Integer::from(k).remove(p).0).sum()));
    }
    // Unramified fields of one degree are isomorphic, and so are counted together.
    let mut fields: Vec<(usize, usize)> = Vec::new();
    for place in places {
        let is_same = |(other, _): &&mut (usize, usize)| splitting[*other] == (1, splitting[place].1);
        match fields.iter_mut().find(is_same).filter(|_| splitting[place].0 == 1) {
            Some((_, count)) => *count += 1,
            None => fields.push((place, 1)),
        }
    }
    let degree = fields.iter().map(|&(place, _)| splitting[place].0 * splitting[place].1).max().unwrap_or(0);
    if !search::is_within_reach(fields.iter().map(|&(_, count)| count), degree) {
        return Ok(None);
    }
    let model = |place: usize| match splitting[place] {
        unramified @ (1, _) => Completion::of_type(unramified, p),
        _ => completion(place),
    };
    let fields = fields.into_iter().map(|(place, count)| Ok((model(place)?, count)));
    let fields: Vec<(Completion, usize)> = fields.collect::<Result<_>>()?;
    let Some(least) = search::least_discriminant(&fields)? else { return Ok(None) };
    let excess = least - fields.iter().map(|(field, count)| field.discriminant * *count as i64).sum::<i64>();
    ensure(excess >= 0 && excess % 2 == 0, "the square of an index is no square")?;
    Ok(Some(excess as u64 / 2))
}
