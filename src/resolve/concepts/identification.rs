//! Identifiers that are no aliases, and further names.

use crate::graph::entity;
use crate::resolve::model::{AssignmentKind as Kind, AssignmentReader, Claim, Concept, Detail};
use crate::resolve::values::identifier::{description, external_source, headline};

pub(super) static CONCEPT: Concept = Concept {
    assignment_claims: &[
        Claim::All(
            entity!(external_identification_assignment | external_source_identification),
            Kind::ExternalIdentification,
        ),
        Claim::All(entity!(identification_assignment), Kind::Identification),
        Claim::All(entity!(name_assignment), Kind::Name),
    ],
    assignments: &[
        AssignmentReader::new(Kind::Identification, ["Identifier", "Identifiers"], headline, |it, _, _| {
            (headline(it), Detail::Identification { description: description(it) })
        }),
        AssignmentReader::new(
            Kind::ExternalIdentification,
            ["External identifier", "External identifiers"],
            headline,
            |it, _, _| {
                (
                    headline(it),
                    Detail::ExternalIdentification { source: external_source(it), description: description(it) },
                )
            },
        ),
        AssignmentReader::new(Kind::Name, ["Name", "Names"], headline, |it, _, _| (headline(it), Detail::Name)),
    ],
    ..Concept::NONE
};
