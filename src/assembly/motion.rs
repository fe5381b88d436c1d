//! The period over which an assembly is shown and rolled. The joints say what happens in it.

use crate::geometry::{Interval, spaced};

/// The steps that are written for one tooth pitch.
const STEPS_PER_PITCH: usize = 24;

/// One period of the mesh, with backlash centred. It lasts from time 0 to time 1.
#[derive(Clone, Copy, Debug)]
pub struct Motion {
    /// The body that a motor would turn. Its law is uniform.
    pub driver: usize,
    /// The steps into which the files divide the period; 0 if nothing meshes.
    pub steps: usize,
    /// The periods that pass before the teeth meet as they did at the start.
    pub cycle: usize,
    /// Whether every joint can go on from the end of a period as it did from the start. A rack
    /// cannot: it runs out.
    pub is_endless: bool,
}

impl Motion {
    /// The endless motion of round gears, whose period is one tooth pitch.
    pub fn tooth_pitch(driver: usize) -> Self {
        Self { driver, steps: STEPS_PER_PITCH, cycle: 1, is_endless: true }
    }

    /// The time of every step. The last closes the period.
    pub fn times(&self) -> Vec<f64> {
        if self.steps == 0 { vec![0.0] } else { spaced(0.0, 1.0, self.steps).collect() }
    }

    /// The time in which the bodies take every position that they ever take against each other.
    pub fn whole(&self) -> Interval {
        Interval::new(0.0, self.cycle as f64)
    }
}
