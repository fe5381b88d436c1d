//! Typed access to a design's keys.
//!
//! A family's reader asks for every key that it knows, and never stops early: a bad value is
//! noted and a stand-in returned. What was asked for is then the list of valid keys, so that a
//! misspelt key is reported ahead of the missing key that it causes.

use std::ops::RangeInclusive;
use std::path::{Path, PathBuf};

use serde_json::{Map, Value};

use super::syntax::standard;
use super::{Design, Fault};

/// A key that holds a number.
#[derive(Clone)]
pub struct Number<'a> {
    pub key: &'a str,
    pub range: RangeInclusive<f64>,
    /// With a leading space, or empty.
    pub unit: &'static str,
    /// A value that usually works.
    pub example: f64,
}

impl<'a> Number<'a> {
    /// A length in mm.
    pub const fn length(key: &'a str, range: RangeInclusive<f64>, example: f64) -> Self {
        Self { key, range, unit: " mm", example }
    }

    /// An angle in degrees.
    pub const fn angle(key: &'a str, range: RangeInclusive<f64>, example: f64) -> Self {
        Self { key, range, unit: " degrees", example }
    }

    /// A number in this `unit`.
    pub const fn of(unit: &'static str, key: &'a str, range: RangeInclusive<f64>, example: f64) -> Self {
        Self { key, range, unit, example }
    }

    /// A number without a unit.
    pub const fn plain(key: &'a str, range: RangeInclusive<f64>, example: f64) -> Self {
        Self { key, range, unit: "", example }
    }

    fn help(&self) -> String {
        let Self { key, range, unit, example } = self;
        format!("give a number from {} to {}{unit}, such as `{key} = {example}`", range.start(), range.end())
    }
}

/// One pass over a design.
pub struct Keys<'a> {
    design: &'a Design,
    /// Every key that was asked for.
    pub asked: Vec<String>,
    /// The design with its defaults filled in.
    pub filled: Map<String, Value>,
    /// The first bad value.
    pub fault: Option<Fault>,
}

impl<'a> Keys<'a> {
    pub fn new(design: &'a Design) -> Self {
        Self { design, asked: Vec::new(), filled: Map::new(), fault: None }
    }

    /// Notes `fault`, unless an earlier one stands.
    pub fn refuse(&mut self, fault: Fault) {
        self.fault.get_or_insert(fault);
    }

    /// Records the value in force for `key`.
    pub fn fill(&mut self, key: &str, value: impl Into<Value>) {
        insert_dotted(&mut self.filled, key, value.into());
    }

    /// The value of `key` as `convert` understands it, or `None` if it is absent or bad.
    pub fn parse<T>(&mut self, key: &str, help: &str, convert: impl FnOnce(&Value) -> Option<T>) -> Option<T> {
        self.asked.push(key.to_owned());
        let value = &self.design.entry(key)?.value;
        let converted = convert(value);
        match converted {
            Some(_) => self.fill(key, value.clone()),
            None => self.refuse(Fault::new(&[key], format!("`{key}` cannot have this value"), help)),
        }
        converted
    }

    /// Whether the user wrote `key`.
    pub fn has(&self, key: &str) -> bool {
        self.design.entry(key).is_some()
    }

    /// Refuses `key`, which the family knows but this design would ignore.
    pub fn forbid(&mut self, key: &str, help: &str) {
        self.asked.push(key.to_owned());
        if self.has(key) {
            self.refuse(Fault::new(&[key], format!("`{key}` has no use in this design"), help));
        }
    }

    /// Reads the table `name`, if the user wrote one. Its keys are valid either way.
    pub fn table<T>(&mut self, name: &str, read: impl FnOnce(&mut Self) -> T) -> Option<T> {
        if self
            .design
            .entries
            .iter()
            .any(|entry| entry.key.strip_prefix(name).is_some_and(|rest| rest.starts_with('.')))
        {
            return Some(read(self));
        }
        let mut dry = Self::new(self.design);
        read(&mut dry);
        self.asked.append(&mut dry.asked);
        None
    }

    /// Where the file `name`, the value of `key`, lies: beside the design file, unless a setting gave it.
    pub fn path(&self, key: &str, name: &str) -> PathBuf {
        let beside = Path::new(&self.design.file).parent().unwrap_or(Path::new("")).join(name);
        let is_setting = self.design.entry(key).is_some_and(|entry| entry.line.is_none());
        if is_setting && (Path::new(name).exists() || !beside.exists()) { name.into() } else { beside }
    }

    /// One whole number in `range`.
    pub fn count(&mut self, key: &str, range: RangeInclusive<usize>, example: usize) -> Option<usize> {
        let help =
            format!("give a whole number from {} to {}, such as `{key} = {example}`", range.start(), range.end());
        Some(self.counts(key, range, 1..=1, &help)?[0])
    }

