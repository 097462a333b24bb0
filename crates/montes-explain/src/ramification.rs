//! The ramification polygons of the completions of a polynomial.

use montes_arith::Rational;

use crate::drawing::{Anchor, Canvas, Drawing, Mark, PAGE, Position, Shape, Stroke, round_numbers};
use crate::render::svg::{Panel, panels};

/// The most that a polygon takes, and the most that a unit takes, in pixels.
const EXTENT: [f64; 2] = [440., 240.];
const LARGEST_UNIT: [f64; 2] = [110., 60.];

/// The ramification polygon of one field.
pub struct RamificationPolygon {
    /// Two short lines of plain text.
    pub caption: [String; 2],
    /// From (−e, 0) up to the abscissa −1.
    pub vertices: Vec<(i64, u64)>,
}

/// One picture of these polygons. The `title` and the `label` are plain text.
pub fn ramification_svg(title: &str, label: Option<&str>, polygons: Vec<RamificationPolygon>) -> String {
    let panel = |polygon: RamificationPolygon| Panel {
        drawing: drawing(&polygon.vertices),
        caption: polygon.caption,
    };
    panels(title, label, polygons.into_iter().map(panel), &[])
}

fn drawing(vertices: &[(i64, u64)]) -> Drawing {
    let ([letter, line], gap) = (PAGE.character, PAGE.gap);
    let (left, top) = (vertices[0].0, vertices[vertices.len() - 1].1);
    let unit = [-left as f64, top.max(1) as f64];
    let unit = [0, 1].map(|axis| (EXTENT[axis] / unit[axis]).min(LARGEST_UNIT[axis]));
    let origin = [4. * letter - left as f64 * unit[0], 2.5 * line + top as f64 * unit[1]];
    let at = |(x, y): (i64, u64)| [origin[0] + x as f64 * unit[0], origin[1] - y as f64 * unit[1]];
    let corners: Vec<Position> = vertices.iter().copied().map(at).collect();
    let mut canvas = Canvas::new(&PAGE);
    canvas.shapes.push(Shape::Region([&corners[..], &[at((-1, 0))]].concat()));

    // The axes, with the ticks of the vertices first.
    canvas.shapes.push(Shape::Line(origin, [origin[0], 1.3 * line], Stroke::Axis));
    canvas.shapes.push(Shape::Line(origin, [letter, origin[1]], Stroke::Axis));
    canvas.label([origin[0], line / 2.], Anchor::Middle, "v(ρ_{i})");
    canvas.label([origin[0] + 3. * letter, origin[1] + line], Anchor::Start, "-i");
    for x in vertices.iter().map(|vertex| vertex.0).chain(round_numbers(0, -left).map(|x| -x)) {
        let tick = at((x, 0));
        if canvas.label([tick[0], tick[1] + line], Anchor::Middle, &x.to_string()) {
            canvas.shapes.push(Shape::Mark(tick, Mark::AbscissaTick));
        }
    }
    for y in
        vertices.iter().rev().map(|vertex| vertex.1).chain(round_numbers(0, top as i64).map(|y| y as u64))
    {
        let tick = at((0, y));
        if canvas.label([tick[0] + 1.5 * gap[0], tick[1]], Anchor::Start, &y.to_string()) {
            canvas.shapes.push(Shape::Mark([tick[0] + 4., tick[1]], Mark::OrdinateTick));
        }
    }

    // Each slope goes up and left of its side, where a convex polygon cannot cross it.
    for (side, ends) in vertices.windows(2).zip(corners.windows(2)) {
        canvas.shapes.push(Shape::Line(ends[0], ends[1], Stroke::Side));
        let slope = &Rational::from(side[1].1 - side[0].1) / &Rational::from(side[1].0 - side[0].0);
        let [across, down] = [0, 1].map(|axis| (ends[0][axis] + ends[1][axis]) / 2.);
        let place = |away: f64| [across - gap[0] * away, down - line / 2. - gap[1] * (away - 0.5)];
        (1..=6).any(|away| canvas.label(place(away.into()), Anchor::End, &slope.to_string()));
    }
    canvas.shapes.extend(corners.iter().map(|&corner| Shape::Mark(corner, Mark::OnPolygon)));
    canvas.finish(origin[1] + 2. * line)
}
