//! Families: a polynomial with parameters, each of which runs over a range.

use std::str::FromStr;

use montes_arith::{Integer, NumberTheory, RatPoly};
use montes_expr::{CoefficientOrder, ParseError, Template, parse_integer};

use crate::error::InputError;

/// The values of one parameter: `a=-50..50`, with a step `a=1..99:2`, or listed, `a=2,3,10..20`.
///
/// Both ends are included. Each number is an integer expression of any size.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Range {
    name: String,
    runs: Vec<Run>,
    /// The number of values before each run, for as long as it fits.
    starts: Vec<u64>,
    /// The number of values, if it fits.
    count: Option<u64>,
}

#[derive(Debug, Clone, PartialEq, Eq)]
struct Run {
    first: Integer,
    step: Integer,
    count: Option<u64>,
}

impl FromStr for Run {
    type Err = String;

    fn from_str(text: &str) -> Result<Run, String> {
        let integer =
            |text: &str| parse_integer(text).map_err(|error| format!("in '{}': {error}", text.trim()));
        let Some((first, rest)) = text.split_once("..") else {
            let number = |text: &str| text.trim().parse::<u64>().ok();
            let ends = text.split_once(['-', '–']).and_then(|(from, to)| number(from).zip(number(to)));
            if let Some((from, to)) = ends.filter(|(from, to)| from < to) {
                return Err(format!("'{}' may be a range or a difference: write {from}..{to}", text.trim()));
            }
            return Ok(Run { first: integer(text)?, step: Integer::ONE, count: Some(1) });
        };
        // `1...5` would end at 0.5.
        let rest = rest.strip_prefix(['.', '=']).unwrap_or(rest);
        let (last, step) = rest.split_once(':').unwrap_or((rest, "1"));
        if first.trim().is_empty() || last.trim().is_empty() {
            return Err("a range needs both its ends, as in a=-50..50".into());
        }
        let (first, last, step) = (integer(first)?, integer(last)?, integer(step)?);
        if step.is_zero() {
            return Err("the step must not be 0".into());
        }
        let count = (last - &first).div_floor(&step) + 1;
        if count < 1 {
            return Err(format!(
                "the range {} is empty: exchange its ends, or count down with a step, as in 9..1:-1",
                text.trim()
            ));
        }
        Ok(Run { first, step, count: u64::try_from(&count).ok() })
    }
}

impl FromStr for Range {
    type Err = String;

    fn from_str(text: &str) -> Result<Range, String> {
        let Some((name, values)) = text.split_once('=').filter(|(name, _)| Template::is_name(name.trim()))
        else {
            return Err("expected a name and its values, as in a=-50..50".into());
        };
        let runs = values.split(',').map(Run::from_str).collect::<Result<Vec<_>, _>>()?;
        let mut before = Some(0u64);
        let start = |run: &Run| {
            let start = before?;
            before = run.count.and_then(|count| start.checked_add(count));
            Some(start)
        };
        let starts = runs.iter().map_while(start).collect();
        Ok(Range { name: name.trim().into(), runs, starts, count: before })
    }
}

impl Range {
    /// The name of the parameter.
    pub fn name(&self) -> &str {
        &self.name
    }

    #[inline]
    fn value(&self, index: u64) -> Integer {
        let place = self.starts.partition_point(|&start| start <= index) - 1;
        &self.runs[place].step * Integer::from(index - self.starts[place]) + &self.runs[place].first
    }
}

/// The polynomials that a template gives as its parameters run, the last one fastest.
///
/// ```
/// use montes_input::Family;
/// let ranges = vec!["a=-1..1".parse().unwrap(), "b=1..10".parse().unwrap()];
/// let family = Family::new("x^4 + a*x + b", ranges, None).unwrap();
/// let mut values = Vec::new();
/// family.values(29, &mut values);
/// assert_eq!(family.count(), Some(30));
/// assert_eq!(family.member(&values).unwrap().to_string(), "x^4 + x + 10");
/// ```
#[derive(Debug, Clone)]
pub struct Family {
    template: Template,
    ranges: Vec<Range>,
}

impl Family {
    /// Reads `text`, which must have one variable and each parameter of `ranges`.
    pub fn new(
        text: &str,
        ranges: Vec<Range>,
        order: Option<CoefficientOrder>,
    ) -> Result<Family, InputError> {
        Family::over(&[], text, ranges, order)
    }

    /// The same over a ground field with these `letters`.
    pub fn over(
        letters: &[&str],
        text: &str,
        ranges: Vec<Range>,
        order: Option<CoefficientOrder>,
    ) -> Result<Family, InputError> {
        let names: Vec<&str> = ranges.iter().map(|range| range.name.as_str()).collect();
        if let Some(twice) = (1..names.len()).find(|&index| names[..index].contains(&names[index])) {
            return Err(InputError::Unreadable(format!(
                "the parameter '{}' has more than one --for",
                names[twice]
            )));
        }
        let template = match letters {
            [] => Template::parse(text, &names, order)?,
            _ => Template::with_letters(text, &names, letters, order)?,
        };
        Ok(Family { template, ranges })
    }

    /// The polynomial with its parameters.
    pub fn template(&self) -> &Template {
        &self.template
    }

    /// The number of members, or `None` if there are 2⁶⁴ or more.
    pub fn count(&self) -> Option<u64> {
        self.ranges.iter().try_fold(1u64, |product, range| product.checked_mul(range.count?))
    }

    /// The names of the parameters, in the order given.
    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.ranges.iter().map(|range| range.name.as_str())
    }

    /// Sets `values` to the parameters of member `index`, which must be below the count.
    #[inline]
    pub fn values(&self, mut index: u64, values: &mut Vec<Integer>) {
        values.clear();
        for range in self.ranges.iter().rev() {
            let digit;
            (index, digit) = range.count.map_or((0, index), |count| (index / count, index % count));
            values.push(range.value(digit));
        }
        assert_eq!(index, 0, "the family has no such member");
        values.reverse();
    }

    /// The member with these values. It fails if they make a denominator zero or break a limit.
    #[inline]
    pub fn member(&self, values: &[Integer]) -> Result<RatPoly, ParseError> {
        self.template.evaluate(values)
    }
}
