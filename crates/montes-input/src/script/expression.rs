//! The value of an expression. No arithmetic is done: the operands' texts take the places of their names.

use montes_expr::vocabulary::{Constructor, is_among, is_ring};
use montes_expr::{CoefficientOrder, expanded_size, outline, parse_named};

use super::Evaluator;
use super::calls::{Argument, Call, adjoin};
use super::code::{bracket, call, enclosed, first_word, is_word, names, pieces, split, words};
use super::scope::BlockKind;
use super::value::{Formula, Outcome, Ring, Value};
use crate::names::listed;

/// Brackets that are nested more deeply around a name are not followed, which keeps the work linear.
const MAX_DEPTH: usize = 48;

/// Modules whose name may stand before that of a ring or a function, as in `Hecke.QQ`.
const MODULES: &str = "Hecke Oscar Nemo AbstractAlgebra sage all sympy";

/// Functions that make a field which only the system itself could compute.
const DERIVED: &str = "splitting_field SplittingField galois_closure normal_closure NormalClosure \
    maximal_totally_real_subfield";

pub(super) fn not_evaluated(name: &str) -> String {
    format!("{} has a value that is not evaluated here", listed([name]))
}

/// The formula that `code`, whose value this is, stands for.
pub(super) fn formula(value: Outcome, code: &str) -> Outcome<Formula> {
    match value? {
        Value::Formula(formula) => Ok(formula),
        Value::List(_, formula) => formula,
        _ => Err(not_evaluated(code)),
    }
}

impl Evaluator {
    /// Takes `bytes` from the allowance, which keeps `f = f*f`, many times over, from filling the memory.
    pub(super) fn spend(&mut self, bytes: usize) -> Outcome<()> {
        let left = self.allowance.checked_sub(bytes);
        self.allowance =
            left.ok_or("with its names written out, the polynomial is far longer than the script")?;
        Ok(())
    }

    /// The value of `code`. If that is a new ring, its generators get the names `generators`.
    pub(super) fn evaluate(&mut self, code: &str, generators: &[&str]) -> Outcome {
        let code = code.trim();
        let is_special =
            |word: &str| self.scope.has_value(word) || Constructor::of(word).is_some() || is_ring(word);
        let is_foreign = code.starts_with('[') || is_word(code) || self.is_python && code.contains("//");
        // The parser knows more spellings of a polynomial in one variable than a script has.
        if !is_foreign
            && !names(code).any(|name| {
                is_special(name.text) || matches!(self.scope.get(name.text), Some(Value::Ring(_)))
            })
            && let Some(outline) = outline(code)
        {
            return Ok(Value::Formula(Formula::new(
                code,
                &Ring::free(outline.variable.or((outline.degree > 0).then_some("x"))),
            )));
        }
        if let Some(function) =
            pieces(code).find(|piece| piece.precedes("(") && is_among(piece.text, DERIVED))
        {
            return Err(self.refuse(format!("{} is not run", function.text)));
        }
        if self.depth >= MAX_DEPTH {
            return Err("its brackets are nested too deeply".into());
        }
        self.depth += 1;
        let value = self.comprehension(code).unwrap_or_else(|| self.operations(code, generators));
        self.depth -= 1;
        value
    }

    /// Follows `… for f in v`, `… : f in v`, `… | f <- v`, `f -> …` or `lambda f: …`, if `code` is one.
    fn comprehension(&mut self, code: &str) -> Option<Outcome> {
        let outer = || pieces(code).filter(|piece| piece.depth == 0);
        let depth = self.scope.depth();
        let body = if let Some(arrow) =
            outer().find(|piece| piece.precedes("->") || code.starts_with("lambda ") && piece.precedes(":"))
        {
            self.scope.enter(BlockKind::Local { generic: self.mapped.is_none() }, None);
            let (parameters, body) = code.split_at(code.len() - arrow.after.len());
            self.bind_all(words(parameters), &self.mapped.map_or(Value::Unknown, Value::Vector));
            &body.trim_start()[if arrow.precedes(":") { 1 } else { 2 }..]
        } else {
            let start = outer().find(|piece| is_among(piece.text, "for : |"))?;
            let sign = pieces(start.after).find(|piece| {
                piece.depth == 0 && (piece.text == "in" || piece.text == "<" && piece.after.starts_with('-'))
            })?;
            let member = self.member_of(split(sign.after.trim_start_matches('-'), &['|', ','])[0]);
            self.scope.enter(BlockKind::Local { generic: false }, None);
            // The names of further loops are not known.
            let further = pieces(sign.after).filter(|piece| piece.precedes("in ") || piece.precedes("<-"));
            self.bind_all(further.map(|piece| piece.text), &Value::Unknown);
            self.bind_all(words(sign.before), &member);
            start.before
        };
        self.evaluate(body, &[]).ok();
        self.scope.leave_to(depth);
        Some(Err("it is computed by a loop or a function".into()))
    }

