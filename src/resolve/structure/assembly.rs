//! The assembly structure: which definitions use which, and how many of each.

use super::external;
use super::hierarchy::{Hierarchy, Link, Quantity};
use super::occurrence::{self, SUBSTITUTE, way_to_part};
use super::product::{self, DEFINITION_ENDS, DEFINITIONS};
use crate::graph::{Graph, Instance, attr, entity};
use crate::resolve::values::measure::Measure;

/// `None` where the instance rightly gives no quantity.
fn own_quantity(instance: &Instance) -> Option<Quantity> {
    let (slot, value) = (instance.slot(attr!(_.quantity))?, instance.get(attr!(_.quantity)));
    if slot.optional && value.is_unset() {
        return None;
    }
    Some(match value.target().and_then(|it| Measure::of(&it).map(|measure| (measure.counts(&it), measure))) {
        Some((counts, Measure { number, unit })) => Quantity { amount: Some(number), unit: unit.filter(|_| !counts) },
        None => Quantity { amount: None, unit: None },
    })
}

/// In AP242 an occurrence may have it in the usage's place.
pub(crate) fn quantity(usage: &Instance) -> Quantity {
    own_quantity(usage).or_else(|| way_to_part(usage).find_map(|step| own_quantity(&step))).unwrap_or(Quantity::ONE)
}

/// Materials, substitutes, documents and occurrences have definitions too.
fn is_a_part(definition: &Instance) -> bool {
    let frame = definition.follow(product::FRAME);
    let is_framed = |mark| frame.as_ref().is_some_and(|frame| frame.get(attr!(_.name)).says(mark));
    let mut made_of_it =
        definition.users_among(entity!(make_from_usage_option | make_from_relationship), DEFINITION_ENDS[1]);
    made_of_it.next().is_none()
        && definition.user(SUBSTITUTE).is_none()
        && definition.user(attr!(product_definition_occurrence_relationship.occurrence)).is_none()
        && occurrence::definition_of(definition).is_none()
        && !["part occurrence", "digital document definition", "physical document definition"]
            .into_iter()
            .any(is_framed)
        && !product::product_of(definition).is_some_and(|product| product::is_document(&product))
}

pub(crate) fn hierarchy<'g>(graph: &Graph, usages: impl Iterator<Item = Instance<'g>>) -> Hierarchy {
    let links = usages.filter_map(|usage| {
        Some(Link {
            record: usage.record,
            whole: usage.follow(DEFINITION_ENDS[0])?.record,
            part: way_to_part(&usage).last().map(|part| part.record),
            quantity: quantity(&usage),
            is_substitute: occurrence::base_of(&usage).is_some(),
        })
    });
    let mut definitions = graph.records_of(DEFINITIONS);
    definitions.retain(|&definition| is_a_part(&graph.at(definition)));
    Hierarchy::new(links, &definitions, &|part| external::file_of(&graph.at(part)).is_some())
}
