//! A closed ring of exact surface patches over one band of levels.

use std::f64::consts::TAU;
use std::sync::Arc;

use rayon::prelude::*;

use super::Chart;
use crate::cache::Cache;
use crate::geometry::Segment;
use crate::geometry::arcs::fit_arcs;
use crate::geometry::{Curve, FitError, Interval, Turn, Vec2};

/// A surface S(u, z), as the curve that it cuts from each level z.
pub type Patch = Arc<dyn Fn(f64) -> Curve + Send + Sync>;

/// The patches of one sector of a wall, in order.
#[derive(Clone)]
pub enum Sweep {
    /// The fast case: at height z, `profile` is turned by `phase + twist * z`.
    Screw { profile: Vec<Curve>, phase: f64, twist: f64 },
    /// Patches whose shape changes along the axis.
    Free(Vec<Patch>),
}

impl Sweep {
    /// The patches through the curves that `sector` gives at each level of `span`. They must be as many at all.
    pub fn through(span: Interval, sector: impl Fn(f64) -> Vec<Curve> + Send + Sync + 'static) -> Self {
        /// No spline fits this, so a sector that loses a curve is refused.
        const BROKEN: Curve = Curve::Line { from: Vec2::new(f64::NAN, 0.0), to: Vec2::new(f64::NAN, 0.0) };
        const KEPT_LEVELS: usize = 512;
        let count = sector(span.middle()).len();
        // The patches are asked for at much the same levels.
        let known = Cache::holding(KEPT_LEVELS);
        let sector = Arc::new(move |z: f64| known.get(z.to_bits(), || sector(z)));
        let patch = |index: usize| -> Patch {
            let sector = sector.clone();
            Arc::new(move |z| Some(sector(z)).filter(|all| all.len() == count).map_or(BROKEN, |all| all[index].clone()))
        };
        Self::Free((0..count).map(patch).collect())
    }
}

/// A ring of patches with material on its left: anticlockwise round a body, clockwise round a hole.
#[derive(Clone)]
pub struct Wall {
    /// Its lowest and highest level. Unless its chart says otherwise, a level is a height along Z.
    pub span: Interval,
    pub chart: Chart,
    pub sweep: Sweep,
    /// How many copies of the sector, evenly turned about the axis, close the ring. Negative if
    /// they follow each other clockwise.
    pub repeats: i32,
}

impl Wall {
    /// A wall whose levels are planes.
    pub fn new(span: Interval, sweep: Sweep, repeats: i32) -> Self {
        Self { span, chart: Chart::Planes, sweep, repeats }
    }

    /// A straight wall along a closed `profile`.
    pub fn prism(profile: Vec<Curve>, span: Interval) -> Self {
        Self::new(span, Sweep::Screw { profile, phase: 0.0, twist: 0.0 }, 1)
    }

    /// `sweep`, which turns through `twist` over `span`, in as many bands as keep every face clear
    /// of its cylinder's seam, even one that is half a turn wide.
    pub fn bands(span: Interval, twist: f64, sweep: &Sweep, repeats: i32) -> Vec<Self> {
        /// In degrees.
        const MAX_TWIST: f64 = 150.0;
        let count = (twist.abs().to_degrees() / MAX_TWIST).ceil().max(1.0) as usize;
        let levels: Vec<_> = crate::geometry::spaced(span.low, span.high, count).collect();
        levels.windows(2).map(|ends| Self::new(Interval::new(ends[0], ends[1]), sweep.clone(), repeats)).collect()
    }

