//! Writes out the names in an expression, so that the parser needs to know none.

use montes_expr::vocabulary::{is_function, is_ring};
use montes_expr::{CoefficientOrder, expanded_size, outline, parse_named};

use super::code::{Piece, bracket, call, enclosed, first_word, pieces, split};
use super::scope::{Scope, Value};
use crate::names::listed;

/// How deeply calls such as `f(g(x))` may nest.
const MAX_DEPTH: usize = 16;

/// Names may be written out to this many times the length of the script, and to a megabyte in any case.
const GROWTH: usize = 64;

pub(super) struct Resolver {
    /// The bytes that names may still add. It keeps `f = f*f`, many times over, from filling the memory.
    allowance: usize,
    /// In Python `//` rounds down, where in Julia it makes a fraction.
    pub(super) is_python: bool,
    /// The name for the variable of a polynomial that is given by its coefficients.
    pub(super) variable: String,
}

impl Default for Resolver {
    fn default() -> Resolver {
        Resolver { allowance: 1 << 20, is_python: false, variable: "x".into() }
    }
}

fn not_evaluated(name: &str) -> String {
    format!("{} has a value that is not evaluated here", listed([name]))
}

impl Resolver {
    /// Takes note of more of the script.
    pub(super) fn allow_for(&mut self, code: &str) {
        self.allowance =
            self.allowance.saturating_add(GROWTH * code.len()).min(2 * crate::source::MAX_RECORD_BYTES);
    }

    fn spend(&mut self, bytes: usize) -> Result<(), String> {
        let left = self.allowance.checked_sub(bytes);
        self.allowance =
            left.ok_or("with its names written out, the polynomial is far longer than the script")?;
        Ok(())
    }

    /// `code` with no name left but its variable, or why it is no formula over Q.
    pub(super) fn resolve(&mut self, code: &str, scope: &Scope) -> Result<String, String> {
        self.resolve_at(code.trim(), scope, 0)
    }

    fn resolve_at(&mut self, code: &str, scope: &Scope, depth: usize) -> Result<String, String> {
        if depth > MAX_DEPTH {
            return Err("its calls are nested too deeply".into());
        }
        if let Some(inner) = coerced(code, scope) {
            let inner = self.resolve_at(inner, scope, depth + 1)?;
            return Ok(if enclosed(&inner, '[').is_some() { format!("Polrev({inner})") } else { inner });
        }
        let (mut text, mut copied) = (String::new(), 0);
        for piece in pieces(code) {
            if piece.before.len() >= copied
                && let Some((written, rest)) = self.written_out(&piece, scope, depth)?
            {
                self.spend(written.len())?;
                text.extend([&piece.before[copied..], &written]);
                copied = code.len() - rest.len();
            }
        }
        Ok(text + &code[copied..])
    }

