//! Scripts: what a name stands for, and which lines are fields.

use montes_input::{Format, Reader, Settings};

use crate::{check, check_with, column, notices, read_with, refused};

const QUARTIC: &str = "x^4 + 72*x + 27";

/// Checks the polynomials of a script, without their lines. An error is `!` and a part of its message.
#[track_caller]
fn gives(script: &str, expected: &[&str]) {
    let records = read_with(script, &Settings::default()).unwrap_or_else(|error| panic!("{script}\n{error}"));
    let fits = |(record, expected): (&String, &&str)| match expected.strip_prefix("! ") {
        Some(cause) => record.contains(" ! ") && record.contains(cause),
        None => record.split_once(' ').unwrap().1 == *expected,
    };
    assert!(
        records.len() == expected.len() && records.iter().zip(expected).all(fits),
        "{script}\n{records:#?}"
    );
}

/// Checks each of the scripts, which stand between lines `---`.
#[track_caller]
fn each_gives(scripts: &str, expected: &[&str]) {
    scripts.split("\n---\n").for_each(|script| gives(script.trim_start_matches('\n'), expected));
}

#[test]
fn gp() {
    each_gives(include_str!("scripts/gp.txt"), &[QUARTIC]);
}

#[test]
fn sage() {
    each_gives(include_str!("scripts/sage.txt"), &[QUARTIC]);
}

#[test]
fn magma() {
    each_gives(include_str!("scripts/magma.txt"), &[QUARTIC]);
}

#[test]
fn julia() {
    each_gives(include_str!("scripts/julia.txt"), &[QUARTIC]);
}

#[test]
fn several_fields() {
    each_gives(include_str!("scripts/two-fields.txt"), &["x^2 + 1", "x^3 - 2"]);
}

#[test]
fn named_fields() {
    gives(
        "n = 5\nK.<z> = CyclotomicField(n)\nu = z^2 + 1\nL = QuadraticField(-n)\n",
        &["x^4 + x^3 + x^2 + x + 1", "x^2 + 5"],
    );
    gives("f = polcyclo(4, y); K = bnfinit(f + 1);", &["x^2 + 2"]);
    gives("polcyclo(3)\nQuadraticField(2)\nx^2 + 1\n", &["x^2 + x + 1", "x^2 - 2", "x^2 + 1"]);
}

