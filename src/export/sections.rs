//! The files that hold sections, as DXF and as SVG.

use rayon::prelude::*;

use super::contours::{self, Contour};
use super::job::{Job, in_order};
use super::options::Format;
use super::output::Output;
use super::{dxf, kerf, svg};
use crate::assembly::Part;
use crate::error::{DesignError, Error, Failure};
use crate::geometry::FitError;

/// One part's section at one height.
struct Cut<'a> {
    part: &'a Part,
    z: f64,
    /// The name of its files.
    stem: String,
}

pub fn write(job: &Job, output: &dyn Output) -> Result<(), Failure> {
    let sections = in_order(cuts(job)?.par_iter().map(|cut| write_one(job, cut, output)))?;
    if job.options.wants(Format::Dxf) && job.has_several_bodies() {
        output.put("assembly.dxf", &dxf::assembly(job, &sections[..job.assembly.parts.len()])?)?;
    }
    for part in job.assembly.parts.iter().filter(|part| job.options.wants(Format::Dxf) && !part.blank.is_empty()) {
        let blank = contours::blank(part, contours::accuracy(job.common.tolerance))?;
        output.put(&format!("{}-blank.dxf", part.name), &dxf::part(&blank, job.options.dxf_r12))?;
    }
    Ok(())
}

/// Fails as [`write`] would.
pub fn rehearse(job: &Job) -> Result<(), Failure> {
    let trace = |cut: &Cut| Ok(kerf::compensated(&cut.section(job)?, job.common.kerf, &cut.part.name).map(drop)?);
    in_order(cuts(job)?.par_iter().map(trace)).map(drop)
}

/// Each part's own section, and then the further ones that `job` asks for.
fn cuts<'a>(job: &Job<'a>) -> Result<Vec<Cut<'a>>, Error> {
    if !job.options.wants_any(&[Format::Dxf, Format::Svg]) {
        return Ok(Vec::new());
    }
    let parts = &job.assembly.parts;
    let mut cuts: Vec<_> = parts.iter().map(|part| Cut { part, z: part.section_z, stem: part.name.clone() }).collect();
    for &z in &job.options.sections {
        if !parts.iter().any(|part| part.reaches(z)) {
            return Err(missed(job, z));
        }
        let reached = parts.iter().filter(|part| part.reaches(z));
        cuts.extend(reached.map(|part| Cut { part, z, stem: format!("{}-z{z}", part.name) }));
    }
    Ok(cuts)
}

impl Cut<'_> {
    fn section(&self, job: &Job) -> Result<Vec<Contour>, FitError> {
        contours::section(self.part, self.z, contours::accuracy(job.common.tolerance))
    }
}

/// Writes the cutting paths of `cut`, and gives the section itself.
fn write_one(job: &Job, cut: &Cut, output: &dyn Output) -> Result<Vec<Contour>, Failure> {
    let Cut { part, stem, .. } = cut;
    let section = cut.section(job)?;
    let paths = kerf::compensated(&section, job.common.kerf, &part.name)?;
    if job.options.wants(Format::Dxf) {
        output.put(&format!("{stem}.dxf"), &dxf::part(&paths, job.options.dxf_r12))?;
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
