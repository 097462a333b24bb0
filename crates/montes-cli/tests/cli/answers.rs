//! Each command's JSON, against PARI and the papers.

use montes_testkit::{cases, gp, pari};
use serde_json::{Value, json};

use crate::support::{Folder, HARD, element, json, montes, piped};

fn elements(list: &Value) -> String {
    pari::vector(list.as_array().unwrap().iter().map(element))
}

#[test]
fn a_basis_has_exactly_the_documented_keys() {
    let expected = json!({
        "polynomial": "x^4 + 72*x + 27", "degree": 4, "discriminant": "-61776", "index": "108", "unfactored": [],
        "basis": [{"numerator": ["1"], "denominator": "1"},
                  {"numerator": ["0", "1"], "denominator": "1"},
                  {"numerator": ["3", "0", "1"], "denominator": "6"},
                  {"numerator": ["0", "9", "0", "1"], "denominator": "18"}]});
    assert_eq!(json(&["basis", "x^4+72*x+27"]).object(0), expected);
}

#[test]
fn the_example_of_guardia_montes_and_nart() {
    let f = "x^12+4*x^6+16*x^3+64";
    let stem = json(&["basis", f, "-p", "2", "--form", "stem"]).object(0);
    assert_eq!(stem["form"], "stem");
    assert_eq!(stem["local"], json!([{"p": "2", "index_valuation": 27}]));
    let degree = |element: &Value| element["numerator"].as_array().unwrap().len() - 1;
    assert_eq!(stem["basis"].as_array().unwrap().iter().map(degree).collect::<Vec<_>>(), [0, 3, 5, 6, 8, 11]);
    let local = json!([{"p": "2", "index_valuation": 27, "discriminant_valuation": 15}]);
    assert_eq!(json(&["disc", f, "-p", "2"]).object(0)["local"], local);
}

#[test]
fn summaries_agree_with_pari() {
    let fields: Vec<String> =
        cases("summaries", 40).map(|mut rng| rng.any_polynomial(6).to_string()).collect();
    let answers = piped(&["--format", "json"], fields.join("\n")).objects(0);
    assert_eq!(answers.len(), fields.len());
    for (f, answer) in fields.iter().zip(answers) {
        assert_eq!(answer["polynomial"], *f);
        assert_eq!(answer["discriminant"], pari::discriminant(f).to_string(), "{f}");
        assert_eq!(answer["index"], pari::index(f).to_string(), "{f}");
        assert_eq!(pari::elements(&elements(&answer["basis"])), pari::basis(f), "{f}");
        let ramified: Vec<String> = pari::values(&format!("factor(abs({}))[, 1]~", pari::discriminant(f)));
        let ideals =
            |p: &String| pari::splitting(f, p).into_iter().map(|(e, f)| json!([p, e, f])).collect::<Vec<_>>();
        let listed = answer["primes"]
            .as_array()
            .unwrap()
            .iter()
            .map(|ideal| json!([ideal["p"], ideal["e"], ideal["f"]]));
        assert_eq!(listed.collect::<Vec<_>>(), ramified.iter().flat_map(ideals).collect::<Vec<_>>(), "{f}");
    }
}

#[test]
fn primes_are_sorted_and_generated_by_two_elements() {
    let f = "x^3 - x^2 - 2*x - 8";
    let answer = json(&["primes", f, "-p", "10^69+9,503", "-p", "[2, 2]"]).object(0);
    let mut primes = Vec::new();
    for ideal in answer["primes"].as_array().unwrap() {
        let (p, generator) = (ideal["p"].as_str().unwrap(), element(&ideal["generator"]));
        let factors = format!(
            "my(K = nfinit({f})); apply(P -> [P.e, P.f], idealfactor(K, idealhnf(K, {p}, {generator}))[, 1]~)"
        );
        assert_eq!(gp(&factors), format!("[[{}, {}]]", ideal["e"], ideal["f"]));
        primes.push(p);
    }
    assert_eq!(primes[..5], ["2", "2", "2", "503", "503"]);
    assert_eq!(primes[5], gp("10^69 + 9"));
    let critical = json(&["primes", f]).object(0);
    assert_eq!(critical["primes"].as_array().unwrap()[..], answer["primes"].as_array().unwrap()[..5]);
}

