//! The calls that build a number field, an extension or a curve, and the record that each gives.

use montes_expr::vocabulary::{Constructor, is_among, is_usual_variable};
use montes_expr::{outline, parse_named};

use super::Evaluator;
use super::calls::{Call, adjoin};
use super::code::{is_word, split, words};
use super::expression::formula;
use super::pending::Claim;
use super::scope::BlockKind;
use super::value::{Constants, Formula, Kind, Outcome, Owner, Ring, Value};
use crate::names::listed;
use crate::record::Shape;

/// What a function builds.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Building {
    /// The field of a polynomial.
    Field,
    /// The same in GP, where the polynomial's variable also names its root.
    GpField,
    /// The field of a number, as `CyclotomicField` does.
    Named,
    /// An order, of a field or of a polynomial.
    Order,
    /// An extension of the field that is its first argument.
    Extension,
    /// The plane curve of an equation.
    Curve,
    /// The curve y² + h·y = f.
    Hyperelliptic,
    /// The curve of the coefficients `[a1, a2, a3, a4, a6]` or `[a4, a6]`.
    Elliptic,
}

const BUILDINGS: [(Building, &str); 8] = [
    (Building::Field, "NumberField number_field root_field"),
    (Building::GpField, "nfinit bnfinit nfdisc nfbasis"),
    (Building::Named, "CyclotomicField cyclotomic_field QuadraticField quadratic_field"),
    (Building::Order, "MaximalOrder EquationOrder RingOfIntegers maximal_order equation_order round_two"),
    (Building::Extension, "extension ext rnfinit rnfdisc rnfbasis rnfpseudobasis rnfhnfbasis rnfequation"),
    (Building::Curve, "FunctionField function_field Curve curve plane_curve AffinePlaneCurve"),
    (Building::Hyperelliptic, "HyperellipticCurve hyperelliptic_curve hyperellcharpoly"),
    (Building::Elliptic, "EllipticCurve elliptic_curve"),
];

impl Building {
    pub(super) fn of(function: &str) -> Option<Building> {
        BUILDINGS.iter().find(|(_, names)| is_among(function, names)).map(|&(building, _)| building)
    }
}

impl Evaluator {
    /// Answers the field that `call` builds, and gives it.
    pub(super) fn build(&mut self, building: Building, call: &Call) -> Outcome {
        let mut operands = call.operands();
        let mut ground = call.ring().cloned().unwrap_or_default();
        // In GP, the polynomial of the ground field may stand for it.
        if building == Building::Extension && call.ring().is_none() {
            match operands.next().map(|own| formula(own.value.clone(), own.code)) {
                Some(Ok(own)) if !own.is_variable() => ground = Self::number_field(&own, None, true, 0),
                // It may be a p-adic field, beside the fields that the script is about.
                _ if self.evidence.has_field => return Err("its ground field is not known".into()),
                _ => return Err(self.refuse("its ground field is not known".into())),
            }
        }
        let (subject, is_reduced) = match operands.next().map(|own| (own.value.clone(), own.code)) {
            None => return call.ring().cloned().map(Value::Ring).ok_or("it builds no field".into()),
            Some((Ok(Value::Vector(owner)), _)) if ground.constants.is_none() => {
                self.evidence.has_field = true;
                self.pending.of(owner).for_each(|candidate| candidate.claim = Claim::Sure);
                return Ok(Value::Unknown);
            }
            // The flag of `bnfinit(K, 1)`, or the primes of `K.maximal_order(2)`.
            Some(_) if call.ring().is_some() && matches!(building, Building::GpField | Building::Order) => {
                return Ok(Value::Ring(ground));
            }
            Some((Ok(Value::Reduced(own)), _)) => (Ok(own), true),
            // GP's `[f, primes]`, and Magma's `Curve(A, [f])`.
            Some((Ok(Value::List(items, _)), _))
                if building != Building::Elliptic
                    && (items.len() == 1 || building == Building::GpField)
                    && matches!(items.first(), Some(Ok(own)) if !own.ring.variables.is_empty()) =>
            {
                (items[0].clone(), false)
            }
            Some((_, code))
                if is_word(code) && self.scope.get(code).is_none() && !is_usual_variable(code) =>
            {
                (Err(format!("{} is a name that was given no polynomial", listed([code]))), false)
            }
            Some((value, code)) => (formula(value, code), false),
        };
        let subject = subject.and_then(|own| Ok(Formula::new(&own.text, &ground.join(&own.ring)?)));
        let is_finite = subject.as_ref().is_ok_and(|own| own.ring.kind() == Some(Kind::Finite));
        let is_of_polynomial =
            subject.as_ref().is_ok_and(|own| !own.ring.variables.is_empty() && !own.is_variable());
        let is_constant_extension =
            is_finite && subject.as_ref().is_ok_and(|own| own.ring.variables.len() < 2);
        match building {
            Building::Order if !is_of_polynomial => {
                return Err("it is an order of a field that is not known".into());
            }
            Building::Elliptic if !is_finite => {
                return Err("an elliptic curve is read only over a finite field".into());
            }
            Building::Extension if is_constant_extension => return Ok(extend_finite(&subject?, call)),
            _ => {}
        }
        let built =
            subject.and_then(|own| self.answer(building, equation(building, own, call)?, call, is_reduced));
        built.map_err(|cause| self.refuse(cause))
    }

