//! Faces, their loops and their edges. What cannot be read is reported, and still takes its place in the job.

use super::frame;
use super::geometry::{self, flag};
use super::problem::{Read, Stop, follow, number, target};
use super::tag;
use super::writer::{Table, Writer};
use crate::graph::{Attribute, Instance, attr, entity};
use crate::limits::MAX_GEOMETRY_NESTING;
use crate::shape::body::{Member, is_false};
use glam::DVec3;

const ORIENTATION: Attribute = attr!(_.orientation);
const SAME_SENSE: Attribute = attr!(_.same_sense);
pub(super) const NOT_DRAWN: &str = "cannot be drawn";

/// The curve's number, the vertices, and whether the edge runs with the curve.
fn edge_parts(writer: &mut Writer, edge: &Instance) -> Read<(f64, [DVec3; 2], bool)> {
    let mut ends = [DVec3::ZERO; 2];
    for (end, attribute) in ends.iter_mut().zip([attr!(edge.edge_start), attr!(edge.edge_end)]) {
        *end = frame::point(&follow(&follow(edge, attribute)?, attr!(vertex_point.vertex_geometry))?, writer.units)?;
        writer.reach(*end);
    }
    let whole = edge.follow(attr!(subedge.parent_edge)).unwrap_or_else(|| edge.clone());
    let mut curve = geometry::spatial(&follow(&whole, attr!(edge_curve.edge_geometry))?)?;
    let mut is_forward = !is_false(whole.get(SAME_SENSE));
    // The vertices trim it.
    if curve.is_a(entity!(trimmed_curve)) {
        is_forward ^= is_false(curve.get(attr!(trimmed_curve.sense_agreement)));
        curve = follow(&curve, attr!(_.basis_curve))?;
    }
    Ok((geometry::curve(writer, &curve)?, ends, is_forward))
}

/// Writes an edge, or a curve or a polygon as one, unless this body has it already. Returns its number.
pub(super) fn edge(writer: &mut Writer, item: &Instance) -> f64 {
    if let Some(&known) = writer.edges.get(&item.record) {
        return known;
    }
    let written = if item.is_a(entity!(edge)) {
        edge_parts(writer, item).map(|(curve, [start, end], is_forward)| {
            writer.put(&[
                tag::EDGE.into(),
                curve,
                1.0,
                start.x,
                start.y,
                start.z,
                end.x,
                end.y,
                end.z,
                is_forward.into(),
            ]);
        })
    } else {
        geometry::curve(writer, item).map(|curve| writer.put(&[tag::EDGE.into(), curve, 0.0]))
    };
    if let Err(stop) = written {
        writer.diagnostics.push(stop.report(item.id(), NOT_DRAWN));
        writer.put(&[tag::EDGE.into(), tag::BROKEN, 0.0]);
    }
    writer.edges.insert(item.record, writer.edge_ids.len() as f64);
    writer.edge_ids.push(item.id());
    (writer.edge_ids.len() - 1) as f64
}

/// The edge that an oriented one uses, and whether it runs the same way.
pub(super) fn unoriented<'g>(mut edge: Instance<'g>) -> Read<(Instance<'g>, bool)> {
    let (element, mut is_forward) = (attr!(oriented_edge.edge_element), true);
    for _ in 0..MAX_GEOMETRY_NESTING {
        if !edge.has(element) {
            break;
        }
        is_forward ^= is_false(edge.get(ORIENTATION));
        edge = follow(&edge, element)?;
    }
    Ok((edge, is_forward))
}

