//! One module for each format. Nothing here knows a family.

mod contours;
mod curves;
mod dxf;
mod motion;
mod options;
mod output;
mod report;
mod step;
mod stl;
mod summary;

use std::path::{Path, PathBuf};

pub use options::{ExportOptions, Format};
use output::Output;
use rayon::prelude::*;
pub use report::Report;

use crate::assembly::Assembly;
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
    pub options: &'a ExportOptions,
}

/// Writes every file of `job` into `folder`, or none.
pub fn write(job: &Job, folder: &Path) -> Result<Vec<PathBuf>, Failure> {
    let output = Output::open(folder)?;
    let (solids, drawings) = rayon::join(
        || write_solids(job, &output),
        || if job.options.wants(Format::Dxf) { dxf::write(job, &output) } else { Ok(()) },
    );
    solids.and(drawings)?;
    if job.assembly.bodies.len() > 1 {
        output.put("motion.csv", motion::table(job.assembly).as_bytes())?;
    }
    for (name, rows) in curves::all(job.report) {
        output.put(&format!("{name}.csv"), curves::table(&rows).as_bytes())?;
    }
    output.put("report.json", job.report.to_json().as_bytes())?;
    Ok(output.commit()?)
}

fn write_solids(job: &Job, output: &Output) -> Result<(), Failure> {
    let [step, stl] = [Format::Step, Format::Stl].map(|format| job.options.wants(format));
    if !step && !stl {
        return Ok(());
    }
    let solids = in_order(job.assembly.parts.par_iter().map(Solid::of))?;
    let mesh = |solid: &Solid| stl::write(&solid.name, &Mesh::of(solid, job.common.tolerance)?, output);
    let (exact, meshed) = rayon::join(
        || if step { step::write(job, &solids, output) } else { Ok(()) },
        || if stl { in_order(solids.par_iter().map(mesh)).map(drop) } else { Ok(()) },
    );
    exact.and(meshed)
}

/// The results, or the first failure among them, whichever thread met its own first.
fn in_order<T: Send>(results: impl ParallelIterator<Item = Result<T, Failure>>) -> Result<Vec<T>, Failure> {
    results.collect::<Vec<_>>().into_iter().collect()
}
