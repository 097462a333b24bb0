//! Finding the crate `flint3-sys`, which holds FLINT's source and its bindings.

use std::hash::{Hash, Hasher};
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::{Result, output, setting};

/// The version that `Cargo.toml` pins.
const VERSION: &str = "3.6.1";

/// With this edition cargo chooses versions that its own compiler supports.
const MANIFEST: &str = r#"
[package]
name = "locate-flint"
edition = "2024"
[lib]
path = "unused.rs"
[dependencies]
flint3-sys = "=VERSION"
[workspace]
"#;

/// The copy of that crate that the user has named, perhaps with a changed FLINT in it.
pub fn named() -> Option<String> {
    setting("MONTES_FLINT_SOURCE")
}

/// Feeds the names and contents of all files under `path` to `hasher`.
pub fn hash_files(path: &Path, hasher: &mut impl Hasher) -> Result<()> {
    if !path.is_dir() {
        std::fs::read(path)?.hash(hasher);
        return Ok(());
    }
    let mut entries = std::fs::read_dir(path)?.map(|entry| Ok(entry?.path())).collect::<Result<Vec<_>>>()?;
    entries.sort();
    for entry in entries {
        entry.file_name().hash(hasher);
        hash_files(&entry, hasher)?;
    }
    Ok(())
}

/// The folder of that crate. Cargo tells no build script where a dependency lies unless it also builds it.
pub fn locate(scratch: &Path) -> Result<PathBuf> {
    if let Some(named) = named().map(PathBuf::from) {
        let refusal =
            format!("MONTES_FLINT_SOURCE is not the absolute path of the crate flint3-sys {VERSION}");
        return if named.is_absolute() && is_the_crate(&named) { Ok(named) } else { Err(refusal.into()) };
    }
    // A registry and `cargo vendor` put crates side by side, and mark each when it is complete.
    let own = PathBuf::from(std::env::var("CARGO_MANIFEST_DIR")?);
    let is_complete =
        |folder: &Path| [".cargo-ok", ".cargo-checksum.json"].iter().any(|mark| folder.join(mark).exists());
    let neighbours =
        [format!("flint3-sys-{VERSION}"), "flint3-sys".into()].map(|name| own.with_file_name(name));
    match neighbours.into_iter().find(|folder| is_complete(folder) && is_the_crate(folder)) {
        Some(folder) => Ok(folder),
        None => ask_cargo(scratch).map_err(|cause| {
            let remedy = "Run `cargo fetch` with a network, or set MONTES_FLINT_SOURCE to its folder";
            format!("the crate flint3-sys {VERSION} was not found. {remedy}. {cause}").into()
        }),
    }
}

fn is_the_crate(folder: &Path) -> bool {
    let manifest = std::fs::read_to_string(folder.join("Cargo.toml")).unwrap_or_default();
    let version = manifest.lines().find_map(|line| line.strip_prefix("version = "));
    version == Some(&format!("\"{VERSION}\"")) && folder.join("flint/VERSION").exists()
}

/// Asks about a manifest with that one dependency.
fn ask_cargo(scratch: &Path) -> Result<PathBuf> {
    let folder = scratch.join("locate");
    std::fs::create_dir_all(&folder)?;
    std::fs::write(folder.join("Cargo.toml"), MANIFEST.replace("VERSION", VERSION))?;
    let cargo = std::env::var("CARGO")?;
    let metadata = |options: &[&str]| {
        let mut command = Command::new(&cargo);
        command.args(["metadata", "--format-version=1", "--manifest-path"]).arg(folder.join("Cargo.toml"));
        // The project's own settings, such as vendored sources, lie above one of these two folders.
        output(command.args(options)).or_else(|_| output(command.current_dir(&folder)))
    };
    let json = metadata(&["--offline"]).or_else(|_| metadata(&[]))?;
    let manifests = json.split(r#""manifest_path":""#).skip(1).filter_map(|rest| rest.split('"').next());
    let mut packages = manifests.filter_map(|manifest| Path::new(manifest).parent());
    let package = packages.find(|package| is_the_crate(package));
    Ok(package.ok_or("cargo did not name the folder of flint3-sys")?.to_owned())
}
