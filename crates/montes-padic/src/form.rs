//! Between an Eisenstein polynomial φ over U and its *Eisenstein form* νᵉ + Σ gᵢ·νⁱ over Z_p.
//!
//! The form is the minimal polynomial of the γ ≡ t with ν(γ) = π, which generates the ring of integers. It is kept
//! as the element Σ gᵢ(t)·xⁱ, so for f = 1 it is φ itself.

use montes_arith::monitor::checkpoint;
use montes_arith::{IntPoly, Integer};
use montes_core::Result;

use crate::polygon::Index;
use crate::unramified::Unramified;
use crate::words::{Coordinate, Module, Ring, Word, add_multiple};

/// What converts between the two, for one e and f.
pub(crate) struct Forms<W> {
    pub(crate) module: Module<W>,
    nu: IntPoly,
    /// The coefficients of ν′.
    derivative: Vec<W>,
    /// 1/ν′(t) modulo p.
    inverse_derivative: Vec<W>,
}

impl<W: Word> Forms<W> {
    pub(crate) fn new(index: Index, unramified: &Unramified) -> Result<Forms<W>> {
        let (module, nu) = (Module::new(index, unramified)?, unramified.nu().clone());
        let inverse = unramified.residues.inverse(&nu.derivative().modulo(unramified.p()))?;
        let derivative = nu.derivative().coefficients().iter().map(|c| module.word(c)).collect();
        Ok(Forms { inverse_derivative: module.element(&[inverse]), module, nu, derivative })
    }

    /// The elements γᵃ·πⁱ in the order of a table, each right to `accuracy` units beyond its own value.
    fn basis(&self, ring: &Ring<W>, accuracy: usize) -> Result<Vec<W>> {
        let (module, f, n) = (&self.module, self.module.f, self.module.rank());
        let minus_one = W::new(module.modulus() - 1);
        let (mut gamma, mut inverse) = (module.monomial(module.index.e), self.inverse_derivative.clone());
        let (mut powers, mut known) = (ring.powers(&gamma, f), 1);
        // Newton's method on ν(γ) − π, and on the inverse of ν′(γ).
        while known < accuracy {
            checkpoint()?;
            let multiples = ring.multiples(&inverse);
            let unit = module.combination(&module.combination(&self.derivative, &powers), &multiples);
            let mut correction = module.negated(&unit);
            correction[0] = correction[0].plus_product(W::new(2), W::new(1)) % W::new(module.modulus());
            let mut error = module.monomial(1);
            add_multiple(&mut error, minus_one, &module.combination(&module.nu, &powers));
            module.reduce(&mut error);
            inverse = module.combination(&correction, &multiples);
            module.add_combination(&mut gamma, &error, &ring.multiples(&inverse));
            (powers, known) = (ring.powers(&gamma, f), 2 * known);
        }
        let mut basis = Vec::with_capacity(n * n);
        powers.chunks_exact(n).take(f).for_each(|power| ring.push_times_powers_of_x(power, &mut basis));
        Ok(basis)
    }

    /// φ − xᵉ, from the form. It is Σ gᵢ(γ)·xⁱ modulo φ, and each round of that equation gains a p-adic digit.
    pub(crate) fn eisenstein(&self, form: &[W]) -> Result<Vec<W>> {
        let (module, mut phi) = (&self.module, form.to_vec());
        for digits in (1..module.index.digits()).filter(|_| module.f > 1) {
            let basis = self.basis(&Ring::new(module, &phi), digits * module.index.e)?;
            phi = module.combination(form, &basis);
        }
        Ok(phi)
    }

    /// The element with these `digits`, from the level e on.
    pub(crate) fn with_digits(&self, digits: &[Coordinate]) -> Vec<W> {
        let (module, mut element) = (&self.module, self.module.zero());
        let levels = module.levels(module.index.e, module.index.e + digits.len() / module.f);
        levels
            .zip(digits.chunks_exact(module.f))
            .for_each(|(level, d)| module.add_digit(&mut element, level, d));
        element
    }

    /// The Eisenstein form of the φ with these `digits`, up to the level of the last of them.
    pub(crate) fn polynomial(&self, digits: &[Coordinate]) -> Result<IntPoly> {
        let (module, phi) = (&self.module, self.with_digits(digits));
        let (e, f) = (module.index.e, module.f);
        if f == 1 {
            return Ok(IntPoly::new(phi.iter().map(|word| Integer::from(word.get())).chain([Integer::ONE])));
        }
        let (mut form, mut rest, mut digit) = (module.zero(), module.negated(&phi), vec![0; f]);
        let basis = self.basis(&Ring::new(module, &phi), digits.len() / f)?;
        for level in module.levels(e, e + digits.len() / f - 1) {
            module.read_opposite_digit(&rest, level, &mut digit);
            module.add_digit(&mut form, level, &digit);
            module.add_term(&mut rest, level, &digit, &basis);
        }
        Ok((0..e).rev().fold(IntPoly::one(), |sum, i| &sum * &self.nu + &module.coefficient(&form, i)))
    }
}
