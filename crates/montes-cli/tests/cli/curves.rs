//! The commands over F_q(t). The library's tests hold the mathematics against theorems.

use montes_testkit::gp;
use serde_json::{Value, json};

use crate::support::{Folder, json, montes, piped};

fn over(ground: &str, words: &[&str]) -> Value {
    json(&[words, &["--over", ground]].concat()).object(0)
}

/// `x² = t³(t + 1)` has the integral element x/t, and splits at infinity.
#[test]
fn the_keys_of_each_command() {
    let ask = |words: &[&str]| over("GF(7)(t)", &[words, &["x^2 = t^4 + t^3"]].concat());
    let basis =
        json!([{"numerator": ["1"], "denominator": "1"}, {"numerator": ["0", "1"], "denominator": "t"}]);
    let whole = json!({
        "polynomial": "x^2 + 6*t^4 + 6*t^3", "degree": 2, "discriminant": "t^2 + t", "index": "t",
        "discriminant_degree": 2, "index_degree": 1, "basis": basis,
    });
    assert_eq!(ask(&["basis"]), whole);
    assert_eq!(ask(&["basis", "-p", "infinity"])["basis"][1]["denominator"], "t^2");
    assert_eq!(
        ask(&["disc", "-p", "t"])["local"],
        json!([{"p": "t", "index_valuation": 1, "discriminant_valuation": 1}])
    );
    let places = ask(&["primes", "-p", "infinity,t"]);
    let shapes =
        places["primes"].as_array().unwrap().iter().map(|place| json!([place["p"], place["e"], place["f"]]));
    assert_eq!(Value::from_iter(shapes), json!([["t", 2, 1], ["infinity", 1, 1], ["infinity", 1, 1]]));
    let genus = ask(&["genus", "--places", "2"]);
    assert_eq!(
        json!([genus["genus"], genus["constant_degree"], genus["places"]]),
        json!([0, 1, ["8", "21"]])
    );
    assert_eq!(ask(&["riemann-roch", "--divisor", "-(t + 1) + 3*infinity"])["dimension"], 5);
}

#[test]
fn a_place_is_read_as_it_is_printed() {
    let (ground, curve) = ("GF(9)(x)", "x*y^4 + z*y^2 + x^5*(x + 1)^2");
    let table =
        montes(&["primes", curve, "--over", ground, "-p", "x,x+1,infinity", "--format", "csv"]).expect(0);
    let row = table.lines().nth(1).unwrap().replace('"', "");
    let columns: Vec<Vec<&str>> = row.split(',').skip(2).map(|cell| cell.split("; ").collect()).collect();
    assert!(columns[0].len() > 3);
    for ((p, f), generator) in columns[0].iter().zip(&columns[2]).zip(&columns[3]) {
        let space = over(ground, &["riemann-roch", curve, "--divisor", &format!("({p}, {generator})")]);
        assert_eq!(space["divisor_degree"].to_string(), *f);
    }
}

#[test]
fn a_family_skips_what_defines_no_field_and_a_file_reports_it() {
    let family =
        json(&["genus", "x^2 = t^4 + a*t^2 + 1", "--over", "GF(5)(t)", "--for", "a=0..4"]).objects(0);
    let members: Vec<_> =
        family.iter().map(|member| json!([member["parameters"]["a"], member["genus"]])).collect();
    assert_eq!(members, [json!(["0", 1]), json!(["1", 1]), json!(["4", 1])]);
    let words = ["genus", "--over", "F_2(x)", "--format", "json"];
    let answers = piped(&words, "y^2 + y = x^5\ny^2 = x\nE: y^2 + x*y = x^3 + 1\n").objects(1);
    assert_eq!(json!([answers[0]["genus"], answers[2]["label"], answers[2]["genus"]]), json!([2, "E", 1]));
    assert!(answers[1]["error"].as_str().unwrap().contains("exchange the two variables y and x"));
}

#[test]
fn every_format_works_and_gp_finds_the_basis_integral() {
    let words = ["basis", "(t*x + z)^3 = t^4*(t + 1)^5", "--over", "GF(4)(t)", "--format"];
    for format in ["text", "csv", "latex", "sage", "magma"] {
        assert!(!montes(&[&words[..], &[format]].concat()).expect(0).is_empty());
    }
    let script = montes(&[&words[..], &["gp"]].concat()).expect(0);
    let claim = r#"[poldegree(denominator(content(charpoly(Mod(b, mapget(field, "polynomial")))), t), t) | b <- mapget(field, "basis")]"#;
    assert_eq!(gp(&format!("{script}{claim}")).trim(), "[0, 0, 0]");
}

