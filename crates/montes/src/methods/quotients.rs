//! The basis of products of quotients: section 4 of Guàrdia, Montes and Nart.
//!
//! The types come from the Montes algorithm. Its polygons have the ordinates v(aⱼ), so the
//! paper's exponent Hⱼ of the j-th quotient is the ordinate at j.

use std::sync::Arc;

use montes_arith::monitor::checkpoint;
use montes_arith::{IntPoly, Modulus, NumberTheory};

use super::derivation::Derivation;
use crate::om::{Base, Branch, Detail, Edge, Node, Tree, from_constants};
use crate::{Integer, Rational, Result};

pub(super) const PAPER: &str = "Guàrdia, Montes and Nart, \"Higher Newton polygons and integral bases\"";

pub(super) fn derive(model: &IntPoly, p: &Integer) -> Result<Derivation> {
    let tree = Tree::new(Base::prime(p), Arc::new(model.clone()), Detail::Primes)?;
    let mut family = Family::default();
    for Branch { factor, node } in &tree.branches {
        let powers: Vec<_> =
            (0..factor.psi.len() - 1).map(|k| family.push(Product::Power(k), 0.into())).collect();
        match node {
            Some(node) => family.node(node, &powers, &[])?,
            None => {
                let key = Arc::new(from_constants(&factor.psi));
                family.close(&key, 0.into(), &powers, &[]);
            }
        }
    }

    let mut derivation = Derivation::new("θ");
    for (i, key) in (1..).zip(&family.keys) {
        derivation.polynomial(format!("φ{i}"), key);
    }
    let exponents: Vec<u64> = family.basis.iter().map(|&i| family.exponent(i)).collect();
    derivation.number("Σν", exponents.iter().sum::<u64>());
    derivation.number("ind(f)", tree.index);
    // One digit beyond the denominators keeps the family a basis; small examples stay exact.
    let precision = exponents.iter().fold(60 / p.bits(), |most, &exponent| most.max(exponent)) + 1;
    let (modulus, basis) = (Modulus::new(p.pow(precision)), &family.basis);
    let numerators = family.numerators(model, &modulus)?;
    let numerators = basis.iter().map(|&i| numerators[i].map(|c| c.balanced(modulus.value())));
    derivation.basis = numerators.zip(exponents).collect();
    derivation.rows = family.labels.into_iter().map(Into::into).collect();
    derivation.row("criterion (4.7): maximal order");
    derivation.index = Some(tree.index);
    Ok(derivation)
}

/// A product of quotients, by the place of its factors in a [`Family`].
enum Product {
    /// A power of x.
    Power(usize),
    /// An earlier product times a quotient.
    Times { product: usize, quotient: usize },
}

/// The family 𝓑. It is laid out by values alone, which give the precision that its numerators need.
#[derive(Default)]
struct Family {
    keys: Vec<Arc<IntPoly>>,
    /// The place of a key φ, and j: the quotient of f by φʲ.
    quotients: Vec<(usize, usize)>,
    /// Each with the sum of the exponents H of its factors.
    products: Vec<(Product, Rational)>,
    /// The products that are in the basis.
    basis: Vec<usize>,
    /// The types that contribute.
    labels: Vec<String>,
}

