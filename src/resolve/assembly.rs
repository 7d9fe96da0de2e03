//! The assembly structure: which definitions use which, and how many of each.

use super::hierarchy::{Hierarchy, Link, Quantity};
use super::measure::Measure;
use super::{Facts, RelationKind, product, relation};
use crate::graph::{Graph, Instance};

/// These name again, from further up, what the direct usages already count.
const INDIRECT: [&str; 5] = [
    "specified_higher_usage_occurrence",
    "promissory_usage_occurrence",
    "multi_level_reference_designator",
    "promissory_usage",
    "component_upper_level_identification",
];

pub(super) fn is_usage(usage: &Instance) -> bool {
    !INDIRECT.iter().any(|entity| usage.is_a(entity))
}

/// `None` where the instance rightly gives no quantity.
fn quantity(instance: &Instance) -> Option<Quantity> {
    let (slot, value) = (instance.slot("quantity")?, instance.named("quantity"));
    if slot.optional && value.is_unset() {
        return None;
    }
    Some(match value.target().and_then(|measure| Measure::of(&measure)) {
        Some(Measure { number, unit, counts }) => Quantity { amount: Some(number), unit: unit.filter(|_| !counts) },
        None => Quantity { amount: None, unit: None },
    })
}

/// AP242 may put an occurrence, with a quantity of its own, between the usage and the component's definition.
fn component<'g>(mut related: Instance<'g>) -> (Instance<'g>, Option<Quantity>) {
    const MOST_STEPS: usize = 8;
    let mut own = None;
    for _ in 0..MOST_STEPS {
        let Some(definition) = related.follow("product_definition_occurrence", "definition") else { break };
        own = own.or(quantity(&related));
        related = definition;
    }
    (related, own)
}

pub(crate) fn hierarchy(graph: &Graph, facts: &Facts) -> Hierarchy {
    let of_kind =
        |wanted| facts.relations.entries().filter(move |&(_, kind)| kind == wanted).map(|(record, _)| graph.at(record));
    let links = of_kind(RelationKind::AssemblyUsage).filter_map(|usage| {
        let ends = relation::ends(&usage, RelationKind::AssemblyUsage);
        let (part, own) = ends[1].target().map(component).unzip();
        let quantity = quantity(&usage).or(own.flatten()).unwrap_or(Quantity::ONE);
        Some(Link {
            record: usage.record,
            whole: ends[0].target()?.record,
            part: part.map(|part| part.record),
            quantity,
        })
    });
    // A material is no part in its own right.
    let material = |link: Instance| Some(relation::ends(&link, RelationKind::MadeFrom)[1].target()?.record);
    let mut materials: Vec<u32> = of_kind(RelationKind::MadeFrom).filter_map(material).collect();
    materials.sort_unstable();
    let mut definitions = graph.records_where(&product::is_definition);
    definitions.retain(|definition| materials.binary_search(definition).is_err());
    Hierarchy::new(links, &definitions)
}
