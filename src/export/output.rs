//! A set of files that appears whole or not at all.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use tempfile::TempDir;

use crate::error::Error;

/// Files are written into a hidden folder inside the target, and renamed into place together.
pub struct Output {
    folder: PathBuf,
    staging: TempDir,
    /// Dropped after `staging`, when the folders are empty again.
    _made: NewFolders,
}

/// Folders made for this output, the deepest first. Those that stay empty are removed again.
struct NewFolders(Vec<PathBuf>);

impl Drop for NewFolders {
    fn drop(&mut self) {
        // Removing a folder fails unless it is empty, which is the intent.
        let _ = self.0.iter().try_for_each(fs::remove_dir);
    }
}

fn at(path: &Path) -> impl Fn(io::Error) -> Error {
    move |source| Error::Write { path: path.to_owned(), source }
}

impl Output {
    pub fn open(folder: &Path) -> Result<Self, Error> {
        let missing = folder.ancestors().take_while(|path| !path.as_os_str().is_empty() && !path.exists());
        let made = NewFolders(missing.map(Path::to_owned).collect());
        let stage = || fs::create_dir_all(folder).and_then(|()| TempDir::with_prefix_in(".gearwright-", folder));
        // A failed export next door may remove a shared parent at the wrong moment.
        let staging = stage().or_else(|_| stage()).map_err(at(folder))?;
        Ok(Self { folder: folder.to_owned(), staging, _made: made })
    }

    /// Adds the file `name`, which `fill` writes.
    pub fn put_with(&self, name: &str, fill: impl FnOnce(&mut File) -> io::Result<()>) -> Result<(), Error> {
        let staged = self.staging.path().join(format!("{name}.new"));
        File::create(staged).and_then(|mut file| fill(&mut file)).map_err(at(&self.folder.join(name)))
    }

    pub fn put(&self, name: &str, content: &[u8]) -> Result<(), Error> {
        self.put_with(name, |file| file.write_all(content))
    }

    /// Moves the files into place. If one cannot be moved, the earlier files are put back.
    pub fn commit(self) -> Result<Vec<PathBuf>, Error> {
        let listed =
            fs::read_dir(self.staging.path()).and_then(|entries| entries.map(|entry| Ok(entry?.path())).collect());
        let mut staged: Vec<PathBuf> = listed.map_err(at(&self.folder))?;
        staged.sort();
        let target = |staged: &PathBuf| self.folder.join(staged.file_stem().unwrap_or_default());
        for (done, file) in staged.iter().enumerate() {
            if let Err(error) = replace(file, &target(file)) {
                for file in &staged[..done] {
                    // The first error is the one to report.
                    let _ =
                        fs::rename(file.with_extension("old"), target(file)).or_else(|_| fs::remove_file(target(file)));
                }
                return Err(at(&target(file))(error));
            }
        }
        Ok(staged.iter().map(target).collect())
    }
}

/// Renames `staged` over `target`, keeping what was there beside `staged`.
fn replace(staged: &Path, target: &Path) -> io::Result<()> {
    if target.is_file() {
        let old = staged.with_extension("old");
        fs::hard_link(target, &old).or_else(|_| fs::copy(target, &old).map(drop))?;
    }
    fs::rename(staged, target)
}
