//! The kinds of surface, with their domains and poles.

use crate::curve::{Curve, spline_domain};
use crate::fault::Fault;
use crate::spacing::Domain;
use crate::spline::SplineSurface;
use glam::{DAffine3, DVec2, DVec3};
use std::cell::OnceCell;
use std::f64::consts::FRAC_PI_2;
use std::rc::Rc;

pub(crate) enum Form {
    /// Without a frame, it is the plane of a face's loops.
    Plane(Option<DAffine3>),
    /// The radius grows by `slope` for each unit of height. A cylinder has none.
    Cone {
        frame: DAffine3,
        radius: f64,
        slope: f64,
    },
    Sphere(DAffine3, f64),
    /// If it cuts itself, a negative major radius means the inner of its two closed surfaces. `is_either` where the
    /// file does not say which.
    Torus {
        frame: DAffine3,
        major: f64,
        minor: f64,
        is_either: bool,
    },
    Spline(SplineSurface),
    Extrusion(Rc<Curve>, DVec3),
    Revolution(Rc<Curve>, DAffine3),
    Offset(Rc<Surface>, f64),
}

/// A line of the parameters' plane that is one point in space.
#[derive(Clone, Copy)]
pub(crate) struct Pole {
    /// The parameter that means nothing there: 0 for u, 1 for v.
    pub free: usize,
    /// The value of the other.
    pub level: f64,
    pub point: DVec3,
}

pub(crate) struct Surface {
    pub form: Form,
    pub domains: [Domain; 2],
    pub poles: Vec<Pole>,
    pub(super) seeds: OnceCell<Vec<(DVec2, DVec3)>>,
}

fn domains(form: &Form) -> Result<[Domain; 2], Fault> {
    Ok(match form {
        Form::Plane(_) => [Domain::endless(1), Domain::endless(1)],
        Form::Cone { radius, slope, .. } if (*radius > 0.0 || *slope != 0.0) && slope.abs() < 1e9 => {
            [Domain::circle(), Domain::endless(1)]
        }
        Form::Sphere(_, radius) if *radius > 0.0 => [Domain::circle(), Domain::between(-FRAC_PI_2, FRAC_PI_2)],
        Form::Torus { major, minor, .. } if *minor > 0.0 => {
            // The angles of the tube at which it meets the axis.
            let reach = (-major / minor).clamp(-1.0, 1.0).acos();
            let is_ring = *major > minor * (1.0 + 1e-6) || *major <= -minor;
            [Domain::circle(), if is_ring { Domain::circle() } else { Domain::between(-reach, reach) }]
        }
        Form::Spline(spline) => spline.knots.each_ref().map(spline_domain),
        Form::Extrusion(curve, step) if step.length_squared().is_normal() => [curve.domain.clone(), Domain::endless(1)],
        Form::Revolution(curve, _) => [Domain::circle(), curve.domain.clone()],
        Form::Offset(basis, _) => basis.domains.clone(),
        _ => return Err(Fault::Degenerate),
    })
}

/// The parameters at which `along` has one value and the other another.
pub(crate) fn pair(axis: usize, along: f64, across: f64) -> DVec2 {
    if axis == 0 { DVec2::new(along, across) } else { DVec2::new(across, along) }
}

impl Surface {
    pub fn new(form: Form) -> Result<Self, Fault> {
        let mut surface = Self { domains: domains(&form)?, form, poles: Vec::new(), seeds: OnceCell::new() };
        let mut levels: Vec<(usize, f64)> = Vec::new();
        match &surface.form {
            Form::Cone { radius, slope, .. } if *slope != 0.0 => levels.push((0, -radius / slope)),
            Form::Sphere(..) | Form::Torus { .. } if !surface.domains[1].is_periodic => {
                levels.extend(surface.domains[1].range.map(|end| (0, end)));
            }
            Form::Revolution(curve, frame) => levels.extend(on_axis(curve, frame).into_iter().map(|level| (0, level))),
            Form::Offset(basis, _) => levels.extend(basis.poles.iter().map(|pole| (pole.free, pole.level))),
            Form::Spline(_) => (0..2).for_each(|axis| levels.extend(surface.survey(axis))),
            _ => {}
        }
        let pole = |(free, level): (usize, f64)| Pole {
            free,
            level,
            point: surface.point(pair(free, surface.domains[free].share(0.5), level)),
        };
        surface.poles = levels.into_iter().map(pole).collect();
        Ok(surface)
    }

    /// Finds out whether a spline closes along `axis`, whatever the file says, and returns the sides that are points.
    fn survey(&mut self, axis: usize) -> Vec<(usize, f64)> {
        let rows = [0.0, 0.27, 0.5, 0.77, 1.0].map(|across| {
            let across = self.domains[1 - axis].share(across);
            let points =
                [0.0, 0.3, 0.6, 1.0].map(|along| self.point(pair(axis, self.domains[axis].share(along), across)));
            (points.windows(2).map(|it| it[0].distance(it[1])).sum::<f64>(), points[0].distance(points[3]))
        });
        let longest = rows.iter().fold(0.0, |longest: f64, row| longest.max(row.0));
        self.domains[axis].is_periodic = rows.iter().all(|row| row.1 < 1e-3 * longest);
        let sides = [rows[0], rows[4]].into_iter().zip(self.domains[1 - axis].range);
        sides.filter(|(row, _)| row.0 < 1e-3 * longest).map(|(_, level)| (axis, level)).collect()
    }

