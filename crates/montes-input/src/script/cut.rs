//! Cuts lines of code into statements, without their comments.

use super::Evaluator;
use super::code::{first_word, quoted_length};
use super::syntax::{after_prompt, assignment, opens_julia_comment};
use crate::brackets::{LOOKAHEAD, opening};
use crate::error::InputError;
use crate::lines::is_continued;
use crate::source::{MAX_RECORD_BYTES, Source, comment, trimmed};

/// The marks around a comment or a documenting string that may run over lines.
const BLOCK_COMMENTS: [(&str, &str); 4] = [("/*", "*/"), ("#=", "=#"), ("\"\"\"", "\"\"\""), ("'''", "'''")];

pub(super) struct Statement {
    pub(super) line: u64,
    pub(super) text: String,
}

/// What is remembered from one statement to the next.
#[derive(Default)]
pub(super) struct Cutter {
    /// Whether GP's braces are open, inside which the end of a line means nothing.
    pub(super) is_braced: bool,
    /// Whether a `:=` has been seen. Then `//` opens a comment, and only `;` ends a statement.
    pub(super) is_magma: bool,
    /// Whether the source stands after the start of its line.
    pub(super) is_mid_line: bool,
}

/// Why the scan of a line stopped.
enum Stop {
    LineEnd,
    /// At a comment, which this closes in a later line.
    Comment(usize, &'static str),
    /// Before a statement that may be a long vector.
    Vector(usize),
}

/// The statements so far, and the one that is not finished.
#[derive(Default)]
struct Scan {
    statements: Vec<Statement>,
    text: String,
    line: u64,
    depth: usize,
    braces: usize,
}

impl Scan {
    fn end_statement(&mut self) {
        let text = std::mem::take(&mut self.text);
        if !trimmed(&text).is_empty() {
            self.statements.push(Statement { line: self.line, text: trimmed(&text).into() });
        }
    }

    fn push(&mut self, line: u64, text: &str) {
        if !self.text.is_empty() || !trimmed(text).is_empty() {
            self.line = if self.text.is_empty() { line } else { self.line };
            self.text.push_str(text);
        }
    }
}

impl Cutter {
    /// The statements up to the end of a line that no statement runs beyond.
    pub(super) fn cut(
        &mut self,
        source: &mut Source,
        evaluator: &Evaluator,
    ) -> Result<Vec<Statement>, InputError> {
        let (mut scan, mut is_joined, mut is_glued) = (Scan::default(), false, false);
        loop {
            let number = source.line;
            let line = source.peek(0, MAX_RECORD_BYTES)?;
            if scan.text.len() + line.len() >= MAX_RECORD_BYTES {
                let cause = format!("this statement is over the size limit of {} MB", MAX_RECORD_BYTES >> 20);
                return Err(InputError::at(number, cause));
            }
            let (length, has_backslash) = (line.len(), is_continued(trimmed(line)));
            let code = after_prompt(line).filter(|_| is_joined).unwrap_or(line);
            let code = if is_joined { code.trim_start() } else { code };
            // GP's braces may break a number.
            let breaks_number = (self.is_braced || scan.braces > 0)
                && code.starts_with(|c: char| c.is_ascii_digit())
                && scan.text.trim_end().ends_with(|c: char| c.is_ascii_digit());
            if is_joined && !is_glued {
                scan.text.truncate(scan.text.trim_end().len());
                scan.push(number, if breaks_number { "" } else { " " });
            }
            let start = length - code.len();
            let code = if has_backslash { code.trim_end().trim_end_matches('\\') } else { code };
            match self.scan(code, number, &mut scan, evaluator) {
                Stop::Vector(at) => {
                    source.consume(start + at);
                    self.is_mid_line = true;
                    return Ok(scan.statements);
                }
                Stop::Comment(at, close) => {
                    source.consume(start + at);
                    if !source.skip_block_comment(close)? {
                        return Err(InputError::at(number, "this comment is never closed"));
                    }
                    is_joined = false;
                    continue;
                }
                Stop::LineEnd => source.consume_line(length),
            }
            if has_backslash && !source.reaches(0)? {
                // It stays, to be refused: the file may have been cut short.
                scan.push(number, "\\");
            }
            (is_joined, is_glued) = (true, has_backslash);
            if !(has_backslash && source.reaches(0)? || self.goes_on(&scan, source, evaluator)?) {
                scan.end_statement();
                self.is_mid_line = false;
                return Ok(scan.statements);
            }
        }
    }

