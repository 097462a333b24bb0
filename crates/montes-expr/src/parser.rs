//! Operator precedence, on explicit stacks so that nesting costs no recursion.
//!
//! No tree is built. The parser drives an [`Algebra`], and a text is read once for each algebra.

use crate::MAX_NESTING;
use crate::error::{ParseError, abridged};
use crate::lexer::{Lexer, Token, is_among, is_greek, same_name};
use crate::literal::Literal;

/// A value, or the reason why an operation is refused.
pub(crate) type Outcome<T> = Result<T, String>;

/// What the operations of an expression mean.
pub(crate) trait Algebra<'a> {
    type Value;
    fn number(&mut self, literal: Literal<'a>) -> Outcome<Self::Value>;
    /// The variable to the power `degree`.
    fn monomial(&mut self, degree: usize) -> Outcome<Self::Value>;
    fn parameter(&mut self, index: usize) -> Outcome<Self::Value>;
    fn negate(&mut self, value: Self::Value) -> Self::Value;
    fn factorial(&mut self, value: Self::Value) -> Outcome<Self::Value>;
    fn add(&mut self, left: Self::Value, right: Self::Value) -> Outcome<Self::Value>;
    fn multiply(&mut self, left: Self::Value, right: Self::Value) -> Outcome<Self::Value>;
    fn divide(&mut self, left: Self::Value, right: Self::Value) -> Outcome<Self::Value>;
    fn power(&mut self, base: Self::Value, exponent: Self::Value) -> Outcome<Self::Value>;
}

/// Functions that only name the type of a number.
const CASTS: &str = "Integer ZZ QQ Rational Fraction S big BigInt ZZRingElem QQFieldElem";

#[derive(Clone, Copy, PartialEq)]
enum Group {
    Plain,
    /// `Rational(`, in which a comma may follow the numerator.
    Cast,
    Numerator,
    Denominator,
}

/// An operator that waits for its right operand.
#[derive(Clone, Copy, PartialEq)]
enum Pending {
    /// A bracket, with the symbol that closes it.
    Open(Group, char),
    Equals,
    /// Its left operand is a sum of 2^rank terms. Long chains are joined as a balanced tree, which
    /// keeps their cost near linear.
    Add {
        rank: u8,
    },
    /// The sign of a subtracted term.
    Subtrahend,
    Multiply {
        rank: u8,
    },
    /// A product without a sign, as in `1/2x`, that has one reading only if it is a constant times
    /// something with the variable.
    Coefficient,
    Divide,
    Ratio,
    Negate,
    Power,
}

impl Pending {
    fn precedence(self) -> u8 {
        match self {
            Pending::Open(..) => 0,
            Pending::Equals => 1,
            Pending::Add { .. } => 2,
            Pending::Subtrahend => 3,
            Pending::Multiply { .. } => 4,
            Pending::Coefficient | Pending::Divide => 5,
            Pending::Ratio => 6,
            Pending::Negate => 7,
            Pending::Power => 8,
        }
    }
}

pub(crate) struct Operand<V> {
    pub(crate) value: V,
    pub(crate) has_variable: bool,
}

pub(crate) struct Parser<'a, 'b, A: Algebra<'a>> {
    pub(crate) lexer: Lexer<'a>,
    pub(crate) algebra: &'b mut A,
    /// The variable's name, and where it first stands.
    pub(crate) variable: Option<(&'a str, usize)>,
    operands: Vec<Operand<A::Value>>,
    pending: Vec<(Pending, usize)>,
    brackets: usize,
    powers: usize,
}

pub(crate) fn closer(opener: char) -> Option<char> {
    match opener {
        '(' => Some(')'),
        '[' => Some(']'),
        '{' => Some('}'),
        _ => None,
    }
}

/// Whether `name` is one letter, as in `x`, `theta` or `x_1`, and so is no ordinary word.
pub(crate) fn is_symbolic(name: &str) -> bool {
    let stem = name.split(['_', '.']).next().unwrap_or(name);
    stem.trim_end_matches(|c| matches!(c, '₀'..='₉')).chars().count() == 1 || is_greek(stem)
}

