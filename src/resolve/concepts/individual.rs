//! The way from a design to the physical thing.

use crate::graph::{attr, entity};
use crate::resolve::model::{Claim, Concept, RelationKind as Kind, RelationReader};
use crate::resolve::structure::product::{DESIGN_ENDS, DESIGN_LINKS};

pub(super) static CONCEPT: Concept = Concept {
    relation_claims: &[
        Claim::All(DESIGN_LINKS, Kind::DesignToIndividual),
        Claim::All(entity!(product_planned_to_realized), Kind::PlannedToRealized),
    ],
    relations: &[
        RelationReader::new(Kind::DesignToIndividual, "is the design of", &DESIGN_ENDS),
        RelationReader::new(
            Kind::PlannedToRealized,
            "was built as",
            &[
                attr!(_.relating_product_definition_formation | product_planned_to_realized.planned_product),
                attr!(_.related_product_definition_formation | product_planned_to_realized.realized_product),
            ],
        ),
    ],
    ..Concept::NONE
};
