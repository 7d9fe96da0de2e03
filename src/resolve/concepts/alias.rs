//! Aliases (ISO/TS 10303-1025).

use crate::graph::{Instance, attr, entity};
use crate::resolve::model::{
    AssignmentKind as Kind, AssignmentReader, Claim, Concept, Context, Detail, Headline, Ref, Verdict,
};
use crate::resolve::values::{identifier, party, role};

pub(super) static CONCEPT: Concept = Concept {
    assignment_claims: &[
        Claim::All(entity!(alias_identification), Kind::Alias),
        Claim::Some(entity!(identification_assignment), by_role),
    ],
    assignments: &[AssignmentReader::new(Kind::Alias, ["Alias", "Aliases"], identifier::headline, read)],
    ..Concept::NONE
};

fn by_role(assignment: &Instance) -> Verdict<Kind> {
    let mut roles = assignment.targets_among(entity!(identification_role));
    let is_alias = match (roles.next(), roles.next()) {
        _ if assignment.is_a(entity!(external_identification_assignment)) => false,
        // Opening a file asks this of every identification, and need then parse none.
        (Some(role), None) => {
            let name = role.get(attr!(identification_role.name));
            name.says("alias") || name.is_placeholder() && role::is(assignment, "alias")
        }
        _ => role::is(assignment, "alias"),
    };
    if is_alias { Verdict::Is(Kind::Alias) } else { Verdict::Pass }
}

fn read<'g>(alias: &Instance<'g>, context: &dyn Context, most: usize) -> (Headline<'g>, Detail) {
    let detail = Detail::Alias { scopes: scopes(alias, context, most), description: identifier::description(alias) };
    (identifier::headline(alias), detail)
}

/// Only AP214 fixes the role 'alias scope', so an organization, or a person in one, in any role counts.
fn scopes(alias: &Instance, context: &dyn Context, most: usize) -> Vec<Ref> {
    let mut seen = rustc_hash::FxHashSet::default();
    let assignments = alias.users_among(party::ASSIGNMENTS, attr!(_.items));
    let ids = assignments.filter_map(|assignment| assignment.get(party::ASSIGNED).id());
    ids.filter(|&id| seen.insert(id)).take(most).map(|id| context.reference_to(alias.graph, id)).collect()
}
