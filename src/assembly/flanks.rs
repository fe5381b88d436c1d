//! The working flanks of a pair, for the analyses that solve contact on exact surfaces.

use std::sync::Arc;

use crate::design::{Helix, Run};
use crate::geometry::roots::root;
use crate::geometry::{Curve, Frame, Interval, Turn, Vec3};

/// One flank in its part's frame.
#[derive(Clone)]
pub struct Flank(pub Arc<dyn FlankSurface>);

pub trait FlankSurface: Send + Sync {
    /// `u` runs from 0 at the root to 1 at the tip. Along it the distance from the axis only rises or only falls.
    fn at(&self, u: f64, z: f64) -> Frame;

    /// Where it lies `radius` from the axis at the height `z`, or else its nearer end.
    fn at_radius(&self, radius: f64, z: f64) -> FlankPoint {
        FlankPoint::at_radius(|u| self.at(u, z), radius)
    }
}

impl<F: Fn(f64, f64) -> Frame + Send + Sync> FlankSurface for F {
    fn at(&self, u: f64, z: f64) -> Frame {
        self(u, z)
    }
}

pub struct FlankPoint {
    pub u: f64,
    pub frame: Frame,
}

impl FlankPoint {
    /// That of a flank's `section` which lies `radius` from the axis, or else its nearer end.
    pub fn at_radius(section: impl Fn(f64) -> Frame, radius: f64) -> Self {
        let excess = |u: f64| section(u).point.norm() - radius;
        let nearer_end = || if excess(1.0).abs() < excess(0.0).abs() { 1.0 } else { 0.0 };
        let u = root(excess, 0.0, 1.0, 1e-13).unwrap_or_else(nearer_end);
        Self { u, frame: section(u) }
    }
}

/// A flank that is turned about the axis.
struct TurnedFlank {
    flank: Flank,
    turn: Turn,
}

impl FlankSurface for TurnedFlank {
    fn at(&self, u: f64, z: f64) -> Frame {
        self.flank.at(u, z).turned(self.turn)
    }

    fn at_radius(&self, radius: f64, z: f64) -> FlankPoint {
        let FlankPoint { u, frame } = self.flank.at_radius(radius, z);
        FlankPoint { u, frame: frame.turned(self.turn) }
    }
}

impl Flank {
    /// `curve`, turned by `twist` for each mm that the `helix` advances.
    pub fn screw(curve: Curve, twist: f64, helix: &Helix) -> Self {
        let runs = helix.runs();
        let middle = helix.width / 2.0;
        Self(Arc::new(move |u: f64, z: f64| {
            let run = if z < middle { runs[0] } else { runs[runs.len() - 1] };
            curve.at(u).turned(Turn::new(twist * run.advance(z)))
        }))
    }

    /// The same flank, turned about the axis.
    fn turned(&self, angle: f64) -> Self {
        let flank = self.clone();
        if angle == 0.0 { flank } else { Self(Arc::new(TurnedFlank { flank, turn: Turn::new(angle) })) }
    }

    pub fn at(&self, u: f64, z: f64) -> Frame {
        self.0.at(u, z)
    }

    pub fn at_radius(&self, radius: f64, z: f64) -> FlankPoint {
        self.0.at_radius(radius, z)
    }

    /// The distances from the axis that it covers at height `z`.
    pub fn radii(&self, z: f64) -> Interval {
        Interval::between(self.at(0.0, z).point.norm(), self.at(1.0, z).point.norm())
    }

    pub fn point(&self, u: f64, z: f64) -> Vec3 {
        self.at(u, z).point.push(z)
    }
}

/// The two flanks that touch when the first body turns anticlockwise and drives the second.
/// They meet each other, and not a neighbour, near the start of the motion.
#[derive(Clone)]
pub struct Flanks {
    pub driver: Flank,
    pub driven: Flank,
    /// The stretches of the width that the teeth of both take up, from the bottom.
    pub runs: Vec<Run>,
    /// The driver's angle from one tooth to the next; `None` for a lone cam.
    pub pitch: Option<f64>,
    /// The driver's turn for each mm that its helix advances.
    pub twist: f64,
    /// Whether the flanks are crowned, and so touch in a point.
    pub touch_in_a_point: bool,
    /// Whether they are involutes, and so stay conjugate at another centre distance.
    pub are_involute: bool,
    /// How they depart from conjugate flanks, if they do.
    pub relief: Option<Relief>,
}

/// A place at which conjugate flanks touch.
#[derive(Clone, Copy)]
pub struct Site {
    pub driver_radius: f64,
    pub driven_radius: f64,
    /// The moment about the driver's axis of the normal in the section.
    pub driver_lever: f64,
    pub z: f64,
}

/// What was taken off a pair of conjugate flanks.
#[derive(Clone)]
pub struct Relief {
    /// Those flanks.
    pub driver: Flank,
    pub driven: Flank,
    /// The gap that it leaves, along the normal in the section.
    pub gap: Arc<dyn Fn(Site) -> f64 + Send + Sync>,
    /// The rising heights at which a relief of the ends starts.
    pub steps: Vec<f64>,
}

impl Flanks {
    /// The flanks of gears that share the face of this `helix`, the driver with this many `teeth`.
    pub fn of_gears([driver, driven]: [Flank; 2], teeth: usize, twist: f64, helix: &Helix) -> Self {
        Self {
            driver,
            driven,
            runs: helix.runs(),
            pitch: Some(std::f64::consts::TAU / teeth as f64),
            twist,
            touch_in_a_point: false,
            are_involute: false,
            relief: None,
        }
    }

    /// Puts relieved flanks in their place, which open them by a further `gap`.
    pub fn relieve(
        &mut self,
        driver: Flank,
        driven: Flank,
        gap: impl Fn(Site) -> f64 + Send + Sync + 'static,
    ) -> &mut Relief {
        let driver = std::mem::replace(&mut self.driver, driver);
        let driven = std::mem::replace(&mut self.driven, driven);
        let relief = self.relief.get_or_insert(Relief { driver, driven, gap: Arc::new(|_| 0.0), steps: Vec::new() });
        let earlier = relief.gap.clone();
        relief.gap = Arc::new(move |site| earlier(site) + gap(site));
        relief
    }

    /// The runs, cut wherever a relief starts.
    pub fn stretches(&self) -> Vec<Run> {
        let steps = self.relief.as_ref().map_or(&[][..], |relief| &relief.steps);
        let mut stretches = Vec::new();
        for run in &self.runs {
            let Interval { low, high } = run.span;
            let inside = steps.iter().copied().filter(|&z| low < z && z < high);
            let levels: Vec<_> = [low].into_iter().chain(inside).chain([high]).collect();
            stretches.extend(levels.windows(2).map(|ends| run.over(Interval::new(ends[0], ends[1]))));
        }
        stretches
    }

    /// Turns each flank within its own part.
    pub fn turn(&mut self, driver: f64, driven: f64) {
        self.driver = self.driver.turned(driver);
        self.driven = self.driven.turned(driven);
        if let Some(relief) = &mut self.relief {
            relief.driver = relief.driver.turned(driver);
            relief.driven = relief.driven.turned(driven);
        }
    }

    /// Takes a `chamfer` off both ends of the face.
    pub fn trim(&mut self, chamfer: f64) {
        let last = self.runs.len() - 1;
        self.runs[0].span.low += chamfer;
        self.runs[last].span.high -= chamfer;
    }
}
