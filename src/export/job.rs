//! What every format is given.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use rayon::prelude::*;

use super::options::ExportOptions;
use super::report::Report;
use crate::analysis::Clearances;
use crate::analysis::mass::Mass;
use crate::assembly::{Assembly, Surfaces};
use crate::design::Common;
use crate::error::Failure;
use crate::solid::Solid;

/// What is to be written.
#[derive(Clone, Copy)]
pub struct Job<'a> {
    pub name: &'a str,
    pub assembly: &'a Assembly,
    pub common: &'a Common,
    pub report: &'a Report,
    /// For each part.
    pub masses: &'a [Mass],
    /// For each part.
    pub surfaces: &'a [Surfaces],
    /// For each mate.
    pub clearances: &'a [Clearances],
    pub options: &'a ExportOptions,
}

impl Job<'_> {
    /// Whether it gets the files that place bodies against each other.
    pub fn has_several_bodies(&self) -> bool {
        self.assembly.bodies.len() > 1
    }

    /// For each part.
    pub fn solids(&self) -> Result<Vec<Solid>, Failure> {
        self.each_part(|part| Solid::of(&self.assembly.parts[part], &self.surfaces[part]))
    }

    /// What `work` gives for the index of each part, or its first failure. The largest parts are begun first, as the
    /// export waits for them.
    pub fn each_part<T: Send>(&self, work: impl Fn(usize) -> Result<T, Failure> + Sync) -> Result<Vec<T>, Failure> {
        let mut parts: Vec<_> = (0..self.assembly.parts.len()).collect();
        parts.sort_by_key(|&part| Reverse(self.wall_faces(part)));
        let done: BTreeMap<_, _> = parts.into_par_iter().map(|part| (part, work(part))).collect();
        done.into_values().collect()
    }

    fn wall_faces(&self, part: usize) -> usize {
        let walls = self.assembly.parts[part].walls.iter().zip(&self.surfaces[part].walls);
        walls.map(|(wall, sector)| wall.repeats.unsigned_abs() as usize * sector.len()).sum()
    }
}

/// The results, or the first failure among them, whichever thread met its own first.
pub fn in_order<T: Send>(results: impl ParallelIterator<Item = Result<T, Failure>>) -> Result<Vec<T>, Failure> {
    results.collect::<Vec<_>>().into_iter().collect()
}
