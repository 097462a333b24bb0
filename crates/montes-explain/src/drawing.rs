//! The layout of a polygon, on a screen or page as well as in the cells of a terminal.

use crate::document::Prose;
use crate::formula::width;

use crate::record::{Ordinate, Side, Step};

/// A position. The second coordinate grows downwards.
pub(crate) type Position = [f64; 2];

/// The measures of a medium, each as a width and a height.
pub(crate) struct Medium {
    /// The most that the polygon takes.
    extent: [f64; 2],
    /// The most that a unit takes.
    largest_unit: [f64; 2],
    /// The least unit at which lattice points are marked.
    least_unit: [f64; 2],
    pub(crate) character: [f64; 2],
    /// Between a mark or a line and a label.
    pub(crate) gap: [f64; 2],
    /// Whether positions must be whole numbers.
    in_cells: bool,
}

/// In pixels.
pub(crate) const PAGE: Medium = Medium {
    extent: [340., 210.],
    largest_unit: [110., 42.],
    least_unit: [11., 11.],
    character: [7.5, 15.],
    gap: [7., 7.],
    in_cells: false,
};

pub(crate) const TERMINAL: Medium = Medium {
    extent: [60., 18.],
    largest_unit: [12., 2.],
    least_unit: [2., 1.],
    character: [1., 1.],
    gap: [2., 0.5],
    in_cells: true,
};

/// Shapes to be painted in order, between the origin and `size`.
pub(crate) struct Drawing {
    pub(crate) size: Position,
    pub(crate) shapes: Vec<Shape>,
}

