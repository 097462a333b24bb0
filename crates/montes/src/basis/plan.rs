//! Which rows of a triangular basis are products of two earlier ones.

/// For each row i, the least a such that it is the product of rows a and i - a, or `None` for row
/// 0 and the generator rows. Each list of `exponents` belongs to one prime.
///
/// The least such a is always a generator, so only those are tried.
pub(super) fn factor_rows(degree: usize, exponents: &[&[u64]]) -> Vec<Option<usize>> {
    let mut generators = Vec::new();
    let row = |i: usize| {
        let fits = |&a: &usize| exponents.iter().all(|list| list[a] + list[i - a] == list[i]);
        let factor = generators.iter().copied().take_while(|&a| 2 * a <= i).find(fits);
        if factor.is_none() && i > 0 {
            generators.push(i);
        }
        factor
    };
    (0..degree).map(row).collect()
}
