//! Tables with bars or with one coefficient a column, labels before polynomials, and idle options.

use montes_input::{CoefficientOrder, Format, Settings};

use crate::{check, check_with, column, notices, refused};

#[test]
fn bars_between_columns() {
    for file in [
        "\n\nA|1|[1,0,1]\nB|1|[2,0,1]\n",
        "\nlabel|coeffs|h\nA|{1,0,1}|1\nB|2,0,1|1\n",
        "label|coeffs\ntext|numeric[]\nA|{1,0,1}\nB|{2,0,1}\n",
        "\n\n[1, 0, 1]|A\n[2, 0, 1]|B\n",
        " label | polynomial\n-------+-----------\n A | x^2 + 1\n B | x^2 + 2\n(2 rows)\n",
        "| Field | Equation |\n|:--|--:|\n| A | `x^2 + 1` |\n| B | $x^{2} + 2$ |\n",
    ] {
        check(file, &["3 <A> x^2 + 1", "4 <B> x^2 + 2"]);
    }
    check_with("| x^2 + 1 | x^2 + 2 |\n", &column("2"), &["1 x^2 + 2"]);
    check("label,polynomial\nA|B,x^2+1\n", &["2 <A|B> x^2 + 1"]);
}

#[test]
fn one_coefficient_a_column() {
    for file in [
        "F0,F1,F2,F3,T\n5,-7,0,1,9\n",
        "T,F0,F1,F2,F3\n9,5,-7,0,1\n",
        "a3,a2,a1,a0\n1,0,-7,5\n",
        "c_1;C_0;c_3;c_2;disc\n-7;5;1;0;9\n",
        "x^3\tx^2\tx\t1\n1\t0\t-7\t5\n",
        "a0  a1 a2 a3\n 5  -7  0  1\n",
        "# a0,a1,a2,a3,T\n5,-7,0,1,9\n",
        "a[0],a[1],a[2],a[3],a[4],a[5],degree\n5.0,\"-7\",0,1,0,,3\n",
        "c0,c1,c2,c3,Y0,Y1\n5,-7,0,1,-4,1\n",
        "columns = [\"a0\", \"a1\", \"a2\", \"a3\"]\ndata = [[5, -7, 0, 1]]\n",
    ] {
        check(file, &["2 x^3 - 7*x + 5"]);
    }
    check("A title\nT,a0,a1,a2,label\n9,1,0,3/2,A\n", &["3 <A> 3/2*x^2 + 1"]);
    check("field,a2,a1,a0\nA,1,0,3\n", &["2 <A> x^2 + 3"]);
    check("x^2 + x + 1\n", &["1 x^2 + x + 1"]);
    check("A,x^2+1,C0,C1,C2\n", &["1 <A> x^2 + 1"]);
    check("a0,a1,a2,poly\n5,0,1,x^2+1\n", &["2 x^2 + 1"]);
}

#[test]
fn doubtful_coefficients_are_refused() {
    for (row, cause) in [
        ("5;;1;2", "the coefficient of degree 1 is ''"),
        ("5;0", "this row has fewer cells"),
        ("1.234;0;1;2", "the coefficient of degree 0"),
        ("1,234;0;1;2", "the coefficient of degree 0"),
        ("(5);0;1;2", "the coefficient of degree 0"),
        ("2026-01-02;0;1;2", "the coefficient of degree 0"),
        ("1.2E+15;0;1;2", "the coefficient of degree 0"),
        ("5;0;1;3", "the coefficients give degree 2"),
    ] {
        check(format!("a0;a1;a2;degree\n{row}\n"), &[&format!("2 ! {cause}")]);
    }
    let (plain, two) = (Settings::default(), "f0,f1,f2,g0,g1,g2\n1,0,1,2,0,1\n");
    refused(two, &plain, "choose with --column");
    check_with(two, &column("g"), &["2 x^2 + 2"]);
    refused("a0,a1,a3\n5,0,1\n", &plain, "degree 2 has no column");
    refused("a1,a2,a3\n5,0,1\n", &plain, "by their degrees");
}

