//! The integers of a p-adic field digit by digit, and the distances between their conjugates.

use std::sync::Arc;

use montes_arith::{IntPoly, Integer, Modulus, NumberTheory, Rational};
use montes_om::{Detail, FrameKey, Leaf, Tree, Zp};

use crate::{Error, Result};

/// A finite extension Q_p(θ), with the prime ideal 𝔭.
pub(super) struct Completion {
    p: Integer,
    /// The minimal polynomial of θ.
    modulus: IntPoly,
    /// For each k below e, the numerators of a basis of 𝔭ᵏ/𝔭ᵏ⁺¹ over F_p.
    digits: Vec<Vec<IntPoly>>,
    /// The denominator of every element.
    denominator: Integer,
    /// The valuation of the discriminant of the field.
    pub(super) discriminant: i64,
}

/// The class of an integer α modulo `𝔭^precision`.
pub(super) struct Class {
    /// α is this polynomial in θ over [`Completion::denominator`].
    numerator: IntPoly,
    precision: usize,
    /// `precision/e`: the elements of the class are the β with v(β − α) at least this.
    pub(super) radius: Rational,
    /// The characteristic polynomial F of α.
    polynomial: IntPoly,
    /// The pairs `(m, v(F⁽ᵐ⁾(α)/m!))` with a finite valuation, by ascending m.
    taylor: Vec<(i64, Rational)>,
}

impl Completion {
    /// The field of `leaf`. The monomials in its Okutsu frame have independent residues, so they are the digits.
    pub(super) fn new(tree: &Tree<Zp>, leaf: &Leaf<Zp>, p: &Integer) -> Result<Completion> {
        let (e, index, frame) = (leaf.e as i64, leaf.own_index() as i64, leaf.frame());
        // By Hensel's lemma, φ has a root in the field once v(φ(θ)) > 2·v(φ′(θ)).
        let derivative = 2 * index / leaf.f as i64 + e * (1 + Integer::from(e).remove(p).0 as i64);
        let mut approximation = tree.approximation(leaf)?;
        approximation.lift_to(2 * derivative + 1)?;
        let modulus = approximation.key().clone();

        let monomial = |degree| {
            FrameKey::powers_of_degree(&frame, degree).fold(
                (IntPoly::one(), 0),
                |(product, value), (member, k)| {
                    (&product * &member.key.pow(k as u64), value + k as i64 * member.value.in_units(e))
                },
            )
        };
        let monomials: Vec<(IntPoly, i64)> = (0..leaf.degree()).map(monomial).collect();
        let exponent = monomials.iter().map(|(_, value)| value / e).max().unwrap_or(0);
        let mut digits = vec![Vec::new(); leaf.e];
        for (monomial, value) in monomials {
            digits[(value % e) as usize].push(&monomial * &p.pow((exponent - value / e) as u64));
        }
        let discriminant = modulus.discriminant().remove(p).0 as i64 - 2 * index;
        Ok(Completion { p: p.clone(), modulus, digits, denominator: p.pow(exponent as u64), discriminant })
    }

    /// One field with these e and f: that of ψᵉ − p, where ψ is irreducible of degree f modulo p.
    pub(super) fn of_type((e, f): (usize, usize), p: &Integer) -> Result<Completion> {
        let powers: Vec<IntPoly> = (0..f).map(|i| IntPoly::one().shift_up(i)).collect();
        let mut monic = combinations(IntPoly::one().shift_up(f), &powers, p).into_iter();
        let psi = monic.find(|psi| Modulus::new(p.clone()).factor(psi)[0].0.degree() == f);
        let psi = psi.ok_or_else(|| Error::internal("no polynomial is irreducible"))?;
        let polynomial = psi.pow(e as u64) - &IntPoly::constant(p.clone());
        let tree = Tree::new(Zp::prime(p), Arc::new(polynomial), Detail::Primes)?;
        Completion::new(&tree, &tree.leaves[0], p)
    }

    pub(super) fn degree(&self) -> i64 {
        self.modulus.degree() as i64
    }

    pub(super) fn is_unramified(&self) -> bool {
        self.digits.len() == 1
    }

    /// The class of all integers.
    pub(super) fn integers(&self) -> Class {
        self.class(IntPoly::zero(), 0)
    }

