//! The fields of a list of families, with no test of isomorphism between them.
//!
//! The polygon leaves finitely many digits of a reduced Eisenstein polynomial free (Monge; Pauli and Sinclair).
//! These run through their values in ascending order, and a polynomial is kept if it is the least of its field. If
//! another uniformiser gives a lesser digit at some level, it does so for every polynomial with the same digits up to
//! that level, and those are skipped.

use std::collections::VecDeque;
use std::fmt;
use std::sync::Arc;

use montes_arith::monitor::{checkpoint, report};
use montes_arith::{Integer, NumberTheory, parallel};
use montes_core::Result;
use montes_core::error::ensure;

use crate::family::LocalFamily;
use crate::field::LocalField;
use crate::form::Forms;
use crate::monge::{Search, Symmetries, Verdict};
use crate::polygon::{Polygon, Role};
use crate::tame::{Classes, canonical_classes};
use crate::words::{Coordinate, Word, in_words};

/// A part has at most about this many polynomials that are least in their cosets.
const PART_SIZE: usize = 512;

/// A batch has this many parts for each thread.
const PARTS_PER_THREAD: usize = 16;

/// The coordinates that vary in the reduced polynomials of a family, as places among all of their coordinates.
struct Places {
    /// Those that are fixed within a part, ascending.
    outer: Vec<usize>,
    /// The later ones.
    inner: Vec<usize>,
    /// The first place of each digit that must not be zero.
    non_zero: Vec<usize>,
}

impl Places {
    fn new(polygon: &Polygon, f: usize) -> Places {
        let (mut outer, mut non_zero, mut weights) = (Vec::new(), Vec::new(), Vec::new());
        for (level, role) in polygon.roles().filter(|&(_, role)| role != Role::Zero) {
            let start = (level - polygon.index.e) * f;
            outer.extend(start..start + f);
            weights.resize(outer.len(), if role == Role::Coset { 1 } else { polygon.index.p });
            non_zero.extend((role == Role::NonZero).then_some(start));
        }
        let sizes = weights.iter().rev().scan(1, |size, weight| {
            *size *= weight;
            (*size <= PART_SIZE.max(*weight)).then_some(())
        });
        let inner = outer.split_off(outer.len() - sizes.count());
        Places { outer, inner, non_zero }
    }
}

/// The fields of a family that have one first digit and one value of the outer places.
struct Part {
    family: LocalFamily,
    lister: Arc<dyn Lister>,
    places: Arc<Places>,
    /// The outer coordinates are the digits of this number in base p.
    number: u64,
}

/// What lists the fields of one e, f and first digit.
trait Lister: Send + Sync {
    fn fields(&self, part: &Part) -> Result<Vec<LocalField>>;
}

struct Tame {
    classes: Arc<Classes>,
    class: usize,
}

impl Lister for Tame {
    fn fields(&self, part: &Part) -> Result<Vec<LocalField>> {
        Ok(vec![LocalField::tame(part.family.clone(), &self.classes, self.class)])
    }
}

struct Wild<W> {
    classes: Arc<Classes>,
    forms: Forms<W>,
    symmetries: Symmetries<W>,
    first_digit: Vec<Coordinate>,
}

fn wild_lister<W: Word>(polygon: &Polygon, classes: Arc<Classes>, class: usize) -> Result<Arc<dyn Lister>> {
    let forms = Forms::<W>::new(polygon.index, &classes.unramified)?;
    let (symmetries, first) =
        (Symmetries::new(&forms.module, &classes, class)?, classes.representative(class));
    let coordinate = |a| first.coefficient(a).modulo_word(polygon.index.p as u64) as Coordinate;
    let first_digit = (0..forms.module.f).rev().map(coordinate).collect();
    Ok(Arc::new(Wild { classes, forms, symmetries, first_digit }))
}

impl<W: Word> Lister for Wild<W> {
    fn fields(&self, Part { family, places, number, .. }: &Part) -> Result<Vec<LocalField>> {
        let (polygon, f, mut fields) = (&family.0.polygon, family.residue_degree(), Vec::new());
        let p = polygon.index.p as Coordinate;
        let mut search = Search::new(&self.forms.module, &self.classes, &self.symmetries, polygon);
        search.least.clone_from(&self.first_digit);
        search.least.resize((polygon.last_level + 1 - polygon.index.e) * f, 0);
        places.outer.iter().rev().fold(*number, |rest, &place| {
            search.least[place] = (rest % u64::from(p)) as Coordinate;
            rest / u64::from(p)
        });
        loop {
            checkpoint()?;
            let is_zero = |start: &&usize| search.least[**start..][..f].iter().all(|&c| c == 0);
            let verdict = match places.non_zero.iter().find(is_zero) {
                Some(start) => Verdict::Refuted(start + f - 1),
                None => search.test(self.forms.with_digits(&search.least))?,
            };
            if let Verdict::Least(automorphisms) = verdict {
                let (family, unramified, digits) =
                    (family.clone(), self.classes.unramified.clone(), search.least.clone());
                let canonical = self.forms.polynomial(&digits)?.into();
                fields.push(LocalField {
                    family,
                    unramified,
                    digits,
                    canonical,
                    automorphisms,
                    origin: None,
                });
            }
            // The next polynomial that differs from this one at or before the place of the refutation.
            let end = if let Verdict::Refuted(place) = verdict { place } else { usize::MAX };
            let next = places.inner.iter().rposition(|&place| place <= end && search.least[place] + 1 < p);
            let Some(next) = next else { return Ok(fields) };
            search.least[places.inner[next]] += 1;
            places.inner[next + 1..].iter().for_each(|&place| search.least[place] = 0);
        }
    }
}

