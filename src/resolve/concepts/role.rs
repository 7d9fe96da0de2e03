//! The associations by which the MIM gives a role to an assignment that has no slot for one.

use crate::diagnostic::{DiagnosticCode, Severity};
use crate::graph::{Instance, attr, entity};
use crate::resolve::model::{Broken, Concept, Context};
use crate::resolve::values::role;

pub(super) static CONCEPT: Concept = Concept { rules: &[(entity!(role_association), one_role)], ..Concept::NONE };

fn one_role(association: &Instance, _: &dyn Context) -> Option<Broken> {
    let item = association.follow(attr!(role_association.item_with_role))?;
    let first = role::association(&item).filter(|first| first.record != association.record)?;
    let sentence =
        format!("gives #{} a second role, but it may have only one. That of #{} is shown", item.id(), first.id());
    Some(Broken {
        severity: Severity::Error,
        code: DiagnosticCode::MultipleRoles,
        cause: "More than one role",
        sentence,
    })
}
