//! Spellings, kinds of file and limits, from the text to the answer.

use crate::support::{Folder, HARD, json, montes, piped};

/// The discriminants of the fields of x^3 - x - 1 and x^2 + 7.
const DISCRIMINANTS: [&str; 2] = ["-23", "-7"];

#[test]
fn spellings() {
    for text in [
        "T**3 - T - 1",
        "θ³ − θ − 1",
        "x^3 = x + 1",
        r"$\frac{1}{2}(2x^{3} - 2) - x$",
        "2//2*x*(x-1)(x+1) - 1",
        "K.<a> = NumberField(x^3 - x - 1)",
        "f := $.1^3 - $.1 - 1;",
        "Poly(t**3 - t - 1, t, domain='ZZ')",
        "Pol([1, 0, -1, -1])",
        "[-1, -1, 0, 1]",
    ] {
        let answer = json(&["disc", text]).object(0);
        assert_eq!(answer["polynomial"], "x^3 - x - 1", "{text}");
        assert_eq!(answer["discriminant"], DISCRIMINANTS[0]);
    }
}

#[test]
fn refusals() {
    montes(&["disc", "t^2 + u"]).refuses("'t' and 'u'");
    montes(&["disc", "x^2 + 1 +"]).refuses("  x^2 + 1 +\n           ^");
    montes(&["disc", "[1, 0, 7]"]).refuses("--coefficients ascending|descending");
    assert_eq!(
        json(&["disc", "[1, 0, 7]", "--coefficients", "descending"]).object(0)["polynomial"],
        "x^2 + 7"
    );
}

#[test]
fn each_kind_of_file_in_each_encoding() {
    for file in [
        "# two fields\né: x^3 - x - 1\n\nb: x^2 + 7",
        "A title;;\nName;POLYNOMIAL;note\né;x^3 - x - 1;\n;;\nb;x^2 + 7;\n",
        "\"é\"\t[-1, -1, 0, 1]\t-23\n\"b\"\t[7, 0, 1]\t-7\n",
        "{\"label\": \"é\", \"coeffs\": [-1, -1, 0, 1]}\n{\"label\": \"b\", \"polynomial\": \"x^2 + 7\"}\n",
        "columns = [\"label\", \"coeffs\"]\ndata = [\n[\"é\", [-1, -1, 0, 1]],\n[\"b\", [7, 0, 1]]]\nquit()\n",
    ] {
        let windows = format!("\u{feff}{}", file.replace('\n', "\r\n"));
        let wide: Vec<u8> = windows.encode_utf16().flat_map(u16::to_le_bytes).collect();
        let legacy: Vec<u8> = file.chars().map(|character| character as u8).collect();
        for (bytes, warns) in
            [(file.as_bytes(), false), (windows.as_bytes(), false), (&wide[..], false), (&legacy[..], true)]
        {
            let run = piped(&["disc", "--format", "json"], bytes);
            assert_eq!(run.err.contains("--encoding"), warns, "{file}");
            let answers = run.objects(0);
            let all =
                |key: &str| answers.iter().map(|answer| answer[key].as_str().unwrap()).collect::<Vec<_>>();
            assert_eq!(all("discriminant"), DISCRIMINANTS);
            assert_eq!(all("label"), ["é", "b"]);
        }
    }
    let cado = piped(&["disc", "--format", "json"], "n: 23\nY1: 1\nY0: -3\nc0: -1\nc3: 1\nc1: -1\n");
    assert_eq!(cado.object(0)["discriminant"], DISCRIMINANTS[0]);
}

#[test]
fn an_ambiguous_file_names_the_option_that_settles_it() {
    let file = "f,g\nx^3 - x - 1,x^2 + 7\n";
    piped(&["disc"], file).refuses("--column");
    let answer = piped(&["disc", "--format", "json", "--column", "g"], file).object(0);
    assert_eq!(answer["discriminant"], DISCRIMINANTS[1]);
}