    /// Reports that the statement builds a field which cannot be read, and gives back the `cause`.
    pub(super) fn refuse(&mut self, cause: String) -> String {
        // A function builds nothing until it is called.
        if !self.scope.is_inside(BlockKind::Local { generic: true }) {
            let in_loop = self.scope.is_inside(BlockKind::Loop);
            let advice = if in_loop { "; loops are not run, so give a family with --for" } else { "" };
            self.evidence.has_field = true;
            self.offer_fault(
                &self.statement.clone(),
                &format!("this field cannot be read: {cause}{advice}"),
                Claim::Sure,
            );
        }
        self.built += 1;
        cause
    }

    fn answer(&mut self, building: Building, subject: Formula, call: &Call, is_reduced: bool) -> Outcome {
        let is_curve = matches!(building, Building::Curve | Building::Hyperelliptic | Building::Elliptic)
            || building == Building::Extension
                && subject.ring.constants.is_none()
                && call.ring().is_some_and(|ring| ring.rank > 0);
        let over = self.ground_of(&subject, is_curve).ok_or_else(|| match subject.ring.kind() {
            Some(Kind::Finite) => {
                let name = call.operands().next().map(|own| own.code);
                format!(
                    "{} has a value in one variable over a finite field, and so defines no curve",
                    listed(name)
                )
            }
            _ => "its ground field is none of Q, a field over Q with a known polynomial, and GF(q)(t)".into(),
        })?;
        let (owner, outline) = (self.new_owner(), outline(&subject.text));
        let variable = outline.and_then(|own| own.variable);
        let is_variable = building == Building::GpField || variable.is_some() && call.letter() == variable;
        let is_absolute = over.is_none() && !is_curve;
        if let Some(outline) = outline.filter(|_| is_variable) {
            self.field_degrees.insert(variable.unwrap_or("x").into(), outline.degree);
        }
        if let Some(ground) = &subject.ring.constants {
            self.pending.of(ground.owner).for_each(|candidate| candidate.is_used = true);
        }
        (self.evidence.has_field, self.built) = (true, self.built + 1);
        self.evidence.has_extension |= !is_absolute;
        let polynomial = |text: &str| parse_named(text, None).ok().map(|named| named.polynomial);
        let is_given = is_absolute
            && self.settings.over.as_ref().is_some_and(|over| {
                polynomial(over).is_some_and(|over| Some(over) == polynomial(&subject.text))
            });
        if !is_given && (self.pending.is_new(&subject.text, over.as_deref()) || self.evidence.is_only_list())
        {
            // The generator's name is kept, since `ideal` reads elements in it.
            let named = call
                .generators
                .first()
                .filter(|name| is_absolute && **name != "_")
                .map(|name| format!("K.<{name}> = {}", subject.text));
            let claim = if is_absolute && self.settings.is_relative { Claim::Ground } else { Claim::Sure };
            self.offer(named.as_deref().unwrap_or(&subject.text), Shape::over(over), claim);
        }
        if is_absolute && !is_reduced {
            return Ok(Value::Ring(Self::number_field(&subject, call.letter(), is_variable, owner)));
        }
        let letter = call.letter().or(variable.filter(|_| is_variable)).unwrap_or("b");
        Ok(Value::Ring(Ring::other(letter, is_variable, owner)))
    }

    /// The ground field that the record of `subject` names, if it can be a record. Over Q it names none.
    pub(super) fn ground_of(&self, subject: &Formula, is_curve: bool) -> Option<Option<String>> {
        let (variables, given) = (&subject.ring.variables, self.settings.over.as_deref());
        // Of the two variables of a plane curve, --over may choose the one of the ground field.
        let is_chosen = |name: &&String| given.is_some_and(|over| words(over).last() == Some(name.as_str()));
        // Where no ring puts the variables in order, as in GP, it is t or else x.
        let usual = ["t", "x"].iter().find_map(|usual| variables.iter().find(|name| name == usual));
        let variable = variables
            .iter()
            .find(is_chosen)
            .or(usual.filter(|_| subject.ring.rank == 0))
            .or(variables.first());
        match subject.ring.constants.as_deref() {
            None if is_curve && given.is_none() => Some(Some(format!("Q({})", variable?))),
            None => Some(None),
            Some(Constants { kind: Kind::Finite, text, .. }) if variables.len() > 1 => {
                Some(Some(format!("{text}({})", variable?)))
            }
            Some(Constants { kind: Kind::NumberField, text, .. }) if !is_curve => Some(Some(text.clone())),
            Some(_) => None,
        }
    }

