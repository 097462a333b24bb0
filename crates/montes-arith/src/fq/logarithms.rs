//! The elements of a small field, as logarithms to the base z.

/// Arithmetic on logarithms.
#[derive(Clone, Copy)]
pub(super) struct Zech<'a> {
    /// Zech's table of `log(1 + zⁱ)`.
    pub(super) successors: &'a [u64],
    /// For each logarithm, the number whose digits in base p are the element's coordinates.
    pub(super) numbers: &'a [u64],
    pub(super) p: u64,
    /// q - 1, which stands for zero.
    pub(super) zero: u64,
    pub(super) minus_one: u64,
}

impl Zech<'_> {
    /// The product of two units.
    #[inline]
    pub(super) fn times(self, a: u64, b: u64) -> u64 {
        (a + b).min((a + b).wrapping_sub(self.zero))
    }

    /// The sum of any element and a unit.
    #[inline]
    pub(super) fn plus(self, a: u64, unit: u64) -> u64 {
        let ratio = self.successors[self.times(a, self.zero - unit) as usize];
        let sum = if ratio == self.zero { ratio } else { self.times(ratio, unit) };
        if a == self.zero { unit } else { sum }
    }

    /// Adds `unit · terms` to the start of `sum`, as far as that reaches.
    pub(super) fn add_multiple(self, sum: &mut [u64], terms: &[u64], unit: u64) {
        // For a long vector over a tiny field, a table of a + unit·b for all a and b pays.
        if self.zero < 32 && terms.len() > 4 * 32 * self.zero as usize {
            let mut table = [0u8; 32 * 32];
            for (a, b) in (0..=self.zero).flat_map(|a| (0..=self.zero).map(move |b| (a, b))) {
                table[(32 * a + b) as usize] =
                    if b == self.zero { a } else { self.plus(a, self.times(b, unit)) } as u8;
            }
            return sum
                .iter_mut()
                .zip(terms)
                .for_each(|(a, b)| *a = table[(32 * *a + b) as usize % 1024].into());
        }
        for (sum, &term) in sum.iter_mut().zip(terms) {
            let new = self.plus(*sum, self.times(term, unit));
            *sum = if term == self.zero { *sum } else { new };
        }
    }
}

/// Tables between logarithms and coordinates.
pub(super) struct Digits {
    p: usize,
    degree: usize,
    /// `degree` coordinates for each logarithm.
    coordinates: Vec<u16>,
    /// For each logarithm, the number of coordinates up to the last that is not zero.
    lengths: Vec<u8>,
    /// The inverse of [`Zech::numbers`].
    logarithms: Vec<u32>,
}

impl Digits {
    pub(super) fn new(Zech { numbers, p, .. }: Zech<'_>, degree: usize) -> Digits {
        let (mut coordinates, mut lengths, mut logarithms) = (Vec::new(), Vec::new(), vec![0; numbers.len()]);
        for (&number, logarithm) in numbers.iter().zip(0..) {
            coordinates.extend((0..degree as u32).map(|i| (number / p.pow(i) % p) as u16));
            lengths.push(number.checked_ilog(p).map_or(0, |top| top as u8 + 1));
            logarithms[number as usize] = logarithm;
        }
        Digits { p: p as usize, degree, coordinates, lengths, logarithms }
    }

    /// The most coordinates that one of these elements needs.
    pub(super) fn width(&self, logarithms: &[u64]) -> usize {
        logarithms.iter().map(|&logarithm| self.lengths[logarithm as usize]).max().unwrap_or(0).into()
    }

    /// The coordinates of these elements, in `stride` places each.
    pub(super) fn spread(&self, logarithms: &[u64], stride: usize) -> Vec<u64> {
        let mut words = vec![0; logarithms.len() * stride];
        for (place, &logarithm) in words.chunks_mut(stride).zip(logarithms) {
            let coordinates = &self.coordinates[logarithm as usize * self.degree..][..self.degree];
            place.iter_mut().zip(coordinates).for_each(|(word, &digit)| *word = digit.into());
        }
        words
    }

    pub(super) fn logarithm(&self, coordinates: &[u64]) -> u64 {
        self.logarithms[coordinates.iter().rev().fold(0, |number, &digit| number * self.p + digit as usize)]
            .into()
    }
}
