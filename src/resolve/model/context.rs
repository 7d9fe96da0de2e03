//! What a concept may ask of the floors above it.

use super::reference::{Item, Ref};
use crate::graph::{Graph, Instance, Value};
use crate::part21::Kind;
use crate::words::shorten;
use rustc_hash::FxHashSet;

pub(crate) trait Context {
    /// What a person would call it.
    fn label(&self, instance: &Instance) -> String;

    /// The records of the whole and the part, if this link of a tree is the one reported for a cycle.
    fn cycle_closed_by(&self, link: &Instance) -> Option<(u32, u32)>;

    fn reference(&self, instance: &Instance) -> Ref {
        let entity = Some(&instance.lookup.type_name).filter(|name| !name.is_empty()).cloned();
        Ref { id: instance.id(), entity, label: self.label(instance) }
    }

    /// Also for an id that the file lacks.
    fn reference_to(&self, graph: &Graph, id: u64) -> Ref {
        let absent = || graph.outline.externals.get(&id).map_or("not in this file".into(), |address| shorten(address));
        graph.find(id).map_or_else(|| Ref { id, entity: None, label: absent() }, |instance| self.reference(&instance))
    }

    fn references(&self, value: Value, most: usize) -> Vec<Ref> {
        value.ids().take(most).map(|id| self.reference_to(value.graph, id)).collect()
    }

    /// "#12 (its label)", for a message.
    fn mention(&self, instance: &Instance) -> String {
        format!("#{} ({})", instance.id(), self.label(instance))
    }

    /// At most `most` of the distinct members of a set, or the one value of an attribute; and the number of all.
    fn items(&self, value: Value, most: usize) -> (Vec<Item>, usize) {
        let item = |id: Option<u64>| match id.map(|id| self.reference_to(value.graph, id)) {
            Some(Ref { entity, label, .. }) => Item { id, entity, label },
            None => Item { id, entity: None, label: "not given".into() },
        };
        let list = value.bare();
        let members = if list.kind() == Some(Kind::Open) { list.members() } else { value.alone() };
        let (count, mut seen) = (members.clone().count(), FxHashSet::default());
        let mut distinct = members.map(Value::id).filter(|&id| count == 1 || seen.insert(id));
        let mut items = Vec::with_capacity(count.min(most));
        items.extend(distinct.by_ref().take(most).map(item));
        let count = if distinct.next().is_some() { count } else { items.len() };
        (items, count)
    }
}
