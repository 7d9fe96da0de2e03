//! The list of products, and the bill of materials.

use crate::cache::Kept;
use crate::file::StepFile;
use crate::limits::MAX_OCCURRENCES_PER_ROW;
use crate::page::{Page, Window};
use crate::resolve::model::{Context, Product, Ref};
use crate::resolve::structure::hierarchy::Quantity;
use crate::resolve::structure::totals::{Total, totals};
use crate::resolve::structure::{naming, occurrence, product, record};
use rustc_hash::FxHashSet;
use serde::Serialize;
use std::sync::Arc;

/// One row of a bill of materials.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "internals", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct MaterialsRow {
    /// The definition.
    #[serde(flatten)]
    pub item: Ref,
    /// The id of its product.
    pub product: Option<u64>,
    /// The part number.
    pub identifier: Option<String>,
    /// The part's name.
    pub name: Option<String>,
    /// Its revision.
    pub revision: Option<String>,
    /// The total over all levels; exact up to 2^53. `None` where a cycle or a broken figure leaves it unknown.
    pub quantity: Option<f64>,
    /// `None` for a count.
    pub unit: Option<String>,
    /// Whether it has parts of its own, which have their own rows.
    pub assembly: bool,
    /// The distinct designators, or else names, of its first thousand uses.
    pub occurrences: Vec<String>,
    /// The parts that may stand in for it. They have no rows for that.
    pub substitutes: Vec<Ref>,
    /// The other file that holds its model. Any parts in there have no rows.
    pub external_file: Option<String>,
}

impl StepFile {
    /// The products, in file order.
    pub fn products(&self, window: Window, max_items: usize) -> Page<Product> {
        window.of(&self.facts.products, |&record| record::read(&self.graph.at(record), &self.facts, max_items))
    }

    pub(super) fn totals(&self, root: Option<u64>) -> Arc<Kept<Option<u64>, Vec<Total>>> {
        let hierarchy = self.facts.assembly(&self.graph);
        self.cache.get(&root, || match root {
            Some(root) => totals(hierarchy, self.graph.record_of(root).as_slice()),
            None => totals(hierarchy, &hierarchy.roots),
        })
    }

    /// Everything below `root` in the assembly, or below all roots, each once with its total quantity.
    pub fn bill_of_materials(&self, root: Option<u64>, window: Window) -> Page<MaterialsRow> {
        window.of(&self.totals(root), |Total { part, quantity, links }| self.materials_row(*part, quantity, links))
    }

    pub(super) fn materials_row(&self, part: u32, quantity: &Quantity, links: &[u32]) -> MaterialsRow {
        let hierarchy = self.facts.assembly(&self.graph);
        let definition = self.graph.at(part);
        let product = product::product_of(&definition);
        let (item, external_file) = self.shown(hierarchy, &definition);
        let usages = || links.iter().take(MAX_OCCURRENCES_PER_ROW).map(|&link| self.graph.at(link));
        let (mut named, mut offered) = (FxHashSet::default(), FxHashSet::default());
        let substitutes = usages().flat_map(|usage| occurrence::substitutes(&usage)).take(MAX_OCCURRENCES_PER_ROW);
        MaterialsRow {
            item,
            product: product.as_ref().map(|product| product.id()),
            identifier: product.as_ref().and_then(naming::identifier),
            name: product.as_ref().and_then(naming::name),
            revision: product::version_of(&definition).and_then(|version| naming::revision(&version)),
            quantity: quantity.amount,
            unit: quantity.unit.clone(),
            assembly: !hierarchy.parts(part).is_empty(),
            occurrences: usages()
                .filter_map(|it| occurrence::short_name(&it))
                .filter(|it| named.insert(it.clone()))
                .collect(),
            substitutes: substitutes
                .filter(|it| offered.insert(it.record))
                .map(|it| self.facts.reference(&it))
                .collect(),
            external_file,
        }
    }
}
