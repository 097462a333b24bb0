//! Each kind of file, with its bad records and its ambiguities.

use montes_input::{CoefficientOrder, Format, Settings};

use crate::{check, check_with, column, refused};

fn format(format: Format) -> Settings {
    Settings { format: Some(format), ..Settings::default() }
}

#[test]
fn plain_lists() {
    check("", &[]);
    check("x^2 + 1", &["1 x^2 + 1"]);
    check("x", &["1 x"]);
    check(
        "# title\nR.<x> = QQ[]\n/* two\nlines */\nx^2+1  # note: i\n\n[2, 0, 1]\n \\\\ gp\nK3: t^2+3;\nx^2 + 1\\\n7\nf := x^2+5;\n",
        &["5 x^2 + 1", "7 x^2 + 2", "9 <K3> x^2 + 3", "10 x^2 + 17", "12 x^2 + 5"],
    );
    check("[2, 0, 1]\n[1, 0, 3]\n3,0,1\n", &["1 x^2 + 2", "2 ! this list starts with 1", "3 x^2 + 3"]);
    check("[x + 1]^2 + 1\n", &["1 x^2 + 2*x + 2"]);
    check("Coeffs\n1,0,3\n\"[1, 0, 5]\"\n", &["2 3*x^2 + 1", "3 5*x^2 + 1"]);
}

#[test]
fn a_bad_line_is_a_record() {
    check("x^2 + y\nx^2 + 1\n", &["1 ! two variables", "2 x^2 + 1"]);
    check(
        "nonsense\n7\nx^2 + *7\nx^2 + 1\n",
        &["1 ! 'nonsense' is a word", "2 7", "3 ! expected", "4 x^2 + 1"],
    );
    check(
        "x^3\n+ x + 1\nx^2+5\t-20\nx^2 + 1\\",
        &["1 x^3", "2 ! this line seems", "3 ! the number after", "4 ! the file ends"],
    );
    check_with("# f\nx^3 +\n  1\\\n2*x\n+ 1\n", &format(Format::Single), &["1 x^3 + 12*x + 1"]);
}

#[test]
fn a_line_that_ends_in_an_operator_or_an_open_bracket_goes_on() {
    for wrapped in [
        "x^3 +\n    2*x -\n    5",
        "x^3 + 2*\nx - 5",
        "x^3 + # the rest follows\n\n2*x - 5",
        "x^3 + (\n2*x - 5)",
        "f = x^3 +\n2*x - 5",
        "x^3 + 2*x =\n5",
        "[-5, 2,\n0,\n1]",
    ] {
        let next = format!("{} x^2 + 2", 2 + wrapped.lines().count());
        check(format!("x^2 + 1\n{wrapped}\nx^2 + 2\n"), &["1 x^2 + 1", "2 x^3 + 2*x - 5", &next]);
    }
    check("A: x^2 +\nB: x^2 + 1\nx^3 -\n", &["1 <A> ! expected", "2 <B> x^2 + 1", "3 ! expected"]);
    let file = Settings { is_regular: true, ..Settings::default() };
    check_with("x^3\n    + 2*x\n    - 5\n-x^2 - 1\n", &file, &["1 x^3 + 2*x - 5", "4 -x^2 - 1"]);
    check_with("  x^3 - 2\n  - x^2 - 1\n", &file, &["1 x^3 - 2", "2 -x^2 - 1"]);
}

#[test]
fn a_record_may_name_its_ground_field() {
    let expected = ["2 x^2 - y over y^2 + 5", "3 x^2 + 1"];
    check("over,poly\ny^2 + 5,x^2 - y\n,x^2 + 1\n", &expected);
    check(
        "\n{\"poly\": \"x^2 - y\", \"over\": \"y^2 + 5\"}\n{\"poly\": \"x^2 + 1\", \"over\": null}",
        &expected,
    );
    check("label,poly,over\nC,y^2 = x^3 + 1,GF(7)(x)\n", &["2 <C> y^2 = x^3 + 1 over GF(7)(x)"]);
}

#[test]
fn a_dump_of_a_database() {
    check(
        "id|n|min_coeffs\ntext|smallint|numeric[]\n\nA|1|[1,0,3]\nB|0|\\N\n",
        &["4 <A> 3*x^2 + 1", "5 <B> ! this row has no"],
    );
}

