//! The lists of assignments and relations, filtered and sorted.

use crate::file::StepFile;
use crate::graph::{Instance, Instances};
use crate::order::sort_by;
use crate::page::{Page, Window};
use crate::resolve::Index;
use crate::resolve::model::{Assignment, AssignmentKind, Context, Relation, RelationKind};
use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};

/// Which assignments are wanted, and in what order. The default is all, in file order.
#[derive(Clone, Debug, Default, PartialEq, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct AssignmentQuery {
    /// Only these kinds.
    pub kinds: Option<Vec<AssignmentKind>>,
    /// Only those that have this id among their items.
    pub item: Option<u64>,
    /// Only those with just this role.
    pub role: Option<String>,
    /// Only those whose role, value or items' labels contain this, in any letter case.
    pub text: Option<String>,
    /// Only those that are, or are not, doubtful: without a value, or with a placeholder date.
    pub doubtful: Option<bool>,
    /// The order.
    pub sort: Option<AssignmentOrder>,
    /// Whether the order is reversed.
    pub descending: bool,
}

/// The orders of an [`AssignmentQuery`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[cfg_attr(feature = "internals", derive(ts_rs::TS))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum AssignmentOrder {
    /// By the assigning instance's id.
    Id,
    /// By the kind's name.
    Kind,
    /// By role.
    Role,
    /// By value. Dates come first, in the order of time.
    Value,
    /// By the first item's label, and then by date.
    Item,
    /// By the date that is assigned, or that a state has.
    Date,
}

/// Which relations are wanted. The default is all.
#[derive(Clone, Debug, Default, PartialEq, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct RelationQuery {
    /// Only these kinds.
    pub kinds: Option<Vec<RelationKind>>,
    /// Only those that have this id at either end.
    pub item: Option<u64>,
}

/// A role, and how many assignments have it.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "internals", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct RoleCount {
    /// The role, as written.
    pub role: String,
    /// At least one.
    pub count: usize,
}

/// A filter on text looks at so many of an assignment's items.
const SEARCHED_ITEMS: usize = 10_000;

fn of_kinds<K: Copy + Ord>(index: &Index<K>, among: Option<Option<Instances>>, kinds: Option<&[K]>) -> Vec<u32> {
    let wanted = |kind: K| kinds.is_none_or(|kinds| kinds.contains(&kind));
    match among {
        Some(found) => {
            found.into_iter().flatten().filter(|it| index.kind(it).is_some_and(wanted)).map(|it| it.record).collect()
        }
        None => index.entries().filter(|&(_, kind)| wanted(kind)).map(|(record, _)| record).collect(),
    }
}

impl StepFile {
    pub(super) fn assigning(&self, record: u32) -> (Instance<'_>, AssignmentKind) {
        let instance = self.graph.at(record);
        let kind = self.facts.assignments.kind(&instance).expect("the record comes from the index");
        (instance, kind)
    }

    pub(super) fn assignment(&self, record: u32, max_items: usize) -> Assignment {
        let (instance, kind) = self.assigning(record);
        self.facts.assignment(&instance, kind, max_items)
    }

    pub(super) fn relation(&self, record: u32, max_items: usize) -> Relation {
        let instance = self.graph.at(record);
        let kind = self.facts.relations.kind(&instance).expect("the record comes from the index");
        self.facts.relation(&instance, kind, max_items)
    }

    /// Dates, certifications, aliases, states and all else that the file attaches to its items.
    pub fn assignments(&self, query: &AssignmentQuery, window: Window, max_items: usize) -> Page<Assignment> {
        let records = self.cache.get(query, || self.sorted(self.selected(query), query));
        window.of(&records, |&record| self.assignment(record, max_items))
    }

    /// Containments, state transitions and all other links, in file order.
    pub fn relations(&self, query: &RelationQuery, window: Window, max_items: usize) -> Page<Relation> {
        let records = self.cache.get(query, || {
            let among = query.item.map(|id| self.graph.find(id).map(|item| self.facts.relating(&item)));
            of_kinds(&self.facts.relations, among, query.kinds.as_deref())
        });
        window.of(&records, |&record| self.relation(record, max_items))
    }