#[test]
fn padic_factors_agree_with_pari() {
    let f = "(x^3 - x^2 - 2*x - 8)*(x^2 + 2)";
    let answer = json(&["padic", f, "-p", "2", "--precision", "40"]).object(0);
    let factors = answer["factors"].as_array().unwrap();
    let ours = pari::vector(
        factors.iter().map(|factor| format!("Polrev({})", factor["coefficients"]).replace('"', "")),
    );
    assert_eq!(gp(&format!("Set({ours}) == Set(lift(factorpadic({f}, 2, 80)[, 1]~ * Mod(1, 2^40)))")), "1");
    assert!(factors.contains(&json!({"coefficients": ["2", "0", "1"], "e": 2, "f": 1})));
    montes(&["padic", "(x + 1)^2", "-p", "2", "--precision", "5"]).refuses("repeated factor");
    montes(&["padic", f, "-p", "2", "--precision", "0"]).refuses("positive");
    montes(&["padic", f, "-p", "2,3", "--precision", "5"]).refuses("one prime");
    montes(&["padic", f, "-p", "2", "--precision", "99999999999999"]).refuses("256 MB");
}

#[test]
fn an_ideal_agrees_with_pari() {
    let answer = json(&["ideal", "t^3 - t^2 - 2*t - 8", "-t/3 - 1", "28"]).object(0);
    gp(
        "K = nfinit(x^3 - x^2 - 2*x - 8); A = idealadd(K, -x/3 - 1, 28); span(v) = fold((a, b) -> idealadd(K, a, b), v)",
    );
    assert_eq!(answer["norm"], gp("idealnorm(K, A)"));
    assert_eq!(gp(&format!("span({}) == A", elements(&answer["generators"]))), "1");
    let basis = format!("matconcat([nfalgtobasis(K, 3*b) | b <- {}])", elements(&answer["basis"]));
    assert_eq!(gp(&format!("mathnf({basis}) == 3*A")), "1");
    let factors = answer["factors"].as_array().unwrap();
    let primes = pari::vector(
        factors.iter().map(|q| format!("span([{}, {}])", q["p"].as_str().unwrap(), element(&q["generator"]))),
    );
    let exponents = pari::vector(factors.iter().map(|q| &q["exponent"]));
    assert_eq!(gp(&format!("idealfactorback(K, {primes}, {exponents}) == A")), "1");

    let part =
        piped(&["ideal", "-x/3 - 1", "28", "-p", "3", "--format", "json"], "x^3 - x^2 - 2*x - 8").object(0);
    assert_eq!((&part["norm"], part.get("basis")), (&json!("1/27"), None));
    montes(&["ideal", "x^2 + 5"]).refuses("generator");
    montes(&["ideal", "x^2 + 5", "0"]).refuses("zero");
    montes(&["ideal", "x^2 + 5", "1 + i"]).refuses("unknown name");
    montes(&["ideal", "x^2 + a", "a + 1", "--for", "a=1..3"]).refuses("parameter 'a'");
}

