//! Which processors the compiled FLINT serves.

use crate::{Result, setting};

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Processor {
    /// Every processor of the target's architecture.
    Any,
    /// x86-64 with AVX2, the least that FLINT's FFT needs there.
    Avx2,
    /// The one that builds it.
    Native,
}

/// The extensions among these that the building processor has.
macro_rules! present {
    ($($name:tt),*) => {{
        #[cfg(target_arch = "x86_64")]
        let all = [$(($name, is_x86_feature_detected!($name))),*];
        #[cfg(not(target_arch = "x86_64"))]
        let all = [$(($name, false)),*];
        all.into_iter().filter_map(|(name, present)| present.then_some(name)).collect::<Vec<_>>()
    }};
}

/// What `-march=x86-64-v3` may use, beyond what these imply.
const AVX2: [&str; 6] = ["avx2", "fma", "bmi1", "bmi2", "lzcnt", "movbe"];

fn is_x86() -> bool {
    std::env::var("CARGO_CFG_TARGET_ARCH").is_ok_and(|architecture| architecture == "x86_64")
}

impl Processor {
    /// What `MONTES_CPU` asks for. The default is AVX2, unless the building processor lacks it.
    pub fn chosen() -> Result<Processor> {
        let has_avx2 = AVX2.iter().all(|name| Processor::Native.extensions().contains(name));
        let is_cross = std::env::var("HOST")? != std::env::var("TARGET")?;
        match setting("MONTES_CPU").as_deref() {
            Some("native") if is_cross => {
                Err("MONTES_CPU is 'native', but the target is another system".into())
            }
            Some("native") => Ok(Processor::Native),
            Some("avx2") if is_x86() => Ok(Processor::Avx2),
            None if is_x86() && (has_avx2 || is_cross) => Ok(Processor::Avx2),
            Some("any" | "avx2") | None => Ok(Processor::Any),
            Some(other) => Err(format!("MONTES_CPU is '{other}', not 'any', 'avx2' or 'native'").into()),
        }
    }

    pub fn description(self) -> &'static str {
        match self {
            Processor::Any => "compiled for any processor",
            Processor::Avx2 => "compiled for any processor with AVX2",
            Processor::Native => "compiled for the processor that built it",
        }
    }

    /// The x86 extensions to look for before FLINT is called.
    pub fn extensions(self) -> Vec<&'static str> {
        match self {
            Processor::Any => Vec::new(),
            Processor::Avx2 => AVX2.into(),
            Processor::Native => present!["avx2", "fma", "bmi1", "bmi2", "lzcnt", "movbe", "adx", "avx512f"],
        }
    }

    pub fn compiler_flag(self) -> &'static str {
        match self {
            Processor::Any if is_x86() => "-march=x86-64",
            Processor::Any => "",
            Processor::Avx2 => "-march=x86-64-v3",
            Processor::Native if is_x86() => "-march=native",
            Processor::Native => "-mcpu=native",
        }
    }

    /// The system type for `configure`, which otherwise picks assembly routines for the building processor.
    pub fn system_type(self) -> Option<String> {
        let system = match std::env::var("CARGO_CFG_TARGET_OS").ok()?.as_str() {
            "macos" => "apple-darwin".to_owned(),
            "linux" => "pc-linux-gnu".to_owned(),
            other => format!("unknown-{other}"),
        };
        let architecture = std::env::var("CARGO_CFG_TARGET_ARCH").ok()?;
        (self != Processor::Native).then(|| format!("{architecture}-{system}"))
    }
}
