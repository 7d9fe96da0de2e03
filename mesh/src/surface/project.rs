//! The parameters of a point: in closed form, or by Newton's method from the point before.

use super::form::{Form, Surface};
use crate::curve::{self, Curve};
use crate::spacing::closest;
use glam::{DAffine3, DVec2, DVec3};
use std::f64::consts::PI;

fn local(frame: &DAffine3, point: DVec3) -> DVec3 {
    frame.matrix3.transpose_mul_vec3(point - frame.translation)
}

/// A point's angle about the frame's axis, and its radius and height.
fn cylindrical(frame: &DAffine3, point: DVec3) -> (f64, DVec2) {
    let local = local(frame, point);
    (local.y.atan2(local.x), DVec2::new(local.truncate().length(), local.z))
}

impl Surface {
    /// The parameters of the closest point, and its distance. What is found from `hint` stands if it is within `enough`.
    pub fn project(&self, target: DVec3, hint: Option<DVec2>, enough: f64) -> (DVec2, f64) {
        if let Some(found) = self.solve(target) {
            return found;
        }
        let mut best = hint.map_or((DVec2::ZERO, f64::INFINITY), |hint| self.descend(target, hint));
        if best.1 > enough {
            for start in self.starts(target) {
                let found = self.descend(target, start);
                // Another sheet of the surface must be clearly closer than that which the boundary is on.
                if found.1 < 0.7 * best.1 {
                    best = found;
                }
                if best.1 <= 0.01 * enough {
                    break;
                }
            }
        }
        best
    }

    fn solve(&self, target: DVec3) -> Option<(DVec2, f64)> {
        Some(match &self.form {
            Form::Plane(frame) => {
                let local = local(&frame.unwrap_or_default(), target);
                (local.truncate(), local.z.abs())
            }
            Form::Cone { frame, radius, slope } => {
                let (angle, at) = cylindrical(frame, target);
                // Past the apex the radius is negative.
                let (angle, own) = if radius + slope * at.y < 0.0 { (angle + PI, -at.x) } else { (angle, at.x) };
                let (excess, stretch) = (own - radius - slope * at.y, 1.0 + slope * slope);
                (DVec2::new(angle, at.y + excess * slope / stretch), excess.abs() / stretch.sqrt())
            }
            Form::Sphere(frame, radius) => {
                let (angle, at) = cylindrical(frame, target);
                (DVec2::new(angle, at.to_angle()), (at.length() - radius).abs())
            }
            Form::Torus { frame, major, minor, .. } => {
                let ((angle, at), tube) = (cylindrical(frame, target), &self.domains[1]);
                let (angle, own) = if *major <= -minor { (angle + PI, -at.x) } else { (angle, at.x) };
                let arm = DVec2::new(own - major, at.y);
                (DVec2::new(angle, tube.confine(arm.to_angle())), (arm.length() - minor).abs())
            }
            _ => return None,
        })
    }

    /// Where to search from, likeliest first.
    fn starts(&self, target: DVec3) -> Vec<DVec2> {
        const MOST: usize = 12;
        match &self.form {
            Form::Extrusion(curve, step) => {
                let (seeds, along) = (curve.seeds(), step.normalize_or_zero());
                let best = closest(&mut seeds.iter().map(|it| (target - it.1).cross(along).length_squared()), 4);
                let height = |point: DVec3| (target - point).dot(*step) / step.length_squared();
                best.into_iter().map(|index| DVec2::new(seeds[index].0, height(seeds[index].1))).collect()
            }
            Form::Revolution(curve, frame) => revolved_starts(curve, frame, target),
            Form::Offset(basis, _) => vec![basis.project(target, None, 0.0).0],
            _ => {
                let seeds = self.seeds.get_or_init(|| self.sow());
                let best = closest(&mut seeds.iter().map(|seed| seed.1.distance_squared(target)), MOST);
                best.into_iter().map(|index| seeds[index].0).collect()
            }
        }
    }

