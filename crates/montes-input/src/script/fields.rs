//! The calls that build a number field, and what each is given.

use montes_expr::vocabulary::{Constructor, is_among, is_function, is_ring_name, is_usual_variable};

use super::code::{Piece, bracket, call, enclosed, first_word, is_word, names, pieces, split};
use super::resolve::Resolver;
use super::scope::{Owner, Scope, Value};
use crate::names::listed;

/// Functions that give an order of a field, or of the field of a polynomial.
const ORDERS: &str = "MaximalOrder EquationOrder RingOfIntegers maximal_order equation_order round_two";

/// Functions that make a new field from a field or a polynomial, which only the system itself could compute.
const DERIVED: &str = "splitting_field SplittingField galois_closure normal_closure NormalClosure \
    maximal_totally_real_subfield";

/// The first such function that `code` calls.
pub(super) fn derivation(code: &str) -> Option<&str> {
    pieces(code).find(|piece| piece.precedes("(") && is_among(piece.text, DERIVED)).map(|piece| piece.text)
}

/// A call that builds a field.
pub(super) struct Construction<'a> {
    pub(super) function: &'a str,
    constructor: Constructor,
    argument: &'a str,
    /// Whether the ground field is another field of the script.
    is_relative: bool,
    /// Whether it is all of its expression.
    pub(super) is_whole: bool,
}

/// What a construction is given.
pub(super) enum Subject {
    Polynomial(String),
    /// An item of this vector.
    Item(Owner),
    /// A field that was built before.
    Known,
}

impl<'a> Construction<'a> {
    /// The construction whose function is `piece`, if it is one.
    pub(super) fn at(piece: &Piece<'a>, scope: &Scope) -> Option<Construction<'a>> {
        let function = Some(piece.text)
            .filter(|name| piece.is_word && (piece.is_member() || scope.get(name).is_none()))?;
        let is_extension = is_among(function, "extension ext rnfinit");
        let is_order = is_among(function, ORDERS);
        let takes_polynomial = is_extension || is_order || function == "root_field";
        let constructor =
            Constructor::of(function).or(takes_polynomial.then_some(Constructor::OfPolynomial))?;
        let (mut ground, mut argument, after) = match piece.after.trim_start().strip_prefix('<') {
            // Magma's `ext<Q | f>`.
            Some(rest) if function == "ext" => {
                let ((ground, rest), close) = (rest.split_once('|')?, '>');
                let (argument, after) = rest.split_once(close)?;
                (ground.trim(), argument.trim(), after)
            }
            _ => {
                let (inside, after) = bracket(piece.after).filter(|_| piece.precedes("("))?;
                let arguments = split(inside, &[',', ';', ':']);
                let receiver = piece.before.strip_suffix('.').unwrap_or("");
                let receiver =
                    receiver.rsplit(|c: char| !c.is_alphanumeric() && c != '_').next().unwrap_or("");
                match arguments[..] {
                    [ground, argument, ..] if function == "rnfinit" => (ground, argument, after),
                    _ => (receiver, arguments[0], after),
                }
            }
        };
        // Sage's `f.root_field()` and `K.maximal_order()`.
        if !is_extension
            && (argument.is_empty() || matches!(scope.get(ground), Some(Value::Formula(..) | Value::Field)))
        {
            (ground, argument) = ("", ground);
        }
        // The order of a field that is not known, such as a subfield, is no matter of ours.
        let is_unknown =
            |name: Piece<'_>| matches!(scope.get(name.text), Some(Value::Unknown)) || name.precedes("(");
        if is_order
            && (names(argument).next().is_none()
                || names(argument).any(is_unknown)
                || is_word(argument) && !scope.has_value(argument)
                || argument.contains(['[', '.']))
        {
            return None;
        }
        let is_relative = is_extension && matches!(scope.get(ground), Some(Value::Field));
        let is_over_q = !is_extension || scope.declared(ground, &[]).is_some();
        let is_whole = after.trim().is_empty() && piece.depth == 0 && !piece.before.contains(['(', '[']);
        (is_relative || is_over_q && !argument.is_empty()).then_some(Construction {
            function,
            constructor,
            argument,
            is_relative,
            is_whole,
        })
    }

    /// Whether its elements are written in the polynomial's own variable, as in GP.
    pub(super) fn keeps_variable(&self) -> bool {
        is_among(self.function, "nfinit bnfinit nfbasis nfdisc")
    }

    pub(super) fn subject(&self, scope: &Scope, resolver: &mut Resolver) -> Result<Subject, String> {
        if self.is_relative {
            return Err("it extends another field, and only fields over Q are read from a script".into());
        }
        if self.constructor != Constructor::OfPolynomial {
            let number = resolver.resolve(self.argument, scope)?;
            return Ok(Subject::Polynomial(format!("{}({number})", self.function)));
        }
        let mut argument = self.argument;
        // GP's `[f, primes]`.
        if let Some(inside) = enclosed(argument, '[').filter(|_| self.keeps_variable())
            && let [polynomial, _] | [polynomial, _, _] = split(inside, &[','])[..]
            && names(polynomial).next().is_some()
        {
            argument = polynomial;
        }
        let argument = reduced(argument).unwrap_or(argument);
        let name = first_word(argument);
        let is_own_polynomial =
            is_among(&argument[name.len()..], ".pol .nf .polynomial() .defining_polynomial()");
        match scope.get(name) {
            Some(Value::Field) if is_word(argument) || is_own_polynomial => Ok(Subject::Known),
            Some(Value::Reduced(text)) if is_word(argument) => Ok(Subject::Polynomial(text.to_string())),
            None if is_word(argument) && !is_usual_variable(name) => {
                Err(format!("{} is a name that was given no polynomial", listed([name])))
            }
            _ => match item_of_vector(argument, scope) {
                Some(owner) => Ok(Subject::Item(owner)),
                None => resolver.resolve(argument, scope).map(Subject::Polynomial),
            },
        }
    }
}

/// The `f` of `polredabs(f)`, which has the same field.
pub(super) fn reduced(code: &str) -> Option<&str> {
    let (_, argument) = call(code).filter(|(function, _)| is_among(function, "polredabs polredbest"))?;
    (split(argument, &[',']).len() == 1).then_some(argument)
}

/// The vector of which `code` only takes an item, as `v[i]` and `R(row[2])` do.
pub(super) fn item_of_vector(code: &str, scope: &Scope) -> Option<Owner> {
    let (mut owner, mut squares) = (None, 0usize);
    for piece in pieces(code) {
        squares = (squares + usize::from(piece.text == "[" && owner.is_some()))
            .saturating_sub(usize::from(piece.text == "]"));
        match scope.get(piece.text) {
            _ if squares > 0 || "()]!".contains(piece.text) => {}
            Some(Value::Vector(vector)) if owner.is_none() => owner = Some(*vector),
            Some(Value::Ring) => {}
            None if piece.text.starts_with("Pol") && is_function(piece.text) || is_ring_name(piece.text) => {}
            _ => return None,
        }
    }
    owner
}
