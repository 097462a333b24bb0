//! Roots, floating point, matrices and lattices.

use montes_arith::numeric::{
    Binary, Float, Matrix, Real, Roots, has_no_root_near, horner_basis_in_doubles, lll,
    polynomial_with_coordinates, real_root_count, reduce_knapsack, roots_modulo,
};
use montes_arith::{IntPoly, Integer, NumberTheory, dot};
use montes_testkit::{Rng, cases};

use crate::support::{panics, two_to};

/// The polynomial xⁿ − a.
fn pure(n: usize, a: Integer) -> IntPoly {
    IntPoly::one().shift_up(n) + &IntPoly::constant(-a)
}

fn random(rng: &mut Rng, height: usize, width: usize, bits: u64) -> Matrix<Integer> {
    Matrix::from_fn(height, width, |_, _| rng.integer(bits))
}

fn product(a: &Matrix<Integer>, b: &Matrix<Integer>) -> Matrix<Integer> {
    Matrix::from_fn(a.height(), b.width(), |i, j| {
        (0..a.width()).fold(Integer::ZERO, |sum, k| sum + &a[i][k] * &b[k][j])
    })
}

#[test]
fn shifts_and_floats() {
    let long = two_to(300) * 3 + 1;
    assert_eq!(((-&long).shifted(-300), long.shifted(70).shifted(-70)), ((-3).into(), long.clone()));
    assert_eq!((long.to_double(-301), Integer::from(-5).to_double(1)), (1.5, -10.0));
    // These have limbs and exponents on the heap.
    let (x, two) = (Float::new(&long, -300, 1000), Float::new(&2.into(), 0, 1000));
    assert_eq!(x.minus(&Float::of(3.0)).double(), 2f64.powi(-300));
    assert!(x.times(&x).square_root() == x && x.plus(&x).over(&two) == x.clone());
    assert!(x.scaled(-1.0) < two && x.scaled(-1.0).magnitude() > two);
    let huge = Float::new(&long, i64::MAX, 1000);
    assert!(huge.times(&huge).over(&huge) == huge && huge.double() == f64::INFINITY);
    for undefined in [x.over(&Float::of(0.0)), Float::of(-1.0).square_root()] {
        assert!(undefined.partial_cmp(&x).is_none());
    }
}

#[test]
fn the_roots_of_pure_polynomials() {
    for (n, size) in [(2, 1), (3, 1), (6, 40), (7, 400), (14, 1)] {
        // The roots of xⁿ − mⁿ − 1 are a little longer than m, and those of xⁿ + mⁿ are as long.
        let m = two_to(size) + 1;
        let f = pure(n, m.pow(n as u64) + 1);
        let mut roots = Roots::new(&f).unwrap().clone();
        assert_eq!([roots.real(), real_root_count(&f)], [2 - n % 2; 2]);
        // The second element of the Horner basis is θ.
        let bits = n as u64 * (size + 2) + 64;
        let horner = roots.horner_basis(bits).unwrap();
        assert_eq!(polynomial_with_coordinates(&horner[1], roots.real(), bits), Some(f));
        assert_eq!(polynomial_with_coordinates(&vec![1000.into(); n], roots.real(), 0), None);
        // T2 is the square of the coordinates.
        let t2 = dot(&horner[1], &horner[1]).shifted(20 - 2 * bits as i64);
        assert!((roots.t2(20).unwrap() - t2).abs() <= 3);
        // The basis with ω₁ = 2b₁ + 3b₀ has b₁ = (θ − 3)/2, and the other elements of the Horner basis.
        let mut weights = Matrix::identity(n);
        (weights[0][1], weights[1][1]) = (3.into(), 2.into());
        let (horner, basis) =
            (roots.horner_basis(bits).unwrap(), roots.basis_from_dual(&weights, bits, 0).unwrap());
        let again = Matrix::from_fn(n, n, |k, i| weights[i][k].clone()).mul(&basis);
        assert!(again.rows().flatten().zip(horner.rows().flatten()).all(|(a, b)| (a - b).abs() <= 12));
    }
    let squares = Roots::new(&pure(4, (-9).into())).unwrap().squared_moduli(200).unwrap();
    assert!(squares.len() == 4 && squares.iter().all(|square| (square - two_to(200) * 3).abs() <= 2));
}

