//! What each statement does: give a name a value, build a field, or nothing that matters here.

use std::collections::HashMap;

use montes_expr::vocabulary::{Constructor, is_usual_variable};
use montes_expr::{Kind, Outline, outline};

use super::code::{bracket, enclosed, first_word, is_word, names, pieces, split};
use super::fields::{Construction, Subject, derivation, item_of_vector, reduced};
use super::pending::{Candidate, Claim, Evidence, Pending};
use super::resolve::Resolver;
use super::scope::{BlockKind, Owner, Scope, Value};
use super::syntax::is_formula;
use crate::columns::{classify, is_polynomial};
use crate::record::Shape;

/// Fields inside more brackets than this are not looked for, which keeps the work linear.
const MAX_NESTED: usize = 32;

/// The state of a script, as far as it has been read.
#[derive(Default)]
pub(super) struct Meaning {
    pub(super) scope: Scope,
    pub(super) resolver: Resolver,
    pub(super) pending: Pending,
    pub(super) evidence: Evidence,
    /// The line of the statement at hand.
    pub(super) line: u64,
    /// Whether that line is what the system printed, in the record of a session.
    pub(super) is_output: bool,
    /// The number of the latest definition.
    owner: Owner,
    /// For each variable in which the elements of a field are written too, as in GP, the degree of that field.
    field_degrees: HashMap<String, usize>,
}

impl Meaning {
    pub(super) fn new_owner(&mut self) -> Owner {
        self.owner += 1;
        self.owner
    }

    pub(super) fn offer(&mut self, text: impl Into<String>, shape: Shape, claim: Claim) {
        let (line, owner) = (self.line, self.owner);
        self.pending.push(Candidate {
            line,
            text: text.into(),
            shape,
            claim,
            owner,
            is_used: self.is_output,
        });
    }

    pub(super) fn offer_fault(&mut self, code: &str, cause: &str, claim: Claim) {
        self.offer(code.chars().take(200).collect::<String>(), Shape::Malformed(cause.into()), claim);
    }

    /// Notes the names that `code` uses, and says whether any has a value.
    pub(super) fn note_uses(&mut self, code: &str) -> bool {
        let (mut uses, mut last) = (false, None);
        for name in names(code) {
            uses |= self.scope.has_value(name.text);
            if let Some(&(Value::Formula(_, owner) | Value::Vector(owner))) = self.scope.get(name.text)
                && last.replace(owner) != Some(owner)
            {
                self.pending.of(owner).for_each(|candidate| candidate.is_used = true);
            }
        }
        uses
    }

    /// Answers the fields that `code` builds. Gives `None` if it builds none, else whether it is just one field.
    pub(super) fn build_fields(&mut self, code: &str, generator: Option<&str>) -> Option<bool> {
        if let Some(function) = derivation(code) {
            self.refuse_field(code, &format!("{function} is not run"));
            return Some(false);
        }
        let mut found = None;
        let depth = self.scope.depth();
        for piece in pieces(code).filter(|piece| piece.depth < MAX_NESTED) {
            if Constructor::of(piece.text).is_some() && piece.precedes("(") && bracket(piece.after).is_none()
            {
                self.refuse_field(code, "a bracket is never closed");
                found = Some(false);
                break;
            }
            let Some(construction) = Construction::at(&piece, &self.scope) else { continue };
            if found.replace(construction.is_whole).is_none() {
                self.bind_local_names(code);
            }
            match construction.subject(&self.scope, &mut self.resolver) {
                Ok(Subject::Polynomial(text)) => self.answer(&construction, text, generator),
                Ok(Subject::Item(owner)) => {
                    self.evidence.has_field = true;
                    self.pending.of(owner).for_each(|candidate| candidate.claim = Claim::Sure);
                }
                Ok(Subject::Known) => {}
                // A function builds nothing until it is called.
                Err(_) if self.scope.is_inside(BlockKind::Local { generic: true }) => {}
                Err(cause) => {
                    let advice = match self.scope.is_inside(BlockKind::Loop) {
                        true => "; loops are not run, so give a family with --for",
                        false => "",
                    };
                    self.refuse_field(code, &format!("{cause}{advice}"));
                }
            }
        }
        self.scope.leave_to(depth);
        found
    }

    /// Reports that `code` builds a field which cannot be read.
    fn refuse_field(&mut self, code: &str, cause: &str) {
        self.evidence.has_field = true;
        self.offer_fault(code, &format!("this field cannot be read: {cause}"), Claim::Sure);
    }

    fn answer(&mut self, construction: &Construction<'_>, text: String, generator: Option<&str>) {
        self.evidence.has_field = true;
        if let Some(outline) = outline(&text)
            && (construction.keeps_variable() || generator.is_some() && generator == outline.variable)
        {
            self.field_degrees.insert(outline.variable.unwrap_or("x").into(), outline.degree);
        }
        if self.pending.is_new(&text) || self.evidence.is_only_list() {
            // The generator's name is kept, since `ideal` reads elements in it.
            let named = generator
                .filter(|name| construction.is_whole && *name != "_")
                .map(|name| format!("K.<{name}> = {text}"));
            self.offer(named.unwrap_or(text), Shape::Polynomial, Claim::Sure);
        }
    }

