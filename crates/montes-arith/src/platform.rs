//! Which FLINT this is, and whether this machine can run it.

use std::ffi::{CStr, c_char, c_int, c_void};

// SAFETY: these are the declarations of FLINT and of POSIX. On every supported platform a `va_list` is passed
// as one pointer.
unsafe extern "C" {
    #[link_name = "flint_version"]
    static VERSION: c_char;
    fn flint_set_throw(handler: unsafe extern "C" fn(flint::flint_err_t, *const c_char, *mut c_void));
    fn flint_vfprintf(stream: *mut c_void, format: *const c_char, arguments: *mut c_void) -> c_int;
    fn fdopen(descriptor: c_int, mode: *const c_char) -> *mut c_void;
    fn fflush(stream: *mut c_void) -> c_int;
}

/// Writes the message of a fatal error of FLINT to the standard error, and aborts. FLINT's own handler writes
/// to the standard output, where the answers go.
unsafe extern "C" fn report_fatal_error(
    _: flint::flint_err_t,
    format: *const c_char,
    arguments: *mut c_void,
) {
    _ = std::io::Write::write_all(&mut std::io::stderr(), b"montes: error in FLINT: ");
    // SAFETY: FLINT passes a format and its arguments, and the stream is checked.
    unsafe {
        let stream = fdopen(2, c"w".as_ptr());
        if !stream.is_null() {
            flint_vfprintf(stream, format, arguments);
            fflush(stream);
        }
    }
    std::process::abort()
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

/// Refuses, in one sentence, a machine on which a call of FLINT would go wrong. On any other, sends
/// FLINT's fatal errors to the standard error.
pub fn check() -> Result<(), String> {
    if let Some(missing) = flint::EXTENSIONS.split_terminator(',').find(|name| !processor_has(name)) {
        let missing = missing.to_uppercase();
        return Err(format!(
            "this processor lacks {missing}, so build montes from source here, or anywhere with MONTES_CPU=any"
        ));
    }
    let (loaded, series) = (flint_version(), flint::SERIES);
    match loaded.strip_prefix(series) {
        Some(rest) if rest.starts_with('.') => {
            // SAFETY: the handler has FLINT's signature, and does not return.
            unsafe { flint_set_throw(report_fatal_error) };
            Ok(())
        }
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

#[cfg(test)]
mod tests {
    #[test]
    fn a_fatal_error_of_flint_goes_to_the_standard_error() {
        if std::env::var_os("MONTES_EXHAUST_FLINT").is_some() {
            super::check().unwrap();
            // SAFETY: no machine grants this, so FLINT ends the process.
            unsafe { flint::flint_malloc(1 << 62) };
        }
        let mut child = std::process::Command::new(std::env::current_exe().unwrap());
        let output = child.arg("a_fatal_error_of_flint").env("MONTES_EXHAUST_FLINT", "1").output().unwrap();
        let [out, error] = [output.stdout, output.stderr].map(|text| String::from_utf8(text).unwrap());
        assert!(error.contains("FLINT: Unable to allocate memory (4611686018427387904)"), "{error}");
        assert!(!out.contains("allocate"), "{out}");
    }
}
