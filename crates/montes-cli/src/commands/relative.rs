//! `disc`, `basis` and `primes` over a number field.

use montes::{Element, Extension, Form, Integer, Polynomial, Prime, RelativeElement, RelativeOrder};
use montes_output::{Ground, Key, Over, Record, Value};

use super::answer::{verdict, write_unfactored};
use super::ground::Asked;
use super::keys;
use super::relative_ground::NumberGround;
use crate::args::{self, AtPrimes};
use crate::outcome::{Stop, require};
use crate::plan::{Context, Plan};
use crate::policy::Fault;
use crate::question::{Question, Verdict};
use crate::source::Entry;

const RELATIVE_DISCRIMINANT: Key = Key::new("relative_discriminant", "discriminant");
const NORM: Key = Key::new("norm", "norm").numeric_column(20);
const ABSOLUTE_DISCRIMINANT: Key = Key::new("absolute_discriminant", "d_L").latex("$d_L$");
const PSEUDO_BASIS: Key = Key::new("pseudo_basis", "pseudo-basis");
const ELEMENT: Key = Key::new("element", "element");
const IDEAL: Key = Key::new("ideal", "ideal");
const BELOW: Key = Key::new("below", "below");

const FACTOR_COLUMNS: [&Key; 5] = [&keys::P, &keys::E, &keys::F, &keys::EXPONENT, &keys::GENERATOR];
const PRIME_COLUMNS: [&Key; 5] = [&keys::P, &BELOW, &keys::E, &keys::F, &keys::GENERATOR];

pub fn plan(ground: &str, asked: Asked, field: &AtPrimes, context: &Context) -> Result<Plan, Stop> {
    require(asked != Asked::Explain, "`explain` takes no number field after --over")?;
    let has_other_form =
        matches!(asked, Asked::Basis(form) if ![Form::Hermite, Form::Triangular].contains(&form));
    require(!has_other_form, "a pseudo-basis is triangular, and has no other --form")?;
    let primes = args::primes("-p", &field.primes)?;
    let ground = NumberGround::new(ground, &context.options(&primes)?, context)?;
    ground.clone().ask(Relative { ground, asked, primes }, &field.words)
}

struct Relative {
    ground: NumberGround,
    asked: Asked,
    primes: Option<Vec<Prime>>,
}

impl Question for Relative {
    fn keys(&self) -> Vec<&'static Key> {
        let (mut all, is_global) = (vec![&keys::POLYNOMIAL, &keys::DEGREE], self.primes.is_none());
        if self.asked == Asked::Primes {
            all.extend(is_global.then_some(&keys::UNFACTORED).into_iter().chain(PRIME_COLUMNS));
        } else {
            all.extend((!is_global).then_some(&keys::ABOVE));
            all.extend(if self.asked == Asked::Disc {
                &FACTOR_COLUMNS[..]
            } else {
                &[&RELATIVE_DISCRIMINANT]
            });
            all.push(&NORM);
            all.extend([&ABSOLUTE_DISCRIMINANT, &keys::UNFACTORED].into_iter().filter(|_| is_global));
            all.extend([&ELEMENT, &IDEAL].into_iter().filter(|_| self.asked != Asked::Disc));
        }
        all.extend(is_global.then_some(&Key::CONDITION));
        all
    }

    fn answer(&self, entry: &Entry, record: &mut Record) -> Result<Verdict, Fault> {
        let extension = self.ground.extension(entry, record)?;
        let (order, composites) = match (&self.primes, self.asked) {
            (Some(primes), Asked::Primes) => {
                self.write_primes(&extension, primes, record)?;
                return Ok(Verdict::Complete);
            }
            (Some(primes), _) => {
                let above: Vec<Integer> = primes.iter().map(|p| p.value().clone()).collect();
                record.entry(&keys::ABOVE, Value::Integers(&above));
                (extension.order_maximal_at(primes)?, Vec::new())
            }
            (None, _) => extension.maximal_order()?.into_parts(),
        };
        if self.asked == Asked::Primes {
            write_unfactored(&composites, record);
            self.write_primes(&extension, order.critical_primes(), record)?;
            return Ok(verdict(&composites, |composite| {
                format!("the primes that divide {composite} are not listed")
            }));
        }
        self.write_discriminant(&order, record)?;
        if let Some(absolute) = order.absolute_discriminant() {
            record.entry(&ABSOLUTE_DISCRIMINANT, Value::Integer(&absolute));
            write_unfactored(&composites, record);
        }
        if self.asked != Asked::Disc {
            self.write_pseudo_basis(&order, record)?;
        }
        Ok(verdict(&composites, |composite| {
            format!("this holds if {composite} is squarefree; the prime ideals above it are not listed")
        }))
    }
}

