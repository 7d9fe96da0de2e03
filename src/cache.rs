//! Keeps the last results of each costly question, so that paging through one costs nothing more.

use crate::sync::lock;
use std::any::Any;
use std::sync::{Arc, Mutex};

/// A page shows a few lists at once.
const KEPT_OF_A_TYPE: usize = 4;

/// The types of a key and its value tell the questions apart, so each topic can keep its own here. Latest first.
#[derive(Default)]
pub(crate) struct Cache(Mutex<Vec<Arc<dyn Any + Send + Sync>>>);

pub(crate) struct Kept<K, V> {
    key: K,
    value: V,
}

impl<K, V> std::ops::Deref for Kept<K, V> {
    type Target = V;

    fn deref(&self) -> &V {
        &self.value
    }
}

pub(crate) trait Key: Any + Send + Sync + PartialEq + Clone {}
impl<K: Any + Send + Sync + PartialEq + Clone> Key for K {}

impl Cache {
    fn find<K: Key, V: Any + Send + Sync>(&self, key: &K) -> Option<Arc<Kept<K, V>>> {
        let mut entries = lock(&self.0);
        let found = entries.iter().position(|it| it.downcast_ref::<Kept<K, V>>().is_some_and(|it| it.key == *key))?;
        (0..found).rev().for_each(|at| entries.swap(at, at + 1));
        entries[0].clone().downcast().ok()
    }

    fn keep<K: Key, V: Any + Send + Sync>(&self, key: &K, value: V) -> Arc<Kept<K, V>> {
        let (kept, mut entries, mut count) = (Arc::new(Kept { key: key.clone(), value }), lock(&self.0), 0);
        entries.insert(0, kept.clone());
        entries.retain(|entry| {
            !entry.is::<Kept<K, V>>() || {
                count += 1;
                count <= KEPT_OF_A_TYPE
            }
        });
        kept
    }

    pub fn get<K: Key, V: Any + Send + Sync>(&self, key: &K, compute: impl FnOnce() -> V) -> Arc<Kept<K, V>> {
        self.find(key).unwrap_or_else(|| self.keep(key, compute()))
    }

    /// The same for work that is done in steps.
    pub async fn get_in_steps<K: Key, V: Any + Send + Sync>(
        &self,
        key: &K,
        work: impl Future<Output = V>,
    ) -> Arc<Kept<K, V>> {
        match self.find(key) {
            Some(found) => found,
            None => self.keep(key, work.await),
        }
    }
}