/// The parts of a family that have not been started.
struct Parts {
    family: LocalFamily,
    places: Arc<Places>,
    /// The number of parts for each first digit.
    each: u64,
    started: u64,
}

/// The fields of a [`LocalFields`](crate::LocalFields), in order. It ends after an error.
pub struct LocalFieldIter {
    families: VecDeque<LocalFamily>,
    parts: Option<Parts>,
    /// One for each first digit, for the e and f of the family of `parts`.
    listers: Vec<Arc<dyn Lister>>,
    ready: std::vec::IntoIter<LocalField>,
    /// The sum of n/|Aut| over the fields found in the family that is not yet complete.
    mass: u64,
    found: u64,
    total: Option<u64>,
}

impl LocalFieldIter {
    pub(crate) fn new(families: Vec<LocalFamily>, total: Option<u64>) -> LocalFieldIter {
        let (families, ready) = (families.into(), Vec::new().into_iter());
        LocalFieldIter { families, parts: None, listers: Vec::new(), ready, mass: 0, found: 0, total }
    }

    /// The next part, and whether it is the last of its family.
    fn next_part(&mut self) -> Result<Option<(Part, bool)>> {
        let count = self.listers.len() as u64;
        if self.parts.as_ref().is_none_or(|parts| parts.started == parts.each * count) {
            let Some(family) = self.families.pop_front() else { return Ok(None) };
            let (polygon, f) = (&family.0.polygon, family.residue_degree());
            if self.parts.as_ref().is_none_or(|parts| parts.family.residue_degree() != f) {
                self.listers = listers(&family)?;
            }
            let places = Arc::new(Places::new(polygon, f));
            let each = (polygon.index.p as u64).saturating_pow(places.outer.len() as u32).min(1 << 48);
            self.parts = Some(Parts { family, places, each, started: 0 });
        }
        Ok(self.parts.as_mut().map(|Parts { family, places, each, started }| {
            let (lister, number) = (self.listers[(*started / *each) as usize].clone(), *started % *each);
            *started += 1;
            let is_last = *started == *each * self.listers.len() as u64;
            (Part { family: family.clone(), lister, places: places.clone(), number }, is_last)
        }))
    }

    /// Before the first field, leaves out `count` families, which have this many `fields`.
    #[doc(hidden)]
    pub fn skip_families(&mut self, count: usize, fields: u64) {
        self.families.drain(..count.min(self.families.len()));
        self.found = fields;
    }

    /// For each of the next parts, what `convert` makes of its fields, and whether it ends a family. The threads
    /// share the conversion too. At the end there are no parts.
    #[doc(hidden)]
    pub fn next_batch<T: Send>(
        &mut self,
        convert: impl Fn(Vec<LocalField>) -> Result<T> + Sync,
    ) -> Result<Vec<(T, bool)>> {
        let size = PARTS_PER_THREAD * parallel::threads();
        let parts =
            std::iter::from_fn(|| self.next_part().transpose()).take(size).collect::<Result<Vec<_>>>()?;
        let lists = parallel::try_map(true, parts.iter().collect(), |(part, _)| -> Result<_> {
            let fields = part.lister.fields(part)?;
            let mass: usize = fields.iter().map(|field| field.degree() / field.automorphisms()).sum();
            Ok((fields.len() as u64, mass as u64, convert(fields)?))
        })?;
        for ((part, is_last), (count, mass, _)) in parts.iter().zip(&lists) {
            (self.found, self.mass) = (self.found + count, self.mass + mass);
            if *is_last {
                let expected = part.family.mass() * Integer::from(part.family.ramification_index());
                let found = Integer::from(std::mem::take(&mut self.mass));
                ensure(found == expected, "the fields of a family contradict its mass")?;
            }
        }
        let is_miscounted = parts.is_empty() && self.total.is_some_and(|total| total != self.found);
        ensure(!is_miscounted, "a list of fields contradicts the formula for its length")?;
        report("listing fields", self.found, self.total)?;
        Ok(lists
            .into_iter()
            .zip(parts)
            .map(|((_, _, converted), (_, is_last))| (converted, is_last))
            .collect())
    }
}

fn listers(family: &LocalFamily) -> Result<Vec<Arc<dyn Lister>>> {
    let (polygon, p, f) = (&family.0.polygon, family.prime().value(), family.residue_degree());
    let classes = Arc::new(Classes::new(p, polygon.index.e, f)?);
    let lister = |class| match polygon.index.w {
        0 => Ok(Arc::new(Tame { classes: classes.clone(), class }) as Arc<dyn Lister>),
        _ => in_words!(polygon.index, f, wild_lister(polygon, classes.clone(), class)),
    };
    canonical_classes(p, classes.count).into_iter().map(lister).collect()
}

impl Iterator for LocalFieldIter {
    type Item = Result<LocalField>;

    fn next(&mut self) -> Option<Result<LocalField>> {
        while self.ready.len() == 0 {
            match self.next_batch(Ok) {
                Ok(lists) if lists.is_empty() => return None,
                Ok(lists) => {
                    self.ready =
                        lists.into_iter().flat_map(|(fields, _)| fields).collect::<Vec<_>>().into_iter()
                }
                Err(error) => {
                    *self = LocalFieldIter::new(Vec::new(), None);
                    return Some(Err(error));
                }
            }
        }
        self.ready.next().map(Ok)
    }
}

impl fmt::Debug for LocalFieldIter {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("LocalFieldIter").field("found", &self.found).finish_non_exhaustive()
    }
}
