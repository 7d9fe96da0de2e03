//! A stable sort in short steps: runs are sorted as they fill up, and then merged.

use super::pace::Pace;
use crate::order::sort_indices;
use std::cmp::{Ordering, Reverse};
use std::collections::BinaryHeap;
use std::collections::binary_heap::PeekMut;
use std::ops::Range;

const RUN_ENTRIES: usize = 2048;

struct Entry {
    text: Range<u32>,
    number: f64,
    value: u32,
}

#[derive(Default)]
struct Run {
    texts: String,
    entries: Vec<Entry>,
    order: Vec<u32>,
}

/// An entry's text and number, and where it was put in.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Key<'r> {
    text: &'r str,
    number: i64,
    run: u32,
    index: u32,
}

impl Run {
    fn text(&self, entry: &Entry) -> &str {
        &self.texts[entry.text.start as usize..entry.text.end as usize]
    }

    fn key(&self, run: u32, index: u32) -> Key<'_> {
        let entry = &self.entries[index as usize];
        // As integers, these bits have the order of `f64::total_cmp`.
        let bits = entry.number.to_bits() as i64;
        Key { text: self.text(entry), number: bits ^ ((bits >> 63) as u64 >> 1) as i64, run, index }
    }

    fn compare(&self, a: u32, b: u32) -> Ordering {
        self.key(0, a).cmp(&self.key(0, b))
    }
}

#[derive(Default)]
pub(super) struct Sorter {
    sorted: Vec<Run>,
    filling: Run,
}

impl Sorter {
    /// Values are ordered by their texts, and then by their numbers.
    pub fn push(&mut self, text: &str, number: f64, value: u32) {
        let run = &mut self.filling;
        let repeated = run.entries.last().filter(|last| run.text(last) == text).map(|last| last.text.clone());
        let text = repeated.unwrap_or_else(|| {
            run.texts.push_str(text);
            (run.texts.len() - text.len()) as u32..run.texts.len() as u32
        });
        run.entries.push(Entry { text, number, value });
        if run.entries.len() == RUN_ENTRIES {
            self.end_run();
        }
    }

    fn end_run(&mut self) {
        let mut run = std::mem::take(&mut self.filling);
        let mut order: Vec<u32> = (0..run.entries.len() as u32).collect();
        sort_indices(&mut order, &|a, b| run.compare(a, b));
        run.texts.shrink_to_fit();
        self.sorted.push(Run { order, ..run });
    }

    pub async fn merge(mut self, pace: &Pace, share: Range<f64>) -> Vec<u32> {
        self.end_run();
        let runs = &self.sorted;
        let head = |run: u32, rank: usize| {
            let of_run = &runs[run as usize];
            Some(Reverse((of_run.key(run, *of_run.order.get(rank)?), rank)))
        };
        let mut heads: BinaryHeap<_> = (0..runs.len() as u32).filter_map(|run| head(run, 0)).collect();
        let count = runs.iter().map(|run| run.entries.len()).sum();
        let mut values = Vec::with_capacity(count);
        let take_least = &mut |_| {
            let Some(mut least) = heads.peek_mut() else { return };
            let Reverse((Key { run, index, .. }, rank)) = *least;
            values.push(runs[run as usize].entries[index as usize].value);
            match head(run, rank + 1) {
                Some(next) => *least = next,
                None => drop(PeekMut::pop(least)),
            }
        };
        pace.each(count, share, take_least).await;
        values
    }
}
