//! `reduce`, `isomorphic` and `basis --form lll`. The expected polynomials are those of PARI's `polredabs`.

use serde_json::json;

use crate::support::{Folder, HARD, json, montes, piped};

#[test]
fn reduce_gives_a_polynomial_a_root_and_the_signature() {
    let quick = json(&["reduce", "x^2/3 - 15"]).object(0);
    assert_eq!((&quick["reduced"], &quick["signature"]), (&json!("x^2 - x - 1"), &json!([2, 0])));
    assert_eq!((&quick["root"]["denominator"], quick.get("unfactored")), (&json!("6"), None));
    assert_eq!(json(&["reduce", "x^2/3 - 15", "--canonical"]).object(0)["unfactored"], json!([]));
}

#[test]
fn only_the_canonical_polynomial_is_conditional() {
    let f = format!("x^2 - {HARD}");
    json(&["reduce", &f]).object(0);
    let answer = json(&["reduce", &f, "--canonical", "--effort", "quick"]).object(3);
    assert_eq!(answer["unfactored"].as_array().unwrap().len(), 1);
}

#[test]
fn an_assumed_tie_is_stated_and_the_status_is_0() {
    let tied = "x^12 - 2*x^10 + 19*x^8 - 44*x^6 + 387*x^4 + 81*x^2 + 729";
    assert_eq!(json(&["reduce", tied, "--canonical"]).object(0).get("assumes_tie"), None);
    let f = montes_testkit::gp(&format!("polresultant(y^3 - y - 1, y^12 * subst({tied}, x, x / y), y)"));
    assert_eq!(json(&["reduce", &f, "--canonical"]).object(0)["assumes_tie"], true);
    let table = piped(&["reduce", "--canonical"], format!("x^2 + 1\n{f}\n")).expect(0);
    assert_eq!(table.matches("assumption: this is the canonical polynomial if").count(), 1, "{table}");
}

#[test]
fn distinct_keeps_the_first_of_each_field_and_names_the_rest() {
    let run = piped(
        &["reduce", "--distinct", "--format", "json"],
        "A: x^8 - 3\nB: x^8 - 48\nC: 3*x^8 - 1\nD: x^2 + 1\n",
    );
    assert!(run.err.contains("dropped, the same field as") && run.err.contains("1 dropped"), "{}", run.err);
    let labels: Vec<_> = run.objects(0).iter().map(|answer| answer["label"].clone()).collect();
    assert_eq!(labels, ["A", "B", "D"]);
}

#[test]
fn isomorphic_lists_the_embeddings() {
    for (f, g, isomorphic, count) in [
        ("x^4 + 1", "y^4 + 16", true, 4),
        ("x^4 + 1", "-x^2 + 2", false, 2),
        ("x^8 - 3", "x^8 - 48", false, 0),
    ] {
        let answer = json(&["isomorphic", f, g]).object(0);
        assert_eq!(
            (&answer["isomorphic"], answer["embeddings"].as_array().unwrap().len()),
            (&json!(isomorphic), count)
        );
    }
    let answers = piped(&["isomorphic", "x^2 + 4", "--format", "json"], "x^2 + 1\nx^2 + 2\n").objects(0);
    assert_eq!([&answers[0]["isomorphic"], &answers[1]["isomorphic"]], [true, false]);
}

#[test]
fn bad_input_is_named() {
    montes(&["isomorphic", "x^2 + 1"]).refuses("needs two polynomials");
    montes(&["isomorphic", "x^2 + 1", "x^2 - 1"]).refuses("OTHER: the polynomial is reducible");
    montes(&["isomorphic", "x^2 + a", "a^2 + 1", "--for", "a=1..3"]).refuses("the parameter 'a'");
    for call in [&["reduce"][..], &["reduce", "--canonical"], &["basis", "--form", "lll"]] {
        let run = montes(&[call, &["x^2 - 1", "--allow-reducible"]].concat());
        assert!(run.status != 0 && run.err.contains("reducible: it has the factor"), "{}", run.err);
    }
}

#[test]
fn gp_reads_the_answers_back() {
    let folder = Folder::new();
    for (call, claim) in [
        (
            &["reduce", "3*x^3 - 175", "--canonical"][..],
            r#"subst(get("reduced"), x, Mod(get("root"), get("polynomial"))) == 0 && get("signature") == [1, 1]"#,
        ),
        (
            &["isomorphic", "x^4 + 1", "x^2 - 2"],
            r#"[Mod(b, get("polynomial"))^2 | b <- get("embeddings")] == [2, 2]"#,
        ),
    ] {
        folder.write("answer.gp", folder.montes(&[call, &["--format", "gp"]].concat()).expect(0));
        assert_eq!(
            montes_testkit::gp(&format!(
                "read({:?}); my(get = key -> mapget(field, key)); {claim}",
                folder.path("answer.gp")
            )),
            "1"
        );
    }
}
