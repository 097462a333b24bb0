//! The parametrisation of a curve at a place by power series in a uniformiser π.
//!
//! The constants are first extended to the residue field, so that the place has degree 1. Let s be t − a or
//! 1/t, whichever vanishes there. The valuation ring has the basis 1, π, …, π^(e−1) over k\[\[s\]\]. Writing π^e
//! in it gives an Eisenstein equation, which Newton's iteration solves for s as a series in π. Writing the
//! root of the curve in it then gives the other coordinate.

use std::sync::Arc;

use montes_arith::IntPoly;
use montes_arith::fq::{BiPoly, Fq, FqExtension, FqPoly};
use montes_arith::monitor::checkpoint;
use montes_om::{Detail, FqLocal, LocalBase, Tree};

use crate::error::ensure;
use crate::fibre::Chart;
use crate::fraction::Fraction;
use crate::prime::Site;
use crate::{Error, Place, Residue, Result};

/// The most terms of a series.
const MOST_TERMS: usize = 1 << 16;

/// The Laurent series `π^order · unit`, known to as many terms as were asked for.
#[derive(Clone)]
pub(crate) struct Laurent {
    pub(crate) order: i64,
    /// Its constant term is not zero.
    pub(crate) unit: FqPoly,
}

impl Laurent {
    /// The product, to this many `terms`.
    pub(crate) fn times(&self, other: &Laurent, terms: usize) -> Laurent {
        Laurent { order: self.order + other.order, unit: self.unit.mul_low(&other.unit, terms) }
    }

    /// The quotient, to this many `terms`.
    pub(crate) fn over(&self, other: &Laurent, terms: usize) -> Laurent {
        self.times(&Laurent { order: -other.order, unit: other.unit.inverse_series(terms) }, terms)
    }
}

/// A place of degree 1 over the residue field k of a given place, with its parametrisation.
pub(crate) struct Branch {
    given: Place,
    /// k, unless it is F_q.
    extension: Option<FqExtension>,
    chart: Chart,
    place: montes_om::Place<FqLocal>,
    /// π, in t and y.
    uniformiser: Fraction,
    /// The coordinates s and Y of the `chart`, modulo π^length.
    s: FqPoly,
    root: FqPoly,
    length: usize,
}

impl Branch {
    pub(crate) fn new(given: &Place) -> Result<Branch> {
        let (fibre, curve, place) = (&given.fibre, &given.field().0, given.local());
        let (zero, uniformiser) = (curve.constants().zero(), given.uniformizer()?.value().into_owned());
        let (chart, s, root) = (fibre.chart.clone(), zero.clone(), zero);
        let mut branch =
            Branch { given: given.clone(), extension: None, chart, place, uniformiser, s, root, length: 0 };
        if given.degree() > 1 {
            branch.extend_constants()?;
        }
        Ok(branch)
    }

    /// Goes over to k = F_p\[w\]/m, and to the place above the given one at which each function has the same value.
    fn extend_constants(&mut self) -> Result<()> {
        let (given, curve, below) = (&self.given, &self.given.field().0, self.place.clone());
        let (constants, w) = (curve.constants(), IntPoly::x());
        let k = Fq::new(constants.characteristic(), below.type_()?.ring.defining());
        let value = |poly: FqPoly| {
            let (above, one) = given.fibre.chart.to_local(&BiPoly::constant(poly), &constants.one());
            let class = below.class(&above, &BiPoly::constant(one))?;
            class
                .map(|class| k.element(&class))
                .ok_or_else(|| Error::internal("a polynomial has a finite pole"))
        };
        self.extension = Some(FqExtension::new(value(constants.element(&w))?));
        self.chart = match given.fibre.site {
            Site::Finite(_) => Chart::Finite { root: value(constants.variable())? },
            Site::Infinity => self.chart.clone(),
        };
        let model = self.localise(&Fraction::new(curve.model.monic.clone(), constants.one())).0;
        let tree = Arc::new(Tree::new(FqLocal::new(&k.variable())?, Arc::new(model), Detail::Primes)?);

        // The place is a zero of the generator, and of ω − w for a function ω that has the value w below.
        // If the constants grow, ω − w may vanish on a whole component, so its value is only bounded from below.
        let generator = self.localise(&given.generator()?.value());
        let (omega, denominator) =
            self.localise(&given.fibre.global(&below.tree.element_with(below.leaf(), &w, 0)?));
        let difference = (omega - &BiPoly::constant(&denominator * &k.element(&w)), denominator);
        for number in (0..tree.leaves.len()).filter(|&number| tree.leaves[number].f == 1) {
            let place = montes_om::Place { tree: tree.clone(), number };
            let vanishes = |(above, below): &(BiPoly, FqPoly)| {
                let pole = (below.order().unwrap_or(0) * place.leaf().e) as i64;
                Ok::<_, Error>(
                    tree.form_below(place.leaf(), above, pole + 1)?.is_none_or(|form| form.value > pole),
                )
            };
            if vanishes(&generator)? && vanishes(&difference)? {
                self.place = place;
                return Ok(());
            }
        }
        Err(Error::internal("a place does not split over its residue field"))
    }