    /// The point, and the derivatives by u and by v.
    pub fn at(&self, uv: DVec2) -> [DVec3; 3] {
        // A profile's point and derivative, each as a radius and a height, turned by u.
        let turned = |frame: &DAffine3, point: DVec2, slope: DVec2| {
            let (round, [x, y, z]) = (DVec2::from_angle(uv.x), [frame.x_axis, frame.y_axis, frame.z_axis]);
            let (outward, onward) = (x * round.x + y * round.y, y * round.x - x * round.y);
            [frame.translation + outward * point.x + z * point.y, onward * point.x, outward * slope.x + z * slope.y]
        };
        let circle = |frame, major: f64, minor: f64| {
            let tube = DVec2::from_angle(uv.y) * minor;
            turned(frame, tube + DVec2::X * major, tube.perp())
        };
        match &self.form {
            Form::Plane(frame) => {
                let frame = frame.unwrap_or_default();
                [frame.transform_point3(uv.extend(0.0)), frame.x_axis, frame.y_axis]
            }
            Form::Cone { frame, radius, slope } => {
                turned(frame, DVec2::new(radius + slope * uv.y, uv.y), DVec2::new(*slope, 1.0))
            }
            Form::Sphere(frame, radius) => circle(frame, 0.0, *radius),
            Form::Torus { frame, major, minor, .. } => circle(frame, *major, *minor),
            Form::Spline(spline) => spline.at(DVec2::new(self.domains[0].wrap(uv.x), self.domains[1].wrap(uv.y))),
            Form::Extrusion(curve, step) => {
                let (point, slope) = curve.at(uv.x);
                [point + step * uv.y, slope, *step]
            }
            Form::Revolution(curve, frame) => {
                let ((point, slope), round, axis) = (curve.at(uv.y), DVec2::from_angle(uv.x), frame.z_axis);
                let turn = |it: DVec3| it * round.x + axis.cross(it) * round.y + axis * axis.dot(it) * (1.0 - round.x);
                let arm = turn(point - frame.translation);
                [frame.translation + arm, axis.cross(arm), turn(slope)]
            }
            Form::Offset(basis, distance) => {
                let middle = DVec2::new(self.domains[0].share(0.5), self.domains[1].share(0.5));
                let ([point, by_u, by_v], normal) = (basis.at(uv), basis.oriented(uv, middle).1);
                let bend = |axis: usize| {
                    let size = if self.domains[axis].is_bounded() { self.domains[axis].length() } else { 1.0 };
                    let step = (size * 1e-6).copysign(middle[axis] - uv[axis]);
                    (basis.oriented(uv + pair(axis, step, 0.0), middle).1 - normal) * (distance / step)
                };
                [point + normal * distance, by_u + bend(0), by_v + bend(1)]
            }
        }
    }

    pub fn point(&self, uv: DVec2) -> DVec3 {
        self.at(uv)[0]
    }

    /// The point and the unit normal. Where there is no normal, it is that a little way towards `inside`.
    pub fn oriented(&self, uv: DVec2, inside: DVec2) -> (DVec3, DVec3) {
        let [point, by_u, by_v] = self.at(uv);
        let normal = by_u.cross(by_v);
        let is_pole =
            self.poles.iter().any(|it| (uv[1 - it.free] - it.level).abs() <= 1e-6 * (inside - uv)[1 - it.free].abs());
        if !is_pole && normal.length_squared() > 1e-10 * by_u.length_squared() * by_v.length_squared() {
            return (point, normal.normalize_or_zero());
        }
        let [_, by_u, by_v] = self.at(uv.lerp(inside, 2e-3));
        (point, by_u.cross(by_v).normalize_or_zero())
    }

    /// The lowest parameters and the highest, which may be infinite.
    pub fn corners(&self) -> [DVec2; 2] {
        [0, 1].map(|end| DVec2::new(self.domains[0].range[end], self.domains[1].range[end]))
    }

    pub fn periods(&self) -> DVec2 {
        DVec2::new(self.domains[0].period(), self.domains[1].period())
    }

    /// Whether its parameters are lengths and angles, in which errors shrink as the theory says.
    pub fn is_regular(&self) -> bool {
        matches!(self.form, Form::Plane(_) | Form::Cone { .. } | Form::Sphere(..) | Form::Torus { .. })
    }
}

/// The parameters at which a profile meets the axis that it is turned about.
fn on_axis(curve: &Curve, frame: &DAffine3) -> Vec<f64> {
    let (seeds, mut found) = (curve.seeds(), Vec::<f64>::new());
    let radii: Vec<f64> = seeds.iter().map(|it| (it.1 - frame.translation).cross(frame.z_axis).length()).collect();
    let widest = radii.iter().fold(0.0, |widest: f64, &radius| widest.max(radius));
    for (index, seed) in seeds.iter().enumerate() {
        if radii[index.saturating_sub(1)..(index + 2).min(radii.len())].iter().all(|&other| other >= radii[index]) {
            let (t, radius) = curve.descend(frame.translation, seed.0, frame.z_axis);
            if radius < 1e-4 * widest && found.len() < 8 && found.iter().all(|other| (other - t).abs() > 1e-6) {
                found.push(t);
            }
        }
    }
    found
}
