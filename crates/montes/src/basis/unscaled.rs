//! The Hermite form in θ itself, for an order that is not far above the equation order of a
//! polynomial that is not monic.
//!
//! In y = aθ, row i has the denominator `aⁱ⁻¹·δᵢ`, where the δᵢ multiply to the index. So the entries
//! are about i times as long as those of the answer, and all rows together take cubic space. Here a
//! row with δᵢ = 1 comes from the equation order, and only the others pass through y.

use std::collections::VecDeque;

use montes_arith::{IntPoly, Integer, NumberTheory, RatPoly, monitor};
use montes_om::basis::{equation_exponent, glue};

use super::{BasisElement, Hermite, LocalBasis, Model, Staircase};
use crate::error::invert;
use crate::{Error, Result, parallel};

/// So many rows are taken from y to θ at a time, which threads share.
const BATCH: usize = 8;

/// The rows of an order in Hermite form, as polynomials in θ.
pub(super) struct UnscaledRows {
    equation_order: EquationOrder,
    parts: Vec<Part>,
    is_large: bool,
    /// How many rows were made.
    made: usize,
    /// Rows that are made and still to be reduced.
    waiting: VecDeque<RatPoly>,
    reduced: Hermite,
    /// The least common denominator of the reduced rows.
    denominator: Integer,
}

/// The equation order in Hermite form. Row i is `e₀θⁱ + e₁θⁱ⁻¹ + … + eᵢ₋₁θ`, with the same *digits* in
/// every row: e₀ = a, and the others in `[0, a)`.
struct EquationOrder {
    digits: Vec<Integer>,
}

/// The order at one modulus p.
struct Part {
    p: Integer,
    /// The exponent of p in each δᵢ.
    gains: Vec<u64>,
    rows: Staircase,
}

/// Row i at the moduli that divide δᵢ.
struct LocalRows {
    degree: usize,
    /// The number δᵢ.
    gain: Integer,
    rows: Vec<BasisElement>,
}

impl UnscaledRows {
    /// The order that has these local bases, and elsewhere is the equation order.
    pub(super) fn new(model: &Model, locals: Vec<LocalBasis>) -> UnscaledRows {
        let part = |local: LocalBasis| {
            let (p, gains) = (local.p().clone(), gains(model, &local).collect());
            Part { p, gains, rows: local.into_staircase() }
        };
        UnscaledRows {
            equation_order: EquationOrder::new(model.top_coefficients()),
            parts: locals.into_iter().map(part).collect(),
            is_large: parallel::is_large(model.monic()),
            made: 0,
            waiting: VecDeque::new(),
            reduced: Hermite::default(),
            denominator: Integer::ONE,
        }
    }

    /// Whether rows in θ are quicker than rows in y = aθ: the index of the equation order in the order of `locals`
    /// is shorter than the index of Z\[y\] in the equation order.
    pub(super) fn suits(model: &Model, locals: &[LocalBasis]) -> bool {
        let index_bits = |local: &LocalBasis| gains(model, local).sum::<u64>() as f64 * local.p().log2();
        let excess_bits = || model.excess_index(model.scale()) as f64 * model.scale().log2();
        !model.scale().is_one() && locals.iter().map(index_bits).sum::<f64>() < excess_bits()
    }

    /// The next row. There must be one.
    pub(super) fn next_row(&mut self) -> Result<RatPoly> {
        if self.waiting.is_empty() {
            self.make_batch()?;
        }
        let element = self.waiting.pop_front().ok_or_else(|| Error::internal("a row past the last"))?;
        self.denominator = self.denominator.lcm(element.denominator());
        let numerator = self.reduced.push(element.numerator_over(&self.denominator), &self.denominator);
        Ok(RatPoly::new(numerator, self.denominator.clone()))
    }

    fn make_batch(&mut self) -> Result<()> {
        let degree = self.equation_order.digits.len();
        monitor::report("basis", self.made as u64, Some(degree as u64))?;
        let rows = self.made..degree.min(self.made + BATCH);
        let batch: Vec<LocalRows> = rows.clone().map(|row| self.local_rows(row)).collect();
        let large = self.is_large && batch.iter().any(|local| !local.rows.is_empty());
        let elements = parallel::try_map(large, batch, |local| self.equation_order.enlarged_row(local))?;
        (self.made, self.waiting) = (rows.end, elements.into());
        Ok(())
    }

    fn local_rows(&mut self, degree: usize) -> LocalRows {
        let mut local = LocalRows { degree, gain: Integer::ONE, rows: Vec::new() };
        for part in self.parts.iter_mut().filter(|part| part.gains[degree] > 0) {
            local.gain *= part.p.pow(part.gains[degree]);
            let denominator = part.rows.stairs().at(degree).clone();
            local.rows.push(BasisElement { numerator: part.rows.numerator(degree), denominator });
        }
        local
    }
}

