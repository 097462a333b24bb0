//! Roots, floating point, matrices and lattices.

use montes_arith::numeric::{
    Binary, Float, Matrix, Real, Roots, has_no_root_near, horner_basis_in_doubles, lll,
    polynomial_with_coordinates, real_root_count, roots_modulo,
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
        // The last dual element is 1/F′(θ) = θ/na.
        let dual = roots.dual_basis(bits + n as u64 * (size + 1)).unwrap();
        let scale = (m.pow(n as u64) + 1) * n as i64;
        let theta: Vec<Integer> =
            dual[n - 1].iter().map(|x| (x * &scale).shifted(-(n as i64) * (size as i64 + 1) - 8)).collect();
        assert_eq!(
            polynomial_with_coordinates(&theta, roots.real(), bits - 8),
            Some(pure(n, m.pow(n as u64) + 1))
        );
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
        assert_eq!(a.scaled_inverse(&d).unwrap(), Some(inverse));
        if size <= 8 {
            assert_eq!(a.scaled_inverse(&Integer::ONE).unwrap(), None);
            a[0].fill(Integer::ZERO);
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
