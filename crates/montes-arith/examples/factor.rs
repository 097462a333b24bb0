//! Factors the integers on standard input, one a line, and prints the primes of each.
//!
//! This is the program that the factoring benchmark times. Its argument is the budget.

use std::error::Error;

use montes_arith::factor::{Budget, Splitter, trial_divide};
use montes_arith::{Integer, NumberTheory};

fn main() -> Result<(), Box<dyn Error>> {
    let budget = match std::env::args().nth(1).as_deref() {
        Some("quick") => Budget::Quick,
        Some("normal") => Budget::Normal,
        Some("unlimited") => Budget::Unlimited,
        _ => return Err("usage: factor quick|normal|unlimited < numbers".into()),
    };
    for line in std::io::stdin().lines() {
        let (small, rest) = trial_divide(&line?.trim().parse()?, 0);
        let repeated = |(prime, exponent): (u64, u64)| std::iter::repeat_n(prime.into(), exponent as usize);
        let mut factors: Vec<Integer> = small.into_iter().flat_map(repeated).collect();
        let (mut splitter, mut pending) = (Splitter::new(budget), vec![rest]);
        while let Some(part) = pending.pop().filter(|part| !part.is_one()) {
            if part.is_probable_prime() {
                factors.push(part);
            } else if let (root, exponent @ 2..) = part.perfect_power() {
                pending.extend(std::iter::repeat_n(root, exponent as usize));
            } else if let Some(parts) = splitter.split(&part).map_err(|_| "interrupted")? {
                pending.extend(parts);
            } else {
                // A minus sign marks a composite that was left.
                factors.push(-part);
            }
        }
        factors.sort();
        println!("{factors:?}");
    }
    Ok(())
}
