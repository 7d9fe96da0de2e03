//! States and state definitions (ISO/TS 10303-1271).

use crate::diagnostic::{DiagnosticCode, Severity};
use crate::graph::{Attribute, Instance, attr, entity};
use crate::resolve::model::{
    AssignmentKind as Kind, AssignmentReader, Broken, Claim, Concept, Context, Detail, Headline, Ref, StateDetail,
    Verdict,
};
use crate::resolve::values::moment::{self, Moment};
use crate::resolve::values::role::with_role;
use crate::resolve::values::state::{is_of_analysis, own_description, own_name};
use crate::words::{filled, shorten};
use std::borrow::Cow;

pub(super) static CONCEPT: Concept = Concept {
    assignment_claims: &[
        Claim::All(entity!(state_type_assignment | applied_state_definition_assignment), Kind::StateDefinition),
        Claim::Some(entity!(state_observed_assignment | applied_state_assignment), observed_or_predicted),
    ],
    assignments: &[
        of_states(AssignmentReader::new(
            Kind::StateObserved,
            ["Observed state", "Observed states"],
            headline,
            |it, context, _| read(it, context, Detail::StateObserved),
        )),
        of_states(AssignmentReader::new(
            Kind::StatePredicted,
            ["Predicted state", "Predicted states"],
            headline,
            |it, context, _| read(it, context, Detail::StatePredicted),
        )),
        of_states(AssignmentReader::new(
            Kind::StateDefinition,
            ["Possible state", "Possible states"],
            headline,
            |it, context, _| read(it, context, Detail::StateDefinition),
        )),
    ],
    labels: &[(entity!(state_observed | state_type | state | state_definition), |it| name(it).map(String::from))],
    rules: &[(entity!(state_observed_assignment | state_type_assignment), has_items)],
    ..Concept::NONE
};

const ITEMS: Attribute = attr!(_.items | _.assigned_to);
const ASSIGNED: Attribute = attr!(
    state_observed_assignment.assigned_state_observed
        | state_type_assignment.assigned_state_type
        | applied_state_assignment.described_state
        | applied_state_definition_assignment.described_state_definition
);

const fn of_states(reader: AssignmentReader) -> AssignmentReader {
    // Module 1271 lets the role be classified.
    reader
        .with_items(ITEMS)
        .with_companions(|it| it.follow(attr!(_.role)).into_iter().collect())
        .with_instant(|it| Some(date(it, it.follow(ASSIGNED).as_ref())?.instant))
}

fn observed_or_predicted(assignment: &Instance) -> Verdict<Kind> {
    let predictions = entity!(state_predicted);
    let is_predicted = assignment.targets_among(predictions).next().is_some()
        && assignment.follow(ASSIGNED).is_some_and(|state| state.is_a(predictions));
    Verdict::Is(if is_predicted { Kind::StatePredicted } else { Kind::StateObserved })
}

fn is_state(instance: &Instance) -> bool {
    instance.is_a(entity!(state_observed | state_type | state | state_definition)) && !is_of_analysis(instance)
}

fn name<'g>(state: &Instance<'g>) -> Option<Cow<'g, str>> {
    own_name(state).filter(|_| is_state(state))
}

fn headline<'g>(assignment: &Instance<'g>) -> Headline<'g> {
    with_role(assignment, assignment.follow(ASSIGNED)).valued(|state, headline| {
        // A definition's links would bring in the states of all other items that have it.
        headline.has_subject_links =
            is_state(state) && assignment.is_a(entity!(state_observed_assignment | applied_state_assignment));
        name(state)
    })
}

fn date(assignment: &Instance, state: Option<&Instance>) -> Option<Moment> {
    moment::earliest_on(assignment).or_else(|| moment::earliest_on(state?))
}

fn read<'g>(
    assignment: &Instance<'g>,
    context: &dyn Context,
    of_kind: fn(StateDetail) -> Detail,
) -> (Headline<'g>, Detail) {
    let headline = headline(assignment);
    let state = headline.subject.as_ref();
    let reference = |state| match filled(headline.value.as_deref()) {
        Some(name) => Ref::new(state, shorten(name)),
        None => context.reference(state),
    };
    let missing = || Some(context.reference_to(assignment.graph, assignment.get(ASSIGNED).id()?));
    let detail = StateDetail {
        state: state.map(reference).or_else(missing),
        description: state.and_then(own_description),
        date: date(assignment, state).map(|moment| moment.text),
    };
    (headline, of_kind(detail))
}

fn has_items(assignment: &Instance, _: &dyn Context) -> Option<Broken> {
    assignment.get(ITEMS).kind().is_none().then(|| Broken {
        severity: Severity::Note,
        code: DiagnosticCode::StateLink,
        cause: "A state is assigned to nothing",
        sentence: "assigns a state, but its entity has no list of items, so it is assigned to nothing".into(),
    })
}
