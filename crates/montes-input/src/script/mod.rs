//! Lists, vectors and scripts of GP, Sage, Magma and Julia, in any mixture. Nothing is executed.
//!
//! [`cut`] finds the statements, and an [`Evaluator`] binds their names to the values of [`value`].
//! A bare polynomial is a record. So is each field that a statement builds, with its ground field and with
//! the names in its polynomial written out. A polynomial that is only given a name waits in [`pending`] until the
//! script has shown what it is for.

mod calls;
mod code;
mod cut;
mod expression;
mod fields;
mod pending;
mod scope;
mod statement;
mod stream;
mod syntax;
mod value;

use std::collections::VecDeque;
use std::sync::Arc;

use montes_expr::Kind;

pub(crate) use syntax::{is_assignment, is_formula, is_statement, opens_julia_comment, shows_script};

use crate::brackets::{LOOKAHEAD, Opening, is_lead_in, is_lone_row, is_vector, opening, starts_object};
use crate::cells::Syntax;
use crate::columns::{classify, is_polynomial};
use crate::error::InputError;
use crate::label::labelled;
use crate::lines::read_line;
use crate::names::{listed, names};
use crate::record::{Chunk, Shape, too_long};
use crate::settings::{Format, Settings};
use crate::source::{GLANCE, Source, comment, is_blank, trimmed};
use crate::vector::{End, Items};
use cut::Cutter;
use pending::Claim;
use statement::Evaluator;
use stream::{Header, Stream};
use syntax::{after_prompt, starts_with_keyword};
use value::Value;

/// A file of a million vectors without the chosen column does not get a million warnings.
const MAX_NOTICES: usize = 20;

#[derive(Default)]
pub(crate) struct Script {
    settings: Arc<Settings>,
    cutter: Cutter,
    evaluator: Evaluator,
    /// The vector that is open.
    stream: Option<Stream>,
    header: Header,
    /// Whether the rows of a download have been read, after which it holds only code.
    is_after_data: bool,
    /// Whether a line had a prompt, so that those without one are what the system printed.
    is_transcript: bool,
    notices: VecDeque<String>,
    notice_count: usize,
    has_chosen_column: bool,
}

impl Script {
    pub(crate) fn new(settings: &Settings, commented: Vec<String>) -> Script {
        let settings = Arc::new(settings.clone());
        let mut evaluator = Evaluator::new(settings.clone());
        evaluator.evidence.has_code = settings.format == Some(Format::Script);
        let header = Header { names: Vec::new(), commented };
        Script { settings, evaluator, header, ..Script::default() }
    }

    pub(crate) fn is_in_vector(&self) -> bool {
        self.stream.is_some()
    }

    pub(crate) fn take_notice(&mut self) -> Option<String> {
        self.notices.pop_front()
    }

    pub(crate) fn passed_lines(&self) -> u64 {
        self.evaluator.pending.passed_lines(&self.evaluator.evidence)
    }

    /// Reads one line, one statement or one item of a vector.
    #[inline]
    pub(crate) fn step(&mut self, source: &mut Source, chunk: &mut Chunk) -> Result<(), InputError> {
        // The bulk of a large input: a list's line without an assignment or a call.
        if self.evaluator.evidence.is_only_list()
            && self.stream.is_none()
            && !self.cutter.is_mid_line
            && !self.evaluator.scope.has_any_value
        {
            let (number, line) = (source.line, source.peek(0, GLANCE)?);
            if memchr::memchr2(b'=', b'(', line.as_bytes()).is_none() {
                let may_have_comment = memchr::memchr2(b'#', b'\\', line.as_bytes()).is_some();
                // A line with a letter or a digit at each end needs no trimming, and is no comment.
                let (length, is_end) =
                    (line.len(), |end: Option<&u8>| end.is_some_and(u8::is_ascii_alphanumeric));
                if length >= GLANCE
                    || may_have_comment
                    || !is_end(line.as_bytes().first())
                    || !is_end(line.as_bytes().last())
                {
                    return read_line(source, chunk, &Shape::Line, 0);
                }
                // An indented line may carry this one on.
                if source.window().as_bytes().get(length + 1).is_none_or(|next| matches!(next, b' ' | b'\t'))
                {
                    return read_line(source, chunk, &Shape::Line, 0);
                }
                chunk.push(number, &source.window()[..length], Shape::Line);
                source.consume_line(length);
                return Ok(());
            }
        }
        let outcome = match self.stream.take() {
            Some(stream) => self.step_in_vector(source, stream),
            None => self.step_outside(source),
        };
        self.evaluator.pending.release(chunk, &self.evaluator.evidence, outcome.is_err());
        outcome
    }

    /// Hands on what still waits at the end of the file.
    pub(crate) fn finish(&mut self, chunk: &mut Chunk) -> Result<(), InputError> {
        self.evaluator.pending.release(chunk, &self.evaluator.evidence, true);
        match self.settings.column_of_table() {
            Some(column) if !std::mem::replace(&mut self.has_chosen_column, true) => {
                Err(InputError::Unreadable(format!(
                    "--column {column}: the input is no table with such a column"
                )))
            }
            _ => Ok(()),
        }
    }

