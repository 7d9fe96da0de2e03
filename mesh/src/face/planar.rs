//! Flat faces, which need no points but those of their loops.

use super::boundary::{Corner, Loop};
use super::delaunay::{Delaunay, crossed_edges, sides_of};
use super::mesh::{Failure, Mesh, Task};
use super::outline::passes_right_of;
use crate::edge::sag;
use crate::fault::Fault;
use earcut::Earcut;
use glam::{DAffine3, DVec2, DVec3};

/// Cutting ears takes time for each hole times each point.
const MOST_HOLES_FOR_EARS: usize = 32;

pub(super) fn frame_about(axis: DVec3, origin: DVec3) -> DAffine3 {
    let x = if axis.x.abs() < 0.7 { DVec3::X } else { DVec3::Y }.reject_from_normalized(axis).normalize_or_zero();
    DAffine3::from_cols(x, axis.cross(x), axis, origin)
}

fn area(points: &[DVec2], triangles: &[[u32; 3]]) -> f64 {
    let corners = triangles.iter().map(|triangle| triangle.map(|corner| points[corner as usize]));
    corners.map(|[a, b, c]| (b - a).perp_dot(c - a).abs() / 2.0).sum()
}

/// The quick way, for one outer loop that comes first. `None` unless every point is used and the area is right.
fn cut_ears(points: &[DVec2], starts: &[u32], wanted: f64) -> Option<Vec<[u32; 3]>> {
    let mut indices: Vec<u32> = Vec::new();
    Earcut::new().earcut(points.iter().map(DVec2::to_array), &starts[1..], &mut indices);
    let mut triangles = indices.as_chunks::<3>().0.to_vec();
    let is_whole = triangles.len() + 4 == points.len() + 2 * starts.len();
    let turn = |triangle: &[u32; 3]| {
        let [a, b, c] = triangle.map(|corner| points[corner as usize]);
        (b - a).perp_dot(c - a)
    };
    if triangles.iter().map(turn).sum::<f64>() < 0.0 {
        triangles.iter_mut().for_each(|triangle| triangle.swap(1, 2));
    }
    (is_whole && (area(points, &triangles) - wanted).abs() <= 1e-9 * wanted).then_some(triangles)
}

/// Whether an even number of the other loops enclose each.
fn outer_loops(points: &[DVec2], starts: &[u32], sides: &[[usize; 2]]) -> Result<Vec<bool>, Fault> {
    if starts.len().saturating_mul(sides.len()) > 200_000_000 {
        return Err(Fault::TooLarge);
    }
    let is_outer = |(number, &start): (usize, &u32)| {
        let own = start as usize..starts.get(number + 1).map_or(points.len(), |&end| end as usize);
        let probe = points[own.start].lerp(points[own.start + 1], 0.37);
        let others = sides.iter().filter(|side| !own.contains(&side[0]));
        others.filter(|side| passes_right_of(side.map(|end| points[end]), probe)).count() % 2 == 0
    };
    Ok(starts.iter().enumerate().map(is_outer).collect())
}

