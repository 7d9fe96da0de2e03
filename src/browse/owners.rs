//! The way from an instance up to the product that it belongs to.

use crate::file::StepFile;
use crate::graph::{Attribute, Entity, Instance, attr, entity};
use crate::resolve::model::{Context, Ref};
use crate::resolve::structure::product;
use rustc_hash::FxHashMap;
use std::collections::VecDeque;

/// The search gives up after so many instances, to stay quick on a context that a million others use.
const MOST_VISITS: usize = 20_000;

/// The instances that tie things to a product point at it, so from them the way leads forward.
const FORWARD: [(Entity, &[Attribute]); 9] = [
    (product::VERSIONS, &[product::OF_PRODUCT]),
    (product::DEFINITIONS, &[product::OF_VERSION]),
    (entity!(product_definition_shape), &[attr!(_.definition)]),
    (entity!(property_definition_representation | property_representation), &[attr!(_.definition | _.property)]),
    (entity!(shape_aspect), &[attr!(shape_aspect.of_shape)]),
    (entity!(product_definition_relationship), &[product::DEFINITION_ENDS[0]]),
    (entity!(context_dependent_shape_representation), &[attr!(_.represented_product_relation)]),
    (entity!(representation_relationship), &[attr!(_.rep_1), attr!(_.rep_2)]),
    (entity!(styled_item), &[attr!(styled_item.item)]),
];

impl StepFile {
    /// The shortest chain of users from this instance to a product, without the instance itself. Empty for a product,
    /// and where none is found. What several products share leads to the nearest.
    pub fn owners(&self, id: u64) -> Vec<Ref> {
        let Some(start) = self.graph.record_of(id) else { return Vec::new() };
        let mut came_from = FxHashMap::from_iter([(start, start)]);
        let mut waiting = VecDeque::from([start]);
        while let Some(record) = waiting.pop_front() {
            let instance = self.graph.at(record);
            if instance.is_a(entity!(product)) {
                let chain = std::iter::successors(Some(record), |record| Some(came_from[record]))
                    .take_while(|&record| record != start);
                let mut chain: Vec<Ref> = chain.map(|record| self.facts.reference(&self.graph.at(record))).collect();
                chain.reverse();
                return chain;
            }
            for next in self.steps_up(&instance, MOST_VISITS.saturating_sub(came_from.len())) {
                came_from.entry(next).or_insert_with(|| {
                    waiting.push_back(next);
                    record
                });
            }
        }
        Vec::new()
    }

    /// An assignment's items, what `FORWARD` names, or else the users.
    fn steps_up(&self, instance: &Instance, most: usize) -> Vec<u32> {
        let leads_forward = |(entities, _): &&(Entity, _)| instance.is_a(*entities);
        let is_placement = instance.is_a(entity!(representation_relationship_with_transformation));
        if let Some(kind) = self.facts.assignments.kind(instance) {
            self.facts.items_of(instance, kind).targets().take(most).map(|item| item.record).collect()
        } else if let Some((_, attributes)) = FORWARD.iter().find(leads_forward).filter(|_| !is_placement) {
            attributes.iter().flat_map(|&it| instance.get(it).targets()).take(most).map(|it| it.record).collect()
        } else {
            // A placement puts a part into an assembly, to which the part's geometry does not belong.
            let placements = entity!(representation_map | representation_relationship_with_transformation);
            let is_placement = |&user: &u32| self.graph.lookup(user).is_a(placements);
            let users = self.graph.referrers(instance.record).iter().copied().take(most);
            let (placements, others): (Vec<u32>, Vec<u32>) = users.partition(is_placement);
            if others.is_empty() { placements } else { others }
        }
    }
}
