//! Many lists of record numbers in two flat arrays.

use crate::error::Error;
use std::ops::Range;

pub(super) struct Groups {
    /// Where each list begins, and at the end where the last one ends.
    starts: Vec<u32>,
    members: Vec<u32>,
}

/// Until a list is full, the start after its own is its cursor, which ends up as the next list's start.
pub(super) struct Filling<'g> {
    cursors: &'g mut [u32],
    members: &'g mut [u32],
}

impl Filling<'_> {
    #[inline(always)]
    pub fn push(&mut self, key: u32, member: u32) {
        let cursor = &mut self.cursors[key as usize];
        let place = std::mem::replace(cursor, *cursor + 1);
        self.members[place as usize] = member;
    }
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
    /// Makes room for the lists. `sizes` has a zero before the first size; `filling` then fills each list in turn.
    pub fn with_sizes(mut sizes: Vec<u32>) -> Result<Self, Error> {
        let mut total = 0;
        in_strides(sizes.len(), &mut |range| {
            total = sizes[range].iter_mut().fold(total, |start, size| start + std::mem::replace(size, start));
        });
        Ok(Self { starts: sizes, members: zeros(total as usize)? })
    }

    #[inline(always)]
    pub fn filling(&mut self) -> Filling<'_> {
        Filling { cursors: &mut self.starts[1..], members: &mut self.members }
    }

    /// Groups the record numbers by `keys`, leaving out the ascending `excluded`.
    pub fn by_key(key_count: usize, keys: &[u32], excluded: &[u32]) -> Result<Self, Error> {
        let mut sizes = zeros(key_count + 1)?;
        in_strides(keys.len(), &mut |range| {
            let sizes = &mut sizes[1..];
            keys[range].iter().for_each(|&key| sizes[key as usize] += 1);
        });
        for &record in excluded {
            sizes[keys[record as usize] as usize + 1] -= 1;
        }
        let mut groups = Self::with_sizes(sizes)?;
        let mut start = 0;
        for end in excluded.iter().map(|&record| record as usize).chain([keys.len()]) {
            in_strides(end - start, &mut |range| {
                let (mut lists, first) = (groups.filling(), start + range.start);
                (first as u32..)
                    .zip(&keys[first..start + range.end])
                    .for_each(|(record, &key)| lists.push(key, record));
            });
            start = end + 1;
        }
        Ok(groups)
    }

    #[inline(always)]
    pub fn get(&self, key: u32) -> &[u32] {
        &self.members[self.starts[key as usize] as usize..self.starts[key as usize + 1] as usize]
    }
}
