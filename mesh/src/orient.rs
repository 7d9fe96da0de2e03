//! Finds the faces of a body that look the wrong way. Two faces that agree run along their edge in opposite directions.

use crate::edge::Edge;
use crate::face::Mesh;
use glam::Vec3;
use std::ops::Range;

/// Faces that hang together.
struct Patch {
    /// Each with whether it disagrees with the greater part of the area.
    faces: Vec<(usize, bool)>,
    is_closed: bool,
    /// Once those are turned.
    volume: f64,
}

/// For each edge, how often it is used, and two of its faces with their directions.
fn edge_uses(meshes: &[Option<&Mesh>], edges: Range<usize>) -> Vec<(usize, [(usize, bool); 2])> {
    let mut uses = vec![(0, [(0, false); 2]); edges.len()];
    for (face, mesh) in meshes.iter().enumerate() {
        for &(edge, is_forward) in mesh.iter().flat_map(|mesh| &mesh.edges) {
            let (count, users) = &mut uses[edge - edges.start];
            users[1.min(*count)] = (face, is_forward);
            *count += 1;
        }
    }
    uses
}

fn patches(meshes: &[Option<&Mesh>], edges: Range<usize>) -> Vec<Patch> {
    let uses = edge_uses(meshes, edges.clone());
    let (mut turns, mut patches) = (vec![None; meshes.len()], Vec::new());
    for (start, _) in meshes.iter().enumerate().filter(|(_, mesh)| mesh.is_some()) {
        if turns[start].is_some() {
            continue;
        }
        turns[start] = Some(false);
        let mut patch = Patch { faces: vec![(start, false)], is_closed: true, volume: 0.0 };
        let (mut next, mut turned_area, mut is_consistent) = (0, 0.0, true);
        while let Some((Some(mesh), (face, is_turned))) = patch.faces.get(next).map(|&it| (meshes[it.0], it)) {
            next += 1;
            let sign = if is_turned { -1.0 } else { 1.0 };
            // A face that had only its flags to go by may be the wrong part of its surface, so its area counts little.
            turned_area -= sign * mesh.totals.area * if mesh.rests_on_flags { 1e-6 } else { 1.0 };
            patch.volume += sign * mesh.totals.volume();
            // Ready-made triangles have no edges to tell.
            patch.is_closed &= !mesh.edges.is_empty() || mesh.rests_on_flags;
            for (count, [one, other]) in mesh.edges.iter().map(|edge| uses[edge.0 - edges.start]) {
                patch.is_closed &= count == 2;
                if count == 2 && one.0 != other.0 {
                    let (neighbour, wanted) =
                        (if one.0 == face { other.0 } else { one.0 }, is_turned != (one.1 == other.1));
                    if turns[neighbour].is_none() {
                        patch.faces.push((neighbour, wanted));
                    }
                    is_consistent &= *turns[neighbour].get_or_insert(wanted) == wanted;
                }
            }
        }
        if turned_area > 0.0 {
            patch.faces.iter_mut().for_each(|face| face.1 = !face.1);
            patch.volume = -patch.volume;
        }
        // Where the faces cannot all agree, the file's word is as good as any.
        if is_consistent {
            patches.push(patch);
        }
    }
    patches
}

/// Whether a face doubles back on most of its neighbours, as the wrong part of a fillet's surface does.
fn folds_back(face: usize, meshes: &[Option<&Mesh>], users: &dyn Fn(usize) -> Vec<usize>, edges: &[Edge]) -> bool {
    const MOST_EDGES: usize = 8;
    const MOST_VERTICES: usize = 2000;
    let normal_at = |face: usize, point: [f32; 3]| {
        let mesh = meshes[face]?;
        Some(Vec3::from(mesh.normals[mesh.positions.iter().take(MOST_VERTICES).position(|it| *it == point)?]))
    };
    let is_folded = |&(edge, _): &(usize, bool)| {
        let points = &edges[edge].samples()?.points;
        let (point, other) =
            (points[points.len() / 2].as_vec3().into(), users(edge).into_iter().find(|&it| it != face)?);
        Some(normal_at(face, point)?.dot(normal_at(other, point)?) < -0.999)
    };
    let votes = meshes[face].iter().flat_map(|mesh| &mesh.edges).take(MOST_EDGES).filter_map(is_folded);
    votes.map(|is_folded| if is_folded { 1 } else { -1 }).sum::<i32>() > 0
}

/// The faces that went by their flags, and that their neighbours show to be the wrong part of a closed surface.
pub(crate) fn misled(meshes: &[Option<&Mesh>], own_edges: Range<usize>, edges: &[Edge]) -> Vec<usize> {
    let uses = edge_uses(meshes, own_edges.clone());
    let users = |edge: usize| {
        let (count, users) = uses[edge - own_edges.start];
        users.iter().filter(|_| count == 2).map(|it| it.0).collect()
    };
    let faces = patches(meshes, own_edges.clone()).into_iter().flat_map(|patch| patch.faces);
    let doubtful = faces.filter(|face| meshes[face.0].is_some_and(|mesh| mesh.rests_on_flags));
    doubtful.filter(|&(face, disagrees)| disagrees || folds_back(face, meshes, &users, edges)).map(|it| it.0).collect()
}

/// The faces to turn, so that all agree and a solid's look away from its material.
pub(crate) fn inside_out(
    meshes: &[Option<&Mesh>],
    edges: Range<usize>,
    is_solid: bool,
    bounds_void: &dyn Fn(usize) -> bool,
) -> Vec<usize> {
    let (patches, mut found) = (patches(meshes, edges), Vec::new());
    // A smaller piece of the outer shell may be a cavity that the file does not declare.
    let largest = patches.iter().max_by(|a, b| a.volume.abs().total_cmp(&b.volume.abs()));
    let is_negative = largest.is_some_and(|patch| patch.volume < 0.0 && !bounds_void(patch.faces[0].0));
    let is_whole = patches.iter().all(|patch| patch.is_closed);
    for patch in &patches {
        let is_wrong = if bounds_void(patch.faces[0].0) { patch.volume > 0.0 } else { is_negative && is_whole };
        let turns_all = is_solid && patch.is_closed && is_wrong;
        found.extend(patch.faces.iter().filter(|face| face.1 != turns_all).map(|face| face.0));
    }
    found
}