#[test]
fn monogenic_gives_each_verdict() {
    let answer = |f| json(&["monogenic", f]).object(0);
    let dedekind = answer("x^3 - x^2 - 2*x - 8");
    assert_eq!(
        (&dedekind["verdict"], &dedekind["common_index_divisors"]),
        (&json!("not monogenic"), &json!(["2"]))
    );
    assert_eq!(answer("x^3 - 2")["verdict"], "monogenic");
    // Its index form 5a^3 - 7b^3 misses ±1 modulo 7, but no prime divides every index.
    let cubic = answer("x^3 - 175");
    assert_eq!((&cubic["common_index_divisors"], &cubic["index_divisors"]), (&json!([]), &json!(["5"])));
    assert_ne!(cubic["verdict"], "monogenic");
    let minimal = format!("minpoly(Mod({}, x^3 - 175))", element(&cubic["elements"][0]["element"]));
    assert_eq!(gp(&format!("poldisc({minimal}) / nfdisc(x^3 - 175) % 5 != 0")), "1");
}

#[test]
fn a_conditional_answer_says_so_in_every_format() {
    let (f, composite) = (format!("x^2 - {HARD}"), gp(HARD));
    for format in ["text", "json", "csv", "gp", "sage", "magma", "latex"] {
        for (command, words) in
            [("basis", "is squarefree"), ("disc", "is squarefree"), ("primes", "not listed")]
        {
            let options = [command, "--effort", "quick", "--format", format];
            for out in [montes(&[&options[..], &[&f]].concat()).expect(3), piped(&options, &f).expect(3)] {
                let out = out.replace("\\allowbreak{}", "");
                assert!(out.contains(&format!("composite {composite}")) && out.contains(words), "{out}");
            }
        }
    }
    assert_eq!(json(&["disc", &f, "--effort", "quick"]).object(3)["unfactored"], json!([composite]));
    let helped = json(&["disc", &f, "--effort", "quick", "--known-primes", "10^59+19"]).object(0);
    assert_eq!((&helped["unfactored"], helped.get("condition")), (&json!([]), None));
}

#[test]
fn a_condition_claims_no_more_than_is_open() {
    let condition = |words: &[&str]| {
        json(&[words, &["--effort", "quick"]].concat()).object(3)["condition"].as_str().unwrap().to_owned()
    };
    let (square, open) = (format!("x^2 - 5*({HARD})^2"), format!("x^2 - {HARD}"));
    assert!(!condition(&["monogenic", &square]).contains("squarefree"));
    assert!(!condition(&["ideal", "x^2 + 1", HARD]).contains("squarefree"));
    assert!(condition(&["monogenic", &open]).contains("squarefree"));
    assert!(condition(&["ideal", &open, "x"]).contains("squarefree"));
}

#[test]
fn explain_writes_each_of_its_formats() {
    let f = "x^12 + 4*x^6 + 16*x^3 + 64";
    for (format, mark) in [("text", "-2/3"), ("latex", "tikzpicture"), ("html", "</html>"), ("svg", "</svg>")]
    {
        let words = ["explain", "-p", "2", "--format", format];
        let out = montes(&[&words[..], &[f]].concat()).expect(0);
        assert!(out.replace('−', "-").contains(mark), "{format}");
        assert_eq!(piped(&words, f).expect(0).trim_end(), out.trim_end());
    }
    let answers = piped(&["explain", "--format", "json"], format!("first: {f}\nx^2 - 1\n")).objects(1);
    assert_eq!((&answers[0]["label"], &answers[0]["degree"]), (&json!("first"), &json!(12)));
    assert_eq!(answers[1]["line"], 2);
    let member = json(&["explain", "x^2 - d", "--for", "d=5"]).object(0);
    assert_eq!((&member["parameters"], member.get("label")), (&json!({"d": "5"}), None));
    let conditional = json(&["explain", &format!("x^2 - {HARD}"), "--effort", "quick"]).object(3);
    assert_eq!(conditional["unfactored"], json!([gp(HARD)]));
    piped(&["explain", "--format", "html"], "x^2 + 1\nx^2 + 2\n").refuses("one field");
    piped(&["explain", "--format", "html"], "x^2 - 1\n").refuses("reducible");
    montes(&["explain", f, "--format", "gp"]).refuses("has the formats");
}