    /// Opens a block with the names that an expression binds for itself, as `[… for f in v]` and `f -> …` do.
    fn bind_local_names(&mut self, code: &str) {
        let is_function = pieces(code).any(|piece| piece.text == "lambda" || piece.precedes("->"));
        let is_gp_vector = names(code).any(|name| name.text.starts_with("vector") && name.precedes("("));
        let listed = pieces(code).find(|piece| piece.text == "in" && piece.precedes("["));
        let listed =
            listed.and_then(|piece| Some(&piece.after[..piece.after.len() - bracket(piece.after)?.1.len()]));
        let listed = listed.filter(|list| pieces(list).all(|piece| piece.text != "in"));
        let vector = self.vector_in(code).or_else(|| self.vector(listed?.trim()));
        self.scope.enter(BlockKind::Local { generic: is_function && vector.is_none() }, None);
        for piece in pieces(code).filter(|piece| piece.is_word) {
            let is_local = piece.precedes("in ")
                || piece.precedes("->")
                || piece.precedes("<-")
                || piece.is_keyword_argument()
                || piece.before.trim_end().ends_with("lambda")
                || piece.before.trim_end().trim_end_matches('(').ends_with("for")
                || is_gp_vector && piece.follows(&[',']) && piece.precedes(",");
            if is_local {
                self.scope.bind(piece.text, vector.map_or(Value::Unknown, Value::Vector));
            }
        }
    }

    /// The first vector of polynomials that `code` names.
    fn vector_in(&self, code: &str) -> Option<Owner> {
        names(code).find_map(|name| {
            if let Value::Vector(owner) = self.scope.get(name.text)? { Some(*owner) } else { None }
        })
    }

    /// What a loop's variable stands for as it runs over `range`.
    pub(super) fn member_of(&mut self, range: &str) -> Value {
        self.note_uses(range);
        self.vector_in(range).or_else(|| self.vector(range.trim())).map_or(Value::Unknown, Value::Vector)
    }

    /// Offers the items of `code`, if it is a list with a polynomial in it.
    fn vector(&mut self, code: &str) -> Option<Owner> {
        let inside = enclosed(code, '[').or(enclosed(code, '('))?.trim_matches('*');
        let items = split(split(inside, &['|']).last()?, &[',']);
        let first = self.resolver.resolve(items[0], &self.scope).ok()?;
        if !is_polynomial(classify(&first)) || items.len() < 2 && code.starts_with('(') {
            return None;
        }
        let owner = self.new_owner();
        items.into_iter().filter(|item| !item.is_empty()).for_each(|item| self.item(item, Claim::Item));
        Some(owner)
    }

    /// Offers an item of a vector.
    pub(super) fn item(&mut self, code: &str, claim: Claim) {
        self.resolver.allow_for(code);
        self.evidence.has_code |= self.note_uses(code) && code.contains('.');
        if self.build_fields(code, None).is_some() {
            return;
        }
        match self.resolver.resolve(code, &self.scope) {
            Ok(text) if self.is_element(&text) => {}
            Ok(text) => self.offer(text, Shape::Polynomial, claim),
            Err(cause) => self.offer_fault(code, &cause, claim),
        }
    }

    /// Whether a polynomial is rather an element of a field that was built.
    fn is_element(&self, text: &str) -> bool {
        if !self.evidence.has_field || self.evidence.is_only_list() {
            return false;
        }
        let Some(Outline { variable: Some(name), degree, .. }) = outline(text) else { return false };
        let is_declared = matches!(self.scope.get(name), Some(Value::Variable)) || is_usual_variable(name);
        self.field_degrees.get(name).is_some_and(|&of_field| degree < of_field)
            || self.evidence.has_code && !is_declared
    }

    /// Gives the names in `targets` the value of `code`. The first is a field or a ring, and the others its generators.
    pub(super) fn assign(&mut self, statement: &str, targets: &[&str], code: &str) {
        if let Some(value) = self.scope.declared(code, &targets[1..]) {
            for (place, name) in targets.iter().enumerate() {
                let value = if place == 0 && !(targets.len() > 1 && code.contains("gen")) {
                    value.clone()
                } else {
                    Value::Variable
                };
                if matches!(value, Value::Variable) {
                    self.resolver.variable = (*name).into();
                }
                self.scope.bind(name, value);
            }
            return;
        }
        if let values @ [_, _, ..] = &split(enclosed(code, '(').unwrap_or(code), &[','])[..]
            && values.len() == targets.len()
            && !statement.contains('<')
        {
            // All values are taken before any name has its new one, as in `a, b = b, a`.
            let values: Vec<Value> =
                targets.iter().zip(values).map(|(name, code)| self.value(statement, &[name], code)).collect();
            return targets.iter().zip(values).for_each(|(name, value)| self.scope.bind(name, value));
        }
        let value = self.value(statement, targets, code);
        let is_field = matches!(value, Value::Field);
        self.scope.bind(targets[0], value);
        // `K<x> := NumberField(x^2 + 1)` is common in a list, whose next line has x again.
        for name in
            targets[1..].iter().filter(|name| !is_field || names(code).all(|used| used.text != **name))
        {
            self.scope.bind(name, Value::Unknown);
        }
    }

