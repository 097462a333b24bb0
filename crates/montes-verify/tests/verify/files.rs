//! The file itself: stored certificates, every field of them, and what is no certificate.

use std::time::Instant;

use montes_verify::{Claim, Error, Integer, Maximality, Monitor, verify};
use serde_json::{Value, json};

use crate::{failure, integer};

// Every release must accept these three as they are.
const COMPLETE: &str = include_str!("version-1/complete.json");
const CONDITIONAL: &str = include_str!("version-1/conditional.json");
const LOCAL: &str = include_str!("version-1/local.json");

#[test]
fn version_1_stays_readable() {
    let verdict = "verified: the basis spans the maximal order\n\
                   polynomial    x^4 + 72*x + 27 (irreducible)\n\
                   discriminant  -61776\n\
                   index         108";
    assert_eq!(verify(COMPLETE).unwrap().to_string(), verdict);
    let composite = Integer::from(1_000_003i64 * 1_000_033);
    assert_eq!(*verify(CONDITIONAL).unwrap().maximality(), Maximality::Conditional(vec![composite]));
    assert_eq!(*verify(LOCAL).unwrap().maximality(), Maximality::Local(vec![2.into(), 19.into()]));
}

/// Every value that differs from `value` in one place.
fn changes(value: &Value) -> Vec<Value> {
    let mut changed = vec![Value::Null, json!([value]), json!({"value": value})];
    match value {
        Value::Null => unreachable!("no certificate holds a null"),
        Value::Bool(truth) => changed.extend([json!(!truth), json!(truth.to_string())]),
        Value::Number(number) => {
            let n = number.as_i64().unwrap();
            changed.extend([
                json!(n + 1),
                json!(n - 1),
                json!(n as f64),
                json!(u64::MAX),
                json!(n.to_string()),
            ]);
        }
        Value::String(text) => {
            changed.extend(["0", "+", " ", "-"].map(|prefix| json!(format!("{prefix}{text}"))));
            if text.parse::<Integer>().is_ok() {
                let n = integer(value);
                changed.extend(
                    [&n + 1, &n - 1, &n * 2, Integer::ZERO, Integer::ONE].map(|n| json!(n.to_string())),
                );
                changed.push(json!(text.parse::<f64>().unwrap()));
            }
        }
        Value::Array(items) => {
            let mut edit = |change: &dyn Fn(&mut Vec<Value>)| {
                let mut items = items.clone();
                change(&mut items);
                changed.push(items.into());
            };
            edit(&|items| items.push(json!("0")));
            for (i, item) in items.iter().enumerate() {
                edit(&|items| drop(items.remove(i)));
                edit(&|items| items.insert(i, item.clone()));
                edit(&|items| items.swap(0, i));
                changes(item).iter().for_each(|new| edit(&|items| items[i] = new.clone()));
            }
        }
        Value::Object(entries) => {
            changed.push(entries.values().cloned().collect());
            let mut edit = |key: &str, new: Option<Value>| {
                let mut entries = entries.clone();
                entries.remove(key);
                entries.extend(new.map(|new| (key.to_owned(), new)));
                changed.push(entries.into());
            };
            for key in ["comment", "local", "primes", "unfactored"] {
                edit(key, Some(json!([])));
                edit(key, Some(Value::Null));
            }
            for (key, entry) in entries {
                edit(key, None);
                changes(entry).into_iter().for_each(|new| edit(key, Some(new)));
            }
        }
    }
    changed.retain(|new| new != value);
    changed
}

#[test]
fn no_field_can_change() {
    for text in [COMPLETE, CONDITIONAL, LOCAL] {
        let changed = changes(&serde_json::from_str(text).unwrap());
        assert!(changed.len() > 300);
        // One change makes another true certificate: θ ↦ −θ keeps the quartic's Hermite basis.
        let mirror = json!(["27", "-72", "0", "0", "1"]);
        for file in changed {
            assert_eq!(failure(&file).is_none(), file["polynomial"] == mirror, "{file}");
        }
    }
}

