//! Each notion of the algorithm, on an example that is small enough to check on paper.

use std::sync::Arc;

use montes_arith::IntPoly;
use montes_om::{
    Detail, Expansion, Factor, MaxMin, PrincipalPolygon, Side, Task, Tree, Zp, from_constants, to_constants,
};

fn poly<const N: usize>(ascending: [i64; N]) -> IntPoly {
    IntPoly::new(ascending)
}

/// The factor ψ^multiplicity over F_p.
fn factor(psi: IntPoly, multiplicity: usize) -> Factor {
    Factor { psi: to_constants(&psi), multiplicity, irreducible: true }
}

fn order_zero(p: i64, psi: IntPoly, multiplicity: usize) -> Task<Zp> {
    Task::order_zero(&Zp::prime(&p.into()), &factor(psi, multiplicity)).unwrap()
}

fn expand<'a>(f: &IntPoly, task: &'a Task<Zp>) -> Expansion<'a, Zp> {
    Expansion::new(&task.type_, f, &task.key, task.multiplicity, task.least_digits()).unwrap()
}

/// x¹² + 4x⁶ + 16x³ + 64, of Section 4.4 of the paper.
fn worked_example() -> IntPoly {
    poly([64, 0, 0, 16, 0, 0, 4, 0, 0, 0, 0, 0, 1])
}

#[test]
fn phi_adic_expansion() {
    // With φ = x² + 1, x⁴ + 5x² + 9x + 4 = φ² + 3φ + 9x.
    let task = order_zero(3, poly([1, 0, 1]), 2);
    assert_eq!(expand(&poly([4, 9, 5, 0, 1]), &task).coefficients, [poly([0, 9]), poly([3]), poly([1])]);
}

#[test]
fn principal_polygon() {
    // The point (2, 2) lies above the side from (1, 1) to (3, 0).
    let steep = Side { start: 0, height: 4, h: 3, e: 1, degree: 1 };
    let flat = Side { start: 1, height: 1, h: 1, e: 2, degree: 1 };
    assert_eq!(PrincipalPolygon::new([4, 1, 2, 0]).sides, [steep, flat]);
}

#[test]
fn index_of_a_polygon() {
    // Under the side from (0, 6) to (3, 0) lie (1, 1) to (1, 4), (2, 1) and (2, 2). The line of slope -1
    // through (3, 0) cuts off (1, 1), (1, 2) and (2, 1).
    let polygon = PrincipalPolygon::new([6, 9, 9, 0]);
    assert_eq!((polygon.index(0), polygon.index(1)), (6, 3));
    assert_eq!(expand(&worked_example(), &order_zero(2, IntPoly::x(), 12)).polygon.index(0), 23);
}

#[test]
fn residual_polynomial() {
    // 64, 16x³ and 4x⁶ lie on the first side. On the second, 4x⁶ and x¹² do, and there is no term in x⁹.
    let task = order_zero(2, IntPoly::x(), 12);
    let expansion = expand(&worked_example(), &task);
    let residual = |&side| from_constants(&expansion.residual_polynomial(side).unwrap());
    assert!(expansion.polygon.sides.iter().map(residual).eq([poly([1, 1, 1]), poly([1, 0, 1])]));
}

#[test]
fn representative() {
    // One side of slope -1/3, with residual polynomial y + 1: x³ + 2.
    let (task, side) = (order_zero(2, IntPoly::x(), 12), Side { start: 6, height: 2, h: 1, e: 3, degree: 2 });
    let next = task.higher_order(&side, &factor(poly([1, 1]), 2)).unwrap();
    assert_eq!(*next.key, poly([2, 0, 0, 1]));
    // In units of 1/3, 2 has the value 3 and x the value 1.
    assert_eq!(next.type_.value(&poly([4, 0, 2])), Some(5));
    // f = 64 - 32φ + 28φ² + …, so the second polygon goes from (0, 18) to (2, 6).
    let side = Side { start: 0, height: 18, h: 6, e: 1, degree: 2 };
    assert_eq!(expand(&worked_example(), &next).polygon.sides, [side]);
    // The paper starts from x³ + 6, which is one refinement on. Our 15/2 is its 9/2 plus v₂(φ₂) = 3, and
    // its 4 lattice points are 3 + 1 here.
    let refined = next.refinement(&side, &factor(poly([1, 1]), 2)).unwrap();
    let polygon = expand(&worked_example(), &refined).polygon;
    assert_eq!((&*refined.key, polygon.sides[0].h, polygon.sides[0].e), (&poly([6, 0, 0, 1]), 15, 2));
    assert_eq!(polygon.index(refined.cut), 1);
}

