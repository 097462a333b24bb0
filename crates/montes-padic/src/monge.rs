//! The least Eisenstein polynomial of a wild field, by Monge's reduction.
//!
//! The polynomials of a field come from the embeddings of U and the uniformisers. They are compared digit by digit,
//! by ascending level. The change of π to π + u·πᵐ⁺¹ keeps the digits below one level, and moves the digit there by
//! an additive polynomial in u. So for m = 1, 2, … only the u that make that digit least are followed. They are a
//! coset of the kernel, and the search has at most n leaves. Those with the least polynomial are permuted simply
//! transitively by the automorphisms, so a subtree is left as soon as it proves to be the image of another.

use std::collections::BTreeMap;
use std::rc::Rc;

use montes_arith::monitor::checkpoint;
use montes_arith::{IntPoly, Modulus};
use montes_core::error::ensure;
use montes_core::{Error, Result};
use montes_om::Residue;

use crate::additive::{Additive, Digits};
use crate::polygon::Polygon;
use crate::tame::Classes;
use crate::words::{Coordinate, Level, Module, Ring, Word};

/// The map that takes φ(x) to ωᵉ·φ^σ(x/ω), for a unit ω of U and a power σ of Frobenius.
pub(crate) struct Twist<W> {
    /// For each a, the element Σ σ(t)ᵃ·ω^(e − i)·xⁱ.
    images: Vec<Vec<W>>,
}

impl<W: Word> Twist<W> {
    /// The twist by the j-th power of Frobenius that takes the `first` digit to the representative of `class`.
    pub(crate) fn to_class(
        module: &Module<W>,
        classes: &Classes,
        first: &Residue,
        j: usize,
        class: usize,
    ) -> Result<Self> {
        Twist::new(module, classes, j, &classes.scale(first, j, class)?)
    }

    fn new(module: &Module<W>, classes: &Classes, j: usize, omega: &Residue) -> Result<Self> {
        let (modulus, field) = (Modulus::new(module.modulus().into()), &classes.unramified);
        let mul = |a: &IntPoly, b: &IntPoly| modulus.mul_rem(a, b, field.nu());
        let conjugate = field.frobenius(j, &modulus, module.index.digits())?;
        let powers = std::iter::successors(Some(omega.clone()), |power| Some(mul(power, omega)));
        let mut coefficients: Vec<IntPoly> = powers.take(module.index.e).collect();
        coefficients.reverse();
        let mut images = vec![module.element(&coefficients)];
        for _ in 1..module.f {
            coefficients.iter_mut().for_each(|c| *c = mul(c, &conjugate));
            images.push(module.element(&coefficients));
        }
        Ok(Twist { images })
    }

    pub(crate) fn apply(&self, module: &Module<W>, phi: &[W]) -> Vec<W> {
        let (e, mut twisted) = (module.index.e, module.zero());
        for (image, weights) in self.images.iter().zip(phi.chunks_exact(e)) {
            for (sums, row) in twisted.chunks_exact_mut(e).zip(image.chunks_exact(e)) {
                sums.iter_mut()
                    .zip(row)
                    .zip(weights)
                    .for_each(|((sum, &a), &b)| *sum = sum.plus_product(a, b));
            }
        }
        module.reduce(&mut twisted);
        twisted
    }
}

/// A twist that generates a cyclic group of this order, up to changes of π by terms of higher value.
struct Cycle<W> {
    twist: Twist<W>,
    order: usize,
}

/// The twists that keep the canonical first digit of one class: those by Frobenius, then those with ωᵉ ≡ 1.
pub(crate) struct Symmetries<W>(Vec<Cycle<W>>);

impl<W: Word> Symmetries<W> {
    pub(crate) fn new(module: &Module<W>, classes: &Classes, class: usize) -> Result<Self> {
        let (period, mut cycles) = (classes.orbit(class).count(), Vec::new());
        if period < module.f {
            let twist = Twist::to_class(module, classes, &classes.representative(class), period, class)?;
            cycles.push(Cycle { twist, order: module.f / period });
        }
        if classes.count > 1 {
            let twist = Twist::new(module, classes, 0, &classes.root_of_unity())?;
            cycles.push(Cycle { twist, order: classes.count });
        }
        Ok(Symmetries(cycles))
    }
}

/// How the least polynomial of a subtree compares with the least that was known before.
#[derive(Clone, Copy)]
pub(crate) enum Verdict {
    /// It is less, and this many leaves of the subtree have it.
    Least(usize),
    Equal,
    Greater,
    /// The polynomial under test is not least, nor is any that has its coordinates up to this place.
    Refuted(usize),
}