    /// The value of terms with operators between them. Every term is evaluated, for the fields that it builds.
    fn operations(&mut self, code: &str, generators: &[&str]) -> Outcome {
        let (mut text, mut ring, mut rest) = (String::new(), Ok(Ring::default()), code);
        let mut rounds = false;
        while let Some(piece) = pieces(rest).next() {
            text += piece.before;
            if !piece.is_word && !piece.text.starts_with(['(', '[', '"', '\'']) {
                rounds |= self.is_python && piece.text == "/" && text.ends_with('/');
                text += piece.text;
                rest = piece.after;
                continue;
            }
            let is_divisor = text.trim_end().ends_with("//");
            let (value, after) =
                self.term(&rest[piece.before.len()..], if text.is_empty() { generators } else { &[] });
            if text.is_empty() && after.trim().is_empty() {
                return value;
            }
            let name = &rest[piece.before.len()..rest.len() - after.len()];
            let operand = formula(value, name).and_then(|own| Ok((self.operand(&own, name)?, own.ring)));
            ring = ring.and_then(|ring| {
                let (written, own) = operand?;
                text += &written;
                // The parser checks that a division by a polynomial is exact.
                rounds &= !is_divisor || own.variables.is_empty() || text.matches("//").count() > 1;
                ring.join(&own)
            });
            rest = after;
        }
        if rounds {
            return Err("'//' rounds down in Python, which is not evaluated here".into());
        }
        Ok(Value::Formula(Formula::new(&text, &ring?)))
    }

    /// The text of `formula`, which the script calls `name`, fit to stand between operators.
    pub(super) fn operand(&mut self, formula: &Formula, name: &str) -> Outcome<String> {
        let text = &*formula.text;
        self.spend(text.len())?;
        let inside = enclosed(text, '[').or(enclosed(text, '('));
        if inside.is_some_and(|inside| split(inside, &[',']).len() > 1) {
            return Err(format!("{} is a list, with which no arithmetic is done", listed([name])));
        }
        // The parser takes constructors, quotes and equations only around a whole text.
        let is_wrapped = text.contains(['=', '"', '\''])
            || text.contains("![")
            || text.contains("([")
            || call(text).is_some_and(|(function, _)| function.starts_with("Pol"));
        Ok(match () {
            _ if is_wrapped => format!("({})", self.expanded(text, None)?),
            _ if inside.is_some() || is_word(text) && text == name => text.into(),
            _ => format!("({text})"),
        })
    }

    /// A polynomial over Q as a sum of terms, in `variable` or else its own.
    pub(super) fn expanded(&mut self, text: &str, variable: Option<&str>) -> Outcome<String> {
        let order = Some(CoefficientOrder::Ascending);
        self.spend(expanded_size(text, order).map_err(|error| error.to_string())? as usize)?;
        let named = parse_named(text, order).map_err(|error| error.to_string())?;
        let own = named.variable.as_deref().or(named.generator.as_deref()).unwrap_or("x");
        let mut written = Vec::new();
        named.polynomial.push_text(variable.unwrap_or(own), &mut written);
        Ok(String::from_utf8_lossy(&written).into_owned())
    }

