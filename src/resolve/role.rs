//! The role of an assignment that has no slot for one: in the MIM a `role_association` points at it.

use super::assignment::Headline;
use crate::graph::Instance;

pub(super) fn object_role<'g>(assignment: &Instance<'g>) -> Option<Instance<'g>> {
    assignment.user("role_association", "item_with_role")?.follow("role_association", "role")
}

/// The role's beginning, to compare with a mark.
pub(super) fn name(assignment: &Instance) -> Option<String> {
    let own = assignment.named("role");
    own.brief_text().or_else(|| own.target().or_else(|| object_role(assignment))?.named("name").brief_text())
}

/// The role in whichever way the assignment has it: as text, as an instance with a name, or by association.
pub(super) fn read<'g>(assignment: &Instance<'g>, headline: &mut Headline<'g>) -> Option<String> {
    let own = assignment.named("role");
    if own.kind().is_some() {
        return headline.text_at(own, "name");
    }
    let association = assignment.user("role_association", "item_with_role")?;
    headline.sources.push(association.id());
    headline.via(association.get("role_association", "role"))?.text("object_role", "name")
}

impl<'g> Headline<'g> {
    /// The usual assignment: it points at its subject, and has a role.
    pub(super) fn of(assignment: &Instance<'g>, subject: Option<Instance<'g>>) -> Self {
        let mut headline = Self::about(subject);
        headline.role = read(assignment, &mut headline);
        headline
    }

    pub(super) fn valued(mut self, value: impl FnOnce(&Instance<'g>, &mut Self) -> Option<String>) -> Self {
        self.value = self.subject.clone().and_then(|subject| value(&subject, &mut self));
        self
    }
}
