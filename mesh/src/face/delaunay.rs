//! The constrained Delaunay triangulation of polygons, filled by odd winding.

use super::outline::passes_right_of;
use crate::fault::Fault;
use glam::DVec2;
use rustc_hash::FxHashMap;
use spade::handles::{FixedFaceHandle, FixedVertexHandle, InnerTag};
use spade::{ConstrainedDelaunayTriangulation, Point2, Triangulation};

/// What a triangle's side has to do with the polygons.
#[derive(Clone, Copy, Default)]
struct Border {
    is_odd: bool,
    /// The number of a polygon's side that runs along it.
    side: Option<u32>,
}

pub(super) struct Delaunay {
    triangulation: ConstrainedDelaunayTriangulation<Point2<f64>, (), Border>,
    /// For each vertex, the number of the first point that is there.
    pub firsts: Vec<usize>,
    /// Pairs of sides that cross. The first of each is missing from the triangulation.
    pub crossings: Vec<[usize; 2]>,
    sides: Vec<[DVec2; 2]>,
}

pub(super) struct Triangle {
    pub corners: [usize; 3],
    /// For the way from each corner to the next: a number that its neighbour has too, and any polygon's side along it.
    pub sides: [(usize, Option<usize>); 3],
}

/// Rounding makes one point of two that differ by noise, and a straight row of those that nearly are one.
fn snapped(point: DVec2) -> Point2<f64> {
    const STEPS: f64 = (1 << 22) as f64;
    Point2::new((point.x * STEPS).round() / STEPS + 0.0, (point.y * STEPS).round() / STEPS + 0.0)
}

impl Delaunay {
    /// Each side joins two of the points, by their numbers. A unit should be about the size of a triangle.
    pub fn new(points: &[DVec2], sides: &[[usize; 2]]) -> Result<Self, Fault> {
        let (mut numbers, mut vertices, mut firsts) = (FxHashMap::default(), Vec::new(), Vec::new());
        numbers.reserve(points.len());
        let mut vertex_of = |(index, &point): (usize, &DVec2)| {
            let point = snapped(point);
            // The low bits of a rounded number are all zero, and the hash needs some.
            *numbers.entry([point.x, point.y].map(|it| it.to_bits().swap_bytes())).or_insert_with(|| {
                vertices.push(point);
                firsts.push(index);
                FixedVertexHandle::from_index(firsts.len() - 1)
            })
        };
        let handles: Vec<FixedVertexHandle> = points.iter().enumerate().map(&mut vertex_of).collect();
        let mut triangulation: ConstrainedDelaunayTriangulation<_, (), Border> =
            ConstrainedDelaunayTriangulation::try_bulk_load_cdt(vertices, Vec::new(), |_| {})
                .map_err(|_| Fault::Degenerate)?;
        if triangulation.all_vertices_on_line() || triangulation.num_vertices() != firsts.len() {
            return Err(Fault::Tangled);
        }
        let mut crossings = Vec::new();
        for (side, [from, to]) in
            sides.iter().map(|side| side.map(|end| handles[end])).enumerate().filter(|(_, it)| it[0] != it[1])
        {
            let edges = triangulation.try_add_constraint(from, to);
            if edges.is_empty() {
                let mut crossed = triangulation.get_conflicting_edges_between_vertices(from, to);
                let other = crossed.find_map(|edge| edge.as_undirected().data().data().side);
                crossings.push([side, other.map_or(side, |other| other as usize)]);
            }
            for edge in &edges {
                let border = triangulation.undirected_edge_data_mut(edge.as_undirected()).data_mut();
                *border = Border { is_odd: !border.is_odd, side: Some(side as u32) };
            }
        }
        let sides =
            if crossings.is_empty() { Vec::new() } else { sides.iter().map(|it| it.map(|end| points[end])).collect() };
        Ok(Self { triangulation, firsts, crossings, sides })
    }

    /// Whether it made a new vertex, which then has the next number.
    pub fn insert(&mut self, point: DVec2, near: usize) -> bool {
        use spade::PositionInTriangulation::{OnEdge, OnFace};
        let (point, near) = (snapped(point), FixedVertexHandle::from_index(near));
        let is_free = match self.triangulation.locate_with_hint(point, near) {
            OnFace(_) => true,
            OnEdge(edge) => !self.triangulation.is_constraint_edge(edge.as_undirected()),
            _ => false,
        };
        is_free && self.triangulation.insert_with_hint(point, near).is_ok()
    }

    pub fn side_count(&self) -> usize {
        self.triangulation.num_undirected_edges()
    }

    /// By the number of each face.
    fn inside(&self) -> Result<Vec<Option<bool>>, Fault> {
        let mut inside = vec![None; self.triangulation.num_all_faces()];
        if !self.crossings.is_empty() {
            // A flood would leak through the missing sides.
            if inside.len().saturating_mul(self.sides.len()) > 100_000_000 {
                return Err(Fault::Tangled);
            }
            for face in self.triangulation.inner_faces() {
                let centre = DVec2::new(face.center().x, face.center().y);
                inside[face.index()] =
                    Some(self.sides.iter().filter(|&&side| passes_right_of(side, centre)).count() % 2 == 1);
            }
            return Ok(inside);
        }
        let mut waiting: Vec<(FixedFaceHandle<InnerTag>, bool)> = Vec::new();
        for edge in self.triangulation.convex_hull() {
            waiting.extend(
                edge.rev().face().as_inner().map(|face| (face.fix(), edge.as_undirected().data().data().is_odd)),
            );
        }
        while let Some((face, is_inside)) = waiting.pop() {
            if inside[face.index()].is_none() {
                inside[face.index()] = Some(is_inside);
                for edge in self.triangulation.face(face).adjacent_edges() {
                    let beyond = edge.rev().face().as_inner().filter(|it| inside[it.index()].is_none());
                    waiting.extend(beyond.map(|it| (it.fix(), is_inside != edge.as_undirected().data().data().is_odd)));
                }
            }
        }
        Ok(inside)
    }

    /// Counter-clockwise.
    pub fn triangles(&self) -> Result<Vec<Triangle>, Fault> {
        let inside = self.inside()?;
        let faces = self.triangulation.inner_faces().filter(|face| inside[face.index()] == Some(true));
        let triangles = faces.map(|face| {
            let edges = face.adjacent_edges();
            let sides = edges
                .map(|edge| edge.as_undirected())
                .map(|it| (it.index(), it.data().data().side.map(|it| it as usize)));
            Triangle { corners: edges.map(|edge| edge.from().index()), sides }
        });
        Ok(triangles.collect())
    }
}

/// The sides of polygons whose points are numbered in a row.
pub(super) fn sides_of(lengths: &mut dyn Iterator<Item = usize>) -> Vec<[usize; 2]> {
    let mut sides = Vec::new();
    for length in lengths {
        let start = sides.len();
        sides.extend((0..length).map(|index| [start + index, start + (index + 1) % length]));
    }
    sides
}

/// Of each two chords that cross, the edge of the one that strays further from its curve. `chord` gives both.
pub(super) fn crossed_edges(crossings: &[[usize; 2]], chord: &dyn Fn(usize) -> Option<(usize, f64)>) -> Vec<usize> {
    let worse = |pair: &[usize; 2]| pair.iter().filter_map(|&side| chord(side)).max_by(|a, b| a.1.total_cmp(&b.1));
    crossings.iter().filter_map(worse).map(|(edge, _)| edge).collect()
}
