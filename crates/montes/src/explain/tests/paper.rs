//! The examples of the papers.

use serde_json::{Value, json};

use super::{REFINEMENTS, WORKED_EXAMPLE, algebra, explained, tower};
use crate::{Effort, ExplanationFormat, Method, NumberField, Options, Prime};

fn local(polynomial: &str, p: u64) -> Value {
    let line = explained(polynomial, p).render(ExplanationFormat::Json);
    serde_json::from_str::<Value>(&line).unwrap()["local"][0].take()
}

fn column(rows: &Value, key: &str) -> Value {
    rows.as_array().unwrap().iter().map(|row| row[key].clone()).collect()
}

#[test]
fn the_worked_example_follows_the_paper() {
    let local = local(WORKED_EXAMPLE, 2);
    let [first, second, third] = &local["steps"].as_array().unwrap()[..] else { panic!("{local}") };
    assert_eq!((&first["key"], &first["index"]), (&json!(["0", "1"]), &json!(23)));
    assert_eq!(column(&first["sides"], "slope"), json!(["-2/3", "-1/3"]));
    assert_eq!(column(&first["sides"], "residual"), json!([[["1"], ["1"], ["1"]], [["1"], ["0"], ["1"]]]));
    assert_eq!(first["sides"][0]["factors"][0]["prime"], 0);

    // The paper chooses x³ + 6 at once. The engine starts from x³ + 2, and refines it to that.
    assert_eq!(column(&local["steps"], "order"), json!([1, 2, 2]));
    assert_eq!(third["key"], json!(["6", "0", "0", "1"]));
    assert_eq!(third["expansion"], json!([["1408"], ["-896"], ["220"], ["-24"], ["1"]]));
    assert_eq!((&third["key_value"], &third["ordinates"]), (&json!(3), &json!([21, 24, 12])));
    assert_eq!(column(&third["sides"], "slope"), json!(["-9/2"]));
    assert_eq!(second["index"].as_u64().unwrap() + third["index"].as_u64().unwrap(), 4);

    assert_eq!(
        (column(&local["primes"], "e"), column(&local["primes"], "f")),
        (json!([3, 6]), json!([2, 1]))
    );
    assert_eq!((&local["index_valuation"], &local["discriminant_valuation"]), (&json!(27), &json!(15)));
    let text = explained(WORKED_EXAMPLE, 2).to_string();
    for line in ["f = φ₂⁴ − 24φ₂³ + 220φ₂² − 896φ₂ + 1408", "= 23 + 4 = 27", "2·27 + 15 = 69", "(y + 1)²"]
    {
        assert!(text.contains(line), "{line} is not in\n{text}");
    }
}

#[test]
fn a_tower_rises_to_its_order() {
    let local = local(&tower(), 2);
    assert_eq!(local["steps"].as_array().unwrap().last().unwrap()["order"], 5);
    assert_eq!(local["index_valuation"], 3696);
    assert!(local["basis"].is_null());
}

#[test]
fn long_runs_of_refinements_fold_in_text_and_not_in_json() {
    let (local, text) = (local(REFINEMENTS, 7), explained(REFINEMENTS, 7).to_string());
    assert_eq!(local["index_valuation"], 1000);
    assert!(column(&local["steps"], "origin").as_array().unwrap().contains(&json!("newton")));
    assert!(local["steps"].as_array().unwrap().len() > 8);
    assert_eq!((text.matches("\nStep ").count(), text.matches(": more refinements").count()), (4, 2));
    let sum = text.lines().find_map(|line| line.split_once("Z[θ]]) = ")).unwrap().1;
    let shares: Vec<u64> =
        sum.strip_suffix(" = 1000").unwrap().split(" + ").map(|k| k.parse().unwrap()).collect();
    assert_eq!((shares.len(), shares.iter().sum::<u64>()), (6, 1000));
}

#[test]
fn a_long_run_of_plain_refinements_folds_too() {
    // Newton's step loses digits when p divides the multiplicity.
    let explanation = explained("(x^64 + 2*(x^64 - 1)/(x - 1))^2 + 2^10*x", 2);
    assert!(explanation.record().locals[0].steps.len() > 50);
    assert!(explanation.to_string().lines().count() < 400);
}

#[test]
fn a_quartic_names_its_case_and_its_paper() {
    // Modulo 2 it is (x + 1)⁴, which is case E2.
    let tables = &local("x^4 + 6*x^2 + 8*x + 5", 2)["tables"];
    assert_eq!(tables[0]["rows"][0], "case E2");
    assert!(tables[0]["paper"].as_str().unwrap().contains("Newton polygons and p-integral bases"));
    assert_eq!(local("x^4 + 7", 2)["tables"][1]["rows"], json!(["B17"]));
    assert_eq!(local(WORKED_EXAMPLE, 2)["tables"], json!([]));
}

#[test]
fn a_field_that_is_not_monic_has_its_index_corrected() {
    // θ is 1/∛4, so disc f = −432 and d_K = −108. The model x³ − 16 has the discriminant −6912.
    let local = local("4*x^3 - 1", 2);
    assert_eq!((&local["model_index_valuation"], &local["index_valuation"]), (&json!(3), &json!(1)));
    let text = explained("4*x^3 - 1", 2).to_string();
    assert!(text.contains("η = 4θ") && text.contains("3 − 2 = 1"), "{text}");
}

#[test]
fn without_primes_it_covers_the_squares_of_the_discriminant() {
    // The discriminant is −2⁸·3⁹·11·13.
    let explanation = algebra("x^4 + 72*x + 27".parse().unwrap()).explain_all().unwrap().complete().unwrap();
    assert_eq!(explanation.primes().map(Prime::to_string).collect::<Vec<_>>(), ["2", "3"]);
    assert_eq!(explanation.index_valuation(&Prime::new(11).unwrap()), None);
}

#[test]
fn every_format_says_what_was_left_unfactored() {
    let polynomial = "x^2 - (2^127 - 1)*(2^107 - 1)".parse().unwrap();
    let field = NumberField::with_options(polynomial, &Options::new().effort(Effort::Quick)).unwrap();
    let (explanation, unfactored) = field.explain_all().unwrap().into_parts();
    assert_eq!(unfactored.len(), 1);
    assert!(
        explanation
            .render(ExplanationFormat::Json)
            .contains(&format!("\"unfactored\": [\"{}\"]", unfactored[0]))
    );
    for format in ["text", "latex", "html", "svg"] {
        assert!(explanation.render(format.parse().unwrap()).contains("This is conditional"), "{format}");
    }
}

#[test]
fn the_method_of_the_field_does_not_matter() {
    let options = Options::new().allow_reducible(true).method(Method::Trinomial);
    let field = NumberField::with_options(WORKED_EXAMPLE.parse().unwrap(), &options).unwrap();
    assert_eq!(
        field.explain(&Prime::new(2).unwrap()).unwrap().to_string(),
        explained(WORKED_EXAMPLE, 2).to_string()
    );
}