/// A uniformiser, and the digits of its polynomial ψ that are known.
#[derive(Clone)]
struct Node<W> {
    uniformiser: Vec<W>,
    /// The table of its powers.
    powers: Rc<Vec<W>>,
    /// The known terms of ψ − xᵉ.
    known: Vec<W>,
    /// The value of xᵉ and the known terms at the uniformiser. Its first digit is minus the next of ψ.
    rest: Vec<W>,
}

/// Searches among the polynomials of fields of one family and one class.
pub(crate) struct Search<'a, W> {
    module: &'a Module<W>,
    classes: &'a Classes,
    symmetries: &'a Symmetries<W>,
    polygon: &'a Polygon,
    /// The table of the powers of x.
    identity: Rc<Vec<W>>,
    /// The maps met so far, by their level and the digits that they read.
    maps: BTreeMap<Vec<Coordinate>, Rc<Additive>>,
    key: Vec<Coordinate>,
    /// The least digits so far. They stop short while the path that gives them is being followed.
    pub(crate) least: Vec<Coordinate>,
    /// Whether no leaf has been reached since `least` changed.
    is_new: bool,
    /// Whether a lesser polynomial ends the search.
    is_test: bool,
}

impl<'a, W: Word> Search<'a, W> {
    pub(crate) fn new(
        module: &'a Module<W>,
        classes: &'a Classes,
        symmetries: &'a Symmetries<W>,
        polygon: &'a Polygon,
    ) -> Self {
        let n = module.rank();
        let mut identity = vec![W::default(); n * n];
        identity.iter_mut().step_by(n + 1).for_each(|word| *word = W::new(1));
        let (identity, maps, key, least) = (Rc::new(identity), BTreeMap::new(), Vec::new(), Vec::new());
        Search {
            module,
            classes,
            symmetries,
            polygon,
            identity,
            maps,
            key,
            least,
            is_new: true,
            is_test: false,
        }
    }

    /// Leaves the least digits of the field of `phi` in `least`, and gives its number of automorphisms. The first
    /// digit of `phi` must be the canonical one.
    pub(crate) fn reduce(&mut self, phi: Vec<W>) -> Result<usize> {
        (self.least, self.is_test) = (Vec::new(), false);
        match self.twists(phi, 0)? {
            Verdict::Least(automorphisms) => Ok(automorphisms),
            _ => Err(Error::internal("a field has no least polynomial")),
        }
    }

    /// Whether `phi`, whose digits are in `least`, is the least polynomial of its field.
    pub(crate) fn test(&mut self, phi: Vec<W>) -> Result<Verdict> {
        (self.is_new, self.is_test) = (true, true);
        self.twists(phi, 0)
    }

    /// The verdict on a node from those on its `count` children. Where a cyclic group permutes the children, two
    /// equivalent ones show all the others.
    fn among(
        &mut self,
        count: usize,
        is_cyclic: bool,
        mut child: impl FnMut(&mut Self, usize) -> Result<Verdict>,
    ) -> Result<Verdict> {
        let (mut best, mut leaves, mut equivalent) = (None, 0, 0);
        for number in 0..count {
            match (child(self, number)?, best) {
                (Verdict::Least(its_leaves), _) => (best, leaves, equivalent) = (Some(number), its_leaves, 1),
                (Verdict::Equal, Some(best)) if is_cyclic => {
                    return Ok(Verdict::Least(leaves * count / (number - best)));
                }
                (Verdict::Equal, Some(_)) => equivalent += 1,
                (Verdict::Greater, _) => {}
                (verdict @ (Verdict::Equal | Verdict::Refuted(_)), _) => return Ok(verdict),
            }
        }
        Ok(if best.is_some() { Verdict::Least(leaves * equivalent) } else { Verdict::Greater })
    }

    /// Searches the images of `phi` under the cycles of symmetries from the one at `depth` on.
    fn twists(&mut self, mut phi: Vec<W>, depth: usize) -> Result<Verdict> {
        let module = self.module;
        let Some(Cycle { twist, order }) = self.symmetries.0.get(depth) else {
            let (uniformiser, powers) = (module.monomial(1), self.identity.clone());
            let root = Node { uniformiser, powers, known: module.zero(), rest: module.negated(&phi) };
            return self.descend(&Ring::new(module, &phi), root, module.index.e);
        };
        self.among(*order, true, |search, number| {
            if number > 0 {
                phi = twist.apply(module, &phi);
            }
            search.twists(phi.clone(), depth + 1)
        })
    }

