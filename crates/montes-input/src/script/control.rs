//! The forms of statement, and the blocks that they open. No loop is run and no branch is chosen.

use montes_expr::outline;
use montes_expr::vocabulary::is_among;

use super::code::{bracket, enclosed, first_word, is_word, names, pieces, split, words};
use super::meaning::Meaning;
use super::pending::Claim;
use super::scope::{BlockKind, Value};
use super::syntax::{
    Header, Target, assignment, changed_names, control_call, header, starts_with_keyword, without_modifier,
};
use crate::record::Shape;

/// Statements that are nested more deeply in one line are passed over.
const MAX_NESTING: usize = 16;

/// Blocks that are open beyond this many were never closed, and end.
const MAX_BLOCKS: usize = 64;

/// Follows the statements of one line, whose indentation is `indent`.
pub(super) struct Walk<'a> {
    meaning: &'a mut Meaning,
    indent: usize,
    nesting: usize,
}

impl<'a> Walk<'a> {
    pub(super) fn new(meaning: &'a mut Meaning, indent: usize) -> Walk<'a> {
        meaning.scope.leave_to(MAX_BLOCKS);
        Walk { meaning, indent, nesting: 0 }
    }

    pub(super) fn statement(&mut self, code: &str) {
        if !code.is_empty() && self.nesting < MAX_NESTING {
            self.nesting += 1;
            self.dispatch(without_modifier(code));
            self.nesting -= 1;
        }
    }

    fn statements(&mut self, code: &str, separators: &[char]) {
        split(enclosed(code, '{').unwrap_or(code), separators)
            .into_iter()
            .for_each(|code| self.statement(code));
    }

    fn dispatch(&mut self, code: &str) {
        let (meaning, word) = (&mut *self.meaning, first_word(code));
        meaning.resolver.is_python |= code.contains(".<") || is_among(word, "def from");
        changed_names(code).for_each(|name| meaning.scope.bind(name, Value::Unknown));
        if let Some(header) = header(code) {
            return self.open_block(&header);
        }
        if let Some((function, arguments)) = control_call(code) {
            return self.gp_block(function, arguments);
        }
        let Some((target, value)) = assignment(code) else {
            meaning.evidence.has_code |= starts_with_keyword(code);
            return match word {
                "end" | "until" => meaning.scope.leave(),
                // `print x^2 + 1` is no product.
                _ if starts_with_keyword(code) => self.only_uses(code),
                _ => meaning.expression(code),
            };
        };
        match target {
            // Magma's `F := function(n) … end function`.
            Target::Names(targets) if is_among(first_word(value), "function procedure") => {
                meaning.scope.bind(targets.first().unwrap_or(&"_"), Value::Unknown);
                self.statement(value);
            }
            Target::Names(targets) => match targets[..] {
                [] => meaning.expression(code),
                [name] if self.is_equation(name, value) => {
                    self.meaning.offer(code, Shape::Polynomial, Claim::Definition)
                }
                _ => self.meaning.assign(
                    code,
                    &targets,
                    enclosed(value, '{').filter(|inside| !inside.contains(',')).unwrap_or(value),
                ),
            },
            Target::Update(name, operator) if meaning.scope.has_value(name) => {
                meaning.evidence.has_code = true;
                meaning.assign(code, &[name], &format!("{name} {operator} ({value})"));
            }
            Target::Update(name, _) | Target::PartOf(name) => {
                self.only_uses(value);
                let uses = self.meaning.scope.has_value(name);
                self.meaning.pass(code, uses);
                self.meaning.scope.bind(name, Value::Unknown);
            }
            Target::Function(name, parameters) => self.define_function(code, name, &parameters, value),
        }
    }

    /// Whether `name = value` is an equation for a variable, as `x = x^2 - 1` and `x = 3` are in a list.
    fn is_equation(&self, name: &str, value: &str) -> bool {
        let Meaning { scope, evidence, .. } = &*self.meaning;
        let is_unknown = || match outline(value).map(|outline| outline.variable) {
            Some(Some(variable)) => variable == name,
            Some(None) => name == "x" && !value.contains(','),
            None => false,
        };
        scope.get(name).is_none()
            && (evidence.is_list || !evidence.has_code && !evidence.has_field)
            && !value.starts_with('\'')
            && (name == "x" || names(value).any(|used| used.text == name))
            && is_unknown()
    }

    /// Takes code whose value does not matter.
    fn only_uses(&mut self, code: &str) {
        self.meaning.evidence.has_code |= self.meaning.note_uses(code);
        self.meaning.build_fields(code, None);
    }

    fn bind_all<'b>(&mut self, names: impl IntoIterator<Item = &'b str>, value: &Value) {
        names.into_iter().for_each(|name| self.meaning.scope.bind(name, value.clone()));
    }

