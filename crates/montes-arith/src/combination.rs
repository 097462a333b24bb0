//! Integer combinations of the rows of a triangular matrix of long integers.
//!
//! This is the inner loop of a large Hermite form. GMP would spend it on calls and cache misses, so
//! each row is one array of 28-bit digits, and the products are summed in 64-bit lanes with no
//! carries until a column is read.

use flint3_sys as flint;

use crate::Integer;

const DIGIT: u32 = 28;
const MASK: u64 = (1 << DIGIT) - 1;

/// This many rows are added in one pass.
const GROUP: usize = 8;

/// This many digits of each stay in the first cache while every digit of the weights goes by.
const TILE: usize = 512;

/// Consecutive rows of a strictly lower triangular matrix, and a running combination of them.
///
/// A combination is made from the right: [`Combination::add`] takes rows in falling order, and
/// [`Combination::take`] reads columns in falling order, each after all the rows beyond it.
pub struct Combination {
    /// Where each column starts in a row, and where the last one ends.
    offsets: Vec<usize>,
    first_row: usize,
    rows: Vec<Vec<i32>>,
    /// One list of lanes for each digit of the weights.
    sums: Vec<Vec<i64>>,
    /// Rows and the digits of their weights, not yet added to the columns still unread.
    pending: Vec<(usize, Vec<i32>)>,
    words: Vec<u64>,
}

impl Combination {
    /// The most rows whose products cannot overflow a lane.
    pub const MOST_ROWS: usize = 1 << (63 - 2 * DIGIT);

    /// An empty matrix that starts at `first_row`, for entries with at most these numbers of bits.
    pub fn new(first_row: usize, column_bits: impl Iterator<Item = u64>) -> Combination {
        let mut offsets = vec![0];
        column_bits
            .for_each(|bits| offsets.push(offsets[offsets.len() - 1] + bits.div_ceil(DIGIT.into()) as usize));
        Combination { offsets, first_row, rows: vec![], sums: vec![], pending: vec![], words: vec![] }
    }

    /// Appends row i, which has i entries.
    pub fn push<'a>(&mut self, entries: impl ExactSizeIterator<Item = &'a Integer>) {
        assert!(
            entries.len() == self.first_row + self.rows.len() && self.rows.len() < Self::MOST_ROWS,
            "not the next row"
        );
        let mut row = vec![0; self.offsets[entries.len()]];
        for (entry, ends) in entries.zip(self.offsets.windows(2)) {
            write_digits(entry, &mut self.words, &mut row[ends[0]..ends[1]]);
        }
        self.rows.push(row);
    }

    /// Adds `weight` times a row.
    pub fn add(&mut self, row: usize, weight: &Integer) {
        let mut digits = vec![0; weight.bits().div_ceil(DIGIT.into()) as usize];
        write_digits(weight, &mut self.words, &mut digits);
        if self.sums.len() < digits.len() {
            self.sums.resize(digits.len(), vec![0; self.offsets[self.offsets.len() - 1]]);
        }
        if !digits.is_empty() {
            self.pending.push((row - self.first_row, digits));
        }
        if self.pending.len() == GROUP || row == self.first_row {
            self.add_pending(0, self.offsets[row]);
            self.pending.clear();
        }
    }

    fn add_pending(&mut self, start: usize, end: usize) {
        let Some((first, _)) = self.pending.first() else { return };
        let depth = self.pending.iter().map(|(_, digits)| digits.len()).max().unwrap_or(0);
        let member =
            |g: usize| self.pending.get(g).map_or((*first, &[][..]), |(row, digits)| (*row, &digits[..]));
        for from in (start..end).step_by(TILE) {
            let to = end.min(from + TILE);
            let rows = std::array::from_fn(|g| &self.rows[member(g).0][from..to]);
            for (k, lanes) in self.sums[..depth].iter_mut().enumerate() {
                accumulate(
                    &mut lanes[from..to],
                    rows,
                    std::array::from_fn(|g| member(g).1.get(k).copied().unwrap_or(0)),
                );
            }
        }
    }

    /// The entry of the combination in this column, which is zero afterwards.
    pub fn take(&mut self, column: usize) -> Integer {
        let (start, end) = (self.offsets[column], self.offsets[column + 1]);
        self.add_pending(start, end);
        // Three more digits take up the carries, and one more word the sign.
        let length = end - start + self.sums.len() + 3;
        self.words.clear();
        let (mut carry, mut buffer, mut filled) = (0i128, 0u128, 0);
        for position in 0..length {
            let lowest = (position + 1).saturating_sub(end - start);
            for (k, lanes) in self.sums.iter_mut().enumerate().take(position + 1).skip(lowest) {
                carry += i128::from(std::mem::take(&mut lanes[start + position - k]));
            }
            buffer |= u128::from(carry as u64 & MASK) << filled;
            (carry, filled) = (carry >> DIGIT, filled + DIGIT);
            if filled >= 64 {
                self.words.push(buffer as u64);
                (buffer, filled) = (buffer >> 64, filled - 64);
            }
        }
        self.words.push(buffer as u64 | (carry as u64) << filled);
        // SAFETY: `words` holds the stated number of words, at least one.
        Integer::build(|out| unsafe {
            flint::fmpz_set_signed_ui_array(out, self.words.as_ptr(), self.words.len() as i64)
        })
    }

    /// Frees the lanes beyond the first few, which only an unusually long weight needs. Every column
    /// must have been taken.
    pub fn shrink(&mut self) {
        self.sums.truncate(4);
    }
}

