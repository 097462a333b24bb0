//! Theorems 3.1 and 3.2: an integral basis of the whole field from m, n and t.

use montes_arith::{IntPoly, NumberTheory};

use super::local::{Shape, numerators, solve};
use crate::error::ensure;
use crate::methods::trinomial::gluing::{Class, Glued, Reduced};
use crate::{Integer, Result};

pub(in crate::methods) fn glue(reduced: &Reduced) -> Result<Glued> {
    // By Lemma 3.1, m and n are the products of the local pʲ and pᵏ. `solutions` is x + t.
    let (mut m, mut n, mut solutions) = (Integer::ONE, Integer::ONE, Class::trivial(1));
    let mut at_two = None;
    for f in &reduced.places {
        let solution = solve(f)?;
        match solution.shape {
            Shape::Congruences { t, period } => {
                m *= f.p.pow(solution.j);
                n *= f.p.pow(solution.k);
                solutions.meet(&IntPoly::new([t, Integer::ONE]), &period)?;
            }
            // Corrected: Theorem 3.2 needs m and n odd, as in the paper's examples.
            Shape::Exceptional(_, numerators) => at_two = Some((solution.j, solution.k, numerators)),
        }
    }
    let (t, mn) = (solutions.numerator.coefficient(0).clone(), &m * &n);
    let (value, derivative) = (t.pow(4) + &reduced.a * &t + &reduced.b, t.pow(3) * 4 + &reduced.a);
    let solved = [(value, &mn * &n), (derivative, mn.clone()), (t.pow(2) * 6, m.clone())];
    ensure(solved.iter().all(|(left, modulus)| left.is_multiple_of(modulus)), "t does not solve (3.3)")?;

    let mut elements = [2, 3].map(Class::trivial);
    let [quadratic, cubic] = numerators(&reduced.a, &t);
    elements[0].meet(&quadratic, &m)?;
    elements[1].meet(&cubic, &mn)?;
    let mut parameters = vec![("m", m), ("n", n), ("t", t)];
    let Some((j, k, [quadratic, cubic])) = at_two else {
        return Ok(Glued { theorem: "Theorem 3.1", parameters, elements });
    };
    // Corrected: the whole quadratic is fixed modulo 2ʲ, where the print has 2ᵏ for its middle term.
    elements[0].meet(&quadratic, &Integer::from(2).pow(j))?;
    elements[1].meet(&cubic, &Integer::from(2).pow(j + k))?;
    parameters.extend([("j", j.into()), ("k", k.into())]);
    Ok(Glued { theorem: "Theorem 3.2", parameters, elements })
}
