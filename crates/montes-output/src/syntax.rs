//! What a format must spell.

use montes::Integer;

use crate::{Key, Value};

/// What opens a sequence, what separates its items, and what closes it.
pub(crate) type Brackets = [&'static str; 3];

/// A record in the making.
pub(crate) struct Page<'a> {
    pub out: &'a mut Vec<u8>,
    /// How far the record has come, in the syntax's own count. It starts at 0.
    pub position: usize,
}

/// The spelling of records. Every method appends.
pub(crate) trait Syntax: Send + Sync {
    fn prologue(&self, _out: &mut Vec<u8>) {}
    fn epilogue(&self, _out: &mut Vec<u8>) {}
    fn open(&self, _page: &mut Page) {}
    fn close(&self, page: &mut Page);
    /// Where lists have no brackets, a value is a list of one.
    fn entry(&self, page: &mut Page, key: &Key, value: Value) {
        self.list(page, key, &mut [value].into_iter());
    }
    fn parameters(&self, page: &mut Page, names: &[String], values: &[Integer]);
    fn open_list(&self, page: &mut Page, key: &Key);
    /// An item needs no page, so that threads can write items side by side.
    fn item(&self, index: usize, value: Value, out: &mut Vec<u8>);
    fn close_list(&self, page: &mut Page);
    fn list(&self, page: &mut Page, key: &Key, items: &mut dyn Iterator<Item = Value>) {
        self.open_list(page, key);
        items.enumerate().for_each(|(index, item)| self.item(index, item, page.out));
        self.close_list(page);
    }
    /// Lines that are laid out already, and need no title in text.
    fn passage(&self, page: &mut Page, key: &Key, text: &str) {
        self.list(page, key, &mut text.lines().map(Value::Text));
    }
    /// `cells` holds the rows one after another.
    fn table(&self, page: &mut Page, key: &Key, columns: &[&Key], cells: &[Value]);
    /// How to write a row as an item of a list, where a table over Q is nothing but that list.
    fn row_writer(&self) -> Option<RowWriter> {
        None
    }
}

/// Appends the row of this index, given the columns and its cells.
pub(crate) type RowWriter = fn(usize, &[&Key], &[Value], &mut Vec<u8>);

/// Appending to a buffer of UTF-8.
pub(crate) trait Put {
    fn put(&mut self, text: &str);

    /// Appends each of `items` by `put`, with `separator` between them.
    #[inline(always)]
    fn put_joined<I: IntoIterator>(
        &mut self,
        items: I,
        separator: &str,
        mut put: impl FnMut(I::Item, &mut Self),
    ) {
        for (index, item) in items.into_iter().enumerate() {
            if index > 0 {
                self.put(separator);
            }
            put(item, self);
        }
    }

    /// The same inside `brackets`.
    #[inline(always)]
    fn put_within<I: IntoIterator>(
        &mut self,
        brackets: Brackets,
        items: I,
        put: impl FnMut(I::Item, &mut Self),
    ) {
        self.put(brackets[0]);
        self.put_joined(items, brackets[1], put);
        self.put(brackets[2]);
    }
}

impl Put for Vec<u8> {
    #[inline(always)]
    fn put(&mut self, text: &str) {
        self.extend_from_slice(text.as_bytes());
    }
}

/// Appends `count` spaces.
pub(crate) fn pad(count: usize, out: &mut Vec<u8>) {
    out.resize(out.len() + count, b' ');
}

/// What `write` appends.
pub(crate) fn written(write: impl FnOnce(&mut Vec<u8>)) -> Vec<u8> {
    let mut out = Vec::new();
    write(&mut out);
    out
}

/// The number of characters in UTF-8 `text`.
pub(crate) fn width(text: &[u8]) -> usize {
    text.iter().filter(|&&byte| byte & 0xc0 != 0x80).count()
}
