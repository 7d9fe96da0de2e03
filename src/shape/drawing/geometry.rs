//! Curves and surfaces. They are one file because each kind is defined by the other.

use super::frame::{self, Units};
use super::problem::{Read, Stop, follow, number, number_in, target};
use super::tag;
use super::writer::{Table, Writer};
use crate::graph::{Attribute, Instance, Value, attr, entity};
use crate::shape::body::is_false;
use glam::DVec3;

const POSITION: Attribute = attr!(_.position);
const BASIS_CURVE: Attribute = attr!(_.basis_curve);
pub(super) const BASIS_SURFACE: Attribute = attr!(_.basis_surface);
const SWEPT: Attribute = attr!(swept_surface.swept_curve);
const SPATIAL: Attribute = attr!(surface_curve.curve_3d);

pub(super) fn flag(value: Value) -> f64 {
    f64::from(!is_false(value))
}

pub(super) fn curve(writer: &mut Writer, curve: &Instance) -> Read<f64> {
    writer.entry(Table::Curves, &spatial(curve)?, write_curve)
}

/// A curve on a surface is taken by its form in space.
pub(super) fn spatial<'g>(curve: &Instance<'g>) -> Read<Instance<'g>> {
    if curve.has(SPATIAL) { follow(curve, SPATIAL) } else { Ok(curve.clone()) }
}

pub(super) fn surface(writer: &mut Writer, surface: &Instance) -> Read<f64> {
    writer.entry(Table::Surfaces, &untrimmed(surface)?.0, write_surface)
}

/// The surface that a bounded one is cut from, and whether the two face the same way.
pub(super) fn untrimmed<'g>(surface: &Instance<'g>) -> Read<(Instance<'g>, bool)> {
    let (mut surface, mut same_sense) = (surface.clone(), true);
    for _ in 0..crate::limits::MAX_GEOMETRY_NESTING {
        if surface.is_a(entity!(rectangular_trimmed_surface | curve_bounded_surface)) {
            same_sense ^= is_false(surface.get(attr!(_.usense))) != is_false(surface.get(attr!(_.vsense)));
            surface = follow(&surface, BASIS_SURFACE)?;
        }
    }
    Ok((surface, same_sense))
}

/// What the file's parameter of a curve must be multiplied by.
fn curve_scale(curve: &Instance, units: Units) -> f64 {
    if spatial(curve).is_ok_and(|it| it.is_a(entity!(circle | ellipse))) { units.angle } else { 1.0 }
}

/// The same for the u and v of a surface.
pub(super) fn surface_scales(surface: &Instance, units: Units) -> Read<[f64; 2]> {
    let mut surface = untrimmed(surface)?.0;
    if surface.is_a(entity!(offset_surface)) {
        surface = untrimmed(&follow(&surface, BASIS_SURFACE)?)?.0;
    }
    let swept = surface.follow(SWEPT).map_or(1.0, |curve| curve_scale(&curve, units));
    Ok(if surface.is_a(entity!(plane)) {
        [units.length; 2]
    } else if surface.is_a(entity!(cylindrical_surface | conical_surface)) {
        [units.angle, units.length]
    } else if surface.is_a(entity!(elementary_surface)) {
        [units.angle; 2]
    } else if surface.is_a(entity!(surface_of_revolution)) {
        [units.angle, swept]
    } else {
        [swept, 1.0]
    })
}

fn vector(owner: &Instance, attribute: Attribute, units: Units) -> Read<DVec3> {
    let vector = follow(owner, attribute)?;
    // An edge takes only the direction from its line, so a length of zero need not cost it.
    let length = Some(number(&vector, attr!(vector.magnitude))?).filter(|&it| it != 0.0).unwrap_or(1.0);
    Ok(frame::direction(&follow(&vector, attr!(vector.orientation))?)? * length * units.length)
}

/// An entry that is a frame and some lengths.
fn placed(writer: &mut Writer, tag: u8, item: &Instance, lengths: &[Attribute], rest: &[f64]) -> Read<()> {
    writer.whole(&mut |writer| {
        writer.start_placed(tag, item, POSITION)?;
        for &length in lengths {
            writer.put(&[number(item, length)? * writer.units.length]);
        }
        writer.put(rest);
        Ok(())
    })
}

fn knots(
    writer: &mut Writer,
    spline: &Instance,
    [degree, multiplicities, knots]: [Attribute; 3],
    count: usize,
) -> Read<()> {
    writer.put(&[number(spline, degree)?, count as f64]);
    if spline.has(knots) {
        writer.start(tag::LISTED_KNOTS);
        writer.list(&mut |writer| {
            let mut count = 0;
            for (multiplicity, knot) in spline.get(multiplicities).members().zip(spline.get(knots).members()) {
                writer.put(&[number_in(spline, multiplicities, multiplicity)?, number_in(spline, knots, knot)?]);
                count += 1;
            }
            Ok(count)
        })?;
    } else if spline.is_a(entity!(uniform_curve | uniform_surface)) {
        writer.start(tag::UNIFORM_KNOTS);
    } else if spline.is_a(entity!(bezier_curve | bezier_surface)) {
        writer.start(tag::BEZIER_KNOTS);
    } else {
        writer.start(tag::QUASI_UNIFORM_KNOTS);
    }
    Ok(())
}

