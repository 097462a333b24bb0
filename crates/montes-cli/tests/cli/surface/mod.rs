//! The commands, options, JSON keys, CSV columns, checkpoints and explanations that every later release must keep.
//!
//! Add to the files in this folder and to `docs/schema.json` for a new feature. Never change or
//! remove what they hold.

use std::collections::BTreeSet;
use std::path::Path;

use serde_json::Value;

use crate::manual::commands;
use crate::support::{Folder, HARD, json, montes};

fn stored(name: &str) -> String {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/cli/surface");
    std::fs::read_to_string(folder.join(name)).unwrap()
}

fn recorded(text: &str) -> impl Iterator<Item = &str> {
    text.lines().filter(|line| !line.is_empty() && !line.starts_with('#'))
}

/// Each option in the help: alone, with its short name, with its default, and with each value.
fn options(command: &[&str]) -> BTreeSet<String> {
    let help = montes(&[command, &["-h"]].concat()).expect(0);
    let mut found = BTreeSet::new();
    for line in help.lines().map(str::trim_start).filter(|line| line.starts_with(['-', '<'])) {
        let names: Vec<&str> = line.split([' ', ',']).filter(|word| !word.is_empty()).collect();
        let (short, long) =
            if names[1].starts_with("--") { (names.first(), names[1]) } else { (None, names[0]) };
        let bracket = |title| line.split(title).nth(1).and_then(|rest| rest.split(']').next());
        found.insert(long.to_owned());
        found.extend(short.map(|short| format!("{long} is {short}")));
        found.extend(bracket("[default: ").map(|value| format!("{long} defaults to {value}")));
        let values = bracket("[possible values: ").into_iter().flat_map(|list| list.split(", "));
        found.extend(values.map(|value| format!("{long} {value}")));
    }
    found
}

#[test]
fn the_commands_and_options_are_those_recorded() {
    let everywhere = options(&["man"]);
    let mut offered: BTreeSet<String> = everywhere.iter().map(|option| format!("* {option}")).collect();
    offered.extend(options(&[]).difference(&everywhere).map(|option| format!("montes {option}")));
    for command in commands() {
        let own = options(&[&command]);
        assert!(own.is_superset(&everywhere), "{command}");
        offered.extend(own.difference(&everywhere).map(|option| format!("montes {command} {option}")));
        offered.insert(format!("montes {command}"));
    }
    let promised: BTreeSet<String> = recorded(&stored("options.txt")).map(str::to_owned).collect();
    let (lost, new): (Vec<_>, Vec<_>) =
        (promised.difference(&offered).collect(), offered.difference(&promised).collect());
    assert!(lost.is_empty() && new.is_empty(), "no longer offered: {lost:#?}\nnot yet recorded: {new:#?}");
}

#[test]
fn recorded_calls_keep_their_status_keys_and_columns() {
    let folder = Folder::new();
    let mut answers = String::new();
    let calls = stored("calls.txt");
    let mut lines = recorded(&calls).peekable();
    while let Some(line) = lines.next() {
        let [status, definition, call] = line.splitn(3, ' ').collect::<Vec<_>>()[..] else {
            panic!("{line}")
        };
        let run = |format| {
            let run = folder.shell(&format!("HARD='{HARD}'; {call} --format {format}"));
            assert_eq!(run.status.to_string(), status, "{call}\n{}", run.err);
            assert!(!run.out.is_empty(), "{call}");
            run.out
        };
        answers.extend(run("json").lines().map(|object| format!("{definition} {object}\n")));
        if let Some(columns) = lines.next_if(|line| line.starts_with(' ')) {
            assert_eq!(run("csv").lines().next(), Some(columns.trim_start()), "{call}");
        }
    }
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("../..");
    let (python, schema) = (root.join(".venv/bin/python"), root.join("docs/schema.json"));
    let python = if python.exists() { python.to_str().unwrap() } else { "python3" };
    folder.run(python, &["-c", &stored("validate.py"), schema.to_str().unwrap()], answers).expect(0);
}

/// The stored run ends after three records. Its hash of the release is 0, so it is always of another.
#[test]
fn a_checkpoint_of_version_1_is_resumed() {
    let (folder, before) = (Folder::new(), stored("version-1/out.csv"));
    let call = "printf 'a: x^2 - 45\\nb: x^2 - 1\\nc: x^3 - 10\\nd: x^2 + 3\\n' | \
                montes disc -i - -p 2,3 --effort quick --format csv";
    folder.write("out.csv", format!("{before}d,the start of a row in other words"));
    folder.write("out.csv.resume", stored("version-1/out.csv.resume"));
    let resumed = folder.shell(&format!("{call} -o out.csv --resume"));
    // The failure of the second record is counted, and not met again.
    assert_eq!((resumed.status, &*resumed.err), (1, "montes: 3 complete, 1 failed\n"));
    assert_eq!(folder.read("out.csv"), format!("{before}d,x^2 + 3,2,\"2; 3\",\"1; 0\",\"0; 1\",,,\n"));
}

/// Asserts that `now` has all that `before` has, apart from the choices that a release may change.
fn assert_keeps(before: &Value, now: &Value, path: &str) {
    match (before, now) {
        (Value::Object(before), Value::Object(now)) => {
            for (key, value) in before {
                let path = format!("{path}.{key}");
                let kept = now.get(key).expect(&path);
                if !["generator", "rows", "parameters"].contains(&key.as_str()) {
                    assert_keeps(value, kept, &path);
                }
            }
        }
        (Value::Array(before), Value::Array(now)) if before.len() == now.len() => {
            before.iter().zip(now).for_each(|(before, now)| assert_keeps(before, now, path));
        }
        _ => assert_eq!(before, now, "{path}"),
    }
}

/// The first release wrote these: a quartic with the papers' tables, a type of order 2, and a monic model.
#[test]
fn explanations_of_version_1_keep_their_keys_and_values() {
    for line in stored("version-1/explain.jsonl").lines() {
        let before: Value = serde_json::from_str(line).unwrap();
        let now = json(&["explain", before["polynomial"].as_str().unwrap(), "-p", "2,3"]).object(0);
        assert_keeps(&before, &now, "");
    }
}
