//! A job's result, as the flat arrays that cross into JavaScript.

use crate::edge::Edge;
use crate::face::{Face, Mesh};
use crate::fault::Fault;
use crate::totals::Totals;

/// Faces and edges keep the job's order. One that failed takes up nothing in the arrays.
#[derive(Default)]
pub struct Output {
    /// Of each vertex.
    pub positions: Vec<[f32; 3]>,
    /// Of each vertex.
    pub normals: Vec<[f32; 3]>,
    /// Counter-clockwise from outside.
    pub triangles: Vec<[u32; 3]>,
    /// For each face, three times the number of triangles up to its end.
    pub face_ends: Vec<u32>,
    /// The points of the edges.
    pub edge_points: Vec<[f32; 3]>,
    /// For each edge, the number of points up to its end.
    pub edge_ends: Vec<u32>,
    /// For each edge: 0 if it bounds faces, 1 if it is a seam inside one, and 2 if no face has it.
    pub edge_kinds: Vec<u8>,
    /// Faces by their numbers, each with what is wrong.
    pub face_faults: Vec<(u32, Fault)>,
    /// The same for edges.
    pub edge_faults: Vec<(u32, Fault)>,
    /// Of each body.
    pub totals: Vec<Totals>,
}

impl Output {
    pub(crate) fn add_body(&mut self, faces: &[Face], meshes: &[Result<Mesh, Fault>], edges: &[Edge]) {
        const BORDER: u8 = 0;
        const SEAM: u8 = 1;
        const FREE: u8 = 2;
        let (mut totals, first_edge) = (Totals::default(), self.edge_ends.len());
        let mut last_faces = vec![usize::MAX; edges.len()];
        self.edge_kinds.resize(first_edge + edges.len(), FREE);
        for (number, (face, mesh)) in faces.iter().zip(meshes).enumerate() {
            for &(edge, _) in face.loops().iter().flatten() {
                let is_seam = std::mem::replace(&mut last_faces[edge - first_edge], number) == number && mesh.is_ok();
                self.edge_kinds[edge] = if is_seam { SEAM } else { BORDER };
            }
            let fault = mesh.as_ref().map_or_else(|&fault| Some(fault), |mesh| mesh.flaw);
            self.face_faults.extend(fault.map(|fault| (self.face_ends.len() as u32, fault)));
            if let Ok(mesh) = mesh {
                let first = self.positions.len() as u32;
                self.positions.extend(&mesh.positions);
                self.normals.extend(&mesh.normals);
                self.triangles.extend(mesh.triangles.iter().map(|triangle| triangle.map(|corner| first + corner)));
                totals.add(&mesh.totals);
            }
            self.face_ends.push(3 * self.triangles.len() as u32);
        }
        let lacks_faces = faces.is_empty() || meshes.iter().any(Result::is_err);
        for edge in edges {
            let fault =
                edge.samples.as_ref().and_then(|it| it.as_ref().map_or_else(|&fault| Some(fault), |it| it.flaw));
            self.edge_faults.extend(fault.map(|fault| (self.edge_ends.len() as u32, fault)));
            if let Some(samples) = edge.samples() {
                self.edge_points.extend(samples.points.iter().map(|point| point.to_array().map(|it| it as f32)));
                // A failed face still shows its edges, and a wireframe has nothing else.
                if lacks_faces {
                    for (ends, &middle) in samples.points.windows(2).zip(&samples.middles) {
                        totals.reach_arc([ends[0], middle, ends[1]], 0.06);
                    }
                }
            }
            self.edge_ends.push(self.edge_points.len() as u32);
        }
        self.totals.push(totals);
    }
}
