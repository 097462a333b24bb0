//! The families of one ramification index and one discriminant, in the order of their labels.
//!
//! They are sorted by their number of distinct rams, then by the multiplicities from the largest ram down, then by
//! the rams. A ram k/(pᵐ − 1) that occurs m times, after M smaller ones, has p ∤ k and lies below ε·p^(M+1)/(p − 1);
//! for m = 1 it may also equal that bound. If it is the largest, the polygon has the height k + pᵐ·J, where J is
//! the height for the smaller rams alone. That recursion counts the families before a given one without listing them.

use std::collections::BTreeMap;

use montes_arith::monitor::checkpoint;
use montes_core::Result;
use montes_core::error::check_size;

use crate::polygon::{Index, Polygon, Ram};

/// Ascending lists of `w` rams whose polygon has this height.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Lists {
    w: u32,
    height: usize,
}

/// A condition on a list of rams.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Condition {
    /// It has fewer distinct rams than this.
    Fewer(usize),
    /// It has this many distinct rams, and comes before the list of the first so many of [`Counter::own`].
    Before(usize),
}

/// Counts lists of rams.
pub(crate) struct Counter<'a> {
    index: Index,
    own: &'a [Ram],
    /// For a multiplicity of the largest ram, the running totals over the values of that ram.
    totals: BTreeMap<(Lists, Condition, u32), Vec<(Ram, u128)>>,
    entries: usize,
}

