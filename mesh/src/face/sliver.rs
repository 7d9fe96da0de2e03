//! Faces that are thinner than the tolerance, or a
//! five-hundredth of their length. Their sides may cross, but any strip between them is as good as exact.

use super::boundary::Loop;
use super::mesh::{Mesh, Task};
use crate::surface::Surface;
use glam::DVec2;

const MOST_CORNERS: usize = 2000;

/// `None` unless the face is such a one.
pub(super) fn fill(surface: &Surface, loops: &[Loop], task: Task) -> Option<Mesh> {
    let [bound] = loops else { return None };
    let (corners, mut mesh) = (&bound.corners, Mesh::default());
    let mut left = Vec::from_iter(0..Some(corners.len()).filter(|&count| count <= MOST_CORNERS)?);
    let mut area = 0.0;
    while left.len() > 2 {
        let ear = |at: usize| [at + left.len() - 1, at, at + 1].map(|it| left[it % left.len()]);
        let span = |at: usize| corners[ear(at)[0]].point.distance_squared(corners[ear(at)[2]].point);
        let shortest = (0..left.len()).min_by(|&a, &b| span(a).total_cmp(&span(b)))?;
        let [a, b, c] = ear(shortest).map(|corner| corners[corner].point - task.origin);
        area += mesh.totals.triangle([a, b, c], (b - a).cross(c - a).normalize_or_zero(), 1.0);
        mesh.triangles.push(ear(shortest).map(|corner| corner as u32));
        left.remove(shortest);
    }
    if area > (0.5 * task.quality.sag).max(5e-4 * bound.length()) * bound.length() {
        return None;
    }
    let (mut hint, allowed) = (None::<DVec2>, task.quality.slack(bound.length()));
    for (corner, end) in bound.chords() {
        let (uv, gap) = surface.project(corner.point, hint, task.quality.sag);
        let is_on = gap <= allowed;
        hint = Some(uv).filter(|_| is_on);
        mesh.push(corner.point, surface.oriented(hint?, uv + 1e-3).1);
        // The neighbours count what lies between each chord and its curve, so the shell stays closed only if this does.
        let arc = [corner.point, corner.middle, end].map(|point| point - task.origin);
        mesh.totals.triangle(arc, glam::DVec3::ZERO, 4.0 / 3.0);
    }
    mesh.totals.area_error = area;
    mesh.totals.volume_error = area * task.quality.sag;
    mesh.note_loops(loops, &[false]);
    Some(mesh)
}
