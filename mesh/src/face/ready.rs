//! Faces whose triangles the file gives.

use super::mesh::{Mesh, Task};
use crate::fault::Fault;
use glam::DVec3;
use rustc_hash::FxHashMap;
use std::rc::Rc;

/// Its indices count from 1, as the file's do.
pub(crate) struct Ready {
    pub points: Rc<[DVec3]>,
    /// Which of the points the triangles' corners mean. Empty if they mean the points themselves.
    pub used: Vec<u32>,
    /// None, one for all corners, or one for each.
    pub normals: Vec<DVec3>,
    pub triangles: Vec<[u32; 3]>,
}

impl Ready {
    fn point(&self, corner: u32) -> Option<DVec3> {
        let index = if self.used.is_empty() { corner } else { *self.used.get(corner.checked_sub(1)? as usize)? };
        self.points.get(index.checked_sub(1)? as usize).copied()
    }

    fn normal(&self, corner: u32) -> Option<DVec3> {
        self.normals.get(if self.normals.len() == 1 { 0 } else { corner as usize - 1 })?.try_normalize()
    }

    pub(super) fn mesh(&self, task: Task) -> Result<Mesh, Fault> {
        let (mut mesh, mut vertices) = (Mesh::default(), FxHashMap::<usize, u32>::default());
        for mut corners in self.triangles.iter().copied() {
            let [Some(a), Some(b), Some(c)] = corners.map(|corner| self.point(corner)) else {
                return Err(Fault::BadIndex);
            };
            // Strips repeat a corner to turn round.
            let Some(mut flat) = (b - a).cross(c - a).try_normalize() else { continue };
            let mut points = [a, b, c];
            if corners.iter().filter_map(|&corner| self.normal(corner)).sum::<DVec3>().normalize_or_zero().dot(flat)
                < -0.5
            {
                (corners, points, flat) = ([corners[0], corners[2], corners[1]], [a, c, b], -flat);
            }
            mesh.totals.triangle(points.map(|point| point - task.origin), flat, 1.0);
            let triangle = [0, 1, 2].map(|at| {
                let (given, next) = (self.normal(corners[at]), mesh.positions.len() as u32);
                let vertex = if given.is_some() { *vertices.entry(corners[at] as usize).or_insert(next) } else { next };
                if vertex == next {
                    mesh.push(points[at], given.unwrap_or(flat));
                    mesh.totals.reach(points[at], DVec3::ZERO);
                }
                vertex
            });
            mesh.triangles.push(triangle);
        }
        Ok(mesh)
    }
}
