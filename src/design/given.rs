//! The values that the user wrote, apart from every default.

use serde_json::Value;

use super::value::{checked, items, literal};
use crate::key::{Absent, Key};

/// They have all been checked against their keys.
#[derive(Clone, Debug, Default)]
pub struct Given {
    /// Lengths are in mm.
    values: Vec<(Key, Value)>,
    /// The keys that were written as one number, without a unit.
    bare: Vec<Key>,
}

impl Given {
    pub(super) fn add(&mut self, key: Key, value: Value, is_bare: bool) {
        self.values.push((key, value));
        self.bare.extend(is_bare.then_some(key));
    }

    fn value(&self, key: Key) -> Option<&Value> {
        self.values.iter().find(|(own, _)| own.is(key)).map(|(_, value)| value)
    }

    pub fn number(&self, key: Key) -> Option<f64> {
        self.value(key)?.as_f64()
    }

    pub fn word(&self, key: Key) -> Option<&str> {
        self.value(key)?.as_str()
    }

    /// The items of a list, or a lone value as a list of one. A word among them is `None`.
    pub fn items(&self, key: Key) -> Vec<Option<f64>> {
        self.value(key).map_or(&[][..], items).iter().map(Value::as_f64).collect()
    }

    /// The keys that were written with other values than their defaults.
    pub fn changed_keys(&self) -> impl Iterator<Item = Key> {
        let is_default = |key: Key, value: &Value| match key.absent {
            Absent::Default(default) => checked(key, &literal(default)).as_ref() == Some(value),
            _ => false,
        };
        self.values.iter().filter(move |(key, value)| !is_default(*key, value)).map(|(key, _)| *key)
    }

    /// Every key that was written as one number without a unit, and its value.
    pub fn bare_numbers(&self) -> impl Iterator<Item = (Key, f64)> {
        self.bare.iter().filter_map(|&key| Some((key, self.number(key)?)))
    }
}
