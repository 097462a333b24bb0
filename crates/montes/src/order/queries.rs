//! What a field says about its orders and its discriminant.

use montes_arith::{Integer, NumberTheory};

use super::{Order, Scope};
use crate::maximal::Component;
use crate::maximal::factoring::{Hints, factor};
use crate::om::Detail;
use crate::shortcuts::Shortcut;
use crate::{Answer, Error, NumberField, Prime, Result, methods, parallel};

impl NumberField {
    /// The ring of integers.
    ///
    /// This factors as little of disc F as it can. If a composite that divides the discriminant of
    /// the order found resists the [`Effort`](crate::Effort), the answer is conditional: it is an
    /// order in any case, maximal at every other prime, and the ring of integers if the composites
    /// are squarefree.
    ///
    /// ```
    /// use montes::{Answer, NumberField};
    /// let field = NumberField::new("x^2 - 5*(10^70 + 3)^2".parse()?)?;
    /// match field.maximal_order()? {
    ///     Answer::Complete(order) => assert_eq!(order.discriminant()?, 5),
    ///     Answer::Conditional(rest) => panic!("could not factor {:?}", rest.unfactored()),
    /// }
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::OutOfRange`] if the field's [`Method`](crate::Method) does not apply.
    pub fn maximal_order(&self) -> Result<Answer<Order>> {
        let maximal = self.maximal()?;
        Ok(Answer::new(
            Order { field: self.clone(), scope: Scope::Global(maximal.clone()) },
            maximal.unfactored.clone(),
        ))
    }

    fn check_method(&self) -> Result<()> {
        methods::check_range(self.options().method, self.model().monic())
    }

    /// The order that is maximal at `primes` and agrees with the equation order at all others.
    /// This neither computes nor factors disc F.
    ///
    /// ```
    /// use montes::{NumberField, Prime};
    /// let field = NumberField::new("x^4 + 72*x + 27".parse()?)?;
    /// assert_eq!(field.order_maximal_at(&[Prime::new(3)?])?.index(), 27);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::OutOfRange`] if the field's [`Method`](crate::Method) does not apply.
    pub fn order_maximal_at(&self, primes: &[Prime]) -> Result<Order> {
        self.check_method()?;
        let mut primes: Vec<&Prime> = primes.iter().collect();
        primes.sort();
        primes.dedup();
        let large = parallel::is_large(self.model().monic());
        let components =
            parallel::try_map(large, primes, |p| Component::at_prime(self.equation(), p.value()))?;
        let bits = components.iter().map(|part| part.exponent as f64 * part.modulus.log2()).sum();
        crate::error::check_size(bits, "the index of that order")?;
        Ok(Order { field: self.clone(), scope: Scope::Local(components.into()) })
    }

    /// The exponent of `p` in the index of the equation order in the ring of integers.
    ///
    /// ```
    /// use montes::{NumberField, Prime};
    /// let (field, two) = (NumberField::new("x^12 + 4*x^6 + 16*x^3 + 64".parse()?)?, Prime::new(2)?);
    /// assert_eq!(field.index_valuation(&two)?, 27);
    /// assert_eq!(field.discriminant_valuation(&two)?, 15);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn index_valuation(&self, p: &Prime) -> Result<u64> {
        self.check_method()?;
        Ok(Component::at_prime(self.equation(), p.value())?.exponent)
    }

    /// The exponent of `p` in the field discriminant. The default method computes disc F only
    /// if it fits two machine words.
    pub fn discriminant_valuation(&self, p: &Prime) -> Result<u64> {
        let in_words =
            self.equation().small().is_some() && self.equation().shortcuts().allows(Shortcut::WordLocalOrder);
        if in_words || !self.options().method.uses_engine() {
            let index = self.index_valuation(p)?;
            let exponent = self.polynomial_discriminant()?.remove(p.value()).0.checked_sub(2 * index);
            return exponent
                .ok_or_else(|| Error::internal("the square of the index does not divide the discriminant"));
        }
        let mut tree = self.tree(p.value(), Detail::Order)?;
        if tree.leaves.iter().any(|leaf| tree.is_wild(leaf) && !leaf.is_prime_ideal) {
            tree = self.tree(p.value(), Detail::Primes)?;
        }
        Ok(tree.discriminant_valuation()?)
    }

    /// The primes of the field discriminant with their exponents, ascending.
    ///
    /// A conditional answer leaves out the primes of the composites that it names.
    ///
    /// ```
    /// let field = montes::NumberField::new("x^4 + 72*x + 27".parse()?)?;
    /// let factors = field.discriminant_factors()?.complete()?;
    /// let text: Vec<_> = factors.iter().map(|(p, exponent)| format!("{p}^{exponent}")).collect();
    /// assert_eq!(text, ["2^4", "3^3", "11^1", "13^1"]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn discriminant_factors(&self) -> Result<Answer<Vec<(Prime, u64)>>> {
        let maximal = self.maximal()?;
        let hints = Hints { primes: &maximal.primes, divisors: &[], hopeless: &maximal.unfactored };
        factor(&maximal.discriminant, &hints, self.options().effort)
    }

    /// The primes that divide disc F, ascending: those that ramify or divide the index.
    ///
    /// A conditional answer leaves out the primes of the composites that it names. That can happen
    /// even when the ring of integers is known for sure, since that needs no factors of the index.
    ///
    /// ```
    /// let field = montes::NumberField::new("x^2 - 45".parse()?)?;
    /// let primes: Vec<_> = field.critical_primes()?.complete()?.iter().map(|p| p.to_string()).collect();
    /// assert_eq!(primes, ["2", "3", "5"]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn critical_primes(&self) -> Result<Answer<Vec<Prime>>> {
        let maximal = self.maximal()?;
        self.primes_of(&(&maximal.discriminant * &maximal.index))
    }

    /// The primes of a `divisor` of disc F, with the help of what the maximal order showed.
    pub(crate) fn primes_of(&self, divisor: &Integer) -> Result<Answer<Vec<Prime>>> {
        let maximal = self.maximal()?;
        let moduli: Vec<Integer> =
            maximal.components.iter().map(|component| component.modulus.clone()).collect();
        let hints = Hints { primes: &maximal.primes, divisors: &moduli, hopeless: &maximal.unfactored };
        let (factors, unfactored) = factor(divisor, &hints, self.options().effort)?.into_parts();
        Ok(Answer::new(factors.into_iter().map(|(p, _)| p).collect(), unfactored))
    }
}
