//! The public items of a crate, read from its source, against the contract that records them.
//!
//! It reads lines as rustfmt lays them out, and relies on the lint `unreachable_pub`.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

/// The public items of the crate in `folder` that `contract` does not name.
///
/// `others` are the crates beside it from which it takes types. The contract writes a function,
/// variant or constant as `Type::name`, a field as `.name`, and traits as `implements!(Type: …);`.
pub fn unrecorded(folder: &str, others: &[&str], contract: &str) -> BTreeSet<String> {
    let folder = Path::new(folder);
    let root = fs::read_to_string(folder.join("src/lib.rs")).expect("a library");
    let exports = root.split("\npub ").skip(1).flat_map(|item| match item.split_once(' ') {
        Some(("use", rest)) => {
            let paths = rest.split(';').next().unwrap_or_default().split(',');
            paths.filter_map(|path| words(path).last()).collect()
        }
        _ => words(item).skip(1).take(1).collect::<Vec<_>>(),
    });
    let exports: BTreeSet<&str> = exports.collect();
    let mut wanted: BTreeSet<_> = exports.iter().map(|&name| Item::Path(name.into())).collect();
    for krate in others.iter().map(|name| folder.with_file_name(name)).chain([folder.to_owned()]) {
        visit(&krate.join("src"), &mut |source| members(source, &exports, &mut wanted));
    }
    wanted.iter().filter(|item| !item.is_in(contract)).map(|item| format!("{item:?}")).collect()
}

#[derive(Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Item {
    Path(String),
    Implements(String, String),
}

impl Item {
    fn is_in(&self, contract: &str) -> bool {
        match self {
            Item::Path(path) => contract.split(path).skip(1).any(|rest| !rest.starts_with(is_in_word)),
            Item::Implements(owner, name) => contract.split("implements!(").skip(1).any(|rest| {
                let (subject, traits) = rest.split(';').next().and_then(|s| s.split_once(": ")).unzip();
                subject.and_then(|subject| words(subject).next()) == Some(owner)
                    && traits.is_some_and(|traits| words(traits).any(|word| word == name))
            }),
        }
    }
}

fn is_in_word(character: char) -> bool {
    character.is_alphanumeric() || "_$".contains(character)
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c| !is_in_word(c)).filter(|word| !word.is_empty())
}

fn visit(path: &Path, read: &mut impl FnMut(&str)) {
    if path.is_dir() {
        fs::read_dir(path).expect("a folder").for_each(|entry| visit(&entry.expect("an entry").path(), read));
    } else if path.extension().is_some_and(|kind| kind == "rs") {
        read(&fs::read_to_string(path).expect("a source file"));
    }
}

/// Adds what one file gives to the exported types.
fn members(source: &str, exports: &BTreeSet<&str>, items: &mut BTreeSet<Item>) {
    let (mut owner, mut is_enum, mut attributes) = ("", false, Vec::new());
    for line in source.lines().filter(|line| !line.is_empty() && !line.trim_start().starts_with("//")) {
        if line.starts_with("#[") || line == "    #[doc(hidden)]" {
            attributes.push(line.trim_start());
            continue;
        }
        let mut traits = Vec::new();
        let (indent, tokens) = (line.len() - line.trim_start().len(), words(line).collect::<Vec<_>>());
        let member = match (indent, &tokens[..]) {
            (0, ["pub", kind @ ("struct" | "enum"), name, ..]) => {
                (owner, is_enum) = (name, *kind == "enum");
                let derived = attributes.iter().filter_map(|line| line.strip_prefix("#[derive("));
                traits.extend(derived.flat_map(|list| list.split(',')).filter_map(|path| words(path).last()));
                None
            }
            (0, ["impl", ..]) => {
                let header =
                    line.split_once("> ").filter(|_| line.starts_with("impl<")).map_or(&line[4..], |h| h.1);
                let (name, subject) = header.split_once(" for ").unwrap_or(("", header));
                traits.extend(name.split('<').next().and_then(|path| words(path).last()));
                (owner, is_enum) = (words(subject).next().unwrap_or_default(), false);
                if subject.starts_with('&') || attributes.contains(&"#[doc(hidden)]") {
                    owner = "";
                }
                None
            }
            (0, _) => {
                (owner, is_enum) = ("", line == "named!(");
                None
            }
            // The first line of the macro `named!`.
            (4, [name, ..]) if is_enum && owner.is_empty() => {
                owner = name;
                None
            }
            (4, ["pub", "const", "fn", name, ..] | ["pub", "fn" | "const", name, ..]) => {
                Some(format!("{owner}::{name}"))
            }
            (4, ["pub", name, ..]) if line.starts_with("    pub ") => Some(format!(".{name}")),
            (4 | 8, [name, ..]) if is_enum && line.trim_start().starts_with(char::is_uppercase) => {
                Some(format!("{owner}::{name}"))
            }
            _ => None,
        };
        let member = member.filter(|_| !attributes.contains(&"#[doc(hidden)]"));
        attributes.clear();
        if exports.contains(owner) {
            items.extend(member.map(Item::Path));
            traits.retain(|name| *name != "Drop");
            items.extend(traits.into_iter().map(|name| Item::Implements(owner.into(), name.into())));
        }
    }
}

/// Compiles only if the type has all of these traits.
#[macro_export]
macro_rules! implements {
    ($Type:ty: $($bounds:tt)+) => {
        const _: fn() = || {
            fn holds<T: $($bounds)+>() {}
            holds::<$Type>();
        };
    };
}
