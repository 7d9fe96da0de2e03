//! Changes and work: requests, orders, and activities that no order stands behind. The MIM calls them actions.

use crate::graph::{Attribute, Entity, Instance, attr, entity};
use crate::resolve::model::{
    AssignmentKind as Kind, AssignmentReader, Claim, Concept, Context, Detail, Headline, RelationKind, RelationReader,
    Verdict,
};
use crate::resolve::values::assigned::{text_or_any, text_or_class, text_or_identifier};
use crate::resolve::values::name::id_attribute;
use crate::resolve::values::role::with_role;
use crate::words::{filled, joined};

pub(super) static CONCEPT: Concept = Concept {
    assignment_claims: &[
        Claim::All(entity!(action_request_assignment | affected_items_assignment), Kind::WorkRequest),
        Claim::All(entity!(change | start_work | directed_action_assignment), Kind::WorkOrder),
        Claim::Some(entity!(action_assignment | applied_activity_assignment), |it| {
            let is_ordered = it.follow(ACTION).is_some_and(|action| action.has(ORDER));
            Verdict::Is(if is_ordered { Kind::WorkOrder } else { Kind::Activity })
        }),
    ],
    assignments: &[
        AssignmentReader::new(Kind::WorkRequest, ["Work request", "Work requests"], request, read_request)
            .with_companions(|it| it.follow(REQUEST).iter().flat_map(status_links).collect()),
        AssignmentReader::new(Kind::WorkOrder, ["Work order", "Work orders"], action, read_order)
            .with_companions(order_and_statuses),
        AssignmentReader::new(Kind::Activity, ["Activity", "Activities"], action, read_activity)
            .with_companions(order_and_statuses),
    ],
    relation_claims: &[Claim::All(
        entity!(
            versioned_action_request_relationship
                | action_directive_relationship
                | action_relationship
                | activity_relationship
        ),
        RelationKind::WorkRelationship,
    )],
    relations: &[RelationReader::new(
        RelationKind::WorkRelationship,
        "is related to",
        &[
            attr!(_.relating_versioned_action_request | _.relating_action | _.relating_activity | _.relating),
            attr!(_.related_versioned_action_request | _.related_action | _.related_activity | _.related),
        ],
    )],
    labels: &[
        (entity!(versioned_action_request | work_request), request_title),
        (entity!(action | activity), action_title),
    ],
    ..Concept::NONE
};

const REQUEST: Attribute =
    attr!(action_request_assignment.assigned_action_request | affected_items_assignment.assigned_work_request);
const REQUEST_ID: Attribute = attr!(versioned_action_request.id | work_request.request_id);
const REQUEST_PURPOSE: Attribute = attr!(versioned_action_request.purpose | work_request.purpose);
const ACTION: Attribute = attr!(
    action_assignment.assigned_action
        | directed_action_assignment.assigned_directed_action
        | applied_activity_assignment.assigned_activity
);
const ORDER: Attribute = attr!(directed_action.directive | directed_activity.directive);

/// AP203 has an entity where later protocols have a role.
const IMPLIED_ROLES: [(Entity, &str); 4] = [
    (entity!(change_request), "change request"),
    (entity!(start_request), "start request"),
    (entity!(change), "change"),
    (entity!(start_work), "start work"),
];

fn with_implied_role<'g>(assignment: &Instance<'g>, subject: Attribute) -> Headline<'g> {
    let headline = with_role(assignment, assignment.follow(subject));
    let implied = IMPLIED_ROLES.iter().find(|(entity, _)| assignment.is_a(*entity)).map(|(_, role)| (*role).into());
    Headline { role: headline.role.or(implied), ..headline }
}

fn request_title(request: &Instance) -> Option<String> {
    joined(text_or_identifier(request, REQUEST_ID), request.text(REQUEST_PURPOSE))
}

fn request<'g>(assignment: &Instance<'g>) -> Headline<'g> {
    with_implied_role(assignment, REQUEST).valued(|request, _| request_title(request))
}