/// Mignotte's polynomial x⁷ − 2(ax − 1)² has two real roots within about a^(−9/2) of each other.
#[test]
fn close_roots_are_parted() {
    let line = IntPoly::new([Integer::from(-1), two_to(40)]);
    let f = IntPoly::one().shift_up(7) + &(&(&line * &line) * &Integer::from(-2));
    assert_eq!((Roots::new(&f).unwrap().real(), real_root_count(&f)), (3, 3));
    assert!(horner_basis_in_doubles(&f).is_none());
}

/// The roots of (x − c)ⁿ + 2, of its reverse and of a product of such share up to 3000 binary digits.
#[test]
fn clusters_are_parted() {
    let around = |n: usize, centre: &Integer| pure(n, (-2).into()).translate(&-centre);
    for (n, bits) in [(2, 3000), (12, 40), (15, 300)] {
        let centre = two_to(bits) / 3;
        let (f, near) = (around(n, &centre), around(3, &(&centre + two_to(bits / 2))));
        let reverse = IntPoly::new(f.coefficients().iter().rev().cloned());
        let nested = &(&f * &near) * &around(4, &-&centre);
        assert_eq!([&f, &reverse, &nested].map(|f| Roots::new(f).unwrap().real()), [n % 2, n % 2, n % 2 + 1]);
        // The roots of xⁿ + 2 have the sum 0, so T2 is n·c² + n·4^(1/n).
        let rest = Roots::new(&f).unwrap().t2(40).unwrap() - (centre.pow(2) * n as i64).shifted(40);
        assert!((rest.to_double(-40) - n as f64 * 4f64.powf(1.0 / n as f64)).abs() < 1e-9);
    }
}

/// Arb's ball of each coordinate lies inside the interval that the doubles claim, in some order of the embeddings.
#[test]
fn the_error_bounds_of_doubles_hold() {
    let mut compared = 0;
    for mut rng in cases("error bounds of doubles", 150) {
        let n = rng.size(2..=20);
        let f = IntPoly::new(Vec::from_iter((0..=n).map(|_| {
            let bits = rng.pick(&[1, 3, 3, 20, 70]);
            rng.integer(bits) * 2 + 1
        })));
        let Some(rough) = horner_basis_in_doubles(&f) else { continue };
        let mut roots = Roots::new(&f).unwrap();
        let (sharp, radius) = (roots.horner_basis(300).unwrap(), Float::new(&2.into(), -300, 600));
        let is_inside = |k: usize, ours: usize, arbs: usize| {
            let distance = Float::new(&sharp[k][arbs], -300, 600).minus(&Float::of(rough.rows[k][ours]));
            distance.magnitude().plus(&radius) <= Float::of(rough.errors[k])
        };
        assert_eq!(rough.real, roots.real());
        assert!((0..n).all(|arbs| (0..n).any(|ours| (1..n).all(|k| is_inside(k, ours, arbs)))), "{f:?}");
        compared += 1;
    }
    assert!(compared > 30);
}

#[test]
fn roots_in_doubles_by_both_methods() {
    for n in [5, 20] {
        let basis = horner_basis_in_doubles(&pure(n, 2.into())).unwrap();
        let t2 = f64::dot(&basis.rows[1], &basis.rows[1]);
        assert!(basis.real == 2 - n % 2 && (t2 - n as f64 * 4f64.powf(1.0 / n as f64)).abs() < 1e-9);
    }
}

#[test]
fn a_root_is_excluded_only_where_there_is_none() {
    // √2 is 1448.15 units of 2⁻¹⁰.
    let is_free = |centre: i64| has_no_root_near(&pure(2, 2.into()), &centre.into(), 8, 10);
    assert_eq!([1400, 1441, 1448, 1456, 1500].map(is_free), [true, false, false, false, true]);
}

#[test]
fn roots_modulo_a_prime() {
    for mut rng in cases("roots modulo", 20) {
        let (degree, p) = (rng.size(1..=8), rng.pick(&[2, 3, 7, 31]));
        let f = rng.monic(degree, 50);
        let roots: Vec<u64> = (0..p).filter(|&x| f.evaluate(&x.into()).modulo_word(p) == 0).collect();
        assert_eq!(roots_modulo(&f, p), roots);
    }
    assert_eq!(roots_modulo(&IntPoly::one(), 5), []);
}

