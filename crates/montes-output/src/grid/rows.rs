//! Records as rows. The columns are fixed before the first row, so rows can be written as they come.

use montes::Integer;

use crate::syntax::{Page, Syntax};
use crate::{Key, Outline, Value};

pub(crate) struct Column {
    pub key: &'static Key,
    /// The name of the family's parameter that the column holds.
    pub parameter: Option<String>,
    /// Whether the column is likely to stay empty.
    pub vacant: bool,
}

/// How rows and cells are spelled.
pub(crate) trait Cells: Send + Sync {
    /// Whether every key has a column, or only those with a width.
    const EVERY_KEY: bool;

    fn header(&self, columns: &[Column], out: &mut Vec<u8>);
    fn footer(&self, _out: &mut Vec<u8>) {}
    /// The cell of column `index`, which holds any number of values.
    fn cell(&self, index: usize, column: &Column, values: &[Value], out: &mut Vec<u8>);
    /// An entry that has no column, after the cells of the row.
    fn remark(&self, _columns: usize, _key: &Key, _value: Value, _out: &mut Vec<u8>) {}
    fn end_row(&self, out: &mut Vec<u8>);
    /// A value of a cell whose values come one by one, inside quotes. Only CSV has such cells.
    fn item(&self, _index: usize, _value: Value, _out: &mut Vec<u8>) {}
}

/// The position of a page is the number of cells written.
pub(crate) struct Grid<C> {
    cells: C,
    columns: Vec<Column>,
}

impl<C: Cells> Grid<C> {
    pub fn new(cells: C, outline: &Outline) -> Grid<C> {
        let plain = |key| Column { key, parameter: None, vacant: false };
        let mut columns = Vec::new();
        columns.extend(outline.labelled.map(|labelled| Column { vacant: !labelled, ..plain(&Key::LABEL) }));
        let parameter = |name: &String| Column { parameter: Some(name.clone()), ..plain(&Key::PARAMETERS) };
        columns.extend(outline.parameters.iter().map(parameter));
        let failure: &[&Key] = if outline.batch { &[&Key::LINE, &Key::INPUT, &Key::ERROR] } else { &[] };
        let keys = outline.keys.iter().chain(failure).filter(|key| C::EVERY_KEY || key.width > 0);
        columns.extend(keys.map(|&key| plain(key)));
        Grid { cells, columns }
    }

    fn fill_to(&self, page: &mut Page, end: usize) {
        for index in page.position..end {
            self.cells.cell(index, &self.columns[index], &[], page.out);
        }
        page.position = end;
    }

    /// Fills the next column of `key`, if there is one, and leaves the cells before it empty.
    fn put(&self, page: &mut Page, key: &Key, values: &[Value]) -> Option<()> {
        let index =
            (page.position..self.columns.len()).find(|&j| self.columns[j].key.heading == key.heading)?;
        self.fill_to(page, index);
        page.position += 1;
        self.cells.cell(index, &self.columns[index], values, page.out);
        Some(())
    }
}

impl<C: Cells> Syntax for Grid<C> {
    fn prologue(&self, out: &mut Vec<u8>) {
        self.cells.header(&self.columns, out);
    }

    fn epilogue(&self, out: &mut Vec<u8>) {
        self.cells.footer(out);
    }

    fn close(&self, page: &mut Page) {
        self.fill_to(page, self.columns.len());
        self.cells.end_row(page.out);
    }

    fn entry(&self, page: &mut Page, key: &Key, value: Value) {
        let is_remark = [Key::CONDITION.name, Key::LINE.name, Key::INPUT.name, Key::ERROR.name];
        if self.put(page, key, &[value]).is_none() && is_remark.contains(&key.name) {
            self.fill_to(page, self.columns.len());
            self.cells.remark(self.columns.len(), key, value, page.out);
        }
    }

    fn parameters(&self, page: &mut Page, _names: &[String], values: &[Integer]) {
        for value in values {
            self.put(page, &Key::PARAMETERS, &[Value::Integer(value)]);
        }
    }

    fn open_list(&self, page: &mut Page, key: &Key) {
        self.put(page, key, &[]).expect("the outline names every list");
        page.out.push(b'"');
    }

    fn item(&self, index: usize, value: Value, out: &mut Vec<u8>) {
        self.cells.item(index, value, out);
    }

    fn close_list(&self, page: &mut Page) {
        page.out.push(b'"');
    }

    /// Each column of the table becomes one cell.
    fn table(&self, page: &mut Page, _key: &Key, columns: &[&Key], cells: &[Value]) {
        for (j, column) in columns.iter().enumerate() {
            let values: Vec<Value> = cells.iter().skip(j).step_by(columns.len()).copied().collect();
            self.put(page, column, &values);
        }
    }
}
