//! `montes gp`: functions for PARI/GP, and the answers to their requests.

use std::io;
use std::path::PathBuf;

use super::prelude::*;

/// Print a file of functions for PARI/GP: montes_nfinit, montes_nfbasis, montes_nfdisc and montes_polredabs
#[derive(Args)]
pub struct Arguments {
    /// Answer the request on standard input, which a file of this version has made
    #[arg(long, hide = true, value_name = "VERSION")]
    request: Option<u32>,
}

impl Command for Arguments {
    const NAME: &str = "gp";
    const EXAMPLES: &str = r#"Examples:
  montes gp -o montes.gp"#;

    fn plan(self, _: &Context) -> Result<Plan, Stop> {
        let is_known = self.request.is_none_or(|version| version <= montes_pari::VERSION);
        require(is_known, "montes.gp is from a later release: write it again with `montes gp`")?;
        Ok(Plan::Text(Box::new(move |_| {
            Ok(match self.request {
                Some(_) => montes_pari::answer(&io::read_to_string(io::stdin())?).into_bytes(),
                None => montes_pari::library(&command()).into_bytes(),
            })
        })))
    }
}

/// The words that start this program from any folder. Under Python, the process is the interpreter.
fn command() -> Vec<String> {
    let program = PathBuf::from(std::env::args_os().next().unwrap_or_default());
    // A bare name was found on the PATH, and will be again.
    let absolute = std::path::absolute(&program).ok().filter(|_| program.components().count() > 1);
    let is_python = program.file_name().is_some_and(|name| name.as_encoded_bytes().starts_with(b"python"));
    let mut words = vec![absolute.unwrap_or(program).to_string_lossy().into_owned()];
    words.extend(["-m", "montes"].into_iter().filter(|_| is_python).map(String::from));
    words
}
