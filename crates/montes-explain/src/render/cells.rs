//! A drawing in the cells of a terminal. Lines are in Braille dots, which are 2 by 4 to a cell.

use crate::drawing::{Anchor, Drawing, Mark, Position, Shape, Stroke};
use crate::formula::plain;

const BRAILLE: u32 = 0x2800;

/// The bit of each dot of a Braille cell, by column and row.
const DOTS: [[u32; 4]; 2] = [[0x01, 0x02, 0x04, 0x40], [0x08, 0x10, 0x20, 0x80]];

#[derive(Default)]
struct Cells(Vec<Vec<char>>);

/// The lines of `drawing`.
pub(super) fn lines(drawing: &Drawing) -> Vec<String> {
    let mut cells = Cells::default();
    for shape in &drawing.shapes {
        match *shape {
            Shape::Region(_) => {}
            Shape::Line(from, to, Stroke::Axis) => cells.axis(from, to),
            Shape::Line(from, to, Stroke::Side) => cells.dotted(from, to, 1),
            Shape::Line(from, to, Stroke::OpenSide) => cells.dotted(from, to, 2),
            Shape::Line(from, to, Stroke::Baseline) => cells.dotted(from, to, 4),
            Shape::Mark(at, mark) => {
                let cell = cells.at(at);
                *cell = match (mark, *cell) {
                    (Mark::AbscissaTick | Mark::OrdinateTick, '└' | '┼') => '┼',
                    (Mark::AbscissaTick, _) => '┬',
                    (Mark::OrdinateTick, _) => '┤',
                    (Mark::Counted, _) => '×',
                    (Mark::OnPolygon, '×') => '⊗',
                    (Mark::OnPolygon, _) => '●',
                    (Mark::AbovePolygon, _) => '○',
                };
            }
            Shape::Label([across, down], anchor, ref prose) => {
                let text: Vec<char> = plain(prose).trim().chars().collect();
                let before = match anchor {
                    Anchor::Start => 0,
                    Anchor::Middle => (text.len() - 1) / 2,
                    Anchor::End => text.len() - 1,
                };
                for (offset, character) in text.into_iter().enumerate() {
                    *cells.at([across + offset as f64 - before as f64, down]) = character;
                }
            }
        }
    }
    cells.0.iter().map(|row| row.iter().collect()).collect()
}

impl Cells {
    /// The cell nearest to a position.
    fn at(&mut self, position: Position) -> &mut char {
        let [column, row] = position.map(|coordinate| (coordinate + 0.5) as usize);
        self.0.resize(self.0.len().max(row + 1), Vec::new());
        let row = &mut self.0[row];
        row.resize(row.len().max(column + 1), ' ');
        &mut row[column]
    }

    /// From the corner of the axes, up or to the right.
    fn axis(&mut self, corner: Position, end: Position) {
        (end[1] as usize..corner[1] as usize).for_each(|row| *self.at([corner[0], row as f64]) = '│');
        (corner[0] as usize..=end[0] as usize).for_each(|column| *self.at([column as f64, corner[1]]) = '─');
        *self.at(corner) = '└';
    }

    /// A line of one dot in every `period`, which leaves the axes as they are.
    fn dotted(&mut self, from: Position, to: Position, period: usize) {
        let count = (2. * (to[0] - from[0]).abs()).max(4. * (to[1] - from[1]).abs()).max(1.);
        for dot in (0..=count as usize).step_by(period) {
            let at = [0, 1].map(|axis| from[axis] + (to[axis] - from[axis]) * dot as f64 / count);
            let [across, down] = at.map(|coordinate| (coordinate + 0.5).fract());
            let (bit, cell) = (DOTS[(2. * across) as usize][(4. * down) as usize], self.at(at));
            let dots = if *cell == ' ' { BRAILLE } else { u32::from(*cell) };
            if dots & !0xff == BRAILLE {
                *cell = char::from_u32(dots | bit).unwrap_or(*cell);
            }
        }
    }
}