pub(crate) enum Shape {
    /// Where the lattice points that count lie.
    Region(Vec<Position>),
    Line(Position, Position, Stroke),
    Mark(Position, Mark),
    /// The position is at half the height of the text.
    Label(Position, Anchor, Prose),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Stroke {
    Axis,
    Side,
    /// A side whose upper end is not known, or is at infinity.
    OpenSide,
    /// The line above which lattice points count.
    Baseline,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Mark {
    /// On the horizontal axis.
    AbscissaTick,
    OrdinateTick,
    /// A lattice point that counts.
    Counted,
    OnPolygon,
    AbovePolygon,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Anchor {
    Start,
    Middle,
    End,
}

/// A drawing in the making.
pub(crate) struct Canvas {
    character: [f64; 2],
    pub(crate) shapes: Vec<Shape>,
    /// The opposite corners of each box that a label must keep out of.
    taken: Vec<[Position; 2]>,
}

struct Layout<'a> {
    step: &'a Step,
    medium: &'a Medium,
    /// The highest ordinate shown.
    top: i64,
    unit: [f64; 2],
    /// The position of `(0, top)`.
    corner: Position,
    canvas: Canvas,
}

impl Drawing {
    pub(crate) fn new(step: &Step, medium: &Medium) -> Drawing {
        let (top, (length, bottom)) = (highest(step), step.end());
        let unit = |axis: usize, units: f64| {
            let unit = (medium.extent[axis] / units).min(medium.largest_unit[axis]);
            if medium.in_cells && unit >= 1. { unit.floor() } else { unit }
        };
        let unit = [unit(0, length as f64), unit(1, (top - bottom) as f64)];
        let [letter, line] = medium.character;
        let corner = [(top.to_string().len() + 1) as f64 * letter + medium.gap[0], 2. * line];
        let mut layout = Layout { step, medium, top, unit, corner, canvas: Canvas::new(medium) };
        let marks_lattice = unit[0] >= medium.least_unit[0] && unit[1] >= medium.least_unit[1];
        layout.region();
        let axis = layout.axes();
        layout.sides();
        layout.marks(marks_lattice);
        layout.slopes();
        let legend = axis + (2.5 * line).floor();
        layout.legend(legend, marks_lattice);
        layout.canvas.finish(legend + line)
    }
}

/// The highest ordinate worth showing: points far above the polygon would flatten it.
fn highest(step: &Step) -> i64 {
    let (first, bottom) = (&step.sides[0], step.end().1);
    let vertex = if first.residual.is_some() {
        first.from.1
    } else {
        // Enough of an open side to see that it is steeper than the next.
        let drop = |side: &Side| (side.from.1 - side.to.1) / (side.to.0 - side.from.0) as i64;
        first.to.1 + (drop(&step.sides[1]) + 1).max((first.to.1 - bottom) / 3) + 1
    };
    let limit = vertex + ((vertex - bottom) / 3).max(2);
    let shown = |ordinate: &Ordinate| match *ordinate {
        Ordinate::Exact(y) if y <= limit => y,
        _ => vertex,
    };
    step.ordinates.iter().map(shown).fold(vertex, i64::max)
}

impl Layout<'_> {
    fn at(&self, x: usize, y: i64) -> Position {
        let exact =
            [self.corner[0] + x as f64 * self.unit[0], self.corner[1] + (self.top - y) as f64 * self.unit[1]];
        if self.medium.in_cells { exact.map(f64::round) } else { exact }
    }

    /// The ends of each side. An open one rises straight to the top.
    fn ends(&self) -> Vec<[Position; 2]> {
        let ends = self.step.sides.iter().map(|side| {
            let from = if side.residual.is_some() { side.from } else { (1, self.top) };
            [self.at(from.0, from.1), self.at(side.to.0, side.to.1)]
        });
        ends.collect()
    }

    fn region(&mut self) {
        let (ends, (length, bottom)) = (self.ends(), self.step.end());
        let start = usize::from(self.step.sides[0].residual.is_none());
        let foot = self.at(start, self.step.baseline(start));
        let vertices = ends[start..].iter().map(|ends| ends[0]);
        self.canvas.shapes.push(Shape::Region(vertices.chain([self.at(length, bottom), foot]).collect()));
        if self.step.cutting_slope > 0 || bottom > 0 {
            self.canvas.shapes.push(Shape::Line(foot, self.at(length, bottom), Stroke::Baseline));
        }
    }

    /// Draws the axes with the ticks that fit, those of vertices first, and gives the height of the
    /// horizontal one. That is at the ordinate 0, or else a little below the polygon.
    fn axes(&mut self) -> f64 {
        let (step, [letter, line], gap) = (self.step, self.medium.character, self.medium.gap);
        let (length, bottom) = step.end();
        let [right, low] = self.at(length, bottom);
        let (left, axis) = (self.corner[0], if bottom == 0 { low } else { low + line });
        let end = right + 3. * letter;
        self.canvas.shapes.push(Shape::Line([left, axis], [left, line], Stroke::Axis));
        self.canvas.shapes.push(Shape::Line([left, axis], [end, axis], Stroke::Axis));
        self.canvas.label([end + gap[0], axis], Anchor::Start, "i");
        let title = format!("v_{{{}}}", step.order());
        self.canvas.label([left, (line / 2.).floor()], Anchor::Middle, &title);

        let closed = step.sides.iter().filter(|side| side.residual.is_some());
        let vertices: Vec<_> = [step.end()].into_iter().chain(closed.map(|side| side.from)).collect();
        for x in
            vertices.iter().map(|vertex| vertex.0).chain(round_numbers(0, length as i64).map(|x| x as usize))
        {
            let across = self.at(x, bottom)[0];
            if self.canvas.label([across, axis + line], Anchor::Middle, &x.to_string()) {
                self.canvas.shapes.push(Shape::Mark([across, axis], Mark::AbscissaTick));
            }
        }
        for y in vertices.iter().map(|vertex| vertex.1).chain(round_numbers(bottom, self.top)) {
            let down = self.at(0, y)[1];
            if self.canvas.label([left - gap[0], down], Anchor::End, &y.to_string()) {
                self.canvas.shapes.push(Shape::Mark([left, down], Mark::OrdinateTick));
            }
        }
        axis
    }

    fn sides(&mut self) {
        for (side, [from, to]) in self.step.sides.iter().zip(self.ends()) {
            let stroke = if side.residual.is_some() { Stroke::Side } else { Stroke::OpenSide };
            self.canvas.shapes.push(Shape::Line(from, to, stroke));
        }
    }

    fn marks(&mut self, marks_lattice: bool) {
        let step = self.step;
        for (x, ordinates) in step.columns().filter(|_| marks_lattice) {
            ordinates.for_each(|y| self.canvas.shapes.push(Shape::Mark(self.at(x, y), Mark::Counted)));
        }
        let reach = self.medium.gap.map(|gap| gap * 0.6);
        for mark in [Mark::AbovePolygon, Mark::OnPolygon] {
            for (x, ordinate) in step.ordinates.iter().enumerate() {
                let Ordinate::Exact(y) = *ordinate else { continue };
                let is_shown =
                    if mark == Mark::OnPolygon { step.is_on_polygon(x) } else { self.stands_out(x, y) };
                if is_shown {
                    let [across, down] = self.at(x, y);
                    self.canvas.shapes.push(Shape::Mark([across, down], mark));
                    self.canvas
                        .taken
                        .push([[across - reach[0], down - reach[1]], [across + reach[0], down + reach[1]]]);
                }
            }
        }
    }

    /// Whether a point is in the picture, and far enough above the polygon to be seen to be.
    fn stands_out(&self, x: usize, y: i64) -> bool {
        let is_clear = |side: &Side| {
            let share = (side.to.0 - x) as f64 / (side.to.0 - side.from.0) as f64;
            let height = (y - side.to.1) as f64 - share * (side.from.1 - side.to.1) as f64;
            height * self.unit[1] >= 0.9 * self.medium.gap[1]
        };
        let is_crowded = self.unit[0] < self.medium.least_unit[0] / 2.;
        y <= self.top
            && !is_crowded
            && self.step.sides.iter().find(|side| x <= side.to.0).is_some_and(is_clear)
    }

    /// Puts each slope up and right of its side, where a convex polygon cannot cross it, at the first
    /// place that is free.
    fn slopes(&mut self) {
        let (gap, line) = (self.medium.gap, self.medium.character[1]);
        for (side, [from, to]) in self.step.sides.iter().zip(self.ends()) {
            let slope = match (&side.residual, self.step.ordinates[0]) {
                (Some(_), _) => side.slope().to_string(),
                (None, Ordinate::Infinite) => "-∞".into(),
                (None, _) => format!("≤ {}", side.slope()),
            };
            'search: for distance in 1..=6 {
                for share in [0.5, 0.4, 0.6, 0.3, 0.7] {
                    let [across, down] = [0, 1].map(|axis| from[axis] + share * (to[axis] - from[axis]));
                    let away = f64::from(distance);
                    let place = [across + gap[0] * away, down - line / 2. - gap[1] * (away - 0.5)];
                    let place = if self.medium.in_cells { place.map(f64::round) } else { place };
                    if place[1] >= line && self.canvas.label(place, Anchor::Start, &slope) {
                        break 'search;
                    }
                }
            }
        }
    }

