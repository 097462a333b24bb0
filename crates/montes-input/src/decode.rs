//! Bytes to UTF-8 with `\n` at each line's end.

use encoding_rs::{UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::error::InputError;
use crate::settings::Encoding;

/// Signatures of files that users mistake for text, with what to do about each.
const SIGNATURES: [(&[u8], &str); 9] = [
    (b"\x1f\x8b", "compressed with gzip: pipe it through zcat into --input -"),
    (b"\xfd7zXZ", "compressed with xz: pipe it through xzcat into --input -"),
    (b"\x28\xb5\x2f\xfd", "compressed with zstd: pipe it through zstdcat into --input -"),
    (b"BZh91AY", "compressed with bzip2: pipe it through bzcat into --input -"),
    (b"PK\x03\x04", "a ZIP archive or a spreadsheet: unpack it, or save it as CSV"),
    (b"\xd0\xcf\x11\xe0", "a spreadsheet: save it as CSV"),
    (b"%PDF-", "a PDF document: copy the polynomials into a text file"),
    (b"\xff\xfe\0\0", "in UTF-32: save it as UTF-8"),
    (b"\0\0\xfe\xff", "in UTF-32: save it as UTF-8"),
];

/// The bytes that decide the encoding, unless a line ends sooner.
const HEAD: usize = 8;

enum State {
    Undecided(Option<Encoding>),
    /// UTF-8, in which a stray byte is taken for Windows-1252.
    Lenient,
    Declared(encoding_rs::Decoder),
}

pub(crate) struct Decoder {
    state: State,
    /// Bytes that wait for the rest of their character, or for the encoding to be decided.
    waiting: Vec<u8>,
    after_return: bool,
    /// Whether any byte was taken for Windows-1252.
    pub(crate) guessed: bool,
}

impl Decoder {
    pub(crate) fn new(encoding: Option<Encoding>) -> Decoder {
        Decoder {
            state: State::Undecided(encoding),
            waiting: Vec::new(),
            after_return: false,
            guessed: false,
        }
    }

    /// The encoding that a byte-order mark or the user has named.
    pub(crate) fn encoding(&self) -> Option<Encoding> {
        let State::Declared(decoder) = &self.state else { return None };
        Some(Encoding(decoder.encoding()))
    }

    /// Appends the text of `bytes` to `out`. No bytes mean the end of the file.
    pub(crate) fn decode(&mut self, bytes: &[u8], out: &mut String) -> Result<(), InputError> {
        let (last, start) = (bytes.is_empty(), out.len());
        self.waiting.extend_from_slice(bytes);
        if let State::Undecided(declared) = self.state {
            let first_line = self.waiting.iter().take(HEAD).position(|&byte| byte == b'\n');
            let head = first_line.map_or(HEAD, |end| (end + 1).max(2));
            if !last && self.waiting.len() < head {
                return Ok(());
            }
            self.state = decide(&self.waiting[..self.waiting.len().min(head)], declared)?;
        }
        if let State::Declared(decoder) = &mut self.state {
            // The decoder touches all spare room, so it gets a string of its own.
            let mut text = String::with_capacity(3 * self.waiting.len() + 16);
            let (_, read, _) = decoder.decode_to_string(&self.waiting, &mut text, last);
            self.waiting.drain(..read);
            out.push_str(&text);
        } else {
            self.decode_leniently(last, out);
        }
        self.unify_line_ends(out, start);
        Ok(())
    }

    fn decode_leniently(&mut self, last: bool, out: &mut String) {
        let mut rest = &self.waiting[..];
        while !rest.is_empty() {
            let error = match str::from_utf8(rest) {
                Ok(text) => {
                    out.push_str(text);
                    rest = &[];
                    break;
                }
                Err(error) => error,
            };
            let (valid, stray) = rest.split_at(error.valid_up_to());
            out.push_str(&String::from_utf8_lossy(valid));
            rest = stray;
            if error.error_len().is_none() && !last {
                break;
            }
            out.push_str(&WINDOWS_1252.decode_without_bom_handling(&stray[..1]).0);
            (rest, self.guessed) = (&stray[1..], true);
        }
        self.waiting.drain(..self.waiting.len() - rest.len());
    }

    fn unify_line_ends(&mut self, out: &mut String, start: usize) {
        if out.len() == start
            || !self.after_return && memchr::memchr(b'\r', &out.as_bytes()[start..]).is_none()
        {
            return;
        }
        let text = out.split_off(start);
        for (index, piece) in text.split('\r').enumerate() {
            if index > 0 {
                out.push('\n');
            }
            out.push_str(
                piece.strip_prefix('\n').filter(|_| index > 0 || self.after_return).unwrap_or(piece),
            );
        }
        self.after_return = text.ends_with('\r');
    }
}

fn decide(head: &[u8], declared: Option<Encoding>) -> Result<State, InputError> {
    if let Some((_, advice)) = SIGNATURES.iter().find(|(signature, _)| head.starts_with(signature)) {
        return Err(InputError::Unreadable(format!("the input is {advice}")));
    }
    let has_zero = |first: usize| head.iter().skip(first).step_by(2).any(|&byte| byte == 0);
    let encoding = match (encoding_rs::Encoding::for_bom(head), declared) {
        (Some((marked, _)), _) => marked,
        (None, Some(Encoding(declared))) => declared,
        // In UTF-16 every ASCII character has a zero byte on the same side.
        (None, None) => match (has_zero(0), has_zero(1)) {
            (false, false) => return Ok(State::Lenient),
            (false, true) => UTF_16LE,
            (true, false) => UTF_16BE,
            (true, true) => {
                return Err(InputError::Unreadable(
                    "the input is not text: if it is, name its --encoding".into(),
                ));
            }
        },
    };
    Ok(State::Declared(encoding.new_decoder_with_bom_removal()))
}
