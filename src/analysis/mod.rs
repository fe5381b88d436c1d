//! What is measured on an assembly. Nothing here changes it.

mod cache;
mod crossing;
mod cutter;
mod drive;
mod load;
pub mod mass;
mod misalignment;
mod parallel;
mod rolling;
mod sections;

use mass::Mass;
use parallel::ParallelPair;
use rayon::prelude::*;
use rolling::Clearances;

use crate::assembly::{Assembly, Figures, RatioLaw, Surfaces, Warning};
use crate::design::Spec;
use crate::design::keys::common::TEETH;
use crate::error::Failure;
use crate::fault::Fault;

/// Everything that was measured.
pub struct Findings {
    /// For each part.
    pub masses: Vec<Mass>,
    pub parts: Vec<Figures>,
    /// For each mate.
    pub mates: Vec<Figures>,
    /// Top-level tables of the report.
    pub tables: Figures,
    pub warnings: Vec<Warning>,
}

/// Rolls and weighs `assembly`, whose parts have these `surfaces`, and runs the analyses that `spec` asks for.
pub fn measure(spec: &Spec, assembly: &Assembly, surfaces: &[Surfaces]) -> Result<Findings, Failure> {
    let roll = || {
        crossing::refuse(assembly, surfaces)?;
        rolling::roll(assembly, surfaces, spec.common.backlash)
    };
    let weigh = || assembly.parts.par_iter().map(|part| Mass::of(part, spec.common.density)).collect::<Vec<_>>();
    let (rolled, masses) = rayon::join(roll, weigh);
    let rolled = rolled?;
    let parts = assembly.parts.par_iter().map(cutter::figures).collect();

    let mut tables = Figures::new();
    let mut warnings = Vec::new();
    tables.add("rolling", rolled.figures());
    if let (Some(drive), Some((law, wheel))) = (&spec.analyses.drive, varying_ratio(assembly)) {
        tables.add("drive", drive::over_a_turn(drive, law, &masses[wheel]));
    }
    if let Some(load) = &spec.analyses.load {
        tables.add("load", load::analyse(parallel_pair(assembly, "load")?, load, &mut warnings)?);
    }
    if let Some(errors) = &spec.analyses.misalignment {
        tables.add("contact", misalignment::analyse(&parallel_pair(assembly, "misalignment")?, errors)?);
    }
    Ok(Findings { masses, parts, mates: rolled.mates.iter().map(Clearances::figures).collect(), tables, warnings })
}

/// The law of the first mate whose ratio varies, and the index of the part that it drives.
fn varying_ratio(assembly: &Assembly) -> Option<(&RatioLaw, usize)> {
    assembly.mates.iter().find_map(|mate| {
        let driven = mate.bodies.first()?.second;
        Some((mate.varying_ratio.as_ref()?, assembly.bodies[driven].part))
    })
}

/// The pair on which the design's `table` works.
fn parallel_pair(assembly: &Assembly, table: &str) -> Result<ParallelPair, Fault> {
    let help = "remove the table, or name a mate, such as `teeth = [20, 40]`";
    ParallelPair::find(assembly).ok_or_else(|| Fault::of(&[TEETH], format!("[{table}] needs a pair of gears"), help))
}
