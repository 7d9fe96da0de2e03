//! A first, quick count over the file. It sizes the index, finds non-ASCII text, and turns offsets into lines.

use super::lanes::{Lanes, Native, count};
use crate::input::{Charset, UTF8_MARK};
use std::ops::Range;

/// The most that `Lanes::tally` can count without its byte counters overflowing.
const BLOCK: usize = 4032;
/// Signs are counted in one block of so many. A prime, so that no regular file's pattern keeps in step with it.
const SAMPLED_BLOCKS: usize = 17;
/// Columns are counted in characters up to here, and in bytes beyond, where decoding would take too long.
const DECODED_COLUMNS: usize = 4096;

#[derive(Debug, Default, PartialEq)]
pub(crate) struct Census {
    /// For each block, the line ends before it.
    lines_before: Vec<u32>,
    blocks_beyond_ascii: Vec<u32>,
    line_ends: u32,
    /// Estimates, which are meant to be a little too high.
    pub equals: usize,
    pub hashes: usize,
}

impl Census {
    /// With room for a file of `length`, to be counted as it comes.
    #[cfg(target_arch = "wasm32")]
    pub fn expecting(length: usize) -> Self {
        let room = || Vec::with_capacity(length / BLOCK + 1);
        Self { lines_before: room(), blocks_beyond_ascii: room(), ..Self::default() }
    }

    /// Counts on in a file's beginning, whose newest bytes are still in the processor's cache. It takes no more memory,
    /// which could stand in the way of the growing file.
    #[cfg(target_arch = "wasm32")]
    pub fn count_on(&mut self, beginning: &[u8]) {
        // The byte after a block tells whether its last CR ends a line.
        let whole_blocks = beginning.len().saturating_sub(1) / BLOCK;
        self.count_until::<Native>(beginning, whole_blocks.min(self.lines_before.capacity()));
    }

    /// Counts what is left of the whole file.
    pub fn completed<L: Lanes>(mut self, bytes: &[u8]) -> Self {
        let blocks = bytes.len() / BLOCK + 1;
        self.lines_before.reserve_exact(blocks - self.lines_before.len());
        self.count_until::<L>(bytes, blocks);
        self
    }

    #[inline(never)]
    fn count_until<L: Lanes>(&mut self, bytes: &[u8], blocks: usize) {
        for block in self.lines_before.len()..blocks {
            let start = block * BLOCK;
            let tally = L::tally(&bytes[start..], BLOCK.min(bytes.len() - start));
            self.lines_before.push(self.line_ends);
            self.line_ends += tally.line_ends;
            if block.is_multiple_of(SAMPLED_BLOCKS) {
                let sample = &bytes[start..bytes.len().min(start + BLOCK)];
                self.equals += count(sample, b'=') * (SAMPLED_BLOCKS + 2);
                self.hashes += count(sample, b'#') * (SAMPLED_BLOCKS + 2);
            }
            if tally.beyond_ascii {
                self.blocks_beyond_ascii.push(block as u32);
            }
        }
    }

    pub fn regions_beyond_ascii(&self, file_length: usize) -> impl Iterator<Item = Range<usize>> {
        let starts = self.blocks_beyond_ascii.iter().map(|&block| block as usize * BLOCK);
        starts.map(move |start| start..file_length.min(start + BLOCK))
    }

    pub fn is_all_ascii(&self) -> bool {
        self.blocks_beyond_ascii.is_empty()
    }

    pub fn line_count(&self, bytes: &[u8]) -> u32 {
        self.line_ends + u32::from(!matches!(bytes.last(), Some(b'\n' | b'\r')))
    }

    /// The line, from 1, that holds `offset`.
    pub fn line(&self, bytes: &[u8], offset: usize) -> u32 {
        let offset = offset.min(bytes.len());
        let start = offset / BLOCK * BLOCK;
        let whole = (offset - start) / 64 * 64;
        let count = |from: usize, length: usize| Native::tally(&bytes[from..], length).line_ends;
        1 + self.lines_before[offset / BLOCK] + count(start, whole) + count(start + whole, offset - start - whole)
    }

    /// The offset at which a line begins, or the file's length if there is no such line.
    pub fn line_start(&self, bytes: &[u8], line: u32) -> usize {
        if line <= 1 {
            return if bytes.starts_with(UTF8_MARK) { UTF8_MARK.len() } else { 0 };
        }
        let block = self.lines_before.partition_point(|&before| before < line - 1) - 1;
        let start = block * BLOCK;
        let ends = memchr::memchr2_iter(b'\n', b'\r', &bytes[start..]).map(|at| start + at + 1);
        let mut ends = ends.filter(|&after| bytes[after - 1] == b'\n' || bytes.get(after) != Some(&b'\n'));
        ends.nth((line - 2 - self.lines_before[block]) as usize).unwrap_or(bytes.len())
    }

    pub fn position(&self, bytes: &[u8], charset: &Charset, offset: usize) -> (u32, u32) {
        let line = self.line(bytes, offset);
        let before = bytes.get(self.line_start(bytes, line)..offset.min(bytes.len())).unwrap_or_default();
        let column =
            if before.len() <= DECODED_COLUMNS { charset.decode(before).chars().count() } else { before.len() };
        (line, column as u32 + 1)
    }

    /// The inverse of `position`.
    pub fn offset(&self, bytes: &[u8], charset: &Charset, line: u32, column: u32) -> usize {
        let (start, wanted) = (self.line_start(bytes, line), column.saturating_sub(1) as usize);
        let rest = &bytes[start..bytes.len().min(start.saturating_add(wanted.max(DECODED_COLUMNS)))];
        let text = &rest[..memchr::memchr2(b'\n', b'\r', rest).unwrap_or(rest.len())];
        let (mut low, mut high) = (wanted.min(text.len()), text.len());
        while low < high {
            let middle = (low + high) / 2;
            if charset.decode(&text[..middle]).chars().count() < wanted { low = middle + 1 } else { high = middle }
        }
        start + low
    }
}
