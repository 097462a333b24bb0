//! The derivation at a prime, shown from the engine's own tree.
//!
//! [`gather`] and [`steps`] read the tree into a record in the conventions of Guàrdia, Montes and Nart.
//! The crate `montes-explain` puts that into words and pictures.

mod gather;
pub(crate) mod steps;
#[cfg(test)]
mod tests;

use std::fmt;
use std::sync::Arc;

use montes_arith::NumberTheory;
use montes_explain::record::{Local, Record};

use crate::{Answer, ExplanationFormat, Integer, Method, NumberField, Prime, Result};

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

impl NumberField {
    /// The derivation at `p`. It neither computes nor factors disc F, and it is that of the Montes
    /// algorithm whichever [`Method`] the field has.
    pub fn explain(&self, p: &Prime) -> Result<Explanation> {
        self.explain_at(std::slice::from_ref(p))
    }

    /// Like [`NumberField::explain`], in one document for all of `primes`.
    ///
    /// ```
    /// use montes::{NumberField, Prime};
    /// let (two, three) = (Prime::new(2)?, Prime::new(3)?);
    /// let field = NumberField::new("x^4 + 72*x + 27".parse()?)?;
    /// let explanation = field.explain_at(&[three.clone(), two.clone()])?;
    /// assert_eq!(explanation.primes().collect::<Vec<_>>(), [&two, &three]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn explain_at(&self, primes: &[Prime]) -> Result<Explanation> {
        Explanation::new(&self.by_engine()?, primes.to_vec(), None)
    }

    /// The derivation at each prime whose square divides disc F. No other prime divides the index.
    ///
    /// A conditional answer leaves out the primes of the composites that it names, and says so in
    /// every format.
    ///
    /// ```
    /// let field = montes::NumberField::new("x^2 - 45".parse()?)?;
    /// let explanation = field.explain_all()?.complete()?;
    /// assert_eq!(explanation.primes().map(|p| p.to_string()).collect::<Vec<_>>(), ["2", "3"]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn explain_all(&self) -> Result<Answer<Explanation>> {
        let field = self.by_engine()?;
        let (mut primes, unfactored) = field.critical_primes()?.into_parts();
        let discriminant = field.polynomial_discriminant()?;
        primes.retain(|p| discriminant.is_multiple_of(&p.value().pow(2)));
        Ok(Answer::new(Explanation::new(&field, primes, Some(unfactored.clone()))?, unfactored))
    }

    /// This field, with a method that reads its answers from the tree.
    fn by_engine(&self) -> Result<NumberField> {
        if self.options().method.uses_engine() {
            return Ok(self.clone());
        }
        NumberField::with_options(self.polynomial().clone(), &self.options().clone().method(Method::Auto))
    }
}

impl Explanation {
    fn new(field: &NumberField, mut primes: Vec<Prime>, unfactored: Option<Vec<Integer>>) -> Result<Self> {
        primes.sort();
        primes.dedup();
        Ok(Explanation { record: gather::record(field, &primes, unfactored)?.into(), primes, label: None })
    }

    pub(crate) fn of_curve(record: Record) -> Explanation {
        Explanation { record: record.into(), primes: Vec::new(), label: None }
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
