//! What a named method finds at one prime, in the words of its paper.

use std::borrow::Cow;

use montes_arith::{IntPoly, NumberTheory, RatPoly};

use crate::{Integer, Rational};

/// An element `numerator / p^exponent`.
pub(crate) type Fraction = (IntPoly, u64);

/// `poly` at the linear `root`, as a numerator and a denominator.
pub(crate) fn substitute(poly: &IntPoly, root: &RatPoly) -> (IntPoly, Integer) {
    let (inner, denominator) = (root.numerator(), root.denominator());
    if denominator.is_one() && *inner == IntPoly::x() {
        return (poly.clone(), denominator.clone());
    }
    (poly.scale_roots(denominator).compose(inner), denominator.pow(poly.degree() as u64))
}

/// The rows of a paper that applied at one prime, their parameters, and the basis that they give.
#[derive(Debug, Clone)]
pub(crate) struct Derivation {
    /// The labels of the cases and table rows, outermost first.
    pub(crate) rows: Vec<Cow<'static, str>>,
    /// The paper's parameters by name. A number is a constant polynomial.
    pub(crate) parameters: Vec<(Cow<'static, str>, RatPoly)>,
    /// The generator in which `basis` is written: a linear polynomial in the root of the monic model.
    pub(crate) root: RatPoly,
    /// What the paper calls that generator.
    pub(crate) root_name: &'static str,
    /// A p-integral basis.
    pub(crate) basis: Vec<Fraction>,
    /// The valuation of the index of the model, if it is known apart from the basis, which is then
    /// checked against it.
    pub(crate) index: Option<u64>,
}

impl Derivation {
    /// An empty one, in the root of the monic model.
    pub(crate) fn new(root_name: &'static str) -> Derivation {
        let root = IntPoly::x().into();
        Derivation {
            rows: Vec::new(),
            parameters: Vec::new(),
            root,
            root_name,
            basis: Vec::new(),
            index: None,
        }
    }

    /// Goes over to the generator `(scale·root + shift) / divisor`.
    pub(crate) fn change_root(
        &mut self,
        name: &'static str,
        scale: &Integer,
        shift: &Integer,
        divisor: &Integer,
    ) {
        let numerator = self.root.numerator() * scale + &IntPoly::constant(shift * self.root.denominator());
        (self.root_name, self.root) = (name, RatPoly::new(numerator, self.root.denominator() * divisor));
    }

    /// Records that a case or a row applied.
    pub(crate) fn row(&mut self, label: impl Into<Cow<'static, str>>) {
        self.rows.push(label.into());
    }

    /// Records a parameter that is a number.
    pub(crate) fn number(&mut self, name: impl Into<Cow<'static, str>>, value: impl Into<Rational>) {
        self.parameters.push((name.into(), RatPoly::from_coefficients(&[value.into()])));
    }

    /// Records a parameter that is a polynomial in x.
    pub(crate) fn polynomial(&mut self, name: impl Into<Cow<'static, str>>, value: &IntPoly) {
        self.parameters.push((name.into(), value.clone().into()));
    }

    /// The basis in the root of the monic model, each element up to a unit at p.
    pub(crate) fn generators(&self, p: &Integer) -> Vec<Fraction> {
        let in_model = |(numerator, exponent): &Fraction| {
            let (numerator, denominator) = substitute(numerator, &self.root);
            (numerator, exponent + denominator.remove(p).0)
        };
        self.basis.iter().map(in_model).collect()
    }
}