    /// Gives each of `walls` a new `sweep` with so many `repeats`.
    /// Bands of one screw go on sharing their curves, by which the rolling check knows them.
    pub fn reshape<'a>(walls: impl Iterator<Item = &'a mut Self>, repeats: i32, sweep: impl Fn(&Self) -> Sweep) {
        let mut last: Option<(Self, Sweep)> = None;
        for wall in walls {
            let of_same_screw = last.filter(|(before, _)| before.shares_screw_with(wall));
            let sweep = of_same_screw.map_or_else(|| sweep(wall), |(_, sweep)| sweep);
            last = Some((wall.clone(), sweep.clone()));
            *wall = Self { sweep, repeats, ..*wall };
        }
    }

    /// The outside of a cylinder.
    pub fn post(centre: Vec2, radius: f64, span: Interval) -> Self {
        Self::prism(Curve::circle(centre, radius), span)
    }

    /// A round hole.
    pub fn hole(centre: Vec2, radius: f64, span: Interval) -> Self {
        Self::prism(Curve::backwards(&Curve::circle(centre, radius)), span)
    }

    /// The same level wall, moved along the axis.
    pub fn raised(&self, by: f64) -> Self {
        let span = self.span;
        let sweep = match self.sweep.clone() {
            Sweep::Screw { profile, phase, twist } => Sweep::Screw { profile, phase: phase - twist * by, twist },
            Sweep::Free(patches) => {
                let raised = |patch: Patch| Arc::new(move |z: f64| patch(span.clamp(z - by))) as Patch;
                Sweep::Free(patches.into_iter().map(raised).collect())
            }
        };
        Self { span: span.shifted(by), sweep, ..*self }
    }

    /// The number of patches in a sector.
    pub fn patches(&self) -> usize {
        match &self.sweep {
            Sweep::Screw { profile, .. } => profile.len(),
            Sweep::Free(patches) => patches.len(),
        }
    }

    /// Whether its levels are planes.
    pub fn is_level(&self) -> bool {
        self.chart == Chart::Planes
    }

    /// Whether every section is the same.
    pub fn is_straight(&self) -> bool {
        matches!(self.sweep, Sweep::Screw { twist: 0.0, .. })
    }

    /// Whether it and `other` are bands of one screw.
    pub fn shares_screw_with(&self, other: &Self) -> bool {
        let Sweep::Screw { profile, phase, twist } = &self.sweep else { return false };
        let Sweep::Screw { profile: theirs, phase: their_phase, twist: their_twist } = &other.sweep else {
            return false;
        };
        let is_one_motion = phase == their_phase && twist == their_twist && self.repeats == other.repeats;
        is_one_motion && profile.len() == theirs.len() && profile.iter().zip(theirs).all(|(a, b)| a.is_copy_of(b))
    }

    /// The angle of each copy of the sector.
    pub fn sector_angles(&self) -> impl ExactSizeIterator<Item = f64> + use<> {
        let repeats = self.repeats;
        (0..repeats.abs()).map(move |copy| TAU * f64::from(copy) / f64::from(repeats))
    }

    /// Curve `index` of the first sector at height `z`.
    pub fn curve(&self, index: usize, z: f64) -> Curve {
        match &self.sweep {
            Sweep::Screw { profile, phase, twist } => profile[index].turned(phase + twist * z),
            Sweep::Free(patches) => patches[index](z),
        }
    }

    /// The curve that leads up to it, which may be the last of the sector before.
    pub fn curve_before(&self, index: usize, z: f64) -> Curve {
        match index.checked_sub(1) {
            Some(before) => self.curve(before, z),
            None => self.curve(self.patches() - 1, z).turned(-TAU / f64::from(self.repeats)),
        }
    }

    /// The curve that follows it, which may be the first of the next sector.
    pub fn curve_after(&self, index: usize, z: f64) -> Curve {
        if index + 1 < self.patches() {
            self.curve(index + 1, z)
        } else {
            self.curve(0, z).turned(TAU / f64::from(self.repeats))
        }
    }

    /// The curves of the first sector at height `z`.
    pub fn sector(&self, z: f64) -> Vec<Curve> {
        (0..self.patches()).into_par_iter().with_min_len(32).map(|index| self.curve(index, z)).collect()
    }

    /// The first sector at height `z` as arcs, within `accuracy`.
    pub fn sector_arcs(&self, z: f64, accuracy: f64) -> Result<Vec<Segment>, FitError> {
        let sector = self.sector(z);
        let chains = sector.par_iter().with_min_len(8).map(|curve| fit_arcs(curve, accuracy));
        Ok(chains.collect::<Result<Vec<_>, _>>()?.concat())
    }

    /// The whole ring, from the arcs of its first sector.
    pub fn ring(&self, sector: &[Segment]) -> Vec<Segment> {
        let turns = self.sector_angles().map(Turn::new);
        turns.flat_map(|turn| sector.iter().map(move |segment| segment.turned(turn))).collect()
    }
}
