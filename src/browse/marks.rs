//! What a tree shows beside a node, in a word or two.

use crate::file::StepFile;
use crate::graph::Instance;
use crate::resolve::model::AssignmentKind;
use crate::resolve::structure::product;
use serde::Serialize;

/// A fact in a word or two.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "internals", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Mark {
    /// The id of the assignment.
    pub id: u64,
    /// Its kind.
    pub kind: AssignmentKind,
    /// Its value.
    pub value: Option<String>,
}

/// How many of an item's assignments are looked at for marks.
const MARKED_ASSIGNMENTS: usize = 256;

impl StepFile {
    pub(super) fn marks(&self, node: &Instance) -> Vec<Mark> {
        use AssignmentKind::{Alias, Approval, Certification, StateObserved};
        let levels = [
            Some(node.clone()),
            product::version_of(node).filter(|version| version.record != node.record),
            product::product_of(node),
        ];
        let assigned: Vec<_> = levels.iter().flatten().map(|level| self.facts.assigned_to(level)).collect();
        // A mark that may be out of date is worse than none.
        if assigned.iter().any(|records| records.len() > MARKED_ASSIGNMENTS) {
            return Vec::new();
        }
        let of_kind = |kind| {
            assigned
                .iter()
                .flat_map(|found| found.clone())
                .map(|found| self.assigning(found.record))
                .filter(move |entry| entry.1 == kind)
        };
        let instants: Option<Vec<f64>> =
            of_kind(StateObserved).map(|(state, kind)| self.facts.instant(&state, kind)).collect();
        // Without dates on all, none of the states is known to be the latest.
        let latest = instants.as_ref().and_then(|instants| instants.iter().copied().reduce(f64::max));
        let is_latest = |index: usize| instants.as_ref().is_none_or(|instants| Some(instants[index]) == latest);
        let states = of_kind(StateObserved).enumerate().filter(|&(index, _)| is_latest(index)).map(|(_, entry)| entry);
        let mut marks: Vec<Mark> = Vec::new();
        for (instance, kind) in states.chain([Certification, Approval, Alias].into_iter().flat_map(of_kind)) {
            let value = self.facts.headline(&instance, kind).value.map(|value| crate::words::shorten(&value));
            if !marks.iter().any(|mark| mark.kind == kind && mark.value == value) {
                marks.push(Mark { id: instance.id(), kind, value });
            }
        }
        marks
    }
}
