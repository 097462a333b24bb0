//! Counting the points of a plane curve over a small finite field, whose elements are kept as logarithms.

use super::logarithms::Zech;
use super::{BiPoly, Fq, FqPoly};
use crate::monitor::{Interrupted, report};

/// Zech's table for a field with Q = pᵏ elements.
struct Tables {
    p: u64,
    /// The logarithm of each element Σ cᵢzⁱ, at the position Σ cᵢpⁱ.
    logarithms: Vec<u32>,
    /// log(1 + zⁱ) at the position i.
    successors: Vec<u64>,
}

impl Tables {
    /// With z a root of the Conway polynomial, or for k = 1 the least primitive root.
    fn new(p: u64, k: usize) -> Tables {
        if k == 1 {
            return (1..p).find_map(|root| Tables::of_root(p, &[root])).expect("F_p has a primitive root");
        }
        let conway = Fq::conway_polynomial(&p.into(), k).expect("FLINT knows each small Conway polynomial");
        let negative = |c| (p - u64::try_from(c).expect("it is below p")) % p;
        let power: Vec<u64> = conway.coefficients()[..k].iter().map(negative).collect();
        Tables::of_root(p, &power).expect("a Conway polynomial is primitive")
    }

    /// The tables for the z with zᵏ = Σ `power[i]`·zⁱ, unless z fails to generate the units.
    fn of_root(p: u64, power: &[u64]) -> Option<Tables> {
        let (k, zero) = (power.len(), p.pow(power.len() as u32) - 1);
        let multiples: Vec<u64> = (0..p).flat_map(|c| power.iter().map(move |digit| c * digit % p)).collect();
        let (mut logarithms, mut successors) = (vec![zero as u32; zero as usize + 1], Vec::new());
        let (mut digits, mut number) = (vec![0; k], 1);
        digits[0] = 1;
        for logarithm in 0..zero {
            if logarithm > 0 && number == 1 {
                return None;
            }
            logarithms[number as usize] = logarithm as u32;
            successors.push(if digits[0] + 1 == p { number + 1 - p } else { number + 1 });
            // Multiply by z.
            let carry = &multiples[digits[k - 1] as usize * k..][..k];
            number = 0;
            for i in (0..k).rev() {
                let sum = carry[i] + if i > 0 { digits[i - 1] } else { 0 };
                digits[i] = sum.min(sum.wrapping_sub(p));
                number = number * p + digits[i];
            }
        }
        successors.iter_mut().for_each(|number| *number = logarithms[*number as usize].into());
        successors.push(0);
        Some(Tables { p, logarithms, successors })
    }

    fn zech(&self) -> Zech<'_> {
        let (zero, minus_one) = (self.logarithms[0].into(), self.logarithms[self.p as usize - 1].into());
        Zech { successors: &self.successors, numbers: &[], p: self.p, zero, minus_one }
    }

    /// The value at z^`root` of the polynomial over F_p with these ascending `digits`.
    fn value(&self, digits: impl Iterator<Item = u64>, root: u64) -> u64 {
        let terms = (0..).zip(digits).filter(|&(_, digit)| digit > 0);
        self.zech().evaluate(terms.map(|(i, digit)| (i, self.logarithms[digit as usize].into())), root)
    }
}

