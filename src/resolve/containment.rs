//! What is inside what (ISO/TS 10303-1168).

use super::hierarchy::{Hierarchy, Link, Quantity};
use super::{Facts, RelationKind, relation};
use crate::graph::Graph;

pub(crate) fn hierarchy(graph: &Graph, facts: &Facts) -> Hierarchy {
    let containments = facts.relations.entries().filter(|&(_, kind)| kind == RelationKind::Containment);
    let links = containments.filter_map(|(record, kind)| {
        let containment = graph.at(record);
        let ends = relation::ends(&containment, kind);
        Some(Link {
            record,
            whole: ends[0].target()?.record,
            part: ends[1].target().map(|part| part.record),
            quantity: Quantity::ONE,
        })
    });
    Hierarchy::new(links, &[])
}
