//! Records with their own ground fields, and the output of one command as the input of the next.

use crate::support::{Folder, piped};

/// The value of `key` in the one answer to each of the `scripts`, which stand between lines `---`.
#[track_caller]
fn each_gives(scripts: &str, words: &[&str], key: &str, expected: &str) {
    let folder = Folder::new();
    let answer = |script: &str| {
        folder.write("script", script);
        let run = folder.shell(&format!("montes {} -i script --format json", words.join(" ")));
        let answers: Vec<serde_json::Value> = run.out.lines().map(|line| line.parse().unwrap()).collect();
        let is_right = matches!(&answers[..], [one] if one[key].to_string().trim_matches('"') == expected);
        (!is_right).then(|| format!("{script}\n{}{}", run.out, run.err))
    };
    let wrong: Vec<String> = scripts.split("\n---\n").filter_map(answer).collect();
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

// Each curve is y² = f(x) with f squarefree of degree 5 or 6, or y² + y = x⁵ in characteristic 2.
#[test]
fn scripts_define_curves() {
    each_gives(include_str!("scripts/curves.txt"), &["genus"], "genus", "2");
    let elliptic =
        "E = EllipticCurve(GF(7), [1, 3])\n---\nF := GF(2);\nE := EllipticCurve([F | 0, 0, 1, 0, 0]);";
    each_gives(elliptic, &["genus"], "genus", "1");
    piped(&["genus"], "for p in [3, 5]:\n    A.<x,y> = GF(p)[]\n    C = Curve(y^2 - x^3 - 1)\n")
        .refuses("loops are not run");
    let plane = "P<x, y> := PolynomialRing(GF(5), 2);\nE := FunctionField(y^2 - x^5 - x);";
    each_gives(plane, &["genus", "--over 'GF(5)(y)'"], "degree", "5");
}

// Each extension is Q(ζ₁₂)/Q(i), whose discriminant has the norm 144/4² = 9.
#[test]
fn scripts_define_extensions() {
    each_gives(include_str!("scripts/extensions.txt"), &["disc", "--over 'w^2 + 1'"], "norm", "9");
    each_gives(include_str!("scripts/extensions.txt"), &["absolute"], "degree", "2");
}

#[test]
fn the_columns_suit_every_ground_field_of_a_file() {
    let folder = Folder::new();
    folder.write("in.csv", "poly,over\nx^2 + 1,\nx^2 - 3,y^2 + 1\nx^2 - t^3,GF(7)(t)\nx^2 - t,GF(6)(t)\n");
    let out = folder.shell("montes disc -i in.csv --format csv").out;
    let rows: Vec<Vec<&str>> = out.lines().map(|row| row.split(',').collect()).collect();
    let cell = |row: usize, name| rows[row][rows[0].iter().position(|own| *own == name).unwrap()];
    assert_eq!(
        [cell(1, "discriminant"), cell(2, "norm"), cell(3, "index_degree")],
        ["-4", "9", "1"],
        "{out}"
    );
    assert!(cell(3, "over") == "GF(7)(t)" && rows[4].concat().contains("not a power of a prime"), "{out}");
    for command in ["basis", "primes", "disc -p 7", "primes -p 7"] {
        folder.shell(&format!("montes {command} -i in.csv --format csv")).expect(1);
    }
    let run = piped(&["monogenic", "--format", "json"], "{\"poly\": \"x^2 - 3\", \"over\": \"y^2 + 1\"}");
    assert!(run.status == 1 && run.out.contains("works over Q"), "{}", run.out);
}

#[test]
fn one_command_feeds_the_next() {
    let folder = Folder::new();
    for format in ["csv", "json"] {
        let discriminants = |first: &str| -> Vec<String> {
            let run =
                folder.shell(&format!("montes {first} --format {format} | montes disc -i - --format json"));
            run.objects(0).iter().map(|answer| answer["discriminant"].as_str().unwrap().into()).collect()
        };
        // The composita of Q(∛2) with itself are that field and its normal closure.
        assert_eq!(discriminants("absolute 'x^3 - 2' --over 'y^3 - 2'"), ["-108", "-34992"]);
        for first in ["", "basis", "disc", "primes", "monogenic", "reduce", "padic -p 5 --precision 3"] {
            assert_eq!(discriminants(&format!("{first} 'x^2 + 5'")), ["-20"], "{first}");
        }
        assert_eq!(discriminants("disc 'a2*x^2 + a1*x + a0' --for a0=5 --for a1=0 --for a2=1"), ["-20"]);
    }
}

#[test]
fn a_huge_finite_field_is_refused_before_its_order_is_expanded() {
    for field in [
        "GF(3^1000000000)",
        "F_{3^{10^{10}}}",
        "GF(3, 1000000000)",
        "GF(9, z^2 + 3^1000000000)",
        "GF(50000000!)",
    ] {
        crate::support::montes(&["genus", "x^2 - t", "--over", &format!("{field}(t)")])
            .refuses("fewer than 2^1024");
    }
}
