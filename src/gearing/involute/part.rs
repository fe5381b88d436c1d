//! From an involute gear to its part.

use super::gear::Gear;
use super::inspection;
use super::system::System;
use crate::assembly::{Figure, Notes, Part, figures};
use crate::design::GearKeys;
use crate::fault::Fault;
use crate::gearing::shaft::Core;

impl Gear {
    /// The part, which has this `index` in its assembly, and its core. `hand` is 1 for right and −1 for left.
    pub fn part(
        &self,
        system: &System,
        keys: &GearKeys,
        index: usize,
        hand: f64,
        notes: &mut Notes,
    ) -> Result<(Part, Core), Fault> {
        let mut figures = figures! {
            "base_diameter": Figure::length(2.0 * self.base_radius),
            "form_diameter": Figure::length(2.0 * self.form_radius),
            "shift": Figure::ratio(self.shift),
        };
        if keys.is_inspected {
            figures.extend(inspection::measure(self, system, keys, notes)?);
        }
        let mut part = self.toothing.part(self.name, &system.helix, hand, figures)?;
        let radius = self.toothing.core_radius(&system.helix);
        let core = if keys.is_ring {
            Core::rim(index, &keys.part, &mut part, radius, keys.outer_diameter, system.module, notes)?
        } else {
            Core::new(index, &keys.part, radius, system.module)
        };
        Ok((part, core))
    }
}
