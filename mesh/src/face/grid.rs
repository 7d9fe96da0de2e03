//! The plane in which a curved face is triangulated. One unit in it is one step of the grid, however the surface's own
//! parameters are stretched. So a triangle that is well shaped there is long only where the surface is straight.

use super::outline::{Link, Node, Ring};
use crate::limits::MAX_INNER_POINTS;
use crate::spacing::Quality;
use crate::surface::{Form, Surface};
use glam::DVec2;

pub(super) struct Grid {
    /// The values of u, and of v.
    lines: [Vec<f64>; 2],
    /// Whether it has fewer lines than the quality asks for.
    pub is_coarse: bool,
}

impl Grid {
    /// `None` for a box without area.
    pub fn new(surface: &Surface, bounds: [DVec2; 2], quality: Quality) -> Option<Self> {
        const MOST_LINES: usize = 8000;
        (bounds[1] - bounds[0]).to_array().iter().all(|size| size.is_normal()).then_some(())?;
        let mut lines = [0, 1].map(|axis| surface.lines(axis, bounds, quality, MOST_LINES));
        let excess = (lines[0].len() * lines[1].len()) as f64 / (4 * MAX_INNER_POINTS) as f64;
        if excess > 1.0 {
            lines = [0, 1].map(|axis| {
                surface.lines(axis, bounds, quality, (lines[axis].len() as f64 / excess.sqrt()) as usize + 1)
            });
        }
        lines.iter_mut().for_each(|lines| {
            lines.dedup_by(|next, last| (*next).partial_cmp(last) != Some(std::cmp::Ordering::Greater))
        });
        // Triangles follow a pointed tip less well than their size says, so the last ones are made short.
        for pole in surface.poles.iter().filter(|_| !matches!(surface.form, Form::Sphere(..))) {
            let lines = &mut lines[1 - pole.free];
            if let Some(at) = lines.iter().position(|&line| line == pole.level).filter(|_| lines.len() > 1) {
                let next = if at == 0 { 1 } else { at - 1 };
                lines.insert(at.max(next), pole.level + (lines[next] - pole.level) / 4.0);
            }
        }
        let is_coarse = excess > 1.0 || lines.iter().any(|lines| lines.len() > MOST_LINES);
        lines.iter().all(|lines| lines.len() > 1).then_some(Self { lines, is_coarse })
    }

    pub fn place(&self, uv: DVec2) -> DVec2 {
        DVec2::from([0, 1].map(|axis| {
            let lines = &self.lines[axis];
            let cell = lines[1..lines.len() - 1].partition_point(|&line| line <= uv[axis]);
            cell as f64 + (uv[axis] - lines[cell]) / (lines[cell + 1] - lines[cell])
        }))
    }

    /// Divides the polygon's own lines where they cross the grid.
    pub fn divide(&self, surface: &Surface, polygon: &mut Ring) {
        let mut nodes = Vec::with_capacity(polygon.nodes.len());
        for (node, [from, to]) in polygon.nodes.iter().zip(polygon.sides()) {
            nodes.push(*node);
            let Link::Along(axis) = node.link else { continue };
            let (start, ends) = (nodes.len(), [self.place(from)[axis], self.place(to)[axis]]);
            let crossed = (ends[0].min(ends[1]) + 0.3).ceil() as usize..(ends[0].max(ends[1]) - 0.3).ceil() as usize;
            for &line in self.lines[axis].get(crossed).unwrap_or_default() {
                let uv = from + (to - from) * ((line - from[axis]) / (to - from)[axis]);
                nodes.push(if node.free == Some(axis) {
                    Node { uv, ..*node }
                } else {
                    Node::on(surface, uv, node.link)
                });
            }
            if ends[0] > ends[1] {
                nodes[start..].reverse();
            }
        }
        polygon.nodes = nodes;
    }

    /// The crossings of the grid that the sides enclose, and that are not close to any.
    pub fn inner_points(&self, sides: &[[DVec2; 2]]) -> Vec<DVec2> {
        const CLEARANCE: f64 = 0.35;
        let [columns, rows] = self.lines.each_ref().map(Vec::len);
        if columns < 3 || rows < 3 {
            return Vec::new();
        }
        // Bit 0: a side crosses the row just left of this point. Bit 1: a side is close.
        let mut marks = vec![0_u8; columns * rows];
        for &[a, b] in sides {
            let (low, high, way) = (a.min(b), a.max(b), b - a);
            for row in (low.y - CLEARANCE).ceil() as usize..((high.y + CLEARANCE) as usize + 1).min(rows) {
                let (y, marks) = (row as f64, &mut marks[row * columns..][..columns]);
                let x_at = |y: f64| if way.y == 0.0 { f64::NAN } else { a.x + way.x * (y - a.y) / way.y };
                if (a.y > y) != (b.y > y) {
                    marks[((x_at(y) + 1.0) as usize).min(columns - 1)] ^= 1;
                }
                let [one, other] = [x_at(y - CLEARANCE), x_at(y + CLEARANCE)];
                let near = [one.min(other).max(low.x) - CLEARANCE, one.max(other).min(high.x) + CLEARANCE];
                marks.iter_mut().take(near[1] as usize + 1).skip(near[0].ceil() as usize).for_each(|mark| *mark |= 2);
            }
        }
        let mut points = Vec::new();
        for row in 1..rows - 1 {
            let mut is_inside = false;
            for (column, mark) in marks[row * columns..][..columns - 1].iter().enumerate() {
                is_inside ^= mark & 1 == 1;
                if is_inside && mark & 2 == 0 && column > 0 {
                    points.push(DVec2::new(self.lines[0][column], self.lines[1][row]));
                }
            }
        }
        points
    }
}