#[test]
fn named_methods_agree_and_show_their_working() {
    let f = "x^4 + 72*x + 27";
    let expected = json(&["basis", f]).object(0);
    for method in ["maxmin", "quotients", "quartic", "trinomial", "congruence"] {
        let mut answer = json(&["basis", f, "--method", method]).object(0);
        let cases = answer.as_object_mut().unwrap().remove("cases");
        assert_eq!(answer, expected);
        assert_eq!(cases.map(|cases| cases[1]["p"].clone()), (method != "maxmin").then(|| json!("3")));
    }
    let text = montes(&["basis", f, "--method", "quartic"]).expect(0);
    assert!(text.contains("El Fadil") && text.contains("case E2"), "{text}");
    assert!(montes(&["primes", f, "--method", "trinomial"]).expect(0).contains("El Fadil"));
    montes(&["basis", "x^3 - 2", "--method", "quartic"]).refuses("does not apply");
}

#[test]
fn reducible_polynomials_need_their_option() {
    montes(&["disc", "x^2 - 9"]).refuses("--allow-reducible");
    assert_eq!(json(&["disc", "x^2 - 9", "--allow-reducible"]).object(0)["index"], "6");
    montes(&["disc", "(x^2 + 1)^2", "--allow-reducible"]).refuses("repeated factor x^2 + 1");
}

#[test]
fn certificates_verify_and_forgeries_do_not() {
    let folder = Folder::new();
    let verify = || folder.montes(&["verify", "c.json", "--format", "json"]);
    folder.montes(&["basis", "x^3 - x^2 - 2*x - 8", "--certificate", "c.json"]).expect(0);
    let verified = verify().object(0);
    assert_eq!((&verified["verdict"], &verified["discriminant"]), (&json!("verified"), &json!("-503")));
    assert!(folder.shell("montes verify - < c.json").expect(0).contains("verified"));

    folder.write("c.json", folder.read("c.json").replace("\"-503\"", "\"-2012\""));
    let rejected = verify().object(1);
    assert_eq!((&rejected["verdict"], &rejected["claim"]), (&json!("rejected"), &json!("discriminant")));

    folder.montes(&["basis", "x^2 - 45", "-p", "3", "--certificate", "c.json"]).expect(0);
    assert_eq!(verify().object(0)["maximal_at"], json!(["3"]));
    folder
        .shell(&format!("echo 'x^2 - {HARD}' | montes basis -i - --effort quick --certificate c.json"))
        .expect(3);
    assert_eq!(verify().object(3)["verdict"], "conditional");

    let before = folder.read("c.json");
    folder.montes(&["basis", "x^2 - 4", "--certificate", "c.json"]).refuses("reducible");
    folder.shell("printf 'x^2+1\\nx^2+2\\n' | montes basis -i - --certificate c.json").refuses("one field");
    folder.montes(&["verify", "c.json", "-o", "c.json"]).refuses("is the input");
    assert_eq!(folder.read("c.json"), before);
}

#[test]
fn splitting_types_are_streamed_for_ranges_of_any_length() {
    let types = |options: &str| {
        let call = format!("montes primes 'x^2 + 1' --types --format csv {options}");
        crate::support::Folder::new().shell(&call).out
    };
    // By Fermat's theorem on two squares, p splits if it is 1 modulo 4, as 2⁶⁴ + 13 is.
    let [ramified, inert, split] =
        ["[[2, 1]]", "[[1, 2]]", "[[1, 1], [1, 1]]"].map(|pairs| format!("\"{pairs}\""));
    let first = format!("p,splitting\n2,{ramified}\n3,{inert}\n5,{split}\n7,{inert}\n");
    assert_eq!(types("-p 2..10^18 | head -n 5"), first);
    assert_eq!(types("-p 2^64+13,5,3..7,2..4"), format!("{first}18446744073709551629,{split}\n"));
    // π(300000) = 25997.
    assert_eq!(types("-p 2..300000 -j 2").lines().count(), 1 + 25997);
}
