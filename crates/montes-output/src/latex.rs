//! LaTeX: formulas that break across lines, text that stays text, and a block for each field.

use montes::{Integer, Polynomial};
use montes_arith::NumberTheory;
use montes_arith::json::Json;
use montes_arith::sum::Style;
use montes_expr::escape::{latex_symbol, latex_text, latex_text_within};

use crate::ground::{is_sign, tokens};
use crate::model::constants;
use crate::notation::{Notation, THETA, nested, term_count};
use crate::syntax::{Page, Put, Syntax, written};
use crate::{Key, Value};

pub(crate) const PREAMBLE: &str = "\\documentclass{article}\n\\usepackage[margin=2cm]{geometry}\n\
    \\usepackage{array,longtable}\n\\begin{document}\n\\raggedright\n";
pub(crate) const END: &str = "\\end{document}\n";

/// Values in LaTeX.
pub(crate) struct Latex {
    /// An integer or a word with more characters than this may break across lines.
    unbroken: usize,
}

/// For lines as wide as the page.
pub(crate) const WIDE: Latex = Latex { unbroken: 24 };

impl Notation for Latex {
    const STYLE: Style = Style::LATEX;
    const PRODUCT: &str = " \\cdot\n";

    fn integer(&self, value: &Integer, out: &mut Vec<u8>) {
        let start = out.len();
        value.push_decimal(out);
        if out.len() - start > self.unbroken {
            let digits = out.split_off(start);
            out.put_joined(digits.chunks(self.unbroken / 2), "\\allowbreak\n", |run, out| out.extend(run));
        }
    }

    // TeX cannot read a line of any length.
    fn after_term(&self, index: usize, out: &mut Vec<u8>) {
        out.put(if index % 8 == 7 { "%\n" } else { "" });
    }
}

impl Latex {
    /// For a column of `width` characters, of which a sign or a comma may take one.
    pub fn in_column(width: usize) -> Latex {
        Latex { unbroken: width.clamp(6, WIDE.unbroken) - 1 }
    }

    pub fn value(&self, value: Value, out: &mut Vec<u8>) {
        let math = |out: &mut Vec<u8>, formula: &dyn Fn(&mut Vec<u8>)| {
            out.put("$");
            formula(out);
            out.put("$");
        };
        match value {
            Value::Number(number) => math(out, &|out| number.write(out)),
            Value::Integer(value) => math(out, &|out| self.integer(value, out)),
            Value::Factored(value, factors) => math(out, &|out| self.factored(value, factors, out)),
            Value::Integers([]) => out.put("none"),
            Value::Integers(all) => out.put_joined(all, ",\n", |n, out| self.value(Value::Integer(n), out)),
            Value::Rational(value) => math(out, &|out| self.rational(value, out)),
            Value::Flag(flag) => out.put(if flag { "yes" } else { "no" }),
            Value::Text(text) => out.put(&latex_text_within(text, self.unbroken)),
            Value::Polynomial(f) | Value::Coefficients(f) => math(out, &|out| self.fraction(f, "x", out)),
            Value::Element(element) => math(out, &|out| self.fraction(element, "\\theta", out)),
            Value::List(_) | Value::Record(_) => {
                // A bracket that opens a row of a table would be read as an argument of the `\\` before it.
                out.put("{}");
                nested(value, put_parameter, &|item, out| self.value(item, out), out);
                out.put("%\n");
            }
            Value::Over(_, crate::Over::Constants { bytes, size }) => {
                self.value(Value::List(&constants(bytes, size).map(Value::count).collect::<Vec<_>>()), out)
            }
            Value::Over(ground, value) => math(out, &|out| self.formula(&value.formula(ground, THETA), out)),
        }
    }

    fn formula(&self, formula: &str, out: &mut Vec<u8>) {
        let mut previous = "";
        for token in tokens(formula) {
            let letter = token.parse::<char>().ok();
            match (token, letter.and_then(latex_symbol)) {
                _ if previous == "^" => out.put(&format!("{{{token}}}")),
                ("*", _) => {}
                (" ", _) => out.put(if matches!(previous, "+" | "-") { "\n" } else { " " }),
                ("infinity", _) => out.put("\\infty"),
                (_, Some(symbol)) => out.put(&format!("{{{symbol}}}")),
                _ if letter.is_some_and(|c| is_sign(c) || c.is_ascii_alphanumeric()) => out.put(token),
                _ => match token.parse() {
                    Ok(number) => self.integer(&number, out),
                    Err(_) => put_parameter(token, out),
                },
            }
            previous = token;
        }
    }