fn coefficients(element: &RelativeElement) -> Vec<Polynomial> {
    element.polynomial().coefficients().iter().map(Element::polynomial).collect()
}

fn base<'a>(ground: &'a Ground, element: &'a Polynomial) -> Value<'a> {
    Value::Over(ground, Over::Base(element))
}

impl Relative {
    fn write_discriminant(&self, order: &RelativeOrder, record: &mut Record) -> montes::Result<()> {
        let (ground, factors) = (&self.ground.written, order.discriminant());
        let generators =
            factors.iter().map(|(prime, _)| prime.generator()).collect::<montes::Result<Vec<_>>>()?;
        let mut cells = Vec::with_capacity(FACTOR_COLUMNS.len() * factors.len());
        for ((prime, exponent), generator) in factors.iter().zip(&generators) {
            cells.push(Value::Integer(prime.prime().value()));
            cells.extend([prime.ramification_index(), prime.residue_degree()].map(Value::count));
            cells.extend([Value::Number(*exponent), base(ground, generator)]);
        }
        if self.asked == Asked::Disc || record.is_for_reading() {
            record.table(&RELATIVE_DISCRIMINANT, &FACTOR_COLUMNS, &cells);
        } else {
            // The rows of a CSV file are those of one table, which is the pseudo-basis.
            let names = ["p", "e", "f", "exponent", "generator"];
            let rows: Vec<_> = names.into_iter().cycle().zip(cells).collect();
            let rows: Vec<_> = rows.chunks(names.len()).map(Value::Record).collect();
            record.entry(&RELATIVE_DISCRIMINANT, Value::List(&rows));
        }
        record.entry(&NORM, Value::Integer(&order.discriminant_norm()));
        Ok(())
    }

    fn write_pseudo_basis(&self, order: &RelativeOrder, record: &mut Record) -> montes::Result<()> {
        let (ground, basis) = (&self.ground.written, order.pseudo_basis()?);
        let elements: Vec<_> = basis.iter().map(|member| coefficients(member.element())).collect();
        let generators: Vec<_> =
            basis.iter().flat_map(|member| member.ideal_generators()).map(Element::polynomial).collect();
        let generators: Vec<_> = generators.iter().map(|generator| base(ground, generator)).collect();
        let mut cells = Vec::with_capacity(2 * basis.len());
        for (element, ideal) in elements.iter().zip(generators.chunks(2)) {
            cells.extend([Value::Over(ground, Over::Relative(element)), Value::List(ideal)]);
        }
        record.table(&PSEUDO_BASIS, &[&ELEMENT, &IDEAL], &cells);
        Ok(())
    }

    fn write_primes(
        &self,
        extension: &Extension,
        primes: &[Prime],
        record: &mut Record,
    ) -> montes::Result<()> {
        let (ground, mut ideals, mut generators) = (&self.ground.written, Vec::new(), Vec::new());
        for p in primes {
            for below in extension.ground().primes_above(p)? {
                for ideal in extension.primes_above(&below)? {
                    generators.push((below.generator()?, coefficients(&ideal.generator()?)));
                    ideals.push(ideal);
                }
            }
        }
        let mut below = Vec::with_capacity(ideals.len());
        for (ideal, (generator, _)) in ideals.iter().zip(&generators) {
            let [e, f] =
                [ideal.below().ramification_index(), ideal.below().residue_degree()].map(Value::count);
            below.push([("e", e), ("f", f), ("generator", base(ground, generator))]);
        }
        let mut cells = Vec::with_capacity(PRIME_COLUMNS.len() * ideals.len());
        for ((ideal, (_, generator)), below) in ideals.iter().zip(&generators).zip(&below) {
            cells.extend([Value::Integer(ideal.below().prime().value()), Value::Record(below)]);
            cells.extend([ideal.ramification_index(), ideal.residue_degree()].map(Value::count));
            cells.push(Value::Over(ground, Over::Relative(generator)));
        }
        record.table(&keys::PRIMES, &PRIME_COLUMNS, &cells);
        Ok(())
    }
}
