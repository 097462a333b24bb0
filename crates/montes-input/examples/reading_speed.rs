//! Measures reading: the cost of a small field, and how the cost of one polynomial grows with its text.
//!
//! Run with `cargo run --release -p montes-input --example reading_speed`. Each figure is the best of several runs.

use std::hint::black_box;
use std::io::Cursor;
use std::time::Instant;

use montes_expr::parse_polynomial;
use montes_input::{Family, Reader, Settings};

fn seconds(runs: usize, mut work: impl FnMut()) -> f64 {
    let mut once = || {
        let start = Instant::now();
        work();
        start.elapsed().as_secs_f64()
    };
    (0..runs).map(|_| once()).fold(f64::INFINITY, f64::min)
}

fn small_fields() {
    const COUNT: usize = 5000;
    let report = |name: &str, work: &mut dyn FnMut()| {
        println!("{name:<28}{:>6.0} ns", seconds(200, work) * 1e9 / COUNT as f64)
    };
    for text in ["x^4 + 72*x + 27", "[27, 72, 0, 0, 1]", "(x^2+x+1)^2 - 7^3"] {
        report(text, &mut || {
            (0..COUNT).for_each(|_| drop(black_box(parse_polynomial(black_box(text), None))))
        });
    }
    for (name, head, line) in [
        ("plain", "", "x^4 + 72*x + 27\n"),
        ("CSV", "label,coeffs\n", "first,\"[27, 72, 0, 0, 1]\"\n"),
        ("JSON Lines", "", "{\"label\": \"first\", \"coeffs\": [27, 72, 0, 0, 1]}\n"),
        ("vector", "data = [\n", "[\"first\", [27, 72, 0, 0, 1]],\n"),
    ] {
        let file = format!("{head}{}", line.repeat(COUNT));
        for parses in [false, true] {
            report(&format!("{name}, {}", if parses { "read and parsed" } else { "read" }), &mut || {
                let mut reader = Reader::new(Cursor::new(file.clone()), &Settings::default()).unwrap();
                while let Some(chunk) = reader.next_chunk(1024).unwrap() {
                    (0..chunk.len())
                        .filter(|_| parses)
                        .for_each(|index| drop(black_box(chunk.get(index).parse())));
                }
            });
        }
    }
    let ranges = ["a=-500..500", "b=1..500"].map(|range| range.parse().unwrap());
    let (family, mut values) = (Family::new("x^4 + a*x + b", ranges.into(), None).unwrap(), Vec::new());
    report("member of a family", &mut || {
        for index in 0..COUNT as u64 {
            family.values(index, &mut values);
            drop(black_box(family.member(&values)));
        }
    });
}

/// A polynomial of this form with about `bytes` of text.
fn large(form: &str, bytes: usize) -> String {
    let (degree, digits) = (bytes / 1000, "1234567890".repeat(99));
    match form {
        "expanded" => (0..degree).map(|k| format!("{digits}*x^{k} - ")).collect::<String>() + "1",
        "fractions" => {
            (0..degree).map(|k| format!("{digits}/{}*x^{k} - ", k % 30 + 1)).collect::<String>() + "1"
        }
        "Horner" => "(".repeat(degree) + "1" + &format!(")*x + {digits}").repeat(degree),
        "list" => format!("[{}1]", format!("{digits}, ").repeat(degree)),
        "many small terms" => {
            (0..bytes / 10).map(|k| format!("7*x^{:04} +", k % 10_000)).collect::<String>() + "1"
        }
        _ => format!("x^2 + {}", "7".repeat(bytes)),
    }
}

fn main() {
    small_fields();
    for form in ["expanded", "fractions", "Horner", "list", "many small terms", "one coefficient"] {
        let [small, large] = [1_000_000, 10_000_000].map(|bytes| {
            let text = large(form, bytes);
            // Equal work in each run gives both sizes the same share of a busy machine.
            let repeats = 10_000_000 / bytes;
            let parse = |_| drop(black_box(parse_polynomial(&text, None).unwrap()));
            seconds(3, || (0..repeats).for_each(parse)) / repeats as f64
        });
        println!(
            "{form:<18}1 MB {:>7.1} ms   10 MB {:>7.1} ms   ratio {:.1}",
            small * 1e3,
            large * 1e3,
            large / small
        );
    }
}
