//! The index of one file.

use super::groups::{Groups, in_strides};
use super::ids::Ids;
use super::links;
use super::lookup::Lookup;
use super::names::{Attribute, Entity};
use super::short_texts::{ShortText, ShortTexts};
use super::tapes::{LONG_RECORD, Tapes};
use crate::cache::Cache;
use crate::diagnostic::{DiagnosticCode, Finding, Findings, Severity};
use crate::error::Error;
use crate::input::Charset;
use crate::part21::{Census, Node, Outline, Records, Shape, Tape};
use crate::schema::express::Express;
use crate::schema::{self, Layout, Schema, Usage};
use crate::sync::lock;
use rustc_hash::FxHashMap;
use std::sync::{Arc, Mutex};

/// The file's bytes, with what it takes to show them as text.
pub(crate) struct Text {
    pub bytes: Vec<u8>,
    pub charset: Charset,
    pub census: Census,
}

impl Text {
    pub fn position(&self, offset: usize) -> (u32, u32) {
        self.census.position(&self.bytes, &self.charset, offset)
    }
}

pub(crate) struct Graph {
    pub text: Text,
    pub outline: Outline,
    pub schema: Schema,
    /// One for each shape.
    pub layouts: Vec<Layout>,
    pub lookups: Vec<Lookup>,
    pub records: Records,
    /// For what the floors above work out once about the whole file.
    pub cache: Cache,
    ids: Ids,
    referrers: Groups,
    by_shape: Groups,
    tapes: Mutex<Tapes>,
    selections: Mutex<KeptSelections>,
    short_texts: Mutex<ShortTexts>,
}

/// Names a test on an instance's referrers.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Selection {
    Users(Option<Entity>, Attribute),
    Named(&'static str),
}

type KeptSelections = FxHashMap<(u32, Selection), Arc<[u32]>>;

/// The referrers that passed a test.
#[derive(Clone)]
pub(super) enum Selected<'g> {
    /// A bit for each of the referrers, which takes no allocation.
    Few(&'g [u32], u32),
    /// The list, and how many have been taken from it.
    Many(Arc<[u32]>, usize),
}

impl Selected<'_> {
    pub fn len(&self) -> usize {
        match self {
            Self::Few(_, passed) => passed.count_ones() as usize,
            Self::Many(records, taken) => records.len() - taken,
        }
    }

    pub fn next(&mut self) -> Option<u32> {
        match self {
            Self::Few(referrers, passed) => {
                referrers.get(passed.trailing_zeros() as usize).inspect(|_| *passed &= *passed - 1).copied()
            }
            Self::Many(records, taken) => records.get(*taken).inspect(|_| *taken += 1).copied(),
        }
    }
}

/// A choice among more referrers than this is made once, since a million others may lead to their instance.
const MANY_REFERRERS: usize = u32::BITS as usize;
/// How many records of each shape are looked at to tell the editions of a schema apart.
const SAMPLES: usize = 3;

impl Graph {
    #[inline(never)]
    pub fn new(
        text: Text,
        (mut records, shapes, outline): (Records, Vec<Shape>, Outline),
        supplied: Option<Express>,
        findings: &mut Findings,
    ) -> Result<Self, Error> {
        let ids = Ids::new(&records)?;
        let referrers = links::link(&mut records, &ids)?;
        let by_shape = Groups::by_key(shapes.len(), &records.shapes, &ids.shadowed)?;
        let usages: Vec<Usage> = (0..)
            .zip(&shapes)
            .map(|(number, shape)| usage(shape, by_shape.get(number), &records, &text.bytes))
            .collect();
        let (schema, note) = schema::choose(&outline.schemas, &usages, supplied);
        if let Some(note) = note {
            findings.add(Finding::new(
                Severity::Note,
                DiagnosticCode::AssumedSchema,
                outline.schemas_offset,
                "The schema was assumed",
                note,
            ));
        }
        let layouts: Vec<Layout> = usages.iter().map(|usage| schema.layout(usage)).collect();
        Ok(Self {
            text,
            outline,
            schema,
            lookups: layouts.iter().map(Lookup::new).collect(),
            layouts,
            records,
            cache: Cache::default(),
            ids,
            referrers,
            by_shape,
            tapes: Mutex::default(),
            selections: Mutex::default(),
            short_texts: Mutex::default(),
        })
    }

    /// About the bytes that `new` takes: three words a record and one a reference. Each record has a hash of its own.
    #[cfg(target_arch = "wasm32")]
    pub fn room_for_links(census: &Census) -> usize {
        (2 * census.equals).saturating_add(census.hashes).saturating_mul(4)
    }

    #[inline(always)]
    pub fn record_of(&self, id: u64) -> Option<u32> {
        self.ids.record_of(id, &self.records)
    }

    /// The records that no id leads to, in file order: duplicates, and those whose id is past the limit.
    pub fn shadowed(&self) -> &[u32] {
        &self.ids.shadowed
    }

