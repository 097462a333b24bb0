//! Reading a certificate. Every value has one spelling, and no key is unknown or repeated.

use std::borrow::Cow;
use std::fmt;
use std::marker::PhantomData;

use montes_arith::{IntPoly, Integer};
use serde::de::value::MapAccessDeserializer;
use serde::de::{self, DeserializeOwned, MapAccess, Visitor};
use serde::{Deserialize, Deserializer};

use crate::error::{Claim, Result, abridged, require};

const FORMAT: &str = "montes-certificate";

/// The claims of a certificate, none of them checked yet.
pub(crate) struct Certificate {
    pub(crate) polynomial: IntPoly,
    pub(crate) irreducible: bool,
    pub(crate) discriminant: Integer,
    pub(crate) index: Integer,
    pub(crate) scope: Scope,
    pub(crate) basis: Vec<Element>,
}

/// Where the ring is said to be maximal.
pub(crate) enum Scope {
    /// Everywhere. The powers are those in the discriminant.
    Global { primes: Vec<Power>, unfactored: Vec<Power> },
    /// At these primes. The powers are those in the index.
    Local { primes: Vec<Power> },
}

/// A power of an integer above 1.
pub(crate) struct Power {
    pub(crate) base: Integer,
    pub(crate) exponent: u64,
}

/// A polynomial in θ over an integer.
pub(crate) struct Element {
    pub(crate) numerator: IntPoly,
    pub(crate) denominator: Integer,
}

/// What every version starts from.
#[derive(Deserialize)]
struct Header {
    format: Option<String>,
    version: Option<u64>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Version1 {
    #[serde(rename = "format")]
    _format: de::IgnoredAny,
    #[serde(rename = "version")]
    _version: de::IgnoredAny,
    polynomial: Coefficients,
    irreducible: bool,
    discriminant: Decimal,
    index: Decimal,
    #[serde(default, deserialize_with = "not_null")]
    primes: Option<Vec<Object<PrimeEntry>>>,
    #[serde(default, deserialize_with = "not_null")]
    unfactored: Option<Vec<Object<CompositeEntry>>>,
    #[serde(default, deserialize_with = "not_null")]
    local: Option<Vec<Object<LocalEntry>>>,
    basis: Vec<Object<ElementEntry>>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct PrimeEntry {
    p: Decimal,
    exponent: std::num::NonZeroU64,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct CompositeEntry {
    composite: Decimal,
    exponent: std::num::NonZeroU64,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct LocalEntry {
    p: Decimal,
    index_valuation: u64,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct ElementEntry {
    numerator: Coefficients,
    denominator: Decimal,
}

pub(crate) fn read(bytes: &[u8]) -> Result<Certificate> {
    let text = decode(bytes)?;
    require(!text.trim().is_empty(), Claim::Format, || "the file is empty")?;
    let header: Header = parse(&text)?;
    require(header.format.as_deref() == Some(FORMAT), Claim::Format, || {
        format!(r#"it lacks "format": "{FORMAT}"; `montes basis --certificate FILE` writes a certificate"#)
    })?;
    require(header.version == Some(1), Claim::Format, || match header.version {
        Some(version) => format!("it has version {version}, and this release reads version 1"),
        None => "it has no version".to_owned(),
    })?;

    let file: Version1 = parse(&text)?;
    let scope = match (file.primes, file.unfactored, file.local) {
        (Some(primes), Some(unfactored), None) => Scope::Global {
            primes: powers("primes", primes, |entry| (entry.p, entry.exponent.get()))?,
            unfactored: powers("unfactored", unfactored, |entry| (entry.composite, entry.exponent.get()))?,
        },
        (None, None, Some(local)) => {
            Scope::Local { primes: powers("local", local, |entry| (entry.p, entry.index_valuation))? }
        }
        _ => return Err(Claim::Format.fails("it needs either `primes` and `unfactored`, or `local`")),
    };
    let element = |Object(entry): Object<ElementEntry>| Element {
        numerator: entry.numerator.0,
        denominator: entry.denominator.0,
    };
    Ok(Certificate {
        polynomial: file.polynomial.0,
        irreducible: file.irreducible,
        discriminant: file.discriminant.0,
        index: file.index.0,
        scope,
        basis: file.basis.into_iter().map(element).collect(),
    })
}

fn powers<T>(key: &str, entries: Vec<Object<T>>, parts: fn(T) -> (Decimal, u64)) -> Result<Vec<Power>> {
    let power = |(Decimal(base), exponent)| Power { base, exponent };
    let powers: Vec<Power> = entries.into_iter().map(|Object(entry)| power(parts(entry))).collect();
    let ascending = powers.is_sorted_by(|a, b| a.base < b.base);
    require(ascending && powers.iter().all(|power| power.base > 1), Claim::Format, || {
        format!("the numbers in `{key}` must be above 1 and strictly ascending")
    })?;
    Ok(powers)
}

/// The text of a file in UTF-8 or UTF-16. JSON starts with an ASCII character, so a zero byte shows
/// UTF-16 also where there is no byte-order mark.
fn decode(bytes: &[u8]) -> Result<Cow<'_, str>> {
    let utf16 = |bytes: &[u8], unit: fn([u8; 2]) -> u16| {
        let (pairs, rest) = bytes.as_chunks();
        let text: Option<String> =
            char::decode_utf16(pairs.iter().copied().map(unit)).map(|c| c.ok()).collect();
        text.filter(|_| rest.is_empty()).map(Cow::Owned)
    };
    let text = match bytes {
        [0xff, 0xfe, rest @ ..] | rest @ [_, 0, ..] => utf16(rest, u16::from_le_bytes),
        [0xfe, 0xff, rest @ ..] | rest @ [0, ..] => utf16(rest, u16::from_be_bytes),
        [0xef, 0xbb, 0xbf, rest @ ..] | rest => str::from_utf8(rest).ok().map(Cow::Borrowed),
    };
    text.ok_or_else(|| Claim::Format.fails("it is not text in UTF-8 or UTF-16"))
}

fn parse<T: DeserializeOwned>(text: &str) -> Result<T> {
    let parsed = serde_json::from_str(text).map(|Object(value)| value);
    parsed.map_err(|error| match error.classify() {
        serde_json::error::Category::Syntax => Claim::Format.fails(format!("it is not JSON: {error}")),
        serde_json::error::Category::Eof => Claim::Format.fails(format!("it is cut short: {error}")),
        _ => Claim::Format.fails(abridged(&error)),
    })
}

/// A key that may be absent, but not `null`.
fn not_null<'de, D: Deserializer<'de>, T: Deserialize<'de>>(
    input: D,
) -> std::result::Result<Option<T>, D::Error> {
    T::deserialize(input).map(Some)
}

/// A struct written as a JSON object. Serde alone would also take an array of its values.
struct Object<T>(T);

impl<'de, T: Deserialize<'de>> Deserialize<'de> for Object<T> {
    fn deserialize<D: Deserializer<'de>>(input: D) -> std::result::Result<Self, D::Error> {
        struct Keys<T>(PhantomData<T>);
        impl<'de, T: Deserialize<'de>> Visitor<'de> for Keys<T> {
            type Value = T;
            fn expecting(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
                out.write_str("a JSON object")
            }
            fn visit_map<A: MapAccess<'de>>(self, map: A) -> std::result::Result<T, A::Error> {
                T::deserialize(MapAccessDeserializer::new(map))
            }
        }
        input.deserialize_map(Keys(PhantomData)).map(Object)
    }
}

