//! The command line as checkpoints hash it. A new option changes nothing for runs that leave it out.

use std::collections::BTreeMap;
use std::ffi::OsStr;

use clap::{ArgMatches, Command};

/// These leave the bytes of an output file alone. The input is known by its contents.
const INDIFFERENT: [&str; 6] = ["input", "output", "resume", "full", "no-progress", "jobs"];

/// The command, then the name and values of each option that is not at its default, by name.
pub fn of(grammar: &Command, matches: &ArgMatches) -> Vec<u8> {
    let inner = matches.subcommand().and_then(|(name, inner)| Some((grammar.find_subcommand(name)?, inner)));
    let mut given = BTreeMap::new();
    for (grammar, matches) in [(grammar, matches)].into_iter().chain(inner) {
        for option in grammar.get_arguments() {
            let name = option.get_long().unwrap_or_default();
            let Ok(Some(values)) = matches.try_get_raw(option.get_id().as_str()) else { continue };
            let values: Vec<&OsStr> = values.collect();
            if !INDIFFERENT.contains(&name) && option.get_default_values() != values {
                // A global option is met twice. Positional arguments have no name, and make one list.
                let known: &mut Vec<_> = given.entry(name).or_default();
                known.truncate(if option.is_positional() { known.len() } else { 0 });
                known.extend(values);
            }
        }
    }
    let mut bytes = matches.subcommand_name().unwrap_or_default().as_bytes().to_vec();
    for (name, values) in given {
        // No argument holds a zero byte.
        bytes.extend(format!("\0{name} {}", values.len()).bytes());
        for value in values {
            bytes.push(0);
            bytes.extend(value.as_encoded_bytes());
        }
    }
    bytes
}