#[test]
fn a_field_that_cannot_be_read_is_an_error() {
    for (script, cause) in [
        ("K = NumberField(f)", "'f' is a name that was given no polynomial"),
        ("f = read(\"f.gp\");\nnfinit(f)", "'f' has a value"),
        ("for d in range(2, 9):\n    K = NumberField(x^2 - d)", "--for"),
        ("d = 5;\nfor(d = 2, 9, print(nfdisc(x^2 - d)))", "--for"),
        ("d = 5;\nv = vector(9, d, nfinit(x^2 - d))", "'d' has a value"),
        ("d = 5\nv = [QuadraticField(d) for d in range(9)]", "'d' has a value"),
        ("d := 5;\nv := [NumberField(x^2 - d) : d in [2..9]];", "'d' has a value"),
        ("f = x\nfor i in range(3):\n    f = f^2 - 2\nK = NumberField(f)", "'f' has a value"),
        ("f = x; for(i = 1, 3, f = f^2 - 2); nfinit(f)", "'f' has a value"),
        ("d = 2\nif flag:\n    d = 3\nK = NumberField(x^2 - d)", "'d' has a value"),
        ("d := 2;\nif flag then d := 3; end if;\nK := NumberField(x^2 - d);", "'d' has a value"),
        ("c = [2, 0, 1]\nc[0] = 3\nK = NumberField(R(c))", "'c' has a value"),
        ("R.<x> = QQ[]\nc = [2, 0, 1]\nc.append(1)\nK = NumberField(R(c))", "'c' has a value"),
        ("R.<x> = GF(7)[]\nf = x^2 + 1\nK = NumberField(f)", "'f' has a value"),
        ("R<x> := PolynomialRing(Integers(7));\nK := NumberField(x^2 + 1);", "'x' has a value"),
        ("R.<x> = QQ[]\nd = 7//2\nK = NumberField(x^2 - d)", "'d' has a value"),
        ("n = 5;\nn++;\nK = nfinit(x^2 - n)", "'n' has a value"),
        ("n = 5;\nn <<= 1;\nK = nfinit(x^2 - n)", "'n' has a value"),
        ("n = 5;\nwhile(!issquarefree(n + 3), n--);\nK = nfinit(x^2 - n)", "'n' has a value"),
        ("n = 5;\nprint(n += 1);\nK = nfinit(x^2 - n)", "'n' has a value"),
        ("n = 5\nn **= 3\nK = NumberField(x^2 - n)", "'n' has a value"),
        ("L = CyclotomicField(7).maximal_totally_real_subfield()", "is not run"),
        ("f = x^3 - 2\nK.<a> = f.splitting_field()", "is not run"),
        ("print(1)\nK = NumberField(x^4 + 72*x", "never closed"),
        ("f = x^4 +* 27;\nnfinit(f)", "expected a number"),
        ("v = [x^2 - d for d in range(9)]\nfor f in v: NumberField(f)", "cannot be read"),
        (&format!("f = x + 1;\n{}nfinit(f)", "f = f*f - f;\n".repeat(60)), "'f' has a value"),
    ] {
        gives(script, &[&format!("! {cause}")]);
    }
    let (ground, first) = ("K.<a> = NumberField(x^2 + 1)\n", "x^2 + 1");
    gives(&format!("{ground}L = NumberField((a + 1).minpoly())"), &[first, "! this field cannot be read"]);
    gives(
        &format!("{ground}L.<b> = K.extension(x^2 - a)\nM.<c> = L.extension(x^2 - b)"),
        &[first, "x^2 - a over K.<a> = x^2 + 1", "! its ground field"],
    );
}

#[test]
fn a_field_is_known_again_in_another_variable() {
    gives("K = bnfinit(y^4 + 1, 1);\nK.no\nL = bnfinit(x^4 + 1, 1);", &["x^4 + 1"]);
    gives("P, x = Hecke.QQ[:x]\nM, b = Hecke.number_field(x^3 - 5)", &["x^3 - 5"]);
}

#[test]
fn a_mistyped_line_of_a_list_stays_an_error() {
    for (line, cause) in [
        ("x^2 +* 1", "expected"),
        ("polcylco(5)", "'polcylco' is a function"),
        ("g = polcylco(5)", "'polcylco' is a function"),
        ("g = x^2 + ^3", "expected"),
        ("g = (x^2 + 1", "expected"),
        ("Pol([1, 0, 2]", "expected"),
        ("x^2 + y", "two variables"),
        ("nonsense", "a word"),
        ("B", "'B' is a name"),
        ("x^2 + 1; x^2 + 2", "found ';'"),
    ] {
        let error = format!("! {cause}");
        gives(&format!("x^2 + 3\n{line}\nx^2 + 5\n"), &["x^2 + 3", &error, "x^2 + 5"]);
        gives(&format!("R.<x> = QQ[]\nf = x^2 + 3\n{line}\nh = x^2 + 5\n"), &["x^2 + 3", &error, "x^2 + 5"]);
    }
}

#[test]
fn a_list_may_mix_all_spellings() {
    let list = "x^2 + 5\nf(x) = x^2 + 5\nf := $.1^2 + 5;\nK.<a> = NumberField(x^2 + 5)\nL<x> := NumberField(x^2 + 5);\n\
                Poly(t**2 + 5, t, domain='ZZ')\nR![5, 0, 1]\ng = [5, 0, 1]\nx^2 = -5\nx = x^2 + x + 5 + 0*x\n";
    gives(list, &[&["x^2 + 5"; 9][..], &["-x^2 - 5"]].concat());
    gives("K.<a> = NumberField(x^2 + 1)\nx^2 + 2\nf = x^2 + 3\n", &["x^2 + 1", "x^2 + 2", "x^2 + 3"]);
    gives("K.<a> = NumberField(x^2 + 1)\na^2 + a\nx^2 + 2\n", &["x^2 + 1", "x^2 + 2"]);
    check("A\tK.<a> = NumberField(x^2 + 1)\n", &["1 <A> x^2 + 1"]);
    gives("[f, g_1]", &["! 'f' is a name", "! 'g_1' is a name"]);
    gives("f := x^2 + 1\n-x^2 - 2\n", &["x^2 + 1", "-x^2 - 2"]);
    check("v = [x^2 + 1]\\", &["1 x^2 + 1", "1 ! expected"]);
    gives("f = x^3\n+ x + 1\n", &["x^3", "! seems to continue"]);
}

