//! The files that hold sections, as DXF and as SVG.

use rayon::prelude::*;

use super::contours::{self, Contour};
use super::job::{Job, in_order};
use super::options::Format;
use super::output::Output;
use super::{dxf, kerf, svg};
use crate::assembly::Part;
use crate::error::{DesignError, Error, Failure};

pub fn write(job: &Job, output: &dyn Output) -> Result<(), Failure> {
    if !job.options.wants_any(&[Format::Dxf, Format::Svg]) {
        return Ok(());
    }
    let parts = &job.assembly.parts;
    for &z in &job.options.sections {
        let reached: Vec<_> = parts.iter().filter(|part| part.reaches(z)).collect();
        if reached.is_empty() {
            return Err(missed(job, z).into());
        }
        in_order(reached.par_iter().map(|part| write_one(job, part, z, &format!("{}-z{z}", part.name), output)))?;
    }
    let sections = in_order(parts.par_iter().map(|part| write_one(job, part, part.section_z, &part.name, output)))?;
    if job.options.wants(Format::Dxf) && job.has_several_bodies() {
        output.put("assembly.dxf", &dxf::assembly(job, &sections)?)?;
    }
    Ok(())
}

/// Writes the cutting paths of `part` at `z` under the name `stem`, and gives the section itself.
fn write_one(job: &Job, part: &Part, z: f64, stem: &str, output: &dyn Output) -> Result<Vec<Contour>, Failure> {
    let section = contours::section(part, z, contours::accuracy(job.common.tolerance))?;
    let paths = kerf::compensated(&section, job.common.kerf, &part.name)?;
    if job.options.wants(Format::Dxf) {
        output.put(&format!("{stem}.dxf"), &dxf::part(&paths, job.options.dxf_r12)?)?;
    }
    if job.options.wants(Format::Svg) {
        svg::drawing(stem, &paths).save(&format!("{stem}.svg"), output)?;
    }
    Ok(section)
}

fn missed(job: &Job, z: f64) -> Error {
    let span = job.assembly.part_of(job.assembly.motion.driver).span();
    let help = format!("choose heights from {} to {}", span.low, span.high);
    DesignError::new("a section misses every part", format!("--sections {z}"), help).into()
}
