//! What is inside what (ISO/TS 10303-1168).

use crate::diagnostic::{DiagnosticCode, Severity};
use crate::graph::{Entity, Instance, entity};
use crate::resolve::model::{Broken, Claim, Concept, Context, RelationKind as Kind, RelationReader};
use crate::resolve::structure::cycle;
use crate::resolve::structure::product::{VERSION_ENDS, is_individual_version};

pub(super) static CONCEPT: Concept = Concept {
    relation_claims: &[Claim::All(CONTAINMENTS, Kind::Containment)],
    relations: &[RelationReader::new(Kind::Containment, "contains", &VERSION_ENDS)],
    rules: &[
        (CONTAINMENTS, links_individuals),
        (CONTAINMENTS, |link, context| {
            cycle::closed_by(link, context, DiagnosticCode::ContainmentCycle, "Something contains itself")
        }),
    ],
    ..Concept::NONE
};

const CONTAINMENTS: Entity = entity!(containment_of_individual_product);

fn links_individuals(containment: &Instance, context: &dyn Context) -> Option<Broken> {
    let (end, wrong) = ["container", "contents"].into_iter().zip(VERSION_ENDS).find_map(|(end, attribute)| {
        Some((end, containment.follow(attribute).filter(|it| !is_individual_version(it))?))
    })?;
    Some(Broken {
        severity: Severity::Error,
        code: DiagnosticCode::ContainmentItem,
        cause: "Containment of something that is no individual",
        sentence: format!(
            "has {} as its {end}, which is not a version of an individual product",
            context.mention(&wrong)
        ),
    })
}
