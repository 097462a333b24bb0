//! `montes-bench JOB [PRIME...]`: times the library on one thread, for `bench/run`.
//!
//! Standard input has a polynomial on each line. The output is the CPU seconds of one pass over
//! them all, and then a line for each that sums up its answer. `bench/peer.gp` is PARI's twin.
//! Reading and printing are not timed; the proof of irreducibility is.

mod curves;
mod ideals;

use std::error::Error;
use std::hint::black_box;

use cpu_time::ProcessTime;
use montes::{Form, NumberField, Options, Order, Polynomial, Prime};

/// A batch of passes lasts at least this long, and the fastest batch counts.
const BATCH_SECONDS: f64 = 0.02;
const BATCHES: usize = 3;
/// A single pass that takes longer than this is not repeated.
const LONG_SECONDS: f64 = 1.0;

/// The Hermite basis. Gives the order, and whether it is unconditional.
fn basis(field: &NumberField, primes: &[Prime]) -> montes::Result<(Order, bool)> {
    let (order, unfactored) = match primes {
        [] => field.maximal_order()?.into_parts(),
        _ => (field.order_maximal_at(primes)?, Vec::new()),
    };
    for element in order.basis(Form::Hermite)? {
        black_box(element?);
    }
    Ok((order, unfactored.is_empty()))
}

/// The prime ideals with their generators. Gives (e, f) for each.
fn splitting(field: &NumberField, primes: &[Prime]) -> montes::Result<Vec<(usize, usize)>> {
    let mut pairs = Vec::new();
    for prime in primes {
        for ideal in field.primes_above(prime)? {
            black_box(ideal.generator()?);
            pairs.push((ideal.ramification_index(), ideal.residue_degree()));
        }
    }
    Ok(pairs)
}

fn measure<T>(
    polynomials: &[Polynomial],
    primes: &[Prime],
    job: impl Fn(&NumberField, &[Prime]) -> montes::Result<T>,
    summary: impl Fn(T) -> String,
) -> montes::Result<()> {
    let options = Options::new().known_primes(primes.iter().cloned());
    time(polynomials, |f| job(&NumberField::with_options(f.clone(), &options)?, primes), summary)
}

fn time<P, T>(
    polynomials: &[P],
    answer: impl Fn(&P) -> montes::Result<T> + Copy,
    summary: impl Fn(T) -> String,
) -> montes::Result<()> {
    let start = ProcessTime::now();
    let answers = polynomials.iter().map(answer).collect::<montes::Result<Vec<T>>>()?;
    let mut best = start.elapsed().as_secs_f64();
    let (mut passes, mut batches) = (1, if best > LONG_SECONDS { 0 } else { BATCHES });
    while batches > 0 {
        let start = ProcessTime::now();
        for _ in 0..passes {
            polynomials.iter().try_for_each(|f| black_box(answer(f)).map(drop))?;
        }
        let seconds = start.elapsed().as_secs_f64();
        if seconds < BATCH_SECONDS {
            passes *= 2;
        } else {
            best = best.min(seconds / f64::from(passes));
            batches -= 1;
        }
    }
    println!("{best:e}");
    answers.into_iter().for_each(|answer| println!("{}", summary(answer)));
    Ok(())
}

fn main() -> Result<(), Box<dyn Error>> {
    rayon::ThreadPoolBuilder::new().num_threads(1).use_current_thread().build_global()?;
    let mut arguments = std::env::args().skip(1);
    let job = arguments.next().ok_or("usage: montes-bench JOB [PRIME...] < POLYNOMIALS")?;
    let prime = |text: String| Ok(Prime::new(text.parse::<montes::Integer>()?)?);
    let primes = arguments.map(prime).collect::<Result<Vec<_>, Box<dyn Error>>>()?;
    let text = std::io::read_to_string(std::io::stdin())?;
    if let Some(job) = curves::job(&job) {
        return Ok(text.lines().try_for_each(|line| {
            time(
                &[curves::read(line)?],
                |(ground, f)| job(&montes::FunctionField::new(ground, f)?),
                |n| n.to_string(),
            )
        })?);
    }
    let polynomials = text.lines().map(str::parse).collect::<Result<Vec<Polynomial>, _>>()?;
    match job.as_str() {
        "basis" => measure(&polynomials, &primes, basis, |(order, complete)| {
            if complete { order.index().to_string() } else { "conditional".to_owned() }
        })?,
        "splitting" => measure(&polynomials, &primes, splitting, |pairs| format!("{pairs:?}"))?,
        "poldisc" => {
            // A field keeps its discriminant, so each pass makes a new one, without a proof of irreducibility.
            let options = Options::new().allow_reducible(true);
            let field = |f: &Polynomial| NumberField::with_options(f.clone(), &options);
            time(&polynomials, |f| field(f)?.polynomial_discriminant(), |number| number.to_string())?
        }
        "padic" => {
            let p = primes.first().ok_or("the job needs a prime")?;
            time(&polynomials, |f| f.padic_factors(p, ideals::DIGITS), ideals::checksums)?
        }
        "ideal" => measure(&polynomials, &primes, ideals::factors_above, |factors| format!("{factors:?}"))?,
        _ => Err(format!("unknown job {job:?}"))?,
    }
    Ok(())
}