    /// The value that `code` gives the first of `targets`.
    fn value(&mut self, statement: &str, targets: &[&str], code: &str) -> Value {
        let uses = self.note_uses(code);
        let generator = targets.get(1).copied();
        let built = self.build_fields(code, generator);
        let value = match (built, targets) {
            (Some(true), _) => Value::Field,
            (Some(false), _) => Value::Unknown,
            (None, [name]) => self.define(statement, name, code, uses),
            (None, _) => {
                self.pass(statement, uses);
                Value::Unknown
            }
        };
        self.evidence.has_code |= uses && built.is_some();
        value
    }

    /// The value of `code`, which builds no field. If it is a formula, it is offered as a record.
    fn define(&mut self, statement: &str, name: &str, code: &str, uses: bool) -> Value {
        let is_stepped = self.scope.is_inside(BlockKind::Loop) && names(code).any(|used| used.text == name);
        let known = match self.scope.get(code) {
            _ if is_stepped => Some(Value::Unknown),
            Some(same @ (Value::Field | Value::Reduced(_))) => Some(same.clone()),
            _ => item_of_vector(code, &self.scope).map(Value::Vector),
        };
        if let Some(value) = known.or_else(|| self.vector(code).map(Value::Vector)) {
            self.evidence.has_code |= uses;
            return value;
        }
        let argument = reduced(code);
        match self.resolver.resolve(argument.unwrap_or(code), &self.scope) {
            Ok(text) if argument.is_none() => {
                let owner = self.new_owner();
                self.evidence.has_polynomial |= text.contains(char::is_alphabetic) && !text.starts_with('[');
                if !self.is_element(&text) {
                    self.offer(text.as_str(), Shape::Polynomial, Claim::Definition);
                }
                Value::Formula(text.into(), owner)
            }
            resolved => {
                self.pass(statement, uses);
                resolved.map_or(Value::Unknown, |text| Value::Reduced(text.into()))
            }
        }
    }

    /// Passes a statement that gives no polynomial. Unless it `uses` a name, it may be a mistake in a list.
    pub(super) fn pass(&mut self, statement: &str, uses: bool) {
        self.evidence.has_code |= uses;
        if !self.evidence.has_code {
            match outline(statement) {
                Some(_) => self.offer_fault(statement, "this line gives no polynomial", Claim::Doubtful),
                // The parser's own message points at the cause.
                None => self.offer(statement, Shape::Polynomial, Claim::Doubtful),
            }
        }
    }

    /// Takes a statement that assigns nothing.
    pub(super) fn expression(&mut self, code: &str) {
        let uses = self.note_uses(code);
        if self.build_fields(code, None).is_some() {
            self.evidence.has_code |= uses;
            return;
        }
        self.forget_changed_lists(code);
        let text = self.resolver.resolve(code, &self.scope).ok();
        match text.filter(|text| {
            classify(text) == Kind::Expression
                || !uses && is_formula(text) && text.contains(char::is_alphabetic)
        }) {
            // A script prints it. Where nothing is built, it is what the user is after.
            Some(text) if !is_word(code) && !self.is_element(&text) => {
                self.evidence.has_code |= uses;
                let owner = self.new_owner();
                self.offer(text, Shape::Polynomial, Claim::Definition);
                let is_printed = self.evidence.has_code;
                self.pending.of(owner).for_each(|candidate| candidate.is_used = is_printed);
            }
            // An element is no sign that the lines around it are a script.
            _ if uses && self.evidence.has_field && !is_word(code) && outline(code).is_some() => {}
            _ => self.pass(code, uses),
        }
    }

    /// Forgets the lists that `c.reverse()`, `Append(~c, 1)` or `push!(c, 1)` may change.
    fn forget_changed_lists(&mut self, code: &str) {
        for name in names(code) {
            let may_change = name.follows(&['~'])
                || name.before.ends_with("!(")
                || name.before.is_empty() && name.precedes(".")
                || first_word(code).starts_with("list");
            if may_change
                && matches!(self.scope.get(name.text), Some(Value::Formula(text, _)) if text.starts_with('['))
            {
                self.scope.bind(name.text, Value::Unknown);
            }
        }
    }
}