/// Adds a loop's length and its edges to `words`. A lone vertex bounds nothing, and adds nothing.
fn bound(writer: &mut Writer, bound: &Instance, words: &mut Vec<f64>) -> Read<bool> {
    let (list, is_reversed) = (attr!(path.edge_list), is_false(bound.get(ORIENTATION)));
    let path = if bound.is_a(entity!(curve)) { bound.clone() } else { follow(bound, attr!(face_bound.bound))? };
    let mut uses = Vec::new();
    if path.is_a(entity!(vertex_loop)) {
        return Ok(false);
    } else if path.is_a(entity!(poly_loop | curve)) {
        uses.push([edge(writer, &path), f64::from(!is_reversed)]);
    } else {
        for member in path.get(list).members() {
            let (used, is_forward) = unoriented(target(&path, list, member)?)?;
            uses.push([edge(writer, &used), f64::from(is_forward != is_reversed)]);
        }
    }
    if uses.is_empty() {
        return Err(Stop::attribute(&path, list));
    }
    if is_reversed {
        uses.reverse();
    }
    words.push(uses.len() as f64);
    words.extend_from_slice(uses.as_flattened());
    Ok(true)
}

fn patch(writer: &mut Writer, item: &Instance) -> Read<()> {
    let (surface, same_sense) = (geometry::surface(writer, item)?, geometry::untrimmed(item)?.1);
    let (scales, mut window) = (geometry::surface_scales(item, writer.units)?, [[0.0; 2]; 2]);
    let sides = [[attr!(_.u1), attr!(_.u2), attr!(_.usense)], [attr!(_.v1), attr!(_.v2), attr!(_.vsense)]];
    for ((range, scale), [from, to, sense]) in window.iter_mut().zip(scales).zip(sides) {
        *range = [number(item, from)? * scale, number(item, to)? * scale];
        if is_false(item.get(sense)) {
            range.reverse();
        }
    }
    writer.put(&[tag::PATCH.into(), surface, same_sense.into()]);
    writer.put(window.as_flattened());
    Ok(())
}

/// The surface's number, and whether the face looks the way that it does.
fn surface_of(writer: &mut Writer, face: &Instance) -> Read<(f64, bool)> {
    let (whole, geometry) =
        (face.follow(attr!(subface.parent_face)).unwrap_or_else(|| face.clone()), attr!(face_surface.face_geometry));
    if whole.is_a(entity!(face)) && !whole.has(geometry) {
        writer.start(tag::ANY_PLANE);
        return Ok((writer.count(Table::Surfaces), true));
    }
    let surface = if whole.is_a(entity!(surface)) { whole.clone() } else { follow(&whole, geometry)? };
    Ok((geometry::surface(writer, &surface)?, geometry::untrimmed(&surface)?.1 == (flag(whole.get(SAME_SENSE)) == 1.0)))
}

/// Holds the place of a face that cannot be read.
pub(super) fn no_face(writer: &mut Writer, id: u64, stop: &Stop) {
    writer.diagnostics.push(stop.report(id, NOT_DRAWN));
    writer.put(&[tag::FACE.into(), tag::BROKEN, 1.0, 0.0, 0.0, 0.0]);
}

/// Writes a face, or a bounded surface as one, after those of its edges that are new.
pub(super) fn face(writer: &mut Writer, face: &Instance, member: Member) {
    if face.is_a(entity!(rectangular_trimmed_surface)) {
        return patch(writer, face).unwrap_or_else(|stop| no_face(writer, member.id, &stop));
    }
    let (bounds, mut words, mut count) = (attr!(face.bounds | curve_bounded_surface.boundaries), Vec::new(), 0);
    let mut surface = surface_of(writer, face);
    if face.has(bounds) && face.get(bounds).kind() != Some(crate::part21::Kind::Open) {
        surface = Err(Stop::attribute(face, bounds));
    }
    // The other loops still show where a broken face is.
    for value in face.get(bounds).members() {
        match target(face, bounds, value).and_then(|it| bound(writer, &it, &mut words)) {
            Ok(is_loop) => count += usize::from(is_loop),
            Err(stop) => surface = surface.and(Err(stop)),
        }
    }
    let (surface, same_sense) = surface.unwrap_or_else(|stop| {
        writer.diagnostics.push(stop.report(member.id, NOT_DRAWN));
        (tag::BROKEN, true)
    });
    writer.put(&[
        tag::FACE.into(),
        surface,
        same_sense.into(),
        member.is_reversed.into(),
        member.bounds_void.into(),
        count as f64,
    ]);
    writer.put(&words);
}
