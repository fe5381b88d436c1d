//! One module for each format. Nothing here knows a family.

mod contours;
mod curves;
mod dxf;
mod html;
mod kerf;
mod motion;
mod options;
mod output;
mod report;
mod sections;
mod simulators;
mod step;
mod stl;

mod svg;
mod three_mf;
mod xml;

use std::path::{Path, PathBuf};

pub use options::{ExportOptions, Format};
use output::Output;
use rayon::prelude::*;
pub use report::{FigureValue, NamedFigure, Report};

use crate::analysis::mass::Mass;
use crate::assembly::{Assembly, Surfaces};
use crate::design::Common;
use crate::error::Failure;
use crate::mesh::Mesh;
use crate::solid::Solid;

/// What is to be written.
pub struct Job<'a> {
    pub name: &'a str,
    pub assembly: &'a Assembly,
    pub common: &'a Common,
    pub report: &'a Report,
    /// For each part.
    pub masses: &'a [Mass],
    /// For each part.
    pub surfaces: &'a [Surfaces],
    pub options: &'a ExportOptions,
}

/// Writes every file of `job` into `folder`, or none.
pub fn write(job: &Job, folder: &Path) -> Result<Vec<PathBuf>, Failure> {
    let output = Output::open(folder)?;
    let (solids, drawings) = rayon::join(|| write_solids(job, &output), || sections::write(job, &output));
    solids.and(drawings)?;
    if job.assembly.bodies.len() > 1 {
        output.put("motion.csv", motion::table(job.assembly).as_bytes())?;
    }
    for curve in curves::all(job.report) {
        output.put(&format!("{}.csv", curve.name), curve.to_csv().as_bytes())?;
    }
    output.put("report.json", job.report.to_json().as_bytes())?;
    Ok(output.commit()?)
}

fn write_solids(job: &Job, output: &Output) -> Result<(), Failure> {
    let wants = |formats: &[Format]| formats.iter().any(|format| job.options.wants(*format));
    let simulated = wants(&[Format::Mjcf, Format::Urdf, Format::Sdf]);
    let meshed = simulated || wants(&[Format::Stl, Format::ThreeMf, Format::Html]);
    if !meshed && !wants(&[Format::Step]) {
        return Ok(());
    }
    let solids =
        in_order(job.assembly.parts.par_iter().zip(job.surfaces).map(|(part, surfaces)| Solid::of(part, surfaces)))?;
    let mesh = |solid: &Solid| {
        let mesh = Mesh::of(solid, job.common.tolerance)?;
        when(wants(&[Format::Stl]), || stl::write(&solid.name, &mesh, output)).map(|()| mesh)
    };
    let write_meshes = || {
        let meshes = in_order(solids.par_iter().map(mesh))?;
        when(wants(&[Format::ThreeMf]), || three_mf::write(job, &meshes, output))?;
        when(simulated, || simulators::write(job, &solids, &meshes, output))?;
        when(wants(&[Format::Html]), || html::write(job, &solids, &meshes, output))
    };
    let (exact, faceted) = rayon::join(
        || when(wants(&[Format::Step]), || step::write(job, &solids, output)),
        || when(meshed, write_meshes),
    );
    exact.and(faceted)
}

fn when(wanted: bool, write: impl FnOnce() -> Result<(), Failure>) -> Result<(), Failure> {
    if wanted { write() } else { Ok(()) }
}

/// The results, or the first failure among them, whichever thread met its own first.
fn in_order<T: Send>(results: impl ParallelIterator<Item = Result<T, Failure>>) -> Result<Vec<T>, Failure> {
    results.collect::<Vec<_>>().into_iter().collect()
}
