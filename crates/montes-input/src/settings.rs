//! The options that settle what a file leaves open.

use std::str::FromStr;

use montes_expr::CoefficientOrder;

/// What the user says about a file. Whatever is `None` is found from the content.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Settings {
    /// `--input-format`.
    pub format: Option<Format>,
    /// `--column`: the name of the polynomials' column or key, or its number from 1.
    pub column: Option<String>,
    /// `--label-column`: likewise for the labels.
    pub label_column: Option<String>,
    /// `--encoding`. A byte-order mark overrides it.
    pub encoding: Option<Encoding>,
    /// `--coefficients`.
    pub coefficients: Option<CoefficientOrder>,
    /// `--over`.
    pub over: Option<String>,
    /// Whether extensions or curves are wanted, and no fields over Q. A script's ground fields are then no records.
    pub is_relative: bool,
    /// Whether the input is a regular file, so that reading ahead never waits for another program.
    pub is_regular: bool,
}

impl Settings {
    /// The choice of a column that a list does not have.
    pub(crate) fn column_of_table(&self) -> Option<&str> {
        self.column.as_deref().filter(|column| *column != "1")
    }
}

/// A kind of file.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Format {
    /// One polynomial on each line.
    Plain,
    /// A table with commas, semicolons or bars.
    Csv,
    /// A table with tabs.
    Tsv,
    /// JSON Lines, or a JSON array.
    Json,
    /// A vector in the syntax of GP, Sage, Magma or Julia, as in a download from the LMFDB.
    Vector,
    /// Statements of those systems.
    Script,
    /// A polynomial file of CADO-NFS or msieve.
    Cado,
    /// The whole file is one polynomial.
    Single,
}

impl FromStr for Format {
    type Err = String;

    fn from_str(name: &str) -> Result<Format, String> {
        Ok(match name.to_ascii_lowercase().as_str() {
            "plain" => Format::Plain,
            "csv" => Format::Csv,
            "tsv" => Format::Tsv,
            "json" | "jsonl" => Format::Json,
            "vector" => Format::Vector,
            "script" | "gp" | "sage" | "magma" | "julia" => Format::Script,
            "cado" | "msieve" => Format::Cado,
            "single" => Format::Single,
            _ => return Err("expected plain, csv, tsv, json, vector, script, cado or single".into()),
        })
    }
}

/// A character encoding, by any of its names in the WHATWG Encoding Standard.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Encoding(pub(crate) &'static encoding_rs::Encoding);

impl FromStr for Encoding {
    type Err = String;

    fn from_str(name: &str) -> Result<Encoding, String> {
        let name = name.to_ascii_lowercase();
        // Python and iconv place the hyphens differently.
        let spellings =
            [name.replace('_', "-"), name.replace(['-', '_'], ""), name.replace("utf16", "utf-16")];
        let alias =
            name.starts_with("mac").then(|| name.replace(['-', '_'], "").replace("macroman", "macintosh"));
        let mut known = spellings.iter().chain(&alias);
        known
            .find_map(|label| encoding_rs::Encoding::for_label_no_replacement(label.as_bytes()))
            .map(Encoding)
            .ok_or_else(|| {
                "expected an encoding such as utf-8, utf-16le, windows-1252, macintosh or shift_jis".into()
            })
    }
}
