//! What the instances mean. One file a concept, each reading both the MIM and the ARM form.
//!
//! Opening a file finds every assignment and relation and settles its kind. Their texts are decoded when asked for.

mod alias;
mod approval;
mod assembly;
pub(crate) mod assignment;
mod certification;
mod classification;
mod condition;
mod containment;
pub(crate) mod date;
mod document;
pub(crate) mod hierarchy;
mod kinds;
pub(crate) mod label;
mod language;
mod measure;
mod people;
pub(crate) mod product;
mod property;
mod property_value;
pub(crate) mod relation;
mod role;
pub(crate) mod state;
pub(crate) mod unit;

pub use approval::{ApprovalDate, Approver};
pub use assignment::{Assignment, Detail};
pub use condition::Parameter;
pub use date::Precision;
pub use kinds::{AssignmentKind, RelationKind};
pub use label::{Item, Ref};
pub use product::{Definition, Product, Version};
pub use property_value::PropertyValue;
pub use relation::Relation;
pub use state::StateDetail;

use crate::graph::{Graph, Instance};
use hierarchy::Hierarchy;
use std::sync::{Arc, OnceLock};

/// The records of one sort of fact, in file order, with the kind of each.
pub(crate) struct Index<K> {
    pub records: Vec<u32>,
    kinds: Vec<K>,
}

impl<K: Copy> Index<K> {
    fn new(graph: &Graph, entities: &[&str], kind_of: fn(&Instance) -> Option<K>) -> Self {
        let mut records = graph.records_where(&|layout| entities.iter().any(|entity| layout.is_a(entity)));
        let mut kinds = Vec::with_capacity(records.len());
        records.retain(|&record| kind_of(&graph.at(record)).map(|kind| kinds.push(kind)).is_some());
        Self { records, kinds }
    }

    pub fn kind(&self, record: u32) -> Option<K> {
        self.records.binary_search(&record).ok().map(|found| self.kinds[found])
    }

    pub fn entries(&self) -> impl Iterator<Item = (u32, K)> {
        self.records.iter().copied().zip(self.kinds.iter().copied())
    }
}

pub(crate) struct Facts {
    pub assignments: Index<AssignmentKind>,
    pub relations: Index<RelationKind>,
    pub products: Vec<u32>,
    assembly: OnceLock<Hierarchy>,
    containment: OnceLock<Hierarchy>,
}

impl Facts {
    pub fn new(graph: &Graph) -> Self {
        Self {
            assignments: Index::new(graph, &assignment::ENTITIES, assignment::kind_of),
            relations: Index::new(graph, &relation::ENTITIES, relation::kind_of),
            products: graph.records_of("product"),
            assembly: OnceLock::new(),
            containment: OnceLock::new(),
        }
    }

    pub fn assembly(&self, graph: &Graph) -> &Hierarchy {
        self.assembly.get_or_init(|| assembly::hierarchy(graph, self))
    }

    pub fn containment(&self, graph: &Graph) -> &Hierarchy {
        self.containment.get_or_init(|| containment::hierarchy(graph, self))
    }

    /// The assignments that have `item` among their items, in file order.
    pub fn assigned_to(&self, item: &Instance) -> Arc<[u32]> {
        item.graph.select_referrers((item.record, "assignments", ""), &|record| {
            let user = item.graph.at(record);
            self.assignments.kind(record).is_some() && user.refers_by(assignment::items(&user), item)
        })
    }

    /// The relations that have `item` at either end, in file order.
    pub fn relating(&self, item: &Instance) -> Arc<[u32]> {
        item.graph.select_referrers((item.record, "relations", ""), &|record| {
            let user = item.graph.at(record);
            let at_an_end = |kind| relation::ends(&user, kind).into_iter().any(|end| user.refers_by(end, item));
            self.relations.kind(record).is_some_and(at_an_end)
        })
    }
}
