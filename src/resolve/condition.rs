//! Conditions and their evaluations. The MIM spells them as action methods and actions, marked only by roles.

use super::assignment::{self, Detail, Headline};
use super::label::{Ref, refs};
use super::{AssignmentKind as Kind, role};
use crate::graph::Instance;
use crate::words::says;
use serde::Serialize;

/// Something that a condition depends on, or that an evaluation used.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "internals", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Parameter {
    /// The id of the instance that makes it a parameter.
    pub id: u64,
    /// Its name.
    pub name: Option<String>,
    /// A remark.
    pub description: Option<String>,
    /// The things that are the parameter.
    pub items: Vec<Ref>,
    /// For an evaluation's parameter, the id of the condition's parameter that it stands for.
    pub condition_parameter: Option<u64>,
}

fn has_role(assignment: &Instance, wanted: &str) -> bool {
    role::name(assignment).is_some_and(|role| says(&role, wanted))
}

fn assigned<'g>(assignment: &Instance<'g>) -> Option<Instance<'g>> {
    (assignment.get("action_method_assignment", "assigned_action_method"))
        .or(assignment.get("action_assignment", "assigned_action"))
        .or(assignment.get("condition_assignment", "assigned_condition"))
        .or(assignment.get("condition_evaluation_assignment", "assigned_condition_evaluation"))
        .target()
}

fn tested<'g>(evaluation: &Instance<'g>) -> Option<Instance<'g>> {
    evaluation.get("action", "chosen_method").or(evaluation.get("condition_evaluation", "condition")).target()
}

pub(super) fn kind_of(assignment: &Instance) -> Option<Kind> {
    let is_condition = |method: Option<Instance>| method.is_some_and(|method| method.is_a("condition"));
    if assignment.is_a("condition_assignment") {
        Some(Kind::Condition)
    } else if assignment.is_a("condition_evaluation_assignment") {
        Some(Kind::ConditionEvaluation)
    } else if assignment.is_a("action_method_assignment") {
        let implied = || is_condition(assigned(assignment)) && !has_role(assignment, "condition parameter");
        (has_role(assignment, "condition assignment") || implied()).then_some(Kind::Condition)
    } else {
        let implied = || {
            is_condition(assigned(assignment).and_then(|action| tested(&action)))
                && !has_role(assignment, "condition evaluation parameter")
        };
        (has_role(assignment, "condition evaluation assignment") || implied()).then_some(Kind::ConditionEvaluation)
    }
}

/// The assignments of `subject`, an action or a method, that have the role `wanted`.
fn uses<'g>(subject: &Instance<'g>, wanted: &'static str) -> impl Iterator<Item = Instance<'g>> + use<'g> {
    let graph = subject.graph;
    let selected = graph.select_referrers((subject.record, "role", wanted), &|record| {
        let user = graph.at(record);
        assigned(&user).is_some_and(|assigned| assigned.record == subject.record) && has_role(&user, wanted)
    });
    (0..selected.len()).map(move |index| graph.at(selected[index]))
}

/// Before the MIM had the subtype `condition`, only its use told a condition from another method.
pub(super) fn is_condition(method: &Instance) -> bool {
    method.is_a("condition")
        || uses(method, "condition assignment").chain(uses(method, "condition parameter")).next().is_some()
}

pub(super) fn headline<'g>(assignment: &Instance<'g>) -> Headline<'g> {
    let mut headline = Headline::of(assignment, assigned(assignment)).valued(|subject, _| subject.named("name").text());
    // These are the MIM's marks, and no roles: the ARM has none.
    headline.role = headline
        .role
        .filter(|role| !says(role, "condition assignment") && !says(role, "condition evaluation assignment"));
    headline
}

pub(super) fn detail(subject: Option<&Instance>, kind: Kind, most: usize) -> Detail {
    let parameters = |mark, entity, attribute| match subject {
        Some(subject) => uses(subject, mark)
            .chain(subject.users(entity, attribute))
            .take(most)
            .map(|link| parameter(&link, most))
            .collect(),
        None => Vec::new(),
    };
    if kind == Kind::Condition {
        let description = subject.and_then(|condition| condition.named("description").text());
        return Detail::Condition {
            description,
            parameters: parameters("condition parameter", "condition_parameter", "condition"),
        };
    }
    Detail::ConditionEvaluation {
        result: subject.and_then(result),
        condition: subject.and_then(tested).map(|condition| Ref::of(&condition)),
        parameters: parameters(
            "condition evaluation parameter",
            "condition_evaluation_parameter",
            "condition_evaluation",
        ),
    }
}

fn result(evaluation: &Instance) -> Option<String> {
    super::property_value::logical(evaluation.get("condition_evaluation", "result"))
        .or_else(|| evaluation.user("action_status", "assigned_action")?.text("action_status", "status"))
}

fn parameter(link: &Instance, most: usize) -> Parameter {
    let naming = || link.user("name_assignment", "item").or_else(|| link.user("name_assignment", "items"));
    let role = || link.named("role").target().or_else(|| role::object_role(link));
    let items = link.named("parameter").or(link.named("evaluation_parameter")).or(assignment::items(link));
    Parameter {
        id: link.id(),
        name: link.named("name").text().or_else(|| naming()?.text("name_assignment", "assigned_name")),
        description: link.named("description").text().or_else(|| role()?.named("description").text()),
        items: refs(items, most),
        condition_parameter: stands_for(link),
    }
}

fn stands_for(parameter: &Instance) -> Option<u64> {
    // The first edition of the ARM misspells the attribute.
    let spellings = ["conditon_evaluation_parameter", "condition_evaluation_parameter"];
    if let Some(link) = spellings.into_iter().find_map(|name| parameter.user("related_condition_parameter", name)) {
        return link.get("related_condition_parameter", "condition_parameter").id();
    }
    let membership =
        parameter.users("group_assignment", "items").find(|link| has_role(link, "condition evaluation parameter"))?;
    let group = membership.follow("group_assignment", "assigned_group")?;
    let counterpart =
        group.users("group_assignment", "assigned_group").find(|link| has_role(link, "condition parameter"))?;
    assignment::items(&counterpart).ids().next()
}
