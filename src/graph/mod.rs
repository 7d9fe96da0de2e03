//! Instances by id and by type, and the references between them in both directions.
//!
//! Inside the crate an instance is known by its record number: its place among the file's records.

mod groups;
mod ids;
mod instance;
mod links;
mod value;

pub(crate) use instance::Instance;
pub(crate) use value::Value;

use crate::diagnostic::{DiagnosticCode, Finding, Findings, Severity};
use crate::error::Error;
use crate::input::Charset;
use crate::part21::{Census, Node, Outline, Records, Shape, Tape};
use crate::schema::express::Express;
use crate::schema::{self, Layout, Schema, Usage};
use groups::Groups;
use ids::Ids;
use rustc_hash::FxHashMap;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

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
    pub records: Records,
    ids: Ids,
    referrers: Groups,
    by_shape: Groups,
    long_tapes: Mutex<FxHashMap<u32, Arc<Tape>>>,
    selections: Mutex<FxHashMap<Selection, Arc<[u32]>>>,
    short_texts: Mutex<FxHashMap<(u32, ShortText), Option<String>>>,
}

/// The texts that are worked out from several records, and that one assignment after another asks for.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum ShortText {
    Label,
    Unit,
}

const KEPT_TEXTS: usize = 2048;

/// A record, and two words that name a test on its referrers.
type Selection = (u32, &'static str, &'static str);

/// Records from this length on are parsed once, since a million others may lead to them.
const LONG_RECORD: usize = 2048;
const KEPT_TAPES: usize = 256;
/// Likewise, a choice among more referrers than this is made once.
const MANY_REFERRERS: usize = 32;
/// How many records of each shape are looked at to tell the editions of a schema apart.
const SAMPLES: usize = 3;

pub(crate) fn lock<T>(cache: &Mutex<T>) -> MutexGuard<'_, T> {
    cache.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Graph {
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
        let layouts = usages.iter().map(|usage| schema.layout(usage)).collect();
        Ok(Self {
            text,
            outline,
            schema,
            layouts,
            records,
            ids,
            referrers,
            by_shape,
            long_tapes: Mutex::default(),
            selections: Mutex::default(),
            short_texts: Mutex::default(),
        })
    }

    pub fn at(&self, record: u32) -> Instance<'_> {
        Instance::new(self, record)
    }

    #[inline]
    pub fn record_of(&self, id: u64) -> Option<u32> {
        self.ids.record_of(id, &self.records)
    }

    pub fn find(&self, id: u64) -> Option<Instance<'_>> {
        self.record_of(id).map(|record| self.at(record))
    }

    /// The records that no id leads to, in file order: duplicates, and those whose id is past the limit.
    pub fn shadowed(&self) -> &[u32] {
        &self.ids.shadowed
    }

    /// The distinct records that refer to `record`, in file order.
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

    /// Each layout with its records, which are in file order.
    pub fn shapes(&self) -> impl Iterator<Item = (&Layout, &[u32])> + Clone {
        (0..).zip(&self.layouts).map(|(shape, layout)| (layout, self.by_shape.get(shape)))
    }

    /// The records whose layout passes `test`, in file order.
    pub fn records_where(&self, test: &dyn Fn(&Layout) -> bool) -> Vec<u32> {
        let wanted: Vec<bool> = self.layouts.iter().map(test).collect();
        let lists = self.shapes().zip(&wanted).filter(|(_, wanted)| **wanted).map(|((_, records), _)| records);
        let mut records = lists.collect::<Vec<_>>().concat();
        // With many of them, going through all records is quicker than sorting.
        if records.len() < self.records.len() / 16 {
            records.sort_unstable();
        } else {
            let all = (0..)
                .zip(&self.records.shapes)
                .filter(|(record, shape)| wanted[**shape as usize] && self.shadowed().binary_search(record).is_err());
            records.iter_mut().zip(all).for_each(|(place, (record, _))| *place = record);
        }
        records
    }

    pub fn records_of(&self, entity: &str) -> Vec<u32> {
        self.records_where(&|layout| layout.is_a(entity))
    }

    fn tape(&self, record: u32) -> Arc<Tape> {
        let span = self.records.span(record);
        if span.len() < LONG_RECORD {
            return Arc::new(Tape::of(&self.text.bytes, span));
        }
        let mut kept = lock(&self.long_tapes);
        if kept.len() >= KEPT_TAPES && !kept.contains_key(&record) {
            // The longest are the costliest to parse again.
            let average = kept.values().map(|tape| tape.nodes.len() / KEPT_TAPES).sum::<usize>();
            kept.retain(|_, tape| tape.nodes.len() > 4 * (average + KEPT_TAPES));
        }
        kept.entry(record).or_insert_with(|| Arc::new(Tape::of(&self.text.bytes, span))).clone()
    }

    pub fn short_text(&self, record: u32, which: ShortText, make: &dyn Fn() -> Option<String>) -> Option<String> {
        if let Some(kept) = lock(&self.short_texts).get(&(record, which)) {
            return kept.clone();
        }
        let text = make().map(|text| crate::words::shorten(&text));
        let mut kept = lock(&self.short_texts);
        if kept.len() == KEPT_TEXTS {
            kept.clear();
        }
        kept.insert((record, which), text.clone());
        text
    }

    /// The referrers of `record` that pass `test`. The two words must tell this test from every other.
    pub fn select_referrers(&self, selection: Selection, test: &dyn Fn(u32) -> bool) -> Arc<[u32]> {
        let referrers = self.referrers(selection.0);
        let select = || referrers.iter().copied().filter(|&referrer| test(referrer)).collect::<Arc<[u32]>>();
        if referrers.len() <= MANY_REFERRERS {
            return select();
        }
        let kept = lock(&self.selections).get(&selection).cloned();
        kept.unwrap_or_else(|| {
            let selected = select();
            lock(&self.selections).insert(selection, selected.clone());
            selected
        })
    }
}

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