    /// The roles of the assignments that `query` selects, most used first.
    pub fn roles(&self, query: &AssignmentQuery, window: Window) -> Page<RoleCount> {
        let mut counts: FxHashMap<String, usize> = FxHashMap::default();
        for (instance, kind) in self.selected(query).into_iter().map(|record| self.assigning(record)) {
            if let Some(role) = self.facts.headline(&instance, kind).role {
                *counts.entry(role).or_default() += 1;
            }
        }
        let mut roles = counts.into_iter().map(|(role, count)| RoleCount { role, count }).collect();
        sort_by(&mut roles, |a: &RoleCount, b| (b.count, &a.role).cmp(&(a.count, &b.role)));
        window.of(&roles, RoleCount::clone)
    }

    fn selected(&self, query: &AssignmentQuery) -> Vec<u32> {
        let among = query.item.map(|id| self.graph.find(id).map(|item| self.facts.assigned_to(&item)));
        let mut records = of_kinds(&self.facts.assignments, among, query.kinds.as_deref());
        let needle = query.text.as_ref().map(|text| text.trim().to_lowercase()).filter(|text| !text.is_empty());
        if query.role.is_none() && query.doubtful.is_none() && needle.is_none() {
            return records;
        }
        let mut labels_found: FxHashMap<u32, bool> = FxHashMap::default();
        records.retain(|&record| {
            let (instance, kind) = self.assigning(record);
            let headline = self.facts.headline(&instance, kind);
            let mentions = |needle: &String| {
                let found = |text: &String| text.to_lowercase().contains(needle);
                let mut items = self.facts.items_of(&instance, kind).targets().take(SEARCHED_ITEMS);
                headline.role.iter().chain(&headline.value).any(found)
                    || items.any(|item| {
                        *needle == format!("#{}", item.id())
                            || *labels_found.entry(item.record).or_insert_with(|| found(&self.facts.label(&item)))
                    })
            };
            (query.role.is_none() || query.role == headline.role)
                && query.doubtful.is_none_or(|doubtful| doubtful == (headline.value.is_none() || headline.suspect))
                && needle.as_ref().is_none_or(mentions)
        });
        records
    }

    fn sorted(&self, mut records: Vec<u32>, query: &AssignmentQuery) -> Vec<u32> {
        if let Some(order) = query.sort {
            let mut keyed = records.iter().map(|&record| (self.sort_key(record, order), record)).collect();
            sort_by(&mut keyed, |((a, a_number), _), ((b, b_number), _)| {
                a.cmp(b).then(f64::total_cmp(a_number, b_number))
            });
            records = keyed.into_iter().map(|(_, record)| record).collect();
        }
        if query.descending {
            records.reverse();
        }
        records
    }

    fn sort_key(&self, record: u32, order: AssignmentOrder) -> (String, f64) {
        let (instance, kind) = self.assigning(record);
        let instant = || self.facts.instant(&instance, kind).unwrap_or(f64::INFINITY);
        // What has no text comes last.
        let key =
            |text: Option<String>| text.map_or(char::MAX.into(), |text| crate::words::shorten(&text).to_lowercase());
        match order {
            AssignmentOrder::Id => (String::new(), instance.id() as f64),
            AssignmentOrder::Kind => (format!("{kind:?}"), 0.0),
            AssignmentOrder::Role => (key(self.facts.headline(&instance, kind).role), 0.0),
            AssignmentOrder::Value if kind != AssignmentKind::Date => {
                (key(self.facts.headline(&instance, kind).value), f64::INFINITY)
            }
            AssignmentOrder::Value | AssignmentOrder::Date => (String::new(), instant()),
            AssignmentOrder::Item => (
                key(self
                    .facts
                    .items_of(&instance, kind)
                    .targets()
                    .next()
                    .map(|item| format!("{} {}", self.facts.label(&item), item.id()))),
                instant(),
            ),
        }
    }
}
