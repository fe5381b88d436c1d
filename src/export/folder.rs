//! A set of files on disk that appears whole or not at all.

use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};

use tempfile::TempDir;

use super::output::{Fill, Output};
use crate::error::Error;

/// Files are written into a hidden folder inside the target, and renamed into place together.
pub struct Folder {
    path: PathBuf,
    /// It holds `<name>.new` for each file, and `<name>.old` for each that has been replaced.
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

fn write_error(path: &Path) -> impl Fn(io::Error) -> Error {
    move |source| Error::Write { path: path.to_owned(), source }
}

impl Folder {
    pub fn open(path: &Path) -> Result<Self, Error> {
        let missing = path.ancestors().take_while(|folder| !folder.as_os_str().is_empty() && !folder.exists());
        let made = NewFolders(missing.map(Path::to_owned).collect());
        let stage = || {
            fs::create_dir_all(path)?;
            TempDir::with_prefix_in(".gearwright-", path)
        };
        // A failed export next door may remove a shared parent at the wrong moment.
        let staging = stage().or_else(|_| stage()).map_err(write_error(path))?;
        Ok(Self { path: path.to_owned(), staging, _made: made })
    }

    /// Moves the files into place. If one cannot be moved, the earlier files are put back.
    pub fn commit(self) -> Result<Vec<PathBuf>, Error> {
        let staged = self.staged().map_err(write_error(&self.path))?;
        for (done, file) in staged.iter().enumerate() {
            let target = self.target(file);
            if let Err(error) = replace(file, &target) {
                for earlier in &staged[..done] {
                    // The first error is the one to report.
                    let _ = restore(earlier, &self.target(earlier));
                }
                return Err(write_error(&target)(error));
            }
        }
        Ok(staged.iter().map(|file| self.target(file)).collect())
    }

    fn staged(&self) -> io::Result<Vec<PathBuf>> {
        let mut files = Vec::new();
        for entry in fs::read_dir(self.staging.path())? {
            files.push(entry?.path());
        }
        files.sort();
        Ok(files)
    }

    fn target(&self, staged: &Path) -> PathBuf {
        self.path.join(staged.file_stem().unwrap_or_default())
    }
}

impl Output for Folder {
    fn put_with(&self, name: &str, fill: Fill) -> Result<(), Error> {
        let staged = self.staging.path().join(format!("{name}.new"));
        File::create(staged).and_then(|mut file| fill(&mut file)).map_err(write_error(&self.path.join(name)))
    }
}

/// Renames `staged` over `target`, keeping what was there beside `staged`.
fn replace(staged: &Path, target: &Path) -> io::Result<()> {
    if target.is_file() {
        let old = staged.with_extension("old");
        if exchange(staged, target).is_ok() {
            return fs::rename(staged, old).or_else(|error| exchange(staged, target).and(Err(error)));
        }
        fs::hard_link(target, &old).or_else(|_| fs::copy(target, &old).map(drop))?;
    }
    fs::rename(staged, target)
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

/// Undoes [`replace`].
fn restore(staged: &Path, target: &Path) -> io::Result<()> {
    fs::rename(staged.with_extension("old"), target).or_else(|_| fs::remove_file(target))
}
