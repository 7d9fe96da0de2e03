//! A file's graphic annotations.

use super::pen::Pen;
use super::space::{Space, is_spatial, model_of};
use crate::graph::{Graph, Instance, attr, entity};
use crate::limits::MAX_ANNOTATION_POINTS;
use crate::resolve::values::pmi::{features, figure, ties};
use rustc_hash::{FxHashMap, FxHashSet};
use serde::Serialize;

/// `pkg/src/annotations.ts` describes the fields.
#[derive(Serialize)]
pub struct Annotation {
    pub id: u64,
    pub name: Option<String>,
    pub definition: Option<u64>,
    pub items: Vec<u64>,
    pub complete: bool,
    #[serde(skip)]
    pub lines: Vec<f32>,
    #[serde(skip)]
    pub triangles: Vec<f32>,
}

/// The records of all, in file order.
pub(crate) fn records(graph: &Graph) -> Vec<u32> {
    let mut found = graph.records_of(entity!(draughting_callout | annotation_occurrence));
    found.retain(|&record| {
        let annotation = ties::annotation(graph.at(record)).filter(|it| it.record == record);
        annotation.and_then(|it| model_of(&it)).is_some_and(|model| is_spatial(&model))
    });
    found
}

pub(super) fn name(it: &Instance) -> Option<String> {
    figure::name(it, attr!(representation_item.name | representation.name))
}

pub(crate) fn read(graph: &Graph, records: &[u32]) -> Vec<Annotation> {
    let (mut pen, mut found) = (Pen::new(MAX_ANNOTATION_POINTS), Vec::new());
    let (mut spaces, mut places) = (Vec::new(), FxHashMap::<u32, usize>::default());
    for &record in records {
        let annotation = graph.at(record);
        let Some(model) = model_of(&annotation) else { continue };
        let place = *places.entry(model.record).or_insert(spaces.len());
        if place == spaces.len() {
            spaces.push(Space::of(&model));
        }
        let space = &spaces[place];
        found.push(Annotation {
            id: annotation.id(),
            name: name(&annotation),
            definition: space.definition(Some(&annotation)),
            items: ties::items(&annotation).iter().map(Instance::id).collect(),
            complete: pen.draw(&annotation, space),
            lines: std::mem::take(&mut pen.lines),
            triangles: std::mem::take(&mut pen.triangles),
        });
    }
    found
}

/// The records of the geometry that a dimension, tolerance, datum or annotation stands for. Empty for anything else.
pub(crate) fn stand_ins(instance: &Instance) -> Vec<u32> {
    let subjects = match ties::annotation(instance.clone()) {
        Some(annotation) => Some(ties::items(&annotation))
            .filter(|items| !items.is_empty())
            .unwrap_or_else(|| ties::subjects(&annotation)),
        None => Vec::from_iter(instance.is_a(features::ITEMS).then(|| instance.clone())),
    };
    let (mut found, mut seen) = (Vec::new(), FxHashSet::default());
    for subject in &subjects {
        let mut geometry = features::geometry(subject);
        // A target also has a point of its own, and a tolerance may be on a whole part.
        if geometry.is_empty() || subject.is_a(entity!(datum_target)) {
            geometry.push(subject.record);
        }
        found.extend(geometry.into_iter().filter(|&record| seen.insert(record)));
    }
    found.reverse();
    found
}
