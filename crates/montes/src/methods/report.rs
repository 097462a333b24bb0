//! What a named method did at one prime, for callers.

use std::fmt;

use montes_arith::sum::grouped;
use montes_arith::{IntPoly, RatPoly};

use super::OreReport;
use super::derivation::Fraction;
use super::{checked_rows, paper};
use crate::{Integer, Method, NumberField, Polynomial, Prime, Result};

/// How the method of a paper arrives at a p-integral basis. See [`NumberField::method_report`].
///
/// It prints as a few lines for people. Their wording may change, and so may the labels of the
/// rows and the choice of parameters.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct MethodReport {
    prime: Prime,
    paper: &'static str,
    rows: Vec<String>,
    parameters: Vec<(String, Polynomial)>,
    root_name: &'static str,
    root: Polynomial,
    /// In the paper's generator.
    written: Vec<Fraction>,
    stem: Vec<Polynomial>,
    index_valuation: u64,
}

impl MethodReport {
    /// The authors and the title of the paper.
    pub fn paper(&self) -> &str {
        self.paper
    }

    /// The labels of the cases, table rows and theorems that applied, outermost first.
    pub fn rows(&self) -> &[String] {
        &self.rows
    }

    /// The paper's parameters by name. A number is a constant polynomial.
    pub fn parameters(&self) -> &[(String, Polynomial)] {
        &self.parameters
    }

    /// The generator in which the paper writes its basis: its name, and its value in θ.
    pub fn root(&self) -> (&str, &Polynomial) {
        (self.root_name, &self.root)
    }

    /// The basis as the paper writes it, in the generator of [`MethodReport::root`].
    pub fn basis_text(&self) -> Vec<String> {
        let text = |(numerator, exponent): &Fraction| {
            let denominator = match exponent {
                0 => "1".to_owned(),
                1 => self.prime.to_string(),
                _ => format!("{}^{exponent}", self.prime),
            };
            fraction(numerator, &denominator, self.root_name)
        };
        self.written.iter().map(text).collect()
    }

    /// The numerators of that basis, each with the exponent of p below it.
    pub(crate) fn written(&self) -> &[(IntPoly, u64)] {
        &self.written
    }

    /// The same elements as polynomials in θ: a basis over Z_(p) of the integers localised at p.
    pub fn basis(&self) -> Vec<Polynomial> {
        self.written
            .iter()
            .map(|element| evaluate(element, self.prime.value(), self.root.rat_poly()))
            .collect()
    }

    /// The p-stem: 1, and the elements of a triangular basis at which the denominator grows.
    ///
    /// They are polynomials in θ, and generate the integers at p as a module over Z_(p)\[aθ\],
    /// where a is the leading coefficient of the primitive polynomial.
    pub fn stem(&self) -> &[Polynomial] {
        &self.stem
    }

    /// The valuation at p of the index of the equation order.
    pub fn index_valuation(&self) -> u64 {
        self.index_valuation
    }
}

impl fmt::Display for MethodReport {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(out, "at {}, by {}: {}", self.prime, self.paper, self.rows.join("; "))?;
        if self.root_name != "θ" {
            writeln!(out, "  {} = {}", self.root_name, in_variable(self.root.rat_poly(), "θ"))?;
        }
        if !self.parameters.is_empty() {
            let named: Vec<_> =
                self.parameters.iter().map(|(name, value)| format!("{name} = {value}")).collect();
            writeln!(out, "  {}", named.join(", "))?;
        }
        write!(out, "  basis: {}", self.basis_text().join(", "))
    }
}

pub(super) fn in_variable(poly: &RatPoly, variable: &str) -> String {
    let mut text = Vec::new();
    poly.push_text(variable, &mut text);
    String::from_utf8_lossy(&text).into_owned()
}

/// `numerator / denominator` as text, over one denominator.
pub(super) fn fraction(numerator: &IntPoly, denominator: &impl fmt::Display, variable: &str) -> String {
    let (top, bottom) = (in_variable(&numerator.clone().into(), variable), denominator.to_string());
    if bottom == "1" { top } else { format!("{}/{bottom}", grouped(&top)) }
}