impl Family {
    /// The main loop of section 4.2. `partial` is the list PQ, and `path` spells the type so far.
    fn node(&mut self, node: &Node, partial: &[usize], path: &[String]) -> Result<()> {
        checkpoint()?;
        let units = Rational::from(node.type_.ramification);
        for Edge { side, branches, .. } in &node.edges {
            let e = side.e as i64;
            let value = |numerator: i64| &(&Rational::from(numerator) / &e.into()) / &units;
            let ordinate = |j: usize| value(side.intercept() - side.h * j as i64);
            let longer = |family: &mut Family| {
                let slope = &Rational::from(node.type_.key_value * e - side.h) / &e.into();
                [path, &[format!("φ{}; {slope}", family.place(&node.key) + 1)]].concat()
            };
            if side.end() == 1 {
                // The engine knows only that this side is steep: its key is a complete type's.
                self.close(&node.key, ordinate(1), partial, path);
                continue;
            }
            if branches.iter().all(|branch| branch.node.is_none()) {
                let label = format!("regular type ({})", longer(self).join(", "));
                self.labels.push(label);
                for j in side.start + 1..=side.end() {
                    let products = self.multiply(partial, &node.key, j, &ordinate(j));
                    self.basis.extend(products);
                }
                continue;
            }
            // The list EnlargedPQ of (4.4), of which each branch takes a beginning.
            let growth = |branch: &Branch| side.e * (branch.factor.psi.len() - 1);
            let mut enlarged = partial.to_vec();
            for j in (1..branches.iter().map(growth).max().unwrap_or(1)).map(|back| side.end() - back) {
                enlarged.extend(self.multiply(partial, &node.key, j, &ordinate(j)));
            }
            for branch in branches {
                let partial = &enlarged[..growth(branch) * partial.len()];
                let path = if growth(branch) == 1 { path.to_vec() } else { longer(self) };
                match &branch.node {
                    Some(child) => crate::om::descend(|| self.node(child, partial, &path))?,
                    None => {
                        let key = node.type_.representative(&node.key, side, &branch.factor.psi)?;
                        let cofactor = value(side.intercept() - growth(branch) as i64 * side.h);
                        self.close(&Arc::new(key), cofactor, partial, &path);
                    }
                }
            }
        }
        Ok(())
    }

    /// Step 6: the elements of a complete type, from the first quotient by its representative.
    fn close(&mut self, key: &Arc<IntPoly>, value: Rational, partial: &[usize], path: &[String]) {
        let products = self.multiply(partial, key, 1, &value);
        self.basis.extend(products);
        let path = [path, &[format!("φ{}", self.place(key) + 1)]].concat();
        self.labels.push(format!("complete type ({})", path.join(", ")));
    }

    /// The products of `partial` with the j-th quotient by `key`, whose exponent is `value`.
    fn multiply(&mut self, partial: &[usize], key: &Arc<IntPoly>, j: usize, value: &Rational) -> Vec<usize> {
        let (quotient, key) = (self.quotients.len(), self.place(key));
        self.quotients.push((key, j));
        let times = |&product: &usize| {
            self.push(Product::Times { product, quotient }, &self.products[product].1 + value)
        };
        partial.iter().map(times).collect()
    }

    fn push(&mut self, product: Product, value: Rational) -> usize {
        self.products.push((product, value));
        self.products.len() - 1
    }

    /// The place of `key` among the keys, which it joins if it is new.
    fn place(&mut self, key: &Arc<IntPoly>) -> usize {
        self.keys.iter().rposition(|known| Arc::ptr_eq(known, key)).unwrap_or_else(|| {
            self.keys.push(key.clone());
            self.keys.len() - 1
        })
    }

    fn exponent(&self, product: usize) -> u64 {
        let value = &self.products[product].1;
        u64::try_from(&value.numerator().div_floor(value.denominator())).unwrap_or(0)
    }

    /// Every product, modulo `model`.
    fn numerators(&self, model: &IntPoly, modulus: &Modulus) -> Result<Vec<IntPoly>> {
        let model = modulus.reduce(model);
        let mut quotients: Vec<IntPoly> = Vec::with_capacity(self.quotients.len());
        for (i, &(key, j)) in self.quotients.iter().enumerate() {
            checkpoint()?;
            let (quotient, _) = match i.checked_sub(1).filter(|&last| self.quotients[last] == (key, j - 1)) {
                Some(last) => modulus.div_rem(&quotients[last], &self.keys[key]),
                None => modulus.div_rem(&model, &modulus.pow(&self.keys[key], j)),
            };
            quotients.push(quotient);
        }
        let mut numerators: Vec<IntPoly> = Vec::with_capacity(self.products.len());
        for (product, _) in &self.products {
            checkpoint()?;
            numerators.push(match *product {
                Product::Power(k) => IntPoly::one().shift_up(k),
                Product::Times { product, quotient } => {
                    modulus.mul_rem(&numerators[product], &quotients[quotient], &model)
                }
            });
        }
        Ok(numerators)
    }
}
