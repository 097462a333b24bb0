//! The derivation at a prime, shown from the engine's own tree.
//!
//! [`gather`] reads the tree into a record in the conventions of Guàrdia, Montes and Nart.
//! The crate `montes-explain` puts that into words and pictures.

mod gather;
#[cfg(test)]
mod tests;

use montes_arith::NumberTheory;

use crate::{Answer, Explanation, Integer, Method, NumberField, Prime, Result};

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
        explanation(&self.by_engine()?, primes.to_vec(), None)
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
        Ok(Answer::new(explanation(&field, primes, Some(unfactored.clone()))?, unfactored))
    }

    /// This field, with a method that reads its answers from the tree.
    fn by_engine(&self) -> Result<NumberField> {
        if self.options().method.uses_engine() {
            return Ok(self.clone());
        }
        NumberField::with_options(self.polynomial().clone(), &self.options().clone().method(Method::Auto))
    }
}

fn explanation(
    field: &NumberField,
    mut primes: Vec<Prime>,
    unfactored: Option<Vec<Integer>>,
) -> Result<Explanation> {
    primes.sort();
    primes.dedup();
    Ok(Explanation::new(gather::record(field, &primes, unfactored)?, primes))
}
