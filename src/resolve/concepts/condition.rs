//! Conditions and their evaluations. The MIM spells them as action methods and actions, marked only by roles.

use crate::graph::{Attribute, Instance, Instances, attr, entity};
use crate::resolve::model::{
    AssignmentKind as Kind, AssignmentReader, Claim, Concept, Context, Detail, Headline, Parameter, RelationKind,
    RelationReader, Verdict,
};
use crate::resolve::values::item::logical;
use crate::resolve::values::role::{self, with_role};
use crate::words::says;

pub(super) static CONCEPT: Concept = Concept {
    assignment_claims: &[
        Claim::All(entity!(condition_assignment), Kind::Condition),
        Claim::All(entity!(condition_evaluation_assignment), Kind::ConditionEvaluation),
        Claim::Some(entity!(action_method_assignment), |it| {
            by_marks(it, it.follow(ASSIGNED), CONDITION, Kind::Condition)
        }),
        Claim::Some(entity!(action_assignment), |it| {
            let tested = it.follow(ASSIGNED).and_then(|action| action.follow(TESTED));
            by_marks(it, tested, EVALUATION, Kind::ConditionEvaluation)
        }),
        Claim::Some(entity!(group_assignment), |it| {
            let pairs_parameters = role::is(it, CONDITION.parameter) || role::is(it, EVALUATION.parameter);
            if pairs_parameters { Verdict::Unlisted } else { Verdict::Pass }
        }),
    ],
    assignments: &[
        AssignmentReader::new(Kind::Condition, ["Condition", "Conditions"], headline, read_condition),
        AssignmentReader::new(Kind::ConditionEvaluation, ["Evaluation", "Evaluations"], headline, read_evaluation),
    ],
    relation_claims: &[
        Claim::All(entity!(condition_relationship), RelationKind::ConditionRelationship),
        Claim::Some(entity!(action_method_relationship), |it| {
            let links_conditions = ENDS.iter().all(|&end| it.get(end).targets().any(|end| is_condition(&end)));
            if links_conditions { Verdict::Is(RelationKind::ConditionRelationship) } else { Verdict::Pass }
        }),
    ],
    relations: &[RelationReader::new(RelationKind::ConditionRelationship, "is related to", &ENDS)],
    ..Concept::NONE
};

/// The MIM's roles for the assignment itself, and for a parameter.
#[derive(Clone, Copy)]
struct Marks {
    assignment: &'static str,
    parameter: &'static str,
}

const CONDITION: Marks = Marks { assignment: "condition assignment", parameter: "condition parameter" };
const EVALUATION: Marks =
    Marks { assignment: "condition evaluation assignment", parameter: "condition evaluation parameter" };

const ASSIGNED: Attribute = attr!(
    action_method_assignment.assigned_action_method
        | action_assignment.assigned_action
        | condition_assignment.assigned_condition
        | condition_evaluation_assignment.assigned_condition_evaluation
);
const TESTED: Attribute = attr!(action.chosen_method | condition_evaluation.condition);
const ENDS: [Attribute; 2] = [
    attr!(action_method_relationship.relating_method | condition_relationship.relating_condition),
    attr!(action_method_relationship.related_method | condition_relationship.related_condition),
];

fn by_marks(assignment: &Instance, method: Option<Instance>, marks: Marks, kind: Kind) -> Verdict<Kind> {
    if role::is(assignment, marks.parameter) {
        Verdict::Unlisted
    } else if role::is(assignment, marks.assignment) || method.is_some_and(|method| method.is_a(entity!(condition))) {
        Verdict::Is(kind)
    } else {
        Verdict::Pass
    }
}

/// The assignments of `subject`, an action or a method, that have the role `mark`.
fn uses<'g>(subject: &Instance<'g>, mark: &'static str) -> Instances<'g> {
    subject.referrers_where(mark, &|user| user.get(ASSIGNED).id() == Some(subject.id()) && role::is(user, mark))
}

/// Before the MIM had the subtype `condition`, only its use told a condition from another method.
fn is_condition(method: &Instance) -> bool {
    method.is_a(entity!(condition))
        || uses(method, CONDITION.assignment).len() + uses(method, CONDITION.parameter).len() > 0
}

fn headline<'g>(assignment: &Instance<'g>) -> Headline<'g> {
    let mut headline = with_role(assignment, assignment.follow(ASSIGNED)).valued(|it, _| it.text(attr!(_.name)));
    // These are the MIM's marks, and no roles: the ARM has none.
    headline.role =
        headline.role.filter(|role| !says(role, CONDITION.assignment) && !says(role, EVALUATION.assignment));
    headline
}

fn read_condition<'g>(assignment: &Instance<'g>, context: &dyn Context, most: usize) -> (Headline<'g>, Detail) {
    let headline = headline(assignment);
    let detail = Detail::Condition {
        description: headline.subject_text(attr!(_.description)),
        parameters: parameters(&headline, CONDITION, context, most),
    };
    (headline, detail)
}

fn read_evaluation<'g>(assignment: &Instance<'g>, context: &dyn Context, most: usize) -> (Headline<'g>, Detail) {
    let headline = headline(assignment);
    let evaluation = headline.subject.as_ref();
    let detail = Detail::ConditionEvaluation {
        result: evaluation.and_then(result),
        condition: evaluation.and_then(|it| it.follow(TESTED)).map(|condition| context.reference(&condition)),
        parameters: parameters(&headline, EVALUATION, context, most),
    };
    (headline, detail)
}

fn result(evaluation: &Instance) -> Option<String> {
    logical(evaluation.get(attr!(condition_evaluation.result)))
        .or_else(|| evaluation.user(attr!(action_status.assigned_action))?.text(attr!(action_status.status)))
}

fn parameters(headline: &Headline, marks: Marks, context: &dyn Context, most: usize) -> Vec<Parameter> {
    let in_the_arm = attr!(condition_parameter.condition | condition_evaluation_parameter.condition_evaluation);
    let links = headline.subject.iter().flat_map(|it| uses(it, marks.parameter).chain(it.users(in_the_arm)));
    links.take(most).map(|link| parameter(&link, context, most)).collect()
}

fn parameter(link: &Instance, context: &dyn Context, most: usize) -> Parameter {
    let naming = || link.users_among(entity!(name_assignment), attr!(_.items | _.item)).next();
    Parameter {
        id: link.id(),
        name: link.text(attr!(_.name)).or_else(|| naming()?.text(attr!(name_assignment.assigned_name))),
        description: link.text(attr!(_.description)).or_else(|| role::instance(link)?.text(attr!(_.description))),
        items: context.references(link.get(attr!(_.parameter | _.evaluation_parameter | _.items)), most),
        condition_parameter: stands_for(link),
    }
}

fn stands_for(parameter: &Instance) -> Option<u64> {
    // Editions of the ARM spell the attribute for this end differently, so it is known as not being the other.
    let other_end = |link: &Instance| link.get(attr!(related_condition_parameter.condition_parameter)).id();
    let pairs_it = |link: &Instance| other_end(link).is_some_and(|other| other != parameter.id());
    if let Some(link) = parameter.referrers_where("related parameter", &pairs_it).next() {
        return other_end(&link);
    }
    let mut memberships = parameter.users_among(entity!(group_assignment), attr!(_.items));
    let group = attr!(group_assignment.assigned_group);
    let pair = memberships.find(|link| role::is(link, EVALUATION.parameter))?.follow(group)?;
    pair.users(group).find(|link| role::is(link, CONDITION.parameter))?.get(attr!(_.items)).ids().next()
}
