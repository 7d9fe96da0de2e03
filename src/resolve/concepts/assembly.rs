//! The uses of parts in assemblies, and of materials in parts.

use crate::diagnostic::DiagnosticCode;
use crate::graph::{Entity, entity};
use crate::resolve::model::{Claim, Concept, RelationKind as Kind, RelationReader};
use crate::resolve::structure::cycle;
use crate::resolve::structure::product::DEFINITION_ENDS;

pub(super) static CONCEPT: Concept = Concept {
    relation_claims: &[
        Claim::All(INDIRECT, Kind::DefinitionRelationship),
        Claim::All(USAGES, Kind::AssemblyUsage),
        Claim::All(entity!(make_from_usage_option | make_from_relationship), Kind::MadeFrom),
    ],
    relations: &[
        RelationReader::new(Kind::AssemblyUsage, "uses", &DEFINITION_ENDS),
        RelationReader::new(Kind::MadeFrom, "is made from", &DEFINITION_ENDS),
    ],
    rules: &[(USAGES, |usage, context| {
        cycle::closed_by(usage, context, DiagnosticCode::AssemblyCycle, "An assembly uses itself")
    })],
    ..Concept::NONE
};

const USAGES: Entity = entity!(assembly_component_usage | assembly_component_relationship);

/// These name again, from further up, what the direct usages already count.
const INDIRECT: Entity = entity!(
    specified_higher_usage_occurrence
        | promissory_usage_occurrence
        | multi_level_reference_designator
        | promissory_usage
        | component_upper_level_identification
);