    /// The numerator stays on the line, where it can break.
    fn fraction(&self, polynomial: &Polynomial, variable: &str, out: &mut Vec<u8>) {
        let denominator = polynomial.denominator();
        if denominator.is_one() || denominator.bits() > 64 || term_count(polynomial.numerator()) == 1 {
            return self.quotient(polynomial, variable, out);
        }
        out.put("\\frac{1}{");
        denominator.push_decimal(out);
        out.put("}(");
        self.sum(polynomial.numerator(), variable, out);
        out.put(")");
    }
}

pub(crate) fn put_parameter(name: &str, out: &mut Vec<u8>) {
    out.put("\\textit{");
    out.put(&latex_text(name));
    out.put("}");
}

/// A paragraph for each entry.
pub(crate) struct Paragraphs;

fn title(key: &Key, out: &mut Vec<u8>) {
    out.put("\\hangindent=2em \\textbf{");
    out.put(key.latex_title());
    out.put(":} ");
}

impl Syntax for Paragraphs {
    fn prologue(&self, out: &mut Vec<u8>) {
        out.put(PREAMBLE);
        out.put("\\setlength{\\parskip}{0.5ex}\n\n");
    }

    fn epilogue(&self, out: &mut Vec<u8>) {
        out.put(END);
    }

    fn close(&self, page: &mut Page) {
        page.out.put("\\bigskip\n\n");
    }

    fn parameters(&self, page: &mut Page, names: &[String], values: &[Integer]) {
        title(&Key::PARAMETERS, page.out);
        page.out.put_joined(names.iter().zip(values), ", ", |(name, value), out| {
            put_parameter(name, out);
            out.put(" = ");
            WIDE.value(Value::Integer(value), out);
        });
        page.out.put("\\par\n");
    }

    fn open_list(&self, page: &mut Page, key: &Key) {
        title(key, page.out);
    }

    fn item(&self, index: usize, value: Value, out: &mut Vec<u8>) {
        // TeX holds a whole paragraph in memory, so a long list is broken into many.
        out.put(match value {
            _ if index == 0 => "",
            Value::Element(_) if index < 8 => ",\\quad\n",
            Value::Element(_) => ",\\par\\hangindent=4em\\hspace*{2em}%\n",
            _ => "\\par\\hangindent=4em\\hspace*{2em}%\n",
        });
        WIDE.value(value, out);
    }

    fn close_list(&self, page: &mut Page) {
        page.out.put("\\par\n");
    }

    fn table(&self, page: &mut Page, key: &Key, columns: &[&Key], cells: &[Value]) {
        let out = &mut *page.out;
        let sources: Vec<_> = cells.iter().map(|&cell| written(|out| WIDE.value(cell, out))).collect();
        let is_wide = |j: usize| sources[j..].iter().step_by(columns.len()).any(|source| source.len() > 60);
        let wide = (0..columns.len()).filter(|&j| is_wide(j)).count().max(1);
        title(key, out);
        out.put("\\par\\nopagebreak\n\\begin{longtable}[l]{");
        for (j, cell) in cells.iter().enumerate().take(columns.len()) {
            match (is_wide(j), cell.is_numeric()) {
                (true, _) => {
                    out.put(&format!(">{{\\raggedright\\arraybackslash}}p{{0.{}\\linewidth}}", 70 / wide))
                }
                (false, true) => out.put("r"),
                (false, false) => out.put("l"),
            }
        }
        out.put("}\n");
        out.put_joined(columns, " & ", |column, out| out.put(column.latex_title()));
        out.put(" \\\\ \\hline\n");
        for row in sources.chunks(columns.len()) {
            out.put_joined(row, " & ", |source, out| out.extend_from_slice(source));
            out.put(" \\\\[0.5ex]\n");
        }
        out.put("\\end{longtable}\n");
    }
}
