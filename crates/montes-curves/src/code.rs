//! Algebraic geometry codes.
//!
//! Let D be the sum of the points. The code of G is the image of L(G) under evaluation, and by the residue
//! theorem its dual is the image of Ω(G − D) under the residues. Each space has a basis tʲ·wᵢ with at most n
//! generators wᵢ. Only those are evaluated, since a factor t multiplies each entry by the value of t.

use std::collections::HashSet;
use std::fmt;

use montes_arith::fq::{BiPoly, FqPoly};
use montes_arith::monitor::checkpoint;

use crate::differential::Differential;
use crate::error::{check_size, ensure};
use crate::prime::Site;
use crate::riemann_roch::{Multiples, Sections};
use crate::{Divisor, Error, Place, Result};

/// The code of a divisor G at some places of degree 1, or its dual.
///
/// ```
/// let field = montes::FunctionField::new(&"GF(4)(t)".parse()?, "x^2 + x = t^3")?;
/// let code = field.divisor("2*infinity")?.code(None)?;
/// assert_eq!((code.length(), code.dimension()?, code.designed_distance()?), (8, 4, 4));
/// assert_eq!(code.generator_matrix()?.row(1), [0, 0, 1, 1, 2, 2, 3, 3]);
/// assert_eq!(code.dual().generator_matrix()?.rows(), 4);
/// # Ok::<(), montes::Error>(())
/// ```
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Code {
    divisor: Divisor,
    points: Vec<Place>,
    is_dual: bool,
}

/// A matrix over F_q, in which an element Σ cᵢzⁱ is the integer Σ cᵢpⁱ.
#[derive(Clone, PartialEq, Eq)]
pub struct GeneratorMatrix {
    columns: usize,
    entry_size: usize,
    bytes: Vec<u8>,
}

impl Divisor {
    /// The code whose words are the values of the functions of L(G) at `points`. The default is all places of
    /// degree 1 outside G, in the order of [`places`](crate::FunctionField::places).
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] unless the points are distinct places of degree 1 outside G, and at least one.
    pub fn code(&self, points: Option<&[Place]>) -> Result<Code> {
        let mut taken: HashSet<&Place> = self.terms().iter().map(|(place, _)| place).collect();
        let points = match points {
            Some(points) => points.to_vec(),
            None => self.field().places(1)?.into_iter().filter(|place| !taken.contains(place)).collect(),
        };
        for point in &points {
            self.field().check_same(point.field())?;
            let fault = match (point.degree(), taken.insert(point)) {
                (1, true) => continue,
                (1, false) if self.multiplicity(point) == 0 => "is given twice",
                (1, false) => "is in the support of the divisor",
                _ => "has a degree above 1",
            };
            return Err(Error::invalid(format!("the point {} {fault}", crate::error::abridged(point))));
        }
        if points.is_empty() {
            return Err(Error::invalid("a code needs a place of degree 1 outside its divisor"));
        }
        Ok(Code { divisor: self.clone(), points, is_dual: false })
    }
}

impl Code {
    /// The divisor G.
    pub fn divisor(&self) -> &Divisor {
        &self.divisor
    }

    /// The places that the columns belong to.
    pub fn points(&self) -> &[Place] {
        &self.points
    }

    /// Whether it is the dual of the code of G.
    pub fn is_dual(&self) -> bool {
        self.is_dual
    }

    /// The number N of points.
    pub fn length(&self) -> usize {
        self.points.len()
    }

    /// The dimension: that of L(G) less that of L(G − D), where D is the sum of the points. For the dual it
    /// is N less that.
    pub fn dimension(&self) -> Result<usize> {
        let dimension = (self.divisor.dimension()? - self.less_points()?.dimension()?) as usize;
        Ok(if self.is_dual { self.length() - dimension } else { dimension })
    }

    /// Goppa's lower bound on the weight of a word other than 0: N − deg G, and deg G − (2g − 2) for the dual.
    /// It is 1 where that is not positive.
    pub fn designed_distance(&self) -> Result<u64> {
        let (degree, genus) = (self.divisor.degree(), self.divisor.field().genus()? as i64);
        Ok(if self.is_dual { degree - 2 * genus + 2 } else { self.length() as i64 - degree }.max(1) as u64)
    }

    /// The code of all words that are orthogonal to this one's.
    pub fn dual(&self) -> Code {
        Code { is_dual: !self.is_dual, ..self.clone() }
    }

