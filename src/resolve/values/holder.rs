//! The representation that a geometric item is in, which gives its numbers their units.

use crate::graph::{Instance, entity};

/// It climbs by the index alone, so it parses nothing, and it gives up early where very many instances share the item.
pub(crate) fn representation<'g>(item: &Instance<'g>) -> Option<Instance<'g>> {
    const MOST_VISITS: usize = 96;
    const MOST_USERS: usize = 8;
    let (graph, mut waiting) = (item.graph, vec![item.record]);
    for _ in 0..MOST_VISITS {
        let (users, start) = (graph.referrers(waiting.pop()?), waiting.len());
        for user in users.iter().take(MOST_USERS).map(|&record| graph.at(record)) {
            if user.is_a(entity!(representation)) {
                return Some(user);
            }
            if user.is_a(entity!(
                geometric_representation_item | topological_representation_item | composite_curve_segment
            )) {
                waiting.push(user.record);
            }
        }
        waiting[start..].reverse();
    }
    None
}
