//! The way from an instance up to the product that it belongs to.

use crate::graph::Instance;
use crate::resolve::{assignment, product};
use crate::{Ref, StepFile};
use rustc_hash::FxHashMap;
use std::collections::VecDeque;

/// The search gives up after so many instances, to stay quick on a context that a million others use.
const MOST_VISITS: usize = 20_000;

impl StepFile {
    /// The shortest chain of users from this instance to a product, without the instance itself. Empty for a product,
    /// and where none is found. What several products share leads to the nearest.
    pub fn owners(&self, id: u64) -> Vec<Ref> {
        let Some(start) = self.graph.record_of(id) else { return Vec::new() };
        let mut came_from = FxHashMap::from_iter([(start, start)]);
        let mut waiting = VecDeque::from([start]);
        while let Some(record) = waiting.pop_front() {
            let instance = self.graph.at(record);
            if instance.is_a("product") {
                let chain = std::iter::successors(Some(record), |record| Some(came_from[record]))
                    .take_while(|&record| record != start);
                let mut chain: Vec<Ref> = chain.map(|record| Ref::of(&self.graph.at(record))).collect();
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

    /// Mostly the users. But the instances that tie things to a product point at it, so from them the way leads forward.
    fn steps_up(&self, instance: &Instance, most: usize) -> Vec<u32> {
        let forward = |names: &[&str]| {
            names
                .iter()
                .flat_map(|name| instance.named(name).targets())
                .take(most)
                .map(|target| target.record)
                .collect()
        };
        if product::is_version(instance) || product::is_definition(instance.layout()) {
            forward(&["of_product", "formation", "defined_version"])
        } else if self.facts.assignments.kind(instance.record).is_some() || instance.is_a("product_definition_shape") {
            assignment::items(instance).targets().take(most).map(|item| item.record).collect()
        } else if instance.is_a("property_definition_representation") || instance.is_a("property_representation") {
            forward(&["definition", "property"])
        } else if instance.is_a("shape_aspect") {
            forward(&["of_shape"])
        } else if instance.is_a("product_definition_relationship") {
            forward(&["relating_product_definition"])
        } else if instance.is_a("context_dependent_shape_representation") {
            forward(&["represented_product_relation"])
        } else if instance.is_a("representation_relationship")
            && !instance.is_a("representation_relationship_with_transformation")
        {
            forward(&["rep_1", "rep_2"])
        } else if instance.is_a("styled_item") {
            forward(&["item"])
        } else {
            // A placement puts a part into an assembly, to which the part's geometry does not belong.
            let is_placement = |&user: &u32| {
                ["representation_map", "representation_relationship_with_transformation"]
                    .iter()
                    .any(|entity| self.graph.layout(user).is_a(entity))
            };
            let users = self.graph.referrers(instance.record).iter().copied().take(most);
            let (placements, others): (Vec<u32>, Vec<u32>) = users.partition(is_placement);
            if others.is_empty() { placements } else { others }
        }
    }
}
