//! What an order is at one prime, or at one composite that behaves like a prime.

use std::sync::Arc;

use montes_arith::{Integer, NumberTheory};

use crate::basis::{LocalBasis, Model};
use crate::om::{Attempt, Base, Detail, Tree};
use crate::small::{self, Lattice};
use crate::{Error, Method, NumberField, Result, methods, parallel};

/// The part of an order at the primes of one modulus.
pub(crate) struct Component {
    pub(crate) modulus: Integer,
    /// The exponent of the modulus in the index of the equation order.
    pub(crate) exponent: u64,
    source: Source,
}

enum Source {
    /// A discriminant needs no basis, so that is left until it is asked for.
    Tree(Arc<Tree>),
    Basis(LocalBasis),
    /// A prime, and the order of the monic model that is maximal at it.
    Small(Integer, Lattice),
}

impl Component {
    /// The maximal order at a prime, by the field's method.
    pub(super) fn at_prime(field: &NumberField, p: &Integer) -> Result<Component> {
        if let Some(lattice) = field.small_by_default().and_then(|f| small::local_order(f, p)) {
            return Component::new(field.model(), Source::Small(p.clone(), lattice));
        }
        match field.options().method {
            Method::Auto | Method::MaxMin => {
                Component::new(field.model(), Source::Tree(field.tree(p, Detail::Order)?))
            }
            method => {
                Component::from_basis(field.model(), methods::local_basis(method, field.model().monic(), p)?)
            }
        }
    }

    /// The order at a modulus that may be composite, and the exponent of the modulus in its
    /// discriminant. The order is maximal there if that is zero or the modulus is squarefree.
    pub(super) fn at_composite(model: &Model, modulus: &Integer) -> Attempt<(Component, u64)> {
        let tree = Arc::new(Tree::new(Base::composite(modulus), model.monic().clone(), Detail::Order)?);
        let ramification = tree.tame_discriminant();
        // Lifting may still split the modulus, so it cannot wait.
        let source =
            if tree.index == 0 { Source::Tree(tree) } else { Source::Basis(model.maximal_at(&tree)?) };
        Ok((Component::new(model, source)?, ramification))
    }

    /// The component with this basis.
    pub(crate) fn from_basis(model: &Model, basis: LocalBasis) -> Result<Component> {
        Component::new(model, Source::Basis(basis))
    }

    fn new(model: &Model, source: Source) -> Result<Component> {
        let (modulus, total) = match &source {
            Source::Tree(tree) => (tree.base.p().clone(), tree.index),
            Source::Small(p, lattice) => (p.clone(), Integer::from(lattice.index()).remove(p).0),
            Source::Basis(basis) => (basis.p().clone(), basis.exponents().iter().sum()),
        };
        let exponent = total.checked_sub(model.excess_index(&modulus));
        let exponent =
            exponent.ok_or_else(|| Error::internal("an order does not contain the equation order"))?;
        Ok(Component { modulus, exponent, source })
    }

    /// The order of the monic model in machine words, if it was found so.
    pub(super) fn lattice(&self) -> Option<&Lattice> {
        if let Source::Small(_, lattice) = &self.source { Some(lattice) } else { None }
    }

    /// Its factor of the index.
    pub(super) fn index(&self) -> Integer {
        self.modulus.pow(self.exponent)
    }
}

/// The local bases of the components at which the order is larger than the equation order.
pub(super) fn bases(model: &Model, components: &[Component]) -> Result<Vec<LocalBasis>> {
    let larger = components.iter().filter(|component| component.exponent > 0).collect();
    Ok(parallel::try_map(parallel::is_large(model.monic()), larger, |component| match &component.source {
        Source::Tree(tree) => model.maximal_at(tree),
        Source::Basis(basis) => Ok(basis.clone()),
        Source::Small(p, lattice) => LocalBasis::from_rows(p, lattice.rows_at(p)),
    })?)
}
