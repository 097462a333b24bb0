//! The automorphisms of a field. Generators are found and verified exactly, and then multiplied as permutations of
//! the roots of F modulo a prime.

use montes_arith::monitor::report;
use montes_arith::numeric::Matrix;
use montes_arith::sync::Once;
use montes_arith::{IntPoly, Integer, NumberTheory};

use super::{Group, frobenius, gcd, split};
use crate::factoring::completion::elements;
use crate::factoring::integral::root_size;
use crate::factoring::place::{Pattern, Places, budget, cost_of_degrees, patterns, value};
use crate::factoring::roots::RootFinder;
use crate::factoring::{exact, known_own_roots, order_of_roots};
use crate::{Element, Error, NumberField, Polynomial, Result};

/// A field is treated as normal if F has factors of one degree at so many primes. Nothing rests on that guess.
const UNIFORM_PRIMES: usize = 8;

/// The automorphisms, as far as they have been written out.
pub(crate) struct Automorphisms {
    count: usize,
    /// The group, where it was needed to count them.
    action: Option<Action>,
    /// The images of θ, sorted.
    images: Once<Vec<Polynomial>>,
}

/// Automorphisms as permutations of the roots of F modulo a prime p that does not divide disc F.
struct Action {
    places: std::sync::Arc<Places>,
    group: Group,
}

impl NumberField {
    /// The images of θ under the automorphisms, θ first. Nothing is factored.
    ///
    /// ```
    /// let field = montes::NumberField::new("x^4 - 2".parse()?)?;
    /// assert_eq!(field.automorphisms()?[1].to_string(), "-x");
    /// assert!(field.number_of_automorphisms()? == 2 && !field.is_galois()?);
    /// assert!(montes::NumberField::new("x^4 - 10*x^2 + 1".parse()?)?.is_abelian()?);
    /// # Ok::<(), montes::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Reducible`] for an étale algebra that is no field.
    pub fn automorphisms(&self) -> Result<Vec<Element>> {
        let found = self.automorphism_group()?;
        let images = found.images.get_or_try_init(|| match &found.action {
            Some(action) => action.all_roots(self).map(sorted),
            None => Err(Error::internal("automorphisms were lost")),
        })?;
        images.iter().map(|image| self.element(image)).collect()
    }

    /// The number of [automorphisms](NumberField::automorphisms), which in a normal field are not written out.
    pub fn number_of_automorphisms(&self) -> Result<usize> {
        Ok(self.automorphism_group()?.count)
    }

    /// Whether the field is normal over Q.
    pub fn is_galois(&self) -> Result<bool> {
        self.check_is_field()?;
        let is_known = self.factoring_cache().automorphisms.get().is_some();
        Ok((is_known || order_bound(self, 0.0)? == self.degree())
            && self.number_of_automorphisms()? == self.degree())
    }

    /// Whether the field is normal over Q, with an abelian group.
    pub fn is_abelian(&self) -> Result<bool> {
        Ok(self.is_galois()?
            && self.automorphism_group()?.action.as_ref().is_none_or(|action| action.group.is_abelian()))
    }

    fn automorphism_group(&self) -> Result<&Automorphisms> {
        self.factoring_cache()
            .automorphisms
            .get_or_try_init(|| self.check_is_field().and_then(|()| find(self)))
    }
}

/// The roots of F, if they all lie in the field.
pub(crate) fn normal_roots(field: &NumberField) -> Result<Option<Vec<Element>>> {
    field.is_galois()?.then(|| field.automorphisms()).transpose()
}

fn sorted(mut roots: Vec<Element>) -> Vec<Polynomial> {
    roots.sort_by_cached_key(order_of_roots);
    roots.iter().map(Element::polynomial).collect()
}

/// The roots of F that are known at sight: θ, and its reflection if F is even or quadratic.
fn evident_roots(field: &NumberField) -> Result<Vec<Element>> {
    let (f, theta) = (field.primitive(), field.generator());
    let mirror = match f.degree() {
        2 => Some(&field.rational(theta.trace()?) - &theta),
        n if n > 2 && f.deflated().1.is_multiple_of(2) => Some(-&theta),
        _ => None,
    };
    Ok(std::iter::once(theta).chain(mirror).collect())
}

/// A multiple of the number of automorphisms, from so many microseconds of work beyond the first few primes.
///
/// Automorphisms act freely on the roots, and commute with Frobenius. So their number divides that of the roots of
/// each degree modulo p.
fn order_bound(field: &NumberField, mut budget: f64) -> Result<usize> {
    let (f, n, evident) = (field.primitive(), field.degree(), evident_roots(field)?.len());
    let (mut bound, mut seen, mut patterns) = (n, 0, patterns(f));
    while bound > evident
        && if bound == n { seen < UNIFORM_PRIMES } else { budget > 0.0 }
        && let Some(Pattern { degrees, .. }) = patterns.next().transpose()?
    {
        let roots_of_degree = |&degree: &usize| degrees.iter().filter(|&&other| other == degree).sum();
        bound = degrees.iter().map(roots_of_degree).fold(bound, gcd);
        (seen, budget) = (seen + 1, budget - cost_of_degrees(n));
    }
    Ok(bound)
}