impl EquationOrder {
    /// From the coefficients aₙ, aₙ₋₁, …, a₁ of F.
    ///
    /// The plain rows have these in the place of the digits, each row one more. So the reduction of
    /// the last row starts with that of every other.
    fn new(top: Vec<Integer>) -> EquationOrder {
        let mut digits = top.clone();
        carry(&mut digits[1..], &top);
        EquationOrder { digits }
    }

    /// An element of the given degree with the least leading coefficient, which is `a/δ` after
    /// row 0. It is reduced by the equation order, so its entries are short.
    fn enlarged_row(&self, LocalRows { degree, gain, rows }: LocalRows) -> Result<RatPoly> {
        if rows.is_empty() {
            let constant = if degree == 0 { Integer::ONE } else { Integer::ZERO };
            return Ok(
                IntPoly::new([constant].iter().chain(self.digits[..degree].iter().rev()).cloned()).into()
            );
        }
        monitor::checkpoint()?;
        // In units of a/δ, the row of the equation order leads with δ, and the glued one with a number prime to δ.
        let (scale, BasisElement { numerator, denominator }) = (&self.digits[0], glue(rows)?);
        let leading = (scale.pow(equation_exponent(degree)) * &gain).div_exact(&denominator);
        let inverse = invert(&leading, &gain, "the moduli are not coprime")?;
        let numerator = (&numerator * &inverse).modulo(&denominator).scale_variable(scale);
        // The rows of the equation order are integral, so they change only the integer parts of the coefficients.
        let (mut wholes, fractions): (Vec<_>, Vec<_>) =
            numerator.coefficients().iter().rev().map(|c| c.div_mod(&denominator)).unzip();
        carry(&mut wholes[..degree], &self.digits);
        let entries =
            wholes.into_iter().zip(fractions).map(|(whole, fraction)| whole * &denominator + fraction);
        Ok(RatPoly::new(IntPoly::new(entries.rev()), denominator))
    }
}

/// Brings each of the `entries`, which descend by degree, into `[0, row[0])`, by taking multiples of
/// `row` and of its shifts towards the lower degrees.
fn carry(entries: &mut [Integer], row: &[Integer]) {
    for place in 0..entries.len() {
        let multiple = entries[place].div_floor(&row[0]);
        if !multiple.is_zero() {
            entries[place..].iter_mut().zip(row).for_each(|(entry, c)| entry.sub_mul(&multiple, c));
        }
    }
}

/// The exponent of the prime of `local` in each δᵢ.
fn gains(model: &Model, local: &LocalBasis) -> impl Iterator<Item = u64> {
    let scale_exponent = model.scale_exponent(local.p());
    let gain = move |(row, exponent): (usize, &u64)| exponent - equation_exponent(row) * scale_exponent;
    local.exponents().iter().enumerate().map(gain)
}

#[cfg(test)]
mod tests {
    use montes_om::basis::Rows;
    use montes_testkit::cases;

    use super::*;
    use crate::om::{Base, Detail, Tree};

    #[test]
    fn rows_in_theta_agree_with_rows_in_y() {
        for mut rng in cases("rows in theta", 150) {
            // Coefficients with many factors 2, 3 and 5 give an index at finite and at infinite roots.
            let degree = rng.size(1..=14);
            let draw = |rng: &mut montes_testkit::Rng| {
                let mut coefficient = || rng.range(-3..=3) * rng.pick(&[1, 2, 4, 6, 9, 16, 25, 36, 120]);
                IntPoly::new((0..=degree).map(|_| coefficient())).primitive_part()
            };
            let fits = |f: &IntPoly| f.degree() == degree && *f.leading() > 1 && !f.discriminant().is_zero();
            let model = Model::new(rng.until(draw, fits)).unwrap();
            let primes = [2, 3, 5].map(Integer::from);
            let tree = |p| Tree::new(Base::prime(p), model.monic().clone(), Detail::Order).unwrap();
            let trees = primes.each_ref().map(tree);

            // The plain way takes every generator from MaxMin.
            let plain = trees.iter().map(|tree| LocalBasis::from_tree(tree, 0).unwrap()).collect();
            let in_y = Rows::of_order(&Integer::ONE, degree, plain, Some(Hermite::default()));
            let mut in_theta =
                UnscaledRows::new(&model, trees.iter().map(|tree| model.maximal_at(tree).unwrap()).collect());
            for row in in_y {
                let BasisElement { numerator, denominator } = row.unwrap();
                let expected = model.in_theta(numerator, denominator).rat_poly().clone();
                assert_eq!(in_theta.next_row().unwrap(), expected, "{}", model.monic());
            }
        }
    }
}
