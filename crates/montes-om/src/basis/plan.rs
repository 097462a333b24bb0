//! Which rows of the triangular basis of an order are products of two earlier ones.

/// For each row i, the least a such that it is the product of rows a and i - a, or `None` for row
/// 0 and the *generator* rows, which are no such products. Each list of `exponents` belongs to one prime.
///
/// An order is a ring, so the product lies in it, and serves as row i if `dₐ·dᵢ₋ₐ = dᵢ`. The least
/// such a is always a generator, so only those are tried.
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_row_is_a_product_only_if_it_is_one_at_every_prime() {
        let (at_two, at_three) = ([0, 0, 1, 1, 2], [0, 0, 0, 1, 1]);
        assert_eq!(factor_rows(5, &[&at_two]), [None, None, None, Some(1), Some(2)]);
        assert_eq!(factor_rows(5, &[&at_two, &at_three]), [None; 5]);
    }
}
