//! The functions that make rings, their generators and polynomials. A method is a function of its receiver.

use montes_expr::outline;
use montes_expr::vocabulary::{Constructor, is_among, is_function, is_ring_name};

use super::Evaluator;
use super::code::{first_word, is_word, pieces, split};
use super::expression::{formula, not_evaluated};
use super::fields::Building;
use super::value::{Formula, Kind, Outcome, Ring, Value};
use crate::names::listed;

/// Functions that adjoin variables to a ring.
const ADJOINING: &str = "PolynomialRing PolynomialAlgebra polynomial_ring RationalFunctionField \
    rational_function_field FunctionField AffineSpace affine_space ProjectiveSpace";

/// Functions that give such variables.
const VARIABLES: &str = "polygen polygens var symbols Symbol varhigher varlower Indeterminate";

/// Functions whose value serves a script as their argument does: as a ground field, or to build that field again.
const SAME: &str = "FieldOfFractions fraction_field FractionField Frac CoordinateRing coordinate_ring pol nf \
    polynomial defining_polynomial DefiningPolynomial";

pub(super) struct Argument<'a> {
    /// The `names` of `names = 'a'`.
    pub(super) key: &'a str,
    pub(super) code: &'a str,
    pub(super) value: Outcome,
}

pub(super) struct Call<'a> {
    pub(super) function: &'a str,
    /// Those that are values, the receiver first.
    pub(super) arguments: Vec<Argument<'a>>,
    /// The names that are given as strings or symbols.
    pub(super) labels: Vec<&'a str>,
    /// The names that the assignment gives the generators of the result.
    pub(super) generators: &'a [&'a str],
}

impl<'a> Call<'a> {
    /// A call that is followed by the code `after`. Only the last call of an expression names `generators`.
    pub(super) fn new(
        function: &'a str,
        receiver: Option<Argument<'a>>,
        generators: &'a [&'a str],
        after: &str,
    ) -> Call<'a> {
        let generators = if after.trim().is_empty() { generators } else { &[] };
        Call { function, arguments: receiver.into_iter().collect(), labels: Vec::new(), generators }
    }

    pub(super) fn ring(&self) -> Option<&Ring> {
        self.arguments
            .iter()
            .find_map(|own| if let Ok(Value::Ring(ring)) = &own.value { Some(ring) } else { None })
    }

    /// The arguments that are no rings and have no keyword.
    pub(super) fn operands(&self) -> impl Iterator<Item = &Argument<'a>> {
        self.arguments.iter().filter(|own| own.key.is_empty() && !matches!(own.value, Ok(Value::Ring(_))))
    }

    pub(super) fn formulas(&self) -> Outcome<Vec<Formula>> {
        self.operands().map(|own| formula(own.value.clone(), own.code)).collect()
    }

    pub(super) fn keyword(&self, key: &str) -> Outcome<Option<Formula>> {
        self.arguments
            .iter()
            .find(|own| own.key == key)
            .map(|own| formula(own.value.clone(), own.code))
            .transpose()
    }

    /// The name of the one generator of the result.
    pub(super) fn letter(&self) -> Option<&'a str> {
        self.generators.iter().chain(&self.labels).copied().find(|name| *name != "_")
    }
}

/// `base` with `count` more variables, which have the names of `generators` or `labels` where there are any.
pub(super) fn adjoin(base: &Ring, generators: &[&str], labels: &[&str], count: Option<usize>) -> Ring {
    let rank = count.unwrap_or(generators.len().max(labels.len())).clamp(1, 16);
    let mut ring = Ring { rank, ..base.clone() };
    for index in 0..rank {
        let given = generators.get(index).into_iter().chain(labels.get(index)).chain(&["x", "y", "t", "u"]);
        let name = given.copied().find(|name| *name != "_" && !ring.has_letter(name));
        ring.variables.push(name.map_or_else(|| format!("x_{}", ring.variables.len()), String::from));
    }
    ring
}

