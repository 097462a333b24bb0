//! Divisor classes.
//!
//! Fix a place A. Each divisor is equivalent to E + r·A with E effective and r as large as can be. If A has
//! degree 1 over the field of constants, E is unique and has degree at most g (Hess's reduction).

use std::collections::{HashMap, HashSet};

use montes_arith::factor::{Budget, Splitter};
use montes_arith::{Integer, NumberTheory};

use crate::error::ensure;
use crate::prime::Site;
use crate::riemann_roch::Sections;
use crate::{Divisor, Error, Function, FunctionField, Place, Result};

/// How many primes are searched for a place of degree 1.
const MOST_PRIMES: usize = 500;

/// Without the class number, an order is searched for up to 4 to this power.
const MOST_SEARCH: u32 = 10;

/// The most members of a subgroup that is listed.
const MOST_MEMBERS: usize = 1 << 15;

/// The group of divisor classes modulo the multiples of A. A class is given by its divisor E.
pub(crate) struct Classes {
    /// A.
    base: Divisor,
    genus: i64,
    /// The degree of the field of constants.
    constants: i64,
}

impl FunctionField {
    /// The places above infinity, and then those above the finite primes in ascending order, prime by prime.
    pub(crate) fn places_by_prime(&self) -> impl Iterator<Item = Result<Vec<Place>>> {
        let sites = [Site::Infinity]
            .into_iter()
            .chain(self.0.constants().irreducible_polynomials(1).map(Site::Finite));
        sites.map(|site| self.places_above(&self.ground().prime_at(site)))
    }

    /// The place A along which [`Divisor::reduced`] reduces. It is the first that has degree 1 over the field of
    /// constants, with those at infinity first. If the first 500 primes have none, it is the first of least degree.
    pub fn base_place(&self) -> Result<Place> {
        let (k, mut found) = (self.constant_degree()?, Vec::new());
        for places in self.places_by_prime().take(MOST_PRIMES) {
            found.extend(places?.into_iter().min_by_key(Place::degree));
            // No place has a lower degree than its prime.
            let least = found.iter().map(Place::degree).min().unwrap_or(0);
            if least == k || found.last().is_some_and(|place| place.prime().degree() >= least) {
                break;
            }
        }
        found.into_iter().min_by_key(Place::degree).ok_or_else(|| Error::internal("a field has no place"))
    }
}

impl Divisor {
    /// Whether it is the divisor of a function.
    pub fn is_principal(&self) -> Result<bool> {
        Ok(self.degree() == 0 && self.dimension()? > 0)
    }

    /// A function whose divisor it is, if there is one.
    ///
    /// # Errors
    /// [`Error::TooLarge`] if there is one, but beyond the limits of [`Divisor::riemann_roch_basis`].
    pub fn principal_function(&self) -> Result<Option<Function>> {
        Ok(if self.degree() == 0 { (-self).riemann_roch_basis()?.into_iter().next() } else { None })
    }

    /// Whether it differs from `other` by the divisor of a function.
    pub fn is_equivalent(&self, other: &Divisor) -> Result<bool> {
        self.checked_sub(other)?.is_principal()
    }

    /// [`Divisor::reduced_along`] the [base place](FunctionField::base_place).
    pub fn reduced(&self) -> Result<Divisor> {
        self.reduced_along(&self.field().base_place()?)
    }

    /// The equivalent divisor E + r·`base` in which E is effective and r is as large as can be. If `base` has
    /// degree 1 over the field of constants, E has degree at most the genus, and is the same for the whole class.
    ///
    /// ```
    /// let field = montes::FunctionField::new(&"GF(7)(t)".parse()?, "x^2 = t^3 + 1")?;
    /// let (point, infinity) = (field.divisor("(t, x - 1)")?, field.place("infinity")?);
    /// let class = &point - &infinity.clone().into();
    /// assert_eq!(class.order()?, 3);
    /// assert_eq!((&class * 1_000_000).reduced_along(&infinity)?, class);
    /// # Ok::<(), montes::Error>(())
    /// ```
    pub fn reduced_along(&self, base: &Place) -> Result<Divisor> {
        self.field().check_same(base.field())?;
        let classes = Classes::new(base.clone())?;
        classes.with_degree(&classes.of(self)?, self.degree())
    }

