//! `montes cases`, whose text and LaTeX the library renders.

mod records;

use montes::{CaseMember, CaseOptions, Cases, Family, Integer, Prime};
use montes_expr::{Formula, parse_integer};

use super::prelude::*;
use crate::args::{self, Format};

/// The table of cases of a family at a prime, with every row proved
#[derive(Args)]
pub struct Arguments {
    /// A polynomial that is monic in x, in quotes; every other letter runs over Z
    #[arg(value_name = "FAMILY")]
    words: Vec<String>,

    /// The prime, or several for a table each: 2,3,5 or 2..13
    #[arg(short, long, value_name = "P", allow_negative_numbers = true)]
    prime: String,

    /// Add the ramification indices and residue degrees
    #[arg(long)]
    splitting: bool,

    /// Add a p-integral basis that holds on the whole row
    #[arg(long)]
    basis: bool,

    /// Allow conditions on the factors of the discriminant, which close the table of one parameter, or of two that scale
    #[arg(long)]
    complete: bool,

    /// Read the parameters modulo at most p^K, and leave open what that does not decide
    #[arg(long, value_name = "K", allow_negative_numbers = true, value_parser = args::precision)]
    depth: Option<u64>,

    /// Look this member up, in place of printing the table
    #[arg(long, value_name = "a=3,b=-8", value_delimiter = ',', value_parser = setting)]
    member: Vec<(String, Integer)>,

    /// Give the densities of the valuations 0 to K of the index, in place of the table
    #[arg(long, value_name = "K", conflicts_with = "member", value_parser = clap::value_parser!(u64).range(..=1000))]
    densities: Option<u64>,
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
  montes cases "x^6 + a*x^3 + b" -p 2,3 --complete
  montes cases "x^5 + a*x + b" -p 3 --densities 4
  montes cases "x^6 + a*x + b" -p 2 --basis --member a=2,b=-3
  montes cases "x^n - a" --for n=2..6 -p 3 --format json"#;

    fn plan(self, context: &Context) -> Result<Plan, Stop> {
        let primes = args::primes("-p", &[self.prime])?.unwrap_or_default();
        require(!primes.is_empty(), "-p: there is no prime in this range")?;
        let (several_records, is_table) =
            (primes.len() > 1, self.member.is_empty() && self.densities.is_none());
        let (format, is_lookup) = (context.output.format, !self.member.is_empty());
        require(!is_lookup || format != Format::Latex, "--member has no LaTeX: that is for the whole table")?;
        let options = CaseOptions::new().splitting(self.splitting).basis(self.basis).complete(self.complete);
        let question = Derive {
            primes,
            is_complete: self.complete,
            densities: self.densities,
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
        let stands_alone = is_table && matches!(format, Format::Latex | Format::Csv);
        let one_record =
            stands_alone.then_some("this format holds the tables of one family: for many, use text or json");
        Ok(Request { letters, stands_alone, one_record, several_records, ..request }.into())
    }
}

struct Derive {
    primes: Vec<Prime>,
    /// Whether --complete is given. Without it, programs get only the keys of the first release.
    is_complete: bool,
    densities: Option<u64>,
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

    /// The tables, or their members, as text for people.
    fn text(&self, tables: &[Cases], members: &[CaseMember], entry: &Entry) -> String {
        let label = entry.label().map(|label| format!("{}\n", montes_output::printable(label)));
        let text = |(i, table): (usize, &Cases)| {
            members.get(i).map_or_else(|| table.to_string(), |own| table.describe(own))
        };
        let texts: Vec<String> = tables.iter().enumerate().map(text).collect();
        label.unwrap_or_default() + &texts.join("\n") + if self.spaced { "\n" } else { "" }
    }
}

impl Question for Derive {
    fn keys(&self) -> Vec<&'static Key> {
        match self.densities {
            Some(_) => records::DENSITY_KEYS.into(),
            None if self.member.is_empty() => records::TABLE_KEYS.into(),
            None => records::member_keys(self.is_complete),
        }
    }

    fn answer(&self, entry: &Entry, record: &mut Record) -> Result<Verdict, Fault> {
        let family = Family::try_from(entry.formula()?)?;
        let values = (!self.member.is_empty()).then(|| self.values(&family)).transpose()?;
        // Nothing is written before every prime has its answer.
        let tables: Vec<Cases> =
            self.primes.iter().map(|p| family.cases(p, &self.options)).collect::<montes::Result<_>>()?;
        let members = values.iter().flat_map(|values| tables.iter().map(|table| table.lookup(values)));
        let members: Vec<CaseMember> = members.collect::<montes::Result<_>>()?;
        let densities = self
            .densities
            .iter()
            .flat_map(|&most| tables.iter().map(move |table| table.index_densities(most)));
        let densities: Vec<_> = densities.collect::<Option<_>>().ok_or_else(|| {
            let cause =
                "--densities needs a table with no open row, and with one scaling at most: try --complete";
            Fault::Other(Stop::Refused(cause.into()))
        })?;

        match (self.format, members.is_empty() && densities.is_empty()) {
            (Format::Text, _) if densities.is_empty() => record.replace(&self.text(&tables, &members, entry)),
            (Format::Latex, true) => record.replace(&Cases::latex_of(&tables)),
            (Format::Csv, true) => record.replace(&records::csv(&tables, self.is_complete)),
            _ => {
                let head = record.head();
                for (i, table) in tables.iter().enumerate() {
                    if i > 0 {
                        record.start_another(&head);
                    }
                    match (members.get(i), densities.get(i)) {
                        (Some(member), _) => records::member(table, member, self.is_complete, record),
                        (_, Some(densities)) => records::densities(table, densities, record),
                        _ => records::table(table, self.is_complete, record),
                    }
                }
            }
        }
        Ok(Verdict::Complete)
    }
}
