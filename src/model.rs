//! The pipeline: a design is built, checked, and then written.

use std::fmt;
use std::path::{Path, PathBuf};

use rayon::prelude::*;

use crate::analysis::mass::Mass;
use crate::analysis::{drive, rolling};
use crate::assembly::{Assembly, Part, figures};
use crate::design::{Design, Fault, Spec};
use crate::error::Error;
use crate::export::{self, ExportOptions, Job, Report};
use crate::remedy::Refusal;
use crate::solid::Solid;
use crate::{gearing, remedy};

/// A design that has been built and has passed the rolling check.
#[non_exhaustive]
pub struct Model {
    design: Design,
    spec: Spec,
    assembly: Assembly,
    report: Report,
}

impl Model {
    /// Builds the exact parts of `design` and rolls them against each other.
    ///
    /// # Errors
    /// [`Error::Design`] if a key is unknown or out of range, or the gears would be unsound.
    pub fn build(design: &Design) -> Result<Self, Error> {
        Draft::of(design)
            .map_err(Ok)
            .and_then(Draft::checked)
            .map_err(|refusal| remedy::explain(design, refusal, |_| true))
    }

    /// The dimensions, measurements and warnings.
    pub fn report(&self) -> &Report {
        &self.report
    }

    /// Writes the files into `folder`, which is made if need be, and returns their paths.
    ///
    /// # Errors
    /// [`Error::Write`] if a file cannot be written, and [`Error::Design`] if the tolerance or an
    /// option cannot be met. Then no file is written and none that was there is changed.
    pub fn export(&self, folder: impl AsRef<Path>, options: &ExportOptions) -> Result<Vec<PathBuf>, Error> {
        let (name, common) = (self.design.name(), &self.spec.common);
        let job = Job { name, assembly: &self.assembly, common, report: &self.report, options };
        let has_solids = |model: &Self| model.assembly.parts.iter().all(|part| Solid::of(part).is_ok());
        export::write(&job, folder.as_ref())
            .map_err(|failure| remedy::explain(&self.design, failure.blame(&self.assembly.interference), has_solids))
    }
}

impl fmt::Debug for Model {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("Model").field("report", &self.report).finish_non_exhaustive()
    }
}

/// A design whose parts exist but have not been rolled yet.
pub(crate) struct Draft<'a> {
    design: &'a Design,
    spec: Spec,
    pub assembly: Assembly,
}

impl<'a> Draft<'a> {
    pub fn of(design: &'a Design) -> Result<Self, Fault> {
        let spec = Spec::read(design)?;
        let assembly = gearing::assemble(&spec)?;
        Ok(Self { design, spec, assembly })
    }

    pub fn checked(self) -> Result<Model, Refusal> {
        let Self { design, spec, assembly } = self;
        let weigh = |part: &Part| Mass::of(part, spec.common.density);
        let (rolled, masses): (_, Vec<_>) = rayon::join(
            || rolling::roll(&assembly, spec.common.backlash),
            || assembly.parts.par_iter().map(weigh).collect(),
        );
        let rolled = rolled.map_err(|failure| failure.blame(&assembly.interference))?;
        let mut tables = assembly.notes.tables.clone();
        tables.insert("rolling".to_owned(), rolled.figures.into());
        if let (Some(drive), Some(law)) = (&spec.analyses.drive, &assembly.varying_ratio) {
            tables.insert("drive".to_owned(), drive::over_a_turn(drive, law, &masses[1]).into());
        }
        let measured = |(part, mass): (&Part, &Mass)| {
            mass.figures().into_iter().chain(figures! { "section_z": part.section_z }).collect()
        };
        let parts = assembly.parts.iter().zip(&masses).map(measured).collect();
        let report = Report::new(&spec, &assembly, parts, rolled.mates, tables);
        Ok(Model { design: design.clone(), spec, assembly, report })
    }
}
