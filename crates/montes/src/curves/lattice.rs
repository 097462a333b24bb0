//! Triangular bases over F_q\[t\]: at one modulus, and glued to a Hermite basis.
//!
//! Each lattice holds F_q\[t\]\[y\] and is a module over it. Row i is a monic polynomial of degree i in y over a
//! denominator dᵢ, and where the denominator does not grow, it is y times the row before.

use montes_arith::fq::{BiPoly, FqModulus, FqPoly};
use montes_arith::monitor;
use montes_om::{FqLocal, MaxMin, Tree};

use super::fibre::Fibre;
use super::fraction::Fraction;
use super::model::Model;
use super::singular::Nodes;
use crate::{Error, Result};

/// A lattice whose denominators are powers of one modulus.
pub(super) struct LocalLattice {
    modulus: FqPoly,
    exponents: Vec<u64>,
    /// The numerators of the rows at which the exponent grows, ascending.
    steps: Vec<BiPoly>,
}

impl LocalLattice {
    /// The ideal that allows a pole of order `depths[i]` at leaf i, in the tree's own coordinates. No depth is
    /// negative, and one at least is below the leaf's ramification index.
    pub(super) fn of_tree(tree: &Tree<FqLocal>, depths: Vec<i64>) -> Result<LocalLattice> {
        let basis = MaxMin::of_ideal(tree, depths)?;
        let exponents = basis.exponents();
        let steps = basis.numerators(|row| row > 0 && exponents[row] > exponents[row - 1])?;
        Ok(LocalLattice {
            modulus: tree.base.prime().clone(),
            exponents,
            steps: steps.into_iter().flatten().collect(),
        })
    }

    /// The same above a finite prime, in t and y.
    pub(super) fn of_fibre(fibre: &Fibre, depths: Vec<i64>) -> Result<LocalLattice> {
        let LocalLattice { modulus, exponents, steps } = LocalLattice::of_tree(&fibre.tree, depths)?;
        let steps = steps.iter().map(|step| fibre.chart.to_global(step, &modulus).0).collect();
        Ok(LocalLattice { modulus: fibre.chart.to_global(&BiPoly::default(), &modulus).1, exponents, steps })
    }

    /// The maximal order at some of the `nodes`. As in Dedekind's criterion, the model over the polynomial of
    /// the singular points is integral when divided by the prime.
    pub(super) fn of_nodes(model: &Model, nodes: &Nodes, modulus: FqPoly) -> LocalLattice {
        let (n, count) = (model.degree(), nodes.points.degree());
        let in_y =
            nodes.points.coefficients().iter().zip(0..).map(|(c, i)| c * &model.scale.pow(count as u64 - i));
        let steps = vec![FqModulus::new(modulus.clone()).div_rem(&model.monic, &BiPoly::new(in_y)).0];
        let exponents = (0..n).map(|row| u64::from(row + count >= n)).collect();
        LocalLattice { modulus, exponents, steps }
    }

    /// The equation order at a part of the model's b that is prime to the rest of the leading coefficient a.
    /// Its rows `aθⁱ + aₙ₋₁θⁱ⁻¹ + …` are the top coefficients of the model over `a^(i-1)`.
    pub(super) fn of_equation_order(model: &Model, modulus: FqPoly) -> LocalLattice {
        let n = model.degree();
        let top = |i: usize| BiPoly::new(model.monic.coefficients()[n - i + 1..].iter().cloned()).shift_up(1);
        let exponents = (0..n as u64).map(|i| i.saturating_sub(1)).collect();
        LocalLattice { modulus, exponents, steps: (2..n).map(top).collect() }
    }

    /// The numerator of a row whose exponent is positive.
    fn numerator(&self, row: usize) -> BiPoly {
        let step = &self.steps[self.steps.partition_point(|step| step.degree() <= row) - 1];
        step.shift_up(row - step.degree())
    }
}

/// The Hermite basis of the sum of `parts`, whose moduli are coprime. Entry j of the numerator of row i has
/// a degree below that of dᵢ/dⱼ.
pub(super) fn hermite_basis(model: &Model, parts: &[LocalLattice]) -> Result<Vec<Fraction>> {
    let (n, constants) = (model.degree(), model.scale.field());
    let mut rows = vec![Fraction::constant(constants.one())];
    for row in 1..n {
        monitor::report("basis", row as u64, Some(n as u64))?;
        let before = &rows[row - 1];
        let growth = parts.iter().map(|part| part.modulus.pow(part.exponents[row] - part.exponents[row - 1]));
        let denominator = growth.fold(before.denominator.clone(), |product, factor| &product * &factor);
        let numerator = if denominator == before.denominator {
            before.numerator.shift_up(1)
        } else {
            glued(parts, row, &denominator)?
        };
        let mut entries = numerator.into_coefficients();
        for (column, above) in rows.iter().enumerate().rev() {
            if entries[column].length() + above.denominator.degree() > denominator.degree() {
                let reduced = entries[column].modulo(&denominator.div_exact(&above.denominator));
                let multiple = &entries[column] - &reduced;
                above.numerator.terms().for_each(|(j, entry)| entries[j].sub_mul(&multiple, entry));
            }
        }
        rows.push(Fraction { numerator: BiPoly::new(entries), denominator });
    }
    Ok(rows)
}

/// The Hermite basis of the order that is maximal at the finite primes of `fibres`, and is the equation order
/// at the others. There the model's b must be the whole leading coefficient.
pub(super) fn order_maximal_at(model: &Model, fibres: &[Fibre]) -> Result<Vec<Fraction>> {
    let part = |fibre: &Fibre| LocalLattice::of_fibre(fibre, vec![0; fibre.tree.leaves.len()]);
    let mut parts = fibres.iter().map(part).collect::<Result<Vec<_>>>()?;
    let rest = parts.iter().fold(model.scale.clone(), |rest, part| rest.coprime_part(&part.modulus));
    parts.extend((!rest.is_one()).then(|| LocalLattice::of_equation_order(model, rest)));
    hermite_basis(model, &parts)
}

/// The sum of the local rows has the right denominator, and a leading coefficient that is a unit modulo it.
fn glued(parts: &[LocalLattice], row: usize, denominator: &FqPoly) -> Result<BiPoly> {
    let mut sum = BiPoly::default();
    for part in parts.iter().filter(|part| part.exponents[row] > 0) {
        sum += &(&part.numerator(row) * &denominator.div_exact(&part.modulus.pow(part.exponents[row])));
    }
    let scale = sum
        .leading()
        .inverse_mod(denominator)
        .ok_or_else(|| Error::internal("the moduli are not coprime"))?;
    Ok(FqModulus::new(denominator.clone()).mul(&sum, &BiPoly::constant(scale)))
}
