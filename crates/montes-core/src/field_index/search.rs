//! The least valuation of the discriminant of an integer of a product of p-adic fields, by branch and bound.
//!
//! The search descends the tree of closed discs of C_p, taken up to conjugacy over Q_p. Let α be in one disc of radius
//! r in some of the fields, of total degree N, and let μ be the mean of `min(r, v(z − z′))` over the conjugates z′ of a
//! point z of the disc. Then the discriminant of α in these fields has a valuation of at least N²μ − Nr. If its
//! components lie in two different residue discs, with the degrees N₁ and N₂, their resultant has the valuation
//! N₁N₂μ exactly. So the minimum is a sum over the residue discs, for the best way to deal the fields out to them.

use std::collections::HashMap;

use montes_arith::monitor::checkpoint;
use montes_arith::{NumberTheory, Rational};
use montes_om::descend;

use super::completion::{Class, Completion};
use crate::Result;

/// The search gives up after this many steps, which is a fraction of a second.
const MOST_STEPS: i64 = 4_000_000;

/// It does not start on more sets of fields than this, nor on a field of a higher degree.
const MOST_SETS: usize = 1 << 12;
const HIGHEST_DEGREE: usize = 32;

/// The valuation of a discriminant that no element has.
const INFINITE: i64 = i64::MAX / 8;

/// Whether to try fields of up to this `degree`, of which there are `counts` isomorphic copies.
pub(super) fn is_within_reach(counts: impl Iterator<Item = usize>, degree: usize) -> bool {
    counts.fold(1usize, |sets, count| sets.saturating_mul(count + 1)) <= MOST_SETS && degree <= HIGHEST_DEGREE
}

/// The least v(disc α) over the integers α of the product of `fields`, each with its number of copies.
/// `None` if that takes over [`MOST_STEPS`].
pub(super) fn least_discriminant(fields: &[(Completion, usize)]) -> Result<Option<i64>> {
    let sets = fields.iter().fold(vec![Vec::new()], |sets: Vec<Vec<i64>>, &(_, copies)| {
        (0..=copies as i64)
            .flat_map(|count| sets.iter().map(move |set| [&set[..], &[count]].concat()))
            .collect()
    });
    let fields: Vec<&Completion> = fields.iter().map(|(field, _)| field).collect();
    let degrees =
        sets.iter().map(|set| set.iter().zip(&fields).map(|(k, field)| k * field.degree()).sum()).collect();
    let (all, classes) = (sets.len() - 1, fields.iter().map(|field| field.integers()).enumerate().collect());
    let (discs, unramified, bounds) = (Vec::new(), HashMap::new(), HashMap::new());
    let mut search = Search { fields, sets, degrees, discs, unramified, bounds, steps: 0 };
    let whole = Task { disc: search.disc(classes).disc, first: 0, set: all };
    // Each round ends, or proves a higher lower bound.
    let mut cap = 0;
    while search.steps <= MOST_STEPS {
        match search.least(whole, cap)? {
            least if least <= cap && search.steps <= MOST_STEPS => return Ok(Some(least)),
            bound => cap = bound + bound / 16,
        }
    }
    Ok(None)
}

/// Classes of integers, each with the place of its field.
type Classes = Vec<(usize, Class)>;

/// The pair (μ, r) of a disc, or a difference of two such pairs.
#[derive(Clone)]
struct Position {
    mean: Rational,
    radius: Rational,
}

/// A closed disc, with its conjugates.
struct Disc {
    position: Position,
    residue_discs: Vec<ResidueDisc>,
    /// For each field, the least v(disc α) among the centres α of its classes in the disc.
    attained: Vec<i64>,
}

/// A maximal open disc inside a closed one, with its conjugates.
struct ResidueDisc {
    /// Whether each field has an element in it.
    meets: Vec<bool>,
    /// The classes that it holds, until `inner` is made of them.
    classes: Classes,
    inner: Option<Inner>,
}

/// The smallest closed disc that holds all integers of the fields in a residue disc. It is the disc at the place
/// `disc` of the search, moved by an affine map that adds `shift` to the position.
#[derive(Clone)]
struct Inner {
    disc: usize,
    shift: Position,
}

/// To place α, for each field of `set`, in the residue discs of `disc` from the `first` on.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Task {
    disc: usize,
    first: usize,
    set: usize,
}

/// What is known of the least v(disc α) of a task.
#[derive(Clone, Copy)]
struct Bound {
    lower: i64,
    is_attained: bool,
}

struct Search<'a> {
    fields: Vec<&'a Completion>,
    /// The number of copies of each field, in mixed radix: the places of two sets add up to the place of their union.
    sets: Vec<Vec<i64>>,
    /// The total degree of each set.
    degrees: Vec<i64>,
    discs: Vec<Disc>,
    /// The first disc that was found with an integral radius and an unramified centre, by its number of conjugates.
    /// An affine map over the unramified field of that degree takes it to any other such disc.
    unramified: HashMap<i64, usize>,
    bounds: HashMap<Task, Bound>,
    steps: i64,
}

impl Position {
    /// `squares·μ − degree·r`, rounded up.
    fn bound(&self, squares: i64, degree: i64) -> i64 {
        let exact = &(&self.radius * &Rational::from(degree)) - &(&self.mean * &Rational::from(squares));
        i64::try_from(&-exact.numerator().div_floor(exact.denominator())).unwrap_or(INFINITE)
    }
}

