//! JSON Lines.

use montes_arith::json::{self, Json as _};

use super::language::{Frame, Language};
use crate::notation::{ROOT, canonical};
use crate::syntax::Brackets;
use crate::{Over, Value};

pub(crate) struct Json;

impl Language for Json {
    const SINGLE: Frame = Frame { prologue: "", record: ["{", ", ", "}\n"], epilogue: "" };
    const BATCH: Frame = Json::SINGLE;
    const KEY: [&str; 2] = ["\"", "\": "];
    const LIST: Brackets = ["[", ", ", "]"];
    const ROW: Brackets = ["{", ", ", "}"];
    const NAMED_CELLS: bool = true;

    #[inline]
    fn value(value: Value, out: &mut Vec<u8>) {
        match value {
            Value::Number(number) => number.write(out),
            Value::Integer(value) | Value::Factored(value, _) => value.write(out),
            Value::Integers(values) => values.write(out),
            Value::Rational(value) => value.write(out),
            Value::Flag(flag) => flag.write(out),
            Value::Text(text) | Value::Over(_, Over::Formula(text)) => text.write(out),
            Value::Polynomial(polynomial) => {
                out.push(b'"');
                canonical(polynomial, out);
                out.push(b'"');
            }
            Value::Coefficients(polynomial) => polynomial.numerator().write(out),
            Value::Element(element) | Value::Over(_, Over::Base(element)) => element.rat_poly().write(out),
            Value::List(items) => Json::list(items, out),
            Value::Record(entries) => Json::record(entries, out),
            Value::Over(_, Over::Relative(all)) => {
                all.iter().map(montes::Polynomial::rat_poly).collect::<Vec<_>>().write(out)
            }
            Value::Over(ground, row @ Over::Constants { .. }) => {
                out.extend(row.formula(ground, ROOT).bytes())
            }
            Value::Over(_, Over::Function(value)) => json::element(&value.numerator, &value.denominator, out),
        }
    }
}
