//! Turns the ids that records refer to into record numbers, and builds the way back. Each step is a loop of its own,
//! short enough for V8 to keep in registers.

use super::groups::{Groups, in_strides, zeros};
use super::ids::{Ids, NO_RECORD};
use crate::error::Error;
use crate::part21::{Record, Records};

/// Up to this many references, looking for a repeat one by one beats sorting.
const FEW: usize = 24;

/// Afterwards `records.references` holds each record's distinct, existing targets. A shadowed record has none.
#[inline(never)]
pub(super) fn link(records: &mut Records, ids: &Ids) -> Result<Groups, Error> {
    let mut references = std::mem::take(&mut records.references);
    let mut wide = std::mem::take(&mut records.wide_references).into_iter();
    let mut sizes = zeros(records.len() + 1)?;
    in_strides(references.len(), &mut |range| {
        ids.translate(&mut references[range.clone()], &mut wide, records);
        count(&references[range], &mut sizes, 1);
    });
    records.has_dangling = sizes[0] > 0;

    let mut tidying = Tidying { references: &mut references, sizes: &mut sizes, ..Tidying::default() };
    in_strides(records.len(), &mut |range| {
        let mut next = range.start;
        while next < range.end {
            let shadowed = ids.shadowed[ids.shadowed.partition_point(|&record| (record as usize) < next)..].first();
            let shadowed = shadowed.map_or(usize::MAX, |&record| record as usize);
            next += tidying.pass_tidy(&mut records.places[next..range.end.min(shadowed)]);
            if next < range.end {
                tidying.tidy(&mut records.places[next], next == shadowed);
                next += 1;
            }
        }
    });
    let kept = tidying.read - tidying.dropped;
    references.truncate(kept);
    sizes[0] = 0;

    let (mut referrers, mut start) = (Groups::with_sizes(sizes)?, 0);
    in_strides(records.len(), &mut |range| {
        let (mut lists, references, mut at) = (referrers.filling(), references.as_slice(), start);
        for (record, place) in (range.start as u32..).zip(&records.places[range]) {
            while at < place.references_end as usize {
                lists.push(references[at], record);
                at += 1;
            }
        }
        start = at;
    });
    records.references = references;
    Ok(referrers)
}

/// Each record's size follows its number, so the first counts the ids that lead nowhere.
#[inline(never)]
fn count(targets: &[u32], sizes: &mut [u32], step: i32) {
    for &target in targets {
        let size = &mut sizes[target.wrapping_sub(NO_RECORD) as usize];
        *size = size.wrapping_add_signed(step);
    }
}

/// Drops the references that repeat another or lead nowhere, and moves the later ones up.
#[derive(Default)]
struct Tidying<'t> {
    references: &'t mut [u32],
    sizes: &'t mut [u32],
    read: usize,
    dropped: usize,
}

impl Tidying<'_> {
    /// Passes the records that surely have nothing to drop, and counts them.
    #[inline(never)]
    fn pass_tidy(&mut self, places: &mut [Record]) -> usize {
        let (references, dropped, mut at) = (&*self.references, self.dropped as u32, self.read);
        let bit = |target: u32| 1_u64 << (target % 64);
        let mut passed = 0;
        for place in places {
            let end = place.references_end as usize;
            if end != at {
                let Some(targets) = references.get(at..end).filter(|targets| targets.len() <= FEW) else { break };
                let (bits, greatest) =
                    targets.iter().fold((0, 0), |(bits, greatest), &target| (bits | bit(target), target.max(greatest)));
                if bits.count_ones() as usize != targets.len() || greatest == NO_RECORD {
                    break;
                }
                at = end;
            }
            place.references_end -= dropped;
            passed += 1;
        }
        if self.dropped > 0 {
            self.references.copy_within(self.read..at, self.read - self.dropped);
        }
        self.read = at;
        passed
    }

    /// A long list is left in the order of its records.
    #[inline(never)]
    fn tidy(&mut self, place: &mut Record, is_shadowed: bool) {
        let (first, end) = (self.read - self.dropped, place.references_end as usize);
        let (is_long, mut written) = (end - self.read > FEW, first);
        if is_long {
            self.references[self.read..end].sort_unstable();
        }
        for index in self.read..end {
            let target = self.references[index];
            let earlier = if is_long { written.saturating_sub(1).max(first) } else { first };
            if is_shadowed || target == NO_RECORD || self.references[earlier..written].contains(&target) {
                count(&[target], self.sizes, -1);
            } else {
                self.references[written] = target;
                written += 1;
            }
        }
        (self.read, self.dropped, place.references_end) = (end, end - written, written as u32);
    }
}
