//! The ways to write F_q(t).

use montes_arith::fq::{Fq, Names};
use montes_arith::{IntPoly, Integer, NumberTheory};
use montes_expr::{Named, Template};

use crate::error::abridged;
use crate::text::{arguments, quoted};
use crate::{Error, Result};

/// The most binary digits of q.
const MOST_BITS: u64 = 1024;

const FINITE_FIELD: [&str; 7] = ["GF", "FiniteField", "GaloisField", "F", "𝔽", "\\mathbb{F}", "\\mathbf{F}"];

#[derive(PartialEq, Eq)]
pub(crate) struct Spelled {
    pub(crate) constants: Fq,
    pub(crate) variable: String,
    pub(crate) generator: Option<String>,
}

pub(crate) fn read(text: &str) -> Result<Spelled> {
    let unreadable = || {
        Error::invalid(format!(
            "'{}' is no field of rational functions: write its order as a number and name its variable, as in GF(7)(t), F_9(x) or \
             GF(9, z^2 + 1)(t)",
            quoted(text)
        ))
    };
    let lowered = |c: char| char::from_digit(u32::from(c).wrapping_sub('₀'.into()).min(10), 10).unwrap_or(c);
    let (finite, variable) = split_variable(text.trim()).ok_or_else(unreadable)?;
    let finite = FINITE_FIELD.iter().find_map(|name| finite.strip_prefix(name)).ok_or_else(unreadable)?;
    let finite: String = finite.trim().trim_start_matches('_').chars().map(lowered).collect();
    let inside = finite.strip_prefix('(').and_then(|rest| rest.strip_suffix(')')).unwrap_or(&finite);
    let arguments = arguments(inside);
    arguments.iter().try_for_each(|argument| check_size(argument))?;
    let mut order = montes_expr::parse_integer(arguments[0]).map_err(|_| unreadable())?;
    let (mut name, mut modulus) = (None, None);
    for (position, argument) in arguments[1..].iter().enumerate() {
        let (key, value) = argument.split_once('=').unwrap_or(("", argument));
        let bare = value.trim().trim_matches(['\'', '"']);
        // Magma's `GF(3, 2)`, and Sage's `GF(9, 'a', modulus=…)`.
        match (key.trim(), bare.parse::<u128>()) {
            ("", Ok(degree @ 1..))
                if position == 0 && order.bits() <= MOST_BITS && order.is_probable_prime() =>
            {
                order = order.pow(degree.min(u128::from(MOST_BITS) + 1) as u64);
            }
            ("" | "name" | "names", _) if Template::is_name(bare) && name.is_none() => {
                name = Some(bare.to_owned())
            }
            ("" | "modulus", _) if !Template::is_name(bare) && modulus.is_none() => {
                modulus = Some(montes_expr::parse_named(value, None)?);
            }
            _ => return Err(unreadable()),
        }
    }
    let name = name
        .or_else(|| modulus.as_ref()?.variable.clone().filter(|name| Template::is_name(name)))
        .unwrap_or_else(|| "z".into());
    let constants = finite_field(&order, modulus, &name)?;
    let generator = (constants.degree() > 1).then_some(name);
    if generator.as_deref() == Some(variable) {
        return Err(Error::invalid(format!(
            "'{variable}' names both the variable and the generator of GF({order}): rename one of them"
        )));
    }
    if variable.eq_ignore_ascii_case("infinity") || generator.as_deref() == Some("infinity") {
        return Err(Error::invalid("'infinity' names a prime: give the letter another name"));
    }
    Ok(Spelled { constants, variable: variable.into(), generator })
}

fn too_large() -> Error {
    Error::too_large(format!("a finite field has fewer than 2^{MOST_BITS} elements here"))
}

/// Refuses an order or a modulus that is far too large, before it is expanded.
fn check_size(argument: &str) -> Result<()> {
    /// The 1024 coefficients of a modulus take far fewer bytes than this.
    const MOST_BYTES: u64 = 1 << 20;
    let value = argument.split_once('=').map_or(argument, |(_, value)| value);
    match montes_expr::expanded_size(value, Some(montes_expr::CoefficientOrder::Ascending)) {
        Ok(bytes) if bytes > MOST_BYTES => Err(too_large()),
        Err(error) if error.to_string().contains(" limit") => Err(too_large()),
        _ => Ok(()),
    }
}

/// The two parts of `…(t)` or `…[t]`.
fn split_variable(text: &str) -> Option<(&str, &str)> {
    let brackets = |[open, close]: [char; 2]| text.strip_suffix(close)?.rsplit_once(open);
    let (finite, variable) = brackets(['(', ')']).or_else(|| brackets(['[', ']']))?;
    let variable = variable.trim().trim_matches(['\'', '"']);
    Template::is_name(variable).then_some((finite, variable))
}

fn finite_field(order: &Integer, modulus: Option<Named>, name: &str) -> Result<Fq> {
    if order.bits() > MOST_BITS {
        return Err(too_large());
    }
    let (p, degree) = if *order > 1 { order.perfect_power() } else { (order.clone(), 1) };
    if !p.is_probable_prime() {
        return Err(Error::invalid(format!(
            "there is no field GF({order}): {order} is not a power of a prime"
        )));
    }
    let modulus = match modulus {
        Some(modulus) => checked_modulus(&p, degree as usize, &modulus, name)?,
        None if degree == 1 => IntPoly::x(),
        None => Fq::conway_polynomial(&p, degree as usize).ok_or_else(|| {
            Error::invalid(format!(
                "no Conway polynomial is known for GF({p}^{degree}): give a modulus, as in GF(9, z^2 + 1)(t)"
            ))
        })?,
    };
    Ok(Fq::new(&p, &modulus))
}

fn checked_modulus(p: &Integer, degree: usize, modulus: &Named, name: &str) -> Result<IntPoly> {
    if modulus.polynomial.denominator().is_multiple_of(p) {
        return Err(Error::invalid(format!("the modulus has a denominator that {p} divides")));
    }
    let reduced = Fq::prime(p).polynomial(modulus.polynomial.numerator()).monic();
    if reduced.degree() != degree {
        return Err(Error::invalid(format!(
            "the modulus has degree {} over GF({p}), and GF({}) needs degree {degree}",
            reduced.degree(),
            p.pow(degree as u64)
        )));
    }
    match &reduced.factor()[..] {
        [(factor, _), ..] if factor.degree() < degree => Err(Error::invalid(format!(
            "the modulus is reducible over GF({p}): it has the factor {}",
            abridged(&factor.text(Names { t: name, ..Names::USUAL }))
        ))),
        _ => Ok(reduced.lift()),
    }
}
