//! `local`, `local-fields` and `isomorphic -p`.

use serde_json::json;

use crate::support::{Folder, json, montes};

#[test]
fn completions_come_in_the_order_of_the_prime_ideals() {
    // Three ideals have e = 2 and f = 1, and only their c tells them apart.
    let f = "(x^2 + 2)*((x - 1)^2 + 4)*((x - 8)^2 + 2^7)*(x^2 + x + 1) + 2^40";
    let completions = json(&["local", f, "-p", "2"]).object(0)["completions"].clone();
    let ours: Vec<String> =
        completions.as_array().unwrap().iter().map(|l| format!("{} {} {}", l["e"], l["f"], l["c"])).collect();
    let text = montes(&["primes", f, "-p", "2"]).expect(0);
    let rows =
        text.lines().skip(3).map(|row| row.split_whitespace().skip(1).take(3).collect::<Vec<_>>().join(" "));
    assert_eq!(ours, rows.collect::<Vec<_>>());
    assert_eq!(ours.iter().filter(|numbers| *numbers == "2 1 3").count(), 2);
}

/// Q_2^× has eight square classes.
#[test]
fn distinct_keeps_one_polynomial_for_each_algebra() {
    let kept = json(&["local", "x^2 - a", "-p", "2", "--for", "a=0..60", "--distinct"]).objects(0);
    let kept: Vec<_> = kept.iter().map(|record| record["parameters"]["a"].as_str().unwrap()).collect();
    assert_eq!(kept, ["1", "2", "3", "5", "6", "7", "10", "14"]);
}

#[test]
fn isomorphic_compares_algebras_and_counts_roots() {
    for (f, other, isomorphic, roots) in [
        ("x^2 + 2", "x^2 - 14", true, json!([2])),
        ("x^2 + 2", "x^2 - 2", false, json!([0])),
        ("x^4 - 17", "(x^2 + 1)*(x^2 - 1)", true, json!([2, 2, 4])),
        ("x^4 + 1", "(x^2 - 2)*(x^2 + x + 1)", false, json!([2])),
        ("x*(x^2 + 1)", "x^2 + 1", false, json!([0, 2])),
    ] {
        let answer = json(&["isomorphic", f, other, "-p", "2"]).object(0);
        assert_eq!((&answer["isomorphic"], &answer["roots"]), (&json!(isomorphic), &roots), "{f}");
    }
    montes(&["isomorphic", "x^2 + 2", "x^2", "-p", "2"]).refuses("OTHER: the polynomial is not squarefree");
}

#[test]
fn a_list_does_not_depend_on_the_threads_and_is_resumed() {
    let folder = Folder::new();
    let call = "montes local-fields -p 3 --degree 9 --format csv";
    let whole = folder.shell(&format!("{call} -j 3")).expect(0);
    assert_eq!(whole.lines().count(), 1 + 795);
    // The limit on the size of a file stops the run after its first checkpoint.
    folder.shell(&format!("trap '' XFSZ; ulimit -f 40; {call} -j 1 -o out.csv")).expect(1);
    assert!(folder.read("out.csv").len() < whole.len() && folder.path("out.csv.resume").exists());
    for _ in 0..2 {
        folder.shell(&format!("{call} -o out.csv --resume")).expect(0);
        assert!(folder.read("out.csv") == whole);
    }
    folder.shell(&format!("{call} --c 15 -o out.csv --resume")).refuses("other options");
}

#[test]
fn a_label_stays_text_in_the_picture() {
    let picture =
        Folder::new().shell("echo '<b>&$: x^4 + 2*x^2 + 6' | montes local -p 2 -i - --format svg").expect(0);
    assert!(
        picture.contains("&lt;b&gt;&amp;$: Ramification polygon")
            && picture.contains("Artin slopes [2, 7/2]")
    );
}

#[test]
fn bad_requests_are_refused() {
    let list = |options: &[&str]| montes(&[&["local-fields", "-p", "2"], options].concat());
    list(&["--degree", "32"]).refuses("at most 10^10 are listed");
    list(&["--degree", "0"]).refuses("at least 1");
    list(&["--degree", "4", "--e", "3"]).refuses("divide");
    list(&["--degree", "4", "--family", "2.1.4.8z"]).refuses("no family");
    list(&["--degree", "4", "--for", "a=1..2"]).refuses("reads no polynomials");
    list(&["--degree", "4", "--format", "svg"]).refuses("svg");
    let late = list(&["--degree", "16", "--timeout", "0.05"]);
    assert!(late.status == 1 && late.err.contains("timed out"));
    montes(&["local", "x^2 + 2", "-p", "2,3"]).refuses("one prime");
    montes(&["local", "(x^2 + 2)^2", "-p", "2"]).refuses("repeated factor");
    montes(&["local", "x^2 + a", "-p", "2", "--for", "a=1..2", "--format", "svg"]).refuses("one polynomial");
}