impl<'a> Counter<'a> {
    pub(crate) fn new(index: Index) -> Counter<'a> {
        Counter { index, own: &[], totals: BTreeMap::new(), entries: 0 }
    }

    /// The number of families of the same height that come before this one.
    pub(crate) fn rank(polygon: &'a Polygon) -> Result<u128> {
        let mut counter = Counter { own: &polygon.rams, ..Counter::new(polygon.index) };
        let (lists, distinct) = (Lists { w: polygon.index.w, height: polygon.height() }, polygon.rams.len());
        Ok(counter.count(lists, Condition::Fewer(distinct), None)?
            + counter.count(lists, Condition::Before(distinct), None)?)
    }

    /// The number of families of this height.
    pub(crate) fn size(&mut self, height: usize) -> Result<u128> {
        self.count_all(Lists { w: self.index.w, height }, None)
    }

    /// The families of this height, in order.
    pub(crate) fn families(&mut self, height: usize) -> Result<Vec<Vec<Ram>>> {
        let mut families = self.list(Lists { w: self.index.w, height }, None)?;
        families.sort_by_cached_key(|rams| {
            let multiplicities: Vec<u32> = rams.iter().rev().map(|ram| ram.times).collect();
            (rams.len(), multiplicities, rams.iter().map(|ram| ram.numerator).collect::<Vec<_>>())
        });
        Ok(families)
    }

    /// The largest rams of the `lists` that occur m times, ascending, each with the lists of the smaller rams.
    fn largest(&self, Lists { w, height }: Lists, m: u32) -> impl Iterator<Item = (Ram, Lists)> + use<> {
        let (p, tame) = (self.index.p, self.index.tame());
        let (step, scale) = (p.pow(m), tame * p.pow(w - m));
        let bound = scale * p * (step - 1) / (p - 1);
        // The smaller rams reach a height of at most e·w, with their own e and w.
        let lower = (0..=(height / step).min(scale * (w - m) as usize)).rev();
        let pairs = lower.map(move |lower| {
            (Ram { times: m, numerator: height - step * lower }, Lists { w: w - m, height: lower })
        });
        let is_possible = move |k: usize| !k.is_multiple_of(p) || m == 1 && k == bound;
        pairs
            .take_while(move |(ram, _)| ram.numerator <= bound)
            .filter(move |(ram, _)| is_possible(ram.numerator))
    }

    fn count_all(&mut self, lists: Lists, above: Option<Ram>) -> Result<u128> {
        self.count(lists, Condition::Fewer(lists.w as usize + 1), above)
    }

    /// The number of the `lists` that meet the condition, and whose rams lie below the ram `above`.
    fn count(&mut self, lists: Lists, mut condition: Condition, above: Option<Ram>) -> Result<u128> {
        match &mut condition {
            Condition::Fewer(0) | Condition::Before(0) => return Ok(0),
            Condition::Fewer(_) if lists.w == 0 => return Ok((lists.height == 0).into()),
            Condition::Fewer(1) => return Ok(0),
            Condition::Fewer(limit) => *limit = (*limit).min(lists.w as usize + 1),
            Condition::Before(_) => {}
        }
        let mut sum = 0;
        for m in 1..=lists.w {
            let key = (lists, condition, m);
            if !self.totals.contains_key(&key) {
                let totals = self.running_totals(lists, condition, m)?;
                self.entries += totals.len() + 3;
                check_size(self.entries as f64 * 256.0, "counting the families of this degree")?;
                self.totals.insert(key, totals);
            }
            let totals = &self.totals[&key];
            let below = totals
                .partition_point(|(ram, _)| above.is_none_or(|above| ram.is_below(above, self.index.p)));
            sum += totals[..below].last().map_or(0, |(_, total)| *total);
        }
        Ok(sum)
    }

    fn running_totals(&mut self, lists: Lists, condition: Condition, m: u32) -> Result<Vec<(Ram, u128)>> {
        checkpoint()?;
        let (mut totals, mut total) = (Vec::new(), 0);
        for (ram, lower) in self.largest(lists, m) {
            let count = match condition {
                Condition::Fewer(limit) => self.count(lower, Condition::Fewer(limit - 1), Some(ram))?,
                Condition::Before(distinct) if m < self.own[distinct - 1].times => {
                    self.count(lower, Condition::Fewer(distinct), Some(ram))?
                        - self.count(lower, Condition::Fewer(distinct - 1), Some(ram))?
                }
                Condition::Before(distinct) if m == self.own[distinct - 1].times => {
                    self.count(lower, Condition::Before(distinct - 1), Some(ram))?
                        + u128::from(self.follows_own(distinct - 1, ram, lower))
                }
                Condition::Before(_) => break,
            };
            total += count;
            totals.extend((count > 0).then_some((ram, total)));
        }
        Ok(totals)
    }

    /// Whether the first `distinct` rams of `own` are among the `lower` lists, and `ram` lies between them and
    /// the next of `own`.
    fn follows_own(&self, distinct: usize, ram: Ram, lower: Lists) -> bool {
        let (p, first) = (self.index.p, &self.own[..distinct]);
        let height = first.iter().fold(0, |height, ram| ram.numerator + p.pow(ram.times) * height);
        height == lower.height
            && first.last().is_none_or(|last| last.is_below(ram, p))
            && ram.is_below(self.own[distinct], p)
    }

    fn list(&mut self, lists: Lists, above: Option<Ram>) -> Result<Vec<Vec<Ram>>> {
        if self.count_all(lists, above)? == 0 {
            return Ok(Vec::new());
        }
        let mut found = if lists.w == 0 { vec![Vec::new()] } else { Vec::new() };
        for m in 1..=lists.w {
            let p = self.index.p;
            for (ram, lower) in
                self.largest(lists, m).take_while(|(ram, _)| above.is_none_or(|above| ram.is_below(above, p)))
            {
                found.extend(
                    self.list(lower, Some(ram))?.into_iter().map(|rams| [&rams[..], &[ram]].concat()),
                );
            }
        }
        Ok(found)
    }
}

/// The number in base 26, with the digits a to z.
pub(crate) fn letters(number: u128) -> String {
    let last = char::from(b'a' + (number % 26) as u8);
    if number < 26 { last.into() } else { format!("{}{last}", letters(number / 26)) }
}
