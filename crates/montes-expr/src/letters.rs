//! The parameters of a family that does not declare them.

use crate::error::{ParseError, abridged};
use crate::lexer::{Lexer, Token, is_greek, is_symbolic, plain};
use crate::preamble::preamble;
use crate::source::Formula;
use crate::vocabulary::is_function;

impl<'a> Formula<'a> {
    /// The text.
    pub fn text(&self) -> &'a str {
        self.text
    }

    /// Another text with the same parameters.
    pub fn with_text(self, text: &'a str) -> Formula<'a> {
        Formula { text, ..self }
    }

    /// The distinct names such as `y`, `theta` or `x1` that are neither parameters nor among `letters`.
    pub fn variables(&self, letters: &[&str]) -> Vec<String> {
        let known: Vec<String> =
            self.parameters.iter().cloned().chain(letters.iter().map(|&l| l.into())).collect();
        let (mut lexer, mut variables) = (Lexer::new(self.text, &known), Vec::new());
        while lexer.token != Token::End {
            if let Token::Name(name) = lexer.token
                && is_symbolic(name.trim_end_matches(|c: char| c.is_ascii_digit()))
            {
                variables.push(name.to_owned());
            }
            lexer.advance();
        }
        variables.sort();
        variables.dedup();
        variables
    }

    /// The letters other than x that have no value yet, in alphabetical order.
    ///
    /// A letter may be Greek, spelled out, or have an index. `abx` is a product, but what looks like a
    /// word or a function is refused.
    pub fn letters_beside_x(&self) -> Result<Vec<String>, ParseError> {
        let (mut lexer, mut letters) = (Lexer::new(self.text, self.parameters), Vec::new());
        preamble(&mut lexer);
        while lexer.token != Token::End {
            if let Token::Name(name) = lexer.token {
                let is_called = lexer.following().token == Token::Symbol('(');
                if !(is_called && is_function(name) && name.len() > 1) {
                    let found = split(&name.chars().map(plain).collect::<String>(), is_called);
                    letters.extend(
                        found.map_err(|cause| lexer.error(format_args!("'{}' {cause}", abridged(name))))?,
                    );
                }
            }
            lexer.advance();
        }
        letters.retain(|letter| letter != "x" && !self.parameters.contains(letter));
        letters.sort();
        letters.dedup();
        Ok(letters)
    }
}

/// The letters of a name, which may be followed by a bracket.
fn split(name: &str, is_called: bool) -> Result<Vec<String>, &'static str> {
    let (stem, index) = name.split_at(name.find(|c: char| !c.is_alphabetic()).unwrap_or(name.len()));
    let letters: Vec<String> = stem.chars().map(String::from).collect();
    let is_one_letter = letters.len() == 1 || is_greek(stem);
    let repeats = (1..letters.len()).any(|i| letters[..i].contains(&letters[i]));
    match index {
        "" if is_one_letter => Ok(vec![name.into()]),
        "" if is_called && !stem.ends_with('x') || repeats || letters.len() > 16 => {
            Err("looks like a word or a function: write a product of parameters with '*'")
        }
        "" => Ok(letters),
        _ if is_one_letter && stem != "x" && !index.contains(['x', '.']) => Ok(vec![name.into()]),
        _ => Err("is no parameter: write a product with '*' and a power with '^'"),
    }
}