    /// The field of `polynomial`, whose root is called `letter`, or else as the variable if it `is_variable`.
    pub(super) fn number_field(
        polynomial: &Formula,
        letter: Option<&str>,
        is_variable: bool,
        owner: Owner,
    ) -> Ring {
        let variable = outline(&polynomial.text).and_then(|own| own.variable).unwrap_or("x");
        let letter = if is_variable { variable } else { letter.unwrap_or("a") };
        let kind = if polynomial.ring.constants.is_none() { Kind::NumberField } else { Kind::Other };
        let text = format!("K.<{letter}> = {}", polynomial.text);
        Ring::of(Constants { kind, text, letter: letter.into(), is_variable, owner })
    }

    /// How a polynomial that builds no field is offered, unless it is an element or has no ground field.
    pub(super) fn shape_of(&self, formula: &Formula) -> Option<Shape> {
        let over = self.ground_of(formula, false)?;
        let is_over_field = formula.ring.kind() == Some(Kind::NumberField);
        let is_element = is_over_field && (formula.ring.variables.is_empty() || !self.settings.is_relative);
        (!is_element && !self.is_element(&formula.text)).then(|| Shape::over(over))
    }

    /// Whether a polynomial is rather an element of a field that was built, as in GP.
    fn is_element(&self, text: &str) -> bool {
        if !self.evidence.has_field || self.evidence.is_only_list() {
            return false;
        }
        let Some((name, degree)) = outline(text).and_then(|own| Some((own.variable?, own.degree))) else {
            return false;
        };
        let is_declared = self.scope.get(name).is_some() || is_usual_variable(name);
        self.field_degrees.get(name).is_some_and(|&of_field| degree < of_field)
            || self.evidence.has_code && !is_declared
    }
}

/// The polynomial of the field that `call` builds from its first operand, `subject`.
fn equation(building: Building, subject: Formula, call: &Call) -> Outcome<Formula> {
    let (text, mut ring) = (&subject.text, subject.ring.clone());
    if !matches!(building, Building::Hyperelliptic | Building::Elliptic) {
        let is_named = Constructor::of(call.function).is_some_and(|own| own != Constructor::OfPolynomial);
        return Ok(if is_named {
            Formula::new(&format!("{}({text})", call.function), &ring)
        } else {
            subject
        });
    }
    let wanted = if building == Building::Elliptic { 2 } else { 1 };
    if ring.variables.len() + wanted != 2 {
        return Err("its coefficients must lie in a finite field".into());
    }
    ring = adjoin(&ring, &[], &[], Some(wanted));
    let (x, y) = (&ring.variables[0], &ring.variables[1]);
    let items =
        text.strip_prefix('[').and_then(|list| list.strip_suffix(']')).map(|list| split(list, &[',']));
    let mut formulas = call.formulas()?;
    formulas.extend(call.keyword("h")?);
    let (f, h) = match (items.as_deref(), formulas.get(1)) {
        (Some([a, b]), None) if wanted == 2 => (format!("{x}^3 + ({a})*{x} + ({b})"), "0".into()),
        (Some([a1, a2, a3, a4, a6]), None) if wanted == 2 => {
            (format!("{x}^3 + ({a2})*{x}^2 + ({a4})*{x} + ({a6})"), format!("({a1})*{x} + ({a3})"))
        }
        (Some([f, h]), None) => (f.to_string(), h.to_string()),
        (None, h) if wanted == 1 => (text.to_string(), h.map_or("0".into(), |h| h.text.to_string())),
        _ => return Err("expected f and h, or 2 or 5 coefficients".into()),
    };
    let ring = formulas.iter().try_fold(ring.clone(), |ring, own| ring.join(&own.ring))?;
    Ok(Formula::new(&format!("{y}^2 + ({h})*{y} - ({f})"), &ring))
}

/// The extension of a prime field by the polynomial or the degree `subject`.
fn extend_finite(subject: &Formula, call: &Call) -> Value {
    let order =
        subject.ring.constants.as_ref().and_then(|field| field.text.strip_prefix("GF(")?.split_once(", "));
    let (Some((p, rest)), Some(outline)) = (order, outline(&subject.text)) else { return Value::Unknown };
    let letter = call.letter().unwrap_or("w");
    let text = match outline.degree {
        _ if rest.contains(',') => return Value::Unknown,
        0 => format!("GF({p}, {}, {letter})", subject.text),
        degree => format!("GF({p}, {degree}, {letter}, modulus={})", subject.text),
    };
    Value::Ring(Ring::finite(text, letter))
}
