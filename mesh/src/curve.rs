//! Curves: the point at a parameter, and the parameter of a point.

use crate::fault::Fault;
use crate::limits::MAX_CURVE_PIECES;
use crate::spacing::{Domain, closest};
use crate::spline::SplineCurve;
use glam::{DAffine3, DVec2, DVec3};
use std::cell::OnceCell;
use std::rc::Rc;

/// The part of a curve from one parameter to another, which may be the lower.
#[derive(Clone)]
pub(crate) struct Stretch {
    pub curve: Rc<Curve>,
    pub ends: [f64; 2],
}

pub(crate) enum Form {
    Line(DVec3, DVec3),
    Ellipse(DAffine3, DVec2),
    Hyperbola(DAffine3, DVec2),
    Parabola(DAffine3, f64),
    Spline(SplineCurve),
    /// Each stretch takes up one unit of the parameter.
    Chain(Vec<Stretch>),
    /// Made from another curve, whose parameter it has.
    Derived(Rc<Curve>, Box<dyn Fn(f64) -> (DVec3, DVec3)>),
}

pub(crate) struct Curve {
    pub form: Form,
    pub domain: Domain,
    seeds: OnceCell<Vec<(f64, DVec3)>>,
}

fn chained(stretches: &[Stretch]) -> Result<Domain, Fault> {
    let (mut joints, mut probes) = (vec![(0.0, true)], 1);
    for (number, Stretch { curve, ends: [from, to] }) in stretches.iter().enumerate() {
        let mut own = curve.domain.joints_within(from.min(*to), from.max(*to));
        if from > to {
            own.reverse();
        }
        joints.extend(own[1..own.len() - 1].iter().map(|it| (number as f64 + (it.0 - from) / (to - from), it.1)));
        joints.push((number as f64 + 1.0, true));
        probes = probes.max(curve.domain.probes);
        if joints.len() > MAX_CURVE_PIECES {
            return Err(Fault::TooLarge);
        }
    }
    let is_sound = !stretches.is_empty() && stretches.iter().all(|it| (it.ends[1] - it.ends[0]).is_finite());
    let domain = Domain { range: [0.0, stretches.len() as f64], is_periodic: false, joints, probes };
    if is_sound { Ok(domain) } else { Err(Fault::Unbounded) }
}

pub(crate) fn spline_domain(knots: &crate::spline::Knots) -> Domain {
    let probes = if knots.degree == 1 { 1 } else { knots.degree + 1 };
    Domain { range: knots.range(), is_periodic: false, joints: knots.joints(), probes }
}

impl Curve {
    pub fn new(form: Form) -> Result<Self, Fault> {
        let domain = match &form {
            Form::Line(_, step) if step.length_squared().is_normal() => Domain::endless(1),
            Form::Ellipse(_, radii) if radii.min_element() >= 0.0 => Domain::circle(),
            Form::Hyperbola(_, radii) if radii.min_element() > 0.0 => Domain::endless(32),
            Form::Parabola(_, focus) if focus.is_normal() => Domain::endless(32),
            Form::Spline(spline) => spline_domain(&spline.knots),
            Form::Chain(stretches) => chained(stretches)?,
            Form::Derived(basis, _) => Domain { probes: basis.domain.probes.max(16), ..basis.domain.clone() },
            _ => return Err(Fault::Degenerate),
        };
        let mut curve = Self { form, domain, seeds: OnceCell::new() };
        if curve.domain.is_bounded() && !curve.domain.is_periodic {
            let [start, one, other, end] = [0.0, 0.3, 0.6, 1.0].map(|share| curve.point(curve.domain.share(share)));
            curve.domain.is_periodic = start.distance(end) < 1e-4 * start.distance(one).max(start.distance(other));
        }
        Ok(curve)
    }

