//! Where the formats put their files.

use std::collections::BTreeMap;
use std::io::{self, Write};
use std::sync::{Mutex, PoisonError};

use crate::error::Error;

/// Writes the content of one file.
pub type Fill<'a> = &'a dyn Fn(&mut dyn Write) -> io::Result<()>;

/// A set of named files, to which several threads may add.
pub trait Output: Sync {
    /// Adds the file `name`, which `fill` writes.
    fn put_with(&self, name: &str, fill: Fill) -> Result<(), Error>;

    fn put(&self, name: &str, content: &[u8]) -> Result<(), Error> {
        self.put_with(name, &|file| file.write_all(content))
    }
}

/// Files that never reach the disk.
#[derive(Default)]
pub struct Memory(Mutex<BTreeMap<String, Vec<u8>>>);

impl Memory {
    /// In the order of their names.
    pub fn into_files(self) -> Vec<(String, Vec<u8>)> {
        self.0.into_inner().unwrap_or_else(PoisonError::into_inner).into_iter().collect()
    }
}

impl Output for Memory {
    fn put_with(&self, name: &str, fill: Fill) -> Result<(), Error> {
        let mut content = Vec::new();
        fill(&mut content).map_err(|source| Error::Write { path: name.into(), source })?;
        self.0.lock().unwrap_or_else(PoisonError::into_inner).insert(name.to_owned(), content);
        Ok(())
    }
}
