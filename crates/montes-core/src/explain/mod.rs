//! The derivation at a prime, over any ground ring. The crate `montes-explain` puts it into words and pictures.

mod integers;
mod polynomials;
mod steps;

use std::fmt;
use std::sync::Arc;

use montes_explain::record::{Local, Record};
pub use polynomials::scalar;
pub use steps::{Shown, walk};

use crate::{ExplanationFormat, Prime};

/// How the Montes algorithm finds the prime ideals, the index and the discriminant at some primes.
///
/// It shows each key polynomial, Newton polygon and residual polynomial, the tree of types, the
/// basis and, for a quartic, the rows of the published tables. It prints as
/// [`ExplanationFormat::Text`]. Only the JSON is for programs: the other formats may change in
/// wording and looks.
///
/// ```
/// use montes::{ExplanationFormat, NumberField, Prime};
/// let (field, two) = (NumberField::new("x^12 + 4*x^6 + 16*x^3 + 64".parse()?)?, Prime::new(2)?);
/// let explanation = field.explain(&two)?.with_label("K & L");
/// assert_eq!(explanation.primes().collect::<Vec<_>>(), [&two]);
/// assert_eq!(explanation.index_valuation(&two), Some(27));
/// assert_eq!(explanation.discriminant_valuation(&two), Some(15));
/// assert!(explanation.to_string().contains("23 + 4 = 27"));
/// assert!(explanation.render(ExplanationFormat::Html).contains("K &amp; L"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
pub struct Explanation {
    record: Arc<Record>,
    /// Those of the record, in its order.
    primes: Vec<Prime>,
    label: Option<String>,
}

impl Explanation {
    /// For montes' own crates. `primes` are the rational primes of the record, ascending.
    #[doc(hidden)]
    pub fn new(record: Record, primes: Vec<Prime>) -> Explanation {
        Explanation { record: record.into(), primes, label: None }
    }

    /// What every format is made from.
    #[doc(hidden)]
    pub fn record(&self) -> &Record {
        &self.record
    }

    /// The same with a name for the field in its title. Any label stays plain text in every format.
    #[must_use]
    pub fn with_label(self, label: &str) -> Explanation {
        Explanation { label: Some(label.to_owned()), ..self }
    }

    /// The primes that it covers, ascending.
    pub fn primes(&self) -> impl Iterator<Item = &Prime> {
        self.primes.iter()
    }

    /// The exponent of `p` in the index of the equation order, if it covers `p`.
    pub fn index_valuation(&self, p: &Prime) -> Option<u64> {
        self.local(p).map(Local::index_valuation)
    }

    /// The exponent of `p` in the field discriminant, if it covers `p`.
    pub fn discriminant_valuation(&self, p: &Prime) -> Option<u64> {
        self.local(p).map(Local::discriminant_valuation)
    }

    /// The whole document, which ends in a newline.
    pub fn render(&self, format: ExplanationFormat) -> String {
        let render = match format {
            ExplanationFormat::Text => montes_explain::text,
            ExplanationFormat::Json => montes_explain::json,
            ExplanationFormat::Latex => montes_explain::latex,
            ExplanationFormat::Html => montes_explain::html,
            ExplanationFormat::Svg => montes_explain::svg,
        };
        render(&self.record, self.label.as_deref())
    }

    fn local(&self, p: &Prime) -> Option<&Local> {
        self.record.locals.get(self.primes.binary_search(p).ok()?)
    }
}

impl fmt::Display for Explanation {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.render(ExplanationFormat::Text))
    }
}

impl fmt::Debug for Explanation {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let primes: Vec<_> = self.primes().map(Prime::value).collect();
        out.debug_struct("Explanation")
            .field("polynomial", &format_args!("{}", self.record.text))
            .field("primes", &primes)
            .finish_non_exhaustive()
    }
}
