//! Security classifications.

use crate::graph::{Attribute, Instance, attr, entity};
use crate::resolve::model::{AssignmentKind as Kind, AssignmentReader, Claim, Concept, Context, Detail, Headline};
use crate::resolve::values::assigned::text_or_class;
use crate::resolve::values::role::with_role;

pub(super) static CONCEPT: Concept = Concept {
    assignment_claims: &[Claim::All(entity!(security_classification_assignment), Kind::Security)],
    assignments: &[AssignmentReader::new(Kind::Security, ["Security level", "Security levels"], headline, read)],
    labels: &[(entity!(security_classification), |it| {
        Some(format!("security level: {}", it.get(LEVEL).text_or(attr!(_.name))?))
    })],
    ..Concept::NONE
};

const LEVEL: Attribute = attr!(security_classification.security_level | security_classification.classification_level);

fn headline<'g>(assignment: &Instance<'g>) -> Headline<'g> {
    let classification = assignment.follow(attr!(
        security_classification_assignment.assigned_security_classification
            | security_classification_assignment.classification
    ));
    with_role(assignment, classification).valued(|it, headline| {
        headline.text_at(it.get(LEVEL), attr!(_.name)).or_else(|| text_or_class(it, LEVEL).map(Into::into))
    })
}

fn read<'g>(assignment: &Instance<'g>, _: &dyn Context, _: usize) -> (Headline<'g>, Detail) {
    let headline = headline(assignment);
    let detail = Detail::Security {
        name: headline.subject_text(attr!(security_classification.name)),
        purpose: headline.subject_text(attr!(security_classification.purpose | security_classification.description)),
    };
    (headline, detail)
}
