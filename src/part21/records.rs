//! The scan's result: one entry a record in each of a few flat arrays.

use super::census::Census;
use crate::error::Error;
use std::ops::Range;

/// Stands for the id of a record whose own is past the limit.
pub(crate) const NO_ID: u64 = u64::MAX;
/// Stands in `Records::references` for the next of `wide_references`.
pub(crate) const WIDE_REFERENCE: u32 = u32::MAX;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Record {
    pub start: u32,
    pub end: u32,
    /// Where its references end. They begin where those of the record before end.
    pub references_end: u32,
}

#[derive(Debug, Default, PartialEq)]
pub(crate) struct Records {
    pub places: Vec<Record>,
    pub shapes: Vec<u32>,
    pub low_ids: Vec<u32>,
    /// The upper halves of the ids. It ends with the last record that needs one, and is empty in most files.
    high_ids: Vec<u32>,
    /// The ids referred to, as written. The graph turns them into record numbers in place.
    pub references: Vec<u32>,
    pub wide_references: Vec<u64>,
    /// Whether any of those ids led nowhere.
    pub has_dangling: bool,
}

impl Records {
    /// Takes the memory once: an array that grows is held twice while it moves.
    pub fn sized_for(census: &Census, file_length: usize) -> Result<Self, Error> {
        let count = census.equals.min(file_length / 8) + 16;
        let mut records = Self::default();
        records.places.try_reserve_exact(count)?;
        records.shapes.try_reserve_exact(count)?;
        records.low_ids.try_reserve_exact(count)?;
        // Each record's own id has a hash too, but an equals sign in a string has none.
        records
            .references
            .try_reserve_exact((census.hashes.saturating_sub(count) + count / 16).min(file_length / 3) + 16)?;
        Ok(records)
    }

    pub fn len(&self) -> usize {
        self.places.len()
    }

    #[inline(always)]
    pub fn push(&mut self, id: u64, span: Range<usize>, shape: u32) {
        if id > u64::from(u32::MAX) {
            self.push_high_id(id);
        }
        self.low_ids.push(id as u32);
        self.shapes.push(shape);
        self.places.push(Record {
            start: span.start as u32,
            end: span.end as u32,
            references_end: self.references.len() as u32,
        });
    }

    #[cold]
    fn push_high_id(&mut self, id: u64) {
        self.high_ids.resize(self.low_ids.len(), 0);
        self.high_ids.push((id >> 32) as u32);
    }

    /// The least and the greatest id among some records, not counting `NO_ID`.
    #[inline]
    pub fn id_bounds(&self, records: Range<usize>) -> (u64, u64) {
        if self.high_ids.is_empty() {
            let (low, high) =
                self.low_ids[records].iter().fold((u32::MAX, 0), |(low, high), &id| (low.min(id), high.max(id)));
            return (low.into(), high.into());
        }
        let ids = records.map(|record| self.id(record as u32)).filter(|&id| id != NO_ID);
        ids.fold((NO_ID, 0), |(low, high), id| (low.min(id), high.max(id)))
    }

    #[inline(always)]
    pub fn push_reference(&mut self, id: u64) {
        if id >= u64::from(WIDE_REFERENCE) {
            self.wide_references.push(id);
        }
        self.references.push(id.min(u64::from(WIDE_REFERENCE)) as u32);
    }

    /// Forgets the references pushed since the last record.
    pub fn drop_pending_references(&mut self) {
        let kept = self.places.last().map_or(0, |record| record.references_end as usize);
        let wide = self.references.drain(kept..).filter(|&id| id == WIDE_REFERENCE).count();
        self.wide_references.truncate(self.wide_references.len() - wide);
    }

    #[inline(always)]
    pub fn id(&self, record: u32) -> u64 {
        let high = self.high_ids.get(record as usize).copied().unwrap_or(0);
        u64::from(high) << 32 | u64::from(self.low_ids[record as usize])
    }

    #[inline(always)]
    pub fn span(&self, record: u32) -> Range<usize> {
        let place = self.places[record as usize];
        place.start as usize..place.end as usize
    }

    #[inline(always)]
    pub fn references_of(&self, record: u32) -> &[u32] {
        let start = record.checked_sub(1).map_or(0, |before| self.places[before as usize].references_end);
        &self.references[start as usize..self.places[record as usize].references_end as usize]
    }

    /// The first record that ends after `offset`.
    pub fn first_reaching(&self, offset: usize) -> u32 {
        self.places.partition_point(|record| record.end as usize <= offset) as u32
    }
}