    fn notice_no_column(&mut self, what: &str) {
        self.notice_count += 1;
        if let Some(column) = self.settings.column_of_table().filter(|_| self.notice_count <= MAX_NOTICES) {
            self.notices.push_back(format!("--column {column}: {what} has no such column, and is left out"));
        }
    }

    fn step_in_vector(&mut self, source: &mut Source, mut stream: Stream) -> Result<(), InputError> {
        let end = stream.items.read(source, false)?;
        self.evaluator.line = stream.items.line;
        if end == End::File {
            let cause = "the file ends inside a vector: it may have been cut short";
            self.evaluator.offer_fault(stream.items.text(), cause, Claim::Sure);
        } else {
            self.take_item(&mut stream)?;
        }
        if end == End::Comma {
            self.stream = Some(stream);
            return Ok(());
        }
        self.is_after_data =
            stream.name.eq_ignore_ascii_case("data") && (stream.has_rows() || !self.header.names.is_empty());
        if stream.lacks_column {
            let name = if stream.name.is_empty() { "a vector".into() } else { listed([&*stream.name]) };
            self.notice_no_column(&name);
        }
        Ok(())
    }

    fn take_item(&mut self, stream: &mut Stream) -> Result<(), InputError> {
        if stream.items.overlong {
            self.evaluator.offer_fault(stream.items.text(), &too_long(), Claim::Sure);
        } else if !stream.items.text().is_empty() {
            self.evaluator.pending.note_line(stream.items.line);
            stream.take_item(&mut self.evaluator, &self.header, &self.settings)?;
            self.has_chosen_column |= !stream.lacks_column;
        }
        Ok(())
    }

    fn step_outside(&mut self, source: &mut Source) -> Result<(), InputError> {
        let (is_mid_line, number) = (self.cutter.is_mid_line, source.line);
        let line = source.peek(0, LOOKAHEAD)?;
        let prompted = after_prompt(line).filter(|_| !is_mid_line);
        let is_leftover = |c: char| {
            c.is_whitespace()
                || c == '\u{feff}'
                || (is_mid_line || self.cutter.is_braced) && ";}~,".contains(c)
        };
        let code = prompted.unwrap_or(line).trim_start_matches(is_leftover);
        let skipped = line.len() - code.len();
        if !is_mid_line {
            self.evaluator.is_output =
                self.is_transcript && prompted.is_none() && !self.evaluator.evidence.is_list;
        }
        let is_output = self.evaluator.is_output && self.evaluator.evidence.has_field;
        let is_download_code =
            self.is_after_data && !["data", "columns"].iter().any(|name| line.starts_with(name));
        let is_comment = comment(code).is_some() && !opens_julia_comment(code);
        self.cutter.is_braced &= !line[..skipped].contains('}');
        if is_output || is_download_code || is_comment || is_blank(code) && !code.starts_with("\"\"\"") {
            source.skip_to_line_end()?;
            source.consume(1);
            self.cutter.is_mid_line = false;
            return Ok(());
        }
        if !is_mid_line {
            self.evaluator.indent = prompted.unwrap_or(line).len() - code.len();
            self.evaluator.scope.dedent(self.evaluator.indent);
        }
        self.is_transcript |= prompted.is_some() && (is_statement(code) || self.evaluator.evidence.has_code);
        self.evaluator.evidence.has_code |= self.is_transcript && !self.evaluator.evidence.is_list;
        self.evaluator.line = number;
        let is_plain = !is_mid_line && !self.evaluator.is_output && self.is_plain(code);
        source.consume(skipped);
        if starts_object(source, 0)? && !self.evaluator.evidence.is_list && !self.evaluator.evidence.has_field
        {
            let mut stream = Stream::new("", Items::default(), Claim::Sure);
            stream.items.read(source, true)?;
            self.cutter.is_mid_line = true;
            self.take_item(&mut stream)
        } else if self.open_vector(source)? {
            Ok(())
        } else if self.settings.column_of_table().is_some() {
            self.skip_statements(source)
        } else if is_plain {
            self.read_plain(source)
        } else {
            self.read_statements(source)
        }
    }

    /// Whether a line is read whole, as in a list.
    fn is_plain(&self, line: &str) -> bool {
        let Evaluator { scope, evidence, .. } = &self.evaluator;
        let (label, text) = labelled(trimmed(line));
        if label.is_some_and(|label| !starts_with_keyword(label) && !label.contains(['"', '\'', '[', '{'])) {
            return !evidence.has_code || evidence.is_list || is_polynomial(classify(text));
        }
        let continues = line.starts_with("+ ");
        let is_in_script = evidence.has_code && !evidence.is_list || self.cutter.is_braced;
        continues
            || !is_in_script
                && !is_statement(line)
                && !line.starts_with("/*")
                && !opens_julia_comment(line)
                && !code::names(line).any(|name| scope.has_value(name.text))
    }

