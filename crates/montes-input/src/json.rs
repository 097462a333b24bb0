//! A record that is a JSON object.

use std::borrow::Cow;
use std::collections::BTreeMap;

use serde_json::value::RawValue;

use crate::names::{Role, listed, number, role};
use crate::settings::Settings;

/// The content of a string, or else the value as written, so that integers keep all their digits.
fn content(value: &RawValue) -> Result<Cow<'_, str>, String> {
    let raw = value.get();
    match raw.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')) {
        Some(inner) if inner.contains('\\') => {
            serde_json::from_str::<String>(raw).map(Cow::from).map_err(invalid)
        }
        inner => Ok(inner.unwrap_or(raw).into()),
    }
}

fn invalid(error: serde_json::Error) -> String {
    // The line within the record would be mistaken for a line of the file.
    format!("not a JSON object: {}", error.to_string().replace(" at line 1 column ", " at character "))
}

/// The polynomial of the object `text`, with the role of its key. The `label` and the ground field `over`
/// are set even if there is none.
pub(crate) fn polynomial<'a>(
    text: &'a str,
    settings: &Settings,
    label: &mut Option<Cow<'a, str>>,
    over: &mut Option<Cow<'a, str>>,
) -> Result<(Cow<'a, str>, Role), String> {
    if let Some(column) = settings.column_of_table().filter(|column| number(column).is_some()) {
        return Err(format!(
            "--column {column}: the keys of a JSON object have no numbers, so give the key's name"
        ));
    }
    let object: BTreeMap<String, &RawValue> =
        serde_json::from_str(text.trim_end_matches(',')).map_err(invalid)?;
    let mut polynomials = Vec::new();
    let mut best_label = u8::MAX;
    for (key, value) in object.iter().filter(|(_, value)| value.get() != "null") {
        match role(key, settings) {
            Role::Label(rank) if rank < best_label => (best_label, *label) = (rank, Some(content(value)?)),
            Role::Over => *over = Some(content(value)?),
            role if role.is_polynomial() => polynomials.push((key.as_str(), role, *value)),
            _ => {}
        }
    }
    match polynomials[..] {
        [(_, role, value)] => Ok((content(value)?, role)),
        [] => {
            let wanted =
                settings.column.as_deref().map_or("'polynomial' or 'coeffs'".into(), |key| listed([key]));
            let keys = listed(object.keys().map(String::as_str));
            Err(format!("no value for {wanted} among the keys [{keys}]: name the key with --column"))
        }
        _ => {
            let keys = listed(polynomials.iter().map(|&(key, ..)| key));
            Err(format!("the keys {keys} may each hold the polynomial: choose with --column"))
        }
    }
}

/// The label and the polynomials over Q, if the object `text` is an answer of `montes absolute`.
pub(crate) fn absolute_fields(text: &str) -> Option<(String, Vec<String>)> {
    let object: serde_json::Value =
        text.contains("\"absolute\"").then(|| serde_json::from_str(text).ok())??;
    let fields =
        object["fields"].as_array()?.iter().map(|field| field["absolute"].as_str().map(String::from));
    Some((object["label"].as_str().unwrap_or_default().into(), fields.collect::<Option<_>>()?))
}