/// The members of a list, or of a list of rows, which must be `shape[0]` rows of `shape[1]`.
fn each_in_rows(
    spline: &Instance,
    attribute: Attribute,
    shape: [usize; 2],
    each: &mut dyn FnMut(Value) -> Read<()>,
) -> Read<()> {
    let list = spline.get(attribute);
    let rows = if spline.is_a(entity!(surface)) { list.members() } else { list.alone() };
    if rows.clone().count() != shape[0] || rows.clone().any(|row| row.members().count() != shape[1]) {
        return Err(Stop::attribute(spline, attribute));
    }
    for row in rows {
        row.members().try_for_each(&mut *each)?;
    }
    Ok(())
}

const CONTROL_POINTS: Attribute = attr!(_.control_points_list | polyline.points | poly_loop.polygon);

fn control_points(writer: &mut Writer, spline: &Instance, shape: [usize; 2]) -> Read<()> {
    let weights = attr!(_.weights_data);
    writer.put(&[spline.has(weights).into()]);
    each_in_rows(spline, CONTROL_POINTS, shape, &mut |value| {
        let point = frame::point(&target(spline, CONTROL_POINTS, value)?, writer.units)?;
        writer.put_point(point);
        Ok(())
    })?;
    if spline.has(weights) {
        each_in_rows(spline, weights, shape, &mut |value| {
            number_in(spline, weights, value).map(|it| writer.put(&[it]))
        })?;
    }
    Ok(())
}

fn spline_curve(writer: &mut Writer, curve: &Instance) -> Read<()> {
    let count = curve.get(CONTROL_POINTS).members().count();
    writer.start(tag::SPLINE_CURVE);
    if curve.is_a(entity!(b_spline_curve)) {
        knots(writer, curve, [attr!(b_spline_curve.degree), attr!(_.knot_multiplicities), attr!(_.knots)], count)?;
        return control_points(writer, curve, [1, count]);
    }
    // Straight pieces are a spline of the first degree. A loop ends with its first point again.
    let is_loop = curve.is_a(entity!(poly_loop)) && count > 0;
    writer.put(&[1.0, (count + usize::from(is_loop)) as f64, tag::QUASI_UNIFORM_KNOTS.into()]);
    let first = writer.words.len() + 1;
    control_points(writer, curve, [1, count])?;
    if is_loop {
        writer.words.extend_from_within(first..first + 3);
    }
    Ok(())
}

fn trimmed(writer: &mut Writer, curve: &Instance, basis: &Instance, number: f64) -> Read<()> {
    writer.put(&[tag::TRIMMED.into(), number, flag(curve.get(attr!(trimmed_curve.sense_agreement)))]);
    for end in [attr!(trimmed_curve.trim_1), attr!(trimmed_curve.trim_2)] {
        // A point is taken whichever the file prefers, since writers disagree about parameters and their units.
        if let Some(point) = curve.get(end).targets().next() {
            let point = frame::point(&point, writer.units)?;
            writer.put(&[1.0]);
            writer.put_point(point);
        } else {
            let value = curve.get(end).members().next().ok_or_else(|| Stop::attribute(curve, end))?;
            writer.put(&[0.0, number_in(curve, end, value)? * curve_scale(basis, writer.units)]);
        }
    }
    Ok(())
}

fn on_surface(writer: &mut Writer, pcurve: &Instance) -> Read<()> {
    let (basis, units) = (follow(pcurve, BASIS_SURFACE)?, writer.units);
    let (number, [u, v]) = (surface(writer, &basis)?, surface_scales(&basis, units)?);
    let (holder, items) = (follow(pcurve, attr!(pcurve.reference_to_curve))?, attr!(representation.items));
    let flat = holder.get(items).targets().next().ok_or_else(|| Stop::attribute(&holder, items))?;
    writer.units = Units { length: 1.0, ..units };
    let flat = curve(writer, &flat);
    writer.units = units;
    writer.put(&[tag::ON_SURFACE.into(), number, flat?, u, v]);
    Ok(())
}

