//! Many designs at once: in parallel, in flat memory, with one row of a table for each.

use std::io::{self, BufRead, BufReader, BufWriter, Seek, Write};
use std::path::{Path, PathBuf};

use gearwright::{Design, Error, ExportOptions, Model};
use indicatif::ProgressBar;
use rayon::prelude::*;
use serde_json::{Map, Value};

use super::console::Console;

/// The designs that are in work, or wait to be written, at one time.
const CHUNK: usize = 256;

type Row = Map<String, Value>;

/// One design of a batch.
pub struct Task {
    /// Of its row and of its folder.
    pub name: String,
    /// The keys that set it apart, each with its value.
    pub varied: Vec<(String, String)>,
    pub design: Result<Design, Error>,
}

pub struct Batch<'a> {
    pub folder: &'a Path,
    /// The name of the table in the folder.
    pub table: String,
    /// `None` for figures alone.
    pub options: Option<&'a ExportOptions>,
}

impl Batch<'_> {
    /// Runs the `task` of each of `indices`, and tells `each` what came of it, in order. Gives the number that were built.
    pub fn run(
        &self,
        indices: impl ExactSizeIterator<Item = usize>,
        task: impl Fn(usize) -> Task + Sync,
        console: &mut Console,
        mut each: impl FnMut(&mut Console, &str, Result<Vec<String>, Error>),
    ) -> usize {
        let (total, path) = (indices.len(), self.folder.join(&self.table));
        let (progress, mut indices, mut built) = (ProgressBar::new(total as u64), indices.peekable(), 0);
        let written = (|| {
            // The columns are known only at the end, so the rows wait in a file.
            std::fs::create_dir_all(self.folder)?;
            let (mut spool, mut columns) = (BufWriter::new(tempfile::tempfile_in(self.folder)?), Row::new());
            while indices.peek().is_some() {
                let chunk: Vec<_> = indices.by_ref().take(CHUNK).collect();
                let done = chunk
                    .into_par_iter()
                    .with_max_len(1)
                    .map(|index| self.one(task(index)))
                    .inspect(|_| progress.inc(1));
                for (name, row, outcome) in done.collect::<Vec<_>>() {
                    columns.extend(row.keys().map(|key| (key.clone(), Value::Null)));
                    writeln!(spool, "{}", Value::from(row))?;
                    built += usize::from(outcome.is_ok());
                    progress.suspend(|| each(console, &name, outcome));
                }
            }
            write_table(spool.into_inner()?, &columns, &path)
        })();
        progress.finish_and_clear();
        match written {
            Ok(()) => console.result(&format!("{built} of {total} designs were built; see {}\n", path.display())),
            Err(error) => console.fail(1, &format!("cannot write {}: {error}", path.display())),
        }
        built
    }

    /// The task's name, its row, and its warnings or its error.
    fn one(&self, Task { name, varied, design }: Task) -> (String, Row, Result<Vec<String>, Error>) {
        let folder: PathBuf = self.folder.join(&name);
        let model = design.and_then(|design| Model::build(&design));
        let model = model
            .and_then(|model| self.options.map(|options| model.export(folder, options)).transpose().map(|_| model));
        let warnings =
            model.as_ref().map_or(Vec::new(), |model| model.report().warnings().map(str::to_owned).collect());
        let (status, key, reason) = match &model {
            Ok(_) => ("ok", String::new(), String::new()),
            Err(Error::Design(error)) => {
                ("refused", error.key.clone().unwrap_or_default(), format!("{}: {}", error.message, error.help))
            }
            Err(error) => ("failed", String::new(), error.to_string()),
        };
        let fixed =
            [("status", status.to_owned()), ("key", key), ("reason", reason), ("warnings", warnings.join(" | "))];
        let cells = [("design".to_owned(), name.clone())]
            .into_iter()
            .chain(varied)
            .chain(fixed.map(|(column, text)| (column.to_owned(), text)));
        let mut row: Row = cells.map(|(column, text)| (column, text.into())).collect();
        if let Ok(model) = &model {
            row.extend(model.report().figures().map(|figure| (figure.path, figure.value.to_string().into())));
        }
        (name, row, model.map(|_| warnings))
    }
}

fn write_table(mut spool: std::fs::File, columns: &Row, path: &Path) -> io::Result<()> {
    spool.rewind()?;
    let staging = tempfile::TempDir::with_prefix_in(".gearwright-", path.parent().unwrap_or(Path::new(".")))?;
    let staged = staging.path().join("table");
    let mut table = csv::Writer::from_path(&staged)?;
    table.write_record(columns.keys())?;
    for line in BufReader::new(spool).lines() {
        let row: Row = serde_json::from_str(&line?)?;
        table.write_record(columns.keys().map(|column| row.get(column).and_then(Value::as_str).unwrap_or_default()))?;
    }
    table.flush()?;
    drop(table);
    std::fs::rename(staged, path)
}