    /// The value of the name, string or bracket that opens `code`, with the calls, indices and members after
    /// it, and the code that is left.
    fn term<'a>(&mut self, code: &'a str, generators: &[&str]) -> (Outcome, &'a str) {
        let (mut value, mut rest) = self.primary(code, generators);
        loop {
            let name = &code[..code.len() - rest.len()];
            let member = rest.strip_prefix('.').and_then(|after| pieces(after).next());
            if let Some(member) = member
                .filter(|piece| piece.before.is_empty() && piece.text.starts_with(char::is_alphanumeric))
            {
                let (inside, after) =
                    bracket(member.after).filter(|_| member.precedes("(")).unwrap_or(("", member.after));
                let receiver = Argument { key: "", code: name, value };
                (value, rest) =
                    (self.call(Call::new(member.text, Some(receiver), generators, after), inside), after);
            } else if let (Ok(Value::Ring(ring)), Some(after)) = (&value, rest.trim_start().strip_prefix('!'))
            {
                // Magma's `R!f`.
                let Some(next) = pieces(after).next() else { return (value, rest) };
                let after_operand = bracket(after).map_or(next.after, |(_, after)| after);
                let (ring, operand) = (ring.clone(), &after[..after.len() - after_operand.len()]);
                let operand = self.evaluate(operand, &[]);
                (value, rest) = (self.coerce(&ring, operand, name), after_operand);
            } else if let Some((inside, after)) =
                bracket(rest).filter(|_| !rest.trim_start().starts_with('{'))
            {
                let generators = if after.trim().is_empty() { generators } else { &[] };
                value = match (value, rest.trim_start().starts_with('[')) {
                    (Ok(Value::Ring(ring)), true) => {
                        let names = inside
                            .split(|c: char| !c.is_alphanumeric() && c != '_')
                            .filter(|name| is_word(name));
                        Ok(Value::Ring(adjoin(&ring, generators, &names.collect::<Vec<_>>(), None)))
                    }
                    (Ok(Value::Ring(ring)), false) => {
                        let operand = self.evaluate(inside, &[]);
                        self.coerce(&ring, operand, name)
                    }
                    (vector @ Ok(Value::Vector(_)), true) => vector,
                    // `x(x + 1)` and `(x - 1)(x + 1)` are products.
                    (Ok(Value::Formula(own)), false)
                        if !is_word(name)
                            || own.is_variable()
                            || outline(&own.text).is_some_and(|own| own.degree == 0) =>
                    {
                        return (Ok(Value::Formula(own)), rest);
                    }
                    (Ok(Value::Formula(own)), false) if split(inside, &[',', '=']).len() == 1 => {
                        let inner = self.evaluate(inside, &[]);
                        self.substitute(&own, inner, inside)
                    }
                    (value, _) => self.evaluate(inside, &[]).and(value).and(Err(not_evaluated(name))),
                };
                rest = after;
            } else {
                return (value, rest);
            }
        }
    }

    fn primary<'a>(&mut self, mut code: &'a str, generators: &[&str]) -> (Outcome, &'a str) {
        while is_among(first_word(code), MODULES)
            && let Some(rest) =
                code[first_word(code).len()..].strip_prefix('.').filter(|rest| !first_word(rest).is_empty())
        {
            code = rest;
        }
        let Some(first) = pieces(code).next() else { return (Err("it is empty".into()), "") };
        let (word, free) =
            (first.text, |name| Ok(Value::Formula(Formula::new(name, &Ring::free(Some(name))))));
        if word == "'" {
            // GP's `'x` is the variable, whatever the name stands for.
            let name = first_word(first.after);
            return (
                if name.is_empty() { Err("a derivative is not evaluated".into()) } else { free(name) },
                &first.after[name.len()..],
            );
        } else if word.starts_with(['"', '\'']) {
            return (
                Ok(Value::Formula(Formula::new(word.trim_matches(['"', '\'']), &Ring::default()))),
                first.after,
            );
        }
        let opened = if first.is_word { first.after } else { code };
        let angled = opened
            .trim_start()
            .strip_prefix('<')
            .and_then(|rest| rest.split_once('>'))
            .filter(|_| word == "ext");
        let is_called = angled.is_some() || opened.trim_start().starts_with('(');
        match self.scope.get(word) {
            Some(Value::Unknown) => (Err(not_evaluated(word)), opened),
            Some(value) => (Ok(value.clone()), opened),
            None if is_among(word, "ZZ QQ FlintZZ FlintQQ ℤ ℚ") => {
                (Ok(Value::Ring(Ring::default())), opened)
            }
            None if first.is_word
                && (!is_called || word.chars().count() == 1 && !word.starts_with(char::is_uppercase)) =>
            {
                (free(word), opened)
            }
            None => match angled.or_else(|| bracket(opened)) {
                None if Constructor::of(word).is_some() => {
                    (Err(self.refuse("a bracket is never closed".into())), "")
                }
                None => (Err("a bracket is never closed".into()), ""),
                Some((inside, after)) if first.is_word => {
                    (self.call(Call::new(word, None, generators, after), inside), after)
                }
                Some((inside, after)) => (self.brackets(inside, word == "["), after),
            },
        }
    }

    /// The value of `(…)`, or of `[…]` if it `is_square`.
    fn brackets(&mut self, inside: &str, is_square: bool) -> Outcome {
        if let Some(value) = self.comprehension(inside) {
            return value;
        }
        // Magma's `[* … *]`, and `[R | …]`.
        let parts = split(inside.trim_matches('*'), &['|']);
        let universe = match parts[..] {
            [name, _] => self.evaluate(name, &[]).ok(),
            _ => None,
        };
        let ring = if let Some(Value::Ring(ring)) = universe { ring } else { Ring::default() };
        let ring = Ring { constants: ring.constants, ..Ring::default() };
        let within = |own: Formula| own.ring.join(&ring).map(|ring| Formula { text: own.text.clone(), ring });
        let items = split(parts[parts.len() - 1], &[',']);
        if !is_square && items.len() == 1 {
            return self.evaluate(inside, &[]);
        }
        let items = items.into_iter().filter(|item| !item.is_empty());
        let items = items.map(|item| formula(self.evaluate(item, &[]), item).and_then(within)).collect();
        Ok(self.list(items))
    }

    pub(super) fn list(&mut self, items: Vec<Outcome<Formula>>) -> Value {
        let (mut texts, mut ring) = (Vec::new(), Ring::default());
        let joined = items.iter().try_for_each(|item| {
            let item = item.as_ref().map_err(String::clone)?;
            texts.push(&*item.text);
            ring = ring.join(&item.ring)?;
            self.spend(item.text.len())
        });
        let whole = joined.map(|()| Formula::new(&format!("[{}]", texts.join(", ")), &ring));
        Value::List(items.into(), whole)
    }

    /// `R(f)` or `R!f`. A list stands for the polynomial with these ascending coefficients.
    pub(super) fn coerce(&mut self, ring: &Ring, operand: Outcome, name: &str) -> Outcome {
        let text = match (operand?, ring.variables.last()) {
            (vector @ Value::Vector(_), _) if ring.constants.is_none() => return Ok(vector),
            (Value::Formula(own), _) => {
                return Ok(Value::Formula(Formula::new(&own.text, &ring.join(&own.ring)?)));
            }
            (Value::List(items, whole), Some(variable)) if ring.rank == 1 => {
                let terms =
                    items.iter().flatten().enumerate().map(|(k, c)| format!("({})*{variable}^{k}", c.text));
                Formula::new(&terms.collect::<Vec<_>>().join(" + "), &ring.join(&whole?.ring)?)
            }
            _ => return Err(not_evaluated(name)),
        };
        Ok(Value::Formula(text))
    }

    /// The polynomial `outer` over Q at `inner`, which is the value of `code`.
    pub(super) fn substitute(&mut self, outer: &Formula, inner: Outcome, code: &str) -> Outcome {
        if outer.ring.constants.is_some() {
            return Err("a substitution is evaluated only in a polynomial over Q".into());
        }
        let inner = formula(inner, code)?;
        let (operand, outer) = (self.operand(&inner, "")?, self.expanded(&outer.text, Some("x"))?);
        self.spend(outer.matches('x').count().saturating_mul(operand.len()))?;
        Ok(Value::Formula(Formula::new(&outer.replace('x', &operand), &inner.ring)))
    }
}
