//! The pipeline: a design is built, checked, and then written.

use std::fmt;
use std::path::{Path, PathBuf};

use rayon::prelude::*;

use crate::analysis::mass::Mass;
use crate::assembly::{Assembly, Surfaces};
use crate::design::{Design, Fault, Spec};
use crate::error::{Error, Failure};
use crate::export::{self, ExportOptions, Job, Report};
use crate::remedy::{Refusal, Trial};
use crate::solid::Solid;
use crate::{analysis, gearing, remedy};

/// A design that has been built and has passed the rolling check.
#[non_exhaustive]
pub struct Model {
    design: Design,
    spec: Spec,
    assembly: Assembly,
    report: Report,
    masses: Vec<Mass>,
    surfaces: Vec<Surfaces>,
}

impl Model {
    /// Builds the exact parts of `design` and rolls them against each other.
    ///
    /// # Errors
    /// [`Error::Design`] if a key is unknown or out of range, or the gears would be unsound.
    pub fn build(design: &Design) -> Result<Self, Error> {
        let built = Draft::of(design).map_err(Refusal::Fault).and_then(Draft::checked);
        built.map_err(|refusal| remedy::explain(design, refusal, &|design| attempt(design, |_| true)))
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
        let job = Job {
            name,
            assembly: &self.assembly,
            common,
            report: &self.report,
            masses: &self.masses,
            surfaces: &self.surfaces,
            options,
        };
        let has_solids = |model: &Self| {
            model.assembly.parts.iter().zip(&model.surfaces).all(|(part, surfaces)| Solid::of(part, surfaces).is_ok())
        };
        export::write(&job, folder.as_ref()).map_err(|failure| {
            let refusal = Refusal::of(failure, &self.assembly.interference);
            remedy::explain(&self.design, refusal, &|design| attempt(design, has_solids))
        })
    }
}

impl fmt::Debug for Model {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("Model").field("report", &self.report).finish_non_exhaustive()
    }
}

/// Tries `design` as a remedy. It must build, and then give a model that `passes`.
fn attempt(design: &Design, passes: fn(&Model) -> bool) -> Trial<'_> {
    let draft = match Draft::of(design) {
        Ok(draft) => draft,
        Err(fault) => return Trial::Refused(fault),
    };
    Trial::Drafted(Box::new(move || draft.checked().map(|model| passes(&model))))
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
        let refusal = |failure: Failure| Refusal::of(failure, &assembly.interference);
        let surfaces: Result<Vec<_>, _> = assembly.parts.par_iter().map(Surfaces::of).collect();
        let surfaces = surfaces.map_err(|error| refusal(error.into()))?;
        let findings = analysis::measure(&spec, &assembly, &surfaces).map_err(refusal)?;
        let report = Report::new(&spec, &assembly, &findings);
        Ok(Model { design: design.clone(), spec, assembly, report, masses: findings.masses, surfaces })
    }
}
