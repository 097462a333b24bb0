//! Finite fields.

use std::sync::Arc;

use super::logarithms::{Digits, Zech};
use crate::poly::raw::Context;
use crate::sync::Once;
use crate::{IntPoly, Integer, NumberTheory};

/// The most elements of a field that gets Zech's tables of logarithms.
pub(super) const TABLES: i64 = 1 << 16;

/// How FLINT stores an element, by FLINT's numbers.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    /// A word, its logarithm to the base z. The logarithm of zero is q - 1.
    Logarithm = 1,
    WordVector = 2,
    IntegerVector = 3,
    Word = 4,
    Integer = 5,
}

/// The field F_p\[z\]/(m) with q elements. A clone shares its tables.
#[derive(Clone)]
pub struct Fq(Arc<Inner>);

struct Inner {
    context: flint::fq_default_ctx_struct,
    kind: Kind,
    is_binary: bool,
    characteristic: Integer,
    modulus: IntPoly,
    order: Integer,
    digits: Once<(Digits, Fq)>,
}

// SAFETY: FLINT only reads a context once it is made, and may free it on any thread.
unsafe impl Send for Inner {}
// SAFETY: as above.
unsafe impl Sync for Inner {}

impl Drop for Inner {
    fn drop(&mut self) {
        // SAFETY: the context is initialised, and every polynomial over it has been dropped.
        unsafe { flint::fq_default_ctx_clear(&mut self.context) }
    }
}

impl Fq {
    /// The field F_p. Panics unless `p` is a probable prime.
    pub fn prime(p: &Integer) -> Fq {
        assert!(p.is_probable_prime(), "not a prime");
        Fq::with_tables(p, &IntPoly::x(), TABLES)
    }

    /// The field F_p\[z\]/(`modulus`). Panics unless that is monic and irreducible modulo a probable prime.
    pub fn new(p: &Integer, modulus: &IntPoly) -> Fq {
        assert!(Fq::prime(p).polynomial(modulus).is_irreducible(), "not a field");
        Fq::with_tables(p, modulus, TABLES)
    }

    /// A field with at most `largest` elements gets tables, if z generates its units.
    ///
    /// The caller knows that it is a field, since FLINT aborts when an inverse fails.
    pub(crate) fn with_tables(p: &Integer, modulus: &IntPoly, largest: i64) -> Fq {
        let modulus = modulus.modulo(p);
        assert!(modulus.is_monic() && modulus.degree() > 0, "not a field");
        let order = p.pow(modulus.degree() as u64);
        let wanted = match (modulus.degree(), p.small().is_some()) {
            (1, true) => Kind::Word,
            (1, false) => Kind::Integer,
            (_, true) if order <= largest => Kind::Logarithm,
            (_, true) => Kind::WordVector,
            (_, false) => Kind::IntegerVector,
        };
        let (mut context, view) = (Default::default(), modulus.view());
        // SAFETY: the modulus is reduced and monic, and an `fmpz_mod_poly` is laid out as an `fmpz_poly`.
        // FLINT copies its arguments, and the context holds no pointer to itself.
        let is_granted = unsafe {
            let (modulus, modulo_p, name) = (view.raw().cast(), &mut Context::new(p).0, c"z".as_ptr());
            flint::fq_default_ctx_init_modulus_type(&mut context, modulus, modulo_p, name, wanted as i32);
            flint::fq_default_ctx_type(&context) == wanted as i32
        };
        let kind = if is_granted { wanted } else { Kind::WordVector };
        let (is_binary, characteristic) = (order == 2, p.clone());
        Fq(Arc::new(Inner { context, kind, is_binary, characteristic, modulus, order, digits: Once::new() }))
    }

    /// The Conway polynomial of this degree over F_p, if FLINT's table has it.
    pub fn conway_polynomial(p: &Integer, degree: usize) -> Option<IntPoly> {
        // The table ends far below this degree.
        let (p, mut words) =
            (u64::try_from(p).ok().filter(|_| (2..1 << 16).contains(&degree))?, vec![0; degree + 1]);
        // SAFETY: there is room for every coefficient.
        let found = unsafe { flint::_nmod_poly_conway(words.as_mut_ptr(), p, degree as i64) != 0 };
        found.then(|| IntPoly::new(words))
    }

    /// The prime p.
    pub fn characteristic(&self) -> &Integer {
        &self.0.characteristic
    }

    /// The polynomial of z, with coefficients in `[0, p)`.
    pub fn modulus(&self) -> &IntPoly {
        &self.0.modulus
    }

    /// The degree over F_p.
    pub fn degree(&self) -> usize {
        self.0.modulus.degree()
    }

    /// The number q of elements.
    pub fn order(&self) -> &Integer {
        &self.0.order
    }

    /// About how many words of memory FLINT takes for one coefficient of a polynomial.
    pub fn words_per_element(&self) -> usize {
        let long_integer = 5 + self.characteristic().bits().div_ceil(64) as usize;
        match self.kind() {
            Kind::Word | Kind::Logarithm => 1,
            Kind::WordVector => 8 + self.degree(),
            Kind::Integer => long_integer,
            Kind::IntegerVector => 5 + self.degree() * long_integer,
        }
    }

    pub(super) fn raw(&self) -> *const flint::fq_default_ctx_struct {
        &self.0.context
    }

    pub(super) fn kind(&self) -> Kind {
        self.0.kind
    }

    pub(super) fn is_binary(&self) -> bool {
        self.0.is_binary
    }

    /// The tables of a field of logarithms.
    pub(super) fn zech(&self) -> Option<Zech<'_>> {
        // SAFETY: the data of such a context points to its tables, which have an entry for each of the q
        // logarithms and live as long as it does.
        (self.kind() == Kind::Logarithm).then(|| unsafe {
            let tables: &flint::fq_zech_ctx_struct =
                &*flint::gr_ctx_data_as_ptr(self.raw().cast_mut()).cast();
            let table = |start: *mut u64| std::slice::from_raw_parts(start, tables.qm1 as usize + 1);
            let (successors, numbers) = (table(tables.zech_log_table), table(tables.eval_table));
            Zech { successors, numbers, p: tables.p, zero: tables.qm1, minus_one: tables.qm1o2 }
        })
    }

    /// For a field of logarithms, the coordinates of its elements, and F_p.
    pub(super) fn digits(&self, zech: Zech<'_>) -> &(Digits, Fq) {
        self.0.digits.get_or_init(|| (Digits::new(zech, self.degree()), Fq::prime(self.characteristic())))
    }
}

impl PartialEq for Fq {
    fn eq(&self, other: &Fq) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
            || (self.kind(), self.characteristic(), self.modulus())
                == (other.kind(), other.characteristic(), other.modulus())
    }
}

impl Eq for Fq {}