impl Zech<'_> {
    /// The value at `point` of the sum of these terms, each an exponent and a unit.
    fn evaluate(self, terms: impl Iterator<Item = (u64, u64)>, point: u64) -> u64 {
        let terms = terms.take_while(|&(i, _)| i == 0 || point != self.zero);
        terms.fold(self.zero, |sum, (i, unit)| self.plus(sum, (unit + i * point) % self.zero))
    }

    /// Replaces `dividend` by its remainder, without leading zeros. `divisor` has none either.
    fn reduce(self, dividend: &mut Vec<u64>, divisor: &[u64]) {
        let degree = divisor.len() - 1;
        let scale = self.times(self.minus_one, self.zero - divisor[degree]);
        while let Some(&top) = dividend.last().filter(|&&top| top == self.zero || dividend.len() > degree) {
            dividend.pop();
            if top != self.zero {
                let start = dividend.len() - degree;
                self.add_multiple(&mut dividend[start..], divisor, self.times(top, scale));
            }
        }
    }

    /// The number of distinct roots of f, which has no leading zeros: the degree of gcd(f, x^Q − x). It
    /// overwrites f and the two `buffers`.
    fn count_roots(self, f: &mut Vec<u64>, buffers: &mut [Vec<u64>; 2]) -> u64 {
        match f[..] {
            [] | [_] | [_, _] => return f.len() as u64 / 2,
            // In odd characteristic the squares have even logarithms. Here 2 = 1 + 1 and 4 = 2².
            [c, b, a] if self.p > 2 && c != self.zero => {
                let [square, four] =
                    [b, self.successors[0]].map(|x| if x == self.zero { x } else { self.times(x, x) });
                let discriminant =
                    self.plus(square, self.times(self.times(four, self.minus_one), self.times(a, c)));
                return if discriminant == self.zero { 1 } else { 2 - 2 * (discriminant % 2) };
            }
            _ => {}
        }
        let ([power, next], size) = (buffers, self.zero + 1);
        power.clear();
        power.extend([self.zero, 0]);
        for bit in (0..size.ilog2()).rev() {
            let shift = (size >> bit & 1) as usize;
            next.clear();
            next.resize(2 * power.len() + shift, self.zero);
            for (i, &c) in power.iter().enumerate().filter(|(_, c)| **c != self.zero) {
                next[2 * i + shift] = self.plus(next[2 * i + shift], self.times(c, c));
                if self.p > 2 {
                    self.add_multiple(
                        &mut next[2 * i + 1 + shift..],
                        &power[i + 1..],
                        self.times(c, self.successors[0]),
                    );
                }
            }
            self.reduce(next, f);
            std::mem::swap(power, next);
        }
        power.resize(power.len().max(2), self.zero);
        power[1] = self.plus(power[1], self.minus_one);
        self.reduce(power, f);
        while !power.is_empty() {
            self.reduce(f, power);
            std::mem::swap(f, power);
        }
        f.len() as u64 - 1
    }
}

impl BiPoly {
    /// The number of points (a, b) of the curve in F_Q × P¹(F_Q) with `excluded`(a) ≠ 0, where Q = q^`degree`.
    /// The polynomial is primitive over F_q\[t\], and Q is at most 2²².
    pub fn count_points(&self, degree: usize, excluded: &FqPoly) -> Result<u64, Interrupted> {
        let field = excluded.field();
        let [p, q] = [field.characteristic(), field.order()].map(|n| u64::try_from(n).expect("Q is small"));
        let tables = Tables::new(p, field.degree() * degree);
        let zech = tables.zech();

        // Embed F_q by a root of its modulus, which lies among the powers of z^((Q − 1)/(q − 1)).
        let modulus =
            || field.modulus().coefficients().iter().map(|c| u64::try_from(c).expect("it is below p"));
        let mut subfield = (0..zech.zero).step_by((zech.zero / (q - 1)) as usize);
        let is_root = |&root: &u64| field.degree() == 1 || tables.value(modulus(), root) == zech.zero;
        let root = subfield.find(is_root).expect("F_Q holds F_q");
        let terms = |poly: &FqPoly| -> Vec<(u64, u64)> {
            let digits = |number: u64| (0..field.degree() as u32).map(move |i| number / p.pow(i) % p);
            let numbers = (0..).zip(poly.numbers()).filter(|&(_, number)| number > 0);
            numbers.map(|(i, number)| (i, tables.value(digits(number), root))).collect()
        };
        let (coefficients, excluded) =
            (self.coefficients().iter().map(terms).collect::<Vec<_>>(), terms(excluded));

        let (mut count, mut fibre, mut buffers) = (0, Vec::new(), [Vec::new(), Vec::new()]);
        for a in 0..=zech.zero {
            if a % 1024 == 1023 {
                report("points", a, Some(zech.zero))?;
            }
            // Conjugates over F_q have as many points above them, so the least stands for its orbit.
            let (mut conjugate, mut orbit) = (if a == zech.zero { a } else { a * q % zech.zero }, 1);
            while conjugate > a {
                (conjugate, orbit) = (conjugate * q % zech.zero, orbit + 1);
            }
            if conjugate == a && zech.evaluate(excluded.iter().copied(), a) != zech.zero {
                fibre.clear();
                fibre.extend(coefficients.iter().map(|terms| zech.evaluate(terms.iter().copied(), a)));
                fibre.truncate(fibre.iter().rposition(|&c| c != zech.zero).map_or(0, |last| last + 1));
                let at_infinity = u64::from(fibre.len() < coefficients.len());
                count += orbit * (at_infinity + zech.count_roots(&mut fibre, &mut buffers));
            }
        }
        Ok(count)
    }
}
