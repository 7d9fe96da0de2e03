//! The lists of assignments and relations, filtered and sorted.

use super::pace::{Pace, at_once};
use super::query::{AssignmentOrder, AssignmentQuery, RelationQuery};
use super::sorter::Sorter;
use crate::cache::Kept;
use crate::file::StepFile;
use crate::graph::Instance;
use crate::page::{Page, Window};
use crate::resolve::model::{Assignment, AssignmentKind, Context, Dating, Headline, Relation};
use crate::resolve::values::dating::is_within;
use crate::resolve::values::validation::is_validation;
use crate::words::shortened;
use rustc_hash::FxHashMap;
use serde::Serialize;
use std::collections::BTreeMap;
use std::ops::Range;
use std::sync::Arc;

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
        window.of(&self.selected(query), |&place| {
            let (instance, kind) = self.listed(place);
            self.facts.assignment(&instance, kind, max_items)
        })
    }

    pub(crate) fn selected(&self, query: &AssignmentQuery) -> Arc<Kept<AssignmentQuery, Vec<u32>>> {
        at_once(async |pace| self.select(query, pace).await)
    }

    /// The dates that belong to the assignment with this id: its own, and those assigned to it or to what it assigns.
    /// Placeholders are left out.
    pub fn dates(&self, id: u64) -> Vec<Dating> {
        let found = self.graph.find(id).and_then(|it| Some(self.facts.dates(&it, self.facts.assignments.kind(&it)?)));
        found.unwrap_or_default()
    }

    /// Containments, state transitions and all other links, in file order.
    pub fn relations(&self, query: &RelationQuery, window: Window, max_items: usize) -> Page<Relation> {
        let index = &self.facts.relations;
        let records = self.cache.get(query, || -> Vec<u32> {
            let is_wanted = |kind| query.kinds.as_ref().is_none_or(|kinds| kinds.contains(&kind));
            let Some(item) = query.item else {
                return index.entries().filter(|&(_, kind)| is_wanted(kind)).map(|(record, _)| record).collect();
            };
            let relating = self.graph.find(item).into_iter().flat_map(|item| self.facts.relating(&item));
            relating.filter(|it| index.kind(it).is_some_and(is_wanted)).map(|it| it.record).collect()
        });
        window.of(&records, |&record| self.relation(record, max_items))
    }

    /// The roles of the assignments that `query` selects, most used first.
    pub fn roles(&self, query: &AssignmentQuery, window: Window) -> Page<RoleCount> {
        window.of(&at_once(async |pace| self.count_roles(query, pace).await), RoleCount::clone)
    }

    pub(crate) fn listed(&self, place: u32) -> (Instance<'_>, AssignmentKind) {
        self.facts.assignments.entry(&self.graph, place as usize)
    }

    /// The places in the index of the assignments that `query` asks for, in its order.
    pub(crate) async fn select(&self, query: &AssignmentQuery, pace: &Pace) -> Arc<Kept<AssignmentQuery, Vec<u32>>> {
        let work = async {
            let sorting_starts = if query.sort.is_none() { 1.0 } else { query.share_of_filtering() };
            let mut places = self.filtered(query, pace, 0.0..sorting_starts).await;
            if let Some(order) = query.sort {
                let mut sorter = Sorter::default();
                let add = &mut |index: usize| {
                    let (text, number) = self.sort_key(places[index], order);
                    sorter.push(&text, number, places[index]);
                };
                pace.each(places.len(), sorting_starts..0.9, add).await;
                places = sorter.merge(pace, 0.9..1.0).await;
            }
            if query.descending {
                places.reverse();
            }
            places
        };
        self.cache.get_in_steps(query, work).await
    }

    pub(crate) async fn count_roles(
        &self,
        query: &AssignmentQuery,
        pace: &Pace,
    ) -> Arc<Kept<AssignmentQuery, Vec<RoleCount>>> {
        let work = async {
            let places = self.filtered(query, pace, 0.0..query.share_of_filtering()).await;
            // A tree, since a hash table of a million roles would stall while it grows.
            let mut counts: BTreeMap<String, usize> = BTreeMap::new();
            let count = &mut |index: usize| {
                let (instance, kind) = self.listed(places[index]);
                if let Some(role) = self.facts.headline(&instance, kind).role {
                    *counts.entry(role.into()).or_default() += 1;
                }
            };
            pace.each(places.len(), query.share_of_filtering()..0.9, count).await;
            let (mut sorter, mut roles) = (Sorter::default(), Vec::with_capacity(counts.len()));
            pace.each(counts.len(), 0.9..0.95, &mut |index| {
                let Some((role, count)) = counts.pop_first() else { return };
                sorter.push("", -(count as f64), index as u32);
                roles.push(Some(RoleCount { role, count }));
            })
            .await;
            sorter.merge(pace, 0.95..1.0).await.iter().filter_map(|&index| roles[index as usize].take()).collect()
        };
        self.cache.get_in_steps(query, work).await
    }

    async fn filtered(&self, query: &AssignmentQuery, pace: &Pace, share: Range<f64>) -> Vec<u32> {
        let index = &self.facts.assignments;
        if query.kinds.is_none() && query.item.is_none() && query.validation.is_none() && !query.reads_texts() {
            return (0..index.records.len() as u32).collect();
        }
        let among: Option<Vec<usize>> = query.item.map(|id| {
            let assigned = self.graph.find(id).into_iter().flat_map(|item| self.facts.assigned_to(&item));
            assigned.filter_map(|assignment| index.place(&assignment)).collect()
        });
        let (needle, reads_texts) = (query.needle(), query.reads_texts());
        let (mut places, mut labels_found) = (Vec::new(), FxHashMap::default());
        let mut passes = |place: usize| {
            let (instance, kind) = self.listed(place as u32);
            let Headline { role, value, suspect, .. } = self.facts.headline(&instance, kind);
            let mentions = |needle: &String| {
                let found = |text: &str| text.to_lowercase().contains(needle);
                let mut items = self.facts.items_of(&instance, kind).targets().take(SEARCHED_ITEMS);
                role.iter().chain(&value).any(|text| found(text))
                    || items.any(|item| {
                        (needle.starts_with('#') && *needle == format!("#{}", item.id()))
                            || *labels_found.entry(item.record).or_insert_with(|| found(&self.facts.label(&item)))
                    })
            };
            let is_in_range = |date: &Dating| is_within(&date.value, query.from.as_deref(), query.to.as_deref());
            (query.role.is_none() || query.role.as_deref() == role.as_deref())
                && query.doubtful.is_none_or(|doubtful| doubtful == (value.is_none() || suspect))
                && (!query.has_range() || self.facts.dates(&instance, kind).iter().any(is_in_range))
                && needle.as_ref().is_none_or(mentions)
        };
        let count = among.as_ref().map_or(index.records.len(), Vec::len);
        pace.each(count, share, &mut |number| {
            let place = among.as_ref().map_or(number, |among| among[number]);
            let is_of_kind = query.kinds.as_ref().is_none_or(|kinds| kinds.contains(&index.kinds[place]));
            let is_validation =
                || index.kinds[place] == AssignmentKind::Property && is_validation(&self.listed(place as u32).0);
            if is_of_kind
                && query.validation.is_none_or(|wanted| wanted == is_validation())
                && (!reads_texts || passes(place))
            {
                places.push(place as u32);
            }
        })
        .await;
        places
    }

    pub(super) fn sort_key(&self, place: u32, order: AssignmentOrder) -> (String, f64) {
        let (instance, kind) = self.listed(place);
        let instant = || self.facts.instant(&instance, kind).unwrap_or(f64::INFINITY);
        // What has no text comes last.
        let key = |text: Option<String>| text.map_or(char::MAX.into(), |text| shortened(text).to_lowercase());
        match order {
            AssignmentOrder::Id => (String::new(), instance.id() as f64),
            AssignmentOrder::Kind => (format!("{kind:?}"), 0.0),
            AssignmentOrder::Role => (key(self.facts.headline(&instance, kind).role.map(String::from)), 0.0),
            AssignmentOrder::Value if kind != AssignmentKind::Date => {
                (key(self.facts.headline(&instance, kind).value.map(String::from)), f64::INFINITY)
            }
            AssignmentOrder::Value | AssignmentOrder::Date => (String::new(), instant()),
            AssignmentOrder::Item => {
                let first = self.facts.items_of(&instance, kind).targets().next();
                (key(first.map(|item| format!("{} {}", self.facts.label(&item), item.id()))), instant())
            }
        }
    }
}
