//! The shared vocabulary: parts made of exact patches, and a tree of bodies that use them.
//!
//! Families write it. Every solid, mesh, section and check is read from it, so they cannot disagree.

mod body;
mod chart;
mod cross_hole;
mod crown;
mod crown_section;
mod figures;
mod flanks;
mod involute;
mod joint;
mod mate;
mod motion;
mod notes;
mod part;
mod surfaces;
mod unit;
mod wall;

pub use body::{Body, Pose, keeps_z};
pub use chart::{Chart, PitchCone, Slopes};
pub use cross_hole::{CrossHole, Half, slotted};
pub use crown::{Crown, Rims};
pub use crown_section::CrownCut;
pub(crate) use figures::figures;
pub use figures::{Figure, Figures};
pub use flanks::{Flank, FlankPoint, FlankSurface, Flanks, Site};
pub use involute::{InvoluteGear, InvoluteMesh};
pub use joint::{Joint, Law};
pub use mate::{Mate, Pair, Play, Ratio, RatioLaw};
pub use motion::Motion;
pub use notes::{ChosenValue, Concern, KeyValue, Notes, Warning};
pub use part::Part;
pub use surfaces::Surfaces;
pub use unit::Unit;
pub use wall::{Patch, Sweep, Wall};

use crate::fault::Fault;

/// Everything that a family makes of a design.
pub struct Assembly {
    pub parts: Vec<Part>,
    /// Each stands after the body that carries it.
    pub bodies: Vec<Body>,
    pub motion: Motion,
    pub mates: Vec<Mate>,
    /// The refusal to give if the bodies turn out to overlap. The rolling check adds the help.
    pub interference: Fault,
    pub notes: Notes,
    /// Of a train: the pairs that it is put together from, each in its own frame and time.
    pub stages: Vec<Assembly>,
}

impl Assembly {
    /// The part that `body` uses.
    pub fn part_of(&self, body: usize) -> &Part {
        &self.parts[self.bodies[body].part]
    }

    /// `body`, the body that carries it, and so on down to the ground.
    pub fn chain(&self, body: usize) -> impl Iterator<Item = &Body> {
        std::iter::successors(Some(&self.bodies[body]), |body| body.parent.map(|parent| &self.bodies[parent]))
    }

    /// The first of the bodies that are fixed to each other, and so move as one with `body`.
    pub fn holder(&self, body: usize) -> usize {
        match self.bodies[body] {
            Body { joint: Joint::Fixed, parent: Some(parent), .. } => self.holder(parent),
            _ => body,
        }
    }

    /// Where `body` stands in the world at `time`.
    pub fn pose(&self, body: usize, time: f64) -> Pose {
        let body = &self.bodies[body];
        let parent = body.parent.map_or(Pose::GROUND, |parent| self.pose(parent, time));
        body.pose(&parent, time)
    }

    /// Where every body stands in the world at `time`.
    pub fn poses(&self, time: f64) -> Vec<Pose> {
        (0..self.bodies.len()).map(|body| self.pose(body, time)).collect()
    }

    /// The driver's turns for one of the driven gear, without sign, if it is a pair whose axes stand still.
    pub fn mean_ratio(&self) -> Option<f64> {
        let [mate] = &self.mates[..] else { return None };
        let travel = |body: usize| match &self.bodies[body] {
            Body { joint: Joint::Revolute(law), parent: None, .. } => Some(law.at(1.0) - law.at(0.0)),
            _ => None,
        };
        Some((travel(mate.drive.first)? / travel(mate.drive.second)?).abs())
    }

    /// The height on `body` at which a drawing of the whole cuts it.
    ///
    /// The cut is at the driver's section, unless a narrower gear starts above that and gives its own. A body whose
    /// axis is tilted to the driver's has its part's section.
    pub fn drawn_height(&self, body: usize) -> f64 {
        let view = self.pose(self.motion.driver, 0.0).tilt.inverse();
        let is_cut = |body: usize| keeps_z(&(view * self.pose(body, 0.0).tilt));
        let lift = |body: usize| (view * self.pose(body, 0.0).position).z;
        let own_height = |body: usize| self.part_of(body).section_z + lift(body);
        let first_pairs = self.mates.iter().filter_map(|mate| mate.bodies.first());
        let gears = first_pairs.flat_map(|pair| [pair.first, pair.second]).filter(|&body| is_cut(body));
        let height = gears.fold(own_height(self.motion.driver), |height, gear| {
            if self.part_of(gear).span().low + lift(gear) > height { own_height(gear) } else { height }
        });
        if is_cut(body) { height - lift(body) } else { self.part_of(body).section_z }
    }

    /// Whether the axes of all its bodies point along the world's Z.
    pub fn is_upright(&self) -> bool {
        self.bodies.iter().all(|body| keeps_z(&body.mount.rotation))
    }
}