#[test]
fn tables() {
    for file in [
        "\nlabel,polynomial\nA,x^2+1\nB,x^2+2\n",
        "Polynomials,,\nNote,POLY , Label\n\"a, b\",x^2+1,A\n:(,\"x^2+2\", B\n,,\n",
        "sep=;\nid;Name;Defining polynomial\n1;A;x^2+1\n2;B;[2, 0, 1]\n",
        "Fields of degree 2\nlabel\tcoeffs\nA\t1,0,1\n\"B\"\t{2,0,1}\n\t\n# end\n",
        "\nKörper,Gleichung\nA,x^2+1\nB,x^2+2\n",
        "A title\n\nA,[1, 0, 1],-4\nB,[2, 0, 1],-8\n",
        "\n\nx^2+1\t-4\tA\nx^2+2\t-8\tB\n",
        "\n\n[1, 0, 1];A\n[2, 0, 1];B\n",
        "\n\n[\"A\", x^2 + 1, -4]\n[\"B\", x^2 + 2, -8]\n",
        "#  [Class group, Label, Polynomial]\n\n[2, 2]\t\"A\"\t[1, 0, 1]\n[]\t\"B\"\t[2, 0, 1]\n\n# Label --\n",
        "\n\"=HYPERLINK(\"\"u\"\", \"\"Label\"\")\",Polynomial\n\"=HYPERLINK(\"\"v\"\", \"\"A\"\")\",x^2+1\nB,'x^2+2\n",
    ] {
        check(file, &["3 <A> x^2 + 1", "4 <B> x^2 + 2"]);
    }
    check("x^2+5\t-20\n", &["1 x^2 + 5"]);
    check("\"2.0.84.1\"\t[21, 0, 1]\t[2, 2]\n", &["1 <2.0.84.1> x^2 + 21"]);
    check("label,polynomial\n", &[]);
    check("```csv\n\"A\nB\",x^2+1\n```\n", &["2 <A\nB> x^2 + 1"]);
    check("\"Defining\npolynomial\",label\nx^2+1,A\n", &["3 <A> x^2 + 1"]);
}

#[test]
fn labels_stay_as_written() {
    check(
        "label,poly\n#1,x^2+1\n\"say \"\"two\"\",\nlines\",x^2+2\n=1+1,x^2+3\n,x^2+5\nx^3,x^2+6\n",
        &[
            "2 <#1> x^2 + 1",
            "3 <say \"two\",\nlines> x^2 + 2",
            "5 <=1+1> x^2 + 3",
            "6 x^2 + 5",
            "7 <x^3> x^2 + 6",
        ],
    );
}

#[test]
fn a_bad_row_spoils_only_itself() {
    check(
        "label,poly\nA,x^2+y\nB,x^2+2,5\nC\n\"D,x^2+3\nE,x^2+5\n\"F\",x^2+6\n",
        &[
            "2 <A> ! two",
            "3 <B> ! this row has more",
            "4 <C> ! this row has no",
            "5 ! a quote",
            "6 <E> x^2 + 5",
            "7 <F> x^2 + 6",
        ],
    );
    check("A,7\nB,[2,0,1]\n", &["1 <A> 7", "2 <B> x^2 + 2"]);
    check("A,x^2+y\nB,x^2+2\n", &["1 <A> ! two", "2 <B> x^2 + 2"]);
}

#[test]
fn an_ambiguous_table_names_the_option() {
    let (plain, two) = (Settings::default(), "f,g\nx^2+1,x^2+2\n");
    refused(two, &plain, "line 2: columns 1 and 2 may each hold the polynomials: choose with --column");
    check_with(two, &column("G"), &["2 x^2 + 2"]);
    check_with(two, &column("1"), &["2 x^2 + 1"]);
    refused(two, &column("h"), "the columns are 'f', 'g'");
    refused(two, &column("3"), "only 2 columns");
    refused("x^2+1\n", &column("h"), "no table");
    refused("poly,coeffs\nx^2+1,[2,0,1]\n", &plain, "--column");
    refused("x^2 + 2,5\n", &plain, "decimal mark");
    refused("id,a,b\n7,2,1\n", &plain, "by their degrees");
    check_with(two, &Settings { label_column: Some("g".into()), ..column("f") }, &["2 <x^2+2> x^2 + 1"]);
}

#[test]
fn the_order_of_coefficients() {
    check("id,coeffs\n1,[1,0,3]\n", &["2 <1> 3*x^2 + 1"]);
    check("id,polynomial\n1,[1,0,3]\n", &["2 <1> ! this list starts with 1"]);
    let descending = Settings { coefficients: Some(CoefficientOrder::Descending), ..Settings::default() };
    check_with("id,coeffs\n1,[1,0,3]\n", &descending, &["2 <1> x^2 + 3"]);
    check_with("poly0: 1,0,3\n", &descending, &["1 3*x^2 + 1"]);
}

