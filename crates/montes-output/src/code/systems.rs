//! Scripts for GP, Sage and Magma. Each defines `field`, or the list `fields` for a batch.

use montes::{Integer, Polynomial};
use montes_arith::NumberTheory;
use montes_arith::json::Json;
use montes_arith::sum::Style;

use super::language::{Frame, Language};
use crate::ground::{is_sign, tokens};
use crate::model::constants;
use crate::notation::{Infix, Notation, ROOT, term_count};
use crate::syntax::{Brackets, Put};
use crate::{Ground, Over, Value};

/// These systems parse a sum by recursion, so a longer one is written as a list of coefficients.
const LONG_SUM: usize = 64;

pub(crate) struct Gp;

impl Language for Gp {
    // `my` keeps a value that the user has given to x out of the polynomials.
    const SINGLE: Frame =
        Frame { prologue: "", record: ["{my(x = 'x); field = Map([\n", ";\n", "\n]);}\n"], epilogue: "" };
    const BATCH: Frame = Frame {
        prologue: "fields = List();\n",
        record: ["{my(x = 'x); listput(~fields, Map([\n", ";\n", "\n]));}\n"],
        epilogue: "fields = Vec(fields);\n",
    };
    const KEY: [&str; 2] = ["  \"", "\", "];
    const LIST: Brackets = ["[", ",\n    ", "]"];
    const ROW: Brackets = ["[", ", ", "]"];
    const NAMED_CELLS: bool = false;
    const RECORD: [Brackets; 2] = [["Map(Mat([", "; ", "]))"], ["", ", ", ""]];

    fn value(value: Value, out: &mut Vec<u8>) {
        match value {
            Value::Flag(flag) => u64::from(flag).write(out),
            Value::Text(text) => string(text, out),
            // GP takes a number wherever it takes a polynomial.
            Value::Element(constant) if constant.degree() == 0 => Infix.quotient(constant, "x", out),
            Value::Record([]) => out.put("Map()"),
            Value::Over(ground, value) => {
                let open = if matches!(ground, Ground::NumberField { .. }) { "(" } else { "one*(" };
                let words = Words {
                    root: "x",
                    infinity: "oo",
                    power: "^",
                    divisor: "",
                    coercions: [open; 2],
                    constants: ["one*[", ", ", "]"],
                };
                words.write(ground, value, out);
            }
            other => common::<Self>(&Infix, ["Polrev(", ")"], other, out),
        }
    }

    fn declare(ground: &Ground) -> String {
        match ground {
            Ground::NumberField { .. } => "y = 'y;\n".into(),
            Ground::FunctionField { p, generator: None, .. } => format!("t = 't; one = Mod(1, {p});\n"),
            Ground::FunctionField { p, generator: Some((_, modulus)), .. } => {
                format!("t = 't; z = ffgen(Mod(1, {p})*Polrev({}), 'z); one = z^0;\n", ascending(modulus))
            }
        }
    }
}

pub(crate) struct Sage;

// Nothing here needs Sage's preparser, so the script also runs as Python after `from sage.all import *`.
impl Notation for Sage {
    const STYLE: Style = Style { power: ["**", ""], ..Style::INFIX };
}

impl Language for Sage {
    const SINGLE: Frame = Frame {
        prologue: "R = PolynomialRing(QQ, \"x\")\nx = R.gen()\n",
        record: ["field = {\n", ",\n", ",\n}\n"],
        epilogue: "",
    };
    const BATCH: Frame = Frame {
        prologue: "R = PolynomialRing(QQ, \"x\")\nx = R.gen()\nfields = []\n",
        record: ["fields.append({\n", ",\n", ",\n})\n"],
        epilogue: "",
    };
    const KEY: [&str; 2] = ["    \"", "\": "];
    const LIST: Brackets = ["[", ",\n        ", "]"];
    const ROW: Brackets = ["{", ", ", "}"];
    const NAMED_CELLS: bool = true;