    /// A matrix whose rows are a basis of the code. They are the values of a basis of L(G), or for the dual the
    /// residues of a basis of Ω(G − D), if those are independent. Otherwise they are in echelon form.
    ///
    /// # Errors
    /// [`Error::TooLarge`] if it would take over 256 MB, or if q ≥ 2⁶⁴.
    pub fn generator_matrix(&self) -> Result<GeneratorMatrix> {
        let (dimension, bits) = (self.dimension()?, (self.divisor.field().ground().order() - 1).bits());
        if self.divisor.field().ground().order().bits() > 64 {
            return Err(Error::too_large("a generator matrix needs a field of fewer than 2^64 elements"));
        }
        let entry_size = (bits.div_ceil(8) as usize).next_power_of_two();
        check_size(
            8.0 * entry_size as f64 * dimension as f64 * self.length() as f64,
            "the generator matrix",
        )?;
        let bytes = Vec::with_capacity(entry_size * dimension * self.length());
        let mut matrix = GeneratorMatrix { columns: self.length(), entry_size, bytes };
        if dimension == 0 {
            return Ok(matrix);
        }
        let generators = match self.is_dual {
            true => (-&self.less_points()?).generators(Sections::Differentials)?,
            false => self.divisor.generators(Sections::Functions)?,
        };
        let mut words = Words::new(self, &generators)?;
        if generators.iter().map(|generator| generator.count).sum::<usize>() == dimension {
            for (i, _) in Multiples::in_order(&generators) {
                words.take(i, &words.abscissas.clone(), &mut matrix)?;
            }
        } else {
            words.write_echelon_form(&mut matrix)?;
        }
        ensure(matrix.rows() == dimension, "the rank of a code contradicts the theorem of Riemann and Roch")?;
        Ok(matrix)
    }

    /// G − D.
    fn less_points(&self) -> Result<Divisor> {
        let points = self.points.iter().map(|point| (point.clone(), -1));
        self.divisor.field().divisor_of(self.divisor.terms().iter().cloned().chain(points))
    }

    /// For each of the `points`, which lie above one prime, the entries of the `generators`.
    fn entries_above(&self, points: &[&Place], generators: &[Multiples]) -> Result<Vec<Vec<FqPoly>>> {
        let (field, constants) = (self.divisor.field(), self.divisor.field().0.constants());
        let prime = if let Site::Finite(prime) = &points[0].fibre.site { Some(prime) } else { None };
        // Above t = a, a generator is N(t, y)/d(t). Its value at y = b is N(a, b)/d(a). If g′(a, b) ≠ 0 and d
        // has at most a simple zero, the residue of the differential is N(a, b)/(d′(a)·g′(a, b)), or 0.
        let at = |poly: &BiPoly, prime: &FqPoly| {
            constants.with_coefficients(poly.coefficients().iter().map(|c| c.modulo(prime)))
        };
        let specialise = |generator: &Multiples| {
            let (value, prime) = (generator.function.value(), prime?);
            let (order, cofactor) = value.denominator.remove(prime);
            match order.cmp(&u64::from(self.is_dual)) {
                std::cmp::Ordering::Less => Some(constants.zero()),
                std::cmp::Ordering::Equal => {
                    Some(at(&value.numerator, prime).div_exact(&cofactor.modulo(prime)))
                }
                std::cmp::Ordering::Greater => None,
            }
        };
        let specialised: Vec<Option<FqPoly>> = generators.iter().map(specialise).collect();
        let derivative = prime
            .filter(|_| self.is_dual)
            .map_or(constants.one(), |prime| at(&field.0.model.monic, prime).derivative());
        let y = field.wrap(crate::fraction::Fraction::new(BiPoly::monomial(constants, 1), constants.one()));
        let entries = |point: &&Place| {
            checkpoint()?;
            let b = if prime.is_some() { point.residue(&y)?.value } else { constants.zero() };
            let (divisor, mut branch) = (derivative.evaluate(&b), None);
            let entry = |(generator, specialised): (&Multiples, &Option<FqPoly>)| {
                if let Some(poly) = specialised.as_ref().filter(|_| !divisor.is_zero()) {
                    return Ok(poly.evaluate(&b).div_exact(&divisor));
                }
                // At infinity only the highest multiple has an entry other than 0.
                let function = generator.function.times_power_of_t(if prime.is_some() {
                    0
                } else {
                    generator.count - 1
                });
                let entry = if self.is_dual {
                    Differential::new(function).residue_on(point, &mut branch)
                } else {
                    point.residue(&function)
                };
                Ok(entry?.value)
            };
            generators.iter().zip(&specialised).map(entry).collect()
        };
        points.iter().map(entries).collect()
    }
}

/// The words of the generators, as vectors in which the points at infinity come first.
struct Words {
    /// The column of each position.
    columns: Vec<usize>,
    /// The number of points at infinity.
    infinite: usize,
    /// The values of t at the finite points, and 1 at the others.
    abscissas: FqPoly,
    /// For each generator w: its entries at the finite points, and those of its highest multiple at infinity.
    vectors: Vec<FqPoly>,
    /// How many multiples tʲ·w of each are left.
    counts: Vec<usize>,
}

