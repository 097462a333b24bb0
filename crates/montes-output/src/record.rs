//! Writing one record, and streaming the long lists in it.

use montes::{Integer, Polynomial};
use montes_arith::parallel;
use rayon::prelude::*;

use crate::syntax::{Page, Syntax, written};
use crate::{Document, Key, Value};

/// A record that has grown by this many bytes is drained as it goes.
const STREAM_BYTES: usize = 1 << 20;
/// The same for an answer of many records.
const RECORDS_BYTES: usize = 1 << 14;
/// The binary size of the elements that one thread turns into decimal at a time.
const SHARE_BITS: u64 = 1 << 22;

type Drain<'a> = &'a mut dyn FnMut(&[u8]);

/// The first entries of a record, as they were written.
pub struct Head {
    bytes: Vec<u8>,
    position: usize,
}

/// The answer for one field, being written.
///
/// Entries come in the order of the document's outline, and any may be left out.
pub struct Record<'a> {
    document: &'a Document,
    page: Page<'a>,
    drain: Option<Drain<'a>>,
    /// Where the record starts in the buffer, while all of it is still there.
    start: Option<usize>,
    in_list: bool,
    replaced: bool,
}

impl<'a> Record<'a> {
    /// Starts a record at the end of `out`. When a long list has filled `out`, its contents go to
    /// `drain`, if there is one, and it is emptied.
    #[inline]
    pub fn open(document: &'a Document, out: &'a mut Vec<u8>, drain: Option<Drain<'a>>) -> Self {
        let start = Some(out.len());
        let mut page = Page { out, position: 0 };
        document.syntax.open(&mut page);
        Record { document, page, drain, start, in_list: false, replaced: false }
    }

    /// Whether people read this format, rather than programs.
    #[inline]
    pub fn is_for_reading(&self) -> bool {
        self.document.for_reading
    }

    /// Whether this format is a script for GP, Sage or Magma.
    #[inline]
    pub fn is_script(&self) -> bool {
        self.document.is_script
    }

    /// Whether people read this record as a block of its own, with room for factorizations.
    #[inline]
    pub fn has_room(&self) -> bool {
        self.document.for_reading && !self.document.tabular
    }

    /// Writes one value.
    #[inline]
    pub fn entry(&mut self, key: &Key, value: Value) {
        if !self.replaced {
            self.document.syntax.entry(&mut self.page, key, value);
        }
    }

    /// Writes the values of the outline's parameters.
    pub fn parameters(&mut self, values: &[Integer]) {
        self.document.syntax.parameters(&mut self.page, &self.document.parameters, values);
    }

    /// Writes a table whose rows stand one after another in `cells`.
    pub fn table(&mut self, key: &Key, columns: &[&Key], cells: &[Value]) {
        if cells.is_empty() && self.has_room() {
            return self.entry(key, Value::Text("none"));
        }
        self.document.syntax.table(&mut self.page, key, columns, cells);
    }

    /// Writes a table whose `rows` are computed one by one. A format that aligns columns waits for all of them.
    ///
    /// # Errors
    /// The first error of `rows`. The record must then be [withdrawn](Record::withdraw).
    pub fn rows<R, E>(
        &mut self,
        key: &Key,
        columns: &[&Key],
        rows: impl Iterator<Item = Result<R, E>>,
        cells: fn(&R) -> Vec<Value>,
    ) -> Result<(), E> {
        let syntax = &*self.document.syntax;
        let Some(write) = syntax.row_writer() else {
            let rows = rows.collect::<Result<Vec<R>, E>>()?;
            self.table(key, columns, &rows.iter().flat_map(cells).collect::<Vec<_>>());
            return Ok(());
        };
        syntax.open_list(&mut self.page, key);
        self.in_list = true;
        for (index, row) in rows.enumerate() {
            write(index, columns, &cells(&row?), self.page.out);
            self.drain_beyond(STREAM_BYTES);
        }
        self.in_list = false;
        syntax.close_list(&mut self.page);
        Ok(())
    }

