//! What each statement does. No loop is run and no branch is chosen.

use std::collections::HashMap;
use std::sync::Arc;

use montes_expr::vocabulary::is_among;
use montes_expr::{Kind, outline};

use super::code::{Piece, bracket, enclosed, first_word, is_word, names, pieces, split, words};
use super::expression::formula;
use super::fields::Building;
use super::pending::{Candidate, Claim, Evidence, Pending};
use super::scope::{BlockKind, Scope};
use super::syntax::{
    Header, Target, assignment, changed_names, header, is_formula, starts_with_keyword, without_modifier,
};
use super::value::{Formula, Outcome, Owner, Ring, Value};
use crate::columns::{classify, is_polynomial};
use crate::record::Shape;
use crate::settings::Settings;
use crate::source::MAX_RECORD_BYTES;

/// Statements that are nested more deeply in one line are passed over.
const MAX_NESTING: usize = 16;

/// Blocks that are open beyond this many were never closed, and end.
const MAX_BLOCKS: usize = 64;

/// Written out, the names may grow to this many times the length of the script, and to a megabyte in any case.
const GROWTH: usize = 64;

/// The state of a script, as far as it has been read.
#[derive(Default)]
pub(super) struct Evaluator {
    pub(super) settings: Arc<Settings>,
    pub(super) scope: Scope,
    pub(super) pending: Pending,
    pub(super) evidence: Evidence,
    /// The start of the statement at hand, its line, and the indentation of that line.
    pub(super) statement: String,
    pub(super) line: u64,
    pub(super) indent: usize,
    /// Whether that line is what the system printed, in a transcript.
    pub(super) is_output: bool,
    /// In Python `//` rounds down, where in Julia it makes a fraction.
    pub(super) is_python: bool,
    pub(super) is_magma: bool,
    /// The bytes that names may still add.
    pub(super) allowance: usize,
    /// The number of expressions, and of statements, that are being evaluated.
    pub(super) depth: usize,
    nesting: usize,
    /// The number of fields that have been built or refused.
    pub(super) built: u64,
    /// The vector among the arguments that are being evaluated.
    pub(super) mapped: Option<Owner>,
    /// For each variable in which the elements of a field are written too, as in GP, the degree of that field.
    pub(super) field_degrees: HashMap<String, usize>,
    /// The number of the latest definition.
    owner: Owner,
}

impl Evaluator {
    pub(super) fn new(settings: Arc<Settings>) -> Evaluator {
        Evaluator { settings, allowance: 1 << 20, ..Evaluator::default() }
    }

    pub(super) fn new_owner(&mut self) -> Owner {
        self.owner += 1;
        self.owner
    }

    pub(super) fn offer(&mut self, text: impl Into<String>, shape: Shape, claim: Claim) {
        let (line, owner, is_used) = (self.line, self.owner, self.is_output);
        self.pending.push(Candidate { line, text: text.into(), shape, claim, owner, is_used });
    }

    pub(super) fn offer_fault(&mut self, code: &str, cause: &str, claim: Claim) {
        self.offer(code.chars().take(200).collect::<String>(), Shape::Malformed(cause.into()), claim);
    }

    /// Notes the names that `code` uses, and says whether any has a value.
    fn note_uses(&mut self, code: &str) -> bool {
        let (mut uses, mut last) = (false, None);
        for name in names(code) {
            uses |= self.scope.has_value(name.text);
            if let Some(owner) =
                self.scope.owner(name.text).filter(|&owner| last.replace(owner) != Some(owner))
            {
                self.pending.of(owner).for_each(|candidate| candidate.is_used = true);
            }
        }
        uses
    }

    fn begin(&mut self, code: &str) {
        self.allowance = self.allowance.saturating_add(GROWTH * code.len()).min(2 * MAX_RECORD_BYTES);
        self.statement = code.chars().take(200).collect();
    }

