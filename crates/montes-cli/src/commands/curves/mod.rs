//! The commands over a field of rational functions.

mod code;
mod differentials;
mod genus;
mod riemann_roch;

pub use code::Arguments as Code;
pub use differentials::Arguments as Differentials;
pub use genus::Arguments as Genus;
pub use riemann_roch::Arguments as RiemannRoch;

/// Refuses a list of `count` functions, of which `last` is the longest, if its text would not fit in memory.
fn check_printable(last: &montes::Function, count: usize) -> montes::Result<()> {
    let (numerator, denominator) = last.to_fraction();
    let size: usize = numerator.iter().chain([&denominator]).map(|c| c.degree() + c.to_string().len()).sum();
    if size * count > 1 << 30 {
        return Err(montes::Error::too_large(format!(
            "the text of {count} such functions would take over 1 GB"
        )));
    }
    Ok(())
}
