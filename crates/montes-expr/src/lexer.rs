//! Text to tokens. The many ways to write one symbol end here.

use crate::error::{ParseError, abridged};
use crate::literal::{Literal, raised_digit};

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Token<'a> {
    Number(Literal<'a>),
    /// A raised integer, and whether it has a minus sign.
    Superscript(Literal<'a>, bool),
    Name(&'a str),
    Parameter(usize),
    /// Punctuation in its ASCII form. Both `**` and `^` are `^`, and all quotes are `"`.
    Symbol(char),
    /// Julia's `//`.
    Ratio,
    /// `:=`
    Define,
    /// LaTeX's `\frac`.
    Fraction,
    /// Text that is wrong wherever it stands, with the reason.
    Refused(&'static str),
    End,
}

const GREEK: &str = "alpha beta gamma delta epsilon varepsilon zeta eta theta vartheta iota kappa lambda mu nu xi \
                     pi varpi rho varrho sigma tau upsilon phi varphi chi psi omega";

/// LaTeX commands that change only how a formula looks.
const LAYOUT: &str = "left right big Big bigg Bigg bigl bigr Bigl Bigr biggl biggr Biggl Biggr displaystyle \
                      textstyle mathrm mathit mathbf mathbb mathsf boldsymbol thinspace nonumber";

/// Whether `word` is one of `words`, which single spaces set apart.
pub fn is_among(word: &str, words: &str) -> bool {
    words.split(' ').any(|known| known == word)
}

pub(crate) fn is_greek(name: &str) -> bool {
    GREEK.split(' ').any(|letter| letter.eq_ignore_ascii_case(name))
}

pub(crate) fn closer(opener: char) -> Option<char> {
    match opener {
        '(' => Some(')'),
        '[' => Some(']'),
        '{' => Some('}'),
        _ => None,
    }
}

/// Whether `name` is one letter, as in `x`, `theta`, `x_1` or `_a`, and so is no ordinary word.
pub(crate) fn is_symbolic(name: &str) -> bool {
    let stem = name.strip_prefix('_').unwrap_or(name).split(['_', '.']).next().unwrap_or(name);
    stem.trim_end_matches(|c| matches!(c, '₀'..='₉')).chars().count() == 1 || is_greek(stem)
}

/// The plain form of a character that typesetting has dressed up.
pub(crate) fn plain(character: char) -> char {
    let code = u32::from(character);
    let shifted = |base: char, offset: u32| char::from_u32(u32::from(base) + offset).unwrap_or(character);
    match character {
        '\0'..='\x7f' if character != '\'' => character,
        '−' | '–' | '—' | '‐' | '‑' | '‒' | '﹣' => '-',
        '·' | '⋅' | '∙' | '•' | '×' | '∗' | '\u{2062}' => '*',
        '÷' | '⁄' | '∕' => '/',
        'ˆ' => '^',
        '\'' | '‘' | '’' | '“' | '”' => '"',
        'ϑ' => 'θ',
        '！'..='／' | '：'..='～' => shifted('!', code - u32::from('！')),
        // The mathematical alphabets: 52 Latin letters each, then 58 Greek signs each.
        '\u{1d400}'..='\u{1d6a3}' => match (code - 0x1d400) % 52 {
            capital @ 0..26 => shifted('A', capital),
            small => shifted('a', small - 26),
        },
        '\u{1d6a8}'..='\u{1d7c9}' => match (code - 0x1d6a8) % 58 {
            small @ 26..51 => shifted('α', small - 26),
            _ => character,
        },
        _ => character,
    }
}

pub(crate) fn same_name(one: &str, other: &str) -> bool {
    one == other || one.chars().map(plain).eq(other.chars().map(plain))
}

/// Raised letters count as alphabetic in Unicode, but they are exponents.
fn is_letter(character: char) -> bool {
    character.is_ascii_alphabetic()
        || character.is_alphabetic()
            && !matches!(character, 'ª' | 'º' | '\u{2b0}'..='\u{2ff}' | '\u{1d2c}'..='\u{1dbf}' | 'ⁱ' | 'ⁿ')
}

fn run(text: &str, belongs: impl Fn(char) -> bool) -> usize {
    text.find(|character| !belongs(character)).unwrap_or(text.len())
}

/// The length of the name at the start of `text`, with any subscript.
fn name_length(text: &str) -> usize {
    let end = run(text, |c| is_letter(plain(c)) || c.is_ascii_digit() || matches!(c, '_' | '₀'..='₉'));
    if text[..end].ends_with('_')
        && let Some(inner) = text[end..].strip_prefix('{')
        && let length = run(inner, |c| c.is_alphanumeric() || c == ',')
        && inner[length..].starts_with('}')
    {
        return end + length + 2;
    }
    // Magma's generators, as in `K.1`.
    let is_generator =
        text[end..].strip_prefix(".1").is_some_and(|after| run(after, |c| c.is_ascii_digit()) == 0);
    if is_generator { end + 2 } else { end }
}

/// A place in a text, with the token that stands there. A copy serves to look ahead.
#[derive(Clone, Copy)]
pub(crate) struct Lexer<'a> {
    pub(crate) text: &'a str,
    parameters: &'a [String],
    pub(crate) token: Token<'a>,
    pub(crate) start: usize,
    end: usize,
    /// Whether a line break, a tab or the like precedes the token, so that no product is implied.
    pub(crate) after_break: bool,
}

impl<'a> Lexer<'a> {
    pub(crate) fn new(text: &'a str, parameters: &'a [String]) -> Lexer<'a> {
        let mut lexer = Lexer { text, parameters, token: Token::End, start: 0, end: 0, after_break: false };
        lexer.advance();
        lexer
    }

    /// The text from the token on.
    pub(crate) fn rest(&self) -> &'a str {
        &self.text[self.start..]
    }

    /// Goes on `length` bytes after the token's start.
    pub(crate) fn skip(&mut self, length: usize) {
        self.end = self.start + length;
        self.advance();
    }

    pub(crate) fn advance(&mut self) {
        self.after_break = false;
        loop {
            self.start = self.end;
            let (length, token) = self.scan();
            assert!(length > 0 || token == Some(Token::End), "the lexer must move on");
            self.end += length;
            if let Some(token) = token {
                self.token = token;
                return;
            }
        }
    }

    /// The lexer one token further.
    pub(crate) fn following(mut self) -> Lexer<'a> {
        self.advance();
        self
    }

    /// Passes `symbol` if it stands here.
    pub(crate) fn eat(&mut self, symbol: char) -> bool {
        let found = self.token == Token::Symbol(symbol);
        if found {
            self.advance();
        }
        found
    }

    pub(crate) fn expect(&mut self, symbol: char) -> Result<(), ParseError> {
        if self.eat(symbol) { Ok(()) } else { Err(self.unexpected(&format!("'{symbol}'"))) }
    }

    pub(crate) fn error(&self, cause: impl std::fmt::Display) -> ParseError {
        ParseError::new(self.text, self.start, cause)
    }

    /// Passes `a`, `'a'`, GP's `'a`, Julia's `:a` or Sage's `('a',)`.
    pub(crate) fn quoted_name(&mut self) -> Option<&'a str> {
        let tuple = self.eat('(');
        let _ = self.eat('"') || self.eat(':');
        let Token::Name(name) = self.token else { return None };
        self.advance();
        self.eat('"');
        if tuple {
            self.eat(',');
        }
        (!tuple || self.eat(')')).then_some(name)
    }

    /// The error for this token, where `expected` should stand.
    pub(crate) fn unexpected(&self, expected: &str) -> ParseError {
        match self.token {
            Token::Refused(reason) => self.error(reason),
            Token::End => self.error(format_args!("expected {expected}")),
            Token::Symbol(c) if c.is_control() => self.error(format_args!(
                "expected {expected}, found the control character U+{:04X}",
                u32::from(c)
            )),
            _ => self.error(format_args!(
                "expected {expected}, found '{}'",
                abridged(&self.text[self.start..self.end])
            )),
        }
    }

    /// The length of the next piece of text, and its token unless it is only space.
    fn scan(&mut self) -> (usize, Option<Token<'a>>) {
        let rest = self.rest();
        let Some(first) = rest.chars().next() else { return (0, Some(Token::End)) };
        let width = first.len_utf8();
        let second = rest[width..].chars().next().unwrap_or(' ');
        let (length, token) = match (plain(first), plain(second)) {
            // An `&` aligns a formula at a line's start or at its `=`. Elsewhere it parts the cells of a table.
            ('&', _)
                if self.after_break && !self.ends_a_cell()
                    || self.token == Token::Symbol('=')
                    || rest[width..].trim_start().starts_with('=') =>
            {
                return (width, None);
            }
            (' ' | '~' | '\u{200b}' | '\u{2060}' | '\u{feff}', _) => return (width, None),
            ('0'..='9', _) | ('.', '0'..='9') if first.is_ascii() => {
                let (length, literal) = Literal::scan(rest);
                (length, literal.map_or_else(Token::Refused, Token::Number))
            }
            ('$', '.') if rest.starts_with("$.1") => (3, Token::Name("$.1")),
            ('\n' | '\r' | '\t' | '$', _) => return self.pause(width),
            ('#', _) => return self.pause(run(rest, |c| c != '\n')),
            ('/', '*') => match rest[width + second.len_utf8()..].find("*/") {
                Some(end) => return (width + second.len_utf8() + end + 2, None),
                None => (rest.len(), Token::Refused("this comment is never closed")),
            },
            ('\\', _) if first == '\\' => return self.scan_backslash(&rest[1..]),
            ('*', '*') => (width + second.len_utf8(), Token::Symbol('^')),
            ('=', '=') => (width + second.len_utf8(), Token::Symbol('=')),
            ('/', '/') => (width + second.len_utf8(), Token::Ratio),
            (':', '=') => (width + second.len_utf8(), Token::Define),
            ('≔', _) => (width, Token::Define),
            ('.', '.') | ('…' | '⋯', _) => {
                (width, Token::Refused("dots leave terms out: write them all"))
            }
            ('\u{fffd}', _) => (width, Token::Refused("a character was lost in decoding the text")),
            (letter, next) if is_letter(letter) || first == '_' && next != '{' => self.scan_name(rest),
            (symbol, _) if symbol.is_ascii_punctuation() => (width, Token::Symbol(symbol)),
            (space, _) if space.is_whitespace() => return (width, None),
            (other, _) => {
                let sign = if other == '⁻' { width } else { 0 };
                match run(&rest[sign..], |c| raised_digit(c).is_some()) {
                    0 => (width, Literal::vulgar(other).map_or(Token::Symbol(other), Token::Number)),
                    digits => (
                        sign + digits,
                        Token::Superscript(Literal::integer(&rest[sign..][..digits]), sign > 0),
                    ),
                }
            }
        };
        (length, Some(token))
    }

    /// Whether the break before this place is only the end of a formula in `$`, or a tab after a number.
    fn ends_a_cell(&self) -> bool {
        let before = &self.text[..self.start];
        self.token != Token::End
            && (before.trim_end().ends_with('$')
                || before.trim_end_matches([' ', '\t']).ends_with(|c: char| c == ')' || c.is_ascii_digit()))
    }

    fn pause(&mut self, length: usize) -> (usize, Option<Token<'a>>) {
        self.after_break = true;
        (length, None)
    }

    fn parameter(&self, name: &str) -> Option<usize> {
        self.parameters.iter().position(|known| same_name(known, name))
    }

    fn named(&self, name: &'a str) -> Token<'a> {
        self.parameter(name).map_or(Token::Name(name), Token::Parameter)
    }

    fn scan_name(&self, rest: &'a str) -> (usize, Token<'a>) {
        let mut name = &rest[..name_length(rest)];
        // In a family, `abx` is the product of two parameters and the variable.
        if !self.parameters.is_empty()
            && name.len() <= 16
            && self.parameter(name).is_none()
            && !is_greek(name)
        {
            let letters = || name.split_inclusive(|_| true);
            if name.chars().all(is_letter)
                && letters().filter(|letter| self.parameter(letter).is_none()).count() <= 1
            {
                name = letters().next().unwrap_or(name);
            }
        }
        (name.len(), self.named(name))
    }

    /// Reads what follows a backslash: a LaTeX command or a GP comment.
    fn scan_backslash(&mut self, after: &'a str) -> (usize, Option<Token<'a>>) {
        let word = &after[..run(after, |c| c.is_ascii_alphabetic())];
        let mut length = 1 + word.len();
        let token = match word {
            "" => match after.chars().next() {
                Some(',' | ';' | ':' | '!' | ' ') => return (2, None),
                Some('(' | ')' | '[' | ']' | '\n' | '\r') => return self.pause(2),
                Some(brace @ ('{' | '}')) => return (2, Some(Token::Symbol(brace))),
                Some('\\') => match after[1..].trim_start_matches(' ').chars().next().map(plain) {
                    Some('&') => return self.pause(2),
                    Some('+' | '-' | '\\' | '[' | '{') => {
                        Token::Refused("'\\\\' here may be a LaTeX line break or a GP comment: remove it")
                    }
                    _ => return self.pause(1 + run(after, |c| c != '\n')),
                },
                _ => Token::Symbol('\\'),
            },
            "cdot" | "times" | "ast" => Token::Symbol('*'),
            "div" => Token::Symbol('/'),
            "in" => Token::Symbol('∈'),
            "coloneqq" => Token::Define,
            "frac" | "dfrac" | "tfrac" => Token::Fraction,
            "quad" | "qquad" => return self.pause(length),
            "begin" | "end" => return self.pause(after.find('}').map_or(1 + after.len(), |close| close + 2)),
            "dots" | "ldots" | "cdots" => Token::Refused("dots leave terms out: write them all"),
            _ if is_among(word, LAYOUT) => return (length, None),
            _ if is_greek(word) => {
                if after[word.len()..].starts_with('_') {
                    length = 1 + name_length(after);
                }
                self.named(&after[..length - 1])
            }
            _ => Token::Refused("this LaTeX command has no meaning in a polynomial over Q"),
        };
        (length, Some(token))
    }
}
