//! Cuts a part into jobs for the mesher, each small enough to be read between two clicks.

use super::frame::Units;
use super::problem::{ShapeDiagnostic, ShapeDiagnosticCode, Stop};
use super::topology::{self, NOT_DRAWN};
use super::writer::Writer;
use super::{tag, tessellated};
use crate::diagnostic::Severity;
use crate::graph::{Graph, Instance, Reach, attr, entity};
use crate::shape::body::{self, BodyKind, FACES, LINES, Member};
use crate::shape::contents::{Body, Contents};
use crate::shape::style::{Colour, Look};
use serde::Serialize;

/// A job takes no further body once it has so many faces or curves.
const ENOUGH_MEMBERS: usize = 250;
/// A body with more is cut. Only faces in one job can be checked against their neighbours.
const MOST_MEMBERS: usize = 2500;
const MOST_WORDS: usize = 1 << 19;

/// How a face or an edge looks.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "internals", derive(ts_rs::TS))]
pub struct ShapeStyle {
    /// As `#rrggbb`. `None` where the file gives none.
    pub colour: Option<String>,
    /// From 0, which is opaque, to 1.
    pub transparency: f64,
    /// Whether the file marks it, its body or a layer of either as invisible.
    pub hidden: bool,
}

impl ShapeStyle {
    pub(super) fn new(look: Look, is_face: bool) -> Self {
        Self {
            colour: look.colour(is_face).map(Colour::text),
            transparency: look.transparency.unwrap_or(0.0),
            hidden: look.is_hidden,
        }
    }
}

/// A body, or as much of it as one job has.
#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct JobBody {
    pub id: u64,
    pub name: Option<String>,
    pub kind: BodyKind,
    pub hidden: bool,
    /// Whether the file says that it encloses a volume.
    pub is_closed: bool,
    /// How many faces and edges the job has up to its end.
    pub face_end: usize,
    pub edge_end: usize,
}

/// The numbers for the mesher, and all about their faces and edges that the mesher has no need of.
#[derive(Default, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Job {
    #[serde(skip)]
    pub words: Vec<f64>,
    /// Where the part's next job starts, and where its last one ends.
    pub next: usize,
    pub total: usize,
    pub bodies: Vec<JobBody>,
    pub face_ids: Vec<u64>,
    pub edge_ids: Vec<u64>,
    /// Places in `styles`.
    pub face_styles: Vec<usize>,
    pub edge_styles: Vec<usize>,
    pub styles: Vec<ShapeStyle>,
    /// A box round the vertices, or empty.
    pub extent: Vec<f64>,
    pub diagnostics: Vec<ShapeDiagnostic>,
}

/// All of a part's faces and curves in a row. A body that has none is there once.
pub(crate) struct Plan {
    bodies: Vec<Body>,
    /// For each body, where its members end.
    ends: Vec<usize>,
    members: Vec<Member>,
}

impl Plan {
    pub fn new(graph: &Graph, contents: Contents) -> Self {
        let (mut members, mut ends) = (Vec::new(), Vec::new());
        for body in &contents.bodies {
            let (item, start) = (graph.at(body.record), members.len());
            members.extend(body::members(&item));
            if members.len() == start {
                members.push(Member { id: item.id(), holder: item.record, is_reversed: false, bounds_void: false });
            }
            ends.push(members.len());
        }
        Self { bodies: contents.bodies, ends, members }
    }

    /// The job that starts at this member.
    pub fn job(&self, graph: &Graph, start: usize) -> Job {
        let (mut job, mut writer) = (Job { next: start, total: self.members.len(), ..Job::default() }, Writer::new());
        let mut inherited = (u32::MAX, Look::default());
        let first = self.ends.partition_point(|&end| end <= start);
        for (body, &end) in self.bodies.iter().zip(&self.ends).skip(first) {
            if job.next > start
                && (job.next - start >= ENOUGH_MEMBERS
                    || end - start > MOST_MEMBERS
                    || writer.words.len() > MOST_WORDS / 2)
            {
                break;
            }
            if inherited.0 != body.representation {
                let representation = graph.at(body.representation);
                inherited = (body.representation, Look::of(&representation));
                writer.set_units(Units::of(&representation));
                if writer.units.is_assumed {
                    let rest = "has no unit of length, so millimetres are taken";
                    writer.diagnostics.push(ShapeDiagnostic::new(
                        Severity::Warning,
                        ShapeDiagnosticCode::NoUnit,
                        representation.id(),
                        rest,
                    ));
                }
            }
            let members = &self.members[job.next..end.min(start + MOST_MEMBERS)];
            job.add_body(&mut writer, &graph.at(body.record), body.kind, members, inherited.1);
            if job.next < end {
                break;
            }
        }
        let extent =
            writer.extent.iter().filter(|corner| corner.is_finite()).flat_map(|corner| corner.to_array()).collect();
        Job { words: writer.words, edge_ids: writer.edge_ids, extent, diagnostics: writer.diagnostics, ..job }
    }
}

