//! Writes a page of assignments one at a time, so that each takes the memory of the one before.

use super::wire::{Done, Tag, Wire};
use crate::browse::AssignmentQuery;
use crate::file::StepFile;
use crate::graph::{Instance, entity};
use crate::page::Window;
use crate::resolve::model::{Context, Headline};
use crate::resolve::structure::product::{VERSIONS, product_of};
use serde::Serialize;

/// Neighbouring assignments are mostly on the same few items.
const RECENT_ITEMS: usize = 256;
const FETCHED_TOGETHER: usize = 128;

/// An item that this page has had, with the numbers of its entity's text and its label.
#[derive(Clone, Copy)]
struct Named {
    id: u64,
    entity: usize,
    label: usize,
}

pub(super) struct Listing<'f> {
    file: &'f StepFile,
    most: usize,
    labels_products: bool,
    ids: Vec<Option<u64>>,
    recent: Vec<Option<Named>>,
}

impl<'f> Listing<'f> {
    pub fn new(file: &'f StepFile, most: usize) -> Self {
        Self { file, most, labels_products: true, ids: Vec::new(), recent: vec![None; RECENT_ITEMS] }
    }

    /// An item that is a product, or a product's version, then has an empty label.
    pub fn without_products_labels(self) -> Self {
        Self { labels_products: false, ..self }
    }

    #[inline(never)]
    pub fn write(mut self, wire: &mut Wire, query: &AssignmentQuery, window: Window) -> Done {
        let places = self.file.selected(query);
        let page = &places[window.range(places.len())];
        wire.word(Tag::Object, 2);
        wire.name("total");
        places.len().serialize(&mut *wire)?;
        wire.name("items");
        wire.word(Tag::Array, page.len());
        let (graph, records) = (&self.file.graph, &self.file.facts.assignments.records);
        for places in page.chunks(FETCHED_TOGETHER) {
            graph.fetch_between(records[places[0] as usize], records[places[places.len() - 1] as usize]);
            places.iter().try_for_each(|&place| self.assignment(wire, place))?;
        }
        Ok(())
    }

    #[inline(never)]
    fn assignment(&mut self, wire: &mut Wire, place: u32) -> Done {
        let (instance, kind) = self.file.listed(place);
        let (Headline { role, value, sources, .. }, detail) = &self.file.facts.read(&instance, kind, self.most);
        let item_count = self.file.facts.item_ids(&instance, kind, self.most, &mut self.ids);
        wire.word(Tag::Assignment, kind as usize);
        wire.whole(instance.id())?;
        role.serialize(&mut *wire)?;
        value.serialize(&mut *wire)?;
        wire.word(Tag::Array, self.ids.len());
        for index in 0..self.ids.len() {
            self.item(wire, self.ids[index])?;
        }
        wire.whole(item_count as u64)?;
        wire.word(Tag::Array, sources.len());
        sources.iter().try_for_each(|&source| wire.whole(source))?;
        wire.values(detail)
    }

    #[inline(always)]
    fn item(&mut self, wire: &mut Wire, id: Option<u64>) -> Done {
        id.serialize(&mut *wire)?;
        let recent = &mut self.recent[id.unwrap_or(0) as usize % RECENT_ITEMS];
        if let Some(named) = recent
            && Some(named.id) == id
        {
            wire.word(Tag::TextAgain, named.entity);
            wire.word(Tag::TextAgain, named.label);
            return Ok(());
        }
        let (graph, facts) = (&self.file.graph, &self.file.facts);
        let found = id.and_then(|id| graph.find(id)).filter(|it| !it.lookup.type_name.is_empty());
        let Some(instance) = found else {
            ().serialize(&mut *wire)?;
            return facts.item(graph, id).label.serialize(wire);
        };
        let is_labelled = self.labels_products || !is_product_or_version(&instance);
        let label = if is_labelled { facts.label(&instance) } else { String::new() };
        *recent =
            Some(Named { id: instance.id(), entity: wire.text(&instance.lookup.type_name), label: wire.text(&label) });
        Ok(())
    }
}

fn is_product_or_version(instance: &Instance) -> bool {
    instance.is_a(entity!(product)) || instance.is_a(VERSIONS) && product_of(instance).is_some()
}