#[test]
fn labels_before_the_polynomial() {
    check(
        "29.2.1.0 29.2.1.1 x^2+1\n2.0.8.1   [2, 0, 1]\n2T1 x^2 + 3\nfirst field t^2 + 5\n2.0.24.1 -x^2 - 6\n2 x^2 + 7\n",
        &[
            "1 <29.2.1.0 29.2.1.1> x^2 + 1",
            "2 <2.0.8.1> x^2 + 2",
            "3 <2T1> x^2 + 3",
            "4 <first field> x^2 + 5",
            "5 <2.0.24.1> -x^2 - 6",
            "6 2*x^2 + 7",
        ],
    );
    check("1 x^2+1\n2 x^2+2\n", &["1 <1> x^2 + 1", "2 <2> x^2 + 2"]);
    let first = Settings { label_column: Some("1".into()), ..Settings::default() };
    check_with("-23 x^3-x-1\nx^2 + 1\n", &first, &["1 <-23> x^3 - x - 1", "2 ! this line has no label"]);
    for line in [
        "61776 x^4+72*x+27",
        "23   x^3-x-1",
        "x2 x + 1",
        "alpha x^2 + 1",
        "ab x^2 + 1",
        "sqrt x^2 + 1",
        "Pol [2, 0, 1]",
    ] {
        check(format!("x^2 + 1\n{line}\n"), &["1 x^2 + 1", "2 ! "]);
    }
    check("2.0.20.1 x^2+5 -20\n", &["1 <2.0.20.1> ! a signed number"]);
    for line in ["x^2+5 -20", "x^3 + x - 1    -31", "x^3 + x - 1 -31 -1", "5 + x^2 -20", "x^2 +5  -20"] {
        check(format!("x^2 + 1\n{line}\n"), &["1 x^2 + 1", "2 ! a signed number"]);
    }
    check(
        "x^2 -20\nx^2 +5 -20\nx^2 + 5 - 20\n(x + 1)^2 -3\nx^3 -2*x -7\n",
        &["1 x^2 - 20", "2 x^2 - 15", "3 x^2 - 15", "4 x^2 + 2*x - 2", "5 x^3 - 2*x - 7"],
    );
    check(
        "x^2 + 3 # n+1 -12\nx^2+1 \\\\ 2+2 -4\nx^2+5 -20 # a column\nx^2+5 -2\\cdot x\n",
        &["1 x^2 + 3", "2 x^2 + 1", "3 ! a signed number", "4 x^2 - 2*x + 5"],
    );
    check("label polynomial\n20 x^2+5\n", &["2 <20> x^2 + 5"]);
    check("2.0.4.1 4 x^2+1\n", &["1 <2.0.4.1> ! the first number may be a label"]);
}

#[test]
fn files_of_the_number_field_sieve() {
    for file in [
        "N 91\nSKEW 1.00\nA3 2\nA2 0\nA0 -37\nR0 -4\nR1 1\nFRMAX 1000\n",
        "91\nskew: 1.0\nc3: 2\nc2 := 0;\nc0 -37\nY1: 1\nY0: -4\n",
        "n = 91\n\nc3 = 2\nc0 = -37\n",
        "N 91\n\nX3 2\nX0 -37\nM 4\n",
    ] {
        check(file, &["3 2*x^3 - 37"]);
    }
    check("5\nc2: 1\nc0: 1\n\n6\nc2: 1\nc0: 2\n", &["2 x^2 + 1", "6 x^2 + 2"]);
    // A long coefficient that an editor has wrapped.
    check("n: 5\nc2: 1\nc0: 12\n34\n", &["4 ! expected a line"]);
    check("r1 = 2\nx^2 - 2\n", &["1 2", "2 x^2 - 2"]);
}

#[test]
fn an_option_that_does_nothing_says_so() {
    let none = Settings::default;
    let label = || Settings { label_column: Some("key".into()), ..none() };
    let order = || Settings { coefficients: Some(CoefficientOrder::Descending), ..none() };
    let encoding = || Settings { encoding: "cp1251".parse().ok(), ..none() };
    for (file, settings, option) in [
        ("c2: 1\nc0: 1\n", column("2"), "--column"),
        ("x^2 + 1\n", Settings { format: Some(Format::Plain), ..column("2") }, "--column"),
        ("x^2 + 1\n", Settings { format: Some(Format::Single), ..column("f") }, "--column"),
        ("x^2 + 1\n", label(), "--label-column"),
        ("v = [x^2 + 1]\n", label(), "--label-column"),
        ("{\"poly\": \"x^2 + 1\"}\n", label(), "--label-column"),
        ("x^2 + 1\n", order(), "--coefficients"),
        ("a0,a1,a2\n3,0,1\n", order(), "--coefficients"),
        ("\u{feff}x^2 + 1\n", encoding(), "--encoding"),
    ] {
        let found = notices(file, &settings);
        assert!(
            found.len() == 1 && found[0].starts_with(&format!("{option} does nothing")),
            "{file}: {found:?}"
        );
    }
    for (file, settings) in [
        ("key,f\nA,x^2 + 1\n", label()),
        ("f\nx^2 + 1\n", column("f")),
        ("x^2 + 1\n[1, 0, 3]\n", order()),
        ("x^2 + 1\n", encoding()),
    ] {
        assert_eq!(notices(file, &settings), [""; 0], "{file}");
    }
    check_with("{\"poly\": \"x^2 + 1\"}\n", &column("2"), &["1 ! --column 2"]);
    refused("polynomial\nx^2 + 1\n", &column("2"), "only one column");
}
