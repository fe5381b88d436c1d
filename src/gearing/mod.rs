//! One module for each family: parameters in, an assembly and its dimensions out.
//!
//! Nothing here knows a file format or a B-rep.

mod cycloidal;
mod eccentric;
mod envelope;
mod involute;
mod lock;
mod moment;
mod noncircular;
mod pair;
mod pin;
mod root;
mod round;
mod shaft;
mod trochoid;

pub use moment::{StripPoint, StripSurface, SurfacePoint};
use shaft::Core;

use crate::assembly::{Assembly, Concern, Figure, Figures, Notes, figures};
use crate::design::{Fault, Gearing, Spec, short};
use crate::geometry::Interval;

/// The narrowest face that is worth making, in mm. CAD kernels merge narrower ones.
const NARROWEST: f64 = 1e-3;

/// What a family makes: its assembly, whose parts have nothing yet to join them to a shaft.
struct Bare {
    assembly: Assembly,
    cores: Vec<Core>,
}

/// The parts, bodies and motion that `spec` describes.
pub fn assemble(spec: &Spec) -> Result<Assembly, Fault> {
    let Bare { mut assembly, cores } = match &spec.gearing {
        Gearing::Involute(design) => involute::assemble(design, &spec.common),
        Gearing::Noncircular(design) => noncircular::assemble(design, &spec.common),
        Gearing::Crowned(design) => moment::crowned::assemble(design, &spec.common),
        Gearing::Cam(design) => moment::cam::assemble(design),
        Gearing::Lock(design) => lock::assemble(design, &spec.common),
        Gearing::Rack(design) => involute::rack::assemble(design, &spec.common),
        Gearing::Planetary(design) => involute::planetary::assemble(design, &spec.common),
        Gearing::CycloidalDrive(design) => cycloidal::assemble(design, &spec.common),
        Gearing::CrossedHelical(design) => involute::crossed::assemble(design, &spec.common),
        Gearing::Pin(design) => pin::assemble(design, &spec.common),
        Gearing::Eccentric(design) => eccentric::assemble(design, &spec.common),
    }?;
    for core in cores {
        let part = &mut assembly.parts[core.part];
        core.fit(part, spec.common.bore_allowance, &mut assembly.notes)?;
    }
    if let Some(z) = spec.common.section_z {
        if !assembly.parts.iter().any(|part| part.reaches(z)) {
            let Interval { low, high } = assembly.parts[0].span();
            let fault = Fault::new(
                &["section_z"],
                "the section misses every part",
                format!("choose a height from {low} to {high}"),
            );
            return Err(fault.trying("section_z", [z.clamp(low, high)]));
        }
        assembly.parts.iter_mut().filter(|part| part.reaches(z)).for_each(|part| part.section_z = z);
    }
    Ok(assembly)
}

/// The dimensions of a mesh. Angles are in radians.
#[derive(Clone, Copy)]
pub struct Meshing {
    distance: f64,
    module: f64,
    helix_angle: f64,
    /// The transverse pressure angle.
    working_angle: f64,
    /// Transverse.
    contact_ratio: f64,
    overlap_ratio: f64,
    /// Whether its flanks touch in a point.
    is_crowned: bool,
}

impl Meshing {
    /// It also warns if one pair of teeth leaves contact before the next takes over.
    fn figures(&self, notes: &mut Notes) -> Figures {
        let total = self.contact_ratio + self.overlap_ratio;
        if total < 1.0 && self.is_crowned {
            let message = format!(
                "the contact ratio of the crowned flanks is {}, below 1, so edges carry the load between teeth",
                short(total)
            );
            notes.warn(Concern::ContactRatio, message);
        } else if total < 1.0 {
            let message = format!(
                "the total contact ratio is {}, below 1, so the drive is not continuous; \
                 longer tips or more overlap of a helix raise it",
                short(total)
            );
            notes.warn(Concern::ContactRatio, message);
        }
        figures! {
            "center_distance": Figure::length(self.distance),
            "module": Figure::length(self.module),
            "helix_angle": Figure::angle(self.helix_angle),
            "working_pressure_angle": Figure::angle(self.working_angle),
            "transverse_contact_ratio": Figure::ratio(self.contact_ratio),
            "overlap_ratio": Figure::ratio(self.overlap_ratio),
        }
    }
}
