//! What is measured on an assembly. Nothing here changes it.

mod contact;
mod cutter;
mod drive;
mod load;
pub mod mass;
mod misalignment;
mod rolling;
mod sections;

use mass::Mass;
use rayon::prelude::*;

use crate::assembly::{Assembly, Figures, Flanks};
use crate::design::{Fault, Spec};
use crate::error::Failure;

/// Everything that was measured.
pub struct Findings {
    /// For each part.
    pub masses: Vec<Mass>,
    pub parts: Vec<Figures>,
    /// For each mate.
    pub mates: Vec<Figures>,
    /// Top-level tables of the report.
    pub tables: Figures,
    pub warnings: Vec<String>,
}

/// Rolls and weighs `assembly`, and runs the analyses that `spec` asks for.
pub fn measure(spec: &Spec, assembly: &Assembly) -> Result<Findings, Failure> {
    let weigh =
        || assembly.parts.par_iter().map(|part| (Mass::of(part, spec.common.density), cutter::figures(part))).unzip();
    let (rolled, (masses, parts)): (_, (Vec<_>, Vec<_>)) =
        rayon::join(|| rolling::roll(assembly, spec.common.backlash), weigh);
    let (rolled, mut tables, mut warnings) = (rolled?, Figures::new(), Vec::new());
    let mut add = |name: &str, table: Figures| tables.insert(name.to_owned(), table.into());
    add("rolling", rolled.figures);
    if let (Some(drive), Some(law)) = (&spec.analyses.drive, &assembly.varying_ratio) {
        add("drive", drive::over_a_turn(drive, law, &masses[1]));
    }
    if let Some(load) = &spec.analyses.load {
        add("load", load::analyse(assembly, flanks(assembly, "load")?, load, &mut warnings)?);
    }
    if let Some(errors) = &spec.analyses.misalignment {
        add("contact", misalignment::analyse(assembly, flanks(assembly, "misalignment")?, errors)?);
    }
    Ok(Findings { masses, parts, mates: rolled.mates, tables, warnings })
}

fn flanks<'a>(assembly: &'a Assembly, table: &str) -> Result<&'a Flanks, Fault> {
    let help = "remove the table, or name a mate, such as `teeth = [20, 40]`";
    assembly.flanks.as_ref().ok_or_else(|| Fault::new(&["teeth"], format!("[{table}] needs a pair of gears"), help))
}
