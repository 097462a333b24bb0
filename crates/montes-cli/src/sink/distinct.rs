//! Keeping the first record of each field.

use std::collections::HashMap;
use std::collections::hash_map::Entry;

use super::piece::Piece;

/// So many repeats are named on standard error. The summary counts them all.
const NAMED_REPEATS: u64 = 10;

#[derive(Default)]
pub struct Kept {
    /// The key of each field so far, with the name of the record that was kept for it.
    fields: HashMap<String, String>,
    repeats: u64,
}

impl Kept {
    /// The fields of the `lines` that [`Kept::sift`] gave an earlier run.
    pub fn from_lines(lines: &str) -> Kept {
        let pairs = lines.lines().filter_map(|line| line.split_once('\t'));
        Kept { fields: pairs.map(|(name, key)| (key.to_owned(), name.to_owned())).collect(), repeats: 0 }
    }

    /// Takes the answers about known fields out of `piece`, and gives a line for each new field.
    pub fn sift(&mut self, piece: &mut Piece) -> String {
        let (mut lines, mut bytes, mut copied) = (String::new(), Vec::new(), 0);
        for mark in piece.marks.drain(..) {
            match self.fields.entry(mark.key) {
                Entry::Vacant(place) => {
                    lines += &format!("{}\t{}\n", mark.name, place.key());
                    place.insert(mark.name);
                }
                Entry::Occupied(first) => {
                    bytes.extend_from_slice(&piece.bytes[copied..mark.bytes.start]);
                    copied = mark.bytes.end;
                    self.repeats += 1;
                    if self.repeats <= NAMED_REPEATS {
                        piece.messages.push(format!(
                            "{}: dropped, the same field as {}",
                            mark.name,
                            first.get()
                        ));
                    } else if self.repeats == NAMED_REPEATS + 1 {
                        piece.messages.push("further repeats are only counted".into());
                    }
                    piece.tally.dropped += 1;
                    piece.tally.conditional -= u64::from(mark.is_conditional);
                }
            }
        }
        piece.bytes.splice(..copied, bytes);
        lines
    }
}