    fn read_plain(&mut self, source: &mut Source) -> Result<(), InputError> {
        let mut chunk = Chunk::new(self.settings.clone());
        read_line(source, &mut chunk, &Shape::Line, self.evaluator.indent)?;
        let Some((line, text, shape)) = chunk.into_first() else { return Ok(()) };
        let Evaluator { evidence, pending, .. } = &mut self.evaluator;
        let formula = labelled(&text).1;
        let is_sure = evidence.is_list
            || text.starts_with("+ ")
            || match classify(formula) {
                Kind::Expression | Kind::List => true,
                Kind::Number | Kind::Declaration => false,
                Kind::Other => is_formula(formula),
            };
        evidence.is_list |= is_sure && !evidence.has_code;
        pending.note_line(line);
        self.evaluator.offer(text, shape, if is_sure { Claim::Sure } else { Claim::Doubtful });
        Ok(())
    }

    fn read_statements(&mut self, source: &mut Source) -> Result<(), InputError> {
        for statement in self.cutter.cut(source, &self.evaluator)? {
            self.evaluator.line = statement.line;
            self.evaluator.pending.note_line(statement.line);
            self.evaluator.is_magma = self.cutter.is_magma;
            self.evaluator.run(&statement.text);
        }
        Ok(())
    }

    /// Passes statements where the user wants a column of rows.
    fn skip_statements(&mut self, source: &mut Source) -> Result<(), InputError> {
        for statement in self.cutter.cut(source, &self.evaluator)? {
            if is_polynomial(classify(&statement.text)) {
                self.notice_no_column(&format!("line {}", statement.line));
            }
        }
        Ok(())
    }

    /// Opens the vector that starts here, if it is one to take item by item. Says whether it did.
    fn open_vector(&mut self, source: &mut Source) -> Result<bool, InputError> {
        let Evaluator { scope, evidence, .. } = &self.evaluator;
        let first = source.peek(0, LOOKAHEAD)?;
        if evidence.has_field
            || evidence.is_list && !first.contains('=')
            || opening(first).is_none() && !is_lead_in(first)
        {
            return Ok(false);
        }
        // The name, the bracket and the first item may each have a line of their own.
        let mut end = source.peek(0, GLANCE)?.len();
        for _ in 0..3 {
            let text = &source.window()[..end];
            let is_unfinished =
                is_lead_in(text) || opening(text).is_some_and(|opening| opening.rest.trim().is_empty());
            if end < LOOKAHEAD && is_unfinished && source.reaches(end + 1)? {
                end += 1 + source.peek(end + 1, LOOKAHEAD)?.len();
            }
        }
        let text = &source.window()[..end];
        let Some(Opening { name, rest, braced, magma }) = opening(text) else { return Ok(false) };
        let head = &text[..text.len() - rest.len()];
        let own = code::bracket(&text[head.rfind('[').unwrap_or(0)..]);
        let is_operand = own.is_some_and(|(_, after)| {
            after.trim_start().starts_with(['=', '[', '.', '+', '*', '^']) && !after.starts_with('\n')
        });
        let is_computed = code::pieces(own.map_or(rest, |(inside, _)| inside)).any(|piece| {
            piece.text == "for" || piece.text == "in" || piece.is_name() && scope.has_value(piece.text)
        });
        let is_told = name.is_empty() && matches!(self.settings.format, Some(Format::Vector | Format::Json));
        if !is_told && (is_operand || is_computed || !is_vector(text)) {
            return Ok(false);
        }
        self.cutter.is_braced |= braced;
        self.cutter.is_magma |= magma;
        self.cutter.is_mid_line = true;
        let mut stream = Stream::new(
            name,
            Items::new(self.cutter.is_braced, magma),
            if name.is_empty() && !evidence.has_code { Claim::Sure } else { Claim::Item },
        );
        stream.is_one_row = own.is_some_and(|(inside, _)| {
            inside.starts_with(char::is_alphabetic) && is_lone_row(&format!("[{inside}]"))
        });
        source.consume(head.len());
        if stream.name.eq_ignore_ascii_case("columns") {
            self.header.names = read_names(source, &mut stream.items)?;
            return Ok(true);
        }
        let owner = self.evaluator.new_owner();
        if !stream.name.is_empty() {
            self.evaluator.scope.bind(&stream.name, Value::Vector(owner));
        }
        self.stream = Some(stream);
        Ok(true)
    }
}

/// Reads the rest of a list of the names of columns.
fn read_names(source: &mut Source, items: &mut Items) -> Result<Vec<String>, InputError> {
    let (number, mut list) = (source.line, String::from("["));
    loop {
        let end = items.read(source, false)?;
        if end == End::File || list.len() > 1 << 20 {
            return Err(InputError::at(number, "the list of columns is never closed"));
        }
        list.push_str(items.text());
        list.push(if end == End::Comma { ',' } else { ']' });
        if end == End::Bracket {
            return Ok(names(&list, Syntax::Bracketed));
        }
    }
}
