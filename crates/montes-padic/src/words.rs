//! Arithmetic in U\[x\]/(φ) modulo a small power of p, for a wild Eisenstein polynomial φ.
//!
//! An element is a list of n = e·f machine words, with the coefficient of tᵃ·xⁱ at the place a·e + i. A *table* is
//! the n elements tᵃ·bᵢ, one after another in that order. All the work is in sums of multiples of such lists,
//! which run in vector lanes: eight to an instruction for p = 2.

use std::ops::Rem;

use montes_arith::{IntPoly, Integer, NumberTheory};
use montes_core::Result;
use montes_core::error::check_size;

use crate::polygon::Index;
use crate::unramified::Unramified;

/// One coordinate over F_p of a digit. A prime that divides e is small.
pub(crate) type Coordinate = u32;

/// An unsigned integer that holds a sum of n + 2 products of residues, or whose overflow is harmless.
pub(crate) trait Word: Copy + Default + Eq + Rem<Output = Self> + Send + Sync + 'static {
    fn new(value: u64) -> Self;
    fn get(self) -> u64;
    /// `self + a·b`.
    fn plus_product(self, a: Self, b: Self) -> Self;
}

macro_rules! words {
    ($($W:ty)*) => {$(
        impl Word for $W {
            fn new(value: u64) -> $W {
                value as $W
            }

            fn get(self) -> u64 {
                self as u64
            }

            fn plus_product(self, a: $W, b: $W) -> $W {
                self.wrapping_add(a.wrapping_mul(b))
            }
        }
    )*};
}
words!(u16 u32 u64 u128);

/// The bits of a [`Word`] that suffices for a wild `index` and the residue degree f.
pub(crate) fn word_bits(index: Index, f: usize) -> u32 {
    let modulus = (index.p as u128).pow(index.digits() as u32);
    match (modulus * modulus * (index.e * f + 2) as u128) >> 32 {
        _ if index.p == 2 && modulus < 1 << 16 => 16,
        _ if index.p == 2 => 32,
        0 => 32,
        1..0x1_0000_0000 => 64,
        _ => 128,
    }
}

/// Calls a function that is generic in its [`Word`] with one that suffices.
macro_rules! in_words {
    ($index:expr, $f:expr, $function:ident $arguments:tt) => {
        match $crate::words::word_bits($index, $f) {
            16 => $function::<u16> $arguments,
            32 => $function::<u32> $arguments,
            64 => $function::<u64> $arguments,
            _ => $function::<u128> $arguments,
        }
    };
}
pub(crate) use in_words;

/// Adds `factor` times `source` to `target`, without reducing.
#[inline]
pub(crate) fn add_multiple<W: Word>(target: &mut [W], factor: W, source: &[W]) {
    if factor != W::default() {
        target.iter_mut().zip(source).for_each(|(sum, &term)| *sum = sum.plus_product(factor, term));
    }
}

/// The polynomials over U/pᵏ of degree below e.
pub(crate) struct Module<W> {
    pub(crate) index: Index,
    pub(crate) f: usize,
    /// pʲ for j ≤ k.
    powers: Vec<u64>,
    /// The coefficients of ν.
    pub(crate) nu: Vec<W>,
    /// The coefficients of tᶠ in the lower powers of t.
    top_power: Vec<W>,
}

impl<W: Word> Module<W> {
    pub(crate) fn new(index: Index, unramified: &Unramified) -> Result<Module<W>> {
        let (f, nu) = (unramified.degree(), unramified.nu());
        let table_bits = ((index.e * f) as f64).powi(2) * f64::from(word_bits(index, f));
        check_size(table_bits, "the multiplication table of a wild field of this degree")?;
        let powers = (0..=index.digits() as u32).map(|j| (index.p as u64).pow(j)).collect();
        let mut module = Module { index, f, powers, nu: Vec::new(), top_power: Vec::new() };
        module.nu = nu.coefficients().iter().map(|c| module.word(c)).collect();
        module.top_power = module.negated(&module.nu[..f]);
        Ok(module)
    }

    /// n.
    pub(crate) fn rank(&self) -> usize {
        self.index.e * self.f
    }

    /// pᵏ.
    pub(crate) fn modulus(&self) -> u64 {
        self.powers[self.powers.len() - 1]
    }

    pub(crate) fn word(&self, integer: &Integer) -> W {
        W::new(integer.modulo_word(self.modulus()))
    }