impl Search<'_> {
    /// The smallest closed disc that holds `classes`, up to conjugacy.
    fn disc(&mut self, classes: Classes) -> Inner {
        let (field, first) = (self.fields[classes[0].0], &classes[0].1);
        let apart = classes[1..].iter().filter_map(|(_, class)| field.closeness(first, class));
        let radius = apart
            .chain(classes.iter().map(|(_, class)| class.radius.clone()))
            .fold(first.radius.clone(), Ord::min);
        let (mean, conjugates) = first.mean_closeness(&radius);
        if radius.denominator().is_one() && classes.iter().any(|&(i, _)| self.fields[i].is_unramified()) {
            let disc = *self.unramified.entry(conjugates).or_insert(self.discs.len());
            if let Some(Disc { position, .. }) = self.discs.get(disc) {
                let shift = Position { mean: &mean - &position.mean, radius: &radius - &position.radius };
                return Inner { disc, shift };
            }
        }
        let (count, mut residue_discs) = (self.fields.len(), Vec::<ResidueDisc>::new());
        let mut attained = vec![INFINITE; count];
        for (i, class) in classes {
            let field = self.fields[i];
            for part in if class.radius == radius { field.parts(&class) } else { vec![class] } {
                self.steps += (field.degree() + 2).pow(2) * (field.degree() + residue_discs.len() as i64);
                let own = part.discriminant().and_then(|value| i64::try_from(value.numerator()).ok());
                attained[i] = attained[i].min(own.unwrap_or(INFINITE));
                let holds = |other: &ResidueDisc| {
                    field.closeness(&other.classes[0].1, &part).is_none_or(|r| r > radius)
                };
                let place = residue_discs.iter().position(holds).unwrap_or(residue_discs.len());
                if place == residue_discs.len() {
                    residue_discs.push(ResidueDisc {
                        meets: vec![false; count],
                        classes: Vec::new(),
                        inner: None,
                    });
                }
                residue_discs[place].meets[i] = true;
                residue_discs[place].classes.push((i, part));
            }
        }
        self.discs.push(Disc { position: Position { mean, radius }, residue_discs, attained });
        Inner { disc: self.discs.len() - 1, shift: Position { mean: 0.into(), radius: 0.into() } }
    }

    /// The closed disc inside the first residue disc of `task`.
    fn inner(&mut self, Task { disc, first, .. }: Task) -> Inner {
        let own = &mut self.discs[disc].residue_discs[first];
        if let Some(inner) = &own.inner {
            return inner.clone();
        }
        let classes = std::mem::take(&mut own.classes);
        let inner = self.disc(classes);
        self.discs[disc].residue_discs[first].inner.insert(inner).clone()
    }

    /// The best bound so far for `task`. At first each field counts with its own discriminant at least.
    fn bound(&mut self, task: Task) -> Bound {
        let (disc, set, total) = (&self.discs[task.disc], &self.sets[task.set], self.degrees[task.set]);
        if total == 0 || task.first == disc.residue_discs.len() {
            return Bound { lower: if total == 0 { 0 } else { INFINITE }, is_attained: true };
        }
        *self.bounds.entry(task).or_insert_with(|| {
            let (mut lower, mut squares, mut attained) = (0, total * total, INFINITE);
            for (i, (&count, field)) in
                set.iter().zip(&self.fields).enumerate().filter(|(_, (count, _))| **count > 0)
            {
                let n = field.degree();
                lower += count * field.discriminant.max(disc.position.bound(n * n, n));
                squares -= count * n * n;
                attained = disc.attained[i];
            }
            let is_attained = squares == 0 && task.first == 0 && attained == lower;
            Bound { lower: lower + disc.position.bound(squares, 0), is_attained }
        })
    }

    /// The least v(disc α) of `task` if that is at most `cap`, and else a lower bound above `cap`.
    ///
    /// The recursion ends, because N²μ − Nr grows with r unless the set is one field whose conjugates are all apart.
    fn least(&mut self, task: Task, mut cap: i64) -> Result<i64> {
        let known = self.bound(task);
        if known.is_attained || known.lower > cap {
            return Ok(known.lower);
        }
        checkpoint()?;
        let mut best = Bound { lower: INFINITE, is_attained: false };
        // `here` is the set of fields whose α lies in the first residue disc.
        for here in 0..=task.set {
            let meets = &self.discs[task.disc].residue_discs[task.first].meets;
            let mut counts = self.sets[here].iter().zip(&self.sets[task.set]).zip(meets);
            self.steps += 1;
            if self.steps > MOST_STEPS
                || !counts.all(|((&part, &all), &meets)| part == 0 || meets && part <= all)
            {
                continue;
            }
            self.steps += 16;
            let (rest, n) =
                (Task { first: task.first + 1, set: task.set - here, ..task }, self.degrees[here]);
            let rest_bound = self.bound(rest).lower;
            let mut sum = self.discs[task.disc].position.bound(2 * n * self.degrees[rest.set], 0);
            if here > 0 && sum + rest_bound <= cap {
                let Inner { disc, shift } = self.inner(task);
                sum += shift.bound(n * n, n);
                sum += descend(|| self.least(Task { disc, first: 0, set: here }, cap - sum - rest_bound))?;
            }
            sum +=
                if sum + rest_bound <= cap { descend(|| self.least(rest, cap - sum))? } else { rest_bound };
            best.lower = best.lower.min(sum);
            if sum <= cap {
                (best.is_attained, cap) = (true, sum - 1);
                if sum == known.lower {
                    break;
                }
            }
        }
        self.bounds.insert(task, best);
        Ok(best.lower)
    }
}