    /// Takes a statement of the script.
    pub(super) fn run(&mut self, code: &str) {
        self.begin(code);
        self.scope.leave_to(MAX_BLOCKS);
        self.execute(code);
    }

    /// Takes an item of a vector that is read as a stream.
    pub(super) fn item(&mut self, code: &str, claim: Claim) {
        self.begin(code);
        self.evidence.has_code |= self.note_uses(code) && code.contains('.');
        let (built, value) = (self.built, self.evaluate(code, &[]));
        if self.built == built {
            self.offer_item(formula(value, code), claim);
        }
    }

    fn offer_item(&mut self, item: Outcome<Formula>, claim: Claim) {
        match item {
            Ok(item) => {
                self.shape_of(&item).into_iter().for_each(|shape| self.offer(&*item.text, shape, claim))
            }
            Err(cause) => self.offer_fault(&self.statement.clone(), &cause, claim),
        }
    }

    /// The vector that `value` is. The items of a list that starts with a polynomial are offered as one.
    fn vector(&mut self, value: &Outcome) -> Option<Value> {
        match value {
            Ok(Value::Vector(owner)) => Some(Value::Vector(*owner)),
            Ok(Value::List(items, _)) if matches!(items.first(), Some(Ok(own)) if is_polynomial(classify(&own.text)) || own.ring.constants.is_some() && own.ring.variables.len() > 1 && !own.is_variable()) =>
            {
                let owner = self.new_owner();
                items.iter().for_each(|item| self.offer_item(item.clone(), Claim::Item));
                Some(Value::Vector(owner))
            }
            _ => None,
        }
    }

    /// What a loop's variable stands for as it runs over `range`.
    pub(super) fn member_of(&mut self, range: &str) -> Value {
        self.note_uses(range);
        let named = names(range)
            .find_map(|name| self.scope.get(name.text).filter(|own| matches!(own, Value::Vector(_))));
        let value = named.cloned().map_or_else(|| self.evaluate(range, &[]), Ok);
        self.vector(&value).unwrap_or(Value::Unknown)
    }

