//! Turns an annotation's curves and tessellations into line segments and triangles.

use super::super::frame::{self, Units};
use super::super::problem::{Read, Stop, follow, number};
use super::space::Space;
use crate::graph::{Instance, Value, attr, entity};
use crate::shape::body::is_false;
use glam::{DAffine3, DVec3};
use rustc_hash::FxHashSet;
use std::f64::consts::TAU;

const CHORDS_IN_A_CIRCLE: u32 = 48;

/// The product of two complex numbers.
fn turned(point: DVec3, by: DVec3) -> DVec3 {
    DVec3::new(point.x * by.x - point.y * by.y, point.x * by.y + point.y * by.x, 0.0)
}

/// The cosine and the sine, by doubling a tiny angle. The library's would add five kilobytes to the download.
#[inline(never)]
fn at_angle(angle: f64) -> DVec3 {
    let tiny = (angle - (angle / TAU).floor() * TAU) / 65536.0;
    (0..16).fold(DVec3::new(1.0 - tiny * tiny / 2.0, tiny, 0.0), |point, _| turned(point, point))
}

pub(super) struct Pen {
    units: Units,
    matrix: DAffine3,
    /// Six numbers a segment.
    pub lines: Vec<f32>,
    /// Nine numbers a triangle.
    pub triangles: Vec<f32>,
    /// How many more points may be read or drawn.
    pub points_left: usize,
    /// The last list of coordinates that was read, which many strips may share.
    list: (Option<(u32, Units)>, Vec<DVec3>),
}

impl Pen {
    pub fn new(points_left: usize) -> Self {
        let (lines, triangles, list) = (Vec::new(), Vec::new(), (None, Vec::new()));
        Self { units: Units::PLAIN, matrix: DAffine3::IDENTITY, lines, triangles, points_left, list }
    }

    #[inline(never)]
    fn spend(&mut self, item: &Instance, points: usize) -> Read<()> {
        self.points_left = self.points_left.saturating_sub(points);
        if self.points_left == 0 { Err(Stop::broken(item, "size")) } else { Ok(()) }
    }

    /// A segment or a triangle.
    #[inline(never)]
    fn put(&mut self, corners: &[DVec3]) {
        let numbers = if corners.len() == 2 { &mut self.lines } else { &mut self.triangles };
        for &corner in corners {
            let DVec3 { x, y, z } = self.matrix.transform_point3(corner);
            numbers.extend_from_slice(&[x as f32, y as f32, z as f32]);
        }
    }

    #[inline(never)]
    fn strip(&mut self, item: &Instance, points: &[DVec3]) -> Read<()> {
        self.spend(item, points.len())?;
        points.windows(2).for_each(|ends| self.put(ends));
        Ok(())
    }

    /// The points that a list of indices picks: from `among`, or else from the list of coordinates.
    #[inline(never)]
    fn pick(&mut self, item: &Instance, indices: Value, among: &[DVec3]) -> Read<Vec<DVec3>> {
        self.spend(item, indices.nodes.len())?;
        let (among, mut found) = (if among.is_empty() { &self.list.1 } else { among }, Vec::new());
        for index in indices.members() {
            let point = index.integer().and_then(|index| among.get(usize::try_from(index).ok()?.checked_sub(1)?));
            found.push(*point.ok_or_else(|| Stop::broken(item, "index"))?);
        }
        Ok(found)
    }

    fn tessellation(&mut self, item: &Instance) -> Read<()> {
        let (list, positions) = (follow(item, attr!(_.coordinates))?, attr!(coordinates_list.position_coords));
        if self.list.0 != Some((list.record, self.units)) {
            self.list = (None, Vec::new());
            for value in list.get(positions).members() {
                self.spend(item, 1)?;
                self.list.1.push(frame::triple(&list, positions, value)? * self.units.length);
            }
            self.list.0 = Some((list.record, self.units));
        }

        for strip in item.get(attr!(tessellated_curve_set.line_strips)).members() {
            let points = self.pick(item, strip, &[])?;
            self.strip(item, &points)?;
        }
        let used = self.pick(item, item.get(attr!(_.pnindex)), &[])?;
        for (runs, is_fan) in
            [(attr!(_.triangles), false), (attr!(_.triangle_strips), false), (attr!(_.triangle_fans), true)]
        {
            for run in item.get(runs).members() {
                let run = self.pick(item, run, &used)?;
                for last in 2..run.len() {
                    self.put(&[run[if is_fan { 0 } else { last - 2 }], run[last - 1], run[last]]);
                }
            }
        }
        Ok(())
    }