    fn legend(&mut self, down: f64, marks_lattice: bool) {
        let (count, [letter, line], left) = (self.step.lattice_points, self.medium.character, self.corner[0]);
        let mut text = format!("{count} lattice point{} counted", if count == 1 { "" } else { "s" });
        let mut start = left;
        if marks_lattice && count > 0 {
            self.canvas.shapes.push(Shape::Mark([left, down], Mark::Counted));
            start += 2. * letter;
        } else if count > 0 {
            text += ", too close to mark";
        }
        self.canvas.taken.push([[start, down], [start + text.len() as f64 * letter * 0.9, down + line]]);
        self.canvas.shapes.push(Shape::Label([start, down], Anchor::Start, text));
    }
}

impl Canvas {
    pub(crate) fn new(medium: &Medium) -> Canvas {
        Canvas { character: medium.character, shapes: Vec::new(), taken: Vec::new() }
    }

    /// The drawing of this height, just wide enough for its labels.
    pub(crate) fn finish(self, height: f64) -> Drawing {
        let right = self.taken.iter().map(|corners| corners[1][0]).fold(0., f64::max);
        Drawing { size: [right + self.character[0], height], shapes: self.shapes }
    }

    /// Adds a formula unless it would overlap something, and says whether it did.
    pub(crate) fn label(&mut self, at: Position, anchor: Anchor, formula: &str) -> bool {
        let [letter, line] = self.character;
        let length = width(formula) as f64 * letter;
        let left = match anchor {
            Anchor::Start => at[0],
            Anchor::Middle => at[0] - length / 2.,
            Anchor::End => at[0] - length,
        };
        let (low, high) =
            ([left - letter / 2., at[1] - line / 2.], [left + length + letter / 2., at[1] + line / 2.]);
        let overlaps = |other: &[Position; 2]| (0..2).all(|k| low[k] < other[1][k] && other[0][k] < high[k]);
        let is_free = !self.taken.iter().any(overlaps);
        if is_free {
            self.taken.push([low, high]);
            self.shapes.push(Shape::Label(at, anchor, format!("${formula}$")));
        }
        is_free
    }
}

/// The multiples between `low` and `high` of the least of 1, 2, 5, 10, 20, … that has at most 13.
pub(crate) fn round_numbers(low: i64, high: i64) -> impl Iterator<Item = i64> {
    let mut spacings = (0..18).flat_map(|k| [1, 2, 5].map(|digit| digit * 10i64.pow(k)));
    let spacing = spacings.find(|spacing| (high - low) / spacing <= 12).unwrap_or(i64::MAX);
    (low / spacing..=high / spacing).map(move |k| k * spacing).filter(move |y| *y >= low)
}
