//! Saved views: each camera of a draughting model, with the annotations that the model shows.

use super::super::frame;
use super::super::problem::{Read, follow, number};
use super::list::name;
use super::space::Space;
use crate::graph::{Graph, Instance, attr, entity};
use crate::limits::{MAX_ANNOTATION_POINTS, MAX_SAVED_VIEWS};
use crate::resolve::values::pmi::{figure::word, ties};
use glam::DVec3;
use rustc_hash::FxHashSet;
use serde::Serialize;

/// `pkg/src/annotations.ts` describes the fields.
#[derive(Serialize)]
pub struct SavedView {
    pub id: u64,
    pub name: Option<String>,
    pub definition: Option<u64>,
    pub annotations: Vec<u64>,
    pub camera: Option<Camera>,
}

#[derive(Serialize)]
pub struct Camera {
    pub position: Vec<f64>,
    pub direction: Vec<f64>,
    pub up: Vec<f64>,
    pub distance: f64,
    pub width: f64,
    pub height: f64,
    pub perspective: bool,
}

#[inline(never)]
fn numbers(vector: DVec3) -> Vec<f64> {
    (vector + 0.0).to_array().into()
}

fn camera(camera: &Instance, space: &Space) -> Read<Camera> {
    let frame = space.matrix * frame::frame(&follow(camera, attr!(_.view_reference_system))?, space.units)?;
    let volume = follow(camera, attr!(_.perspective_of_volume))?;
    let window = follow(&volume, attr!(view_volume.view_window))?;
    let eye = frame::point(&follow(&volume, attr!(view_volume.projection_point))?, space.units)?;
    let distance = number(&volume, attr!(view_volume.view_plane_distance))? * space.units.length - eye.z;
    Ok(Camera {
        position: numbers(frame.transform_point3(eye)),
        // The camera looks towards its view plane. With that in its own place, it looks down the z axis.
        direction: numbers(frame.z_axis * if distance > 0.0 { 1.0 } else { -1.0 }),
        up: numbers(frame.y_axis),
        distance: distance.abs(),
        width: number(&window, attr!(planar_extent.size_in_x))? * space.units.length,
        height: number(&window, attr!(planar_extent.size_in_y))? * space.units.length,
        perspective: word(&volume, attr!(view_volume.projection_type)).is_some_and(|it| it == "central"),
    })
}

/// A model that lists some of a plane's annotations shows just those. Otherwise a plane stands for all that it holds.
fn shown(model: &Instance, steps_left: &mut usize) -> Vec<u64> {
    let (mut found, mut seen) = (Vec::new(), FxHashSet::default());
    let mut holders = vec![model.record];
    while let Some(holder) = holders.pop() {
        let (members, start) = (model.graph.records.references_of(holder), found.len());
        *steps_left = steps_left.saturating_sub(members.len());
        let mut is_listed = false;
        for member in members.iter().take(*steps_left).map(|&record| model.graph.at(record)) {
            if holder == model.record && member.is_a(entity!(annotation_plane)) {
                holders.push(member.record);
            } else if let Some(annotation) = ties::annotation(member) {
                let is_new = holder == model.record && seen.insert(annotation.record);
                is_listed |= holder != model.record && seen.contains(&annotation.record);
                if is_new || holder != model.record {
                    found.push(annotation.id());
                }
            }
        }
        if is_listed {
            found.truncate(start);
        }
    }
    found
}

pub(crate) fn read(graph: &Graph) -> Vec<SavedView> {
    let (mut found, mut steps_left) = (Vec::new(), MAX_ANNOTATION_POINTS);
    for record in graph.records_of(entity!(draughting_model)) {
        let (model, mut known) = (graph.at(record), None);
        for it in model.targets_among(entity!(camera_model_d3)).take(MAX_SAVED_VIEWS - found.len()) {
            let space: &Space = known.get_or_insert_with(|| Space::of(&model));
            let annotations = shown(&model, &mut steps_left);
            found.push(SavedView {
                id: it.id(),
                name: name(&it).or_else(|| name(&model)),
                definition: space.definition(annotations.first().and_then(|&id| graph.find(id)).as_ref()),
                annotations,
                camera: camera(&it, space).ok(),
            });
        }
    }
    found
}
