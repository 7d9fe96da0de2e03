//! States and state definitions (ISO/TS 10303-1271), and the links between them.

use super::assignment::Headline;
use super::date::{self, Moment};
use super::label::Ref;
use super::{AssignmentKind, RelationKind};
use crate::graph::{Instance, Value};
use crate::schema::Form;
use crate::words::{filled, says};
use serde::Serialize;

/// The further fields of the three kinds of state assignment.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "internals", derive(ts_rs::TS))]
#[non_exhaustive]
pub struct StateDetail {
    /// The state or the definition.
    pub state: Option<Ref>,
    /// The state in words.
    pub description: Option<String>,
    /// The earliest date assigned to the assignment or, failing that, to the state. Placeholders do not count.
    pub date: Option<String>,
}

const STATES: [&str; 4] = ["state_observed", "state_type", "state", "state_definition"];

/// AP209's load cases are called `state`, `state_definition` and `state_relationship` too. These names mean what the
/// state modules mean only in ARM form.
pub(super) fn is_of_analysis(instance: &Instance) -> bool {
    instance.graph.schema.protocol.form != Form::Arm
        && ["state", "state_definition", "state_relationship"].iter().any(|entity| instance.is_a(entity))
}

pub(crate) fn is_state(instance: &Instance) -> bool {
    STATES.iter().any(|entity| instance.is_a(entity)) && !is_of_analysis(instance)
}

/// A `statechar_*` instance has each text twice. Its own comes first, and its `characterized_object`'s second.
fn own_text(instance: &Instance, owners: &[&str], name: &str) -> Option<String> {
    let own = owners.iter().find_map(|owner| instance.text(owner, name));
    filled(own.clone()).or_else(|| filled(instance.text("characterized_object", name))).or(own)
}

pub(super) fn name(state: &Instance) -> Option<String> {
    own_text(state, &STATES, "name").filter(|_| is_state(state))
}

fn assigned<'i, 'g>(assignment: &'i Instance<'g>) -> Value<'i, 'g> {
    (assignment.get("state_observed_assignment", "assigned_state_observed"))
        .or(assignment.get("state_type_assignment", "assigned_state_type"))
        .or(assignment.get("applied_state_assignment", "described_state"))
        .or(assignment.get("applied_state_definition_assignment", "described_state_definition"))
}

pub(super) fn kind_of(assignment: &Instance) -> AssignmentKind {
    let graph = assignment.graph;
    // The index tells without parsing that most assignments refer to no prediction at all.
    let predicted = graph
        .records
        .references_of(assignment.record)
        .iter()
        .any(|&target| graph.layout(target).is_a("state_predicted"))
        && assigned(assignment).target().is_some_and(|state| state.is_a("state_predicted"));
    if predicted { AssignmentKind::StatePredicted } else { AssignmentKind::StateObserved }
}

pub(super) fn headline<'g>(assignment: &Instance<'g>) -> Headline<'g> {
    Headline::of(assignment, assigned(assignment).target()).valued(|state, _| name(state))
}

pub(crate) fn date_of(assignment: &Instance) -> Option<Moment> {
    // Enough for any real state, and it keeps a state that has both many dates and many assignments from squaring.
    const MOST_DATES: usize = 64;
    let earliest = |item: &Instance| {
        let moments =
            date::assignments_on(item).take(MOST_DATES).filter_map(|dating| date::read(&date::assigned(&dating)?));
        moments.filter(|moment| !moment.suspect).min_by(|a, b| a.instant.total_cmp(&b.instant))
    };
    earliest(assignment).or_else(|| earliest(&assigned(assignment).target()?))
}

pub(super) fn detail(assignment: &Instance) -> StateDetail {
    let state = assigned(assignment);
    StateDetail {
        state: state.id().map(|id| Ref::by_id(assignment.graph, id)),
        description: state.target().and_then(|state| own_text(&state, &STATES, "description")),
        date: date_of(assignment).map(|moment| moment.text),
    }
}

pub(super) const RELATIONSHIPS: [&str; 4] =
    ["state_type_relationship", "state_observed_relationship", "state_definition_relationship", "state_relationship"];

/// The ARM's subtypes without a last "_definition", narrowest first. The MIM has the same words in `name`.
const SUBTYPES: [(&str, RelationKind); 12] = [
    ("and state cause effect", RelationKind::StateAndCauseEffect),
    ("or state cause effect", RelationKind::StateOrCauseEffect),
    ("xor state cause effect", RelationKind::StateXorCauseEffect),
    ("state cause effect", RelationKind::StateCauseEffect),
    ("state proper subset", RelationKind::StateProperSubset),
    ("state subset", RelationKind::StateSubset),
    ("state complement", RelationKind::StateComplement),
    ("state symptom", RelationKind::StateSymptom),
    ("state transition", RelationKind::StateTransition),
    ("sequence of state", RelationKind::StateSequence),
    ("composition of state", RelationKind::StateComposition),
    ("state predicted to observed", RelationKind::StatePredictedToObserved),
];

pub(super) fn relationship_kind(relationship: &Instance) -> RelationKind {
    let spellings: Vec<String> =
        if relationship.is_a("state_definition_relationship") || relationship.is_a("state_relationship") {
            relationship.layout().lineage.iter().map(|entity| crate::words::plain(entity)).collect()
        } else {
            relationship_text(relationship, "name").iter().map(|name| crate::words::plain(name.trim())).collect()
        };
    let is_spelled =
        |words: &str| spellings.iter().any(|spelled| spelled.strip_suffix(" definition").unwrap_or(spelled) == words);
    SUBTYPES.into_iter().find(|(words, _)| is_spelled(words)).map_or(RelationKind::StateRelationship, |(_, kind)| kind)
}

pub(super) fn relationship_text(relationship: &Instance, name: &str) -> Option<String> {
    own_text(relationship, &RELATIONSHIPS, name)
}

/// From and to. In everything that unfolds in time, the standard's "relating" is the later end.
pub(super) fn relationship_ends<'i, 'g>(relationship: &'i Instance<'g>, kind: RelationKind) -> [Value<'i, 'g>; 2] {
    use RelationKind::*;
    let end = |end: &str, of_type: &str, of_observed: &str| {
        (relationship.get("state_type_relationship", of_type))
            .or(relationship.get("state_observed_relationship", of_observed))
            .or(relationship.get("state_definition_relationship", end))
            .or(relationship.get("state_relationship", end))
    };
    let relating = end("relating", "relating_state_type", "relating_state_observed");
    let related = end("related", "related_state_type", "related_state_observed");
    match kind {
        StateComposition | StateSubset | StateProperSubset | StateComplement | StateRelationship => [relating, related],
        _ => [related, relating],
    }
}

const MARKS: [(&str, RelationKind); 3] = [
    ("state assertion", RelationKind::StateAssertion),
    ("state assessment", RelationKind::StateAssessment),
    ("defined state relationship", RelationKind::DefinedState),
];

/// Module 1256 puts the mark in the name, and 1271 in the description, which wins.
pub(crate) fn ascription_kind(ascription: &Instance) -> RelationKind {
    let marked = |name| {
        let text = ascription.text("ascribable_state", name)?;
        MARKS[..2].iter().find(|(mark, _)| says(&text, mark)).map(|&(_, kind)| kind)
    };
    marked("description").or_else(|| marked("name")).unwrap_or(RelationKind::StateAscription)
}

pub(super) fn is_mark(text: &str) -> bool {
    MARKS.iter().any(|(mark, _)| says(text, mark))
}
