//! The reader takes no more of its input than it needs.

use std::io::{self, Read};

use montes_input::{MAX_RECORD_BYTES, Reader, Settings};

/// Stands for a pipe whose writer waits for an answer.
struct Waiting;

impl Read for Waiting {
    fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
        panic!("the reader asked for more than it needs");
    }
}

struct Endless(&'static [u8], usize);

impl Read for Endless {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        for byte in out.iter_mut() {
            (*byte, self.1) = (self.0[self.1], (self.1 + 1) % self.0.len());
        }
        Ok(out.len())
    }
}

#[test]
fn a_record_is_handed_out_before_the_next_is_written() {
    for start in [
        "x^2+1\n",
        "x^2+y\n",
        "x^2+1\r\n\n# next\nx^",
        "[2,0,1]\n",
        "id,poly\n1,x^2+1\n",
        "{\"poly\": \"x\"}\n",
        "[x^2+1, x^2]\n",
    ] {
        let mut reader = Reader::new(start.as_bytes().chain(Waiting), &Settings::default()).unwrap();
        assert!(reader.next_chunk(100).unwrap().is_some(), "{start}");
    }
}

#[test]
fn endless_inputs_stream() {
    for (start, repeated) in
        [("", "x^2+1\n"), ("v = [", "x^2+1, "), ("[", "[1,0,1],"), ("[", "{\"poly\":\"x^2+1\"},")]
    {
        let input = start.as_bytes().chain(Endless(repeated.as_bytes(), 0));
        let mut reader = Reader::new(input, &Settings::default()).unwrap();
        let mut records = 0;
        while records < 30_000 {
            let chunk = reader.next_chunk(512).unwrap().unwrap();
            assert_eq!(chunk.get(chunk.len() - 1).parse().unwrap().to_string(), "x^2 + 1");
            records += chunk.len();
        }
        assert!(reader.bytes_read() < 1 << 20);
    }
}

#[test]
fn a_long_line_is_read_and_an_overlong_one_is_passed() {
    let long = format!("x^2{}", " + 1".repeat(300_000));
    assert_eq!(crate::drain(io::Cursor::new(long), &Settings::default(), 9).unwrap(), ["1 x^2 + 300000"]);
    let digits = "7".repeat(100_000);
    let quadratic = format!("x^2 + {digits}");
    for (file, expected) in [
        (format!("[{digits}, 0, 1]"), format!("1 {quadratic}")),
        (format!("v = [{quadratic}]"), format!("1 {quadratic}")),
        (format!("A,{quadratic},-{digits}"), format!("1 <A> {quadratic}")),
        (format!("[[\"A\", [{digits}, 0, 1]]]"), format!("1 <A> {quadratic}")),
    ] {
        assert!(
            crate::drain(io::Cursor::new(file.clone()), &Settings::default(), 9).unwrap() == [expected],
            "{file:.20}"
        );
    }
    let overlong = io::repeat(b'7').take(MAX_RECORD_BYTES as u64 + 5).chain(&b"\nx^2 + 1\n"[..]);
    let records = crate::drain(overlong, &Settings::default(), 9).unwrap();
    assert!(records[0].starts_with("1 ! over the size limit"));
    assert_eq!(records[1..], ["2 x^2 + 1"]);
}
