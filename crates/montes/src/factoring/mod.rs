//! Factoring over a number field K = Q(θ), as in Belabas, *A relative van Hoeij algorithm over number fields*.
//!
//! The polynomial is factored modulo a prime ideal of degree 1 ([`place`]), and the factors are lifted ([`hensel`]).
//! A [`knapsack`] tells which belong together, and a reduced basis of the power of the ideal gives back their
//! coefficients ([`completion`]). The product is verified exactly ([`exact`]). No order but the equation order is used.
//!
//! A polynomial is the list of its coefficients, from the constant term up.

pub(crate) mod completion;
pub(crate) mod exact;
pub(crate) mod hensel;
pub(crate) mod integral;
mod knapsack;
pub(crate) mod place;
mod recombine;
mod repeated;
pub(crate) mod roots;

use std::collections::BTreeMap;
use std::sync::Arc;

use montes_arith::monitor::checkpoint;
use montes_arith::sync::{Cache, Once};
use montes_arith::{IntPoly, Integer, RatPoly};
use montes_core::FactorDegrees;

use completion::Completion;
use integral::Integral;
use place::{Places, Survey};

use crate::galois::Automorphisms;
use crate::{Element, NumberField, Polynomial, Result};

/// What a field keeps of its factoring.
#[derive(Default)]
pub(crate) struct FactoringCache {
    /// For some integers, the next prime at which F has a simple root.
    places: Cache<BTreeMap<u64, Arc<Places>>>,
    /// The last completion that served to factor F or to find its roots.
    pub(crate) completion: Cache<Option<Arc<Completion>>>,
    /// The factors of F as polynomials in θ. An element would keep its field alive.
    own_factors: Once<Vec<Vec<Polynomial>>>,
    pub(crate) automorphisms: Once<Automorphisms>,
}

impl NumberField {
    /// The field of a polynomial that is known to be irreducible, with the effort and the primes of `options`.
    pub(crate) fn of_irreducible(poly: IntPoly, options: &crate::Options) -> Result<NumberField> {
        let options = crate::Options {
            method: crate::Method::Auto,
            allow_reducible: true,
            is_irreducible: true,
            ..options.clone()
        };
        NumberField::with_options(poly.into(), &options)
    }

    pub(crate) fn factoring_cache(&self) -> &FactoringCache {
        &self.ground_cache().factoring
    }
}

/// A monic irreducible factor.
pub(crate) struct Factor {
    pub(crate) coefficients: Vec<Element>,
    pub(crate) multiplicity: usize,
}

/// The factors of a polynomial other than zero, by degree and then in a fixed order that starts with x − θ.
pub(crate) fn factor(field: &NumberField, poly: &[Element]) -> Result<Vec<Factor>> {
    let zeros = poly.iter().take_while(|c| c.is_zero()).count();
    let mut factors = Vec::new();
    let mut add = |found: Vec<Vec<Element>>, multiplicity: usize| {
        factors.extend(found.into_iter().map(|coefficients| Factor { coefficients, multiplicity }));
    };
    if zeros > 0 {
        add(vec![vec![field.rational(0), field.rational(1)]], zeros);
    }
    let poly = Integral::new(field, &poly[zeros..]);
    match poly.rational().map(|rational| rational.primitive_part()) {
        _ if poly.degree() == 0 => {}
        Some(rational) if rational == *field.primitive() => add(own_factors(field)?, 1),
        Some(rational) => {
            checkpoint()?;
            for (irreducible, multiplicity) in rational.factor() {
                add(factor_irreducible_over_q(field, &irreducible)?, multiplicity);
            }
        }
        None => match factor_squarefree(&poly, FactorDegrees::of_degree(poly.degree()), false)? {
            Some(found) => add(found, 1),
            None => {
                for Factor { coefficients, multiplicity } in repeated::squarefree_parts(&poly)? {
                    add(factor_known_squarefree(&Integral::new(field, &coefficients))?, multiplicity);
                }
            }
        },
    }
    if factors.len() > 1 {
        factors.sort_by_cached_key(|factor| order_of_factors(&factor.coefficients));
    }
    Ok(factors)
}

