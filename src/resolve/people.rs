//! People and organizations.

use super::AssignmentKind as Kind;
use super::assignment::{Detail, Headline};
use crate::graph::{Instance, Value};
use crate::words::filled;

pub(super) const ARM_ASSIGNMENT: &str = "organization_or_person_in_organization_assignment";

pub(super) fn assigned<'i, 'g>(assignment: &'i Instance<'g>) -> Value<'i, 'g> {
    (assignment.get("organization_assignment", "assigned_organization"))
        .or(assignment.get("person_and_organization_assignment", "assigned_person_and_organization"))
        .or(assignment.get(ARM_ASSIGNMENT, "assigned_entity"))
}

pub(super) fn kind_of(assignment: &Instance) -> Kind {
    let is_person = |party: Instance| party.is_a("person_in_organization") || party.is_a("person");
    if assigned(assignment).target().is_some_and(is_person) { Kind::Person } else { Kind::Organization }
}

/// A party is a person, an organization, or a person in an organization.
fn person<'g>(party: &Instance<'g>) -> Option<Instance<'g>> {
    let member =
        party.get("person_and_organization", "the_person").or(party.get("person_in_organization", "concerned_person"));
    member.target().or_else(|| party.is_a("person").then(|| party.clone()))
}

fn organization<'g>(party: &Instance<'g>) -> Option<Instance<'g>> {
    let employer = party
        .get("person_and_organization", "the_organization")
        .or(party.get("person_in_organization", "containing_organization"));
    employer.target().or_else(|| party.is_a("organization").then(|| party.clone()))
}

/// "First Last", or the person's id where the file gives no name.
pub(super) fn person_name(party: &Instance) -> Option<String> {
    let person = person(party)?;
    let names: Vec<String> =
        ["first_name", "last_name"].into_iter().filter_map(|name| filled(person.text("person", name))).collect();
    if names.is_empty() { filled(person.text("person", "id")) } else { Some(names.join(" ")) }
}

pub(super) fn organization_name(party: &Instance) -> Option<String> {
    organization(party)?.text("organization", "name")
}

pub(super) fn headline<'g>(assignment: &Instance<'g>) -> Headline<'g> {
    Headline::of(assignment, assigned(assignment).target()).valued(|party, headline| {
        let members = [person(party), organization(party)].into_iter().flatten();
        headline.sources.extend(members.filter(|member| member.record != party.record).map(|member| member.id()));
        if party.is_a("organization") { organization_name(party) } else { person_name(party) }
    })
}

pub(super) fn detail(party: Option<&Instance>, kind: Kind) -> Detail {
    if kind == Kind::Organization {
        return Detail::Organization { identifier: party.and_then(|party| party.text("organization", "id")) };
    }
    let position = |party: &Instance| {
        party
            .text("person_in_organization", "role")
            .or_else(|| super::label::attribute(party, "name_attribute", "named_item"))
    };
    Detail::Person { organization: party.and_then(organization_name), position: party.and_then(position) }
}