/// An integer as a string of decimal digits.
struct Decimal(Integer);

impl<'de> Deserialize<'de> for Decimal {
    fn deserialize<D: Deserializer<'de>>(input: D) -> std::result::Result<Self, D::Error> {
        struct Digits;
        impl Visitor<'_> for Digits {
            type Value = Decimal;
            fn expecting(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
                out.write_str("an integer as a decimal string, with no plus sign or leading zero")
            }
            fn visit_str<E: de::Error>(self, text: &str) -> std::result::Result<Decimal, E> {
                let canonical =
                    matches!(text.as_bytes(), [b'0'] | [b'1'..=b'9', ..] | [b'-', b'1'..=b'9', ..]);
                let value = text.parse().ok().filter(|_| canonical);
                value.map(Decimal).ok_or_else(|| E::invalid_value(de::Unexpected::Str(text), &self))
            }
        }
        input.deserialize_str(Digits)
    }
}

/// Ascending coefficients, the last of which is not zero.
#[derive(Deserialize)]
#[serde(try_from = "Vec<Decimal>")]
struct Coefficients(IntPoly);

impl TryFrom<Vec<Decimal>> for Coefficients {
    type Error = &'static str;
    fn try_from(list: Vec<Decimal>) -> std::result::Result<Coefficients, &'static str> {
        if list.last().is_none_or(|leading| leading.0.is_zero()) {
            return Err("a list of coefficients is empty or ends in zero");
        }
        Ok(Coefficients(IntPoly::new(list.into_iter().map(|Decimal(value)| value))))
    }
}