    /// Writes a list of values that are at hand.
    pub fn list<'v>(&mut self, key: &Key, items: impl IntoIterator<Item = Value<'v>>) {
        self.document.syntax.list(&mut self.page, key, &mut items.into_iter());
    }

    /// Writes lines that are laid out already, and need no title in text.
    pub fn passage(&mut self, key: &Key, text: &str) {
        self.document.syntax.passage(&mut self.page, key, text);
    }

    /// Writes a list of elements, holding only a few at a time.
    ///
    /// # Errors
    /// The first error of `elements`. The record must then be [withdrawn](Record::withdraw).
    #[inline]
    pub fn elements<E>(
        &mut self,
        key: &Key,
        elements: impl Iterator<Item = Result<Polynomial, E>>,
    ) -> Result<(), E> {
        let syntax = &*self.document.syntax;
        syntax.open_list(&mut self.page, key);
        self.in_list = true;
        let mut elements = elements.enumerate().map(|(index, element)| Ok((index, element?)));
        while let Some(next) = elements.next() {
            let (index, element) = next?;
            let long = self.page.out.len() - self.start.unwrap_or(0) > STREAM_BYTES / 16;
            if (long || element.denominator().bits() > 1 << 15) && parallel::threads() > 1 {
                self.convert_in_parallel(vec![(index, element)], &mut elements)?;
                break;
            }
            syntax.item(index, Value::Element(&element), self.page.out);
            self.drain_beyond(STREAM_BYTES);
        }
        self.in_list = false;
        syntax.close_list(&mut self.page);
        Ok(())
    }

    #[inline]
    fn drain_beyond(&mut self, bytes: usize) {
        if self.page.out.len() - self.start.unwrap_or(0) > bytes
            && let Some(drain) = &mut self.drain
        {
            drain(self.page.out);
            self.page.out.clear();
            self.start = None;
        }
    }

    /// While the pool turns one group of elements into decimal, this thread writes the group before
    /// and computes the one after.
    #[cold]
    fn convert_in_parallel<E>(
        &mut self,
        mut group: Vec<(usize, Polynomial)>,
        rest: &mut dyn Iterator<Item = Result<(usize, Polynomial), E>>,
    ) -> Result<(), E> {
        let syntax = &*self.document.syntax;
        let mut converted: Vec<Vec<u8>> = Vec::new();
        while !group.is_empty() {
            let before = std::mem::take(&mut converted);
            let after = rayon::in_place_scope(|scope| {
                scope.spawn(|_| converted = convert(syntax, &group));
                self.append(before);
                next_group(rest)
            });
            group = after?;
        }
        self.append(converted);
        Ok(())
    }

    fn append(&mut self, items: Vec<Vec<u8>>) {
        for item in items {
            self.page.out.extend_from_slice(&item);
            self.drain_beyond(STREAM_BYTES);
        }
    }

    /// Takes back what has been written, so that other entries can stand in its place.
    ///
    /// Returns `false` if a part has been drained already. The entries so far then stay, the last
    /// list cut short, and further entries follow them.
    pub fn withdraw(&mut self) -> bool {
        let in_list = std::mem::take(&mut self.in_list);
        match self.start {
            Some(start) => {
                self.page.out.truncate(start);
                self.page.position = 0;
                self.document.syntax.open(&mut self.page);
            }
            None if in_list => self.document.syntax.close_list(&mut self.page),
            None => {}
        }
        self.start.is_some()
    }

    /// Makes `text`, which is in the document's format already, the whole record. Later single
    /// entries are dropped.
    pub fn replace(&mut self, text: &str) {
        self.page.out.truncate(self.start.unwrap_or(0));
        self.page.out.extend_from_slice(text.as_bytes());
        self.replaced = true;
    }

    /// Ends a JSON record with the entries of `object`, which is a line of JSON. Later single entries
    /// are dropped.
    pub fn merge(&mut self, object: &str) {
        if self.page.position > 0 {
            self.page.out.extend_from_slice(b", ");
        }
        self.page.out.extend_from_slice(object.strip_prefix('{').unwrap_or(object).as_bytes());
        self.replaced = true;
    }

    /// The entries so far, such as the label, with which [`Record::start_another`] starts each record.
    pub fn head(&self) -> Head {
        Head { bytes: self.page.out[self.start.unwrap_or(0)..].to_vec(), position: self.page.position }
    }

    /// Ends the record and starts another for the same field. Finished records are drained soon.
    #[inline]
    pub fn start_another(&mut self, head: &Head) {
        self.document.syntax.close(&mut self.page);
        self.drain_beyond(RECORDS_BYTES);
        self.page.out.extend_from_slice(&head.bytes);
        self.page.position = head.position;
    }

    /// Ends the record.
    #[inline]
    pub fn close(mut self) {
        if !self.replaced {
            self.document.syntax.close(&mut self.page);
        }
    }

    /// Ends the record, leaving nothing of it in the buffer.
    pub fn discard(self) {
        self.page.out.truncate(self.start.unwrap_or(0));
    }
}

fn convert(syntax: &dyn Syntax, group: &[(usize, Polynomial)]) -> Vec<Vec<u8>> {
    let item = |(index, element): &(usize, Polynomial)| {
        written(|out| syntax.item(*index, Value::Element(element), out))
    };
    group.par_iter().with_max_len(1).map(item).collect()
}

/// Enough elements to keep every thread busy for a while.
fn next_group<E>(
    elements: &mut dyn Iterator<Item = Result<(usize, Polynomial), E>>,
) -> Result<Vec<(usize, Polynomial)>, E> {
    let threads = parallel::threads().min(16);
    let (mut group, mut bits) = (Vec::new(), 0);
    for next in elements {
        let (index, element) = next?;
        bits += element.numerator().iter().map(|c| c.bits() + 64).sum::<u64>();
        group.push((index, element));
        if group.len() >= 2 * threads && bits >= SHARE_BITS * threads as u64 {
            break;
        }
    }
    Ok(group)
}
