//! This module remembers results that many plans share, in a bounded amount of memory.

use std::hash::Hash;
use std::sync::{Arc, PoisonError, RwLock};

use rustc_hash::FxHashMap;

/// A memo holds up to some number of lists. When it is full, it starts afresh.
pub struct Memo<K, V> {
    known: RwLock<FxHashMap<K, Arc<[V]>>>,
    most: usize,
}

impl<K: Eq + Hash, V> Memo<K, V> {
    pub fn new(most: usize) -> Self {
        Self { known: RwLock::default(), most }
    }

    pub fn get(&self, key: K, work: impl FnOnce() -> Vec<V>) -> Arc<[V]> {
        let found = self.known.read().unwrap_or_else(PoisonError::into_inner).get(&key).cloned();
        found.unwrap_or_else(|| {
            let (list, mut known) =
                (Arc::from(work()), self.known.write().unwrap_or_else(PoisonError::into_inner));
            if known.len() >= self.most {
                known.clear();
            }
            known.entry(key).or_insert(list).clone()
        })
    }
}