/// For `x³ = t⁵` the polygon has 4 lattice points, at zero. At infinity the model is `x³ = t`.
#[test]
fn the_derivation() {
    for (prime, index) in [("t", 4), ("infinity", 0)] {
        let words = ["explain", "x^3 = t^5", "-p", prime];
        let local = &over("GF(2)(t)", &words)["local"][0];
        assert_eq!(json!([local["index_valuation"], local["discriminant_valuation"]]), json!([index, 2]));
        for format in ["text", "latex", "html", "svg"] {
            let page = montes(&[&words[..], &["--over", "GF(4)(t)", "--format", format]].concat()).expect(0);
            assert_eq!(page.contains("infinity"), prime == "infinity", "{page}");
        }
    }
    let page = montes(&["explain", "x^3 = (t + 1)^4", "-p", "t + 1", "--over", "GF(2)(t)"]).expect(0);
    assert!(page.contains("1, θ/(t + 1), θ²/(t² + 1)"), "{page}");
}

#[test]
fn refusals() {
    montes(&["genus", "x^2 + 1"]).refuses("--over");
    for (words, cause) in [
        (&["genus", "x^2 - t^2"][..], "it has the factor x + "),
        (&["genus", "t^2 + 1"], "no variable beside t"),
        (&["genus", "x^9 + t^9 + 1", "--places", "20"], "GF(7^20)"),
        (&["primes", "x^2 - t", "-p", "t^2 - 1"], "it has the factor t + 1"),
        (&["primes", "x^2 - t", "-p", "3"], "not a prime"),
        (&["basis", "x^2 - t", "--form", "stem"], "hnf and triangular"),
        (&["riemann-roch", "x^2 - t", "--divisor", "(t - 1, x)"], "there is no place"),
    ] {
        montes(&[words, &["--over", "GF(7)(t)"]].concat()).refuses(cause);
    }
    montes(&["disc", "x^2 - t", "--over", "GF(12)(t)"]).refuses("not a power of a prime");
}

/// Each has the genus of its Newton polygon, or of its Kummer or Artin–Schreier model.
#[test]
fn sparse_curves_at_the_limits_finish_or_are_refused_in_4_gb() {
    let folder = Folder::new();
    let ask = |command: &str, curve: &str, q: &str| {
        folder.shell(&format!(
            "ulimit -v 4000000; montes {command} '{curve}' --over 'GF({q})(t)' -j 1 --format json"
        ))
    };
    for (curve, q, genus) in [
        ("t^800*x^1000 + x + 1", "7", 300),
        ("x^1000 + x^999 + t^800", "7", 300),
        ("x^1000 + x^999 + t^800", "9", 300),
        ("x^625 + x + t^13001", "5", 624 * 13000 / 2),
        ("x^2 + t^100000 + 1", "7", 49999),
        ("x^512 + t^512 + 1", "7", 511 * 510 / 2),
    ] {
        assert_eq!(ask("genus", curve, q).object(0)["genus"], genus, "{curve}");
    }
    for command in ["genus", "disc", "basis", "primes", "explain", "riemann-roch --divisor infinity"] {
        ask(command, "t^100000*x^1000 + x + 1", "7").refuses("d must be at most 2^24");
        ask(command, "x^1000 + t^7000*x + t", "2^127 - 1").refuses("d must be at most 2^24");
    }
    ask("primes", "x^2 + t^100000 + t + 1", "7").refuses("would have to be factored");
}

#[test]
fn a_code_and_its_dual_are_orthogonal_in_gp() {
    let matrix = |name: &str, more: &[&str]| {
        let words = [
            "code",
            "x^3 + x = t^4",
            "--over",
            "GF(9)(t)",
            "--divisor",
            "5*(t, x) + 4*(t + 1)",
            "--format",
            "gp",
        ];
        format!(
            "{}{name} = Mat(mapget(field, \"generator_matrix\")~);\n",
            montes(&[&words, more].concat()).expect(0)
        )
    };
    let script = [matrix("G", &[]), matrix("H", &["--dual"]), "[matrank(G), matrank(H), G*H~ == 0]".into()];
    // The divisor has degree 17 and the genus is 3. Of the 28 points, 4 lie in its support.
    assert_eq!(gp(&script.concat()).trim(), "[15, 9, 1]");
}
