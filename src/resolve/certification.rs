//! Certifications (ISO/TS 10303-1044).

use super::assignment::{Detail, Headline};
use crate::graph::Instance;

pub(super) fn headline<'g>(assignment: &Instance<'g>) -> Headline<'g> {
    let certification = assignment.follow("certification_assignment", "assigned_certification");
    Headline::of(assignment, certification).valued(|certification, headline| {
        headline.via(certification.get("certification", "kind"));
        certification.text("certification", "name")
    })
}

pub(super) fn detail(certification: Option<&Instance>) -> Detail {
    let description =
        |it: &Instance| it.get("certification", "purpose").or(it.get("certification", "description")).text();
    let kind = |it: &Instance| {
        it.text("certification", "kind")
            .or_else(|| it.follow("certification", "kind")?.text("certification_type", "description"))
    };
    Detail::Certification {
        description: certification.and_then(description),
        certification_kind: certification.and_then(kind),
    }
}
