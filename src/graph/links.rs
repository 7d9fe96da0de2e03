//! Turns the ids that records refer to into record numbers, and builds the way back.

use super::groups::{Groups, in_strides, zeros};
use super::ids::Ids;
use crate::error::Error;
use crate::part21::{Records, WIDE_REFERENCE};

/// Up to this many references, looking for a repeat one by one beats sorting.
const FEW: usize = 24;

/// Afterwards `records.references` holds each record's distinct, existing targets. A shadowed record has none.
#[inline(never)]
pub(super) fn link(records: &mut Records, ids: &Ids) -> Result<Groups, Error> {
    let mut references = std::mem::take(&mut records.references);
    let mut wide = std::mem::take(&mut records.wide_references).into_iter();
    let mut shadowed = ids.shadowed.as_slice();
    let mut sizes = zeros(records.len() + 1)?;
    let mut cursors = (0, 0);
    in_strides(records.len(), &mut |range| {
        let (mut read, mut written) = cursors;
        let references = references.as_mut_slice();
        for record in range {
            let (first, end) = (written, records.places[record].references_end as usize);
            let few = end - read <= FEW;
            let is_shadowed = shadowed.first() == Some(&(record as u32));
            for index in read..end {
                let id = references[index];
                let id = if id == WIDE_REFERENCE { wide.next().unwrap_or(u64::MAX) } else { u64::from(id) };
                let Some(target) = ids.record_of(id, records) else {
                    records.has_dangling = true;
                    continue;
                };
                if !(is_shadowed || few && holds(&references[first..written], target)) {
                    sizes[target as usize + 1] += u32::from(few);
                    references[written] = target;
                    written += 1;
                }
            }
            if is_shadowed {
                shadowed = &shadowed[1..];
            } else if !few {
                written = first + keep_distinct(&mut references[first..written]);
                for &target in &references[first..written] {
                    sizes[target as usize + 1] += 1;
                }
            }
            records.places[record].references_end = written as u32;
            read = end;
        }
        cursors = (read, written);
    });
    references.truncate(cursors.1);

    records.references = references;

    let mut referrers = Groups::with_sizes(sizes)?;
    in_strides(records.len(), &mut |range| {
        for record in range.start as u32..range.end as u32 {
            for &target in records.references_of(record) {
                referrers.push(target, record);
            }
        }
    });
    Ok(referrers)
}

/// `contains`, which is slower on so few.
#[inline(always)]
fn holds(mut targets: &[u32], wanted: u32) -> bool {
    while let [rest @ .., last] = targets {
        if *last == wanted {
            return true;
        }
        targets = rest;
    }
    false
}

/// Moves the distinct targets to the front, and counts them.
#[inline(never)]
fn keep_distinct(targets: &mut [u32]) -> usize {
    targets.sort_unstable();
    let mut kept = 0;
    for index in 0..targets.len() {
        if kept == 0 || targets[kept - 1] != targets[index] {
            targets[kept] = targets[index];
            kept += 1;
        }
    }
    kept
}
