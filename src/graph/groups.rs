//! Many lists of record numbers in two flat arrays.

use crate::error::Error;
use std::ops::Range;

pub(super) struct Groups {
    /// Where each list begins, and at the end where the last one ends.
    starts: Vec<u32>,
    members: Vec<u32>,
}

pub(super) fn zeros(length: usize) -> Result<Vec<u32>, Error> {
    // `vec!` zeroes a block at once, but cannot fail softly, so the memory is first tried for.
    Vec::<u32>::new().try_reserve_exact(length)?;
    Ok(vec![0; length])
}

/// Runs a long loop as many short calls. V8 swaps in optimized code only between calls, so a loop that runs once
/// would otherwise stay in its baseline form, at about half the speed.
#[inline(never)]
pub(crate) fn in_strides(length: usize, work: &mut dyn FnMut(Range<usize>)) {
    const STRIDE: usize = 2048;
    for start in (0..length).step_by(STRIDE) {
        std::hint::black_box(&mut *work)(start..length.min(start + STRIDE));
    }
}

impl Groups {
    /// Makes room for the lists. `sizes` has a zero before the first size; `push` then fills each list in turn.
    pub fn with_sizes(mut sizes: Vec<u32>) -> Result<Self, Error> {
        let mut total = 0;
        in_strides(sizes.len(), &mut |range| {
            total = sizes[range].iter_mut().fold(total, |start, size| start + std::mem::replace(size, start));
        });
        Ok(Self { starts: sizes, members: zeros(total as usize)? })
    }

    /// Until a list is full, the entry after its own is its cursor, which ends up as the next list's start.
    #[inline(always)]
    pub fn push(&mut self, key: u32, member: u32) {
        let cursor = &mut self.starts[key as usize + 1];
        self.members[*cursor as usize] = member;
        *cursor += 1;
    }

    /// Groups the record numbers by `keys`, leaving out the ascending `excluded`.
    pub fn by_key(key_count: usize, keys: &[u32], excluded: &[u32]) -> Result<Self, Error> {
        let mut sizes = zeros(key_count + 1)?;
        in_strides(keys.len(), &mut |range| keys[range].iter().for_each(|&key| sizes[key as usize + 1] += 1));
        for &record in excluded {
            sizes[keys[record as usize] as usize + 1] -= 1;
        }
        let mut groups = Self::with_sizes(sizes)?;
        in_strides(keys.len(), &mut |range| {
            for record in
                range.filter(|&record| excluded.is_empty() || excluded.binary_search(&(record as u32)).is_err())
            {
                groups.push(keys[record], record as u32);
            }
        });
        Ok(groups)
    }

    #[inline(always)]
    pub fn get(&self, key: u32) -> &[u32] {
        &self.members[self.starts[key as usize] as usize..self.starts[key as usize + 1] as usize]
    }
}
