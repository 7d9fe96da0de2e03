//! The caches sit behind locks so that an open file can be shared between threads.

use std::sync::{Mutex, MutexGuard, PoisonError};

/// A cache is still good after a panic elsewhere: entries go in whole.
#[inline]
pub(crate) fn lock<T>(cache: &Mutex<T>) -> MutexGuard<'_, T> {
    cache.lock().unwrap_or_else(PoisonError::into_inner)
}
