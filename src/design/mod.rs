//! Text to a typed, validated design, with errors that point at the line.

mod analyses;
mod common;
mod eccentric;
mod family;
mod fault;
mod formula;
mod helix;
mod involute;
mod keys;
mod lock;
mod moment;
mod noncircular;
mod part;
mod sets;
mod syntax;
mod table;
mod text;
mod unknown;

use std::path::Path;

pub(crate) use analyses::{Analyses, Drive, Load, Misalignment, Torque};
pub(crate) use common::Common;
pub(crate) use eccentric::Eccentric;
pub(crate) use family::{Gearing, Spec};
pub use family::{families, template};
pub(crate) use fault::{Fault, short, steps};
pub(crate) use helix::{Helix, Run};
pub(crate) use involute::{BasicRack, Cutting, GearKeys, Involute, Shift, TipRelief};
pub(crate) use keys::insert_dotted;
pub(crate) use lock::Lock;
pub(crate) use moment::{Cam, Crowned, Pin};
pub(crate) use noncircular::{Asymmetry, Law, MAX_LOBES, MAX_UNLIKE_TEETH, Noncircular};
pub(crate) use part::{Grip, Holes, PartKeys};
pub(crate) use sets::{CycloidalDrive, Planetary, Rack};
use syntax::Entry;

use crate::error::{DesignError, Error};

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
    file: String,
    entries: Vec<Entry>,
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
    /// [`Error::Design`] if the text is not TOML.
    pub fn parse(file: &str, text: &str) -> Result<Self, Error> {
        Ok(Self { file: file.to_owned(), entries: syntax::parse(file, text)? })
    }

    /// Sets a key from `KEY=VALUE`, replacing any earlier value. The key may be dotted
    /// (`wheel.bore=10`), and lists and words need no brackets or quotes (`teeth=20,40`).
    /// `teeth.1=50` sets one item of a list, counted from 0.
    ///
    /// # Errors
    /// [`Error::Design`] if `setting` is not of that form.
    pub fn set(&mut self, setting: &str) -> Result<&mut Self, Error> {
        for mut entry in syntax::parse_setting(setting)? {
            if let Some((list, Ok(index))) =
                entry.key.rsplit_once('.').map(|(list, index)| (list.to_owned(), index.parse::<usize>()))
            {
                let mut items = self.entry(&list).map_or(Vec::new(), |old| keys::items(&old.value).to_vec());
                // An index further on stays part of the key, which is then refused as unknown.
                if index <= items.len() {
                    items.splice(index..(index + 1).min(items.len()), [entry.value]);
                    (entry.key, entry.value) = (list, items.into());
                }
            }
            // A table and a plain value of one name replace each other.
            let nests = |outer: &str, inner: &str| {
                inner.strip_prefix(outer).is_some_and(|rest| rest.is_empty() || rest.starts_with('.'))
            };
            self.entries.retain(|old| !nests(&old.key, &entry.key) && !nests(&entry.key, &old.key));
            self.entries.push(entry);
        }
        Ok(self)
    }

    /// The file's name without its extension; for a design without a file, its family.
    pub fn name(&self) -> &str {
        let stem = Path::new(&self.file).file_stem().and_then(|stem| stem.to_str());
        let stem = stem.filter(|stem| stem.chars().any(|letter| letter != '.'));
        stem.or_else(|| Some(family::named(self.entry("family")?.value.as_str()?)?.name)).unwrap_or("design")
    }

    fn entry(&self, key: &str) -> Option<&Entry> {
        self.entries.iter().find(|entry| entry.key == key)
    }

    /// Points `fault` at the first of its keys that the user wrote.
    pub(crate) fn locate(&self, fault: Fault) -> DesignError {
        let entry = fault.keys.iter().find_map(|key| self.entry(key));
        let key = entry.map(|entry| &entry.key).or(fault.keys.first()).cloned();
        let place = match (entry, self.file.as_str()) {
            (Some(entry), file) => entry.place(file),
            (None, "") => format!("{} is not set", key.as_deref().unwrap_or_default()),
            (None, file) => format!("{file}  {} is not set", key.as_deref().unwrap_or_default()),
        };
        DesignError {
            key,
            line: entry.and_then(|entry| entry.line),
            ..DesignError::new(fault.message, place, fault.help)
        }
    }
}
