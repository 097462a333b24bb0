//! Codes and their duals.

use montes::{Divisor, Place};
use montes_testkit::cases;

use crate::refusals::refuses;
use crate::sample::{curve, singular};

/// The rank of a matrix over F_p.
fn rank(mut rows: Vec<Vec<u64>>, p: u64) -> usize {
    let mut rank = 0;
    while let Some(row) = rows.pop() {
        let Some(column) = row.iter().position(|&entry| entry != 0) else { continue };
        for other in &mut rows {
            let weight = p - other[column];
            other
                .iter_mut()
                .zip(&row)
                .for_each(|(entry, above)| *entry = (*entry * row[column] + weight * above) % p);
        }
        rank += 1;
    }
    rank
}

fn matrices(divisor: &Divisor, points: &[Place]) -> [Vec<Vec<u64>>; 2] {
    let code = divisor.code(Some(points)).unwrap();
    [code.clone(), code.dual()].map(|code| {
        let matrix = code.generator_matrix().unwrap();
        (0..matrix.rows()).map(|i| matrix.row(i)).collect()
    })
}

#[test]
fn a_code_is_orthogonal_to_its_dual() {
    for mut rng in cases("codes", 40) {
        let p = rng.pick(&[2, 3, 5, 7, 13]);
        let field = singular(&mut rng, &format!("GF({p})"));
        let (mut points, mut terms) = (field.places(1).unwrap(), Vec::new());
        for _ in 0..rng.size(0..=2).min(points.len()) {
            terms.push((points.swap_remove(rng.size(0..=points.len() - 1)), rng.range(-2..=9)));
        }
        terms.extend(field.places(2).unwrap().pop().map(|place| (place, rng.range(-1..=5))));
        if points.is_empty() {
            continue;
        }
        let divisor = field.divisor_of(terms).unwrap();
        let [code, dual] = matrices(&divisor, &points);
        let dot = |a: &[u64], b: &[u64]| a.iter().zip(b).map(|(a, b)| a * b).sum::<u64>() % p;
        assert!(code.iter().all(|a| dual.iter().all(|b| dot(a, b) == 0)), "{divisor}");
        assert_eq!(rank(code.clone(), p) + rank(dual, p), points.len());
        // The rows span the values of L(G), and are those values if evaluation is injective.
        let entry = |f, point: &Place| point.residue(f).unwrap().to_string().parse().unwrap();
        let basis = divisor.riemann_roch_basis().unwrap();
        let values: Vec<Vec<u64>> =
            basis.iter().map(|f| points.iter().map(|point| entry(f, point)).collect()).collect();
        assert!(values.len() > code.len() || values == code);
        assert_eq!(rank([values, code.clone()].concat(), p), code.len());
        let weight = |row: &Vec<u64>| row.iter().filter(|&&entry| entry != 0).count() as u64;
        assert!(
            code.iter()
                .all(|row| weight(row) >= divisor.code(Some(&points)).unwrap().designed_distance().unwrap())
        );
    }
}

/// Over GF(q²) the dual of the code of m·∞ is that of (q³ + q² − q − 2 − m)·∞ (Stichtenoth).
#[test]
fn the_duals_of_hermitian_codes() {
    let field = curve("GF(4)", "x^2 + x = t^3");
    let points = &field.places(1).unwrap()[..8];
    let times = |a: u64, b: u64| if a * b == 0 { 0 } else { (a + b - 2) % 3 + 1 };
    for m in -1..=10 {
        let of = |m| matrices(&field.divisor_of([(field.place("infinity").unwrap(), m)]).unwrap(), points);
        let ([code, dual], [other, _]) = (of(m), of(8 - m));
        assert!(code.len() + dual.len() == 8 && dual.len() == other.len());
        let dot = |a: &[u64], b: &[u64]| a.iter().zip(b).fold(0, |sum, (&a, &b)| sum ^ times(a, b));
        assert!(code.iter().all(|a| dual.iter().chain(&other).all(|b| dot(a, b) == 0)));
    }
}

#[test]
fn points_that_make_no_code() {
    let field = curve("GF(7)", "x^2 = t^3 + 1");
    let (divisor, point) = (field.divisor("3*infinity").unwrap(), field.place("(t, x - 1)").unwrap());
    refuses(divisor.code(Some(&[point.clone(), point])), "given twice");
    refuses(divisor.code(Some(&divisor.support())), "in the support");
    refuses(divisor.code(Some(&field.places(2).unwrap())), "degree above 1");
    refuses(divisor.code(Some(&[])), "needs a place");
}
