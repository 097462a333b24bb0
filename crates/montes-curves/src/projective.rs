//! Reading a homogeneous equation in three variables as a plane curve.

use montes_arith::Rational;
use montes_expr::{Formula, Ring};

use crate::Result;

/// A homogeneous equation with one of its variables set to 1.
pub(crate) struct Dehomogenised<E> {
    pub(crate) polynomial: E,
    /// The name of θ.
    pub(crate) root: String,
    /// The degree of the equation. If `polynomial` has a lower total degree, the variable `unit` is a factor.
    pub(crate) degree: u64,
    /// The variable that was set to 1.
    pub(crate) unit: String,
}

/// Reads `formula` in `ring`, whose `letters` start with t. `None` unless it has three variables.
///
/// In alphabetical order, with w last, the variables stand for t, θ and 1. If t is among them, it stands for
/// itself.
pub(crate) fn dehomogenise<R: Ring>(
    formula: Formula<'_>,
    letters: &[&str],
    ring: &mut R,
) -> Option<Result<Dehomogenised<R::Element>>> {
    let variables = formula.variables(&letters[1..]);
    let mut variables: Vec<&str> = variables.iter().map(String::as_str).collect();
    variables.sort_by_key(|&name| (name != letters[0], name.eq_ignore_ascii_case("w"), name));
    let [first, root, unit] = variables[..] else { return None };
    // Beside x, the name x2 is a power that lost its sign.
    if variables.iter().any(|a| variables.iter().any(|b| a != b && a.starts_with(b))) {
        return None;
    }
    let names = [&[first], &letters[1..], &[root, unit]].concat();
    let read = formula.evaluate(&names, &mut Graded { ring, letters: letters.len() });
    Some(read.map_err(Into::into).map(|((polynomial, degree), _)| Dehomogenised {
        polynomial,
        root: root.into(),
        degree: degree.unwrap_or(0),
        unit: unit.into(),
    }))
}

/// A ring whose elements carry their degree as forms; `None` for the number 0. After its own `letters` come
/// the names of θ and of 1.
struct Graded<'a, R> {
    ring: &'a mut R,
    letters: usize,
}

type Outcome<E> = Result<(E, Option<u64>), String>;

impl<R: Ring> Ring for Graded<'_, R> {
    type Element = (R::Element, Option<u64>);

    fn number(&mut self, value: Rational) -> Outcome<R::Element> {
        let degree = (!value.is_zero()).then_some(0);
        Ok((self.ring.number(value)?, degree))
    }

    /// A fourth variable, which no sum accepts beside the others.
    fn root(&mut self) -> Self::Element {
        (self.ring.root(), Some(u64::MAX))
    }

    fn letter(&mut self, index: usize) -> Self::Element {
        match index.checked_sub(self.letters) {
            None => (self.ring.letter(index), Some(u64::from(index == 0))),
            Some(0) => (self.ring.root(), Some(1)),
            Some(_) => (self.ring.number(1.into()).expect("every ring has a 1"), Some(1)),
        }
    }

    fn check_modulus(&mut self, text: &str) -> Result<(), String> {
        self.ring.check_modulus(text)
    }

    fn negate(&mut self, (value, degree): Self::Element) -> Self::Element {
        (self.ring.negate(value), degree)
    }

    fn add(&mut self, left: Self::Element, right: Self::Element) -> Outcome<R::Element> {
        if left.1.zip(right.1).is_some_and(|(left, right)| left != right) {
            return Err("a curve has two variables, or three in a homogeneous equation".into());
        }
        Ok((self.ring.add(left.0, right.0)?, left.1.or(right.1)))
    }

    fn multiply(&mut self, left: Self::Element, right: Self::Element) -> Outcome<R::Element> {
        Ok((self.ring.multiply(left.0, right.0)?, left.1.zip(right.1).map(|(a, b)| a.saturating_add(b))))
    }

    fn divide(&mut self, left: Self::Element, right: Self::Element) -> Outcome<R::Element> {
        if right.1 > Some(0) {
            return Err("an equation in three variables has only constants in its denominators".into());
        }
        Ok((self.ring.divide(left.0, right.0)?, left.1))
    }

    fn power(&mut self, (base, degree): Self::Element, exponent: u64) -> Outcome<R::Element> {
        let degree =
            if exponent == 0 { Some(0) } else { degree.map(|degree| degree.saturating_mul(exponent)) };
        Ok((self.ring.power(base, exponent)?, degree))
    }
}
