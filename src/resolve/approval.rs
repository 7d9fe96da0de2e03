//! Approvals and security classifications.

use super::assignment::{Detail, Headline};
use super::{date, people, role};
use crate::graph::{Instance, Value};
use serde::Serialize;

/// Someone who gave an approval.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "internals", derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Approver {
    /// The id of the instance that ties them to the approval.
    pub id: u64,
    /// "First Last".
    pub person: Option<String>,
    /// Their organization, or the one that approved as a whole.
    pub organization: Option<String>,
    /// In what capacity.
    pub role: Option<String>,
    /// When they signed.
    pub date: Option<String>,
}

/// A date of an approval.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "internals", derive(ts_rs::TS))]
#[non_exhaustive]
pub struct ApprovalDate {
    /// The id of the instance that gives it.
    pub id: u64,
    /// "planned" or "actual", where the file says.
    pub role: Option<String>,
    /// In ISO 8601's form. `None` where the date is broken.
    pub value: Option<String>,
    /// Whether the year is before 1582, which marks a placeholder.
    pub suspect: bool,
}

pub(super) fn status<'g>(approval: &Instance<'g>, headline: &mut Headline<'g>) -> Option<String> {
    let status = headline.via(approval.get("approval", "status"))?;
    status.get("approval_status", "name").or(status.get("approval_status", "status_name")).text()
}

pub(super) fn headline<'g>(assignment: &Instance<'g>) -> Headline<'g> {
    Headline::of(assignment, assignment.follow("approval_assignment", "assigned_approval")).valued(status)
}

pub(super) fn detail(approval: Option<&Instance>, most: usize) -> Detail {
    let Some(approval) = approval else {
        return Detail::Approval { purpose: None, approvers: Vec::new(), dates: Vec::new() };
    };
    let links = ["approval_person_organization", "approving_person_organization"]
        .map(|entity| approval.users(entity, "authorized_approval"));
    let dated = |id: u64, role: Option<String>, when: Value| {
        let when = when.target();
        let moment = when.as_ref().and_then(date::read);
        let suspect = moment.as_ref().is_some_and(|moment| moment.suspect);
        ApprovalDate { id, role, suspect, value: moment.map(|moment| moment.text).or_else(|| date::time_text(&when?)) }
    };
    let in_the_mim = approval.users("approval_date_time", "dated_approval");
    let in_the_mim =
        in_the_mim.map(|link| dated(link.id(), role::name(&link), link.get("approval_date_time", "date_time")));
    let in_the_arm = [("planned", "planned_date"), ("actual", "actual_date")].into_iter().filter_map(|(role, name)| {
        let when = approval.get("approval", name);
        when.id().map(|_| dated(approval.id(), Some(role.into()), when))
    });
    Detail::Approval {
        purpose: approval.get("approval", "level").or(approval.get("approval", "purpose")).text(),
        approvers: links.into_iter().flatten().take(most).map(|link| approver(&link)).collect(),
        dates: in_the_mim.chain(in_the_arm).take(most).collect(),
    }
}

fn approver(link: &Instance) -> Approver {
    let party = link.named("person_organization").target();
    // AP203 says 'sign_off_date' where the module says 'sign off'.
    let is_signing = |assignment: &Instance| {
        role::name(assignment).is_some_and(|role| crate::words::plain(&role).starts_with("sign off"))
    };
    let signed = link
        .follow("approving_person_organization", "approval_date")
        .or_else(|| date::assigned(&date::assignments_on(link).find(is_signing)?));
    Approver {
        id: link.id(),
        person: party.as_ref().and_then(people::person_name),
        organization: party.as_ref().and_then(people::organization_name),
        role: Headline::default().text_at(link.named("role"), "role"),
        date: signed.and_then(|when| date::read(&when)).map(|moment| moment.text),
    }
}

pub(super) fn security_level<'g>(classification: &Instance<'g>, headline: &mut Headline<'g>) -> Option<String> {
    let get = |name| classification.get("security_classification", name);
    headline.text_at(get("security_level").or(get("classification_level")), "name")
}

pub(super) fn security_headline<'g>(assignment: &Instance<'g>) -> Headline<'g> {
    let get = |name| assignment.get("security_classification_assignment", name);
    Headline::of(assignment, get("assigned_security_classification").or(get("classification")).target())
        .valued(security_level)
}

pub(super) fn security_detail(classification: Option<&Instance>) -> Detail {
    let text = |name| classification?.text("security_classification", name);
    Detail::Security { name: text("name"), purpose: text("purpose").or_else(|| text("description")) }
}
