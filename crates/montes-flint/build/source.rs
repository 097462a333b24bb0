//! Finding the crate `flint3-sys`, which holds FLINT's source and its bindings.

use std::path::{Path, PathBuf};
use std::process::Command;

use crate::{Result, output};

const MANIFEST: &str = r#"
[package]
name = "locate-flint"
edition = "2021"
[lib]
path = "unused.rs"
[dependencies]
flint3-sys = "=3.6.1"
[workspace]
"#;

/// The folder of that crate. Cargo tells no build script where a dependency lies unless it also
/// builds it, so it is asked about a manifest with that one dependency.
pub fn locate(scratch: &Path) -> Result<PathBuf> {
    let folder = scratch.join("locate");
    std::fs::create_dir_all(&folder)?;
    std::fs::write(folder.join("Cargo.toml"), MANIFEST)?;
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
    let package = packages.find(|package| package.join("flint/VERSION").exists());
    Ok(package.ok_or("cargo did not name the folder of flint3-sys")?.to_owned())
}
