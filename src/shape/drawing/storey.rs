//! One level of the scene: what stands directly in a definition or a representation. Comparing goes by these.

use super::frame::Units;
use super::placing;
use super::problem::ShapeDiagnosticCode;
use super::scene::{TO_BODIES, Walk};
use crate::diagnostic::Severity;
use crate::graph::{Graph, Instance, attr};
use crate::resolve::structure::hierarchy::Hierarchy;
use crate::resolve::values::scale;
use crate::shape::{contents, units};
use glam::DMat4;
use serde::Serialize;

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Standing {
    /// A definition or a representation.
    pub source: u64,
    /// `None` for what is mapped into the shape itself.
    pub usage: Option<u64>,
    /// As a placement's, but only up to this level.
    pub matrix: Vec<f64>,
    /// False where the file does not say which usage a mapped item is for, and the order has decided.
    pub is_tied: bool,
}

#[derive(Default, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Storey {
    /// Empty where they hold no body.
    pub representations: Vec<u64>,
    /// The coarsest that its representations state, in millimetres, or 0.
    pub accuracy: f64,
    pub standing: Vec<Standing>,
    /// Whether an item or a placement could not be read.
    pub is_damaged: bool,
}

fn accuracy(representation: &Instance) -> Option<f64> {
    let context = units::context(representation)?;
    let mut stated = context.get(attr!(global_uncertainty_assigned_context.uncertainty)).targets().take(8);
    stated.find_map(|it| {
        let length = match it.follow(scale::UNIT).and_then(|unit| scale::of(&unit)) {
            Some(unit) => (unit.base == "METRE").then_some(unit.factor * 1e3)?,
            None => Units::of(representation).length,
        };
        Some(it.get(scale::AMOUNT).number()? * length)
    })
}

/// How many positions a usage is given, up to two.
fn relationships(usage: &Instance) -> usize {
    let relation = attr!(context_dependent_shape_representation.represented_product_relation);
    contents::shapes(usage).flat_map(|shape| shape.users(relation)).take(2).count()
}

pub(crate) fn storeys(graph: &Graph, assembly: &Hierarchy, sources: &[f64]) -> Vec<Storey> {
    let (mut walk, mut found) = (Walk::new(graph, assembly, &|_| String::new()), Vec::new());
    for &source in graph.fetching(sources, TO_BODIES, |&source| graph.record_of(source as u64)) {
        let mut storey = Storey::default();
        if let Some(record) = graph.record_of(source as u64) {
            let node = walk.node(record);
            if !node.bodies.is_empty() {
                storey.representations.clone_from(&node.representations);
            }
            let stated = node.representations.iter().filter_map(|&id| accuracy(&graph.find(id)?));
            storey.accuracy = stated.fold(0.0, f64::max);
            for step in &node.steps {
                let is_tied = match (step.usage.map(|usage| graph.at(usage)), step.inset) {
                    (Some(usage), Some(inset)) => placing::mapped_items_of(&usage).contains(&inset),
                    // It has no position, and is only drawn at the origin.
                    (Some(usage), None) if relationships(&usage) == 0 => continue,
                    // The first in the file is drawn, but that is no ground to compare by.
                    (Some(usage), None) if relationships(&usage) > 1 => {
                        storey.is_damaged = true;
                        continue;
                    }
                    _ => true,
                };
                storey.standing.push(Standing {
                    is_tied,
                    source: graph.records.id(step.to),
                    usage: step.usage.map(|usage| graph.records.id(usage)),
                    matrix: DMat4::from(step.matrix).to_cols_array().into(),
                });
            }
            while let Some(it) = walk.scene.diagnostics.pop() {
                storey.is_damaged |= it.severity == Severity::Error && it.code != ShapeDiagnosticCode::External;
            }
        }
        found.push(storey);
    }
    found
}
