//! How a polynomial over F_q is kept, and how it is lent to FLINT.

use std::borrow::{Borrow, Cow};
use std::mem::offset_of;

use super::Fq;
use super::binary::{self, Bits};
use super::field::Kind;
use crate::{IntPoly, Integer, NumberTheory, caches};

pub(super) type Raw = flint::fq_default_poly_struct;
pub(super) type RawField = *const flint::fq_default_ctx_struct;

// `length` reads every member of FLINT's union as an `fq_zech_poly_struct`, and `words` and `edit_words` read
// the coefficients of that and of an `nmod_poly_struct` as words.
macro_rules! assert_layouts {
    ($($poly:ident),*) => {$(
        const _: () = assert!(
            offset_of!(flint::$poly, coeffs) == offset_of!(flint::fq_zech_poly_struct, coeffs)
                && offset_of!(flint::$poly, length) == offset_of!(flint::fq_zech_poly_struct, length)
        );
    )*};
}
assert_layouts!(nmod_poly_struct, fmpz_mod_poly_struct, fq_nmod_poly_struct, fq_poly_struct);
const _: () = assert!(
    offset_of!(Raw, fq_zech) == 0
        && size_of::<flint::fq_zech_struct>() == size_of::<u64>()
        && align_of::<flint::fq_zech_struct>() == align_of::<u64>()
        && size_of::<flint::ulong>() == size_of::<u64>()
);

/// A polynomial in t over a finite field.
pub struct FqPoly {
    pub(super) storage: Storage,
    field: Fq,
}

pub(super) enum Storage {
    /// Over F_2, except while it is lent to FLINT.
    Packed(Bits),
    Flint(Raw),
}

// SAFETY: a polynomial owns its coefficients, and FLINT may free them on any thread.
unsafe impl Send for FqPoly {}
// SAFETY: FLINT does not write to what it is lent for reading.
unsafe impl Sync for FqPoly {}

impl Drop for FqPoly {
    fn drop(&mut self) {
        if let Storage::Flint(raw) = &mut self.storage {
            // SAFETY: the polynomial is initialised over this field, and not used again.
            unsafe { flint::fq_default_poly_clear(raw, self.field.raw()) }
        }
    }
}

impl Clone for FqPoly {
    fn clone(&self) -> FqPoly {
        match &self.storage {
            Storage::Packed(bits) => self.field.packed(Bits::from_slice(bits)),
            _ if self.field.zero_word().is_some() => self.field.with_words(&self.words()),
            Storage::Flint(raw) => {
                // SAFETY: live polynomials over one field.
                self.field.build(|out, field| unsafe { flint::fq_default_poly_set(out, raw, field) })
            }
        }
    }
}

/// An element of a field in FLINT's form, which frees itself.
pub(super) struct Scalar<'a>(pub(super) flint::fq_default_struct, &'a Fq);

impl Drop for Scalar<'_> {
    fn drop(&mut self) {
        // SAFETY: the element is initialised over this field, and not used again.
        unsafe { flint::fq_default_clear(&mut self.0, self.1.raw()) }
    }
}

impl Fq {
    pub(super) fn packed(&self, bits: Bits) -> FqPoly {
        FqPoly { storage: Storage::Packed(binary::trimmed(bits)), field: self.clone() }
    }

    /// What `fill` writes to an initialised polynomial, in FLINT's form.
    fn build_unpacked(&self, fill: impl FnOnce(*mut Raw, RawField)) -> FqPoly {
        caches::free_at_thread_exit();
        let mut raw = Raw::default();
        // SAFETY: a live field.
        unsafe { flint::fq_default_poly_init(&mut raw, self.raw()) };
        fill(&mut raw, self.raw());
        FqPoly { storage: Storage::Flint(raw), field: self.clone() }
    }

    /// What `fill` writes to an initialised polynomial.
    pub(super) fn build(&self, fill: impl FnOnce(*mut Raw, RawField)) -> FqPoly {
        let poly = self.build_unpacked(fill);
        if self.is_binary() { self.packed(binary::pack(&poly.words())) } else { poly }
    }

