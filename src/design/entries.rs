//! A design as the user wrote it.

use std::path::Path;

use super::syntax::{self, Entry, is_inside, standard};
use super::{text, value};
use crate::error::{DesignError, Error};
use crate::fault::Fault;
use crate::key::{AUTO, Key};

/// The keys of a design, as written in a TOML file or set one by one.
///
/// Only the syntax is checked here. [`Model::build`](crate::Model::build) checks the meaning.
///
/// ```
/// let mut design = gearwright::Design::parse("pair.toml", "family = 'involute'\nmodule = 2")?;
/// design.set("teeth=20,40")?.set("width=10")?.set("wheel.bore=12")?;
/// assert_eq!(design.name(), "pair");
/// # Ok::<(), gearwright::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Design {
    /// The file as the user named it; empty for a design made of settings alone.
    pub(super) file: String,
    pub(super) entries: Vec<Entry>,
}

impl Design {
    /// A design with no keys yet.
    pub fn new() -> Self {
        Self::default()
    }

    /// Reads a design file in UTF-8, UTF-16 or a legacy code page.
    ///
    /// # Errors
    /// [`Error::Design`] if the file cannot be read or is not TOML.
    pub fn read(path: impl AsRef<Path>) -> Result<Self, Error> {
        let file = path.as_ref().display().to_string();
        let text = text::read(path.as_ref()).map_err(|reason| {
            let help = format!("{reason}; `gearwright new involute` prints a design to start from");
            DesignError::new("the design file cannot be read", &file, help)
        })?;
        Self::parse(&file, &text)
    }

    /// Parses TOML text. `file` gives the design its name and appears in error messages.
    ///
    /// # Errors
    /// [`Error::Design`] if the text is not TOML, or has thousands of keys.
    pub fn parse(file: &str, text: &str) -> Result<Self, Error> {
        Ok(Self { file: file.to_owned(), entries: syntax::parse(file, text)? })
    }

    /// Sets a key from `KEY=VALUE`, replacing any earlier value. The key may be dotted
    /// (`wheel.bore=10`), and lists and words need no brackets or quotes (`teeth=20,40`).
    /// `teeth.1=50` sets one item of a list, counted from 0.
    ///
    /// # Errors
    /// [`Error::Design`] if `setting` is not of that form, or the design would have thousands of keys.
    pub fn set(&mut self, setting: &str) -> Result<&mut Self, Error> {
        let entries = syntax::parse_setting(setting)?;
        if self.entries.len() + entries.len() > syntax::MAX_KEYS {
            return Err(syntax::too_many_keys(&format!("--set {}", syntax::excerpt(setting))));
        }
        for entry in entries {
            let entry = self.with_whole_list(entry);
            // A table and a plain value of one name replace each other.
            let clashes = |old: &str| old == entry.key || is_inside(old, &entry.key) || is_inside(&entry.key, old);
            self.entries.retain(|old| !clashes(&old.key));
            self.entries.push(entry);
        }
        Ok(self)
    }

    /// Turns an entry for one item of a list, such as `teeth.1`, into one for the list.
    fn with_whole_list(&self, mut entry: Entry) -> Entry {
        let Some((list, index)) = entry.key.rsplit_once('.') else { return entry };
        let mut items = self.entry(list).map_or(Vec::new(), |old| value::items(&old.value).to_vec());
        match index.parse::<usize>() {
            Ok(index) if index < items.len() => items[index] = entry.value,
            Ok(index) if index == items.len() => items.push(entry.value),
            // An index further on stays part of the key, which is then refused as unknown.
            _ => return entry,
        }
        entry.key = list.to_owned();
        entry.value = items.into();
        entry
    }

    pub(super) fn entry(&self, key: &str) -> Option<&Entry> {
        self.entries.iter().find(|entry| entry.key == key)
    }

    /// Each dotted key, and what is written for it.
    pub(crate) fn values(&self) -> impl Iterator<Item = (&str, &serde_json::Value)> {
        self.entries.iter().map(|entry| (entry.key.as_str(), &entry.value))
    }

    /// Whether it has the key of this dotted `name`.
    pub(crate) fn has(&self, name: &str) -> bool {
        self.entry(name).is_some()
    }

    /// Whether it gives `key` a value, and does not leave that to be solved.
    pub(crate) fn settles(&self, key: Key) -> bool {
        self.entry(&key.to_string()).is_some_and(|entry| entry.value.as_str().is_none_or(|word| standard(word) != AUTO))
    }

    /// Its choice for `key`, if that is one of the key's words.
    pub(crate) fn word(&self, key: Key) -> Option<String> {
        Some(value::checked(key, &self.entry(&key.to_string())?.value)?.as_str()?.to_owned())
    }

    /// The items of its list `key`. What is no whole number counts as 0.
    pub(crate) fn counts(&self, key: Key) -> Vec<usize> {
        let items = self.entry(&key.to_string()).map_or(&[][..], |entry| value::items(&entry.value));
        items.iter().map(|item| item.as_u64().unwrap_or(0) as usize).collect()
    }

    /// The same with the keys of `other` in the place of its own, but for those that it `keeps`.
    pub(crate) fn with_entries_of(mut self, other: &Self, keeps: &[&str]) -> Self {
        for entry in other.entries.iter().filter(|entry| !keeps.contains(&entry.key.as_str())) {
            self.entries.retain(|old| old.key != entry.key);
            self.entries.push(entry.clone());
        }
        self
    }

    /// Points `fault` at the first of its keys that the user wrote.
    pub(crate) fn locate(&self, fault: Fault) -> DesignError {
        if let Some(entry) = fault.keys.iter().find_map(|key| self.entry(key)) {
            return entry.error(&self.file, fault.message, fault.help);
        }
        let key = fault.keys.into_iter().next();
        let unset = format!("{} is not set", key.as_deref().unwrap_or_default());
        let place = if self.file.is_empty() { unset } else { format!("{}  {unset}", self.file) };
        DesignError { key, ..DesignError::new(fault.message, place, fault.help) }
    }
}