fn write_curve(writer: &mut Writer, item: &Instance) -> Read<()> {
    let units = writer.units;
    if item.is_a(entity!(line)) {
        let (origin, step) =
            (frame::point(&follow(item, attr!(line.pnt))?, units)?, vector(item, attr!(line.dir), units)?);
        writer.start(tag::LINE);
        writer.put_point(origin);
        writer.put_point(step);
    } else if item.is_a(entity!(circle | ellipse)) {
        let radii = [attr!(circle.radius | ellipse.semi_axis_1), attr!(circle.radius | ellipse.semi_axis_2)];
        placed(writer, tag::ELLIPSE, item, &radii, &[])?;
    } else if item.is_a(entity!(hyperbola)) {
        placed(writer, tag::HYPERBOLA, item, &[attr!(hyperbola.semi_axis), attr!(hyperbola.semi_imag_axis)], &[])?;
    } else if item.is_a(entity!(parabola)) {
        placed(writer, tag::PARABOLA, item, &[attr!(parabola.focal_dist)], &[])?;
    } else if item.is_a(entity!(b_spline_curve | polyline | poly_loop)) {
        writer.whole(&mut |writer| spline_curve(writer, item))?;
    } else if item.is_a(entity!(trimmed_curve)) {
        let basis = follow(item, BASIS_CURVE)?;
        let number = curve(writer, &basis)?;
        writer.whole(&mut |writer| trimmed(writer, item, &basis, number))?;
    } else if item.is_a(entity!(composite_curve)) {
        let (segments, mut words) = (attr!(composite_curve.segments), Vec::new());
        for segment in item.get(segments).members() {
            let segment = target(item, segments, segment)?;
            words.push(curve(writer, &follow(&segment, attr!(composite_curve_segment.parent_curve))?)?);
            words.push(flag(segment.get(attr!(_.same_sense))));
        }
        writer.put(&[tag::COMPOSITE.into(), (words.len() / 2) as f64]);
        writer.put(&words);
    } else if item.is_a(entity!(pcurve)) {
        on_surface(writer, item)?;
    } else if item.is_a(entity!(offset_curve_3d)) {
        let (basis, distance) = (curve(writer, &follow(item, BASIS_CURVE)?)?, number(item, attr!(_.distance))?);
        let direction = frame::direction(&follow(item, attr!(offset_curve_3d.ref_direction))?)?;
        writer.put(&[tag::OFFSET_CURVE.into(), basis, distance * units.length]);
        writer.put_point(direction);
    } else {
        return Err(Stop::unsupported(item));
    }
    Ok(())
}

fn spline_surface(writer: &mut Writer, surface: &Instance) -> Read<()> {
    let rows = surface.get(CONTROL_POINTS).members();
    let shape = [rows.clone().count(), rows.clone().next().map_or(0, |row| row.members().count())];
    writer.start(tag::SPLINE_SURFACE);
    knots(writer, surface, [attr!(_.u_degree), attr!(_.u_multiplicities), attr!(_.u_knots)], shape[0])?;
    knots(writer, surface, [attr!(_.v_degree), attr!(_.v_multiplicities), attr!(_.v_knots)], shape[1])?;
    control_points(writer, surface, shape)
}

fn write_surface(writer: &mut Writer, item: &Instance) -> Read<()> {
    let (units, radius) = (writer.units, [attr!(_.radius)]);
    if item.is_a(entity!(plane)) {
        placed(writer, tag::PLANE, item, &[], &[])
    } else if item.is_a(entity!(cylindrical_surface)) {
        placed(writer, tag::CONE, item, &radius, &[0.0])
    } else if item.is_a(entity!(conical_surface)) {
        let angle = number(item, attr!(conical_surface.semi_angle))?;
        // Past a right angle it can only be in degrees. The mesher's test of the edges holds the guess to account.
        let angle = if (angle * units.angle).abs() > 1.571 { angle.to_radians() } else { angle * units.angle };
        placed(writer, tag::CONE, item, &radius, &[angle])
    } else if item.is_a(entity!(spherical_surface)) {
        placed(writer, tag::SPHERE, item, &radius, &[])
    } else if item.is_a(entity!(toroidal_surface)) {
        let select = attr!(degenerate_toroidal_surface.select_outer);
        let lobe = if item.has(select) { 2.0 * flag(item.get(select)) - 1.0 } else { 0.0 };
        placed(writer, tag::TORUS, item, &[attr!(_.major_radius), attr!(_.minor_radius)], &[lobe])
    } else if item.is_a(entity!(b_spline_surface)) {
        writer.whole(&mut |writer| spline_surface(writer, item))
    } else if item.is_a(entity!(surface_of_linear_extrusion)) {
        let (profile, step) = (curve(writer, &follow(item, SWEPT)?)?, vector(item, attr!(_.extrusion_axis), units)?);
        writer.put(&[tag::EXTRUSION.into(), profile, step.x, step.y, step.z]);
        Ok(())
    } else if item.is_a(entity!(surface_of_revolution)) {
        let profile = curve(writer, &follow(item, SWEPT)?)?;
        writer.start_placed(tag::REVOLUTION, item, attr!(surface_of_revolution.axis_position))?;
        writer.put(&[profile]);
        Ok(())
    } else if item.is_a(entity!(offset_surface)) {
        let (basis, distance) = (surface(writer, &follow(item, BASIS_SURFACE)?)?, number(item, attr!(_.distance))?);
        writer.put(&[tag::OFFSET_SURFACE.into(), basis, distance * units.length]);
        Ok(())
    } else {
        Err(Stop::unsupported(item))
    }
}