    /// The polynomial with these coefficients, in a field that keeps an element in one word.
    pub(super) fn with_words(&self, words: &[u64]) -> FqPoly {
        if self.is_binary() { self.packed(binary::pack(words)) } else { self.unpacked_words(words) }
    }

    fn unpacked_words(&self, words: &[u64]) -> FqPoly {
        self.fill_words(words.len(), |room| room.copy_from_slice(words))
    }

    /// What `fill` makes of so many coefficients that are zero, in a field that keeps each in one word.
    pub(super) fn fill_words(&self, count: usize, fill: impl FnOnce(&mut [u64])) -> FqPoly {
        let mut poly = self.build_unpacked(|_, _| ());
        poly.edit_words(count, fill);
        poly
    }

    /// The word that stands for zero, if an element is one word.
    pub(super) fn zero_word(&self) -> Option<u64> {
        match self.kind() {
            Kind::Word => Some(0),
            Kind::Logarithm => self.order().small().map(|q| q as u64 - 1),
            _ => None,
        }
    }

    /// What `fill` writes to an initialised element.
    pub(super) fn scalar(&self, fill: impl FnOnce(*mut flint::fq_default_struct, RawField)) -> Scalar<'_> {
        caches::free_at_thread_exit();
        let mut raw = flint::fq_default_struct::default();
        // SAFETY: a live field.
        unsafe { flint::fq_default_init(&mut raw, self.raw()) };
        fill(&mut raw, self.raw());
        Scalar(raw, self)
    }

    /// The polynomial with these ascending coefficients.
    fn with_scalars<'a>(&self, scalars: impl IntoIterator<Item = Scalar<'a>>) -> FqPoly {
        self.build(|out, field| {
            for (scalar, i) in scalars.into_iter().zip(0..) {
                assert!(scalar.1 == self, "different fields");
                // SAFETY: a live polynomial and a live element over this field.
                unsafe { flint::fq_default_poly_set_coeff(out, i, &scalar.0, field) }
            }
        })
    }

    /// The polynomial 0.
    pub fn zero(&self) -> FqPoly {
        if self.is_binary() { self.packed(Bits::new()) } else { self.build(|_, _| ()) }
    }

    /// The polynomial 1.
    pub fn one(&self) -> FqPoly {
        if self.is_binary() {
            return self.packed(Bits::from_slice(&[1]));
        }
        // SAFETY: a live polynomial.
        self.build(|out, field| unsafe { flint::fq_default_poly_one(out, field) })
    }

    /// The polynomial t.
    pub fn variable(&self) -> FqPoly {
        if self.is_binary() { self.packed(Bits::from_slice(&[2])) } else { self.one().shift_up(1) }
    }

    /// The class of an integer.
    pub fn integer(&self, integer: &Integer) -> FqPoly {
        match (self.kind(), self.characteristic().small()) {
            (Kind::Word, Some(p)) => self.with_words(&[integer.modulo_word(p as u64)]),
            _ => self.element(&IntPoly::constant(integer.clone())),
        }
    }

    /// The value of `coordinates` at z.
    pub fn element(&self, coordinates: &IntPoly) -> FqPoly {
        match self.kind() {
            Kind::Word if coordinates.degree() == 0 => self.polynomial(coordinates),
            _ => self.with_coordinates([coordinates]),
        }
    }

    /// The polynomial whose ascending coefficients are the values of these polynomials at z.
    pub(crate) fn with_coordinates(
        &self,
        coefficients: impl IntoIterator<Item = impl Borrow<IntPoly>>,
    ) -> FqPoly {
        self.with_scalars(coefficients.into_iter().map(|coordinates| {
            // SAFETY: a live element and a live polynomial, which FLINT reduces.
            self.scalar(|out, field| unsafe {
                flint::fq_default_set_fmpz_poly(out, coordinates.borrow().view().raw(), field)
            })
        }))
    }

    /// The reduction of a polynomial over Z.
    pub fn polynomial(&self, poly: &IntPoly) -> FqPoly {
        match (self.kind(), self.characteristic().small()) {
            (Kind::Word, Some(p)) => self
                .with_words(&poly.coefficients().iter().map(|c| c.modulo_word(p as u64)).collect::<Vec<_>>()),
            _ => self.with_coordinates(poly.coefficients().iter().cloned().map(IntPoly::constant)),
        }
    }

    /// The polynomial whose ascending coefficients are the constant terms of `constants`.
    pub fn with_coefficients(&self, constants: impl IntoIterator<Item = FqPoly>) -> FqPoly {
        if self.zero_word().is_none() {
            return self.with_scalars(constants.into_iter().map(|constant| constant.scalar_over(self, 0)));
        }
        let word = |constant: FqPoly| {
            assert!(constant.field == *self, "different fields");
            constant.word(0)
        };
        self.with_words(&constants.into_iter().map(word).collect::<Vec<_>>())
    }
}

