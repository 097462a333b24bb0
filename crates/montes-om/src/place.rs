//! A place of the field of f, over any base: its valuation, its residues and its generator.
//!
//! A polynomial stands for its value at the root θ of f. The valuation is normalised so that v(p) = e.

use std::sync::Arc;

use crate::base::LocalBase;
use crate::elements::LocalElement;
use crate::leaf::Leaf;
use crate::obstacle::{Attempt, Obstacle};
use crate::residue::Residue;
use crate::tree::Tree;
use crate::types::{InitialForm, Type};

/// A prime ideal above p, as a leaf of the tree at p.
pub struct Place<B: LocalBase> {
    /// The tree.
    pub tree: Arc<Tree<B>>,
    /// The position of the leaf among those of the tree.
    pub number: usize,
}

/// The term of least value of a polynomial `p^content · g`, where g is primitive.
struct LeadingTerm {
    content: u64,
    /// The initial form of g.
    form: InitialForm,
    /// The valuation of the whole polynomial.
    value: i64,
}

impl<B: LocalBase> Clone for Place<B> {
    fn clone(&self) -> Self {
        Place { tree: self.tree.clone(), number: self.number }
    }
}

impl<B: LocalBase> Place<B> {
    /// The leaf, which has e and f.
    pub fn leaf(&self) -> &Leaf<B> {
        &self.tree.leaves[self.number]
    }

    /// The complete type, whose `ring` is the residue field.
    pub fn type_(&self) -> Attempt<Arc<Type<B>>> {
        Ok(self.tree.approximation_to(self.leaf(), 0)?.type_().clone())
    }

    /// The exponent of the place in the different.
    pub fn different_exponent(&self) -> Attempt<u64> {
        self.tree.different_exponent(self.leaf())
    }

    /// An element that generates the prime ideal together with p: see [`Tree::second_generator`].
    pub fn generator(&self) -> Attempt<LocalElement<B::Poly>> {
        self.tree.second_generator(self.leaf())
    }

    /// The valuation of `poly`, or `None` if the local factor of f divides it.
    pub fn value(&self, poly: &B::Poly) -> Attempt<Option<i64>> {
        Ok(self.leading_term(poly)?.map(|term| term.value))
    }

    /// The class of `numerator / denominator` in the residue field, or `None` at a pole.
    pub fn class(&self, numerator: &B::Poly, denominator: &B::Poly) -> Attempt<Option<Residue>> {
        let Some(above) = self.leading_term(numerator)? else { return Ok(Some(Residue::zero())) };
        let Some(below) = self.leading_term(denominator)?.filter(|below| below.value <= above.value) else {
            return Ok(None);
        };
        if below.value < above.value {
            return Ok(Some(Residue::zero()));
        }
        let (type_, shared) = (self.type_()?, above.content.min(below.content));
        let residue = |term: LeadingTerm| match term.content - shared {
            0 => type_.residue(&term.form),
            digits => type_.ring.mul(&type_.residue(&term.form), &type_.residue_of_power(digits)),
        };
        Ok(Some(type_.ring.mul(&residue(above), &type_.ring.inverse(&residue(below))?)))
    }

    /// Reduces `poly` modulo better and better approximations of the local factor, until its value shows.
    /// `None` if that factor divides `poly`.
    fn leading_term(&self, poly: &B::Poly) -> Attempt<Option<LeadingTerm>> {
        let (tree, leaf) = (&self.tree, self.leaf());
        let Some((content, primitive)) = tree.base.split_content(poly) else { return Ok(None) };
        let (e, mut bound, mut cofactor) = (leaf.e as i64, leaf.separation.cut + 1, None);
        for round in 0.. {
            let form = tree.form_below(leaf, &primitive, bound)?;
            let read = form.as_ref().map_or(bound, |form| form.value);
            if !tree.base.has_digits(content + (read / e) as u64 + 1) {
                return Err(Obstacle::fault("a valuation is beyond the precision of the base"));
            }
            if let Some(form) = form {
                return Ok(Some(LeadingTerm { content, value: form.value + content as i64 * e, form }));
            }
            if round == 2 {
                cofactor = tree.base.cofactor_of_gcd(&tree.polynomial, &primitive);
            }
            // The local factor divides just one of `poly` and f/gcd(f, poly), so the other has a finite value.
            if let Some(cofactor) = &cofactor
                && tree.form_below(leaf, cofactor, bound)?.is_some()
            {
                break;
            }
            bound = (2 * bound).max(e * tree.base.word_digits() as i64 / 4);
        }
        Ok(None)
    }
}
