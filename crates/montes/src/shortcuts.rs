//! The shortcuts to the ring of integers. Each gives the same answer as the plain OM algorithm, only sooner.
//!
//! `docs/architecture.md` lists them with their conditions. Only the tests turn one off.

use crate::Method;

/// A way round some of the plain algorithm.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Shortcut {
    /// The whole maximal order in machine words (`small`).
    WordMaximalOrder,
    /// The same for the polynomial of θ/c, where only that fits machine words (`small::shrunk`).
    ShrunkRoot,
    /// The order at one prime in machine words (`small`).
    WordLocalOrder,
    /// disc F in machine words.
    WordDiscriminant,
    /// Z\[ζ\] is maximal, and a formula gives its discriminant.
    Cyclotomic,
    /// The order at a prime from gcd(F, F′), where no root is more than double (`maximal::double_roots`).
    DoubleRootsAtPrimes,
    /// The same modulo a composite.
    DoubleRootsAtComposites,
    /// disc F and the last subresultants of F and F′ together, modulo many small primes.
    Subresultants,
    /// Prime ideals by the theorem of Kummer and Dedekind, in machine words (`ideal::kummer`).
    Kummer,
    /// The Hermite form of a polynomial that is not monic in θ, and not in aθ (`basis::unscaled`).
    NonMonicRows,
    /// Dense rows of the Hermite form in blocks over one denominator (`basis::blocks`).
    Blocks,
    /// Gluing and reducing a row in one pass (`basis::successor`). It needs the blocks.
    OnePassRows,
    /// The proof of irreducibility from the p-adic factors, with no factoring over Z (`equation::power_sums`).
    PowerSums,
    /// Newton's step through a long run of refinements, in the engine.
    NewtonJumps,
}

/// The shortcuts that may be taken: by default all.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(crate) struct Shortcuts {
    /// One bit for each [`Shortcut`] that is turned off.
    off: u16,
    /// Whether the test of the shortcuts records those that are taken.
    #[cfg(test)]
    is_watched: bool,
}

impl Shortcuts {
    /// Those of these that `method` may take. A named method must find the order by itself.
    pub(crate) fn under(self, method: Method) -> Shortcuts {
        use Shortcut::*;
        let to_the_order = [
            WordMaximalOrder,
            ShrunkRoot,
            WordLocalOrder,
            Cyclotomic,
            DoubleRootsAtPrimes,
            DoubleRootsAtComposites,
        ];
        if method == Method::Auto { self } else { self.without(&to_the_order) }
    }

    fn without(mut self, shortcuts: &[Shortcut]) -> Shortcuts {
        shortcuts.iter().for_each(|&shortcut| self.off |= 1 << shortcut as u16);
        self
    }

    /// Whether `shortcut` is turned on.
    pub(crate) fn allows(self, shortcut: Shortcut) -> bool {
        self.off >> shortcut as u16 & 1 == 0
    }

    /// Whether `shortcut` is to be taken: it is turned on, and its `condition` holds.
    pub(crate) fn takes(self, shortcut: Shortcut, condition: impl FnOnce() -> bool) -> bool {
        let is_taken = self.allows(shortcut) && condition();
        #[cfg(test)]
        if is_taken && self.is_watched {
            tests::TAKEN.lock().unwrap().push(shortcut);
        }
        is_taken
    }

    /// What `attempt` finds, or `None` if it declines or `shortcut` is turned off.
    pub(crate) fn attempt<T, E>(
        self,
        shortcut: Shortcut,
        attempt: impl FnOnce() -> Result<Option<T>, E>,
    ) -> Result<Option<T>, E> {
        let found = if self.allows(shortcut) { attempt()? } else { None };
        self.takes(shortcut, || found.is_some());
        Ok(found)
    }

    /// [`Shortcuts::attempt`] for an attempt that cannot fail.
    pub(crate) fn find<T>(self, shortcut: Shortcut, attempt: impl FnOnce() -> Option<T>) -> Option<T> {
        let Ok(found) = self.attempt(shortcut, || Ok::<_, std::convert::Infallible>(attempt()));
        found
    }
}

