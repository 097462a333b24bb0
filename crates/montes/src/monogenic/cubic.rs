//! The index form of a cubic field is a binary cubic form I. A large solution of I(x, y) = ±1 makes x/y so close to a
//! real root of I(x, 1) that it is a convergent of its continued fraction, by Legendre's criterion.

use std::collections::VecDeque;

use montes_arith::{IntPoly, Integer, NumberTheory};

/// The number of partial quotients that are tried, over all real roots.
const QUOTIENTS: usize = 120;

/// The points `x·u + v` with x > 0.
struct Cone {
    /// I(x·u + v), as a polynomial in x.
    form: IntPoly,
    u: [Integer; 2],
    v: [Integer; 2],
}

/// A solution of I(x, y) = ±1 among the convergents of the real roots of the irreducible cubic `form` = I(x, 1).
///
/// The roots are separated and expanded together, by Vincent's method: a cone is cut in two at an integer for as long
/// as Descartes's rule of signs allows a root in it.
pub(super) fn unit_value(form: &IntPoly) -> Option<[Integer; 2]> {
    let cone = |sign: Integer| Cone {
        form: form.scale_variable(&sign),
        u: [sign, 0.into()],
        v: [0.into(), 1.into()],
    };
    let mut pending = VecDeque::from([cone(1.into()), cone((-1).into())]);
    for _ in 0..QUOTIENTS {
        let Cone { form, u, v } = pending.pop_front()?;
        let quotient = partial_quotient(&form);
        let (form, convergent) = (form.translate(&quotient), [0, 1].map(|i| &u[i] * &quotient + &v[i]));
        let next = [0, 1].map(|i| &convergent[i] + &u[i]);
        let beyond = form.translate(&Integer::ONE);
        if let Some((_, point)) = [(&form, &convergent), (&beyond, &next)]
            .into_iter()
            .find(|(form, _)| form.coefficient(0).abs().is_one())
        {
            return Some(point.clone());
        }
        let between = IntPoly::new(form.coefficients().iter().rev().cloned()).translate(&Integer::ONE);
        let cones =
            [Cone { form: between, u: convergent, v: next.clone() }, Cone { form: beyond, u, v: next }];
        pending.extend(cones.into_iter().filter(|cone| sign_changes(&cone.form) > 0));
    }
    None
}

fn sign_changes(form: &IntPoly) -> usize {
    let signs: Vec<bool> =
        form.coefficients().iter().filter(|c| !c.is_zero()).map(Integer::is_negative).collect();
    signs.windows(2).filter(|pair| pair[0] != pair[1]).count()
}

/// The greatest a for which `form(x + a)` has all the sign changes of `form`, or 0 if there are none. By Budan's
/// theorem no root lies between 0 and a.
fn partial_quotient(form: &IntPoly) -> Integer {
    let changes = sign_changes(form);
    let keeps = |a: &Integer| changes > 0 && sign_changes(&form.translate(a)) == changes;
    let (mut quotient, mut step) = (Integer::ZERO, Integer::ONE);
    while keeps(&(&quotient + &step)) {
        quotient += &step;
        step *= 2;
    }
    while !step.is_one() {
        step = step.div_exact(&2.into());
        if keeps(&(&quotient + &step)) {
            quotient += &step;
        }
    }
    quotient
}
