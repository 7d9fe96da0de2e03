//! Meshes a job one face at a time, so that the caller can stop between any two.

use crate::edge::Edge;
use crate::face::{Face, Failure, Mesh, Task};
use crate::fault::Fault;
use crate::input::{self, Input};
use crate::orient;
use crate::output::Output;
use crate::spacing::Quality;
use glam::DVec3;
use std::ops::Range;

/// How often the edges whose chords cross are made finer.
const MOST_LEVELS: u8 = 4;

const LEAST_TOLERANCE: f64 = 1e-9;

/// What all jobs of one part must share, so that their faces meet and their totals can be added.
#[derive(Clone, Copy, Debug)]
pub struct Settings {
    /// The widest gap between a chord and its curve.
    pub tolerance: f64,
    /// Raises the tolerance to this share of the job's own size. It must be 0 where a body is cut into several jobs.
    pub share: f64,
    /// A point near the part.
    pub origin: [f64; 3],
    /// The faces past so many triangles are left out.
    pub max_triangles: usize,
}

/// Some faces and edges on their way to being triangles and lines.
pub struct Job {
    input: Input,
    settings: Settings,
    meshes: Vec<Result<Mesh, Fault>>,
    /// The faces still to do in this round, last first.
    waiting: Vec<usize>,
    round: u8,
    /// The edges to make finer for the next round.
    crossed: Vec<usize>,
    /// The faces to do again with their loops reversed. `None` until the neighbours have been compared.
    doubted: Option<Vec<bool>>,
    triangles: usize,
    /// The edges before this one have been sampled.
    sampled: usize,
}

/// About the diagonal of a box round it all.
fn size(input: &Input) -> f64 {
    let points = input.edges.iter().flat_map(Edge::landmarks).chain(input.faces.iter().flat_map(Face::landmarks));
    let no_box = [DVec3::INFINITY, DVec3::NEG_INFINITY];
    let [low, high] =
        points.flatten().filter(|it| it.is_finite()).fold(no_box, |[low, high], it| [low.min(it), high.max(it)]);
    (high - low).max(DVec3::ZERO).length()
}

impl Job {
    /// `None` where the numbers are not in the format of a job.
    pub fn new(words: &[f64], mut settings: Settings) -> Option<Self> {
        let input = input::read(words)?;
        if settings.share > 0.0 {
            settings.tolerance = settings.tolerance.max(settings.share * size(&input));
        }
        settings.tolerance = settings.tolerance.max(LEAST_TOLERANCE);
        let meshes = input.faces.iter().map(|_| Err(Fault::Crashed)).collect();
        let waiting = (0..input.faces.len()).rev().collect();
        Some(Self {
            input,
            settings,
            meshes,
            waiting,
            round: 0,
            crossed: Vec::new(),
            doubted: None,
            triangles: 0,
            sampled: 0,
        })
    }

    /// The face that the next step will work on, if it is a face.
    pub fn next_face(&self) -> Option<usize> {
        self.waiting.last().copied().filter(|_| self.sampled == self.input.edges.len())
    }

    /// Leaves out a face, on which an earlier try has stopped.
    pub fn skip(&mut self, face: usize) {
        self.waiting.retain(|&other| other != face);
    }

    /// Does a little, and returns whether there is more to do.
    pub fn step(&mut self) -> bool {
        let quality = Quality::new(self.settings.tolerance);
        if self.sampled < self.input.edges.len() {
            let end = self.input.edges.len().min(self.sampled + 16);
            self.input.edges[self.sampled..end].iter_mut().for_each(|edge| edge.sample(quality));
            self.sampled = end;
            return true;
        }
        let Some(face) = self.waiting.pop() else { return self.refine() || self.doubt() };
        let doubts_flags = self.doubted.as_ref().is_some_and(|doubted| doubted[face]);
        let task = Task {
            quality,
            origin: DVec3::from(self.settings.origin),
            is_last: self.round >= MOST_LEVELS,
            doubts_flags,
        };
        self.triangles -= self.meshes[face].as_ref().map_or(0, |mesh| mesh.triangles.len());
        let has_room = self.triangles < self.settings.max_triangles;
        match if has_room { self.input.faces[face].mesh(&self.input.edges, task) } else { Err(Fault::TooLarge.into()) }
        {
            Ok(mesh) => self.meshes[face] = Ok(mesh),
            Err(_) if doubts_flags => {}
            Err(Failure { fault, crossed }) => {
                self.crossed.extend(crossed);
                self.meshes[face] = Err(fault);
            }
        }
        self.triangles += self.meshes[face].as_ref().map_or(0, |mesh| mesh.triangles.len());
        true
    }

    /// Starts a round with finer edges where chords crossed, for all faces that have those edges.
    fn refine(&mut self) -> bool {
        if self.crossed.is_empty() || self.round >= MOST_LEVELS {
            return false;
        }
        let edges = &mut self.input.edges;
        for edge in self.crossed.drain(..) {
            edges[edge].level += u8::from(edges[edge].samples.take().is_some());
        }
        let is_touched = |&face: &usize| {
            let has_finer_edge =
                self.input.faces[face].loops().iter().flatten().any(|it| edges[it.0].samples.is_none());
            has_finer_edge && !matches!(self.meshes[face], Err(Fault::Crashed))
        };
        self.waiting = (0..self.meshes.len()).rev().filter(is_touched).collect();
        (self.round, self.sampled) = (self.round + 1, 0);
        true
    }

    /// The faces and the edges of each body.
    fn bodies(&self) -> Vec<(Range<usize>, Range<usize>)> {
        let bodies = &self.input.bodies;
        let ranges = bodies.iter().enumerate().map(|(number, body)| {
            let ends = bodies.get(number + 1).map(|next| (next.first_face, next.first_edge));
            let (faces, edges) = ends.unwrap_or((self.meshes.len(), self.input.edges.len()));
            (body.first_face..faces, body.first_edge..edges)
        });
        ranges.collect()
    }

    fn meshed(&self, faces: Range<usize>) -> Vec<Option<&Mesh>> {
        self.meshes[faces].iter().map(|mesh| mesh.as_ref().ok()).collect()
    }

    /// On a closed surface, loops that run the wrong way bound the wrong part of it. Starts a round for such faces.
    fn doubt(&mut self) -> bool {
        if self.doubted.is_some() {
            return false;
        }
        let mut doubted = vec![false; self.meshes.len()];
        for (faces, edges) in self.bodies() {
            for face in orient::misled(&self.meshed(faces.clone()), edges, &self.input.edges) {
                doubted[faces.start + face] = true;
            }
        }
        self.waiting = (0..doubted.len()).filter(|&face| doubted[face]).collect();
        (self.doubted, self.round) = (Some(doubted), MOST_LEVELS);
        true
    }

    /// Does what is left, and gathers the result.
    pub fn finish(mut self) -> Output {
        while self.step() {}
        let mut output = Output::default();
        for (number, (faces, edges)) in self.bodies().into_iter().enumerate() {
            let is_solid = self.input.bodies[number].is_solid;
            let bounds_void = |face: usize| self.input.faces[faces.start + face].bounds_void;
            for face in orient::inside_out(&self.meshed(faces.clone()), edges.clone(), is_solid, &bounds_void) {
                if let Ok(mesh) = &mut self.meshes[faces.start + face] {
                    mesh.reverse();
                    mesh.flaw = mesh.flaw.or(Some(Fault::Turned));
                }
            }
            output.add_body(&self.input.faces[faces.clone()], &self.meshes[faces], &self.input.edges[edges]);
        }
        output
    }
}
