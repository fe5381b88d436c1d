//! One module for each format. Nothing here knows a family: bodies are placed by the assembly's tree.

mod colours;
mod contours;
mod curves;
mod digits;
mod drawing;
mod dxf;
mod folder;
mod glb;
mod html;
mod job;
mod kerf;
mod motion;
mod numerals;
mod obj;
mod options;
mod output;
mod rehearsal;
mod report;
mod rexs;
mod sections;
mod simulators;
mod step;
mod stl;
mod svg;
mod three_mf;
mod xml;

use std::path::{Path, PathBuf};

pub use contours::{Contour, accuracy as contour_accuracy, section};
use folder::Folder;
pub use html::filled as page_with_viewer;
pub use job::Job;
pub use options::{ExportOptions, Format};
use output::{Memory, Output};
pub use rehearsal::rehearse;
pub use report::{FigureValue, NamedFigure, Report};

use crate::error::Failure;
use crate::mesh::{Mesh, Precision};
use crate::solid::Solid;

/// Writes every file of `job` into `folder`, or none.
pub fn to_folder(job: &Job, folder: &Path) -> Result<Vec<PathBuf>, Failure> {
    let folder = Folder::open(folder)?;
    write(job, &folder)?;
    Ok(folder.commit()?)
}

/// The name and the content of every file of `job`.
pub fn to_memory(job: &Job) -> Result<Vec<(String, Vec<u8>)>, Failure> {
    let memory = Memory::default();
    write(job, &memory)?;
    Ok(memory.into_files())
}

/// What the page's viewer shows of `job`. It is refused as its default export would be.
pub fn viewer_data(job: &Job) -> Result<serde_json::Value, Failure> {
    /// A finer mesh, in mm, would only be coarsened again.
    const FINEST_TOLERANCE: f64 = 0.005;
    let data = || {
        let solids = job.solids()?;
        let tolerance = job.common.tolerance.max(FINEST_TOLERANCE);
        let meshes = job.each_part(|part| Mesh::of(&solids[part], tolerance, Precision::Single))?;
        html::data(job, &solids, &meshes)
    };
    let (rehearsed, data) = rayon::join(|| rehearse(job), data);
    rehearsed.and(data)
}

/// What is doubtful about the files of `job`, beyond what its report says of the design.
pub fn warnings(job: &Job) -> Vec<String> {
    let mut warnings = job.options.idle_flags();
    if job.options.wants(Format::ThreeMf) {
        warnings.extend(three_mf::warnings(job));
    }
    warnings.extend(simulators::warnings(job));
    warnings
}

fn write(job: &Job, output: &dyn Output) -> Result<(), Failure> {
    let job = &Job { report: &job.report.with_warnings(warnings(job)), ..*job };
    let write_shapes = || rayon::join(|| write_solids(job, output), || sections::write(job, output));
    let ((solids, drawings), tables) = rayon::join(write_shapes, || write_tables(job, output));
    solids.and(drawings).and(tables)
}

/// The files that hold figures and no shapes.
fn write_tables(job: &Job, output: &dyn Output) -> Result<(), Failure> {
    if job.options.wants(Format::Rexs) {
        rexs::write(job, output)?;
    }
    if job.has_several_bodies() {
        output.put("motion.csv", motion::table(job.assembly).as_bytes())?;
    }
    for curve in curves::all(job.report) {
        output.put(&format!("{}.csv", curve.name), curve.to_csv().as_bytes())?;
    }
    Ok(output.put("report.json", job.report.to_json().as_bytes())?)
}

/// The formats that are made from the parts' solids.
fn write_solids(job: &Job, output: &dyn Output) -> Result<(), Failure> {
    let wants_step = job.options.wants(Format::Step);
    let wants_meshes = job.options.wants_meshes();
    if !wants_step && !wants_meshes {
        return Ok(());
    }
    let solids = job.solids()?;
    let (exact, meshed) = rayon::join(
        || if wants_step { step::write(job, &solids, output) } else { Ok(()) },
        || if wants_meshes { write_meshes(job, &solids, output) } else { Ok(()) },
    );
    exact.and(meshed)
}

/// The formats that are made from the parts' meshes.
fn write_meshes(job: &Job, solids: &[Solid], output: &dyn Output) -> Result<(), Failure> {
    let mesh_and_files = |solid: &Solid| {
        let mesh = Mesh::of(solid, job.common.tolerance, Precision::Single)?;
        if job.options.wants(Format::Stl) {
            stl::write(&solid.name, &mesh, output)?;
        }
        if job.options.wants(Format::Obj) {
            obj::write(&solid.name, &mesh, output)?;
        }
        Ok(mesh)
    };
    let meshes = job.each_part(|part| mesh_and_files(&solids[part]))?;
    if job.options.wants(Format::ThreeMf) {
        three_mf::write(job, &meshes, output)?;
    }
    if job.options.wants(Format::Glb) {
        glb::write(job, &meshes, output)?;
    }
    if job.options.wants_a_simulator() {
        simulators::write(job, solids, &meshes, output)?;
    }
    if job.options.wants(Format::Html) {
        html::write(job, solids, &meshes, output)?;
    }
    Ok(())
}