#[test]
fn what_would_abort_panics() {
    assert!(panics(|| real_root_count(&IntPoly::new([2, -3, 0, 1]))));
    assert!(panics(|| real_root_count(&IntPoly::zero())));
    assert!(panics(|| roots_modulo(&IntPoly::new([1, 1, 0, 1]), 15)));
    assert!(panics(|| roots_modulo(&IntPoly::zero(), 5)));
    assert!(panics(|| Matrix::identity(2).mul(&Matrix::identity(3))));
    assert!(panics(|| Matrix::identity(2).solve(&Matrix::identity(3))));
}

/// The sizes reach FLINT's products by words, by pairs of words, modulo primes, and of Waksman and Strassen.
#[test]
fn matrix_products() {
    let mut rng = Rng::new("matrix products");
    for (size, left, right) in [
        (0, 9, 9),
        (2, 99, 99),
        (12, 40, 40),
        (12, 100, 100),
        (5, 30, 900),
        (30, 200, 200),
        (5, 1200, 1200),
        (9, 600, 2000),
    ] {
        let (a, b) = (random(&mut rng, size, size, left), random(&mut rng, size, size + 1, right));
        assert_eq!(a.mul(&b), product(&a, &b));
    }
}

#[test]
fn solutions_and_inverses() {
    let mut rng = Rng::new("solutions");
    for size in [1, 3, 8, 20] {
        let (mut a, b) = (random(&mut rng, size, size, 80), random(&mut rng, size, 2, 80));
        let (x, d) = a.solve(&b).unwrap();
        assert!(!d.is_negative() && !d.is_zero() && product(&a, &x) == b.map(|entry| entry * &d));
        let (inverse, d) = a.solve(&Matrix::identity(size)).unwrap();
        let (right, columns) = (Vec::from_iter(b.rows().map(|row| row[0].clone())), inverse.mul(&b));
        let solution = columns.rows().map(|row| row[0].clone()).collect();
        assert_eq!(a.scaled_solution(&right, &d).unwrap(), Some(solution));
        assert_eq!(a.scaled_inverse(&d).unwrap(), Some(inverse));
        if size <= 8 {
            assert_eq!(a.scaled_inverse(&Integer::ONE).unwrap(), None);
            assert_eq!(a.scaled_solution(&right, &Integer::ONE).unwrap(), None);
            a[0].fill(Integer::ZERO);
            assert_eq!(a.scaled_solution(&right, &d).unwrap(), None);
            assert_eq!((a.solve(&b), a.scaled_inverse(&d).unwrap()), (None, None));
        }
    }
}

/// Lengths that are far apart are finished in FLINT's floats and by its LLL, and level ones in doubles.
#[test]
fn a_disguised_orthogonal_basis_is_found_again() {
    let mut rng = Rng::new("orthogonal basis");
    for gap in [2, 150] {
        let n = 5;
        let orthogonal = Matrix::from_fn(n, n, |i, j| two_to(gap * i as u64) * i64::from(i == j));
        let mut triangle =
            || Matrix::from_fn(n, n, |i, j| if j < i { rng.integer(200) } else { i64::from(i == j).into() });
        let (lower, upper) = (triangle(), triangle());
        let given = lower.mul(&Matrix::from_fn(n, n, |i, j| upper[j][i].clone())).mul(&orthogonal);
        assert_eq!(lll(given, n).unwrap().map(Integer::abs), orthogonal);
    }
}

/// The rows (m, 0, …) and (aᵢ, eᵢ) span the vectors with x₀ ≡ Σ aᵢxᵢ mod m. All but the last have the volume m.
#[test]
fn a_knapsack_is_reduced_by_feeding() {
    let (mut rng, n, bits) = (Rng::new("knapsack"), 13, 3600);
    let modulus = two_to(bits) + 1;
    let mut given = Matrix::identity(n);
    (0..n).for_each(|i| given[i][0] = if i == 0 { modulus.clone() } else { rng.integer(bits - 1) });
    let mut rows = given.clone();
    assert!(reduce_knapsack(&mut rows, &vec![0; n]).unwrap() <= 12);
    assert!(rows.max_bits() < bits / 12 + 20);
    assert!((0..n).all(|i| rows[i][n - 1] == i64::from(i == n - 1)));
    let transposed = |matrix: &Matrix<Integer>| Matrix::from_fn(n, n, |i, j| matrix[j][i].clone());
    for (a, b) in [(&rows, &given), (&given, &rows)] {
        let (weights, denominator) = transposed(a).solve(&transposed(b)).unwrap();
        assert!(weights.rows().flatten().all(|weight| weight.is_multiple_of(&denominator)));
    }
}