impl Job {
    fn style(&mut self, look: Look, is_face: bool) -> usize {
        let style = ShapeStyle::new(look, is_face);
        // Neighbours tend to look alike. The caller joins what repeats further apart.
        let recent = self.styles.iter().rev().take(8).position(|it| *it == style);
        self.styles.extend(Some(style).filter(|_| recent.is_none()));
        self.styles.len() - 1 - recent.unwrap_or(0)
    }

    fn add_body(&mut self, writer: &mut Writer, body: &Instance, kind: BodyKind, members: &[Member], inherited: Look) {
        let is_in_closed_shell =
            |member: &Member| body.graph.at(member.holder).is_a(entity!(closed_shell | tessellated_solid));
        let is_closed =
            matches!(kind, BodyKind::Solid | BodyKind::Constructed) || members.iter().all(is_in_closed_shell);
        let look = Look::of(body).over(inherited);
        let mut holder = (body.record, look);
        writer.put(&[tag::BODY.into(), is_closed.into()]);
        writer.edges.clear();
        let members = body.graph.fetching(members, Reach::Below, |member| body.graph.record_of(member.id));
        for (number, &member) in members.enumerate() {
            // Even if each face is very large, a job has a few, since they may all share one surface.
            if writer.words.len() > MOST_WORDS && number >= 32 {
                break;
            }
            if holder.0 != member.holder {
                holder = (member.holder, Look::of(&body.graph.at(member.holder)).over(look));
            }
            let item = body.graph.find(member.id);
            let own = item.as_ref().map_or(holder.1, |item| Look::of(item).over(holder.1));
            let is_face = write_member(writer, item, member, kind);
            if is_face {
                let style = self.style(own, true);
                self.face_styles.push(style);
                self.face_ids.push(member.id);
            }
            let style =
                self.style(if is_face { Look { is_hidden: own.is_hidden, ..Look::default() } } else { own }, false);
            self.edge_styles.resize(writer.edge_ids.len(), style);
            self.next += 1;
        }
        let (face_end, edge_end) = (self.face_ids.len(), writer.edge_ids.len());
        self.bodies.push(JobBody {
            id: body.id(),
            name: body::name(body),
            kind,
            hidden: look.is_hidden,
            is_closed,
            face_end,
            edge_end,
        });
    }
}

/// Returns whether it was written as a face.
fn write_member(writer: &mut Writer, item: Option<Instance>, member: Member, kind: BodyKind) -> bool {
    let is_face = item.as_ref().map_or(kind != BodyKind::Wireframe, |item| {
        !item.is_a(LINES) && (item.is_a(FACES) || kind != BodyKind::Wireframe)
    });
    let written = item.ok_or_else(|| Stop::missing(member.id)).and_then(|item| {
        let ready = item.follow(attr!(tessellated_face_surface.tessellated_face_geometry));
        if ready.is_some() || item.is_a(entity!(tessellated_face | tessellated_surface_set)) {
            let is_reversed = member.is_reversed != body::is_false(item.get(attr!(_.same_sense)));
            tessellated::face(writer, &ready.unwrap_or(item), is_reversed)
        } else if item.is_a(entity!(tessellated_edge | tessellated_curve_set)) {
            tessellated::lines(writer, &item)
        } else if item.is_a(FACES) {
            topology::face(writer, &item, member);
            Ok(())
        } else if item.is_a(LINES) {
            topology::edge(writer, &topology::unoriented(item)?.0);
            Ok(())
        } else if item.is_a(entity!(manifold_solid_brep | shell_based_surface_model)) {
            Err(Stop::broken(&item, "faces"))
        } else {
            Err(Stop::unsupported(&item))
        }
    });
    match written {
        Err(stop) if is_face => topology::no_face(writer, member.id, &stop),
        Err(stop) => writer.diagnostics.push(stop.report(member.id, NOT_DRAWN)),
        Ok(()) => {}
    }
    is_face
}
