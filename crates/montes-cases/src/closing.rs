//! Whether the table of a family is known to be finite without conditions on the factors of Δ.
//!
//! Every member with Δ ≠ 0, and every simple zero of Δ, has a neighbourhood that is decided. So by
//! compactness the search ends if Δ has no multiple zero in Z_pʳ outside the classes that scale.

use montes_arith::{IntPoly, Modulus};

use crate::Integer;
use crate::sparse::Sparse;
use crate::weights::Weights;

/// Whether Δ is known to have no multiple zero in Z_pʳ outside the classes that scale. That is decided for one
/// parameter, and for two of positive weight; otherwise the answer is no.
pub(crate) fn closes(discriminant: &Sparse, parameters: usize, weights: &[Weights], p: &Integer) -> bool {
    let repeated = |parameter| {
        let slice = discriminant.in_one_letter(parameter, &Integer::ONE);
        slice.gcd(&slice.derivative())
    };
    match (parameters, weights) {
        _ if discriminant.as_constant().is_some() => true,
        (1, [_, ..]) => true,
        (1, []) => !has_root(&repeated(0), p),
        // A multiple zero other than the origin lies on a whole orbit of them, so on a repeated factor.
        (2, [only]) if !only.parameters.contains(&0) => {
            (0..2).all(|parameter| repeated(parameter).degree() == 0)
        }
        _ => false,
    }
}

/// Whether `polynomial` has a root in Z_p. By Hensel's lemma, a simple root modulo p is enough.
fn has_root(polynomial: &IntPoly, p: &Integer) -> bool {
    let mut pending: Vec<IntPoly> = polynomial.factor().into_iter().map(|(factor, _)| factor).collect();
    while let Some(polynomial) = pending.pop() {
        let factors = Modulus::new(p.clone()).factor(&polynomial.primitive_part());
        for (linear, multiplicity) in factors.into_iter().filter(|(factor, _)| factor.degree() == 1) {
            if multiplicity == 1 {
                return true;
            }
            pending.push(polynomial.translate(&-linear.coefficient(0)).scale_variable(p));
        }
    }
    false
}