    /// The least m > 0 for which m times this divisor is principal.
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] unless its degree is 0. [`Error::TooLarge`] if the class number is out of
    /// reach and the order is above 2²⁰.
    pub fn order(&self) -> Result<Integer> {
        if self.degree() != 0 {
            return Err(Error::invalid(format!(
                "the class has degree {}, and so no finite order",
                self.degree()
            )));
        }
        if self.is_principal()? {
            return Ok(Integer::ONE);
        }
        let classes = Classes::new(self.field().base_place()?)?;
        let class = classes.of(self)?;
        let mut order = match self.field().class_number() {
            Ok(class_number) if class_number.bits() <= 64 => class_number,
            Ok(_) | Err(Error::TooLarge { .. }) => return classes.search_order(&class),
            Err(error) => return Err(error),
        };
        let kills = |m: &Integer| classes.with_degree(&classes.multiple(&class, m)?, 0)?.is_principal();
        ensure(kills(&order)?, "the class number does not kill a class")?;
        for prime in Splitter::new(Budget::Quick).split(&order)?.unwrap_or_default() {
            let smaller = order.div_exact(&prime);
            if kills(&smaller)? {
                order = smaller;
            }
        }
        Ok(order)
    }

    /// Whether doubling and reducing costs less than the ideals of the divisor itself.
    pub(crate) fn has_large_multiplicities(&self) -> Result<bool> {
        let most =
            self.terms().iter().map(|(_, multiplicity)| multiplicity.unsigned_abs()).max().unwrap_or(0);
        Ok(most > 256 && most > 64 * self.field().genus()?)
    }
}

/// The integers `first + j·step` with j < `count`.
pub(crate) struct Progression {
    pub(crate) first: Integer,
    pub(crate) step: Integer,
    pub(crate) count: u64,
}

impl Classes {
    pub(crate) fn new(base: Place) -> Result<Classes> {
        let (genus, constants) = (base.field().genus()? as i64, base.field().constant_degree()? as i64);
        Ok(Classes { base: base.into(), genus, constants })
    }

    fn zero(&self) -> Divisor {
        self.base.field().divisor_of([]).expect("the empty sum is a divisor")
    }

    /// `divisor` plus the multiple of A that gives it this `degree`, or the next degree above that is possible.
    fn with_degree(&self, divisor: &Divisor, degree: i64) -> Result<Divisor> {
        divisor
            .checked_sub(&self.base.checked_mul((divisor.degree() - degree).div_euclid(self.base.degree()))?)
    }

    /// The class of any divisor, by doubling along the binary digits of its multiplicities.
    fn of(&self, divisor: &Divisor) -> Result<Divisor> {
        let (terms, mut class) = (divisor.terms(), self.zero());
        let most = terms.iter().map(|(_, multiplicity)| multiplicity.unsigned_abs()).max().unwrap_or(0);
        let top = (most / (2 * self.genus as u64 + 2)).checked_ilog2().unwrap_or(0);
        for bit in (0..=top).rev() {
            let digit = |m: i64| m.signum() * if bit == top { m.abs() >> bit } else { m.abs() >> bit & 1 };
            let digits =
                divisor.field().divisor_of(terms.iter().map(|(place, m)| (place.clone(), digit(*m))))?;
            class = self.reduce(&class.checked_mul(2)?.checked_add(&digits)?)?;
        }
        Ok(class)
    }

    /// The class of a divisor with small multiplicities.
    fn reduce(&self, divisor: &Divisor) -> Result<Divisor> {
        // By Riemann's inequality a divisor of degree g has a function. Each A that is taken away lowers the
        // dimension by at most deg A.
        let mut divisor = self.with_degree(divisor, self.genus * self.constants)?;
        let mut generators = divisor.generators(Sections::Functions)?;
        while let dimension = generators.iter().map(|generator| generator.count as i64).sum::<i64>()
            && dimension > self.constants
        {
            let lower = divisor
                .checked_sub(&self.base.checked_mul(((dimension - 1) / self.base.degree()).max(1))?)?;
            match lower.generators(Sections::Functions)? {
                none if none.is_empty() => break,
                some => (divisor, generators) = (lower, some),
            }
        }
        let function =
            &generators.first().ok_or_else(|| Error::internal("Riemann's inequality fails"))?.function;
        let effective = function.divisor()?.checked_add(&divisor)?;
        ensure(effective.is_effective(), "a function lies outside its Riemann–Roch space")?;
        effective.checked_sub(&self.base.checked_mul(effective.multiplicity(&self.base.terms()[0].0))?)
    }

    fn sum(&self, a: &Divisor, b: &Divisor) -> Result<Divisor> {
        self.reduce(&a.checked_add(b)?)
    }

