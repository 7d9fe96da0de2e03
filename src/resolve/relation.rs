//! The one shape of everything that links things.

use super::RelationKind as Kind;
use super::label::{Ref, refs};
use super::{assembly, condition, state};
use crate::graph::{Instance, Value};
use crate::words::filled;
use serde::Serialize;

/// A link between instances. It reads forward: see [`crate::RelationKind`].
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "internals", derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Relation {
    /// The id of the linking instance.
    pub id: u64,
    /// What it says.
    pub kind: Kind,
    /// Its name, unless that only marks its kind.
    pub name: Option<String>,
    /// A remark.
    pub description: Option<String>,
    /// Where it starts.
    pub from: Vec<Ref>,
    /// Where it ends.
    pub to: Vec<Ref>,
}

const FORMATIONS: &str = "product_definition_formation_relationship";

/// The supertypes of all that can be a relation.
pub(super) const ENTITIES: [&str; 24] = [
    "containment_of_individual_product",
    "assembly_component_usage",
    "assembly_component_relationship",
    "make_from_usage_option",
    "make_from_relationship",
    "product_design_to_individual",
    "product_design_version_to_individual",
    "product_planned_to_realized",
    FORMATIONS,
    "product_version_relationship",
    "product_definition_relationship",
    "view_definition_relationship",
    state::RELATIONSHIPS[0],
    state::RELATIONSHIPS[1],
    state::RELATIONSHIPS[2],
    state::RELATIONSHIPS[3],
    "ascribable_state",
    "state_assertion",
    "state_assessment",
    "ascribable_state_relationship",
    "defined_state_relationship",
    "action_method_relationship",
    "condition_relationship",
    "approval_relationship",
];

pub(crate) fn kind_of(instance: &Instance) -> Option<Kind> {
    Some(match ENTITIES.into_iter().find(|entity| instance.is_a(entity))? {
        "containment_of_individual_product" => Kind::Containment,
        "assembly_component_usage" | "assembly_component_relationship" => {
            if assembly::is_usage(instance) {
                Kind::AssemblyUsage
            } else {
                Kind::DefinitionRelationship
            }
        }
        "product_design_to_individual" | "product_design_version_to_individual" => Kind::DesignToIndividual,
        "make_from_usage_option" | "make_from_relationship" => Kind::MadeFrom,
        "product_planned_to_realized" => Kind::PlannedToRealized,
        FORMATIONS | "product_version_relationship" => Kind::VersionRelationship,
        "product_definition_relationship" | "view_definition_relationship" => Kind::DefinitionRelationship,
        "ascribable_state" => state::ascription_kind(instance),
        "state_assertion" => Kind::StateAssertion,
        "state_assessment" => Kind::StateAssessment,
        "ascribable_state_relationship" | "defined_state_relationship" => Kind::DefinedState,
        "condition_relationship" => Kind::ConditionRelationship,
        "action_method_relationship" => {
            let links_conditions = ends(instance, Kind::ConditionRelationship)
                .iter()
                .all(|end| end.targets().any(|end| condition::is_condition(&end)));
            links_conditions.then_some(Kind::ConditionRelationship)?
        }
        "approval_relationship" => Kind::ApprovalRelationship,
        _ if state::is_of_analysis(instance) => return None,
        _ => state::relationship_kind(instance),
    })
}

/// Each declaring entity with its attributes for "from" and "to".
const ENDS: [(&str, &str, &str); 17] = [
    (FORMATIONS, "relating_product_definition_formation", "related_product_definition_formation"),
    ("product_version_relationship", "relating_version", "related_version"),
    ("product_definition_relationship", "relating_product_definition", "related_product_definition"),
    ("view_definition_relationship", "relating_view", "related_view"),
    ("product_occurrence_definition_relationship", "relating_view", "related_view"),
    ("product_relationship", "relating_product", "related_product"),
    ("product_design_to_individual", "product_design", "individual_product"),
    ("product_design_version_to_individual", "product_design_version", "individual_product"),
    ("product_planned_to_realized", "planned_product", "realized_product"),
    ("ascribable_state", "ascribed_state_observed", "pertaining_state_type"),
    ("state_assertion", "asserted_state", "conformance_state"),
    ("state_assessment", "assessed_state", "comparable_state"),
    ("ascribable_state_relationship", "relating_ascribable_state", "related_ascribable_state"),
    ("defined_state_relationship", "definitive_state", "defined_state"),
    ("action_method_relationship", "relating_method", "related_method"),
    ("condition_relationship", "relating_condition", "related_condition"),
    ("approval_relationship", "relating_approval", "related_approval"),
];

/// From, to, and the ARM's second set of a complement, which is also "to".
pub(crate) fn ends<'i, 'g>(relation: &'i Instance<'g>, kind: Kind) -> Vec<Value<'i, 'g>> {
    let declared = ENDS.into_iter().filter(|(owner, ..)| relation.is_a(owner));
    let mut pairs = declared.map(|(owner, from, to)| [relation.get(owner, from), relation.get(owner, to)]);
    let mut ends = pairs
        .find(|[from, _]| from.kind().is_some())
        .unwrap_or_else(|| state::relationship_ends(relation, kind))
        .to_vec();
    if kind == Kind::StateComplement {
        ends.push(relation.get("state_complement_definition", "set_2"));
    }
    ends
}

/// The name and the description, without the MIM's marks.
pub(super) fn texts(relation: &Instance, kind: Kind) -> (Option<String>, Option<String>) {
    if state::RELATIONSHIPS.iter().any(|entity| relation.is_a(entity)) {
        let marked =
            kind != Kind::StateRelationship && state::RELATIONSHIPS[..2].iter().any(|entity| relation.is_a(entity));
        let name = if marked {
            relation.text("characterized_object", "name")
        } else {
            state::relationship_text(relation, "name")
        };
        return (filled(name), filled(state::relationship_text(relation, "description")));
    }
    let unmarked = |value: Value| filled(value.text()).filter(|text| !state::is_mark(text));
    let name = relation.named("name").or(relation.named("relation_type"));
    match (unmarked(name), unmarked(relation.named("description"))) {
        (None, description) if name.text().is_some_and(|text| state::is_mark(&text)) => (description, None),
        both => both,
    }
}

pub(crate) fn read(relation: &Instance, kind: Kind, most: usize) -> Relation {
    let ends = ends(relation, kind);
    let (name, description) = texts(relation, kind);
    let to = ends[1..].iter().flat_map(|&end| refs(end, most)).take(most).collect();
    Relation { id: relation.id(), kind, name, description, from: refs(ends[0], most), to }
}
