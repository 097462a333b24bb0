//! Both methods for x⁴ + ax + b against the general engine, PARI and the papers.

mod examples;
mod lattice;
mod rows;
mod sweeps;

use montes_arith::{IntPoly, RatPoly};
use montes_testkit::{Rng, pari};

use super::local::discriminant;
use crate::methods::tests::{agrees, algebra};
use crate::{Form, Integer, Method, NumberField, Polynomial, Prime, PrimeIdeal};
use lattice::ideal_modulo_p;

fn trinomial(a: impl Into<Integer>, b: impl Into<Integer>) -> Polynomial {
    RatPoly::from(IntPoly::new([b.into(), a.into(), Integer::ZERO, Integer::ZERO, Integer::ONE])).into()
}

/// A small multiple of `p^k` for some k ≤ `most`.
fn multiple(rng: &mut Rng, p: &Integer, most: usize) -> Integer {
    p.pow(rng.size(0..=most) as u64) * rng.range(-300..=300)
}

/// A squarefree trinomial in which p divides a, b or the discriminant to a high power.
fn rich_trinomial(rng: &mut Rng, p: &Integer) -> (Integer, Integer) {
    let draw = |rng: &mut Rng| {
        let (a, b) = if rng.one_in(2) {
            (multiple(rng, p, 6), multiple(rng, p, 5))
        } else {
            // x⁴ − 4t³x + 3t⁴ has the double root t.
            let t = rng.integer(p.bits() + 8);
            let depth = rng.pick(&[3, 8, 24]);
            let a = t.pow(3) * -4 + multiple(rng, p, depth);
            let b = -(t.pow(3) + &a) * &t + multiple(rng, p, 2 * depth);
            (a, b)
        };
        let scale = if rng.one_in(6) { p.pow(rng.size(0..=2) as u64) * rng.range(1..=6) } else { 1.into() };
        (a * scale.pow(3), b * scale.pow(4))
    };
    rng.until(draw, |(a, b)| !discriminant(a, b).is_zero())
}

/// The labels of the rows that applied in the tables of bases, the congruences and the tables of
/// ideals, once all three agree with the engine at `p`.
fn check_at(f: &Polynomial, p: &Integer) -> [Vec<String>; 3] {
    let prime = Prime::new(p.clone()).unwrap();
    let order = algebra(Method::MaxMin, f.clone()).order_maximal_at(std::slice::from_ref(&prime)).unwrap();
    let basis: Vec<_> = order.basis(Form::Hermite).unwrap().map(Result::unwrap).collect();
    let above = |field: &NumberField| {
        let ideals = field.primes_above(&prime).unwrap_or_else(|error| panic!("{f} at {p}: {error}"));
        let data = |ideal: &PrimeIdeal| {
            (ideal.ramification_index(), ideal.residue_degree(), ideal.generator().unwrap())
        };
        ideals.iter().map(data).collect::<Vec<_>>()
    };
    let spans = |ideals: &[(usize, usize, Polynomial)]| {
        ideals
            .iter()
            .map(|(e, degree, beta)| (*e, *degree, ideal_modulo_p(f, &basis, beta, p)))
            .collect::<Vec<_>>()
    };
    let field = algebra(Method::Trinomial, f.clone());
    let (ideals, handed_out) = (field.trinomial_splitting(&prime).unwrap(), above(&field));
    assert_eq!(spans(&handed_out), spans(&above(&algebra(Method::MaxMin, f.clone()))), "{f}: {ideals}");
    assert!(handed_out.iter().all(|ideal| ideals.ideals().contains(ideal)), "{f}: {ideals}");
    [agrees(Method::Trinomial, f, p), agrees(Method::Congruence, f, p), ideals.rows().to_vec()]
}

/// Has PARI confirm the bases, and that the pairs (p, generator) are the prime ideals above `p`.
/// The polynomial must be irreducible, monic and integral.
fn check_with_pari(f: &Polynomial, p: &Integer) {
    let (field, prime) = (algebra(Method::Trinomial, f.clone()), Prime::new(p.clone()).unwrap());
    for method in [Method::Trinomial, Method::Congruence] {
        let report = field.method_report(method, &prime).unwrap();
        assert_eq!(pari::hermite(&report.basis()), pari::local_basis(f, &[p]), "{f}: {report}");
    }
    let splitting = field.trinomial_splitting(&prime).unwrap();
    let ours = pari::vector(splitting.ideals().iter().map(|(e, f, beta)| format!("[{e}, {f}, {beta}]")));
    let same: u8 = pari::value(&format!(
        "my(K = nfinit([{f}, [{p}]]), ours = {ours});
         vecsort([[I[1], I[2], idealhnf(K, {p}, I[3])] | I <- ours], cmp)
           == vecsort([[P.e, P.f, idealhnf(K, P)] | P <- idealprimedec(K, {p})], cmp)"
    ));
    assert_eq!(same, 1, "{f}: {splitting}");
}
