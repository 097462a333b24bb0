//! Splitting a small prime in a small degree by the theorem of Kummer and Dedekind, in machine words.

use montes_arith::{IntPoly, Integer, NumberTheory, WordPoly};

const MOST_DEGREE: usize = 8;

/// Trial division wins while there are at most this many monic polynomials of half the degree.
const MOST_TRIALS: i32 = 64;

/// Ascending coefficients. Those of a quotient stay below p^(MOST_DEGREE + 2), far within a word.
type Coefficients = [i32; MOST_DEGREE + 1];

/// A monic polynomial.
#[derive(Clone, Copy, Default)]
struct Monic {
    coefficients: Coefficients,
    degree: usize,
}

impl Monic {
    /// The remainder over Z in the low places, and the quotient above it.
    fn divided(&self, divisor: &Monic) -> Coefficients {
        let (mut work, degree) = (self.coefficients, divisor.degree);
        for top in (degree..=self.degree).rev() {
            (0..degree).for_each(|i| work[top - degree + i] -= work[top] * divisor.coefficients[i]);
        }
        work
    }

    /// The quotient modulo `modulus`, if the division leaves no remainder.
    fn quotient(&self, divisor: &Monic, modulus: i32) -> Option<Monic> {
        let (degree, work) = (self.degree.checked_sub(divisor.degree)?, self.divided(divisor));
        work[..divisor.degree].iter().all(|c| c % modulus == 0).then(|| {
            let mut coefficients = Coefficients::default();
            (0..=degree).for_each(|i| coefficients[i] = work[i + divisor.degree].rem_euclid(modulus));
            Monic { coefficients, degree }
        })
    }

    /// Becomes the next monic polynomial modulo p, by degree first.
    fn advance(&mut self, p: i32) {
        let carries = self.coefficients[..self.degree].iter().take_while(|&&c| c == p - 1).count();
        self.coefficients[..carries].fill(0);
        if carries == self.degree {
            self.degree += 1;
            self.coefficients[carries..][..2].copy_from_slice(&[0, 1]);
        } else {
            self.coefficients[carries] += 1;
        }
    }
}

/// Hands each irreducible factor of `model` modulo `p` to `found`, with its multiplicity. It does
/// nothing and returns `false` if p divides the index, or if p or the degree is not small.
pub(super) fn split_small(model: &IntPoly, p: &Integer, mut found: impl FnMut(IntPoly, usize)) -> bool {
    let degree = model.degree();
    let is_small =
        |p: &i32| p.checked_pow(degree.max(2) as u32 / 2).is_some_and(|trials| trials <= MOST_TRIALS);
    let Some(p) = i32::try_from(p).ok().filter(|p| degree <= MOST_DEGREE && is_small(p)) else {
        return false;
    };
    let mut whole = Monic { degree, ..Monic::default() };
    for (short, c) in whole.coefficients.iter_mut().zip(model.coefficients()) {
        *short = c.modulo_word((p * p) as u64) as i32;
    }
    let mut rest = Monic { coefficients: whole.coefficients.map(|c| c % p), degree };
    let (mut factors, mut count) = ([(Monic::default(), 0); MOST_DEGREE], 0);
    let mut trial = Monic::default();
    trial.advance(p);
    while 2 * trial.degree <= rest.degree {
        let mut multiplicity = 0;
        while let Some(quotient) = rest.quotient(&trial, p) {
            (rest, multiplicity) = (quotient, multiplicity + 1);
        }
        // Dedekind's criterion.
        if multiplicity > 1 && whole.quotient(&trial, p * p).is_some() {
            return false;
        }
        if multiplicity > 0 {
            (factors[count], count) = ((trial, multiplicity), count + 1);
        }
        trial.advance(p);
    }
    for (factor, multiplicity) in factors[..count].iter().chain((rest.degree > 0).then_some(&(rest, 1))) {
        found(IntPoly::new(factor.coefficients[..=factor.degree].iter().copied()), *multiplicity);
    }
    true
}

/// The same for a larger `p` that fits a word, if the degree is at most 4 and `model` is squarefree modulo p.
/// There a tree costs as much as the factors.
pub(super) fn split_unramified(model: &IntPoly, p: &Integer, mut found: impl FnMut(IntPoly, usize)) -> bool {
    let Some(p) = u64::try_from(p).ok().filter(|&p| model.degree() <= 4 && p > MOST_TRIALS as u64) else {
        return false;
    };
    let factors = WordPoly::new(model, p).factor();
    let is_squarefree = factors.iter().all(|(_, multiplicity)| *multiplicity == 1);
    factors.into_iter().filter(|_| is_squarefree).for_each(|(factor, _)| found(factor, 1));
    is_squarefree
}