    pub fn required_count(&mut self, key: &str, range: RangeInclusive<usize>, example: usize) -> usize {
        self.require(key, &format!("give a whole number, such as `{key} = {example}`"));
        self.count(key, range, example).unwrap_or(example)
    }

    /// A required list of two lengths. Their signs do not count.
    pub fn two_lengths(&mut self, key: &str, example: [f64; 2]) -> [f64; 2] {
        let help = format!("give two numbers from 0.01 to 10000 mm, such as `{key} = {example:?}`");
        self.require(key, &help);
        let length = |value: &Value| value.as_f64().map(f64::abs).filter(|length| (0.01..=1e4).contains(length));
        let both = |value: &Value| items(value).iter().map(length).collect::<Option<Vec<_>>>()?.try_into().ok();
        self.parse(key, &help, both).unwrap_or(example)
    }

    /// Notes that `key` is missing, if it is.
    pub fn require(&mut self, key: &str, help: &str) {
        if !self.has(key) {
            self.refuse(Fault::new(&[key], format!("the design needs `{key}`"), help));
        }
    }

    pub fn optional(&mut self, number: &Number) -> Option<f64> {
        let convert = |value: &Value| value.as_f64().filter(|value| number.range.contains(value));
        let value = self.parse(number.key, &number.help(), convert)?;
        self.fill(number.key, value);
        Some(value)
    }

    pub fn required(&mut self, number: &Number) -> f64 {
        self.require(number.key, &number.help());
        self.optional(number).unwrap_or(number.example)
    }

    pub fn or(&mut self, number: &Number, default: f64) -> f64 {
        let value = self.optional(number).unwrap_or(default);
        self.fill(number.key, value);
        value
    }

    /// A length that is 0 by default, and otherwise large enough to make a face of.
    pub fn zero_or(&mut self, number: &Number) -> f64 {
        let help = format!("{}, or 0 for none", number.help());
        let convert = |value: &Value| value.as_f64().filter(|value| *value == 0.0 || number.range.contains(value));
        let value = self.parse(number.key, &help, convert).unwrap_or(0.0).abs();
        self.fill(number.key, value);
        value
    }

    /// A switch that is off by default.
    pub fn flag(&mut self, key: &str) -> bool {
        let value = self.parse(key, &format!("write `{key} = true` or `{key} = false`"), Value::as_bool);
        self.fill(key, value.unwrap_or(false));
        value.unwrap_or(false)
    }

    /// One of several words; the first is the default.
    pub fn choice<T: Copy>(&mut self, key: &str, options: &[(&str, T)]) -> T {
        let words: Vec<_> = options.iter().map(|(word, _)| format!("\"{word}\"")).collect();
        let help = format!("choose from {}, such as `{key} = {}`", words.join(", "), words[0]);
        let find = |value: &Value| {
            let given = standard(value.as_str()?);
            options.iter().find(|(word, _)| standard(word) == given)
        };
        let (word, value) = *self.parse(key, &help, find).unwrap_or(&options[0]);
        self.fill(key, word);
        value
    }

    /// Whole numbers in `range`, as many as `lengths` allows. One may stand without brackets.
    pub fn counts(
        &mut self,
        key: &str,
        range: RangeInclusive<usize>,
        lengths: RangeInclusive<usize>,
        help: &str,
    ) -> Option<Vec<usize>> {
        let count = |value: &Value| {
            let number = value.as_f64().filter(|number| number.fract() == 0.0 && *number >= 0.0)?;
            Some(number as usize).filter(|count| range.contains(count))
        };
        let all = |value: &Value| items(value).iter().map(count).collect::<Option<Vec<_>>>();
        let counts = self.parse(key, help, |value| all(value).filter(|counts| lengths.contains(&counts.len())))?;
        match counts[..] {
            [only] => self.fill(key, only),
            _ => self.fill(key, counts.clone()),
        }
        Some(counts)
    }
}

/// The items of a list, or a lone value as a list of one.
pub fn items(value: &Value) -> &[Value] {
    value.as_array().map_or(std::slice::from_ref(value), Vec::as_slice)
}

/// Sets a dotted key in nested tables.
pub fn insert_dotted(table: &mut Map<String, Value>, key: &str, value: Value) {
    match key.split_once('.') {
        None => drop(table.insert(key.to_owned(), value)),
        Some((outer, rest)) => {
            if let Some(inner) = table.entry(outer).or_insert_with(|| Map::new().into()).as_object_mut() {
                insert_dotted(inner, rest, value);
            }
        }
    }
}