#[test]
fn residues_under_ramification() {
    // For (x; -2/3, y - 2) at 5, π = x²/5 and z = x³/25 = 2. So 5 = z⁻²·π³, and x = z⁻¹·π².
    let (task, side) = (order_zero(5, IntPoly::x(), 6), Side { start: 0, height: 4, h: 2, e: 3, degree: 2 });
    let type_ = task.higher_order(&side, &factor(poly([3, 1]), 2)).unwrap().type_;
    let measure = |a| type_.initial_form(&a).map(|form| (form.value, type_.residue(&form)));
    assert_eq!([poly([5]), IntPoly::x()].map(measure), [Some((3, poly([4]))), Some((2, poly([3])))]);
}

#[test]
fn leaves_and_their_frames() {
    let tree = Tree::new(Zp::prime(&2.into()), Arc::new(worked_example()), Detail::Primes).unwrap();
    let in_sixths = |leaf: usize| -> Vec<_> {
        tree.leaves[leaf]
            .frame()
            .iter()
            .map(|member| ((*member.key).clone(), member.value.in_units(6)))
            .collect()
    };
    assert_eq!(in_sixths(0), [(IntPoly::x(), 4)]);
    assert_eq!(in_sixths(1), [(IntPoly::x(), 2), (poly([6, 0, 0, 1]), 15)]);
    // Each factor has six roots, at distance 1/3 from those of the other. So its value there is 2.
    assert!(tree.leaves.iter().all(|leaf| leaf.separation.cofactor_value == 2 * leaf.e as i64));
}

#[test]
fn refinement() {
    // f = (x + 5)² + 5⁵. In x it has the slope -1 and the residual polynomial (y + 1)².
    let (f, task) = (poly([25 + 3125, 10, 1]), order_zero(5, IntPoly::x(), 2));
    let next = task.refinement(&expand(&f, &task).polygon.sides[0], &factor(poly([1, 1]), 2)).unwrap();
    assert!(Arc::ptr_eq(&next.type_, &task.type_) && *next.key == poly([5, 1]) && next.cut == 1);
    // In x + 5 the slope is -5/2. Of the points (1, 1) and (1, 2), the first was counted before.
    assert_eq!(expand(&f, &next).polygon.index(next.cut), 1);
}

#[test]
fn lifting() {
    // x² + 1 = (x - 57)(x + 57) modulo 5³, and 57 is 2 modulo 5.
    let tree = Tree::new(Zp::prime(&5.into()), Arc::new(poly([1, 0, 1])), Detail::Primes).unwrap();
    let mut factor = tree.approximation(&tree.leaves[0]).unwrap();
    factor.lift_to(3).unwrap();
    assert_eq!(factor.key().modulo(&125.into()), poly([57, 1]));
}

#[test]
fn max_min() {
    // Dedekind's cubic x³ - x² - 2x - 8 has the basis 1, θ, (θ² + θ)/2.
    let tree = Tree::new(Zp::prime(&2.into()), Arc::new(poly([-8, -2, -1, 1])), Detail::Primes).unwrap();
    let basis = MaxMin::of_order(&tree).unwrap();
    assert_eq!(basis.exponents(), [0, 0, 1]);
    assert_eq!(basis.numerators(|row| row == 2).unwrap()[2], Some(poly([0, 1, 1])));
}
