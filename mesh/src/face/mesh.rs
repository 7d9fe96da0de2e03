//! What meshing a face takes, and what it gives.

use super::boundary::Loop;
use crate::edge::sag;
use crate::fault::Fault;
use crate::spacing::Quality;
use crate::totals::Totals;
use glam::DVec3;

#[derive(Clone, Copy)]
pub(crate) struct Task {
    pub quality: Quality,
    /// Totals are taken about this point, so that a far-off part loses no digits.
    pub origin: DVec3,
    /// Whether the edges will get no finer, so that chords which still cross must be put up with.
    pub is_last: bool,
    /// Whether the neighbours have shown the loops to run the wrong way.
    pub doubts_flags: bool,
}

pub(crate) struct Failure {
    pub fault: Fault,
    /// The edges that, with more points, might no longer cross others.
    pub crossed: Vec<usize>,
}

impl From<Fault> for Failure {
    fn from(fault: Fault) -> Self {
        Self { fault, crossed: Vec::new() }
    }
}

#[derive(Default)]
pub(crate) struct Mesh {
    pub positions: Vec<[f32; 3]>,
    pub normals: Vec<[f32; 3]>,
    pub triangles: Vec<[u32; 3]>,
    pub totals: Totals,
    /// Each edge, with whether it runs forwards when the face is on its left.
    pub edges: Vec<(usize, bool)>,
    /// Whether only the direction of its loops tells it from the rest of a closed surface.
    pub rests_on_flags: bool,
    /// What is wrong with it, though it can be drawn.
    pub flaw: Option<Fault>,
}

/// The share of a correction for curvature that may itself be wrong.
pub(super) fn doubt(is_regular: bool) -> f64 {
    if is_regular { 0.004 } else { 0.025 }
}

impl Mesh {
    pub(super) fn push(&mut self, point: DVec3, normal: DVec3) {
        self.positions.push(point.to_array().map(|it| it as f32));
        self.normals.push(normal.to_array().map(|it| it as f32));
    }

    pub fn reverse(&mut self) {
        self.normals.iter_mut().flatten().for_each(|it| *it = -*it);
        self.triangles.iter_mut().for_each(|triangle| triangle.swap(1, 2));
        self.edges.iter_mut().for_each(|edge| edge.1 = !edge.1);
        self.totals.reverse();
    }

    /// Takes note of which way the edges run, and of what they add to the box and to the doubt about the area.
    pub(super) fn note_loops(&mut self, loops: &[Loop], is_backward: &[bool]) {
        for (bound, &is_backward) in loops.iter().zip(is_backward) {
            self.edges.extend(bound.edges.iter().map(|&(edge, is_forward)| (edge, is_forward != is_backward)));
            for (corner, end) in bound.chords() {
                let (arc, doubt) = ([corner.point, corner.middle, end], doubt(corner.is_regular));
                self.totals.reach_arc(arc, doubt);
                self.totals.area_error += sag(arc[0], arc[1], arc[2]) * arc[0].distance(arc[2]) * doubt;
            }
        }
    }
}
