//! Points, directions and coordinate systems, in millimetres.

use super::problem::{Read, Stop, follow, number_in};
use crate::graph::{Attribute, Instance, Value, attr, entity};
use crate::resolve::values::scale;
use crate::shape::units;
use glam::{DAffine3, DVec3};
use std::f64::consts::PI;

/// Millimetres and radians in one of a representation's units.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Units {
    pub length: f64,
    pub angle: f64,
    /// Whether the context has no unit of length, so that millimetres are taken.
    pub is_assumed: bool,
}

impl Units {
    pub const PLAIN: Self = Self { length: 1.0, angle: 1.0, is_assumed: false };

    pub fn of(representation: &Instance) -> Self {
        const DEGREE: f64 = PI / 180.0;
        let context = units::context(representation);
        let factor =
            |base| Some(scale::in_context(context.as_ref()?, base)?.1.factor).filter(|it| (1e-15..1e15).contains(it));
        let (length, angle) = (factor("METRE"), factor("RADIAN").unwrap_or(1.0));
        // Writers round the degree, and a few give the degrees in a radian in its place.
        let is_degree = (angle / DEGREE - 1.0).abs() < 5e-3 || (angle * DEGREE - 1.0).abs() < 5e-3;
        Self {
            length: length.map_or(1.0, |it| it * 1e3),
            angle: if is_degree { DEGREE } else { angle },
            is_assumed: length.is_none(),
        }
    }
}

/// A list of up to three numbers.
#[inline(never)]
pub(super) fn triple(owner: &Instance, attribute: Attribute, list: Value) -> Read<DVec3> {
    let (mut found, mut count) = ([0.0; 3], 0);
    for (slot, value) in found.iter_mut().zip(list.members()) {
        (*slot, count) = (number_in(owner, attribute, value)?, count + 1);
    }
    if count < 2 { Err(Stop::attribute(owner, attribute)) } else { Ok(found.into()) }
}

#[inline(never)]
pub(super) fn point(point: &Instance, units: Units) -> Read<DVec3> {
    let coordinates = attr!(cartesian_point.coordinates);
    Ok(triple(point, coordinates, point.get(coordinates))? * units.length)
}

#[inline(never)]
pub(super) fn direction(direction: &Instance) -> Read<DVec3> {
    let ratios = attr!(direction.direction_ratios);
    triple(direction, ratios, direction.get(ratios))?.try_normalize().ok_or_else(|| Stop::attribute(direction, ratios))
}

#[inline(never)]
fn optional_direction(owner: &Instance, attribute: Attribute) -> Read<Option<DVec3>> {
    owner.get(attribute).id().map(|_| direction(&follow(owner, attribute)?)).transpose()
}

/// An axis placement of any kind, or a transformation operator, which may also scale and mirror.
#[inline(never)]
pub(super) fn frame(placement: &Instance, units: Units) -> Read<DAffine3> {
    let origin = follow(placement, attr!(placement.location | cartesian_transformation_operator.local_origin))?;
    let z =
        optional_direction(placement, attr!(_.axis | cartesian_transformation_operator_3d.axis3))?.unwrap_or(DVec3::Z);
    let wanted = optional_direction(placement, attr!(_.ref_direction | cartesian_transformation_operator.axis1))?;
    let square = |it: DVec3| Some(it.reject_from_normalized(z)).filter(|it| it.length_squared() > 1e-20);
    let x = wanted.and_then(square).or(square(DVec3::X)).unwrap_or(DVec3::Y).normalize();
    let (mut y, mut size) = (z.cross(x), 1.0);
    if placement.is_a(entity!(cartesian_transformation_operator)) {
        let second = optional_direction(placement, attr!(cartesian_transformation_operator.axis2))?;
        y = if second.is_some_and(|it| it.dot(y) < 0.0) { -y } else { y };
        size = placement.get(attr!(cartesian_transformation_operator.scale)).number().unwrap_or(1.0);
        if !(1e-12..1e12).contains(&size.abs()) {
            return Err(Stop::broken(placement, "scale"));
        }
    }
    Ok(DAffine3::from_cols(x * size, y * size, z * size, point(&origin, units)?))
}
