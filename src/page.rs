//! Lists that can be as long as the file are handed out a stretch at a time.

use serde::{Deserialize, Serialize};

/// A stretch of a list.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "internals", derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Page<T> {
    /// The length of the whole list.
    pub total: usize,
    /// The stretch that was asked for.
    pub items: Vec<T>,
}

/// Which stretch of a list is wanted.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
pub struct Window {
    /// How many entries to pass over.
    pub offset: usize,
    /// The most entries to return.
    pub limit: usize,
}

impl Window {
    /// The whole list.
    pub const ALL: Self = Self { offset: 0, limit: usize::MAX };

    pub(crate) fn range(self, total: usize) -> std::ops::Range<usize> {
        self.offset.min(total)..self.offset.saturating_add(self.limit).min(total)
    }

    pub(crate) fn of<E, T>(self, entries: &[E], show: impl FnMut(&E) -> T) -> Page<T> {
        Page { total: entries.len(), items: entries[self.range(entries.len())].iter().map(show).collect() }
    }
}
