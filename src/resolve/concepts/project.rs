//! Projects.

use crate::graph::{Instance, attr, entity};
use crate::resolve::model::{
    AssignmentKind as Kind, AssignmentReader, Claim, Concept, Context, Dating, Detail, Headline, RelationKind,
    RelationReader,
};
use crate::resolve::values::assigned::{text_or_any, text_or_identifier};
use crate::resolve::values::name::id_attribute;
use crate::resolve::values::role::with_role;
use crate::resolve::values::{dating, moment};

pub(super) static CONCEPT: Concept = Concept {
    assignment_claims: &[Claim::All(entity!(organizational_project_assignment | project_assignment), Kind::Project)],
    assignments: &[
        AssignmentReader::new(Kind::Project, ["Project", "Projects"], headline, read).with_own_dates(own_dates)
    ],
    relation_claims: &[Claim::All(
        entity!(organizational_project_relationship | project_relationship),
        RelationKind::ProjectRelationship,
    )],
    relations: &[RelationReader::new(
        RelationKind::ProjectRelationship,
        "is related to",
        &[
            attr!(_.relating_organizational_project | _.relating_project),
            attr!(_.related_organizational_project | _.related_project),
        ],
    )],
    ..Concept::NONE
};

fn headline<'g>(assignment: &Instance<'g>) -> Headline<'g> {
    let project =
        attr!(organizational_project_assignment.assigned_organizational_project | project_assignment.assigned_project);
    with_role(assignment, assignment.follow(project))
        .valued(|project, _| text_or_any(project, attr!(organizational_project.name | project.name)))
}

fn own_dates(assignment: &Instance) -> Vec<Dating> {
    let Some(project) = headline(assignment).subject else { return Vec::new() };
    let slots = [
        ("planned start", attr!(project.planned_start_date)),
        ("planned end", attr!(project.planned_end_date)),
        ("actual start", attr!(project.actual_start_date)),
        ("actual end", attr!(project.actual_end_date)),
    ];
    slots.into_iter().filter_map(|(role, slot)| dating::of(&project, Some(role), project.follow(slot))).collect()
}

fn read<'g>(assignment: &Instance<'g>, context: &dyn Context, most: usize) -> (Headline<'g>, Detail) {
    let headline = headline(assignment);
    let project = headline.subject.as_ref();
    // The MIM assigns these as dates, which are facts of their own.
    let date = |attribute| moment::bound_text(&project?.follow(attribute)?);
    let detail = Detail::Project {
        identifier: project.and_then(|it| text_or_identifier(it, attr!(project.id)).or_else(|| id_attribute(it))),
        description: headline.subject_text(attr!(organizational_project.description | project.description)),
        organizations: project
            .map_or(Vec::new(), |it| context.references(it.get(attr!(_.responsible_organizations)), most)),
        planned_start: date(attr!(project.planned_start_date)),
        planned_end: date(attr!(project.planned_end_date)),
        actual_start: date(attr!(project.actual_start_date)),
        actual_end: date(attr!(project.actual_end_date)),
    };
    (headline, detail)
}