    fn value(value: Value, out: &mut Vec<u8>) {
        match value {
            Value::Flag(flag) => out.put(if flag { "True" } else { "False" }),
            Value::Text(text) => text.write(out),
            Value::Rational(value) => {
                out.put("QQ(");
                value.numerator().push_decimal(out);
                out.put(")");
                Sage.over(value.denominator(), out);
            }
            Value::Over(ground, value) => {
                // Without the preparser, 1/2 is a float.
                let (divisor, coercions) = ("K", ["K(", "S("]);
                let constants = ["list(map(K.constant_field(), [", ", ", "]))"];
                Words { root: "X", infinity: "Infinity", power: "**", divisor, coercions, constants }
                    .write(ground, value, out);
            }
            other => common::<Self>(&Sage, ["R(", ")"], other, out),
        }
    }

    fn declare(ground: &Ground) -> String {
        let field = match ground {
            Ground::NumberField { polynomial, .. } => {
                format!("K = NumberField(R({}), \"y\")\ny = K.gen()", ascending(polynomial))
            }
            Ground::FunctionField { p, generator: None, .. } => {
                format!("K = FunctionField(GF({p}), \"t\")\nt = K.gen()")
            }
            Ground::FunctionField { p, generator: Some((_, modulus)), .. } => format!(
                "z = GF({p}**{}, \"z\", modulus={}).gen()\nK = FunctionField(z.parent(), \"t\")\nt = K.gen()",
                modulus.degree(),
                ascending(modulus)
            ),
        };
        format!("{field}\nS = PolynomialRing(K, \"x\")\nX = S.gen()\n")
    }
}

pub(crate) struct Magma;

impl Language for Magma {
    const SINGLE: Frame = Frame {
        prologue: "R<x> := PolynomialRing(Rationals());\n",
        record: ["field := AssociativeArray();\n", ";\n", ";\n"],
        epilogue: "",
    };
    const BATCH: Frame = Frame {
        prologue: "R<x> := PolynomialRing(Rationals());\nfields := [* *];\n",
        record: ["field := AssociativeArray();\n", ";\n", ";\nAppend(~fields, field);\n"],
        epilogue: "",
    };
    const KEY: [&str; 2] = ["field[\"", "\"] := "];
    const LIST: Brackets = ["[", ",\n    ", "]"];
    const MIXED: Brackets = ["[* ", ", ", " *]"];
    const ROW: Brackets = ["<", ", ", ">"];
    const NAMED_CELLS: bool = false;
    const RECORD: [Brackets; 2] = [Magma::MIXED, Magma::ROW];

    fn value(value: Value, out: &mut Vec<u8>) {
        match value {
            Value::Flag(flag) => out.put(if flag { "true" } else { "false" }),
            Value::Text(text) => string(text, out),
            Value::Over(ground, value) => {
                let coercions = ["K!(", "S!("];
                Words {
                    root: "X",
                    infinity: "Infinity()",
                    power: "^",
                    divisor: "",
                    coercions,
                    constants: ["[BaseRing(K) | ", ", ", "]"],
                }
                .write(ground, value, out);
            }
            other => common::<Self>(&Infix, ["(R!", ")"], other, out),
        }
    }

    fn declare(ground: &Ground) -> String {
        let field = match ground {
            Ground::NumberField { polynomial, .. } => {
                format!("K<y> := NumberField(R!{} : DoLinearExtension);", ascending(polynomial))
            }
            Ground::FunctionField { p, generator: None, .. } => {
                format!("K<t> := RationalFunctionField(GF({p}));")
            }
            Ground::FunctionField { p, generator: Some((_, modulus)), .. } => format!(
                "k<z> := ext<GF({p}) | PolynomialRing(GF({p}))!{}>;\nK<t> := RationalFunctionField(k);",
                ascending(modulus)
            ),
        };
        format!("{field}\nS<X> := PolynomialRing(K);\n")
    }
}

