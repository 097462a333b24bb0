//! Deciding one cell.

use montes_arith::{IntPoly, NumberTheory};

use crate::cell::{Cell, SplitChoice, pseudo_random};
use crate::facts::{ClassSet, Facts, FactsList, SquareClasses};
use crate::options::CaseOptions;
use crate::polygons::{Engine, Polygons};
use crate::sparse::{Budget, Sparse};
use crate::subresultants::Subresultants;
use crate::taylor::{Expansion, Taylor, Variation};
use crate::{Error, Integer, Result};

/// A family at a prime.
pub(crate) struct Problem {
    pub(crate) p: Integer,
    pub(crate) options: CaseOptions,
    pub(crate) family: Taylor,
    pub(crate) discriminant: Taylor,
    /// The first subresultant.
    pub(crate) linear: Option<Taylor>,
    engine: Engine,
}

/// What is proved of all members of a cell.
pub(crate) enum Proof {
    /// They have the same facts and the same v(Δ), and the unit part of Δ lies in these classes.
    Constant { facts: Facts, valuation: u64, units: ClassSet },
    /// The cell holds a simple zero of Δ.
    SimpleZero(SimpleZero<Facts>),
}

/// A cell on which Δ is equidistributed over `p^from·Z_p`, and on which the class of Δ modulo squares
/// determines the facts.
#[derive(Debug, Clone)]
pub(crate) struct SimpleZero<F> {
    pub(crate) from: u64,
    /// By the parity of v(Δ), then by the square class of its unit part.
    pub(crate) facts: [Vec<F>; 2],
    /// v(S), for the leading coefficient S of the first subresultant.
    pub(crate) subdiscriminant: u64,
}

/// The member of a cell about which Taylor expansions are taken. Δ is not zero there.
pub(crate) struct Centre<'a> {
    pub(crate) cell: &'a Cell,
    pub(crate) values: Vec<Integer>,
    pub(crate) discriminant: Variation<'a>,
}

impl Problem {
    pub(crate) fn new(
        family: &[Sparse],
        subresultants: &Subresultants,
        parameters: usize,
        p: &Integer,
        options: &CaseOptions,
    ) -> Result<Problem> {
        let mut budget = Budget::new("the discriminant of this family");
        let mut taylor = |coefficients: &[Sparse]| Taylor::new(coefficients, parameters, &mut budget);
        Ok(Problem {
            p: p.clone(),
            options: options.clone(),
            family: taylor(family)?,
            discriminant: taylor(std::slice::from_ref(&subresultants.discriminant))?,
            linear: subresultants.linear.as_ref().map(|linear| taylor(linear)).transpose()?,
            engine: Engine::new(p),
        })
    }

    pub(crate) fn classes(&self) -> SquareClasses<'_> {
        SquareClasses(&self.p)
    }

    /// The member of `cell` with the least residues, unless Δ vanishes there. As Δ is not identically zero, other members are soon found.
    pub(crate) fn centre<'a>(&'a self, cell: &'a Cell) -> Centre<'a> {
        let (mut values, mut draws) = (residues(cell), (0..).map(pseudo_random));
        loop {
            let expansion = self.discriminant.expand(cell, &values);
            if !expansion.centre.is_zero() {
                let discriminant = expansion.variation(&self.p, |constant| constant.coefficient(0).clone());
                return Centre { cell, values, discriminant };
            }
            for ((value, class), draw) in values.iter_mut().zip(cell).zip(&mut draws) {
                *value += &class.modulus * Integer::from(draw >> 22);
            }
        }
    }

    /// The proof for `cell`. If there is none yet, `split` has been offered the parameters to refine.
    pub(crate) fn decide(&self, cell: &Cell, split: &mut SplitChoice<'_>) -> Result<Option<Proof>> {
        if !self.is_constant_modulo_p(&self.family.expand(cell, &residues(cell)), split) {
            return Ok(None);
        }
        let centre = self.centre(cell);
        let family = self.family.expand(cell, &centre.values);
        let polygons = self.engine.polygons(&self.p, &family, split)?;
        let unstable = polygons.factors.iter().filter(|factor| !factor.is_stable);
        let unstable: usize = unstable.map(|factor| factor.e * factor.f).sum();
        match (unstable, centre.discriminant.relative_precision()) {
            (0, 1..) => self.constant(&centre, &polygons, split),
            (3.., _) | (_, 1..) => Ok(None),
            _ => {
                split.clear();
                if unstable == 2 && centre.discriminant.is_equidistributed_about_zero() {
                    return Ok(self.simple_zero(&centre, &polygons, split)?.map(Proof::SimpleZero));
                }
                centre.discriminant.propose(split);
                Ok(None)
            }
        }
    }

    /// Whether all members of a cell are congruent modulo p, by the Taylor expansion of the `family` there.
    fn is_constant_modulo_p(&self, family: &Expansion<'_>, split: &mut SplitChoice<'_>) -> bool {
        let is_primitive = |polynomial: &IntPoly| polynomial.valuation(&self.p) == Some(0);
        let units = family.terms.iter().filter(|term| term.digits == 0 && is_primitive(&term.polynomial));
        units.inspect(|term| split.propose(term.monomial, 0, 1)).count() == 0
    }

    /// The proof for a cell on which v(Δ) is constant and every leaf is stable. All members then have one index,
    /// by the theorem of the index. `None` if the basis of the centre is not shown to hold for all.
    fn constant(
        &self,
        centre: &Centre<'_>,
        polygons: &Polygons<'_>,
        split: &mut SplitChoice<'_>,
    ) -> Result<Option<Proof>> {
        let Variation { valuation, unit, .. } = &centre.discriminant;
        let mut facts = polygons.facts(*valuation, &self.options)?;
        if self.options.basis {
            let rows = polygons.basis()?;
            if !polygons.keeps_integral(&rows, split)? {
                return Ok(None);
            }
            facts.basis = Some(rows);
        }
        let units = self.classes().near(unit, centre.discriminant.relative_precision());
        Ok(Some(Proof::Constant { facts, valuation: *valuation, units }))
    }

    /// The facts, without a basis, and v(Δ) on a `cell` on which v(Δ) is constant; `None` if they may vary.
    /// Unless its members are known to have `one_algebra`, all leaves must be stable. Then the splitting must also
    /// determine v(i(K)), if `known` still allows searches for it.
    pub(crate) fn facts_on(
        &self,
        cell: &Cell,
        one_algebra: bool,
        known: &mut FactsList,
    ) -> Result<Option<(Facts, u64)>> {
        let (mut family, split) = (self.family.expand(cell, &residues(cell)), &mut SplitChoice::new(cell, 0));
        if one_algebra {
            family.terms.clear();
        } else if !self.is_constant_modulo_p(&family, split) {
            return Ok(None);
        }
        let polygons = self.engine.polygons(&self.p, &family, split)?;
        if !polygons.factors.iter().all(|factor| factor.is_stable) {
            return Ok(None);
        }
        let valuation = self.discriminant.at(&residues(cell)).remove(&self.p).0;
        let mut facts = known.with_field_index(polygons.facts(valuation, &self.options)?, &self.p)?;
        if self.options.splitting
            && facts.field_index.is_none()
            && let Some(left) = &mut known.searches_left
        {
            if !one_algebra {
                return Ok(None);
            }
            *left = left.checked_sub(1).ok_or_else(|| Error::too_large("too many searches for i(K)"))?;
            facts.field_index = polygons.field_index()?;
        }
        Ok(Some((facts, valuation)))
    }
}

fn residues(cell: &Cell) -> Vec<Integer> {
    cell.iter().map(|class| class.residue.clone()).collect()
}
