//! AP242's ready-made triangles and lines.

use super::frame::triple;
use super::problem::{Read, Stop, follow, number_in};
use super::tag;
use super::writer::{Table, Writer};
use crate::graph::{Attribute, Instance, Value, attr, entity};

const COORDINATES: Attribute = attr!(_.coordinates);
const POSITIONS: Attribute = attr!(coordinates_list.position_coords);

fn triples(writer: &mut Writer, owner: &Instance, attribute: Attribute, scale: f64) -> Read<usize> {
    writer.list(&mut |writer| {
        let mut count = 0;
        for value in owner.get(attribute).members() {
            writer.put_point(triple(owner, attribute, value)? * scale);
            count += 1;
        }
        Ok(count)
    })
}

fn write_points(writer: &mut Writer, list: &Instance) -> Read<()> {
    writer.whole(&mut |writer| {
        writer.start(tag::POINTS);
        triples(writer, list, POSITIONS, writer.units.length).map(drop)
    })
}

fn points(writer: &mut Writer, item: &Instance) -> Read<f64> {
    let list = follow(item, COORDINATES)?;
    if list.has(POSITIONS) { writer.entry(Table::Points, &list, write_points) } else { Err(Stop::unsupported(&list)) }
}

#[inline(never)]
fn indices(owner: &Instance, attribute: Attribute, list: Value) -> Read<Vec<f64>> {
    let mut found = Vec::new();
    for value in list.members() {
        found.push(number_in(owner, attribute, value)?);
    }
    Ok(found)
}

fn put_list(writer: &mut Writer, members: &[f64]) {
    writer.put(&[members.len() as f64]);
    writer.put(members);
}

pub(super) fn face(writer: &mut Writer, face: &Instance, is_reversed: bool) -> Read<()> {
    let lists = [attr!(_.triangles), attr!(_.triangle_strips), attr!(_.triangle_fans)];
    if !lists.iter().any(|&list| face.has(list)) {
        return Err(Stop::unsupported(face));
    }
    let (points, used) = (points(writer, face)?, attr!(_.pnindex));
    writer.whole(&mut |writer| {
        writer.put(&[tag::TRIANGLES.into(), points, is_reversed.into()]);
        put_list(writer, &indices(face, used, face.get(used))?);
        triples(writer, face, attr!(_.normals), 1.0)?;
        let mut triangles = |writer: &mut Writer| {
            let mut count = 0;
            for (list, is_fan) in lists.into_iter().zip([false, false, true]) {
                for run in face.get(list).members() {
                    let run = indices(face, list, run)?;
                    for last in 2..run.len() {
                        // Every other triangle of a strip is listed backwards.
                        let [first, second] =
                            if is_fan { [0, last - 1] } else { [last - 2 + last % 2, last - 1 - last % 2] };
                        writer.put(&[run[first], run[second], run[last]]);
                        count += 1;
                    }
                }
            }
            Ok(count)
        };
        writer.list(&mut triangles).map(drop)
    })
}

/// Writes an edge for each strip.
pub(super) fn lines(writer: &mut Writer, item: &Instance) -> Read<()> {
    let (points, strips) = (points(writer, item)?, attr!(_.line_strips | _.line_strip));
    let list = item.get(strips);
    for strip in if item.is_a(entity!(tessellated_curve_set)) { list.members() } else { list.alone() } {
        let strip = indices(item, strips, strip)?;
        writer.put(&[tag::STRIP.into(), points]);
        put_list(writer, &strip);
        let curve = writer.count(Table::Curves);
        writer.put(&[tag::EDGE.into(), curve, 0.0]);
        writer.edge_ids.push(item.id());
    }
    Ok(())
}
