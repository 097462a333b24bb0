//! The zeta function, by its numerator L(T) = Σ aᵢTⁱ.
//!
//! Let Nᵢ be the number of points over the extension of degree i of the field of constants F_q, and
//! Sᵢ = Nᵢ − qⁱ − 1. Then i·aᵢ = Σ Sⱼ·aᵢ₋ⱼ over 1 ≤ j ≤ i (Newton's identities), a₂g₋ᵢ = q^(g−i)·aᵢ (the functional
//! equation), and |Sᵢ| ≤ 2g·q^(i/2) (Weil). So N₁, …, N_g give L. If N_g is too costly, the class number L(1)
//! stands in for it.

use montes_arith::fq::FqPoly;
use montes_arith::{Integer, NumberTheory};

use crate::classes::{Classes, Progression};
use crate::error::ensure;
use crate::{Error, FunctionField, Result};

/// Up to this many binary digits of q^g, counting is quicker than a search for the class number.
const COUNTED_BITS: f64 = 17.0;

/// The most candidates for the class number.
const MOST_CANDIDATES: u64 = 1 << 24;

impl FunctionField {
    /// The ascending coefficients of the L-polynomial, from 1 to q^g. It is that of the curve over its full
    /// field of constants.
    ///
    /// ```
    /// let field = montes::FunctionField::new(&"GF(2)(t)".parse()?, "x^2 + x = t^3")?;
    /// assert_eq!(field.l_polynomial()?, [1, 0, 2]);
    /// assert_eq!(field.class_number()?, 3);
    /// # Ok::<(), montes::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::TooLarge`] if q^(g−1) is above 2²², or q^g above about 2⁴⁴.
    pub fn l_polynomial(&self) -> Result<Vec<Integer>> {
        self.0.l_polynomial.get_or_try_init(|| self.compute_l_polynomial()).cloned()
    }

    /// The number of divisor classes of degree 0, which is L(1).
    pub fn class_number(&self) -> Result<Integer> {
        Ok(self.l_polynomial()?.into_iter().sum())
    }

    /// N₁, …, N_most, from the L-polynomial.
    pub(crate) fn points_from_zeta(&self, most: usize) -> Result<Vec<Integer>> {
        let (l, q) = (self.l_polynomial()?, self.ground().order().pow(self.constant_degree()? as u64));
        let mut defects = Vec::new();
        for i in 1..=most {
            defects.push(l.get(i).map_or(Integer::ZERO, |a| a * i as i64) - convolution(&l[1..], &defects));
            check_weil_bound(&defects, &q, l.len() / 2)?;
        }
        Ok(defects.into_iter().zip(1..).map(|(defect, i)| q.pow(i) + 1 + defect).collect())
    }

    fn compute_l_polynomial(&self) -> Result<Vec<Integer>> {
        let (genus, k) = (self.genus()? as usize, self.constant_degree()?);
        let can_count = self.0.check_counting(genus * k).is_ok();
        let bits = (genus * k) as f64 * self.ground().order().log2();
        match self.l_polynomial_from(can_count && (bits <= COUNTED_BITS || genus > 3)) {
            Err(Error::TooLarge { .. }) if can_count => self.l_polynomial_from(true),
            outcome => outcome,
        }
    }

    /// L from N₁, …, N_g if `counts_all`, and otherwise with the class number in the place of N_g.
    fn l_polynomial_from(&self, counts_all: bool) -> Result<Vec<Integer>> {
        let genus = self.genus()? as usize;
        let q = self.ground().order().pow(self.constant_degree()? as u64);
        let bits = genus as f64 * q.log2();
        if !counts_all && bits / 2.0 + 2.0 > (MOST_CANDIDATES as f64).log2() {
            return Err(Error::too_large(format!(
                "the L-polynomial needs q^g <= 2^44, and here q^g is about 2^{bits:.0}"
            )));
        }
        let (mut l, mut defects) = (vec![Integer::ONE], Vec::new());
        for (points, i) in self.count_points(if counts_all { genus } else { genus - 1 })?.into_iter().zip(1..)
        {
            defects.push(points - q.pow(i) - 1);
            check_weil_bound(&defects, &q, genus)?;
            let (coefficient, rest) = convolution(&l, &defects).div_mod(&i.into());
            ensure(rest.is_zero(), "the L-polynomial is not integral")?;
            l.push(coefficient);
        }
        if !counts_all {
            l.push(self.middle_coefficient(&l, &defects, &q)?);
        }
        let upper: Vec<Integer> = (1..=genus).map(|i| &l[genus - i] * q.pow(i as u64)).collect();
        Ok([l, upper].concat())
    }