pub(super) fn fill(frame: Option<DAffine3>, loops: &[Loop], task: Task) -> Result<Mesh, Failure> {
    let vectors: Vec<DVec3> = loops.iter().map(Loop::vector_area).collect();
    let largest = (0..loops.len()).max_by(|&a, &b| vectors[a].length_squared().total_cmp(&vectors[b].length_squared()));
    let largest = largest.ok_or(Fault::Unbounded)?;
    let start = loops[largest].corners[0].point;
    let frame = frame.unwrap_or_else(|| frame_about(vectors[largest].normalize_or_zero(), start));
    let (normal, order) =
        (frame.z_axis, Vec::from_iter([largest].into_iter().chain((0..loops.len()).filter(|&it| it != largest))));
    let (mut corners, mut starts) = (Vec::<Corner>::new(), Vec::new());
    for &number in &order {
        starts.push(corners.len() as u32);
        corners.extend(&loops[number].corners);
    }
    let length = loops[largest].length();
    let gap_of = |corner: &Corner| (corner.point - frame.translation).dot(normal).abs();
    if corners.iter().map(gap_of).fold(0.0, f64::max) > task.quality.slack(length) {
        return Err(Fault::OffSurface.into());
    }
    let flat = |corner: &Corner| frame.matrix3.transpose_mul_vec3(corner.point - start).truncate();
    let points: Vec<DVec2> = corners.iter().map(flat).collect();
    let areas: Vec<f64> = vectors.iter().map(|vector| vector.dot(normal)).collect();
    let mut is_outer: Vec<bool> = (0..loops.len()).map(|it| it == largest).collect();
    let enclosed = |is_outer: &[bool]| {
        areas.iter().zip(is_outer).map(|(area, &it)| if it { area.abs() } else { -area.abs() }).sum::<f64>()
    };

    let quick = (loops.len() <= MOST_HOLES_FOR_EARS).then(|| cut_ears(&points, &starts, enclosed(&is_outer))).flatten();
    let mut mesh = Mesh::default();
    if let Some(triangles) = quick {
        mesh.triangles = triangles;
    } else {
        let sides = sides_of(&mut order.iter().map(|&number| loops[number].corners.len()));
        let delaunay = Delaunay::new(&Vec::from_iter(points.iter().map(|point| point * (64.0 / length))), &sides)?;
        let chord = |side: usize| {
            let (corner, end) = (corners[side], corners[sides[side][1]].point);
            Some((corner.edge, sag(corner.point, corner.middle, end))).filter(|it| it.1 > 1e-9 * length)
        };
        let crossed = crossed_edges(&delaunay.crossings, &chord);
        if !task.is_last && !crossed.is_empty() {
            return Err(Failure { fault: Fault::Tangled, crossed });
        }
        mesh.triangles =
            delaunay.triangles()?.iter().map(|it| it.corners.map(|corner| delaunay.firsts[corner] as u32)).collect();
        let filled = area(&points, &mesh.triangles);
        if (filled - enclosed(&is_outer)).abs() > 1e-5 * filled {
            order.iter().zip(outer_loops(&points, &starts, &sides)?).for_each(|(&number, it)| is_outer[number] = it);
        }
        mesh.totals.area_error = (filled - enclosed(&is_outer)).abs();
        if mesh.totals.area_error > 0.02 * filled || mesh.triangles.is_empty() {
            return Err(Fault::Tangled.into());
        }
    }
    corners.iter().for_each(|corner| mesh.push(corner.point, normal));
    let is_backward: Vec<bool> =
        areas.iter().zip(&is_outer).map(|(&area, &is_outer)| (area > 0.0) != is_outer).collect();
    for (bound, &is_backward) in loops.iter().zip(&is_backward) {
        measure(&mut mesh, bound, normal, if is_backward { -1.0 } else { 1.0 }, task);
    }
    let usual_gap = corners.iter().map(gap_of).sum::<f64>() / corners.len() as f64;
    mesh.totals.volume_error += usual_gap * mesh.totals.area.abs();
    mesh.totals.area_error += usual_gap * length;
    mesh.note_loops(loops, &is_backward);
    Ok(mesh)
}

/// A fan over the chords, and beyond each the segment of a parabola, which is 4/3 of its triangle.
fn measure(mesh: &mut Mesh, bound: &Loop, normal: DVec3, sign: f64, task: Task) {
    let hub = bound.corners[0].point - task.origin;
    for (corner, end) in bound.chords() {
        let [a, middle, b] = [corner.point, corner.middle, end].map(|point| point - task.origin);
        mesh.totals.triangle([hub, a, b], normal, sign);
        mesh.totals.triangle([a, middle, b], normal, sign * 4.0 / 3.0);
    }
}
