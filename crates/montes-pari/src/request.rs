//! The requests of the functions in `montes.gp`. Users keep that file, so a version's requests stay answered.
//!
//! A request has the name of a PARI function on its first line, known primes on the second, and on the third
//! `0` or the primes at which the order is to be maximal. The rest is the polynomial. The answer is `[1, value]`
//! or `[0, message]`.

use montes::{Error, Form, NumberField, Options, Prime, Result};

use crate::Handover;
use crate::text::{fraction, string, vector};

/// The version of the requests.
pub const VERSION: u32 = 1;

/// The answer to a request, in GP's syntax.
pub fn answer(request: &str) -> String {
    match value(request) {
        Ok(value) => format!("[1,{value}]\n"),
        Err(error @ Error::Unfactored { .. }) => {
            format!("[0,{}]\n", string(&format!("{error}. Give its prime factors to addprimes")))
        }
        Err(error) => format!("[0,{}]\n", string(&error.to_string())),
    }
}

fn primes(line: &str) -> Result<Vec<Prime>> {
    let numbers = line.split(['[', ',', ' ', ']']).filter(|word| !word.is_empty());
    let number = |word: &str| {
        word.parse::<montes::Integer>().map_err(|_| Error::invalid("a prime must be an integer"))
    };
    numbers.map(|word| Prime::new(number(word)?)).collect()
}

fn value(request: &str) -> Result<String> {
    let [function, known, maximal_at, polynomial] = request.splitn(4, '\n').collect::<Vec<_>>()[..] else {
        return Err(Error::invalid("the request is cut short"));
    };
    let options = Options::new().known_primes(primes(known)?);
    let field = NumberField::with_options(polynomial.trim().parse()?, &options)?;
    let order = || match maximal_at {
        "0" => field.maximal_order()?.complete(),
        list => field.order_maximal_at(&primes(list)?),
    };
    match function {
        "nfinit" => Ok(Handover::new(&field)?.data),
        "nfdisc" => Ok(order()?.discriminant()?.to_string()),
        "nfbasis" => {
            Ok(vector(order()?.basis(Form::Hermite)?.map(|b| Ok(fraction(&b?))).collect::<Result<Vec<_>>>()?))
        }
        "polredabs" => {
            let reduction = field.canonical_polynomial()?.complete()?;
            let [polynomial, root] = [reduction.polynomial(), &reduction.root().polynomial()].map(fraction);
            Ok(vector([polynomial, root, u8::from(reduction.assumes_tie()).to_string()]))
        }
        _ => Err(Error::invalid("the request names no function")),
    }
}
