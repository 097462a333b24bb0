//! The choices that have names: effort, form, method and format.

use std::fmt;
use std::str::FromStr;

use crate::Error;

/// An enum whose variants have the names that the command line and Python use.
macro_rules! named {
    ($(#[$doc:meta])* $Name:ident, $what:literal, { $($(#[$meta:meta])* $Variant:ident = $text:literal,)* }) => {
        $(#[$doc])*
        ///
        /// It prints as its name on the command line, and parses from that.
        #[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum $Name {
            $($(#[$meta])* #[doc = concat!("\n\nIts name is `", $text, "`.")] $Variant,)*
        }

        impl fmt::Display for $Name {
            fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
                out.pad(match self { $($Name::$Variant => $text,)* })
            }
        }

        impl FromStr for $Name {
            type Err = Error;
            fn from_str(text: &str) -> Result<$Name, Error> {
                match text {
                    $($text => Ok($Name::$Variant),)*
                    _ => {
                        let names = [$($text),*].join(", ");
                        Err(Error::invalid(format!("unknown {} {text:?}: use one of {names}", $what)))
                    }
                }
            }
        }
    };
}

named!(
    /// What an [`Explanation`](crate::Explanation) is written in.
    ExplanationFormat, "format", {
        /// Unicode text for a terminal, with the polygons drawn in characters.
        #[default]
        Text = "text",
        /// The whole record on one line, with nothing folded or abridged. It carries a version.
        Json = "json",
        /// A LaTeX document, whose body needs the packages `amssymb` and `tikz`.
        Latex = "latex",
        /// One page with MathML and inline SVG, which loads nothing.
        Html = "html",
        /// One picture of the polygons.
        Svg = "svg",
    }
);

named!(
    /// How hard to try to factor. It counts work and not time, so answers are reproducible.
    Effort, "effort", {
        /// Only what is immediate.
        Quick = "quick",
        /// Finishes every composite of up to 60 digits, and gives up within about ten seconds.
        #[default]
        Normal = "normal",
        /// Goes on until everything is factored.
        Unlimited = "unlimited",
    }
);

named!(
    /// The shape of a basis. In each but [`Form::Lll`], the degrees of the elements rise.
    Form, "form", {
        /// The Hermite form, which is unique: element i has degree i and a positive leading
        /// coefficient cᵢ, and its coefficient of θʲ lies in `[0, cⱼ)` for j < i.
        #[default]
        Hermite = "hnf",
        /// Element i has degree i, and the elements are not reduced against each other. For a monic
        /// integral polynomial the numerators are monic.
        Triangular = "triangular",
        /// The p-stem: 1, and the elements of the Hermite form at which the denominator grows. The
        /// others are these times powers of θ. It needs an order that is maximal at one prime.
        ///
        /// If F has the leading coefficient a, the denominators are those of the elements written in
        /// aθ, and the powers are those of aθ.
        Stem = "stem",
        /// 1, and then elements that make the basis LLL-reduced for T2, the sum of the squared absolute
        /// values of the conjugates. It is not unique, and it needs a field.
        Lll = "lll",
    }
);

named!(
    /// How a basis is computed. A named method refuses what it does not cover.
    Method, "method", {
        /// The fastest that applies.
        #[default]
        Auto = "auto",
        /// Stainsby's MaxMin on the OM tree.
        MaxMin = "maxmin",
        /// Products of quotients at every order (Guàrdia, Montes, Nart).
        Quotients = "quotients",
        /// Ore's first-order polygons, for p-regular polynomials (El Fadil, Montes, Nart).
        Ore = "ore",
        /// The closed forms for any quartic (El Fadil, Montes, Nart).
        Quartic = "quartic",
        /// El Fadil's tables for x⁴ + ax + b.
        Trinomial = "trinomial",
        /// Alaca and Williams' congruences for x⁴ + ax + b.
        Congruence = "congruence",
    }
);

impl Method {
    /// Whether it reads its answers from the OM tree, and not from the formulas of a paper.
    #[doc(hidden)]
    pub fn uses_engine(self) -> bool {
        matches!(self, Method::Auto | Method::MaxMin)
    }
}