/// How a system spells a value over a ground field. Its letters become y, or t and z, so that no name
/// that a user chose reaches the script.
struct Words {
    root: &'static str,
    infinity: &'static str,
    power: &'static str,
    /// The function that an integer passes through before it divides.
    divisor: &'static str,
    /// What opens an element of the ground field, and a polynomial over it. A bracket closes each.
    coercions: [&'static str; 2],
    /// Around and between the entries of a vector over F_q.
    constants: Brackets,
}

impl Words {
    fn write(&self, ground: &Ground, value: Over, out: &mut Vec<u8>) {
        if let (Over::Constants { bytes, size }, Ground::FunctionField { p, .. }) = (value, ground) {
            let (p, style) =
                (u64::try_from(p).unwrap_or(u64::MAX), Style { power: [self.power, ""], ..Style::INFIX });
            return out.put_within(self.constants, constants(bytes, size), |entry, out| {
                let exponents = (0..=entry.checked_ilog(p).unwrap_or(0)).rev();
                out.put(&style.sum(exponents.map(|i| (i as usize, (entry / p.pow(i) % p).to_string())), "z"));
            });
        }
        let (formula, letters) = (value.formula(ground, ROOT), ground.letters());
        if formula == "infinity" {
            return out.put(self.infinity);
        }
        let names: &[&str] = if matches!(ground, Ground::NumberField { .. }) { &["y"] } else { &["t", "z"] };
        let is_name = |token: &str| !token.starts_with(|c: char| c.is_ascii_digit() || is_sign(c));
        let has_root = matches!(value, Over::Relative(_) | Over::Function(_))
            || tokens(&formula).any(|token| is_name(token) && !letters.contains(&token));
        // In a long formula each sum is cut into bracketed runs. The stack counts the terms of the open sums.
        let is_long = formula.matches(' ').count() > 2 * LONG_SUM;
        let ([open, close], mut terms) = (if is_long { ["((", "))"] } else { ["(", ")"] }, vec![0]);
        out.put(self.coercions[usize::from(has_root)]);
        out.put(&open[1..]);
        let mut previous = "";
        for token in tokens(&formula) {
            match token {
                "(" => {
                    terms.push(0);
                    out.put(open);
                }
                ")" => {
                    terms.pop();
                    out.put(close);
                }
                "+" | "-" if previous == " " && is_long => {
                    let count = terms.last_mut().expect("the brackets of a formula match");
                    *count += 1;
                    out.put(if *count % LONG_SUM == 0 { ") + (0 " } else { "" });
                    out.put(token);
                }
                "^" => out.put(self.power),
                _ if is_name(token) => out
                    .put(letters.iter().position(|letter| *letter == token).map_or(self.root, |i| names[i])),
                _ if previous == "/" && !self.divisor.is_empty() => {
                    out.put(&format!("{}({token})", self.divisor))
                }
                _ => out.put(token),
            }
            previous = token;
        }
        out.put(close);
    }
}

fn ascending(polynomial: &Polynomial) -> String {
    format!("[{}]", polynomial.numerator().iter().map(Integer::to_string).collect::<Vec<_>>().join(", "))
}

/// What the systems write alike. `coercion` turns a constant or ascending coefficients into a polynomial.
fn common<L: Language>(notation: &impl Notation, coercion: [&str; 2], value: Value, out: &mut Vec<u8>) {
    let polynomial = |polynomial: &Polynomial, out: &mut Vec<u8>| {
        // A constant is coerced too, or it would be a number among polynomials.
        if polynomial.degree() > 0 && term_count(polynomial.numerator()) <= LONG_SUM {
            return notation.quotient(polynomial, "x", out);
        }
        out.put(coercion[0]);
        match polynomial.numerator() {
            [constant] => constant.push_decimal(out),
            coefficients => integers(coefficients, out),
        }
        out.put(coercion[1]);
        notation.over(polynomial.denominator(), out);
    };
    match value {
        Value::Number(number) => number.write(out),
        Value::Integer(value) | Value::Factored(value, _) => value.push_decimal(out),
        Value::Integers(values) => integers(values, out),
        Value::Rational(value) => notation.rational(value, out),
        Value::Polynomial(f) | Value::Coefficients(f) | Value::Element(f) => polynomial(f, out),
        Value::List(items) => L::list(items, out),
        Value::Record(entries) => L::record(entries, out),
        _ => unreachable!("each language spells the others itself"),
    }
}

fn integers(values: &[Integer], out: &mut Vec<u8>) {
    out.put_within(["[", ", ", "]"], values, Integer::push_decimal);
}

/// A string of GP or Magma. Neither has an escape for every control character.
fn string(text: &str, out: &mut Vec<u8>) {
    out.put_within(["\"", "", "\""], text.chars(), |character, out| match character {
        '"' | '\\' | '\n' | '\t' => out.put(&character.escape_default().to_string()),
        _ if character.is_control() => out.put("\u{fffd}"),
        _ => out.put(character.encode_utf8(&mut [0; 4])),
    });
}
