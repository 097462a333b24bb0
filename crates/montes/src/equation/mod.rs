//! A defining polynomial with what is known about it: its monic model, its discriminant and its trees.

mod criteria;
mod discriminant;
pub(crate) mod irreducible;
mod power_sums;

use std::sync::Arc;

use montes_arith::sync::Once;
use montes_arith::word::SmallPoly;
use montes_arith::{IntPoly, Integer};
use montes_om::Trees;

pub(crate) use discriminant::Discriminant;

use crate::basis::Model;
use crate::om::{Attempt, Base, Detail, Tree};
use crate::shortcuts::{Shortcut, Shortcuts};
use crate::small::Shrunk;
use crate::{Options, Result};

/// The equation F(θ) = 0, for a primitive F of positive degree and leading coefficient.
pub(crate) struct Equation {
    /// F, unless it is monic and so its own model.
    primitive: Option<IntPoly>,
    small: Option<SmallPoly>,
    shrunk: Option<Box<Shrunk>>,
    model: Model,
    options: Options,
    discriminant: Once<Integer>,
    cyclotomic: Once<Option<u64>>,
    trees: Trees<Integer, Tree>,
}

impl Equation {
    /// The equation of the primitive part of `polynomial`, which is not constant. Nothing else may be asked
    /// of the equation before it has passed [`irreducible::check`].
    pub(crate) fn new(polynomial: &IntPoly, options: &Options) -> Result<Equation> {
        let primitive = (!polynomial.is_monic()).then(|| polynomial.primitive_part());
        let model = Model::new(primitive.as_ref().unwrap_or(polynomial).clone())?;
        let small = SmallPoly::new(model.monic());
        let may_shrink =
            small.is_none() && options.shortcuts.under(options.method).allows(Shortcut::ShrunkRoot);
        Ok(Equation {
            small,
            shrunk: if may_shrink { Shrunk::new(polynomial).map(Box::new) } else { None },
            model,
            primitive,
            options: options.clone(),
            discriminant: Once::new(),
            cyclotomic: Once::new(),
            trees: Trees::default(),
        })
    }

    /// The polynomial F.
    pub(crate) fn primitive(&self) -> &IntPoly {
        self.primitive.as_ref().unwrap_or(self.model.monic())
    }

    pub(crate) fn degree(&self) -> usize {
        self.model.degree()
    }

    pub(crate) fn model(&self) -> &Model {
        &self.model
    }

    pub(crate) fn options(&self) -> &Options {
        &self.options
    }

    /// The monic model in machine words, if it fits.
    pub(crate) fn small(&self) -> Option<&SmallPoly> {
        self.small.as_ref()
    }

    /// The polynomial of θ/c in machine words, if F does not fit them and that one does.
    pub(crate) fn shrunk(&self) -> Option<&Shrunk> {
        self.shrunk.as_deref()
    }

    /// The shortcuts that its method may take.
    pub(crate) fn shortcuts(&self) -> Shortcuts {
        self.options.shortcuts.under(self.options.method)
    }

    /// disc F, if it is found in machine words.
    fn word_discriminant(&self) -> Option<Integer> {
        let small = self.small().filter(|_| self.model.scale().is_one());
        self.shortcuts().find(Shortcut::WordDiscriminant, || small.map(|f| f.discriminant().into()))
    }

    /// The order of θ, if F is a cyclotomic polynomial.
    pub(crate) fn cyclotomic_order(&self) -> Option<u64> {
        *self.cyclotomic.get_or_init(|| self.primitive().cyclotomic_order())
    }

    /// disc F, computed once.
    pub(crate) fn discriminant(&self) -> Result<Integer> {
        let known = self.word_discriminant().or_else(|| self.discriminant.get().cloned());
        known.map_or_else(|| Ok(self.discriminant_with_subresultants()?.value), Ok)
    }

    /// Computes disc F anew. Only its value is kept.
    pub(crate) fn discriminant_with_subresultants(&self) -> Result<Discriminant> {
        if let Some(value) = self.word_discriminant() {
            return Ok(Discriminant::known(self.primitive(), value));
        }
        let discriminant = Discriminant::new(self.primitive(), self.shortcuts())?;
        self.discriminant.get_or_init(|| discriminant.value.clone());
        Ok(discriminant)
    }

    /// The OM tree of the monic model at the prime `p`, computed once.
    pub(crate) fn tree(&self, p: &Integer, detail: Detail) -> Result<Arc<Tree>> {
        Ok(self.trees.get_or_grow::<Base, _>(p, detail, || self.grow(Base::prime(p), detail))?)
    }

    /// Grows the OM tree of the monic model at the modulus of `base`.
    pub(crate) fn grow(&self, base: Arc<Base>, detail: Detail) -> Attempt<Tree> {
        let grow =
            if self.shortcuts().allows(Shortcut::NewtonJumps) { Tree::new } else { Tree::without_jumps };
        let tree = grow(base, self.model().monic().clone(), detail)?;
        self.shortcuts().takes(Shortcut::NewtonJumps, || tree.has_jumped);
        Ok(tree)
    }
}