    /// Finds the digits of the subtree at `node`, from the level `first` on.
    fn descend(&mut self, ring: &Ring<W>, mut node: Node<W>, first: usize) -> Result<Verdict> {
        let (module, last) = (self.module, self.polygon.last_level);
        let (mut pair, mut leaves) = (vec![0; 2 * module.f], 1);
        for level in module.levels(first, last) {
            module.read_opposite_digit(&node.rest, level, &mut pair[..module.f]);
            let step = self.step(level.number, &mut pair);
            let (digit, u) = pair.split_at(module.f);
            if let Some(verdict) = self.compare(level.number, digit) {
                return Ok(verdict);
            }
            module.add_digit(&mut node.known, level, digit);
            match step {
                // No later digit matters, so the uniformisers themselves are not needed.
                Some((_, map)) if level.number == last => leaves = map.kernel_size(),
                Some((m, map)) if map.kernel_size() > 1 => {
                    return self.among(map.kernel_size(), false, |search, number| {
                        let (mut child, mut u) = (node.clone(), u.to_vec());
                        map.add_from_kernel(&mut u, number);
                        child.advance(ring, level, digit, m, &u)?;
                        search.descend(ring, child, level.number + 1)
                    });
                }
                Some((m, _)) => node.advance(ring, level, digit, m, u)?,
                None => module.add_term(&mut node.rest, level, digit, &node.powers),
            }
        }
        Ok(if std::mem::take(&mut self.is_new) { Verdict::Least(leaves) } else { Verdict::Equal })
    }

    /// The step m of this level with its map, unless there is nothing to choose. It then takes the `pair` (d, _) to
    /// the least digit and a u that gives it.
    fn step(&mut self, level: usize, pair: &mut [Coordinate]) -> Option<(usize, Rc<Additive>)> {
        let (polygon, f) = (self.polygon, self.module.f);
        let m = polygon.step(level)?;
        // A single term is a bijection.
        if pair[..f].iter().all(|&c| c == 0) && !polygon.is_ram(m) {
            return None;
        }
        let digits = Digits { coordinates: &self.least, e: polygon.index.e, f };
        self.key.clear();
        self.key.push(level as Coordinate);
        self.key.extend(polygon.terms(level, m).filter_map(|point| point.level).flat_map(|at| digits.at(at)));
        let map = self.maps.get(&self.key).cloned().unwrap_or_else(|| {
            let map = Rc::new(Additive::new(polygon, level, m, digits, &self.classes.unramified));
            self.maps.insert(self.key.clone(), map.clone());
            map
        });
        pair[f..].fill(0);
        map.reduce(pair);
        Some((m, map))
    }

    /// Compares a `digit` with the least one at its level, and gives a verdict if the path ends there.
    #[inline]
    fn compare(&mut self, level: usize, digit: &[Coordinate]) -> Option<Verdict> {
        let start = (level - self.module.index.e) * digit.len();
        if let Some(least) = self.least.get(start..start + digit.len()) {
            let place = digit.iter().zip(least).position(|(a, b)| a != b)?;
            if digit[place] > least[place] {
                return Some(Verdict::Greater);
            }
            if self.is_test {
                // On the first path the uniformiser is x, and the digit under test is not least in its coset.
                return Some(Verdict::Refuted(start + if self.is_new { place } else { digit.len() - 1 }));
            }
        }
        self.least.truncate(start);
        self.least.extend_from_slice(digit);
        self.is_new = true;
        None
    }
}

impl<W: Word> Node<W> {
    /// Adds u·xᵐ⁺¹ to the uniformiser, which must give it the `digit` that was just added to the known terms.
    fn advance(
        &mut self,
        ring: &Ring<W>,
        level: Level,
        digit: &[Coordinate],
        m: usize,
        u: &[Coordinate],
    ) -> Result<()> {
        let (module, e) = (ring.module, ring.module.index.e);
        if u.iter().all(|&c| c == 0) {
            module.add_term(&mut self.rest, level, digit, &self.powers);
            return Ok(());
        }
        checkpoint()?;
        // A step before the last has m < r_w ≤ e.
        if m + 1 < e {
            module.add_digit(&mut self.uniformiser, Level::new(m + 1, e), u);
            module.reduce(&mut self.uniformiser);
        } else {
            let weights: Vec<W> = u.iter().rev().map(|&c| W::new(c.into())).collect();
            module.add_combination(&mut self.uniformiser, &weights, &ring.overflow);
        }
        let mut powers = ring.powers(&self.uniformiser, e);
        self.rest.copy_from_slice(&powers[e * module.rank()..]);
        powers.truncate(e * module.rank());
        self.powers = Rc::new(module.times_powers_of_t(powers));
        module.add_combination(&mut self.rest, &self.known, &self.powers);
        let first = module.first_level(&self.rest, level.number % e);
        ensure(first.is_none_or(|first| first > level.number), "a change of uniformiser missed its digit")
    }
}
