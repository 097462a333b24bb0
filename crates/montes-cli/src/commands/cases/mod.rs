//! `montes cases`, whose text and LaTeX the library renders.

mod records;

use montes::{CaseMember, CaseOptions, Cases, Family, Integer, Prime};
use montes_expr::{Formula, parse_integer};

use super::prelude::*;
use crate::args::{self, Format};
use records::{MEMBER_KEYS, TABLE_KEYS};

/// The table of cases of a family at a prime, with every row proved
#[derive(Args)]
pub struct Arguments {
    /// A polynomial that is monic in x, in quotes; every other letter runs over Z
    #[arg(value_name = "FAMILY")]
    words: Vec<String>,

    /// The prime
    #[arg(short, long, value_name = "P", allow_negative_numbers = true)]
    prime: String,

    /// Add the ramification indices and residue degrees
    #[arg(long)]
    splitting: bool,

    /// Add a p-integral basis that holds on the whole row
    #[arg(long)]
    basis: bool,

    /// Read the parameters modulo at most p^K, and leave open what that does not decide
    #[arg(long, value_name = "K", allow_negative_numbers = true, value_parser = args::precision)]
    depth: Option<u64>,

    /// Look this member up, in place of printing the table
    #[arg(long, value_name = "a=3,b=-8", value_delimiter = ',', value_parser = setting)]
    member: Vec<(String, Integer)>,
}

fn setting(text: &str) -> Result<(String, Integer), String> {
    let (name, value) = text.split_once('=').ok_or("give each parameter with its value, as in a=3,b=-8")?;
    Ok((name.trim().into(), parse_integer(value).map_err(|error| error.to_string())?))
}

impl Command for Arguments {
    const NAME: &str = "cases";
    const EXAMPLES: &str = r#"Examples:
  montes cases "x^4 + a*x + b" -p 2 --splitting --basis
  montes cases "x^4 + a*x^2 + b*x + c" -p 3 --depth 2 --format latex -o table.tex
  montes cases "x^6 + a*x + b" -p 2 --basis --member a=2,b=-3
  montes cases "x^n - a" --for n=2..6 -p 3 --format json"#;

    fn plan(self, context: &Context) -> Result<Plan, Stop> {
        require(!self.prime.contains(','), "`cases` takes one prime")?;
        let (format, is_lookup) = (context.output.format, !self.member.is_empty());
        require(!is_lookup || format != Format::Latex, "--member has no LaTeX: that is for the whole table")?;
        let options = CaseOptions::new().splitting(self.splitting).basis(self.basis);
        let question = Derive {
            prime: args::prime("-p", &self.prime)?,
            options: self.depth.into_iter().fold(options, CaseOptions::depth),
            member: self.member,
            format,
            spaced: context.input.is_batch(),
        };
        let request = Request::new(question, &self.words)?;

        // What --for leaves are the parameters of each table. A fault in the text is reported with its record.
        let letters = request.subject.as_deref().map(|text| Formula::new(text, None).letters_beside_x());
        let mut letters = letters.and_then(Result::ok).unwrap_or_default();
        letters.retain(|letter| context.input.ranges.iter().all(|range| range.name() != letter));
        let stands_alone = !is_lookup && matches!(format, Format::Latex | Format::Csv);
        let one_record = stands_alone.then_some("this format holds one table: for many, use text or json");
        Ok(Request { letters, stands_alone, one_record, ..request }.into())
    }
}

struct Derive {
    prime: Prime,
    options: CaseOptions,
    member: Vec<(String, Integer)>,
    format: Format,
    /// Whether a blank line follows each text.
    spaced: bool,
}

impl Derive {
    /// The values of --member, in the order of the family's parameters.
    fn values(&self, family: &Family) -> Result<Vec<Integer>, Fault> {
        let value = |name: &String| Some(self.member.iter().find(|(given, _)| given == name)?.1.clone());
        let values: Option<Vec<Integer>> = family.variables().iter().map(value).collect();
        values.filter(|values| values.len() == self.member.len()).ok_or_else(|| {
            let names = family.variables().join(", ");
            Fault::Other(Stop::Refused(format!(
                "--member needs one value for each parameter, and no other: {names}"
            )))
        })
    }

    fn write(&self, table: &Cases, member: Option<&CaseMember>, entry: &Entry, record: &mut Record) {
        match (self.format, member) {
            (Format::Text, _) => {
                let label = entry.label().map(|label| format!("{}\n", montes_output::printable(label)));
                let text = member.map_or_else(|| table.to_string(), |member| table.describe(member));
                record.replace(&(label.unwrap_or_default() + &text + if self.spaced { "\n" } else { "" }));
            }
            (_, Some(member)) => records::member(table, member, record),
            (Format::Latex, None) => record.replace(&table.latex()),
            (Format::Csv, None) => record.replace(&records::csv(table)),
            (_, None) => records::table(table, record),
        }
    }
}

impl Question for Derive {
    fn keys(&self) -> Vec<&'static Key> {
        if self.member.is_empty() { TABLE_KEYS.into() } else { MEMBER_KEYS.into() }
    }

    fn answer(&self, entry: &Entry, record: &mut Record) -> Result<Verdict, Fault> {
        let family = Family::try_from(entry.formula()?)?;
        let values = (!self.member.is_empty()).then(|| self.values(&family)).transpose()?;
        let table = family.cases(&self.prime, &self.options)?;
        let member = values.map(|values| table.lookup(&values)).transpose()?;
        self.write(&table, member.as_ref(), entry, record);
        Ok(Verdict::Complete)
    }
}
