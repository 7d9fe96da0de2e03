//! Fills the polygons of a curved face, adds points until the triangles follow the surface, and tests that they do.

use super::delaunay::{Delaunay, Triangle, crossed_edges, sides_of};
use super::grid::Grid;
use super::mesh::{Failure, Mesh, Task, doubt};
use super::outline::{Link, Node, Ring};
use crate::edge::sag;
use crate::fault::Fault;
use crate::limits::MAX_INNER_POINTS;
use crate::surface::{Form, Surface};
use crate::totals::Totals;
use glam::{DVec2, DVec3};

const MOST_ROUNDS: usize = 8;

#[derive(Clone, Copy, Default)]
struct Vertex {
    uv: DVec2,
    /// For a point of an edge, this is a little off the surface.
    point: DVec3,
    on_surface: DVec3,
    normal: DVec3,
    free: Option<usize>,
}

/// The point halfway along a triangle's side.
#[derive(Clone, Copy, Default)]
struct Middle {
    /// The side's ends, by which a stale one is known.
    ends: [usize; 2],
    vertex: Vertex,
    /// How far the side is from the surface there.
    deviation: f64,
}

struct Filling<'s> {
    surface: &'s Surface,
    task: Task,
    centre: DVec2,
    nodes: Vec<Node>,
    sides: Vec<[usize; 2]>,
    vertices: Vec<Vertex>,
    middles: Vec<Middle>,
}

/// 1 for each axis on which the surface may peak between three points, as it does where its normal is along the axis.
fn peaks([a, b, c]: [DVec3; 3]) -> DVec3 {
    const NOISE: f64 = 1e-3;
    let (low, high) = (a.min(b).min(c), a.max(b).max(c));
    let passes_zero = |axis: usize, margin: f64| low[axis % 3] < -margin && high[axis % 3] > margin;
    DVec3::from([0, 1, 2].map(|axis| {
        let others = [axis + 1, axis + 2];
        f64::from(others.iter().all(|&it| passes_zero(it, -NOISE)) && others.iter().any(|&it| passes_zero(it, NOISE)))
    }))
}