    pub(crate) fn zero(&self) -> Vec<W> {
        vec![W::default(); self.rank()]
    }

    /// The element with the coefficient at this place 1, and the others 0.
    pub(crate) fn monomial(&self, place: usize) -> Vec<W> {
        let mut element = self.zero();
        element[place] = W::new(1);
        element
    }

    /// The element Σ `coefficients[i]`(t)·xⁱ.
    pub(crate) fn element(&self, coefficients: &[IntPoly]) -> Vec<W> {
        let mut element = self.zero();
        for (i, coefficient) in coefficients.iter().enumerate() {
            let places = element[i..].iter_mut().step_by(self.index.e);
            places.zip(coefficient.coefficients()).for_each(|(place, c)| *place = self.word(c));
        }
        element
    }

    /// The coefficient of xⁱ, as a polynomial in t.
    pub(crate) fn coefficient(&self, element: &[W], i: usize) -> IntPoly {
        IntPoly::new(element[i..].iter().step_by(self.index.e).map(|word| word.get()))
    }

    #[inline]
    pub(crate) fn reduce(&self, words: &mut [W]) {
        if self.index.p == 2 {
            let mask = self.modulus() - 1;
            words.iter_mut().for_each(|word| *word = W::new(word.get() & mask));
        } else {
            let modulus = W::new(self.modulus());
            words.iter_mut().for_each(|word| *word = *word % modulus);
        }
    }

    pub(crate) fn negated(&self, words: &[W]) -> Vec<W> {
        let mut negated = vec![W::default(); words.len()];
        add_multiple(&mut negated, W::new(self.modulus() - 1), words);
        self.reduce(&mut negated);
        negated
    }

    /// Σ `weights[k]`·(the k-th element of `rows`), added to `target` and reduced.
    #[inline]
    pub(crate) fn add_combination(&self, target: &mut [W], weights: &[W], rows: &[W]) {
        for (&weight, row) in weights.iter().zip(rows.chunks_exact(target.len())) {
            add_multiple(target, weight, row);
        }
        self.reduce(target);
    }

    pub(crate) fn combination(&self, weights: &[W], rows: &[W]) -> Vec<W> {
        let mut sum = self.zero();
        self.add_combination(&mut sum, weights, rows);
        sum
    }

    /// The `elements`, followed by their products with t, t², …, tᶠ⁻¹.
    pub(crate) fn times_powers_of_t(&self, mut elements: Vec<W>) -> Vec<W> {
        let (e, n, length) = (self.index.e, self.rank(), elements.len());
        elements.resize(length * self.f, W::default());
        for start in (length..length * self.f).step_by(n) {
            let (done, product) = elements.split_at_mut(start);
            let (product, (lower, top)) = (&mut product[..n], done[start - length..][..n].split_at(n - e));
            product[e..].copy_from_slice(lower);
            product.chunks_exact_mut(e).zip(&self.top_power).for_each(|(row, &c)| add_multiple(row, c, top));
            self.reduce(product);
        }
        elements
    }

    /// The level of the first digit of the coefficient of xⁱ, unless that is zero.
    pub(crate) fn first_level(&self, element: &[W], i: usize) -> Option<usize> {
        let words = element[i..].iter().step_by(self.index.e).filter(|word| word.get() > 0);
        words.map(|word| self.index.e * self.index.valuation(word.get() as usize) + i).min()
    }

    /// Writes the digit of this level of `element`, from the coordinate of tᶠ⁻¹ down.
    #[inline]
    pub(crate) fn read_digit(&self, element: &[W], level: Level, digit: &mut [Coordinate]) {
        let (p, power) = (self.index.p as u64, self.powers[level.j]);
        for (a, coordinate) in digit.iter_mut().rev().enumerate() {
            let word = element[a * self.index.e + level.i].get();
            *coordinate = if p == 2 { word >> level.j & 1 } else { word / power % p } as Coordinate;
        }
    }

    /// The same for minus `element`, whose digits of lower levels are zero.
    #[inline]
    pub(crate) fn read_opposite_digit(&self, element: &[W], level: Level, digit: &mut [Coordinate]) {
        self.read_digit(element, level, digit);
        digit.iter_mut().filter(|c| **c > 0).for_each(|c| *c = self.index.p as Coordinate - *c);
    }