    /// A line, a circle or an ellipse, trimmed or whole.
    fn curve(&mut self, item: &Instance) -> Read<()> {
        let basis = item.follow(attr!(trimmed_curve.basis_curve)).unwrap_or_else(|| item.clone());
        let is_line = basis.is_a(entity!(line));
        let place = if is_line {
            let vector = follow(&basis, attr!(line.dir))?;
            let step = frame::direction(&follow(&vector, attr!(vector.orientation))?)?;
            let length = number(&vector, attr!(vector.magnitude))? * self.units.length;
            let start = frame::point(&follow(&basis, attr!(line.pnt))?, self.units)?;
            DAffine3::from_cols(step * length, DVec3::ZERO, DVec3::ZERO, start)
        } else {
            let [x, y] = [attr!(circle.radius | ellipse.semi_axis_1), attr!(circle.radius | ellipse.semi_axis_2)];
            let mut place = frame::frame(&follow(&basis, attr!(conic.position))?, self.units)?;
            place.x_axis *= number(&basis, x)? * self.units.length;
            place.y_axis *= number(&basis, y)? * self.units.length;
            place
        };
        // In the coordinates in which the curve is the x axis, or the circle of radius one.
        let mut ends = [DVec3::X; 2];
        for (end, trim) in ends.iter_mut().zip([attr!(trimmed_curve.trim_1), attr!(trimmed_curve.trim_2)]) {
            if let Some(point) = item.get(trim).targets().next() {
                let offset = frame::point(&point, self.units)? - place.translation;
                let along = |axis: DVec3| offset.dot(axis) / axis.length_squared().max(f64::MIN_POSITIVE);
                *end = DVec3::new(along(place.x_axis), along(place.y_axis), 0.0);
            } else if let Some(parameter) = item.get(trim).members().find_map(Value::number) {
                *end = if is_line { DVec3::X * parameter } else { at_angle(parameter * self.units.angle) };
            } else if is_line || item.has(trim) {
                return Err(Stop::unsupported(item));
            }
        }
        if !is_line && is_false(item.get(attr!(trimmed_curve.sense_agreement))) {
            ends.swap(0, 1);
        }
        let ([mut at, end], step) = (ends, at_angle(TAU / f64::from(CHORDS_IN_A_CIRCLE)));
        let mut points = vec![at];
        for _ in 1..if is_line { 0 } else { CHORDS_IN_A_CIRCLE } {
            if at.cross(end).z > 1e-6 && at.dot(end) > step.x - 1e-6 {
                break;
            }
            at = turned(at, step);
            points.push(at);
        }
        points.push(end);
        self.within(&place);
        self.strip(item, &points)
    }

    #[inline(never)]
    fn within(&mut self, place: &DAffine3) {
        self.matrix *= *place;
    }

    /// Draws what is geometry itself, and returns the records of what it holds.
    fn item(&mut self, item: &Instance) -> Read<Vec<u32>> {
        let holds = attr!(
            draughting_callout.contents
                | styled_item.item
                | tessellated_geometric_set.children
                | geometric_set.elements
                | annotation_fill_area.boundaries
                | composite_curve.segments
                | composite_curve_segment.parent_curve
        );
        let mut inner = Vec::new();
        self.spend(item, item.tape().nodes.len() / 4 + 1)?;
        if let Some(location) = item.follow(attr!(repositioned_tessellated_item.location)) {
            self.within(&frame::frame(&location, self.units)?);
        }
        if item.is_a(entity!(point | placement | annotation_placeholder_occurrence)) {
            // These have nothing to show.
        } else if item.has(holds) {
            for id in item.get(holds).ids() {
                inner.push(item.graph.record_of(id).ok_or_else(|| Stop::missing(id))?);
            }
        } else if item.is_a(entity!(tessellated_item)) {
            self.tessellation(item)?;
        } else if item.is_a(entity!(polyline)) {
            let mut points = Vec::new();
            for id in item.get(attr!(polyline.points)).ids() {
                points.push(frame::point(&item.graph.find(id).ok_or_else(|| Stop::missing(id))?, self.units)?);
            }
            self.strip(item, &points)?;
        } else {
            self.curve(item)?;
        }
        Ok(inner)
    }

    /// Whether all of it could be drawn.
    pub fn draw(&mut self, annotation: &Instance, space: &Space) -> bool {
        let (mut waiting, mut seen) = (vec![(annotation.record, space.matrix)], FxHashSet::default());
        let mut is_complete = true;
        self.units = space.units;
        while let Some((record, matrix)) = waiting.pop() {
            self.matrix = matrix;
            let Ok(inner) = self.item(&annotation.graph.at(record)) else {
                is_complete = false;
                continue;
            };
            // A letter may be drawn in several places, but what holds others is followed once, which ends any loop.
            if inner.is_empty() || seen.insert(record) {
                inner.iter().rev().for_each(|&inner| waiting.push((inner, self.matrix)));
            }
        }
        is_complete
    }
}