    pub(super) fn bind_all<'a>(&mut self, names: impl IntoIterator<Item = &'a str>, value: &Value) {
        names.into_iter().for_each(|name| self.scope.bind(name, value.clone()));
    }

    fn execute_all(&mut self, code: &str, separators: &[char]) {
        split(enclosed(code, '{').unwrap_or(code), separators)
            .into_iter()
            .for_each(|code| self.execute(code));
    }

    fn execute(&mut self, code: &str) {
        if !code.is_empty() && self.nesting < MAX_NESTING {
            self.nesting += 1;
            self.dispatch(without_modifier(code));
            self.nesting -= 1;
        }
    }

    fn dispatch(&mut self, code: &str) {
        let word = first_word(code);
        self.is_python |= code.contains(".<") || is_among(word, "def from");
        self.bind_all(changed_names(code), &Value::Unknown);
        match (header(code), assignment(code)) {
            (Some(header), _) => self.open_block(&header),
            (_, None) if starts_with_keyword(code) => {
                self.evidence.has_code = true;
                match word {
                    "end" | "until" if !code[word.len()..].starts_with('(') => {
                        self.scope.leave_to(self.scope.depth().saturating_sub(1))
                    }
                    // `print x^2 + 1` is no product.
                    _ => self.only_uses(code),
                }
            }
            (_, None) => self.expression(code),
            // Magma's `F := function(n) … end function`.
            (_, Some((Target::Names(targets), value)))
                if is_among(first_word(value), "function procedure") =>
            {
                self.bind_all(targets, &Value::Unknown);
                self.execute(value);
            }
            (_, Some((Target::Names(targets), value))) => match targets[..] {
                [] => self.expression(code),
                [name] if self.is_equation(name, value) => {
                    self.offer(code, Shape::Polynomial, Claim::Definition)
                }
                _ => self.assign(
                    code,
                    &targets,
                    enclosed(value, '{').filter(|inside| !inside.contains(',')).unwrap_or(value),
                ),
            },
            (_, Some((Target::Update(name, operator), value))) if self.scope.has_value(name) => {
                self.evidence.has_code = true;
                self.assign(code, &[name], &format!("{name} {operator} ({value})"));
            }
            (_, Some((Target::Update(name, _) | Target::PartOf(name), value))) => {
                self.only_uses(value);
                self.pass(code, self.scope.has_value(name));
                self.scope.bind(name, Value::Unknown);
            }
            (_, Some((Target::Function(name, parameters), body))) => {
                self.define_function(code, name, &parameters, body)
            }
        }
    }

    /// Whether `name = value` is an equation for a variable, as `x = x^2 - 1` and `x = 3` are in a list.
    fn is_equation(&self, name: &str, value: &str) -> bool {
        let evidence = &self.evidence;
        self.scope.get(name).is_none()
            && (evidence.is_list || !evidence.has_code && !evidence.has_field)
            && !value.starts_with('\'')
            && (name == "x" || names(value).any(|used| used.text == name))
            && outline(value)
                .is_some_and(|own| own.variable.map_or(!value.contains(','), |variable| variable == name))
    }

    /// Takes code whose value does not matter.
    fn only_uses(&mut self, code: &str) {
        self.evidence.has_code |= self.note_uses(code);
        self.evaluate(code, &[]).ok();
    }

    /// Gives the names in `targets` the value of `code`: a ring and its generators, or the items of a tuple.
    fn assign(&mut self, statement: &str, targets: &[&str], code: &str) {
        let (built, uses) = (self.built, self.note_uses(code));
        let is_tuple =
            targets.len() > 1 && split(code, &[',']).len() == targets.len() && !statement.contains('<');
        let value = if is_tuple {
            self.evaluate(&format!("[{code}]"), &[])
        } else {
            self.evaluate(code, &targets[1..])
        };
        self.evidence.has_code |= uses && (self.built > built || matches!(value, Ok(Value::Vector(_))));
        match (value, targets) {
            (Ok(Value::Ring(ring)), _) => {
                self.evidence.has_code |= ring.constants.is_some() && self.built == built;
                let mut generators = ring.generators().into_iter();
                let is_variable =
                    ring.rank == 0 && ring.constants.as_ref().is_some_and(|field| field.is_variable);
                // `K<x> := NumberField(x^2 + 1)` is common in a list, whose next line has x again.
                for name in targets[1..].iter().filter(|_| !is_variable) {
                    self.scope.bind(name, generators.next().map_or(Value::Unknown, Value::Formula));
                }
                self.scope.bind(targets[0], Value::Ring(ring));
            }
            (Ok(Value::List(items, _)), [_, _, ..]) if items.len() == targets.len() => {
                for (name, item) in targets.iter().zip(items.iter()) {
                    self.define(statement, name, item.clone().map(Value::Formula), uses);
                }
            }
            _ if self.built > built => self.bind_all(targets.iter().copied(), &Value::Unknown),
            (_, [name])
                if self.scope.is_inside(BlockKind::Loop) && names(code).any(|used| used.text == *name) =>
            {
                self.scope.bind(name, Value::Unknown);
            }
            (value, [name]) => self.define(statement, name, value, uses),
            _ => {
                self.pass(statement, uses);
                self.bind_all(targets.iter().copied(), &Value::Unknown);
            }
        }
    }

    /// Gives `name` a value that is no ring. A polynomial is offered as a record.
    fn define(&mut self, statement: &str, name: &str, value: Outcome, uses: bool) {
        if let Some(vector) = self.vector(&value) {
            return self.scope.bind(name, vector);
        }
        let owner = self.new_owner();
        match formula(value.clone(), name) {
            Ok(own) if own.is_variable() && (uses || statement.contains(['(', '.', '\''])) => {}
            Ok(own) => {
                self.evidence.has_polynomial |=
                    own.text.contains(char::is_alphabetic) && !own.text.starts_with('[');
                self.shape_of(&own)
                    .into_iter()
                    .for_each(|shape| self.offer(&*own.text, shape, Claim::Definition));
            }
            Err(_) => self.pass(statement, uses),
        }
        self.scope.define(name, value.unwrap_or(Value::Unknown), owner);
    }

    /// Passes a statement that gives no polynomial. Unless it `uses` a name, it may be a mistake in a list.
    fn pass(&mut self, statement: &str, uses: bool) {
        self.evidence.has_code |= uses;
        match outline(statement) {
            _ if self.evidence.has_code => {}
            Some(_) => self.offer_fault(statement, "this line gives no polynomial", Claim::Doubtful),
            // The parser's own message points at the cause.
            None => self.offer(statement, Shape::Polynomial, Claim::Doubtful),
        }
    }

    /// Takes a statement that assigns nothing.
    fn expression(&mut self, code: &str) {
        let (built, uses) = (self.built, self.note_uses(code));
        let value = self.evaluate(code, &[]);
        if self.built > built || matches!(value, Ok(Value::Ring(_))) {
            self.evidence.has_code |= uses;
            return;
        }
        // `c.reverse()`, `Append(~c, 1)`, `push!(c, 1)` and `listput(c, 1)` may change a list.
        let is_changed = |name: &Piece| {
            name.follows(&['~'])
                || name.before.ends_with("!(")
                || name.before.is_empty() && name.precedes(".")
                || code.starts_with("list")
        };
        let lists: Vec<_> = names(code)
            .filter(|name| is_changed(name) && matches!(self.scope.get(name.text), Some(Value::List(..))))
            .collect();
        self.bind_all(lists.iter().map(|name| name.text), &Value::Unknown);
        let is_meant = |own: &Formula| {
            classify(&own.text) == Kind::Expression
                || !uses && is_formula(&own.text) && own.text.contains(char::is_alphabetic)
        };
        let shown = formula(value, code).ok().filter(|own| is_meant(own) && !is_word(code));
        match shown.and_then(|own| Some((self.shape_of(&own)?, own))) {
            // A script prints it. Where nothing is built, it is what the user is after.
            Some((shape, own)) => {
                self.evidence.has_code |= uses;
                let (owner, is_printed) = (self.new_owner(), self.evidence.has_code);
                self.offer(&*own.text, shape, Claim::Definition);
                self.pending.of(owner).for_each(|candidate| candidate.is_used = is_printed);
            }
            // An element is no sign that the lines around it are a script.
            None if uses && self.evidence.has_field && !is_word(code) && outline(code).is_some() => {}
            None => self.pass(code, uses),
        }
    }

    fn open_block(&mut self, header: &Header<'_>) {
        let Header { keyword, condition, body, is_indented } = *header;
        let (indent, depth) = (is_indented.then_some(self.indent), self.scope.depth());
        self.evidence.has_code = true;
        self.is_python |= is_indented;
        if is_among(keyword, "def function procedure intrinsic") {
            let inside = condition
                .find('(')
                .and_then(|open| bracket(&condition[open..]))
                .map_or("", |(inside, _)| inside);
            self.scope.bind(first_word(condition), Value::Unknown);
            self.scope.enter(BlockKind::Local { generic: !inside.is_empty() }, indent);
            let parameters = split(inside, &[',', ';', ':']);
            self.bind_all(
                parameters.iter().map(|text| first_word(text.trim_start_matches(['~', '*']))),
                &Value::Unknown,
            );
        } else if keyword == "for" {
            let sign = pieces(condition).find(|piece| piece.depth == 0 && is_among(piece.text, "in = ∈"));
            let (variables, range) = sign.map_or((condition, ""), |sign| (sign.before, sign.after));
            let member = self.member_of(range);
            self.scope.enter(BlockKind::Loop, indent);
            self.bind_all(words(variables), &member);
        } else {
            if !is_indented && is_among(keyword, "else elif elseif catch finally") {
                self.scope.leave_to(depth.saturating_sub(1));
            }
            self.only_uses(condition);
            self.scope.enter(
                if is_among(keyword, "while repeat") { BlockKind::Loop } else { BlockKind::Branch },
                indent,
            );
        }
        self.execute(body);
        // Julia's `if c f = 1 end`, in one line.
        if condition.ends_with(" end") {
            self.scope.leave_to(depth);
            self.bind_all(
                names(condition).filter(|name| name.precedes("= ")).map(|name| name.text),
                &Value::Unknown,
            );
        }
    }

    /// Follows GP's `for(i = 1, n, …)`, `vector(n, i, …)`, `if(…)` or `my(…)`. Says whether `function` is one.
    pub(super) fn gp_block(&mut self, function: &str, inside: &str) -> bool {
        let (arguments, depth) = (split(inside, &[',']), self.scope.depth());
        let variable = match arguments[..] {
            _ if is_among(function, "my local") => {
                self.execute_all(inside, &[',']);
                return true;
            }
            [_, name, _] if is_word(name) && is_among(function, "foreach fordiv vector vectorv") => name,
            [first, _, ..]
                if is_among(function, "for forprime forstep forvec forcomposite parfor sum prod")
                    && first.contains('=') =>
            {
                first_word(first)
            }
            [_, _, ..] if is_among(function, "if while until") => "_",
            _ => return false,
        };
        self.evidence.has_code = true;
        let (head, bodies) = arguments.split_at(if function == "if" { 1 } else { arguments.len() - 1 });
        let member = if function == "foreach" { self.member_of(head[0]) } else { Value::Unknown };
        head.iter().for_each(|code| self.only_uses(code));
        let before = self.scope.get(variable).cloned();
        for body in bodies {
            self.scope.enter(if function == "if" { BlockKind::Branch } else { BlockKind::Loop }, None);
            self.scope.bind(variable, member.clone());
            self.execute_all(body, &[';']);
            self.scope.leave_to(depth);
        }
        // The variable of a loop is its own.
        self.scope.bind(
            variable,
            before.unwrap_or(Value::Formula(Formula::new(variable, &Ring::free(Some(variable))))),
        );
        true
    }

    /// Takes `f(x) = x^2 + 1`, which is a polynomial, or any other function.
    fn define_function(&mut self, statement: &str, name: &str, parameters: &[&str], body: &str) {
        let (uses, depth) = (self.note_uses(body), self.scope.depth());
        let is_simple = !body.contains(['{', ';']) || outline(body).is_some();
        // In GP its body is the rest of the line.
        let block = (BlockKind::Local { generic: !parameters.is_empty() }, Some(self.indent));
        self.scope.enter(block.0, block.1);
        if let [parameter] = *parameters
            && is_simple
            && !self.scope.has_value(parameter)
            && !names(body).any(|own| Building::of(own.text).is_some())
            && let Ok(Value::Formula(own)) = self.evaluate(body, &[])
            && outline(&own.text).map_or(parameter == "x", |own| {
                own.variable.is_some_and(|variable| variable == parameter || !variable.is_ascii())
            })
        {
            self.scope.leave_to(depth);
            return self.define(statement, name, Ok(Value::Formula(own)), uses);
        }
        self.scope.leave_to(depth);
        self.pass(statement, uses);
        self.scope.bind(name, Value::Unknown);
        self.scope.enter(block.0, block.1);
        self.bind_all(parameters.iter().copied(), &Value::Unknown);
        if is_simple {
            self.evaluate(body, &[]).ok();
        } else {
            self.execute_all(body, &[';']);
        }
    }
}