fn read_request<'g>(assignment: &Instance<'g>, _: &dyn Context, _: usize) -> (Headline<'g>, Detail) {
    let headline = request(assignment);
    let detail = Detail::WorkRequest {
        identifier: headline.subject.as_ref().and_then(|request| text_or_identifier(request, REQUEST_ID)),
        version: headline.subject_text(attr!(versioned_action_request.version | work_request.version_id)),
        purpose: headline.subject_text(REQUEST_PURPOSE),
        description: headline.subject_text(attr!(versioned_action_request.description | work_request.description)),
        statuses: statuses(&headline),
    };
    (headline, detail)
}

fn action_id(action: &Instance) -> Option<String> {
    text_or_identifier(action, attr!(activity.id)).or_else(|| id_attribute(action))
}

fn action_title(action: &Instance) -> Option<String> {
    joined(action_id(action), action.text(attr!(action.name | activity.name)))
}

/// The subject is the action, and the value the name of the order for it, if it has one.
fn action<'g>(assignment: &Instance<'g>) -> Headline<'g> {
    with_implied_role(assignment, ACTION).valued(|action, headline| {
        let order = headline.via(action.get(ORDER));
        order
            .and_then(|order| filled(text_or_any(&order, attr!(action_directive.name | work_order.name))))
            .or_else(|| action_title(action))
    })
}

fn order_and_statuses<'g>(assignment: &Instance<'g>) -> Vec<Instance<'g>> {
    assignment
        .follow(ACTION)
        .iter()
        .flat_map(|action| action.follow(ORDER).into_iter().chain(status_links(action)))
        .collect()
}

fn method(headline: &Headline) -> Option<String> {
    let method = headline.subject.as_ref()?.follow(attr!(action.chosen_method | activity.chosen_method))?;
    text_or_any(&method, attr!(action_method.name | activity_method.name))
}

fn read_order<'g>(assignment: &Instance<'g>, context: &dyn Context, most: usize) -> (Headline<'g>, Detail) {
    let headline = action(assignment);
    let order = headline.subject.as_ref().and_then(|action| action.follow(ORDER));
    let of_order = |attribute| order.as_ref()?.text(attribute);
    let requests = attr!(action_directive.requests | work_order.in_response_to);
    let detail = Detail::WorkOrder {
        description: of_order(attr!(action_directive.description | work_order.description)),
        analysis: of_order(attr!(action_directive.analysis)),
        comment: of_order(attr!(action_directive.comment)),
        activity: headline.subject.as_ref().and_then(action_title),
        method: method(&headline),
        statuses: statuses(&headline),
        requests: order.as_ref().map_or(Vec::new(), |order| context.references(order.get(requests), most)),
    };
    (headline, detail)
}

fn read_activity<'g>(assignment: &Instance<'g>, _: &dyn Context, _: usize) -> (Headline<'g>, Detail) {
    let headline = action(assignment);
    let detail = Detail::Activity {
        identifier: headline.subject.as_ref().and_then(action_id),
        description: headline.subject_text(attr!(action.description | activity.description)),
        method: method(&headline),
        statuses: statuses(&headline),
    };
    (headline, detail)
}

fn status_links<'g>(work: &Instance<'g>) -> impl Iterator<Item = Instance<'g>> + use<'g> {
    // More than any real history, and it keeps work that has both many statuses and many assignments from squaring.
    const MOST_STATUSES: usize = 32;
    work.users(attr!(
        action_request_status.assigned_request
            | work_request_status.work_request
            | action_status.assigned_action
            | activity_status.assigned_activity
    ))
    .take(MOST_STATUSES)
}

/// All of them, since nothing says which is the latest.
fn statuses(headline: &Headline) -> Vec<String> {
    headline
        .subject
        .iter()
        .flat_map(status_links)
        .filter_map(|link| filled(text_or_class(&link, attr!(_.status))))
        .collect()
}