#[test]
fn a_rejection_names_its_claim() {
    for (old, new, claim, words) in [
        (r#""version": 1"#, r#""version": 2, "new": 0"#, Claim::Format, "it has version 2"),
        (r#""index": "108""#, r#""index": "1", "index": "108""#, Claim::Format, "duplicate field `index`"),
        (r#""version": 1"#, r#""version": 2, "version": 1"#, Claim::Format, "duplicate field `version`"),
        (r#""exponent": 4"#, r#""exponent": 4, "p": "2""#, Claim::Format, "duplicate field `p`"),
        (r#""index""#, r#""\u001b[2J""#, Claim::Format, "unknown field `?[2J`"),
        (r#""0", "0", "1"]"#, r#""0", "0", "3"]"#, Claim::Polynomial, "common factor"),
        (r#""irreducible": true"#, r#""irreducible": false"#, Claim::Irreducibility, "it is irreducible"),
        (r#"["3", "0", "1"]"#, r#"["9", "0", "1"]"#, Claim::Basis, "element 2 is not reduced by element 0"),
        (r#"["3", "0", "1"]"#, r#"["1", "0", "1"]"#, Claim::Ring, "outside its span"),
        (r#""108""#, r#""54""#, Claim::Index, "has index 108"),
        (r#""-61776""#, r#""61776""#, Claim::Discriminant, "has discriminant -61776"),
        (r#""exponent": 4"#, r#""exponent": 1"#, Claim::Factors, "2 has exponent 4"),
        (r#""2", "exponent": 4"#, r#""2", "exponent": 4.0"#, Claim::Format, "line 9"),
    ] {
        let text = COMPLETE.replace(old, new);
        let message = verify(&text).unwrap_err().to_string();
        assert_eq!(failure(&text), Some(claim), "{message}");
        assert!(message.contains(&format!("'{claim}'")) && message.contains(words), "{message}");
    }
}

#[test]
fn files_from_windows_are_read() {
    let expected = verify(COMPLETE).unwrap();
    for mark in ["", "\u{feff}"] {
        let text = format!("{mark}{}", COMPLETE.replace('\n', "\r\n"));
        let utf16 = |bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect::<Vec<u8>>();
        for bytes in [text.clone().into_bytes(), utf16(u16::to_le_bytes), utf16(u16::to_be_bytes)] {
            assert_eq!(verify(bytes).unwrap(), expected);
        }
    }
}

#[test]
fn what_is_no_certificate_is_a_fault_of_format() {
    let whole = COMPLETE.trim_end();
    let cut = (0..whole.len()).map(|end| whole.as_bytes()[..end].to_vec());
    let deep = format!(r#"{{"basis": {}"#, "[".repeat(1_000_000));
    let others =
        [COMPLETE.repeat(2).into_bytes(), deep.into_bytes(), vec![0xff, 0xfe, b'{'], vec![0xc3, b'{']];
    for bytes in cut.chain(others) {
        assert!(matches!(verify(bytes), Err(Error::Rejected { claim: Claim::Format, .. })));
    }
}

#[test]
fn a_short_file_cannot_ask_for_huge_numbers() {
    // The discriminant of the first would take minutes, and the monic model of the second 100 MB.
    let mut file: Value = serde_json::from_str(LOCAL).unwrap();
    file["polynomial"] = json!(["7".repeat(1_000_000), "1", "0", "1"]);
    assert!(matches!(verify(file.to_string()), Err(Error::TooLarge { .. })));

    let mut file: Value = serde_json::from_str(LOCAL).unwrap();
    file["polynomial"] = std::iter::repeat_n("1".to_owned(), 1000).chain(["7".repeat(500)]).collect();
    assert!(matches!(verify(file.to_string()), Err(Error::TooLarge { .. })));

    let mut file: Value = serde_json::from_str(LOCAL).unwrap();
    file["local"]
        .as_array_mut()
        .unwrap()
        .push(json!({"p": format!("1{}1", "0".repeat(100_000)), "index_valuation": 0}));
    assert!(matches!(verify(file.to_string()), Err(Error::TooLarge { .. })));
}

#[test]
fn a_monitor_stops_the_work() {
    assert_eq!(Monitor::new().deadline(Instant::now()).run(|| verify(COMPLETE)), Err(Error::Interrupted));
}
