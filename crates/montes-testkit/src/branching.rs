//! Polynomials built from random trees of types, as in section 6 of Guàrdia, Montes and Nart,
//! "Higher Newton polygons and integral bases".
//!
//! The OM algorithm reads a tree off a polynomial. This goes the other way: it draws the value and
//! the residue of each key at a root θ, and solves for the next key. The last key of each branch is
//! irreducible over Q_p, and the polynomial is close to the product of those.

use montes_arith::{IntPoly, Integer, NumberTheory};

use crate::residue::FiniteField;
use crate::{Rng, is_irreducible};

/// Bounds on a random tree.
#[derive(Debug, Clone, Copy)]
pub struct Shape {
    /// The degree of the polynomial, at least 1.
    pub degree: usize,
    /// The most steps, refinements included, on a branch before it takes all the degree it has left.
    pub depth: usize,
}

/// A monic polynomial, irreducible over Q, whose behaviour at one prime is known by construction.
#[derive(Debug, Clone)]
pub struct Branching {
    /// The polynomial. Its discriminant is far too large to factor.
    pub polynomial: IntPoly,
    /// The prime p.
    pub prime: Integer,
    /// Polynomials that are irreducible over Q_p, and whose product is congruent to the polynomial
    /// modulo a power of p that does not divide the discriminant.
    pub factors: Vec<IntPoly>,
    /// The pairs (e, f) of the primes above p, sorted.
    pub splitting: Vec<(usize, usize)>,
    /// The valuation at p of the index of Z\[θ\].
    pub index_valuation: u64,
    /// The valuation at p of the field discriminant.
    pub discriminant_valuation: u64,
}

impl Branching {
    /// A tree of degree 2 to `max_degree` at a prime of any size.
    pub fn any(rng: &mut Rng, max_degree: usize) -> Branching {
        let prime = rng.any_prime();
        // Coefficients grow with the prime and the degree, so large primes get small trees.
        let max_degree = if prime.bits() > 16 { max_degree.min(8) } else { max_degree };
        let shape = Shape { degree: rng.size(2..=max_degree), depth: rng.size(2..=7) };
        Branching::random(rng, &prime, shape)
    }

    /// A tree of this shape at this prime.
    pub fn random(rng: &mut Rng, prime: &Integer, shape: Shape) -> Branching {
        let field_degree = rng.pick(&[2, 4, 4, 6, 8, 12, 12]);
        let tree = Tree { p: prime, field: FiniteField::random(rng, prime, field_degree) };
        let (leaves, product, valuation) = loop {
            let mut leaves = Vec::new();
            tree.grow(rng, Node::root(), shape.degree, shape.depth, &mut leaves);
            let product = leaves.iter().fold(IntPoly::one(), |product, leaf| &product * &leaf.key);
            if let Some(valuation) = product.discriminant().valuation(prime) {
                break (leaves, product, valuation);
            }
        };
        // The index of a product is that of its factors and their resultants.
        let mut index_valuation = 0;
        for (i, leaf) in leaves.iter().enumerate() {
            let resultant = |other: &Node| leaf.key.resultant(&other.key).valuation(prime).expect("coprime");
            index_valuation += leaf.index_valuation() + leaves[..i].iter().map(resultant).sum::<u64>();
        }
        let mut splitting: Vec<_> = leaves.iter().map(|leaf| (leaf.e as usize, leaf.f)).collect();
        splitting.sort();
        Branching {
            polynomial: perturb(rng, &product, &prime.pow(valuation + 1)),
            prime: prime.clone(),
            factors: leaves.into_iter().map(|leaf| leaf.key).collect(),
            splitting,
            index_valuation,
            discriminant_valuation: valuation - 2 * index_valuation,
        }
    }

    /// The polynomial changed at a random lower precision, which cuts the tree and lets it grow
    /// otherwise. It is monic and irreducible, and nothing else is known of it.
    pub fn blurred(&self, rng: &mut Rng) -> IntPoly {
        let reach = 2 * (2 * self.index_valuation + self.discriminant_valuation) as usize;
        let step = self.prime.pow(rng.size(1..=reach / self.polynomial.degree() + 2) as u64);
        perturb(rng, &self.polynomial.modulo(&(&step * &self.prime)), &step)
    }
}

/// An irreducible polynomial that is congruent to the monic `poly` modulo `step`.
pub(crate) fn perturb(rng: &mut Rng, poly: &IntPoly, step: &Integer) -> IntPoly {
    let draw = |rng: &mut Rng| {
        let length = rng.size(1..=poly.degree());
        poly + &(&IntPoly::new((0..length).map(|_| rng.range(-9..=9))) * step)
    };
    rng.until(draw, is_irreducible)
}

/// A key φ below the current one.
#[derive(Clone)]
struct Level {
    key: IntPoly,
    /// v(φ(θ)), in the units of the node.
    value: i64,
    e: i64,
    f: usize,
    /// The monomial M in the lower keys that has the value of φ^e.
    monomial: Vec<i64>,
    /// The residue of φ^e / M at θ.
    residue: IntPoly,
}

/// A type with its representative. Values are in units of 1/e, so that p has the value e.
/// A monomial is its list of exponents of the keys; the power of p follows from its value.
#[derive(Clone)]
struct Node {
    levels: Vec<Level>,
    key: IntPoly,
    /// The key's value must exceed this. At the root there is no bound, and the value may be zero.
    floor: Option<i64>,
    e: i64,
    f: usize,
}