    fn scan(&mut self, code: &str, number: u64, scan: &mut Scan, evaluator: &Evaluator) -> Stop {
        let mut rest = code;
        while let Some(special) = rest.find(|c| "()[]{};:#/\\\"'%".contains(c)) {
            scan.push(number, &rest[..special]);
            rest = &rest[special..];
            let block = BLOCK_COMMENTS
                .iter()
                .find(|(open, _)| rest.starts_with(open) && (*open != "#=" || opens_julia_comment(rest)));
            if let Some((open, close)) = block {
                match rest[open.len()..].find(close) {
                    Some(end) => rest = &rest[open.len() + end + close.len()..],
                    None => return Stop::Comment(code.len() - rest.len(), close),
                }
                scan.push(number, " ");
                continue;
            }
            if self.is_comment(rest, &scan.text, evaluator) {
                return Stop::LineEnd;
            }
            // LaTeX's `\;` and `\{` are neither a separator nor a bracket.
            let is_escape =
                rest.strip_prefix('\\').is_some_and(|rest| rest.starts_with([';', '{', '}', '\\']));
            let text;
            (text, rest) = rest.split_at(quoted_length(rest).unwrap_or(1 + usize::from(is_escape)));
            match text {
                "{" if scan.text.is_empty() && !self.is_braced => self.is_braced = true,
                "}" if scan.depth == 0 => {
                    self.is_braced = false;
                    scan.end_statement();
                }
                ";" if scan.depth == 0 => {
                    scan.end_statement();
                    if !self.is_mid_line && opening(rest).is_some() {
                        return Stop::Vector(code.len() - rest.len());
                    }
                }
                _ => {
                    self.is_magma |= text == ":" && rest.starts_with('=');
                    scan.depth = (scan.depth + usize::from("([{".contains(text)))
                        .saturating_sub(usize::from(")]}".contains(text)));
                    scan.braces =
                        (scan.braces + usize::from(text == "{")).saturating_sub(usize::from(text == "}"));
                    scan.push(number, text);
                }
            }
        }
        scan.push(number, rest);
        Stop::LineEnd
    }

    /// Whether a comment to the end of the line opens `rest`, after `before` in its statement.
    fn is_comment(&self, rest: &str, before: &str, evaluator: &Evaluator) -> bool {
        let after_operator =
            || before.trim_end().ends_with(['=', '(', '[', ',', '+', '-', '*', '/', '<', '>', '.', ';']);
        match rest.as_bytes() {
            [b'#' | b'/' | b'%', ..] if before.is_empty() => comment(rest).is_some(),
            // In GP and Magma, `#v` is a length.
            [b'#', ..] => {
                let word = first_word(&rest[1..]);
                !(after_operator()
                    && (evaluator.scope.has_value(word)
                        || !word.is_empty() && rest[1 + word.len()..].starts_with('(')))
            }
            [b'/', b'/', ..] => {
                self.is_magma && (before.ends_with([' ', '\t', ',']) || rest[2..].starts_with(' '))
            }
            // The parser knows when these are LaTeX's line break.
            [b'\\', b'\\', ..] => before.is_empty() || !rest[2..].trim_start().starts_with(['&', '+', '-']),
            _ => false,
        }
    }

    /// Whether the unfinished statement runs on into the next line.
    fn goes_on(&self, scan: &Scan, source: &mut Source, evaluator: &Evaluator) -> Result<bool, InputError> {
        let text = scan.text.trim_end();
        let is_open =
            text.ends_with(['+', '-', '*', '/', '^', '=', ',', '(', '[']) && !text.starts_with("from ");
        let may_go_on = scan.depth > 0 || is_open || self.is_magma || self.is_braced;
        // In a list of polynomials, a bracket that is never closed must not take the next line with it.
        if text.is_empty()
            || evaluator.evidence.is_only_list() && !is_open
            || !may_go_on
            || !source.reaches(0)?
        {
            return Ok(false);
        }
        let line = source.peek(0, LOOKAHEAD)?;
        let line = after_prompt(line).unwrap_or(line);
        let (next, is_indented) = (trimmed(line), line.starts_with([' ', '\t']));
        let starts_with_operator = next.starts_with(['+', '-', '*', '^']);
        Ok(match scan.depth {
            _ if self.is_braced || scan.braces > 0 => true,
            0 if is_open => assignment(next).is_none(),
            // `-x^2 + 5` may be the next polynomial of a list.
            0 => {
                starts_with_operator
                    && (is_indented
                        || next.contains(';')
                        || next[1..].starts_with(' ')
                        || !next.starts_with('-'))
            }
            _ if is_indented || next.is_empty() || comment(next).is_some() => true,
            _ => {
                starts_with_operator
                    || next.starts_with([')', ']', ','])
                    || (is_open || text.ends_with(';'))
                        && (text.ends_with([',', ';']) || assignment(next).is_none())
            }
        })
    }
}
