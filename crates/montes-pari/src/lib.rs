//! Handing a number field over to PARI, as text for its interpreter. This crate is internal.
//!
//! [`Handover`] has the data of an `nf`, and `nfinit.gp` makes the `nf` from them. Python runs both through
//! cypari2. A user of `gp` reads the [`library`], whose functions call the program, which gives an [`answer`].

mod handover;
mod inverse;
mod request;
mod tables;
mod text;

pub use handover::Handover;
pub use request::{VERSION, answer};

/// A GP function from [`Handover::data`] and a variable to `[nf, root]`.
pub const NFINIT: &str = include_str!("nfinit.gp");

/// The file that `montes gp` prints. Its functions run `command`, which is a program and its first arguments.
pub fn library(command: &[String]) -> String {
    let words: Vec<String> = command.iter().map(|word| text::string(word)).collect();
    let settings = format!("montes_command = [{}];\nmontes_version = {VERSION};", words.join(", "));
    format!("{}\n{settings}\n\n{{montes_assemble =\n{NFINIT}}};\n", include_str!("montes.gp"))
}