impl Evaluator {
    /// The value of `call`, whose brackets hold `inside`.
    pub(super) fn call<'a>(&mut self, mut call: Call<'a>, inside: &'a str) -> Outcome {
        let (function, is_method) = (call.function, !call.arguments.is_empty());
        if !is_method && self.gp_block(function, inside) {
            return Err("it is computed by a loop or a branch".into());
        }
        // The receiver of `pari.nfinit(f)` is no value of the script.
        call.arguments.retain(|own| {
            Constructor::of(function).is_none()
                || inside.is_empty()
                || matches!(own.value, Ok(Value::Ring(_)))
        });
        self.read_arguments(&mut call, inside);
        let (ring, formulas) = (call.ring().cloned(), call.formulas());
        let number = |formula: &Formula| formula.text.parse::<usize>().ok();
        let is_adjoining = is_among(function, ADJOINING)
            && formulas.as_ref().is_ok_and(|all| all.iter().all(|own| number(own).is_some()));
        if let Some(building) = Building::of(function)
            .filter(|_| !is_adjoining || ring.as_ref().is_some_and(|ring| ring.kind() == Some(Kind::Other)))
        {
            // The generators of an order are not those of its field.
            let order = Value::Ring(Ring::other("b", false, 0));
            return self
                .build(building, &call)
                .map(|field| if building == Building::Order { order } else { field });
        }
        if let Some(Value::Vector(owner)) = call.operands().next().and_then(|own| own.value.as_ref().ok())
            && (is_among(function, "Pol Polrev Polynomial") || is_ring_name(function))
        {
            return Ok(Value::Vector(*owner));
        }
        let is_parsed = is_function(function) || is_ring_name(function);
        let unknown = format!("{} is a function that is not evaluated", listed([function]));
        let formulas =
            formulas.map_err(|cause| if is_parsed || ring.is_some() { cause } else { unknown.clone() });
        Ok(match (function, ring, &formulas?[..]) {
            ("Rationals" | "RationalField" | "Integers" | "IntegerRing", None, []) => {
                Value::Ring(Ring::default())
            }
            ("GF" | "FiniteField" | "GaloisField" | "finite_field", None, order @ [_, ..]) => {
                Value::Ring(finite_field(order, &call)?)
            }
            (_, Some(base), count) if is_adjoining => {
                let count = count
                    .first()
                    .and_then(number)
                    .map(|n| n.saturating_add(usize::from(function == "ProjectiveSpace")));
                Value::Ring(adjoin(&base, call.generators, &call.labels, count))
            }
            (_, base, []) if is_among(function, VARIABLES) => {
                self.generators(&adjoin(&base.unwrap_or_default(), &[], &call.labels, None))?
            }
            ("gens" | "_first_ngens", Some(ring), _) => self.generators(&ring)?,
            ("objgen" | "objgens", Some(ring), []) => Value::Ring(ring),
            ("inject_variables", Some(ring), []) => {
                ring.generators()
                    .into_iter()
                    .for_each(|own| self.scope.bind(&own.text.clone(), Value::Formula(own)));
                Value::Unknown
            }
            (_, Some(ring), index) if function == "gen" || function.parse::<usize>().is_ok() => {
                // Sage counts generators from 0, Magma and Julia from 1.
                let first = usize::from(self.is_magma || !is_method);
                let index = index.first().map_or(function.parse().ok().or(Some(first)), number);
                let index = index.and_then(|index| {
                    if ring.rank <= 1 { (index <= 1).then_some(0) } else { index.checked_sub(first) }
                });
                Value::Formula(index.and_then(|index| ring.generators().get(index).cloned()).ok_or(unknown)?)
            }
            (_, Some(ring), []) if is_among(function, SAME) => Value::Ring(ring),
            ("ChangeRing" | "change_ring" | "change_base_ring", Some(ring), [own]) => {
                Value::Formula(Formula::new(&own.text, &own.ring.join(&ring)?))
            }
            ("Polynomial", Some(ring), [_]) => {
                self.coerce(&adjoin(&ring, &[], &[], None), call.arguments[1].value.clone(), function)?
            }
            ("polredabs" | "polredbest", None, [own]) => Value::Reduced(own.clone()),
            ("Mod", None, [own, modulus]) => {
                let field = match modulus.ring.variables[..] {
                    [] => finite_field(std::slice::from_ref(modulus), &call)?,
                    _ => Self::number_field(modulus, None, true, 0),
                };
                Value::Formula(Formula::new(&own.text, &own.ring.join(&field)?))
            }
            ("Evaluate" | "evaluate", None, [outer, inner]) => {
                self.substitute(outer, Ok(Value::Formula(inner.clone())), "")?
            }
            ("subst", None, [outer, given, inner])
                if outline(&outer.text).is_some_and(|own| own.variable.unwrap_or("x") == &*given.text) =>
            {
                self.substitute(outer, Ok(Value::Formula(inner.clone())), "")?
            }
            // The parser knows the others, and takes `R([…])` for a polynomial where nothing declares R.
            (_, None, operands) if !is_method && is_parsed && call.arguments.len() == operands.len() => {
                let ring = operands.iter().try_fold(Ring::default(), |ring, own| ring.join(&own.ring))?;
                let texts: Vec<&str> =
                    operands.iter().map(|own| &*own.text).chain(call.labels.iter().copied()).collect();
                self.spend(texts.iter().map(|text| text.len()).sum())?;
                let text = format!("{function}({})", texts.join(", "));
                let has_x = ring.variables.is_empty()
                    && (function.starts_with("Pol")
                        || ring.constants.is_none() && outline(&text).is_some_and(|own| own.degree > 0));
                Value::Formula(Formula::new(&text, &ring.join(&Ring::free(has_x.then_some("x")))?))
            }
            _ if is_method => return Err(not_evaluated(function)),
            _ => return Err(unknown),
        })
    }

    fn read_arguments<'a>(&mut self, call: &mut Call<'a>, inside: &'a str) {
        let is_comprehension = pieces(inside).any(|piece| piece.depth == 0 && piece.text == "for");
        let codes = if is_comprehension { vec![inside] } else { split(inside, &[',', ';', '|']) };
        // In `apply(f -> …, v)`, the parameter runs over the vector.
        self.mapped = codes.iter().find_map(|code| {
            if let Value::Vector(owner) = self.scope.get(code)? { Some(*owner) } else { None }
        });
        for code in codes.into_iter().filter(|code| !code.is_empty()) {
            let (word, after) = (first_word(code), code[first_word(code).len()..].trim_start());
            let value =
                after.strip_prefix(":=").or(after.strip_prefix('=').filter(|rest| !rest.starts_with('=')));
            let (key, code) = value.map_or(("", code), |value| (word, value.trim()));
            let quoted = code.split(|c: char| "\"':[](), ".contains(c)).filter(|name| !name.is_empty());
            let is_quoted = code.trim_start_matches(['[', '(']).starts_with(['"', '\'', ':']);
            // As in `PolynomialRing(QQ, x)`.
            let is_bare = is_among(call.function, ADJOINING)
                && call.ring().is_some()
                && is_word(code)
                && !self.scope.has_value(code);
            if (is_quoted || is_bare)
                && quoted.clone().all(is_word)
                && matches!(key, "" | "name" | "names")
                && call.function != "subst"
            {
                call.labels.extend(quoted);
            } else {
                // Magma's options follow a colon.
                let code = if code.contains(":=") { split(code, &[':'])[0] } else { code };
                call.arguments.push(Argument { key, code, value: self.evaluate(code, &[]) });
            }
        }
        self.mapped = None;
    }

    /// The generator of `ring`, or the list of them.
    fn generators(&mut self, ring: &Ring) -> Outcome {
        match &ring.generators()[..] {
            [one] => Ok(Value::Formula(one.clone())),
            all => Ok(self.list(all.iter().cloned().map(Ok).collect())),
        }
    }
}

/// The field whose `order` is given as q or as p and n, or as q and a modulus.
fn finite_field(order: &[Formula], call: &Call) -> Outcome<Ring> {
    let letter = call.letter().filter(|_| call.function != "Mod").unwrap_or("w");
    let mut texts: Vec<String> = order.iter().map(|own| own.text.to_string()).collect();
    texts.push(letter.into());
    texts.extend(call.keyword("modulus")?.map(|modulus| format!("modulus={}", modulus.text)));
    Ok(Ring::finite(format!("GF({})", texts.join(", ")), letter))
}
