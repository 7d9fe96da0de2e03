//! Edges as points. Each is sampled once, and the faces on both its sides share the points.

use crate::curve::{Curve, Form};
use crate::fault::Fault;
use crate::limits::MAX_EDGE_SEGMENTS;
use crate::spacing::{Quality, evenly, space};
use glam::DVec3;
use std::rc::Rc;

pub(crate) struct Edge {
    pub curve: Result<Rc<Curve>, Fault>,
    /// Its vertices, and whether it runs with the curve. Without them it is all of the curve.
    pub ends: Option<([DVec3; 2], bool)>,
    /// How often its chords have been halved, to keep them from crossing others.
    pub level: u8,
    pub samples: Option<Result<Samples, Fault>>,
}

pub(crate) struct Samples {
    pub points: Vec<DVec3>,
    /// For each chord, the point of the curve halfway along. Measures are corrected by them.
    pub middles: Vec<DVec3>,
    /// A circle's or a line's middles tell all about it.
    pub is_regular: bool,
    /// What is wrong with it, though it can be drawn.
    pub flaw: Option<Fault>,
}

/// How far a point is from the line through two others.
pub(crate) fn sag(a: DVec3, middle: DVec3, b: DVec3) -> f64 {
    (middle - a).reject_from_normalized((b - a).normalize_or_zero()).length()
}

fn way(curve: &Curve, [start, end]: [DVec3; 2], is_forward: bool) -> [f64; 2] {
    let [first, last] = if is_forward { [0, 1] } else { [1, 0] };
    if start == end && curve.domain.is_bounded() && !curve.domain.is_periodic {
        // Either the curve closes less well than its vertex says, or the edge has no length.
        let [from, to] = [curve.domain.range[first], curve.domain.range[last]];
        let gap = curve.point(from).distance(start).max(curve.point(to).distance(start));
        if gap < 0.1 * curve.point((from + to) / 2.0).distance(start) {
            return [from, to];
        }
    }
    let from = curve.parameter_near(start, first);
    curve.way([from, if start == end { from } else { curve.parameter_near(end, last) }], is_forward)
}

/// Halves the steps whose middles show that the estimate was too kind.
fn corrected(curve: &Curve, steps: Vec<f64>, quality: Quality) -> Vec<f64> {
    let (mut done, mut waiting) = (vec![steps[0]], Vec::from_iter(steps[1..].iter().rev().map(|&t| (t, 0))));
    let mut start = curve.point(steps[0]);
    while let Some((t, depth)) = waiting.pop() {
        let (half, end) = ((done[done.len() - 1] + t) / 2.0, curve.point(t));
        let allowed = (start.distance(end) * quality.turn / 8.0).max(quality.noise()).min(quality.sag);
        let has_room = depth < 5 && done.len() + waiting.len() < MAX_EDGE_SEGMENTS;
        if has_room && sag(start, curve.point(half), end) > 1.5 * allowed {
            waiting.extend([(t, depth + 1), (half, depth + 1)]);
        } else {
            done.push(t);
            start = end;
        }
    }
    done
}

/// The point of the curve that is as far from one end of the chord as from the other.
fn middle(curve: &Curve, [from, to]: [f64; 2], [a, b]: [DVec3; 2]) -> DVec3 {
    let (mut t, chord) = ((from + to) / 2.0, b - a);
    let (mut point, mut slope) = curve.at(t);
    for _ in 0..3 {
        let off = (a.midpoint(b) - point).dot(chord);
        let next = t + off / slope.dot(chord);
        if off.abs() <= 1e-3 * chord.length_squared() || !(0.0..1.0).contains(&((next - from) / (to - from))) {
            break;
        }
        (t, (point, slope)) = (next, curve.at(next));
    }
    point
}

impl Edge {
    pub fn sample(&mut self, quality: Quality) {
        if self.samples.is_none() {
            self.samples = Some(self.curve.clone().and_then(|curve| self.sampled(&curve, quality)));
        }
    }

