//! Links the system's FLINT if it is of our series, and otherwise compiles one. See `docs/building.md`.

mod compile;
mod processor;
mod source;
mod units;

use std::path::{Path, PathBuf};
use std::process::Command;

use processor::Processor;

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

fn main() {
    println!("cargo::rerun-if-changed=build");
    if let Err(cause) = build() {
        eprintln!("montes could not get its FLINT: {cause}");
        std::process::exit(1);
    }
}

fn build() -> Result<()> {
    let scratch = PathBuf::from(std::env::var("OUT_DIR")?);
    let package = source::locate(&scratch)?;
    let version = std::fs::read_to_string(package.join("flint/VERSION"))?;
    let series = series(version.trim());
    let linked = match setting("MONTES_FLINT").as_deref() {
        // docs.rs links nothing, and has no headers of GMP.
        _ if setting("DOCS_RS").is_some() => {
            Linked { origin: "not linked", headers: scratch, extensions: Vec::new() }
        }
        Some("system") => system(series)?,
        Some("bundled") => bundled(&package, &scratch)?,
        None if setting("MONTES_CPU").or(source::named()).is_some() => bundled(&package, &scratch)?,
        None => system(series).or_else(|_| bundled(&package, &scratch))?,
        Some(other) => return Err(format!("MONTES_FLINT is '{other}', not 'system' or 'bundled'").into()),
    };
    let header = std::fs::read_to_string(linked.headers.join("flint-config.h")).unwrap_or_default();
    let has_fft = header.lines().any(|line| line.starts_with("#define FLINT_HAVE_FFT_SMALL"));
    let fft = if has_fft { "with its vector FFT" } else { "without its vector FFT" };
    println!("cargo::rustc-env=MONTES_FLINT_BINDINGS={}", package.join("bindgen/flint.rs").display());
    println!("cargo::rustc-env=MONTES_FLINT_SERIES={series}");
    println!("cargo::rustc-env=MONTES_FLINT_ORIGIN={}, {fft}", linked.origin);
    println!("cargo::rustc-env=MONTES_FLINT_EXTENSIONS={}", linked.extensions.join(","));
    Ok(())
}

/// A FLINT that cargo has been told to link.
struct Linked {
    origin: &'static str,
    headers: PathBuf,
    extensions: Vec<&'static str>,
}

/// The first two numbers of a version. FLINT's structs and signatures change between series.
fn series(version: &str) -> &str {
    version.match_indices('.').nth(1).map_or(version, |(at, _)| &version[..at])
}

fn system(wanted: &str) -> Result<Linked> {
    let found = pkg_config::Config::new().cargo_metadata(false).probe("flint")?;
    if series(&found.version) != wanted {
        return Err(format!(
            "the system has FLINT {}, but montes is written for FLINT {wanted}. Unset MONTES_FLINT to compile that",
            found.version
        )
        .into());
    }
    pkg_config::probe_library("flint")?;
    let headers = Path::new(&pkg_config::get_variable("flint", "includedir")?).join("flint");
    Ok(Linked { origin: "from the system", headers, extensions: Vec::new() })
}

fn bundled(package: &Path, scratch: &Path) -> Result<Linked> {
    let processor = Processor::chosen()?;
    // Homebrew's and MacPorts' folders are not among the compiler's own.
    let prefixes = ["/opt/homebrew", "/usr/local", "/opt/local"].map(Path::new);
    let is_mac = std::env::var("CARGO_CFG_TARGET_OS")? == "macos";
    let found = prefixes.into_iter().find(|prefix| is_mac && prefix.join("include/mpfr.h").exists());
    let gmp = setting("MONTES_GMP_PREFIX").map(PathBuf::from).or(found.map(Path::to_owned));
    let folder = compile::library(&package.join("flint"), scratch, processor, gmp.as_deref())?;
    println!("cargo::rerun-if-changed={}", folder.join("libflint.a").display());
    for folder in gmp.iter().map(|prefix| prefix.join("lib")).chain([folder.clone()]) {
        println!("cargo::rustc-link-search=native={}", folder.display());
    }
    for library in ["static:-bundle=flint", "mpfr", "gmp"] {
        println!("cargo::rustc-link-lib={library}");
    }
    Ok(Linked { origin: processor.description(), headers: folder, extensions: processor.extensions() })
}

/// A variable of the environment, on whose change this script runs again.
fn setting(name: &str) -> Option<String> {
    println!("cargo::rerun-if-env-changed={name}");
    std::env::var(name).ok().filter(|value| !value.is_empty())
}

/// What `command` prints, or an error with the end of its messages.
fn output(command: &mut Command) -> Result<String> {
    let run = command.output().map_err(|error| format!("{:?}: {error}", command.get_program()))?;
    if !run.status.success() {
        let messages = String::from_utf8_lossy(&run.stderr);
        let lines: Vec<_> = messages.lines().collect();
        let last = lines[lines.len().saturating_sub(30)..].join("\n");
        return Err(format!("{command:?} failed:\n{last}").into());
    }
    Ok(String::from_utf8_lossy(&run.stdout).into_owned())
}
