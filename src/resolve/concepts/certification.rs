//! Certifications (ISO/TS 10303-1044).

use crate::graph::{Instance, attr, entity};
use crate::resolve::model::{AssignmentKind as Kind, AssignmentReader, Claim, Concept, Context, Detail, Headline};
use crate::resolve::values::assigned::{text_or_any, text_or_class};
use crate::resolve::values::role::with_role;

pub(super) static CONCEPT: Concept = Concept {
    assignment_claims: &[Claim::All(entity!(certification_assignment), Kind::Certification)],
    assignments: &[AssignmentReader::new(Kind::Certification, ["Certification", "Certifications"], headline, read)],
    ..Concept::NONE
};

fn headline<'g>(assignment: &Instance<'g>) -> Headline<'g> {
    let certification = assignment.follow(attr!(certification_assignment.assigned_certification));
    with_role(assignment, certification).valued(|certification, headline| {
        headline.via(certification.get(attr!(certification.kind)));
        text_or_any(certification, attr!(certification.name))
    })
}

fn read<'g>(assignment: &Instance<'g>, _: &dyn Context, _: usize) -> (Headline<'g>, Detail) {
    let headline = headline(assignment);
    let kind = |it: &Instance| {
        it.get(attr!(certification.kind))
            .text_or(attr!(certification_type.description))
            .or_else(|| text_or_class(it, attr!(certification.kind)))
    };
    let detail = Detail::Certification {
        description: headline.subject_text(attr!(certification.purpose | certification.description)),
        certification_kind: headline.subject.as_ref().and_then(kind),
    };
    (headline, detail)
}
