//! Asking for all the extensions of Q_p of one degree.

use montes_arith::monitor::checkpoint;
use montes_arith::{Integer, NumberTheory};
use montes_core::error::{abridged, ensure};
use montes_core::{Error, Prime, Result};
use montes_expr::MAX_DEGREE;

use crate::counting::{classes, divisors};
use crate::family::LocalFamily;
use crate::label::Counter;
use crate::listing::LocalFieldIter;
use crate::polygon::{Index, Polygon, Role};
use crate::tame::{canonical_classes, class_count};

const MOST_FIELDS: i64 = 10_000_000_000;
const MOST_FAMILIES: u128 = 200_000;

/// The extensions of Q_p of one degree up to isomorphism, or those of them that meet some conditions.
///
/// Their order is fixed: by e, then by c, then by the label of the family, then by the digits that define the
/// canonical polynomial.
///
/// ```
/// use montes::{LocalFields, Prime};
/// let quartic = LocalFields::new(&Prime::new(2)?, 4)?;
/// assert_eq!(quartic.count()?, 59);
/// let mut fields = quartic.discriminant_exponent(4).ramification_index(4).fields()?;
/// assert_eq!(fields.next().unwrap()?.canonical_polynomial().to_string(), "x^4 + 2*x + 2");
/// # Ok::<(), montes::Error>(())
/// ```
#[derive(Debug, Clone)]
pub struct LocalFields {
    prime: Prime,
    degree: usize,
    e: Option<usize>,
    c: Option<u64>,
    family: Option<Label>,
}

#[derive(Debug, Clone)]
struct Label {
    text: String,
    e: usize,
    c: u64,
}

