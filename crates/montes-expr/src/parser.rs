//! Operator precedence, on explicit stacks so that nesting costs no recursion.
//!
//! No tree is built. The parser drives an [`Algebra`], and a text is read once for each algebra.

use crate::algebra::{Algebra, Outcome};
use crate::error::{ParseError, abridged};
use crate::lexer::{Lexer, Token, closer, is_among, is_symbolic, same_name};
use crate::limits::MAX_NESTING;
use crate::literal::Literal;
use crate::operator::{Group, Pending};
use crate::sequence::{Call, Sequence};
use crate::vocabulary::CASTS;

pub(crate) struct Operand<V> {
    pub(crate) value: V,
    pub(crate) has_variable: bool,
}

pub(crate) struct Parser<'a, 'b, A: Algebra<'a>> {
    pub(crate) lexer: Lexer<'a>,
    pub(crate) algebra: &'b mut A,
    /// The variable's name, and where it first stands.
    pub(crate) variable: Option<(&'a str, usize)>,
    /// Whether an `=` has been read.
    pub(crate) is_equation: bool,
    operands: Vec<Operand<A::Value>>,
    pending: Vec<(Pending, usize)>,
    brackets: usize,
    powers: usize,
}

impl<'a, 'b, A: Algebra<'a>> Parser<'a, 'b, A> {
    pub(crate) fn new(lexer: Lexer<'a>, algebra: &'b mut A) -> Self {
        Parser {
            lexer,
            algebra,
            variable: None,
            is_equation: false,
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
                Token::Name("Mod")
                    if A::HAS_CLASSES && self.lexer.following().token == Token::Symbol('(') =>
                {
                    self.lexer.advance();
                    self.wait(Pending::Open(Group::Class, ')'))?;
                }
                Token::Name(name) if self.is_call(name) => {
                    let cast = is_among(name, CASTS).then_some(Group::Cast);
                    let Some(group) = cast.or(Call::of(name).map(Group::Index)) else {
                        let cause = "is a function that is not evaluated: write out the polynomial";
                        return Err(self.lexer.error(format_args!("'{}' {cause}", abridged(name))));
                    };
                    self.lexer.advance();
                    let is_square = self.lexer.token == Token::Symbol('[') && group != Group::Cast;
                    self.wait(Pending::Open(group, if is_square { ']' } else { ')' }))?;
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

    /// The variable, which must have one name throughout.
    pub(crate) fn variable_called(&mut self, name: &'a str, at: usize) -> Result<A::Value, ParseError> {
        let (known, _) = *self.variable.get_or_insert((name, at));
        let value =
            if same_name(known, name) { self.algebra.monomial(1) } else { Err(two_variables(known, name)) };
        self.located(at, value)
    }

    fn atom(&mut self) -> Result<(), ParseError> {
        let (value, has_variable) = match self.lexer.token {
            Token::Number(literal) => (self.algebra.number(literal), false),
            Token::Parameter(index) => (self.algebra.parameter(index), false),
            Token::Name(name) if name != "_" => (Ok(self.variable_called(name, self.lexer.start)?), true),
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
        if let Group::Index(call) = group {
            return self.after_index(call, close, at);
        }
        if group == Group::Class {
            return self.modulus().map(|()| false);
        }
        if group == Group::Cast && self.lexer.eat(',') {
            return self.wait(Pending::Open(Group::Denominator, ')')).map(|()| true);
        }
        self.lexer.expect(close)?;
        if group == Group::Numerator && !self.fraction_argument(Group::Denominator)? {
            return Ok(true);
        }
        match group {
            Group::Numerator | Group::Denominator => self.apply(Pending::Divide, at)?,
            Group::Argument(sequence) => self.apply_named(sequence, at)?,
            _ => {}
        }
        Ok(false)
    }

    /// Reads on after the first argument of `Mod(`. The modulus is left to the algebra, in which it is zero.
    fn modulus(&mut self) -> Result<(), ParseError> {
        self.lexer.expect(',')?;
        let (start, mut depth) = (self.lexer.start, 0);
        while self.lexer.token != Token::End && (depth > 0 || self.lexer.token != Token::Symbol(')')) {
            depth += i32::from(self.lexer.token == Token::Symbol('('));
            depth -= i32::from(self.lexer.token == Token::Symbol(')'));
            self.lexer.advance();
        }
        let modulus = &self.lexer.text[start..self.lexer.start];
        self.lexer.expect(')')?;
        let Operand { value, has_variable } = self.pop();
        let class = self.algebra.class(value, modulus);
        self.push(start, class, has_variable)
    }

    /// Reads on after the index of a named polynomial. Says whether an expression follows as its argument.
    fn after_index(&mut self, call: Call, close: char, at: usize) -> Result<bool, ParseError> {
        let (sequence, mut name) = (call.sequence(&mut self.lexer)?, "x");
        if self.lexer.eat(',') {
            if self.lexer.token == Token::Name("var") {
                self.lexer.advance();
                self.lexer.expect('=')?;
            }
            if !matches!(self.lexer.token, Token::Symbol('"' | ':')) {
                return self.wait(Pending::Open(Group::Argument(sequence), close)).map(|()| true);
            }
            name = self.lexer.quoted_name().ok_or_else(|| self.lexer.unexpected("a variable"))?;
        }
        self.lexer.expect(close)?;
        let value = self.variable_called(name, at)?;
        self.operands.push(Operand { value, has_variable: true });
        self.apply_named(sequence, at).map(|()| false)
    }

    fn apply_named(&mut self, sequence: Sequence, at: usize) -> Result<(), ParseError> {
        let (argument, index) = (self.pop(), self.pop());
        let value = match index.has_variable {
            true => Err("the index of a named polynomial must be an integer".into()),
            false => self.algebra.named(sequence, index.value, argument.value),
        };
        self.push(at, value, argument.has_variable)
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
                self.is_equation = true;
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
        "a polynomial must have only one, beside the parameters of a family and the letters of its ground field"
    };
    format!("two variables, '{}' and '{}': {hint}", abridged(first), abridged(second))
}
