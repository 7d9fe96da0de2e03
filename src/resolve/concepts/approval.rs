//! Approvals, with who gave them and when.

use crate::graph::{Instance, Instances, Value, attr, entity};
use crate::resolve::model::{
    ApprovalDate, Approver, AssignmentKind as Kind, AssignmentReader, Claim, Concept, Context, Dating, Detail,
    Headline, RelationKind, RelationReader,
};
use crate::resolve::values::assigned::text_or_class;
use crate::resolve::values::role::{self, with_role};
use crate::resolve::values::{dating, moment, party};
use crate::words::{filled, plain};

pub(super) static CONCEPT: Concept = Concept {
    assignment_claims: &[Claim::All(entity!(approval_assignment), Kind::Approval)],
    assignments: &[
        AssignmentReader::new(Kind::Approval, ["Approval", "Approvals"], headline, read).with_own_dates(own_dates)
    ],
    relation_claims: &[Claim::All(entity!(approval_relationship), RelationKind::ApprovalRelationship)],
    relations: &[RelationReader::new(
        RelationKind::ApprovalRelationship,
        "is related to",
        &[attr!(approval_relationship.relating_approval), attr!(approval_relationship.related_approval)],
    )],
    labels: &[
        (entity!(approval), |it| Some(format!("approval: {}", status(it, &mut Headline::default())?))),
        (entity!(approval_person_organization | approving_person_organization), approver_label),
    ],
    ..Concept::NONE
};

fn status<'g>(approval: &Instance<'g>, headline: &mut Headline<'g>) -> Option<String> {
    let status = headline.via(approval.get(attr!(approval.status)))?;
    text_or_class(&status, attr!(approval_status.name | approval_status.status_name))
}

fn headline<'g>(assignment: &Instance<'g>) -> Headline<'g> {
    with_role(assignment, assignment.follow(attr!(approval_assignment.assigned_approval))).valued(status)
}

fn read<'g>(assignment: &Instance<'g>, _: &dyn Context, most: usize) -> (Headline<'g>, Detail) {
    let headline = headline(assignment);
    let links = headline.subject.iter().flat_map(approvers);
    let detail = Detail::Approval {
        purpose: headline.subject_text(attr!(approval.level | approval.purpose)),
        approvers: links.take(most).map(|link| approver(&link)).collect(),
        dates: headline.subject.as_ref().map_or(Vec::new(), |approval| dates(approval, most)),
    };
    (headline, detail)
}

fn dates(approval: &Instance, most: usize) -> Vec<ApprovalDate> {
    let dated = |id: u64, role: Option<String>, when: Value| {
        let when = when.target();
        let moment = when.as_ref().and_then(moment::read);
        let suspect = moment.as_ref().is_some_and(|moment| moment.suspect);
        let likely = moment.as_ref().and_then(moment::Moment::likely);
        ApprovalDate {
            id,
            role,
            suspect,
            likely,
            value: moment.map(|it| it.text).or_else(|| moment::time_text(&when?)),
        }
    };
    let in_the_mim = approval.users(attr!(approval_date_time.dated_approval)).map(|link| {
        dated(link.id(), role::name(&link).map(String::from), link.get(attr!(approval_date_time.date_time)))
    });
    let slots = [("planned", attr!(approval.planned_date)), ("actual", attr!(approval.actual_date))];
    let in_the_arm = slots.into_iter().filter_map(|(role, attribute)| {
        let when = approval.get(attribute);
        when.id().map(|_| dated(approval.id(), Some(role.into()), when))
    });
    in_the_mim.chain(in_the_arm).take(most).collect()
}

fn own_dates(assignment: &Instance) -> Vec<Dating> {
    let Some(approval) = headline(assignment).subject else { return Vec::new() };
    let real = dates(&approval, moment::MOST_DATES).into_iter().filter(|date| !date.suspect);
    let own = real.map(|date| (date.id, date.role, date.value));
    let signed = approvers(&approval)
        .take(moment::MOST_DATES)
        .filter_map(|link| dating::of(&link, Some("signed"), signed(&link)));
    // A time of day alone is no date.
    let has_year = |value: &String| !value.get(..3).is_some_and(|start| start.ends_with(':'));
    own.filter_map(|(id, role, value)| Some(Dating { id, role, value: value.filter(has_year)? }))
        .chain(signed)
        .collect()
}

fn approvers<'g>(approval: &Instance<'g>) -> Instances<'g> {
    approval.users(attr!(
        approval_person_organization.authorized_approval | approving_person_organization.authorized_approval
    ))
}

fn signed<'g>(link: &Instance<'g>) -> Option<Instance<'g>> {
    // AP203 says 'sign_off_date' where the module says 'sign off'.
    let is_signing = |dating: &Instance| role::name(dating).is_some_and(|role| plain(&role).starts_with("sign off"));
    link.follow(attr!(approving_person_organization.approval_date))
        .or_else(|| moment::assigned(&moment::assignments_on(link).find(is_signing)?))
}

fn approver_label(link: &Instance) -> Option<String> {
    let party = link.follow(attr!(_.person_organization))?;
    Some(format!(
        "approver: {}",
        filled(party::person_name(&party)).or_else(|| filled(party::organization_name(&party)))?
    ))
}

fn approver(link: &Instance) -> Approver {
    let party = link.follow(attr!(_.person_organization));
    Approver {
        id: link.id(),
        person: party.as_ref().and_then(party::person_name),
        organization: party.as_ref().and_then(party::organization_name),
        role: link.get(attr!(_.role)).text_or(attr!(_.role)),
        date: signed(link).and_then(|when| moment::read(&when)).map(|moment| moment.text),
    }
}