    /// The distinct records that refer to `record`, in file order.
    #[inline(always)]
    pub fn referrers(&self, record: u32) -> &[u32] {
        self.referrers.get(record)
    }

    /// Where a record's id stands.
    pub fn head(&self, record: u32) -> usize {
        self.outline.scope_heads.get(&record).map_or(self.records.span(record).start, |&head| head as usize)
    }

    #[inline(always)]
    pub fn layout(&self, record: u32) -> &Layout {
        &self.layouts[self.records.shapes[record as usize] as usize]
    }

    #[inline(always)]
    pub fn lookup(&self, record: u32) -> &Lookup {
        &self.lookups[self.records.shapes[record as usize] as usize]
    }

    /// Each layout with its records, which are in file order.
    pub fn shapes(&self) -> impl Iterator<Item = (&Layout, &[u32])> + Clone {
        (0..).zip(&self.layouts).map(|(shape, layout)| (layout, self.by_shape.get(shape)))
    }

    /// The records of the shapes that pass `test`, in file order.
    pub fn records_where(&self, test: &dyn Fn(&Lookup) -> bool) -> Vec<u32> {
        let wanted: Vec<bool> = self.lookups.iter().map(test).collect();
        let lists = self.shapes().zip(&wanted).filter(|(_, wanted)| **wanted).map(|((_, records), _)| records);
        let mut records = lists.collect::<Vec<_>>().concat();
        // With many of them, going through all records is quicker than sorting.
        if records.len() < self.records.len() / 16 {
            records.sort_unstable();
        } else {
            let mut taken = 0;
            in_strides(self.records.len(), &mut |range| {
                let (places, mut count) = (&mut records[taken..], 0);
                for (record, &shape) in (range.start as u32..).zip(&self.records.shapes[range]) {
                    // Writing each, and moving on only after a wanted one, spares a branch that cannot be predicted.
                    let Some(place) = places.get_mut(count) else { break };
                    *place = record;
                    let is_shadowed = !self.shadowed().is_empty() && self.shadowed().binary_search(&record).is_ok();
                    count += usize::from(wanted[shape as usize] && !is_shadowed);
                }
                taken += count;
            });
        }
        records
    }

    pub fn records_of(&self, entity: Entity) -> Vec<u32> {
        self.records_where(&|lookup| lookup.is_a(entity))
    }

    #[cfg(target_arch = "wasm32")]
    pub fn rest(&self) {
        *lock(&self.tapes) = Tapes::default();
        *lock(&self.selections) = FxHashMap::default();
        *lock(&self.short_texts) = ShortTexts::default();
    }

    #[inline(always)]
    pub(super) fn tape(&self, record: u32) -> Arc<Tape> {
        lock(&self.tapes).get(record, &self.text.bytes, self.records.span(record))
    }

    pub fn short_text(&self, record: u32, which: ShortText, make: &dyn Fn() -> Option<String>) -> Option<String> {
        let make = || make().map(crate::words::shortened);
        if self.referrers(record).len() <= 1 && which == ShortText::Label {
            return make();
        }
        let kept = lock(&self.short_texts).get(record, which).cloned();
        kept.unwrap_or_else(|| {
            let text = make();
            lock(&self.short_texts).keep(record, which, &text);
            text
        })
    }

    /// `test` is inlined for the few, which spares a call for each that is of another entity.
    #[inline(always)]
    pub(super) fn select_referrers(
        &self,
        record: u32,
        selection: Selection,
        test: impl Fn(u32) -> bool,
    ) -> Selected<'_> {
        let referrers = self.referrers(record);
        if referrers.len() > MANY_REFERRERS {
            return Selected::Many(self.select_among_many(record, selection, &test), 0);
        }
        let passed = referrers.iter().rev().fold(0, |passed, &referrer| passed << 1 | u32::from(test(referrer)));
        Selected::Few(referrers, passed)
    }

    #[inline(never)]
    fn select_among_many(&self, record: u32, selection: Selection, test: &dyn Fn(u32) -> bool) -> Arc<[u32]> {
        let kept = lock(&self.selections).get(&(record, selection)).cloned();
        kept.unwrap_or_else(|| {
            let selected: Arc<[u32]> = self.referrers(record).iter().copied().filter(|&it| test(it)).collect();
            lock(&self.selections).insert((record, selection), selected.clone());
            selected
        })
    }
}

#[inline(never)]
fn usage<'s>(shape: &'s Shape, members: &[u32], records: &Records, bytes: &[u8]) -> Usage<'s> {
    let short = members
        .iter()
        .take(4 * SAMPLES)
        .map(|&record| records.span(record))
        .filter(|span| span.len() < 8 * LONG_RECORD);
    let sound = short.map(|span| Tape::of(bytes, span)).filter(|tape| tape.faults.is_empty());
    let samples = sound.take(SAMPLES).map(|tape| tape.parts().map(|part| Node::siblings(&part[1..]).count()).collect());
    Usage { keywords: &shape.names, complex: shape.complex, samples: samples.collect() }
}
