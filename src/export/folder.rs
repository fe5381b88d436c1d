//! A set of files on disk that appears whole or not at all.

use std::collections::BTreeMap;
use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};

use tempfile::{Builder, NamedTempFile, TempPath};

use super::output::{Fill, Output};
use crate::error::Error;

/// Files are written into the target under hidden names, and renamed into place together.
pub struct Folder {
    path: PathBuf,
    /// The hidden files, by the names that they are to have.
    staged: Mutex<BTreeMap<String, TempPath>>,
    /// Dropped after `staged`, when the folders are empty again.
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

fn write_error(path: &Path) -> impl Fn(io::Error) -> Error {
    move |source| Error::Write { path: path.to_owned(), source }
}

impl Folder {
    pub fn open(path: &Path) -> Result<Self, Error> {
        let missing = path.ancestors().take_while(|folder| !folder.as_os_str().is_empty() && !folder.exists());
        let made = NewFolders(missing.map(Path::to_owned).collect());
        // A failed export next door may remove a shared parent at the wrong moment.
        fs::create_dir_all(path).or_else(|_| fs::create_dir_all(path)).map_err(write_error(path))?;
        Ok(Self { path: path.to_owned(), staged: Mutex::default(), _made: made })
    }

    /// Moves the files into place. If one cannot be moved, the earlier files are put back.
    pub fn commit(self) -> Result<Vec<PathBuf>, Error> {
        let mut placed = Vec::new();
        for (name, file) in self.staged.into_inner().unwrap_or_else(PoisonError::into_inner) {
            let target = self.path.join(name);
            match replace(file, &target, &self.path) {
                Ok(former) => placed.push(Placed { target, former }),
                Err(error) => {
                    placed.into_iter().for_each(Placed::undo);
                    return Err(write_error(&target)(error));
                }
            }
        }
        Ok(placed.into_iter().map(|file| file.target).collect())
    }
}

impl Output for Folder {
    fn put_with(&self, name: &str, fill: Fill) -> Result<(), Error> {
        let create = || hidden_in(&self.path, |path| File::create_new(path));
        // A failed export into the same folder removes it while it is empty.
        let created = create().or_else(|_| fs::create_dir_all(&self.path).and_then(|()| create()));
        let (mut file, staged) = created.map_err(write_error(&self.path))?.into_parts();
        fill(&mut file).map_err(write_error(&self.path.join(name)))?;
        self.staged.lock().unwrap_or_else(PoisonError::into_inner).insert(name.to_owned(), staged);
        Ok(())
    }
}

/// A file that `make` creates under a new name in `folder`. It is removed when it is dropped.
fn hidden_in<T>(folder: &Path, make: impl FnMut(&Path) -> io::Result<T>) -> io::Result<NamedTempFile<T>> {
    Builder::new().prefix(".gearwright-").make_in(folder, make)
}

/// A file that has its name.
struct Placed {
    target: PathBuf,
    /// The file that had the name before.
    former: Option<TempPath>,
}

impl Placed {
    /// It is called after an error, which is the one to report.
    fn undo(self) {
        let _ = match self.former {
            Some(former) => former.persist(&self.target).map_err(io::Error::from),
            None => fs::remove_file(&self.target),
        };
    }
}

/// Renames `staged` to `target`, and gives the file that was there, now hidden in their `folder`.
fn replace(staged: TempPath, target: &Path, folder: &Path) -> io::Result<Option<TempPath>> {
    let is_taken = target.is_file();
    if is_taken && exchange(&staged, target).is_ok() {
        return Ok(Some(staged));
    }
    let former = is_taken.then(|| hidden_in(folder, |path| duplicate(target, path))).transpose()?;
    staged.persist(target)?;
    Ok(former.map(NamedTempFile::into_temp_path))
}

/// Gives `file` the further name `twin`, or copies it there on a file system without links.
fn duplicate(file: &Path, twin: &Path) -> io::Result<()> {
    fs::hard_link(file, twin).or_else(|_| io::copy(&mut File::open(file)?, &mut File::create_new(twin)?).map(drop))
}

/// Swaps two files in one step. A rename over a file makes ext4 wait for the disk, for as long as a small export takes.
#[cfg(target_os = "linux")]
fn exchange(one: &Path, other: &Path) -> io::Result<()> {
    use rustix::fs::{CWD, RenameFlags, renameat_with};
    Ok(renameat_with(CWD, one, CWD, other, RenameFlags::EXCHANGE)?)
}

#[cfg(not(target_os = "linux"))]
fn exchange(_: &Path, _: &Path) -> io::Result<()> {
    Err(io::ErrorKind::Unsupported.into())
}
