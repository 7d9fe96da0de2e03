//! What products are called, and the links between versions or definitions that no other concept claims.

use crate::graph::{Instance, attr, entity};
use crate::resolve::model::{Claim, Concept, RelationKind as Kind, RelationReader};
use crate::resolve::structure::product::{self, DEFINITION_ENDS, DEFINITIONS, VERSION_ENDS, VERSIONS};

pub(super) static CONCEPT: Concept = Concept {
    relation_claims: &[
        Claim::All(
            entity!(product_definition_formation_relationship | product_version_relationship),
            Kind::VersionRelationship,
        ),
        Claim::All(
            entity!(product_definition_relationship | view_definition_relationship),
            Kind::DefinitionRelationship,
        ),
    ],
    relations: &[
        RelationReader::new(Kind::VersionRelationship, "is related to", &VERSION_ENDS),
        RelationReader::new(Kind::DefinitionRelationship, "is related to", &DEFINITION_ENDS),
    ],
    labels: &[(entity!(product | product_definition_shape), label), (VERSIONS, label), (DEFINITIONS, label)],
    ..Concept::NONE
};

fn label(instance: &Instance) -> Option<String> {
    if instance.is_a(entity!(product_definition_shape)) {
        return Some(format!("shape of {}", product::label(&instance.follow(attr!(property_definition.definition))?)?));
    }
    product::label(instance)
}