impl FqPoly {
    /// The field of its coefficients.
    pub fn field(&self) -> &Fq {
        &self.field
    }

    /// The number of coefficients up to the last that is not zero.
    #[inline]
    pub fn length(&self) -> usize {
        match &self.storage {
            Storage::Packed(bits) => binary::length(bits),
            // SAFETY: each kind of polynomial starts with a pointer, a capacity and a length.
            Storage::Flint(raw) => unsafe { raw.fq_zech[0].length as usize },
        }
    }

    /// The coefficients, in a field that keeps an element in one word.
    pub(super) fn words(&self) -> Cow<'_, [u64]> {
        assert!(matches!(self.field.kind(), Kind::Word | Kind::Logarithm), "an element is one word");
        match &self.storage {
            Storage::Packed(bits) => binary::unpack(bits).into(),
            Storage::Flint(_) if self.is_zero() => Cow::Borrowed(&[]),
            // SAFETY: both kinds of polynomial start with a pointer to `length` words.
            Storage::Flint(raw) => unsafe {
                std::slice::from_raw_parts(raw.fq_zech[0].coeffs.cast::<u64>(), self.length()).into()
            },
        }
    }

    /// The coefficient of tⁱ, in a field that keeps an element in one word.
    pub(super) fn word(&self, i: usize) -> u64 {
        match &self.storage {
            Storage::Packed(bits) => bits.get(i / 64).map_or(0, |word| word >> (i % 64) & 1),
            Storage::Flint(_) => self.words().get(i).copied().or_else(|| self.field.zero_word()).unwrap_or(0),
        }
    }

    /// Lets `edit` change its coefficients, with zeros after them up to `count`, if each is kept in one word.
    pub(super) fn edit_words(&mut self, count: usize, edit: impl FnOnce(&mut [u64])) {
        let (length, field) = (self.length(), self.field.raw());
        let (Storage::Flint(raw), Some(zero)) = (&mut self.storage, self.field.zero_word()) else {
            unreachable!("an element is one word")
        };
        let count = count.max(length);
        if count == 0 {
            return;
        }
        // SAFETY: both kinds of polynomial start with a pointer to words, a capacity and a length. There
        // is room for `count` words, which are written before they are lent, and zeros at the end are cut.
        unsafe {
            flint::fq_default_poly_fit_length(raw, count as i64, field);
            let head = &mut *std::ptr::from_mut(raw).cast::<flint::fq_zech_poly_struct>();
            (length..count).for_each(|i| head.coeffs.cast::<u64>().add(i).write(zero));
            let words = std::slice::from_raw_parts_mut(head.coeffs.cast::<u64>(), count);
            edit(words);
            head.length = words.iter().rposition(|&word| word != zero).map_or(0, |last| last as i64 + 1);
        }
    }

    /// Lends it to FLINT for reading.
    pub(super) fn lend<T>(&self, read: impl FnOnce(*const Raw) -> T) -> T {
        let unpacked;
        let storage = match &self.storage {
            Storage::Packed(bits) => {
                unpacked = self.field.unpacked_words(&binary::unpack(bits));
                &unpacked.storage
            }
            storage => storage,
        };
        let Storage::Flint(raw) = storage else { unreachable!("it was unpacked") };
        caches::free_at_thread_exit();
        read(raw)
    }

    /// What `fill` makes of it.
    pub(super) fn map(&self, fill: impl FnOnce(*mut Raw, *const Raw, RawField)) -> FqPoly {
        self.lend(|raw| self.field.build(|out, field| fill(out, raw, field)))
    }

    /// What `fill` makes of it and `other`, which is checked to be over the same field.
    pub(super) fn combine(
        &self,
        other: &FqPoly,
        fill: impl FnOnce(*mut Raw, *const Raw, *const Raw, RawField),
    ) -> FqPoly {
        assert!(self.field == other.field, "different fields");
        other.lend(|right| self.map(|out, left, field| fill(out, left, right, field)))
    }

    pub(super) fn scalar_over<'a>(&self, field: &'a Fq, i: usize) -> Scalar<'a> {
        assert!(self.field == *field, "different fields");
        let i = i.min(self.length());
        // SAFETY: a live element and polynomial over one field; a coefficient past the end is zero.
        field.scalar(|out, field| unsafe {
            match &self.storage {
                Storage::Packed(bits) => flint::fq_default_set_ui(out, binary::window(bits, i) & 1, field),
                Storage::Flint(raw) => flint::fq_default_poly_get_coeff(out, raw, i as i64, field),
            }
        })
    }

    /// The coefficient of tⁱ, as a constant.
    pub fn coefficient(&self, i: usize) -> FqPoly {
        match &self.storage {
            Storage::Packed(bits) => self.field.packed(Bits::from_slice(&[binary::window(bits, i) & 1])),
            _ if self.field.zero_word().is_some() => self.field.with_words(&[self.word(i)]),
            Storage::Flint(_) => self.field.with_scalars([self.scalar_over(&self.field, i)]),
        }
    }

    /// The coefficient of tⁱ as a polynomial in z, with coefficients in `[0, p)`.
    pub fn coordinates(&self, i: usize) -> IntPoly {
        if let Some(zech) = self.field.zech() {
            let number = self.words().get(i).map_or(0, |&logarithm| zech.numbers[logarithm as usize]);
            return IntPoly::new(
                (0..self.field.degree() as u32).map(|digit| number / zech.p.pow(digit) % zech.p),
            );
        }
        if self.field.kind() == Kind::Word {
            return IntPoly::new([self.word(i)]);
        }
        let scalar = self.scalar_over(&self.field, i);
        // SAFETY: a live element, and a live polynomial to write to.
        IntPoly::build(|out| unsafe { flint::fq_default_get_fmpz_poly(out, &scalar.0, self.field.raw()) })
            .modulo(self.field.characteristic())
    }

    /// Over a prime field, the polynomial with coefficients in `[0, p)`.
    pub fn lift(&self) -> IntPoly {
        assert_eq!(self.field.degree(), 1, "not a prime field");
        if self.field.kind() == Kind::Word {
            return IntPoly::new(self.words().iter().copied());
        }
        IntPoly::new((0..self.length()).map(|i| self.coordinates(i).coefficient(0).clone()))
    }

    /// The value at the constant term of `point`.
    pub fn evaluate(&self, point: &FqPoly) -> FqPoly {
        if let Storage::Packed(bits) = &self.storage {
            assert!(self.field == point.field, "different fields");
            let at_one = || u64::from(bits.iter().fold(0, |sum, word| sum ^ word).count_ones() % 2);
            return self.field.with_words(&[if point.word(0) == 0 { self.word(0) } else { at_one() }]);
        }
        let point = point.scalar_over(&self.field, 0);
        self.field.with_scalars([self.field.scalar(|out, field| {
            // SAFETY: live elements and a live polynomial over one field.
            self.lend(|raw| unsafe { flint::fq_default_poly_evaluate_fq_default(out, raw, &point.0, field) })
        })])
    }
}
