//! What aliases, other identifiers and names have in common.

use super::assigned::{IDENTIFIER, text_or_class};
use super::role::with_role;
use crate::graph::{Instance, Instances, attr, entity};
use crate::resolve::model::Headline;

pub(crate) fn headline<'g>(assignment: &Instance<'g>) -> Headline<'g> {
    let mut headline = with_role(assignment, None);
    if assignment.is_a(entity!(alias_identification)) {
        // The ARM derives it, so the file holds an asterisk.
        headline.role = Some("alias".into());
    } else if assignment.is_a(entity!(external_source_identification)) {
        headline.role = text_or_class(assignment, attr!(external_source_identification.source_type)).map(Into::into);
    }
    headline.sources.extend(assignment.follow(attr!(external_identification_assignment.source)).map(|it| it.id()));
    headline.value = assignment.borrowed_text(IDENTIFIER);
    headline
}

pub(crate) fn description(assignment: &Instance) -> Option<String> {
    let of_role =
        || assignment.follow(attr!(identification_assignment.role))?.text(attr!(identification_role.description));
    assignment
        .text(attr!(identification_assignment.description | external_source_identification.description))
        .or_else(of_role)
}

pub(crate) fn external_source(assignment: &Instance) -> Option<String> {
    let in_the_mim =
        || assignment.follow(attr!(external_identification_assignment.source))?.text(attr!(external_source.source_id));
    assignment.text(attr!(external_source_identification.source_id)).or_else(in_the_mim)
}

/// The external identifications that have `item` among their items.
pub(crate) fn external_on<'g>(item: &Instance<'g>) -> Instances<'g> {
    item.users_among(
        entity!(external_identification_assignment | external_source_identification),
        attr!(_.items | _.item),
    )
}
