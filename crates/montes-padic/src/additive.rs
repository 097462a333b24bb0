//! The additive polynomial T by which the change of π to π + u·πᵐ⁺¹ moves one digit of φ.

use montes_arith::{IntPoly, Integer, NumberTheory};
use montes_om::Residue;

use crate::polygon::{Point, Polygon};
use crate::unramified::Unramified;
use crate::words::Coordinate;

/// The digits of an Eisenstein polynomial from the level e on, each from the coordinate of tᶠ⁻¹ down.
#[derive(Clone, Copy)]
pub(crate) struct Digits<'a> {
    pub(crate) coordinates: &'a [Coordinate],
    pub(crate) e: usize,
    pub(crate) f: usize,
}

impl<'a> Digits<'a> {
    pub(crate) fn at(self, level: usize) -> &'a [Coordinate] {
        &self.coordinates[(level - self.e) * self.f..][..self.f]
    }

    fn residue(self, level: usize) -> Residue {
        IntPoly::new(self.at(level).iter().rev().copied())
    }

    /// The class modulo π of ρ/π^height at this point, times (πᵉ/p)^`shift`. Here πᵉ/p is minus the first digit.
    pub(crate) fn leading_term(self, point: &Point, shift: usize, field: &Unramified) -> Residue {
        let digit = point.level.map_or_else(Residue::one, |level| self.residue(level));
        let (ratio, exponent) = (-&self.residue(self.e), Integer::from(shift) - Integer::from(point.twist));
        let power = field.pow(&ratio.modulo(field.p()), &exponent);
        field.mul(&(&digit * &Integer::from(point.unit)), &power)
    }
}

/// T as a linear map over F_p, in echelon form. It takes a digit d to d − T(u).
pub(crate) struct Additive {
    p: Coordinate,
    /// At each place, if there is one, a pair (T(u), −u) whose first non-zero coordinate is 1 at that place.
    rows: Vec<Option<Vec<Coordinate>>>,
    /// A basis of the u with T(u) = 0.
    kernel: Vec<Vec<Coordinate>>,
}

impl Additive {
    /// The map for the step m, which moves the digit of this `level`. It reads only `digits` of lower levels.
    pub(crate) fn new(
        polygon: &Polygon,
        level: usize,
        m: usize,
        digits: Digits,
        field: &Unramified,
    ) -> Additive {
        let (p, f) = (polygon.index.p as Coordinate, digits.f);
        // Each term c·u^(pᵃ) at u = 1, and its factor when u is multiplied by t.
        let term = |point: &Point| {
            let factor = if f == 1 {
                Residue::one()
            } else {
                field.pow(&IntPoly::x(), &field.p().pow(point.a.into()))
            };
            (digits.leading_term(point, level / digits.e, field), factor)
        };
        let mut terms: Vec<_> = polygon.terms(level, m).map(term).collect();
        let mut map = Additive { p, rows: vec![None; f], kernel: Vec::new() };
        for exponent in 0..f {
            let value = terms.iter().fold(Residue::zero(), |sum, (term, _)| sum + term);
            terms.iter_mut().for_each(|(term, factor)| *term = field.mul(term, factor));
            let image = (0..f).rev().map(|a| value.coefficient(a).modulo_word(p.into()) as Coordinate);
            let mut pair: Vec<_> =
                image.chain((0..f).rev().map(|a| if a == exponent { p - 1 } else { 0 })).collect();
            map.reduce(&mut pair);
            match pair[..f].iter().position(|&c| c > 0) {
                Some(place) => {
                    let inverse = (1..p).find(|c| c * pair[place] % p == 1).unwrap_or(1);
                    map.rows[place] = Some(pair.iter().map(|c| c * inverse % p).collect());
                }
                None => map.kernel.push(pair.split_off(f)),
            }
        }
        map
    }

    /// Takes the `pair` (d, 0) to (d − T(u), u), for a u that makes d − T(u) least.
    pub(crate) fn reduce(&self, pair: &mut [Coordinate]) {
        for (place, row) in self.rows.iter().enumerate() {
            if let Some(row) = row.as_ref().filter(|_| pair[place] > 0) {
                self.add_multiple(pair, self.p - pair[place], row);
            }
        }
    }

    pub(crate) fn kernel_size(&self) -> usize {
        (self.p as usize).pow(self.kernel.len() as u32)
    }

    /// Adds to u the element of the kernel with this `number`. The number 0 is zero.
    pub(crate) fn add_from_kernel(&self, u: &mut [Coordinate], mut number: usize) {
        for vector in &self.kernel {
            self.add_multiple(u, number as Coordinate % self.p, vector);
            number /= self.p as usize;
        }
    }

    fn add_multiple(&self, target: &mut [Coordinate], factor: Coordinate, source: &[Coordinate]) {
        target.iter_mut().zip(source).for_each(|(sum, term)| *sum = (*sum + factor * term) % self.p);
    }
}