fn find(field: &NumberField) -> Result<Automorphisms> {
    let (f, n, evident) = (field.primitive(), field.degree(), evident_roots(field)?);
    let listed = |roots: Vec<Element>| {
        let found = Automorphisms { count: roots.len(), action: None, images: Once::new() };
        found.images.get_or_init(|| sorted(roots));
        Ok(found)
    };
    if let Some(roots) = known_own_roots(field) {
        return listed(roots.iter().map(|root| field.element(root)).collect::<Result<_>>()?);
    }
    let bound = order_bound(field, budget(field, 0))?;
    if bound == evident.len() {
        return listed(evident);
    }
    let places = Places::unramified(field)?;
    let (bound, points) = (gcd(bound, places.roots.len()), places.roots.len());
    if bound == evident.len() {
        return listed(evident);
    }
    let mut action = Action { places, group: Group::trivial(points) };
    evident[1..].iter().try_for_each(|root| action.add(root))?;
    // In an abelian field the Frobenius automorphisms generate the group (Chebotarev), and in another one soon fails.
    let mut patterns = patterns(f);
    while bound == n
        && action.group.order < n
        && let Some(Pattern { p, .. }) = patterns.next().transpose()?
    {
        let Some(numerator) = frobenius::numerator(f, p)? else { break };
        if !action.try_numerator(field, numerator)? {
            break;
        }
    }
    if action.group.order < n {
        let finder = RootFinder::new(field, f, action.places.first())?;
        action.complete(field, &finder, bound)?;
        if action.group.order < n {
            let reached = (0..points).filter(|&point| action.group.reaches(point));
            let numerators = reached
                .map(|point| finder.numerator(action.places.roots[point]))
                .collect::<Result<Option<Vec<_>>>>()?;
            let numerators = numerators.ok_or_else(|| Error::internal("a root exceeds its bound"))?;
            return listed(elements(&numerators, &field.rational(f.leading().clone()))?);
        }
    }
    Ok(Automorphisms { count: n, action: Some(action), images: Once::new() })
}

impl Action {
    /// The permutation of the roots modulo p by the polynomial `numerator`/`denominator`, if that gives roots.
    fn permutation(&self, numerator: &IntPoly, denominator: &IntPoly) -> Option<Vec<u32>> {
        let Places { p, roots } = &*self.places;
        let [numerator, denominator] = [numerator, denominator].map(|poly| poly.modulo(&(*p).into()));
        let image = |&root: &u64| {
            let [top, bottom] =
                [&numerator, &denominator].map(|poly| Integer::from(value(poly.coefficients(), root, *p)));
            let residue = (top * bottom.inverse_mod(&(*p).into())?).modulo_word(*p);
            roots.binary_search(&residue).ok().map(|point| point as u32)
        };
        roots.iter().map(image).collect()
    }

    /// Adds the automorphism that takes θ to a verified `root`.
    fn add(&mut self, root: &Element) -> Result<()> {
        let root = root.polynomial();
        let permutation =
            self.permutation(root.rat_poly().numerator(), &IntPoly::constant(root.denominator().clone()));
        self.group.add(permutation.ok_or_else(|| Error::internal("an automorphism loses a root"))?);
        Ok(())
    }

    /// Whether `numerator`/(aₙ·F′(θ)) agrees modulo the first place with a root of F, which the group then has.
    fn try_numerator(&mut self, field: &NumberField, numerator: IntPoly) -> Result<bool> {
        let f = field.primitive();
        let Some(permutation) = self.permutation(&numerator, &(&f.derivative() * f.leading())) else {
            return Ok(false);
        };
        if !self.group.reaches(permutation[0] as usize) {
            if !exact::is_root(f, &elements(&[numerator], &field.rational(f.leading().clone()))?[0])? {
                return Ok(false);
            }
            self.group.add(permutation);
        }
        Ok(true)
    }

    /// Tries each root modulo p that is not settled, until the group has the order `bound`.
    fn complete(&mut self, field: &NumberField, finder: &RootFinder, bound: usize) -> Result<()> {
        let mut is_refuted = vec![false; self.places.roots.len()];
        for point in 1..is_refuted.len() {
            if self.group.order == bound || self.group.reaches(point) || is_refuted[point] {
                continue;
            }
            report("automorphisms", point as u64, Some(is_refuted.len() as u64))?;
            let numerator = finder.numerator(self.places.roots[point])?;
            if !numerator.map_or(Ok(false), |numerator| self.try_numerator(field, numerator))? {
                self.group
                    .elements
                    .iter()
                    .flatten()
                    .for_each(|element| is_refuted[element[point] as usize] = true);
            }
        }
        Ok(())
    }

    /// The roots of F in a normal field, by interpolation.
    fn all_roots(&self, field: &NumberField) -> Result<Vec<Element>> {
        let (f, n) = (field.primitive(), field.degree());
        let ladder = split::ladder(f, self.places.p, root_size(f) + f.leading().log2());
        let roots = self.places.roots.iter().map(|&root| ladder.root(f, root)).collect::<Result<Vec<_>>>()?;
        let permutations: Vec<&Vec<u32>> = self.group.elements.iter().flatten().collect();
        let scaled: Vec<Integer> =
            roots.iter().map(|root| (root * f.leading()).modulo(ladder.top().value())).collect();
        let images = Matrix::from_fn(n, n, |i, j| scaled[permutations[i][j] as usize].clone());
        elements(&split::numerators(f, &roots, &images, &ladder)?, &field.rational(f.leading().clone()))
    }
}
