//! The files that hold sections, as DXF and as SVG.

use rayon::prelude::*;

use super::{Format, Job, Output, contours, dxf, in_order, kerf, svg};
use crate::assembly::Part;
use crate::error::{DesignError, Error, Failure};
use crate::geometry::Interval;

pub fn write(job: &Job, output: &Output) -> Result<(), Failure> {
    let [dxf, svg] = [Format::Dxf, Format::Svg].map(|format| job.options.wants(format));
    if !dxf && !svg {
        return Ok(());
    }
    let (parts, accuracy) = (&job.assembly.parts, contours::accuracy(job.common.tolerance));
    let cut = |part: &Part, z: f64, stem: &str| {
        let section = contours::section(part, z, accuracy)?;
        let path = kerf::compensated(&section, job.common.kerf, &part.name)?;
        if dxf {
            output.put(&format!("{stem}.dxf"), &dxf::part(&path, job.options.dxf_r12)?)?;
        }
        if svg {
            output.put(&format!("{stem}.svg"), svg::drawing(stem, &path).as_bytes())?;
        }
        Ok(section)
    };
    for &z in &job.options.sections {
        let reached: Vec<_> = parts.iter().filter(|part| part.reaches(z)).collect();
        if reached.is_empty() {
            let Interval { low, high } = job.assembly.part_of(job.assembly.motion.driver).span();
            let help = format!("choose heights from {low} to {high}");
            return Err(
                Error::from(DesignError::new("a section misses every part", format!("--sections {z}"), help)).into()
            );
        }
        in_order(reached.par_iter().map(|part| cut(part, z, &format!("{}-z{z}", part.name))))?;
    }
    let sections = in_order(parts.par_iter().map(|part| cut(part, part.section_z, &part.name)))?;
    if dxf && job.assembly.bodies.len() > 1 {
        output.put("assembly.dxf", &dxf::assembly(job, &sections, accuracy)?)?;
    }
    Ok(())
}
