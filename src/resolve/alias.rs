//! Aliases (ISO/TS 10303-1025), and the other identifiers and names that they must be told from.

use super::assignment::{Detail, Headline};
use super::label::Ref;
use super::{AssignmentKind as Kind, people, role};
use crate::graph::Instance;
use crate::words::says;

const ARM_EXTERNAL: &str = "external_source_identification";

pub(super) fn kind_of(assignment: &Instance) -> Kind {
    if assignment.is_a("external_identification_assignment") || assignment.is_a(ARM_EXTERNAL) {
        Kind::ExternalIdentification
    } else if assignment.is_a("alias_identification") || role::name(assignment).is_some_and(|role| says(&role, "alias"))
    {
        Kind::Alias
    } else {
        Kind::Identification
    }
}

pub(super) fn headline<'g>(assignment: &Instance<'g>) -> Headline<'g> {
    let mut headline = Headline::of(assignment, None);
    if assignment.is_a("alias_identification") {
        // The ARM derives it, so the file holds an asterisk.
        headline.role = Some("alias".into());
    } else if assignment.is_a(ARM_EXTERNAL) {
        headline.role = assignment.text(ARM_EXTERNAL, "source_type");
    }
    headline.via(assignment.get("external_identification_assignment", "source"));
    headline.value = (assignment.get("identification_assignment", "assigned_id"))
        .or(assignment.get("identification_assignment", "identifier"))
        .or(assignment.get("external_item_identification", "external_id"))
        .or(assignment.get("name_assignment", "assigned_name"))
        .or(assignment.get("name_assignment", "name"))
        .text();
    headline
}

pub(super) fn external_source(assignment: &Instance) -> Option<String> {
    let in_the_mim =
        || assignment.follow("external_identification_assignment", "source")?.text("external_source", "source_id");
    assignment.text(ARM_EXTERNAL, "source_id").or_else(in_the_mim)
}

pub(super) fn detail(assignment: &Instance, kind: Kind, most: usize) -> Detail {
    let description = (assignment
        .get("identification_assignment", "description")
        .or(assignment.get(ARM_EXTERNAL, "description"))
        .text())
    .or_else(|| assignment.follow("identification_assignment", "role")?.text("identification_role", "description"));
    match kind {
        Kind::Alias => Detail::Alias { scopes: scopes(assignment, most), description },
        Kind::ExternalIdentification => {
            Detail::ExternalIdentification { source: external_source(assignment), description }
        }
        _ => Detail::Identification { description },
    }
}

/// Only AP214 fixes the role 'alias scope', so an organization in any role counts.
fn scopes(alias: &Instance, most: usize) -> Vec<Ref> {
    let assignments =
        ["organization_assignment", people::ARM_ASSIGNMENT].into_iter().flat_map(|entity| alias.users(entity, "items"));
    let mut seen = rustc_hash::FxHashSet::default();
    let organizations = assignments.filter(|assignment| people::kind_of(assignment) == Kind::Organization);
    let ids = organizations.filter_map(|assignment| people::assigned(&assignment).id());
    ids.filter(|&id| seen.insert(id)).take(most).map(|id| Ref::by_id(alias.graph, id)).collect()
}