#[cfg(test)]
mod tests {
    use std::sync::Mutex;

    use super::Shortcut::*;
    use super::*;
    use crate::{Effort, Form, NumberField, Options, Order, Prime};

    pub(super) static TAKEN: Mutex<Vec<Shortcut>> = Mutex::new(Vec::new());

    /// All that is unique about the orders and the prime ideals of `polynomial`, and the shortcuts that were taken.
    fn answers(polynomial: &str, off: &[Shortcut]) -> (String, Vec<Shortcut>) {
        let is_product = polynomial.contains(")*(");
        let mut options = Options::new().allow_reducible(is_product).effort(Effort::Quick);
        options.shortcuts = Shortcuts { off: 0, is_watched: true }.without(off);
        let field = NumberField::with_options(polynomial.parse().unwrap(), &options).unwrap();
        let written = |order: Order| {
            let basis: Vec<_> = order.basis(Form::Hermite).unwrap().map(|b| b.unwrap().to_string()).collect();
            format!("{} {} {basis:?}\n", order.discriminant().unwrap(), order.index())
        };
        let (order, unfactored) = field.maximal_order().unwrap().into_parts();
        let mut text = format!("{unfactored:?} {}", written(order));
        for p in [2, 3].map(|p| Prime::new(p).unwrap()) {
            text += &written(field.order_maximal_at(std::slice::from_ref(&p)).unwrap());
            text += &format!("{}\n", field.discriminant_valuation(&p).unwrap());
            for ideal in field.primes_above(&p).unwrap() {
                // Where p divides the index, a generator is a choice.
                let generator = (field.index_valuation(&p).unwrap() == 0).then(|| ideal.generator().unwrap());
                text += &format!("{ideal:?} {generator:?}\n");
            }
        }
        (text, std::mem::take(&mut TAKEN.lock().unwrap()))
    }

    #[test]
    fn each_shortcut_is_taken_and_changes_no_byte() {
        // The roots agree modulo the 16 primes up to 53, so each of those enlarges every row.
        let factors = (1..=26).map(|i| format!("(x - 10^15 - 37 - {i}*32589158477190044730)"));
        let clustered = factors.collect::<Vec<_>>().join("*");
        let inputs: [(&str, &[Shortcut]); 11] = [
            ("x^4 + 72*x + 27", &[WordMaximalOrder, WordLocalOrder, WordDiscriminant]),
            ("x^4 + 72*1001^3*x + 27*1001^4", &[ShrunkRoot]),
            ("x^3 - 6*10^8*x^2 - 90*10^16*x - 216*10^24", &[ShrunkRoot]),
            ("x^3 - x - 1", &[Kummer]),
            ("x^18 + x^9 + 1", &[Cyclotomic]),
            ("(x^2 - 3*1009^4)*(x^7 + x + 1) + 1009^5", &[DoubleRootsAtPrimes]),
            ("(x^2 - 3*(10^30 + 57)^2)*(x^3 + x + 1)", &[DoubleRootsAtComposites, Subresultants]),
            ("1009*x^9 + 4*x^2 + 8", &[NonMonicRows]),
            (&clustered, &[Blocks, OnePassRows]),
            ("(x^2 - 13*10^20 - 17)^2 - 4*13*17*10^20", &[PowerSums]),
            ("(x - 1234567890123456789012345)^2 - 3^101", &[NewtonJumps]),
        ];
        let all: Vec<Shortcut> = inputs.iter().flat_map(|(_, shortcuts)| *shortcuts).copied().collect();
        assert_eq!(Shortcuts::default().without(&all).off, (2 << NewtonJumps as u16) - 1);
        for (polynomial, own) in inputs {
            let (plain, taken) = answers(polynomial, &all);
            assert_eq!(taken, [], "{polynomial}");
            let (text, taken) = answers(polynomial, &[]);
            assert!(text == plain && own.iter().all(|own| taken.contains(own)), "{polynomial}: {taken:?}");
            for shortcut in own {
                let (text, taken) = answers(polynomial, &[*shortcut]);
                assert!(text == plain && !taken.contains(shortcut), "{polynomial} without {shortcut:?}");
            }
        }
    }
}
