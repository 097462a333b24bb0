//! The one printer of polynomials: a sum of terms, whatever their coefficients and their notation.

/// How a notation writes a term.
#[derive(Debug, Clone, Copy)]
pub struct Style {
    /// Between a coefficient and its monomial.
    pub times: &'static str,
    /// Around an exponent.
    pub power: [&'static str; 2],
}

impl Style {
    /// As in `3*x^2`.
    pub const INFIX: Style = Style { times: "*", power: ["^", ""] };
    /// As in `3x^{2}`.
    pub const LATEX: Style = Style { times: "", power: ["^{", "}"] };

    /// Appends an exponent, unless it is 1.
    #[inline]
    pub fn push_exponent(self, exponent: u64, out: &mut Vec<u8>) {
        if exponent != 1 {
            out.extend_from_slice(self.power[0].as_bytes());
            out.extend_from_slice(itoa::Buffer::new().format(exponent).as_bytes());
            out.extend_from_slice(self.power[1].as_bytes());
        }
    }

    /// Appends the term in `variable^degree` of a sum, and before it a sign unless it `is_first`.
    ///
    /// `coefficient` appends its text, which may start with a minus, and says whether that is a sum itself.
    #[inline]
    pub fn push_term(
        self,
        is_first: bool,
        coefficient: impl FnOnce(&mut Vec<u8>) -> bool,
        (variable, degree): (&str, usize),
        out: &mut Vec<u8>,
    ) {
        if !is_first {
            out.extend_from_slice(b" + ");
        }
        let mut start = out.len();
        if coefficient(out) && degree > 0 {
            out.insert(start, b'(');
            out.push(b')');
        } else if out[start] == b'-' && is_first {
            start += 1;
        } else if out[start] == b'-' {
            out[start - 2] = out.remove(start);
        }
        if degree > 0 {
            if out[start..] == *b"1" {
                out.pop();
            } else {
                out.extend_from_slice(self.times.as_bytes());
            }
            out.extend_from_slice(variable.as_bytes());
            self.push_exponent(degree as u64, out);
        }
    }

    /// The sum of the `terms`, each the text of a coefficient and a degree. Coefficients `0` are left out.
    pub fn sum(self, terms: impl IntoIterator<Item = (usize, impl AsRef<str>)>, variable: &str) -> String {
        let mut out = Vec::new();
        for (degree, text) in terms.into_iter().filter(|(_, text)| text.as_ref() != "0") {
            let coefficient = |out: &mut Vec<u8>| {
                out.extend_from_slice(text.as_ref().as_bytes());
                is_sum(text.as_ref())
            };
            self.push_term(out.is_empty(), coefficient, (variable, degree), &mut out);
        }
        if out.is_empty() { "0".into() } else { String::from_utf8_lossy(&out).into_owned() }
    }
}

/// Whether a formula has a sign between two terms.
pub fn is_sum(formula: &str) -> bool {
    formula.contains(" + ") || formula.contains(" - ")
}

/// The formula, in brackets if it is a sum.
pub fn grouped(formula: &str) -> String {
    if is_sum(formula) { format!("({formula})") } else { formula.to_owned() }
}
