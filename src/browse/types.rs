//! The entities that a file uses, and the instances of each.

use super::instance::Value;
use crate::file::StepFile;
use crate::page::{Page, Window};
use crate::resolve::model::{Context, Ref};
use crate::schema::{Layout, Name, Slot};
use rustc_hash::FxHashMap;
use serde::Serialize;

/// An entity that the file has instances of, directly or through subtypes.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "internals", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct TypeCount {
    /// Its long name in upper case.
    pub name: String,
    /// The instances that name it, alone or as a part of a complex instance.
    pub count: usize,
    /// Those, and the instances of its subtypes.
    pub count_with_subtypes: usize,
}

/// A stretch of an entity's instances, with a column for each attribute.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "internals", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct InstanceTable {
    /// The attributes' names; their numbers, from 1, where the schema lacks the entity.
    pub columns: Vec<String>,
    /// The number of all instances.
    pub total: usize,
    /// The stretch that was asked for.
    pub items: Vec<InstanceRow>,
}

/// One row of an [`InstanceTable`].
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "internals", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct InstanceRow {
    /// The instance.
    #[serde(flatten)]
    pub item: Ref,
    /// One value a column; `None` where the record lacks it.
    pub cells: Vec<Option<Value>>,
}

/// The most columns for an entity that the schema lacks.
const MOST_NUMBERED_COLUMNS: usize = 64;

impl StepFile {
    /// The entities whose names contain `filter`, most used first. Spaces count as underscores. Those that are used
    /// only through subtypes are listed with `subtypes`.
    pub fn types(&self, filter: &str, subtypes: bool, window: Window) -> Page<TypeCount> {
        let filter = filter.trim().to_ascii_uppercase().replace(' ', "_");
        let long = self.graph.schema.long_name(&filter).to_ascii_uppercase();
        let all = self.cache.get(&(), || self.count_types());
        let wanted = all
            .iter()
            .filter(|entry| (subtypes || entry.count > 0) && (entry.name.contains(&filter) || entry.name == long));
        let mut wanted: Vec<&TypeCount> = wanted.collect();
        if subtypes {
            crate::order::sort_by(&mut wanted, |a, b| b.count_with_subtypes.cmp(&a.count_with_subtypes));
        }
        window.of(&wanted, |&entry| entry.clone())
    }

    fn count_types(&self) -> Vec<TypeCount> {
        let mut counts: FxHashMap<&Name, (usize, usize, usize)> = FxHashMap::default();
        for (shape, (layout, records)) in (1..).zip(self.graph.shapes()).filter(|(_, (_, records))| !records.is_empty())
        {
            let own = layout.parts.iter().map(|part| (&part.name, records.len()));
            for (name, direct) in own.chain(layout.lineage.iter().map(|name| (name, 0))) {
                let (count, with_subtypes, last_shape) = counts.entry(name).or_default();
                if std::mem::replace(last_shape, shape) != shape {
                    *count += direct;
                    *with_subtypes += records.len();
                }
            }
        }
        let entry = |(name, (count, count_with_subtypes, _)): (&Name, _)| TypeCount {
            name: name.to_ascii_uppercase(),
            count,
            count_with_subtypes,
        };
        let mut types = counts.into_iter().map(entry).collect();
        crate::order::sort_by(&mut types, |a: &TypeCount, b| (b.count, &a.name).cmp(&(a.count, &b.name)));
        types
    }

    /// The instances of `entity`, in file order within each subtype. Without an entity: all, and no columns.
    pub fn instances(&self, entity: Option<&str>, subtypes: bool, window: Window, max_items: usize) -> InstanceTable {
        let graph = &self.graph;
        let Some(name) = entity.map(|entity| graph.schema.long_name(entity.trim())) else {
            return self.all_instances(window);
        };
        let shapes = self.shapes_named(&name, subtypes);
        let total = shapes.iter().map(|(_, records)| records.len()).sum();
        let range = window.range(total);
        let records = shapes.iter().flat_map(|(_, records)| records.iter()).skip(range.start).take(range.len());

        let known = shapes.iter().find(|(layout, _)| layout.descends_from(&name));
        let declared = known.map(|(layout, _)| graph.schema.layout_in(vec![name.clone()], false, layout.edition));
        let slots = declared.as_ref().and_then(|layout| layout.parts[0].slots.as_ref());
        let width = || {
            shapes.first().map_or(0, |(_, records)| graph.at(records[0]).fields().take(MOST_NUMBERED_COLUMNS).count())
        };
        let columns: Vec<String> = match slots {
            Some(slots) => slots.iter().map(|slot| slot.name.to_string()).collect(),
            None => (1..=width()).map(|number| number.to_string()).collect(),
        };
        let row = |&record: &u32| {
            let instance = graph.at(record);
            let cell = |column: usize| match slots {
                Some(slots) => {
                    let is_wanted =
                        |slot: &Slot| (&slot.owner, &slot.name) == (&slots[column].owner, &slots[column].name);
                    instance.fields().find(|field| field.slot.is_some_and(is_wanted)).map(|field| field.value)
                }
                None => instance.fields().nth(column).map(|field| field.value),
            };
            let cells = (0..columns.len())
                .map(|column| cell(column).map(|value| Value::of(value, &self.facts, &mut { max_items })));
            InstanceRow { item: self.facts.reference(&instance), cells: cells.collect() }
        };
        InstanceTable { items: records.map(row).collect(), total, columns }
    }

    fn shapes_named(&self, name: &Name, subtypes: bool) -> Vec<(&Layout, &[u32])> {
        let names_it = |layout: &Layout| layout.parts.iter().any(|part| part.name == *name);
        let shapes = self.graph.shapes().filter(|(_, records)| !records.is_empty());
        shapes.filter(|(layout, _)| names_it(layout) || (subtypes && layout.descends_from(name))).collect()
    }

    /// Where a record stands in the list of [`instances`](Self::instances).
    pub(super) fn instance_row(&self, record: u32, entity: Option<&str>, subtypes: bool) -> Option<usize> {
        let Some(name) = entity.map(|entity| self.graph.schema.long_name(entity.trim())) else {
            return Some(record as usize - self.graph.shadowed().partition_point(|&skipped| skipped < record));
        };
        let mut before = 0;
        self.shapes_named(&name, subtypes).into_iter().find_map(|(_, records)| {
            before += records.len();
            Some(before - records.len() + records.binary_search(&record).ok()?)
        })
    }

    fn all_instances(&self, window: Window) -> InstanceTable {
        let (graph, shadowed) = (&self.graph, self.graph.shadowed());
        let total = graph.records.len() - shadowed.len();
        let range = window.range(total);
        let first = shadowed.iter().fold(range.start as u32, |first, &skipped| first + u32::from(skipped <= first));
        let records = (first..).filter(|record| shadowed.binary_search(record).is_err()).take(range.len());
        let items =
            records.map(|record| InstanceRow { item: self.facts.reference(&graph.at(record)), cells: Vec::new() });
        InstanceTable { columns: Vec::new(), total, items: items.collect() }
    }
}
