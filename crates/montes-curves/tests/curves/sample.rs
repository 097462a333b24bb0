//! Seeded curves with singular points.

use montes::{Error, Function, FunctionField, RationalFunctionField};
use montes_testkit::Rng;

/// One of each way to store a field: packed, words, logarithms, vectors, and the two of long integers.
pub const FIELDS: [&str; 11] = [
    "GF(2)",
    "GF(2)",
    "GF(3)",
    "GF(5)",
    "GF(7)",
    "GF(4)",
    "GF(9)",
    "GF(9, z^2 + 1)",
    "GF(2^61 - 1)",
    "GF(2^89 - 1)",
    "GF((2^89 - 1)^2, z^2 + 1)",
];

/// How many of those have at most 9 elements.
pub const TINY: usize = 8;

pub fn ground(constants: &str, variable: &str) -> RationalFunctionField {
    format!("{constants}({variable})").parse().unwrap()
}

pub fn curve(constants: &str, equation: &str) -> FunctionField {
    FunctionField::new(&ground(constants, "t"), equation).unwrap()
}

pub fn constant(rng: &mut Rng, ground: &RationalFunctionField) -> String {
    let z = if ground.generator().is_some() { "z" } else { "0" };
    format!("({}*{z} + {})", rng.range(0..=6), rng.range(0..=6))
}

/// A polynomial in t of at most this degree.
pub fn polynomial(rng: &mut Rng, ground: &RationalFunctionField, degree: usize) -> String {
    let terms: Vec<_> = (0..=degree).map(|i| format!("{}*t^{i}", constant(rng, ground))).collect();
    format!("({})", terms.join(" + "))
}

/// A sum of terms c·φⁱ·pʲ near one side of a polygon, so that the tree at p goes on, and often not monic.
fn equation(rng: &mut Rng, ground: &RationalFunctionField) -> String {
    let prime = rng.pick(&["t", "t", "(t + 1)", "(t^2 + t + 1)"]);
    let (key, length) = match rng.size(0..=3) {
        0 => (format!("(x^2 + x + {})", constant(rng, ground)), rng.size(2..=3)),
        1 => (format!("(x^2 + {prime})"), 2),
        _ => (format!("(x + {})", polynomial(rng, ground, 2)), rng.size(1..=5)),
    };
    let (leading, height) = (rng.pick(&["1", "1", "t", "t^3", "(t^2 + 1)", "t*(t + 1)^2"]), rng.size(1..=5));
    let mut text = format!("{leading}*{key}^{length} + {prime}^{height}*{}", polynomial(rng, ground, 1));
    for i in 0..length {
        let j = height * (length - i) / length + rng.size(0..=1);
        text += &format!(" + {}*{key}^{i}*{prime}^{j}{}", constant(rng, ground), rng.pick(&["", "", "*x"]));
    }
    text
}

/// The field of an equation, unless it is refused as it may be by chance.
pub fn field_of(ground: &RationalFunctionField, equation: &str) -> Option<FunctionField> {
    match FunctionField::new(ground, equation) {
        Err(Error::ReducibleCurve { .. } | Error::Inseparable { .. } | Error::Constant { .. }) => None,
        field => Some(field.unwrap()),
    }
}

pub fn singular(rng: &mut Rng, constants: &str) -> FunctionField {
    let ground = ground(constants, "t");
    let field = rng.until(|rng| field_of(&ground, &equation(rng, &ground)), Option::is_some).unwrap();
    println!("{field:?}");
    field
}

/// A function other than zero.
pub fn function(rng: &mut Rng, field: &FunctionField) -> Function {
    let draw = |rng: &mut Rng| {
        let [a, b] = [1, 1].map(|degree| polynomial(rng, field.ground(), degree));
        field
            .element(&format!("({a}*x^{} + {b})/{}", rng.size(1..=2), rng.pick(&["1", "t", "(t + 1)"])))
            .unwrap()
    };
    rng.until(draw, |function| !function.is_zero())
}
