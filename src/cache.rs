//! Results that several threads may ask for.

use std::hash::Hash;
use std::sync::{Arc, Mutex, PoisonError};

use rustc_hash::FxHashMap;

pub struct Cache<K, V> {
    values: Mutex<FxHashMap<K, Arc<V>>>,
    capacity: usize,
}

impl<K, V> Default for Cache<K, V> {
    fn default() -> Self {
        Self::holding(usize::MAX)
    }
}

impl<K, V> Cache<K, V> {
    /// One that starts afresh whenever it has so many values.
    pub fn holding(capacity: usize) -> Self {
        Self { values: Mutex::default(), capacity }
    }
}

impl<K: Eq + Hash, V> Cache<K, V> {
    /// The value for `key`, which `make` gives if there is none yet.
    ///
    /// No lock is held while it is made, because that work may itself wait for other threads. Two
    /// threads may then both make it, and get equal values.
    pub fn get(&self, key: K, make: impl FnOnce() -> V) -> Arc<V> {
        let lock = || self.values.lock().unwrap_or_else(PoisonError::into_inner);
        let known = lock().get(&key).cloned();
        known.unwrap_or_else(|| {
            let value = Arc::new(make());
            let mut values = lock();
            if values.len() >= self.capacity {
                values.clear();
            }
            values.insert(key, value.clone());
            value
        })
    }
}
