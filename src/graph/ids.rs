//! From an id to its record. Nothing is hashed, so no choice of ids can make it slow.

use super::groups::{in_strides, zeros};
use crate::error::Error;
use crate::order::sort_indices;
use crate::part21::{NO_ID, Records, WIDE_REFERENCE};
use std::vec::IntoIter;

pub(super) const NO_RECORD: u32 = u32::MAX;

pub(super) struct Ids {
    lowest: u64,
    table: Table,
    pub shadowed: Vec<u32>,
}

enum Table {
    /// For each id from the lowest on, one more than its record, or zero.
    Dense(Vec<u32>),
    /// The records in the order of their ids, and for each stretch of `1 << shift` ids where its records begin.
    Sparse { sorted: Vec<u32>, starts: Vec<u32>, shift: u32 },
}

impl Ids {
    #[inline(never)]
    pub fn new(records: &Records) -> Result<Self, Error> {
        let (lowest, highest) = id_range(records).unwrap_or_default();
        let spread = highest - lowest + 1;
        if spread <= 3 * records.len() as u64 + 4096 {
            Self::dense(records, lowest, spread)
        } else {
            Self::sparse(records, lowest, spread)
        }
    }

    fn dense(records: &Records, lowest: u64, spread: u64) -> Result<Self, Error> {
        let (mut table, mut shadowed) = (zeros(spread as usize)?, Vec::new());
        in_strides(records.len(), &mut |range| {
            let table = table.as_mut_slice();
            // Where the ids span so little, their lower halves tell them apart.
            for (record, &id) in (range.start as u32..).zip(&records.low_ids[range]) {
                match table.get_mut(id.wrapping_sub(lowest as u32) as usize) {
                    Some(entry @ 0) if id != NO_ID as u32 || records.id(record) != NO_ID => *entry = record + 1,
                    _ => shadowed.push(record),
                }
            }
        });
        Ok(Self { lowest, table: Table::Dense(table), shadowed })
    }

    fn sparse(records: &Records, lowest: u64, spread: u64) -> Result<Self, Error> {
        let mut sorted = Vec::new();
        sorted.try_reserve_exact(records.len())?;
        sorted.extend(0..records.len() as u32);
        sort_indices(&mut sorted, &|a, b| (records.id(a), a).cmp(&(records.id(b), b)));
        let (mut shadowed, mut previous) = (Vec::new(), NO_ID);
        sorted.retain(|&record| {
            let id = records.id(record);
            let first = std::mem::replace(&mut previous, id) != id && id != NO_ID;
            if !first {
                shadowed.push(record);
            }
            first
        });
        shadowed.sort_unstable();
        let shift = (spread / (sorted.len() as u64 / 2 + 1)).next_power_of_two().trailing_zeros();
        let mut starts = zeros((spread >> shift) as usize + 2)?;
        for &record in &sorted {
            starts[((records.id(record) - lowest) >> shift) as usize + 1] += 1;
        }
        for stretch in 1..starts.len() {
            starts[stretch] += starts[stretch - 1];
        }
        Ok(Self { lowest, table: Table::Sparse { sorted, starts, shift }, shadowed })
    }

    /// Turns ids as the scan has them into records, or `NO_RECORD`.
    #[inline(never)]
    pub fn translate(&self, references: &mut [u32], wide: &mut IntoIter<u64>, records: &Records) {
        if let (Table::Dense(table), Ok(lowest), 0) = (&self.table, u32::try_from(self.lowest), wide.len())
            && lowest.checked_add(table.len() as u32).is_some()
        {
            let table = table.as_slice();
            for id in references {
                *id = table.get(id.wrapping_sub(lowest) as usize).map_or(NO_RECORD, |entry| entry.wrapping_sub(1));
            }
            return;
        }
        for id in references {
            let whole = if *id == WIDE_REFERENCE { wide.next().unwrap_or(NO_ID) } else { u64::from(*id) };
            *id = self.record_of(whole, records).unwrap_or(NO_RECORD);
        }
    }

    #[inline(always)]
    pub fn record_of(&self, id: u64, records: &Records) -> Option<u32> {
        let distance = id.checked_sub(self.lowest)?;
        match &self.table {
            Table::Dense(table) => table.get(usize::try_from(distance).ok()?)?.checked_sub(1),
            Table::Sparse { sorted, starts, shift } => {
                let &[start, end] = starts.get(usize::try_from(distance >> shift).ok()?..)?.first_chunk()?;
                search(&sorted[start as usize..end as usize], id, records)
            }
        }
    }
}

/// The least and the greatest id, not counting `NO_ID`.
fn id_range(records: &Records) -> Option<(u64, u64)> {
    let (mut lowest, mut highest) = (NO_ID, 0);
    in_strides(records.len(), &mut |range| {
        let (low, high) = records.id_bounds(range);
        (lowest, highest) = (lowest.min(low), highest.max(high));
    });
    (lowest != NO_ID).then_some((lowest, highest))
}

#[inline(never)]
fn search(sorted: &[u32], id: u64, records: &Records) -> Option<u32> {
    sorted.binary_search_by_key(&id, |&record| records.id(record)).ok().map(|found| sorted[found])
}