impl LocalFields {
    /// All the fields of this degree.
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] for degree 0, and [`Error::TooLarge`] above the limit on degrees.
    pub fn new(p: &Prime, degree: usize) -> Result<LocalFields> {
        match degree {
            0 => Err(Error::invalid("the degree must be at least 1")),
            1..=MAX_DEGREE => Ok(LocalFields { prime: p.clone(), degree, e: None, c: None, family: None }),
            _ => Err(Error::too_large(format!("the degree is over the limit of {MAX_DEGREE}"))),
        }
    }

    /// Only those with this ramification index.
    #[must_use]
    pub fn ramification_index(self, e: usize) -> LocalFields {
        LocalFields { e: Some(e), ..self }
    }

    /// Only those whose discriminant has this exponent.
    #[must_use]
    pub fn discriminant_exponent(self, c: u64) -> LocalFields {
        LocalFields { c: Some(c), ..self }
    }

    /// Only those of the family with this label, such as `2.1.4.8b`.
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] unless a family of this prime and degree has that label.
    pub fn family(self, label: &str) -> Result<LocalFields> {
        let refusal =
            |reason: &str| Error::invalid(format!("'{}' {reason}", abridged(&label.escape_default())));
        let numbers = label.trim_end_matches(|letter: char| letter.is_ascii_lowercase());
        let parts = numbers.split_once('.').filter(|_| numbers != label).and_then(|(p, rest)| {
            let rest: Option<Vec<u32>> = rest.split('.').map(|part| part.parse().ok()).collect();
            Some((p, <[u32; 3]>::try_from(rest?).ok()?))
        });
        let (p, [f, e, c]) = parts.ok_or_else(|| refusal("is no label of a family, such as 2.1.4.8b"))?;
        if p != self.prime.to_string() || u64::from(e) * u64::from(f) != self.degree as u64 {
            return Err(refusal(&format!("is no family of degree {} over Q_{}", self.degree, self.prime)));
        }
        let family = Some(Label { text: label.to_owned(), e: e as usize, c: c.into() });
        if (LocalFields { e: None, c: None, family: family.clone(), ..self.clone() }).families()?.is_empty() {
            return Err(refusal("is the label of no family"));
        }
        Ok(LocalFields { family, ..self })
    }

    fn indices(&self) -> impl Iterator<Item = Index> {
        let wanted = [self.e, self.family.as_ref().map(|label| label.e)];
        let chosen = divisors(self.degree).filter(move |e| wanted.iter().flatten().all(|wanted| wanted == e));
        chosen.map(|e| Index::new(self.prime.value(), e))
    }

    /// The heights of the ramification polygon that give a wanted c.
    fn heights(&self, Index { e, w, .. }: Index) -> impl Iterator<Item = usize> {
        let (wanted, f) = ([self.c, self.family.as_ref().map(|label| label.c)], self.degree / e);
        (0..=e * w as usize)
            .filter(move |height| wanted.iter().flatten().all(|&c| c == (f * (e - 1 + height)) as u64))
    }

    /// Whether it has all the fields of each e that it has.
    fn is_whole(&self) -> bool {
        self.c.is_none() && self.family.is_none()
    }

    /// The families, in order. No field is computed. Their masses are checked against Serre's formula, unless c or
    /// a family was chosen.
    ///
    /// # Errors
    /// [`Error::TooLarge`] for more than 200,000 families.
    pub fn families(&self) -> Result<Vec<LocalFamily>> {
        self.check_number_of_families()?;
        let mut families = Vec::new();
        for index in self.indices() {
            let (mut counter, f, first) = (Counter::new(index), self.degree / index.e, families.len());
            for height in self.heights(index) {
                for (rams, rank) in counter.families(height)?.into_iter().zip(0..) {
                    checkpoint()?;
                    let family = LocalFamily::new(&self.prime, f, Polygon::new(index, rams), Some(rank));
                    if self.family.as_ref().is_none_or(|label| family.label() == Ok(&label.text)) {
                        families.push(family);
                    }
                }
            }
            ensure(
                !self.is_whole() || has_unit_mass(&families[first..]),
                "the families contradict Serre's mass formula",
            )?;
        }
        Ok(families)
    }

    fn check_number_of_families(&self) -> Result<()> {
        let mut size = 0;
        for index in self.indices() {
            let mut counter = Counter::new(index);
            for height in self.heights(index) {
                size += counter.size(height)?;
                if size > MOST_FAMILIES {
                    let reason =
                        format!("there are at least {size} families, over the limit of {MOST_FAMILIES}");
                    return Err(Error::too_large(reason));
                }
            }
        }
        Ok(())
    }

    /// The number of fields. It comes from a formula, except for the families with a chosen c or label in which a
    /// wild field may have automorphisms. Those are listed.
    ///
    /// # Errors
    /// Those of [`LocalFields::fields`], for the families that are listed.
    pub fn count(&self) -> Result<Integer> {
        if let Some(count) = self.count_by_formula() {
            return Ok(count);
        }
        let (mut count, mut others) = (Integer::ZERO, Vec::new());
        for family in self.families()? {
            let (polygon, f) = (&family.0.polygon, family.residue_degree());
            let classes = class_count(self.prime.value(), polygon.index.e, f);
            if polygon.index.w == 0 {
                count += Integer::from(canonical_classes(self.prime.value(), classes).len());
            } else if classes * f == 1 && polygon.roles().all(|(_, role)| role != Role::Coset) {
                count += family.mass();
            } else {
                others.push(family);
            }
        }
        listing(others, None)?.try_fold(count, |count, field| field.map(|_| count + 1))
    }

    fn count_by_formula(&self) -> Option<Integer> {
        self.is_whole().then(|| {
            self.indices().map(|Index { e, .. }| classes(self.prime.value(), e, self.degree / e)).sum()
        })
    }

    /// The fields, in order. They are found in batches, on all the threads of the current rayon pool. The fields of
    /// each family are checked against its mass, and a whole list against the formula for its length.
    ///
    /// # Errors
    /// Those of [`LocalFields::families`], and [`Error::TooLarge`] for more than 10¹⁰ fields.
    pub fn fields(&self) -> Result<LocalFieldIter> {
        let count = self.count_by_formula();
        count.as_ref().map_or(Ok(()), |count| check_count(count, ""))?;
        listing(self.families()?, count)
    }
}

fn listing(families: Vec<LocalFamily>, count: Option<Integer>) -> Result<LocalFieldIter> {
    let least = families.iter().map(|family| family.mass().div_floor(&family.residue_degree().into()));
    check_count(&least.sum(), "at least ")?;
    Ok(LocalFieldIter::new(families, count.and_then(|count| u64::try_from(&count).ok())))
}

fn check_count(count: &Integer, qualifier: &str) -> Result<()> {
    if *count <= MOST_FIELDS {
        return Ok(());
    }
    let size = match count.to_string() {
        digits if digits.len() > 30 => format!("over 10^{}", digits.len() - 1),
        digits => format!("{qualifier}{digits}"),
    };
    Err(Error::too_large(format!("there are {size} fields, and at most 10^10 are listed")))
}

/// Serre's formula for all the `families` of one e and f: Σ mass/q^height = 1.
fn has_unit_mass(families: &[LocalFamily]) -> bool {
    let Some(last) = families.last() else { return false };
    let (q, top) = (last.prime().value().pow(last.residue_degree() as u64), last.0.polygon.height());
    let share = |family: &LocalFamily| family.mass() * q.pow((top - family.0.polygon.height()) as u64);
    families.iter().map(share).sum::<Integer>() == q.pow(top as u64)
}