    /// A few of its points, to tell its size by.
    pub fn landmarks(&self) -> Option<[DVec3; 5]> {
        let curve = self.curve.as_ref().ok()?;
        if let (Form::Spline(_), Some(([start, end], _))) = (&curve.form, self.ends)
            && start.distance(end) > 0.2 * curve.point(curve.domain.share(0.5)).distance(start)
        {
            return Some([start, end, end, end, end]);
        }
        let [from, to] = self.ends.map_or(curve.domain.range, |(ends, is_forward)| way(curve, ends, is_forward));
        Some([0.0, 0.25, 0.5, 0.75, 1.0].map(|share| curve.point(from + (to - from) * share)))
    }

    pub fn samples(&self) -> Option<&Samples> {
        self.samples.as_ref()?.as_ref().ok()
    }

    fn sampled(&self, curve: &Curve, asked: Quality) -> Result<Samples, Fault> {
        let quality = asked.finer(self.level);
        if let (Form::Line(..), Some((ends, _))) = (&curve.form, self.ends) {
            let mut points: Vec<DVec3> =
                evenly([0.0, 1.0], 1 << self.level).iter().map(|&t| ends[0].lerp(ends[1], t)).collect();
            points[1 << self.level] = ends[1];
            let middles = points.windows(2).map(|pair| pair[0].midpoint(pair[1])).collect();
            return Ok(Samples { points, middles, is_regular: true, flaw: None });
        }
        let [from, to] = self.ends.map_or(curve.domain.range, |(ends, is_forward)| way(curve, ends, is_forward));
        if !(to - from).is_finite() {
            return Err(Fault::Unbounded);
        }
        let is_regular = matches!(curve.form, Form::Ellipse(_, radii) if radii.x == radii.y);
        let steps = match curve.form {
            Form::Ellipse(_, radii) if is_regular => {
                evenly([from, to], quality.chords(radii.x, to - from).min(MAX_EDGE_SEGMENTS))
            }
            _ if from == to => vec![from, to],
            _ => {
                let probe = |_, t| {
                    let (point, slope) = curve.at(t);
                    [point, slope.normalize_or_zero(), DVec3::ZERO]
                };
                let mut steps =
                    space(&curve.domain, [from.min(to), from.max(to)], quality, MAX_EDGE_SEGMENTS, 1, &probe);
                // A ring needs three corners, however small it is.
                let is_ring = curve.domain.is_periodic && (to - from).abs() > 0.6 * curve.domain.period();
                while steps.len() <= (1 << self.level).max(3 * usize::from(is_ring)) {
                    steps =
                        steps.windows(2).flat_map(|it| [it[0], (it[0] + it[1]) / 2.0]).chain([from.max(to)]).collect();
                }
                if from > to {
                    steps.reverse();
                }
                corrected(curve, steps, quality)
            }
        };
        let mut points: Vec<DVec3> = steps.iter().map(|&t| curve.point(t)).collect();
        let halfway = |(steps, points): (&[f64], &[DVec3])| middle(curve, [steps[0], steps[1]], [points[0], points[1]]);
        let mut middles: Vec<DVec3> = steps.windows(2).zip(points.windows(2)).map(halfway).collect();
        let (last, mut flaw) = (points.len() - 1, (steps.len() > MAX_EDGE_SEGMENTS).then_some(Fault::Coarse));
        if let Some((ends, _)) = self.ends {
            let length: f64 = points.windows(2).map(|pair| pair[0].distance(pair[1])).sum();
            for (end, point, middle) in [(ends[0], 0, 0), (ends[1], last, last - 1)] {
                let shift = end - std::mem::replace(&mut points[point], end);
                middles[middle] += shift / 2.0;
                if shift.length() > asked.slack(5.0 * length) {
                    flaw = Some(Fault::OffCurve);
                }
            }
        } else if curve.domain.is_periodic {
            points[last] = points[0];
        }
        let is_sound = points.iter().chain(&middles).all(|point| point.abs().cmplt(DVec3::splat(1e15)).all());
        if is_sound { Ok(Samples { points, middles, is_regular, flaw }) } else { Err(Fault::Degenerate) }
    }
}