    /// The point and the derivative.
    pub fn at(&self, t: f64) -> (DVec3, DVec3) {
        let in_frame = |frame: &DAffine3, point: DVec2, slope: DVec2| {
            (frame.transform_point3(point.extend(0.0)), frame.transform_vector3(slope.extend(0.0)))
        };
        match &self.form {
            Form::Line(origin, step) => (origin + step * t, *step),
            Form::Ellipse(frame, radii) => {
                let direction = DVec2::from_angle(t);
                in_frame(frame, direction * radii, direction.perp() * radii)
            }
            Form::Hyperbola(frame, radii) => {
                let (cosh, sinh) = ((t.exp() + (-t).exp()) / 2.0, (t.exp() - (-t).exp()) / 2.0);
                in_frame(frame, DVec2::new(cosh, sinh) * radii, DVec2::new(sinh, cosh) * radii)
            }
            Form::Parabola(frame, focus) => {
                in_frame(frame, DVec2::new(t * t, 2.0 * t) * focus, DVec2::new(2.0 * t, 2.0) * focus)
            }
            Form::Spline(spline) => spline.at(self.domain.wrap(t)),
            Form::Chain(stretches) => {
                let t = self.domain.confine(self.domain.wrap(t));
                let number = (t as usize).min(stretches.len() - 1);
                let Stretch { curve, ends: [from, to] } = &stretches[number];
                let (point, slope) = curve.at(from + (to - from) * (t - number as f64));
                (point, slope * (to - from))
            }
            Form::Derived(_, at) => at(self.domain.wrap(t)),
        }
    }

    pub fn point(&self, t: f64) -> DVec3 {
        self.at(t).0
    }

    pub fn seeds(&self) -> &[(f64, DVec3)] {
        self.seeds.get_or_init(|| {
            let seeds = if self.domain.is_bounded() { self.domain.seeds(4096) } else { vec![-1.0, 0.0, 1.0] };
            seeds.into_iter().map(|t| (t, self.point(t))).collect()
        })
    }

    /// Newton's method from `t`, in the view along `ignored`, which is a unit vector or zero. Also gives the distance.
    pub fn descend(&self, target: DVec3, mut t: f64, ignored: DVec3) -> (f64, f64) {
        let seen = |t: f64| {
            let (point, slope) = self.at(t);
            ((target - point).reject_from_normalized(ignored), slope.reject_from_normalized(ignored))
        };
        let ((mut miss, mut slope), mut damping) = (seen(t), 1.0);
        for _ in 0..40 {
            let next = self.domain.confine(t + damping * miss.dot(slope) / slope.length_squared().max(1e-300));
            if (next - t).abs() * slope.length() <= 1e-11 + 1e-5 * miss.length() {
                break;
            }
            let tried = seen(next);
            if tried.0.length_squared() < miss.length_squared() {
                (t, (miss, slope), damping) = (next, tried, 1.0);
            } else {
                damping /= 3.0;
            }
        }
        (t, miss.length())
    }

    /// The parameter of the closest point.
    pub fn parameter(&self, target: DVec3) -> f64 {
        let local = |frame: &DAffine3| frame.matrix3.transpose_mul_vec3(target - frame.translation);
        match &self.form {
            Form::Line(origin, step) => (target - origin).dot(*step) / step.length_squared(),
            Form::Ellipse(frame, radii) => (local(frame).y * radii.x).atan2(local(frame).x * radii.y),
            Form::Hyperbola(frame, radii) => (local(frame).y / radii.y).asinh(),
            Form::Parabola(frame, focus) => local(frame).y / (2.0 * focus),
            _ => {
                let seeds = self.seeds();
                let starts = closest(&mut seeds.iter().map(|seed| seed.1.distance_squared(target)), 4);
                let found = starts.into_iter().map(|start| self.descend(target, seeds[start].0, DVec3::ZERO));
                found.fold((0.0, f64::INFINITY), |best, it| if it.1 < best.1 { it } else { best }).0
            }
        }
    }

    /// The same, but quick for the point at the curve's start or end, where most edges' vertices are.
    pub fn parameter_near(&self, target: DVec3, end: usize) -> f64 {
        let t = self.domain.range[end];
        let is_there = matches!(self.form, Form::Spline(_)) && self.point(t).distance_squared(target) < 1e-13;
        if is_there { t } else { self.parameter(target) }
    }

    /// The ends of the way from one parameter to another. On a closed curve it goes all round if they are the same.
    pub fn way(&self, [from, to]: [f64; 2], is_forward: bool) -> [f64; 2] {
        if !self.domain.is_periodic {
            return [from, to];
        }
        let (period, sign) = (self.domain.period(), if is_forward { 1.0 } else { -1.0 });
        let turns = (to - from) * sign / period;
        let share = turns - turns.floor();
        [from, from + sign * period * if share < 1e-9 { 1.0 } else { share }]
    }
}
