//! An assignment's role: a text, an instance with a name, or in the MIM a `role_association` that points at it.

use super::assigned;
use crate::graph::{Instance, attr};
use crate::resolve::model::Headline;
use crate::words::says;
use std::borrow::Cow;

pub(crate) fn association<'g>(assignment: &Instance<'g>) -> Option<Instance<'g>> {
    assignment.user(attr!(role_association.item_with_role))
}

/// The instance that is the role, if there is one.
pub(crate) fn instance<'g>(assignment: &Instance<'g>) -> Option<Instance<'g>> {
    assignment.follow(attr!(_.role)).or_else(|| association(assignment)?.follow(attr!(role_association.role)))
}

/// The role's beginning, to compare with a mark.
pub(crate) fn name<'g>(assignment: &Instance<'g>) -> Option<Cow<'g, str>> {
    let written =
        assignment.get(attr!(_.role)).brief_text().or_else(|| instance(assignment)?.get(attr!(_.name)).brief_text());
    written.or_else(|| assigned::role(assignment).map(Cow::from))
}

pub(crate) fn is(assignment: &Instance, mark: &str) -> bool {
    name(assignment).is_some_and(|role| says(&role, mark))
}

#[inline(always)]
fn read<'g>(assignment: &Instance<'g>, headline: &mut Headline<'g>) -> Option<Cow<'g, str>> {
    let own = assignment.get(attr!(_.role));
    if own.kind().is_some() {
        return headline.text_at(own, attr!(_.name)).or_else(|| assigned::role(assignment).map(Cow::from));
    }
    let association = association(assignment)?;
    headline.sources.push(association.id());
    headline.via(association.get(attr!(role_association.role)))?.borrowed_text(attr!(object_role.name))
}

/// The usual assignment: it points at its subject, and has a role.
pub(crate) fn with_role<'g>(assignment: &Instance<'g>, subject: Option<Instance<'g>>) -> Headline<'g> {
    let mut headline = Headline::about(subject);
    headline.role = read(assignment, &mut headline);
    headline
}
