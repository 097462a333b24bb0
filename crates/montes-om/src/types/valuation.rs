//! The valuation of a type, and the residues that go with it.

use super::Type;
use crate::base::{LocalBase, Polynomial, Precision};
use crate::residue::Residue;

/// The terms of least value in the expansion of a polynomial by all the keys of a type. By \[GMN\],
/// Lemma 3.2, their value is that of the polynomial.
pub struct InitialForm {
    /// In the units of the type.
    pub value: i64,
    terms: Terms,
}

enum Terms {
    Residue(Residue),
    /// Exponents of the key, ascending, with the initial forms of their coefficients.
    Powers(Vec<(usize, InitialForm)>),
}

impl<B: LocalBase> Type<B> {
    /// The value of `poly` in units, or `None` for zero. Its degree must be below that of a representative.
    pub fn value(&self, poly: &B::Poly) -> Option<i64> {
        self.initial_form(poly).map(|form| form.value)
    }

    /// The initial form of such a polynomial, or `None` for zero.
    pub fn initial_form(&self, poly: &B::Poly) -> Option<InitialForm> {
        self.initial_form_times(poly, 0)
    }

    /// The initial form of `poly · p^shift`.
    fn initial_form_times(&self, poly: &B::Poly, shift: u64) -> Option<InitialForm> {
        let Some(level) = &self.level else {
            let (content, primitive) = self.base.split_content(poly)?;
            let terms = Terms::Residue(self.base.class(primitive, &self.ring));
            return Some(InitialForm { value: (shift + content) as i64, terms });
        };
        let (mut least, mut terms) = (i64::MAX, Vec::new());
        let mut consider = |exponent: usize, coefficient: &B::Poly, shift: u64| {
            let Some(form) = level.below.initial_form_times(coefficient, shift) else { return };
            let value = form.value * level.e as i64 + exponent as i64 * level.h;
            if value < least {
                least = value;
                terms.clear();
            }
            if value == least {
                terms.push((exponent, form));
            }
        };
        match poly.degree() / level.key.degree() {
            0 => consider(0, poly, shift),
            top => {
                let (content, primitive) = self.base.split_content(poly)?;
                let coefficients = level.precision.expand(&primitive, &level.key, top + 1);
                coefficients
                    .iter()
                    .enumerate()
                    .for_each(|(exponent, a)| consider(exponent, a, shift + content));
            }
        }
        (!terms.is_empty()).then_some(InitialForm { value: least, terms: Terms::Powers(terms) })
    }

    /// The residue of the polynomial with this initial form, normalised as [`Level`](super::Level) says.
    pub fn residue(&self, form: &InitialForm) -> Residue {
        let (level, terms) = match (&self.level, &form.terms) {
            (_, Terms::Residue(residue)) => return residue.clone(),
            (Some(level), Terms::Powers(terms)) => (level, terms),
            (None, Terms::Powers(_)) => unreachable!("a type of order zero has no key"),
        };
        let mut parts = vec![Residue::zero(); level.f];
        for (exponent, coefficient) in terms {
            parts[exponent / level.e] = level.below.residue(coefficient);
        }
        let sum = if level.f == 1 { parts.swap_remove(0) } else { self.ring.join(&parts) };
        level.times_root(&self.ring, sum, -level.alignment(form.value).twist)
    }

    /// The residue of `p^digits`. Under ramification it need not be 1, since p is then no power of π.
    pub fn residue_of_power(&self, digits: u64) -> Residue {
        let form = self.initial_form_times(&self.base.natural(1), digits);
        form.map_or_else(Residue::one, |form| self.residue(&form))
    }
}