/// Whether the degrees of the factors at a few prime ideals leave no room for a proper factor. `false` proves nothing.
pub(crate) fn is_irreducible_at_sight(field: &NumberField, poly: &[Element]) -> Result<bool> {
    let poly = Integral::new(field, poly);
    Ok(matches!(place::survey(&poly, FactorDegrees::of_degree(poly.degree()), false)?, Survey::Irreducible))
}

/// The factors of F over its own field, sorted as by [`factor`].
pub(crate) fn own_factors(field: &NumberField) -> Result<Vec<Vec<Element>>> {
    let written = field.factoring_cache().own_factors.get_or_try_init(|| -> Result<_> {
        let mut factors = match crate::galois::normal_roots(field)? {
            Some(roots) => roots.iter().map(|root| vec![-root, field.rational(1)]).collect(),
            None => factor_known_squarefree(&Integral::of_field(field))?,
        };
        factors.sort_by_cached_key(|factor| order_of_factors(factor));
        Ok(factors.iter().map(|factor| factor.iter().map(Element::polynomial).collect()).collect())
    })?;
    written.iter().map(|factor| factor.iter().map(|c| field.element(c)).collect()).collect()
}

/// The roots of F in its field, if F has been factored already.
pub(crate) fn known_own_roots(field: &NumberField) -> Option<Vec<Polynomial>> {
    let linear = field.factoring_cache().own_factors.get()?.iter().filter(|factor| factor.len() == 2);
    Some(linear.map(|factor| (-factor[0].rat_poly()).into()).collect())
}

/// The key by which roots are sorted: θ comes first, and short ones before long ones.
pub(crate) fn order_of_roots(root: &Element) -> impl Ord + use<> {
    let written = root.polynomial();
    let from_the_top: Vec<Integer> = written.numerator().iter().rev().map(|c| -c).collect();
    (
        *written.rat_poly() != RatPoly::from(IntPoly::x()),
        written.denominator().clone(),
        written.degree(),
        from_the_top,
    )
}

fn order_of_factors(factor: &[Element]) -> impl Ord + use<> {
    (factor.len(), factor.iter().rev().skip(1).map(|c| order_of_roots(&-c)).collect::<Vec<_>>())
}

/// The monic factors of a polynomial that is irreducible over Q, in no fixed order.
pub(crate) fn factor_irreducible_over_q(field: &NumberField, poly: &IntPoly) -> Result<Vec<Vec<Element>>> {
    if poly == field.primitive() {
        return own_factors(field);
    }
    // A factor of degree d gives a field of degree d·n, which m divides.
    let (m, n) = (poly.degree(), field.degree());
    let common = (1..=m).rfind(|d| m.is_multiple_of(*d) && n.is_multiple_of(*d)).unwrap_or(1);
    let mut degrees = FactorDegrees::of_degree(m);
    degrees.restrict(std::iter::repeat_n(m / common, common));
    Ok(factor_squarefree(&Integral::over_z(field, poly), degrees, true)?.unwrap_or_default())
}

/// The monic factors of a squarefree polynomial without the root 0, in no fixed order.
pub(crate) fn factor_known_squarefree(poly: &Integral) -> Result<Vec<Vec<Element>>> {
    let degrees = FactorDegrees::of_degree(poly.degree() - usize::from(poly.is_own()));
    Ok(factor_squarefree(poly, degrees, true)?.unwrap_or_default())
}

/// The factors, which have the possible `degrees`, or `None` if the polynomial may have a repeated one.
fn factor_squarefree(
    poly: &Integral,
    degrees: FactorDegrees,
    is_known: bool,
) -> Result<Option<Vec<Vec<Element>>>> {
    let field = poly.field();
    Ok(match place::survey(poly, degrees, is_known)? {
        Survey::Irreducible if poly.is_own() => {
            recombine::with_cofactor(poly, vec![vec![-&field.generator(), field.rational(1)]])?
        }
        Survey::Irreducible => Some(vec![exact::monic(poly.coefficients())?]),
        Survey::Best(place) => Some(recombine::factors(poly, place)?),
        Survey::Repeated => None,
    })
}
