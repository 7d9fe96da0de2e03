//! The assembly structure: which definitions use which, and how many of each.

use super::hierarchy::{Hierarchy, Link, Quantity};
use super::product::{DEFINITION_ENDS, DEFINITIONS};
use crate::graph::{Graph, Instance, attr, entity};
use crate::resolve::values::measure::Measure;

/// `None` where the instance rightly gives no quantity.
fn quantity(instance: &Instance) -> Option<Quantity> {
    let (slot, value) = (instance.slot(attr!(_.quantity))?, instance.get(attr!(_.quantity)));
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
        let Some(definition) = related.follow(attr!(product_definition_occurrence.definition)) else { break };
        own = own.or(quantity(&related));
        related = definition;
    }
    (related, own)
}

pub(crate) fn hierarchy<'g>(graph: &Graph, usages: impl Iterator<Item = Instance<'g>>) -> Hierarchy {
    let [whole, part] = DEFINITION_ENDS;
    let links = usages.filter_map(|usage| {
        let (part, own) = usage.follow(part).map(component).unzip();
        let quantity = quantity(&usage).or(own.flatten()).unwrap_or(Quantity::ONE);
        Some(Link {
            record: usage.record,
            whole: usage.follow(whole)?.record,
            part: part.map(|part| part.record),
            quantity,
        })
    });
    // A material is no part in its own right.
    let is_material = |definition: Instance| {
        definition.users_among(entity!(make_from_usage_option | make_from_relationship), part).len() > 0
    };
    let mut definitions = graph.records_of(DEFINITIONS);
    definitions.retain(|&definition| !is_material(graph.at(definition)));
    Hierarchy::new(links, &definitions)
}
