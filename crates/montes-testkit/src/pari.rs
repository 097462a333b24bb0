//! PARI's answers, in montes' conventions.
//!
//! A polynomial is anything that prints as a squarefree polynomial in `x` over Q. It need not be
//! monic or irreducible. Elements are written in its root, and indices are over the equation order.

use std::fmt::Display;
use std::str::FromStr;

use montes_arith::{IntPoly, Integer, RatPoly};

use crate::gp;

/// The items as a GP vector.
pub fn vector<T: Display>(items: impl IntoIterator<Item = T>) -> String {
    format!("[{}]", items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(", "))
}

fn parse<T: FromStr>(text: &str) -> T {
    text.parse()
        .unwrap_or_else(|_| panic!("PARI gave {text:.200}, which is no {}", std::any::type_name::<T>()))
}

/// The value of a GP expression, read as a number.
pub fn value<T: FromStr>(code: &str) -> T {
    parse(&gp(code))
}

/// The value of a GP expression that is a vector of numbers.
pub fn values<T: FromStr>(code: &str) -> Vec<T> {
    gp(&format!("strjoin({code}, \" \")")).split_whitespace().map(parse).collect()
}

/// The value of a GP expression that is a vector of polynomials over Q.
pub fn elements(code: &str) -> Vec<RatPoly> {
    let element = |line: &str| {
        let mut integers = line.split_whitespace().map(parse::<Integer>);
        let denominator = integers.next().expect("a line starts with the denominator");
        RatPoly::new(IntPoly::new(integers), denominator)
    };
    gp(&format!("element_lines({code})")).lines().map(element).collect()
}

/// The Hermite basis of the lattice that n independent elements of degree below n span.
pub fn hermite<T: Display>(basis: &[T]) -> Vec<RatPoly> {
    elements(&format!("hermite({}, {})", basis.len(), vector(basis)))
}

/// The Hermite basis of the maximal order. PARI must be able to factor the discriminant.
pub fn basis(f: &impl Display) -> Vec<RatPoly> {
    elements(&format!("order_basis({f}, 0)"))
}

/// The Hermite basis of the order that is maximal at the primes and has an index made of them only.
pub fn local_basis<P: Display>(f: &impl Display, primes: &[P]) -> Vec<RatPoly> {
    elements(&format!("order_basis({f}, {})", vector(primes)))
}

/// The discriminant of the maximal order. PARI must be able to factor that of the polynomial.
pub fn discriminant(f: &impl Display) -> Integer {
    value(&format!("nfdisc(model({f}))"))
}

/// The index of the equation order in the maximal order.
pub fn index(f: &impl Display) -> Integer {
    value(&format!("my(f = {f}); sqrtint(poldisc(primitive(f)) / nfdisc(model(f)))"))
}

/// The valuation at p of the index.
pub fn index_valuation(f: &impl Display, p: &impl Display) -> u64 {
    value(&format!("my(f = {f}); valuation(order_index(f, order_basis(f, [{p}])), {p})"))
}

/// The valuation at p of the discriminant of the maximal order.
pub fn discriminant_valuation(f: &impl Display, p: &impl Display) -> u64 {
    value(&format!("valuation(nfdisc([model({f}), [{p}]]), {p})"))
}

/// The pairs (e, f) of the prime ideals above p, sorted.
pub fn splitting(f: &impl Display, p: &impl Display) -> Vec<(usize, usize)> {
    values(&format!("concat(splitting({f}, {p}))")).chunks(2).map(|pair| (pair[0], pair[1])).collect()
}
