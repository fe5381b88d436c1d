//! A CSV table whose columns are known only at the end, so its rows wait in a file.

use std::fs::{self, File};
use std::io::{self, BufRead, BufReader, BufWriter, Seek, Write};
use std::path::Path;

use serde_json::{Map, Value};
use tempfile::TempDir;

/// Texts under the names of their columns, in the order in which they were added.
#[derive(Default)]
pub struct Row(Map<String, Value>);

impl Row {
    pub fn add(&mut self, column: impl Into<String>, text: impl Into<String>) {
        self.0.insert(column.into(), Value::String(text.into()));
    }

    fn text(&self, column: &str) -> &str {
        self.0.get(column).and_then(Value::as_str).unwrap_or_default()
    }

    fn columns(&self) -> impl Iterator<Item = &String> {
        self.0.keys()
    }
}

pub struct Table<'a> {
    folder: &'a Path,
    /// A blank row with every column so far.
    heading: Row,
    /// A line of JSON for each row.
    spool: BufWriter<File>,
}

impl<'a> Table<'a> {
    pub fn new(folder: &'a Path) -> io::Result<Self> {
        fs::create_dir_all(folder)?;
        Ok(Self { folder, heading: Row::default(), spool: BufWriter::new(tempfile::tempfile_in(folder)?) })
    }

    pub fn add(&mut self, row: Row) -> io::Result<()> {
        for column in row.columns() {
            self.heading.add(column, "");
        }
        writeln!(self.spool, "{}", Value::Object(row.0))
    }

    /// Puts the whole table into its folder at once, as `name`.
    pub fn save(self, name: &str) -> io::Result<()> {
        let mut spool = self.spool.into_inner()?;
        spool.rewind()?;
        let staging = TempDir::with_prefix_in(".gearwright-", self.folder)?;
        let staged = staging.path().join(name);
        let mut table = csv::Writer::from_path(&staged)?;
        table.write_record(self.heading.columns())?;
        for line in BufReader::new(spool).lines() {
            let row = Row(serde_json::from_str(&line?)?);
            table.write_record(self.heading.columns().map(|column| row.text(column)))?;
        }
        table.flush()?;
        drop(table);
        fs::rename(staged, self.folder.join(name))
    }
}