    /// The places and the values of the non-zero words of `digit`·pʲ·xⁱ.
    #[inline]
    fn spread(&self, level: Level, digit: &[Coordinate]) -> impl Iterator<Item = (usize, W)> {
        let coordinates = digit.iter().rev().enumerate().filter(|(_, c)| **c > 0);
        coordinates
            .map(move |(a, &c)| (a * self.index.e + level.i, W::new(u64::from(c) * self.powers[level.j])))
    }

    /// Adds `digit`·pʲ·xⁱ to `element`, without reducing.
    #[inline]
    pub(crate) fn add_digit(&self, element: &mut [W], level: Level, digit: &[Coordinate]) {
        for (place, word) in self.spread(level, digit) {
            element[place] = element[place].plus_product(word, W::new(1));
        }
    }

    /// Adds `digit`·pʲ·bᵢ to `element`, for the `table` of the bᵢ.
    #[inline]
    pub(crate) fn add_term(&self, element: &mut [W], level: Level, digit: &[Coordinate], table: &[W]) {
        if digit.iter().any(|&c| c > 0) {
            let n = self.rank();
            self.spread(level, digit)
                .for_each(|(place, word)| add_multiple(element, word, &table[place * n..]));
            self.reduce(element);
        }
    }

    /// The levels from `first` to `last`.
    pub(crate) fn levels(&self, first: usize, last: usize) -> impl Iterator<Item = Level> + use<W> {
        let e = self.index.e;
        let next = move |&Level { number, j, i }: &Level| {
            Some(if i + 1 == e {
                Level { number: number + 1, j: j + 1, i: 0 }
            } else {
                Level { number: number + 1, j, i: i + 1 }
            })
        };
        std::iter::successors(Some(Level::new(first, e)), next).take(last + 1 - first)
    }
}

/// The level `number` = e·j + i of the term pʲ·xⁱ.
#[derive(Clone, Copy)]
pub(crate) struct Level {
    pub(crate) number: usize,
    j: usize,
    i: usize,
}

impl Level {
    pub(crate) fn new(number: usize, e: usize) -> Level {
        Level { number, j: number / e, i: number % e }
    }
}

/// The ring U\[x\]/(φ) modulo pᵏ.
pub(crate) struct Ring<'a, W> {
    pub(crate) module: &'a Module<W>,
    /// The elements tᵃ·xᵉ.
    pub(crate) overflow: Vec<W>,
}

impl<'a, W: Word> Ring<'a, W> {
    /// `phi` is φ − xᵉ.
    pub(crate) fn new(module: &'a Module<W>, phi: &[W]) -> Ring<'a, W> {
        Ring { module, overflow: module.times_powers_of_t(module.negated(phi)) }
    }

    /// Appends the products of `element` with 1, x, …, xᵉ⁻¹.
    pub(crate) fn push_times_powers_of_x(&self, element: &[W], out: &mut Vec<W>) {
        let (e, n, first) = (self.module.index.e, self.module.rank(), out.len());
        out.extend_from_slice(element);
        out.resize(first + e * n, W::default());
        for i in 1..e {
            let (last, product) = out[first + (i - 1) * n..][..2 * n].split_at_mut(n);
            product[1..].copy_from_slice(&last[..n - 1]);
            (1..self.module.f).for_each(|a| product[a * e] = W::default());
            for a in 0..self.module.f {
                add_multiple(product, last[a * e + e - 1], &self.overflow[a * n..]);
            }
            self.module.reduce(product);
        }
    }

    /// The table of the xⁱ·`element`. Its combination with the weights b is the product of b and `element`.
    pub(crate) fn multiples(&self, element: &[W]) -> Vec<W> {
        let mut rows = Vec::with_capacity(element.len() * element.len());
        self.push_times_powers_of_x(element, &mut rows);
        self.module.times_powers_of_t(rows)
    }

    /// The powers of `element` with the exponents 0 to `highest`, one after another.
    pub(crate) fn powers(&self, element: &[W], highest: usize) -> Vec<W> {
        let (n, multiples) = (self.module.rank(), self.multiples(element));
        let mut powers = vec![W::default(); (highest + 1) * n];
        powers[0] = W::new(1);
        for exponent in 0..highest {
            let (last, next) = powers[exponent * n..][..2 * n].split_at_mut(n);
            self.module.add_combination(next, last, &multiples);
        }
        powers
    }
}
