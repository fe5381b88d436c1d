//! What a family has to tell the user beside its parts' figures.

use super::Figures;
use crate::key::Key;

#[derive(Clone, Debug, Default)]
pub struct Notes {
    pub warnings: Vec<Warning>,
    /// The values that the family chose for keys which the design leaves out.
    pub defaults: Vec<ChosenValue>,
    /// Further top-level tables of the report.
    pub tables: Figures,
}

impl Notes {
    pub fn warn(&mut self, kind: Concern, message: impl Into<String>) {
        self.warnings.push(Warning::new(kind, message));
    }

    /// Records the `value` with which the design was built for its `key`.
    pub fn set_default(&mut self, key: Key, value: impl Into<KeyValue>) {
        self.defaults.push(ChosenValue { key, value: value.into() });
    }
}

/// What a family chose for a key.
#[derive(Clone, Debug)]
pub struct ChosenValue {
    pub key: Key,
    pub value: KeyValue,
}

/// Something doubtful about a design that can be built.
#[derive(Clone, Debug, PartialEq)]
pub struct Warning {
    pub kind: Concern,
    /// For the user. Code goes by the kind.
    pub message: String,
}

impl Warning {
    pub fn new(kind: Concern, message: impl Into<String>) -> Self {
        Self { kind, message: message.into() }
    }
}

/// What a warning is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Concern {
    Undercut,
    ThinTip,
    ShortenedTip,
    ContactRatio,
    /// Little or no material joins the teeth to the shaft.
    ThinRim,
    Clearance,
    PressureAngle,
    /// A measurement cannot be taken in the shop.
    Inspection,
    /// The law of motion that was built is not quite the one that was given.
    ChangedLaw,
    /// An analysis was run outside what its model covers.
    Approximation,
}

/// The value of a design's key, in that key's own unit.
#[derive(Clone, Debug)]
pub enum KeyValue {
    Number(f64),
    Count(usize),
    List(Vec<KeyValue>),
}

impl From<f64> for KeyValue {
    fn from(number: f64) -> Self {
        Self::Number(number)
    }
}

impl From<usize> for KeyValue {
    fn from(count: usize) -> Self {
        Self::Count(count)
    }
}

impl<T: Copy + Into<Self>> From<&[T]> for KeyValue {
    fn from(items: &[T]) -> Self {
        Self::List(items.iter().map(|&item| item.into()).collect())
    }
}