/// The value of an element at `root`.
fn evaluate((numerator, exponent): &Fraction, p: &Integer, root: &RatPoly) -> Polynomial {
    let (numerator, denominator) = super::derivation::substitute(numerator, root);
    RatPoly::new(numerator, denominator * p.pow(*exponent)).into()
}

impl NumberField {
    /// Tests p-regularity, bounds the index, and splits p if the polynomial is regular.
    ///
    /// Regularity depends on how the factors modulo p are lifted; here their coefficients lie in
    /// (−p/2, p/2]. If the primitive polynomial has a leading coefficient a ≠ 1, the polygons are
    /// those of the monic polynomial of aθ.
    ///
    /// ```
    /// use montes::{NumberField, Polynomial, Prime};
    /// let field = NumberField::new(Polynomial::from_coefficients([8, -2, 1, 1]))?;
    /// let report = field.ore_report(&Prime::new(2)?)?;
    /// assert!(report.is_regular() && report.irregularity().is_none());
    /// assert_eq!(report.index_bound(), 1);
    /// assert_eq!(report.splitting(), Some(&[(1, 1); 3][..]));
    /// # Ok::<(), montes::Error>(())
    /// ```
    pub fn ore_report(&self, p: &Prime) -> Result<OreReport> {
        OreReport::new(self.model().monic(), p.value(), self.model().excess_index(p.value()))
    }

    /// Runs the method of a paper at one prime, whichever method the field's options name.
    ///
    /// A report by [`Method::Quotients`] has passed its paper's check of maximality.
    ///
    /// ```
    /// use montes::{Method, NumberField, Polynomial, Prime};
    /// let field = NumberField::new(Polynomial::from_coefficients([4, 0, 8, 0, 1]))?;
    /// let report = field.method_report(Method::Quartic, &Prime::new(2)?)?;
    /// assert_eq!(report.rows()[..3], ["case E1", "Table 2, row 6", "Table 3, row 9"]);
    /// assert_eq!(report.basis_text()[2], "(θ^2 + 2*θ - 2)/2^2");
    /// assert_eq!(report.basis()[2].to_string(), "1/4*x^2 + 1/2*x - 1/2");
    /// assert_eq!((report.root().0, report.index_valuation(), report.stem().len()), ("θ", 5, 3));
    /// assert!(report.paper().starts_with("El Fadil") && report.parameters()[0].0 == "a");
    /// # Ok::<(), montes::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::OutOfRange`](crate::Error::OutOfRange) if the method does not cover the polynomial
    /// at p, and [`Error::InvalidArgument`](crate::Error::InvalidArgument) for [`Method::Auto`] and
    /// [`Method::MaxMin`], which have no rows or cases.
    pub fn method_report(&self, method: Method, prime: &Prime) -> Result<MethodReport> {
        let (paper, p) = (paper(method)?, prime.value());
        let derivation = (paper.derive)(self.model().monic(), p)?;
        let rows = checked_rows(&derivation, self.model().monic(), p)?;

        let (scale, value) = (self.model().scale(), &derivation.root);
        let root = RatPoly::new(value.numerator().scale_variable(scale), value.denominator().clone());
        let model_root = IntPoly::constant(scale.clone()).shift_up(1).into();
        let grows = |&i: &usize| i == 0 || rows[i].1 > rows[i - 1].1;
        // θ is always the root of the polynomial as given.
        let renamed = derivation.root_name == "θ" && root != IntPoly::x().into();
        Ok(MethodReport {
            prime: prime.clone(),
            paper: paper.citation,
            rows: derivation.rows.into_iter().map(String::from).collect(),
            parameters: derivation.parameters.into_iter().map(|(name, v)| (name.into(), v.into())).collect(),
            root_name: if renamed { "ξ" } else { derivation.root_name },
            root: root.into(),
            written: derivation.basis,
            stem: (0..rows.len()).filter(grows).map(|i| evaluate(&rows[i], p, &model_root)).collect(),
            index_valuation: rows.iter().map(|(_, exponent)| exponent).sum::<u64>()
                - self.model().excess_index(p),
        })
    }
}