    /// a_g, from the `lower` coefficients and their `defects` Sᵢ. It is the class number less a known integer.
    fn middle_coefficient(&self, lower: &[Integer], defects: &[Integer], q: &Integer) -> Result<Integer> {
        let (g, genus) = (lower.len() as u64, Integer::from(lower.len()));
        let others: Integer = lower.iter().zip(0..).map(|(a, i)| a * (q.pow(g - i) + 1)).sum();
        let (centre, radius) = (convolution(&lower[1..], defects), (q.pow(g) * (4 * g * g) as i64).root(2));
        let least = (&centre - &radius).div_floor(&genus).max(Integer::ONE - &others);
        let (residue, step) =
            self.middle_coefficient_modulo_p()?.map_or((Integer::ZERO, Integer::ONE), |residue| {
                (residue, self.ground().characteristic().clone())
            });
        let first = (residue - &least).modulo(&step) + least;
        let count = ((centre + radius).div_floor(&genus) - &first).div_floor(&step) + 1;
        let candidates =
            Progression { first: first + &others, step, count: u64::try_from(&count).unwrap_or(0) };
        Ok(Classes::new(self.base_place()?)?.order_among(candidates)? - others)
    }

    /// For a curve y² = f(t) in odd characteristic, Manin's congruence: a_g ≡ (−1)^g·N(det W) modulo p, where the
    /// Cartier–Manin matrix W has the coefficients of t^(ip−j) in f^((p−1)/2), and N is the norm to F_p.
    fn middle_coefficient_modulo_p(&self) -> Result<Option<Integer>> {
        let (constants, genus) = (self.0.constants(), self.genus()? as usize);
        let p = usize::try_from(constants.characteristic()).unwrap_or(usize::MAX);
        let ([c, b, a], 3..=0x10_0000, ..=5) = (self.0.model.primitive.coefficients(), p, genus) else {
            return Ok(None);
        };
        let f = (b * b - &(&(a * c) * &constants.integer(&4.into()))).div_exact(&self.0.index()?.pow(2));
        let power = montes_arith::power(&f, p as u64 / 2, |a, b| a.mul_low(b, genus * p));
        let entry = |i: usize, j: usize| {
            (i * p).checked_sub(j).map_or(constants.zero(), |exponent| -power.coefficient(exponent))
        };
        let matrix: Vec<Vec<FqPoly>> =
            (1..=genus).map(|i| (1..=genus).map(|j| entry(i, j)).collect()).collect();
        let exponent = (constants.order() - 1).div_exact(&(p - 1).into());
        // The norm of (−1)^g is (−1)^(g·k).
        let norm = determinant(&matrix)
            .pow_mod(&exponent, &constants.variable())
            .coordinates(0)
            .coefficient(0)
            .clone();
        Ok(Some(if genus * (constants.degree() - 1) % 2 == 1 { -norm } else { norm }))
    }
}

/// Σ aᵢ·Sⱼ, with the `coefficients` aᵢ taken from the first on and the `defects` Sⱼ from the last back.
fn convolution(coefficients: &[Integer], defects: &[Integer]) -> Integer {
    coefficients.iter().zip(defects.iter().rev()).map(|(a, defect)| a * defect).sum()
}

/// Holds the last of the `defects` S₁, S₂, … against Weil's bound.
fn check_weil_bound(defects: &[Integer], q: &Integer, genus: usize) -> Result<()> {
    let bound = q.pow(defects.len() as u64) * (4 * genus * genus) as i64;
    ensure(defects.last().is_none_or(|defect| defect.pow(2) <= bound), "a count breaks Weil's bound")
}

/// The determinant of a small matrix, by Laplace's expansion along the first column.
fn determinant(rows: &[Vec<FqPoly>]) -> FqPoly {
    if let [row] = rows {
        return row[0].clone();
    }
    let minor =
        |i: usize| -> Vec<_> { (0..rows.len()).filter(|&j| j != i).map(|j| rows[j][1..].to_vec()).collect() };
    (0..rows.len())
        .rev()
        .fold(rows[0][0].field().zero(), |sum, i| &rows[i][0] * &determinant(&minor(i)) - &sum)
}