    /// What takes the place of `piece`, and the code after that; `None` if it stays.
    fn written_out<'a>(
        &mut self,
        piece: &Piece<'a>,
        scope: &Scope,
        depth: usize,
    ) -> Result<Option<(String, &'a str)>, String> {
        let name = piece.text;
        if self.is_python
            && name == "/"
            && piece.after.starts_with('/')
            && !divides_by_polynomial(&piece.after[1..], scope)
        {
            return Err("'//' rounds down in Python, which is not evaluated here".into());
        }
        if piece.is_word && piece.is_member() {
            return Err(not_evaluated(name));
        }
        if !piece.is_name() {
            return Ok(None);
        }
        let is_called = piece.precedes("(");
        let arguments = || bracket(piece.after).ok_or("a bracket is never closed");
        let (outer, inner, rest) = match scope.get(name) {
            Some(Value::Formula(..)) if piece.precedes("[") => return Err(not_evaluated(name)),
            Some(Value::Formula(text, _)) => {
                self.spend(text.len())?;
                if !is_called || outline(text).is_some_and(|outline| outline.degree == 0) {
                    return self.operand(text, piece).map(|operand| Some((operand, piece.after)));
                }
                let (inner, rest) = arguments()?;
                (text.to_string(), inner, rest)
            }
            Some(Value::Ring) if is_called => return Ok(Some((String::new(), piece.after))),
            Some(Value::Variable | Value::Ring) => return Ok(None),
            Some(_) => return Err(not_evaluated(name)),
            None if is_called && matches!(name, "subst" | "Evaluate" | "evaluate") => {
                let (inside, rest) = arguments()?;
                let arguments = split(inside, &[',']);
                let outer = self.resolve_at(arguments[0], scope, depth + 1)?;
                let variable = outline(&outer).map(|outline| outline.variable.unwrap_or(&self.variable));
                match arguments[1..] {
                    [inner] if name != "subst" => (outer, inner, rest),
                    [given, inner] if variable == Some(given.trim_start_matches('\'')) => {
                        (outer, inner, rest)
                    }
                    _ => return Err(not_evaluated(name)),
                }
            }
            None if (is_called || piece.precedes("["))
                && name.chars().count() > 2
                && !is_function(name)
                && !is_ring(name) =>
            {
                return Err(format!("{} is a function that is not evaluated", listed([name])));
            }
            None => return Ok(None),
        };
        if pieces(inner).any(|piece| piece.depth == 0 && matches!(piece.text, "=" | ",")) {
            return Err(not_evaluated(name));
        }
        let inner = format!("({})", self.resolve_at(inner, scope, depth + 1)?);
        let outer = self.expanded(&outer, Some("x"))?;
        self.spend(outer.matches('x').count().saturating_mul(inner.len()))?;
        Ok(Some((format!("({})", outer.replace('x', &inner)), rest)))
    }

    /// A name's `text`, fit to stand where `piece` does.
    fn operand(&mut self, text: &str, piece: &Piece<'_>) -> Result<String, String> {
        let is_alone = |text: &str| text.trim().is_empty();
        let is_item =
            piece.follows(&['(', '[', ',']) && [")", "]", ","].iter().any(|end| piece.precedes(end));
        let is_list = text.starts_with(['[', '('])
            && bracket(text).is_some_and(|(inside, _)| split(inside, &[',']).len() > 1);
        // The parser takes constructors, quotes and equations only around a whole text.
        let is_plain = !text.contains([',', '=', '"', '\'', '!'])
            && call(text).is_none_or(|(function, _)| !function.starts_with("Pol"));
        match () {
            _ if is_alone(piece.before) && is_alone(piece.after) || is_item && (is_plain || is_list) => {
                Ok(text.into())
            }
            _ if is_list => {
                Err(format!("{} is a list, with which no arithmetic is done", listed([piece.text])))
            }
            _ if is_plain => Ok(format!("({text})")),
            _ => Ok(format!("({})", self.expanded(text, None)?)),
        }
    }

    /// The polynomial as a sum of terms, in `variable` or else its own.
    fn expanded(&mut self, text: &str, variable: Option<&str>) -> Result<String, String> {
        let order = Some(CoefficientOrder::Ascending);
        self.spend(expanded_size(text, order).map_err(|error| error.to_string())? as usize)?;
        let named = parse_named(text, order).map_err(|error| error.to_string())?;
        let own = named.variable.as_deref().or(named.generator.as_deref()).unwrap_or(&self.variable);
        let mut written = Vec::new();
        named.polynomial.push_text(variable.unwrap_or(own), &mut written);
        Ok(String::from_utf8_lossy(&written).into_owned())
    }
}

/// The `f` of `R(f)` or `R!f`, for a ring R that the script has declared or that is written out.
fn coerced<'a>(code: &'a str, scope: &Scope) -> Option<&'a str> {
    let word = first_word(code);
    let rest = match word {
        "PolynomialRing" => bracket(&code[word.len()..])?.1,
        _ => matches!(scope.get(word), Some(Value::Ring)).then(|| &code[word.len()..])?,
    };
    scope.declared(&code[..code.len() - rest.len()], &[])?;
    rest.trim_start().strip_prefix('!').map(str::trim).or_else(|| enclosed(rest, '('))
}

/// Whether the divisor that opens `code` is a bracket with a variable in it. Such a division is checked to be exact.
fn divides_by_polynomial(code: &str, scope: &Scope) -> bool {
    let is_variable = |piece: Piece<'_>| piece.is_name() && !scope.has_value(piece.text);
    code.trim_start().starts_with('(')
        && pieces(code).skip(1).take(20).take_while(|piece| piece.depth > 0).any(is_variable)
}
