//! Many fields in one run: order, failures, timeouts, families and long answers.

use std::io::{BufRead, BufReader, Write};

use montes_testkit::{gp, pari};
use serde_json::json;

use crate::support::{ENDLESS, Folder, HARD, LARGE, MONTES, element, json, montes, piped};

#[test]
fn the_output_does_not_depend_on_the_threads() {
    // Slow, long and bad records among the quick ones.
    let line = |k: usize| match k % 1500 {
        700 => format!("(x + {k})^40 + 2^801"),
        1100 => "x^2 +)".to_owned(),
        _ => format!("x^2 + {k}"),
    };
    let input = (1..=5000)
        .map(line)
        .chain([LARGE.to_owned(), line(1), LARGE.to_owned(), line(2)])
        .collect::<Vec<_>>();
    let run = |options: &[&str]| {
        piped(&[&["basis", "-p", "2", "--format", "json"], options].concat(), input.join("\n"))
    };
    let alone = run(&["-j", "1"]);
    for options in [&["-j", "2"][..], &["-j", "7"], &["-j", "3", "--timeout", "1000"]] {
        let shared = run(options);
        assert!(shared.out == alone.out && shared.err == alone.err, "{options:?}");
    }
    let answers = alone.objects(1);
    assert_eq!(answers.len(), input.len());
    for (answer, f) in answers.iter().zip(&input).filter(|(_, f)| f.starts_with("x^2 + ")) {
        assert_eq!(answer["polynomial"], *f);
    }
}

#[test]
fn a_long_basis_streams_in_every_format() {
    for format in ["text", "json", "csv", "gp", "sage", "magma", "latex"] {
        let run = |jobs| montes(&["basis", LARGE, "-p", "2", "--format", format, "-j", jobs]).expect(0);
        let out = run("1");
        assert!(out.len() > 2 << 20, "{format}: {} bytes", out.len());
        assert!(out == run("3"), "{format}");
    }
    // The polygon of (x + 3^700)^128 + 2^4001 is one side, of slope -4001/128.
    let basis = json(&["basis", LARGE, "-p", "2", "-j", "2"]).object(0)["basis"].take();
    for k in [1, 64, 127] {
        let excess = format!(
            "my(g = subst({}, x, x - 3^700)); vecmin(vector({k} + 1, j, valuation(polcoef(g, j - 1), 2) + (j - 1) * 4001/128))",
            element(&basis[k])
        );
        assert_eq!(gp(&format!("{excess} >= 0")), "1");
        assert_eq!(basis[k]["denominator"], gp(&format!("2^({k} * 4001 \\ 128)")));
    }
}

#[test]
fn a_bad_line_is_reported_and_the_others_go_on() {
    let run = piped(&["disc", "--format", "json"], "# title\nx^2 + 1\n\nbad: x^2 - 1\nx^2 + y\nx^2 + 5\n");
    assert!(run.err.contains("line 4: ") && run.err.contains("line 5: "), "{}", run.err);
    assert!(run.err.ends_with("montes: 2 complete, 2 failed\n"), "{}", run.err);
    let mut answers = run.objects(1);
    assert!(answers[1]["error"].take().as_str().unwrap().contains("reducible"));
    assert_eq!(answers[1], json!({"label": "bad", "line": 4, "input": "x^2 - 1", "error": null}));
    assert_eq!((&answers[2]["line"], &answers[3]["discriminant"]), (&json!(5), &json!("-20")));
}

#[test]
fn a_failure_outranks_a_condition() {
    let input = format!("x^2 - {HARD}\nx^2 + 1\n");
    piped(&["disc", "--effort", "quick"], &input).expect(3);
    piped(&["disc", "--effort", "quick"], input + "7\n").expect(1);
}

#[test]
fn a_timeout_holds_inside_a_call_into_flint() {
    let run = json(&["disc", ENDLESS, "--timeout", "0.2"]);
    assert!(run.err.contains("timed out after 0.2 s"), "{}", run.err);
    assert_eq!(run.expect(1), "");
    let line = |k| if k == 2000 || k == 2001 { ENDLESS.to_owned() } else { format!("x^2 + {k}") };
    let input = (1..=3000).map(line).collect::<Vec<_>>();
    for jobs in ["1", "2"] {
        let answers =
            piped(&["disc", "--format", "json", "--timeout", "1", "-j", jobs], input.join("\n")).objects(1);
        assert_eq!(answers.len(), input.len());
        for (k, (answer, f)) in answers.iter().zip(&input).enumerate() {
            if f == ENDLESS {
                assert_eq!(*answer, json!({"line": k + 1, "input": f, "error": "timed out after 1 s"}));
            } else {
                assert_eq!(answer["polynomial"], *f);
            }
        }
    }
}

#[test]
fn each_line_is_answered_before_the_next_is_sent() {
    let folder = Folder::new();
    let words = ["disc", "-i", "-", "--format", "json", "--timeout", "0.5", "-j", "2"];
    let mut child = folder.command(MONTES, &words).spawn().unwrap();
    let mut input = child.stdin.take().unwrap();
    let mut answers = BufReader::new(child.stdout.take().unwrap()).lines();
    for (f, discriminant) in [("x^2 + 1", "\"-4\""), ("x^2 + 2", "\"-8\""), ("x^2 + 3", "\"-3\"")] {
        writeln!(input, "{f}").unwrap();
        assert!(answers.next().unwrap().unwrap().contains(discriminant));
        // Waiting for input counts towards no timeout.
        std::thread::sleep(std::time::Duration::from_millis(600));
    }
    drop(input);
    assert!(child.wait().unwrap().success());
}

#[test]
fn a_family_runs_in_order_and_skips_what_is_reducible() {
    let run = json(&["disc", "x^4 + a*x + b", "--for", "a=-12..12", "--for", "b=-3..20"]);
    let members = "concat([[[a, b] | b <- [-3..20], polisirreducible(x^4 + a*x + b)] | a <- [-12..12]])";
    let expected: Vec<String> =
        pari::values(&format!("concat([[m[1], m[2], nfdisc(x^4 + m[1]*x + m[2])] | m <- {members}])"));
    let count = expected.len() / 3;
    assert_eq!(run.err, format!("montes: {count} complete, {} skipped as reducible\n", 25 * 24 - count));
    let row = |answer: &serde_json::Value| {
        [&answer["parameters"]["a"], &answer["parameters"]["b"], &answer["discriminant"]]
            .map(|n| n.as_str().unwrap().to_owned())
    };
    assert_eq!(run.objects(0).iter().flat_map(row).collect::<Vec<_>>(), expected);

    let answers = json(&["disc", "x^2 + 1/a", "--for", "a=0..1"]).objects(1);
    assert_eq!((&answers[0]["input"], &answers[1]["discriminant"]), (&json!("a = 0"), &json!("-4")));
    assert_eq!(
        montes(&["disc", "x^2 - a^2", "--for", "a=0..9", "--format", "gp"]).expect(0).lines().count(),
        2
    );
}

#[test]
fn many_threads_fit_under_a_cap_on_memory() {
    let run = Folder::new()
        .shell("ulimit -v 1000000; montes disc 'x^2 + a' --for a=1..100000 -j 64 --format json | wc -l");
    assert_eq!(run.expect(0).trim(), "100000");
}
