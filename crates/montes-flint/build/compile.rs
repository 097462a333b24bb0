//! Compiling FLINT with its own `configure` and Makefile, in a private copy of its source.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::{Processor, Result, output, setting, source, units};

/// A section for each function lets the linker drop what a whole module in one unit would bring in.
const FLAGS: &str = "-g0 -fPIC -fno-semantic-interposition -ffunction-sections -fdata-sections \
    -Werror=implicit-function-declaration";

/// How far to optimise which modules. FLINT's tables of generic methods tie all its modules together, so the
/// others must be linked too, but montes spends no time in them, and without optimisation they compile
/// four times as fast.
const OPTIMISED: [(&str, &str); 2] = [
    (
        "-O2",
        "generic_files ulong_extras long_extras double_extras d_vec d_mat mpn_extras mpn_mod radix fft fft_small \
         nmod nmod_vec nmod_mat nmod_poly nmod_poly_factor fmpz fmpz_vec fmpz_mat fmpz_poly fmpz_poly_factor \
         fmpz_factor fmpz_lll fmpz_mod fmpz_mod_vec fmpz_mod_poly fq_nmod fq_nmod_vec fq_nmod_poly mag arf",
    ),
    (
        "-O1",
        "fmpq fmpq_poly fmpz_mod_mat fmpz_mod_poly_factor fq fq_vec fq_mat fq_poly fq_poly_factor fq_nmod_mat \
         fq_nmod_poly_factor fq_zech fq_zech_poly fq_default fq_default_poly n_poly aprcl gr gr_generic gr_vec \
         gr_poly nfloat arb acb arb_mat acb_poly",
    ),
];

/// The folder with `libflint.a` and `flint-config.h`. It is made unless `MONTES_FLINT_CACHE` holds it already.
pub fn library(source: &Path, scratch: &Path, processor: Processor, gmp: Option<&Path>) -> Result<PathBuf> {
    let (host, target) = (std::env::var("HOST")?, std::env::var("TARGET")?);
    let compiler = compiler(&host, &target);
    let mut options = vec![
        "--disable-shared".to_owned(),
        "--enable-static".to_owned(),
        format!("CC={compiler}"),
        format!("CFLAGS={FLAGS} {}", processor.compiler_flag()),
    ];
    // To `configure`, the host is the system that will run the library.
    let role = if host == target { "build" } else { "host" };
    options.extend(processor.system_type().map(|system| format!("--{role}={system}")));
    options.extend((host != target).then(|| format!("--build={host}")));
    for prefix in gmp.iter().map(|prefix| prefix.display()) {
        options.extend([format!("--with-gmp={prefix}"), format!("--with-mpfr={prefix}")]);
    }
    let extra = setting("MONTES_FLINT_CFLAGS").unwrap_or_default();
    let mut variables = Vec::new();
    for (level, modules) in OPTIMISED {
        variables.extend(modules.split(' ').map(|module| format!("{module}_CFLAGS={level} {extra}")));
    }

    let mut key = DefaultHasher::new();
    let compiler = output(Command::new("sh").args(["-c", &format!("{compiler} --version")]))?;
    (source.parent().and_then(Path::file_name), &options, &variables, compiler, include_str!("units.rs"))
        .hash(&mut key);
    // A registry's copy never changes, but the user's may.
    if source::named().is_some() {
        println!("cargo::rerun-if-changed={}", source.display());
        source::hash_files(source, &mut key)?;
    }
    // What suits one machine must not be found by another that shares the cache.
    let cache = setting("MONTES_FLINT_CACHE").filter(|_| processor != Processor::Native);
    let folder = cache.map_or(scratch.to_owned(), PathBuf::from).join(format!("flint-{:016x}", key.finish()));
    if !folder.join("libflint.a").exists() {
        let copy = scratch.join("source");
        make(source, &copy, &options, &variables)?;
        keep(&copy, &folder)?;
        std::fs::remove_dir_all(copy)?;
    }
    Ok(folder)
}

/// The C compiler for the `target`, from the variables that the crate `cc` reads. Debian's names are the default.
fn compiler(host: &str, target: &str) -> String {
    let own = setting(&format!("CC_{}", target.replace('-', "_")));
    if host == target {
        return own.or(setting("CC")).unwrap_or("cc".into());
    }
    own.or(setting("TARGET_CC"))
        .or(setting("CC"))
        .unwrap_or(format!("{}-gcc", target.replace("-unknown-", "-")))
}

fn make(source: &Path, copy: &Path, options: &[String], variables: &[String]) -> Result<()> {
    if copy.exists() {
        std::fs::remove_dir_all(copy)?;
    }
    // The source may be read-only, or made of links, and the copy must be neither.
    output(Command::new("cp").arg("-RL").args([source, copy]))?;
    output(Command::new("chmod").args(["-R", "u+w"]).arg(copy))?;
    let in_copy = |program: &str| {
        let mut command = Command::new(program);
        command.current_dir(copy).env_remove("CFLAGS");
        command
    };
    output(in_copy("sh").arg("bootstrap.sh"))
        .map_err(|cause| format!("it needs autoconf, automake and libtool. {cause}"))?;
    output(in_copy("sh").arg("configure").args(options))
        .map_err(|cause| format!("it needs a C compiler and the headers of GMP and MPFR. {cause}"))?;
    units::arrange(&copy.join("src"))?;
    // Homebrew's GNU make is `gmake`. The one that comes with a Mac is too old for cargo's job server.
    let make = if output(Command::new("gmake").arg("--version")).is_ok() { "gmake" } else { "make" };
    let jobs = std::env::var("CARGO_MAKEFLAGS").unwrap_or_default();
    output(in_copy(make).arg("libflint.a").args(variables).env("MAKEFLAGS", jobs)).map(drop)
}

/// Fills `folder` in one step, so that another build sees all of it or nothing.
fn keep(copy: &Path, folder: &Path) -> Result<()> {
    let draft = folder.with_extension(std::process::id().to_string());
    std::fs::create_dir_all(&draft)?;
    std::fs::copy(copy.join("libflint.a"), draft.join("libflint.a"))?;
    std::fs::copy(copy.join("src/flint-config.h"), draft.join("flint-config.h"))?;
    // Cargo would take a library that is newer than the start of this script for a change.
    std::fs::File::open(draft.join("libflint.a"))?.set_modified(std::time::UNIX_EPOCH)?;
    match std::fs::rename(&draft, folder) {
        Err(_) if folder.join("libflint.a").exists() => Ok(std::fs::remove_dir_all(draft)?),
        moved => Ok(moved?),
    }
}