/// Writes the digits of `integer`, each with its sign. `words` is scratch space.
fn write_digits(integer: &Integer, words: &mut Vec<u64>, digits: &mut [i32]) {
    assert!(integer.bits() <= digits.len() as u64 * u64::from(DIGIT), "an entry is too long");
    let negated = integer.is_negative().then(|| -integer);
    words.resize(digits.len() * DIGIT as usize / 64 + 2, 0);
    // SAFETY: the integer is not negative, and `words` has the stated length, which is enough for it.
    unsafe {
        flint::fmpz_get_ui_array(
            words.as_mut_ptr(),
            words.len() as i64,
            negated.as_ref().unwrap_or(integer).raw(),
        )
    };
    let sign = if negated.is_some() { -1 } else { 1 };
    for (i, digit) in digits.iter_mut().enumerate() {
        let bit = i * DIGIT as usize;
        let pair = u128::from(words[bit / 64]) | u128::from(words[bit / 64 + 1]) << 64;
        *digit = sign * ((pair >> (bit % 64)) as u64 & MASK) as i32;
    }
}

/// Adds the weighted sum of `rows` to `lanes`, with the widest vectors that the processor has.
fn accumulate(lanes: &mut [i64], rows: [&[i32]; GROUP], weights: [i32; GROUP]) {
    #[inline(always)]
    fn portable(lanes: &mut [i64], rows: [&[i32]; GROUP], weights: [i32; GROUP]) {
        let length = lanes.len();
        let rows: [&[i32]; GROUP] = std::array::from_fn(|g| &rows[g][..length]);
        for (i, lane) in lanes.iter_mut().enumerate() {
            for g in 0..GROUP {
                *lane += i64::from(rows[g][i]) * i64::from(weights[g]);
            }
        }
    }
    #[cfg(target_arch = "x86_64")]
    if is_x86_feature_detected!("avx512f") {
        #[target_feature(enable = "avx512f")]
        fn wide(lanes: &mut [i64], rows: [&[i32]; GROUP], weights: [i32; GROUP]) {
            portable(lanes, rows, weights);
        }
        // SAFETY: the processor has AVX-512.
        return unsafe { wide(lanes, rows, weights) };
    }
    crate::word::vectorised(
        #[inline(always)]
        || portable(lanes, rows, weights),
    );
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::NumberTheory;

    /// All-ones digits in the most rows that are allowed fill the lanes as far as they can be.
    #[test]
    fn agrees_with_plain_sums_up_to_the_overflow_bound() {
        let ones = |bits: u64| Integer::from(2).pow(bits) - 1;
        let mixed = |seed: usize, bits: u64| Integer::from(seed * 7 + 3).pow(150).modulo(&ones(bits));
        for (first, extreme, sign) in [(0, true, 1), (3, true, -1), (5, false, 0)] {
            let end = first + Combination::MOST_ROWS;
            let bits = |column: usize| [28, 56, 64, 65, 300][column % 5];
            let entry = |row, column| {
                if extreme { ones(bits(column)) } else { mixed(row * 200 + column, bits(column)) }
            };
            let weight = |row: usize| {
                if extreme { ones(84) * sign } else { mixed(row, 1 + row as u64 * 2) * (row as i64 % 3 - 1) }
            };
            let mut combination = Combination::new(first, (0..end).map(bits));
            (first..end).for_each(|row| {
                combination.push((0..row).map(|column| entry(row, column)).collect::<Vec<_>>().iter())
            });
            for _twice in 0..2 {
                for column in (0..end).rev() {
                    let expected: Integer =
                        (first.max(column + 1)..end).map(|row| entry(row, column) * weight(row)).sum();
                    assert_eq!(combination.take(column), expected);
                    if column >= first {
                        combination.add(column, &weight(column));
                    }
                }
                combination.shrink();
            }
        }
    }
}
