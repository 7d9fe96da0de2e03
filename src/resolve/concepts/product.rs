//! What products are called, and the links between versions or definitions that no other concept claims.

use crate::graph::{Instance, attr, entity};
use crate::resolve::model::{Claim, Concept, RelationKind as Kind, RelationReader};
use crate::resolve::structure::product::{DEFINITION_ENDS, DEFINITIONS, VERSION_ENDS, VERSIONS};
use crate::resolve::structure::{naming, occurrence};
use crate::resolve::values::name;
use crate::words::{filled, plain};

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
    labels: &[
        (entity!(product_definition_occurrence | component_definition), occurrence_label),
        (entity!(product), naming::label),
        (VERSIONS, naming::label),
        (DEFINITIONS, naming::label),
        (entity!(product_definition_shape), shape_label),
        (entity!(shape_aspect), aspect_label),
        (entity!(product_definition_context | view_definition_context), |it| {
            Some(format!("context: {}", name::own(it)?))
        }),
    ],
    ..Concept::NONE
};

fn occurrence_label(instance: &Instance) -> Option<String> {
    let part = naming::brief_label(&occurrence::definition_of(instance)?)?;
    Some(match filled(instance.text(attr!(_.id))) {
        Some(identifier) => format!("{identifier}, occurrence of {part}"),
        None => format!("occurrence of {part}"),
    })
}

fn shape_label(shape: &Instance) -> Option<String> {
    let shaped = shape.follow(attr!(property_definition.definition))?;
    if shaped.is_a(occurrence::USAGES) {
        return Some(format!("placement of {}", naming::part_in_whole(&shaped)));
    }
    Some(format!("shape of {}", naming::label(&shaped)?))
}

fn aspect_label(aspect: &Instance) -> Option<String> {
    let of_shape = || {
        let shaped = aspect.follow(attr!(shape_aspect.of_shape))?.follow(attr!(property_definition.definition))?;
        Some(format!("{} of {}", plain(aspect.lookup.type_name.split('+').next()?), naming::brief_label(&shaped)?))
    };
    name::own(aspect).or_else(of_shape)
}