impl Filling<'_> {
    fn vertex(&self, uv: DVec2) -> Vertex {
        let (point, normal) = self.surface.oriented(uv, self.centre);
        Vertex { uv, point, on_surface: point, normal, free: None }
    }

    fn middle(&self, ends: [usize; 2], side: Option<usize>) -> Middle {
        let [a, b] = ends.map(|end| &self.vertices[end]);
        if let Some(side) = side
            && let Link::Chord { middle, .. } = self.nodes[side].link
        {
            // Another corner can lie right on the chord, and divide it.
            let length = self.nodes[side].point.distance_squared(self.nodes[self.sides[side][1]].point);
            let point =
                if a.point.distance_squared(b.point) > 0.99 * length { middle } else { a.point.midpoint(b.point) };
            let vertex = Vertex { point, normal: (a.normal + b.normal).normalize_or_zero(), ..*a };
            return Middle { ends, vertex, deviation: 0.0 };
        }
        let mut uv = a.uv.midpoint(b.uv);
        // From a pole, the straight way is along the other end's meridian.
        match (a.free, b.free) {
            (Some(free), None) => uv[free] = b.uv[free],
            (None, Some(free)) => uv[free] = a.uv[free],
            _ => {}
        }
        let mut vertex = self.vertex(uv);
        let deviation = (vertex.point - a.on_surface.midpoint(b.on_surface)).dot(vertex.normal).abs();
        // The triangles lean towards an edge that is off the surface. That is no curvature to correct for.
        vertex.point += (a.point - a.on_surface + b.point - b.on_surface) / 2.0;
        Middle { ends, vertex, deviation }
    }

    fn is_too_long(&self, middle: &Middle) -> bool {
        let ([a, b], quality) = (middle.ends.map(|end| &self.vertices[end]), self.task.quality);
        let (length, aside) =
            (a.on_surface.distance(b.on_surface), sag(a.on_surface, middle.vertex.on_surface, b.on_surface));
        // A cell's diagonal has the sag of both its sides.
        let is_bent = middle.deviation > 2.2 * quality.sag
            || (middle.deviation > 4.0 * quality.noise() && middle.deviation > length * quality.turn / 3.5);
        let has_pole = a.free.or(b.free).is_some();
        let is_turned =
            !has_pole && a.normal.distance(b.normal) > 2.2 * quality.turn && middle.deviation > 4.0 * quality.noise();
        is_bent || is_turned || (aside > 0.15 * length && aside > 0.1 * quality.sag)
    }

    /// Brings the middles up to date, and returns those that should become vertices, each with a vertex nearby.
    fn survey(&mut self, triangles: &[Triangle]) -> Vec<(DVec2, usize)> {
        let mut wanted = Vec::new();
        for triangle in triangles {
            let mut worst: Option<Middle> = None;
            for (at, (number, side)) in triangle.sides.into_iter().enumerate() {
                let (from, to) = (triangle.corners[at], triangle.corners[(at + 1) % 3]);
                let ends = [from.min(to), from.max(to)];
                if self.middles[number].ends != ends {
                    self.middles[number] = self.middle(ends, side);
                }
                let middle = &self.middles[number];
                if side.is_none() && worst.is_none_or(|it| middle.deviation > it.deviation) && self.is_too_long(middle)
                {
                    worst = Some(*middle);
                }
            }
            wanted.extend(
                worst.map(|it| (self.vertices[it.ends[0]].uv.midpoint(self.vertices[it.ends[1]].uv), it.ends[0])),
            );
        }
        wanted
    }

    /// Also gives the area that is folded over.
    fn measure(&self, triangles: &[Triangle]) -> (Totals, f64) {
        let (mut totals, mut folded, mut corrections) = (Totals::default(), 0.0, [0.0; 2]);
        let is_ruled = matches!(self.surface.form, Form::Plane(_) | Form::Cone { .. } | Form::Extrusion(..));
        let (stride, mut unseen) = (if triangles.len() > 100 { 3 } else { 1 }, [0.0; 2]);
        for (number, triangle) in triangles.iter().enumerate() {
            let corners = triangle.corners.map(|corner| &self.vertices[corner]);
            let middles = triangle.sides.map(|(number, _)| &self.middles[number]);
            let [a, b, c] = corners.map(|it| (it.point - self.task.origin, it.normal));
            let [ab, bc, ca] = middles.map(|it| (it.vertex.point - self.task.origin, it.vertex.normal));
            let mut add = |[a, b, c]: [(DVec3, DVec3); 3], normal: Option<DVec3>, weight: f64| {
                totals.triangle([a.0, b.0, c.0], normal.unwrap_or(a.1 + b.1 + c.1).normalize_or_zero(), weight) / weight
            };
            let flat = add([a, b, c], Some(ab.1 + bc.1 + ca.1), -1.0 / 3.0);
            let fine: f64 = [[a, ab, ca], [b, bc, ab], [c, ca, bc], [ab, bc, ca]]
                .into_iter()
                .map(|it| add(it, None, 4.0 / 3.0))
                .sum();
            let deviation = middles.iter().fold(0.0, |most: f64, it| most.max(it.deviation));
            if corners.iter().any(|it| it.free.is_some()) {
                totals.area_error += (fine - flat).abs();
                totals.volume_error += deviation * fine.abs() / 4.0;
            }
            folded += (-flat.max(fine)).max(0.0);
            corrections = [corrections[0] + (fine - flat), corrections[1] + deviation * fine.abs()];
            totals.deviation = totals.deviation.max(deviation);
            corners.iter().for_each(|it| totals.reach(it.point, DVec3::ZERO));
            // A ruled face reaches furthest on its edges.
            let peaks = if is_ruled { DVec3::ZERO } else { peaks(corners.map(|it| it.normal)) };
            let patch = |shares: DVec3| {
                let part = |at: usize| {
                    let (own, next) = (shares[at], shares[(at + 1) % 3]);
                    corners[at].point * (own * (2.0 * own - 1.0)) + middles[at].vertex.point * (4.0 * own * next)
                };
                part(0) + part(1) + part(2)
            };
            for row in (0..=6).filter(|_| peaks != DVec3::ZERO) {
                for column in 0..=6 - row {
                    let shares = DVec3::new(row.into(), column.into(), (6 - row - column).into()) / 6.0;
                    totals.reach(patch(shares), peaks * deviation * 0.1);
                }
            }
            // What the correction cannot see shows at the centre. A sample of the triangles tells how much that is.
            if number % stride == 0 && !matches!(self.surface.form, Form::Cone { slope: 0.0, .. }) {
                let centre = self.vertex((corners[0].uv + corners[1].uv + corners[2].uv) / 3.0);
                let off_surface = corners.iter().map(|it| it.point - it.on_surface).sum::<DVec3>() / 3.0;
                let miss = (centre.point + off_surface - patch(DVec3::splat(1.0 / 3.0))).dot(centre.normal)
                    * fine
                    * stride as f64;
                unseen = [unseen[0] + miss, unseen[1] + miss * miss];
            }
        }
        totals.area_error += corrections[0].abs() * 2.0 * doubt(self.surface.is_regular()) + folded;
        totals.volume_error += corrections[1] * 4.0 * doubt(true) + unseen[0].abs() + unseen[1].sqrt();
        (totals, folded)
    }
}

