//! A polynomial over F_q as the vector of its coefficients.

use super::field::Kind;
use super::storage::Storage::Packed;
use super::{Fq, FqPoly, binary};

impl FqPoly {
    /// Subtracts the multiple c·tᵏ·`other` that has the same leading term. `other` is not zero, and has no
    /// higher degree.
    pub fn cancel_leading_term(&mut self, other: &FqPoly) {
        assert!(self.field() == other.field() && !other.is_zero(), "no divisor over the same field");
        let (length, shift) = (self.length(), self.length() - other.length());
        if let (Packed(sum), Packed(term)) = (&mut self.storage, &other.storage) {
            return binary::add_shifted(sum, term, shift);
        }
        if let Some(zech) = other.field().zech() {
            let terms = other.words();
            return self.edit_words(length, |sum| {
                let ratio = zech.times(sum[length - 1], zech.zero - terms[terms.len() - 1]);
                zech.add_multiple(&mut sum[shift..], &terms, zech.times(ratio, zech.minus_one));
            });
        }
        let ratio = self.leading().div_exact(&other.leading());
        if other.field().kind() == Kind::Word {
            self.sub_word_multiple(ratio.words()[0], other, shift);
        } else {
            *self -= &(&ratio * other).shift_up(shift);
        }
    }

    /// The polynomial Σ aᵢbᵢtⁱ, where `self` is Σ aᵢtⁱ and `other` is Σ bᵢtⁱ.
    pub fn hadamard_product(&self, other: &FqPoly) -> FqPoly {
        let field = self.field();
        assert!(field == other.field(), "different fields");
        let by_words = |times: &dyn Fn(u64, u64) -> u64| {
            let products =
                self.words().iter().zip(&*other.words()).map(|(&a, &b)| times(a, b)).collect::<Vec<_>>();
            field.with_words(&products)
        };
        match (field.zech(), u32::try_from(field.order())) {
            (Some(zech), _) => {
                by_words(&|a, b| if a.max(b) == zech.zero { zech.zero } else { zech.times(a, b) })
            }
            (_, Ok(p)) if field.degree() == 1 => by_words(&|a, b| a * b % u64::from(p)),
            _ => field
                .with_coefficients((0..self.length()).map(|i| &self.coefficient(i) * &other.coefficient(i))),
        }
    }

    /// The coefficients, each Σ cᵢzⁱ as the integer Σ cᵢpⁱ. Panics if q ≥ 2⁶⁴.
    pub fn numbers(&self) -> Vec<u64> {
        let word = |integer| u64::try_from(integer).expect("q fits a word");
        match (self.field().zech(), self.field().kind()) {
            (Some(zech), _) => {
                self.words().iter().map(|&logarithm| zech.numbers[logarithm as usize]).collect()
            }
            (_, Kind::Word) => self.words().into_owned(),
            _ => {
                let p = word(self.field().characteristic());
                let digit = |c| u64::try_from(&c).expect("q fits a word");
                let digits = |i| self.coordinates(i).into_coefficients().into_iter().rev().map(digit);
                (0..self.length()).map(|i| digits(i).fold(0, |number, digit| number * p + digit)).collect()
            }
        }
    }

    /// The polynomial whose coefficients are those of t^start, t^(start + stride), and so on.
    pub fn decimated(&self, start: usize, stride: usize) -> FqPoly {
        let (field, positions) = (self.field(), (start..self.length()).step_by(stride));
        match field.zero_word() {
            Some(_) => field.with_words(&positions.map(|i| self.word(i)).collect::<Vec<_>>()),
            None => field.with_coefficients(positions.map(|i| self.coefficient(i))),
        }
    }
}

impl Fq {
    /// The polynomial Σ tʲ·fⱼ(t^stride), for at most `stride` polynomials fⱼ.
    pub fn interleaved(&self, parts: &[FqPoly], stride: usize) -> FqPoly {
        let length = stride * parts.iter().map(FqPoly::length).max().unwrap_or(0);
        if self.is_binary() {
            let mut bits = binary::Bits::from_elem(0, length.div_ceil(64));
            for (j, part) in parts.iter().enumerate() {
                part.words()
                    .iter()
                    .zip((j..).step_by(stride))
                    .for_each(|(bit, i)| bits[i / 64] |= bit << (i % 64));
            }
            return self.packed(bits);
        }
        let Some(zero) = self.zero_word() else {
            let coefficient =
                |i| parts.get(i % stride).map_or(self.zero(), |f: &FqPoly| f.coefficient(i / stride));
            return self.with_coefficients((0..length).map(coefficient));
        };
        let mut words = vec![zero; length];
        for (j, part) in parts.iter().enumerate() {
            part.words().iter().enumerate().for_each(|(i, &word)| words[i * stride + j] = word);
        }
        self.with_words(&words)
    }
}
