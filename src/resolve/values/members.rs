//! The items of an assignment, which are a set or one value.

use crate::graph::Value;
use crate::part21::{Kind, Node};
use rustc_hash::FxHashSet;

/// Adds the ids of the distinct members until there are `most`, and returns the number of members.
pub(crate) fn add_distinct(ids: &mut Vec<Option<u64>>, value: Value, most: usize) -> usize {
    let list = value.bare();
    if let [Node { kind: Kind::Open, .. }, only] | [only @ Node { kind: Kind::Reference, .. }] = list.nodes {
        if ids.len() < most {
            ids.push(Value::new(value.graph, std::slice::from_ref(only)).id());
        }
        return 1;
    }
    let members = if list.kind() == Some(Kind::Open) { list.members() } else { value.alone() };
    let (count, before, mut seen) = (members.clone().count(), ids.len(), FxHashSet::default());
    for id in members.map(Value::id) {
        if seen.insert(id) {
            if ids.len() == most {
                return count;
            }
            ids.push(id);
        }
    }
    ids.len() - before
}