    /// The p^f classes modulo the next power of 𝔭 that make up `class`.
    pub(super) fn parts(&self, class: &Class) -> Vec<Class> {
        let (e, precision) = (self.digits.len(), class.precision);
        let scale = self.p.pow((precision / e) as u64);
        let basis: Vec<IntPoly> = self.digits[precision % e].iter().map(|digit| digit * &scale).collect();
        let numerators = combinations(class.numerator.clone(), &basis, &self.p);
        numerators.into_iter().map(|numerator| self.class(numerator, precision + 1)).collect()
    }

    fn class(&self, numerator: IntPoly, precision: usize) -> Class {
        let polynomial = self.characteristic_polynomial(&numerator);
        let (mut derivative, mut taylor) = (polynomial.clone(), Vec::new());
        for m in 1..=self.degree() {
            derivative = derivative.derivative().div_exact(&m.into());
            taylor.extend(self.value_at_root(&polynomial, &derivative).map(|value| (m, value)));
        }
        Class {
            numerator,
            precision,
            radius: ratio(precision as i64, self.digits.len() as i64),
            polynomial,
            taylor,
        }
    }

    /// Of α = `numerator/denominator`, by Newton's identities. By Euler's formula, the trace of g(θ) is the
    /// coefficient of xⁿ⁻¹ in `g·φ′ mod φ`.
    fn characteristic_polynomial(&self, numerator: &IntPoly) -> IntPoly {
        let n = self.modulus.degree();
        let (mut product, mut traces, mut descending) =
            (self.modulus.derivative(), Vec::new(), vec![Integer::ONE]);
        for k in 1..=n {
            product = (&product * numerator).div_rem(&self.modulus).1;
            traces.push(product.coefficient(n - 1).div_exact(&self.denominator.pow(k as u64)));
            let sum: Integer = traces.iter().zip(descending.iter().rev()).map(|(trace, c)| trace * c).sum();
            descending.push(-sum.div_exact(&k.into()));
        }
        IntPoly::new(descending.into_iter().rev())
    }

    /// v(g(α)) for a root α of `characteristic`, whose roots are conjugate over Q_p; `None` if g(α) = 0.
    fn value_at_root(&self, characteristic: &IntPoly, g: &IntPoly) -> Option<Rational> {
        Some(ratio(characteristic.resultant(g).valuation(&self.p)? as i64, characteristic.degree() as i64))
    }

    /// The greatest v(α − β′) over the conjugates β′ of β, for the centres α of `one` and β of `other`;
    /// `None` if α is one of them. It is the steepest slope of the Newton polygon of `F_β(α + x)`, and so the r at
    /// which `Σ min(r, v(β − β′))` reaches v(F_β(α)).
    pub(super) fn closeness(&self, one: &Class, other: &Class) -> Option<Rational> {
        let value = self.value_at_root(&one.polynomial, &other.polynomial)?;
        other.taylor.iter().map(|(m, own)| &(&value - own) / &Rational::from(*m)).max()
    }
}

impl Class {
    /// The mean of `min(radius, v(α − α′))` over the conjugates α′ of the centre α, and the number of conjugates of
    /// the closed disc of that radius about α.
    pub(super) fn mean_closeness(&self, radius: &Rational) -> (Rational, i64) {
        let n = self.polynomial.degree() as i64;
        let sums = self.taylor.iter().map(|(m, own)| (own + &(radius * &Rational::from(*m)), n / m));
        let (sum, conjugates) = sums.min().unwrap_or((0.into(), 1));
        (&sum / &Rational::from(n), conjugates)
    }

    /// v(disc F), unless the centre generates a smaller field.
    pub(super) fn discriminant(&self) -> Option<Rational> {
        let (_, value) = self.taylor.first().filter(|(m, _)| *m == 1)?;
        Some(value * &Rational::from(self.polynomial.degree()))
    }
}

fn ratio(above: i64, below: i64) -> Rational {
    &Rational::from(above) / &Rational::from(below)
}

/// `start` plus each combination of `basis` with coefficients from 0 to p − 1.
fn combinations(start: IntPoly, basis: &[IntPoly], p: &Integer) -> Vec<IntPoly> {
    basis.iter().fold(vec![start], |sums, element| {
        let digits = (0u64..).map(Integer::from).take_while(|digit| digit < p);
        digits
            .flat_map(|digit| sums.iter().map(|sum| sum + &(element * &digit)).collect::<Vec<_>>())
            .collect()
    })
}