impl Node {
    fn root() -> Node {
        Node { levels: Vec::new(), key: IntPoly::x(), floor: None, e: 1, f: 1 }
    }

    /// The monomials of degree below that of the key, with their values.
    fn monomials(&self) -> Vec<(Vec<i64>, i64)> {
        self.levels.iter().fold(vec![(Vec::new(), 0)], |lower, level| {
            let times = |n: i64| {
                lower.iter().map(move |(m, value)| ([&m[..], &[n]].concat(), value + n * level.value))
            };
            (0..level.e * level.f as i64).flat_map(times).collect()
        })
    }

    /// The monomials that have this value once multiplied by a power of p, with its exponent.
    fn monomials_of_value(&self, value: i64) -> Vec<(Vec<i64>, u64)> {
        let fitting = self.monomials().into_iter().filter(|(_, own)| (value - own) % self.e == 0);
        fitting
            .map(|(m, own)| (m, u64::try_from((value - own) / self.e).expect("keys are integral")))
            .collect()
    }

    fn evaluate(&self, monomial: &[i64]) -> IntPoly {
        self.levels
            .iter()
            .zip(monomial)
            .fold(IntPoly::one(), |product, (level, &n)| &product * &level.key.pow(n as u64))
    }

    /// The index of the key. By Okutsu's theorem the monomials, over powers of p, are an integral basis.
    fn index_valuation(&self) -> u64 {
        self.monomials().iter().map(|(_, value)| (value / self.e) as u64).sum()
    }
}

struct Tree<'a> {
    p: &'a Integer,
    field: FiniteField,
}

impl Tree<'_> {
    /// Adds leaves over `node` whose degrees sum to `length` times that of its key.
    fn grow(&self, rng: &mut Rng, node: Node, mut length: usize, depth: usize, leaves: &mut Vec<Node>) {
        if length == 1 {
            return leaves.push(node);
        }
        // Branches often share a slope, so that residual polynomials have several factors.
        let mut rise = rng.range(0..=2);
        while length > 0 {
            let share = if rng.one_in(2) { length } else { rng.size(1..=length) };
            length -= share;
            let steps = (1..=share).flat_map(|e| (1..=share / e).map(move |f| (e, f)));
            let steps: Vec<_> = steps
                .filter(|(e, f)| {
                    share.is_multiple_of(e * f) && self.field.degree().is_multiple_of(node.f * f)
                })
                .filter(|(e, f)| if depth == 0 { e * f == share } else { e * f <= 5 })
                .collect();
            let (e, f) = rng.pick(&steps);
            if rng.one_in(2) {
                rise = rng.pick(&[0, 0, 0, 1, 1, 2, 3, 7]);
            }
            let child = self.child(rng, &node, e as i64, f, rise);
            self.grow(rng, child, share / (e * f), depth.saturating_sub(1), leaves);
        }
    }

    /// A node over `parent` with these relative e and f, and a slope of about `rise` units.
    fn child(&self, rng: &mut Rng, parent: &Node, e: i64, f: usize, rise: i64) -> Node {
        let coprime = |h: &i64| Integer::from(*h).gcd(&e.into()).is_one();
        let value = match parent.floor {
            None if e == 1 => rise,
            floor => (floor.unwrap_or(0) + rise) * e + rng.until(|rng| rng.range(1..=e), coprime),
        };
        let monomial = parent.monomials_of_value(value).swap_remove(0).0;
        let mut node = Node { e: parent.e * e, f: parent.f * f, ..parent.clone() };
        node.levels.iter_mut().for_each(|level| level.value *= e);
        node.levels.push(Level { key: parent.key.clone(), value, e, f, monomial, residue: IntPoly::one() });

        // The new key is φ^(ef) less the combination of lower monomials with its value and residue.
        let top = parent.levels.len();
        let leading = [vec![0; top], vec![e * f as i64]].concat();
        let floor = e * f as i64 * value;
        let terms = node.monomials_of_value(floor);
        let coordinates = loop {
            node.levels[top].residue = self.field.random_unit(rng, node.f);
            let residues: Vec<_> =
                terms.iter().map(|(term, _)| self.residue(&node, term, &leading)).collect();
            if let Some(coordinates) = self.field.coordinates(&IntPoly::one(), &residues) {
                break coordinates;
            }
        };
        node.key = node.evaluate(&leading);
        for ((term, power), coordinate) in terms.iter().zip(coordinates) {
            node.key -= &(&node.evaluate(term) * &(coordinate * self.p.pow(*power)));
        }
        // A term of higher value changes the representative and not the type.
        let (term, power) = rng.pick(&node.monomials_of_value(floor + node.e));
        node.key += &(&node.evaluate(&term) * &(self.p.pow(power) * rng.range(-2..=2)));
        node.floor = Some(floor);
        if e == 1 && f == 1 {
            // A refinement: the new key takes the place of the old.
            node.levels.pop();
        }
        node
    }

    /// The residue at θ of the quotient of two monomials of the same value.
    fn residue(&self, node: &Node, above: &[i64], below: &[i64]) -> IntPoly {
        let mut exponents: Vec<i64> = above.iter().zip(below).map(|(a, b)| a - b).collect();
        let mut residue = IntPoly::one();
        for (i, level) in node.levels.iter().enumerate().rev() {
            let power = exponents[i] / level.e;
            residue = self.field.mul(&residue, &self.field.pow(&level.residue, &power.into()));
            exponents.iter_mut().zip(&level.monomial).for_each(|(exponent, n)| *exponent += power * n);
        }
        residue
    }
}
