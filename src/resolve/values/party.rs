//! A party is a person, an organization, or a person in an organization.

use super::assigned;
use crate::graph::{Attribute, Entity, Instance, attr, entity};
use crate::words::filled;

pub(crate) const ASSIGNMENTS: Entity = entity!(
    organization_assignment | person_and_organization_assignment | organization_or_person_in_organization_assignment
);

pub(crate) const ASSIGNED: Attribute = attr!(
    organization_assignment.assigned_organization
        | person_and_organization_assignment.assigned_person_and_organization
        | organization_or_person_in_organization_assignment.assigned_entity
);

/// Whether an assignment's party is a person, alone or in an organization.
pub(crate) fn assigns_person(assignment: &Instance) -> bool {
    let is_person = |party: Instance| party.is_a(entity!(person | person_in_organization));
    assignment.is_a(entity!(person_and_organization_assignment))
        || (!assignment.is_a(entity!(organization_assignment)) && assignment.follow(ASSIGNED).is_some_and(is_person))
}

pub(crate) fn person<'g>(party: &Instance<'g>) -> Option<Instance<'g>> {
    let member = party.follow(attr!(person_and_organization.the_person | person_in_organization.concerned_person));
    member.or_else(|| party.is_a(entity!(person)).then(|| party.clone()))
}

pub(crate) fn organization<'g>(party: &Instance<'g>) -> Option<Instance<'g>> {
    let employer =
        party.follow(attr!(person_and_organization.the_organization | person_in_organization.containing_organization));
    employer.or_else(|| party.is_a(entity!(organization)).then(|| party.clone()))
}

/// "First Last", or the person's id where the file gives no name.
pub(crate) fn person_name(party: &Instance) -> Option<String> {
    let person = person(party)?;
    let names = [attr!(person.first_name), attr!(person.last_name)];
    let names: Vec<String> = names.into_iter().filter_map(|name| filled(person.text(name))).collect();
    if names.is_empty() {
        filled(person.text(attr!(person.id)))
            .or_else(|| assigned::name(&person))
            .or_else(|| assigned::identifier(&person))
    } else {
        Some(names.join(" "))
    }
}

pub(crate) fn organization_name(party: &Instance) -> Option<String> {
    assigned::text_or_any(&organization(party)?, attr!(organization.name))
}
