//! Nested values and values over other ground fields, which GP must read back.

use montes::Polynomial;
use montes_output::{Document, Format, Fraction, Ground, Key, Outline, Over, Record, Value};
use montes_testkit::gp;

const KEY: Key = Key::new("v", "v");

fn written(format: Format, ground: &Ground, value: Value) -> String {
    let outline = Outline { keys: vec![&KEY], ground: Some(ground.clone()), ..Outline::default() };
    let document = Document::new(format, outline);
    let mut out = document.prologue();
    let mut record = Record::open(&document, &mut out, None);
    record.entry(&KEY, value);
    // GP makes no map of a single entry.
    if format == Format::Gp {
        record.entry(&Key::LINE, Value::Number(1));
    }
    record.close();
    String::from_utf8(out).unwrap()
}

fn holds_in_gp(ground: &Ground, value: Value, claim: &str) {
    let script = written(Format::Gp, ground, value);
    assert_eq!(gp(&format!("{script}v = mapget(field, \"v\");\n{claim}")).trim(), "1", "{script}");
}

fn polynomial(text: &str) -> Polynomial {
    text.parse().unwrap()
}

#[test]
fn relative_elements_nest_in_records() {
    let ground = Ground::NumberField { polynomial: polynomial("x^2 + 5"), variable: "x".into() };
    let coefficients = ["-x/3", "(x + 1)/2", "-1"].map(polynomial);
    let ideal = [Value::Number(2), Value::Over(&ground, Over::Base(&coefficients[1]))];
    let entries =
        [("element", Value::Over(&ground, Over::Relative(&coefficients))), ("ideal", Value::List(&ideal))];
    let value = Value::Record(&entries);
    let text = "(element = (-6*θ^2 + (3*x + 3)*θ - 2*x)/6, ideal = [2, (x + 1)/2])";
    assert_eq!(written(Format::Text, &ground, value), format!("v              {text}\n"));
    assert_eq!(written(Format::Csv, &ground, value), format!("v\n\"{}\"\n", text.replace('θ', "y")));
    assert!(
        written(Format::Latex, &ground, value).contains("$(-6{\\theta}^{2} +\n(3x +\n3){\\theta} -\n2x)/6$")
    );
    let half = r#"{"numerator": ["1", "1"], "denominator": "2"}"#;
    let json = written(Format::Json, &ground, value);
    assert!(
        json.contains(&format!("}}, {half}, {{")) && json.ends_with(&format!("\"ideal\": [2, {half}]}}}}\n"))
    );
    let claim = r#"mapget(v, "element") == -x^2 + (y + 1)/2*x - y/3 && mapget(v, "ideal") == [2, (y + 1)/2]"#;
    holds_in_gp(&ground, value, claim);
}

#[test]
fn functions_keep_their_field_of_constants() {
    let generator = Some(("α".into(), polynomial("x^2 + 2*x + 2")));
    let ground = Ground::FunctionField { p: 3.into(), generator, variable: "u".into() };
    let numerator = ["α*u + 1", "0", "(α + 1)*u"].map(String::from).into();
    let fraction = Fraction { numerator, denominator: "u^2 + 1".into() };
    let value = Value::Over(&ground, Over::Function(&fraction));
    let json = r#"{"v": {"numerator": ["α*u + 1", "0", "(α + 1)*u"], "denominator": "u^2 + 1"}}"#;
    assert_eq!(written(Format::Json, &ground, value).trim(), json);
    holds_in_gp(&ground, value, "v * (t^2 + 1) == z^2*t*x^2 + z*t + 1");
    holds_in_gp(&ground, Value::Over(&ground, Over::Formula("2")), "v + 1 == 0");
    holds_in_gp(&ground, Value::Over(&ground, Over::Formula("infinity")), "v == oo");
    // GP cannot read a plain sum of this length.
    let long = (0..30_000).map(|k| format!(" - α*u^{}", k % 7)).collect::<String>();
    let claim = "v == x^2 - z*sum(k = 0, 29999, t^(k % 7))*x";
    holds_in_gp(&ground, Value::Over(&ground, Over::Formula(&format!("y^2 + (0{long})*y"))), claim);
}
