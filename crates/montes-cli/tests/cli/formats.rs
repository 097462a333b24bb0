//! Each format, read back by the program that it is for, or by Python where that is not free.

use montes_testkit::gp;
use serde_json::{Value, json};

use crate::support::{Folder, HARD, MONTES, element, montes};

const LABELS: [&str; 10] = [
    "=1+1",
    "@SUM(A1)",
    "-2+3",
    "say \"hi\", 'you'; \\",
    "$x_1^2$ <b> & 100% #1 ~{}|",
    "\"); print(\"escaped\"); (\"",
    "\\input{absent} }",
    "two\nlines\t/* \\\\ */",
    "[1] Guàrdia θ₁ 数体 😀",
    "* \u{1b}[31m",
];

/// Fields of every shape under the labels, with a conditional answer and a failure among them.
fn table() -> Folder {
    let hard = format!("x^2 - {HARD}");
    let fields =
        ["x^4 + 72*x + 27", "-x^2 - 5", "x^3/6 + x/2 - 5/7", "(x - 1)^2", "x + 3", &hard, "x^2 - 5*7^400"];
    let record = |(label, f)| format!("{}\n", json!({"label": label, "polynomial": f}));
    let folder = Folder::new();
    folder.write("in", LABELS.iter().zip(fields.iter().cycle()).map(record).collect::<String>());
    folder
}

const COMMANDS: [&[&str]; 11] = [
    &[],
    &["basis"],
    &["basis", "-p", "2,7"],
    &["disc"],
    &["disc", "-p", "2,10^69+9"],
    &["primes"],
    &["basis", "--method", "quartic"],
    &["padic", "-p", "2", "--precision", "100"],
    &["ideal", "(x + 1)/7", "6"],
    &["ideal", "x/2", "-p", "2,3"],
    &["monogenic"],
];

fn output(folder: &Folder, command: &[&str], format: &str) -> String {
    folder.montes(&[command, &["-i", "in", "--effort", "quick", "--format", format]].concat()).expect(1)
}

