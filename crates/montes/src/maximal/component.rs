//! What an order is at one prime, or at one composite that behaves like a prime.

use std::sync::Arc;

use montes_arith::{Integer, NumberTheory};

use super::composites::AtModulus;
use super::quotient::QuotientOrder;
use crate::basis::{LocalBasis, Model};
use crate::equation::Equation;
use crate::om::{Attempt, Base, Detail, Tree};
use crate::shortcuts::Shortcut;
use crate::small::{self, Lattice};
use crate::{Error, Result, methods, parallel};

/// The part of an order at the primes of one modulus.
pub(crate) struct Component {
    pub(crate) modulus: Integer,
    /// The exponent of the modulus in the index of the equation order.
    pub(crate) exponent: u64,
    source: Source,
}

/// The order at a modulus, whose component is `None` where it is the equation order.
pub(super) type LocalOrder = AtModulus<Option<Component>>;

impl LocalOrder {
    pub(super) fn new(component: Option<Component>, ramification: u64) -> LocalOrder {
        let index = component.as_ref().map_or(0, |component| component.exponent);
        AtModulus { order: component, index, ramification }
    }
}

/// Where the basis of a component comes from.
enum Source {
    /// A discriminant needs no basis, so that is left until it is asked for.
    Tree(Arc<Tree>),
    /// The double roots, from which a basis is made when it is asked for.
    Quotient(QuotientOrder),
    Basis(LocalBasis),
    /// The order of the monic model that is maximal at the modulus, a prime.
    Small(Lattice),
}

impl Component {
    /// The maximal order at a prime, by the field's method.
    pub(crate) fn at_prime(equation: &Equation, p: &Integer) -> Result<Component> {
        let (model, method) = (equation.model(), equation.options().method);
        let in_words = || small::local_order(equation.small()?, p);
        let source = match equation.shortcuts().find(Shortcut::WordLocalOrder, in_words) {
            Some(lattice) => Source::Small(lattice),
            None if method.uses_engine() => Source::Tree(equation.tree(p, Detail::Order)?),
            None => Source::Basis(methods::local_basis(method, model.monic(), p)?),
        };
        Component::new(model, p, source)
    }

    /// The order at a modulus that may be composite, from its tree.
    pub(super) fn at_composite(equation: &Equation, modulus: &Integer) -> Attempt<LocalOrder> {
        let (model, tree) =
            (equation.model(), Arc::new(equation.grow(Base::composite(modulus), Detail::Order)?));
        let ramification = tree.tame_discriminant();
        // Lifting may still split the modulus, so it cannot wait.
        let source =
            if tree.index == 0 { Source::Tree(tree) } else { Source::Basis(model.maximal_at(&tree)?) };
        Ok(LocalOrder::new(Some(Component::new(model, modulus, source)?), ramification))
    }

    /// The component at a modulus with double roots.
    pub(super) fn from_quotient(model: &Model, modulus: &Integer, order: QuotientOrder) -> Result<Component> {
        Component::new(model, modulus, Source::Quotient(order))
    }

    fn new(model: &Model, modulus: &Integer, source: Source) -> Result<Component> {
        let in_model = match &source {
            Source::Tree(tree) => tree.index,
            Source::Quotient(order) => order.index_exponent(),
            Source::Basis(basis) => basis.exponents().iter().sum(),
            Source::Small(lattice) => Integer::from(lattice.index()).remove(modulus).0,
        };
        let exponent = in_model.checked_sub(model.excess_index(modulus));
        let exponent =
            exponent.ok_or_else(|| Error::internal("an order does not contain the equation order"))?;
        Ok(Component { modulus: modulus.clone(), exponent, source })
    }

    fn basis(&self, model: &Model) -> Result<LocalBasis> {
        Ok(match &self.source {
            Source::Tree(tree) => model.maximal_at(tree)?,
            Source::Quotient(order) => order.basis(model, &self.modulus)?,
            Source::Basis(basis) => basis.clone(),
            Source::Small(lattice) => LocalBasis::from_rows(&self.modulus, lattice.rows_at(&self.modulus))?,
        })
    }

    /// Checks the index against the ramification, if the component has a tree. `exponent` is that of the
    /// modulus in disc F.
    pub(super) fn check_index(&self, model: &Model, exponent: u64) -> Result<()> {
        if let Source::Tree(tree) = &self.source {
            tree.check_index((exponent + 2 * model.excess_index(&self.modulus)) as i64)?;
        }
        Ok(())
    }

    /// The order of the monic model in machine words, if it was found so.
    pub(crate) fn lattice(&self) -> Option<&Lattice> {
        if let Source::Small(lattice) = &self.source { Some(lattice) } else { None }
    }

    /// Its factor of the index.
    pub(crate) fn index(&self) -> Integer {
        self.modulus.pow(self.exponent)
    }
}

/// The local bases of the components at which the order is larger than the equation order.
pub(crate) fn bases(model: &Model, components: &[Component]) -> Result<Vec<LocalBasis>> {
    let larger = components.iter().filter(|component| component.exponent > 0).collect();
    parallel::try_map(parallel::is_large(model.monic()), larger, |component| component.basis(model))
}