impl Words {
    fn new(code: &Code, generators: &[Multiples]) -> Result<Words> {
        let (constants, site) =
            (code.divisor.field().0.constants(), |column: &usize| &code.points[*column].fibre.site);
        let mut columns: Vec<usize> = (0..code.length()).collect();
        columns.sort_by(|a, b| site(a).cmp(site(b)));
        columns.reverse();
        let mut entries = Vec::new();
        for fibre in columns.chunk_by(|a, b| site(a) == site(b)) {
            let points: Vec<&Place> = fibre.iter().map(|&column| &code.points[column]).collect();
            entries.extend(code.entries_above(&points, generators)?);
        }
        let abscissa = |column| {
            if let Site::Finite(prime) = site(column) { -prime.coefficient(0) } else { constants.one() }
        };
        let vector = |i: usize| constants.with_coefficients(entries.iter().map(|entries| entries[i].clone()));
        Ok(Words {
            infinite: columns.iter().filter(|column| *site(column) == Site::Infinity).count(),
            abscissas: constants.with_coefficients(columns.iter().map(abscissa)),
            vectors: (0..generators.len()).map(vector).collect(),
            counts: generators.iter().map(|generator| generator.count).collect(),
            columns,
        })
    }

    /// The vector of generator i with zeros at infinity.
    fn finite_part(&self, i: usize) -> FqPoly {
        self.vectors[i].shift_down(self.infinite).shift_up(self.infinite)
    }

    /// Writes the word of generator i, and multiplies the generator by a monic polynomial of degree 1 in t,
    /// which has the values `factor`.
    fn take(&mut self, i: usize, factor: &FqPoly, matrix: &mut GeneratorMatrix) -> Result<()> {
        checkpoint()?;
        let mut row = vec![0; self.columns.len()];
        let entries = self.columns.iter().zip(self.vectors[i].numbers());
        entries
            .skip(if self.counts[i] > 1 { self.infinite } else { 0 })
            .for_each(|(&column, entry)| row[column] = entry);
        matrix.push(&row);
        self.counts[i] -= 1;
        self.vectors[i] =
            if self.counts[i] > 0 { self.vectors[i].hadamard_product(factor) } else { factor.field().zero() };
        Ok(())
    }

    /// Kötter's interpolation. At each point in turn, the generator with the most multiples among those that do
    /// not vanish there clears the others, gives a row, and is multiplied by t − a, which vanishes there.
    fn write_echelon_form(mut self, matrix: &mut GeneratorMatrix) -> Result<()> {
        let field = self.abscissas.field().clone();
        let finite = field.with_coefficients(
            (0..self.columns.len()).map(|i| field.integer(&i64::from(i >= self.infinite).into())),
        );
        for position in (0..self.columns.len()).rev() {
            if position + 1 == self.infinite {
                // The generators vanish at all finite points, so only their highest multiples have words.
                self.counts.fill(1);
            }
            let mut live: Vec<usize> =
                (0..self.vectors.len()).filter(|&i| self.vectors[i].length() > position).collect();
            live.sort_by_key(|&i| self.counts[i]);
            let Some(pivot) = live.pop() else { continue };
            let (whole, finite_part) = (self.vectors[pivot].clone(), self.finite_part(pivot));
            for i in live {
                self.vectors[i].cancel_leading_term(if self.counts[i] == self.counts[pivot] {
                    &whole
                } else {
                    &finite_part
                });
            }
            let mut factor = self.abscissas.truncated(position);
            factor.sub_mul(&self.abscissas.coefficient(position), &finite.truncated(position));
            self.take(pivot, &factor, matrix)?;
        }
        Ok(())
    }
}

impl GeneratorMatrix {
    /// The number of rows.
    pub fn rows(&self) -> usize {
        self.bytes.len() / (self.columns * self.entry_size)
    }

    /// The number of columns.
    pub fn columns(&self) -> usize {
        self.columns
    }

    /// The entries of row `i`. Panics unless there is such a row.
    pub fn row(&self, i: usize) -> Vec<u64> {
        let size = self.columns * self.entry_size;
        let entry = |bytes: &[u8]| bytes.iter().rev().fold(0, |entry, &byte| entry << 8 | u64::from(byte));
        self.bytes[i * size..][..size].chunks(self.entry_size).map(entry).collect()
    }

    /// The bytes that an entry takes: the least of 1, 2, 4 and 8 that hold q − 1.
    pub fn entry_size(&self) -> usize {
        self.entry_size
    }

    /// All entries, row after row, each with its least significant byte first.
    pub fn as_bytes(&self) -> &[u8] {
        &self.bytes
    }

    fn push(&mut self, row: &[u64]) {
        match self.entry_size {
            1 => self.bytes.extend(row.iter().map(|&entry| entry as u8)),
            size => row.iter().for_each(|entry| self.bytes.extend(&entry.to_le_bytes()[..size])),
        }
    }
}

impl fmt::Debug for GeneratorMatrix {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_list().entries((0..self.rows()).map(|i| self.row(i))).finish()
    }
}
