//! The uses of parts in assemblies, and of materials in parts.

use crate::diagnostic::DiagnosticCode;
use crate::graph::{Entity, attr, entity};
use crate::resolve::model::{Claim, Concept, RelationKind as Kind, RelationReader, Texts};
use crate::resolve::structure::occurrence::{self, SUBSTITUTIONS, USAGES};
use crate::resolve::structure::product::DEFINITION_ENDS;
use crate::resolve::structure::{cycle, naming};

pub(super) static CONCEPT: Concept = Concept {
    relation_claims: &[
        Claim::All(INDIRECT, Kind::DefinitionRelationship),
        Claim::All(USAGES, Kind::AssemblyUsage),
        Claim::All(entity!(make_from_usage_option | make_from_relationship), Kind::MadeFrom),
        Claim::All(SUBSTITUTIONS, Kind::Substitute),
        Claim::All(entity!(alternate_product_relationship), Kind::Substitute),
    ],
    relations: &[
        RelationReader::new(Kind::AssemblyUsage, "uses", &DEFINITION_ENDS).with_texts(|usage| Texts {
            name: occurrence::name(usage),
            designator: occurrence::designator(usage),
            ..Texts::of(usage)
        }),
        RelationReader::new(
            Kind::Substitute,
            "may replace",
            &[
                attr!(
                    _.substitute
                        | _.substitute_relationship
                        | _.substitute_definition
                        | _.alternate
                        | _.alternate_product
                ),
                attr!(_.base | _.base_relationship | _.context_relationship | _.base_product),
            ],
        ),
        RelationReader::new(Kind::MadeFrom, "is made from", &DEFINITION_ENDS),
    ],
    labels: &[(USAGES, |usage| Some(format!("use of {}", naming::part_in_whole(usage))))],
    rules: &[(USAGES, |usage, context| {
        cycle::closed_by(usage, context, DiagnosticCode::AssemblyCycle, "An assembly uses itself")
    })],
    ..Concept::NONE
};

/// These name again, from further up, what the direct usages already count.
const INDIRECT: Entity = entity!(
    specified_higher_usage_occurrence
        | promissory_usage_occurrence
        | multi_level_reference_designator
        | promissory_usage
        | component_upper_level_identification
);
