//! From a part number or an alias to the products that have it.

use super::pace::{Pace, at_once};
use crate::cache::Kept;
use crate::file::StepFile;
use crate::resolve::model::{AssignmentKind, Context, Ref};
use crate::resolve::structure::{naming, product};
use std::sync::Arc;

impl StepFile {
    /// The products that have `key` as their identifier; failing that as an alias; failing that in another letter case.
    pub fn find_products(&self, key: &str) -> Vec<Ref> {
        let found = at_once(async |pace| self.products_known_as(key, pace).await);
        found.iter().map(|&record| self.facts.reference(&self.graph.at(record))).collect()
    }

    pub(crate) async fn products_known_as(&self, key: &str, pace: &Pace) -> Arc<Kept<String, Vec<u32>>> {
        let (key, lower) = (key.trim().to_string(), key.trim().to_lowercase());
        let work = async {
            // By identifier and by alias, and both again for another letter case.
            let mut found: [Vec<u32>; 4] = Default::default();
            let rank = |text: Option<String>| {
                text.filter(|text| text.trim().to_lowercase() == lower)
                    .map(|text| if text.trim() == key { 0 } else { 2 })
            };
            let (products, assignments) = (&self.facts.products, &self.facts.assignments);
            pace.each(products.len(), 0.0..0.2, &mut |index| {
                if let Some(rank) = rank(naming::identifier(&self.graph.at(products[index]))) {
                    found[rank].push(products[index]);
                }
            })
            .await;
            pace.each(if found[0].is_empty() { assignments.records.len() } else { 0 }, 0.2..1.0, &mut |place| {
                let (alias, kind) = assignments.entry(&self.graph, place);
                if kind == AssignmentKind::Alias
                    && let Some(rank) = rank(self.facts.headline(&alias, kind).value.map(String::from))
                {
                    found[rank + 1].extend(self.products_of_items(alias.record));
                }
            })
            .await;
            let mut best = found.into_iter().find(|found| !found.is_empty()).unwrap_or_default();
            best.sort_unstable();
            best.dedup();
            best
        };
        self.cache.get_in_steps(&key, work).await
    }

    pub(super) fn products_of_items(&self, record: u32) -> Vec<u32> {
        let (assignment, kind) = self.assigning(record);
        (self.facts.items_of(&assignment, kind))
            .targets()
            .filter_map(|item| product::product_of(&item))
            .map(|product| product.record)
            .collect()
    }
}
