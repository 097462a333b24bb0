//! `montes verify`.

use std::path::PathBuf;

use clap::ValueHint;
use montes_verify::{Error, Maximality, Verified};

use super::prelude::*;
use crate::source::read_whole;

/// Check a certificate
#[derive(Args)]
pub struct Arguments {
    /// What `montes basis --certificate` wrote; - is standard input
    #[arg(value_hint = ValueHint::FilePath)]
    file: PathBuf,
}

impl Command for Arguments {
    const NAME: &str = "verify";
    const EXAMPLES: &str = r#"Examples:
  montes basis "x^3 - x^2 - 2*x - 8" --certificate cubic.json
  montes verify cubic.json"#;

    fn plan(self, context: &Context) -> Result<Plan, Stop> {
        require(!context.input.is_batch(), "`verify` takes one certificate, and neither -i nor --for")?;
        let request = Request::new(Verify { certificate: read_whole(&self.file)? }, &[String::new()])?;
        Ok(Request { reads: Some(self.file), ..request }.into())
    }
}

struct Verify {
    certificate: Vec<u8>,
}

impl Question for Verify {
    fn keys(&self) -> Vec<&'static Key> {
        vec![
            &keys::VERDICT,
            &keys::CLAIM,
            &keys::REASON,
            &keys::POLYNOMIAL,
            &keys::DEGREE,
            &keys::IRREDUCIBLE,
            &keys::DISCRIMINANT,
            &keys::INDEX,
            &keys::VERIFIED_AT,
            &keys::UNFACTORED,
            &keys::PROBABLE_PRIMES,
            &Key::CONDITION,
        ]
    }

    fn answer(&self, _: &Entry, record: &mut Record) -> Result<Verdict, Fault> {
        match montes_verify::verify(&self.certificate) {
            Ok(verified) => write(&verified, record),
            Err(ref error @ Error::Rejected { claim, ref reason, .. }) => {
                record.entry(&keys::VERDICT, Value::Text("rejected"));
                record.entry(&keys::CLAIM, Value::Text(&claim.to_string()));
                record.entry(&keys::REASON, Value::Text(reason));
                Ok(Verdict::Rejected(montes_output::printable(&error.to_string()).into_owned()))
            }
            Err(error) => Err(Fault::Other(Stop::refused(error))),
        }
    }
}

fn write(verified: &Verified, record: &mut Record) -> Result<Verdict, Fault> {
    let (verdict, primes, composites) = match verified.maximality() {
        Maximality::Complete => ("verified", None, &[][..]),
        Maximality::Conditional(composites) => ("conditional", None, &composites[..]),
        Maximality::Local(primes) => ("verified", Some(primes), &[][..]),
        other => return Err(Fault::Other(Stop::Failed(format!("unknown verdict {other:?}")))),
    };
    if record.is_for_reading() {
        record.passage(&keys::VERDICT, &verified.to_string());
        return Ok(if_squarefree(composites));
    }
    let polynomial = montes_expr::parse_polynomial(verified.polynomial(), None)?.into();
    record.entry(&keys::VERDICT, Value::Text(verdict));
    record.entry(&keys::POLYNOMIAL, Value::Polynomial(&polynomial));
    record.entry(&keys::DEGREE, Value::count(verified.degree()));
    record.entry(&keys::IRREDUCIBLE, Value::Flag(verified.is_irreducible()));
    record.entry(&keys::DISCRIMINANT, Value::Integer(verified.discriminant()));
    record.entry(&keys::INDEX, Value::Integer(verified.index()));
    match primes {
        Some(primes) => record.entry(&keys::VERIFIED_AT, Value::Integers(primes)),
        None => write_unfactored(composites, record),
    }
    record.entry(&keys::PROBABLE_PRIMES, Value::Integers(verified.probable_primes()));
    Ok(if_squarefree(composites))
}