impl<'a, 'b, A: Algebra<'a>> Parser<'a, 'b, A> {
    pub(crate) fn new(lexer: Lexer<'a>, algebra: &'b mut A) -> Self {
        Parser {
            lexer,
            algebra,
            variable: None,
            operands: Vec::new(),
            pending: Vec::new(),
            brackets: 0,
            powers: 0,
        }
    }

    /// Reads an expression or an equation, and stops at the first token that cannot continue it.
    pub(crate) fn expression(&mut self) -> Result<Operand<A::Value>, ParseError> {
        loop {
            let after_number = self.operand()?;
            if !self.operator(after_number)? {
                break;
            }
        }
        self.reduce(Pending::Equals)?;
        match self.pending.last() {
            Some(&(Pending::Open(_, close), _)) => {
                Err(self.lexer.unexpected(&format!("an operator or '{close}'")))
            }
            _ => Ok(self.pop()),
        }
    }

    pub(crate) fn located<T>(&self, at: usize, outcome: Outcome<T>) -> Result<T, ParseError> {
        outcome.map_err(|cause| ParseError::new(self.lexer.text, at, cause))
    }

    fn pop(&mut self) -> Operand<A::Value> {
        self.operands.pop().expect("every operator has its operands")
    }

    fn push(&mut self, at: usize, value: Outcome<A::Value>, has_variable: bool) -> Result<(), ParseError> {
        let value = self.located(at, value)?;
        self.operands.push(Operand { value, has_variable });
        Ok(())
    }

    fn top(&self) -> Option<Pending> {
        self.pending.last().map(|&(operator, _)| operator)
    }

    fn wait(&mut self, operator: Pending) -> Result<(), ParseError> {
        self.brackets += usize::from(matches!(operator, Pending::Open(..)));
        self.powers += usize::from(operator == Pending::Power);
        if self.brackets.max(self.powers) > MAX_NESTING {
            return Err(self.lexer.error(format_args!("over the nesting limit of {MAX_NESTING}")));
        }
        self.pending.push((operator, self.lexer.start));
        Ok(())
    }

    /// Reads signs and opening brackets, then a number or a name. Says whether it was a number.
    fn operand(&mut self) -> Result<bool, ParseError> {
        loop {
            let at = self.lexer.start;
            match self.lexer.token {
                Token::Symbol('+') => {}
                Token::Symbol('-') if self.top() == Some(Pending::Negate) => drop(self.pending.pop()),
                Token::Symbol('-') => self.wait(Pending::Negate)?,
                Token::Symbol(open @ ('(' | '[' | '{')) => {
                    self.wait(Pending::Open(Group::Plain, closer(open).unwrap_or(open)))?;
                }
                Token::Fraction => {
                    self.lexer.advance();
                    if self.fraction_argument(Group::Numerator)?
                        && self.fraction_argument(Group::Denominator)?
                    {
                        self.apply(Pending::Divide, at)?;
                        return Ok(false);
                    }
                    continue;
                }
                Token::Name(name) if self.is_call(name) => {
                    if !is_among(name, CASTS) {
                        let cause = format!(
                            "'{}' is a function, and none is evaluated: write out the polynomial",
                            abridged(name)
                        );
                        return Err(self.lexer.error(cause));
                    }
                    self.lexer.advance();
                    self.wait(Pending::Open(Group::Cast, ')'))?;
                }
                token => return self.atom().map(|()| matches!(token, Token::Number(_))),
            }
            self.lexer.advance();
        }
    }

    fn is_call(&self, name: &str) -> bool {
        self.variable.is_none_or(|(known, _)| known != name)
            && match self.lexer.following().token {
                // SymPy's `S(3)`; `S(S + 1)` is a product.
                Token::Symbol('(') if name == "S" => bracketed_number(self.lexer.following()).is_some(),
                Token::Symbol('(') => !is_symbolic(name),
                Token::Symbol('[') => true,
                _ => false,
            }
    }

    fn atom(&mut self) -> Result<(), ParseError> {
        let (value, has_variable) = match self.lexer.token {
            Token::Number(literal) => (self.algebra.number(literal), false),
            Token::Parameter(index) => (self.algebra.parameter(index), false),
            Token::Name(name) => {
                let (known, _) = *self.variable.get_or_insert((name, self.lexer.start));
                if !same_name(known, name) {
                    return Err(self.lexer.error(two_variables(known, name)));
                }
                (self.algebra.monomial(1), true)
            }
            _ => return Err(self.lexer.unexpected("a number, a variable or '('")),
        };
        self.push(self.lexer.start, value, has_variable)?;
        self.lexer.advance();
        Ok(())
    }

    /// Reads an argument of `\frac` that is one character and says so, or else opens its brace.
    fn fraction_argument(&mut self, group: Group) -> Result<bool, ParseError> {
        let rest = self.lexer.rest();
        if rest.starts_with(|c: char| c.is_ascii_digit()) {
            let digit = self.algebra.number(Literal::integer(&rest[..1]));
            self.push(self.lexer.start, digit, false)?;
            self.lexer.skip(1);
        } else if self.lexer.token == Token::Symbol('{') {
            self.wait(Pending::Open(group, '}'))?;
            self.lexer.advance();
            return Ok(false);
        } else {
            self.atom()?;
        }
        Ok(true)
    }

    /// Reads closing brackets and postfix operators, then an infix one. Says whether an operand follows.
    fn operator(&mut self, mut after_number: bool) -> Result<bool, ParseError> {
        loop {
            let at = self.lexer.start;
            let operator = match self.lexer.token {
                Token::Symbol('+' | '-') => Pending::Add { rank: 0 },
                Token::Symbol('*') if self.lexer.rest().starts_with("*]") => return Ok(false),
                Token::Symbol('*') => Pending::Multiply { rank: 0 },
                Token::Symbol('/') => Pending::Divide,
                Token::Symbol('^') => Pending::Power,
                Token::Symbol('=') if self.brackets == 0 => Pending::Equals,
                Token::Ratio => Pending::Ratio,
                Token::Symbol(',' | ')' | ']' | '}') if self.brackets > 0 => {
                    if self.close()? {
                        return Ok(true);
                    }
                    after_number = false;
                    continue;
                }
                Token::Symbol('!') | Token::Superscript(..) => {
                    self.postfix(at)?;
                    after_number = false;
                    continue;
                }
                Token::Number(_) if !self.lexer.after_break => {
                    return Err(self.lexer.error(
                        "an operator is missing before this number: write '^' for a power, '*' for a product",
                    ));
                }
                Token::Name(_) | Token::Parameter(_) | Token::Fraction | Token::Symbol('(' | '[' | '{')
                    if !self.lexer.after_break =>
                {
                    self.juxtapose(after_number)?;
                    return Ok(true);
                }
                _ => return Ok(false),
            };
            self.infix(operator)?;
            if self.lexer.token == Token::Symbol('-') {
                self.wait(Pending::Subtrahend)?;
            }
            self.lexer.advance();
            return Ok(true);
        }
    }

    fn postfix(&mut self, at: usize) -> Result<(), ParseError> {
        let Operand { value, has_variable } = self.pop();
        let result = match self.lexer.token {
            Token::Superscript(digits, negative) => self.algebra.number(digits).and_then(|exponent| {
                let exponent = if negative { self.algebra.negate(exponent) } else { exponent };
                self.algebra.power(value, exponent)
            }),
            _ if self.lexer.rest().starts_with("!!") => {
                Err("a double factorial is not read: write out the product".into())
            }
            _ => self.algebra.factorial(value),
        };
        self.lexer.advance();
        self.push(at, result, has_variable)
    }

    /// Whether a space here parts the formula from a number, as in `2. x^2 + 5`, `(2) x^2 + 5` or `x^2 + 5 (2)`.
    fn is_at_numbering(&self) -> bool {
        let before = &self.lexer.text[..self.lexer.start];
        let mark = before.trim_end();
        let is_numbered = || {
            let number = mark.strip_suffix('.').or_else(|| mark.strip_prefix('(')?.strip_suffix(')'));
            number.is_some_and(|number| number.len() < 10 && number.trim_start().parse::<u32>().is_ok())
        };
        mark.len() < before.len()
            && (is_numbered() || bracketed_number(self.lexer).is_some_and(|after| after.token == Token::End))
    }

    fn juxtapose(&mut self, after_number: bool) -> Result<(), ParseError> {
        if self.is_at_numbering() {
            return Err(self
                .lexer
                .error("this may be a factor or the number of an equation: write '*' or remove it"));
        }
        self.reduce(Pending::Negate)?;
        let after_division = matches!(self.top(), Some(Pending::Divide | Pending::Ratio));
        // `2\frac{1}{2}` may be a mixed number, and `2{3}` prints as 23.
        let may_be_one_number = after_number
            && matches!(self.lexer.token, Token::Fraction | Token::Symbol('{'))
            && self.operands.last().is_some_and(|left| !left.has_variable);
        self.infix(if after_division || may_be_one_number {
            Pending::Coefficient
        } else {
            Pending::Multiply { rank: 0 }
        })
    }

    fn infix(&mut self, mut operator: Pending) -> Result<(), ParseError> {
        match operator {
            Pending::Power => {}
            Pending::Add { .. } => self.reduce(Pending::Subtrahend)?,
            Pending::Multiply { .. } | Pending::Coefficient => self.reduce(Pending::Divide)?,
            Pending::Divide => self.reduce(Pending::Multiply { rank: 0 })?,
            Pending::Ratio if self.top() != Some(Pending::Ratio) => {
                self.reduce(Pending::Negate)?;
                match self.top() {
                    Some(Pending::Divide) => {
                        return Err(self
                            .lexer
                            .error("'/' and '//' in a row have two readings: add brackets"));
                    }
                    _ => self.reduce(Pending::Ratio)?,
                }
            }
            Pending::Equals if matches!(self.pending.first(), Some((Pending::Equals, _))) => {
                return Err(self.lexer.error("an equation has only one '='"));
            }
            _ => self.reduce(operator)?,
        }
        while self.top() == Some(operator)
            && let Pending::Add { rank } | Pending::Multiply { rank } = &mut operator
        {
            *rank += 1;
            self.apply_top()?;
        }
        self.wait(operator)
    }

    /// Reads a closing bracket, or a comma inside brackets. Says whether an operand follows.
    fn close(&mut self) -> Result<bool, ParseError> {
        self.reduce(Pending::Equals)?;
        let Some((Pending::Open(group, close), at)) = self.pending.pop() else {
            unreachable!("a bracket is open")
        };
        self.brackets -= 1;
        if group == Group::Cast && self.lexer.eat(',') {
            return self.wait(Pending::Open(Group::Denominator, ')')).map(|()| true);
        }
        self.lexer.expect(close)?;
        if group == Group::Numerator && !self.fraction_argument(Group::Denominator)? {
            return Ok(true);
        }
        if matches!(group, Group::Numerator | Group::Denominator) {
            self.apply(Pending::Divide, at)?;
        }
        Ok(false)
    }

    /// Applies the waiting operators that bind at least as tightly as `loosest`.
    fn reduce(&mut self, loosest: Pending) -> Result<(), ParseError> {
        while self.top().is_some_and(|top| top.precedence() >= loosest.precedence()) {
            self.apply_top()?;
        }
        Ok(())
    }

    fn apply_top(&mut self) -> Result<(), ParseError> {
        let Some((operator, at)) = self.pending.pop() else { return Ok(()) };
        self.powers -= usize::from(operator == Pending::Power);
        self.apply(operator, at)
    }

    fn apply(&mut self, operator: Pending, at: usize) -> Result<(), ParseError> {
        let right = self.pop();
        if matches!(operator, Pending::Negate | Pending::Subtrahend) {
            let negated = self.algebra.negate(right.value);
            return self.push(at, Ok(negated), right.has_variable);
        }
        let left = self.pop();
        let has_variable = left.has_variable || right.has_variable;
        let result = match operator {
            Pending::Equals => {
                let negated = self.algebra.negate(right.value);
                self.algebra.add(left.value, negated)
            }
            Pending::Add { .. } => self.algebra.add(left.value, right.value),
            Pending::Coefficient if left.has_variable || !right.has_variable => {
                Err("this product next to a fraction has two readings: write '*' or add brackets".into())
            }
            Pending::Divide | Pending::Ratio => self.algebra.divide(left.value, right.value),
            Pending::Power if right.has_variable => Err("the variable stands in an exponent".into()),
            Pending::Power => self.algebra.power(left.value, right.value),
            _ => self.algebra.multiply(left.value, right.value),
        };
        self.push(at, result, has_variable)
    }
}

/// What follows `(3)`, if such a number in brackets stands here.
fn bracketed_number(mut lexer: Lexer<'_>) -> Option<Lexer<'_>> {
    let opens = lexer.eat('(') && matches!(lexer.token, Token::Number(_));
    lexer.advance();
    (opens && lexer.eat(')')).then_some(lexer)
}

fn two_variables(first: &str, second: &str) -> String {
    let stem = |name: &str| name.trim_end_matches(|c: char| c.is_ascii_digit()).to_owned();
    let hint = if stem(first) == stem(second) {
        "write a power with '^'"
    } else {
        "a polynomial must have only one"
    };
    format!("two variables, '{}' and '{}': {hint}", abridged(first), abridged(second))
}
