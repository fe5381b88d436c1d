//! What is measured on an assembly. Nothing here changes it.

mod crossing;
mod cutter;
mod doubts;
mod drive;
mod load;
pub mod mass;
mod misalignment;
mod parallel;
pub mod rating;
mod rolling;
mod sections;
mod tracing;
mod train;

use cutter::Cutter;
use mass::Mass;
use parallel::ParallelPair;
use rayon::prelude::*;
pub use rolling::Clearances;
use rolling::Rolling;

use crate::assembly::{Assembly, Figures, RatioLaw, Surfaces, Warning};
use crate::design::keys::common::TEETH;
use crate::design::{Gearing, Spec};
use crate::error::Failure;
use crate::fault::Fault;

/// Everything that was measured.
#[derive(Default)]
pub struct Findings {
    /// For each part.
    pub masses: Vec<Mass>,
    pub parts: Vec<Figures>,
    pub rolling: Rolling,
    /// Further top-level tables of the report.
    pub tables: Figures,
    pub warnings: Vec<Warning>,
}

/// Rolls and weighs `assembly`, whose parts have these `surfaces`, and runs the analyses that `spec` asks for.
pub fn measure(spec: &Spec, assembly: &Assembly, surfaces: &[Surfaces]) -> Result<Findings, Failure> {
    if let Gearing::Train(design) = &spec.gearing {
        return train::measure(design, assembly, surfaces);
    }
    let mut findings = measure_gears(spec, assembly, surfaces)?;
    if let Some(keys) = &spec.analyses.rating {
        let table = rating::analyse(&[rating::Step { spec, assembly }], keys.duty, &mut findings.warnings)?;
        findings.tables.add("rating", table);
    }
    Ok(findings)
}

/// All but the rating, which in a train depends on the other stages.
fn measure_gears(spec: &Spec, assembly: &Assembly, surfaces: &[Surfaces]) -> Result<Findings, Failure> {
    let roll = || {
        crossing::refuse(assembly, surfaces)?;
        rolling::roll(assembly, surfaces, spec.common.backlash)
    };
    let weigh = || assembly.parts.par_iter().map(|part| Mass::of(part, spec.common.density)).collect::<Vec<_>>();
    let (rolled, masses) = rayon::join(roll, weigh);
    let rolled = rolled?;
    let cutters: Vec<_> = assembly.parts.par_iter().map(Cutter::of).collect();

    let mut tables = Figures::new();
    let mut warnings = doubts::all(spec, assembly, &rolled.mates);
    warnings.extend(assembly.parts.iter().zip(&cutters).filter_map(|(part, cutter)| cutter.sharp_root(part)));
    if assembly.notes.stall.is_some() {
        warnings.extend(ParallelPair::find(assembly).as_ref().and_then(misalignment::wavering));
    }
    if let (Some(drive), Some((law, wheel))) = (&spec.analyses.drive, varying_ratio(assembly)) {
        tables.add("drive", drive::over_a_turn(drive, law, &masses[wheel], &mut warnings));
    }
    if let Some(load) = &spec.analyses.load {
        let cures = |fault: Fault| assembly.notes.stall.iter().cloned().fold(fault, Fault::trying_those_of);
        tables.add("load", load::analyse(&parallel_pair(assembly, "load")?, load, &mut warnings).map_err(cures)?);
    }
    if let Some(errors) = &spec.analyses.misalignment {
        tables.add("contact", misalignment::analyse(&parallel_pair(assembly, "misalignment")?, errors, &mut warnings)?);
    }
    let parts = cutters.iter().map(Cutter::figures).collect();
    Ok(Findings { masses, parts, rolling: rolled, tables, warnings })
}

/// The law of the first mate whose ratio varies, and the index of the part that it drives.
fn varying_ratio(assembly: &Assembly) -> Option<(&RatioLaw, usize)> {
    assembly.mates.iter().find_map(|mate| Some((mate.varying_ratio.as_ref()?, assembly.bodies[mate.drive.second].part)))
}

/// The pair on which the design's `table` works.
fn parallel_pair(assembly: &Assembly, table: &str) -> Result<ParallelPair, Fault> {
    let help = "remove the table, or name a mate, such as `teeth = [20, 40]`";
    ParallelPair::find(assembly).ok_or_else(|| Fault::of(&[TEETH], format!("[{table}] needs a pair of gears"), help))
}
