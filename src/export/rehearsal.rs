//! All that can refuse an export, without the cost of its triangles and its text.

use super::job::Job;
use super::options::Format;
use super::{rexs, sections, simulators};
use crate::error::Failure;
use crate::mesh::{self, Precision};

/// Fails as the export of `job` would, but for faults of the disk.
pub fn rehearse(job: &Job) -> Result<(), Failure> {
    let (solids, drawings) = rayon::join(|| rehearse_solids(job), || sections::rehearse(job));
    solids.and(drawings)?;
    if job.options.wants(Format::Rexs) {
        rexs::check(job.assembly)?;
    }
    Ok(())
}

fn rehearse_solids(job: &Job) -> Result<(), Failure> {
    let wants_meshes = job.options.wants_meshes();
    if !wants_meshes && !job.options.wants(Format::Step) {
        return Ok(());
    }
    let solids = job.solids()?;
    if wants_meshes {
        job.each_part(|part| Ok(mesh::check_limits(&solids[part], job.common.tolerance, Precision::Single)?))?;
    }
    simulators::check_options(job)
}
