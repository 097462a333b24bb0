//! Tables of many fields that people read, in text and in LaTeX.

use super::rows::{Cells, Column};
use crate::latex::{self, Latex};
use crate::syntax::{Put, pad, width};
use crate::text::Plain;
use crate::{Key, Value};

impl Column {
    fn width(&self) -> usize {
        match &self.parameter {
            Some(name) => width(name.as_bytes()).max(6),
            None if self.vacant => 0,
            None => self.key.width,
        }
    }

    fn is_numeric(&self) -> bool {
        self.key.numeric || self.parameter.is_some()
    }
}

/// Columns of fixed width. A longer value pushes the rest of its row to the right.
pub(crate) struct Aligned(pub Plain);

impl Cells for Aligned {
    const EVERY_KEY: bool = false;

    fn header(&self, columns: &[Column], out: &mut Vec<u8>) {
        for (index, column) in columns.iter().enumerate().filter(|(_, column)| !column.vacant) {
            let title = column.parameter.as_deref().unwrap_or(column.key.title);
            self.cell(index, column, &[Value::Text(title)], out);
        }
        self.end_row(out);
    }

    fn cell(&self, _index: usize, column: &Column, values: &[Value], out: &mut Vec<u8>) {
        if column.vacant && values.is_empty() {
            return;
        }
        let start = out.len();
        out.put_joined(values, ", ", |&value, out| self.0.value(value, out));
        let gap = column.width().saturating_sub(width(&out[start..]));
        pad(gap, out);
        if column.is_numeric() {
            out[start..].rotate_right(gap);
        }
        out.put("  ");
    }

    fn remark(&self, _columns: usize, key: &Key, value: Value, out: &mut Vec<u8>) {
        trim_end(out);
        out.put(if matches!(out.last(), None | Some(b'\n')) { "" } else { "  " });
        out.put(key.title);
        out.put(": ");
        self.0.value(value, out);
    }

    fn end_row(&self, out: &mut Vec<u8>) {
        trim_end(out);
        out.put("\n");
    }
}

fn trim_end(out: &mut Vec<u8>) {
    while out.pop_if(|last| *last == b' ').is_some() {}
}

/// A `longtable` as wide as the page.
pub(crate) struct LongTable;

impl Cells for LongTable {
    const EVERY_KEY: bool = false;

    fn header(&self, columns: &[Column], out: &mut Vec<u8>) {
        let total: usize = columns.iter().map(|column| column.width() + 3).sum();
        out.put(latex::PREAMBLE);
        out.put("\\begin{longtable}{\n");
        for column in columns {
            let ragged = if column.is_numeric() { "left" } else { "right" };
            let share = column.width() as f64 / total as f64;
            out.put(&format!("  >{{\\ragged{ragged}\\arraybackslash}}p{{{share:.3}\\linewidth}}\n"));
        }
        out.put("}\n");
        out.put_joined(columns, " & ", |column, out| match &column.parameter {
            Some(name) => latex::put_parameter(name, out),
            None => out.put(if column.vacant { "" } else { column.key.latex_title() }),
        });
        out.put(" \\\\ \\hline\\endhead\n");
    }

    fn footer(&self, out: &mut Vec<u8>) {
        out.put("\\end{longtable}\n");
        out.put(latex::END);
    }

    fn cell(&self, index: usize, column: &Column, values: &[Value], out: &mut Vec<u8>) {
        out.put(if index > 0 { " & " } else { "" });
        out.put_joined(values, ", ", |&value, out| Latex::in_column(column.width()).value(value, out));
    }

    fn remark(&self, columns: usize, key: &Key, value: Value, out: &mut Vec<u8>) {
        out.put(&format!(
            " \\\\\n\\multicolumn{{{columns}}}{{p{{0.9\\linewidth}}}}{{\\raggedright\\quad\\textbf{{"
        ));
        out.put(key.latex_title());
        out.put(":} ");
        latex::WIDE.value(value, out);
        out.put("}");
    }

    fn end_row(&self, out: &mut Vec<u8>) {
        out.put(" \\\\\n");
    }
}