pub(super) fn fill(surface: &Surface, mut polygons: Vec<Ring>, task: Task) -> Result<Mesh, Failure> {
    let bounds =
        polygons.iter().map(Ring::bounds).reduce(|a, b| [a[0].min(b[0]), a[1].max(b[1])]).ok_or(Fault::Unbounded)?;
    let grid = Grid::new(surface, bounds, task.quality).ok_or(Fault::Tangled)?;
    polygons.iter_mut().for_each(|polygon| grid.divide(surface, polygon));
    let sides = sides_of(&mut polygons.iter().map(|polygon| polygon.nodes.len()));
    let nodes: Vec<Node> = polygons.iter().flat_map(|polygon| polygon.nodes.iter().copied()).collect();
    let mut places: Vec<DVec2> = nodes.iter().map(|node| grid.place(node.uv)).collect();
    let mut inner = grid.inner_points(&Vec::from_iter(sides.iter().map(|side| side.map(|end| places[end]))));
    let stride = inner.len().div_ceil(MAX_INNER_POINTS).max(1);
    inner = inner.into_iter().step_by(stride).collect();
    places.extend(inner.iter().map(|&uv| grid.place(uv)));

    let mut delaunay = Delaunay::new(&places, &sides)?;
    let chord = |side: usize| match (nodes[side], nodes[sides[side][1]].point) {
        (Node { link: Link::Chord { middle, edge }, point, .. }, end) => {
            Some((edge, sag(point, middle, end) + 1e-6 * point.distance(end)))
        }
        _ => None,
    };
    let crossed = crossed_edges(&delaunay.crossings, &chord);
    if !task.is_last && !crossed.is_empty() {
        return Err(Failure { fault: Fault::Tangled, crossed });
    }
    let centre = bounds[0].midpoint(bounds[1]);
    let mut filling = Filling { surface, task, centre, nodes, sides, vertices: Vec::new(), middles: Vec::new() };
    filling.vertices = Vec::from_iter(delaunay.firsts.iter().map(|&first| match filling.nodes.get(first) {
        Some(node) => Vertex { point: node.point, free: node.free, ..filling.vertex(node.uv) },
        None => filling.vertex(inner[first - filling.nodes.len()]),
    }));

    let (mut is_coarse, mut round) = (grid.is_coarse || stride > 1, 0);
    let triangles = loop {
        let (triangles, count) = (delaunay.triangles()?, filling.vertices.len());
        filling.middles.resize(delaunay.side_count(), Middle::default());
        let wanted = filling.survey(&triangles);
        is_coarse |= count + wanted.len() > filling.nodes.len() + MAX_INNER_POINTS;
        round += 1;
        for (uv, near) in wanted.into_iter().filter(|_| round < MOST_ROUNDS && !is_coarse) {
            if delaunay.insert(grid.place(uv), near) {
                filling.vertices.push(filling.vertex(uv));
            }
        }
        if filling.vertices.len() == count {
            break triangles;
        }
    };

    let (mut totals, folded) = filling.measure(&triangles);
    let covered = |it: &Triangle| {
        let [a, b, c] = it.corners.map(|corner| filling.vertices[corner].uv);
        (b - a).perp_dot(c - a) / 2.0
    };
    let (covered, areas) = (triangles.iter().map(covered).sum::<f64>(), polygons.iter().map(|it| it.area().abs()));
    let (all, largest) = areas.fold((0.0, 0.0), |(all, largest): (f64, f64), area| (all + area, largest.max(area)));
    // The other polygons are holes in the largest, or, from a few writers, lie beside it.
    let misfit = (covered - (2.0 * largest - all)).abs().min((covered - all).abs()) / covered;
    let fault = if triangles.is_empty() || misfit > 0.02 {
        Some(Fault::Tangled)
    } else {
        let strays = !is_coarse && totals.deviation > 10.0 * task.quality.sag;
        (folded > 0.02 * totals.area.abs() || strays).then_some(Fault::Misfit)
    };
    if let Some(fault) = fault {
        let crossed = (0..filling.nodes.len()).filter_map(|side| match filling.nodes[side].link {
            // Finer edges may help, but a face at its limit is too costly to try again.
            Link::Chord { edge, .. } if !is_coarse => Some(edge),
            _ => None,
        });
        return Err(Failure { fault, crossed: crossed.collect() });
    }
    // An edge that is off the surface leaves it open where the face ends, and where it lies.
    let (mut length, mut gaps) = (0.0, 0.0);
    for (vertex, &side) in
        filling.vertices.iter().zip(&delaunay.firsts).filter(|(_, side)| **side < filling.sides.len())
    {
        let own = vertex.point.distance(filling.nodes[filling.sides[side][1]].point);
        (length, gaps) = (length + own, gaps + own * vertex.point.distance(vertex.on_surface));
    }
    totals.area_error += 2.0 * gaps + misfit * totals.area * f64::from(!delaunay.crossings.is_empty());
    totals.volume_error += 2.0 * gaps / length.max(f64::MIN_POSITIVE) * totals.area;

    let mut mesh = Mesh { totals, flaw: is_coarse.then_some(Fault::Coarse), ..Mesh::default() };
    filling.vertices.iter().for_each(|vertex| mesh.push(vertex.point, vertex.normal));
    let has_area = |it: &&Triangle| {
        let [a, b, c] = it.corners.map(|corner| filling.vertices[corner].point);
        a != b && b != c && c != a
    };
    mesh.triangles = triangles.iter().filter(has_area).map(|it| it.corners.map(|corner| corner as u32)).collect();
    Ok(mesh)
}