    /// A numerator and a denominator of `fraction` over k, in the coordinates of the chart.
    fn localise(&self, fraction: &Fraction) -> (BiPoly, FqPoly) {
        let embed = |poly: &FqPoly| self.extension.as_ref().map_or_else(|| poly.clone(), |k| k.embed(poly));
        let numerator = BiPoly::new(fraction.numerator.coefficients().iter().map(embed));
        self.chart.to_local(&numerator, &embed(&fraction.denominator))
    }

    /// The coefficient of π^`exponent` in `series`, as an element of the residue field of the given place.
    pub(crate) fn coefficient(&self, series: &Laurent, exponent: i64) -> Result<Residue> {
        let class =
            usize::try_from(exponent - series.order).map_or(IntPoly::zero(), |i| series.unit.coordinates(i));
        Residue::new(self.given.field().ground(), &*self.given.local().type_()?, &class)
    }

    /// The first `terms` terms of a function other than zero.
    pub(crate) fn expand(&mut self, function: &Fraction, terms: usize) -> Result<Laurent> {
        let (numerator, denominator) = self.localise(function);
        let below = self.expand_polynomial(&BiPoly::constant(denominator), terms)?;
        Ok(self.expand_polynomial(&numerator, terms)?.over(&below, terms))
    }

    /// The first `terms` terms of dt/dπ.
    pub(crate) fn derivative_of_t(&mut self, terms: usize) -> Result<Laurent> {
        // s loses one term in the derivative.
        let derivative = self.leading_terms(terms + 1, |branch| branch.s.derivative())?;
        if matches!(self.chart, Chart::Finite { .. }) {
            return Ok(derivative);
        }
        let s = self.leading_terms(terms, |branch| branch.s.clone())?;
        Ok(derivative.over(&s.times(&Laurent { unit: -&s.unit, ..s }, terms), terms))
    }

    /// The first `terms` terms of a polynomial in s and Y that is not zero on the curve.
    fn expand_polynomial(&mut self, poly: &BiPoly, terms: usize) -> Result<Laurent> {
        let content = poly.terms().filter_map(|(_, c)| c.order()).min().unwrap_or(0);
        let primitive = poly.map(|c| c.shift_down(content));
        let series = self.leading_terms(terms, |branch| {
            let coefficients = primitive.coefficients().iter().map(|c| compose(c, &branch.s, branch.length));
            horner(coefficients, &branch.root, branch.length)
        })?;
        if content == 0 {
            return Ok(series);
        }
        let s = self.leading_terms(terms, |branch| branch.s.clone())?;
        Ok(series.times(&montes_arith::power(&s, content as u64, |a, b| a.times(b, terms)), terms))
    }

    /// Doubles the precision until `series`, which is not zero, shows this many `terms`.
    fn leading_terms(&mut self, terms: usize, series: impl Fn(&Branch) -> FqPoly) -> Result<Laurent> {
        let mut needed = terms + self.place.leaf().e;
        loop {
            if self.length < needed {
                self.parametrise(needed.max(self.length * 3 / 2))?;
            }
            let value = series(self).truncated(self.length);
            match value.order() {
                Some(order) if order + terms <= self.length => {
                    return Ok(Laurent { order: order as i64, unit: value.shift_down(order) });
                }
                order => needed = order.map_or(2 * self.length, |order| order + terms),
            }
        }
    }

    /// Finds s and Y modulo π^length.
    fn parametrise(&mut self, length: usize) -> Result<()> {
        if length > MOST_TERMS {
            return Err(Error::too_large(format!(
                "an expansion would need series of over {MOST_TERMS} terms"
            )));
        }
        let (k, e) = (self.place.tree.base.prime().field().clone(), self.place.leaf().e);
        let [power, root] = self.on_powers_of_uniformiser(length.div_ceil(e))?;
        let at = |coordinates: &[FqPoly], s: &FqPoly, length: usize| {
            let parts = coordinates.iter().enumerate().map(|(i, c)| compose(c, s, length).shift_up(i));
            parts.fold(k.zero(), |sum, part| sum + &part).truncated(length)
        };
        // Σ aᵢ(s)·πⁱ = π^e, where a₀ has a simple zero at s = 0. So s = 0 is right modulo π^e.
        let (mut s, mut known) = (k.zero(), e);
        let derivatives: Vec<FqPoly> = power.iter().map(FqPoly::derivative).collect();
        while known < length {
            checkpoint()?;
            let next = length.min(2 * known);
            let (error, slope) = (at(&power, &s, next) - &k.one().shift_up(e), at(&derivatives, &s, known));
            ensure(slope.order() == Some(0), "a uniformiser has no Eisenstein equation")?;
            (s, known) = (&s - &error.mul_low(&slope.inverse_series(known), next), next);
        }
        (self.root, self.length) = (at(&root, &s, length), length);
        self.s = s;
        Ok(())
    }