fn objects(folder: &Folder, command: &[&str]) -> Vec<Value> {
    output(folder, command, "json").lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

/// The columns of every table, in their order.
const COLUMNS: [&str; 10] = [
    "p",
    "index_valuation",
    "discriminant_valuation",
    "e",
    "f",
    "exponent",
    "generator",
    "coefficients",
    "element",
    "case",
];

/// A JSON value as GP should have it. Text becomes the vector of its bytes.
fn in_gp(key: &str, value: &Value) -> String {
    let joined = |items: Vec<String>| format!("[{}]", items.join(", "));
    match value {
        Value::String(text)
            if ["label", "input", "error", "condition", "case", "verdict", "reason"].contains(&key) =>
        {
            format!("Strchr({:?})", text.replace('\u{1b}', "\u{fffd}").as_bytes())
        }
        Value::String(formula) => formula.clone(),
        Value::Bool(flag) => u8::from(*flag).to_string(),
        Value::Array(_) if key == "coefficients" => format!("Polrev({})", in_gp("", value)),
        Value::Array(items) => joined(items.iter().map(|item| in_gp(key, item)).collect()),
        Value::Object(object) if object.contains_key("numerator") => element(value),
        Value::Object(row) => {
            joined(COLUMNS.iter().filter_map(|key| Some(in_gp(key, row.get(*key)?))).collect())
        }
        other => other.to_string(),
    }
}

#[test]
fn gp_loads_the_same_values_as_json_has() {
    let folder = table();
    for command in COMMANDS {
        folder.write("out.gp", output(&folder, command, "gp"));
        let loaded =
            gp(&format!("x = 7; read({:?}); my(kept = x); x = 'x; [kept, #fields]", folder.path("out.gp")));
        assert_eq!(loaded, format!("[7, {}]", LABELS.len()));
        for (k, object) in (1..).zip(objects(&folder, command)) {
            let object = object.as_object().unwrap();
            // Beside a discriminant, a script also has its primes.
            let has_primes = object.contains_key("discriminant");
            assert_eq!(gp(&format!("#fields[{k}]")), (object.len() + usize::from(has_primes)).to_string());
            if has_primes && object["unfactored"] == serde_json::json!([]) {
                let primes = format!("factor(abs({}))[, 1]~", in_gp("", &object["discriminant"]));
                assert_eq!(gp(&format!("mapget(fields[{k}], \"ramified_primes\") == {primes}")), "1");
            }
            for (key, value) in object {
                let same = format!("mapget(fields[{k}], \"{key}\") == {}", in_gp(key, value));
                assert_eq!(gp(&same), "1", "{same}");
            }
        }
    }
}

#[test]
fn gp_takes_a_basis_as_its_own() {
    let folder = Folder::new();
    folder.montes(&["basis", "(x + 3)^70 + 2^3", "-p", "2", "--format", "gp", "-o", "out.gp"]).expect(0);
    let check = "my(f = mapget(field, \"polynomial\"), B = mapget(field, \"basis\")); \
        [f == (x + 3)^70 + 8, apply(b -> denominator(content(b)), B) == vector(70, k, 2^(3*(k - 1) \\ 70))]";
    assert_eq!(gp(&format!("read({:?}); {check}", folder.path("out.gp"))), "[1, 1]");
}

/// Has `read_back.py` compare a format with the JSON.
fn read_back(format: &str) {
    let folder = table();
    folder.write("read_back.py", include_str!("read_back.py"));
    let mut names = Vec::new();
    for (k, command) in COMMANDS.iter().enumerate() {
        folder.write(&format!("{k}.json"), output(&folder, command, "json"));
        folder.write(&format!("{k}.{format}"), output(&folder, command, format));
        names.push(k.to_string());
    }
    let words: Vec<&str> =
        ["read_back.py", format].into_iter().chain(names.iter().map(String::as_str)).collect();
    assert_eq!(folder.run("python3", &words, "").expect(0), format!("{}\n", COMMANDS.len() * LABELS.len()));
}

#[test]
fn sage_scripts_hold_the_same_values_as_json() {
    read_back("sage");
}

#[test]
fn magma_scripts_hold_the_same_values_as_json() {
    read_back("magma");
}

#[test]
fn csv_holds_the_same_values_as_json_and_no_formula() {
    read_back("csv");
}

#[test]
fn csv_and_json_are_input_again() {
    let folder = Folder::new();
    folder.write("in", "a: -x^2 - 5\nb: x^3/6 + 1\n");
    let direct = folder.shell("montes disc -i in").expect(0);
    for format in ["csv", "json"] {
        assert_eq!(
            folder.shell(&format!("montes -i in --format {format} | montes disc -i -")).expect(0),
            direct
        );
    }
    let header = montes(&["disc", "x^2 + p", "--for", "p=1", "-p", "2", "--format", "csv"]).expect(0);
    assert!(header.starts_with("parameter_p,polynomial,degree,p,"), "{header}");
}

#[test]
fn latex_compiles_with_nothing_over_the_margin() {
    let folder = table();
    let family = ["disc", "x^2 + a_1*x + b", "--for", "a_1=0..9", "--for", "b=0..9", "--format", "latex"];
    let long = ["basis", "(x + 3^50)^30 + 2^301", "-p", "2", "--format", "latex"];
    let mut documents: Vec<String> =
        COMMANDS.iter().map(|command| output(&folder, command, "latex")).collect();
    documents.extend([&family[..], &long].map(|words| montes(words).expect(0)));
    // One run of TeX sets them all.
    let body = |document: &String| {
        document.split_once("\\begin{document}").unwrap().1.replace("\\end{document}", "\\clearpage")
    };
    let first = documents[0].replace("\\end{document}", "");
    folder.write(
        "out.tex",
        format!("{first}{}\\end{{document}}\n", documents[1..].iter().map(body).collect::<String>()),
    );
    folder.run("pdflatex", &["-halt-on-error", "-no-shell-escape", "-draftmode", "out.tex"], "").expect(0);
    let log = String::from_utf8_lossy(&std::fs::read(folder.path("out.log")).unwrap()).into_owned();
    let faults =
        log.lines().filter(|line| line.contains("Overfull \\hbox") || line.contains("Missing character"));
    assert_eq!(faults.collect::<Vec<_>>(), [""; 0]);
    assert!(documents[0].contains("\\texttt{\\char36}x\\texttt{\\char95}1"));
}

#[test]
fn text_keeps_a_label_on_its_line() {
    let folder = table();
    for command in COMMANDS {
        let text = output(&folder, command, "text");
        assert!(!text.contains(|c: char| c.is_control() && c != '\n'));
        assert!(text.contains("two\\nlines\\t") && text.contains(LABELS[4]), "{text}");
    }
    let late = folder.run(MONTES, &["disc", "-i", "-"], "x^2 + 1\nlate: x^2 + 2\n").expect(0);
    assert!(late.lines().nth(2).unwrap().starts_with("late"), "{late}");
}
