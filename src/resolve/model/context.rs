//! What a concept may ask of the floors above it.

use super::reference::{Item, Ref};
use crate::graph::{Graph, Instance, Value};
use crate::words::shorten;

pub(crate) trait Context {
    /// What a person would call it.
    fn label(&self, instance: &Instance) -> String;

    /// The records of the whole and the part, if this link of a tree is the one reported for a cycle.
    fn cycle_closed_by(&self, link: &Instance) -> Option<(u32, u32)>;

    fn reference(&self, instance: &Instance) -> Ref {
        Ref::new(instance, self.label(instance))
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

    fn item(&self, graph: &Graph, id: Option<u64>) -> Item {
        match id.map(|id| self.reference_to(graph, id)) {
            Some(Ref { entity, label, .. }) => Item { id, entity, label },
            None => Item { id, entity: None, label: "not given".into() },
        }
    }
}