#[test]
fn json() {
    check(
        r#"{"Label": "a\"\u00e9", "coeffs": [1, 0, 123456789012345678901234567890]}
           {"id": 7, "polynomial": "x^2 + 2", "coeffs": null, "more": {"poly": 1}}
           {"coeffs": ["1/2", "0", "1"]
           {"f": "x^2 + 3"}
           {"coeffs": ["1/2", "0", "1"]}"#,
        &[
            "1 <a\"é> 123456789012345678901234567890*x^2 + 1",
            "2 <7> x^2 + 2",
            "3 ! not a JSON",
            "4 ! no value",
            "5 x^2 + 1/2",
        ],
    );
    check_with(r#"{"f": "x^2 + 3", "poly": "x"}"#, &column("f"), &["1 x^2 + 3"]);
    check(
        "[\n{\"poly\": \"x^2+1\",\n \"label\": \"]#\"},\n{\"coeffs\": [2,\n0, 1]}]",
        &["2 <]#> x^2 + 1", "4 x^2 + 2"],
    );
    check("[{\"poly\": \"x^2+1\"}]", &["1 x^2 + 1"]);
    check("{\n \"poly\": \"x^2+1\"\n}\n{\n \"poly\": \"x^2+2\"\n}\n", &["1 x^2 + 1", "4 x^2 + 2"]);
}

#[test]
fn vectors() {
    for file in [
        "[x^2 + 1, x^2 + 12]",
        "%3 = [x^2 + 1, x^2 + 12]~",
        "[[1, 0, 1], [12, 0, 1]]\n",
        "[\"x^2 + 1\", 'x^2 + 12',]",
        "L := [R | x^2 + 1, x^2 + 12]; // two",
        "v = [Pol([1, 0, 1], 'x), /* ], */ Pol([1, 0, 12], 'x)];",
        "v = [x^2 + 1//1, x^2 + 1\\\n2]",
        "{v = [x^2 + 1, x^2 + 1 \\\\ a comment\n  2];}",
        "v = [x^2 + 1]; w = [x^2 + 12];",
        "[[x^2 + 1, -4], [x^2 + 12, -3]]",
    ] {
        check(file, &["1 x^2 + 1", "1 x^2 + 12"]);
    }
    check("{\nv =\n[\nx^2 + 1\n7, x^2 + 2]\n}\n", &["4 x^2 + 17", "5 x^2 + 2"]);
    check(
        "[x^2 + 1\n7, x^2 + y, x^2 + 2,\nx^2 + 3",
        &["1 ! expected", "2 ! two", "2 x^2 + 2", "3 ! the file ends inside"],
    );
    check(
        "v = [x^2 + 1];\nsystem(\"ls\")\nx^2 + 2\n",
        &["1 x^2 + 1", "2 ! 'system' is a function", "3 x^2 + 2"],
    );
}

#[test]
fn downloads() {
    for file in [
        "columns = [\"h\", \"label\", \"coeffs\"];\ndata = {[\n[[2, 2], \"A\", [1, 0, 3]],\n[[], \"B\", [2, 0, 1]]\n]};\nf(r) = [r[1], x];",
        "Columns := [\"Label\", \"Coeffs\"];\nData := [*\n[*\"A\", [1, 0, 3]*], // one\n[*\"B\", [2, 0, 1]*]\n*];\nfunction f(r)",
        "R.<x> = QQ[]\ndata = [\\\n['A', 3*x^2 + 1, [2, 2]],\\\n['B', x^2 + 2, []]]\ndef f():\n    data = [r for r in data]\n",
    ] {
        check(file, &["3 <A> 3*x^2 + 1", "4 <B> x^2 + 2"]);
    }
    refused("data = [[\"A\", [2, 2], [2, 0, 1]]]", &Settings::default(), "--column");
}

#[test]
fn cado() {
    check("n: 91\nskew: 1.5\nY0: -4\nY1: 1\nC3: 2 # top\nc0: -37\n", &["5 2*x^3 - 37"]);
    check("n: 91\npoly0: -4,1\npoly1: 1,0,3\npoly2: x^2-2\n", &["3 <poly1> 3*x^2 + 1", "4 <poly2> x^2 - 2"]);
    check("n: 5\nc2: 1\nc0: 1\n\nn: 6\nc2: 1\nc0: 2\n", &["2 x^2 + 1", "6 x^2 + 2"]);
    check("c2: 1\nc0: 1\nc0: 2\n", &["3 ! this coefficient is given twice"]);
    check("c2: 1\nc1 5 7\nc0: 2\n", &["2 ! expected a line"]);
    check("c99999999: 1\n", &["1 ! over the degree limit"]);
    check("Y1: 1\nY0: 2\n", &["2 ! no side"]);
}
