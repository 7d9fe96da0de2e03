//! One face as triangles.
//!
//! `boundary` joins the edges' points into loops. `planar` fills those of a plane. For any other surface, `outline`
//! lays them out in its parameters, `seam` closes them where the surface is closed, and `curved` fills and refines.

mod boundary;
mod curved;
mod delaunay;
mod grid;
mod mesh;
mod outline;
mod planar;
mod ready;
mod seam;
mod sliver;

pub(crate) use mesh::{Failure, Mesh, Task};
pub(crate) use ready::Ready;

use crate::edge::Edge;
use crate::fault::Fault;
use crate::surface::{Form, Surface};
use boundary::Loop;
use glam::{DAffine3, DVec2, DVec3};
use std::rc::Rc;

pub(crate) enum Bounds {
    /// Each is edges by their numbers, with whether they are run forwards. Without any, the face is all of its surface.
    Loops(Vec<Vec<(usize, bool)>>),
    /// The corners of a rectangle of parameters.
    Window([DVec2; 2]),
}

pub(crate) enum Source {
    Exact { surface: Result<Rc<Surface>, Fault>, same_sense: bool, bounds: Bounds },
    Ready(Ready),
}

pub(crate) struct Face {
    pub source: Source,
    pub is_reversed: bool,
    pub bounds_void: bool,
}

impl Face {
    pub fn loops(&self) -> &[Vec<(usize, bool)>] {
        match &self.source {
            Source::Exact { bounds: Bounds::Loops(loops), .. } => loops,
            _ => &[],
        }
    }

    /// A few of its points to tell its size by, unless its edges do.
    pub fn landmarks(&self) -> Option<[DVec3; 5]> {
        let Source::Exact { surface: Ok(surface), bounds, .. } = &self.source else { return None };
        let [low, high] = match bounds {
            Bounds::Window(corners) => *corners,
            Bounds::Loops(loops) if loops.is_empty() => surface.corners(),
            Bounds::Loops(_) => return None,
        };
        let shares = [(0.0, 0.0), (0.1, 0.5), (0.35, 0.4), (0.6, 0.1), (0.85, 1.0)];
        Some(shares.map(|share| surface.point(low + (high - low) * DVec2::from(share))))
    }

    /// Its edges must have been sampled.
    pub fn mesh(&self, edges: &[Edge], task: Task) -> Result<Mesh, Failure> {
        let (mut mesh, same_sense) = match &self.source {
            Source::Ready(ready) => (ready.mesh(task)?, true),
            Source::Exact { surface, same_sense, bounds: Bounds::Window(corners) } => {
                let surface = surface.clone()?;
                (curved::fill(&surface, vec![seam::window(&surface, *corners)?], task)?, *same_sense)
            }
            Source::Exact { surface, same_sense, bounds: Bounds::Loops(loops) } => {
                (bounded(&*surface.clone()?, loops, *same_sense, edges, task)?, *same_sense)
            }
        };
        if same_sense == self.is_reversed {
            mesh.reverse();
        }
        let totals = &mesh.totals;
        let is_sound = (totals.moment.element_sum() + totals.area + totals.volume_error + totals.area_error)
            .is_finite()
            && mesh.positions.iter().chain(&mesh.normals).flatten().all(|it| it.is_finite());
        if is_sound { Ok(mesh) } else { Err(Fault::Degenerate.into()) }
    }
}

/// Meshes it to face as its surface does.
fn bounded(
    surface: &Surface,
    uses: &[Vec<(usize, bool)>],
    same_sense: bool,
    edges: &[Edge],
    task: Task,
) -> Result<Mesh, Failure> {
    let joined = |uses: &[Vec<(usize, bool)>]| boundary::join(uses, same_sense, edges, task.quality);
    let loops = joined(uses)?;
    let meshed = match surface.form {
        Form::Plane(frame) => planar::fill(frame, &loops, task),
        // A sphere has no need of the file's seam, or of its poles.
        Form::Sphere(frame, radius) => {
            let loops = joined(&boundary::without_seams(uses))?;
            on_surface(&Surface::new(Form::Sphere(clear_frame(frame, &loops), radius))?, &loops, task)
        }
        Form::Torus { frame, major, minor, is_either: true } => {
            let other = Surface::new(Form::Torus { frame, major: -major, minor, is_either: false })?;
            let gap = |lobe: &Surface| {
                loops.iter().flat_map(|it| &it.corners).map(|it| lobe.project(it.point, None, 0.0).1).sum::<f64>()
            };
            if gap(&other) < 0.5 * gap(surface) {
                // Past the axis, the normal of the file's own torus points the other way.
                let mesh = on_surface(&other, &boundary::join(uses, !same_sense, edges, task.quality)?, task);
                mesh.map(|mut mesh| {
                    mesh.reverse();
                    mesh
                })
            } else {
                on_surface(surface, &loops, task)
            }
        }
        _ => on_surface(surface, &loops, task),
    };
    meshed.or_else(|failure| {
        if !task.is_last && !failure.crossed.is_empty() {
            return Err(failure);
        }
        // The file's seam may run through a hole, or along the wrong side of a pole.
        let seamless = boundary::without_seams(uses);
        let retried = (seamless != uses && surface.periods() != DVec2::ZERO)
            .then(|| on_surface(surface, &joined(&seamless)?, task));
        retried.and_then(Result::ok).or_else(|| sliver::fill(surface, &loops, task)).ok_or(failure)
    })
}

fn on_surface(surface: &Surface, loops: &[Loop], task: Task) -> Result<Mesh, Failure> {
    let rings = outline::lay_out(surface, loops, task.quality)?;
    let closed = seam::close(surface, rings, task)?;
    let mut mesh = curved::fill(surface, closed.polygons, task)?;
    mesh.note_loops(loops, &closed.is_backward);
    mesh.rests_on_flags = closed.rests_on_flags;
    Ok(mesh)
}

/// A frame for a sphere whose poles are well away from the loops: its own, if that will do.
fn clear_frame(own: DAffine3, loops: &[Loop]) -> DAffine3 {
    let directions: Vec<DVec3> =
        loops.iter().flat_map(|it| &it.corners).map(|it| (it.point - own.translation).normalize_or_zero()).collect();
    let nearness = |axis: DVec3| directions.iter().fold(0.0, |most: f64, it| most.max(it.dot(axis).abs()));
    let mut best = (own.z_axis, nearness(own.z_axis));
    // A spiral through half of the sphere.
    for step in 0..48 {
        if best.1 < 0.85 {
            break;
        }
        let height = (f64::from(step * 29 % 48) + 0.5) / 48.0;
        let round = DVec2::from_angle(f64::from(step * 29 % 48) * 2.399_963) * (1.0 - height * height).sqrt();
        let axis = own.transform_vector3(round.extend(height));
        if nearness(axis) < best.1 {
            best = (axis, nearness(axis));
        }
    }
    if best.0 == own.z_axis { own } else { planar::frame_about(best.0, own.translation) }
}
