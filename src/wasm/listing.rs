//! Writes a page of assignments one at a time, so that each takes the memory of the one before.

use super::wire::{Done, Tag, Wire};
use crate::browse::AssignmentQuery;
use crate::file::StepFile;
use crate::page::Window;
use crate::resolve::model::{Context, Headline, Item};
use serde::Serialize;

/// Neighbouring assignments are mostly on the same few items.
const RECENT_ITEMS: usize = 256;

/// An item that this page has had, with the numbers of its entity's text and its label.
#[derive(Clone, Copy)]
struct Named {
    id: u64,
    entity: usize,
    label: usize,
}

pub(super) fn write(wire: &mut Wire, file: &StepFile, query: &AssignmentQuery, window: Window, most: usize) -> Done {
    let places = file.selected(query);
    let page = &places[window.range(places.len())];
    wire.word(Tag::Object, 2);
    wire.name("total");
    places.len().serialize(&mut *wire)?;
    wire.name("items");
    wire.word(Tag::Array, page.len());
    let mut listing = Listing { file, most, ids: Vec::new(), recent: [None; RECENT_ITEMS] };
    page.iter().try_for_each(|&place| listing.assignment(wire, place))
}

struct Listing<'f> {
    file: &'f StepFile,
    most: usize,
    ids: Vec<Option<u64>>,
    recent: [Option<Named>; RECENT_ITEMS],
}

impl Listing<'_> {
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
        let Item { entity, label, .. } = self.file.facts.item(&self.file.graph, id);
        match id.zip(entity) {
            Some((id, entity)) => *recent = Some(Named { id, entity: wire.text(&entity), label: wire.text(&label) }),
            None => {
                ().serialize(&mut *wire)?;
                wire.text(&label);
            }
        }
        Ok(())
    }
}