    /// `factor` is not negative.
    fn multiple(&self, class: &Divisor, factor: &Integer) -> Result<Divisor> {
        if *factor <= 1 {
            return class.checked_mul(i64::from(factor.is_one()));
        }
        let (half, digit) = factor.div_mod(&2.into());
        self.sum(
            &self.multiple(class, &half)?.checked_mul(2)?,
            &class.checked_mul(i64::from(digit.is_one()))?,
        )
    }

    /// The members m of `candidates` with m·`class` = 0, by Shanks's baby steps and giant steps.
    fn annihilators(&self, class: &Divisor, candidates: &Progression) -> Result<Progression> {
        if self.base.degree() > self.constants {
            return Err(Error::too_large(
                "a search among divisor classes needs a place of degree 1, and none was found",
            ));
        }
        let Progression { first, step, count } = candidates;
        let (stride, baby) = (count.isqrt() + 1, self.multiple(class, step)?);
        let (mut table, mut multiple) = (HashMap::new(), self.zero());
        while table.len() < stride as usize && !table.contains_key(&multiple) {
            table.insert(multiple.clone(), table.len() as u64);
            multiple = self.sum(&multiple, &baby)?;
        }
        // The first two j with j·baby = −first·class. The others follow at the same distance.
        let (mut target, mut found) = (self.reduce(&-&self.multiple(class, first)?)?, Vec::new());
        if table.contains_key(&multiple) {
            found.extend(table.get(&target).into_iter().flat_map(|&j| [j, j + table.len() as u64]));
        } else {
            let giant = self.reduce(&-&multiple)?;
            for start in (0..*count).step_by(stride as usize) {
                found.extend(table.get(&target).map(|j| start + j));
                if found.len() == 2 {
                    break;
                }
                target = self.sum(&target, &giant)?;
            }
        }
        let j = found.first().copied().unwrap_or(*count);
        let period = found.get(1).map_or(*count, |next| next - j);
        let count = count.saturating_sub(j).div_ceil(period);
        Ok(Progression {
            first: first + &(step * &Integer::from(j)),
            step: step * &Integer::from(period),
            count,
        })
    }

    fn search_order(&self, class: &Divisor) -> Result<Integer> {
        for count in (1..=MOST_SEARCH).map(|exponent| 4u64.pow(exponent)) {
            let multiples =
                self.annihilators(class, &Progression { first: Integer::ONE, step: Integer::ONE, count })?;
            if multiples.count > 0 {
                return Ok(multiples.first);
            }
        }
        Err(Error::too_large("the order is above 2^20, and the class number is out of reach"))
    }

    /// The order of the group, which is known to be among the `candidates`. The places generate the group.
    pub(crate) fn order_among(&self, mut candidates: Progression) -> Result<Integer> {
        let fault = || Error::internal("no class number lies within Weil's bounds");
        let places =
            || self.base.field().places_by_prime().map(|places| self.of(&places?.swap_remove(0).into()));
        let mut classes =
            places().filter(|class| !class.as_ref().is_ok_and(|class| class.terms().is_empty())).take(6);
        while candidates.count > 1
            && let Some(class) = classes.next()
        {
            candidates = self.annihilators(&class?, &candidates)?;
        }
        // If several are left, the group is far from cyclic, and the order of a subgroup must decide.
        let mut left: Vec<Integer> = (0..candidates.count)
            .map(|j| &candidates.first + &(&candidates.step * &Integer::from(j)))
            .collect();
        let (mut subgroup, mut generators) = (HashSet::from([self.zero()]), places().take(MOST_PRIMES));
        let too_large = || {
            Error::too_large(
                "the class group is too far from cyclic: its order needs a subgroup of over 2^15 members",
            )
        };
        while left.len() > 1 {
            // The multiples of a new generator that represent the cosets of the subgroup.
            let mut cosets = vec![generators.next().ok_or_else(too_large)??];
            while let Some(last) = cosets.last().filter(|last| !subgroup.contains(last)) {
                if cosets.len() > MOST_MEMBERS {
                    return Err(too_large());
                }
                cosets.push(self.sum(last, &cosets[0])?);
            }
            let order = subgroup.len() * cosets.len();
            left.retain(|candidate| candidate.is_multiple_of(&order.into()));
            if left.len() > 1 && order > MOST_MEMBERS {
                return Err(too_large());
            } else if left.len() > 1 {
                let sums = cosets[..cosets.len() - 1]
                    .iter()
                    .flat_map(|coset| subgroup.iter().map(|member| self.sum(coset, member)));
                let sums = sums.collect::<Result<Vec<_>>>()?;
                subgroup.extend(sums);
            }
        }
        left.pop().ok_or_else(fault)
    }
}