#[test]
fn limits_hold_under_a_cap_on_memory() {
    let folder = Folder::new();
    let nested = |depth| format!("{}x^2 + 7{}", "(".repeat(depth), ")".repeat(depth));
    let capped = |text: &str| folder.shell(&format!("ulimit -v 1000000; montes disc --format json '{text}'"));
    capped("x^10^12 + 1").refuses("degree limit");
    capped("x + 7^7^7^7").refuses("size limit");
    capped("(x + 10^9)^10000").refuses("size limit");
    capped(&nested(20_001)).refuses("nesting limit");
    assert_eq!(capped(&nested(20_000)).object(0)["discriminant"], DISCRIMINANTS[1]);
}

#[test]
fn a_script_gives_its_fields_and_counts_its_other_lines() {
    let script = "R.<x> = QQ[]\nf = x^2 + 7\nK.<w> = NumberField(f)\nb = w^2 + w\n";
    let run = piped(&["ideal", "w", "--format", "json"], script);
    assert_eq!(run.err, "montes: 3 lines of the script define no new field\n");
    assert_eq!(run.object(0)["norm"], "7");
}

#[test]
fn an_option_for_files_says_that_it_does_nothing_without_one() {
    for option in [
        "--column=2",
        "--label-column=1",
        "--encoding=latin1",
        "--input-format=csv",
        "--coefficients=ascending",
    ] {
        let run = json(&["disc", "x^2 + 7", option]);
        assert!(
            run.err.contains(&format!("{} does nothing", option.split('=').next().unwrap())),
            "{}",
            run.err
        );
        assert_eq!(run.object(0)["discriminant"], DISCRIMINANTS[1]);
    }
}

#[test]
fn ranges_of_primes() {
    let at = |primes| montes(&["disc", "x^2 + 7", "-p", primes]);
    assert_eq!(at("0..10,23..30,3").expect(0), at("2,3,5,7,23,29").expect(0));
    assert_eq!(at("[10^20..10^20+129]").expect(0), at("10^20+39,10^20+129").expect(0));
    for (primes, cause) in
        [("24..28", "no prime"), ("7..2", "no prime"), ("2..", "both its ends"), ("2..10^9", "too long")]
    {
        at(primes).refuses(cause);
    }
    montes(&["padic", "x^2 + 7", "-p", "2..5", "--precision", "3"]).refuses("not a range");
}

#[test]
fn an_ideal_is_prime_or_not_whatever_becomes_of_its_norm() {
    let hard = ["ideal", "x^2 + 1", HARD, "--effort", "quick"];
    assert_eq!(json(&hard).object(3)["is_prime"], false);
    assert!(montes(&hard).expect(3).contains("prime          no\nfactors        not found\n"));
    assert_eq!(json(&["ideal", "x^2 + 1", "x + 2"]).object(0)["is_prime"], true);
    montes(&["ideal", "x^2 + 1", "a=1"]).refuses("an equation is not an element");
}

#[test]
fn cells_that_a_spreadsheet_would_alter() {
    let row = |options: &[&str]| {
        let run = piped(&[&["ideal", "2/3", "--format", "csv"], options].concat(), "3-1: x - 1\n");
        run.expect(0).lines().nth(1).unwrap().split(',').take(4).collect::<Vec<_>>().join(",")
    };
    assert_eq!((&*row(&[]), &*row(&["--spreadsheet"])), ("3-1,x - 1,1,2/3", "'3-1,x - 1,1,'2/3"));
    montes(&["disc", "x^2 + 7", "--spreadsheet"]).refuses("--format csv");
    // The polynomial's cell has six characters beside the digits.
    for (power, warns) in [("32760", false), ("32761", true)] {
        let run = montes(&["disc", &format!("x^2 + 10^{power}"), "-p", "3", "--format", "csv"]);
        assert_eq!(run.err.contains("a spreadsheet would cut it short"), warns);
    }
}

#[test]
fn the_order_of_coefficients_is_not_idle_if_any_argument_is_a_list() {
    for (generator, is_idle) in [("[2, 3]", false), ("2 + 3*x", true)] {
        let run = montes(&["ideal", "x^2 + 5", generator, "--coefficients", "ascending"]);
        assert_eq!((run.status, run.err.contains("does nothing")), (0, is_idle), "{generator}");
    }
}