    fn open_block(&mut self, header: &Header<'_>) {
        let Header { keyword, condition, body, is_indented } = *header;
        let (indent, depth) = (is_indented.then_some(self.indent), self.meaning.scope.depth());
        self.meaning.evidence.has_code = true;
        self.meaning.resolver.is_python |= is_indented;
        match keyword {
            "def" | "function" | "procedure" | "intrinsic" => {
                let inside = condition
                    .find('(')
                    .and_then(|open| bracket(&condition[open..]))
                    .map_or("", |(inside, _)| inside);
                self.meaning.scope.bind(first_word(condition), Value::Unknown);
                self.meaning.scope.enter(BlockKind::Local { generic: !inside.is_empty() }, indent);
                let parameters = split(inside, &[',', ';', ':']);
                self.bind_all(
                    parameters.iter().map(|text| first_word(text.trim_start_matches(['~', '*']))),
                    &Value::Unknown,
                );
            }
            "for" => {
                let sign = pieces(condition).find(|piece| piece.depth == 0 && is_among(piece.text, "in = ∈"));
                let (variables, range) = sign.map_or((condition, ""), |sign| (sign.before, sign.after));
                let member = self.meaning.member_of(range);
                self.meaning.scope.enter(BlockKind::Loop, indent);
                self.bind_all(words(variables), &member);
            }
            _ => {
                if !is_indented && is_among(keyword, "else elif elseif catch finally") {
                    self.meaning.scope.leave();
                }
                self.only_uses(condition);
                let kind =
                    if is_among(keyword, "while repeat") { BlockKind::Loop } else { BlockKind::Branch };
                self.meaning.scope.enter(kind, indent);
            }
        }
        self.statement(body);
        // Julia's `if c f = 1 end`, in one line.
        if condition.ends_with(" end") {
            self.meaning.scope.leave_to(depth);
            self.bind_all(
                pieces(condition)
                    .filter(|piece| piece.is_word && piece.precedes("= "))
                    .map(|piece| piece.text),
                &Value::Unknown,
            );
        }
    }

    /// Follows GP's `for(i = 1, n, …)`, `if(…)` or `my(…)`.
    fn gp_block(&mut self, function: &str, inside: &str) {
        self.meaning.evidence.has_code = true;
        if is_among(function, "my local") {
            return self.statements(inside, &[',']);
        }
        let (arguments, depth) = (split(inside, &[',']), self.meaning.scope.depth());
        let (head, bodies) = arguments.split_at(if function == "if" { 1 } else { arguments.len() - 1 });
        let variable = match head {
            [_, name] if is_word(name) && is_among(function, "foreach fordiv") => name,
            _ if function.contains("for") => first_word(head[0]),
            _ => "_",
        };
        let member = if function == "foreach" { self.meaning.member_of(head[0]) } else { Value::Unknown };
        head.iter().for_each(|code| self.only_uses(code));
        let before = self.meaning.scope.get(variable).cloned();
        for body in bodies {
            self.meaning
                .scope
                .enter(if function == "if" { BlockKind::Branch } else { BlockKind::Loop }, None);
            self.meaning.scope.bind(variable, member.clone());
            self.statements(body, &[';']);
            self.meaning.scope.leave_to(depth);
        }
        // The variable of a loop is its own.
        self.meaning.scope.bind(variable, before.unwrap_or(Value::Variable));
    }

    /// Takes `f(x) = x^2 + 1`, which is a polynomial, or any other function.
    fn define_function(&mut self, statement: &str, name: &str, parameters: &[&str], body: &str) {
        let meaning = &mut *self.meaning;
        if let [parameter] = *parameters
            && !meaning.scope.has_value(parameter)
            && meaning.resolver.resolve(body, &meaning.scope).is_ok_and(|text| {
                outline(&text).map_or(parameter == "x", |outline| {
                    outline.variable.is_some_and(|variable| variable == parameter || !variable.is_ascii())
                })
            })
        {
            return meaning.assign(statement, &[name], body);
        }
        let uses = meaning.note_uses(body);
        meaning.pass(statement, uses);
        meaning.scope.bind(name, Value::Unknown);
        // In GP its body is the rest of the line.
        meaning.scope.enter(BlockKind::Local { generic: !parameters.is_empty() }, Some(self.indent));
        self.bind_all(parameters.iter().copied(), &Value::Unknown);
        if body.contains(['{', ';']) || body.contains("init(") || body.contains("ield(") {
            self.statements(body, &[';']);
        }
    }
}
