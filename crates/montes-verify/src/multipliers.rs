//! The criterion of Pohst and Zassenhaus: an order O is maximal at p exactly if it is the ring of
//! multipliers of the radical I of pO.

use montes_arith::matrix::{Echelon, combination, left_kernel};
use montes_arith::monitor::checkpoint;
use montes_arith::{IntPoly, Integer, Modulus, NumberTheory, Stopped, dot, power};

use crate::lattice::{Frame, Lattice};

type Matrix = Vec<Vec<Integer>>;

/// How many mixed elements of the radical are tried before its basis.
const MIXTURES: u64 = 4;

/// Whether a ring is maximal at the primes of m: a prime, or squarefree with all primes above the
/// degree. `denominator` is the part of the ring's denominator at those primes.
///
/// The multipliers are U/m with U = {u ∈ O : uI ⊂ mI}. As m lies in I, so does U. The candidates for
/// U/mO start as I/mO, and each element of I cuts them down.
pub(crate) fn is_maximal(ring: &Lattice, denominator: &Integer, m: &Modulus) -> Result<bool, Stopped> {
    let order = LocalOrder::new(ring, denominator, m);
    let radical = match usize::try_from(m.value()) {
        Ok(p) if p <= ring.degree() => left_kernel(&order.frobenius_power(p)?, m)?,
        _ => left_kernel(&order.trace_form()?, m)?,
    };
    // A maximal order's radical is locally principal, so a few mixtures nearly always leave nothing.
    // They only save time: the basis that follows decides.
    let mixtures =
        (0..MIXTURES).map(|seed| combination(&weights(seed, radical.rows.len()), &radical.rows, m));
    let mut candidates = radical.rows.clone();
    for generator in mixtures.chain(radical.rows.iter().cloned()) {
        if candidates.is_empty() {
            break;
        }
        let generator = order.frame.element(&generator);
        let image = |candidate: &Vec<Integer>| {
            checkpoint()?;
            let product = order.product(&order.frame.element(candidate), &generator);
            Ok(in_basis_of_ideal(order.coordinates(product), &radical, m.value()))
        };
        let images = candidates.iter().map(image).collect::<Result<Matrix, Stopped>>()?;
        candidates =
            left_kernel(&images, m)?.rows.iter().map(|row| combination(row, &candidates, m)).collect();
    }
    Ok(candidates.is_empty())
}

/// Small numbers without a pattern, from a linear congruential generator.
fn weights(seed: u64, count: usize) -> Vec<Integer> {
    let step = |state: &u64| Some(state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1));
    std::iter::successors(Some(seed + 1), step)
        .skip(1)
        .take(count)
        .map(|state| (state >> 48).into())
        .collect()
}

/// Takes an element of I from its coordinates in O, modulo m², to those in I, modulo m.
///
/// The basis of I is the rows of `radical`, and m·ωⱼ for each j that is no pivot.
fn in_basis_of_ideal(mut coordinates: Vec<Integer>, radical: &Echelon, m: &Integer) -> Vec<Integer> {
    for j in (0..coordinates.len()).filter(|j| radical.pivots.binary_search(j).is_err()) {
        let mut rest = std::mem::take(&mut coordinates[j]);
        for (row, &pivot) in radical.rows.iter().zip(&radical.pivots) {
            rest.sub_mul(&coordinates[pivot], &row[j]);
        }
        coordinates[j] = rest.div_exact(m);
    }
    coordinates
}

/// Arithmetic in O/m²O, on the elements P(y)/D of a [`Frame`].
struct LocalOrder<'a> {
    frame: Frame,
    model: IntPoly,
    denominator: &'a Integer,
    m: &'a Modulus,
    /// D²m², the modulus for the numerator of a product.
    wide: Modulus,
}

impl<'a> LocalOrder<'a> {
    fn new(ring: &Lattice, denominator: &'a Integer, m: &'a Modulus) -> LocalOrder<'a> {
        let frame = Frame::new(ring, denominator, &m.value().pow(2));
        let wide = Modulus::new(frame.modulus.value() * denominator);
        LocalOrder { frame, model: wide.reduce(&ring.model), denominator, m, wide }
    }

    fn product(&self, a: &IntPoly, b: &IntPoly) -> IntPoly {
        self.wide.mul_rem(a, b, &self.model).div_exact(self.denominator)
    }

    fn coordinates(&self, element: IntPoly) -> Vec<Integer> {
        self.frame.coordinates(element).expect("the lattice was proved to be a ring")
    }

    /// The matrix of u ↦ u^q on O/pO, for a power q ≥ n of the prime p. Its kernel is the radical.
    fn frobenius_power(&self, p: usize) -> Result<Matrix, Stopped> {
        let mut frobenius = Matrix::new();
        for element in &self.frame.basis {
            checkpoint()?;
            let power = power(element, p as u64, |a, b| self.product(a, b));
            frobenius.push(self.coordinates(power).iter().map(|c| c.modulo(self.m.value())).collect());
        }
        let mut q = p;
        while q < frobenius.len() {
            let row = |row: &Vec<Integer>| checkpoint().map(|()| combination(row, &frobenius, self.m));
            frobenius = frobenius.iter().map(row).collect::<Result<_, _>>()?;
            q *= q;
        }
        Ok(frobenius)
    }

    /// The matrix of Tr(ωᵢωⱼ) modulo m. At a prime above the degree its kernel is the radical.
    fn trace_form(&self) -> Result<Matrix, Stopped> {
        let (basis, sums) = (&self.frame.basis, self.power_sums()?);
        let square = self.denominator * self.denominator;
        let mut form = vec![vec![Integer::ZERO; basis.len()]; basis.len()];
        for (i, element) in basis.iter().enumerate() {
            checkpoint()?;
            let traces: Vec<Integer> =
                (0..=i).map(|k| self.dot(element.coefficients(), &sums[k..])).collect();
            for (j, other) in basis[..=i].iter().enumerate() {
                form[i][j] = self.dot(other.coefficients(), &traces).div_exact(&square);
                form[j][i] = form[i][j].clone();
            }
        }
        Ok(form)
    }

    /// Tr(yᵏ) for k ≤ 2n − 2, by Newton's identities.
    fn power_sums(&self) -> Result<Vec<Integer>, Stopped> {
        let (n, model) = (self.model.degree(), self.model.coefficients());
        let mut sums = vec![Integer::from(n)];
        for k in 1..2 * n - 1 {
            checkpoint()?;
            let sum = match n.checked_sub(k) {
                Some(low) => self.dot(&model[low + 1..n], &sums[1..]) + &model[low] * k as i64,
                None => self.dot(&model[..n], &sums[k - n..]),
            };
            sums.push(-sum);
        }
        Ok(sums)
    }

    /// The sum of the products a\[i\]·b\[i\] over all of `a`, modulo D²m².
    fn dot(&self, a: &[Integer], b: &[Integer]) -> Integer {
        let mut sum = dot(a, &b[..a.len()]);
        self.wide.shorten(&mut sum);
        sum
    }
}
