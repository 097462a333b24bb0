//! What a spreadsheet does to the cells of a CSV file.

/// The most characters that Excel keeps of a cell.
pub const MAX_CELL: usize = 32_767;

/// A spreadsheet shows a longer integer as `1.23457E+11`, and saves it so.
const MAX_DIGITS: usize = 11;

/// No date or time is written with more characters.
const MAX_DATE: usize = 24;

/// Whether a spreadsheet may take `cell` for a date or round it. Of words, only those of a label can be a date.
pub(crate) fn may_be_altered(cell: &[u8], is_text: bool) -> bool {
    let digits = cell.strip_prefix(b"-").unwrap_or(cell);
    let is_short_integer = digits.len() <= MAX_DIGITS
        && digits.iter().all(u8::is_ascii_digit)
        && (digits.len() == 1 || !digits.starts_with(b"0"));
    let is_numeric = cell.iter().all(|byte| byte.is_ascii_digit() || b"-/()".contains(byte));
    let is_label = is_text && cell.len() <= MAX_DATE && !cell.starts_with(b"'");
    cell.iter().any(u8::is_ascii_digit) && !is_short_integer && (is_numeric || is_label)
}

/// Watches CSV, as it is written, for a cell of over [`MAX_CELL`] characters.
#[derive(Default)]
pub struct LongCells {
    is_quoted: bool,
    length: usize,
}

impl LongCells {
    /// Whether such a cell ends in these next bytes, or runs through them.
    pub fn are_in(&mut self, mut bytes: &[u8]) -> bool {
        // Short rows are passed without a look at their cells.
        while !self.is_quoted
            && self.length == 0
            && let Some(end) = bytes[..bytes.len().min(MAX_CELL)].iter().rposition(|&byte| byte == b'\n')
        {
            bytes = &bytes[end + 1..];
        }
        bytes.iter().any(|&byte| {
            match byte {
                b'"' => self.is_quoted = !self.is_quoted,
                b',' | b'\n' if !self.is_quoted => self.length = 0,
                // Each character has one byte that does not continue another.
                _ => self.length += usize::from(byte & 0xc0 != 0x80),
            }
            self.length > MAX_CELL
        })
    }
}
