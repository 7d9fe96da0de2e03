//! People and organizations, in their roles.

use crate::graph::{Instance, attr, entity};
use crate::resolve::model::{
    AssignmentKind as Kind, AssignmentReader, Claim, Concept, Context, Detail, Headline, Verdict,
};
use crate::resolve::values::assigned::text_or_identifier;
use crate::resolve::values::name::name_attribute;
use crate::resolve::values::party::{self, organization_name, person_name};
use crate::resolve::values::role::with_role;
use crate::words::filled;

pub(super) static CONCEPT: Concept = Concept {
    assignment_claims: &[Claim::Some(party::ASSIGNMENTS, |it| {
        Verdict::Is(if party::assigns_person(it) { Kind::Person } else { Kind::Organization })
    })],
    assignments: &[
        AssignmentReader::new(Kind::Organization, ["Organization", "Organizations"], headline, read_organization),
        AssignmentReader::new(Kind::Person, ["Person", "People"], headline, read_person),
    ],
    labels: &[(entity!(person | organization | person_and_organization | person_in_organization), label)],
    ..Concept::NONE
};

fn headline<'g>(assignment: &Instance<'g>) -> Headline<'g> {
    with_role(assignment, assignment.follow(party::ASSIGNED)).valued(|party, headline| {
        let members = [party::person(party), party::organization(party)].into_iter().flatten();
        headline.sources.extend(members.filter(|member| member.record != party.record).map(|member| member.id()));
        if party.is_a(entity!(organization)) { organization_name(party) } else { person_name(party) }
    })
}

fn read_organization<'g>(assignment: &Instance<'g>, _: &dyn Context, _: usize) -> (Headline<'g>, Detail) {
    let headline = headline(assignment);
    let detail = Detail::Organization {
        identifier: headline.subject.as_ref().and_then(|it| text_or_identifier(it, attr!(organization.id))),
    };
    (headline, detail)
}

fn read_person<'g>(assignment: &Instance<'g>, _: &dyn Context, _: usize) -> (Headline<'g>, Detail) {
    let headline = headline(assignment);
    let position = |party: &Instance| party.text(attr!(person_in_organization.role)).or_else(|| name_attribute(party));
    let party = headline.subject.as_ref();
    let detail = Detail::Person { organization: party.and_then(organization_name), position: party.and_then(position) };
    (headline, detail)
}

fn label(party: &Instance) -> Option<String> {
    match (person_name(party), filled(organization_name(party))) {
        (Some(person), Some(organization)) => Some(format!("{person}, {organization}")),
        (person, organization) => person.or(organization),
    }
}