    /// The coordinates of π^e and of Y on 1, π, …, π^(e−1), modulo s^digits.
    fn on_powers_of_uniformiser(&self, digits: usize) -> Result<[Vec<FqPoly>; 2]> {
        let (tree, leaf, type_) = (&self.place.tree, self.place.leaf(), self.place.type_()?);
        let (k, e) = (tree.base.prime().field(), leaf.e);
        // An integral element times s^μ is a polynomial of degree below e, modulo the local factor.
        let mu = type_.digits(type_.key_value) as usize;
        let (length, (numerator, denominator)) = (digits + 1 + mu, self.localise(&self.uniformiser));
        let pole = denominator.order().unwrap_or(0);
        let factor = tree.approximation_to(leaf, (e * (length + mu + pole)) as i64)?;
        let reduced = |poly: &BiPoly, divisor: usize| {
            let remainder = tree.base.precision((length + divisor) as u64).div_rem(poly, factor.key()).1;
            remainder.map(|c| c.shift_down(divisor))
        };
        let scale = denominator.shift_down(pole).inverse_series(length + pole).shift_up(mu);
        let (pi, one) = (reduced(&(&numerator * &scale), pole), BiPoly::constant(k.one().shift_up(mu)));
        let powers = std::iter::successors(Some(one.clone()), |power| Some(reduced(&(power * &pi), mu)));

        // Gaussian elimination over k[[s]]. A row is an element, then minus its weights on the powers of π.
        let row = |(i, element): (usize, BiPoly)| {
            let mut row = element.into_coefficients();
            row.resize(2 * e, k.zero());
            row.iter_mut().skip(e + i).take(1).for_each(|weight| *weight = -k.one());
            row
        };
        let mut rows: Vec<_> =
            powers.take(e + 1).chain([reduced(&one.shift_up(1), 0)]).enumerate().map(row).collect();
        for column in 0..e {
            checkpoint()?;
            let least = (column..e).filter_map(|i| Some((rows[i][column].order()?, i))).min();
            let (order, position) =
                least.ok_or_else(|| Error::internal("the powers of a uniformiser are dependent"))?;
            rows.swap(column, position);
            let (done, rest) = rows.split_at_mut(column + 1);
            let (pivot, inverse) =
                (&done[column], done[column][column].shift_down(order).inverse_series(length));
            for row in rest {
                let multiplier = row[column].shift_down(order).mul_low(&inverse, length);
                row.iter_mut()
                    .zip(pivot)
                    .for_each(|(entry, above)| *entry -= &multiplier.mul_low(above, length));
                ensure(row[column].is_zero(), "the powers of a uniformiser do not span the valuation ring")?;
            }
        }
        Ok([e, e + 1].map(|i| rows[i][e..].iter().map(|weight| weight.truncated(digits + 1)).collect()))
    }
}

/// Σ cᵢ·xⁱ modulo π^length, for the ascending `coefficients` cᵢ.
fn horner(coefficients: impl DoubleEndedIterator<Item = FqPoly>, x: &FqPoly, length: usize) -> FqPoly {
    coefficients.rev().fold(x.field().zero(), |sum, c| sum.mul_low(x, length) + &c)
}

/// `outer(inner)` modulo π^length, where `inner` has no constant term. This is the method of Brent and Kung:
/// blocks of m coefficients are evaluated on the first m powers, and joined by Horner's rule.
fn compose(outer: &FqPoly, inner: &FqPoly, length: usize) -> FqPoly {
    let outer = outer.truncated(inner.order().map_or(1, |order| length.div_ceil(order)));
    if outer.degree() == 0 || *inner == inner.field().variable() {
        return outer;
    }
    let (m, field) = (outer.length().isqrt(), inner.field());
    let powers = std::iter::successors(Some(field.one()), |power| Some(power.mul_low(inner, length)));
    let powers: Vec<FqPoly> = powers.take(m + 1).collect();
    let block = |start: usize| {
        (0..m).fold(field.zero(), |sum, i| sum + &(&outer.coefficient(start + i) * &powers[i]))
    };
    horner((0..outer.length()).step_by(m).map(block), &powers[m], length)
}