#[test]
fn a_long_list_of_definitions_is_answered_whole() {
    let list: String = (1..=3000).map(|k| format!("f{k} = x^2 + {k};\n")).collect();
    let records = read_with(format!("{list}nfinit(f7); nfinit(f7 + 3000)"), &Settings::default()).unwrap();
    assert_eq!(
        (records.len(), &*records[2999], &*records[3000]),
        (3001, "3000 x^2 + 3000", "3001 x^2 + 3007")
    );
}

#[test]
fn the_lines_without_a_field_are_counted() {
    let passed = |script: &'static str| {
        let mut reader = Reader::new(script.as_bytes(), &Settings::default()).unwrap();
        while reader.next_chunk(10).unwrap().is_some() {}
        reader.passed_lines()
    };
    assert_eq!(
        passed("R.<x> = QQ[]\n# note\nf = x^2 + 1\n\nK.<a> = NumberField(f); b = a + 1\nprint(b)\n"),
        3
    );
    assert_eq!(passed("R.<x> = QQ[]\nx^2 + 1\nf = x^2 + 2\n"), 0);
}

#[test]
fn the_kind_of_file_may_be_named() {
    let format = |format| Settings { format: Some(format), ..Settings::default() };
    check_with("f = x^2 + 1\nnfinit(f)\n", &format(Format::Plain), &["1 x^2 + 1", "2 ! 'f' is a name"]);
    check_with("gettime()\nf = x^2 + 1\n", &format(Format::Script), &["2 x^2 + 1"]);
    check("gettime()\nf = x^2 + 1\n", &["1 ! 'gettime' is a function", "2 x^2 + 1"]);
}

#[test]
fn one_field_with_its_data_is_one_record() {
    for file in [
        "/* polynomial, degree,\nand more */\n[x^2 + 5, 2, 1, [0, 1], -20, [2, 5], [1, a], [a^2 + 1], 1.0, [[x, 1]]]",
        "\n\n[x^2 + 5,\n2, [0, 1], a^2 + 1,\n[[x^2 + 1, 1]]]",
        "\n\nK = [x^2 + 5, [0, 1], -20];",
        "\n\n[[x^2 + 5, 2, [0, 1], [a^2 + 1]]]",
    ] {
        check(file, &["3 x^2 + 5"]);
    }
    check("[x^2 + 1, 7, x^2 + 2, [0, 1]]", &["1 x^2 + 1", "1 7", "1 x^2 + 2", "1 ! this list may be"]);
    check("[x^4 + 1, 4, 2, [0, 2], [[x^2 + 1, 1], [x^2 - 2, 1]]]", &["1 x^4 + 1"]);
}

#[test]
fn a_vector_without_the_chosen_column_is_left_out_with_a_message() {
    let file = "a = [x^2 + 1, x^2 + 5]\nb = [[x^4 + 1, x^2 - 2], [x^4 + 9, x^2 + 3]]\n";
    check_with(file, &column("2"), &["2 x^2 - 2", "2 x^2 + 3"]);
    assert_eq!(notices(file, &column("2")), ["--column 2: 'a' has no such column, and is left out"]);
    refused("a = [x^2 + 1, x^2 + 5]\n", &column("2"), "no table");
    refused("f = x^2 + 1\nnfinit(f)\n", &column("2"), "no table");
}
