//! The items of an assignment, which are a set or one value.

use crate::graph::Value;
use crate::part21::Kind;
use rustc_hash::FxHashSet;

/// Adds the ids of the distinct members until there are `most`, and returns the number of members.
pub(crate) fn add_distinct(ids: &mut Vec<Option<u64>>, value: Value, most: usize) -> usize {
    let list = value.bare();
    let members = if list.kind() == Some(Kind::Open) { list.members() } else { value.alone() };
    let (count, before, mut seen) = (members.clone().count(), ids.len(), None::<FxHashSet<_>>);
    for id in members.map(Value::id) {
        if count == 1 || seen.get_or_insert_default().insert(id) {
            if ids.len() == most {
                return count;
            }
            ids.push(id);
        }
    }
    ids.len() - before
}