    fn sow(&self) -> Vec<(DVec2, DVec3)> {
        // A thread needs many seeds along its length, and few across.
        let spans = self.domains.each_ref().map(|domain| domain.joints.len() as f64);
        let each = (8000.0 / (spans[0] * spans[1])).sqrt().min(2.0);
        let [us, vs] = [0, 1].map(|axis| self.domains[axis].seeds(((spans[axis] * each) as usize).max(5)));
        us.iter().flat_map(|&u| vs.iter().map(move |&v| DVec2::new(u, v))).map(|uv| (uv, self.point(uv))).collect()
    }

    fn descend(&self, target: DVec3, mut uv: DVec2) -> (DVec2, f64) {
        let ([mut point, mut by_u, mut by_v], mut damping) = (self.at(uv), 1.0);
        let confined = |uv: DVec2| DVec2::new(self.domains[0].confine(uv.x), self.domains[1].confine(uv.y));
        // A longer step could land on the same place of another turn.
        let reach = self.domains.each_ref().map(|it| if it.is_periodic { it.length() / 4.0 } else { f64::INFINITY });
        for _ in 0..40 {
            let miss = target - point;
            let (pull, uu, vv) = (DVec2::new(miss.dot(by_u), miss.dot(by_v)), by_u.dot(by_u), by_v.dot(by_v));
            let (mixed, alone) = (by_u.dot(by_v), pull / DVec2::new(uu, vv).max(DVec2::splat(1e-300)));
            let determinant = uu * vv - mixed * mixed;
            let mut step = DVec2::new(pull.x * vv - pull.y * mixed, pull.y * uu - pull.x * mixed) / determinant;
            if determinant <= 1e-12 * uu * vv || !step.is_finite() {
                step = alone / 2.0;
            }
            // Where it is up against a side, it slides along that.
            let is_held = confined(uv + step).cmpeq(uv) & step.cmpne(DVec2::ZERO);
            step = if is_held.x {
                alone * DVec2::Y
            } else if is_held.y {
                alone * DVec2::X
            } else {
                step
            };
            let next = confined(uv + step.min(reach.into()).max(-DVec2::from(reach)) * damping);
            if (by_u * (next.x - uv.x) + by_v * (next.y - uv.y)).length()
                <= 1e-8 + 1e-2 * miss.length() * damping.sqrt()
            {
                break;
            }
            let tried = self.at(next);
            if tried[0].distance_squared(target) < miss.length_squared() {
                (uv, [point, by_u, by_v], damping) = (next, tried, 1.0);
            } else {
                damping /= 3.0;
            }
        }
        (uv, point.distance(target))
    }
}

fn revolved_starts(curve: &Curve, frame: &DAffine3, target: DVec3) -> Vec<DVec2> {
    let (angle, wanted) = cylindrical(frame, target);
    let mut seeds = curve.seeds();
    let on_line;
    if let curve::Form::Line(origin, step) = curve.form {
        // Where the line is as high as the point, and where it is as far from the axis.
        let (origin, step) = (local(frame, origin), frame.matrix3.transpose_mul_vec3(step));
        let nearest = -origin.truncate().dot(step.truncate()) / step.truncate().length_squared();
        let spare = wanted.x * wanted.x - (origin + step * nearest).truncate().length_squared();
        let away = (spare.max(0.0) / step.truncate().length_squared()).sqrt();
        let found = [(wanted.y - origin.z) / step.z, nearest + away, nearest - away];
        on_line = found.map(|t| if t.is_finite() { t } else { 0.0 }).map(|t| (t, curve.point(t)));
        seeds = &on_line;
    }
    let profile = |point| DVec2::new(local(frame, point).truncate().length(), local(frame, point).z);
    // A profile that crosses the axis covers the surface twice. The stretch where it starts is the one meant.
    let lateness =
        |t: f64| 1e-12 * wanted.x * wanted.x * (t.abs() / (1.0 + t.abs()) + if t < -1e-9 { 1.0 } else { 0.0 });
    let best = closest(&mut seeds.iter().map(|seed| profile(seed.1).distance_squared(wanted) + lateness(seed.0)), 4);
    best.into_iter().map(|index| DVec2::new(angle - cylindrical(frame, seeds[index].1).0, seeds[index].0)).collect()
}
