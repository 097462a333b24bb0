//! The parts of a table that its public form hides. `tests/cases` compares whole tables with PARI.

use montes_arith::NumberTheory;
use montes_testkit::{Rng, cases, gp};

use crate::cell::{Cell, Congruence, measure, part};
use crate::region::Regions;
use crate::subresultants::Subresultants;
use crate::weights::weights;
use crate::{CaseOptions, Family};
use crate::{Integer, Prime, Rational};

fn family(text: &str) -> Family {
    text.parse().unwrap()
}

#[test]
fn the_subresultants_are_the_sums_over_the_roots() {
    let families = [
        "x^2 + a*x + b",
        "x^3 - a*x^2 - (a + 3)*x - 1",
        "x^4 + a*x^2 + b*x + c",
        "x^5 + a*x^3 + b*x + c",
        "x^6 + a*x + b",
        "x^7 + a*x^3 + b",
        "x^8 + a*x + b",
        "x^9 + a*b*x^2 - b^2",
        "x^11 + a*x + b",
    ];
    for (family, mut rng) in families.map(family).iter().cycle().zip(cases("subresultants", 18)) {
        let Subresultants { discriminant, linear } =
            Subresultants::new(&family.coefficients, family.variables.len()).unwrap();
        let values: Vec<Integer> = family.variables.iter().map(|_| rng.integer(40).abs() + 1).collect();
        let [constant, leading] = linear.unwrap().map(|coefficient| coefficient.at(&values));
        let expected = gp(&format!(
            "my(f = {}, D = poldisc(f), w = D / Mod(f', f)^2); [D, trace(w), -trace(x * w)]",
            crate::Polynomial::from(family.member(&values))
        ));
        assert_eq!(format!("[{}, {leading}, {constant}]", discriminant.at(&values)), expected, "{family}");
    }
}

#[test]
fn weights_are_found_wherever_a_family_is_homogeneous() {
    let found = |text| {
        let family = family(text);
        let all = weights(&family.coefficients, family.variables.len()).into_iter();
        let mut all: Vec<_> = all.map(|weights| (weights.root, weights.parameters)).collect();
        all.sort();
        all
    };
    assert_eq!(found("x^4 + a*x^2 + b*x + c"), [(1, vec![2, 3, 4])]);
    assert_eq!(found("x^6 + a^2*x^3 + b^4"), [(2, vec![3, 3])]);
    assert_eq!(found("x^2 - a*b"), [(1, vec![0, 2]), (1, vec![1, 1]), (1, vec![2, 0])]);
    assert_eq!(found("x^3 + a*b*x + a^3"), [(1, vec![1, 1])]);
    for text in ["x^3 + a*x + a", "x^3 + a*x + 1", "x - a", "x^2 + 1"] {
        assert_eq!(found(text), [], "{text}");
    }
}

/// Some of the cells of a random partition.
fn random_cells(rng: &mut Rng, cell: Cell, p: usize, depth: u32) -> Vec<Cell> {
    if depth == 0 || rng.one_in(5) {
        return Vec::from_iter((!rng.one_in(3)).then_some(cell));
    }
    let parameter = rng.size(0..=cell.len() - 1);
    (0..p)
        .flat_map(|digit| random_cells(rng, part(&cell, parameter, &p.into(), digit), p, depth - 1))
        .collect()
}

fn meet(one: &Cell, other: &Cell) -> Option<Cell> {
    let finer =
        |(a, b): (&Congruence, &Congruence)| a.min(b).contains(&a.max(b).residue).then(|| a.max(b).clone());
    one.iter().zip(other).map(finer).collect()
}

#[test]
fn lines_describe_exactly_their_cells() {
    let total = |cells: &[Cell]| cells.iter().fold(Rational::from(0), |sum, cell| &sum + &measure(cell));
    let common = |one: &[Cell], other: &[Cell]| {
        total(&one.iter().flat_map(|a| other.iter().filter_map(|b| meet(a, b))).collect::<Vec<_>>())
    };
    for mut rng in cases("regions", 150) {
        let ((parts, depth), parameters) = (rng.pick(&[(2, 6), (3, 4), (5, 3)]), rng.size(1..=3));
        let cells = random_cells(&mut rng, vec![Congruence::FREE; parameters], parts, depth);
        if cells.is_empty() {
            continue;
        }
        let regions = Regions { p: &parts.into(), radix: parts, parameters };
        let described = regions.cells(&regions.lines(&cells.iter().collect::<Vec<_>>()).unwrap());
        let measures = [total(&described), common(&described, &cells), common(&described, &described)];
        assert!(measures.iter().all(|measure| *measure == total(&cells)), "{cells:?}");
    }
}

/// The clauses of Alaca and Williams' Theorem 1.3 and the rows of El Fadil's tables, as `methods` has them.
#[test]
fn the_quartic_tables_agree_with_the_corrected_rows_of_the_papers() {
    use montes::{Form, Method, NumberField, Options};

    let quartic = family("x^4 + a*x + b");
    for p in [2, 3, 5, 7].map(|p| Prime::new(p).unwrap()) {
        let table = quartic.cases(&p, &CaseOptions::new().splitting(true).basis(true)).unwrap();
        let mut rng = Rng::new("quartic cases");
        for (place, row) in table.rows().iter().enumerate().filter(|(_, row)| row.scale().is_none()) {
            for _ in 0..montes_testkit::scaled(4) {
                let draw = |rng: &mut Rng| -> Vec<Integer> {
                    let cell = rng.pick(row.classes());
                    cell.iter().map(|class| &class.modulus * rng.integer(20) + &class.residue).collect()
                };
                let values = rng.until(draw, |values| {
                    table.lookup(values).is_ok_and(|member| member.row() == place)
                        && montes_testkit::is_irreducible(&quartic.member(values))
                });
                let member = table.lookup(&values).unwrap();
                for method in [Method::Trinomial, Method::Congruence, Method::Quartic] {
                    let options = Options::new().method(method);
                    let field = NumberField::with_options(member.polynomial().clone(), &options).unwrap();
                    let order = field.order_maximal_at(std::slice::from_ref(&p)).unwrap();
                    let basis: Vec<_> = order.basis(Form::Hermite).unwrap().map(Result::unwrap).collect();
                    assert_eq!(Some(&basis[..]), member.basis(), "{method}: {values:?}");
                    assert_eq!(order.index().valuation(p.value()), member.index_valuation());
                    assert_eq!(field.discriminant_valuation(&p).ok(), row.discriminant_valuation());
                }
                let options = Options::new().method(Method::Trinomial);
                let field = NumberField::with_options(member.polynomial().clone(), &options).unwrap();
                let ideals = field.primes_above(&p).unwrap();
                let mut splitting: Vec<_> =
                    ideals.iter().map(|ideal| (ideal.ramification_index(), ideal.residue_degree())).collect();
                splitting.sort_unstable();
                assert_eq!(Some(&splitting[..]), row.splitting(), "{values:?}");
            }
        }
    }
}
