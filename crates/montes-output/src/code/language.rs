//! Records as nested lists and maps, in the punctuation of one language.

use std::marker::PhantomData;

use montes::Integer;

use crate::syntax::{Brackets, Page, Put, Syntax};
use crate::{Ground, Key, Outline, Value};

/// The frame of a document.
pub(crate) struct Frame {
    pub prologue: &'static str,
    pub record: Brackets,
    pub epilogue: &'static str,
}

/// The punctuation and the values of a language.
pub(crate) trait Language: Send + Sync {
    const SINGLE: Frame;
    const BATCH: Frame;
    /// Around the name of an entry.
    const KEY: [&str; 2];
    const LIST: Brackets;
    /// A list whose items may differ in type.
    const MIXED: Brackets = ["[", ", ", "]"];
    /// A row of a table, or the parameters of a family.
    const ROW: Brackets;
    /// Whether the cells of a row carry their names, as in `"p": 2`.
    const NAMED_CELLS: bool;
    /// Around named values, and around each name with its value.
    const RECORD: [Brackets; 2] = [Self::ROW, ["", ": ", ""]];

    fn value(value: Value, out: &mut Vec<u8>);

    /// The statements that set up a ground field.
    fn declare(_ground: &Ground) -> String {
        String::new()
    }

    #[inline(never)]
    fn list(items: &[Value], out: &mut Vec<u8>) {
        out.put_within(Self::MIXED, items, |&item, out| Self::value(item, out));
    }

    #[inline(never)]
    fn record(entries: &[(&str, Value)], out: &mut Vec<u8>) {
        out.put_within(Self::RECORD[0], entries, |&(name, value), out| {
            out.put_within(Self::RECORD[1], [Value::Text(name), value], Self::value);
        });
    }
}

pub(crate) struct Code<L> {
    frame: Frame,
    ground: Option<Ground>,
    language: PhantomData<L>,
}

impl<L: Language> Code<L> {
    pub fn new(outline: &Outline) -> Code<L> {
        let frame = if outline.is_list() { L::BATCH } else { L::SINGLE };
        Code { frame, ground: outline.ground.clone(), language: PhantomData }
    }

    #[inline]
    fn key(page: &mut Page, key: &Key) {
        if page.position > 0 {
            page.out.put(L::BATCH.record[1]);
        }
        page.position += 1;
        page.out.put(L::KEY[0]);
        page.out.put(key.name);
        page.out.put(L::KEY[1]);
    }

    fn row<'a>(cells: impl Iterator<Item = (&'a str, Value<'a>)>, out: &mut Vec<u8>) {
        out.put_within(L::ROW, cells, |(name, value), out| {
            if L::NAMED_CELLS {
                L::value(Value::Text(name), out);
                out.put(": ");
            }
            L::value(value, out);
        });
    }
}

impl<L: Language> Syntax for Code<L> {
    fn prologue(&self, out: &mut Vec<u8>) {
        out.put(self.frame.prologue);
        out.put(&self.ground.as_ref().map(L::declare).unwrap_or_default());
    }

    fn epilogue(&self, out: &mut Vec<u8>) {
        out.put(self.frame.epilogue);
    }

    fn open(&self, page: &mut Page) {
        page.out.put(self.frame.record[0]);
    }

    fn close(&self, page: &mut Page) {
        page.out.put(self.frame.record[2]);
    }

    fn entry(&self, page: &mut Page, key: &Key, value: Value) {
        Self::key(page, key);
        L::value(value, page.out);
    }

    fn parameters(&self, page: &mut Page, names: &[String], values: &[Integer]) {
        Self::key(page, &Key::PARAMETERS);
        Self::row(names.iter().map(String::as_str).zip(values.iter().map(Value::Integer)), page.out);
    }

    fn open_list(&self, page: &mut Page, key: &Key) {
        Self::key(page, key);
        page.out.put(L::LIST[0]);
    }

    fn item(&self, index: usize, value: Value, out: &mut Vec<u8>) {
        if index > 0 {
            out.put(L::LIST[1]);
        }
        L::value(value, out);
    }

    fn close_list(&self, page: &mut Page) {
        page.out.put(L::LIST[2]);
    }

    fn row_writer(&self) -> Option<crate::syntax::RowWriter> {
        let write: crate::syntax::RowWriter = |index, columns, cells, out| {
            out.put(if index > 0 { L::LIST[1] } else { "" });
            Self::row(columns.iter().map(|column| column.name).zip(cells.iter().copied()), out);
        };
        self.ground.is_none().then_some(write)
    }

    fn table(&self, page: &mut Page, key: &Key, columns: &[&Key], cells: &[Value]) {
        // Over another ground field, a column may hold both polynomials and infinity.
        let [open, _, close] = if self.ground.is_some() { L::MIXED } else { L::LIST };
        Self::key(page, key);
        page.out.put_within([open, L::LIST[1], close], cells.chunks(columns.len()), |row, out| {
            Self::row(columns.iter().map(|column| column.name).zip(row.iter().copied()), out);
        });
    }
}
