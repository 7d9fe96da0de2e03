//! The assembly structure: which definitions use which, and how many of each.

use super::hierarchy::{Hierarchy, Link, Quantity};
use super::property::Measure;
use super::{Facts, RelationKind, product, relation};
use crate::graph::{Graph, Instance, Value};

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

fn quantity(value: Value) -> Option<Quantity> {
    if value.kind().is_none() || value.is_unset() {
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
        own = own.or(quantity(related.get("product_definition_occurrence", "quantity")));
        related = definition;
    }
    (related, own)
}

pub(crate) fn hierarchy(graph: &Graph, facts: &Facts) -> Hierarchy {
    let usages = facts.relations.entries().filter(|&(_, kind)| kind == RelationKind::AssemblyUsage);
    let links = usages.filter_map(|(record, kind)| {
        let usage = graph.at(record);
        let ends = relation::ends(&usage, kind);
        let (part, own) = component(ends[1].target()?);
        let quantity = quantity(usage.named("quantity")).or(own).unwrap_or(Quantity::ONE);
        Some(Link { record, whole: ends[0].target()?.record, part: part.record, quantity })
    });
    Hierarchy::new(links, &graph.records_where(&product::is_definition))
}
