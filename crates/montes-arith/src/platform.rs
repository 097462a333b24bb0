//! Which FLINT this is, and whether this machine can run it.

use std::ffi::{CStr, c_char};

// SAFETY: FLINT defines this as an array of characters.
unsafe extern "C" {
    #[link_name = "flint_version"]
    static VERSION: c_char;
}

/// The version of the FLINT that is loaded.
fn flint_version() -> &'static str {
    // SAFETY: FLINT's version is a constant that ends with a zero byte.
    unsafe { CStr::from_ptr(&raw const VERSION) }.to_str().unwrap_or_default()
}

/// One line on what was built.
pub fn description() -> String {
    format!("FLINT {}, {}", flint_version(), flint::ORIGIN)
}

/// Refuses, in one sentence, a machine on which a call of FLINT would go wrong. It calls none itself.
pub fn check() -> Result<(), String> {
    if let Some(missing) = flint::EXTENSIONS.split_terminator(',').find(|name| !processor_has(name)) {
        let missing = missing.to_uppercase();
        return Err(format!(
            "this processor lacks {missing}, so build montes from source here, or anywhere with MONTES_CPU=any"
        ));
    }
    let (loaded, series) = (flint_version(), flint::SERIES);
    match loaded.strip_prefix(series) {
        Some(rest) if rest.starts_with('.') => Ok(()),
        _ => Err(format!("the system now has FLINT {loaded}, not {series}, so build montes again")),
    }
}

#[cfg(target_arch = "x86_64")]
fn processor_has(extension: &str) -> bool {
    macro_rules! detect {
        ($($name:tt),*) => { match extension { $($name => is_x86_feature_detected!($name),)* _ => false } };
    }
    detect!("avx2", "fma", "bmi1", "bmi2", "lzcnt", "movbe", "adx", "avx512f")
}

#[cfg(not(target_arch = "x86_64"))]
fn processor_has(_: &str) -> bool {
    false
}
